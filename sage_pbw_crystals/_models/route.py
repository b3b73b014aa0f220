"""The interface of a direct conversion."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Any

from .._core.operators.exact import State
from .._sage.types import SageCrystal, SageElement


class Route(ABC):
    """A formula that converts between the states of one engine and the elements of one model."""

    def __init__(self, engine: Any, model: SageCrystal) -> None:
        self.engine = engine  # an ``Engine``, or for a formula that holds in every type any ``BaseEngine``
        self.model = model

    @staticmethod
    def serves(model: SageCrystal) -> bool:
        """
        Return whether the formula holds for this crystal, which is of the class that it
        was written for.
        """
        return True

    def require_room(self, height: int) -> None:  # noqa: B027
        """Refuse a height at which the model's elements are too large to build."""

    @abstractmethod
    def read(self, x: SageElement) -> State:
        """Return the state of an element of the model, or raise a ``ValueError`` that says why it is none."""

    @abstractmethod
    def write(self, state: State) -> SageElement:
        """Return the element of the model for a state."""
