"""The affine crystals B(lambda), against Sage's models of them."""

from collections import Counter
from itertools import islice, takewhile
from random import Random

import pytest
from affine_support import ALL, SMALL, affine_crystal, affine_type, varied_orders, walked
from doctest_environment import (
    QQ,
    Integer,
    KleshchevPartitions,
    Partition,
    PartitionTuple,
    RootSystem,
    crystals,
    oo,
    set_random_seed,
)
from sage.misc import sage_unittest
from slow import with_slow_ones
from support import chi_square

from sage_pbw_crystals import TooLarge, check_isomorphism

NAMED = [name for name in SMALL if name != "relabelled"] + ["B3~1", "A5~2"]
CONVENTIONS = ["left regular", "left restricted", "right regular", "right restricted"]
B = affine_crystal("A2~1")
P = B.weight_lattice_realization()
La = P.fundamental_weights()


def down_to(crystal, depth):
    return list(takewhile(lambda b: b.height() <= depth, crystal))


def paths(V):
    return crystals.LSPaths(V.cartan_type().root_system().weight_space(extended=True)(V.highest_weight()))


def test_the_confirmed_sizes_of_the_levels():
    V = affine_crystal("A1~1").highest_weight_crystal((1, 1))
    sizes = [1, 2, 2, 4, 6, 8, 12, 16, 22, 30, 40]
    assert [b.height() for b in down_to(V, 10)] == [k for k, n in enumerate(sizes) for _ in range(n)]
    assert V.q_dimension(prec=11).list() == sizes


@pytest.mark.parametrize("name", ALL)
def test_it_is_the_part_of_b_infinity_that_the_starred_strings_allow(name):
    ambient = affine_crystal(name)
    nodes = ambient.index_set()
    la = [1, *[0] * (len(nodes) - 2), 2]
    V = ambient.highest_weight_crystal(la)
    depth = 7 if name in SMALL else 3
    everything = down_to(ambient, depth)
    expected = [b for b in everything if all(b.epsilon_star(i) <= n for i, n in zip(nodes, la))]
    assert [v.lift() for v in down_to(V, depth)] == expected == [b for b in everything if b in V]
    sizes = Counter(b.height() for b in expected)
    assert V.q_dimension(prec=depth + 1).list() == [sizes[k] for k in range(depth + 1)]


def test_the_order_of_listing_is_frozen():
    V = affine_crystal("A2~2").highest_weight_crystal((1, 1))
    queue = [V.highest_weight_vector()]
    for b in queue:
        queue += filter(None, map(b.f, V.index_set())) if b.height() < 7 else []
    assert down_to(V, 7) == list(dict.fromkeys(queue))


@pytest.mark.parametrize("name", with_slow_ones(NAMED, *NAMED[5:]))
def test_against_paths_monomials_and_rigged_configurations(name):
    ambient = affine_crystal(name, varied_orders(name)[2])
    V = ambient.highest_weight_crystal([1, *[0] * (len(ambient.index_set()) - 2), 2])
    la = V.highest_weight()
    models = paths(V), crystals.NakajimaMonomials(la), crystals.RiggedConfigurations(la)
    v = walked(V, 9, Random(0))
    assert V.isomorphism(models[0])(v).weight() == la.parent().root_system.weight_space(extended=True)(
        v.weight()
    )
    for C in models:
        assert check_isomorphism(V, C, 4, samples=1, walk_length=12)
        x = V.isomorphism(C)(v)
        assert x == C.module_generators[0].f_string(v.to_highest_weight()[1][::-1])
        assert V(x) == v and ambient(x) == v.lift()


