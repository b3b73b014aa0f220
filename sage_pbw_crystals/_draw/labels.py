"""
Find places in the plane for the labels of a path, where neither the path nor another label crosses them.

The search is greedy. Each label tries places on rings around the middle of its edge, and takes the
first that is free.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import count, islice
from math import ceil, cos, dist, sin, tau
from operator import sub

Point = tuple[float, ...]
Edge = tuple[Point, Point]

# The places on each ring. More of them find closer places, in more time.
_DIRECTIONS = 24
# So many free places are searched for one that is clearly nearest to its own edge. More may
# lead further away.
_PLACES_TRIED = 40
_CLEARLY_FURTHER = 1.2  # other edges should be so much further from a label than its own


def _marks(edge: Edge, spacing: float) -> list[Point]:
    """Return points along an edge, at most ``spacing`` apart."""
    steps = max(1, ceil(dist(*edge) / spacing))
    return [tuple(a + (b - a) * k / steps for a, b in zip(*edge)) for k in range(steps + 1)]


def _offsets(edge: Edge, spacing: float) -> Iterator[Point]:
    """Yield offsets on ever wider rings, each starting from the direction that is most across the edge."""
    (x0, y0), (x1, y1) = edge
    directions = [(cos(tau * k / _DIRECTIONS), sin(tau * k / _DIRECTIONS)) for k in range(_DIRECTIONS)]
    directions.sort(key=lambda d: round(abs(d[0] * (x1 - x0) + d[1] * (y1 - y0)), 9))
    return ((ring * spacing * x, ring * spacing * y) for ring in count(1) for x, y in directions)


def label_offsets(edges: Sequence[Edge], widths: Sequence[float], height: float) -> list[Point]:
    """
    Return for each edge the offset from its middle to the centre of its label. Short edges choose first.
    """
    spacing = height / 4
    taken = [(x, y, spacing, spacing) for edge in edges for x, y in _marks(edge, spacing)]
    middles = [((x0 + x1) / 2, (y0 + y1) / 2) for (x0, y0), (x1, y1) in edges]

    def free_places(k: int) -> Iterator[Point]:
        for right, up in _offsets(edges[k], spacing):
            x, y = middles[k][0] + right, middles[k][1] + up
            if all(2 * abs(x - u) > widths[k] + w or 2 * abs(y - v) > height + h for u, v, w, h in taken):
                yield x, y

    def is_doubtful(k: int, place: Point) -> bool:
        reach = _CLEARLY_FURTHER * dist(place, middles[k])
        return sum(dist(place, middle) < reach for middle in middles) > 1

    places: dict[int, Point] = {}
    for k in sorted(range(len(edges)), key=lambda k: dist(*edges[k])):
        places[k] = min(islice(free_places(k), _PLACES_TRIED), key=partial(is_doubtful, k))
        taken.append((places[k][0], places[k][1], widths[k], height))
    return [tuple(map(sub, places[k], middle)) for k, middle in enumerate(middles)]
