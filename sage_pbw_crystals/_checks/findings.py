"""What ends a comparison of two models, and the guarded calls that find it."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from sage.structure.element import parent

from .._core.roots.root_data import Node
from .._models.recognition import NotAModel, top_of
from .._sage.lattices import coroot_pairings, pairings_of_element
from .._sage.text import brief
from .._sage.types import SageCrystal, SageElement
from ..errors import TooLarge

FString = tuple[Node, ...]  # the nodes of the f_i that lead from the highest weight vector to an element


class Finding(Exception):
    """
    The reason why a comparison stops.

    ``fault`` is ``'models'`` if the two differ, ``'map'`` if a claimed isomorphism is none, and ``'error'``
    if a call raised ``error``. Whoever knows where it happened fills in ``string``.
    """

    def __init__(self, text: str, fault: str = "models", error: Exception | None = None) -> None:
        super().__init__(text)
        self.text, self.fault, self.error = text, fault, error
        self.string: FString | None = None


def failure(who: str, call: str, error: Exception) -> Finding:
    """Return the finding for an exception. A job that is too large is nobody's fault, and is raised again."""
    if isinstance(error, (MemoryError, TooLarge)):
        raise error
    return Finding(f"{who} raised {type(error).__name__} in {call}: {error}", "error", error)


class Model:
    """One of the two crystals in a comparison. An exception from its elements becomes a ``Finding``."""

    def __init__(self, ordinal: str) -> None:
        self.name = f"the {ordinal} model"

    def top(self, crystal: SageCrystal) -> SageElement:
        """Return the highest weight vector. A crystal with several is bad input, and no finding."""
        try:
            return top_of(crystal)
        except NotAModel:
            raise
        except Exception as error:
            raise failure(self.name, "the search for its highest weight vector", error) from error

    def call(self, x: SageElement, method: str, i: Node) -> SageElement:
        """Return ``x.e(i)``, ``x.f(i)``, ``x.epsilon(i)`` or ``x.phi(i)``."""
        try:
            return getattr(x, method)(i)
        except Exception as error:
            raise failure(self.name, f"{method}({i!r})", error) from error

    def weight(self, x: SageElement, nodes: Sequence[Node]) -> list[SageElement]:
        """
        Return the coefficients of the fundamental weights in the weight of ``x``.

        A user is told of a ``weight()`` that fails. Where one of Sage's fails, phi_i - epsilon_i stands in.
        """
        try:
            if type(x).__module__.startswith("sage."):
                return pairings_of_element(x, nodes)
            return coroot_pairings(x.weight(), nodes)
        except Exception as error:
            raise failure(self.name, "weight()", error) from error

    def are_equal(self, x: SageElement, y: SageElement) -> bool:
        """Return ``x == y``. A class that defines ``==`` alone inherits from Sage a ``!=`` that is wrong."""
        try:
            return x is y or x is not None and y is not None and bool(x == y)
        except Exception as error:
            raise failure(self.name, "==", error) from error


FIRST, SECOND = MODELS = Model("first"), Model("second")


class ClaimedMap:
    """A function from the first model to the second that is said to be the isomorphism."""

    def __init__(self, name: str, function: Callable[[SageElement], SageElement]) -> None:
        self.name, self._function = name, function

    def __call__(self, b: SageElement) -> SageElement:
        try:
            return self._function(b)
        except Exception as error:
            raise failure(self.name, f"its call on {brief(b)}", error) from error

    def require_image(self, b: SageElement, right: SageElement, reason: str) -> None:
        """
        Raise a ``Finding`` unless the image of ``b`` is ``right``.

        The ``reason`` says why it should be.
        """
        claimed = self(b)
        if not SECOND.are_equal(right, claimed):
            is_foreign = parent(claimed) is not parent(right)
            kind = f", which is of type {type(claimed).__name__} and not in {SECOND.name}" * is_foreign
            raise Finding(
                f"{self.name} sends {brief(b)} to {brief(claimed)}{kind}, but {reason} is {brief(right)}",
                "map",
            )
