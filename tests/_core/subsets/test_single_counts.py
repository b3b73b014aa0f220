"""One tensor product multiplicity, Levi branching and q-analogues."""

from collections import Counter
from itertools import combinations, product
from random import Random

import lie
import pytest
from doctest_environment import (
    ZZ,
    CartanType,
    KostkaFoulkesPolynomial,
    Partitions,
    RootSystem,
    WeylCharacterRing,
    WeylGroup,
    matrix,
    vector,
)
from support import pairings, random_crystal

from sage_pbw_crystals import LusztigDataCrystal
from sage_pbw_crystals._core.characters import formulas

L, q = LusztigDataCrystal, ZZ["q"].gen()
RELABELLED = CartanType("G2xA2").relabel({1: "d", 2: "a", 3: "c", 4: "b"})


@pytest.fixture(params=["compiled first", "exact"])
def back_end(request, monkeypatch):
    for name in ("_SINGLE", "_KLIMYK") if request.param == "exact" else ():
        monkeypatch.setattr(formulas, name, getattr(formulas, name)[-1:])


@pytest.mark.parametrize("name", ["A1", "A3", "B3", "C3", "G2", "D5", "A2xB2"])
def test_one_multiplicity_against_sage(name, back_end):
    B, rng, ring = random_crystal(name, 0), Random(0), WeylCharacterRing(name, style="coroots")
    rank = len(B.index_set())
    for _ in range(2):
        la, mu = ([rng.randrange(2 if rank > 2 else 4) for _ in range(rank)] for _ in range(2))
        la[:3] = la[:3] if rank < 5 else [0] * 3
        expected = {pairings(nu): n for nu, n in ring(tuple(la)) * ring(tuple(mu))}
        for nu in {*expected, *product(range(2), repeat=rank)}:
            assert B.tensor_product_multiplicity(la, mu, nu) == expected.get(nu, 0)


def test_large_multiplicities():
    n = 10**30
    assert L("A1").tensor_product_multiplicity([n], [n], [n]) == 1
    assert L("E8").tensor_product_multiplicity([n] * 8, [0] * 7 + [1], [n] * 8) == 8


@pytest.mark.skipif(len(formulas._SINGLE) == 1, reason="it takes a minute without the kernel")
def test_a_multiplicity_that_normaliz_confirms():
    assert L("A4").tensor_product_multiplicity((15, 17, 20, 17), (16, 15, 19, 26), (7, 46, 19, 7)) == 557744
    with pytest.raises(ValueError, match="listing_limit"):
        L("E7").tensor_product_elements([1] * 7, [1] * 7, [2, 0, 2, 0, 2, 0, 2])


@pytest.mark.parametrize(
    "cartan_type, la", [("B3", (1, 0, 1)), ("A3", (2, 0, 1)), (RELABELLED, (1, 0, 1, 1))], ids=str
)
def test_branching_against_listing(cartan_type, la, back_end):
    V = random_crystal(cartan_type, 1).highest_weight_crystal(la)
    for size in range(len(la) + 1):
        for nodes in combinations(V.index_set(), size):
            found = V.levi_multiplicities(nodes)
            expected = Counter(pairings(b.weight()) for b in V if b.is_highest_weight(nodes))
            assert {pairings(mu): n for mu, n in found.items()} == expected
            assert {mu.parent() for mu in found} == {V.highest_weight().parent()}


@pytest.mark.skipif(not lie.INSTALLED, reason="LiE is absent")
def test_branching_against_lie():
    la, nodes = (1, 0, 0, 0, 0, 0, 0, 1), range(1, 8)
    found = L("E8").highest_weight_crystal(la).levi_multiplicities(nodes)
    expected = lie.polynomial(lie.run(lie.branching("E8", la, nodes)))
    assert Counter((mu[:7], n) for mu, n in lie.plain(found).items()) == Counter(
        (mu[:7], n) for mu, n in expected.items()
    )


@pytest.mark.parametrize("cartan_type", ["A1", "A1xA1", "A2", "G2", "C3", "D4", RELABELLED], ids=str)
def test_kostants_q_analogue_against_listing(cartan_type):
    B, rng = random_crystal(cartan_type, 2), Random(0)
    for _ in range(6):
        S = B.weight_space(content=[rng.randrange(-1, 6) for _ in B.index_set()])
        assert S.q_cardinality() == sum(q ** sum(b.lusztig_datum()) for b in S)
        assert S.q_cardinality().parent() is q.parent()
    with pytest.raises(ValueError, match="q_weight_multiplicity"):
        B.highest_weight_crystal(0).weight_space(0).q_cardinality()


def test_kostka_foulkes_polynomials():
    B = random_crystal("A4", 0)
    for la, mu in product(Partitions(7, max_length=5), repeat=2):
        assert B.highest_weight_crystal(la).q_weight_multiplicity(mu) == KostkaFoulkesPolynomial(la, mu, q)


@pytest.mark.parametrize("name, la", [("G2", (1, 1)), ("B2", (1, 3)), ("A1xA1", (2, 1))])
def test_lusztigs_q_analogue_against_its_definition(name, la):
    B = L(name)
    V, rho = B.highest_weight_crystal(la), B.weight_lattice_realization().rho()
    images = [((-1) ** w.length(), w.action(V[0].weight() + rho) - rho) for w in WeylGroup(name)]
    in_simple_roots = matrix(B.cartan_type().cartan_matrix()).solve_right
    for mu in {b.weight() for b in V} | {-3 * rho, -2 * rho, 9 * rho}:
        differences = [(sign, in_simple_roots(vector(pairings(image - mu)))) for sign, image in images]
        contents = [(sign, content) for sign, content in differences if all(n in ZZ for n in content)]
        spaces = [(sign, B.weight_space(content=content)) for sign, content in contents]
        expected = sum(sign * q ** sum(b.lusztig_datum()) for sign, S in spaces for b in S)
        assert V.q_weight_multiplicity(mu) == expected
        assert (expected + 0 * q)(1) == V.weight_multiplicity(mu) == sum(b.weight() == mu for b in V)


@pytest.mark.parametrize("name", ["B4", "C4", "D5", "E6", "E8"])
def test_the_exponents(name):
    V = L(name).highest_weight_crystal(RootSystem(name).root_lattice().highest_root())
    assert V.q_weight_multiplicity(0) == sum(q ** (d - 1) for d in WeylGroup(name).degrees())


def test_refusals():
    B = L("E8")
    V = B.highest_weight_crystal([1] * 8)
    calls = [lambda: V.q_weight_multiplicity(0), lambda: V.levi_multiplicities(range(1, 8))]
    calls += [
        lambda: B.tensor_product_multiplicity(*[[4] * 8] * 3),
        L("A2").weight_space(content=[10**12] * 2).q_cardinality,
    ]
    for call in calls:
        with pytest.raises(ValueError, match="too large.*character_limit"):
            call()
    for nodes in (None, [9], 1, [1.0]):
        with pytest.raises((TypeError, ValueError), match="node"):
            V.levi_multiplicities(nodes)
