"""Gradings, generators, derivations, the form and shuffle characters, against their definitions."""

import pickle
from collections import defaultdict
from itertools import combinations, product

import pytest
from doctest_environment import GF, QQ, CartanType, Partition, StandardTableaux, latex
from support import random_crystal
from test_algebra import RELABELLED, form, small_elements

from sage_pbw_crystals import LusztigDataCrystal

L = LusztigDataCrystal
q = L("A1").quantum_group().q()
every_type = pytest.mark.parametrize("cartan_type", ["A3", "C3", "G2", "F4", RELABELLED], ids=str)


@every_type
def test_derivations_obey_their_rule_and_are_adjoint(cartan_type):
    B = random_crystal(cartan_type, 0)
    U, pairs, (b, c) = B.quantum_group(), form(B), small_elements(B, 2, 5)
    for A in (U, U.dual()):
        y, f = A.canonical()[b] + q * A.PBW()[c], A.algebra_generators()
        for i, j in product(B.index_set(), repeat=2):
            assert (f[j] * y).derivation(i) == (i == j) * y + q ** -pairs[i, j] * f[j] * y.derivation(i)
        for i in B.index_set():
            assert y.derivation(i, star=True) == y.star().derivation(i).star() and A.one().derivation(i) == 0
            Fi, scale = U.algebra_generators()[i], 1 if A.is_dual() else 1 - q ** pairs[i, i]
            x = U.PBW().sum_of_monomials(y.derivation(i).support()) + U.PBW()[c]
            assert U.scalar_product(Fi * x, y) * scale == U.scalar_product(x, y.derivation(i))
            assert U.scalar_product(y, x * Fi) * scale == U.scalar_product(y.derivation(i, star=True), x)


def test_values_of_the_form():
    U = L("B2").quantum_group()
    F, DF = U.PBW(), U.dual().PBW()
    assert U.scalar_product(F[1], F[1]) == 1 / (1 - q**4) and U.scalar_product(F[2], F[1]) == 0
    assert U.dual().scalar_product(DF[0, 0, 0, 2], DF[0, 0, 0, 2]) == (1 - q**2) * (1 - q**4)
    assert U.scalar_product((0, 1, 0, 0), (0, 1, 0, 0)) == 1 == U.scalar_product(DF[12], F[12])
    assert L("B2", "2121").quantum_group().scalar_product(F[12], F[12]) == 1 / (1 - q**2)
    assert L("B2").quantum_group(QQ(2)).scalar_product(F[2], F[2]) == QQ((-1, 3))
    with pytest.raises(ValueError, match="pole"):
        L("B2").quantum_group(1).scalar_product(F[2], F[2])
    with pytest.raises(ValueError, match="algebra_limit"):
        U.scalar_product(F[10**9, 0, 0, 0], F[10**9, 0, 0, 0])


@every_type
@pytest.mark.parametrize("value", [None, GF(2)(1)])
def test_in_generators_returns_to_the_element(cartan_type, value):
    B = random_crystal(cartan_type, 1)
    U, (a, b, c) = B.quantum_group(value), small_elements(B, 3, 6)
    x = U.PBW()[a] + (U.q() + 2) * U.canonical()[b] + U.PBW()[c] * U.PBW()[B[1]] + 5
    found = x.in_generators()
    assert sum(p * U.divided_power_monomial(factors) for factors, p in found.items()) == x and found[()] == 5
    assert U.zero().in_generators() == {} and all(n > 0 for factors in found for _, n in factors)
    parts = x.homogeneous_components()
    assert sum(parts.values()) == x and all(part.content() == content for content, part in parts.items())
    assert U.canonical()[b].weight() == b.weight() and U.cartan_type() == B.cartan_type()
    for y, cause in ((x, "several"), (U.zero(), "zero")):
        with pytest.raises(ValueError, match=cause):
            y.weight()


def test_divided_power_monomials():
    U = L("G2").quantum_group()
    f, g = U.gens()
    assert (q**3 + q**-3) * U.divided_power_monomial([(1, 1), (2, 2), (1, 0), (1, 1)]) == f * g * g * f
    for factors in ([(3, 1)], [(1, -1)], [1, 2], {1: 2}, [(1, 1.0)]):
        with pytest.raises((TypeError, ValueError)):
            U.divided_power_monomial(factors)
    for call in (
        lambda: U.dual().divided_power_monomial([]),
        U.dual().one().in_generators,
        f.shuffle_character,
    ):
        with pytest.raises(TypeError, match="dual algebra"):
            call()


def shuffled(left, right, pairs):
    """A letter of the second word that comes before one of the first gives q to minus their product."""
    total = defaultdict(lambda: 0 * q)
    for (u, p), (v, r) in product(left.items(), right.items()):
        for places in combinations(range(len(u) + len(v)), len(u)):
            rest = [k for k in range(len(u) + len(v)) if k not in places]
            word = tuple(i for _, i in sorted([*zip(places, u), *zip(rest, v)]))
            total[word] += p * r * q ** -sum(pairs[word[j], word[k]] for j in rest for k in places if j < k)
    return {word: p for word, p in total.items() if p}


@every_type
def test_products_are_quantum_shuffles(cartan_type):
    B = random_crystal(cartan_type, 2)
    U, (a, b, c) = B.quantum_group(), small_elements(B, 3, 4)
    DF, DG = U.dual().realizations()
    x, y = DG[a] + (q + 1) * DF[b] + 2, DG[c]
    assert (x * y).shuffle_character() == shuffled(x.shuffle_character(), y.shuffle_character(), form(B))
    for word, p in x.shuffle_character().items():
        assert U.scalar_product(U.divided_power_monomial([(i, 1) for i in word]), x) == p
    assert x.subs(q=GF(2)(1)).shuffle_character() == {
        w: 1 for w, p in x.shuffle_character().items() if p(1) % 2
    }


@pytest.mark.parametrize("shape", [[3, 2], [4, 3, 2]])
def test_specht_modules_are_homogeneous(shape):
    """The words of a partition's simple module are the contents of its standard tableaux."""
    B, shift = L("A7"), len(shape)
    words = {
        tuple(shift + j - i for _, i, j in sorted((t[i][j], i, j) for i, j in Partition(shape).cells()))
        for t in StandardTableaux(shape)
    }
    b = B[0].f_string(min(words)[::-1])
    assert B.quantum_group().dual().canonical()[b].shuffle_character() == dict.fromkeys(words, 1)


def test_long_characters_are_refused(options):
    DF = L("A9").quantum_group().dual().PBW()
    y = DF[dict.fromkeys(range(1, 10, 2), 1)]
    options.algebra_limit = 12
    assert len(y.shuffle_character()) == 120
    options.algebra_limit = 11
    for z in (y, DF[{1: 10**6}]):
        with pytest.raises(ValueError, match="algebra_limit"):
            z.shuffle_character()


def test_in_generators_prints_as_a_sum_and_is_a_plain_dictionary_otherwise():
    U = LusztigDataCrystal(CartanType("A2").relabel({1: "a", 2: "b"})).quantum_group()
    q, G = U.q(), U.canonical()
    found = (3 * G.one() + (q + 1) * G(U.divided_power_monomial([("b", 2), ("a", 1)]))).in_generators()
    assert found == {(): 3, (("b", 2), ("a", 1)): q + 1}
    assert repr(found) == "(1+q)*F_b^(2) F_a + 3" and "F_{b}^{(2)} F_{a}" in latex(found)
    assert repr(U.zero().in_generators()) == "0"
    assert type(copy := pickle.loads(pickle.dumps(found))) is dict and copy == found
