"""
Integers whose value is not known, and the case in which a claim is run on them.

Arithmetic on an ``Unknown`` gives another. A comparison gives a plain truth value: the one that it has at one
ordinary element. The ``Case`` writes that down as a condition, so the whole run holds for every element that
meets the conditions. Any other use of the value would spoil that, and so it ends the proof.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Sequence
from numbers import Number
from typing import Any, NoReturn

from sage.rings.infinity import infinity
from sage.rings.integer import Integer
from sage.rings.rational import Rational

from .._sage.access import StandIn
from .terms import Symbols, Term, constant

# Sage asks any object for these when it meets one of its integers in an operation.
_ASKED_BY_SAGE = {"_sage_", "_act_on_", "_acted_upon_"}
_LOOKS = {
    "int() or an index": "__int__ __index__ __trunc__ __round__ __floor__ __ceil__",
    "float()": "__float__ __complex__",
    "an unsupported operator": "__truediv__ __rtruediv__ __pow__ __rpow__ __rfloordiv__ __rmod__ __rdivmod__ "
    "__lshift__ __rlshift__ __rshift__ __rrshift__",
    "a bitwise operator": "__and__ __rand__ __or__ __ror__ __xor__ __rxor__ __invert__",
}
_LOOKS_AT_ANY = {
    "a hash, as for a set or a dictionary,": "__hash__",
    "str() or a format": "__repr__ __str__ __format__",
    "pickling": "__reduce__ __reduce_ex__",
    "dir()": "__dir__",
}


class Case:
    """
    One run of a claim on unknowns, with the conditions that its comparisons have set.

    ``give_up`` takes the cause why the question stays open. It must not return, or raise what a claim could
    catch.
    """

    running: Case  # a process runs one at a time

    def __init__(self, symbols: Symbols, give_up: Callable[[str], NoReturn]) -> None:
        self.symbols, self.give_up = symbols, give_up
        self.conditions: dict[str, bool] = {}  # each test, in the order of the run, with its outcome
        self.branch: _Branch | None = None
        Case.running = self

    def _decided(self, relation: str, joint: str, terms: Sequence[Term], outcome: bool) -> bool:
        """Return the outcome of a test that compares these terms with 0, and make it a condition."""
        if not all(term.is_constant() for term in terms):
            tests = " ".join(f"({relation} {self.symbols.text(term)} 0)" for term in terms if term.form)
            self.conditions[f"({joint} {tests})"] = outcome
        return outcome

    def any_negative(self, terms: Sequence[Term]) -> bool:
        if self.branch is not None:
            return any(map(self.branch.is_negative, terms))
        return self._decided("<", "or", terms, any(term.value < 0 for term in terms))

    def all_zero(self, terms: Sequence[Term]) -> bool:
        if self.branch is not None:
            return not self.any_negative([*terms, *(term.times(-1) for term in terms)])
        return self._decided("=", "and", terms, not any(term.value for term in terms))


def look(how: str) -> NoReturn:
    """End the proof, since the claim has used an unknown's value in this way."""
    Case.running.give_up(f"{how} needs the value of an unknown")


def _looking(how: str) -> Callable[..., NoReturn]:
    return lambda self, *arguments: look(how)


def _with_looks(looks: dict[str, str]) -> dict[str, Callable[..., NoReturn]]:
    return {name: _looking(how) for how, names in looks.items() for name in names.split()}


class Opaque(StandIn):
    """An object that ends the proof at every use which its class does not provide for."""

    __slots__ = ()
    vars().update(_with_looks(_LOOKS_AT_ANY))

    @property  # type: ignore[misc]
    def __class__(self) -> Any:
        look("isinstance()")

    def __getattr__(self, name: str) -> NoReturn:
        if name in _ASKED_BY_SAGE:
            raise AttributeError(name)
        look(f"the unsupported method {name}")

    def __copy__(self) -> Opaque:
        return self

    def __deepcopy__(self, memo: object) -> Opaque:
        return self


def term_of(x: Any) -> Term:
    """Return the term of an unknown, or of one of Python's or Sage's integers."""
    if type(x) is Unknown:
        return x._term
    if type(x) not in (int, bool, Integer):
        look(f"arithmetic with an object of type {type(x).__name__}")
    return constant(int(x))


