"""What people type, and everything that we print, read back."""

import pytest
from doctest_environment import (
    CartanType,
    CoxeterGroup,
    Partition,
    Permutation,
    RootSystem,
    WeylGroup,
    crystals,
    dumps,
    loads,
)
from support import pairings, random_crystal, random_elements

from sage_pbw_crystals import ConvexOrder, LusztigDataCrystal, is_good_enumeration, simply_braided_words

L = LusztigDataCrystal
LABELLED = [
    CartanType("B3").relabel({1: "c", 2: "a", 3: "bb"}),
    CartanType("A3").relabel({1: -1, 2: 1, 3: 11}),
    CartanType("A2").relabel({1: (0, 1), 2: (1, 0)}),
    CartanType("A2").relabel({1: 0, 2: 1}),
]


@pytest.mark.parametrize("style", ["lusztig_datum", "kostant_partition", "pbw_monomial"])
@pytest.mark.parametrize(
    "cartan_type", ["A1", "A1xA1", "C2", "G2", "F4", "E8", "A12", "D11", *LABELLED], ids=str
)
@pytest.mark.filterwarnings("ignore:'1' may be the datum")
def test_every_printed_element_reads_back(cartan_type, style):
    B = random_crystal(cartan_type, 0)
    u = B.highest_weight_vector()
    B.options.display = style
    try:
        for b in [u, *map(u.f, B.index_set()), *random_elements(B, 3), u.f(B.index_set()[0], 10**5000)]:
            assert B(repr(b)) == b
    finally:
        B.options._reset()
    assert L(cartan_type, repr(B.long_word())) is B
    assert ConvexOrder.from_roots(cartan_type, repr(B.convex_order())) is B.convex_order()


@pytest.mark.filterwarnings("ignore:the permutation")
def test_words_as_text_and_as_group_elements():
    B = L("A3", (1, 2, 1, 3, 2, 1))
    for text in ("121321", "1 2 1 3 2 1", "[1,2,1,3,2,1]", "(1)(21)(321)", "s1*s2*s1*s3*s2*s1", " 121 321 "):
        assert L("A3", text) is B
    u = B.highest_weight_vector()
    b = u.f_string([1, 2, 3, 2])
    assert u.f_string("1232") == u.f_string(1, 2, 3, 2) == b and b.e_string("2 3 2 1") == u
    assert b.to_highest_weight("23") == b.to_highest_weight([2, 3]) and b.is_highest_weight("1")
    for w in (WeylGroup("A3").from_reduced_word([2, 1, 3]), Permutation([3, 1, 4, 2]), CoxeterGroup("A3").w0):
        assert b.string_parameters(w) == b.string_parameters(w.reduced_word())
    assert u.f_string(Permutation([2, 3, 1])) == u.f_string([2, 3, 1])
    assert L("B3", WeylGroup("C3").long_element()).long_word() == tuple(WeylGroup("C3").w0.reduced_word())
    assert is_good_enumeration("D4", "1324") and ConvexOrder.from_enumeration("A2", "21").word() == (2, 1, 2)
    assert list(simply_braided_words("A3", "13")) == list(simply_braided_words("A3", [1, 3]))
    top = L(CartanType("A3").relabel({1: "a", 2: "b", 3: "ab"})).highest_weight_vector()
    assert top.f_string("ab") == top.f_string(["a", "b"]) and top.f_string("ab a") == top.f_string(
        ["ab", "a"]
    )
    top = L("A12").highest_weight_vector()
    assert top.f_string("12 1") == top.f_string([12, 1]) and top.f_string("3410") == top.f_string([3, 4, 10])


def test_types_as_people_write_them():
    for spelling in ("a3", "A_3", "A_{3}", " A 3", "['A', 3]", ["a", 3], ["a3"]):
        assert L(spelling) is L("A3")
    assert L("A", 3) is L("A3") and ConvexOrder("g", 2) is ConvexOrder("G2") and L("b3*") is L("C3")
    assert L("a2 x g_2") is L("A2×G2") is L(["A2", "g2"]) is L("A2xG2")


def test_kostant_partitions_by_name_and_as_lists():
    B, alpha = L("B2"), RootSystem("B2").root_lattice().simple_roots()
    long, ambient = alpha[1] + 2 * alpha[2], RootSystem("B2").ambient_space()
    spellings = [{"122": 2, "1": 1}, {122: 2, 1: 1}, ["122", "1", "221"], [long, alpha[1], ambient(long)]]
    spellings += [
        [(1, 2), (1, 2), (1, 0)],
        {repr(long): 2, "[1]": 1},
        "[122] + [1] + [122]",
        "1 0 2 0",
        "[1,0,2,0]",
    ]
    assert {B(x) for x in spellings} == {B(1, 0, 2, 0)} == {B((1, 0, 2, 0))}
    assert B([]) == B.highest_weight_vector() and L("A1")(4) == L("A1")((4,))
    assert L("A12")({"12": 1, "1,2": 2}).multisegment() == [(1, 2), (1, 2), (12, 12)]


