"""The computations behind the algebra's methods. Each is sized up first, and works on PBW coefficients."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from operator import add

from .._core.quantum.canonical import CanonicalBasis
from .._core.quantum.interface import Vector, monomial_of
from .._core.quantum.sizes import cone_size, weight_is_small, weight_size
from .._core.quantum.workspace import Workspace
from .._core.words.reduced_words import Datum, Word
from .._input.nodes import read_word
from .._sage.access import CrystalHolder, StateHolder, datum_of, engine_of
from .vectors import Coefficients, Exporter, laurent_ring, read_terms

# A matrix holds as many elements as it has columns, so its limit is this much lower.
MATRIX_SHARE = 5


class Jobs:
    def __init__(self, crystal: CrystalHolder, dual: bool) -> None:
        self._crystal, self._dual = crystal, dual
        self._engine = engine_of(crystal)
        self._workspace, self._exporter = Workspace(self._engine, dual), Exporter(crystal)

    def _limit(self) -> int:
        return int(self._crystal.options["algebra_limit"])

    def _refuse(self, what: str, limit: int) -> ValueError:
        return ValueError(
            f"this job is too large: {what} more than {limit} PBW monomials, counting those with long "
            "coefficients several times; raise LusztigDataCrystal.options.algebra_limit to try it anyway"
        )

    def _require_room(self, word: Word, datum: Datum, upwards: bool) -> bool:
        """Return whether the answer is known to be the monomial alone."""
        limit = self._limit()
        if weight_is_small(word, word.content(datum), limit):
            return False
        size = cone_size(word, datum, upwards, limit)
        if size > limit:
            raise self._refuse("it may involve", limit)
        return size == 1

    def _extremes(self, word: Word, elements: Iterable[StateHolder], least: bool) -> list[Datum]:
        """For each weight, the datum that has the most above or below it."""
        data = sorted(map(datum_of, elements), reverse=least)
        return list({word.content(datum): datum for datum in data}.values())

    def _require_triangular(self, x: Coefficients) -> bool:
        word, upwards = self._engine.word, not self._dual
        alone = [self._require_room(word, datum, upwards) for datum in self._extremes(word, x, upwards)]
        return all(alone) and len(alone) == len(x)

    def _run(self, job: Callable[[CanonicalBasis], Vector]) -> Coefficients:
        return self._workspace.run(lambda basis: self._exporter.coefficients(basis.algebra.ring, job(basis)))

    def canonical_element(self, b: StateHolder) -> Coefficients:
        datum = datum_of(b)
        if self._require_room(self._engine.word, datum, not self._dual):
            return {b: laurent_ring().one()}
        return self._run(lambda basis: basis.element(monomial_of(datum)))

    def from_canonical(self, x: Coefficients) -> Coefficients:
        if self._require_triangular(x):
            return dict(x)
        return self._run(lambda basis: basis.to_pbw(read_terms(x)))

    def to_canonical(self, x: Coefficients) -> Coefficients:
        if self._require_triangular(x):
            return dict(x)
        return self._run(lambda basis: basis.from_pbw(basis.algebra.ring.vector(read_terms(x))))

    def require_matrix(self, content: tuple[int, ...]) -> None:
        limit = self._limit() // MATRIX_SHARE
        if weight_size(self._engine.word, content, limit) > max(1, limit):
            raise self._refuse("the weight space has", limit)

    def canonical_elements(self, elements: Sequence[StateHolder]) -> list[Coefficients]:
        def job(basis: CanonicalBasis) -> list[Coefficients]:
            rows = []
            for k, b in enumerate(elements):
                self._workspace.stage = f"row {k + 1} of {len(elements)}; "
                vector = basis.element(monomial_of(datum_of(b)))
                rows.append(self._exporter.coefficients(basis.algebra.ring, vector))
            return rows

        return self._workspace.run(job) if len(elements) > 1 else list(map(self.canonical_element, elements))

    def product(self, x: Coefficients, y: Coefficients) -> Coefficients:
        word = self._engine.word
        rights = self._extremes(word, y, False)
        for left in self._extremes(word, x, False):
            for right in rights:
                # The factors that are in order already take no part.
                start = next((k for k, entry in enumerate(right) if entry), len(right))
                stop = max((k + 1 for k, entry in enumerate(left) if entry), default=0)
                crossing = map(add, (0,) * start + left[start:], right[:stop] + (0,) * (len(right) - stop))
                self._require_room(word, tuple(crossing), False)
                if sum(a * b for a, b in zip(left, right)) > 100 * self._limit() and not self._dual:
                    raise self._refuse("its binomial coefficients are as large as", self._limit())

        def job(basis: CanonicalBasis) -> Vector:
            ring = basis.algebra.ring
            return ring.product(ring.vector(read_terms(x)), ring.vector(read_terms(y)))

        return self._run(job)

    def _require_change_of_basis(self, x: Coefficients, word: Word, image: Callable[[Datum], Datum]) -> None:
        """Rewriting goes through the canonical basis in effect, so it is as large as that on both sides."""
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
        if self._engine.route(i).braid_moves.moves:
            node = self._engine.data.labels[i]
            self._require_change_of_basis(x, self._engine.word, lambda d: datum_of(self._crystal(d).f(node)))
        return self._run(
            lambda basis: basis.algebra.kashiwara(basis.algebra.ring.vector(read_terms(x)), i, sign)
        )

    def from_word(self, other: CrystalHolder, x: Coefficients) -> Coefficients:
        word = engine_of(other).word
        self._require_change_of_basis(x, word, lambda datum: datum_of(self._crystal(other(datum))))
        own = self._engine.crossing(read_word(self._engine.data, other.long_word())).word
        return self._run(lambda basis: basis.algebra.from_word(own, read_terms(x)))
