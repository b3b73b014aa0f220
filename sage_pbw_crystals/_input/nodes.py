"""Read words, strings of nodes and sets of nodes, in whatever form users give them."""

from __future__ import annotations

import numbers
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import combinations, islice
from typing import TypeVar, cast

from sage.misc.decorators import sage_wraps
from sage.structure.element import Element

from .._core.frames import warn_the_caller
from .._core.roots.cartan_data import CartanData, Node
from .._core.roots.root_data import RootData
from .._core.words.reduced_words import Letters, inversions
from .._sage.access import CrystalHolder, EngineHolder, engine_of
from .._sage.diagrams import type_of_diagram
from .._sage.types import Nodes, SageElement, SageGraph, WordLike
from .arguments import members, of_length, ordered
from .text import parse_nodes

_Method = TypeVar("_Method", bound=Callable[..., object])


def read_nodes(data: CartanData, given: WordLike, what: str) -> Iterator[Node]:
    """Iterate over the labels in a sequence, a text or the reduced word of a Weyl group element."""
    if type(given) is list or type(given) is tuple:
        return iter(given)
    if isinstance(given, str):
        return iter(data.labelled(parse_nodes(data, given)))
    if _lists_nodes(data, given):
        return iter(cast(Nodes, given))
    if hasattr(given, "reduced_word") and isinstance(given, Element):
        _require_weyl_group(data, given)
        return iter(given.reduced_word())
    return ordered(given, what)


def read_letters(data: CartanData, given: WordLike, what: str) -> Iterator[Node]:
    """
    Iterate over the labels in a word or a string of operators, for which a Weyl group element may stand.
    """
    if type(given) is not list and type(given) is not tuple and _is_permutation_of_nodes(data, given):
        permutation = cast(SageElement, given)
        warn_the_caller(
            f"the permutation {permutation} is read as the word {tuple(permutation)}, and not as the Weyl "
            f"group element with the reduced word {tuple(permutation.reduced_word())}; give the one that you "
            "mean as a tuple"
        )
    return read_nodes(data, given, what)


def read_word(data: RootData, word: WordLike) -> Letters:
    """
    Return the numbers of the letters in a word or a convex order. The word need not be reduced.

    Reading stops one letter past the length of w0, which is enough for a caller to refuse it.
    """
    if isinstance(word, EngineHolder) and not isinstance(word, CrystalHolder):
        other = engine_of(word)
        if other.data.signature != data.signature:
            raise ValueError(
                f"the convex order belongs to another Cartan type, {type_of_diagram(other.data)}"
            )
        word = other.data.labelled(other.word.letters)
    return tuple(map(data.number, islice(read_letters(data, word, "a word"), len(data.positive_roots) + 1)))


def read_reduced_word(data: RootData, word: WordLike) -> Letters:
    """Return the numbers of the letters in a word, or refuse it if it is not reduced."""
    letters = read_word(data, word)
    inversions(data, letters)
    return letters


def read_enumeration(data: RootData, nodes: Nodes) -> list[int]:
    """Return the numbers of the nodes in a sequence that lists each once."""
    listed = of_length(read_nodes(data, nodes, "the enumeration"), data.rank, "the enumeration")
    enumeration = [data.number(node) for node in listed]
    if len(set(enumeration)) != data.rank:
        raise ValueError(f"an enumeration lists each node once, and {data.labelled(enumeration)} repeats one")
    return enumeration


def read_arrows(data: RootData, arrows: SageGraph) -> list[tuple[int, int]]:
    """
    Return the arrows of a directed graph, a dictionary of targets or a list of pairs, as pairs of numbers.
    """
    if hasattr(arrows, "is_directed"):
        if not arrows.is_directed():
            raise TypeError("a quiver needs arrows, and this graph is not directed")
        arrows = arrows.edge_iterator(labels=False)
    if isinstance(arrows, Mapping):
        arrows = [
            (start, end) for start, ends in arrows.items() for end in ordered(ends, "the ends of the arrows")
        ]
    if not isinstance(arrows, Iterable):
        raise TypeError(f"the arrows must be a list of pairs of nodes, not {arrows!r}")
    pairs = (
        of_length(read_nodes(data, arrow, "an arrow"), 2, "an arrow")
        for arrow in islice(members(arrows, "the arrows"), data.rank + 1)
    )
    return [(data.number(start), data.number(end)) for start, end in pairs]


def read_node_set(data: CartanData, given: Nodes | None) -> tuple[Node, ...] | None:
    """
    Return the labels in a collection or a text. ``None``, which stands for all nodes, is returned as it is.
    """
    if given is None:
        return None
    is_word = isinstance(given, str) or _lists_nodes(data, given)
    nodes = read_nodes(data, given, "the nodes") if is_word else members(given, "the nodes")
    return data.labelled(map(data.number, nodes))


def _is_permutation_of_nodes(data: CartanData, given: object) -> bool:
    """
    Return whether this is a ``Permutation`` all of whose entries are nodes.

    A permutation in the Weyl group of type A_n has n + 1 entries, so it is never one of these.
    """
    from sage.combinat.permutation import Permutation

    return isinstance(given, Permutation) and set(given) <= set(data.labels)


def _lists_nodes(data: CartanData, given: object) -> bool:
    """Return whether this is one of Sage's words, or a permutation whose entries are nodes."""
    from sage.combinat.words.abstract_word import Word_class

    return isinstance(given, Word_class) or _is_permutation_of_nodes(data, given)


def _require_weyl_group(data: CartanData, element: SageElement) -> None:
    """Refuse an element unless its group has the labels and the Coxeter matrix of our diagram."""
    from sage.combinat.permutation import Permutation, Permutations

    group = Permutations(len(element)) if isinstance(element, Permutation) else element.parent()
    if not hasattr(group, "coxeter_matrix"):
        raise TypeError(
            f"a word is a sequence of nodes or lies in the Weyl group, and {element} lies in {group}"
        )
    orders = group.coxeter_matrix()
    if set(orders.index_set()) != set(data.labels) or any(
        orders[data.labels[i], data.labels[j]] != data.braid_length(i, j)
        for i, j in combinations(range(data.rank), 2)
    ):
        raise ValueError(f"the element belongs to the Weyl group of another Cartan type: {group}")


def are_numbers(values: Iterable[object]) -> bool:
    """Return whether all the values are numbers. A proof's unknown integer is one, and cannot be asked."""
    return all(issubclass(type(value), numbers.Number) for value in values)


def gathers_numbers(method: _Method) -> _Method:
    """Decorate a method so that ``x.method(1, 2)`` stands for ``x.method((1, 2))``."""

    @sage_wraps(method)
    def gathering(self: object, *arguments: object, **options: object) -> object:
        if len(arguments) > 1 and are_numbers(arguments):
            arguments = (arguments,)
        return method(self, *arguments, **options)

    return gathering
