"""
Give the labels of a layered graph places at which none overlaps another.

Each layer is a band, and its labels are spread across it. Edges run from one band to the next, so they cross
no label of a vertex. The gap between two bands is cut into tracks, and each edge number sits on its edge in
one of those. Lengths are in points. *Along* is the direction from layer to layer, and *across* that within a
layer.
"""

from __future__ import annotations

from bisect import bisect_left, insort
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from .layers import Arrow, LayeredGraph

Size = tuple[float, float]  # width and height
Point = tuple[float, float]
_Line = tuple[float, float]  # where an edge starts and ends, across

# These lengths are in units of the font size. Larger ones give a clearer figure that needs more paper.
_SPACE_BESIDE = 1.3  # between two labels of a layer that is a row
_SPACE_ABOVE = 0.3  # and of one that is a column
_LEAST_GAP_DOWN = 3.2  # between two rows
_LEAST_GAP_SIDEWAYS = 5.0  # between two columns
_LEAST_PITCH = 1.8  # from one label to the next, which leaves their edges room for numbers
_ROOM_FOR_ARROW_TIP = 0.7  # no edge number comes nearer to a band
_ASIDE = 0.9  # an arrow that runs upwards meets a label so far off its middle, away from the other arrows
_FEWEST_TRACKS = 3  # an odd number, so that one runs through the middle
_FLATTEST_SLOPE = 1 / 5  # a gap is widened until no edge is flatter than this


class Placement(NamedTuple):
    """Where everything is drawn. Points have their origin at the top left, and y falls from there."""

    is_sideways: bool
    width: float
    height: float
    centres: list[Point]  # of the vertices
    thicknesses: list[float]  # of the bands
    ends: list[tuple[Point, Point]]  # of the edges
    shares: list[float]  # how far along its edge each number stands, from 0 to 1

    def points(self, arrow: Arrow) -> list[Point]:
        """Return the corners of an arrow, from its tail to its head."""
        corners = list(dict.fromkeys(point for edge in arrow.edges for point in self.ends[edge]))
        return corners[::-1] if arrow.is_upwards else corners

    def place_of_number(self, arrow: Arrow) -> Point:
        """Return where the number of an arrow stands, which is on the middle one of its edges."""
        edge = arrow.edges[len(arrow.edges) // 2]
        (x, y), (last_x, last_y) = self.ends[edge]
        return x + self.shares[edge] * (last_x - x), y + self.shares[edge] * (last_y - y)


def _spread(extents: Sequence[float], room: float) -> list[float]:
    """Return the centres of labels with these extents, when each has the same margin in so much room."""
    margin = (room - sum(extents)) / len(extents)
    centres = []
    start = 0.0
    for extent in extents:
        centres.append(start + (extent + margin) / 2)
        start += extent + margin
    return centres


def _is_free(positions: list[float], wanted: float, extent: float) -> bool:
    """Return whether none of the sorted positions is nearer to the wanted one than ``extent``."""
    return bisect_left(positions, wanted - extent) == bisect_left(positions, wanted + extent)


def _tracks_of_numbers(
    lines: list[_Line], shares: list[float], extent: float, half: float
) -> list[float] | None:
    """
    Return for each edge the track of its number, as one of the ``shares``; or ``None`` if there are too few.

    A number is ``extent`` wide, and reaches ``half`` a share to either side of its track. It keeps clear of
    all other numbers, meets as few other edges as it can, and then stands as near to the middle as it can.
    """

    def at(line: _Line, share: float) -> float:
        return line[0] + share * (line[1] - line[0])

    # On each track, the edges cover these stretches. Their lower and their upper ends are sorted apart.
    stretches = {t: [sorted((at(line, t - half), at(line, t + half))) for line in lines] for t in shares}
    ends = {t: [sorted(stretch[k] for stretch in stretches[t]) for k in (0, 1)] for t in shares}

    def cost(line: _Line, share: float) -> tuple[int, float]:
        lower, upper = ends[share]
        middle = at(line, share)
        return bisect_left(lower, middle + extent / 2) - bisect_left(upper, middle - extent / 2), abs(
            share - 0.49
        )

    taken: dict[float, list[float]] = {share: [] for share in shares}
    chosen = []
    for line in lines:
        free = [share for share in shares if _is_free(taken[share], at(line, share), extent)]
        if not free:
            return None
        best = min(free, key=partial(cost, line))
        chosen.append(best)
        insort(taken[best], at(line, best))
    return chosen


def _gap(lines: list[_Line], least: float, number: Size | None, font: float) -> tuple[float, list[float]]:
    """
    Return how far apart two layers must be, and where on each edge between them its number stands.

    ``lines`` are those edges, and ``least`` is the smallest distance allowed. ``number`` is the size of a
    number, or ``None`` if edges have none. A place on an edge runs from 0 at its tail to 1 at its head.
    """
    gap = max([least, *(_FLATTEST_SLOPE * abs(stop - start) for start, stop in lines)])
    if number is None:
        return gap, [0.5] * len(lines)
    across, along = number
    margin = _ROOM_FOR_ARROW_TIP * font
    tracks = _FEWEST_TRACKS
    while True:
        gap = max(gap, tracks * along + 2 * margin)
        shares = [(margin + (k + 0.5) * (gap - 2 * margin) / tracks) / gap for k in range(tracks)]
        chosen = _tracks_of_numbers(lines, shares, across, along / 3 / gap)
        if chosen is not None:
            return gap, chosen
        tracks += 2 * (1 + tracks // 4)


def placed(
    graph: LayeredGraph, sizes: list[Size], number: Size | None, font: float, is_sideways: bool
) -> Placement:
    """Place labels of these sizes. Edge numbers, if there are any, are at most as large as ``number``."""
    if is_sideways:
        sizes = [size[::-1] for size in sizes]
        number = number and number[::-1]
    space = font * (_SPACE_ABOVE if is_sideways else _SPACE_BESIDE)
    least = font * (_LEAST_GAP_SIDEWAYS if is_sideways else _LEAST_GAP_DOWN)
    extents = [[sizes[v][0] + space for v in layer] for layer in graph.layers]
    room = max(max(sum(row), len(row) * _LEAST_PITCH * font) for row in extents)
    across = [centre for row in extents for centre in _spread(row, room)]
    thicknesses = [max(sizes[v][1] for v in layer) for layer in graph.layers]

    def point(across: float, along: float) -> Point:
        return (along, -across) if is_sideways else (across, -along)

    upwards = {edge for arrow in graph.arrows if arrow.is_upwards for edge in arrow.edges}

    def meeting(v: int, edge: int) -> float:
        """Return where an edge meets a vertex, across."""
        is_aside = edge in upwards and v in graph.elements
        return across[v] + is_aside * min(_ASIDE * font, sizes[v][0] / 2)

    start = 0.0
    centres: list[Point] = []
    ends: list[tuple[Point, Point]] = []
    shares: list[float] = []
    for layer, thickness in zip(graph.layers, thicknesses):
        centres += [point(across[v], start + thickness / 2) for v in layer]
        lines = [
            (meeting(edge.source, k), meeting(edge.target, k))
            for k, edge in enumerate(graph.edges_from(layer), len(ends))
        ]
        stop = start + thickness
        gap, own_shares = _gap(lines, least, number, font)
        ends += [(point(tail, stop), point(head, stop + gap)) for tail, head in lines]
        shares += own_shares
        start = stop + gap
    width, height = (stop, room) if is_sideways else (room, stop)
    return Placement(is_sideways, width, height, centres, thicknesses, ends, shares)
