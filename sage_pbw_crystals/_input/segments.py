"""Segments, which name the positive roots of type A by their two end nodes."""

from __future__ import annotations

import numbers
import re
from fractions import Fraction
from itertools import islice

from sage.misc.latex import latex
from sage.rings.integer import Integer
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from .._core.frames import warn_the_caller
from .._core.roots.cartan_data import Node
from .._core.roots.root_data import RootData, simple_root
from .._sage.stored import register, stored
from .._sage.types import Reduction
from ..storage import restore
from .arguments import ordered
from .doubts import cuts, doubtful_name
from .text import doubtful_node, node_tokens

_TOKEN = r"[^\s,]+"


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


class NumberedSegment(Segment):
    """
    A segment of ``multisegment(start=...)``. It remembers that start, so that it is never read as nodes.

    It is made from the places of its two ends along the diagram, counting from 0, and from twice the start.
    """

    start: Rational

    def __new__(cls, low: int, high: int, doubled_start: int) -> NumberedSegment:
        start = QQ((doubled_start, 2)) if doubled_start % 2 else Integer(doubled_start // 2)
        segment = super().__new__(cls, (start + low, start + high))
        segment.start = start
        return segment

    def __reduce__(self) -> Reduction:
        return restore, stored(
            "numbered segment", *(int(end - self.start) for end in self), int(2 * self.start)
        )


def path_of_nodes(data: RootData, subject: str = "multisegments") -> list[int]:
    """Return the nodes of a diagram of type A, from one end to the other. A refusal names the ``subject``."""
    component, *others = data.components
    if others or component.letter != "A" and (component.letter, data.rank) != ("D", 3):
        raise ValueError(f"{subject} exist in type A only")
    nodes = list(component.nodes)
    return nodes if component.letter == "A" else [nodes[1], nodes[0], nodes[2]]


def _exact_number(value: object, what: str) -> Rational:
    if not isinstance(value, numbers.Rational):
        raise TypeError(
            f"{what} must be an integer or a fraction, not {value!r} of type {type(value).__name__}"
        )
    return QQ(value)


def read_start(start: object) -> Rational | None:
    """Return the number that segments give the first node, or ``None`` if they use the nodes' own names."""
    if start is None:
        return None
    number = _exact_number(start, "start")
    if number.denominator() > 2:
        raise ValueError(f"start must be an integer or a half-integer, not {start}")
    return number


def _is_a_pair(pieces: tuple[str, ...]) -> bool:
    return len(pieces) == 2


def _numbered_ends(text: str, names: set[str]) -> tuple[Rational, ...]:
    """Return the numbers inside one segment. ``names`` has the text of each node's number."""
    ends = re.findall(_TOKEN, text)
    if len(ends) == 1 and ends[0] not in names:
        pairs = list(filter(_is_a_pair, cuts(names, ends[0])))
        if len(pairs) == 1:
            ends = list(pairs[0])
        elif pairs or re.fullmatch(r"0\d+", ends[0]):
            raise ValueError(f"cannot tell the two ends of [{text}]: put a comma between them")
    if not all(re.fullmatch(r"[+-]?\d+(/2|\.[05])?", end) for end in ends):
        raise ValueError(f"cannot read [{text}] as a segment: write it like [0,2] or [-1/2,3/2]")
    return tuple(QQ(Fraction(end)) for end in ends)


def parse_ends(data: RootData, texts: list[str], start: Rational | None) -> list[tuple[object, ...]]:
    """Return the ends that the text inside each segment names: nodes, or with ``start`` numbers."""
    if start is None:
        doubtful = doubtful_node(data, texts, _is_a_pair)
        ends = [data.labelled(node_tokens(data, text)) for text in texts]
    else:
        names = {str(start + k) for k in range(data.rank)}
        doubtful = doubtful_name(names, re.findall(_TOKEN, " ".join(texts)), _is_a_pair)
        ends = [_numbered_ends(text, names) for text in texts]
    if doubtful is not None and all(len(pair) == 1 for pair in ends):
        warn_the_caller(
            f"[{doubtful}] is read as the segment of the one node {doubtful}; for a segment with two ends, "
            "put a comma between them"
        )
    return list(ends)


def _place(end: object, start: Rational, rank: int) -> int:
    """Return where a numbered end stands along the diagram, counting from 0."""
    place = _exact_number(end, "each end of a segment") - start
    if place.denominator() != 1 or not 0 <= place < rank:
        raise ValueError(
            f"unknown node {end}: with start={start} the nodes run from {start} to {start + rank - 1}"
        )
    return int(place)


def read_segment(segment: object, data: RootData, start: Rational | None = None) -> int:
    """
    Return the packed root of a segment, whose two ends may come in either order.

    A segment with only one end is the simple root of that node.
    """
    path = path_of_nodes(data)
    ends = list(islice(ordered(segment, f"the segment {segment!r}"), 3))
    if len(ends) not in (1, 2):
        raise ValueError(f"the segment {segment!r} has the wrong length: it needs two ends, or one")
    if start is None and isinstance(segment, NumberedSegment):
        start = segment.start
    places = [
        path.index(data.number(end)) if start is None else _place(end, start, data.rank) for end in ends
    ]
    high = ends[0]
    low = ends[-1]
    if places[-1] < places[0] and all(isinstance(end, numbers.Number) for end in ends) and low == high - 1:
        warn_the_caller(
            f"the segment [{high}, {low}] is read as [{low}, {high}], since the ends may come in either "
            "order; if you mean the empty segment, leave it out"
        )
    return sum(map(simple_root, path[min(places) : max(places) + 1]))


register("segment", Segment)
register("numbered segment", NumberedSegment)
