"""
The product of two powers of root vectors, from that of the root vectors themselves.

The dual PBW monomials are E^c = F^c / (F^c, F^c). They multiply in the same way with other constants:
where F^(a) F^(b) has a binomial coefficient, E^(a) E^(b) has a power of q.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

from .interface import RingMaker, Vector
from .polynomials import ONE, Laurent, binomial


class Straightening:
    """``lengths`` has (beta, beta) / 2 for each root, and ``relation(k, j)`` is F_k F_j for k > j."""

    def __init__(
        self,
        make_ring: RingMaker,
        tick: Callable[[], None],
        lengths: Sequence[int],
        relation: Callable[[int, int], Vector],
        dual: bool,
    ) -> None:
        self.ring = make_ring(self._swap, tick)
        self._lengths, self._relation, self._dual = lengths, relation, dual
        # For each pair of places: the power of q if the two commute up to it, or else the swaps so far.
        self._twists: dict[tuple[int, int], int] = {}
        self._swaps: dict[tuple[int, int], list[list[Vector]]] = {}

    def power(self, place: int, n: int, factor: Laurent = ONE) -> Vector:
        return self.ring.vector([(((place, n),), factor)])

    def merged(self, place: int, a: int, b: int) -> Laurent:
        """The coefficient of F^(a + b) in F^(a) F^(b)."""
        d = self._lengths[place]
        return (-d * a * b, (1,)) if self._dual else binomial(a, b, d)

    def _divided(self, vector: Vector, place: int, n: int) -> Vector:
        """Divide by the coefficient of F^(n) in F F^(n - 1)."""
        if not self._dual:
            return self.ring.divided(vector, n, self._lengths[place])
        total = self.ring.sum()
        total.add(vector, (self._lengths[place] * (n - 1), (1,)))
        return total.vector()

    def _swap(self, k: int, n: int, j: int, a: int) -> Vector:
        ring = self.ring
        if k == j:
            return self.power(k, n + a, self.merged(k, n, a))
        if (k, j) not in self._twists and (k, j) not in self._swaps:
            relation = self._relation(k, j)
            if len(relation) == 1:
                self._twists[k, j] = relation.terms()[0][1][0]
            else:
                self._swaps[k, j] = [[relation]]
        if (k, j) in self._twists:
            return ring.vector([(((j, a), (k, n)), (self._twists[k, j] * n * a, (1,)))])
        # table[a - 1][n - 1] is the answer. Each entry needs only earlier ones, and those of closer pairs.
        table = self._swaps[k, j]
        while len(table) < a:
            table.append([self._divided(ring.product(table[-1][0], self.power(j, 1)), j, len(table) + 1)])
        row = table[a - 1]
        while len(row) < n:
            row.append(self._divided(ring.times(k, 1, row[-1]), k, len(row) + 1))
        return row[n - 1]
