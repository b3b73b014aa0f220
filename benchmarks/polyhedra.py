"""Inequalities and MV polytopes. Only the latter have a peer in Sage."""

from harness import heading, once, require_agreement, row

from sage_pbw_crystals import ConvexOrder, LusztigDataCrystal


def generic_element(name):
    B = LusztigDataCrystal(name)
    return B([k % 7 + 1 for k in range(len(B.long_word()))])


def run():
    heading("MV polytopes")
    for name in ("B3", "A4", "D4"):
        b = generic_element(name)
        p = b.mv_polytope()
        (ours, polytope), (theirs, expected) = (
            min((once(x.polytope) for _ in range(2)), key=lambda run: run[0]) for x in (b, p)
        )
        require_agreement(polytope, expected, name)
        row(f"{name} polytope()", {"ours": ours, "MVPolytopes": theirs})
    for name in ("A5", "F4", "E6"):
        seconds, vertices = once(generic_element(name).mv_vertices)
        print(f"{name} mv_vertices(): {len(vertices)} in {seconds:.2f} s")
    print("\nThe inequalities of the string cone")
    for name in ("A6", "B6", "C6", "D6", "E6"):
        crystals = (LusztigDataCrystal(name, ConvexOrder.random(name, seed)) for seed in range(50))
        seconds, rows = max(once(B.string_inequalities) for B in crystals)
        print(f"{name}, the slowest of 50 random words: {len(rows)} in {seconds:.2f} s")
    seconds, rows = once(LusztigDataCrystal("E7").string_inequalities)
    print(f"E7, the default word: {len(rows)} in {seconds:.2f} s")
