"""Huge weights and long tensor products give an answer, or a refusal with the cause."""

from math import comb

import lie
import pytest
from doctest_environment import GF, QQ, tensor

from sage_pbw_crystals import LusztigDataCrystal as L
from sage_pbw_crystals._core.characters import modular
from sage_pbw_crystals.representations._bases.simple import simple_characters


@pytest.mark.parametrize("name, la, p", [("A1", [10**30], 2), ("A1", [2**100], 2), ("G2", [10**30, 1], 3)])
def test_hopeless_decomposition_numbers_are_refused_at_once(name, la, p):
    with pytest.raises(ValueError, match="too large.*character_limit"):
        L(name).highest_weight_crystal(la).module(GF(p)(1)).decomposition_numbers()


def test_a_huge_steinberg_module_is_still_simple():
    M = L("A1").highest_weight_crystal([2**100 - 1]).module(GF(2)(1))
    assert lie.plain(M.decomposition_numbers()) == {(2**100 - 1,): 1}


@pytest.mark.parametrize("name, p, size", [("A1", 2, 300), ("A1", 3, 300), ("A2", 2, 20), ("B2", 3, 14)])
def test_the_bound_behind_that_refusal_is_a_lower_one(name, p, size):
    B, bounds = L(name), set()
    for n in range(size):
        la = (n, n // 3)[: len(B.index_set())]
        basis = B.highest_weight_crystal(la).module(GF(p)(1))._basis
        with simple_characters(basis) as simple:
            assert (bound := modular._fewest_terms(basis.data, la, p)) <= len(simple.character(la))
        bounds.add(bound)
    assert max(bounds) > 1


def test_a_tensor_product_of_very_many_factors():
    n, M = 500, L("A1").highest_weight_crystal([1]).module(QQ(1))
    T = tensor([M] * n)
    ballots = {(n - 2 * k,): comb(n, k) * (n - 2 * k + 1) // (n - k + 1) for k in range(n // 2 + 1)}
    assert lie.plain(T.decomposition_numbers()) == ballots
    assert T.weight_space([n - 2]).dimension() == n and len(next(iter(T.basis().keys()))) == n
    with pytest.raises(ValueError, match="too large.*module_limit"):
        T.weight_space([n - 20])
