"""Make elements, and answer their most frequent calls, in the kernel where there is one."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import update_wrapper
from typing import TypeVar, cast

from sage.rings.integer import Integer
from sage.structure.element import Element

from .._core.compiled import COMPILED
from .._core.operators.engine import Engine
from .._core.operators.interface import State
from .access import Factory, StateHolder
from .types import SageCrystal

_Method = TypeVar("_Method", bound=Callable[..., object])

if COMPILED:
    from .._core.operators import kernel

    kernel.bind(StateHolder, Integer)


class _PythonFactory:
    def __init__(self, element_class: type, parent: SageCrystal, engine: Engine) -> None:
        self._element_class, self._parent, self.engine = element_class, parent, engine

    def read(self, entries: object) -> State | None:
        return None

    def wrap(self, state: State | None) -> StateHolder | None:
        if state is None:
            return None
        element = Element.__new__(self._element_class)
        Element.__init__(element, self._parent)
        element._state, element._factory = state, self
        return element


def element_factory(parent: SageCrystal, engine: Engine, highest: Sequence[int], base: type) -> Factory:
    """``base`` is the class whose hash and equality the kernel may stand in for."""
    element_class = parent.element_class
    if not COMPILED:
        return _PythonFactory(element_class, parent, engine)
    if all(getattr(element_class, name) is getattr(base, name) for name in ("__hash__", "__eq__", "__ne__")):
        kernel.compare_directly(element_class)
    return cast(Factory, kernel.Factory(element_class, parent, engine, highest))


def shortcut(maker: str, **options: int) -> Callable[[_Method], _Method]:
    """Put one of the kernel's frameless methods in front of a Python method with the same signature."""

    def decorate(method: _Method) -> _Method:
        if not COMPILED:
            return method
        return cast(_Method, update_wrapper(getattr(kernel, maker)(method, **options), method))

    return decorate
