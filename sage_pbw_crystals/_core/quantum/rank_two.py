"""
The algebras of rank 2, and the change of PBW basis that a braid move makes.

Roots are in the order of the transition maps, from a long simple root to the other simple root. Root by
root, star takes the monomials of one order to those of the other. So the matrix of star is that of the
move, in both directions.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

from ..polynomials import ONE, Laurent, over_factor, stretched, times_factor
from ..words.reduced_words import Datum
from .exact import RingMaker, Vector
from .monomials import Monomial, Term, exponents, monomial_of
from .straightening import Straightening

# F_k F_j is q^twist F_j F_k plus terms in the roots between them, whose places here count from j.
# The key is the number of roots, whether root j is the shorter kind, and k - j. Neighbours have no terms.
_RELATIONS: dict[tuple[int, int, int], tuple[int, list[Term]]] = {
    (3, 0, 2): (1, [(((1, 1),), ONE)]),
    (4, 0, 2): (0, [(((1, 2),), (-2, (1, -1)))]),
    (4, 0, 3): (2, [(((1, 1),), ONE)]),
    (4, 1, 2): (0, [(((1, 1),), (-1, (1, 1)))]),
    (6, 0, 2): (-3, [(((1, 3),), (-6, (1, -1, -1, 1)))]),
    (6, 0, 3): (0, [(((1, 2),), (-3, (1, 0, -1)))]),
    (6, 0, 4): (3, [(((1, 1), (3, 1)), (-2, (1, -1))), (((2, 1),), (-3, (1, -1, -1)))]),
    (6, 0, 5): (3, [(((1, 1),), ONE)]),
    (6, 1, 2): (-1, [(((1, 1),), (-2, (1, 1, 1)))]),
    (6, 1, 3): (0, [(((2, 2),), (-3, (1, 0, -1)))]),
    (6, 1, 4): (1, [(((2, 1),), (-1, (1, 1)))]),
}
# For each root that is not simple, the places j and k of the relation whose one extra term is [n] times it.
_COMMUTATORS = {
    3: {1: (0, 2, 1)},
    4: {1: (0, 3, 1), 2: (1, 3, 2)},
    6: {1: (0, 5, 1), 2: (1, 3, 3), 3: (1, 5, 2), 4: (3, 5, 3)},
}


class RankTwo:
    """The algebra of the rank 2 system with ``size`` positive roots, and its braid move."""

    def __init__(self, size: int, make_ring: RingMaker, tick: Callable[[], None]) -> None:
        self._size = size
        self._lengths = ([size // 2, 1] * 3)[:size]
        self.ring = Straightening(make_ring, tick, self._lengths, self._relation, dual=False).ring
        self._one = self.ring.vector([((), ONE)])
        self._starred_powers: list[list[Vector]] = [[self._one] for _ in range(size)]
        self._starred = cache(self._star)

    def _twist_and_terms(self, k: int, j: int) -> tuple[int, list[Term]]:
        """Return the exponent of q at F_j F_k in F_k F_j, and the other terms, with places counted from j."""
        return _RELATIONS[self._size, j % 2, k - j] if k > j + 1 else (-self._lengths[0], [])

    def _relation(self, k: int, j: int) -> Vector:
        """Return F_k F_j in the PBW basis, for k > j."""
        twist, terms = self._twist_and_terms(k, j)
        between = [(tuple((j + place, n) for place, n in monomial), p) for monomial, p in terms]
        return self.ring.vector([(((j, 1), (k, 1)), (twist, (1,))), *between])

    def _starred_root_vector(self, place: int) -> Vector:
        """Return the star of a root vector, by reversing the commutator that defines it."""
        if place in (0, self._size - 1):
            return self.ring.times(place, 1, self._one)
        j, k, n = _COMMUTATORS[self._size][place]
        left, right = self._starred_power(j, 1), self._starred_power(k, 1)
        total = self.ring.sum()
        total.add(self.ring.product(left, right), ONE)
        total.add(self.ring.product(right, left), (self._twist_and_terms(k, j)[0], (-1,)))
        return self.ring.divided(total.vector(), n, 1)

    def _starred_power(self, place: int, n: int) -> Vector:
        """Return the star of a divided power of a root vector."""
        powers = self._starred_powers[place]
        if len(powers) == 1:
            powers.append(self._starred_root_vector(place))
        if len(powers[1]) == 1:
            return self.ring.times(place, n, self._one)
        while len(powers) <= n:
            product = self.ring.product(powers[1], powers[-1])
            powers.append(self.ring.divided(product, len(powers), self._lengths[place]))
        return powers[n]

    def _star(self, monomial: Monomial) -> Vector:
        if not monomial:
            return self._one
        return self.ring.product(self._starred_power(*monomial[-1]), self._starred(monomial[:-1]))

    def move(self, d: int, dual: bool, entries: Datum) -> list[tuple[Datum, Laurent]]:
        """
        Return a monomial in the PBW basis of the other order, in a subsystem whose short roots have
        (beta, beta) = 2d.
        """
        row = [(exponents(m, self._size), p) for m, p in self._starred(monomial_of(entries)).terms()]
        return [(image, stretched(self._rescaled(p, entries, image) if dual else p, d)) for image, p in row]

    def _rescaled(self, p: Laurent, source: Datum, image: Datum) -> Laurent:
        """
        Return a coefficient of the move for the dual monomials: ``p`` times the image's norm
        over the source's.
        """
        for scale, above, below in ((times_factor, source, image), (over_factor, image, source)):
            for d, high, low in zip(self._lengths, above, below):
                for s in range(low + 1, high + 1):
                    p = scale(p, d * s)
        return p
