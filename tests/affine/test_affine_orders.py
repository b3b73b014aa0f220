"""Convex orders of affine type, against Sage's root lattices."""

from itertools import combinations
from random import Random

import pytest
from affine_support import (
    ALL,
    MIDDLE,
    SMALL,
    affine_type,
    coefficients,
    null_root,
    random_reduced_word,
    real_roots_within,
    varied_orders,
)
from doctest_environment import Integer, RootSystem, WeylGroup, vector
from support import digits

from sage_pbw_crystals import AffineConvexOrder, ConvexOrder, TooLarge

DEFAULT_PERIODS = {
    "A1~1": "10",
    "A2~2": "10",
    "A2~1": "1210",
    "A4~2": "1212010210",
    "C2~1": "12120102101210",
    "D3~2": "12120102101210",
    "G2~1": "1212120212012120",
    "D4~3": "1212120121021210",
    "A3~1": "12312101230210302130",
}


@pytest.mark.parametrize("name", DEFAULT_PERIODS)
def test_the_default_periods_are_frozen(name):
    period = digits(DEFAULT_PERIODS[name])
    order = AffineConvexOrder(affine_type(name))
    assert order.front_word(2 * len(period)) == 2 * period
    assert order.back_word(2 * len(period)) == 2 * period[::-1]


@pytest.mark.parametrize("name, length", [("D4~1", 28), ("F4~1", 110), ("E8~1", 1240)])
def test_the_lengths_of_the_longer_default_periods(name, length):
    word = AffineConvexOrder(affine_type(name)).front_word(2 * length)
    assert [k for k in range(1, length + 1) if word[k:] == word[:-k]] == [length]


@pytest.mark.parametrize("name", ALL)
def test_the_default_order_starts_with_the_default_word_of_the_classical_type(name):
    word = ConvexOrder(affine_type(name).classical()).word()
    assert AffineConvexOrder(affine_type(name)).front_word(len(word)) == word


@pytest.mark.parametrize("name", SMALL + MIDDLE)
def test_the_roots_are_those_of_the_words(name):
    alpha = affine_type(name).root_system().root_lattice().simple_roots()
    for order in varied_orders(name):
        for word, roots in (
            (order.front_word(25), order.front_roots(25)),
            (order.back_word(25), order.back_roots(25)),
        ):
            assert roots == tuple(alpha[i].weyl_action(word[:k]) for k, i in enumerate(word))


@pytest.mark.parametrize("name", SMALL)
def test_each_real_root_occurs_once_and_the_order_is_convex(name):
    delta = null_root(affine_type(name))
    roots = real_roots_within(affine_type(name), [2 * mark for mark in delta])
    for order in varied_orders(name):
        front = list(map(coefficients, order.front_roots(150)))
        back = list(map(coefficients, order.back_roots(150)))
        line = [root for root in [*front, delta, *back[::-1]] if root in roots or root == delta]
        assert sorted(line) == sorted([*roots, delta])
        for (k, beta), (m, gamma) in combinations(enumerate(line), 2):
            total = tuple(map(sum, zip(beta, gamma)))
            assert total not in line or k < line.index(total) < m
        for beta, gamma in zip(line, line[1:]):
            assert order.precedes(beta, gamma) and not order.precedes(gamma, beta)
            assert order.reversed().precedes(gamma, beta)


def test_roots_of_a_huge_level_are_compared():
    order = AffineConvexOrder(["A", 2, 2])
    delta = vector([2, 1])
    n = Integer(10) ** 20
    long_root = vector([0, 1]) + 2 * n * delta
    short_root = vector([1, 1]) + n * delta
    # The front roots go by their slope, and the long root is twice the short one, less delta.
    assert order.precedes(long_root, short_root) and order.precedes(short_root, long_root + 2 * delta)
    assert order.precedes(short_root, n * delta) and not order.precedes(delta, 2 * delta)
    with pytest.raises(ValueError, match="not a positive root"):
        order.precedes(long_root + delta, delta)


@pytest.mark.parametrize("name", ALL)
def test_an_order_starts_with_any_reduced_word(name):
    word = tuple(random_reduced_word(affine_type(name), 12, Random(1)))
    assert AffineConvexOrder.starting_with(affine_type(name), word).front_word(12) == word


def test_an_order_starts_with_an_element_of_the_weyl_group():
    w = WeylGroup(["A", 2, 1]).from_reduced_word([0, 1, 2, 0])
    assert list(AffineConvexOrder.starting_with(["A", 2, 1], w).front_word(4)) == w.reduced_word()


def test_two_spellings_of_the_same_words_are_one_order():
    order = AffineConvexOrder(["A", 2, 1])
    assert AffineConvexOrder(["A", 2, 1], "12101210") is order is order.reversed().reversed()
    assert AffineConvexOrder(["A", 2, 1], "1012", "0121", prefix="12") is order


BAD_ORDERS = [
    (
        "front word stops being reduced: the letter 1 at position 3",
        lambda: AffineConvexOrder(["A", 2, 1], "121"),
    ),
    ("back word stops being reduced.*position 1", lambda: AffineConvexOrder(["A", 1, 1], "10", "0010")),
    ("misses roots.*Coxeter element", lambda: AffineConvexOrder(["A", 2, 1], "012")),
    ("misses roots.*Coxeter element", lambda: AffineConvexOrder(["E", 8, 1], range(9))),
    ("misses roots.*Coxeter element", lambda: AffineConvexOrder(["A", 4, 2], "012")),
    ("not complementary", lambda: AffineConvexOrder(["A", 2, 1], "1210", "1210")),
    ("not complementary", lambda: AffineConvexOrder(["A", 2, 1], "1210", "2101")),
    ("back_period must be given", lambda: AffineConvexOrder(["A", 1, 1], "10", prefix="0")),
    ("needs a period", lambda: AffineConvexOrder(["A", 1, 1], prefix="0")),
    ("at least one letter", lambda: AffineConvexOrder(["A", 1, 1], [])),
    ("node", lambda: AffineConvexOrder(["A", 1, 1], [1, 2])),
    ("not reduced", lambda: AffineConvexOrder.starting_with(["A", 2, 1], "1212")),
    ("must be affine", lambda: AffineConvexOrder("A2")),
    ("non-negative", lambda: AffineConvexOrder(["A", 1, 1]).front_word(-1)),
    (
        "another Cartan type",
        lambda: AffineConvexOrder(["A", 1, 1]).precedes(
            (1, 0), RootSystem(["A", 2, 2]).root_lattice().an_element()
        ),
    ),
]


@pytest.mark.parametrize("cause, call", BAD_ORDERS)
def test_bad_words_are_refused_with_the_cause(cause, call):
    with pytest.raises((TypeError, ValueError), match=cause):
        call()


def test_the_limits():
    assert AffineConvexOrder(["A", 50, 1]).front_word(3) == (1, 2, 3)
    with pytest.raises(TooLarge, match="rank 65, above the limit of 64"):
        AffineConvexOrder(["A", 65, 1])
    with pytest.raises(TooLarge):
        AffineConvexOrder(["A", 1, 1]).front_roots(10**20)
