"""The solver's verdicts on seeded random claims, against brute force over a box."""

from itertools import product
from random import Random

import pytest
from doctest_environment import NN, ZZ, CartanType, Integer
from support import random_crystal

from sage_pbw_crystals import LusztigDataCrystal

pytestmark = pytest.mark.usefixtures("solver_alone")

A = LusztigDataCrystal("A2")
RELABELLED = random_crystal(CartanType("C2").relabel({1: "b", 2: "a"}), 1)


class Grammar:
    """
    The source of random claims about some elements of B and some integers, which have these names.

    In it I is Sage's Integer, and ``other`` another word.
    """

    def __init__(self, B, seed, elements=("b",), integers=()):
        self.B = B
        self.rng = Random(seed)
        self.elements = elements
        self.integers = integers

    def pick(self, *forms):
        return self.rng.choice(forms)()

    def node(self):
        return repr(self.rng.choice(self.B.index_set()))

    def constant(self):
        return self.rng.choice(["{}", "I({})"]).format(self.rng.choice([-3, -2, -1, 1, 2, 3]))

    def element(self, depth):
        if not depth:
            return self.rng.choice(self.elements)
        x, star = self.element(depth - 1), self.rng.choice(["", "_star"])
        return self.pick(
            lambda: f"{x}.f{star}({self.node()})",
            lambda: f"({x}.e{star}({self.node()}, {self.rng.randrange(3)}) or b)",
            lambda: f"{x}.f{star}({self.node()}, abs({self.integer(0)}))",
            lambda: f"({x}.e_string([{self.node()}, {self.node()}]) or B[1])",
            lambda: f"{x}.star()",
            lambda: f"B({x}.lusztig_datum()[::-1], other)",
        )

    def integer(self, depth):
        if not depth and self.integers and self.rng.random() < 0.4:
            return self.rng.choice(self.integers)
        return self.of_elements(depth)

    def of_elements(self, depth):
        if not depth:
            b, name = self.element(self.rng.randrange(2)), self.rng.choice(["epsilon", "phi"])
            place = self.rng.randrange(len(self.B.long_word()))
            return self.pick(
                lambda: f"{b}.lusztig_datum({self.rng.choice(['', 'other'])})[{place}]",
                lambda: f"{b}.{name}{self.rng.choice(['', '_star'])}({self.node()})",
                lambda: f"{b}.{self.rng.choice(['height()', f'jump({self.node()})'])}",
            )
        x, y = self.integer(depth - 1), self.integer(self.rng.randrange(depth))
        return self.pick(
            lambda: f"({x} {self.rng.choice('+-')} {y})",
            lambda: f"({self.constant()} {self.rng.choice('+-*')} {x})",
            lambda: f"(({x} - 3) {self.rng.choice(['*', '//', '%'])} {self.constant()})",
            lambda: f"{self.rng.choice(['min', 'max'])}({x}, {y})",
            lambda: f"sum([abs({x}), -{y}])",
            lambda: f"({x} if {self.test(0)} else {y})",
        )

    def test(self, depth):
        relation = self.rng.choice(["<", "<=", "==", "!=", "!=", ">", ">="])
        return self.pick(
            lambda: f"{self.integer(depth)} {relation} {self.integer(depth)}",
            lambda: f"{self.constant()} {relation} {self.integer(depth)}",
            lambda: f"{self.element(depth)} {self.rng.choice(['==', '!='])} {self.element(1)}",
        )

    def claim(self):
        return f"{self.test(2)} or not ({self.test(1)} and {self.test(1)})"


class FiniteGrammar(Grammar):
    """The source of random claims about an element b of a B(lambda)."""

    def element(self, depth):
        if not depth:
            return "b"
        x = self.element(depth - 1)
        return self.pick(
            lambda: f"({x}.{self.rng.choice('ef')}({self.node()}, {self.rng.randrange(3)}) or b)",
            lambda: f"({x}.f_string([{self.node()}, {self.node()}]) or b.parent().highest_weight_vector())",
            lambda: f"{x}.s({self.node()})",
            lambda: f"{x}.lusztig_involution()",
        )

    def of_elements(self, depth):
        if depth:
            return super().of_elements(depth)
        b = self.element(self.rng.randrange(2))
        return self.pick(
            lambda: f"{b}.{self.rng.choice(['epsilon', 'phi'])}({self.node()})",
            lambda: f"{b}.lift().epsilon_star({self.node()})",
            lambda: f"{b}.string_parameters(other)[{self.rng.randrange(3)}]",
            lambda: f"b.parent().highest_weight()[{self.node()}]",
            lambda: f"({b}.lift().f({self.node()}) in b.parent())",
        )


