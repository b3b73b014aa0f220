"""Conversions to and from other models."""

from copy import deepcopy
from itertools import product

import pytest
from doctest_environment import Crystals, RootSystem, crystals, vector
from doctest_environment import TestSuite as Suite
from sage.categories.crystals import CrystalMorphism
from sage_models import model, models_for
from support import random_crystal, random_elements, random_string

from sage_pbw_crystals import ConvexOrder, LusztigDataCrystal


@pytest.mark.parametrize("name, cartan_type", models_for(["A3", "B2", "C3", "D4", "G2", "F4"]))
def test_round_trips(name, cartan_type):
    B, C = random_crystal(cartan_type, 1), model(name, cartan_type)
    psi = B.isomorphism(C)
    assert isinstance(psi, CrystalMorphism) and (psi.domain(), psi.codomain()) == (B, C)
    assert psi(None) is None
    for seed in range(4):
        string = random_string(B, 4 * seed, seed)
        b, c = B.highest_weight_vector().f_string(string), C.highest_weight_vector().f_string(string)
        shown, twin = repr(c), C.highest_weight_vector().f_string(string)
        assert B(c) == b == psi.inverse()(c) == (~psi)(c)
        assert psi(b) == c == twin
        assert repr(c) == shown
    assert psi.inverse().inverse() == psi


def test_morphisms_answer_and_compose():
    B, C, T = LusztigDataCrystal("B2"), LusztigDataCrystal("B2", (2, 1, 2, 1)), model("Tableaux", "B2")
    psi = B.isomorphism(T)
    assert psi.is_isomorphism() and psi.inverse().is_isomorphism() and psi.is_injective() and psi.is_strict()
    Suite(psi).run(raise_on_failure=True)
    b = B((3, 5, 2, 1))
    assert (C.isomorphism(T).inverse() * psi)(b) == B.isomorphism(C)(b) == C(b) == C((5, 2, 1, 7))
    assert deepcopy(b) == b != C(b)


def test_height_100000(long):
    B = LusztigDataCrystal("A2")
    b = B.highest_weight_vector().f_string(random_string(B, 100_000))
    top, path = b.to_highest_weight()
    assert top == B.highest_weight_vector() and len(path) == 100_000 and top.f_string(path[::-1]) == b
    b = b if long else top.f_string(path[:-5000:-1])  # still far past the stack's depth
    psi = B.isomorphism(model("NakajimaMonomials", "A2").subcrystal())  # a subcrystal takes the walk
    assert psi(b).epsilon(1) == b.epsilon(1)
    assert psi.inverse()(psi(b)) == b


def test_to_highest_weight_is_that_of_sage():
    generic = Crystals().element_class.to_highest_weight
    B, C = LusztigDataCrystal("C3"), model("RiggedConfigurations", "C3")
    string = random_string(B, 40)
    b, c = B.highest_weight_vector().f_string(string), C.highest_weight_vector().f_string(string)
    for nodes in (None, [3, 1], []):
        top, path = generic(c, nodes)
        assert b.to_highest_weight(nodes) == [B(top), path]


@pytest.mark.parametrize("name", ["PBW", "MVPolytopes", "ours"])
def test_transition_maps_ignore_the_height(name):
    B = LusztigDataCrystal("B3")
    C = random_crystal("B3", 2) if name == "ours" else model(name, "B3")
    b = B([10**30 + k * k for k in range(9)])
    assert B.isomorphism(C)(b).lusztig_datum(B.long_word()) == b.lusztig_datum()
    assert B(B.isomorphism(C)(b).f(3)) == b.f(3)


def test_mv_polytopes():
    b = LusztigDataCrystal("C2").highest_weight_vector().f_string([1, 2, 1, 1, 2])
    expected = model("MVPolytopes", "C2").highest_weight_vector().f_string([1, 2, 1, 1, 2])
    assert b.mv_polytope().polytope() == expected.polytope()
    with pytest.warns(UserWarning, match="Sage's style"):
        assert len(b.plot_mv_polytope(P=b.parent().weight_lattice_realization())) == len(expected.plot())