def test_multisegments():
    for B in (L("A4"), random_crystal("A4", 0), L("D3"), L(LABELLED[1])):
        for b in random_elements(B, 4):
            assert B.from_multisegment(b.multisegment()) == b
    B, alpha = L("A5"), RootSystem("A5").root_lattice().simple_roots()
    m = B.from_multisegment([(4, 5), (1, 2), (3, 3), (2, 4)])
    assert m == B([alpha[1] + alpha[2], alpha[2] + alpha[3] + alpha[4], alpha[3], alpha[4] + alpha[5]])
    assert m == B.from_multisegment("[1,2] + [2,4] + [3,3] + [4,5]")
    assert m.multisegment() == [(1, 2), (2, 4), (3, 3), (4, 5)]


@pytest.mark.parametrize(
    "cartan_type, shape",
    [
        ("A2", [2, 1]),
        ("A2", [3, 2, 1]),
        ("A3", []),
        ("B1", [2]),
        ("B2", [2, 1]),
        ("B3", [1, 1, 1]),
        ("C2", [1, 1]),
    ]
    + [("D2", [2, 1]), ("D4", [1, 1, 1]), ("D4", [2, 1, 1, 1]), ("G2", [2, 1])],
)
def test_a_partition_is_a_shape(cartan_type, shape):
    B, T, shape = L(cartan_type), crystals.Tableaux(cartan_type, shape=shape), Partition(shape)
    V = B.highest_weight_crystal(shape)
    top = pairings(T.highest_weight_vector().weight())
    assert V.cardinality() == T.cardinality() and V is B.highest_weight_crystal(top)
    assert V.weight_space(shape).list() == [V.highest_weight_vector()]
    assert B.tensor_product_multiplicities(shape, shape) == B.tensor_product_multiplicities(top, top)


def test_a_weight_space_says_how_its_weight_was_read():
    B = L("B2")
    b = B((2, 1, 0, 3))
    assert b.content() == (3, 4) and repr(b.weight()) == "(-3, -1)"
    pasted = B.weight_space((-3, -1))
    for S in (pasted, loads(dumps(pasted))):
        assert not S and "-3*Lambda[1] - Lambda[2] = (-7/2, -1/2)" in repr(S)
    S = B.weight_space(content=b.content())
    assert S and b in S and "-2*Lambda[1] - 2*Lambda[2] = (-3, -1)" in repr(S)
    for same in (
        "-2*Lambda[1] - 2*Lambda[2]",
        "-3*alpha[1] - 4*alpha[2]",
        B.weight_lattice_realization()((-3, -1)),
    ):
        assert B.weight_space(same) is S is B.weight_space(-2, -2)
    V = B.highest_weight_crystal(1, 2)
    assert all(x in V.weight_space(content=x.content()) for x in V) and not V.weight_space(content=(-1, 0))
    assert not V.weight_space(content=(9, 9)) and V.weight_multiplicity(content=(1, 1)) == 2


B = L("A2")
REFUSALS = [
    ("several ways", lambda: L("A12").an_element().f_string("121")),
    ("several ways", lambda: L("A12").an_element().f_string("12")),
    ("unknown node '31'", lambda: L("A2", "131")),
    ("another Cartan type", lambda: L("A3", WeylGroup("B3").long_element())),
    ("another Cartan type", lambda: B.an_element().f_string(Permutation([4, 3, 2, 1]))),
    ("like 'A3'", lambda: L("A")),
    ("like 'A3'", lambda: L("A1+1")),
    ("like 'A3'", lambda: L("A1 2")),
    ("like 'A3'", lambda: L(["A2", "Aint('2')"])),
    ("one argument", lambda: L("A", 2, 1)),
    ("one argument", lambda: B((0, 1, 0), (1, 2, 1), 3)),
    ("not in the convex order", lambda: B("F[2] F[1]")),
    ("not a positive root", lambda: B("[112]")),
    ("not a positive root", lambda: B({"1" * 256: 1})),
    ("cannot read", lambda: B("[1] +")),
    ("cannot read", lambda: B("(1+1, 0, 0)")),
    ("non-negative", lambda: B("(1, -1, 0)")),
    ("length", lambda: B(1, 0)),
    ("list of roots", lambda: B(["1", 2, 1])),
    ("type A only", lambda: L("B2").from_multisegment([(1, 1)])),
    ("type A only", lambda: L("D4").an_element().multisegment()),
    ("unknown node 3", lambda: B.from_multisegment([(1, 3)])),
    ("kostant_partition", lambda: B((10**20, 0, 0)).multisegment()),
    ("over 3 rows", lambda: B.highest_weight_crystal(Partition([1] * 4))),
    ("no crystals of tableaux", lambda: L("F4").highest_weight_crystal(Partition([1] * 4))),
    ("no crystals of tableaux", lambda: L("A1xA1").weight_space(Partition([1, 1]))),
    ("no crystals of tableaux", lambda: L(LABELLED[3]).weight_space(Partition([1, 1]))),
    ("no content", lambda: B.weight_space(content=Partition([2, 1]))),
    ("fundamental weights", lambda: B.weight_space((-1, 0, 1))),
    ("fundamental weights", lambda: L("B2").highest_weight_crystal((1, -1))),
    ("cannot read", lambda: B.weight_space("(-1, -1)")),
    ("either", lambda: B.weight_space((0, 0), content=(0, 0))),
    ("LusztigDataCrystal", lambda: B.set_default_long_word((2, 1, 2))),
]


@pytest.mark.parametrize("cause, call", REFUSALS)
def test_refusals(cause, call):
    with pytest.raises((ValueError, TypeError), match=cause):
        call()
