"""The values in a birational map: elements of one of Sage's fields, with a watch on zeros and on size."""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce
from operator import add, mul, truediv
from typing import Any

from sage.structure.element import Expression

from .._core.limits import past_limit
from .types import SageElement

# The terms of two factors give far fewer terms than pairs, as many cancel or coincide.
_PAIRS_PER_TERM = 400
# A symbolic expression shares its parts in memory, but a test for zero goes through all their copies.
_LEAVES_PER_TERM = 4
_UNTESTED_LEAVES_PER_TERM = 2 * 10**6  # from about there on even its arithmetic takes many seconds


def _terms(x: SageElement) -> int:
    """Return the number of terms in a quotient of polynomials, and 1 for any other value."""
    if isinstance(x, Expression) or not hasattr(x, "numerator"):
        return 1
    parts = x.numerator(), x.denominator()
    return max(int(part.number_of_terms()) if hasattr(part, "number_of_terms") else 1 for part in parts)


class WatchedValue:
    """
    An element of a field, on which the lifts of the braid moves can run. ``limit`` is ``form_limit``.

    Sage's symbolic ring divides by a zero that is not written as 0, so a symbolic divisor is tested here.
    The test is not needed for a value that ``is_positive``: one that is made without subtraction from
    symbols and positive numbers. ``leaves`` counts the given values in an expression that is written out.
    """

    def __init__(self, value: SageElement, limit: int, is_positive: bool, leaves: int) -> None:
        self.value = value
        self.is_positive = is_positive
        self.leaves = leaves if isinstance(value, Expression) and not value.is_numeric() else 1
        self.terms = _terms(value)
        self._limit = limit

    def _require_room(self, terms: int) -> None:
        if terms > self._limit:
            what = "the values of the birational map need more terms than form_limit allows"
            raise past_limit(what, "form_limit", terms, is_sure=False)

    def _combined(self, operation: Callable[[Any, Any], SageElement], other: WatchedValue) -> WatchedValue:
        self._require_room(self.terms * other.terms // _PAIRS_PER_TERM)
        is_positive = self.is_positive and other.is_positive
        value = operation(self.value, other.value)
        result = WatchedValue(value, self._limit, is_positive, self.leaves + other.leaves)
        self._require_room(max(result.terms, result.leaves // _UNTESTED_LEAVES_PER_TERM))
        return result

    def __add__(self, other: WatchedValue) -> WatchedValue:
        return self._combined(add, other)

    def __mul__(self, other: WatchedValue) -> WatchedValue:
        return self._combined(mul, other)

    def __rmul__(self, factor: int) -> WatchedValue:
        return WatchedValue(factor * self.value, self._limit, self.is_positive, self.leaves)

    def __pow__(self, exponent: int) -> WatchedValue:
        return reduce(mul, [self] * exponent)

    def __truediv__(self, other: WatchedValue) -> WatchedValue:
        if isinstance(other.value, Expression) and not other.is_positive:
            self._require_room(other.leaves // _LEAVES_PER_TERM)
            if other.value.is_zero():
                raise ZeroDivisionError
        return self._combined(truediv, other)


def watched(value: SageElement, limit: int) -> WatchedValue:
    """Return a value that a user has given, ready for the lifts."""
    is_symbolic = isinstance(value, Expression)
    is_positive = is_symbolic and (value.is_symbol() or value.is_positive())
    return WatchedValue(value, limit, is_positive, 1)