@pytest.mark.parametrize("cartan_type", ["A3", "B3", "C3", "D4", "G2", "F4"])
def test_string_parameters(cartan_type):
    B, C = random_crystal(cartan_type, 0), model("RiggedConfigurations", cartan_type)
    for seed in range(5):
        word, string = ConvexOrder.random(cartan_type, seed).word(), random_string(B, 30, seed)
        b, c = B.highest_weight_vector().f_string(string), C.highest_weight_vector().f_string(string)
        assert b.string_parameters(word) == c.string_parameters(word)
        assert b.string_parameters() == c.string_parameters(B.long_word())
        assert B.from_string_parameters(c.string_parameters(word), word) == b
    for b in random_elements(B, 3):
        huge = B([10**30 * entry for entry in b.lusztig_datum()])
        assert huge.string_parameters() == [10**30 * a for a in b.string_parameters()]
        assert B.from_string_parameters(huge.string_parameters()) == huge


def test_wrapped_models_convert():
    B = LusztigDataCrystal("A2")
    assert {B(x) for x in B.subcrystal(max_depth=2)} == set(B.digraph(depth=2))
    T = crystals.TensorProduct(B)
    assert B(T(B((1, 2, 3)))) == B((1, 2, 3))


def test_what_is_not_a_model_is_refused():
    B = LusztigDataCrystal("B2")
    u, weight = B.highest_weight_vector(), RootSystem("B2").ambient_space().fundamental_weight(1)
    others = {
        "finite": crystals.Tableaux("B2", shape=[1]),
        "another Cartan type": model("PBW", "C2"),
        "another Cartan": LusztigDataCrystal("C2"),
        "another": model("NakajimaMonomials", ["A", 1, 1]),
        "not a model": crystals.elementary.B("B2", 1),
    }
    for cause, other in others.items():
        with pytest.raises(ValueError, match=cause):
            B(other.module_generators[0])
        with pytest.raises(ValueError, match=cause):
            B.isomorphism(other)
    for x in (u.tensor(u), crystals.elementary.T("B2", weight).module_generators[0].tensor(u)):
        with pytest.raises(ValueError, match="not"):
            B(x)
    with pytest.raises(ValueError, match="non-negative"):
        B(model("PBW", "B2")((1, -1, 0, 0)))


def cut_out_of_infinity(space, la, **options):
    B, R = LusztigDataCrystal("A2"), crystals.elementary.R("A2", space.from_vector(vector(la)))
    top = R.module_generators[0].tensor(B.highest_weight_vector())
    return top.parent().subcrystal(generators=[top], **options)


def test_truncated_models_are_refused():
    B, lattice = LusztigDataCrystal("A2"), RootSystem("A2").weight_lattice()
    W, large = crystals.Tableaux("A2", shape=[2, 1]), crystals.Tableaux("A2", shape=[12, 6])
    demazure = W.demazure_subcrystal(W.highest_weight_vector(), [1, 2])
    trivial = crystals.elementary.Component("A2")
    parts = [
        demazure,
        W.subcrystal(contained=lambda t: not t.is_lowest_weight()),
        W.subcrystal(contained=[t for t in W if t != W[3]]),
        demazure.subcrystal(),
        crystals.TensorProduct(demazure, trivial, generators=[[demazure.module_generators[0], trivial[0]]]),
        crystals.elementary.T("A2", lattice.rho()),
        crystals.elementary.R("A2", lattice.rho()),
        cut_out_of_infinity(lattice, (1, 1), max_depth=3),
    ]
    for la, part in [((6, 6), large.subcrystal(max_depth=22)), *(((1, 1), part) for part in parts)]:
        with pytest.raises(ValueError, match="only part"):
            B.highest_weight_crystal(la).isomorphism(part)
    with pytest.raises(ValueError, match="only part"):
        B.isomorphism(model("Tableaux", "A2").subcrystal(contained=lambda t: t.epsilon(1) < 50))
    V = B.highest_weight_crystal((1, 1))
    assert {V(x) for x in demazure} == {V(x.value) for x in demazure}


