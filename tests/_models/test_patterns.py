"""Gelfand-Tsetlin patterns and tableaux with full columns, against Sage's own bijection between the two."""

import pytest
from doctest_environment import (
    QQ,
    CartanType,
    GelfandTsetlinPattern,
    GelfandTsetlinPatterns,
    Partition,
    Tableau,
    crystals,
    set_random_seed,
)
from support import random_crystal

from sage_pbw_crystals import LusztigDataCrystal

L = LusztigDataCrystal
V = L("A2").highest_weight_crystal((0, 1))


@pytest.mark.parametrize("shape", [[4, 2, 1, 0], [4, 4, 2, 2], [3, 1]])
def test_every_pattern_of_a_shape(shape):
    name = f"A{len(shape) - 1}"
    W = random_crystal(name, 1).highest_weight_crystal(Partition(shape))
    tableaux = crystals.Tableaux(name, shape=shape)
    patterns = list(GelfandTsetlinPatterns(top_row=shape))
    for pattern in patterns:
        t = tableaux(rows=list(pattern.to_tableau()))
        v = W.highest_weight_vector().f_string(t.to_highest_weight()[1][::-1])
        assert pattern in W and W(pattern) == v
        assert (
            list(v.gelfand_tsetlin_pattern(shape)) == list(pattern) and v.tableau(shape=Partition(shape)) == t
        )
    assert len(patterns) == W.cardinality()


def test_huge_and_negative_entries_and_other_labels():
    set_random_seed(0)
    W = L("A4").highest_weight_crystal([10**30] * 4)
    v = W.random_element()
    pattern = v.gelfand_tsetlin_pattern([n * 10**30 for n in (2, 1, 0, -1, -2)])
    assert W(pattern) == v and list(pattern.weight()) == [n - 2 * 10**30 for n in v.weight().to_vector()]
    B = L(CartanType("A3").relabel({1: "c", 2: "a", 3: "b"}))
    v = B.highest_weight_crystal((0, 1, 0)).highest_weight_vector().f("b").f("a")
    assert B({"ab": 1}).multisegment() == [("b", "a")]  # so the diagram is read from b
    assert list(v.gelfand_tsetlin_pattern()) == [[1, 0, 0, 0], [1, 0, 0], [0, 0], [0]]


def test_a_pattern_lies_where_its_element_does():
    pattern = GelfandTsetlinPattern([[1, 1, 0], [1, 0], [1]])
    v = V(pattern)
    assert pattern in V.weight_space(v.weight()) and pattern not in V.weight_space(V.highest_weight())
    assert pattern in V.demazure_crystal([2]) and pattern not in V.demazure_crystal([1])
    assert V.rank(pattern) == V.rank(v) and V.module()[pattern] == V.module()[v]


def invalid(rows):
    return GelfandTsetlinPatterns().element_class(GelfandTsetlinPatterns(), rows, check=False)


@pytest.mark.parametrize(
    "crystal, rows, cause",
    [
        (V, [[2, 1, 0], [1, 0], [1]], "does not belong to the highest weight"),
        (V, [[1, 1], [1]], "rows of the lengths 3 down to 1"),
        (V, [[1, 1, 0], [1, 0], [2]], "row 3 from the top does not interlace"),
        (V, [[1, 1, 0], [1, 0], [QQ((1, 2))]], "must be an integer"),
        (L("A2"), [[1, 1, 0], [1, 0], [1]], "not to B.infinity."),
        (L("B2").highest_weight_crystal((0, 1)), [[1, 1, 0], [1, 0], [1]], "type A only"),
    ],
)
def test_other_patterns_are_refused(crystal, rows, cause):
    assert invalid(rows) not in crystal
    with pytest.raises((TypeError, ValueError), match=cause):
        crystal(invalid(rows))


def test_shapes():
    rows = [[1, 1], [2, 3], [3]]
    v = V(Tableau(rows))
    assert v.tableau(shape=[2, 2, 1]).to_tableau() == Tableau(rows) and v.tableau([1, 1]) == v.tableau()
    spin = L("B2").highest_weight_crystal((0, 1)).highest_weight_vector()
    assert spin.tableau([QQ((1, 2))] * 2) == spin.tableau()
    for x, shape, cause in [
        (v, [2, 1], "does not belong"),
        (v, [2, 2, 1, 1], "does not belong"),
        (v, [0, 0, -1], "negative"),
        (v, [1.0, 1], "integer"),
        (spin, [1, 1], "does not belong"),
        (spin, [0.5, 0.5], "integers or halves"),
        (v.lift(), [1, 1], "B.lambda."),
    ]:
        with pytest.raises((TypeError, ValueError), match=cause):
            x.tableau(shape)


@pytest.mark.parametrize("rows", [[[2, 1, 0], [2, 1], [1]], ((1, 1), (2,))], ids=["pattern", "tableau"])
def test_plain_rows_are_refused_with_the_way_to_give_them(rows):
    V = LusztigDataCrystal("A2").highest_weight_crystal((1, 1))
    with pytest.raises(ValueError, match=r"GelfandTsetlinPattern\(rows\).* from_tableau\(rows\)"):
        V(rows)
