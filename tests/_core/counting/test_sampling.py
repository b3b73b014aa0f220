"""
Random elements against their exact distribution, at any size.

The elements with epsilon_j^* <= k form the set for lambda with its j-th coefficient lowered to k.
"""

import warnings
from functools import cache
from math import comb, prod
from random import Random

import pytest
from doctest_environment import IntegerVectors, set_random_seed
from support import random_crystal

from sage_pbw_crystals import LusztigDataCrystal

L, M = LusztigDataCrystal, 10**6
pytestmark = pytest.mark.filterwarnings("ignore:beyond rank")
KOLMOGOROV = 2  # a uniform sample lies beyond this once in 1,500 times


def distance_from_uniform(S, la, size, draws):
    """Kolmogorov's statistic, for the node where it is worst."""
    set_random_seed(0)
    starred, rng, worst = [S.random_element().lift().star() for _ in range(draws)], Random(0), 0
    for j, node in enumerate(starred[0].index_set()):
        share = cache(lambda k, j=j: int(size((*la[:j], k, *la[j + 1 :]))) / int(size(la)) if k >= 0 else 0)
        values = [int(b.epsilon(node)) for b in starred]
        places = sorted(rng.uniform(share(k - 1), share(k)) for k in values)
        worst = max(worst, *(max(x - n / draws, (n + 1) / draws - x) for n, x in enumerate(places)))
    return worst * draws**0.5


LOPSIDED = [
    ("A2", (M, 1)),
    ("A2", (200, 70)),
    ("B2", (2, M)),
    ("G2", (M, 1)),
    ("G2", (1, M)),
    ("A3", (M, 1000, 1)),
    ("A4", (M, 0, 0, M)),
    ("C3", (1, 1000, 10**20)),
    ("D4", (1, M, 2, 1000)),
    ("B4", (1, 1, 1, M)),
    ("A5", (32, 16, 8, 4, 2)),
    ("A1xA2", (1, M, 5)),
    ("E6", (M, 1, 0, 2, 1000, 1)),
]


@pytest.mark.parametrize("name, la", LOPSIDED)
def test_lopsided_weights(name, la, long):
    crystal = random_crystal(name, 0).highest_weight_crystal
    size = cache(lambda weight: crystal(weight).cardinality())
    assert distance_from_uniform(crystal(la), la, size, 1000 if long else 100) < KOLMOGOROV


def demazure_size(B, word):
    """It is a polynomial in lambda, of the word's length as its degree. This is Newton's formula."""
    rank = len(B.index_set())
    grid = [tuple(map(int, v)) for n in range(len(word) + 1) for v in IntegerVectors(n, rank)]
    values = {la: int(B.highest_weight_crystal(la).demazure_crystal(word).cardinality()) for la in grid}
    for j in range(rank):
        values = {
            la: sum(
                (-1) ** (la[j] - k) * comb(la[j], k) * values[(*la[:j], k, *la[j + 1 :])]
                for k in range(la[j] + 1)
            )
            for la in grid
        }
    return cache(lambda weight: sum(n * prod(map(comb, weight, la)) for la, n in values.items()))


@pytest.mark.parametrize(
    "name, word, la",
    [
        ("A2", "12", (M, 1)),
        ("G2", "21212", (1, M)),
        ("A3", "12321", (1, M, 1)),
        ("A3", "12321", (1000, M, 1)),
        ("B3", "123212", (M, 1, M)),
        ("C3", "321323", (0, M, 2)),
        ("D4", "213423", (M, 1, M, 1)),
        ("F4", "232143", (2, M, 1, 1000)),
    ],
)
def test_lopsided_demazure_crystals(name, word, la, long):
    B = random_crystal(name, 1)
    D = B.highest_weight_crystal(la).demazure_crystal(word)
    assert distance_from_uniform(D, la, demazure_size(B, word), 600 if long else 40) < KOLMOGOROV


def test_what_is_not_shown_to_be_uniform_gets_a_warning():
    beyond = [
        L("F4").highest_weight_crystal((1, 0, M, 3)),  # these three are known to be biased
        L("B8").highest_weight_crystal((30, 30, 0, 0, 30, 2, 1, 30)),
        L("E7").highest_weight_crystal((M, 0, 0, 2, 30, M, M)),
        L("A13").highest_weight_crystal([1] * 13),
        L("A5").highest_weight_crystal((M, 1, 1, 1, 1)).demazure_crystal("1234"),
        L("B3").highest_weight_crystal((M, 1, 1)).demazure_crystal("1231231"),
    ]
    for S in beyond:
        with pytest.warns(UserWarning, match="uniform") as caught:
            assert S.random_element() in S
        assert [warning.filename for warning in caught] == [__file__]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        for S in (
            L("A13").highest_weight_crystal([1] + [0] * 12),
            L("A3xA3").highest_weight_crystal([1, 1, M] * 2),
        ):
            assert S.random_element() in S
