"""Convex orders, default words and good enumerations."""

import re
from itertools import combinations, islice, permutations
from random import Random

import pytest
from doctest_environment import CartanType, RootSystem
from slow import with_slow_ones
from support import ALL_TYPES, apply_move, digits

from sage_pbw_crystals import (
    ConvexOrder,
    braidless_nodes,
    enumeration_factors,
    good_enumerations,
    is_good_enumeration,
)


@pytest.mark.parametrize(
    "cartan_type, word",
    [
        ("A4", "1234123121"),
        ("B4", "1234321234323434"),
        ("C2", "1212"),
        ("D2", "12"),
        ("D3", "123123"),
        ("D5", "12345321234532345345"),
        ("G2", "121212"),
    ],
)
def test_default_words(cartan_type, word):
    assert ConvexOrder(cartan_type).word() == digits(word)


@pytest.mark.parametrize(
    "cartan_type, nodes", [("E6", "654321"), ("E7", "7654321"), ("E8", "87654321"), ("F4", "1234")]
)
def test_default_orders_in_exceptional_types(cartan_type, nodes):
    def key(root):
        entries = [root[i] for i in digits(nodes)]
        first = next(k for k, entry in enumerate(entries) if entry)
        return first, [entry / entries[first] for entry in entries]

    roots = RootSystem(cartan_type).root_lattice().positive_roots()
    assert ConvexOrder(cartan_type).roots() == tuple(sorted(roots, key=key))


@pytest.mark.parametrize("cartan_type", ALL_TYPES)
def test_words_and_orders_correspond(cartan_type):
    order = ConvexOrder.random(cartan_type, 0)
    word, lattice = order.word(), RootSystem(cartan_type).root_lattice()
    for k, root in enumerate(order.roots()):
        expected = lattice.simple_root(word[k])
        for i in reversed(word[:k]):
            expected = expected.simple_reflection(i)
        assert root == expected
    assert ConvexOrder.from_roots(cartan_type, order.roots()) is order


@pytest.mark.parametrize("cartan_type", ["A3", "B3", "C3", "D4", "G2"])
def test_an_order_is_refused_exactly_if_not_convex(cartan_type):
    rng, refused = Random(0), 0
    for seed in range(60):
        roots = list(ConvexOrder.random(cartan_type, seed).roots())
        roots.insert(rng.randrange(len(roots)), roots.pop(rng.randrange(len(roots))))
        names = {root: "".join(str(i) * count for i, count in sorted(root)) for root in roots}
        broken = {
            (names[a + b], frozenset((names[a], names[b])))
            for a, b in combinations(roots, 2)
            if a + b in roots and not roots.index(a) < roots.index(a + b) < roots.index(b)
        }
        if not broken:
            assert ConvexOrder.from_roots(cartan_type, roots).roots() == tuple(roots)
            continue
        with pytest.raises(ValueError, match="not convex") as error:
            ConvexOrder.from_roots(cartan_type, roots)
        total, *summands = re.findall(r"\d+", str(error.value))
        assert (total, frozenset(summands)) in broken
        refused += 1
    assert 0 < refused < 60


@pytest.mark.parametrize("cartan_type", ALL_TYPES)
def test_braid_moves_lead_to_the_other_word(cartan_type):
    coxeter = CartanType(cartan_type).coxeter_matrix()
    for seed in range(4):
        source, target = ConvexOrder.random(cartan_type, seed), ConvexOrder.random(cartan_type, seed + 10)
        word = source.word()
        for position, length in source.braid_moves(target):
            assert length == coxeter[word[position], word[position + 1]]
            word = apply_move(word, position, length)
        assert word == target.word()


