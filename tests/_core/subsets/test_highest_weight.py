"""B(lambda), weight spaces and tensor products, against Sage's characters and crystals."""

from collections import Counter
from itertools import islice, product

import pytest
from doctest_environment import (
    QQ,
    CartanType,
    ClassicalCrystals,
    RootSystem,
    WeylCharacterRing,
    crystals,
    set_random_seed,
)
from doctest_environment import TestSuite as Suite
from sage_models import model
from support import pairings, random_crystal, random_string

from sage_pbw_crystals import LusztigDataCrystal, check_isomorphism
from sage_pbw_crystals._core.characters import formulas

WEIGHTS = [
    ("A1", (4,)),
    ("A2", (0, 0)),
    ("A3", (2, 0, 1)),
    ("B2", (1, 2)),
    ("B3", (1, 0, 1)),
    ("C3", (0, 1, 1)),
    ("D4", (1, 0, 0, 1)),
    ("D5", (0, 0, 0, 1, 0)),
    ("G2", (1, 1)),
    ("F4", (0, 0, 1, 0)),
    ("E6", (0, 1, 0, 0, 0, 0)),
    ("E7", (0, 0, 0, 0, 0, 0, 1)),
]


def weight_of(cartan_type, coefficients, space="weight_lattice"):
    lattice = getattr(RootSystem(cartan_type), space)()
    return lattice.sum(c * lattice.fundamental_weight(i) for i, c in enumerate(coefficients, 1))


def character(cartan_type, coefficients):
    return WeylCharacterRing(cartan_type)(weight_of(cartan_type, coefficients, "ambient_space"))


@pytest.mark.parametrize(
    "cartan_type, la, size",
    [
        ("A4", (2, 1, 1, 2), 6125),
        ("D4", (1, 1, 1, 1), 4096),
        ("E6", (1, 1, 0, 0, 0, 1), 34749),
        ("E8", (1, 0, 0, 0, 0, 0, 0, 0), 3875),
        ("G2", (1, 0), 7),
        ("E6", (1, 0, 0, 0, 0, 0), 27),
    ],
)
def test_known_sizes(cartan_type, la, size):
    V = LusztigDataCrystal(cartan_type).highest_weight_crystal(la)
    elements = list(iter(V))
    assert V in ClassicalCrystals()
    assert V.cardinality() == len(elements) == len(set(elements)) == size


@pytest.mark.parametrize("cartan_type, la", WEIGHTS)
def test_weights_against_the_character(cartan_type, la):
    expected = character(cartan_type, la)
    for B in (LusztigDataCrystal(cartan_type), random_crystal(cartan_type, 1)):
        V = B.highest_weight_crystal(weight_of(cartan_type, la))
        assert V.character() == expected and V.cardinality() == expected.degree()
        assert Counter(b.weight() for b in V) == expected.weight_multiplicities()
        by_weight = {}
        for b in V:
            by_weight.setdefault(b.weight(), []).append(b)
        for mu, multiplicity in expected.weight_multiplicities().items():
            assert V.weight_multiplicity(mu) == multiplicity
            assert sorted(V.weight_space(mu)) == sorted(by_weight[mu])
        alpha = V.weight_lattice_realization().simple_root(1)
        assert V.weight_multiplicity(V.highest_weight_vector().weight() + alpha) == 0
        assert V.weight_multiplicity(V.lowest_weight_vectors()[0].weight() - alpha) == 0


def sage_crystals(cartan_type, la):
    yield crystals.LSPaths(weight_of(cartan_type, la, "weight_space"))
    yield crystals.RiggedConfigurations(weight_of(cartan_type, la))
    if cartan_type[0] in "ABCDG":
        yield crystals.HighestWeight(weight_of(cartan_type, la), model="Tableaux")


@pytest.mark.parametrize("cartan_type, la", WEIGHTS)
def test_graphs_and_conversions_against_sage(cartan_type, la):
    V = random_crystal(cartan_type, 2).highest_weight_crystal(la)
    graph = V.digraph()
    for C in sage_crystals(cartan_type, la):
        psi = V.isomorphism(C)
        image = {b: psi(b) for b in V}
        assert {(image[a], image[b], i) for a, b, i in graph.edge_iterator()} == set(
            C.digraph().edge_iterator()
        )
        assert all(V(c) == b == psi.inverse()(c) for b, c in islice(image.items(), 0, None, 5))
        assert psi.is_isomorphism()


