"""Multiplicities, branching and q-analogues, beside LiE and Sage's WeylCharacterRing."""

import signal
from functools import partial

import lie
from doctest_environment import ZZ, KostkaFoulkesPolynomial, Partition, WeylCharacterRing
from harness import heading, once, require_agreement, row

from sage_pbw_crystals import LusztigDataCrystal
from sage_pbw_crystals._core.characters.root_table import root_table

SECONDS_FOR_SAGE = 5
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
LARGE_PRODUCTS = [
    ("A4", "9898", "8989"),
    ("A6", "222222", "222222"),
    ("A7", "1212121", "1111111"),
    ("B4", "5454", "4545"),
]
SINGLE = [
    ("A4", (5, 6, 7, 6), (5, 5, 6, 8), (2, 15, 6, 5)),
    ("B4", (2, 2, 2, 2), (2, 1, 2, 2), (2, 2, 1, 2)),
    ("E6", (1,) * 6, (1,) * 6, (1,) * 6),
    ("G2", (30, 20), (25, 25), (20, 20)),
    ("F4", (1, 0, 0, 1), (0, 1, 0, 0), (1, 0, 1, 0)),
]
BRANCHINGS = [
    ("E8", (0, 0, 0, 0, 0, 1, 0, 0), range(1, 8)),
    ("F4", (1, 1, 1, 1), (1, 2, 3)),
    ("A6", (1,) * 6, (1, 2, 3, 4, 5)),
]


def in_lie(program):
    """The time without LiE's start, and the output. It remembers characters, so each run is a process."""
    seconds, output = once(partial(lie.run, program))
    runs = 2 if seconds > 1 else 25 if seconds < 0.05 else 5
    starts, wholes = zip(*([once(partial(lie.run, text))[0] for text in ("0", program)] for _ in range(runs)))
    return max(min(wholes) - min(starts), 1e-5), output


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


def compare(label, ours, program, read=lie.polynomial, plain=lie.plain, in_ring=None):
    our_time, our_answer = min((ours_cold(ours) for _ in range(5)), key=lambda run: run[0])
    their_time, output = in_lie(program)
    require_agreement(plain(our_answer), read(output), label)
    row(label, {"ours": our_time, "LiE": their_time})
    if in_ring is not None:
        seconds, remark = in_sage(label.split()[0], in_ring)
        row("", {"ours": our_time, f"Sage{remark}": seconds})


def against_lie():
    heading("Multiplicities; LiE is timed without its start, and Sage is WeylCharacterRing")
    if not lie.INSTALLED:
        return print("LiE is absent")
    for name, la in ZERO_WEIGHTS:
        B, la = LusztigDataCrystal(name), tuple(map(int, la))

        def count(B=B, la=la):
            space = B.highest_weight_crystal(la).weight_space(0)
            vars(space._data).pop("count", None)
            return space.cardinality()

        program = lie.call("dom_char", name, la, [0] * len(la))
        compare(f"{name} zero weight", count, program, lie.number, int, in_ring=partial(character, la))
    for name, la in CHARACTERS:
        la = tuple(map(int, la))
        ours = LusztigDataCrystal(name).highest_weight_crystal(la).dominant_weight_multiplicities
        compare(f"{name} character", ours, lie.call("dom_char", name, la), in_ring=partial(character, la))
    for name, *weights in PRODUCTS:
        la, mu = (tuple(map(int, weight)) for weight in weights)
        ours = partial(LusztigDataCrystal(name).tensor_product_multiplicities, la, mu)
        compare(
            f"{name} tensor product",
            ours,
            lie.call("tensor", name, la, mu),
            in_ring=lambda R, la=la, mu=mu: R(*la) * R(*mu),
        )


def large_products():
    heading("Whole tensor products with very many summands, beside LiE without its start")
    for name, *weights in LARGE_PRODUCTS if lie.INSTALLED else ():
        la, mu = (tuple(map(int, weight)) for weight in weights)
        ours = partial(LusztigDataCrystal(name).tensor_product_multiplicities, la, mu)
        compare(f"{name} tensor product", ours, lie.call("tensor", name, la, mu))


def character(la, ring):
    return ring(*la).weight_multiplicities()


def single_counts():
    heading("One multiplicity and branching, beside LiE without its start; q-analogues, beside Sage")
    for name, *weights in SINGLE if lie.INSTALLED else ():
        ours = partial(LusztigDataCrystal(name).tensor_product_multiplicity, *weights)
        compare(f"{name} one multiplicity", ours, lie.call("tensor", name, *weights), lie.number, int)
    for name, la, nodes in BRANCHINGS if lie.INSTALLED else ():
        ours = partial(LusztigDataCrystal(name).highest_weight_crystal(la).levi_multiplicities, nodes)
        program = lie.branching(name, la, nodes)
        compare(
            f"{name} branching",
            ours,
            program,
            lambda text: sorted(lie.polynomial(text).values()),
            lambda found: sorted(found.values()),
            0.5,
        )
    shape, weight = Partition([6, 4, 3, 1]), Partition([2] * 7)
    V = LusztigDataCrystal("A6").highest_weight_crystal(shape)
    (ours, found), (theirs, expected) = (
        ours_cold(partial(V.q_weight_multiplicity, weight)),
        once(partial(KostkaFoulkesPolynomial, shape, weight, ZZ["q"].gen())),
    )
    require_agreement(found, expected, "Kostka-Foulkes")
    row("A6 Kostka-Foulkes", {"ours": ours, "Sage": theirs})
    weights = (15, 17, 20, 17), (16, 15, 19, 26), (7, 46, 19, 7)
    for label, work in [
        (
            "A4 one large multiplicity",
            partial(LusztigDataCrystal("A4").tensor_product_multiplicity, *weights),
        ),
        (
            "E8 exponents",
            partial(LusztigDataCrystal("E8").highest_weight_crystal([0] * 7 + [1]).q_weight_multiplicity, 0),
        ),
    ]:
        seconds, answer = ours_cold(work)
        print(f"{label}: {seconds:.2f} s: {answer}")
