"""
A Markov chain whose limit is uniform on a Demazure crystal, which may be all of B(lambda).

The string parameters for a reduced word of w are the lattice points of a polytope [Lit1998]_. Each
parameter falls short of the length of its string by some amount. By [MG2008]_ these amounts are the Lusztig
datum of the dual element, in a word that starts with that of w. So a point lies in the polytope if the
epsilon* of that datum are small enough, and the chain moves the datum along straight lines. A *sweep* makes
one move on each line.

Moves along the i-strings alone would not do: they leave a facet at a rate that is proportional to the
distance from it. They are mixed in for the sake of small weights, where few lines have a second point.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate
from random import Random

from ..operators.backend import backend
from ..operators.engine import Engine
from ..operators.exact import State, shifted
from ..progress import Progress
from ..roots.root_data import RootData
from ..roots.weights import Weight, subtract_root
from ..subsets.highest_weight import HighestWeightSet
from ..words.reduced_words import Datum, Letters, Word, completed

# More sweeps come closer to uniform, in proportionally more time. E8 is the slowest to settle: there the mean
# of each entry does so within a quarter of these sweeps.
_FEWEST_SWEEPS = 40
_SWEEPS_PER_LETTER = 2
# The sweeps along i-strings after each sweep along lines. More of them help only small weights to mix.
_STRING_SWEEPS = 3
# A cap on sweeps times letters times roots times nodes, which trades mixing for time. Only words of over 36
# letters reach it.
_MOST_WORK = 10**9
# With longer coefficients the heights can outgrow the kernel, so the chain first runs on a
# scaled-down weight.
_KERNEL_BITS = 36
# A coefficient that is shorter than the others by so many bits has no visible effect on their
# part of the datum.
_NEGLIGIBLE_BITS = 17
# The sweeps after scaling up. They run in Python, and need only stir the low digits.
_FINE_SWEEPS = 2


@lru_cache(8)
def _engine(data: RootData, letters: Letters) -> Engine:
    """Return the engine of a word of w0 that starts with these letters."""
    return Engine(Word(data, completed(data, letters)))


def _directions(data: RootData, letters: Letters) -> Iterator[dict[int, int]]:
    """
    Yield the direction of each line, as the change at each place of the datum.

    A line changes one entry, or passes some of a string parameter on to the next parameter of
    the same letter.
    """
    for k, i in enumerate(letters):
        yield {k: 1}
        if i in letters[k + 1 :]:
            again = letters.index(i, k + 1)
            between = {j: data.links[letters[j]].get(i, 0) for j in range(k + 1, again)}
            yield {k: 1, again: 1} | {j: entry for j, entry in between.items() if entry}


def _along_strings(dual: HighestWeightSet, state: State, end: Datum, rng: Random) -> State:
    """
    Return the state after a move to a uniform element of each i-string. A move must leave ``end`` as it is.
    """
    unpack = dual.engine.layout.unpack
    for i, operator in enumerate(dual.engine.operators):
        epsilon = operator.epsilon(state)
        if power := rng.randrange(2 * epsilon + dual.pairing(state, i) + 1) - epsilon:
            moved = shifted(operator, state, power)
            if not end or unpack(moved)[-len(end) :] == end:
                state = moved
    return state


def _run(data: RootData, letters: Letters, highest: Weight, start: Datum, sweeps: int, rng: Random) -> Datum:
    """
    Return the dual datum, at the places of the letters, after so many sweeps from ``start``.

    Past the letters the string parameters are 0, so there the entries are coefficients of the weight,
    and stay fixed.
    """
    engine = _engine(data, letters)
    dual = HighestWeightSet(engine, [highest[i] for i in engine.word.opposite])
    end = tuple(highest[i] for i in engine.word.letters[len(letters) :])
    sizes = list(accumulate((highest[i] for i in reversed(letters)), max))[::-1]
    lines = [(2 * sizes[max(factors)] + 2, list(factors.items())) for factors in _directions(data, letters)]
    moves = backend.Lines(engine.layout, lines, engine.starred_operators, dual.highest)
    state = engine.layout.pack(start + end)
    for _ in Progress("random element").counting(range(sweeps), "sweeps", sweeps):
        state = moves.sweep(state, rng.getrandbits)
        for _ in range(_STRING_SWEEPS):
            state = _along_strings(dual, state, end, rng)
    return engine.layout.unpack(state)[: len(letters)]


def _random_datum(data: RootData, letters: Letters, highest: Weight, rng: Random) -> Datum:
    """
    Return a nearly uniform dual datum, at the places of the letters.

    The polytope for a sum of weights contains the sum of their polytopes. So a weight that is too large for
    the kernel can start from a draw for a smaller copy of itself, scaled up, with its negligible
    coefficients drawn apart.
    """
    lengths = {highest[i].bit_length() for i in letters}
    shift = max(lengths, default=0) - _KERNEL_BITS
    least = min((n for n in lengths if n > shift + _NEGLIGIBLE_BITS), default=0)
    if shift > 0 and not any(least - _NEGLIGIBLE_BITS < n < least for n in lengths):
        large = tuple(n >> shift if n.bit_length() >= least else 0 for n in highest)
        count = max(k for k, i in enumerate(letters, 1) if large[i])
        small = tuple(n if i in letters[count:] else 0 for i, n in enumerate(highest))
        end = _random_datum(data, letters[count:], small, rng)
        start = tuple(n << shift for n in _random_datum(data, letters, large, rng)[:count]) + end
        return _run(data, letters, highest, start, _FINE_SWEEPS, rng)
    if not letters:
        return ()
    affordable = _MOST_WORK // (len(letters) * len(data.positive_roots) * data.rank) + 1
    sweeps = min(_FEWEST_SWEEPS + _SWEEPS_PER_LETTER * len(letters), affordable)
    return _run(data, letters, highest, (0,) * len(letters), sweeps, rng)


def random_powers(
    data: RootData, letters: Letters, highest: Weight, rng: Random
) -> Iterator[tuple[int, int]]:
    """
    Yield the nodes and powers of the f_i that lead from the top to a nearly uniform element.

    For every k, the letters with the k smallest coefficients must stand as far to the right as they can. Then
    each entry of the datum has the size of the largest coefficient from its letter on.
    """
    pairings = list(highest)
    for i, entry in reversed(list(zip(letters, _random_datum(data, letters, highest, rng)))):
        power = pairings[i] - entry
        subtract_root(data, pairings, i, power)
        yield i, power
