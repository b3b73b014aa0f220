"""
Parents whose highest weight may be unknown, as it is in a proof for all weights.

Such a parent belongs to one run of a claim, so no cache may hold it, and two of them are equal if their
weights are. All that an unknown highest weight changes is here.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

from sage.misc.classcall_metaclass import typecall

from .._core.lazy import cached_property
from .._core.operators.engine import Engine
from .._core.operators.exact import State
from .._core.stand_ins import are_equal, arithmetic_of
from .element_weights import Weights
from .lattices import weight_in
from .types import SageCrystal, SageParent, SageWeight
from .unique import Unique


def _is_unknown(crystal: SageCrystal, numbers: Sequence[int]) -> bool:
    is_inside_an_unknown = isinstance(crystal, UniqueUnlessUnknown) and crystal._is_unknown
    return is_inside_an_unknown or arithmetic_of(numbers) is not None


class UniqueUnlessUnknown(Unique):
    """
    A part of a crystal that some numbers define, such as B(lambda) or a Demazure crystal.

    Its constructor takes the crystal and the numbers, and must first pass them to ``_defined_by``.
    """

    @staticmethod
    def __classcall__(cls: type, crystal: SageCrystal, numbers: tuple[int, ...]) -> SageParent:
        if _is_unknown(crystal, numbers):
            return typecall(cls, crystal, numbers)
        return Unique.__classcall__(cls, crystal, numbers)

    def _defined_by(self, crystal: SageCrystal, numbers: tuple[int, ...]) -> None:
        self._whole = crystal
        self._numbers = numbers
        self._is_unknown = _is_unknown(crystal, numbers)

    def __eq__(self, other: SageParent) -> bool:
        # Sage puts a class with the category's methods on top of the one that it was given.
        if type(other).__base__ is not type(self).__base__:
            return NotImplemented
        if not self._is_unknown and not other._is_unknown:
            return self is other
        is_alike = len(self._numbers) == len(other._numbers) and self._whole == other._whole
        return is_alike and are_equal(self._numbers, other._numbers)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash((self._whole, self._numbers)) if self._is_unknown else super().__hash__()


class _WeightsBelowAnUnknown(Weights):
    """The weights below a highest weight that is unknown in a proof: those of B(infinity), plus that one."""

    def __init__(self, crystal: SageCrystal, engine: Engine, highest: Sequence[int]) -> None:
        super().__init__(crystal, engine, [0] * len(highest))
        self._unknown = highest

    @cached_property
    def _shift(self) -> SageWeight:
        return weight_in(self._top.parent(), self._engine.data, self._unknown)

    def at(self, content: Sequence[int]) -> SageWeight:
        return self._shift + super().at(content)

    def _weight_function(self) -> Callable[[State], SageWeight]:
        unshifted = super()._weight_function()
        return lambda state: self._shift + unshifted(state)


def weights_below(crystal: SageCrystal, engine: Engine, highest: Sequence[int]) -> Weights:
    """Return the ``Weights`` of a crystal with this highest weight."""
    kind = Weights if arithmetic_of(highest) is None else _WeightsBelowAnUnknown
    return kind(crystal, engine, highest)
