"""
The inner loops of the algebra, on Python integers. ``kernel`` is their compiled twin, until a
coefficient is large.

A ``Ring`` multiplies PBW monomials by moving each factor to its place, and remembers every such product. It
is told how two powers of root vectors commute, and knows nothing else of the root system.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from heapq import heappop, heappush
from typing import cast

from ..polynomials import ONE, Laurent, over_integer, plus, times
from ..recursion import Shallow
from ..sparse import summed
from .monomials import Monomial, Step, Term

# About the memory of a term, and of each entry of its polynomial, for the cache's accounts.
_BYTES_PER_TERM = 250
_BYTES_PER_ENTRY = 40


class Vector:
    """A linear combination of monomials. It never changes."""

    def __init__(self, terms: list[Term]) -> None:
        self._terms = terms

    def __len__(self) -> int:
        return len(self._terms)

    def terms(self) -> list[Term]:
        return self._terms


class Sum:
    """A linear combination that is being added up. If it has an order, its terms can be visited meanwhile."""

    def __init__(self, ring: Ring, order: int, not_positive: bool) -> None:
        self._ring, self._order, self._not_positive = ring, order, not_positive
        self._slots: dict[tuple[Monomial, int], Laurent] = {}
        self._queue: list[tuple[Monomial, tuple[Monomial, int]]] = []

    def add_term(self, monomial: Monomial, p: Laurent) -> None:
        slot = monomial, p[0] & 1
        known = self._slots.get(slot)
        self._slots[slot] = plus(known, p) if known and known[1] else p
        if known is None and self._order:
            sign = self._order
            heappush(self._queue, (tuple((-sign * place, sign * power) for place, power in monomial), slot))

    def add(self, vector: Vector, factor: Laurent) -> None:
        self._ring.tick()
        for monomial, p in vector.terms():
            self.add_term(monomial, times(p, factor))

    def visit(self) -> Term | None:
        """
        Return the next term in the sum's order, or ``None``.

        What is added afterwards must not come before that term.
        """
        while self._queue:
            slot = heappop(self._queue)[1]
            p = self._slots[slot]
            if p[1] and (p[0] <= 0 or not self._not_positive):
                return slot[0], p
        return None

    def vector(self) -> Vector:
        """Return the sum as a vector."""
        vector = Vector([(monomial, p) for (monomial, _), p in self._slots.items() if p[1]])
        if self._order:  # a canonical basis element
            self._ring.keep(vector)
        return vector


# F_k^(n) F_j^(a) for k >= j, as a function of k, n, j and a.
Swap = Callable[[int, int, int, int], Vector]


class Ring:
    """Products of PBW monomials, from those of two powers of root vectors. Long work calls ``tick``."""

    def __init__(self, swap: Swap, tick: Callable[[], None]) -> None:
        self._swap, self.tick = swap, tick
        self._past = Shallow(self._past_first_factor)  # it nests once for each factor of a monomial
        self._bytes = 0
        self._straightened: dict[tuple[int, int, Monomial], Vector] = {}
        self._keys: dict[Monomial, object] = {}
        self._values: dict[Laurent, object] = {}
        self._row = cache(lambda rule, entries: rule(entries))

    def size(self) -> int:
        """Return about how many bytes the ring holds."""
        return self._bytes

    def keep(self, vector: Vector) -> None:
        """Add a vector that stays in memory to the ring's size."""
        self._bytes += sum([_BYTES_PER_TERM + _BYTES_PER_ENTRY * len(p[1]) for _, p in vector.terms()])

    def sum(self, order: int = 0, not_positive: bool = False) -> Sum:
        """
        Return an empty sum, whose visits go up (``order`` 1) or down (-1) through the monomials,
        lexicographically.

        With ``not_positive``, the visits skip the terms whose coefficient lies in qZ[q].
        """
        return Sum(self, order, not_positive)

    def vector(self, terms: Iterable[Term]) -> Vector:
        total = self.sum()
        for term in terms:
            total.add_term(*term)
        return total.vector()

    def times(self, place: int, power: int, vector: Vector) -> Vector:
        """Return a divided power of the root vector at ``place``, times a vector."""
        total = self.sum()
        for monomial, p in vector.terms():
            if monomial and monomial[0][0] <= place:
                total.add(self._straighten(place, power, monomial), p)
            else:
                total.add_term(((place, power), *monomial), p)
        return total.vector()

    def _straighten(self, place: int, power: int, monomial: Monomial) -> Vector:
        """
        Return a divided power of a root vector times a monomial whose first factor does not come after it.
        """
        known = self._straightened.get((place, power, monomial))
        if known is None:
            is_swap = len(monomial) == 1
            known = self._swap(place, power, *monomial[0]) if is_swap else self._past(place, power, monomial)
            self._straightened[place, power, monomial] = known
            self.keep(known)
        return known

    def _past_first_factor(self, place: int, power: int, monomial: Monomial) -> Vector:
        """Return a power of a root vector times a monomial, by swapping it with the first factor."""
        return self.product(self._straighten(place, power, monomial[:1]), Vector([(monomial[1:], ONE)]))

    def product(self, left: Vector, right: Vector) -> Vector:
        """Return the product of two vectors. Monomials of ``left`` that end alike share their work."""
        tails = {cast(Monomial, ()): right}
        total = self.sum()
        for monomial, p in left.terms():
            for k in reversed(range(len(monomial))):
                if monomial[k:] not in tails:
                    tails[monomial[k:]] = self.times(*monomial[k], tails[monomial[k + 1 :]])
            total.add(tails[monomial], p)
        return total.vector()

    def divided(self, vector: Vector, n: int, d: int) -> Vector:
        """Return a vector divided by the quantum integer [n] in q^d."""
        return Vector([(monomial, over_integer(p, n, d)) for monomial, p in vector.terms()])

    def rewritten(self, vector: Vector, steps: Sequence[Step]) -> Vector:
        """Return the image of a vector under each of the steps in turn."""
        support = {place for monomial, _ in vector.terms() for place, _ in monomial}
        for places, rule, keeps_zeros in steps:
            if keeps_zeros and support.isdisjoint(places):
                continue
            self.tick()
            total = self.sum()
            for monomial, p in vector.terms():
                others = dict(monomial)
                for entries, factor in self._row(rule, tuple(others.pop(place, 0) for place in places)):
                    block = [item for item in zip(places, entries) if item[1]]
                    total.add_term(tuple(sorted([*others.items(), *block])), times(p, factor))
            vector = total.vector()
            support = {place for monomial, _ in vector.terms() for place, _ in monomial}
        return vector

    def export(
        self, vector: Vector, key: Callable[[Monomial], object], value: Callable[[Laurent], object]
    ) -> dict[object, object]:
        """
        Return a vector as a dictionary for Sage, with ``key`` applied to each monomial and ``value`` to
        each polynomial.

        The results of those two functions are remembered, so every call must pass the same ones.
        """
        for monomial, p in vector.terms():
            if monomial not in self._keys:
                self._keys[monomial] = key(monomial)
            if p not in self._values:
                self._bytes += _BYTES_PER_TERM + 2 * _BYTES_PER_ENTRY * len(p[1])
                self._values[p] = value(p)
        return summed((self._keys[monomial], self._values[p]) for monomial, p in vector.terms())


RingMaker = Callable[[Swap, Callable[[], None]], Ring]
