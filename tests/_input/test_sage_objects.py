"""Whatever Sage can iterate is read by what it means, or refused."""

import warnings

import numpy
import pytest
from doctest_environment import (
    GF,
    QQ,
    RR,
    ZZ,
    Composition,
    Family,
    IntegerRange,
    IntegerVectors,
    Partition,
    Permutation,
    Polyhedron,
    RootSystem,
    SemistandardTableaux,
    Sequence,
    Set,
    Tableau,
    Word,
    cartesian_product,
    crystals,
    factor,
    matrix,
    vector,
)
from support import random_crystal

from sage_pbw_crystals import ConvexOrder, LusztigDataCrystal, simply_braided_words

B = LusztigDataCrystal("A2")
u, t = B.highest_weight_vector(), ZZ["t"].gen()
lattice = RootSystem("A2").root_lattice()
alpha = lattice.simple_roots()

READERS = {
    "datum": B,
    "datum for a word": lambda x: B(x, "212"),
    "root": lambda x: B([x]),
    "multisegment": B.from_multisegment,
    "segment": lambda x: B.from_multisegment([x]),
    "string parameters": B.from_string_parameters,
    "weight": B.highest_weight_crystal,
    "content": lambda x: B.weight_space(content=x),
    "word": u.lusztig_datum,
    "string": u.f_string,
    "nodes": u.to_highest_weight,
    "nodes of a graph": lambda x: B.digraph(depth=1, index_set=x),
    "nodes of a search": lambda x: simply_braided_words("A2", x),
    "arrows": lambda x: ConvexOrder.from_quiver("A2", x),
}
# Each comes with the readers for which it has a meaning.
LOOKALIKES = [
    (alpha[1], {"root", "weight", "content"}),
    (lattice.root_system.ambient_space()((1, 1, 0)), {"weight"}),
    (lattice.root_system.weight_space(RR).rho(), set()),
    (lattice.root_system.weight_space(GF(3)).rho(), set()),
    (1 + t, set()),
    (1 + 2 * t + t**2, set()),
    (Tableau([[1, 2]]), set()),
    (matrix([[1, 1], [0, 1]]), set()),
    (factor(2), set()),
    (Partition([2, 1]), {"weight"}),
    (Partition([2, 1, 1]), {"weight"}),
    (Permutation([2, 1, 3]), {"string", "word"}),
    (Set([0, 1, 2]), set()),
    (Family({2: 1, 1: 0}), set()),
    (vector(GF(3), [1, 2, 1]), set()),
    (B.quantum_group().PBW()[1, 1, 0], set()),
]


@pytest.mark.parametrize("reader", READERS)
def test_lookalikes_are_refused(reader):
    for given, meanings in LOOKALIKES:
        if reader not in meanings:
            with pytest.raises((TypeError, ValueError)):
                READERS[reader](given)
                pytest.fail(f"{given!r} was read")


def test_sequences_of_every_kind_are_read():
    entries = [1, 2, 3]
    kinds = [tuple, iter, vector, numpy.array, Sequence, Composition, Family, IntegerVectors(6, 3)]
    kinds += [cartesian_product([ZZ] * 3), lambda x: vector(QQ, x), lambda x: Polyhedron([x]).vertices()[0]]
    for given in [range(1, 4), IntegerRange(ZZ(1), ZZ(4)), *(kind(entries) for kind in kinds)]:
        assert B(given).lusztig_datum() == (1, 2, 3)
    assert u.f_string(Word([1, 2])) == u.f_string([1, 2])
    assert B(lattice.positive_roots()) == B((1, 1, 1)) and B(alpha) == B(Set(alpha)) == B((1, 0, 1))
    assert u.f(1).is_highest_weight(Set([2])) and not u.f(1).is_highest_weight({1})


@pytest.mark.parametrize("shape", [[], [2], [2, 1, 1, 1], [3, 2, 1]])
def test_a_tableau_is_the_element_that_it_is_in_sage(shape):
    V = random_crystal("A3", 0).highest_weight_crystal(Partition(shape))
    T = crystals.Tableaux("A3", shape=shape)
    assert [V(x.to_tableau()) for x in T] == [V(x) for x in T]
    assert set(map(V, SemistandardTableaux(shape, max_entry=4))) == set(V)


def test_other_tableaux_are_refused():
    V = B.highest_weight_crystal((2, 0))
    assert V(Tableau([[1, 1]])) == V.highest_weight_vector()
    for rows, cause in [
        ([[2, 1]], "does not|column|no letter"),
        ([[1, 4]], "4 is no letter"),
        ([[1], [2]], r"has the shape \[1, 1\]"),
    ]:
        with pytest.raises(ValueError, match=cause):
            V(Tableau(rows))
    with pytest.raises(TypeError, match="type A only"):
        LusztigDataCrystal("C2").highest_weight_crystal((2, 0))(Tableau([[1, 1]]))


def test_a_content_given_as_a_weight_draws_a_warning():
    U, b = B.quantum_group(), B((0, 1, 0))
    for mu in [(2, 2), b.content(), (0, 1), alpha[1] + alpha[2]]:
        with pytest.warns(UserWarning, match="content=") as caught:
            assert U.transition_matrix(mu).nrows() == B.weight_space(mu).cardinality() == 0
        assert [warning.filename for warning in caught] == [__file__] * 2
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert B.weight_space((0, 0)) and not B.weight_space((2, -1))
        assert not B.highest_weight_crystal((1, 0)).weight_space((2, 2))


def test_a_short_permutation_is_read_as_released_with_a_warning():
    A = LusztigDataCrystal("A3")
    V = A.highest_weight_crystal((1, 1, 1))
    top = V.highest_weight_vector()
    readers = [V.demazure_crystal, V.demazure_character, top.f_string, top.string_parameters, A[5].split]
    for read in [*readers, top.mv_vertices().__getitem__]:
        with pytest.warns(UserWarning, match=r"as the word \(2, 1\), and not as .* reduced word \(1,\)"):
            assert read(Permutation([2, 1])) == read((2, 1))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert V.demazure_crystal(Permutation([2, 1, 3, 4])).cardinality() == 2
        assert ConvexOrder.from_enumeration("A3", Permutation([2, 1, 3])).word()[0] == 2


def test_an_affine_crystal_is_refused_for_its_type():
    for ours in (B, B.highest_weight_crystal((1, 0))):
        with pytest.raises(ValueError, match="another Cartan type"):
            ours.isomorphism(crystals.KirillovReshetikhin(["A", 2, 1], 1, 1))


def test_an_element_is_not_taken_for_a_tuple():
    for b in (u, B.highest_weight_crystal((1, 1))[1]):
        for mistake in (lambda b: b[0], list, len, vector):
            with pytest.raises(TypeError):
                mistake(b)
        assert not numpy.iterable(b) and not hasattr(b, "__iter__") and numpy.array([b, b]).shape == (2,)
        assert type(b).__name__ == f"{type(b.parent()).__name__}.element_class"
