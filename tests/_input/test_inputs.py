"""Cartan types, words and data as users give them, and the refusals."""

from fractions import Fraction
from functools import partial
from itertools import count, cycle
from unittest.mock import ANY

import numpy
import pytest
from doctest_environment import (
    GF,
    QQ,
    RR,
    ZZ,
    CartanMatrix,
    CartanType,
    DynkinDiagram,
    RootSystem,
    ascii_art,
    crystals,
    dumps,
    latex,
    loads,
    matrix,
    unicode_art,
    vector,
)
from doctest_environment import TestSuite as Suite
from sage_models import model
from support import pairings, random_elements, random_string

from sage_pbw_crystals import MAX_RANK, ConvexOrder, LusztigDataCrystal, is_good_enumeration

SCRAMBLED_E6 = {1: 40, 2: -3, 3: 7, 4: 0, 5: 12, 6: 5}
REDUCIBLE = [[2, 0, -1], [0, 2, 0], [-2, 0, 2]]
# Each type, a standard one with the same diagram, and the labels of the standard nodes.
TYPES = {
    "B3 dual": (CartanType("B3").dual(), "C3", (1, 2, 3)),
    "F4 dual": (CartanType("F4").dual(), "F4", (4, 3, 2, 1)),
    "G2 dual": (CartanType("G2").dual(), "G2", (2, 1)),
    "0-based": (CartanType("D4").relabel(lambda i: i - 1), "D4", (0, 1, 2, 3)),
    "strings": (CartanType("B3").relabel({1: "c", 2: "a", 3: "bb"}), "B3", ("c", "a", "bb")),
    "gaps": (CartanType("E6").relabel(SCRAMBLED_E6), "E6", tuple(SCRAMBLED_E6.values())),
    "marked": (CartanType("A3").marked_nodes([2]), "A3", (1, 2, 3)),
    "reducible": ("A2xG2", "A2xG2", (1, 2, 3, 4)),
    "reducible relabelled": (CartanType("A2xB2").relabel({1: 7, 2: 5, 3: 0, 4: 9}), "A2xB2", (7, 5, 0, 9)),
    "matrix": (CartanMatrix([[2, -1], [-2, 2]]), "B2", (0, 1)),
    "reducible matrix": (CartanMatrix(REDUCIBLE), "B2xA1", (0, 2, 1)),
    "plain matrix": (matrix([[2, -1], [-3, 2]]), "G2", (1, 0)),
    "diagram": (DynkinDiagram("C4"), "C4", (1, 2, 3, 4)),
    "A1": ("A1", "A1", (1,)),
    "B1": ("B1", "A1", (1,)),
    "C1": (["C", 1], "A1", (1,)),
    "D2": ("D2", "A1xA1", (1, 2)),
    "D3": ("D3", "A3", (2, 1, 3)),
}


@pytest.mark.parametrize("name", TYPES)
def test_unusual_types(name):
    given, standard, labels = TYPES[name]
    B, C = LusztigDataCrystal(given), model("NakajimaMonomials", standard)
    order = B.convex_order()
    assert sum(map(order.is_simply_braided, labels)) == len(labels) - (standard == "F4")
    string = random_string(C, 30)
    b = B.highest_weight_vector().f_string(labels[i - 1] for i in string)
    c = C.highest_weight_vector().f_string(string)
    starred = LusztigDataCrystal(standard)(c).star()
    for i, label in enumerate(labels, 1):
        assert (b.epsilon(label), b.phi(label)) == (c.epsilon(i), c.phi(i))
        assert b.star().epsilon(label) == starred.epsilon(i)
        assert latex(b.explain(label)).count("F_") >= 2 * len(order.word())
        if order.is_simply_braided(label):
            assert b.brackets(label).uncancelled()[0] == c.epsilon(i)
            assert f"S_{label}:" in repr(b.brackets(label))
    assert B(b.kostant_partition()) == b == loads(dumps(b))
    assert str(ascii_art(b)).split()[-1] == str(unicode_art(b)).split()[-1] == str(b.lusztig_datum()[-1])
    assert b in B.weight_space(b.weight())
    Suite(B).run(raise_on_failure=True, max_runs=20)
    V = B.highest_weight_crystal([1] + [0] * (len(labels) - 1))
    assert len(set(V)) == V.cardinality()
    assert pairings(V.highest_weight_vector().weight()) == (1,) + (0,) * (len(labels) - 1)


def test_one_type_in_many_spellings():
    spellings = ["C2", ["C", 2], ("C", ZZ(2)), CartanMatrix("C2"), DynkinDiagram("C2"), RootSystem("C2")]
    assert {LusztigDataCrystal(t) for t in spellings} == {LusztigDataCrystal("C2", ConvexOrder("C2"))}
    assert LusztigDataCrystal(REDUCIBLE) is LusztigDataCrystal(CartanMatrix(REDUCIBLE))


