r"""
The compiled kernel

Operators run in a small Cython kernel if it could be built, and in Python otherwise. The results are the
same. An import that finds no kernel warns once. Setting the environment variable
``SAGE_PBW_CRYSTALS_NO_KERNEL=1`` before import turns off the kernel and the warning.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import update_wrapper
from typing import Any, TypeVar

from sage.rings.integer import Integer
from sage.structure.element import Element

from ._core.backend import COMPILED, backend
from ._core.engine import Engine, State

_Method = TypeVar("_Method", bound=Callable[..., Any])


def kernel_in_use() -> bool:
    r"""
    Return whether operators run in the compiled kernel.

    EXAMPLES::

        sage: from sage_pbw_crystals import kernel_in_use
        sage: kernel_in_use()  # random
        True
    """
    return COMPILED


class _StateHolder(Element):
    """The fields of an element, in slots that the kernel can reach."""

    # Without a __dict__, Sage would not mix the category's methods into the class.
    __slots__ = ("_state", "_factory", "__dict__")

    # Sage's lookup also searches the category, whose methods are inherited anyway. With the plain one,
    # Python calls a method without first building a bound method object.
    __getattribute__ = object.__getattribute__


class _PythonFactory:
    def __init__(self, parent: Any) -> None:
        self._parent = parent

    def wrap(self, state: State) -> Any:
        if state is None:
            return None
        element = Element.__new__(self._parent.element_class)
        Element.__init__(element, self._parent)
        element._state, element._factory = state, self
        return element


def _element_factory(parent: Any, engine: Engine) -> Any:
    """Return an object whose ``wrap`` makes elements of ``parent`` from states, unchecked."""
    if not COMPILED:
        return _PythonFactory(parent)
    return backend.Factory(parent.element_class, parent, engine.ready[None, False], engine.ready[None, True])


def _shortcut(maker: str, **options: Any) -> Callable[[_Method], _Method]:
    """Put one of the kernel's frameless methods in front of a Python method with the same signature."""

    def decorate(method: Any) -> Any:
        return update_wrapper(getattr(backend, maker)(method, **options), method) if COMPILED else method

    return decorate


if COMPILED:
    backend.bind(_StateHolder, Integer)
