"""
The computations behind the algebra's methods, over Z[q, 1/q].

Each takes and returns dictionaries of coefficients, in the PBW basis unless it says otherwise. It first
counts the monomials that it can meet (see ``_core/quantum/sizes.py``), and is refused if they pass
``algebra_limit``.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial
from math import factorial, prod
from operator import add
from typing import TypeVar

from .._core.cache import borrowed
from .._core.limits import past_limit
from .._core.polynomials import Laurent
from .._core.progress import Progress
from .._core.quantum.canonical import CanonicalExpansions
from .._core.quantum.cheap_words import cheap_words
from .._core.quantum.exact import Vector
from .._core.quantum.monomials import monomial_of
from .._core.quantum.shuffles import shuffle_character
from .._core.quantum.sizes import (
    cone_size,
    crossings,
    limit_that_allows,
    long_polynomial_size,
    weight_is_small,
    weight_size,
)
from .._core.quantum.workspace import BYTES_PER_MONOMIAL, Workspace
from .._core.roots.cartan_data import Node
from .._core.sparse import summed
from .._core.words.reduced_words import Datum, Letters, Word
from .._input.nodes import read_word
from .._sage.access import CrystalHolder, StateHolder, crystal_for, datum_of, engine_of, state_of
from .._sage.types import SageElement
from .specialisation import default_scalars
from .vectors import Coefficients, Exporter, laurent_ring, read_terms

# A matrix holds as many elements as it has columns, so its limit is this much lower.
MATRIX_SHARE = 5
# A word of a shuffle character takes less memory than a monomial with its products, so more are allowed.
WORDS_PER_MONOMIAL = 10
_CHEAP_ENOUGH = 200  # a weight with so few monomials is not worth another word
_Result = TypeVar("_Result")


def _binomial_size(left: Datum, right: Datum) -> int:
    """
    Return how many monomials the quantum binomial coefficients of a product count as. Equal roots give them.
    """
    pairs = [(min(pair), max(pair)) for pair in zip(left, right) if all(pair)]
    bits = sum(a * ((a + b) // a).bit_length() for a, b in pairs)
    return long_polynomial_size(sum(a * b for a, b in pairs), bits)


class Jobs:
    """The computations in the algebra of one crystal, or in its dual."""

    def __init__(self, crystal: CrystalHolder, dual: bool) -> None:
        self._crystal = crystal
        self._dual = dual
        self._engine = engine_of(crystal)
        self._exporter = Exporter(crystal)

    def _limit(self) -> int:
        return int(self._crystal.options["algebra_limit"])

    def _refuse(self, what: str, limit: int, enough: int) -> ValueError:
        counted = f"{limit} PBW monomials, counting those with long coefficients several times"
        return past_limit(f"{what} more than {counted}", "algebra_limit", enough)

    def _require_short(self, what: str, size: int) -> None:
        """Refuse a job whose coefficients alone have a size past the limit."""
        if size > self._limit():
            raise self._refuse(f"{what} are as large as", self._limit(), size)

    def _require_room(self, word: Word, datum: Datum, upwards: bool) -> bool:
        """
        Refuse if too many data lie above this one, or below it.

        Return whether it is known to be the only one.
        """
        limit = self._limit()
        if weight_is_small(word, word.content(datum), limit):
            return False
        size = cone_size(word, datum, upwards, limit)
        if size > limit:
            raise self._refuse("it may involve", limit, limit_that_allows(word, word.content(datum)))
        return size == 1

    def _extremes(self, word: Word, elements: Iterable[StateHolder], least: bool) -> list[Datum]:
        """
        Return for each weight the lexicographically least datum, or the greatest.

        It has the most above, or below.
        """
        data = sorted(map(datum_of, elements), reverse=least)
        return list({word.content(datum): datum for datum in data}.values())

    def _require_triangular(self, x: Coefficients) -> bool:
        """
        Refuse a change between the two bases that is too large. Return whether it is known to change nothing.
        """
        word = self._engine.word
        upwards = not self._dual
        alone = [self._require_room(word, datum, upwards) for datum in self._extremes(word, x, upwards)]
        return all(alone) and len(alone) == len(x)

    def _run(self, job: Callable[[CanonicalExpansions], Vector]) -> Coefficients:
        return self._in_workspace(lambda basis: self._exporter.coefficients(basis.algebra.ring, job(basis)))

    def _in_workspace(self, job: Callable[[CanonicalExpansions], _Result]) -> _Result:
        with borrowed((self._crystal, self._dual), partial(Workspace, self._engine, self._dual)) as space:
            return space.run(job, BYTES_PER_MONOMIAL * self._limit())

    def canonical_element(self, b: StateHolder) -> Coefficients:
        """Return the canonical basis element G(b), or its dual."""
        datum = datum_of(b)
        if self._require_room(self._engine.word, datum, not self._dual):
            return {b: laurent_ring().one()}
        return self._run(lambda basis: basis.element(monomial_of(datum)))

    def from_canonical(self, x: Coefficients) -> Coefficients:
        """Return the PBW coefficients for coefficients in the canonical basis."""
        if self._require_triangular(x):
            return dict(x)
        return self._run(lambda basis: basis.to_pbw(read_terms(x)))

    def to_canonical(self, x: Coefficients) -> Coefficients:
        """Return the coefficients in the canonical basis for PBW coefficients."""
        if self._require_triangular(x):
            return dict(x)
        return self._run(lambda basis: basis.from_pbw(basis.algebra.ring.vector(read_terms(x))))

    def require_matrix(self, content: tuple[int, ...]) -> None:
        """Refuse the transition matrix of a weight that has too many elements."""
        limit = self._limit() // MATRIX_SHARE
        if weight_size(self._engine.word, content, limit) > max(1, limit):
            enough = MATRIX_SHARE * limit_that_allows(self._engine.word, content)
            raise self._refuse("the weight space has", limit, enough)

    def canonical_elements(self, elements: Sequence[StateHolder]) -> list[Coefficients]:
        def job(basis: CanonicalExpansions) -> list[Coefficients]:
            data = Progress("transition matrix").counting(map(datum_of, elements), "rows", len(elements))
            vectors = (basis.element(monomial_of(datum)) for datum in data)
            return [self._exporter.coefficients(basis.algebra.ring, vector) for vector in vectors]

        return self._in_workspace(job) if len(elements) > 1 else list(map(self.canonical_element, elements))

    def product(self, x: Coefficients, y: Coefficients) -> Coefficients:
        """Return the product of two elements. Its size is judged by the factors that must pass each other."""
        word = self._engine.word
        rights = self._extremes(word, y, False)
        for left in self._extremes(word, x, False):
            for right in rights:
                # The factors that are in order already take no part.
                start = next((k for k, entry in enumerate(right) if entry), len(right))
                stop = max((k + 1 for k, entry in enumerate(left) if entry), default=0)
                crossing = map(add, (0,) * start + left[start:], right[:stop] + (0,) * (len(right) - stop))
                self._require_room(word, tuple(crossing), False)
                if not self._dual:
                    self._require_short("its binomial coefficients", _binomial_size(left, right))

        def job(basis: CanonicalExpansions) -> Vector:
            ring = basis.algebra.ring
            return ring.product(ring.vector(read_terms(x)), ring.vector(read_terms(y)))

        return self._run(job)

    def canonical_product(self, x: Coefficients, y: Coefficients) -> Coefficients:
        """
        Return a product, with all three in the canonical basis. The dual algebra may use a cheaper word.
        """
        jobs = self._cheapest(x, y) if self._dual and x and y else self
        if jobs is self:
            return self.to_canonical(self.product(self.from_canonical(x), self.from_canonical(y)))
        there = [{jobs._crystal(b): p for b, p in factor.items()} for factor in (x, y)]
        product = jobs.to_canonical(jobs.product(*map(jobs.from_canonical, there)))
        return {self._crystal(b): p for b, p in product.items()}

    def _cheapest(self, x: Coefficients, y: Coefficients) -> Jobs:
        """
        Return the jobs for the word in which the product of two dual canonical combinations looks cheapest.
        """
        engine = self._engine
        pair = [max(map(state_of, factor), key=lambda state: sum(engine.content(state))) for factor in (x, y)]
        if weight_is_small(engine.word, tuple(map(add, *map(engine.content, pair))), _CHEAP_ENOUGH):
            return self

        def cost(letters: Letters) -> int:
            datum = tuple(map(add, *(engine.datum_for(state, letters) for state in pair)))
            return crossings(engine.crossing(letters).word, datum)

        states = list(dict.fromkeys(map(state_of, [*x, *y])))
        best = min([engine.word.letters, *cheap_words(engine, states)], key=cost)
        return self if best == engine.word.letters else Jobs(crystal_for(self._crystal, best), True)

    def _require_change_of_basis(self, x: Coefficients, word: Word, image: Callable[[Datum], Datum]) -> None:
        """
        Refuse to rewrite ``x`` from the PBW basis of ``word`` to ours, if that is too large.

        ``image`` takes a datum for that word to ours. The job is as large as the canonical basis is
        on either side.
        """
        for datum in self._extremes(word, x, not self._dual):
            self._require_room(word, datum, not self._dual)
            self._require_room(self._engine.word, image(datum), not self._dual)

    def bar(self, x: Coefficients) -> Coefficients:
        if self._require_triangular(x):
            return {b: p(~laurent_ring().gen()) for b, p in x.items()}
        return self._run(lambda basis: basis.algebra.bar(basis.algebra.ring.vector(read_terms(x))))

    def star(self, x: Coefficients) -> Coefficients:
        self._require_change_of_basis(
            x, self._engine.word, lambda datum: datum_of(self._crystal(datum).star())
        )
        return self._run(lambda basis: basis.algebra.star(basis.algebra.ring.vector(read_terms(x))))

    def kashiwara(self, x: Coefficients, i: int, sign: int) -> Coefficients:
        if self._engine.algorithms(i).braid_moves.moves:
            node = self._engine.data.labels[i]
            self._require_change_of_basis(x, self._engine.word, lambda d: datum_of(self._crystal(d).f(node)))
        return self._run(
            lambda basis: basis.algebra.kashiwara(basis.algebra.ring.vector(read_terms(x)), i, sign)
        )

    def derivation(self, x: Coefficients, i: int, starred: bool) -> Coefficients:
        if self._engine.algorithms(i, starred).braid_moves.moves:
            self._require_change_of_basis(x, self._engine.word, lambda datum: datum)
        if self._dual:
            longest = max((int(b.content()[i]) for b in x), default=0)
            self._require_short("its coefficients", long_polynomial_size(longest, 0))
        return self._run(
            lambda basis: basis.algebra.derivation(basis.algebra.ring.vector(read_terms(x)), i, starred)
        )

    def shuffle_character(self, y: Coefficients) -> dict[tuple[Node, ...], SageElement]:
        """Return the nonzero scalar products of an element of the dual with the words in the F_i."""
        limit = self._limit()
        data = self._engine.data
        contents = {tuple(self._engine.content(state_of(b))) for b in y}
        for content in contents:
            # A word's value can be as large as the product of the quantum factorials.
            length = sum(d * n * (n - 1) for d, n in zip(data.lengths, content)) // 2
            bits = sum(n * n.bit_length() for n in content)
            self._require_short("its coefficients", long_polynomial_size(length, bits))
        self._require_change_of_basis(y, self._engine.word, lambda datum: datum)

        def enough() -> int:
            words = (factorial(sum(content)) // prod(map(factorial, content)) for content in contents)
            return sum(n * limit_that_allows(self._engine.word, c) for n, c in zip(words, contents))

        def job(basis: CanonicalExpansions) -> list[tuple[Letters, Laurent]]:
            vector = basis.algebra.ring.vector(read_terms(y))
            return list(shuffle_character(basis.algebra, vector, WORDS_PER_MONOMIAL * limit, limit, enough))

        value = cache(default_scalars().of_core)
        return summed((data.labelled(letters), value(p)) for letters, p in sorted(self._in_workspace(job)))

    def from_word(self, other: CrystalHolder, x: Coefficients) -> Coefficients:
        """Return our PBW coefficients for those of the crystal of another word."""
        word = engine_of(other).word
        self._require_change_of_basis(x, word, lambda datum: datum_of(self._crystal(other(datum))))
        own = self._engine.crossing(read_word(self._engine.data, other.long_word())).word
        return self._run(lambda basis: basis.algebra.from_word(own, read_terms(x)))
