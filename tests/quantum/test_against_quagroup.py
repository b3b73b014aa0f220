"""Canonical bases and products, term by term, against GAP's QuaGroup on random words."""

from random import Random

import pytest
from quagroup import QuaGroup, as_vector, gap
from slow import with_slow_ones
from support import random_crystal

pytestmark = pytest.mark.skipif(gap() is None, reason="QuaGroup is absent")

WEIGHTS = [
    ("A2", (4, 3)),
    ("A4", (1, 2, 2, 2)),
    ("B2", (3, 5)),
    ("B3", (2, 2, 3)),
    ("C3", (2, 3, 2)),
    ("D4", (1, 3, 1, 2)),
    pytest.param("E6", (0, 1, 1, 2, 1, 1), marks=pytest.mark.long),
    pytest.param("F4", (1, 2, 2, 1), marks=pytest.mark.long),
    ("G2", (4, 2)),
]


@pytest.mark.parametrize("seed", [0, 1])
@pytest.mark.parametrize("name, content", WEIGHTS)
def test_canonical_bases_and_products(name, content, seed):
    if name == "E6" and seed:
        seed, content = 0, (1, 1, 1, 1, 1, 1)  # the same word, as QuaGroup takes seconds to set one up
    B, rng = random_crystal(name, seed), Random(seed)
    oracle = QuaGroup.cached(name, B.long_word())
    expected = {min(vector): vector for vector in map(oracle.vector, oracle.canonical_basis(content))}
    space = B.weight_space(content=content)
    assert {b.lusztig_datum(): as_vector(b.canonical_basis_element()) for b in space} == expected
    F, size = B.quantum_group().PBW(), len(B.long_word())
    for _ in range(25):
        left, right = ([0] * size for _ in range(2))
        for datum in (left, right, left, right):
            datum[rng.randrange(size)] += rng.choice([1, 1, 2]) if size < 10 else 1
        assert as_vector(F[left] * F[right]) == oracle.vector(oracle.monomial(left) * oracle.monomial(right))


@pytest.mark.parametrize("name", with_slow_ones(["B3", "F4", "E6", "G2"], "E6", "F4"))
def test_every_relation(name):
    B = random_crystal(name, 0)
    oracle, F, size = QuaGroup.cached(name, B.long_word()), B.quantum_group().PBW(), len(B.long_word())
    roots = [[int(k == place) for k in range(size)] for place in range(size)]
    for k, later in enumerate(roots):
        for earlier in roots[:k]:
            expected = oracle.vector(oracle.monomial(later) * oracle.monomial(earlier))
            assert as_vector(F[later] * F[earlier]) == expected
