"""
The action of root vectors on a representation, as commutators of the generators.

This never computes in the algebra, whose weight spaces are far larger than a module's. A commutator is a
multiple of the root vector, by a factor that may vanish in the user's ring. So the work is done on the cover
(see ``WeightedBasis``), over Z[q, 1/q] or for q = 1 over Z.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable
from functools import cache
from itertools import chain, count
from operator import add
from typing import NamedTuple

from ..._core.polynomials import stretched
from ..._core.progress import Progress
from ..._core.sparse import Scalar, summed
from ..._core.words.reduced_words import Datum, Word
from ..._linear.scalars import quotient
from ..._linear.specialisation import default_scalars, read_q
from .weighted import LOWERING, Key, Operator, Terms, WeightedBasis, applied


class Generator(NamedTuple):
    """The root vector E_i (``sign`` 1) or F_i (``sign`` -1)."""

    sign: int
    i: int


class Commutator(NamedTuple):
    """
    The root vector (left right - q^twist right left) / [divisor], where the first two name
    other root vectors.
    """

    left: Hashable
    right: Hashable
    twist: int
    divisor: int


class RootVectors:
    """
    The operators of the root vectors on the cover. ``recipe`` takes the name of a root to its definition.
    """

    def __init__(self, basis: WeightedBasis, recipe: Callable[[Scalar], Generator | Commutator]) -> None:
        self._basis, self._recipe, self._progress = basis, recipe, Progress("root vectors")
        self._scalars = read_q(1) if basis.scalars.q == 1 else default_scalars()
        self.cover, self.operator = basis.cover(self._scalars), cache(self._operator)

    def divided(self, terms: Terms, n: int, d: int = 1) -> Terms:
        """Return a vector divided by the quantum integer [n] in q^d."""
        if n == 1:
            return terms
        divisor = self._scalars.of_core(stretched((1 - abs(n), (1 if n > 0 else -1,) * abs(n)), d))
        return {key: quotient(p, divisor) for key, p in terms.items()}

    def _operator(self, root: Hashable) -> Operator:
        """Return the operator of the root vector with this name, on the cover."""
        recipe = self._recipe(root)
        if isinstance(recipe, Generator):
            return self.cover.operator(*recipe, 1)
        left, right = self.operator(recipe.left), self.operator(recipe.right)
        unit, divisor = -self._scalars.power(recipe.twist), recipe.divisor

        @cache
        def column(key: Key) -> list[tuple[Key, Scalar]]:
            self._progress.report("taking commutators")
            forwards = ((d, p * r) for c, p in right(key) for d, r in left(c))
            backwards = ((d, unit * p * r) for c, p in left(key) for d, r in right(c))
            return list(self.divided(summed(chain(forwards, backwards)), divisor).items())

        return column

    def combination(self, terms: Terms, image: Callable[[Scalar, Key], Terms]) -> Operator:
        """
        Return a linear combination of operators, acting on the representation itself.

        ``terms`` has a coefficient for each name, and ``image(name, key)`` applies the operator of that
        name on the cover.
        """
        basis = self._basis
        value = basis.scalars.ring if basis.scalars.q == 1 or basis.scalars.is_default else basis.scalars.at

        @cache
        def on_cover(key: Key) -> list[tuple[Key, Scalar]]:
            return [
                (c, p * value(entry)) for name, p in terms.items() for c, entry in image(name, key).items()
            ]

        from_cover = cache(basis.from_cover)
        return lambda key: applied(from_cover, applied(on_cover, dict(basis.to_cover(key)))).items()


def _pbw_recipe(word: Word, place: int) -> Generator | Commutator:
    """
    Return the definition of the PBW root vector F_beta at this place of the word.

    Let beta = gamma + delta, with gamma and delta as close together in the convex order as any such pair.
    Then F_delta F_gamma - q^-(gamma, delta) F_gamma F_delta = [p + 1] F_beta, where delta - p gamma
    starts its string.
    """
    data, root = word.data, word.coefficients[place]
    if sum(root) == 1:
        return Generator(LOWERING, root.index(1))
    pairs = ((j, word.place.get(word.roots[place] - word.roots[j])) for j in range(place))
    _, j, k = min((k - j, j, k) for j, k in pairs if k is not None)
    first, second = word.coefficients[j], word.coefficients[k]
    product = sum(n * data.lengths[i] * data.pairing(i, second) for i, n in enumerate(first))
    length = next(n for n in count(1) if abs(word.roots[k] - n * word.roots[j]) not in data.positive_roots)
    return Commutator(k, j, -product, length)


def pbw_operator(basis: WeightedBasis, terms: dict[Datum, Scalar]) -> Operator:
    """Return the operator of a combination of the PBW monomials of the basis's word."""
    word = basis.hull.engine.word
    roots = RootVectors(basis, lambda place: _pbw_recipe(word, place))
    cover, content = roots.cover, cache(word.content)

    def image(datum: Datum, key: Key) -> Terms:
        if not cover.may_have(target := tuple(map(add, content(datum), cover.content(key)))):
            return {}
        cover.prepare(target)
        vector = {key: cover.scalars.ring.one()}
        for place in reversed(range(len(datum))):
            d = word.data.lengths[word.letters[place]]
            for n in range(1, datum[place] + 1):
                vector = roots.divided(applied(roots.operator(place), vector), n, d)
        return vector

    return roots.combination(terms, image)
