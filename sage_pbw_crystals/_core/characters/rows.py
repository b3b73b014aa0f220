"""
Weights of the types A to D as the rows of a diagram, and the least rank in which a product is stable.

The rows are the usual coordinates, doubled so that spin weights are whole. Type A_n has n + 1 of them.

A product V(large) tensor V(small) does not change when a long block of equal rows of ``large`` gets
longer. Here is why. The summand V(large + nu) occurs as often as there are independent vectors of weight
nu in V(small) that each e_i^(large_i + 1) kills. Inside a block of m equal rows, large_i = 0. So such a
vector is a highest weight vector for the block's gl_m, or for the orthogonal or symplectic algebra of a
last block of zeros.

Let ``small`` have r rows. Then V(small) lies in a Schur functor, with r rows, of the natural representation,
and that restricts to gl_m as U + U* + a trivial part. Hence nu has at most r positive and r negative entries
in the block. They stand at its two ends, and the rows between do not move. Once m > 2r, the branching to the
block is given by Littlewood-Richardson coefficients that do not depend on m [KT1987]_, so neither does the
product. In type A, the rows of the dual bound the negative entries. A spin weight has no empty row, so it
allows no shortening.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate, groupby
from typing import NamedTuple

from ..roots.root_data import RootData
from ..roots.weights import Weight

Rows = tuple[int, ...]
_LEAST_RANK = 4  # below it the diagrams of the types coincide, and nothing is slow


class Classical(NamedTuple):
    """A connected diagram of type A to D, with its nodes in Bourbaki's order."""

    letter: str
    nodes: tuple[int, ...]

    def rows(self, weight: Sequence[int]) -> Rows:
        """Return the doubled rows of a weight."""
        *steps, last = [2 * weight[i] for i in self.nodes]
        if self.letter == "D":
            other = steps.pop()
            return (*_running_sums(steps, (last + other) // 2), (last - other) // 2)
        if self.letter == "A":
            return _running_sums([*steps, last], 0)
        return _running_sums(steps, last // 2 if self.letter == "B" else last)

    def weight(self, rows: Sequence[int]) -> Weight:
        """Return the weight that has these doubled rows."""
        steps = [(a - b) // 2 for a, b in zip(rows, rows[1:])]
        if self.letter != "A":
            steps.append(rows[-1] if self.letter == "B" else sum(rows[-1 - (self.letter == "D") :]) // 2)
        weight = steps[:]
        for i, n in zip(self.nodes, steps):
            weight[i] = n
        return tuple(weight)

    def level(self, rows: Rows) -> int:
        """
        Return the length that counts as an empty row.

        In type A it is the commonest, and shorter rows are the dual's.
        """
        return max(rows, key=rows.count) if self.letter == "A" else 0


def _running_sums(steps: list[int], last: int) -> Rows:
    """Return the rows that end in ``last`` and have these differences."""
    return tuple(accumulate(reversed(steps), initial=last))[::-1]


def classical(data: RootData) -> Classical | None:
    """Return the diagram as a ``Classical``, or ``None`` if it is reducible, exceptional or of low rank."""
    (letter, nodes), *others = data.components
    return Classical(letter, nodes) if letter in "ABCD" and not others and data.rank >= _LEAST_RANK else None


@lru_cache(32)
def _standard(letter: str, rank: int) -> RootData:
    """Return the diagram of this letter and rank, with its nodes in Bourbaki's order."""
    edges = [(i, i + 1) for i in range(rank - 2)] + [(rank - 2 - (letter == "D"), rank - 1)]
    links: list[dict[int, int]] = [{} for _ in range(rank)]
    for i, j in edges:
        links[i][j] = links[j][i] = -1
    if letter in "BC":
        short, long = (rank - 1, rank - 2) if letter == "B" else (rank - 2, rank - 1)
        links[short][long] = -2
    return RootData(range(rank), links)


class Shortening:
    """
    The product of V(large) and V(small), restated on a smaller diagram.

    If V(small) has r rows, then each summand differs from ``large`` only within r rows of the ends of a block
    of equal rows. The middle of a longer block is left out here, and put back into the answer. The attributes
    ``data``, ``large`` and ``small`` give the smaller product.
    """

    def __init__(self, diagram: Classical, large: Weight, small: Weight) -> None:
        self._diagram, self._large, rows = diagram, diagram.rows(large), diagram.rows(small)
        is_a = diagram.letter == "A"
        level = diagram.level(rows)
        top = sum(n > level for n in rows)
        bottom = sum(n < level for n in rows) if is_a else top
        spare = len(rows) - _LEAST_RANK - is_a if level in rows else 0
        self._kept: list[int] = []  # the rows that stay
        self._copies: list[int] = []  # how many rows each of those stands for
        for value, group in groupby(range(len(rows)), self._large.__getitem__):
            block = list(group)
            cut = max(0, min(spare, len(block) - top - 1 - (bottom if value or is_a else 0)))
            spare -= cut
            self._kept += block[: top + 1] + block[top + 1 + cut :]
            self._copies += [1 + cut * (k == top) for k in range(len(block) - cut)]
        self.data = _standard(diagram.letter, len(self._kept) - is_a)
        self._short = Classical(diagram.letter, tuple(range(self.data.rank)))
        self.large = self._short.weight([self._large[k] for k in self._kept])
        self.small = self._short.weight(rows[:top] + rows[top + len(rows) - len(self._kept) :])

    def lengthened(self, summand: Weight) -> Weight:
        """Return the summand of the given product that a summand of the smaller one stands for."""
        return self._diagram.weight(
            [n for n, k in zip(self._short.rows(summand), self._copies) for _ in range(k)]
        )

    def shortened(self, summand: Weight) -> Weight | None:
        """Return the summand of the smaller product that stands for this weight, or ``None`` if none can."""
        rows = self._diagram.rows(summand)
        short = self._short.weight([rows[k] for k in self._kept])
        return short if self.lengthened(short) == summand else None
