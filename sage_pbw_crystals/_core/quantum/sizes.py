"""
How large a job in the algebra can be, counted before it starts.

Write rest_k for the sum of a datum's roots after place k, and w_k for the product of the first k letters.
A datum lies *above* another of its weight if, for each k, the coefficient of alpha_(i_k) in w_k^-1 rest_k is
at least the other's. This is Baumann's order. G(b) has only monomials above b. The dual basis element has
only those below b, and the product of two monomials only those below the sum of their data.

The *size* of a job is the number of monomials that it can meet, where one with a long coefficient
counts as several.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import prod
from operator import mul

from ..subsets.partitions import KostantPartitions
from ..words.reduced_words import Datum, Word

# A weight space is counted exactly only if its box has at most so many points. More would slow
# every small job.
_MOST_STATES = 20_000
# The least effort for counting a cone. More steps admit more jobs that are small, and delay the refusals.
_MOST_STEPS = 200_000
# A coefficient of this degree costs about as much as its monomial does.
_ORDINARY_DEGREE = 100
# ``crossings`` is quadratic in the number of different parts, so with more the cruder bound is used.
_MOST_PARTS_COMPARED = 200

_State = tuple[int, tuple[int, ...]]


def _length_of_coefficients(word: Word, content: Sequence[int]) -> int:
    """Return how many monomials each one of this content counts as, from a bound on its degrees."""
    data = word.data
    edges = ((i, j, entry) for i, row in enumerate(data.links) for j, entry in row.items() if i < j)
    degree = sum(-entry * data.lengths[i] * content[i] * content[j] for i, j, entry in edges)
    return max(1, degree // _ORDINARY_DEGREE)


def crossings(word: Word, datum: Datum) -> int:
    """
    Return the number of pairs of parts at an obtuse angle, each counted by minus its scalar product.

    For a quiver this is the codimension of the datum's orbit, and the degrees of coefficients are
    differences of those.
    """
    data, total = word.data, 0
    parts = [(n, root) for n, root in zip(datum, word.coefficients) if n]
    for k, (n, root) in enumerate(parts):
        form = [d * data.pairing(i, root) for i, d in enumerate(data.lengths)]
        total += n * sum(m * max(0, -sum(map(mul, form, other))) for m, other in parts[:k])
    return total


def long_polynomial_size(length: int, bits: int) -> int:
    """Return how many monomials a polynomial counts as, given its length and the bits of its entries."""
    return length * (1 + bits // 64) // _ORDINARY_DEGREE


@lru_cache(1024)
def _whole_size(word: Word, content: tuple[int, ...]) -> int | None:
    """Return the size of a weight space, or ``None`` if it cannot be counted quickly."""
    if prod(entry + 1 for entry in content) > _MOST_STATES:
        return None
    return KostantPartitions(word, content).count * _length_of_coefficients(word, content)


def weight_is_small(word: Word, content: tuple[int, ...], limit: int) -> bool:
    """
    Return whether a quick count shows that every job of this weight fits. If not, ``cone_size`` decides.
    """
    size = _whole_size(word, content)
    return size is not None and size <= limit


def limit_that_allows(word: Word, content: tuple[int, ...]) -> int:
    """
    Return a value of ``algebra_limit`` that allows any job in this weight.

    It also allows the search that counts the job, which takes at most two steps for each entry of each datum.
    """
    fits = (
        min(left // entry for left, entry in zip(content, root) if entry)
        for root in word.coefficients
        if sum(root) > 1
    )
    data = prod(n + 1 for n in fits)
    return _whole_size(word, content) or data * max(len(word.roots), _length_of_coefficients(word, content))


def weight_size(word: Word, content: tuple[int, ...], limit: int) -> int:
    """Return the size of a weight space, or some number above the limit if it is that large."""
    size = _whole_size(word, content)
    if size is None:
        factor = _length_of_coefficients(word, content)
        partitions = zip(range(limit // factor + 1), KostantPartitions(word, content))
        return factor * sum(1 for _ in partitions)
    return size


def cone_size(word: Word, datum: Datum, upwards: bool, limit: int) -> int:
    """Return the size of the set of data above this one, or below it, or some number above the limit."""
    content = word.content(datum)
    factor = _length_of_coefficients(word, content)
    if factor > 1 and len(datum) - datum.count(0) <= _MOST_PARTS_COMPARED:
        own = crossings(word, datum) // _ORDINARY_DEGREE
        factor = max(1, factor - own if upwards else min(factor, own))
    count = _Cone(word, datum, upwards).count(content, max(1, limit // factor), max(_MOST_STEPS, 4 * limit))
    return limit + 1 if count is None else 1 if count == 1 else count * factor


class _Cone:
    """The data of one weight that lie above a given one, or below it."""

    def __init__(self, word: Word, datum: Datum, upwards: bool) -> None:
        self._word, self._upwards = word, upwards
        self._bounds = []
        twisted = list(word.content(datum))
        for i, entry in zip(word.letters, datum):
            twisted[i] += entry - word.data.pairing(i, twisted)
            self._bounds.append(twisted[i])

    def _choices(
        self, place: int, rest: tuple[int, ...], twisted: list[int]
    ) -> Iterator[tuple[tuple[int, ...], list[int]]]:
        """
        Yield, for each value that the entry at ``place`` can have, the content that is left and w_k^-1 of it.
        """
        i, root = self._word.letters[place], self._word.coefficients[place]
        reflected = twisted[i] - self._word.data.pairing(i, twisted)
        most = min([left // entry for left, entry in zip(rest, root) if entry])
        edge = self._bounds[place] - reflected
        counts = (
            range(max(0, edge), most + 1) if self._upwards else range(max(0, -reflected), min(most, edge) + 1)
        )
        for count in counts:
            left = tuple([left - count * entry for left, entry in zip(rest, root)]) if count else rest
            yield left, [*twisted[:i], reflected + count, *twisted[i + 1 :]]

    def count(self, content: tuple[int, ...], most: int, steps: int) -> int | None:
        """
        Return the number of data, or ``None`` past ``most`` of them or so many steps.

        Each subtree is counted once.
        """
        known: dict[_State, int] = {}
        found = 0
        stack = [((0, content), self._choices(0, content, list(content)), found)]
        while stack:
            state, choices, found_before = stack[-1]
            choice = next(choices, None)
            steps -= 1
            if choice is None:
                known[state] = found - found_before
                stack.pop()
            elif (after := (len(stack), choice[0])) in known:
                found += known[after]
            elif len(stack) < len(self._bounds):
                stack.append((after, self._choices(len(stack), *choice), found))
            else:
                found += not any(choice[0])
            if found > most or steps < 0:
                return None
        return found
