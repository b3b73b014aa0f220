"""The back end for unknowns agrees with the one for Python's integers."""

from itertools import product

import pytest
from doctest_environment import NN, ZZ
from support import random_crystal, random_elements

from sage_pbw_crystals import LusztigDataCrystal
from sage_pbw_crystals._core.operators import branchless, exact, rank_two
from sage_pbw_crystals._core.operators.programs import Block, Program
from sage_pbw_crystals._core.operators.rank_two import Kind
from sage_pbw_crystals._core.stand_ins import are_equal, arithmetic_of, is_stand_in
from sage_pbw_crystals._unknowns.arithmetic import Run
from sage_pbw_crystals._unknowns.terms import Symbols

L = LusztigDataCrystal
SLOW = pytest.mark.long
SIZES = dict(zip(Kind, (2, 3, 3, 5, 5)))
OUTSIDE_G2 = [Kind.A2, Kind.B2_SHORT, Kind.B2_LONG]


@pytest.mark.parametrize("name", ["A4", "B3", "C3", "G2", "D4", pytest.param("F4", marks=SLOW)])
def test_terms_have_the_values_that_the_operators_give(name):
    for B in (L(name), random_crystal(name, 1)):
        for b in random_elements(B, 3):
            x = B(Run(Symbols(len(B.long_word())), pytest.fail).unknowns(list(map(int, b.lusztig_datum()))))
            assert is_stand_in(x.height()) and type(x) is type(b)
            for i in B.index_set():
                assert (x.phi(i), x.phi_star(i), x.star()) == (b.phi(i), b.phi_star(i), b.star())
                assert (x.s(i), x.weight()) == (b.s(i), b.weight())
                for method in ("e", "f", "e_star", "f_star"):
                    assert getattr(x, method)(i, 3) == getattr(b, method)(i, 3)


def with_one_case(formula):
    """
    Return a rank 2 formula that does not split a proof. Both scans call it, so it is not what is tested.
    """

    def merged(kind, entries, *more):
        arithmetic = arithmetic_of([*entries, *more])
        if arithmetic is None:
            return formula(kind, entries, *more)
        return tuple(arithmetic.merged(lambda: formula(kind, entries, *more, arithmetic.least)))

    return merged


def scans_agree(kinds, power, *datum):
    """The scan of ``exact`` splits into cases here, and that of ``branchless`` does not."""
    arithmetic = arithmetic_of(datum)
    if arithmetic is None:
        return True
    places = iter(range(1, len(datum)))
    program = Program([], [Block(kind, tuple(next(places) for _ in range(SIZES[kind]))) for kind in kinds], 0)
    layout = exact.Layout([1] * len(datum))
    operator = exact.Operator(layout, program)
    state = layout.pack(datum)
    if operator.epsilon(datum) != branchless.epsilon(layout, program, state):
        return False
    entries = list(datum)
    is_alive = operator._raise(entries, -power) if power < 0 else operator._lower(entries, power) is None
    # The back end has a form for a power whose sign it expects, and one for any power.
    results = [branchless.shift(layout, program, state, power)]
    arithmetic.expect_natural(-power if power < 0 else power)
    results.append(branchless.shift(layout, program, state, power))
    return all(x is not None and are_equal(x, entries) if is_alive else x is None for x in results)


def strings_of_blocks():
    """A block of type G2 is always alone in its string, since G2 is never part of a larger diagram."""
    yield []
    yield from ([kind] for kind in OUTSIDE_G2)
    yield [Kind.A2] * 2
    longer = [[Kind.G2_SHORT], [Kind.G2_LONG], *([Kind.A2] * n for n in (3, 4, 5))]
    longer += [list(pair) for pair in product(OUTSIDE_G2, repeat=2) if set(pair) != {Kind.A2}]
    yield from (pytest.param(kinds, marks=SLOW) for kinds in longer)


@pytest.mark.parametrize(
    "kinds", list(strings_of_blocks()), ids=lambda kinds: "-".join(kind.name for kind in kinds)
)
def test_the_two_scans_are_proved_equal(kinds, monkeypatch, solver_alone):
    for name in ("block_counts", "block_shift"):
        monkeypatch.setattr(exact, name, with_one_case(getattr(rank_two, name)))
    sets = [ZZ] + [NN] * (1 + sum(SIZES[kind] for kind in kinds))
    report = L("A1").prove(lambda *point: scans_agree(kinds, *point), seconds=900, over=sets)
    assert report, report
