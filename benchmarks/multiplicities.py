"""Weight multiplicities and tensor products, beside LiE and Sage's WeylCharacterRing."""

import signal
from functools import partial

import lie
from doctest_environment import WeylCharacterRing
from harness import heading, once, require_agreement, row

from sage_pbw_crystals import LusztigDataCrystal
from sage_pbw_crystals._core.counting.root_table import root_table

SECONDS_FOR_SAGE = 10
ZERO_WEIGHTS = [("E6", "111111"), ("A4", (10,) * 4), ("E8", "11111111"), ("G2", (60, 60)), ("D7", "2111111")]
CHARACTERS = [("B5", "22222"), ("E7", "1111111"), ("A9", "111111111")]
PRODUCTS = [
    ("F4", "1111", "1111"),
    ("E8", "10000010", "10000010"),
    ("A5", "21212", "12121"),
    ("C4", "2121", "1212"),
    ("E6", "111111", "111111"),
    ("G2", (30, 20), (25, 25)),
]


def ours_cold(work):
    """Nothing is remembered between runs, not even the table of roots."""
    root_table.cache_clear()
    return once(work)


def in_sage(name, work):
    """The time in a new ring, or the time allowed if that runs out."""

    def give_up(*_):
        raise TimeoutError

    WeylCharacterRing._clear_cache_()
    ring = WeylCharacterRing(name, style="coroots")
    signal.signal(signal.SIGALRM, give_up)
    signal.alarm(SECONDS_FOR_SAGE)
    try:
        return once(partial(work, ring))[0], ""
    except TimeoutError:
        return SECONDS_FOR_SAGE, " (at least)"
    finally:
        signal.alarm(0)


def compare(label, name, ours, theirs, sages, plain=lie.plain):
    our_time, our_answer = min((ours_cold(ours) for _ in range(3)), key=lambda run: run[0])
    their_time, their_answer = min((once(theirs) for _ in range(3)), key=lambda run: run[0])
    require_agreement(plain(our_answer), their_answer, label)
    row(label, {"ours": our_time, "LiE": their_time}, 0.5)
    seconds, remark = in_sage(name, sages)
    row("", {"ours": our_time, f"Sage{remark}": seconds}, 10)


def against_lie():
    heading("Multiplicities; LiE is timed as a process, and Sage is WeylCharacterRing")
    if not lie.INSTALLED:
        return print("LiE is absent")
    for name, la in ZERO_WEIGHTS:
        B, la = LusztigDataCrystal(name), tuple(map(int, la))
        zero = (0,) * len(la)

        def count(B=B, la=la, zero=zero):
            space = B.highest_weight_crystal(la).weight_space(zero)
            vars(space._data).pop("count", None)
            return space.cardinality()

        def in_ring(R, la=la):
            return R(*la).weight_multiplicities()

        compare(f"{name} zero weight", name, count, partial(lie.multiplicity, name, la, zero), in_ring, int)
    for name, la in CHARACTERS:
        la = tuple(map(int, la))
        ours = LusztigDataCrystal(name).highest_weight_crystal(la).dominant_weight_multiplicities
        theirs = partial(lie.dominant_multiplicities, name, la)
        compare(f"{name} character", name, ours, theirs, lambda R, la=la: R(*la).weight_multiplicities())
    for name, *weights in PRODUCTS:
        la, mu = (tuple(map(int, weight)) for weight in weights)
        ours = partial(LusztigDataCrystal(name).tensor_product_multiplicities, la, mu)
        theirs = partial(lie.tensor_product, name, la, mu)
        compare(f"{name} tensor product", name, ours, theirs, lambda R, la=la, mu=mu: R(*la) * R(*mu))
