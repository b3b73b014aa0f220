"""
The vertices and faces of an MV polytope, by one walk through the Weyl group.

The vertex at w is the sum of the first parts of the datum, for any word that begins with a word of w
[Kam2010]_. Saito's reflections [Sai1994]_ carry along the element that the other parts make up, so each step
costs a few crystal operators.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import combinations
from typing import NamedTuple

from ..operators.engine import Engine
from ..operators.exact import State, shifted
from ..progress import Progress
from ..roots.root_data import Frame
from ..roots.weights import Content
from ..words.reduced_words import Letters


class Corner(NamedTuple):
    """An element w, as a word and a frame, with its vertex and the element that the later parts make up."""

    letters: Letters
    frame: Frame
    vertex: Content
    rest: State


def _start(engine: Engine, state: State) -> Corner:
    return Corner((), Frame(engine.data.links), (0,) * engine.data.rank, state)


def _step(engine: Engine, corner: Corner, i: int, frame: Frame) -> Corner:
    """Return the corner at w s_i, whose frame is given, from the corner at w."""
    operator = engine.operators[i]
    length = operator.epsilon(corner.rest)
    root = engine.data.coefficients(corner.frame.images[i])
    vertex = tuple([old + length * entry for old, entry in zip(corner.vertex, root)])
    rest = shifted(operator, corner.rest, -length)
    return Corner((*corner.letters, i), frame, vertex, engine.saito_reflection(rest, i, False))


def corners(engine: Engine, state: State) -> Iterator[Corner]:
    """Yield a corner for each element of W, by length, with its lexicographically least word."""
    level = [_start(engine, state)]
    progress = Progress("MV polytope")
    while level:
        progress.report(f"length {len(level[0].letters)} of {len(engine.word.roots)}")
        yield from level
        longer: dict[tuple[int, ...], Corner] = {}
        for corner in level:
            for i in corner.frame.ascents():
                frame = corner.frame.reflected(i)
                key = tuple(frame.images)
                if key not in longer:
                    longer[key] = _step(engine, corner, i, frame)
        level = list(longer.values())


def facets(engine: Engine, state: State) -> Iterator[tuple[Corner, int]]:
    """
    Yield, for each chamber weight w Lambda_i, the corner of the shortest such w, and i.

    On the polytope, the pairing with that chamber weight is least at the vertex of that corner.
    """
    for corner in corners(engine, state):
        descents = [i for i, root in enumerate(corner.frame.images) if root < 0]
        if len(descents) < 2:
            yield from ((corner, i) for i in descents or range(engine.data.rank))


def _path(engine: Engine, corner: Corner, letters: Iterable[int]) -> list[Content]:
    """Return the vertices that are met from a corner along these letters."""
    vertices = [corner.vertex]
    for i in letters:
        corner = _step(engine, corner, i, corner.frame.reflected(i))
        vertices.append(corner.vertex)
    return vertices


class Face(NamedTuple):
    """The two ways round a face, and its edge directions. The last direction leads into the polytope."""

    sides: tuple[list[Content], list[Content]]
    directions: list[Content]


def faces(engine: Engine, state: State) -> list[Face]:
    """
    Return the faces of dimension 2, some of them collapsed: one for each coset of each rank 2
    parabolic subgroup.
    """
    data = engine.data
    found = []
    for corner in corners(engine, state):
        for i, j in combinations(corner.frame.ascents(), 2):
            length = data.braid_length(i, j)
            left, right = (_path(engine, corner, (pair * 3)[:length]) for pair in ((i, j), (j, i)))
            images = [
                corner.frame.images[k] for k in (i, j, *(k for k in range(data.rank) if k not in (i, j)))
            ]
            directions = [
                tuple(n if root > 0 else -n for n in data.coefficients(abs(root))) for root in images
            ]
            found.append(Face((left, right), directions))
    return found
