"""Kostant's function and single multiplicities at any size, against tables, closed formulas and Sage."""

from random import Random

import pytest
from doctest_environment import CartanType, WeylCharacterRing
from support import pairings

from sage_pbw_crystals import LusztigDataCrystal, TooLarge
from sage_pbw_crystals._core.characters.halving import multiplicity_by_halving, partitions_by_halving
from sage_pbw_crystals._core.progress import Progress

RELABELLED = CartanType("B3").relabel({1: "c", 2: "a", 3: "b"})


@pytest.mark.parametrize("name", ["A1", "A3", "B3", "C3", "D4", "G2", "F4", "A1xB2", RELABELLED], ids=str)
def test_partitions_against_the_tables(name):
    B, rng = LusztigDataCrystal(name), Random(0)
    for _ in range(12):
        content = [rng.choice([0, 1, 2, 5, 8, 11]) for _ in B.index_set()]
        expected = B.weight_space(content=content).q_cardinality()(1)
        assert partitions_by_halving(B._engine.data, content, Progress("")) == expected


@pytest.mark.parametrize(
    "name, content, count",
    [("A3", (10000, 20000, 30000), 666916695001), ("A4", (300, 600, 900, 1200), 166938077177886)],
)
def test_large_contents(name, content, count):
    assert LusztigDataCrystal(name).weight_space(content=content).cardinality() == count


@pytest.mark.parametrize(
    "name, la", [("A3", (2, 1, 3)), ("B3", (1, 2, 1)), ("C3", (2, 0, 1)), ("G2", (3, 2))]
)
def test_multiplicities_against_sage(name, la):
    V = LusztigDataCrystal(name).highest_weight_crystal(la)
    for mu, count in WeylCharacterRing(name, style="coroots")(*la).weight_multiplicities().items():
        if mu.is_dominant():
            content = V.weight_space(pairings(mu))._content
            assert multiplicity_by_halving(V._engine.data, la, content, 10**8) == count


@pytest.mark.parametrize("n", [200, 10**6, 10**30])
def test_the_zero_weight_of_a_multiple_of_rho(n):
    """V(n rho) has the character of the product, over the positive roots, of strings of n + 1 weights."""

    def zero_weight(name):
        return LusztigDataCrystal(name).highest_weight_crystal([n] * int(name[1])).weight_multiplicity(0)

    assert zero_weight("A3") == (n + 1) * ((n + 1) ** 2 + 1) // 2
    assert zero_weight("B2") == ((n + 1) ** 2 + 1) // 2


def test_a_large_multiplicity_agrees_with_freudenthals_formula(long):
    n = 70 if long else 40
    V = LusztigDataCrystal("B3").highest_weight_crystal((n, n + 1, n))
    content = V.weight_space((1, 0, 2))._content
    found = multiplicity_by_halving(V._engine.data, (n, n + 1, n), content, 10**8)
    assert found == V.dominant_weight_multiplicities()[1, 0, 2] > 0


def test_high_rank_is_refused():
    with pytest.raises(TooLarge, match="character_limit"):
        LusztigDataCrystal("E6").highest_weight_crystal([10**6] * 6).weight_multiplicity(0)
