"""The crystal inside Sage's category framework."""

import sys
from collections import Counter
from itertools import islice, product

import pytest
from doctest_environment import (
    ZZ,
    HighestWeightCrystals,
    Hom,
    InfiniteEnumeratedSets,
    PowerSeriesRing,
    RootSystem,
    crystals,
    dumps,
    loads,
    prod,
    tensor,
)
from sage.categories.crystals import CrystalHomset
from sage_models import model
from support import pairings, random_elements, random_string

from sage_pbw_crystals import LusztigDataCrystal

B = LusztigDataCrystal("A2")
u = B.highest_weight_vector()
REALIZATIONS = [RootSystem("A2").ambient_space(), RootSystem("A2").weight_lattice()]


def test_category():
    assert B in HighestWeightCrystals() & InfiniteEnumeratedSets()


def test_subcrystals():
    assert B.subcrystal(max_depth=3, category=HighestWeightCrystals()).cardinality() == 13
    assert B.subcrystal(max_depth=10).cardinality() == 161
    assert LusztigDataCrystal("G2").subcrystal(max_depth=7).cardinality() == 116
    assert {x.value for x in u.subcrystal(index_set=[1], max_depth=2)} == {u, u.f(1), u.f(1, 2)}


@pytest.mark.parametrize("cartan_type", ["A3", "C2", "G2"])
def test_graph_iteration_and_q_dimension(cartan_type):
    C = LusztigDataCrystal(cartan_type)
    graph = C.digraph(depth=5)
    assert graph.is_isomorphic(model("Tableaux", cartan_type).digraph(depth=5), edge_labels=True)
    q = PowerSeriesRing(ZZ, "q", default_prec=6).gen()
    series = prod(
        1 / (1 - q ** root.height()) for root in RootSystem(cartan_type).root_lattice().positive_roots()
    )
    assert C.q_dimension(prec=6).list() == series.list()[:6]
    first = list(islice(C, graph.order()))
    assert set(first) == set(graph)
    assert Counter(b.height() for b in first) == dict(enumerate(series.list()[:6]))


def test_lazy_q_dimension():
    series = B.q_dimension()
    assert [series[k] for k in range(5)] == [1, 2, 4, 6, 9]


def test_hom_and_kashiwara_embedding():
    E = crystals.elementary.B("A2", 1)
    T = E.tensor(B)
    assert isinstance(Hom(B, T), CrystalHomset)
    psi = B.crystal_morphism({u: T(E(0), u)})
    for b in islice(B, 30):
        assert psi(b) == T(E(-b.epsilon_star(1)), b.e_star(1, b.epsilon_star(1)))


def test_virtualization():
    G, D = LusztigDataCrystal("G2"), LusztigDataCrystal("D4")
    top, orbits = G.highest_weight_vector(), {1: (2,), 2: (1, 3, 4)}
    psi = G.crystal_morphism(
        {top: D.highest_weight_vector()}, codomain=D, virtualization=orbits, scaling_factors={1: 1, 2: 1}
    )
    for seed in range(10):
        b = top.f_string(random_string(G, 25, seed))
        folded = [c for c, times in zip(b.lusztig_datum(), (1, 3) * 3) for _ in range(times)]
        assert psi(b).lusztig_datum((2, 1, 3, 4) * 3) == tuple(folded)


@pytest.mark.parametrize("space", REALIZATIONS)
def test_tensor_with_a_weight(space):
    T, C = crystals.elementary.T("A2", space.rho()), crystals.elementary.Component("A2")
    t, c = T.module_generators[0], C.module_generators[0]
    assert (t.tensor(u).phi(1), t.tensor(u.f(1)).phi(1)) == (1, 0)
    assert len(list(crystals.TensorProduct(C, T, B, generators=[[c, t, u]]).subcrystal(max_depth=9))) == 8
    R = crystals.elementary.R("A2", space.rho())
    cut = R.tensor(B).subcrystal(generators=[R.module_generators[0].tensor(u)], max_depth=9)
    assert {x.value[1] for x in cut} == {b.lift() for b in B.highest_weight_crystal((1, 1))}


@pytest.mark.parametrize("space", REALIZATIONS)
@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("name", ["B", "T", "R", "Component"])
def test_tensor_products_follow_the_tensor_rule(name, side, space):
    E = getattr(crystals.elementary, name)("A2", *{"B": [1], "Component": []}.get(name, [space.rho()]))
    for b, i in product(random_elements(B, 8), (1, 2)):
        left, right = [E.module_generators[0], b][::side]
        x = left.tensor(right)
        on_left, on_right = (pairings(factor.weight())[i - 1] for factor in (left, right))
        assert x.epsilon(i) == max(right.epsilon(i), left.epsilon(i) - on_right)
        assert x.phi(i) == max(left.phi(i), right.phi(i) + on_left)
        assert pairings(x.weight())[i - 1] == on_left + on_right
        lowered = [left.f(i), right] if left.epsilon(i) >= right.phi(i) else [left, right.f(i)]
        raised = [left.e(i), right] if left.epsilon(i) > right.phi(i) else [left, right.e(i)]
        for image, factors in ((x.f(i), lowered), (x.e(i), raised)):
            assert image is None if any(y is None for y in factors) else list(image) == factors
        assert list(loads(dumps(x)))[side == 1] == b


def test_one_factor_tensor_product():
    T = crystals.TensorProduct(B)
    x, b = T(u).f_string([1, 2, 2]), u.f_string([1, 2, 2])
    assert x[0] == b and (x.epsilon(2), x.phi(1), x.weight()) == (b.epsilon(2), b.phi(1), b.weight())
    assert T.highest_weight_vectors() == (T(u),)


@pytest.mark.parametrize(
    "call",
    [B.list, B.digraph, B.plot, B.lowest_weight_vectors, u.to_lowest_weight]
    + [lambda f=f: f(B) for f in (list, len, sorted)]
    + [lambda: tuple(B)] * (sys.version_info < (3, 14)),  # since then, tuple() does not ask for a length
)
def test_what_would_hang_raises(call):
    with pytest.raises((ValueError, NotImplementedError), match="finite"):
        call()


def test_iteration_that_can_stop_is_left_alone():
    assert len(set(islice(B, 5000))) == len(dict(zip(B, range(5000)))) == 5000
    assert len(list(islice(B.quantum_group().PBW().basis(), 3000))) == 3000
    assert next(b for b in B if b.height() == 40).height() == 40
    assert len(set(B.__iter__(max_depth=30))) == B.subcrystal(max_depth=30).cardinality()


@pytest.mark.parametrize("name", ["B", "T", "R"])
def test_phi_does_not_depend_on_how_the_product_was_built(name):
    E = getattr(crystals.elementary, name)("A2", 1 if name == "B" else REALIZATIONS[1].rho())
    e = E.module_generators[0]
    on_e = pairings(e.weight())
    for left in (u, B.highest_weight_crystal((1, 1)).highest_weight_vector()):
        C = left.parent()
        T = C.tensor(E, generators=[[left, e]])
        for i in (1, 2):
            expected = max(left.phi(i), e.phi(i) + pairings(left.weight())[i - 1])
            for x in (T.module_generators[0], loads(dumps(T)).module_generators[0], tensor([C, E])(left, e)):
                assert x.phi(i) == expected
            for x in (left.tensor(e, e), C.tensor(E).tensor(E)(left, e, e), T.module_generators[0].tensor(e)):
                assert x.phi(i) == max(expected, e.phi(i) + pairings(left.weight())[i - 1] + on_e[i - 1])
