"""
Random elements of B(infinity) of one height.

Two exact methods share the work. Cutting the height at random places is quick if the height is large for the
rank, and the method of Nijenhuis and Wilf, which counts the elements of each lower height, if it is small.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import count, pairwise
from operator import mul
from random import Random

from ..subsets.depths import level_sizes
from ..words.reduced_words import Datum, Word

# The cuts are tried if about one in e^6 succeeds, or more.
_LOG_OF_TRIES = 6
# The most roots times height for which elements are counted. More would close the gap between the two methods
# in a higher rank, and take over some seconds.
_MOST_COUNTED = 3 * 10**7


def _shares(total: int, parts: int, rng: Random) -> list[int]:
    """Return a uniformly random list of so many natural numbers with this sum."""
    cuts: set[int] = set()
    for top in range(total, total + parts - 1):  # Floyd's way to draw a subset
        cuts.add(top if (cut := rng.randint(0, top)) in cuts else cut)
    return [stop - start - 1 for start, stop in pairwise([-1, *sorted(cuts), total + parts - 1])]


def _by_cuts(heights: Sequence[int], height: int, rng: Random) -> Datum:
    """
    Return a uniform datum, by giving each root a share and as many copies as fit into that.

    One simple root makes up the height, and the draw is repeated if it cannot. Every datum comes from the
    same number of lists of shares: one for each choice of the remainders.
    """
    simple = heights.index(1)
    while True:
        shares = _shares(height + sum(heights) - len(heights), len(heights), rng)
        datum = [share // h for share, h in zip(shares, heights)]
        datum[simple] += height - sum(map(mul, datum, heights))
        if datum[simple] >= 0:
            return tuple(datum)


def _by_counting(word: Word, heights: Sequence[int], height: int, rng: Random) -> Datum:
    """
    Return a uniform datum, by taking off some copies of one root at a time.

    With a(n) elements of height n, n a(n) is the sum of h a(n - j h) over all j and all roots, of height h.
    Each step draws one term of that sum.
    """
    sizes, roots = level_sizes(word, None, range(word.data.rank), height + 1), Counter(heights)
    datum = [0] * len(heights)

    def terms() -> Iterator[tuple[int, int]]:
        return ((taken, h) for taken in count(1) for h in roots if not taken % h)

    while height:
        ticket = rng.randrange(height * sizes[height])
        for taken, h in terms():
            if (ticket := ticket - roots[h] * h * sizes[height - taken]) < 0:
                break
        datum[rng.choice([place for place, own in enumerate(heights) if own == h])] += taken // h
        height -= taken
    return tuple(datum)


def _roughly(heights: Sequence[int], height: int, rng: Random) -> Datum:
    """Return a datum in which each root fills a random share, and the simple roots share what is left."""
    datum = [share // h for share, h in zip(_shares(height, len(heights), rng), heights)]
    simples = [place for place, h in enumerate(heights) if h == 1]
    for place, share in zip(simples, _shares(height - sum(map(mul, datum, heights)), len(simples), rng)):
        datum[place] += share
    return tuple(datum)


def random_datum(word: Word, height: int, rng: Random) -> Datum:
    """Return a datum of this height. It is uniform, unless the height is in the gap that high ranks have."""
    heights = list(map(sum, word.coefficients))
    if len(heights) * (sum(heights) - len(heights)) <= 2 * _LOG_OF_TRIES * height:
        return _by_cuts(heights, height, rng)
    if len(heights) * height <= _MOST_COUNTED:
        return _by_counting(word, heights, height, rng)
    return _roughly(heights, height, rng)
