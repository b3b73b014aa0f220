"""Demazure crystals against Sage's subcrystals of LS paths."""

from collections import Counter
from itertools import islice, takewhile

import pytest
from doctest_environment import SR, CartanType, RootSystem, WeylGroup, crystals, dumps, loads, vector
from doctest_environment import TestSuite as Suite
from support import random_crystal

from sage_pbw_crystals import ConvexOrder, LusztigDataCrystal

WEIGHTS = [
    ("A1", (3,)),
    ("A3", (2, 1, 1)),
    ("B3", (1, 0, 1)),
    ("C3", (1, 1, 0)),
    ("D4", (1, 0, 0, 1)),
    ("G2", (1, 1)),
    pytest.param("F4", (0, 0, 1, 0), marks=pytest.mark.long),
    ("E6", (0, 1, 0, 0, 0, 0)),
    ("E7", (0, 0, 0, 0, 0, 0, 1)),
    pytest.param("E8", (0, 0, 0, 0, 0, 0, 0, 1), marks=pytest.mark.long),
    ("A2xB2", (1, 0, 1, 1)),
]


@pytest.mark.parametrize("cartan_type, la", WEIGHTS)
def test_against_ls_paths(cartan_type, la):
    V = random_crystal(cartan_type, 0).highest_weight_crystal(la)
    paths = crystals.LSPaths(RootSystem(cartan_type).weight_space().from_vector(vector(la)))
    for seed in range(4):
        word = ConvexOrder.random(cartan_type, seed).word()
        word = word[: len(word) * (seed + 1) // 4 - (seed == 3)]
        expected = {V(x.value) for x in paths.demazure_subcrystal(paths.module_generators[0], word)}
        D, infinite = V.demazure_crystal(word), V.ambient().demazure_crystal(word)
        assert D.cardinality() == len(expected)
        assert list(iter(D)) == [b for b in V if b in expected] == [b for b in V if b.lift() in infinite]
        assert all((b in D) == (b.lift() in D) == (b in expected) for b in V)
        assert dict(D.character()) == Counter(b.weight() for b in expected)


@pytest.mark.parametrize("cartan_type", ["A3", "C3", "G2"])
def test_in_b_infinity(cartan_type):
    B = random_crystal(cartan_type, 1)
    word = ConvexOrder.random(cartan_type, 2).word()[:4]
    expected = {B.highest_weight_vector()}
    for i in reversed(word):
        expected = {b.f(i, n) for b in expected for n in range(9 - b.height())}
    D = B.demazure_crystal(word)
    listed = list(takewhile(lambda b: b.height() < 9, D))
    assert len(listed) == len(expected) and set(listed) == expected and not D.is_finite()
    assert D is B.demazure_crystal(WeylGroup(cartan_type).from_reduced_word(word)) is loads(dumps(D))
    assert B.demazure_crystal([]).list() == [B.highest_weight_vector()]
    with pytest.raises(NotImplementedError, match="infinite"):
        list(D)
    for S in (D, B.highest_weight_crystal([1] * len(B.index_set())).demazure_crystal(word)):
        Suite(S).run(raise_on_failure=True)


def test_large_ones_are_never_listed():
    n = 10**20
    V = LusztigDataCrystal("E8").highest_weight_crystal([n] * 8)
    assert V.demazure_crystal(V.long_word()).cardinality() == (n + 1) ** 120
    assert V.demazure_crystal([1, 3, 1, 8]).cardinality() == (n + 1) ** 4
    D = V.demazure_crystal(V.long_word()[:50])
    assert len(set(islice(D, 200))) == 200 and V.lowest_weight_vectors()[0] not in D
    with pytest.raises(ValueError, match="character_limit"):
        D.cardinality()
    with pytest.raises(ValueError, match="not reduced"):
        V.demazure_crystal([1, 1])


def test_the_symbolic_character_is_that_of_sage():
    for name, shape, word in (("A2", [3, 1], [1, 2]), ("B2", [2, 1], [2, 1, 1, 2]), ("G2", [2], [1, 2, 1])):
        T = crystals.Tableaux(name, shape=shape)
        V = LusztigDataCrystal(name).highest_weight_crystal(T.highest_weight_vector().weight())
        assert (V.demazure_character(word) - T.demazure_character(word)).expand().is_trivial_zero()
    V = LusztigDataCrystal(CartanType("B2").relabel({1: "a", 2: "b"})).highest_weight_crystal((1, 0))
    assert str(V.demazure_character("a")) == str(SR.var("x1") + SR.var("x2"))
