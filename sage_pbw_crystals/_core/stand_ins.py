"""
What the core knows of the unknowns that a proof passes to a claim.

A *stand-in* is an integer, a weight or a state whose value is not known. It takes part in ordinary
arithmetic, and a comparison splits the proof into cases. The classes are in ``_unknowns``. Code that may meet
a stand-in asks ``is_stand_in`` before ``isinstance``, since that would end the proof.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any, Protocol


class Arithmetic(Protocol):
    """The operations on unknown integers that avoid splitting a proof into more cases than it needs."""

    def least(self, first: Any, *others: Any) -> Any:
        """Return the minimum as one unknown, where ``min`` would split the case."""

    def merged(self, function: Callable[[], Sequence[Any]]) -> list[Any]:
        """Return the integers that a function gives, each as one unknown that covers all its branches."""

    def all_zero(self, values: Iterable[Any]) -> bool:
        """Return whether all the values are zero. That makes two cases, however many values there are."""

    def any_negative(self, values: Iterable[Any]) -> bool:
        """Return whether one of the values is negative. That makes two cases too."""

    def expect_natural(self, value: Any) -> None:
        """Note that a value should never be negative. This is a hint, and nothing may rely on it."""

    def is_expected_natural(self, value: Any) -> bool:
        """Return whether ``expect_natural`` has been told of this value."""

    def hash_of_state(self) -> int:
        """Answer a request for the hash of an unknown state."""

    def text_of_state(self) -> str:
        """Answer a request for the text of an unknown state."""


class StandIn:
    """An object that depends on the unknowns of one run of a claim. ``_case`` belongs to that run."""

    __slots__ = ()
    _case: Any


def is_stand_in(x: object) -> bool:
    return issubclass(type(x), StandIn)


def arithmetic_of(values: Sequence[Any]) -> Arithmetic | None:
    """Return the arithmetic of the stand-ins among these values, or ``None`` if there are none."""
    for kind in set(map(type, values)):
        if issubclass(kind, StandIn):
            return next(filter(is_stand_in, values))._case
    return None


def expect_natural(value: Any) -> None:
    """Give a proof the hint that this value is never negative, which halves the work of a power."""
    if is_stand_in(value):
        value._case.expect_natural(value)


def are_equal(left: Sequence[Any], right: Sequence[Any]) -> bool:
    """Return whether two sequences of one length have equal numbers. In a proof that makes only two cases."""
    arithmetic = arithmetic_of([*left, *right])
    if arithmetic is None:
        return tuple(left) == tuple(right)
    return arithmetic.all_zero(x - y for x, y in zip(left, right, strict=True))