def search_the_definition(order, i):
    """Try every allowed move. Return the blocks crossed on a way to the front, or ``None``."""
    coxeter = order.cartan_type().coxeter_matrix()
    lengths = {(a, b): coxeter[a, b] for a in coxeter.index_set() for b in coxeter.index_set()}
    roots = order.roots()
    end = roots.index(roots[0].parent().simple_root(i)) + 1
    # What comes after alpha_i takes no part in an allowed move, so words are cut off there.
    todo, seen = [(order.word()[:end], tuple(range(end)), ())], set()
    while todo:
        word, places, blocks = todo.pop()
        if len(word) == 1:
            return tuple(tuple(roots[k] for k in block) for block in blocks)
        for start in range(len(word) - 1):
            m = lengths[word[start], word[start + 1]]
            stop = start + m
            if word[start:stop] == (word[start : start + 2] * 3)[:m] and (m == 2 or stop == len(word)):
                moved = places[:start] + places[start:stop][::-1] + places[stop:]
                cut = moved.index(end - 1) + 1
                if moved[:cut] not in seen:
                    seen.add(moved[:cut])
                    crossed = blocks if m == 2 else (*blocks, places[start:stop])
                    todo.append((apply_move(word, start, m)[:cut], moved[:cut], crossed))
    return None


@pytest.mark.parametrize(
    "cartan_type", with_slow_ones(["A3", "A4", "B3", "B4", "C3", "D4", "F4", "G2"], "F4")
)
def test_simply_braided_against_a_search_of_the_definition(cartan_type, long):
    for seed in range(15 if cartan_type == "F4" and not long else 40):
        order = ConvexOrder.random(cartan_type, seed)
        for i in order.cartan_type().index_set():
            blocks = search_the_definition(order, i)
            assert order.is_simply_braided(i) == (blocks is not None)
            if blocks is not None:
                assert order.rank_two_subsystems(i) == blocks


def test_braidless_nodes():
    expected = {"A5": "12345", "B5": "15", "C5": "15", "D6": "156", "E6": "16", "E7": "7", "E8": "", "F4": ""}
    expected.update({"G2": "12", "B2": "12", "F4xB3": "57"})
    assert {t: braidless_nodes(t) for t in expected} == {t: digits(nodes) for t, nodes in expected.items()}


@pytest.mark.parametrize(
    "cartan_type, count", [("A4", 24), ("B3", 4), ("B4", 10), ("D4", 18), ("D5", 66), ("E6", 132), ("F4", 0)]
)
def test_good_enumerations_are_those_with_simply_braided_orders(cartan_type, count):
    everything = list(permutations(CartanType(cartan_type).index_set()))
    good = list(good_enumerations(cartan_type))
    assert len(good) == count
    assert good == [nodes for nodes in everything if is_good_enumeration(cartan_type, nodes)]
    assert good == [n for n in everything if ConvexOrder.from_enumeration(cartan_type, n).is_simply_braided()]


def listed_as_good(letter, n, nodes):
    """The paper's list of good enumerations."""
    if letter == "E":
        rest = {6: {1: (6, 5, 4, 3, 2), 6: (1, 3, 4, 2, 5)}, 7: {7: (1, 2, 3, 4, 5, 6)}}[n].get(nodes[0])
        smaller = ("D", 5) if n == 6 else ("E", 6)
        return rest is not None and listed_as_good(*smaller, tuple(rest.index(i) + 1 for i in nodes[1:]))
    k = min(nodes.index(i) for i in ((n - 1, n) if letter == "D" else (n,)))
    return letter == "A" or nodes[:k] == tuple(range(1, k + 1))


@pytest.mark.parametrize("letter, n", [("A", 5), ("B", 5), ("C", 5), ("D", 6), ("E", 6), ("E", 7)])
def test_the_list_of_good_enumerations(letter, n):
    listed = [nodes for nodes in permutations(range(1, n + 1)) if listed_as_good(letter, n, nodes)]
    assert list(good_enumerations([letter, n])) == listed


def test_good_enumerations_come_lazily():
    assert list(islice(good_enumerations("A60"), 2))[1] == (*range(1, 59), 60, 59)
    assert list(good_enumerations("A30xE8")) == []


def test_factors_of_the_d5_example():
    factors = enumeration_factors("D5", (4, 2, 3, 1, 5))
    assert factors == tuple(map(digits, ["4352312435", "342132", "43", "1", "4"]))
    assert sum(factors, ()) == ConvexOrder.from_enumeration("D5", (4, 2, 3, 1, 5)).word()
