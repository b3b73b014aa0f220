"""BZ data against minima over Sage's MV polytopes and the tropical Pluecker relations, and the ways back."""

from itertools import permutations
from shutil import which

import pytest
from doctest_environment import QQ, RDF, CartanType, Polyhedron, RootSystem, crystals, vector
from support import least_values, random_crystal, random_elements

from sage_pbw_crystals import LusztigDataCrystal, TooLarge

L = LusztigDataCrystal
A = L("A2")


@pytest.mark.parametrize(
    "name", ["A1", "A3", "B2", "B3", "C3", "G2", pytest.param("D4", marks=pytest.mark.long)]
)
def test_the_values_are_minima_over_sages_polytope(name):
    B = random_crystal(name, 1)
    model = crystals.infinity.MVPolytopes(name)
    for b in random_elements(B, 2):
        polytope = model.element_class(model, b.lusztig_datum(), B.long_word()).polytope()
        values = least_values(polytope, name)
        assert b.bz_datum() == values
        moved = polytope + vector(QQ((k, 7)) for k in range(polytope.ambient_dim()))
        assert B.from_bz_datum(values) == B.from_polytope(moved) == b


@pytest.mark.parametrize(
    "cartan_type", ["A3", "C3", "D4", CartanType("A3").relabel({1: "c", 2: "a", 3: "b"})], ids=str
)
def test_the_tropical_pluecker_relations(cartan_type):
    B = random_crystal(cartan_type, 2)
    omega = RootSystem(cartan_type).coweight_lattice().fundamental_weights()
    alpha = RootSystem(cartan_type).root_lattice().simple_roots()
    orders = CartanType(cartan_type).coxeter_matrix()
    (b,) = random_elements(B, 1, seed=5)
    values = b.bz_datum()

    def M(word, i):
        return values[omega[i].weyl_action(list(word))]

    faces = [
        (w, i, j)
        for w in b.mv_vertices()
        for i, j in permutations(B.index_set(), 2)
        if orders[i, j] == 3 and all(alpha[k].weyl_action(list(w)).is_positive_root() for k in (i, j))
    ]
    assert faces
    for w, i, j in faces:
        sums = M(w, i) + M((*w, i, j), j), M((*w, j, i), i) + M(w, j)
        assert M((*w, i), i) + M((*w, j), j) == min(sums)


def test_a_huge_element_and_a_highest_weight_crystal():
    B = L("A1xG2")
    b = B([10**30 + k for k in range(7)])
    assert B.from_bz_datum(b.bz_datum()) == B.from_polytope(b.polytope()) == b
    V = A.highest_weight_crystal((1, 1))
    assert all(V.from_bz_datum(v.bz_datum()) == V.from_polytope(v.polytope()) == v for v in V)
    with pytest.raises(ValueError, match="not in this highest weight crystal"):
        V.from_bz_datum(A((2, 0, 0)).bz_datum())


@pytest.mark.parametrize("name", ["A3", "B2", "G2"])
def test_a_changed_value_is_refused_or_is_another_element(name):
    B = L(name)
    values = B(range(1, len(B.long_word()) + 1)).bz_datum()
    refused = 0
    for gamma in values:
        for change in (-1, 1, 50):
            changed = values | {gamma: values[gamma] + change}
            try:
                assert least_values(B.from_bz_datum(changed).polytope(), name) == changed
            except ValueError as error:
                assert "where an MV polytope" in str(error)
                refused += 1
    assert refused > 2 * len(values)


def test_other_dictionaries_are_refused():
    values = A((1, 1, 2)).bz_datum()
    gamma = list(values)[-1]
    weight = RootSystem("A2").weight_lattice().fundamental_weight(1)
    for given, cause in [
        ({key: n for key, n in values.items() if key != gamma}, "lacks the chamber weight"),
        (values | {2 * gamma: 0}, "is no chamber weight"),
        (values | {(1, 0): 0}, "twice"),
        (values | {weight: 0}, "lies in the Coweight lattice"),
        (values | {gamma: 1.0}, "must be an integer"),
        (list(values), "is a dictionary"),
    ]:
        with pytest.raises((TypeError, ValueError), match=cause):
            A.from_bz_datum(given)
    with pytest.raises(TooLarge, match="vertex_limit"):
        L("E7").highest_weight_vector().bz_datum()


def test_other_polytopes_are_refused():
    """In A2 the two simple roots span MV polytopes, and their Minkowski sum, a parallelogram, is none."""
    first = A((1, 0, 0)).polytope()
    second = A((0, 0, 1)).polytope()
    for polytope, cause in [
        (first + second, "has no vertex"),
        (first / QQ(2), "sum of positive roots"),
        (Polyhedron([(0, 0, 0), (1, 0, 0)]), "sum of positive roots"),
        (Polyhedron([(0, 0, 0), (1, 0, -1)]), "has the vertex"),
        (Polyhedron([(0, 0)]), "3 coordinates"),
        (Polyhedron(rays=[(1, -1, 0)]), "bounded"),
        (Polyhedron(ambient_dim=3), "not empty"),
        (A((1, 0, 1)), "one of Sage's polyhedra"),
    ]:
        with pytest.raises((TypeError, ValueError), match=cause):
            A.from_polytope(polytope)


@pytest.mark.skipif(not which("cddexec"), reason="Sage needs cddlib to build a polytope of floats")
def test_a_polytope_of_floats_is_refused():
    with pytest.raises(TypeError, match="exact"):
        A.from_polytope(A((1, 0, 0)).polytope().change_ring(RDF))
