"""The character formulas against LiE, against Sage's characters, and against our own listings."""

from collections import Counter
from random import Random

import lie
import pytest
from doctest_environment import CartanType, WeylCharacterRing
from support import pairings, random_crystal

from sage_pbw_crystals import LusztigDataCrystal, kernel_in_use
from sage_pbw_crystals._core.characters import formulas
from sage_pbw_crystals._core.characters.root_table import root_table
from sage_pbw_crystals._sage.access import engine_of

L = LusztigDataCrystal
TYPES = ["A1", "A2", "A5", "B2", "B4", "C4", "D5", "G2", "F4", "E6", "E7", "E8"]
slow_without_kernel = pytest.mark.skipif(not kernel_in_use(), reason="this takes minutes without the kernel")


def random_weight(name, seed):
    rank = CartanType(name).rank()
    nodes = Random(seed).choices(range(rank), k=9 if rank < 3 else 3 if rank < 6 else 1)
    return tuple(map(nodes.count, range(rank)))


def test_known_values():
    assert L("E6").highest_weight_crystal([1] * 6).weight_multiplicity([0] * 6) == 13_697_920
    assert L("A4").highest_weight_crystal([10] * 4).weight_space([0] * 4).cardinality() == 449_031
    assert len(L("F4").tensor_product_multiplicities([1] * 4, [1] * 4)) == 451


@slow_without_kernel
def test_known_values_in_e8():
    assert (
        L("E8").highest_weight_crystal([1] * 8).weight_multiplicity([0] * 8) == 235377394371444230194469748736
    )
    assert len(L("E8").tensor_product_multiplicities(*[(1, 0, 0, 0, 0, 0, 1, 0)] * 2)) == 107


@pytest.mark.skipif(not lie.INSTALLED, reason="LiE is absent")
@pytest.mark.parametrize("name", TYPES)
def test_against_lie(name):
    B = L(name)
    for seed in range(3):
        la, mu = random_weight(name, seed), random_weight(name, seed + 10)
        if name == "E8":
            mu = (1, 0, 0, 0, 0, 0, 0, 0)
        V, expected = B.highest_weight_crystal(la), lie.dominant_multiplicities(name, la)
        assert lie.plain(V.dominant_weight_multiplicities()) == expected
        assert all(V.weight_multiplicity(weight) == count for weight, count in expected.items())
        assert lie.plain(B.tensor_product_multiplicities(la, mu)) == lie.tensor_product(name, la, mu)


@pytest.mark.parametrize(
    "cartan_type, la, mu",
    [
        ("A2xG2", (1, 2, 1, 0), (0, 1, 0, 1)),
        ("D2", (2, 3), (1, 1)),
        (CartanType("F4").dual(), (1, 0, 0, 1), (1, 0, 0, 0)),
    ]
    + [(CartanType("B3").relabel({1: "c", 2: "a", 3: "b"}), (1, 2, 0), (0, 1, 1))],
    ids=str,
)
def test_against_the_listings(cartan_type, la, mu):
    B = random_crystal(cartan_type, 0)
    V, nodes = B.highest_weight_crystal(la), B.index_set()
    listed = Counter(weight for b in V if min(weight := pairings(b.weight())) >= 0)
    assert {pairings(weight): n for weight, n in V.dominant_weight_multiplicities().items()} == listed
    highest = [b for b in V if all(b.epsilon(i) <= bound for i, bound in zip(nodes, mu))]
    expected = Counter(tuple(a + c for a, c in zip(mu, pairings(b.weight()))) for b in highest)
    assert {pairings(nu): n for nu, n in B.tensor_product_multiplicities(la, mu).items()} == expected


@pytest.mark.skipif(not kernel_in_use(), reason="the kernel is not built")
@pytest.mark.parametrize(
    "name, la",
    [("G2", (30, 20)), ("B3", (4, 3, 5)), ("E6", (1, 1, 0, 1, 0, 1)), ("D12", (0, 2, 1) + (0,) * 9)],
)
def test_the_back_ends_agree(name, la):
    table, small = root_table(engine_of(L(name)).data), (1,) + (0,) * (len(la) - 1)
    compiled, exact = (f(table, la, [10**4] * len(la), 100, 10**5, False, max) for f in formulas._FREUDENTHAL)
    assert compiled == exact
    character = {small: 3**90, (0,) * len(la): 2**64 - 1}
    compiled, exact = (f(table, la, range(len(la)), character, max) for f in formulas._KLIMYK)
    assert compiled == exact


@pytest.mark.parametrize("n", [2**15, 2**22, 2**24, 2**31, 10**30])
def test_huge_weights(n):
    B = L("G2")
    V = B.highest_weight_crystal((n, n))
    assert V.weight_multiplicity(content=(9, 7)) == B.weight_space(content=(9, 7)).cardinality()
    R = WeylCharacterRing("G2", style="coroots")
    expected = Counter()
    for weight, count in R(1, 1).weight_multiplicities().items():
        expected[tuple(n + c for c in pairings(weight))] += count
    assert lie.plain(B.tensor_product_multiplicities((n, n), (1, 1))) == expected
    assert L("A2").highest_weight_crystal((n, n)).weight_multiplicity((0, 0)) == n + 1


def test_high_rank_and_thin_representations():
    assert L("A60").highest_weight_crystal([1] + [0] * 58 + [1]).weight_multiplicity([0] * 60) == 60
    assert L("A7").highest_weight_crystal([0] * 6 + [8 * 10**9]).weight_multiplicity([0] * 7) == 1


def test_jobs_past_the_limit_are_refused():
    B = L("E8")
    V = B.highest_weight_crystal([100] * 8)
    thin = L("B3").highest_weight_crystal((10**6, 0, 0)).dominant_weight_multiplicities
    for call in (V.dominant_weight_multiplicities, V.weight_space([0] * 8).cardinality, thin):
        with pytest.raises(ValueError, match="character_limit"):
            call()
    with pytest.raises(ValueError, match="smaller factor"):
        L("D14").tensor_product_multiplicities([1] * 14, [1] * 14)
