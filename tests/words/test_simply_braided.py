"""The exhaustive search and the SAT encoding, against known counts and each other."""

import shlex
import subprocess
import sys
from collections import defaultdict
from itertools import combinations, islice
from math import comb, gcd
from random import Random

import pytest
from doctest_environment import CartanType, RootSystem
from slow import with_slow_ones

from sage_pbw_crystals import (
    ConvexOrder,
    commutation_classes,
    find_simply_braided_word,
    good_enumerations,
    is_good_enumeration,
    simply_braided_words,
)

COUNTS = {
    "A2": (2, 2),
    "A3": (8, 5),
    "A4": (62, 14),
    "A5": (908, 42),
    "B2": (2, 2),
    "B3": (14, 4),
    "C3": (14, 4),
}
COUNTS.update(
    {"B4": (330, 9), "C4": (330, 9), "D4": (182, 15), "F4": (4650, 0), "G2": (2, 2), "A3xB2": (16, 10)}
)


def heap(cartan_type, word):
    """Two words commute into each other exactly if their restrictions to every edge agree."""
    edges = CartanType(cartan_type).coxeter_diagram().edges(sort=True, labels=False)
    return tuple(tuple(i for i in word if i in edge) for edge in edges)


def subsets(nodes):
    return [subset for size in range(len(nodes) + 1) for subset in combinations(nodes, size)]


@pytest.mark.parametrize("cartan_type", with_slow_ones(COUNTS, "F4", "A5"))
def test_counts_and_every_node_subset(cartan_type):
    nodes = CartanType(cartan_type).index_set()
    classes = list(simply_braided_words(cartan_type, nodes=[]))
    assert (len(classes), len(list(simply_braided_words(cartan_type)))) == COUNTS[cartan_type]
    assert len({heap(cartan_type, word) for word in classes}) == len(classes)
    reached = {word: set(filter(ConvexOrder(cartan_type, word).is_simply_braided, nodes)) for word in classes}
    for subset in subsets(nodes):
        unpruned = [word for word in classes if reached[word].issuperset(subset)]
        assert list(simply_braided_words(cartan_type, subset)) == unpruned
        assert (find_simply_braided_word(cartan_type, subset) is None) == (not unpruned)
    if cartan_type == "F4":
        assert max(map(len, reached.values())) == 3


@pytest.mark.parametrize(
    "cartan_type", ["A3", "A4", "B3", "C3", "B4", "D4", "G2", pytest.param("F4", marks=pytest.mark.long)]
)
def test_the_formula_has_one_solution_for_each_class(cartan_type):
    """Satisfiability alone is a weak test, as nearly every subset is satisfiable."""
    from pysat.solvers import Cadical195

    from sage_pbw_crystals._core.words.encoding import Encoding
    from sage_pbw_crystals._core.words.reduced_words import letters_of_order

    data = ConvexOrder(cartan_type)._data
    for subset in subsets(range(data.rank)):
        if cartan_type == "F4" and len(subset) < 2:
            continue
        encoding, found = Encoding(data, subset), []
        with Cadical195(bootstrap_with=encoding.clauses()) as solver:
            while solver.solve():
                model = solver.get_model()
                found.append(heap(cartan_type, data.labelled(letters_of_order(data, encoding.order(model)))))
                solver.add_clause([-literal for literal in model[: len(encoding.planes)]])
        words = simply_braided_words(cartan_type, data.labelled(subset))
        assert sorted(found) == sorted(heap(cartan_type, word) for word in words)


@pytest.mark.parametrize("cartan_type", ["A6", "B6", "C6", "D6", "E6", "E7"])
def test_larger_searches_finish(cartan_type):
    words = list(simply_braided_words(cartan_type))
    assert all(ConvexOrder(cartan_type, word).is_simply_braided() for word in words)
    assert heap(cartan_type, ConvexOrder(cartan_type).word()) in {heap(cartan_type, word) for word in words}
    if cartan_type == "A6":
        assert len(words) == comb(12, 6) // 7


def test_e8_by_search():
    assert list(simply_braided_words("E8")) == []
    for nodes in combinations(range(1, 9), 7):
        order = ConvexOrder("E8", next(simply_braided_words("E8", nodes)))
        assert tuple(filter(order.is_simply_braided, range(1, 9))) == nodes


@pytest.mark.parametrize("cartan_type", ["A1", "A1xA1", "D5", "E6"])
def test_the_solver_finds_words(cartan_type):
    assert ConvexOrder(cartan_type, find_simply_braided_word(cartan_type)).is_simply_braided()


def test_words_come_lazily():
    assert len(list(islice(simply_braided_words("A20"), 3))) == 3


