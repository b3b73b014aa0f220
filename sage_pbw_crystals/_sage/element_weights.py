"""
The weights of one crystal's elements, in the crystal's ``weight_lattice_realization()``.

Sage's arithmetic with weights is slow. So the coordinates are worked out on integers, over a common
denominator, and only the result is made into one of Sage's objects.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import lru_cache
from math import lcm
from typing import Any

from sage.rings.integer import Integer

from .._core.lazy import cached_property
from .._core.operators.backend import backend
from .._core.operators.engine import Engine
from .._core.operators.exact import LinearForm, State
from .._core.roots.cartan_data import Node
from .._core.stand_ins import is_stand_in
from .lattices import weight_in
from .types import SageCrystal, SageElement, SageWeight


class Weights:
    """
    The weights below one highest weight.

    Nothing is built before it is used, as Sage is slow to start in high rank.
    """

    def __init__(self, crystal: SageCrystal, engine: Engine, highest: Sequence[int]) -> None:
        self._crystal = crystal
        self._engine = engine
        self._highest = highest

    @cached_property
    def _top(self) -> SageWeight:
        space = self._crystal.weight_lattice_realization()
        return weight_in(space, self._engine.data, self._highest) if any(self._highest) else space.zero()

    @cached_property
    def _scaled(self) -> tuple[int, list[list[tuple[Node, int]]]]:
        """
        A common denominator of all coordinates, and the coordinates of the simple roots times that number.
        """
        roots = [self._top.parent().simple_root(label) for label in self._engine.data.labels]
        denominator = lcm(*(int(entry.denominator()) for x in (self._top, *roots) for _, entry in x))
        return denominator, [[(key, int(entry * denominator)) for key, entry in root] for root in roots]

    @cached_property
    def _scalar(self) -> Callable[[int], SageElement]:
        """The function that takes a scaled coordinate to the true one, in Sage's ring."""
        ring = self._top.parent().base_ring()
        denominator = self._scaled[0]
        return lru_cache(4096)(lambda n: ring(Integer(n) / denominator))

    def sum_of_roots(self, content: Sequence[int]) -> SageWeight:
        """Return this combination of the simple roots."""
        space = self._top.parent()
        scalar = self._scalar
        coordinates: dict[Node, int] = {}
        for n, root in zip(content, self._scaled[1]):
            for key, entry in root if n else ():
                coordinates[key] = coordinates.get(key, 0) + n * entry
        return space.element_class(space, {key: scalar(n) for key, n in coordinates.items() if n})

    def at(self, content: Sequence[int]) -> SageWeight:
        """Return the highest weight minus this combination of the simple roots."""
        return self._top - self.sum_of_roots(content)

    @cached_property
    def of_state(self) -> Callable[[State], SageWeight]:
        """The function that returns the weight of a state."""
        return self._weight_function()

    def _weight_function(self) -> Callable[[State], SageWeight]:
        """Return the function for ``of_state``. Each scaled coordinate is a linear form in the datum."""
        space = self._top.parent()
        engine = self._engine
        scalar = self._scalar
        denominator, roots = self._scaled
        zeros = [0] * len(engine.word.roots)
        factors = dict.fromkeys(self._top.support(), zeros)
        for root, column in zip(roots, zip(*engine.word.coefficients)):
            for key, entry in root:
                factors[key] = [old + entry * n for old, n in zip(factors.get(key, zeros), column)]
        forms: list[tuple[object, int, LinearForm]] = [
            (key, int(self._top[key] * denominator), engine.form(row)) for key, row in factors.items()
        ]
        element_class = space.element_class
        coordinates = backend.coordinates

        def weight(state: State) -> SageWeight:
            if is_stand_in(state):
                unit = space.base_ring()(Integer(1) / denominator)
                return sum(
                    (offset - form.value(state)) * space.term(key, unit) for key, offset, form in forms
                )
            return element_class(space, coordinates(state, forms, scalar))

        return weight


class AffineWeights(Weights):
    """The weights below a highest weight of affine type, whose coordinate at ``'delta'`` is ``null``."""

    def __init__(self, crystal: SageCrystal, engine: Any, highest: Sequence[int], null: int) -> None:
        super().__init__(crystal, engine, highest)
        self._null = null

    @cached_property
    def _top(self) -> SageWeight:
        space = self._crystal.weight_lattice_realization()
        return weight_in(space, self._engine.data, self._highest) + self._null * space.monomial("delta")

    def _weight_function(self) -> Callable[[State], SageWeight]:
        return lambda state: self.at(self._engine.content(state))
