"""Orbits and dominant conjugates, against Sage's weight lattice."""

from random import Random

import pytest
from doctest_environment import CartanType, RootSystem
from support import ALL_TYPES, pairings

from sage_pbw_crystals._core.roots.weights import dominant_conjugate, orbit_size, weyl_group_order
from sage_pbw_crystals._sage.diagrams import root_data


@pytest.mark.parametrize("name", [*ALL_TYPES, "B2xG2"])
def test_against_sage(name):
    data, lattice, rng = root_data(CartanType(name)), RootSystem(name).weight_lattice(), Random(0)

    def in_lattice(weight):
        return lattice.sum(n * lattice.fundamental_weight(i) for i, n in zip(data.labels, weight))

    # Macdonald's formula gives the order from the heights of the roots.
    order = 1
    for root in RootSystem(name).root_lattice().positive_roots():
        order *= (root.height() + 1) / root.height()
    assert weyl_group_order(data) == order
    for _ in range(10):
        weight = [rng.randrange(-3, 4) for _ in data.labels]
        assert dominant_conjugate(data, weight) == pairings(in_lattice(weight).to_dominant_chamber())
        small = tuple(int(rng.randrange(data.rank) == 0) for _ in data.labels)
        if (size := orbit_size(data, small)) < 800:
            assert size == len(set(in_lattice(small).orbit()))
