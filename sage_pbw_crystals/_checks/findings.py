"""What ends a comparison of two models, and the guarded calls that find it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from sage.structure.element import parent

from .._core.roots.cartan_data import CartanData, Node
from .._core.roots.weights import lowered
from .._models.level_zero import classical_top_of, has_level_zero
from .._models.recognition import NotAModel, top_of
from .._sage.lattices import coroot_pairings, pairings_of_element
from .._sage.text import brief
from .._sage.types import SageCrystal, SageElement
from ..errors import TooLarge

Pair = tuple[SageElement, SageElement]
FString = tuple[Node, ...]  # the nodes of the f_i that lead from the highest weight vector to an element


class Step(NamedTuple):
    """An operator such as ``f_1``, and what it was applied to and gave, in the first model and the second."""

    operator: str
    before: Pair
    after: Pair


class Finding(Exception):
    """
    The reason why a comparison stops.

    ``fault`` is ``'models'`` if the two differ, ``'map'`` if a claimed isomorphism is none, and ``'error'``
    if a call raised ``error``. Whoever knows where it happened fills in ``string`` or ``step``.
    """

    def __init__(self, text: str, fault: str = "models", error: Exception | None = None) -> None:
        super().__init__(text)
        self.text = text
        self.fault = fault
        self.error = error
        self.string: FString | None = None
        self.step: Step | None = None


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
        """
        Return the highest weight vector, or in level 0 the classical one.

        A crystal with several is bad input, and no finding.
        """
        try:
            return classical_top_of(crystal) if has_level_zero(crystal) else top_of(crystal)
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

    def require_axioms(self, x: SageElement, i: Node, data: CartanData, with_epsilon: bool) -> None:
        """Raise a ``Finding`` if an axiom on e_i and f_i fails at ``x``. Those on epsilon_i are optional."""
        nodes = data.labels
        root = lowered(data, [0] * data.rank, data.number(i), -1)
        for name, back, sign in (("f", "e", 1), ("e", "f", -1)):
            y = self.call(x, name, i)
            if y is None:
                is_wrong = with_epsilon and name == "e" and self.call(x, "epsilon", i) != 0
                broken = f"e_{i} gives None, though epsilon_{i} is not 0," * is_wrong
            elif not self.are_equal(self.call(y, back, i), x):
                broken = f"{back}_{i} does not undo {name}_{i}"
            elif [a - sign * b for a, b in zip(self.weight(x, nodes), root)] != self.weight(y, nodes):
                broken = f"{name}_{i} does not move the weight by alpha_{i}"
            else:
                is_wrong = with_epsilon and self.call(y, "epsilon", i) != self.call(x, "epsilon", i) + sign
                broken = f"{name}_{i} does not move epsilon_{i} by {sign}" * is_wrong
            if broken:
                raise Finding(f"{broken} in {self.name}, at {brief(x)}")


FIRST, SECOND = MODELS = Model("first"), Model("second")


class ClaimedMap:
    """A function from the first model to the second that is said to be the isomorphism."""

    def __init__(self, name: str, function: Callable[[SageElement], SageElement]) -> None:
        self.name = name
        self._function = function

    def __call__(self, b: SageElement) -> SageElement:
        try:
            return self._function(b)
        except Exception as error:
            raise failure(self.name, f"its call on {brief(b)}", error) from error

    def require_image(self, b: SageElement, right: SageElement, reason: str) -> None:
        """Raise a ``Finding`` unless the image of ``b`` is ``right``, as the ``reason`` says it must be."""
        claimed = self(b)
        if not SECOND.are_equal(right, claimed):
            kind = f", {_foreign(claimed)}" * (parent(claimed) is not parent(right))
            raise Finding(
                f"{self.name} sends {brief(b)} to {brief(claimed)}{kind}, but {reason} is {brief(right)}",
                "map",
            )

    def image_like(self, b: SageElement, top: SageElement) -> SageElement:
        """Return the image of ``b``, or raise a ``Finding`` unless it has the parent of ``top``."""
        image = self(b)
        if parent(image) is not parent(top):
            raise Finding(f"{self.name} sends it to {brief(image)}, {_foreign(image)}", "map")
        return image


def _foreign(x: SageElement) -> str:
    return f"which is of type {type(x).__name__} and not in {SECOND.name}"
