"""
The sets over which the arguments of a claim range.

To the solver, the arguments are a *point*: a list of integers, such as the entries of two data and a power.
The *size* of a point is the sum of the heights of the elements, the absolute values of the integers, and the
coefficients of lambda where that varies too. A least counterexample is one of least size.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import count, islice
from math import inf
from random import Random
from typing import Any

from .._core.models.deep_elements import deep_elements
from .._core.subsets.highest_weight import elements_by_height
from .._sage.access import CrystalHolder, bounds_of, datum_of, engine_of, factory_of, highest_of
from .._sage.integers import sage_integer

Point = tuple[int, ...]
Arguments = tuple[Any, ...]


class Domain(ABC):
    """
    A set of tuples of arguments.

    ``costs`` says what each integer of a point adds to the size, and ``signs`` whether it may be negative.
    No size exceeds ``greatest_size``.
    """

    costs: Sequence[int]
    signs: Sequence[bool]
    greatest_size: float = inf

    @abstractmethod
    def arguments(self, point: Sequence[Any]) -> Arguments | None:
        """Return the arguments for a point, which may be unknown, or ``None`` if it lies outside the set."""

    @abstractmethod
    def point(self, arguments: Arguments) -> Point:
        """Return the point of some ordinary arguments."""

    @abstractmethod
    def of_size(self, size: int) -> Iterator[Arguments]:
        """Yield all the tuples of arguments that have this size."""

    @abstractmethod
    def deep(self, size: int, rng: Random) -> Iterator[Arguments]:
        """Yield without end tuples of random arguments, each of about this size if the set has such."""

    def size(self, point: Point) -> int:
        return sum(cost * abs(n) for cost, n in zip(self.costs, point))


class Integers(Domain):
    """One integer, which is a natural number unless ``is_signed``."""

    def __init__(self, is_signed: bool) -> None:
        self.costs = [1]
        self.signs = [is_signed]

    def arguments(self, point: Sequence[Any]) -> Arguments:
        return (sage_integer(point[0]),)

    def point(self, arguments: Arguments) -> Point:
        return (int(arguments[0]),)

    def of_size(self, size: int) -> Iterator[Arguments]:
        yield self.arguments([size])
        if size and self.signs[0]:
            yield self.arguments([-size])

    def deep(self, size: int, rng: Random) -> Iterator[Arguments]:
        while True:
            yield self.arguments([rng.randint(-size if self.signs[0] else 0, size)])


class Elements(Domain):
    """One element of B(infinity) or of B(lambda). Within a proof, lambda may be unknown."""

    def __init__(self, crystal: CrystalHolder) -> None:
        self._crystal = crystal
        self._engine = engine_of(crystal)
        self._highest = bounds_of(crystal)
        self.costs = [sum(root) for root in self._engine.word.coefficients]
        self.signs = [False] * len(self.costs)
        self._unlisted = elements_by_height(self._engine, self._highest)
        self._levels: list[list[Any]] = []

    @property
    def greatest_size(self) -> float:  # type: ignore[override]
        return inf if self._highest is None else int(self._crystal.lowest_weight_vectors()[0].height())

    def arguments(self, point: Sequence[Any]) -> Arguments | None:
        state = self._engine.layout.pack(tuple(point))
        if self._highest is not None and factory_of(self._crystal.ambient()).wrap(state) not in self._crystal:
            return None
        return (factory_of(self._crystal).wrap(state),)

    def point(self, arguments: Arguments) -> Point:
        return datum_of(arguments[0])

    def _list_one_more(self) -> bool:
        """Put the next element into its level, and return whether there was one."""
        height, state = next(self._unlisted, (0, None))
        if state is None:
            return False
        if height == len(self._levels):
            self._levels.append([])
        self._levels[height].append(state)
        return True

    def of_size(self, size: int) -> Iterator[Arguments]:
        # A level can be far too large to list, so it is filled only as fast as it is read.
        wrap = factory_of(self._crystal).wrap
        for position in count():
            while size >= len(self._levels) or position == len(self._levels[size]):
                if size + 1 < len(self._levels) or not self._list_one_more():
                    return
            yield (wrap(self._levels[size][position]),)

    def deep(self, size: int, rng: Random) -> Iterator[Arguments]:
        for state in deep_elements(self._engine, self._highest, size, rng):
            yield (factory_of(self._crystal).wrap(state),)


class Product(Domain):
    """One argument from each of some domains."""

    def __init__(self, factors: Sequence[Domain]) -> None:
        self._factors = factors
        self.costs = [cost for factor in factors for cost in factor.costs]
        self.signs = [sign for factor in factors for sign in factor.signs]

    @property
    def greatest_size(self) -> float:  # type: ignore[override]
        return sum(factor.greatest_size for factor in self._factors)

    def arguments(self, point: Sequence[Any]) -> Arguments | None:
        integers = iter(point)
        found: list[Any] = []
        for factor in self._factors:
            part = factor.arguments(list(islice(integers, len(factor.costs))))
            if part is None:
                return None
            found += part
        return tuple(found)

    def point(self, arguments: Arguments) -> Point:
        return tuple(n for factor, x in zip(self._factors, arguments) for n in factor.point((x,)))

    def of_size(self, size: int, start: int = 0) -> Iterator[Arguments]:
        """Yield the tuples of this size, for the factors from number ``start`` on."""
        first = self._factors[start]
        if start + 1 == len(self._factors):
            yield from first.of_size(size)
            return
        for share in range(size + 1):
            for head in first.of_size(share):
                for tail in self.of_size(size - share, start + 1):
                    yield head + tail

    def deep(self, size: int, rng: Random) -> Iterator[Arguments]:
        for parts in zip(*(factor.deep(size, rng) for factor in self._factors)):
            yield sum(parts, ())


class AllWeights(Domain):
    """So many elements of one B(lambda), for any dominant lambda. A point starts with lambda."""

    def __init__(self, ambient: CrystalHolder, elements: int) -> None:
        self._ambient = ambient
        self._elements = elements
        self._rank = engine_of(ambient).data.rank
        self._weights = Product([Integers(is_signed=False)] * self._rank)
        self._listed = cache(self._inside)  # this lasts only as long as a trial
        self.costs = [*self._weights.costs, *list(Elements(ambient).costs) * elements]
        self.signs = [False] * len(self.costs)

    def _inside(self, highest: Sequence[Any]) -> Product:
        return Product([Elements(self._ambient.highest_weight_crystal(tuple(highest)))] * self._elements)

    def arguments(self, point: Sequence[Any]) -> Arguments | None:
        return self._inside(point[: self._rank]).arguments(point[self._rank :])

    def point(self, arguments: Arguments) -> Point:
        return highest_of(arguments[0].parent()) + sum(map(datum_of, arguments), ())

    def of_size(self, size: int) -> Iterator[Arguments]:
        for share in range(size + 1):
            for highest in self._weights.of_size(share):
                yield from self._listed(highest).of_size(size - share)

    def deep(self, size: int, rng: Random) -> Iterator[Arguments]:
        for highest in self._weights.deep(size, rng):
            yield from islice(self._inside(highest).deep(size, rng), 2)
