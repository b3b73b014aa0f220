"""
Berenstein-Zelevinsky data: the least value of each chamber weight on an MV polytope [Kam2010]_.

A *chamber weight* is a coweight w omega_i, held as its pairings with the simple roots. It is least at the
vertex of w.
"""

from __future__ import annotations

from collections.abc import Callable
from operator import mul

from ..operators.engine import Engine
from ..operators.exact import State
from ..words.reduced_words import Datum, Word, chamber_weight
from .mv import facets

Coweight = tuple[int, ...]


class NegativeEdge(ValueError):
    """The values would give the edge of the root at ``place`` a negative length. ``most`` would make it 0."""

    def __init__(self, place: int, coweight: Coweight, most: int) -> None:
        super().__init__(place, coweight, most)
        self.place = place
        self.coweight = coweight
        self.most = most


def pairing(coweight: Coweight, content: tuple[int, ...]) -> int:
    """Return the value of a coweight at a combination of the simple roots."""
    return sum(map(mul, coweight, content))


def bz_datum(engine: Engine, state: State) -> dict[Coweight, int]:
    """Return the least value of each chamber weight on the MV polytope of an element."""
    found = {}
    for corner, i in facets(engine, state):
        coweight = chamber_weight(engine.data, corner.letters, i)
        found[coweight] = pairing(coweight, corner.vertex)
    return found


def datum_along(word: Word, least_value: Callable[[Coweight], int]) -> Datum:
    """
    Return the lengths of the edges along a word, for a polytope that starts at 0 and has these least values.

    The chamber weight that comes in with a letter is -1 on that letter's root. So it falls by the length of
    the edge, to its least value.
    """
    vertex = (0,) * word.data.rank
    datum = []
    for place, (i, root) in enumerate(zip(word.letters, word.coefficients)):
        coweight = chamber_weight(word.data, word.letters[: place + 1], i)
        start = pairing(coweight, vertex)
        length = start - least_value(coweight)
        if length < 0:
            raise NegativeEdge(place, coweight, start)
        datum.append(length)
        vertex = tuple(old + length * entry for old, entry in zip(vertex, root))
    return tuple(datum)
