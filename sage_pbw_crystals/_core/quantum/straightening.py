"""
The product of two powers of root vectors, from that of the root vectors themselves.

The dual PBW monomials are E^c = F^c / (F^c, F^c). They multiply in the same way with other constants:
where F^(a) F^(b) has a binomial coefficient, E^(a) E^(b) has a power of q.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

from ..polynomials import ONE, Laurent, binomial, over_factor, times_factor
from ..recursion import Shallow
from .exact import RingMaker, Vector

# If one exponent is this many times the other, it is worth testing at each step whether the
# commutators have ended.
_LONG = 4


class Straightening:
    """
    The rule by which two divided powers of root vectors commute, and the ``ring`` that multiplies by it.

    ``lengths`` has (beta, beta) / 2 for each root, and ``relation(k, j)`` returns F_k F_j for k > j.
    """

    def __init__(
        self,
        make_ring: RingMaker,
        tick: Callable[[], None],
        lengths: Sequence[int],
        relation: Callable[[int, int], Vector],
        dual: bool,
    ) -> None:
        self.ring = make_ring(Shallow(self._swap), tick)
        self._lengths, self._relation, self._dual = lengths, relation, dual
        self._tick = tick
        # For each pair of places: F_k F_j, and the power of q that F_j F_k has in it.
        self._relations: dict[tuple[int, int], tuple[Vector, int]] = {}
        # The swaps so far, as one of the two exponents grows and the other is fixed.
        self._chains: dict[tuple[int, int, int, int], list[Vector]] = {}

    def power(self, place: int, n: int, factor: Laurent = ONE) -> Vector:
        """Return ``factor`` times the n-th divided power of the root vector at ``place``."""
        return self.ring.vector([(((place, n),), factor)])

    def merged(self, place: int, a: int, b: int) -> Laurent:
        """Return the coefficient of F^(a + b) in F^(a) F^(b), for the root vector F at ``place``."""
        d = self._lengths[place]
        return (-d * a * b, (1,)) if self._dual else binomial(a, b, d, self._tick)

    def _divided(self, vector: Vector, place: int, n: int) -> Vector:
        """Return a vector divided by the coefficient of F^(n) in F F^(n - 1)."""
        if not self._dual:
            return self.ring.divided(vector, n, self._lengths[place])
        total = self.ring.sum()
        total.add(vector, (self._lengths[place] * (n - 1), (1,)))
        return total.vector()

    def _relation_and_twist(self, k: int, j: int) -> tuple[Vector, int]:
        if (k, j) not in self._relations:
            relation = self._relation(k, j)
            self._relations[k, j] = relation, dict(relation.terms())[(j, 1), (k, 1)][0]
        return self._relations[k, j]

    def _swap(self, k: int, n: int, j: int, a: int) -> Vector:
        """Return F_k^(n) F_j^(a) in the PBW basis, for k >= j."""
        ring = self.ring
        if k == j:
            return self.power(k, n + a, self.merged(k, n, a))
        relation, twist = self._relation_and_twist(k, j)
        if len(relation) == 1:
            return ring.vector([(((j, a), (k, n)), (twist * n * a, (1,)))])
        if n == a == 1:
            return relation
        # The larger exponent grows. Each entry needs only smaller exponents, and the swaps of closer pairs.
        place, wanted, fixed = (k, n, a) if n >= a else (j, a, n)
        if (key := (k, j, place, fixed)) not in self._chains:
            self._chains[key] = [self._swap(k, 1, j, a) if place == k else self._swap(k, n, j, 1)]
        chain = self._chains[key]
        while len(chain) < wanted:
            if wanted > _LONG * fixed and all(place in dict(monomial) for monomial, _ in chain[-1].terms()):
                return self._continued(chain[-1], place, len(chain), wanted, twist * fixed)
            longer = ring.times(k, 1, chain[-1]) if place == k else ring.product(chain[-1], self.power(j, 1))
            chain.append(self._divided(longer, place, len(chain) + 1))
        return chain[wanted - 1]

    def _continued(self, known: Vector, place: int, start: int, n: int, twist: int) -> Vector:
        """
        Return the swap for the exponent n of the root vector x at ``place``, from the ``known`` one
        for ``start``.

        Moving x past y gives q^twist y x plus a q-commutator. By the q-binomial theorem, x^(n) y is the
        sum over r of q^((n - r)(twist - dr)) times the r-th divided commutator times x^(n - r). Every
        term of ``known`` must contain x. Then the commutators have ended, and only the powers of x and q
        change with n.
        """
        d, terms = self._lengths[place], []
        for monomial, p in known.terms():
            r = start - dict(monomial)[place]
            if self._dual:  # the norms of the powers have changed
                for scale, top in ((times_factor, n), (over_factor, start)):
                    for s in range(r):
                        self._tick()
                        p = scale(p, d * (top - s))
            moved = tuple((at, n - r if at == place else power) for at, power in monomial)
            terms.append((moved, (p[0] + (n - start) * (twist - d * r), p[1])))
        return self.ring.vector(terms)
