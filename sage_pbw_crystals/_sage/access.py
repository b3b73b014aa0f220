"""
The one way from an element, a crystal or a convex order to its plain form, and back.

A class may use the fields that it inherits from here. All other code calls the functions.
"""

from __future__ import annotations

from typing import Any, Protocol

from sage.structure.element import Element
from sage.structure.parent import Parent

from .._core.operators.base_engine import BaseEngine
from .._core.operators.engine import Engine
from .._core.operators.exact import State
from .._core.words.reduced_words import Datum, Letters
from .element_weights import Weights
from .types import SageCrystal


class Factory(Protocol):
    """Makes the elements of one crystal from states, without checking them. ``wrap(None)`` is ``None``."""

    engine: Any  # that of the crystal

    def read(self, entries: object) -> State | None:
        """Return the state for a plain datum if the kernel can make it at once, and otherwise ``None``."""

    def wrap(self, state: State | None) -> Any: ...  # Sage builds the class of the elements at run time


class StateHolder(Element):
    """The fields of an element, in slots that the kernel can reach."""

    # Without a __dict__, Sage would not mix the category's methods into the class.
    __slots__ = ("_state", "_factory", "_hash", "__dict__")
    _state: State
    _factory: Factory
    _hash: int | None
    _is_listed_key = False  # true of the copies that a module's ``basis().keys()`` yields


class EngineHolder:
    """The field of a convex order."""

    _engine: Engine


class AnyCrystal(Parent):
    """
    The fields of B(infinity) or B(lambda), in any type.

    The layers below the public crystals know them by this name. In affine type both are infinite, so
    ``is_finite()`` does not tell them apart, and ``is_b_infinity`` does.
    """

    _engine: BaseEngine
    _factory: Factory
    _highest: tuple[int, ...]
    _weights: Weights
    _is_b_infinity = True


class CrystalHolder(EngineHolder, AnyCrystal):
    """The fields of a crystal of finite type, whose engine has a word of w0."""

    _engine: Engine


def is_ours(crystal: SageCrystal) -> bool:
    """Return whether this is one of the package's crystals B(infinity) and B(lambda), in any type."""
    return isinstance(crystal, AnyCrystal)


def is_of_finite_type(crystal: SageCrystal) -> bool:
    """Return whether this is one of the package's crystals, and has a finite Cartan type."""
    return isinstance(crystal, CrystalHolder)


def is_b_infinity(crystal: AnyCrystal) -> bool:
    """Return whether one of our crystals is B(infinity), and not B(lambda)."""
    return crystal._is_b_infinity


def b_infinity_of(crystal: AnyCrystal) -> SageCrystal:
    """
    Return one of our crystals if it is B(infinity), and otherwise the B(infinity) that it is cut out of.
    """
    return crystal if crystal._is_b_infinity else crystal.ambient()


def lifted(b: StateHolder) -> StateHolder:
    """Return the element of B(infinity) with the same state."""
    return b if b.parent()._is_b_infinity else b.lift()


def base_engine_of(crystal: AnyCrystal) -> BaseEngine:
    """Return the engine of a crystal, for code that serves every type."""
    return crystal._engine


def engine_of(holder: EngineHolder) -> Engine:
    return holder._engine


def highest_of(crystal: AnyCrystal) -> tuple[int, ...]:
    """Return the highest weight, in fundamental weights. That of B(infinity) is zero."""
    return crystal._highest


def bounds_of(crystal: AnyCrystal) -> tuple[int, ...] | None:
    """Return the highest weight of B(lambda), which bounds each epsilon*, or ``None`` for B(infinity)."""
    return None if crystal._is_b_infinity else crystal._highest


def weights_of(crystal: AnyCrystal) -> Weights:
    return crystal._weights


def factory_of(crystal: AnyCrystal) -> Factory:
    return crystal._factory


def crystal_for(crystal: CrystalHolder, letters: Letters) -> CrystalHolder:
    """Return B(infinity) of the same type for another word."""
    return crystal._for_word(crystal._engine.data.labelled(letters))


def crystal_of_type(crystal: CrystalHolder, cartan_type: object) -> CrystalHolder:
    """Return B(infinity) of another type. The given crystal only leads to its class, which lies far above."""
    return crystal._of_type(cartan_type)


def read_state(crystal: AnyCrystal, given: object) -> State:
    """Return the state of ``crystal(given)``, without making that element."""
    return crystal._state_of(given)


def state_of(b: StateHolder) -> State:
    return b._state


def state_of_member(crystal: AnyCrystal, x: object) -> State:
    """Return the state of something that is ``in`` a crystal: one of our elements, or a pattern."""
    return x._state if isinstance(x, StateHolder) else crystal._state_of(x)


def datum_of(b: StateHolder) -> Datum:
    return b._factory.engine.layout.unpack(b._state)


def as_listed_key(b: StateHolder) -> StateHolder:
    """Mark an element that nothing else holds yet as a key of a basis. See ``_linear/matrix_order.py``."""
    b._is_listed_key = True
    return b


def is_listed_key(key: object) -> bool:
    """Return whether an element, or the first one in a tuple, has the mark of ``as_listed_key``."""
    first = key[0] if isinstance(key, tuple) and key else key
    return isinstance(first, StateHolder) and first._is_listed_key


def unmarked(b: StateHolder) -> StateHolder:
    """Return the same element of the crystal, without the mark of ``as_listed_key``."""
    return b._factory.wrap(b._state) if b._is_listed_key else b
