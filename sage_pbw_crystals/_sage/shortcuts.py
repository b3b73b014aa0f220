"""
Make elements, and answer their most frequent calls, in the kernel where there is one.

For ``b.f(i)``, a Python frame and Sage's constructor of elements would cost more than the operator does.
So the kernel has *shortcuts*: methods that answer the usual calls themselves, and pass all others to the
Python method.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import update_wrapper
from typing import TypeVar, cast

from sage.rings.integer import Integer
from sage.structure.element import Element

from .._core.affine.engine import AffineEngine
from .._core.compiled import COMPILED
from .._core.operators.base_engine import BaseEngine
from .._core.operators.exact import State
from .access import Factory, StateHolder
from .types import SageCrystal

_Method = TypeVar("_Method", bound=Callable[..., object])
_Build = Callable[[State], StateHolder]

if COMPILED:
    from .._core.affine import kernel as affine_kernel
    from .._core.operators import kernel

    kernel.bind(StateHolder, Integer)
    affine_kernel.bind(StateHolder, Integer)


class _PythonFactory:
    """
    The ``Factory`` that serves without the kernel. ``build`` is the constructor of a user's subclass, if any.
    """

    def __init__(
        self, element_class: type, parent: SageCrystal, engine: BaseEngine, build: _Build | None
    ) -> None:
        self._element_class = element_class
        self._parent = parent
        self.engine = engine
        self._build = build

    def read(self, entries: object) -> State | None:
        return None

    def wrap(self, state: State | None) -> StateHolder | None:
        if state is None:
            return None
        if self._build is not None:
            return self._build(state)
        element = Element.__new__(self._element_class)
        Element.__init__(element, self._parent)
        element._state = state
        element._factory = self
        element._hash = None
        return element


def element_factory(parent: SageCrystal, engine: BaseEngine, highest: Sequence[int], base: type) -> Factory:
    """
    Return the factory of a crystal.

    It skips the constructor and ``==`` only where they are those of ``base``.
    """
    element_class = parent.element_class

    def inherits(name: str) -> bool:
        return getattr(element_class, name) is getattr(base, name)

    def construct(state: State) -> StateHolder:
        return element_class(parent, parent._as_input(state))

    build = None if inherits("__init__") and inherits("__new__") else construct
    if not COMPILED:
        return _PythonFactory(element_class, parent, engine, build)
    compares_states = inherits("__eq__") and inherits("_richcmp_")
    compiled = affine_kernel if isinstance(engine, AffineEngine) else kernel
    return cast(Factory, compiled.Factory(element_class, parent, engine, highest, build, compares_states))


def shortcut(maker: str, is_affine: bool = False, **options: int) -> Callable[[_Method], _Method]:
    """
    Return a decorator that puts the kernel's shortcut ``maker`` in front of a method with the same signature.
    """

    def decorate(method: _Method) -> _Method:
        if not COMPILED:
            return method
        make = getattr(affine_kernel if is_affine else kernel, maker)
        return cast(_Method, update_wrapper(make(method, **options), method))

    return decorate