@pytest.mark.parametrize(
    "cartan_type, la", [("A3", (1, 1, 0)), ("B2", (1, 1)), ("D5", (0, 0, 0, 1, 0)), ("G2", (0, 1))]
)
def test_classical_crystal_methods(cartan_type, la):
    V = LusztigDataCrystal(cartan_type).highest_weight_crystal(la)
    *_, T = sage_crystals(cartan_type, la)
    psi = V.isomorphism(T)
    assert check_isomorphism(V, T, 100).exhausted
    for b in V:
        assert psi(b.lusztig_involution()) == psi(b).lusztig_involution()
        assert psi(b.s(1)) == psi(b).s(1)
        assert b.to_lowest_weight()[1] == psi(b).to_lowest_weight()[1]
    word = V.long_word()[:3]
    ours, theirs = (C.demazure_subcrystal(C.highest_weight_vector(), word) for C in (V, T))
    assert {psi(x.value) for x in ours} == {x.value for x in theirs}
    expected = character(cartan_type, la) ** 2
    for factors in ((V, T), (T, V), (V, V)):
        assert Counter(x.weight() for x in crystals.TensorProduct(*factors).highest_weight_vectors()) == dict(
            expected
        )
    Suite(V).run(raise_on_failure=True)


def test_membership_and_embedding():
    B = LusztigDataCrystal("B2")
    V = B.highest_weight_crystal((1, 2))
    inside = {b.lift() for b in V}
    for b in map(B, product(range(4), repeat=4)):
        assert (b in V) == (b in inside)
        if b in inside:
            assert B(V(b)) == b and V(b.lusztig_datum()) == V(b)
            assert (repr(V(b)), str(V(b).brackets(2))) == (repr(b), str(b.brackets(2)))
        else:
            with pytest.raises(ValueError, match="epsilon_star"):
                V(b)
    assert V(model("Tableaux", "B2").highest_weight_vector().f(1)) == V((1, 0, 0, 0))
    for seed in range(200):
        stepped = V.highest_weight_vector()
        for i in (string := random_string(V, seed % 10, seed)):
            stepped = stepped and stepped.f(i)
        assert V.highest_weight_vector().f_string(string) == stepped


@pytest.mark.parametrize(
    "name, la", [("A2", (4, 3)), ("G2", (3, 0)), pytest.param("B3", (0, 0, 5), marks=pytest.mark.long)]
)
def test_powers_and_membership_stop_at_the_end_of_each_string(name, la):
    V = random_crystal(name, 1).highest_weight_crystal(la)
    T = crystals.LSPaths(name, la)
    for v, i in product(V, V.index_set()):
        length = V.isomorphism(T)(v).phi(i)
        assert v.f(i, length) == v.f_string([i] * length) and v.f(i, length + 1) is None
        assert v.lift().f(i, length) in V and v.lift().f(i, length + 1) not in V


def test_huge_crystals_are_never_listed():
    V = LusztigDataCrystal("E8").highest_weight_crystal([10**20] * 8)
    assert V.cardinality() == (10**20 + 1) ** 120
    assert len(set(islice(V, 300))) == 300
    assert V.highest_weight_vector().lusztig_involution().weight() == -V.highest_weight_vector().weight()
    top = V.highest_weight_vector()
    assert V.weight_multiplicity(top.f_string([1, 3, 4]).lusztig_involution().weight()) == 4
    assert LusztigDataCrystal("A2").highest_weight_crystal((2000, 2000)).weight_multiplicity((0, 0)) == 2001
    assert LusztigDataCrystal("E8").highest_weight_crystal([1] + [0] * 7).weight_multiplicity([0] * 8) == 35


def test_refused_weights():
    B = LusztigDataCrystal("B2")
    half = RootSystem("B2").ambient_space()([QQ(1) / 2, 0])
    for la in ((1, -1), (QQ(1) / 2, 0), half, -weight_of("B2", (1, 0))):
        with pytest.raises(ValueError, match="dominant integral"):
            B.highest_weight_crystal(la)
    for cause, la in (
        ("length", (1,)),
        ("another Cartan type", weight_of("C2", (1, 0))),
        ("integer", (1.5, 0)),
    ):
        with pytest.raises((ValueError, TypeError), match=cause):
            B.tensor_product_multiplicities((1, 0), la)
    V = B.highest_weight_crystal((1, 0))
    for other in (crystals.Tableaux("B2", shape=[2]), B.highest_weight_crystal((2, 0))):
        with pytest.raises(ValueError, match="another highest weight"):
            V(other.highest_weight_vector())
        with pytest.raises(ValueError, match="another highest weight"):
            V.isomorphism(other)
    with pytest.raises(ValueError, match="not a finite"):
        V.isomorphism(B)


def product_formula(cartan_type, box):
    """The coefficients of the product of 1 / (1 - x^beta), inside a box."""
    series = dict.fromkeys(product(*(range(side + 1) for side in box)), 0)
    series[(0,) * len(box)] = 1
    for root in RootSystem(cartan_type).root_lattice().positive_roots():
        step = [int(root[i]) for i in CartanType(cartan_type).index_set()]
        for point in series:
            series[point] += series.get(tuple(a - b for a, b in zip(point, step)), 0)
    return series


