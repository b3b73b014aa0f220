"""Heaps, normal forms, obstructions and starred searches, against their definitions."""

import re
from itertools import combinations, product

import pytest
from doctest_environment import CartanType, DiGraph, Poset, dumps, loads, matrix
from sage.plot.text import Text
from slow import with_slow_ones
from support import ROOT, run_python

from sage_pbw_crystals import (
    ConvexOrder,
    LusztigDataCrystal,
    commutation_classes,
    find_simply_braided_word,
    simply_braided_words,
)
from sage_pbw_crystals._core.words import heaps

RELABELLED = CartanType("A2xB2").relabel({1: "a", 2: "c", 3: "d", 4: "b"})


def swaps(cartan_type, word):
    """All the words of a commutation class, by swapping commuting neighbours."""
    orders, found = CartanType(cartan_type).coxeter_matrix(), [word]
    for w in found:
        nearby = (
            w[:k] + (w[k + 1], w[k]) + w[k + 2 :] for k in range(len(w) - 1) if orders[w[k], w[k + 1]] == 2
        )
        found += set(nearby).difference(found)
    return found


@pytest.mark.parametrize("name", ["A1", "A4", "B3", "D4", "G2", RELABELLED], ids=str)
def test_the_heap_and_the_normal_form(name):
    position = CartanType(name).index_set().index
    for seed in range(3):
        order = ConvexOrder.random(name, seed)
        words = swaps(name, order.word())
        assert {tuple(roots) for roots in order.heap().linear_extensions()} == {
            ConvexOrder(name, w).roots() for w in words
        }
        assert order.normal_form().word() == min(words, key=lambda w: list(map(position, w)))
        assert order.reversed().roots() == order.roots()[::-1] and order.reversed().reversed() is order
        assert loads(dumps(order.heap())) is order.heap() is order.normal_form().heap()


@pytest.mark.parametrize(
    "name, count", [("A1", 1), ("A4", 62), ("C3", 14), ("D4", 182), (RELABELLED, 4)], ids=str
)
def test_each_class_comes_once_as_its_least_word(name, count):
    words = list(commutation_classes(name))
    assert len(words) == len(set(words)) == count
    assert all(ConvexOrder(name, word).normal_form().word() == word for word in words)


def test_classes_come_one_at_a_time():
    assert len(next(commutation_classes("E8"))) == 120


def test_the_heap_is_a_poset_with_its_roots_as_labels():
    H = ConvexOrder("B3").heap()
    plain = Poset((list(H), H.cover_relations()))
    assert H.is_isomorphic(plain) and H.dual().is_isomorphic(ConvexOrder("B3").reversed().heap())
    heights = {piece.string: piece.y for piece in H.plot() if isinstance(piece, Text)}
    name = ConvexOrder("B3")._data.root_name
    names = dict(zip(ConvexOrder("B3").roots(), map(name, ConvexOrder("B3")._word.roots)))
    assert all(
        heights[names[root]] == level for level, roots in enumerate(plain.level_sets()) for root in roots
    )
    with pytest.warns(UserWarning, match="Sage's style"):
        by_sage = H.plot(cover_colors={})
    assert set(names.values()) <= {piece.string for piece in by_sage if isinstance(piece, Text)}


def blocks(order, i):
    """For each root before alpha_i, the roots before alpha_i in the plane of the two."""
    roots, simple = order.roots(), order.roots()[0].parent().simple_root(i)
    earlier = roots[: roots.index(simple)]
    lines = {
        root: matrix([root.to_vector(), simple.to_vector()]).row_space().saturation() for root in earlier
    }
    together = {root: frozenset(r for r in earlier if lines[r] == lines[root]) for root in earlier}
    return {root: together.get(root, frozenset([root])) for root in roots}


def check_obstruction(order, i):
    cycle, block, H = order.obstruction(i), blocks(order, i), order.heap()
    assert (cycle is None) == order.is_simply_braided(i)
    assert order.reversed().obstruction(i, star=True) == cycle
    contracted = DiGraph(
        {(block[a], block[b]) for a, b in H.relations() if block[a] != block[b]}, format="list_of_edges"
    )
    if cycle is None:
        assert contracted.is_directed_acyclic()
        return
    for (beta, gamma), (following, _) in zip(cycle, cycle[1:] + cycle[:1]):
        assert H.is_less_than(beta, gamma) and block[beta] != block[gamma] == block[following]
    assert len(cycle) == contracted.girth()


