"""
The bases of a subrepresentation and of the quotient by it. They need a field.

The given vectors are first closed under the raising operators. After that, each weight of the
subrepresentation is spanned by the images of the weights above. The rows of its reduced echelon form are the
basis, and the keys that are not pivots are the basis of the quotient.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import accumulate
from operator import add, sub

from ..._core.characters.character_ring import decomposed
from ..._core.characters.formulas import Character
from ..._core.lazy import cached_property
from ..._core.progress import Progress
from ..._core.roots.weights import Content, moved
from ..._core.sparse import Scalar, summed
from ..._core.subsets.highest_weight import HighestWeightSet
from ..._linear.specialisation import Scalars
from .elimination import Echelon, echelon, reduced
from .weighted import LOWERING, RAISING, Key, Operator, Terms, WeightedBasis, applied, from_the_top

_Column = Iterable[tuple[Key, Scalar]]


def _by_height(content: Content) -> tuple[int, Content]:
    return sum(content), content


def _closed_under_raising(ambient: WeightedBasis, vectors: Iterable[Terms]) -> dict[Content, Echelon]:
    """Return, weight by weight, the span of the vectors' homogeneous parts and all their images under E."""
    pending: dict[Content, list[Terms]] = {}
    for vector in vectors:
        for content, part in ambient.by_weight(vector).items():
            pending.setdefault(content, []).append(part)
    closed, progress, operator = {}, Progress("subrepresentation"), cache(ambient.operator)
    while pending:
        height = max(map(sum, pending))
        for content in [content for content in pending if sum(content) == height]:
            progress.report(f"raising, at height {height}")
            closed[content] = rows = echelon(ambient, pending.pop(content))
            for i, powers in enumerate(ambient.generating_powers):
                for n in (n for n in powers if n <= content[i]):
                    if images := [x for row in rows.values() if (x := applied(operator(RAISING, i, n), row))]:
                        pending.setdefault(moved(content, i, -n), []).extend(images)
    return closed


class _Subquotient(WeightedBasis):
    """A basis on which the operators act by lifting to an ambient representation, and retracting."""

    def __init__(self, ambient: WeightedBasis) -> None:
        super().__init__(ambient.crystal, ambient.scalars, ambient.top)
        self.ambient = ambient

    def lift(self, key: Key) -> _Column:
        """Return a vector of the ambient representation that stands for this key."""
        raise NotImplementedError

    def retract(self, key: Key) -> _Column:
        """Return the image of an ambient key under a linear map that undoes ``lift``."""
        raise NotImplementedError

    def operator(self, sign: int, i: int, n: int) -> Operator:
        outer, retract = self.ambient.operator(sign, i, n), cache(self.retract)
        return cache(lambda key: applied(retract, applied(outer, dict(self.lift(key)))).items())

    def cover(self, scalars: Scalars) -> WeightedBasis:
        return self.ambient.cover(scalars)

    def to_cover(self, key: Key) -> _Column:
        return applied(self.ambient.to_cover, dict(self.lift(key))).items()

    def from_cover(self, key: Key) -> _Column:
        return applied(self.retract, dict(self.ambient.from_cover(key))).items()


