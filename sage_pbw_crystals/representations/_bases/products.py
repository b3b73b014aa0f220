"""
The basis of a tensor product. Its keys are tuples.

With a + b = n, the coproduct of F^(n) is the sum of q^(ab) F^(a) (x) K^a F^(b), and that of E^(n) is the sum
of q^(-ab) E^(a) K^(-b) (x) E^(b).
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, cached_property
from itertools import product
from math import prod
from operator import sub

from ..._core.counting.characters import Character
from ..._core.counting.products import tensor_product
from ..._core.counting.root_table import Content
from ..._core.sparse import Scalar, summed
from ..._linear.specialisation import Scalars
from ..._sage.characters import character_limit
from .weighted import LOWERING, Key, Operator, WeightedBasis

_Keys = tuple[Key, ...]
_Column = list[tuple[_Keys, Scalar]]


class ProductBasis(WeightedBasis):
    def __init__(self, factors: Sequence[WeightedBasis]) -> None:
        self.factors, first = factors, factors[0]
        super().__init__(first.crystal, first.scalars, tuple(map(sum, zip(*(f.top for f in factors)))))

    @cached_property
    def _rest(self) -> ProductBasis | None:
        """All factors but the first."""
        return ProductBasis(self.factors[1:]) if len(self.factors) > 1 else None

    def content(self, key: _Keys) -> Content:
        return tuple(map(sum, zip(*[factor.content(b) for factor, b in zip(self.factors, key)])))

    def pairing(self, key: _Keys, i: int) -> int:
        return sum([factor.pairing(b, i) for factor, b in zip(self.factors, key)])

    def plain(self, key: _Keys) -> _Keys:
        return tuple([factor.plain(b) for factor, b in zip(self.factors, key)])

    def listed(self) -> Iterator[_Keys]:
        return product(*(factor.listed() for factor in self.factors))

    def _splits(self, content: Content) -> list[tuple[Content, Content]]:
        """The ways to share a content between the first factor and the rest."""
        assert self._rest is not None
        pairs = ((own, tuple(map(sub, content, own))) for own in self.factors[0].contents_down_to(content))
        return [pair for pair in pairs if self._rest.may_have(pair[1])]

    def _count(self, content: Content, known: dict[tuple[int, Content], int]) -> int:
        first, rest, name = self.factors[0], self._rest, (len(self.factors), content)
        if name not in known:
            known[name] = (
                len(first.keys(content))
                if rest is None
                else sum(
                    len(first.keys(own)) * rest._count(other, known) for own, other in self._splits(content)
                )
            )
        return known[name]

    def _keys(self, content: Content) -> list[_Keys]:
        first, rest = self.factors[0], self._rest
        if rest is None:
            return [(b,) for b in first.keys(content)]
        pairs = (product(first.keys(own), rest._keys(other)) for own, other in self._splits(content))
        return [(b, *others) for block in pairs for b, others in block]

    def keys(self, content: Content) -> list[_Keys]:
        if not self.may_have(content):
            return []
        self.require_vectors(self._count(content, {}))
        return self._keys(content)

    @cached_property
    def dimension(self) -> int:
        return prod(factor.dimension for factor in self.factors)

    @cached_property
    def weyl_character(self) -> Character:
        first, limit = self.factors[0].weyl_character, character_limit(self.crystal)
        if self._rest is None:
            return first
        return summed(
            (nu, m * n * count)
            for (la, m), (mu, n) in product(first.items(), self._rest.weyl_character.items())
            for nu, count in tensor_product(self.data, la, mu, limit).items()
        )

    def operator(self, sign: int, i: int, n: int) -> Operator:
        factors, d, is_twisted = self.factors, self.data.lengths[i], self.scalars.q != 1
        twist = cache(lambda exponent: self.scalars.power(d * exponent))

        def pairings(key: _Keys) -> list[int]:
            return [factor.pairing(b, i) for factor, b in zip(factors, key)] if is_twisted else [0] * len(key)

        if n > 1:
            return self._higher_power(sign, i, n, pairings, twist)
        steps = list(enumerate(factor.operator(sign, i, 1) for factor in factors))

        def column(key: _Keys) -> _Column:
            terms, weights = [], pairings(key)
            for k, step in steps:
                for c, entry in step(key[k]):
                    exponent = is_twisted and (
                        sum(weights[k + 1 :]) if sign == LOWERING else -sum(weights[:k])
                    )
                    terms.append(
                        ((*key[:k], c, *key[k + 1 :]), entry * twist(exponent) if exponent else entry)
                    )
            return terms

        return column

    def _higher_power(
        self,
        sign: int,
        i: int,
        n: int,
        pairings: Callable[[_Keys], list[int]],
        twist: Callable[[int], Scalar],
    ) -> Operator:
        """The factors take their shares of n in turn, each within the length of its strings."""
        one, longest = self.scalars.ring.one(), [factor.longest_strings[i] for factor in self.factors]
        step = cache(lambda k, a: self.factors[k].operator(sign, i, a) if a else lambda b: [(b, one)])

        def shares(k: int, b: Key, pairing: int, left: int) -> Iterator[tuple[int, Key, Scalar]]:
            for a in range(max(0, left - sum(longest[k + 1 :])), min(left, longest[k]) + 1):
                for c, entry in step(k, a)(b):
                    exponent = (n - left) * (pairing - a) if sign == LOWERING else (a - left) * (pairing + a)
                    yield left - a, c, entry * twist(exponent)

        def column(key: _Keys) -> _Column:
            prefixes: list[tuple[_Keys, int, Scalar]] = [((), n, one)]
            for k, (b, pairing) in enumerate(zip(key, pairings(key))):
                prefixes = [
                    ((*keys, c), rest, p * entry)
                    for keys, left, p in prefixes
                    for rest, c, entry in shares(k, b, pairing, left)
                ]
            return [(keys, p) for keys, _, p in prefixes]

        return column

    def cover(self, scalars: Scalars) -> ProductBasis:
        return ProductBasis([factor.cover(scalars) for factor in self.factors])

    def _multiplied(self, columns: Iterable[Iterable[tuple[Key, Scalar]]]) -> _Column:
        return [(tuple(b for b, _ in terms), prod(p for _, p in terms)) for terms in product(*columns)]

    def to_cover(self, key: _Keys) -> _Column:
        return self._multiplied(factor.to_cover(b) for factor, b in zip(self.factors, key))

    def from_cover(self, key: _Keys) -> _Column:
        return self._multiplied(factor.from_cover(b) for factor, b in zip(self.factors, key))
