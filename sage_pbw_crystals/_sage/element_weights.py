"""The weights of one crystal's elements, in its realization."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache
from math import lcm

from sage.rings.integer import Integer

from .._core.operators.backend import backend
from .._core.operators.engine import Engine
from .._core.operators.interface import LinearForm, State
from .types import SageCrystal, SageWeight
from .weights import combination, weight_in


class Weights:
    """Nothing is built before it is used, as Sage's realizations are slow to start in high rank."""

    def __init__(self, crystal: SageCrystal, engine: Engine, highest: Sequence[int]) -> None:
        self._crystal, self._engine, self._highest = crystal, engine, highest

    @cached_property
    def _top(self) -> SageWeight:
        space = self._crystal.weight_lattice_realization()
        return weight_in(space, self._engine.data, self._highest) if any(self._highest) else space.zero()

    def at(self, content: Sequence[int]) -> SageWeight:
        """The highest weight minus a combination of simple roots."""
        space = self._top.parent()
        return self._top - combination(space.simple_roots(), self._engine.data.labels, content, space)

    @cached_property
    def of(self) -> Callable[[State], SageWeight]:
        """Each coordinate of a weight, times a common denominator, is a linear form in the datum."""
        space, engine = self._top.parent(), self._engine
        simple_roots = [space.simple_root(label) for label in engine.data.labels]
        denominator = lcm(
            *(int(c.denominator()) for x in (self._top, *simple_roots) for c in x.coefficients())
        )
        factors = {
            key: [0] * len(engine.word.roots) for x in (self._top, *simple_roots) for key in x.support()
        }
        for root, column in zip(simple_roots, zip(*engine.word.coefficients)):
            for key, entry in root:
                scaled = int(entry * denominator)
                factors[key] = [old + scaled * n for old, n in zip(factors[key], column)]
        forms: list[tuple[object, int, LinearForm]] = [
            (key, int(self._top[key] * denominator), engine.form(row)) for key, row in factors.items()
        ]
        scalar = lru_cache(4096)(lambda n: space.base_ring()(Integer(n) / denominator))
        element_class, coordinates = space.element_class, backend.coordinates
        return lambda state: element_class(space, coordinates(state, forms, scalar))
