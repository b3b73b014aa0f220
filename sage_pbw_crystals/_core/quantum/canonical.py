"""
The canonical basis in terms of the PBW basis, or the dual canonical basis in terms of the dual PBW basis.

G(b) is the bar-invariant element that is the PBW monomial of b plus multiples of others by qZ[q] [Lus1993]_.
It is found from a bar-invariant product that starts with that monomial, by subtracting known elements, much
as in [dG2002]_. The dual basis has no such products, and is found by Lusztig's triangular recursion.
"""

from __future__ import annotations

from collections.abc import Generator, Iterable

from ..operators.exact import shifted
from ..polynomials import ONE, bar, negated, positive_part, symmetrised, times
from ..roots.root_data import simple_root
from .algebra import Algebra
from .exact import Vector
from .monomials import Monomial, Term, exponents, monomial_of

# A computation yields each basis element that it lacks, with the node to use for that if it matters.
_Computation = Generator[tuple[Monomial, int | None], None, None]


class CanonicalExpansions:
    """The PBW expansions of the basis elements of one algebra, each under its leading monomial."""

    def __init__(self, algebra: Algebra) -> None:
        self.algebra = algebra
        self.known: dict[Monomial, Vector] = {(): algebra.one}
        word = algebra.word
        self._places = [word.place[simple_root(i)] for i in range(word.data.rank)]
        self._nodes = sorted(range(word.data.rank), key=self._places.__getitem__)

    def element(self, monomial: Monomial) -> Vector:
        """Return the basis element with this leading monomial."""
        if monomial in self.known:
            return self.known[monomial]
        if self.algebra.dual:
            self.known[monomial] = self._dual_element(monomial)
        else:
            stack = [self._compute(monomial, None)]  # explicit, as it grows with the height
            while stack:
                lacking = next(stack[-1], None)
                if lacking is None:
                    stack.pop()
                else:
                    stack.append(self._compute(*lacking))
        return self.known[monomial]

    def _compute(self, monomial: Monomial, node: int | None) -> _Computation:
        """
        Compute and store G(b) for the element b with this monomial. Yield each other element that must
        be known first.

        With n = epsilon_i(b), F_i^(n) G(e_i^n b) is G(b) plus bar-invariant multiples of G(b') with a larger
        epsilon_i. Going up through the monomials shows each multiple in turn. Those G(b') use the same i,
        which makes the recursion end.
        """
        engine, ring, known = self.algebra.engine, self.algebra.ring, self.known
        state = engine.layout.pack(exponents(monomial, len(engine.word.roots)))
        for i in self._nodes if node is None else (node,):
            operator = engine.operator(engine.data.labels[i])
            if power := operator.epsilon(state):
                break
        above = monomial_of(engine.layout.unpack(shifted(operator, state, -power)))
        if above not in known:
            yield above, None
        total = ring.sum(1, True)
        total.add(ring.times(self._places[i], power, known[above]), ONE)
        for other, p in iter(total.visit, None):
            if other != monomial:
                if other not in known:
                    yield other, i
                total.add(known[other], negated(symmetrised(p)))
        known[monomial] = total.vector()

    def _dual_element(self, monomial: Monomial) -> Vector:
        """
        Return the dual canonical basis element with this leading monomial, by Lusztig's lemma.

        Going down from the monomial, ``total`` is the involution of the terms found so far. Its coefficient
        at the next monomial must be p - bar(p), where p in qZ[q] is the coefficient that is sought.
        """
        algebra = self.algebra
        total, terms = algebra.ring.sum(-1), [(monomial, ONE)]
        total.add(algebra.reversed(monomial), algebra.unit_of_reversed(monomial))
        for other, difference in iter(total.visit, None):
            if other != monomial:
                p = positive_part(difference)
                terms.append((other, p))
                total.add(algebra.reversed(other), times(bar(p), algebra.unit_of_reversed(other)))
        return algebra.ring.vector(terms)

    def to_pbw(self, terms: Iterable[Term]) -> Vector:
        """Return a combination of basis elements in the PBW basis."""
        return self.algebra.combination((self.element(monomial), p) for monomial, p in terms)

    def from_pbw(self, vector: Vector) -> Vector:
        """
        Return the coefficients of a vector in this basis, by subtracting the element of each
        leading term in turn.
        """
        total, terms = self.algebra.ring.sum(-1 if self.algebra.dual else 1), []
        total.add(vector, ONE)
        for monomial, p in iter(total.visit, None):
            terms.append((monomial, p))
            total.add(self.element(monomial), negated(p))
        return self.algebra.ring.vector(terms)
