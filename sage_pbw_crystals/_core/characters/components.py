"""
Count on each connected component of a diagram, and join the answers.

A representation of a product of groups is an outer tensor product, so its multiplicities are products. The
formulas are far faster on the components: the Weyl orbits are smaller, and the rules for the types A to D
apply.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, product
from math import prod
from typing import Any

from ..progress import Progress
from ..roots.root_data import RootData
from ..roots.weights import Weight


@lru_cache(32)
def _diagram(links: tuple[tuple[tuple[int, int], ...], ...]) -> RootData:
    """Return one object for all components with these links, so that they share their cached tables."""
    return RootData(range(len(links)), list(map(dict, links)))


@lru_cache(32)
def _components(data: RootData) -> list[tuple[RootData, list[int]]]:
    """Return each component as a diagram of its own, with the numbers that its nodes have in the whole."""
    found = []
    for nodes in (sorted(component.nodes) for component in data.components):
        links = (sorted((nodes.index(j), entry) for j, entry in data.links[i].items()) for i in nodes)
        found.append((_diagram(tuple(map(tuple, links))), nodes))
    return found


def on_components(data: RootData, *vectors: Sequence[int]) -> Iterator[tuple[Any, ...]]:
    """Yield for each component its diagram, followed by the entries that each vector has at its nodes."""
    if len(data.components) == 1:
        yield data, *map(tuple, vectors)
        return
    for part, nodes in _components(data):
        yield part, *(tuple([vector[i] for i in nodes]) for vector in vectors)


def joined(data: RootData, parts: Sequence[dict[Weight, int]]) -> dict[Weight, int]:
    """Return the multiplicities for the whole diagram, given those for each component."""
    if len(parts) == 1:
        return parts[0]
    nodes = [i for _, own in _components(data) for i in own]
    places = sorted(range(data.rank), key=nodes.__getitem__)
    choices = zip(product(*parts), product(*(part.values() for part in parts)))
    found = {}
    for weights, counts in Progress("joining components").counting(choices, "weights", prod(map(len, parts))):
        entries = list(chain.from_iterable(weights))
        found[tuple([entries[k] for k in places])] = prod(counts)
    return found


def product_of_counts(counts: Iterable[int | None]) -> int | None:
    """Return the product of the components' counts, or ``None`` at the first that could not be found."""
    total = 1
    for count in counts:
        if count is None:
            return None
        total *= count
    return total
