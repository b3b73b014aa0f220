"""Affine weight spaces and Demazure crystals, against the operators, products and Sage's own formulas."""

from collections import Counter, defaultdict
from random import Random

import pytest
from affine_support import (
    ALL,
    MIDDLE,
    SMALL,
    affine_crystal,
    affine_type,
    elements_within,
    null_root,
    random_reduced_word,
    varied_orders,
    walked,
    weight_space_sizes,
)
from doctest_environment import (
    ZZ,
    Integer,
    IntegrableRepresentation,
    Partitions,
    WeylGroup,
    crystals,
    set_random_seed,
)
from support import chi_square

from sage_pbw_crystals import TooLarge


def by_content(crystal, bound):
    spaces = defaultdict(set)
    for b in elements_within(crystal, bound):
        spaces[b.content()].add(b)
    return spaces


def past_delta(name, levels):
    return [levels * mark + 1 for mark in null_root(affine_type(name))]


@pytest.mark.parametrize("name", SMALL + MIDDLE)
def test_the_weight_spaces_of_b_infinity_are_those_that_the_operators_give(name):
    B = affine_crystal(name, varied_orders(name)[2])
    levels = 3 if len(B.index_set()) == 2 else 1
    bound = [levels * mark + (k == 1) for k, mark in enumerate(null_root(B.cartan_type()))]
    for content, elements in by_content(B, bound).items():
        S = B.weight_space(content=content)
        listed = list(S)
        assert len(listed) == S.cardinality() == len(elements) and set(listed) == elements
        assert S is B.weight_space(listed[0].weight()) and S.an_element() in elements
        assert S.unrank(len(listed) // 2) == listed[len(listed) // 2]
        assert listed[0] in S and listed[0].f(0) not in S


@pytest.mark.parametrize("name", SMALL + MIDDLE)
def test_kostants_function_is_the_coefficient_of_the_product(name):
    bound = tuple(past_delta(name, 12 if affine_type(name).rank() == 2 else 3 if name in SMALL else 1))
    expected = weight_space_sizes(affine_type(name), bound)[bound]
    assert affine_crystal(name).weight_space(content=bound).cardinality() == expected


@pytest.mark.parametrize("shape", ["first", "last", "rho", "large"])
@pytest.mark.parametrize("name", SMALL + MIDDLE)
def test_the_weight_spaces_of_b_lambda_are_those_that_the_operators_give(name, shape):
    rank = affine_type(name).rank() - 1
    la = {
        "first": [1] + [0] * rank,
        "last": [0] * rank + [2],
        "rho": [1] * (rank + 1),
        "large": [10**20] + [1] * rank,
    }
    V = affine_crystal(name).highest_weight_crystal(la[shape])
    levels = (4 if rank == 1 else 2 if name in SMALL else 1) - (shape in ("rho", "large"))
    bound = past_delta(name, levels)
    spaces = by_content(V, bound)
    rng = Random(0)
    outside = [tuple(rng.randrange(n + 1) for n in bound) for _ in range(10)]
    for content in rng.sample(sorted(spaces), min(12, len(spaces))) + [max(spaces)] + outside:
        S = V.weight_space(content=content)
        assert S.list() == sorted(spaces[content]) and V.weight_multiplicity(content=content) == len(
            spaces[content]
        )
        assert S.is_empty() if not spaces[content] else S.an_element() in spaces[content]


@pytest.mark.parametrize(
    "name", ["A1~1", "A2~1", "C2~1", "G2~1", "B3~1", "D4~1", "A2~2", "A4~2", "A5~2", "D4~3"]
)
def test_multiplicities_are_those_of_sages_integrable_representations(name):
    B = affine_crystal(name)
    La = B.weight_lattice_realization().fundamental_weights()
    for la in La[0], La[0] + La[1]:
        V = B.highest_weight_crystal(la)
        theirs = IntegrableRepresentation(la)
        for levels in 2, 4:
            content = tuple(past_delta(name, levels))
            assert V.weight_multiplicity(content=content) == theirs.m(content)


@pytest.mark.parametrize("name", ["D3~2", "A2~2*", "A4~2*", "E6~2", "F4~1"])
def test_the_multiplicities_of_one_height_add_up_to_the_product_formula(name):
    """Sage's integrable representations fail in the first three types."""
    V = affine_crystal(name).highest_weight_crystal([1, *[0] * (affine_type(name).rank() - 2), 1])
    level = {V[0].content()}
    height = 30 if name in SMALL else 12
    for _ in range(height):
        lowered = {(*c[:k], c[k] + 1, *c[k + 1 :]) for c in level for k in range(len(c))}
        level = {content for content in lowered if V.weight_space(content=content)}
    assert (
        sum(V.weight_multiplicity(content=content) for content in level)
        == V.q_dimension(prec=height + 1)[height]
    )


def test_confirmed_multiplicities():
    assert (
        affine_crystal("A2~1").highest_weight_crystal((1, 2, 1)).weight_multiplicity(content=(1, 1, 1)) == 6
    )
    V = affine_crystal("A1~1").highest_weight_crystal((1, 0))
    delta = V.weight_lattice_realization().null_root()
    for n in 0, 1, 7, 100, 1000:
        assert V.weight_multiplicity(V.highest_weight() - n * delta) == Partitions(n).cardinality()


@pytest.mark.parametrize("name, rank", [("D4~1", 4), ("E7~1", 7), ("E8~1", 8)])
def test_the_basic_representation_counts_coloured_partitions(name, rank):
    V = affine_crystal(name).highest_weight_crystal([1] + [0] * rank)
    series = ZZ[["q"]]([Partitions(n).cardinality() for n in range(21)], 21) ** rank
    delta = null_root(V.cartan_type())
    assert V.weight_multiplicity(content=[20 * mark for mark in delta]) == series[20]
    assert len(V.weight_space(content=[2 * mark for mark in delta]).list()) == series[2]


def test_a_weight_far_from_the_dominant_chamber():
    """The translation by n alpha_1 takes Lambda_0 - 5 delta to this content."""
    n = Integer(10) ** 20
    V = affine_crystal("A1~1").highest_weight_crystal((1, 0))
    assert V.weight_multiplicity(content=(n**2 + 5, n**2 - n + 5)) == 7
    assert V.weight_multiplicity(content=(n**2 - 1, n**2 - n - 1)) == 0
    with pytest.raises(TooLarge, match="string_limit"):
        V.weight_space(content=(n**2, n**2 - n)).list()


@pytest.mark.parametrize("name", ALL)
def test_multiplicities_are_invariant_under_the_weyl_group(name):
    V = affine_crystal(name).highest_weight_crystal([1, *[0] * (affine_type(name).rank() - 2), 1])
    v = moved = walked(V, 12, Random(1))
    for i in random_reduced_word(V.cartan_type(), 30, Random(2)):
        moved = moved.s(i)
    S = V.weight_space(moved.weight())
    assert S.cardinality() == len(S.list()) == V.weight_multiplicity(v.weight()) and moved in S.list()


def test_a_content_of_finite_type_has_any_size():
    n = 10**20
    B = affine_crystal("A2~1")
    assert B.weight_space(content=(n, 0, n)).cardinality() == n + 1
    S = B.highest_weight_crystal((n, 0, 0)).weight_space(content=(n // 2, 0, 3))
    assert S.list() == [S.facade_for()[0][0].f(0, n // 2).f(2, 3)]


def test_weights_that_no_element_has():
    B = affine_crystal("A1~1")
    La = B.weight_lattice_realization().fundamental_weights()
    V = B.highest_weight_crystal((1, 0))
    spaces = (
        V.weight_space(La[1]),
        V.weight_space(2 * La[0]),
        B.weight_space(La[0]),
        B.weight_space(content=(-1, 2)),
    )
    assert all(S.list() == [] and S.cardinality() == 0 and V[0] not in S for S in spaces)
    with pytest.warns(UserWarning, match="content="):
        assert B.weight_space(B.weight_lattice_realization().null_root()).is_empty()


def test_a_weight_without_delta_is_refused():
    B = affine_crystal("A1~1")
    V = B.highest_weight_crystal((1, 0))
    for mu in (1, 0), "Lambda[0]", B.cartan_type().root_system().weight_lattice().fundamental_weight(0):
        with pytest.raises(ValueError, match="no multiple of delta.*content="):
            V.weight_multiplicity(mu)
    assert B.weight_space(0).list() == [B[0]]
    assert B.weight_space("-alpha[0] - 2*alpha[1]") is B.weight_space(content=(1, 2))


def test_huge_counts_are_refused_at_once():
    B = affine_crystal("A2~1")
    for crystal in B, B.highest_weight_crystal((1, 0, 0)):
        S = crystal.weight_space(content=[10**20] * 3)
        with pytest.raises(TooLarge, match="character_limit"):
            S.cardinality()
        assert not S.is_empty() and crystal[0] not in S
    with pytest.raises(TooLarge, match="character_limit"):
        B.highest_weight_crystal((10**21, 1, 1)).weight_multiplicity(content=(10**20, 1, 1))
    assert B.weight_space(content=[10**20] * 3).an_element().content() == (10**20,) * 3


def test_one_element_is_found_where_the_list_is_refused(options):
    V = affine_crystal("A1~1").highest_weight_crystal((1, 0))
    assert V.weight_space(content=(60, 60)).an_element().content() == (60, 60)
    options.listing_limit = 1000
    with pytest.raises(TooLarge, match="listing_limit"):
        V.weight_space(content=(60, 60)).list()


def test_random_elements_of_a_weight_are_uniform():
    S = affine_crystal("A2~2").weight_space(content=(4, 2))
    set_random_seed(0)
    assert abs(chi_square(Counter(S.random_element() for _ in range(300)), dict.fromkeys(S, 1))) < 3.5


def test_the_order_of_a_weight_space_of_b_infinity_is_frozen():
    assert list(map(repr, affine_crystal("A1~1").weight_space(content=(2, 2)))) == [
        "2[α1] + 2[-α1+δ]",
        "[α1] + δ1(1) + [-α1+δ]",
        "δ1(1,1)",
        "[α1+δ] + [-α1+δ]",
        "[α1] + [-α1+2δ]",
        "δ1(2)",
    ]


@pytest.mark.parametrize("name", SMALL[:-1] + ["D4~1", "E6~2"])
def test_demazure_crystals_are_those_of_their_definition(name):
    B = affine_crystal(name)
    V = B.highest_weight_crystal([1, *[0] * (len(B.index_set()) - 2), 1])
    word = random_reduced_word(B.cartan_type(), 4 if len(B.index_set()) == 2 else 7, Random(3))
    expected = {V[0]}
    for i in reversed(word):
        expected = {b.f(i, power) for b in expected for power in range(b.phi(i) + 1)}
    D = V.demazure_crystal(word)
    assert set(D) == expected and D.cardinality() == len(expected) == len(D.list())
    assert all((b in D) == (b.lift() in D) == (b in expected) for b in V[:150])
    assert [b.height() for b in D] == sorted(b.height() for b in expected)


def test_a_demazure_crystal_of_an_element_of_the_weyl_group():
    V = affine_crystal("C2~1").highest_weight_crystal((1, 1, 0))
    w = WeylGroup(["C", 2, 1]).from_reduced_word([2, 0, 1, 0, 2, 1])
    D = V.demazure_crystal(w)
    paths = crystals.LSPaths(["C", 2, 1], [1, 1, 0])
    theirs = paths.demazure_subcrystal(paths.module_generators[0], w.reduced_word())
    assert D is V.demazure_crystal("021201") and set(D) == {V(x.value) for x in theirs}


def test_large_demazure_crystals():
    B = affine_crystal("A1~1")
    assert B.highest_weight_crystal((3, 0)).demazure_crystal("10" * 20).cardinality() == 4**40
    V = B.highest_weight_crystal((10**20, 0))
    D = V.demazure_crystal("10")
    assert V[0].f(0, 10**19).f(1, 10**19) in D and V[0].f_string("0110") not in D
    with pytest.raises(TooLarge, match="character_limit"):
        D.cardinality()