@pytest.mark.parametrize(
    "la, model",
    [
        ((1, 1, 0), lambda: crystals.GeneralizedYoungWalls(2, La[0] + La[1])),
        ((1, 0, 0), lambda: crystals.KyotoPathModel(crystals.KirillovReshetikhin("A2~", 1, 1), La[0])),
        (
            (0, 1, 1),
            lambda: crystals.KyotoPathModel(crystals.KirillovReshetikhin("A2~", 1, 2), La[1] + La[2]),
        ),
        *(((1, 0, 0), lambda c=c: KleshchevPartitions(3, [0], convention=c)) for c in CONVENTIONS),
        *(((1, 2, 0), lambda c=c: KleshchevPartitions(3, [1, 0, 1], convention=c)) for c in CONVENTIONS),
    ],
)
def test_against_walls_kyoto_paths_and_multipartitions(la, model):
    V = B.highest_weight_crystal(la)
    C = model()
    assert check_isomorphism(V, C, 4, samples=1, walk_length=15)
    v = walked(V, 12, Random(1))
    x = V.isomorphism(C)(v)
    assert x.parent() is C and V(x) == v and B(x) == v.lift()
    for other in B, B.highest_weight_crystal((0, 0, 1)):
        with pytest.raises(ValueError, match="another highest weight|not a model of B.infinity"):
            other.isomorphism(C)
    with pytest.raises(ValueError, match="another highest weight"):
        B.highest_weight_crystal((2, 2, 2))(x)


@pytest.mark.parametrize("convention", CONVENTIONS)
@pytest.mark.parametrize("multicharge", [[0], [2, 0]])
def test_the_multipartitions_of_one_size_are_the_elements_of_one_height(multicharge, convention):
    V = B.highest_weight_crystal([multicharge.count(i) for i in range(3)])
    found = [V(x) for x in KleshchevPartitions(3, multicharge, size=5, convention=convention)]
    assert sorted(found) == sorted(v for v in down_to(V, 5) if v.height() == 5)


def test_the_mullineux_map():
    V = B.highest_weight_crystal((1, 0, 0))
    K = KleshchevPartitions(3, [0], convention="left regular")
    psi = V.isomorphism(K)
    negation = V.automorphism({1: 2, 2: 1})
    assert psi(negation(V(K([7, 2])))) == Partition([4, 3, 1, 1])
    for v in down_to(V, 8):
        assert list(psi(negation(v))) == list(psi(v).mullineux_conjugate())


@pytest.mark.parametrize(
    "name, sigma",
    [
        ("A1~1", {0: 1, 1: 0}),
        ("A3~1", {0: 1, 1: 2, 2: 3, 3: 0}),
        ("D4~1", {0: 3, 3: 4, 4: 0}),
        ("D3~2", {0: 2, 2: 0}),
        ("relabelled", {1: 2, 2: 1}),
        ("E6~1", {0: 1, 1: 6, 6: 0, 2: 3, 3: 5, 5: 2}),
    ],
)
def test_a_symmetry_renames_the_operators(name, sigma):
    ambient = affine_crystal(name)
    nodes = ambient.index_set()
    rng = Random(2)
    V = ambient.highest_weight_crystal([10**20 * k for k in range(len(nodes))])
    for crystal in ambient, V:
        phi = crystal.automorphism(sigma)
        b = crystal.highest_weight_vector()
        image = phi.codomain().highest_weight_vector()
        for i in rng.choices(nodes, k=20):
            power = 10**20 if crystal is ambient else (b.phi(i) + 1) // 2
            b = b.f(i, power)
            image = image.f(sigma.get(i, i), power)
        assert phi(b) == image and phi.inverse()(image) == b == phi.preimage(image)
        assert [image.phi(sigma.get(i, i)) for i in nodes] == [b.phi(i) for i in nodes]


def test_the_ways_to_give_a_highest_weight():
    V = B.highest_weight_crystal((2, 0, 1))
    system = B.cartan_type().root_system()
    spaces = P, system.weight_lattice(), system.weight_space(), system.weight_space(extended=True)
    weights = [2 * space.fundamental_weight(0) + space.fundamental_weight(2) for space in spaces]
    weights += [[Integer(2), 0, 1], "2*Lambda[0] + Lambda[2]"]
    assert all(B.highest_weight_crystal(la) is V for la in weights) and B.highest_weight_crystal(2, 0, 1) is V


