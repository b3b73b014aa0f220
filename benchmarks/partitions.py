"""Partitions in type A beside lrcalc, and in high rank in the other classical types."""

from functools import partial

import lie
from doctest_environment import Partition
from harness import heading, once, race, require_agreement, row

from sage_pbw_crystals import LusztigDataCrystal

STAIRS = [4, 3, 2, 1]
PRODUCTS = [
    (5, STAIRS, STAIRS),
    (30, STAIRS, STAIRS),
    (60, [3, 2, 1], [3, 2, 1]),
    (8, [5, 4, 3, 2, 1], STAIRS),
    (11, [5, 4, 3, 2, 1], [5, 4, 3, 2, 1]),
    (11, [6, 5, 4, 3, 2, 1], [6, 5, 4, 3, 2, 1]),
]
SINGLE = [
    (30, STAIRS, STAIRS, [6, 5, 4, 3, 2], [1]),
    (11, [7, 6, 5, 4, 3, 2, 1], [7, 6, 5, 4, 3, 2, 1], [10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 1], [1]),
    (
        30,
        [9, 8, 7, 6, 5, 4, 3, 2, 1],
        [8, 7, 6, 5, 4, 3, 2, 1],
        [13, 12, 11, 10, 9, 7, 6, 5, 4, 2, 1, 1],
        [1],
    ),
    (5, STAIRS, STAIRS, [6, 5, 4, 3, 2], [5, 10]),
]


def against_lrcalc():
    heading("Partitions in type A; lrcalc gives tuples, and we give Sage's weights")
    try:
        import lrcalc
    except ImportError:
        return print("lrcalc is absent")
    for rank, la, mu in PRODUCTS:
        ours = partial(
            LusztigDataCrystal(f"A{rank}").tensor_product_multiplicities, Partition(la), Partition(mu)
        )
        times, found = race({"ours": ours, "lrcalc": partial(lrcalc.mult, la, mu, rank + 1)})
        rows = {(*nu, *[0] * (rank + 1 - len(nu))): n for nu, n in found["lrcalc"].items()}
        expected = {tuple(a - b for a, b in zip(nu, nu[1:])): n for nu, n in rows.items()}
        require_agreement(lie.plain(found["ours"]), expected, f"{la} times {mu}")
        row(f"A{rank}, {len(expected)} terms", times)
    for rank, *shapes, stretches in SINGLE:
        for n in stretches:
            la, mu, nu = ([n * length for length in shape] for shape in shapes)
            ours = partial(
                LusztigDataCrystal(f"A{rank}").tensor_product_multiplicity, *map(Partition, (la, mu, nu))
            )
            times, found = race({"ours": ours, "lrcalc": partial(lrcalc.lrcoef, nu, la, mu)})
            require_agreement(found["ours"], found["lrcalc"], f"{nu} in {la} times {mu}")
            row(f"A{rank}{f' x{n}' * (n > 1)}, c = {found['ours']}", times)
    stairs = Partition(STAIRS)
    for label, work in [
        (
            "C20, (4,3,2,1) squared",
            partial(LusztigDataCrystal("C20").tensor_product_multiplicities, stairs, stairs),
        ),
        (
            "D30, (4,3,2,1) to D29",
            partial(
                LusztigDataCrystal("D30").highest_weight_crystal(stairs).levi_multiplicities, range(2, 31)
            ),
        ),
    ]:
        seconds, found = once(work)
        print(f"{label}: {len(found)} terms in {seconds:.2f} s")
