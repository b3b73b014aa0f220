"""Counts in a reducible type, against counting the crystal's elements, and against known products."""

from collections import Counter
from itertools import product
from random import Random

import lie
import pytest
from doctest_environment import CartanType
from support import pairings

from sage_pbw_crystals import LusztigDataCrystal as L

# The nodes of the components are interleaved.
TYPES = [
    CartanType("A2xB2").relabel({1: 3, 2: 1, 3: 4, 4: 2}),
    CartanType("G2xA1xA1").relabel({1: 4, 2: 2, 3: 1, 4: 3}),
    CartanType("D2"),
]


@pytest.mark.parametrize("cartan_type", TYPES, ids=str)
def test_against_listing(cartan_type):
    B, rng = L(cartan_type), Random(0)
    nodes = B.index_set()
    for _ in range(3):
        la, mu = (tuple(rng.choices((0, 1, 1), k=len(nodes))) for _ in range(2))
        V = B.highest_weight_crystal(mu)
        weights = {b: pairings(b.weight()) for b in V}
        dominant = Counter(weight for weight in weights.values() if min(weight) >= 0)
        assert lie.plain(V.dominant_weight_multiplicities()) == dominant
        for weight, count in dominant.items():
            assert V.weight_multiplicity(weight) == V.q_weight_multiplicity(weight)(1) == count
        summands = Counter(
            tuple(map(sum, zip(la, weights[b])))
            for b in V
            if all(b.epsilon(i) <= n for i, n in zip(nodes, la))
        )
        found = lie.plain(B.tensor_product_multiplicities(la, mu))
        assert list(found.items()) == sorted(summands.items(), reverse=True)
        for nu in product(range(3), repeat=len(nodes)):
            assert B.tensor_product_multiplicity(la, mu, nu) == summands[nu]
        kept = rng.sample(nodes, len(nodes) // 2)
        assert lie.plain(V.levi_multiplicities(kept)) == Counter(
            weights[b] for b in V if b.is_highest_weight(kept)
        )
        for stop in range(len(B.long_word())):
            D = V.demazure_crystal(B.long_word()[stop:])
            assert D.cardinality() == sum(b in D for b in V)


def test_a_q_analogue_is_the_product_of_those_of_the_components():
    """At the zero weight of an adjoint representation, its exponents are those of the Weyl group."""
    found = L("A2xG2").highest_weight_crystal((1, 1, 0, 1)).q_weight_multiplicity(0)
    q = found.parent().gen()
    assert found == (q + q**2) * (q + q**5)


def test_the_square_of_a_spin_weight_beside_another_component():
    """The square of a half-spin representation of D_n has the exterior powers of degree n, n - 2, ..."""
    B, spin = L("D30xA1"), (0,) * 29 + (1, 1)
    powers = [(0,) * 29 + (2,), *(tuple(int(i == k) for i in range(1, 31)) for k in range(0, 30, 2))]
    expected = {(*power, n): 1 for power in powers for n in (0, 2)}
    assert lie.plain(B.tensor_product_multiplicities(spin, spin)) == expected
    assert B.tensor_product_multiplicity(spin, spin, 0) == 1
    assert len(B.highest_weight_crystal(spin).levi_multiplicities(range(2, 32))) == 2


def test_too_many_summands_in_all_are_refused():
    B = L("x".join(["A1"] * 12))
    with pytest.raises(ValueError, match="too large.*summands.*character_limit"):
        B.tensor_product_multiplicities([9] * 12, [9] * 12)
    assert B.tensor_product_multiplicity([9] * 12, [9] * 12, [4] * 12) == 1