@pytest.mark.parametrize("name", ["A2~1", "A2~2", "A2~2*", "D4~3"])
def test_the_multiple_of_delta_is_kept(name):
    space = affine_crystal(name).weight_lattice_realization()
    la = space.fundamental_weight(0) - 3 * space.null_root()
    V = affine_crystal(name).highest_weight_crystal(la)
    assert V.highest_weight() == la and V[1].weight() == la - space.simple_root(0)
    assert V.weight_space(V[1].weight()).list() == [V[1]]


def test_random_elements_of_a_height_are_uniform():
    V = affine_crystal("A2~2").highest_weight_crystal((1, 1))
    level = {v: 1 for v in down_to(V, 6) if v.height() == 6}
    set_random_seed(0)
    assert abs(chi_square(Counter(V.random_element(6) for _ in range(200)), level)) < 3.5
    with pytest.raises(TooLarge, match="listing_limit"):
        V.random_element(10**20)


def test_only_level_zero_is_finite():
    V = B.highest_weight_crystal(2 * P.null_root())
    assert V.is_finite() and V.list() == list(V.lowest_weight_vectors()) and V.cardinality() == 1
    assert V.weight_multiplicity(2 * P.null_root()) == 1 and V.weight_multiplicity(P.null_root()) == 0
    W = B.highest_weight_crystal((1, 0, 0))
    assert W.cardinality() == oo and len(list(islice(W, 500))) == 500
    assert W[1].to_lowest_weight([1, 2])[0] == W[1].f_string([1, 2, 2, 1])


@pytest.mark.parametrize("name", ["A2~2*", "G2~1"])
def test_sages_test_suite(name):
    V = affine_crystal(name).highest_weight_crystal([1] * affine_type(name).rank())
    for parent in V, V.demazure_crystal("10"), V.weight_space(content=V[20].content()):
        sage_unittest.TestSuite(parent).run(raise_on_failure=True)


V = B.highest_weight_crystal((1, 0, 0))
BAD_INPUT = [
    ("3 coefficients and not 2.*special node 0", lambda: B.highest_weight_crystal((1, 0))),
    (
        "finite type.*special node 0",
        lambda: B.highest_weight_crystal(RootSystem("A2").weight_lattice().rho()),
    ),
    ("finite type.*special node 0", lambda: B.highest_weight_crystal(RootSystem("A2").ambient_space().rho())),
    ("another Cartan type", lambda: B.highest_weight_crystal(RootSystem("C2~").weight_lattice().rho())),
    ("dominant integral", lambda: B.highest_weight_crystal((1, -1, 0))),
    ("integer", lambda: B.highest_weight_crystal((1.0, 0, 0))),
    ("partition is no affine weight", lambda: B.highest_weight_crystal(Partition([2, 1, 1]))),
    (
        "1/2 times delta",
        lambda: B.highest_weight_crystal(RootSystem("A2~").weight_space(extended=True).null_root() / QQ(2)),
    ),
    ("epsilon_star.1. exceeds 0", lambda: V("[α1]")),
    ("plain partition.*KleshchevPartitions", lambda: V(Partition([2, 1]))),
    ("plain partition.*KleshchevPartitions", lambda: B(PartitionTuple([[1], [2]]))),
    ("another Cartan type", lambda: B(KleshchevPartitions(4, [0])([1]))),
    ("not a model of any B.lambda", lambda: V.isomorphism(crystals.infinity.GeneralizedYoungWalls(2))),
    ("no lowest weight", lambda: V[1].to_lowest_weight()),
    ("no lowest weight", lambda: V.lowest_weight_vectors()),
    ("no symmetry", lambda: V.automorphism({0: 1})),
    ("no symmetry", lambda: affine_crystal("A2~2").automorphism({0: 1, 1: 0})),
    ("not reduced", lambda: V.demazure_crystal("00")),
    ("height= is for B.infinity", lambda: check_isomorphism(V, V, 1, height=100)),
]


@pytest.mark.parametrize("cause, call", BAD_INPUT)
def test_bad_input_is_refused_with_the_cause(cause, call):
    with pytest.raises((TypeError, ValueError), match=cause):
        call()