class SubBasis(_Subquotient):
    """
    The basis of the subrepresentation that some vectors generate. Its keys are 0, 1, ..., weight by
    weight from the top.

    ``generators`` has the rows that do not come from higher weights. They depend on the subrepresentation
    alone, and lie at dominant weights.
    """

    def __init__(self, ambient: WeightedBasis, vectors: Iterable[Terms]) -> None:
        super().__init__(ambient)
        self.generators: dict[Content, list[Terms]] = {}
        self._hulls: dict[Content, HighestWeightSet] = {}
        self._rows: dict[Content, Echelon] = {}
        closed = _closed_under_raising(ambient, vectors)
        for content in sorted(closed, key=_by_height):
            if min(weight := self.hull.weight(content)) >= 0:
                above = self.rows(content)
                if new := [x for row in closed[content].values() if (x := reduced(row, above))]:
                    self._rows[content] = rows = echelon(ambient, [*above.values(), *new])
                    self.generators[content] = [row for pivot, row in rows.items() if pivot not in above]
                    self._hulls[content] = HighestWeightSet(self.hull.engine, weight)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SubBasis) and self.generators == other.generators

    def __hash__(self) -> int:
        return hash(tuple(self.generators))

    def may_have(self, content: Content) -> bool:
        hulls = self._hulls.items()
        return any(hull.dominant_conjugate(tuple(map(sub, content, top))) for top, hull in hulls)

    def _steps_into(self, content: Content) -> list[tuple[int, int]]:
        """
        Return enough pairs (i, n) for the F_i^(n) to fill a weight.

        One node does, if its coroot pairs negatively.
        """
        weight = self.hull.weight(content)
        nodes = range(len(weight)) if min(weight) >= 0 else [weight.index(min(weight))]
        return [(i, n) for i in nodes for n in self.ambient.generating_powers[i] if n <= content[i]]

    def rows(self, content: Content) -> Echelon:
        """Return the basis of one weight, as an echelon form in the ambient representation."""
        if content in self._rows:
            return self._rows[content]
        steps = cache(lambda lower: self._steps_into(lower) if self.may_have(lower) else [])

        def compute(lower: Content) -> Echelon:
            images: list[Terms] = []
            for i, n in steps(lower):
                if above := self._rows[moved(lower, i, -n)]:
                    operator = self.ambient.operator(LOWERING, i, n)
                    images += [applied(operator, row) for row in above.values()]
            return echelon(self.ambient, images)

        def needs(lower: Content) -> list[Content]:
            return [moved(lower, i, -n) for i, n in steps(lower)]

        return from_the_top(content, self._rows, needs, compute, "subrepresentation")

    @cached_property
    def weyl_character(self) -> Character:
        tops = {self.hull.weight(content): len(rows) for content, rows in self.generators.items()}
        if self.is_semisimple:
            return tops
        most = sum(len(self.generators[top]) * hull.dimension() for top, hull in self._hulls.items())
        self.require_vectors(min(most, self.ambient.dimension))
        sizes = {mu: len(self.rows(self.content_below(mu))) for mu in self.multiplicities(tops)}
        return decomposed(self.data, summed(sizes.items()), self.weyl_multiplicities)

    @cached_property
    def _starts(self) -> dict[Content, int]:
        """
        The first key of each weight.

        The sizes follow from the dominant weights, so no other weight is computed.
        """
        self.require_vectors(self.dimension)
        sizes, found = self.multiplicities(self.weyl_character), {}
        for top, hull in self._hulls.items():
            for content in Progress("subrepresentation").counting(hull.contents(), "weights"):
                dominant = hull.dominant_conjugate(content)
                if dominant and (size := sizes.get(hull.weight(dominant[0]))):
                    found[tuple(map(add, top, content))] = size
        order = sorted(found, key=_by_height)
        return dict(zip(order, accumulate(map(found.__getitem__, order), initial=0)))

    @cached_property
    def _blocks(self) -> tuple[list[int], list[Content]]:
        return list(self._starts.values()), list(self._starts)

    def content(self, key: int) -> Content:
        starts, contents = self._blocks
        return contents[bisect_right(starts, key) - 1]

    def keys(self, content: Content) -> range:
        start = self._starts.get(content)
        return range(0) if start is None else range(start, start + len(self.rows(content)))

    def listed(self) -> Iterator[int]:
        return iter(range(self.dimension))

    def plain(self, key: int) -> int:
        return key

    def lift(self, key: int) -> _Column:
        content = self.content(key)
        return list(self.rows(content).values())[key - self._starts[content]].items()

    def retract(self, key: Key) -> _Column:
        rows = self.rows(content := self.ambient.content(key))
        return [(self._starts[content] + list(rows).index(key), rows[key][key])] if key in rows else []


class QuotientBasis(_Subquotient):
    """
    The basis of a quotient. Its keys are those of the ambient representation that are no pivot of the kernel.
    """

    def __init__(self, kernel: SubBasis) -> None:
        super().__init__(kernel.ambient)
        self._kernel = kernel

    def has(self, key: Key) -> bool:
        return key not in self._kernel.rows(self.content(key))

    def content(self, key: Key) -> Content:
        return self.ambient.content(key)

    def keys(self, content: Content) -> list[Key]:
        keys, pivots = self.ambient.keys(content), self._kernel.rows(content)
        return [key for key in keys if key not in pivots]

    def require_listing(self) -> None:
        """
        Refuse to list the keys if the ambient representation is too large.

        Even the first can lie at any depth.
        """
        self.ambient.require_vectors(self.ambient.dimension)

    def listed(self) -> Iterator[Key]:
        self.require_listing()
        return filter(self.has, self.ambient.listed())

    def plain(self, key: Key) -> Key:
        return self.ambient.plain(key)

    @cached_property
    def weyl_character(self) -> Character:
        lost = ((weight, -n) for weight, n in self._kernel.weyl_character.items())
        return summed([*self.ambient.weyl_character.items(), *lost])

    @cached_property
    def dimension(self) -> int:
        return self.ambient.dimension - self._kernel.dimension

    def lift(self, key: Key) -> _Column:
        return [(key, self.scalars.ring.one())]

    def retract(self, key: Key) -> _Column:
        return reduced({key: self.scalars.ring.one()}, self._kernel.rows(self.content(key))).items()