def test_searches_that_cannot_finish_say_so():
    with pytest.raises(ValueError, match="cannot finish.*SAT"):
        simply_braided_words("B100")
    with pytest.raises(ValueError, match="cannot finish.*SAT"):
        list(simply_braided_words("D14", patience=1000))
    with pytest.raises(ValueError, match="clauses"):
        find_simply_braided_word("B100")


@pytest.mark.parametrize("name", ["A4", "B4", "C3", "D4", "G2", "F4", "E8", "A2xB2"])
def test_the_subsystems_are_the_planes_of_sages_root_system(name):
    from sage_pbw_crystals._core.roots.subsystems import rank_two_subsystems

    roots = [tuple(map(int, root.to_vector())) for root in RootSystem(name).root_lattice().positive_roots()]
    planes = defaultdict(set)
    for a, b in combinations(roots, 2):
        minors = [a[i] * b[j] - a[j] * b[i] for i, j in combinations(range(len(a)), 2)]
        scale = gcd(*minors) * (1 if next(filter(None, minors)) > 0 else -1)
        planes[tuple(minor // scale for minor in minors)] |= {a, b}
    data = ConvexOrder(name)._data
    found = [
        [tuple(data.coefficients(root)) for root in plane]
        for plane in rank_two_subsystems(data.positive_roots)
    ]
    assert sorted(map(sorted, found)) == sorted(sorted(plane) for plane in planes.values() if len(plane) > 2)
    for plane in found:  # each is in convex order, so it turns one way
        i, j = next(
            (i, j)
            for i, j in combinations(range(data.rank), 2)
            if plane[0][i] * plane[1][j] != plane[0][j] * plane[1][i]
        )
        assert len({a[i] * b[j] > a[j] * b[i] for a, b in combinations(plane, 2)}) == 1


def test_without_the_solver_the_error_gives_a_command_for_this_python(monkeypatch):
    monkeypatch.setitem(sys.modules, "pysat.solvers", None)
    with pytest.raises(ImportError, match="python-sat") as error:
        find_simply_braided_word("A2")
    *command, package = shlex.split(str(error.value).partition(": ")[2])
    # Pip takes these arguments, and sees itself as installed, so it needs no network.
    done = subprocess.run([*command, "--no-index", "--dry-run", "pip"], capture_output=True, text=True)
    assert package == "python-sat" and sys.executable in command and done.returncode == 0, done.stderr


def catalan(n):
    return comb(2 * n, n) // (n + 1)


def number_of_classes(letter, n):
    """The closed forms of the manual."""
    if letter == "A":
        return catalan(n)
    if letter in "BC":
        return sum(map(catalan, range(n)))
    if letter == "D":
        return 5 + 2 * sum(map(catalan, range(3, n)))
    return {"E6": 86, "E7": 86, "E8": 0, "F4": 0, "G2": 2}[f"{letter}{n}"]


@pytest.mark.parametrize(
    "letter, ranks", [("A", 1), ("B", 2), ("C", 2), ("D", 4), ("E", 6), ("F", 4), ("G", 2)]
)
def test_the_formulas_for_the_counts(letter, ranks, long):
    for n in range(ranks, ranks + 1 if letter in "FG" else 9 if long else 7):
        assert len(list(simply_braided_words([letter, n], patience=None))) == number_of_classes(letter, n)


@pytest.mark.parametrize(
    "cartan_type",
    ["A4", "B3", "C4", "D4", "G2", "A2xB2", CartanType("B3").relabel({1: "c", 2: "a", 3: "b"})],
    ids=str,
)
def test_good_enumeration_of_every_class(cartan_type):
    rng = Random(0)
    good = {
        heap(cartan_type, ConvexOrder.from_enumeration(cartan_type, x).word())
        for x in good_enumerations(cartan_type)
    }
    commute = CartanType(cartan_type).coxeter_matrix()
    for word in map(list, commutation_classes(cartan_type)):
        for k in rng.choices(range(len(word) - 1), k=50):  # any word of the class must do
            if commute[word[k], word[k + 1]] == 2:
                word[k], word[k + 1] = word[k + 1], word[k]
        nodes = ConvexOrder(cartan_type, word).good_enumeration()
        assert (nodes is not None) == (heap(cartan_type, word) in good)
        if nodes is not None:
            assert is_good_enumeration(cartan_type, nodes)
            assert heap(cartan_type, ConvexOrder.from_enumeration(cartan_type, nodes).word()) == heap(
                cartan_type, word
            )


def test_good_enumeration_needs_no_search():
    nodes = Random(0).sample(range(1, 101), 100)
    assert ConvexOrder.from_enumeration("A100", nodes).good_enumeration() == tuple(nodes)
    assert ConvexOrder.random("A100", 1).good_enumeration() is ConvexOrder("E8").good_enumeration() is None