@pytest.mark.parametrize("name", with_slow_ones(["A4", "B3", "D4"], "D4"))
def test_the_obstructions_of_every_class(name):
    for word, i in product(commutation_classes(name), CartanType(name).index_set()):
        check_obstruction(ConvexOrder(name, word), i)


@pytest.mark.parametrize("name, count", [("F4", 10), ("E8", 1)])
def test_the_obstructions_of_random_words(name, count, long):
    for seed, i in product(range(count * (5 if long else 1)), CartanType(name).index_set()):
        check_obstruction(ConvexOrder.random(name, seed), i)


def test_a_cycle_through_several_blocks(monkeypatch):
    """No word is known to have only such cycles, so the heap is made up: a crown of three blocks."""
    monkeypatch.setattr(heaps, "covers", lambda word: [[3, 4], [4, 5], [5, 3], [], [], []])
    monkeypatch.setattr(heaps, "_blocks", lambda word, i: [[0, 3], [1, 4], [2, 5]])
    assert heaps.shortest_cycle(None, 0) == [(0, 4), (1, 5), (2, 3)]


def test_each_form_of_a_quiver():
    arrows = {2: [1, 3], 4: [2]}
    expected = ConvexOrder.from_quiver("D4", [(2, 1), (2, 3), (4, 2)])
    assert ConvexOrder.from_quiver("D4", arrows) == ConvexOrder.from_quiver("D4", DiGraph(arrows)) == expected
    with pytest.raises(TypeError, match="not directed"):
        ConvexOrder.from_quiver("D4", DiGraph(arrows).to_undirected())


@pytest.mark.parametrize(
    "name, i, star", [("F4", 2, False), ("E8", 7, False), ("D4", 1, True), ("F4", 1, True)]
)
def test_a_refusal_names_the_roots_and_a_word_that_works(name, i, star):
    with pytest.raises(ValueError, match="not simply braided") as refusal:
        LusztigDataCrystal(name).highest_weight_vector().brackets(i, star=star)
    for pair in ConvexOrder(name).obstruction(i, star):
        lower, upper = ("".join(str(j) * n for j, n in sorted(root)) for root in pair)
        assert f"{lower} before {upper}" in str(refusal.value)
    word = re.search(r"for the word (\(.*\))", str(refusal.value))[1]
    assert ConvexOrder(name, word).is_simply_braided(i, star)


@pytest.mark.parametrize("name", ["A3", "B3", "G2", "A1xB2", pytest.param("D4", marks=pytest.mark.long)])
def test_searches_with_starred_nodes(name):
    nodes = CartanType(name).index_set()
    orders = [ConvexOrder(name, word) for word in simply_braided_words(name, nodes=[])]
    subsets = [subset for size in range(len(nodes) + 1) for subset in combinations(nodes, size)]
    for plain, starred in product(subsets, repeat=2):
        expected = [
            order.word()
            for order in orders
            if all(map(order.is_simply_braided, plain))
            and all(map(order.reversed().is_simply_braided, starred))
        ]
        assert list(simply_braided_words(name, plain, star_nodes=starred)) == expected
        assert (find_simply_braided_word(name, plain, star_nodes=starred) is None) == (not expected)


def test_the_default_words_with_starred_brackets():
    assert ConvexOrder("A4").is_simply_braided(star=True)
    assert [i for i in range(1, 5) if ConvexOrder("D4").is_simply_braided(i, star=True)] == [3, 4]


def test_the_refutations_formula_holds_for_simply_braided_words():
    """A formula that is too strong would be refuted for nothing."""
    code = """
import sys
sys.path.insert(0, sys.argv[1])
from checker import refutes
from formula import formula
from sage_pbw_crystals import ConvexOrder, simply_braided_words
for name, nodes in [('B3', [1, 2, 3]), ('D4', [1, 2, 3, 4]), ('F4', [1, 3, 4]), ('F4', [2, 3, 4])]:
    clauses, before = formula(name, nodes)
    for word in simply_braided_words(name, nodes):
        place = {tuple(root.to_vector()): k for k, root in enumerate(ConvexOrder(name, word).roots())}
        true = {literal for (a, b), literal in before.items() if place[a] < place[b]}
        assert not any(map(true.isdisjoint, clauses))
    print(len(clauses) > 0, refutes([[1], [-1]], clauses))
print(refutes([[1]], [[1, 2], [1, -2], [-1, 3], [-1, -3]]), refutes([], [[1, 2], [1, -2], [-1, 3], [-1, -3]]))
"""
    assert run_python(code, ROOT / "examples" / "refutation").splitlines() == ["True False"] * 5
