"""What a back end provides. ``exact`` is the one in Python, and ``kernel`` the compiled one."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Protocol

from ..roots.root_data import Node
from ..words.reduced_words import Datum
from .programs import Move, Program

# A datum as a back end holds it. Only that back end may look inside.
State = Sequence[int]


class Layout(Protocol):
    """Converts between data and states."""

    def pack(self, datum: Datum) -> State: ...
    def unpack(self, state: State) -> Datum: ...
    def digest(self, state: State) -> int: ...


class LinearForm(Protocol):
    def value(self, state: State) -> int: ...


class Transition(Protocol):
    def forward(self, state: State) -> State: ...
    def backward(self, state: State) -> State: ...


class Operator(Protocol):
    def epsilon(self, state: State) -> int: ...
    def shift(self, state: State, power: int) -> State | None: ...


# The class below has members of the same names.
_Layout = Layout
_LinearForm = LinearForm
_Transition = Transition
_Operator = Operator


class Backend(Protocol):
    @property
    def Layout(self) -> Callable[[Sequence[int]], _Layout]: ...
    @property
    def LinearForm(self) -> Callable[[_Layout, list[tuple[int, int]]], _LinearForm]: ...
    @property
    def Transition(self) -> Callable[[_Layout, list[Move]], _Transition]: ...
    @property
    def Operator(self) -> Callable[[_Layout, Program], _Operator]: ...

    def walk(
        self,
        state: State | None,
        nodes: Iterable[Node],
        sign: int,
        ready: dict[Node, _Operator],
        find: Callable[[Node], _Operator],
    ) -> State | None: ...

    def raised(self, state: State, operators: list[_Operator]) -> State: ...

    def coordinates(
        self, state: State, forms: list[tuple[object, int, _LinearForm]], scalar: Callable[[int], object]
    ) -> dict[object, object]: ...

    def branches(
        self, state: State, operators: list[_Operator], forms: list[_LinearForm], bounds: list[int]
    ) -> list[State]: ...


def shifted(operator: Operator, state: State, power: int) -> State:
    """Apply a power that is known to apply."""
    result = operator.shift(state, power)
    assert result is not None
    return result
