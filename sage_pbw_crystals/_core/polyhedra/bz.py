"""
Berenstein-Zelevinsky data: the least value of each chamber weight on an MV polytope [Kam2010]_.

A *chamber weight* is a coweight w omega_i, held as its pairings with the simple roots. It is least at the
vertex of w.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from operator import mul

from ..operators.engine import Engine
from ..operators.exact import LinearForm, State, Transition
from ..operators.programs import Move, moves_of
from ..progress import Progress
from ..roots.root_data import RootData
from ..words.braiding import Braiding
from ..words.reduced_words import Datum, Letters, Word, chamber_weight, inversions

Coweight = tuple[int, ...]

_ENGINES_KEPT = 8  # the words whose maps to all chamber weights are remembered


class NegativeEdge(ValueError):
    """The values would give the edge of the root at ``place`` a negative length. ``most`` would make it 0."""

    def __init__(self, place: int, coweight: Coweight, most: int) -> None:
        super().__init__(place, coweight, most)
        self.place = place
        self.coweight = coweight
        self.most = most


def pairing(coweight: Coweight, content: Sequence[int]) -> int:
    """Return the value of a coweight at a combination of the simple roots."""
    return sum(map(mul, coweight, content))


def _chamber_weights(data: RootData) -> Iterator[tuple[Coweight, Letters]]:
    """
    Yield each chamber weight, with the lexicographically least word of the shortest w that gives it.

    They come in the order of those words, the shorter ones first.
    """
    level: dict[Coweight, Letters] = {chamber_weight(data, (), i): () for i in range(data.rank)}
    while level:
        yield from level.items()
        longer: dict[Coweight, Letters] = {}
        for i in range(data.rank):
            for coweight, letters in level.items():
                if coweight[i] > 0:
                    reflected = list(coweight)
                    data.reflect_form(reflected, i)
                    longer.setdefault(tuple(reflected), (i, *letters))
        level = longer


@lru_cache(_ENGINES_KEPT)
def _readers(engine: Engine) -> list[tuple[Coweight, Transition, LinearForm]]:
    """
    Return each chamber weight w omega_i, the map to a word that starts with w, and its value on that datum.

    The vertex of w is the sum of the first parts of that datum. So every value is one change of word away
    from the element, which keeps the terms of a proof small.
    """
    word = engine.word
    # For each start of a word met so far: a word of w0 that has it, and the moves that lead there from ours.
    reached: dict[Letters, tuple[Braiding, list[Move]]] = {
        (): (Braiding(word.data, word.letters, word.roots), [])
    }

    def reach(letters: Letters, roots: list[int]) -> tuple[Braiding, list[Move]]:
        if letters not in reached:
            goal = len(letters) - 1
            earlier, moves = reach(letters[:goal], roots)
            braiding = Braiding(word.data, earlier.letters, earlier.roots)
            steps = braiding.carry(braiding.roots.index(roots[goal]), goal)
            reached[letters] = braiding, moves + moves_of(word, steps)
        return reached[letters]

    readers = []
    for coweight, letters in Progress("BZ datum").counting(_chamber_weights(word.data), "chamber weights"):
        roots = inversions(word.data, letters)
        factors = [0] * len(word.roots)
        for place in map(word.place.__getitem__, roots):
            factors[place] = pairing(coweight, word.coefficients[place])
        _, moves = reach(letters, roots)
        readers.append((coweight, engine.transition(moves), engine.form(factors)))
    return readers


def bz_datum(engine: Engine, state: State) -> dict[Coweight, int]:
    """Return the least value of each chamber weight on the MV polytope of an element."""
    return {coweight: form.value(change.forward(state)) for coweight, change, form in _readers(engine)}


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
