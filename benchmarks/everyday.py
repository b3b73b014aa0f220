"""The other calls that people put in a loop."""

from functools import partial
from random import Random

from bulk import WEIGHTS, finite_models
from harness import contenders, heading, infinity_models, once, race, require_agreement, row
from sage.rings.integer import Integer
from sage_models import model

from sage_pbw_crystals import LusztigDataCrystal, check_isomorphism
from sage_pbw_crystals._sage.lattices import coroot_pairings

ELEMENTS = 300
CALLS = ["f", "phi", "weight", "set", "=="]


def sample(crystal, count):
    """Pairs of an element and a node along seeded walks. They correspond from one model to the next."""
    rng, pairs, b = Random(0), [], crystal.module_generators[0]
    while len(pairs) < count:
        i = Integer(rng.choice(crystal.index_set()))
        pairs.append((b, i))
        b = b.f(i) or (crystal.module_generators[0] if b.is_lowest_weight() else b)
    return pairs


def workloads(crystal, count):
    pairs = sample(crystal, count)
    elements = [b for b, _ in pairs]
    copies = [b for b, _ in sample(crystal, count)]
    # Half of the comparisons are between equal elements.
    compared = [(b, copies[k - 5 * (k % 2)]) for k, b in enumerate(elements)]
    return {
        "f": lambda: [b.f(i) is None for b, i in pairs],
        "phi": lambda: [b.phi(i) for b, i in pairs],
        "weight": lambda: [b.weight() for b in elements],
        "set": lambda: len(set(elements)),
        "==": lambda: [b == c for b, c in compared],
    }


def compare(label, crystal, models, works):
    del models["AlcovePaths"]  # far from the fastest, and its weight() fails on the weight lattice
    if not crystal.is_finite():
        del models["LSPaths"]  # its weight() wins a short trial, and then slows down with the height
    ours = workloads(crystal, ELEMENTS)
    trials = {name: workloads(C, 20) for name, C in models.items()}
    full = {}
    for work in works:
        names = contenders({name: trial[work] for name, trial in trials.items()})
        full.update({name: workloads(models[name], ELEMENTS) for name in names if name not in full})
        times, results = race({"ours": ours[work], **{name: full[name][work] for name in names}})
        if work == "weight":
            results = {k: [coroot_pairings(x, crystal.index_set()) for x in v] for k, v in results.items()}
        for name in names:
            require_agreement(results["ours"], results[name], f"{label} {work}, {name}")
        row(f"{label} {work}", times, ELEMENTS)


def calls():
    heading("Everyday calls in B(lambda)")
    for name, la in WEIGHTS.items():
        compare(name, LusztigDataCrystal(name).highest_weight_crystal(la), finite_models(name, la), CALLS)
    heading("Everyday calls in B(infinity)")
    for name in ("A4", "E8"):
        compare(name, LusztigDataCrystal(name), infinity_models(name), ["weight", "set", "=="])


def building():
    heading("An element from its datum; Sage's PBW crystal checks nothing")
    B, P = LusztigDataCrystal("E8"), model("PBW", "E8")
    for kind in (int, Integer):
        datum = tuple(map(kind, range(120)))
        times, _ = race(
            {name: lambda C=C, d=datum: [C(d) for _ in range(100)] for name, C in (("ours", B), ("PBW", P))}
        )
        row(f"E8, {kind.__name__}", times, 100)


def checking():
    """Comparing our crystal with itself runs all of our share, and our model a second time."""
    print("\ncheck_isomorphism")
    for name, peer, depth in (("A4", "Tableaux", 6), ("G2", "PBW", 12), ("E8", "RiggedConfigurations", 4)):
        B = LusztigDataCrystal(name)
        (seconds, report), (alone, _) = (
            min(
                (once(partial(check_isomorphism, B, C, depth, samples=0)) for _ in range(3)),
                key=lambda r: r[0],
            )
            for C in (model(peer, name), B)
        )
        require_agreement(bool(report), True, f"{name}, {peer}")
        rate, share = report.elements / seconds, alone / seconds
        print(f"{name} against {peer}: {rate:.0f} elements a second, at most {share:.0%} of the time ours")