def spellings_of(values):
    yield from (list(values), tuple(values), iter(values), vector(ZZ, values), vector(QQ, values))
    yield from (numpy.array(values, dtype=dtype) for dtype in (numpy.int64, numpy.uint8, object))
    yield from ([kind(value) for value in values] for kind in (ZZ, QQ, Fraction, numpy.int32))


def test_data_and_words_in_many_spellings():
    B = LusztigDataCrystal("A2", (2, 1, 2))
    assert {B(datum) for datum in spellings_of((1, 2, 3))} == {B(range(1, 4))}
    assert {LusztigDataCrystal("A2", word) for word in spellings_of((2, 1, 2))} == {B}
    assert {B((1, 2, 3)).lusztig_datum(word) for word in spellings_of((1, 2, 1))} == {(4, 1, 2)}
    assert {B((0, 0, 0)).f_string(word) for word in spellings_of((1, 2))} == {B((1, 0, 1))}
    assert B(numpy.array([2**63 - 1, 0, 0])).f(2).lusztig_datum() == (2**63, 0, 0)


def test_kostant_partitions_in_any_realization():
    B, system = LusztigDataCrystal("B3"), RootSystem("B3")
    for b in random_elements(B, 3):
        for space in (system.root_lattice(), system.ambient_space(), system.weight_lattice()):
            assert B({space(root): n for root, n in b.kostant_partition().items()}) == b
        assert 0 not in b.kostant_partition().values()


B = LusztigDataCrystal("A2")
b = B((1, 0, 2))
alpha = RootSystem("A2").root_lattice().simple_roots()
REFUSALS = [
    ("non-negative", lambda: B((1, -1, 0))),
    ("fraction", lambda: B((1, QQ(1) / 2, 0))),
    ("integer", lambda: B((1, 0.5, 0))),
    ("integer", lambda: B("120")),
    ("length", lambda: B((1, 0))),
    ("length", lambda: B(count())),
    ("sequence", lambda: B(3)),
    ("sequence", lambda: B({1, 2, 3})),
    ("not reduced.*position 2", lambda: LusztigDataCrystal("A2", (1, 2, 2))),
    ("not reduced.*position 3", lambda: LusztigDataCrystal("A2", cycle((1, 2)))),
    ("too short", lambda: LusztigDataCrystal("A2", (1, 2))),
    ("too short", lambda: b.lusztig_datum(())),
    ("not reduced", lambda: b.string_parameters((1, 1))),
    ("not reduced", lambda: B((1, 0, 0), (1, 1, 1))),
    ("unknown node 3", lambda: LusztigDataCrystal("A2", (1, 3, 1))),
    ("another Cartan type", lambda: LusztigDataCrystal("B2", ConvexOrder("C2"))),
    ("unknown node 7", lambda: b.f_string([1, 7])),
    ("unknown node 7", lambda: b.e_string([1] * 9 + [7])),
    ("unknown node 7", lambda: b.to_highest_weight([7])),
    ("unknown algorithm", lambda: b.f(1, algorithm="fast")),
    ("power must be non-negative", lambda: b.f(1, power=-1)),
    ("power must be an integer", lambda: b.e(1, power=1.0)),
    ("not a positive root", lambda: B({(2, 1): 1})),
    ("not a positive root", lambda: B({(257, 0): 1})),
    ("not a positive root", lambda: B({-alpha[1]: 1})),
    ("not a positive root", lambda: B({RootSystem("A2").ambient_space()([2, 0, 1]): 1})),
    ("another Cartan type", lambda: B({RootSystem("B2").root_lattice().simple_root(1): 1})),
    ("non-negative", lambda: B({alpha[1]: -1})),
    ("more than once", lambda: ConvexOrder.from_roots("A2", [alpha[1]] * 3)),
    ("repeats", lambda: is_good_enumeration("A2", (1, 1))),
    ("string cone", lambda: B.from_string_parameters((0, 1, 2))),
    ("affine: see AffineConvexOrder", lambda: ConvexOrder(["A", 2, 1])),
    ("finite", lambda: LusztigDataCrystal(CartanMatrix([[2, -3], [-3, 2]]))),
    ("affine: see AffineConvexOrder", lambda: ConvexOrder(CartanMatrix(["E", 6, 1]))),
    ("finite", lambda: LusztigDataCrystal("Aoo")),
    ("crystallographic", lambda: LusztigDataCrystal("H3")),
    ("crystallographic", lambda: LusztigDataCrystal(["I", 5])),
    ("crystallographic", lambda: LusztigDataCrystal("A2xH3")),
    ("crystallographic", lambda: LusztigDataCrystal(["A", [1, 2]])),
    ("crystallographic", lambda: LusztigDataCrystal(["Q", 3])),
    ("not a Cartan type", lambda: LusztigDataCrystal("Z3")),
    ("not a Cartan type", lambda: LusztigDataCrystal(None)),
    ("at least one node", lambda: LusztigDataCrystal("A0")),
    (f"limit of {MAX_RANK}", lambda: LusztigDataCrystal(["A", 10**6])),
    (f"limit of {MAX_RANK}", lambda: LusztigDataCrystal(CartanType(["D", 10**9]))),
    (f"limit of {MAX_RANK}", lambda: LusztigDataCrystal([["A", 10**12], ["A", 1]])),
    ("nodes 1", lambda: LusztigDataCrystal(TYPES["0-based"][0]).an_element().mv_polytope()),
]


