"""Linear forms, cones and polytopes, against Sage's crystals and the classical counts."""

from functools import partial
from importlib.util import find_spec
from itertools import product
from operator import eq, ge, mul

import numpy
import ppl
import pytest
from doctest_environment import (
    CartanType,
    DiGraph,
    GelfandTsetlinPatterns,
    Polyhedron,
    RootSystem,
    WeylGroup,
    crystals,
    vector,
)
from sage_models import model
from slow import with_slow_ones
from support import random_crystal, random_elements

from sage_pbw_crystals import ConvexOrder, LusztigDataCrystal, simply_braided_words

L = LusztigDataCrystal
WEIGHTS = [
    ("A1", (3,)),
    ("A3", (1, 0, 2)),
    ("B2", (1, 2)),
    ("B3", (1, 0, 1)),
    ("C3", (0, 1, 1)),
    ("D4", (1, 0, 0, 1)),
    ("G2", (1, 1)),
    ("A1xG2", (1, 1, 0)),
]


def integral_points(polytope):
    """Slice one coordinate at a time in Sage's polyhedra library. Sage's search of the box takes too long."""
    size = polytope.ambient_dim()
    whole = ppl.C_Polyhedron(size, "universe")
    for rows, relation in ((polytope.inequalities_list(), ge), (polytope.equations_list(), eq)):
        for row in rows:
            whole.add_constraint(relation(ppl.Linear_Expression(row[1:], row[0]), 0))
    slices = {} if polytope.is_empty() else {(): whole}
    for x in map(ppl.Variable, range(size)):
        above, slices = slices, {}
        for point, part in above.items():
            low, high = part.minimize(+x), part.maximize(+x)
            for n in range(-(-low["inf_n"] // low["inf_d"]), high["sup_n"] // high["sup_d"] + 1):
                slices[(*point, n)] = ppl.C_Polyhedron(part)
                slices[(*point, n)].add_constraint(x == n)
    return set(slices)


@pytest.mark.parametrize("seed", [0, 1])
@pytest.mark.parametrize("name", ["A1", "A5", "B2", "B4", "C4", "D5", "F4", "G2", "E6"])
def test_forms_against_sages_pbw_crystal(name, seed):
    B, P = random_crystal(name, seed), model("PBW", name)
    forms = {(i, star): B.epsilon_forms(i, star) for i in B.index_set() for star in (False, True)}
    for b in random_elements(B, 4 if name == "E6" else 12):
        p = P(b.lusztig_datum(), B.long_word())
        for (i, star), found in forms.items():
            largest = max(sum(map(mul, form, b.lusztig_datum())) for form in found)
            assert largest == (p.star() if star else p).epsilon(i)


@pytest.mark.parametrize("word", ["121212", "212121"])
def test_forms_in_g2_on_a_whole_box(word):
    B = L("G2", word)
    for i, star in product((1, 2), (False, True)):
        forms = [tuple(map(int, form)) for form in B.epsilon_forms(i, star)]
        for datum in product((0, 1, 3), repeat=6):
            expected = B(datum).epsilon_star(i) if star else B(datum).epsilon(i)
            assert max(sum(map(mul, form, datum)) for form in forms) == expected


@pytest.mark.parametrize(
    "name, counts",
    [
        ("A5", [5, 4, 3, 2, 1]),
        ("D5", [13, 9, 5, 1, 1]),
        ("E6", [1, 1, 2, 9, 27, 98]),
        ("E7", [1, 1, 2, 9, 27, 98, 883]),
    ],
)
def test_known_numbers_of_forms(name, counts):
    assert sorted(len(L(name).epsilon_forms(i, star=True)) for i in L(name).index_set()) == sorted(counts)


@pytest.mark.parametrize("seed", with_slow_ones([0, 1], 0))
@pytest.mark.parametrize("name, la", WEIGHTS)
def test_lattice_points(name, la, seed):
    B, word = random_crystal(name, seed), ConvexOrder.random(name, seed + 2).word()
    paths = crystals.LSPaths(RootSystem(name).weight_space().from_vector(vector(la)))
    strings = {tuple(path.string_parameters(word)) for path in paths}
    polytope = B.string_polytope(la, word)
    assert integral_points(polytope) == strings
    assert polytope == Polyhedron(ieqs=B.string_inequalities(la, word)) == polytope & B.string_cone(word)
    assert integral_points(B.lusztig_polytope(la)) == {
        b.lusztig_datum() for b in B.highest_weight_crystal(la)
    }
    for nu, count in B.tensor_product_multiplicities(la, la).items():
        found = integral_points(B.tensor_product_polytope(la, la, nu))
        assert len(found) == count and found == {
            b.lusztig_datum() for b in B.tensor_product_elements(la, la, nu)
        }


@pytest.mark.parametrize(
    "name, la", [("F4", (0, 0, 0, 1)), ("E6", (0, 1, 0, 0, 0, 0)), ("C5", (0, 1, 0, 0, 0))]
)
def test_inequalities_in_higher_rank(name, la):
    """Each lattice point next to a string parameter of the paths is one too, or breaks an inequality."""
    B = random_crystal(name, 1)
    paths = crystals.LSPaths(RootSystem(name).weight_space().from_vector(vector(la)))
    strings = {tuple(path.string_parameters(B.long_word())) for path in paths}
    data = {b.lusztig_datum() for b in B.highest_weight_crystal(la)}
    for points, rows in ((strings, B.string_inequalities(la)), (data, B.lusztig_inequalities(la))):
        moves = product(points, range(len(B.long_word())), (-1, 0, 1))
        near = list({(*point[:k], point[k] + step, *point[k + 1 :]) for point, k, step in moves})
        values = numpy.array([(1, *point) for point in near], dtype=int) @ numpy.array(rows, dtype=int).T
        assert {point for point, row in zip(near, values) if row.min() >= 0} == points


def test_the_two_factors_have_their_own_bounds():
    B, la, mu = random_crystal("B3", 1), (2, 0, 1), (0, 1, 1)
    for nu in [*B.tensor_product_multiplicities(la, mu), (9, 9, 9), (0, 0, 1)]:
        expected = {b.lusztig_datum() for b in B.tensor_product_elements(la, mu, nu)}
        polytope = B.tensor_product_polytope(la, mu, nu)
        assert integral_points(polytope) == expected
        assert polytope == Polyhedron(ieqs=B.tensor_product_inequalities(la, mu, nu))


@pytest.mark.parametrize(
    "name", ["A3", "B3", "C3", "G2", CartanType("B2").relabel({1: "b", 2: "a"})], ids=str
)
def test_the_string_cone_has_exactly_the_string_parameters(name):
    B = random_crystal(name, 3)
    for word in (B.long_word(), ConvexOrder.random(name, 4).word()[:-1], ()):
        rows = [tuple(map(int, row[1:])) for row in B.string_inequalities(word=word)]
        for point in product(range(3 if len(word) > 6 else 4), repeat=len(word)):
            try:
                is_string = B.from_string_parameters(point, word) is not None
            except ValueError:
                is_string = False
            assert all(sum(map(mul, row, point)) >= 0 for row in rows) == is_string
        assert B.string_cone(word).dim() == len(word)


def test_gelfand_tsetlin_patterns():
    """For the word (1)(21)(321), the parameters are partial sums of the differences between adjacent rows."""
    expected = set()
    for pattern in GelfandTsetlinPatterns(top_row=[4, 2, 1, 0]):
        rows = pattern[::-1]
        blocks = (
            [sum(rows[k][t] - rows[k - 1][t] for t in range(j)) for j in range(k, 0, -1)] for k in (1, 2, 3)
        )
        expected.add(tuple(entry for block in blocks for entry in block))
    assert integral_points(L("A3").string_polytope((2, 1, 1), "121321")) == expected


@pytest.mark.parametrize("name, la", [("A2", (1, 2)), ("C2", (1, 1)), ("G2", (1, 0)), ("B3", (0, 0, 1))])
def test_ehrhart_counts(name, la):
    B, space = random_crystal(name, 0), RootSystem(name).ambient_space()
    weight = space.sum(n * space.fundamental_weight(i) for i, n in enumerate(la, 1))
    for polytope, k in product((B.string_polytope(la), B.lusztig_polytope(la)), (2, 3)):
        assert len(integral_points(k * polytope)) == space.weyl_dimension(k * weight)


def test_jobs_past_the_limits_are_refused():
    with pytest.raises(ValueError, match="form_limit"):
        L("E8").epsilon_forms(8, star=True)
    with pytest.raises(ValueError, match="vertex_limit.*_inequalities"):
        L("E6").string_polytope([1] * 6)
    try:
        L.options.form_limit = 97
        with pytest.raises(ValueError, match="more than 97"):
            L("E6").string_inequalities()
    finally:
        L.options._reset()
    assert len(L("E6").string_inequalities()) == 138


@pytest.mark.parametrize("name", ["A1", "A4", "B3", "D5", "E6", "F4", "G2", "A2xA2"])
def test_words_from_quivers(name):
    edges = [(i, j) for i, j, _ in CartanType(name).dynkin_diagram().edge_iterator() if i < j]
    for steps in product((1, -1), repeat=len(edges)):
        arrows = {edge[::step] for edge, step in zip(edges, steps)}
        order = ConvexOrder.from_quiver(name, arrows)
        assert order.is_adapted() and order is ConvexOrder.from_quiver(name, DiGraph(list(arrows)))
        for i in order.word():
            assert all(start != i for start, _ in arrows)
            arrows = {arrow[::-1] if i in arrow else arrow for arrow in arrows}


def test_adapted_words_and_bad_quivers():
    # Each orientation has one commutation class of adapted words.
    for name, orientations in (("A4", 8), ("D4", 8), ("B3", 4)):
        assert (
            sum(ConvexOrder(name, word).is_adapted() for word in simply_braided_words(name, []))
            == orientations
        )
    for cause, arrows in [
        ("has 0", [(1, 2)]),
        ("has 2", [(1, 2), (2, 1), (2, 3)]),
        ("no edge", [(1, 2), (1, 3)]),
        ("unknown node", [(1, 2), (2, 4)]),
    ]:
        with pytest.raises(ValueError, match=cause):
            ConvexOrder.from_quiver("A3", arrows)


def test_back_ends():
    B, has_normaliz = LusztigDataCrystal("B2"), find_spec("PyNormaliz") is not None
    makers = [B.string_cone, partial(B.string_polytope, (1, 1)), partial(B.lusztig_polytope, (0, 3))]
    makers.append(partial(B.tensor_product_polytope, (2, 2), (2, 2), (2, 2)))
    assert {make().backend() for make in makers} == {"normaliz" if has_normaliz else "ppl"}
    assert B.an_element().polytope().backend() == "ppl"
    for make in [*makers, B((1, 2, 0, 1)).polytope]:
        for backend in ["ppl", "field", "normaliz"][: 2 + has_normaliz]:
            assert make(backend=backend).backend() == backend and make(backend=backend) == make()
        for backend in ["fast", "normaliz"][: 2 - has_normaliz]:
            with pytest.raises(ValueError, match="back end"):
                make(backend=backend)


@pytest.mark.skipif(find_spec("PyNormaliz") is None, reason="Normaliz is absent")
def test_lattice_points_in_rank_three():
    B = LusztigDataCrystal("B3")
    points = {tuple(point) for point in B.string_polytope((1, 1, 1)).integral_points()}
    assert points == {tuple(b.string_parameters()) for b in B.highest_weight_crystal((1, 1, 1))}


@pytest.mark.parametrize("word", ["2132", (2, 1, 3, 2), WeylGroup("A3").from_reduced_word([2, 1])], ids=str)
def test_a_word_in_the_place_of_the_weight(word):
    B = LusztigDataCrystal("A3")
    with pytest.raises((TypeError, ValueError), match="takes a weight first, so give a word as word="):
        B.string_inequalities(word)
