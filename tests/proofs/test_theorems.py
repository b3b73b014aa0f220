"""The proofs that the package gives of itself, what they rest on, and that they refute planted faults."""

from itertools import permutations

import pytest
from doctest_environment import CartanType
from support import ALL_TYPES, random_crystal, random_elements, run_python

from sage_pbw_crystals import ConvexOrder, LusztigDataCrystal, commutation_classes
from sage_pbw_crystals._core.operators import exact, rank_two
from sage_pbw_crystals._core.operators.programs import Block, Program
from sage_pbw_crystals._core.operators.rank_two import Kind
from sage_pbw_crystals._core.words.reduced_words import letters_between, letters_with_blocks
from sage_pbw_crystals._proofs import operators
from sage_pbw_crystals._proofs.cases import decided
from sage_pbw_crystals._proofs.elements import UnknownElement
from sage_pbw_crystals._proofs.terms import Symbols, entries
from sage_pbw_crystals._proofs.theorems import _small_subdiagrams, characterization_claims
from sage_pbw_crystals._proofs.unknowns import Case, Unknown, least, merged

L, SLOW = LusztigDataCrystal, pytest.mark.long


@pytest.mark.parametrize(
    "B",
    [
        L("A1"),
        L("A1xB2"),
        pytest.param(L("G2"), marks=SLOW),
        random_crystal(CartanType("C3").relabel({1: "c", 2: "a", 3: "b"}), 1),
    ]
    + [random_crystal("A4", 2), pytest.param(random_crystal("D5", 2), marks=SLOW)],
    ids=lambda B: str(B.cartan_type()),
)
def test_the_crystal_is_b_infinity(B):
    assert B.prove_characterization()


@pytest.mark.parametrize("name", ["A3", "B2", pytest.param("B3", marks=SLOW), pytest.param("D4", marks=SLOW)])
def test_so_it_is_without_the_theorem_of_tits(name):
    assert decided(characterization_claims(L(name), in_suited_words=False), 600, "direct").proved


def test_the_bracketing_rule():
    assert "nodes (1, 2), and for the starred operators the nodes (1, 2)" in repr(
        L("G2").prove_bracketing_rule()
    )
    assert L("C3").prove_bracketing_rule() and L("F4").prove_bracketing_rule(4)
    with pytest.raises(ValueError, match="not simply braided for node 2"):
        L("F4").prove_bracketing_rule(2)


@pytest.mark.parametrize("name", ["A3", "B3", "C3"])
def test_the_loop_of_rank_three_is_the_only_one(name):
    """The two ways of the proof, in opposite orders of the planes, go through every commutation class."""
    engine, classes = L(name)._engine, list(commutation_classes(name))
    moves, roots = engine.star_moves, engine.word.roots
    assert len(set(map(frozenset, moves))) == len(moves) == len(classes) // 2
    flipped = {
        tuple((place[roots[move[0]]] < place[roots[move[-1]]]) != (move[0] < move[-1]) for move in moves)
        for place in (ConvexOrder(name, word)._word.place for word in classes)
    }
    size = len(moves)
    assert flipped == {
        tuple((k < n) == side for k in range(size)) for n in range(size) for side in (True, False)
    }


def test_the_subsystems_of_rank_two_and_three():
    found = {name: _small_subdiagrams(L(name)._engine.data) for name in ("A1xG2", "C4", "D4", "F4")}
    assert found == {
        "A1xG2": ["G2"],
        "C4": ["A2", "B2", "A3", "C3"],
        "D4": ["A2", "A3"],
        "F4": ["A2", "B2", "B3", "C3"],
    }


@pytest.mark.parametrize("name", ALL_TYPES)
def test_the_suited_words(name):
    data = L(name)._engine.data
    for i, label in enumerate(data.labels):
        order = ConvexOrder(name, data.labelled(letters_with_blocks(data, i)))
        assert order.is_simply_braided(label) and list(order.roots()[-1].support()) == [label]
    for i, j in list(permutations(range(data.rank), 2))[:6]:
        roots = ConvexOrder(name, data.labelled(letters_between(data, i, j))).roots()
        assert (*roots[0].support(), *roots[-1].support()) == (i + 1, j + 1)


