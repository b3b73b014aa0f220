"""
Integers and rationals whose values are unknown.

They stand for Sage's ``Integer`` and ``Rational``. The rationals arise as the coordinates and pairings of
weights. The two are kept apart because ``//`` and ``%`` mean other things for Sage's rationals.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from math import lcm
from numbers import Number
from typing import Any, NamedTuple, NoReturn

from sage.rings.infinity import infinity
from sage.rings.integer import Integer
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.structure.element import parent

from .case import Case
from .opaque import ASKED_BY_SAGE, DIVIDE_WITH_SLASHES, Opaque
from .terms import Term, constant
from .weights import combination, is_weight

_INTEGER_TYPES = int, bool, Integer
_INFINITE_TYPES = float, type(infinity), type(-infinity)


class _Fraction(NamedTuple):
    """
    A number that is added to an unknown or compared with it, as a ``term`` over a positive ``denominator``.

    The denominator is ``None`` if the number is an integer, and not one of Sage's ``Rational`` numbers.
    """

    term: Term
    denominator: int | None


def fraction_of(case: Case, x: Any) -> _Fraction:
    """Return an unknown number of this run, or one of Python's or Sage's numbers, as an operand."""
    if type(x) in (Unknown, UnknownRational):
        case.require_same(x._case)
        return x._fraction
    if type(x) in _INTEGER_TYPES:
        return _Fraction(constant(int(x)), None)
    if type(x) is Rational:
        return _Fraction(constant(int(x.numerator())), int(x.denominator()))
    case.look(f"arithmetic with an object of type {type(x).__name__}")


def unknown(case: Case, term: Term, denominator: int | None = None) -> Any:
    """Return the unknown integer with this term, or the unknown rational if a denominator is given."""
    kind = Unknown if denominator is None else UnknownRational
    return kind(case=case, fraction=_Fraction(term, denominator))


def _comparison(relation: Callable[[Any, Any], bool]) -> Callable[[_UnknownNumber, Any], bool]:
    def compare(self: _UnknownNumber, other: Any) -> bool:
        if type(other) in (type(None), str, tuple, list):
            return relation(Integer(0), other)
        if type(other) in _INFINITE_TYPES and abs(other) == float("inf"):
            return bool(relation(0, other))
        difference = self._plus(other, -1)._fraction.term
        if relation in (operator.eq, operator.ne):
            return self._case.has_only_zero_terms([difference]) == (relation is operator.eq)
        tested = difference if relation in (operator.lt, operator.ge) else difference.times(-1)
        return self._case.has_negative_term([tested]) == (relation in (operator.lt, operator.gt))

    return compare


class _UnknownNumber(Opaque):
    """A number that can be added and compared, and multiplied by a constant or by a weight."""

    __slots__ = ("_case", "_fraction")
    _case: Case
    __lt__ = _comparison(operator.lt)
    __le__ = _comparison(operator.le)
    __gt__ = _comparison(operator.gt)
    __ge__ = _comparison(operator.ge)
    __eq__ = _comparison(operator.eq)
    __ne__ = _comparison(operator.ne)
    __hash__ = Opaque.__hash__

    # By keyword, since Sage tries to make a zero of any class.
    def __init__(self, *, case: Case, fraction: _Fraction) -> None:
        self._case = case
        self._fraction = fraction

    @property  # type: ignore[misc]
    def __class__(self) -> Any:
        self._case.look("isinstance(), or a function that uses it,")

    def __getattr__(self, name: str) -> NoReturn:
        if name in ASKED_BY_SAGE:
            raise AttributeError(name)
        if name.startswith("_"):  # this is how Sage and NumPy convert an object
            self._case.look("converting it to another kind of number")
        self._case.look(f"the method {name} of a number")

    def _as_element_of(self, ring: Any) -> Any:
        """Return this number as a coefficient for a weight over the integers or the rationals."""
        term, denominator = self._fraction
        if ring is QQ:
            return unknown(self._case, term, denominator or 1)
        if denominator is not None:
            self._case.look("multiplying a lattice's weight by a rational")
        return self

    def __bool__(self) -> bool:
        return self != 0

    def _plus(self, other: Any, sign: int) -> Any:
        ours = self._fraction
        theirs = fraction_of(self._case, other)
        if ours.denominator is None and theirs.denominator is None:
            return unknown(self._case, ours.term.plus(theirs.term, sign))
        common = lcm(ours.denominator or 1, theirs.denominator or 1)
        scaled = ours.term.times(common // (ours.denominator or 1))
        total = scaled.plus(theirs.term, sign * common // (theirs.denominator or 1))
        return unknown(self._case, total, common)

    def __add__(self, other: Any) -> Any:
        return self._plus(other, 1)

    __radd__ = __add__

    def __sub__(self, other: Any) -> Any:
        return self._plus(other, -1)

    def __rsub__(self, other: Any) -> Any:
        return -self + other

    def __mul__(self, other: Any) -> Any:
        if type(other) not in _INTEGER_TYPES and is_weight(other):
            return combination(self._case, parent(other), [(self, other)])
        ours = self._fraction
        theirs = fraction_of(self._case, other)
        if theirs.term.is_constant():
            product = ours.term.times(theirs.term.value)
        elif ours.term.is_constant():
            product = theirs.term.times(ours.term.value)
        else:
            self._case.look("multiplying by an unknown")
        if ours.denominator is None and theirs.denominator is None:
            return unknown(self._case, product)
        if ours.denominator is None and theirs.denominator != 1:
            self._case.look("multiplying by a fraction", DIVIDE_WITH_SLASHES)
        return unknown(self._case, product, (ours.denominator or 1) * (theirs.denominator or 1))

    __rmul__ = __mul__

    def __neg__(self) -> Any:
        return self * -1

    def __pos__(self) -> Any:
        return self

    def __abs__(self) -> Any:
        term, denominator = self._fraction
        return unknown(self._case, term.plus(self._case.symbols.negative_part(term), -2), denominator)


class Unknown(_UnknownNumber):
    """An integer that depends on the arguments of a claim."""

    __slots__ = ()

    def __floordiv__(self, other: Any) -> Any:
        divisor, denominator = fraction_of(self._case, other)
        if denominator is not None or not divisor.is_constant():
            self._case.look("dividing by anything but a constant integer")
        return unknown(self._case, self._case.symbols.quotient(self._fraction.term, divisor.value))

    def __mod__(self, other: Any) -> Any:
        return self - self // other * other

    def __divmod__(self, other: Any) -> tuple[Any, Any]:
        return self // other, self % other


class UnknownRational(_UnknownNumber):
    """A rational that depends on the arguments of a claim, and whose denominator is bounded."""

    __slots__ = ()


def whole(x: Any) -> Unknown | None:
    """Return an unknown number as an integer, or ``None`` in the case that it is none."""
    if type(x) is not UnknownRational:
        return x if type(x) is Unknown else None
    term, denominator = x._fraction
    quotient, remainder = divmod(unknown(x._case, term), denominator)
    return None if remainder else quotient


Number.register(_UnknownNumber)