@pytest.mark.parametrize("cause, call", REFUSALS)
def test_refusals(cause, call):
    with pytest.raises((ValueError, TypeError), match=cause):
        call()
    assert b.lusztig_datum() == (1, 0, 2) and b.f(2).lusztig_datum() == (1, 0, 3)


OPERATORS = ["e", "f", "epsilon", "phi"]


@pytest.mark.parametrize("node", [0, 3, "1", None, [1], 1.5])
@pytest.mark.parametrize(
    "name", [*OPERATORS, *(f"{x}_star" for x in OPERATORS), "jump", "brackets", "explain", "s"]
)
def test_unknown_nodes(name, node):
    with pytest.raises(ValueError, match="unknown node"):
        getattr(b, name)(node)


def test_membership_and_equality_never_raise():
    strangers = [
        None,
        0,
        (1, 0, 2),
        [1, 0, 2],
        "b",
        {},
        numpy.array([1, 0, 2]),
        vector([1, 0, 2]),
        alpha[1],
        B,
    ]
    strangers += [
        model("PBW", "A2")((1, 0, 2)),
        crystals.Letters("A2")(1),
        LusztigDataCrystal("A2", (2, 1, 2))(b),
    ]
    for x in strangers:
        assert (
            x not in B and x not in B.highest_weight_crystal((3, 3)) and x not in B.weight_space(b.weight())
        )
        assert (b == x) is False and (b != x) is True
    assert b == ANY and b.__eq__("b") is NotImplemented is b.__ne__(None)
    assert b in B and len({b, B((1, 0, 2)), b.f(1).e(1), b.f(1, 10**30).e(1, 10**30)}) == 1
    assert sorted([b.f(1), b, b.e(2)]) == sorted([b.f(1), b, b.e(2)], key=lambda x: x.lusztig_datum())


@pytest.mark.parametrize("node", [1.0, RR(1), GF(5)(1), ZZ["t"](1), numpy.float64(1), [1], (1,)], ids=repr)
def test_what_only_resembles_a_node_is_refused(node, capfd):
    B = LusztigDataCrystal("G2")
    V = B.highest_weight_crystal((2, 1))
    b, v = B.an_element(), V.an_element()
    methods = [b.f, b.e, b.epsilon, b.phi, b.f_star, b.epsilon_star, b.brackets, v.f, v.phi, v.s]
    for method in [*methods, lambda i: b.f_string([1, i]), lambda i: v.e_string([1, i])]:
        assert repr(method(1)) == repr(method(QQ(1))) == repr(method(numpy.int8(1)))
        with pytest.raises((TypeError, ValueError), match="node"):
            method(node)
    assert capfd.readouterr().err == ""


def weight_readers():
    """Each method that takes a weight. In B2, the weight (2, 2) prints as (3, 1)."""
    B = LusztigDataCrystal("B2")
    V, U, rho = B.highest_weight_crystal((2, 2)), B.quantum_group(), (1, 1)
    for method in (B.highest_weight_crystal, U.highest_weight_module, V.module().gram_matrix):
        yield method
    for method in (V.weight_space, V.weight_multiplicity, V.q_weight_multiplicity):
        yield method
    for method in (B.string_inequalities, B.string_polytope, B.lusztig_inequalities, B.lusztig_polytope):
        yield method
    yield partial(B.tensor_product_multiplicities, rho)
    for name in ("multiplicity", "elements", "inequalities", "polytope"):
        yield partial(getattr(B, f"tensor_product_{name}"), rho, rho)


def test_a_tuple_is_read_in_the_fundamental_weights():
    B = LusztigDataCrystal("B2")
    top, Lambda = B.highest_weight_crystal((2, 2))[0].weight(), B.Lambda()
    assert repr(top) == "(3, 1)"
    for read in weight_readers():
        assert read((2, 2)) == read(top) != read((3, 1)) == read(3 * Lambda[1] + Lambda[2]), read
    for read in (B.weight_space, B.quantum_group().transition_matrix):
        assert read((-2, -2)) == read(-top) != read((-3, -1))
