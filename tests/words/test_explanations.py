"""Starred brackets and explanations, and the moves of a change of word, against Sage's PBW crystal."""

import pytest
from doctest_environment import crystals, dumps, latex, loads
from support import random_crystal, random_elements

from sage_pbw_crystals import ConvexOrder, LusztigDataCrystal, TooLarge


def in_sage(b):
    return crystals.infinity.PBW(b.cartan_type())(b.lusztig_datum(), b.parent().long_word())


def datum(row):
    return tuple(n for _, n in row)


@pytest.mark.parametrize("name", ["A4", "B3", "C3", "D4", "G2"])
def test_starred_brackets_are_the_plain_ones_of_the_star(name):
    for order in (ConvexOrder(name), ConvexOrder(name).reversed()):
        B, mirror = LusztigDataCrystal(name, order), LusztigDataCrystal(name, order.reversed())
        for b in random_elements(B, 4):
            star = mirror(in_sage(b).star())
            for i in (i for i in B.index_set() if order.is_simply_braided(i, star=True)):
                S = b.brackets(i, star=True)
                assert S.runs() == star.brackets(i).runs() and str(S) == str(star.brackets(i))
                assert S.uncancelled()[0] == in_sage(b).star().epsilon(i)
                assert order.rank_two_subsystems(i, star=True) == order.reversed().rank_two_subsystems(i)
                assert f"S*_{i}" in repr(S) and "S^*" in latex(S) and repr(loads(dumps(S))) == repr(S)


@pytest.mark.parametrize("name", ["A3", "B3", "G2", "D4"])
@pytest.mark.parametrize("operator", ["e", "f"])
def test_starred_explanations(name, operator):
    B = random_crystal(name, 4)
    for b in [B.highest_weight_vector(), *random_elements(B, 3)]:
        for i in B.index_set():
            steps, moved = b.explain(i, f"{operator}_star"), getattr(in_sage(b).star(), operator)(i)
            if moved is None:
                assert "At the back" in repr(steps) and list(steps.rows()[-1][-1][0].support()) == [i]
            else:
                assert datum(steps.rows()[-1]) == moved.star().lusztig_datum(B.long_word())
            assert f"{operator}*_{i}" in repr(steps) and repr(loads(dumps(steps))) == repr(steps)


@pytest.mark.parametrize("name", ["A1", "A4", "B3", "C3", "D4", "G2"])
def test_each_row_of_a_transition_is_the_datum_of_its_order(name):
    B, goal = random_crystal(name, 1), ConvexOrder.random(name, 2)
    for b in random_elements(B, 2):
        steps = b.explain_transition(goal)
        orders = [ConvexOrder.from_roots(name, [root for root, _ in row]) for row in steps.rows()]
        assert orders[0] is B.convex_order() and orders[-1] is goal
        assert list(map(datum, steps.rows())) == [in_sage(b).lusztig_datum(order.word()) for order in orders]
        are_swaps = [x.normal_form() is y.normal_form() for x, y in zip(orders, orders[1:])]
        assert not any(first and second for first, second in zip(are_swaps, are_swaps[1:]))
        assert repr(loads(dumps(steps))) == repr(steps)


def test_a_long_transition_stays_readable(options):
    B = LusztigDataCrystal("E8")
    b, goal = B(range(10**20, 10**20 + 120)), B.convex_order().reversed()
    steps = b.explain_transition(goal)
    lines = repr(steps).splitlines()
    assert len(lines) < 330 and max(map(len, lines)) <= 79 and "more moves" in repr(steps)
    assert "more moves" in latex(steps) and datum(steps.rows()[-1]) == b.lusztig_datum(goal)
    options.listing_limit = 1000
    with pytest.raises(TooLarge, match="listing_limit"):
        b.explain_transition(goal)
    with pytest.raises(ValueError, match="too short"):
        b.explain_transition([1, 2])


def test_an_operator_that_leaves_a_finite_crystal_is_shown_to():
    top = LusztigDataCrystal("B2").highest_weight_crystal((1, 0))[0]
    for i, leaves in ((1, False), (2, True)):
        assert (f"f_{i} gives None, as its result lies outside" in repr(top.brackets(i))) == leaves
        assert (f"f_{i} gives None" in repr(top.explain(i))) == leaves
