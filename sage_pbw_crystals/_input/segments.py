"""Segments, which name the positive roots of type A by their two end nodes."""

from __future__ import annotations

from sage.misc.latex import latex

from .._core.roots.root_data import Node, RootData, simple_root
from .._sage.stored import register, stored
from .._sage.types import Reduction
from ..storage import restore
from .arguments import of_length


class Segment(tuple[Node, ...]):
    """
    A pair of nodes that ``multisegment()`` has returned. It compares and prints as a plain pair.

    In type A2 a plain pair such as (1, 1) is read as the coefficients of a root. This class lets the
    constructor tell the two apart, also after the list has been sliced, joined or stored.
    """

    __slots__ = ()

    def __reduce__(self) -> Reduction:
        return restore, stored("segment", tuple(self))

    def _latex_(self) -> str:
        return latex(tuple(self))


def path_of_nodes(data: RootData) -> list[int]:
    """Return the nodes of a diagram of type A, from one end to the other."""
    component, *others = data.components
    if others or component.letter != "A" and (component.letter, data.rank) != ("D", 3):
        raise ValueError("multisegments exist in type A only")
    nodes = list(component.nodes)
    return nodes if component.letter == "A" else [nodes[1], nodes[0], nodes[2]]


def read_segment(segment: object, data: RootData) -> int:
    """Return the packed root that runs from one node of a pair to the other."""
    path, ends = path_of_nodes(data), of_length(segment, 2, f"the segment {segment!r}")
    start, stop = (path.index(data.number(end)) for end in ends)
    if start > stop and data.labelled(path) == tuple(range(1, data.rank + 1)):
        raise ValueError(f"the segment {tuple(ends)} ends before it starts")
    return sum(map(simple_root, path[min(start, stop) : max(start, stop) + 1]))


register("segment", Segment)
