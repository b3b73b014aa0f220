"""Data for the reduced words of any element of the Weyl group, against Sage's PBW crystal."""

from random import Random

import pytest
from doctest_environment import CartanType, Integer, WeylGroup, crystals
from support import random_crystal, random_elements

from sage_pbw_crystals import ConvexOrder, LusztigDataCrystal

L = LusztigDataCrystal
A = L("A3")


def sages_datum(name, datum, source, word):
    model = crystals.infinity.PBW(name)
    return model.element_class(model, tuple(datum), tuple(source)).lusztig_datum(tuple(word))


@pytest.mark.parametrize("name", ["A3", "B3", "C3", "D4", "G2"])
def test_splitting_and_short_data(name):
    B = random_crystal(name, 1)
    rng = Random(0)
    for seed, b in enumerate(random_elements(B, 8)):
        whole = ConvexOrder.random(name, seed).word()
        length = rng.randint(0, len(whole))
        word = whole[:length]
        w = WeylGroup(name).from_reduced_word(word)
        datum = sages_datum(name, b.lusztig_datum(), B.long_word(), whole)
        zeros = (0,) * len(whole)
        padded = datum[:length] + zeros[length:], zeros[:length] + datum[length:]
        first, rest = (B(sages_datum(name, x, whole, B.long_word())) for x in padded)
        assert b.split(word) == b.split(w) == (first, rest)
        assert first.lusztig_datum(word) == datum[:length] and B(datum[:length], word) == first
        assert B(first.lusztig_datum(w), w) == first
        assert ConvexOrder.starting_with(name, word).word()[:length] == word
        if rest.height():
            with pytest.raises(ValueError, match=r"too short for this element.* split\(word\)"):
                b.lusztig_datum(word)


def test_the_other_forms_of_a_short_datum():
    b = A((3, 0, 5), "121")
    assert b == A({"1": 3, "2": 5}, "121") == A("(3, 0, 5)", word=(1, 2, 1)) == A((2, 3, 0), "212")
    assert b.lusztig_datum(Integer(2), Integer(1), Integer(2)) == (2, 3, 0)
    B = L(CartanType("B2").relabel({1: "x", 2: "y"}))
    assert B((10**30, 1), "yx").lusztig_datum("yxy") == (10**30, 1, 0)
    V = A.highest_weight_crystal((2, 2, 2))
    assert V((1, 1), "21").lift() == A((1, 1), "21")
    with pytest.raises(ValueError, match=r"lift\(\).split"):
        V((1, 1), "21").lusztig_datum("2")


@pytest.mark.parametrize(
    "call, cause",
    [
        (lambda: A((1, 2, 3, 0, 0, 0), "121"), "needs 3 entries"),
        (lambda: A((1, 2), "121"), "needs 3 entries"),
        (lambda: A((1, 2, 3), "123121"), "needs 6 entries"),
        (lambda: A({"3": 1}, "121"), "root 3 is none of those of the word"),
        (lambda: A((1, 2), "11"), "not reduced"),
        (lambda: A[0].split("1212"), "not reduced"),
        (lambda: A[0].lusztig_datum("1231211"), "not reduced"),
        (lambda: ConvexOrder.starting_with("A3", "22"), "not reduced"),
        (lambda: L("A3", "2132"), "too short.*starting_with"),
    ],
)
def test_a_mistake_is_still_noticed(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


def test_a_short_word_is_quick_in_a_high_rank():
    B = L("A100")
    assert B((3, 0, 5), (50, 51, 50)).lusztig_datum((51, 50, 51)) == (2, 3, 0)
    assert len(B._engine.crossing(B._engine.extended((49, 50, 49))).moves) < 1000


def test_every_kind_of_text_goes_with_a_short_word():
    for word in ("12", "21", "213"):
        order = ConvexOrder.starting_with("A3", word)
        first, second = L("A3", order)("F[2] F[12]" if word[0] == "2" else "F[1] F[12]").kostant_partition()
        b = A({first: 1, second: 1}, word)
        assert A(f"F[{word[0]}] F[12]", word) == A(f"[12] + [{word[0]}]", word) == b
        assert A("0", word) == A("1", word) == A.highest_weight_vector()
    assert A("[3, 0, 5]", "121") == A((3, 0, 5), "121")
    for text, cause in [("F[1] F[2]", "none of those of the word"), ("[1, 2]", "may be a datum or a root")]:
        with pytest.raises(ValueError, match=cause):
            A(text, "12")