def test_maps_to_subcrystals_have_inverses():
    B, lattice = LusztigDataCrystal("A2"), RootSystem("A2").weight_lattice()
    V, T = B.highest_weight_crystal((1, 1)), crystals.Tableaux("A3", shape=[2, 1])
    W = crystals.Tableaux("A2", shape=[2, 1])
    for C in [
        T.subcrystal(index_set=[1, 2], cartan_type="A2"),
        T.subcrystal(index_set=[1, 2]),
        W.subcrystal(generators=W.lowest_weight_vectors()),
        cut_out_of_infinity(lattice, (1, 1), max_depth=9),
        cut_out_of_infinity(lattice, (1, 1)),
    ]:
        psi = V.isomorphism(C)
        assert psi.image() is C and psi.inverse().image() is V and psi.is_isomorphism()
        assert {psi(b) for b in V} == set(iter(C)) and all(psi.inverse()(psi(b)) == b for b in V)
    E, u = crystals.elementary.B("A2", 1), B.highest_weight_vector()
    for C in [
        E.tensor(B).subcrystal(generators=[E(0).tensor(u)]),
        LusztigDataCrystal("A3").subcrystal(index_set=(1, 2), cartan_type="A2"),
    ]:
        psi = B.isomorphism(C)
        assert all(psi.inverse()(psi(b)) == b for b in random_elements(B, 5))


def test_string_parameters_for_any_reduced_word():
    B, C = random_crystal("B3", 0), model("Tableaux", "B3")
    string = random_string(B, 30)
    b, c = B.highest_weight_vector().f_string(string), C.highest_weight_vector().f_string(string)
    for length in range(10):
        word = ConvexOrder.random("B3", length).word()[:length]
        assert b.string_parameters(word) == c.string_parameters(word)
        assert B.from_string_parameters(c.string_parameters(word), word).string_parameters(word) == (
            c.string_parameters(word)
        )


def test_what_is_no_element_is_refused_by_the_walk():
    A, RC = LusztigDataCrystal("A2"), model("RiggedConfigurations", "A2")
    valid = {repr(x): x for x in RC.subcrystal(max_depth=4)}
    for lengths in ([[1], []], [[2], [1]], [[1, 1], [1]]):
        for riggings in product(range(-3, 2), repeat=sum(map(len, lengths))):
            rigging_list = [list(riggings[: len(lengths[0])]), list(riggings[len(lengths[0]) :])]
            x = RC(partition_list=lengths, rigging_list=rigging_list)
            if repr(x) in valid:
                assert A.isomorphism(RC)(A(x)) == x
            else:
                with pytest.raises(ValueError, match="no element of"):
                    A(x)
    V, T = A.highest_weight_crystal((1, 1)), crystals.Tableaux("A2", shape=[2, 1])
    trivial = crystals.Tableaux("A2", shape=[])
    for x in (T(list=[1, 2, 1]), T(list=[1, 2, 1]).tensor(trivial[0])):
        with pytest.raises(ValueError, match="no highest weight vector of that crystal"):
            V(x)


def test_refusals_give_both_sides():
    A = LusztigDataCrystal("A2")
    V, T = A.highest_weight_crystal((1, 1)), crystals.Tableaux("A2", shape=[2])
    for call in (lambda: V.isomorphism(T), lambda: V(T[1])):
        with pytest.raises(
            ValueError, match=r"weight, 2\*Lambda\[1\], than ours, Lambda\[1\] \+ Lambda\[2\]"
        ):
            call()
    with pytest.raises(ValueError, match=r"type, \['G', 2\], than ours, \['A', 2\]"):
        A.isomorphism(model("Tableaux", "G2"))
    with pytest.raises(ValueError, match="not a model of B.infinity.: e_1 applies to its generator"):
        A.isomorphism(crystals.elementary.B("A2", 1))
