"""Words, strings of nodes and sets of nodes, in whatever form users give them."""

from __future__ import annotations

import numbers
from collections.abc import Callable, Iterable, Iterator
from itertools import combinations
from typing import Any, TypeVar

from sage.misc.decorators import sage_wraps

from .._core.arguments import ordered
from .._core.root_data import RootData
from .text import parse_nodes

_Method = TypeVar("_Method", bound=Callable[..., Any])


def read_nodes(data: RootData, given: Any, what: str) -> Iterator[Any]:
    """Iterate over the labels in a sequence, a text or the reduced word of a Weyl group element."""
    if type(given) in (list, tuple):
        return iter(given)
    if isinstance(given, str):
        return iter(data.labelled(parse_nodes(data, given)))
    if hasattr(given, "reduced_word") and not _lists_nodes(data, given):
        _require_weyl_group(data, given)
        return iter(given.reduced_word())
    return ordered(given, what)


def read_node_set(data: RootData, given: Any) -> Any:
    """Pass on a collection of nodes as it is, unless it is text."""
    return data.labelled(parse_nodes(data, given)) if isinstance(given, str) else given


def _lists_nodes(data: RootData, given: Any) -> bool:
    """A permutation of the nodes is a list of them. One in the Weyl group has a letter more."""
    from sage.combinat.permutation import Permutation

    return isinstance(given, Permutation) and set(given).issubset(data.labels)


def _require_weyl_group(data: RootData, element: Any) -> None:
    from sage.combinat.permutation import Permutation, Permutations

    group = Permutations(len(element)) if isinstance(element, Permutation) else element.parent()
    orders = group.coxeter_matrix()
    if set(orders.index_set()) != set(data.labels) or any(
        orders[data.labels[i], data.labels[j]] != (data.braid_length(i, j) if j in data.links[i] else 2)
        for i, j in combinations(range(data.rank), 2)
    ):
        raise ValueError(f"the element belongs to the Weyl group of another Cartan type: {group}")


def are_numbers(values: Iterable[Any]) -> bool:
    return all(isinstance(value, numbers.Number) for value in values)


def gathers_numbers(method: _Method) -> _Method:
    """Let ``x.method(1, 2)`` stand for ``x.method((1, 2))``."""

    @sage_wraps(method)
    def gathering(self: Any, *arguments: Any, **options: Any) -> Any:
        if len(arguments) > 1 and are_numbers(arguments):
            arguments = (arguments,)
        return method(self, *arguments, **options)

    return gathering