@pytest.mark.parametrize("name", ["A4", "B3", "C3", "G2", "D4", pytest.param("F4", marks=SLOW)])
def test_terms_have_the_values_that_the_operators_give(name):
    for B in (L(name), random_crystal(name, 1)):
        for b in random_elements(B, 3):
            Case(Symbols(len(B.long_word())), pytest.fail)
            x = UnknownElement(B, [Unknown(term=term) for term in entries(list(map(int, b.lusztig_datum())))])
            for i in B.index_set():
                assert (x.phi(i), x.phi_star(i), x.star()) == (b.phi(i), b.phi_star(i), b.star())
                for method in ("e", "f", "e_star", "f_star"):
                    assert getattr(x, method)(i, 3) == getattr(b, method)(i, 3)


def scans_agree(kinds, b):
    """The back end's scan splits into cases here, and the one for proofs does not."""
    power, *datum = b.lusztig_datum()
    places = iter(range(1, len(datum)))
    blocks = [Block(kind, tuple(next(places) for _ in range(2 + (kind != Kind.A2)))) for kind in kinds]
    program = Program([], blocks, 0)
    operator, raised = exact.Operator(None, program), operators.raised(program, datum, power)
    return (
        operator.epsilon(datum) == operators.epsilon(program, datum)
        and operator.shift(datum, power) == tuple(operators.lowered(program, datum, power))
        and operator.shift(datum, -power) == (raised and tuple(raised))
    )


@pytest.mark.parametrize(
    "kinds",
    [[Kind.A2] * n for n in range(4)]
    + [[Kind.B2_SHORT, Kind.A2], [Kind.A2, Kind.B2_LONG]]
    + [pytest.param([Kind.A2] * n, marks=SLOW) for n in (4, 5)],
    ids=lambda kinds: "-".join(kind.name for kind in kinds),
)
def test_the_two_scans_are_proved_equal(kinds):
    report = L("D4").prove(lambda b: scans_agree(kinds, b), seconds=900)
    assert report, report


@pytest.mark.parametrize("kind, size", list(zip(Kind, (2, 3, 3, 5, 5))))
def test_the_power_zero_leaves_a_block_alone(kind, size):
    """The back end skips such a block, where the scan for proofs applies the formula."""

    def claim(b):
        block = b.lusztig_datum()[:size]
        return tuple(merged(lambda: rank_two.block_shift(kind, block, 0, least))) == block

    assert L("A3").prove(claim)


PLANT = """
import sys
from sage_pbw_crystals import LusztigDataCrystal
from sage_pbw_crystals._core.operators import exact, rank_two
from sage_pbw_crystals._proofs import operators

def plant(name, is_hit, change):
    right = getattr(rank_two, name)
    def wrong(*arguments, **options):
        result = right(*arguments, **options)
        return change(*result) if is_hit(*arguments, **options) else result
    places = [vars(exact), vars(operators), rank_two.TRANSITIONS]
    swapped = [(place, key) for place in places for key in place if place[key] is right]
    for place, key in swapped:
        place[key] = wrong
    return lambda: [place.__setitem__(key, right) for place, key in swapped]

def tie(x, y):
    return x > 10**6 and x == y

def moved_over(x, y, *rest):
    return x + 1, y - 1, *rest

FAULTS = [
    ('A2 D4', 'three_term', lambda a, b, c: tie(a, c), lambda x, y, z: (x + 1, y - 1, z + 1)),
    ('B2 C3', 'four_term', lambda a, b, c, d, min: tie(a, c), lambda w, x, y, z: (w + 1, x - 1, y, z + 1)),
    ('G2', 'six_term', lambda a, b, c, *_: tie(a, c), lambda u, v, *w: (u + 1, v - 1, *w[:3], w[3] + 1)),
    ('B3', 'block_counts', lambda kind, e, *_: kind and tie(e[0], e[2]), lambda r, l: (r + 1, l + 1)),
    ('C3', 'block_shift', lambda kind, e, power, min=0: kind and power > 0 and tie(e[0], e[2]), moved_over),
]
for names, *fault in FAULTS:
    undo = plant(*fault)
    for name in set(names.split()) & set(sys.argv):
        B = LusztigDataCrystal(name)
        for report in (B.prove_bracketing_rule(), B.prove_characterization()):
            b = report.counterexample
            print(name, fault[0], report.proved, b and b.height() > 10**6)
    undo()
"""


@pytest.mark.parametrize("names, count", [("A2 B2 B3", 6), pytest.param("C3 D4 G2", 8, marks=SLOW)])
def test_faults_at_a_large_tie_are_refuted(names, count):
    """The kernel is off, so that ordinary elements have the fault too."""
    lines = run_python(PLANT, *names.split(), SAGE_PBW_CRYSTALS_NO_KERNEL="1").splitlines()
    assert len(lines) == count and [line for line in lines if not line.endswith("False True")] == []
