"""Text is read by the structure of its brackets, and what the package prints is never misread."""

import warnings
from contextlib import suppress
from fractions import Fraction

import pytest
from doctest_environment import QQ, CartanType, DiGraph, RootSystem, ascii_art, dumps, loads, unicode_art
from support import random_crystal, random_elements

from sage_pbw_crystals import LusztigDataCrystal as L

STYLES = ["lusztig_datum", "kostant_partition", "pbw_monomial"]


def labelled(name, *labels):
    return CartanType(name).relabel(dict(enumerate(labels, 1)))


READABLE = [
    *map(CartanType, ["A1", "A2", "A1xA1", "B2", "G2", "D4", "A11"]),
    labelled("A2", 0, 1),
    labelled("A3", 1, 2, 12),
    labelled("B2", -1, 1),
    labelled("A3", "c", "a", "b"),
    labelled("A2", (1, 2), (2, 1)),
    labelled("A2", "x[1]", "x[2]"),
]
TREACHEROUS = [
    labelled("A3", "a", "b", "a,b"),
    labelled("A3", "1", "2", "1] + [2"),
    labelled("A3", "1", "2", "[1]"),
    labelled("A3", "a", " a", ""),
    labelled("A3", "a b", "a", "b"),
    labelled("A3", "F", "+", ","),
]


def samples(cartan_type):
    B = random_crystal(cartan_type, 1)
    size = len(B.long_word())
    units = [B([n * (k == place) for k in range(size)]) for place in range(size)[:12] for n in (1, size)]
    return B, [*B[:40], *units, *random_elements(B, 10), B([10**30] * size)]


@pytest.mark.parametrize("cartan_type", READABLE + TREACHEROUS, ids=str)
@pytest.mark.parametrize("style", STYLES)
@pytest.mark.filterwarnings("ignore:'1' may be the datum")
def test_what_is_printed_reads_back_or_is_refused(cartan_type, style, options):
    options.display = style
    B, elements = samples(cartan_type)
    for b in elements:
        for text in (repr(b), str(ascii_art(b)), str(unicode_art(b)), str(b.kostant_partition())):
            with suppress(ValueError):
                assert B(text) == b, text
        if cartan_type in READABLE:
            assert B(repr(b)) == b


@pytest.mark.filterwarnings("ignore:the segment .* is read as")
@pytest.mark.parametrize("cartan_type", [t for t in READABLE if t.type() == "A"], ids=str)
@pytest.mark.parametrize("start", [None, 0, -3, QQ((-1, 2)), Fraction(7, 2)])
def test_multisegments_read_back(cartan_type, start):
    B, elements = samples(cartan_type)
    for b in elements[:-1:3]:
        m = b.multisegment(start=start)
        for form in (m, str(m), list(map(tuple, m)), [segment[::-1] for segment in m]):
            assert B.from_multisegment(form, start=start) == b
        assert B(m) == B.from_multisegment(m) == B(loads(dumps(m))) == b
        if start is None:
            with suppress(ValueError):
                assert B(str(m)) == b


@pytest.mark.parametrize(
    "text, segments",
    [
        ("[2],[4]", [(2, 2), (4, 4)]),
        ("[2] [4]", [(2, 2), (4, 4)]),
        ("[2,4]", [(2, 4)]),
        ("[24]", [(2, 4)]),
        ("[4,2]", [(2, 4)]),
        ("[[2],[4]]", [(2, 2), (4, 4)]),
        ("[[1,3],[2,5]]", [(1, 3), (2, 5)]),
        ("[1,2]+[3]", [(1, 2), (3, 3)]),
        ("{[1,2], 2*[3]}", [(1, 2), (3, 3), (3, 3)]),
        ("((1, 2),)", [(1, 2)]),
        ("[]", []),
    ],
)
def test_the_text_of_a_multisegment(text, segments):
    assert L("A5").from_multisegment(text).multisegment() == segments


def test_each_pair_of_brackets_is_one_root():
    assert L("B2")("[12], [2]").lusztig_datum() == (0, 1, 0, 1)
    assert L("A3")("[1] [2]") == L("A3")("[1][2]") == L("A3")({"1": 1, "2": 1})
    assert L("A3")("[1] 2[23]") == L("A3")({"1": 1, "23": 2})


@pytest.mark.parametrize(
    "text", ["F[1][2]", "[[1], [2]]", "[[1, 2]]", "[(1),(2)]", "[1] 2 [2]", "[1],", "[(1, 2)]"]
)
def test_text_with_no_one_meaning_is_refused(text):
    with pytest.raises(ValueError, match="cannot read|several groups|nodes or coefficients"):
        L("B2")(text)