@pytest.mark.parametrize(
    "cartan_type, box",
    [
        ("A1", (3,)),
        ("A3", (3, 4, 3)),
        ("B3", (2, 3, 4)),
        ("C3", (3, 3, 2)),
        ("G2", (9, 6)),
        ("D4", (2, 3, 2, 1)),
    ]
    + [("F4", (1, 2, 3, 2)), ("E6", (1, 1, 1, 2, 1, 1)), ("A2xB2", (2, 1, 2, 2))],
)
def test_weight_spaces_against_the_product_formula(cartan_type, box):
    B, lattice = random_crystal(cartan_type, 3), RootSystem(cartan_type).root_lattice()
    for point, size in product_formula(cartan_type, box).items():
        mu = -lattice.sum(c * lattice.simple_root(i) for i, c in enumerate(point, 1))
        S = B.weight_space(mu)
        elements = list(iter(S))
        assert S.cardinality() == len(elements) == len(set(elements)) == size
        assert [S.unrank(k) for k in range(size)] == elements
        assert all(b in S for b in elements) and pairings(elements[-1].weight()) == pairings(mu)
    Suite(S).run(raise_on_failure=True)


def test_large_weight_spaces_are_never_listed():
    box = (8,) * 5
    lattice = RootSystem("D5").root_lattice()
    S = LusztigDataCrystal("D5").weight_space(-8 * lattice.sum(lattice.simple_roots()))
    assert S.cardinality() == product_formula("D5", box)[box]
    assert S.random_element() in S and next(iter(S)) in S
    assert LusztigDataCrystal("A2").weight_space((-(10**30), -(10**30))).cardinality() == 10**30 + 1
    lattice = RootSystem("A60").root_lattice()
    assert LusztigDataCrystal("A60").weight_space(-lattice.sum(lattice.simple_roots())).cardinality() == 2**59


def test_random_elements_are_uniform():
    S = LusztigDataCrystal("B3").weight_space(-RootSystem("B3").root_lattice().highest_root())
    set_random_seed(0)
    size = int(S.cardinality())
    counts = Counter(S.random_element() for _ in range(400 * size))
    assert set(counts) == set(S)
    assert all(320 < count < 480 for count in counts.values())  # four standard deviations


@pytest.mark.filterwarnings("ignore:no element of B")
def test_weights_outside_the_cone():
    B, alpha = LusztigDataCrystal("A2"), RootSystem("A2").root_lattice().simple_roots()
    for mu in (alpha[1], alpha[1] - alpha[2], -weight_of("A2", (1, 0)), (QQ(1) / 2, 0)):
        S = B.weight_space(mu)
        assert S.cardinality() == 0 and list(S) == [] and B.an_element() not in S
        with pytest.raises(ValueError, match="no element"):
            S.random_element()


@pytest.mark.parametrize(
    "cartan_type, la, mu",
    [
        ("A2", (2, 1), (1, 3)),
        ("A3", (1, 1, 1), (0, 1, 1)),
        ("B3", (0, 1, 1), (1, 0, 1)),
        ("C3", (1, 0, 0), (1, 1, 1)),
        ("D4", (0, 1, 0, 0), (1, 0, 1, 1)),
        ("G2", (1, 1), (2, 0)),
        ("F4", (1, 0, 0, 0), (0, 0, 1, 0)),
        ("E6", (1, 0, 0, 0, 0, 0), (0, 0, 1, 0, 0, 0)),
    ],
)
def test_tensor_products(cartan_type, la, mu):
    B = random_crystal(cartan_type, 4)
    expected = {
        weight_of(cartan_type, map(int, pairings(nu))): n
        for nu, n in character(cartan_type, la) * character(cartan_type, mu)
    }
    assert B.tensor_product_multiplicities(la, mu) == expected == B.tensor_product_multiplicities(mu, la)
    for nu, multiplicity in expected.items():
        elements = B.tensor_product_elements(la, mu, nu)
        assert len(set(elements)) == multiplicity
        for b, i in product(elements, B.index_set()):
            assert b.epsilon(i) <= la[i - 1] and b.epsilon_star(i) <= mu[i - 1]
            assert pairings(b.weight())[i - 1] == nu[i] - la[i - 1] - mu[i - 1]
    assert B.tensor_product_elements(la, mu, [9] * len(la)) == []


def test_one_multiplicity_in_a_reducible_type():
    expected = 1
    for name, la in (("B3", (1, 1, 2)), ("G2", (2, 1))):
        ring = WeylCharacterRing(name, style="coroots")
        expected *= ring(*la).weight_multiplicities()[ring.space().zero()]
    V = LusztigDataCrystal("B3xG2").highest_weight_crystal(la := (1, 1, 2, 2, 1))
    content = tuple(map(int, V.weight_space(0).an_element().content()))
    assert V.weight_multiplicity(0) == formulas.multiplicity(V._engine.data, la, content, 10**6) == expected
