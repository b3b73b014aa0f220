"""Names for what users may pass. Sage has no type stubs, so to mypy each of its classes is ``Any``."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, Literal, Protocol, SupportsIndex

from .._core.roots.cartan_data import Node

SageCartanType = Any
SageCrystal = Any
SageElement = Any
SageGraph = Any
SageGraphics = Any
SageParent = Any
SageWeight = Any
SageOption = Any  # a value that is handed on to one of Sage's functions


class GroupElement(Protocol):
    def reduced_word(self) -> Sequence[Node]: ...


class Order(Protocol):
    def word(self) -> Sequence[Node]: ...


Algorithm = Literal["bracketing", "braid_moves"] | None
CartanTypeLike = object  # a name, a list, a matrix, a diagram or one of Sage's types
Count = SupportsIndex
Nodes = Iterable[Node]
WeightLike = Iterable[object]  # one of Sage's weights, a tuple, a partition or text
WordLike = Nodes | GroupElement | Order
Reduction = tuple[object, tuple[object, ...]]  # the value of a __reduce__ method