@pytest.mark.parametrize(
    "cause, segments, start",
    [
        ("cannot read", "[1,[2]]", None),
        ("cannot read", "[1,2)", None),
        ("cannot read", "[[[1,2]]]", None),
        ("wrong length", "[1,2,3]", None),
        ("from 0 to 2", [(1, 3)], 0),
        ("from 1/2 to 5/2", "[1,2]", QQ((1, 2))),
        ("half-integer", [], QQ((1, 3))),
        ("type float", [], 0.5),
        ("type float", [(0.5, 1.5)], QQ((1, 2))),
    ],
)
def test_bad_multisegments(cause, segments, start):
    with pytest.raises((TypeError, ValueError), match=cause):
        L("A3").from_multisegment(segments, start=start)


def test_start_counts_along_the_diagram():
    B = L(labelled("A4", "b", "d", "a", "c"))
    assert B.from_multisegment("[-1.5,-0.5]", start=QQ((-3, 2))) == B({"bd": 1})
    assert L("A12").from_multisegment("[10] + [0,1]", start=0).multisegment() == [(1, 2), (11, 11)]


def test_dimension_vectors_are_roots():
    quiver = DiGraph([(1, 2), (3, 2), (4, 2)])
    if not hasattr(quiver, "auslander_reiten_quiver"):
        pytest.skip("this Sage has no Auslander-Reiten quivers")
    vectors = [module.dimension_vector() for module in quiver.auslander_reiten_quiver().digraph()]
    B = L("D4")
    assert B(vectors) == B([1] * 12)
    assert B(vectors[:1]) in B.weight_space(content=vectors[0])
    assert set(B(vectors).kostant_partition()) == set(RootSystem("D4").root_lattice().positive_roots())
    with pytest.raises(ValueError, match="has the vertices"):
        L("D5")(vectors)
    with pytest.raises(TypeError, match="a list of roots makes an element"):
        B(vectors[0])


def test_the_two_ends_of_a_numbered_segment_without_a_comma():
    assert L("A3").from_multisegment("[01]+[02]+[12]", start=0) == L("A3").from_multisegment(
        "[1,2]+[1,3]+[2,3]"
    )
    assert L("A3").from_multisegment("[-10]+[-1]", start=-1) == L("A3").from_multisegment("[1,2]+[1]")
    for name, text in [("A3", "[002]"), ("A3", "[07]"), ("A20", "[111]")]:
        with pytest.raises(ValueError, match="cannot tell the two ends"):
            L(name).from_multisegment(text, start=0)


def test_text_that_both_cuts_and_keeps_whole_names_is_refused():
    A = L("A12")
    for call in (
        lambda: A.from_multisegment("[12]+[13]"),
        lambda: L("A13").from_multisegment("[12]+[01]", start=0),
        lambda: A("[12]+[23]"),
        lambda: A[0].f_string("12 13"),
    ):
        with pytest.raises(ValueError, match="two meanings"):
            call()
    with pytest.warns(UserWarning, match="one node 12"):
        assert A.from_multisegment("[12]").multisegment() == [(12, 12)]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert A.from_multisegment("[12]+[1,3]").multisegment() == [(1, 3), (12, 12)]
        assert A.from_multisegment("[10]+[13]").multisegment() == [(1, 3), (10, 10)]
        assert A("[11]+[23]").multisegment() == [(2, 3), (11, 11)]


def test_the_text_1_where_a_datum_has_one_entry():
    with pytest.warns(UserWarning, match="is read as the monomial"):
        assert L("A1")("1") == L("A1")((0,))
    with pytest.raises(ValueError, match="may be the datum"):
        L("A2")("1", "2")
    assert L("A1")("(1,)") == L("A1")(1) and L("A2")("1") == L("A2")[0]


def test_the_signs_of_a_pdf_file():
    minus = "\N{MINUS SIGN}"
    A = L("A3")
    assert A.from_multisegment(f"[{minus}1/2,1/2]", start=QQ((-1, 2))) == A({"12": 1})
    assert A.weight_space(f"{minus}alpha[1] {minus} alpha[2]") == A.weight_space(content=(1, 1, 0))
    assert A.from_multisegment("[1,2] ⊕ [3]") == A("[12] ⊕ [3]") == A({"12": 1, "3": 1})
    C = L(CartanType("A2").relabel({1: -1, 2: -2}))
    assert C[0].f_string(f"{minus}1, {minus}2") == C[0].f(-1).f(-2) and C({f"{minus}1": 1}) == C[0].f(-1)
    with pytest.raises(ValueError, match="must be non-negative, not -1"):
        A(f"(0, 0, 0, 0, 0, {minus}1)")
    with pytest.raises(ValueError, match=r"cannot read '\[1,2\] ⊗ \[3\]'"):
        A.from_multisegment("[1,2] ⊗ [3]")


@pytest.mark.parametrize("given, start", [([(3, 2)], None), ("[3,2]", None), ("[21]", 0), ({(2, 1): 1}, 0)])
def test_the_usual_empty_segment_is_read_as_released_with_a_warning(given, start):
    with pytest.warns(UserWarning, match="empty segment") as caught:
        assert L("A3").from_multisegment(given, start).multisegment() == [(2, 3)]
    assert caught[0].filename == __file__
