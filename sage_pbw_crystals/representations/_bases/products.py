"""
The basis of a tensor product. Its keys are tuples.

With a + b = n, the coproduct of F^(n) is the sum of q^(ab) F^(a) (x) K^a F^(b), and that of E^(n) is the sum
of q^(-ab) E^(a) K^(-b) (x) E^(b).
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import product
from math import prod
from operator import add, sub

from ..._core.characters.character_ring import times_summands
from ..._core.characters.formulas import Character
from ..._core.lazy import cached_property
from ..._core.progress import Progress
from ..._core.roots.weights import Content
from ..._core.sparse import Scalar, summed
from ..._core.subsets.highest_weight import HighestWeightSet
from ..._linear.specialisation import Scalars
from ..._sage.characters import character_limit
from .weighted import LOWERING, Key, Operator, WeightedBasis

_Keys = tuple[Key, ...]
_Column = list[tuple[_Keys, Scalar]]


class ProductBasis(WeightedBasis):
    """The basis of a tensor product of representations. A key has one key of each factor."""

    def __init__(self, factors: Sequence[WeightedBasis]) -> None:
        self.factors, first = factors, factors[0]
        super().__init__(first.crystal, first.scalars, tuple(map(sum, zip(*(f.top for f in factors)))))

    def content(self, key: _Keys) -> Content:
        return tuple(map(sum, zip(*[factor.content(b) for factor, b in zip(self.factors, key)])))

    def pairing(self, key: _Keys, i: int) -> int:
        return sum([factor.pairing(b, i) for factor, b in zip(self.factors, key)])

    def plain(self, key: _Keys) -> _Keys:
        return tuple([factor.plain(b) for factor, b in zip(self.factors, key)])

    def listed(self) -> Iterator[_Keys]:
        return product(*(factor.listed() for factor in self.factors))

    @cached_property
    def _later_hulls(self) -> list[HighestWeightSet]:
        """For each factor, the hull of the product of those after it."""
        tops = [(0,) * self.data.rank]
        for factor in self.factors[:0:-1]:
            tops.append(tuple(map(add, tops[-1], factor.top)))
        return [HighestWeightSet(self.hull.engine, top) for top in reversed(tops)]

    def _shares(self, k: int, content: Content) -> list[tuple[Sequence[Key], Content]]:
        """
        Return the ways for factor k to take a share of a content: its keys there, and what is left for
        later factors.
        """
        factor, later = self.factors[k], self._later_hulls[k]
        shares = factor.contents_down_to(content) if k + 1 < len(self.factors) else [content]
        pairs = ((own, tuple(map(sub, content, own))) for own in shares)
        return [(factor.keys(own), left) for own, left in pairs if later.dominant_conjugate(left)]

    def keys(self, content: Content) -> list[_Keys]:
        """
        Return the keys of one weight.

        They are counted first, so that too many are refused before any is made.
        """
        if not self.may_have(content):
            return []
        shares, counts, numbers = cache(self._shares), {content: 1}, range(len(self.factors))
        for k in Progress("weight space").counting(numbers, "factors", len(numbers)):
            counts = summed((left, n * len(keys)) for c, n in counts.items() for keys, left in shares(k, c))
        self.require_vectors(sum(counts.values()))
        # Going backwards, only the contents that the earlier factors can leave are filled.
        reached = [{content}]
        for k in numbers[:-1]:
            reached.append({left for c in reached[-1] for keys, left in shares(k, c) if keys})
        ends: dict[Content, list[_Keys]] = dict.fromkeys(counts, [()])
        for k in reversed(numbers):
            ends = {
                c: [(b, *end) for keys, left in shares(k, c) for b in keys for end in ends.get(left, ())]
                for c in reached[k]
            }
        return ends[content]

    @cached_property
    def dimension(self) -> int:
        return prod(factor.dimension for factor in self.factors)

    @cached_property
    def weyl_character(self) -> Character:
        found, limit = self.factors[-1].weyl_character, character_limit(self.crystal)
        for factor in Progress("character").counting(self.factors[-2::-1], "factors", len(self.factors) - 1):
            found = times_summands(self.data, factor.weyl_character, found, limit)
        return found

    def operator(self, sign: int, i: int, n: int) -> Operator:
        """Return a divided power, which acts on the factors by the coproduct at the top of this file."""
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
        """
        Return a divided power with n > 1.

        The factors take their shares of n in turn, each within its strings.
        """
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
        """Return the tensor product of one column for each factor."""
        return [(tuple(b for b, _ in terms), prod(p for _, p in terms)) for terms in product(*columns)]

    def to_cover(self, key: _Keys) -> _Column:
        return self._multiplied(factor.to_cover(b) for factor, b in zip(self.factors, key))

    def from_cover(self, key: _Keys) -> _Column:
        return self._multiplied(factor.from_cover(b) for factor, b in zip(self.factors, key))
