"""The proofs that the package gives of itself, what they rest on, and that they refute planted faults."""

from itertools import permutations, product

import pytest
from doctest_environment import CartanType
from support import ALL_TYPES, random_crystal, run_python

from sage_pbw_crystals import ConvexOrder, LusztigDataCrystal, commutation_classes
from sage_pbw_crystals._core.operators.engine import Engine
from sage_pbw_crystals._core.words.reduced_words import letters_between, letters_with_blocks
from sage_pbw_crystals._proofs.claims import CannotProve
from sage_pbw_crystals._proofs.decision import decided
from sage_pbw_crystals._proofs.replay import require_legal_program
from sage_pbw_crystals._proofs.theorems import _small_subdiagrams, characterization_claims

L, SLOW = LusztigDataCrystal, pytest.mark.long


@pytest.mark.parametrize(
    "B",
    [
        L("A1"),
        L("A1xB2"),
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


def drop_all(moves):
    moves.clear()


def drop_the_first(moves):
    del moves[0]


def swap_the_first_two(moves):
    moves[:2] = moves[1::-1]


def turn_a_long_one(moves):
    k = next(k for k, move in enumerate(moves) if len(move) > 3)
    moves[k] = moves[k][::-1]


def misplace_the_middle(moves):
    first, second, *rest = moves[0]
    moves[0] = (second, first, *rest)


@pytest.mark.parametrize("starred", [False, True])
@pytest.mark.parametrize(
    "damage", [drop_all, drop_the_first, swap_the_first_two, turn_a_long_one, misplace_the_middle]
)
def test_the_replay_finds_a_damaged_program(damage, starred):
    word = L("B3")._engine.word
    engine = Engine(word.reversed() if starred else word)
    require_legal_program(engine, 2, starred)
    damage(engine.program(2, "braid_moves", starred).moves)
    with pytest.raises(CannotProve, match=r"the program of f(_star)?\(3\)"):
        require_legal_program(engine, 2, starred)


@pytest.mark.parametrize("name", ALL_TYPES)
def test_the_replay_passes_the_programs_of_a_random_word(name):
    engine = random_crystal(name, 7)._engine
    for i, starred in product(range(engine.data.rank), (False, True)):
        assert require_legal_program(engine, i, starred) is None


WITHOUT_MOVES = """
from sage_pbw_crystals import LusztigDataCrystal
B = LusztigDataCrystal('A4', '1321324321')
B._engine.program(1).moves.clear()
report = B.prove_characterization()
print(report.proved, report.counterexample.parent() is B)
"""


def test_the_characterization_is_about_the_crystals_own_programs():
    assert run_python(WITHOUT_MOVES) == "False True"


PLANT = """
import sys
from sage_pbw_crystals import LusztigDataCrystal
from sage_pbw_crystals._core.operators import branchless, exact, rank_two

def plant(name, is_hit, change):
    right = getattr(rank_two, name)
    def wrong(*arguments, **options):
        result = right(*arguments, **options)
        return change(*result) if is_hit(*arguments, **options) else result
    places = [vars(exact), vars(branchless), vars(rank_two), rank_two.TRANSITIONS]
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
    ('B3', 'block_counts', lambda kind, e, min=0: kind and tie(e[0], e[2]), lambda r, l: (r + 1, l + 1)),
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


@pytest.mark.parametrize("names, count", [("A2 B2", 4), pytest.param("B3 C3 D4 G2", 10, marks=SLOW)])
def test_faults_at_a_large_tie_are_refuted(names, count):
    """The kernel is off, so that ordinary elements have the fault too."""
    lines = run_python(PLANT, *names.split(), SAGE_PBW_CRYSTALS_NO_KERNEL="1").splitlines()
    assert len(lines) == count and [line for line in lines if not line.endswith("False True")] == []