def entries(x):
    """The integers that make up an argument, with those of its highest weight."""
    if not hasattr(type(x), "lusztig_datum"):
        return [x]
    V = x.parent()
    return [*x.lusztig_datum(), *(V.highest_weight()[i] for i in V.index_set() if V.is_finite())]


def size(arguments):
    return sum(abs(x) if x in ZZ else x.height() for x in arguments)


def size_with_the_weight(arguments):
    return size(arguments) + sum(arguments[0].parent().highest_weight().coefficients())


def compare_with_brute_force(prove, grammars, box, side, size=size):
    """
    Decide the claim of each grammar for the arguments in the box, all of whose entries lie below ``side``.
    """
    verdicts = set()
    for grammar in grammars:
        source = f"lambda {', '.join([*grammar.elements, *grammar.integers])}: {grammar.claim()}"
        claim = eval(
            source, {"B": grammar.B, "I": Integer, "other": grammar.B.convex_order().reversed().word()}
        )

        def in_the_box(*arguments, claim=claim):
            return any(abs(n) >= side for x in arguments for n in entries(x)) or claim(*arguments)

        report = prove(in_the_box)
        sizes = [size(arguments) for arguments in box if not claim(*arguments)]
        assert report.proved is (not sizes), (source, report)
        if sizes:
            found = report.counterexample if len(box[0]) > 1 else (report.counterexample,)
            assert not claim(*found) and size(found) == min(sizes), source
        verdicts.add(report.proved)
    assert verdicts == {True, False}


def elements_in_a_box(B, side):
    return list(map(B, product(range(side), repeat=len(B.long_word()))))


@pytest.mark.parametrize(
    "B, side",
    [(A, 4), (RELABELLED, 3), pytest.param(random_crystal("A3", 3), 2, marks=pytest.mark.long)],
    ids=["A2", "C2", "A3"],
)
def test_one_element(B, side, long):
    grammars = [Grammar(B, seed) for seed in range(150 if long else 10)]
    compare_with_brute_force(B.prove, grammars, list(product(elements_in_a_box(B, side))), side)


@pytest.mark.parametrize(
    "B, side", [(A, 3), pytest.param(RELABELLED, 2, marks=pytest.mark.long)], ids=["A2", "C2"]
)
def test_two_elements(B, side, long):
    grammars = [Grammar(B, seed, "bc") for seed in range(60 if long else 8)]
    box = list(product(elements_in_a_box(B, side), repeat=2))
    compare_with_brute_force(lambda claim: B.prove(claim, over=(B, B)), grammars, box, side)


def test_an_element_and_two_integers(long):
    grammars = [Grammar(A, seed, "b", "mn") for seed in range(100 if long else 12)]
    box = list(product(elements_in_a_box(A, 3), map(Integer, range(3)), map(Integer, range(-2, 3))))
    compare_with_brute_force(lambda claim: A.prove(claim, over=(A, NN, ZZ)), grammars, box, 3)


@pytest.mark.parametrize("B", [A, pytest.param(RELABELLED, marks=pytest.mark.long)], ids=["A2", "C2"])
def test_one_highest_weight(B, long):
    V = B.highest_weight_crystal((2, 1))
    grammars = [FiniteGrammar(B, seed) for seed in range(60 if long else 8)]
    compare_with_brute_force(V.prove, grammars, list(product(V)), 100)


@pytest.mark.parametrize("B", [A, pytest.param(RELABELLED, marks=pytest.mark.long)], ids=["A2", "C2"])
def test_all_highest_weights(B, long):
    grammars = [FiniteGrammar(B, seed) for seed in range(60 if long else 8)]
    crystals = map(B.highest_weight_crystal, product(range(3), repeat=2))
    box = [(v,) for V in crystals for v in V if max(v.lusztig_datum()) < 3]
    compare_with_brute_force(B.prove_for_all_weights, grammars, box, 3, size_with_the_weight)
