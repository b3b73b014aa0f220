"""The tableaux of B(lambda): the formula of type A, the limit on a walk, and what is said of wrong rows."""

from itertools import islice, product

import pytest
from doctest_environment import crystals
from support import random_crystal

from sage_pbw_crystals import LusztigDataCrystal, TooLarge


@pytest.mark.parametrize(
    "name, shape", [("A1", [3]), ("A2", [3, 2, 1]), ("A3", [3, 1]), ("A4", [2, 2, 1, 1])]
)
def test_type_a_against_sages_operators(name, shape):
    T = crystals.Tableaux(name, shape=shape)
    V = random_crystal(name, 2).highest_weight_crystal(T.module_generators[0].weight())
    for b in V:
        t = T.module_generators[0].f_string(b.to_highest_weight()[1][::-1])
        assert V.isomorphism(T)(b) == t and V(t) == V.from_tableau(t.to_tableau()) == b


def test_type_a_takes_no_walk(monkeypatch):
    monkeypatch.delattr("sage_pbw_crystals._models.conversions.walked_image")
    monkeypatch.delattr("sage_pbw_crystals._models.conversions.path_to")
    monkeypatch.setattr("sage_pbw_crystals._core.operators.engine.Engine.star", None)
    V = LusztigDataCrystal("A2").highest_weight_crystal((2000, 2000))
    (lowest,), rows = V.lowest_weight_vectors(), [[2] * 2000 + [3] * 2000, [3] * 2000]
    assert list(map(list, lowest.tableau().to_tableau())) == rows
    assert V.from_tableau(rows) == V(lowest.tableau()) == lowest
    rows = LusztigDataCrystal("A60").highest_weight_vector().f(3).tableau().to_tableau()
    assert rows[2] == (3,) * 58 + (4,) and list(map(len, rows[:4])) == [61, 60, 59, 57]


def test_a_long_walk_is_refused():
    with pytest.raises(TooLarge, match="listing_limit"):
        LusztigDataCrystal("C2").highest_weight_crystal((10**4, 10**4))[-1].tableau()


@pytest.mark.parametrize(
    "name, la, rows, cause",
    [
        ("A2", (1, 1), [[2, 1], [3]], "row 1 does not"),
        ("A2", (1, 1), [[2, 2], [1]], "column 1 has 2 above 1"),
        ("A2", (0, 2), [[1, 2], [2, 2]], "column 2 has 2 above 2"),
        ("B2", (2, 0), [[0, 0]], "row 1 holds 2"),
        ("C2", (0, 1), [[1], [-1]], r"column 1, \[1, -1\], is not admissible"),
        ("C2", (0, 2), [[2, 2], [-2, -2]], "columns 1 and 2"),
    ],
)
def test_the_wrong_row_or_column_is_named(name, la, rows, cause):
    with pytest.raises(ValueError, match=cause):
        LusztigDataCrystal(name).highest_weight_crystal(la).from_tableau(rows)


@pytest.mark.parametrize(
    "name, la", [("B2", (1, 2)), ("C2", (0, 2)), ("D3", (0, 2, 0)), ("D3", (1, 0, 2)), ("G2", (1, 1))]
)
def test_exactly_sages_tableaux_are_taken(name, la):
    V, taken = LusztigDataCrystal(name).highest_weight_crystal(la), set()
    T = V[0].tableau().parent()
    shape, letters = T.module_generators[0].to_tableau().shape(), [x.value for x in T.letters]
    for boxes in map(iter, product(letters, repeat=sum(shape))):
        rows = tuple(tuple(islice(boxes, length)) for length in shape)
        try:
            V.from_tableau(rows)
        except ValueError as error:
            assert "row" in str(error) or "column" in str(error)
        else:
            taken.add(rows)
    assert taken == {tuple(t.to_tableau()) for t in T}
