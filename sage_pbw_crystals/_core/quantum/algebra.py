"""
The negative half of the quantum group, or its dual, in the PBW basis of one word [Lus1993]_.

Products come from ``straightening``, and everything else from braid moves. A move rewrites the root vectors
of one rank 2 subsystem and leaves the others, so the engine's programs change PBW bases as they change data.
An operation that is simple when alpha_i stands at one end of the word is made by moving it there and back.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial

from ..lazy import cached_property
from ..operators.engine import Engine
from ..operators.programs import Move
from ..polynomials import ONE, Laurent, bar, binomial, times
from ..words.braiding import Braiding, Flip
from ..words.reduced_words import Datum, Word
from .exact import RingMaker, Vector
from .monomials import Monomial, Step, Term
from .rank_two import RankTwo
from .straightening import Straightening


def _raised(entries: Datum) -> list[tuple[Datum, Laurent]]:
    return [((entries[0] + 1,), ONE)]


def _lowered(entries: Datum) -> list[tuple[Datum, Laurent]]:
    return [((entries[0] - 1,), ONE)] if entries[0] else []


class Algebra:
    """The operations of the algebra on the vectors of one back end. Long work calls ``tick`` now and then."""

    def __init__(self, engine: Engine, dual: bool, make_ring: RingMaker, tick: Callable[[], None]) -> None:
        self.engine, self.word, self.dual = engine, engine.word, dual
        self._lengths = [engine.data.lengths[i] for i in self.word.letters]
        self._straightening = Straightening(make_ring, tick, self._lengths, self._relation, dual)
        self.ring = self._straightening.ring
        self.one = self.ring.vector([((), ONE)])
        self._rank_two = {size: RankTwo(size, make_ring, tick) for size in engine.data.subsystem_sizes}
        self._rule = cache(lambda size, d: partial(self._rank_two[size].move, d, dual))
        self._relation_steps = cache(self._steps_of_relations)
        self._derivation_steps = cache(self._steps_of_derivation)
        self._reversed: dict[Monomial, Vector] = {(): self.one}

    def size(self) -> int:
        return self.ring.size() + sum(algebra.ring.size() for algebra in self._rank_two.values())

    def combination(self, parts: Iterable[tuple[Vector, Laurent]]) -> Vector:
        """Return the sum of the vectors, each times its factor."""
        total = self.ring.sum()
        for vector, factor in parts:
            total.add(vector, factor)
        return total.vector()

    def _steps(self, moves: Iterable[Move]) -> list[Step]:
        """Return the changes of PBW basis that these braid moves make."""
        return [Step(move, self._rule(len(move), self._lengths[move[-1]])) for move in moves]

    def _conjugated(self, moves: Sequence[Move], step: Step) -> list[Step]:
        """Return the steps that make the moves, then one other step, and then undo the moves."""
        there = self._steps(moves)
        return [*there, step, *there[::-1]]

    def _relation(self, k: int, j: int) -> Vector:
        """Return F_k F_j in the PBW basis, for the root vectors at the places k > j."""
        return self.ring.rewritten(self._straightening.power(k, 1), self._relation_steps(j))

    def _steps_of_relations(self, j: int) -> list[Step]:
        """
        Return the steps that multiply on the right by the root vector at j, for monomials in the
        roots from j on.

        Lusztig's automorphisms rotate the word until that root is the first, and so simple. Braid moves then
        carry it to the back, where multiplying by it only raises an exponent.
        """
        word = self.word
        letters = [*word.letters[j:], *(word.opposite[i] for i in word.letters[:j])]
        roots = [*word.roots[j:], *(-root for root in word.roots[:j])]
        flips = (
            s for s in Braiding(word.data, letters, roots).carry(0, len(roots) - 1) if isinstance(s, Flip)
        )
        moves = [tuple([word.place[abs(root)] for root in flip.roots]) for flip in flips]

        def multiplied(entries: Datum) -> list[tuple[Datum, Laurent]]:
            return [((entries[0] + 1,), self._straightening.merged(j, entries[0], 1))]

        return self._conjugated(moves, Step((j,), multiplied, False))

    def kashiwara(self, vector: Vector, i: int, sign: int) -> Vector:
        """
        Return Kashiwara's operator f_i (``sign`` 1) or e_i (``sign`` -1) of a vector.

        With alpha_i in front, the monomials without it span the kernel of Kashiwara's derivation. So there
        the operator just changes the first exponent.
        """
        moves, _, target = self.engine.algorithms(i).braid_moves
        step = Step((target,), _raised if sign > 0 else _lowered, False)
        return self.ring.rewritten(vector, self._conjugated(moves, step))

    def _steps_of_derivation(self, i: int, starred: bool) -> list[Step]:
        moves, _, target = self.engine.algorithms(i, starred).braid_moves
        d = self.word.data.lengths[i]

        def derived(entries: Datum) -> list[tuple[Datum, Laurent]]:
            if not (n := entries[0]):
                return []
            return [((n - 1,), binomial(1, n - 1, d) if self.dual else (d - d * n, (1,)))]

        return self._conjugated(moves, Step((target,), derived, False))

    def derivation(self, vector: Vector, i: int, starred: bool) -> Vector:
        """
        Return Kashiwara's derivation at node i of a vector, or its starred version.

        It acts on the power of F_i alone, once that stands in front, or for ``starred`` at the back.
        """
        return self.ring.rewritten(vector, self._derivation_steps(i, starred))

    def from_word(self, other: Word, terms: Iterable[Term]) -> Vector:
        """Return a combination of the PBW monomials of another word, in our PBW basis."""
        crossing = self.engine.crossing(other.letters)
        by_root = ((tuple(sorted((crossing.places[k], n) for k, n in monomial)), p) for monomial, p in terms)
        return self.ring.rewritten(self.ring.vector(by_root), self._steps(crossing.moves[::-1]))

    @cached_property
    def _star_steps(self) -> list[Step]:
        return self._steps(self.engine.star_moves)

    def star(self, vector: Vector) -> Vector:
        """
        Return the star of a vector. Root by root, star swaps our monomials with those of the reversed order.
        """
        return self.ring.rewritten(vector, self._star_steps)

    def reversed(self, monomial: Monomial) -> Vector:
        """Return the product of a monomial's factors in the opposite order, in the PBW basis."""
        for stop in range(1, len(monomial) + 1):
            if monomial[:stop] not in self._reversed:
                before = self._reversed[monomial[: stop - 1]]
                self._reversed[monomial[:stop]] = self.ring.times(*monomial[stop - 1], before)
        return self._reversed[monomial]

    def unit_of_reversed(self, monomial: Monomial) -> Laurent:
        """Return the power of q that makes the monomial's own coefficient 1 in its reversed product."""
        data, roots = self.word.data, self.word.coefficients
        before, exponent = [0] * data.rank, 0
        for place, n in monomial:
            for i, entry in enumerate(roots[place]):
                if entry:
                    exponent += n * entry * data.lengths[i] * data.pairing(i, before)
            before = [old + n * entry for old, entry in zip(before, roots[place])]
        return exponent, (1,)

    def _unit_of_bar_star(self, monomial: Monomial) -> Laurent:
        """
        Return the signed power of q by which bar and star together multiply a monomial, beside reversing it.
        """
        exponent = steps = 0
        for place, n in monomial:
            root = self.word.coefficients[place]
            exponent += n * (self._lengths[place] - sum(d * c for d, c in zip(self.word.data.lengths, root)))
            steps += n * (sum(root) - 1)
        return exponent, (-1 if steps % 2 else 1,)

    def bar(self, vector: Vector) -> Vector:
        """Return the bar involution of a vector, or in the dual algebra the adjoint of that involution."""
        unit = self.unit_of_reversed if self.dual else self._unit_of_bar_star
        image = self.combination((self.reversed(m), times(bar(p), unit(m))) for m, p in vector.terms())
        return image if self.dual else self.star(image)
