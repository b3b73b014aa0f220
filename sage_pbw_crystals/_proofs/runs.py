"""Run a claim once, on ordinary arguments or on unknowns. This is for a proof's child process only."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection
from contextlib import nullcontext
from dataclasses import replace
from enum import Enum
from traceback import walk_tb
from typing import Any, NamedTuple, NoReturn

from sage.rings.integer import Integer

from .._core.stand_ins import is_stand_in
from .._sage.access import StateHolder
from .._sage.text import brief
from .._unknowns.arithmetic import Run
from .._unknowns.case import Condition, Obstacle
from .._unknowns.numbers import Unknown
from .._unknowns.terms import Symbols
from .child import leave
from .claims import Claim, Outcome
from .domains import Arguments, Point
from .lines import at_users_line, cause_of
from .raised import packed
from .swallowed import MetError, errors_met

UNSTEADY = (
    "the claim does not behave alike in all its runs, so it depends on outside state, such as an iterator "
    "that one run uses up"
)


class Verdict(Enum):
    """What a run has shown. The values are as a report words them."""

    TRUE = "gives True"
    FALSE = "gives False"
    NONE = "gives None"
    ERROR = "raises"
    OUTSIDE = "gets no arguments"  # the point lies outside the domain

    def refutes(self) -> bool:
        return self in (Verdict.FALSE, Verdict.NONE)


class _Result(NamedTuple):
    verdict: Verdict
    error: BaseException | None = None
    errors_met: Collection[MetError] = ()
    conditions: tuple[Condition, ...] = ()

    def __str__(self) -> str:
        return self.verdict.value + ("" if self.error is None else f" {type(self.error).__name__}")


_Call = Callable[[Claim, Arguments | None], _Result]


def arguments_text(arguments: Arguments) -> str:
    """Return the text of one argument, or of several in a list such as "a, b and c"."""
    *others, last = map(brief, arguments)
    return f"{', '.join(others)} and {last}" if others else last


def _class_name(kind: type) -> str:
    """Return the name of a class, with its module unless it is a builtin. NumPy has a ``bool`` of its own."""
    return kind.__name__ if kind.__module__ == "builtins" else f"{kind.__module__}.{kind.__name__}"


class Runner:
    """The runs of one child process. It sends each new ``Outcome`` to the parent."""

    def __init__(self, send: Callable[[Outcome], None], outcome: Outcome) -> None:
        self._send = send
        self.outcome = outcome

    def note(self, **changes: Any) -> None:
        self.outcome = replace(self.outcome, **changes)
        self._send(self.outcome)

    def stop(self, doubt: str) -> NoReturn:
        self.note(doubt=doubt, is_over=True)
        leave()

    def _give_up(self, obstacle: Obstacle) -> NoReturn:
        # The stack of a forked process goes back to the user's call of prove, which is not to blame.
        calls = [k for k, (frame, _) in enumerate(obstacle.stack) if frame.f_code is Runner._call.__code__]
        start = calls[-1] + 1 if calls else 0
        self.stop(cause_of(obstacle._replace(stack=obstacle.stack[start:])))

    def _note_kind(self, value: object) -> None:
        """Stop at a value that cannot be read as true or false, and note one that is no plain truth value."""
        if issubclass(type(value), StateHolder):
            kind = "an element"
        elif issubclass(type(value), (int, Integer, Unknown)):
            kind = "an integer"
        else:
            name = "weight or a rational" if is_stand_in(value) else _class_name(type(value))
            self.stop(f"the claim returns an object of type {name}, and no truth value")
        if kind not in self.outcome.other_values:
            self.note(other_values=self.outcome.other_values | {kind})

    def _call(self, claim: Claim, arguments: Arguments | None) -> _Result:
        if arguments is None:
            return _Result(Verdict.OUTSIDE)
        try:
            value = claim.function(*arguments)
            if value is None:
                return _Result(Verdict.NONE)
            if type(value) is not bool:
                self._note_kind(value)
            return _Result(Verdict.TRUE if value else Verdict.FALSE)
        except BaseException as error:
            return _Result(Verdict.ERROR, error)

    def _watched_call(self, claim: Claim, arguments: Arguments | None) -> _Result:
        with errors_met() if claim.runs_users_code else nullcontext(()) as errors:
            return self._call(claim, arguments)._replace(errors_met=errors)

    def _note_failure(self, claim: Claim, arguments: Arguments | None, result: _Result) -> None:
        if arguments is not None and result.error is not None and self.outcome.failure is None:
            self.note(failure=claim.domain.point(arguments), error=packed(result.error))

    def verdict(self, claim: Claim, arguments: Arguments | None) -> Verdict:
        """Return the verdict on ordinary arguments. The first exception that a claim raises is noted."""
        result = self._call(claim, arguments)
        self._note_failure(claim, arguments, result)
        return result.verdict

    def note_counterexample(self, point: Point, verdict: Verdict) -> None:
        self.note(counterexample=point, returns_none=verdict is Verdict.NONE)

    def _on_unknowns(self, call: _Call, claim: Claim, symbols: Symbols, point: Point) -> _Result:
        run = Run(symbols, self._give_up)
        result = call(claim, claim.domain.arguments(run.unknowns(point)))
        return result._replace(conditions=tuple(run.finish()))

    def case(self, claim: Claim, symbols: Symbols, point: Point) -> tuple[list[Condition], Verdict]:
        """
        Return the case of a point, and the claim's verdict there.

        The claim is run on unknowns and on ordinary arguments, and the two runs must agree. A user's claim is
        run on unknowns once before those, when it has not yet used up or changed anything.
        """
        first = self._on_unknowns(self._call, claim, symbols, point)
        arguments = claim.domain.arguments(point)
        ordinary = self._watched_call(claim, arguments)
        self._note_failure(claim, arguments, ordinary)
        last = first
        if claim.runs_users_code:
            last = self._on_unknowns(self._watched_call, claim, symbols, point)
        if (first.verdict, first.conditions) != (last.verdict, last.conditions):
            self.stop(UNSTEADY)
        if str(last) != str(ordinary):
            place = "" if arguments is None else f" on {arguments_text(arguments)}"
            self.stop(f"the two runs disagree: the claim {_on_unknowns_text(last)}, and {ordinary}{place}")
        for met in Counter(last.errors_met) - Counter(ordinary.errors_met):
            self.stop(f"the two runs disagree: only that on unknowns meets a {met.kind}{met.users_line}")
        return list(last.conditions), ordinary.verdict


def _on_unknowns_text(result: _Result) -> str:
    """Return what a claim has done on unknowns, with the message and the line of any exception."""
    if result.error is None:
        return f"{result} on unknowns"
    message = "" if any(map(is_stand_in, result.error.args)) else f" ({result.error})"
    return f"{result}{message} on unknowns{at_users_line(list(walk_tb(result.error.__traceback__)))}"
