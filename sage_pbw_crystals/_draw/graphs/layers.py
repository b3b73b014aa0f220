"""
Sort the elements of a crystal into layers by height, and order each layer so that few edges cross.

The order is found as in Sugiyama's method: sweep down and up, sort each layer by the mean position of its
neighbours in the layer just done, and then swap adjacent vertices while that helps.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right, insort
from collections.abc import Callable, Iterable
from itertools import groupby, pairwise, product
from operator import attrgetter
from statistics import fmean
from typing import NamedTuple, TypeVar

from ..._core.roots.cartan_data import Node
from ..._sage.access import CrystalHolder, StateHolder, is_ours

_Value = TypeVar("_Value")

_SWEEPS = 12  # each is down or up; more seldom remove another crossing
_MOST_SWAP_PASSES = 8  # after each sweep; this bounds the time on the largest graphs


class Edge(NamedTuple):
    """A line from a vertex to one in the next layer. Both are given by their numbers."""

    source: int
    target: int


class Arrow(NamedTuple):
    """
    An arrow f_node between two vertices, which runs along the ``edges`` with these numbers.

    A 0-arrow of level 0 runs upwards, against its edges, and has a bend in each layer that it passes.
    """

    source: int
    target: int
    node: Node
    edges: list[int]

    @property
    def is_upwards(self) -> bool:
        return self.target < self.source


class LayeredGraph(NamedTuple):
    """
    The vertices are numbered layer by layer, as they are drawn. The edges are sorted by their sources.

    ``elements`` has the element of each vertex that is not just a bend of an arrow.
    """

    elements: dict[int, StateHolder]
    layers: list[range]
    heights: list[int]  # of the layers
    edges: list[Edge]
    arrows: list[Arrow]

    def by_vertex(self, values: Iterable[_Value], at_a_bend: _Value) -> list[_Value]:
        """Return a value for each vertex, given one for each element."""
        given = dict(zip(self.elements, values))
        return [given.get(v, at_a_bend) for v in range(self.layers[-1].stop)]

    def edges_from(self, layer: range) -> list[Edge]:
        """Return the edges that start in one layer."""
        start, stop = (
            bisect_left(self.edges, v, key=attrgetter("source")) for v in (layer.start, layer.stop)
        )
        return self.edges[start:stop]


def top_of_crystal(
    crystal: CrystalHolder, holds: Callable[[StateHolder], bool], depth: int | None
) -> Iterable[StateHolder]:
    """Yield the elements down to ``depth`` for which ``holds`` is true. It must stay true under every e_i."""
    layer = dict.fromkeys(crystal.module_generators)
    yield from layer
    while layer and depth != 0:
        above = layer
        layer = {}
        depth = depth and depth - 1
        for b, i in product(above, crystal.index_set()):
            c = b.f(i)
            if c is not None and c not in layer and holds(c):
                layer[c] = None
                yield c


def crossings(layers: list[list[int]], below: list[list[int]]) -> int:
    """Return how many pairs of edges cross. ``below`` lists for each vertex the targets of its edges."""
    total = 0
    for upper, lower in zip(layers, layers[1:]):
        place = {v: k for k, v in enumerate(lower)}
        ends = list[int]()
        for end in (end for v in upper for end in sorted(map(place.__getitem__, below[v]))):
            total += len(ends) - bisect_right(ends, end)
            insort(ends, end)
    return total


def _sweep(layers: list[list[int]], neighbours: list[list[int]]) -> None:
    """Sort each layer after the first by the mean position of its neighbours in the one before."""
    for done, layer in zip(layers, layers[1:]):
        share = {v: (k + 0.5) / len(done) for k, v in enumerate(done)}
        centre = {
            v: fmean([share[u] for u in neighbours[v]] or [(k + 0.5) / len(layer)])
            for k, v in enumerate(layer)
        }
        layer.sort(key=centre.__getitem__)


def _swap_neighbours(layers: list[list[int]], above: list[list[int]], below: list[list[int]]) -> bool:
    """Swap adjacent vertices wherever that removes a crossing, and return whether any were."""
    place = {v: k for layer in layers for k, v in enumerate(layer)}
    has_swapped = False
    for layer in layers:
        for k in range(len(layer) - 1):
            left, right = layer[k : k + 2]
            pairs = [*product(above[left], above[right]), *product(below[left], below[right])]
            if sum((place[u] > place[v]) - (place[u] < place[v]) for u, v in pairs) > 0:
                layer[k : k + 2] = right, left
                place[right] = k
                place[left] = k + 1
                has_swapped = True
    return has_swapped


def _untangled(layers: list[list[int]], edges: list[Edge]) -> list[list[int]]:
    """Return the layers in the order with the fewest crossings that the sweeps meet."""
    above, below = ([list[int]() for layer in layers for _ in layer] for _ in range(2))
    for source, target in edges:
        above[target].append(source)
        below[source].append(target)
    best = [layer[:] for layer in layers]
    fewest = crossings(layers, below)
    for sweep in range(_SWEEPS if fewest else 0):
        _sweep(*((layers[::-1], below) if sweep % 2 else (layers, above)))
        for _ in range(_MOST_SWAP_PASSES):
            if not _swap_neighbours(layers, above, below):
                break
        count = crossings(layers, below)
        if count < fewest:
            best = [layer[:] for layer in layers]
            fewest = count
    return best


def _height(b: StateHolder) -> int:
    """Return the height of an element, or in a Kirillov-Reshetikhin crystal its classical height."""
    return int((b if is_ours(b.parent()) else b.lift()).height())


def layered_graph(elements: list[StateHolder]) -> LayeredGraph:
    """Return the graph on some different elements of one crystal, with a layer for each height."""
    heights = list(map(_height, elements))
    occupied = sorted(set(heights))
    index = {b: k for k, b in enumerate(elements)}
    # Each arrow with its vertices from the top down. Its bends are numbered after the elements.
    paths: list[tuple[int, int, Node, list[int]]] = []
    for (b, source), i in product(index.items(), elements[0].index_set()):
        target = index.get(b.f(i))
        if target is not None:
            upper, lower = sorted((source, target), key=heights.__getitem__)
            passed = occupied[bisect_right(occupied, heights[upper]) : bisect_left(occupied, heights[lower])]
            paths.append(
                (source, target, i, [upper, *range(len(heights), len(heights) + len(passed)), lower])
            )
            heights += passed
    by_height = groupby(sorted(range(len(heights)), key=heights.__getitem__), heights.__getitem__)
    lines = [Edge(*pair) for *_, path in paths for pair in pairwise(path)]
    order: list[int] = []
    layers = []
    for layer in _untangled([list(layer) for _, layer in by_height], lines):
        layers.append(range(len(order), len(order) + len(layer)))
        order += layer
    number = {v: k for k, v in enumerate(order)}
    arrows = [Arrow(number[source], number[target], i, []) for source, target, i, _ in paths]
    pieces = [
        (Edge(number[upper], number[lower]), arrow)
        for arrow, (*_, path) in zip(arrows, paths)
        for upper, lower in pairwise(path)
    ]
    pieces.sort(key=lambda piece: piece[0].source)
    for k, (_, arrow) in enumerate(pieces):
        arrow.edges.append(k)
    drawn = {k: elements[v] for k, v in enumerate(order) if v < len(elements)}
    return LayeredGraph(
        drawn, layers, occupied, [edge for edge, _ in pieces], sorted(arrows, key=attrgetter("source"))
    )