def _constant_value(x: Any, operation: str) -> int:
    return term.value if (term := term_of(x)).is_constant() else look(f"{operation} by an unknown")


def _comparison(relation: Callable[[Any, Any], bool]) -> Callable[[Unknown, Any], bool]:
    def compare(self: Unknown, other: Any) -> bool:
        if type(other) in (type(None), str, tuple, list):
            return relation(Integer(0), other)
        if type(other) in (float, type(infinity), type(-infinity)) and abs(other) == float("inf"):
            return bool(relation(0, other))
        if type(other) is Rational:
            return relation(self * other.denominator(), other.numerator())
        difference = self._term.plus(term_of(other), -1)
        if relation in (operator.eq, operator.ne):
            return Case.running.all_zero([difference]) == (relation is operator.eq)
        tested = difference if relation in (operator.lt, operator.ge) else difference.times(-1)
        return Case.running.any_negative([tested]) == (relation in (operator.lt, operator.gt))

    return compare


class Unknown(Opaque):
    """An integer that depends on the entries of a datum."""

    __slots__ = ("_term",)
    vars().update(_with_looks(_LOOKS))
    __lt__, __le__, __gt__, __ge__ = map(_comparison, (operator.lt, operator.le, operator.gt, operator.ge))
    __eq__, __ne__ = map(_comparison, (operator.eq, operator.ne))
    __hash__ = Opaque.__hash__

    def __init__(self, *, term: Term) -> None:  # by keyword, since Sage tries to make a zero of any class
        self._term = term

    def __bool__(self) -> bool:
        return self != 0

    def __add__(self, other: Any) -> Unknown:
        return Unknown(term=self._term.plus(term_of(other)))

    def __sub__(self, other: Any) -> Unknown:
        return Unknown(term=self._term.plus(term_of(other), -1))

    def __rsub__(self, other: Any) -> Unknown:
        return -self + other

    def __mul__(self, other: Any) -> Unknown:
        if self._term.is_constant():
            return Unknown(term=term_of(other).times(self._term.value))
        return Unknown(term=self._term.times(_constant_value(other, "multiplying")))

    __radd__, __rmul__ = __add__, __mul__

    def __floordiv__(self, other: Any) -> Unknown:
        return Unknown(term=Case.running.symbols.quotient(self._term, _constant_value(other, "dividing")))

    def __mod__(self, other: Any) -> Unknown:
        return self - self // other * other

    def __divmod__(self, other: Any) -> tuple[Unknown, Unknown]:
        return self // other, self % other

    def __neg__(self) -> Unknown:
        return self * -1

    def __pos__(self) -> Unknown:
        return self

    def __abs__(self) -> Unknown:
        return self - 2 * least(self, 0)


def least(first: Any, *others: Any) -> Any:
    """Return the minimum of some unknowns and integers as one term, where ``min`` would split the case."""
    term = term_of(first)
    for other in map(term_of, others):
        term = other.plus(Case.running.symbols.negative_part(term.plus(other, -1)))
    return Unknown(term=term)


class _Branch:
    """One way through a function's comparisons. The first outcomes are given, and the later ones are true."""

    def __init__(self, outcomes: list[bool]) -> None:
        self.outcomes, self.tests = outcomes, list[Term]()

    def is_negative(self, term: Term) -> bool:
        if term.is_constant():
            return term.value < 0
        self.tests.append(term)
        return len(self.tests) > len(self.outcomes) or self.outcomes[len(self.tests) - 1]


def merged(function: Callable[[], Sequence[Any]]) -> list[Any]:
    """
    Return the integers that a function gives, each as one term that chooses between all its branches.

    The function is run once for each way through its comparisons, so it must have few and must not loop.
    """
    case = Case.running

    def from_branch(outcomes: list[bool]) -> list[Term]:
        case.branch = branch = _Branch(outcomes)
        terms = list(map(term_of, function()))
        for k in reversed(range(len(outcomes), len(branch.tests))):
            others = from_branch([*outcomes, *[True] * (k - len(outcomes)), False])
            terms = [case.symbols.choice(branch.tests[k], *pair) for pair in zip(terms, others, strict=True)]
        return terms

    try:
        return [Unknown(term=term) for term in from_branch([])]
    finally:
        case.branch = None


Number.register(Unknown)
