"""Rules and formulas, which have no peer. Each is timed once."""

from harness import once

from sage_pbw_crystals import LusztigDataCrystal as L


def slowest(label, works):
    seconds = max(once(work)[0] for work in works)
    print(f"{label:44}{seconds:7.2f} s", flush=True)


def run():
    print("\nFormulas")
    L("A2").star_map().symbolic()  # this loads the symbolic ring, which is not to count
    for name in ("G2", "F4", "E7", "E8", "A100"):
        B = L(name)
        nodes = [100] if name == "A100" else filter(B.convex_order().is_simply_braided, B.index_set())
        slowest(
            f"{name} bracketing rule, the slowest node",
            [lambda B=B, i=i: repr(B.bracketing_rule(i)) for i in nodes],
        )
    for name in ("A6", "B3", "D4", "G2"):
        slowest(f"{name} formulas of star", [lambda name=name: L(name).star_map().symbolic()])
    for name in ("F4", "E6"):
        B = L(name)
        works = [lambda B=B, i=i: B.operator_map(i).symbolic() for i in B.index_set()]
        slowest(f"{name} formulas of f_i^n, the slowest node", works)
    slowest("A4 the 144 regions", [L("A4").transition_map("2413241324", "1324132413").regions])
