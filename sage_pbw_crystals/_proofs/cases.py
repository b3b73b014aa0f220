"""
Decide claims by covering all elements with cases.

The solver gives an element. The claim is run on unknowns, with the outcomes that its comparisons have at that
element, and the conditions so made are a *case*. It is also run on the element itself, and the two runs must
agree. Any other element parts from that case at a first comparison, so each of those opens a *region* that is
searched in the same way. The claim is proved when it is true in every case, and all other regions are empty.
"""

from __future__ import annotations

import traceback
from collections import deque
from collections.abc import Callable, Collection, Iterable
from contextlib import closing
from dataclasses import dataclass, replace
from time import monotonic
from typing import Any, NamedTuple, NoReturn

from sage.rings.integer import Integer

from .._core.progress import Progress
from .._core.words.reduced_words import Datum
from .._sage.access import CrystalHolder, StateHolder, engine_of
from .._sage.text import brief
from .child import leave, messages
from .elements import UnknownElement
from .lines import errors_met, users_line
from .solver import Condition, Solver, z3
from .terms import Symbols, entries, numeral
from .unknowns import Case, Unknown

_UNSTEADY = "the claim does not behave alike in all its runs, so it depends on outside state"


class Claim(NamedTuple):
    """A function that is said to be true on all elements of a crystal, and a name for it in a report."""

    name: str
    crystal: CrystalHolder
    function: Callable[[Any], object]
    runs_users_code: bool = False


@dataclass(frozen=True)
class Outcome:
    """What is known of some claims, which are decided in turn until one is not proved."""

    claim: str = ""  # the name of the latest one
    claims: int = 0  # how many have been begun
    cases: int = 0
    counterexample: Datum | None = None
    returns_none: bool = False  # at the counterexample
    failure: Datum | None = None  # an element at which the claim raises an exception
    error: str = ""  # the text of that exception
    doubt: str = ""  # why the search could not be finished
    is_over: bool = False

    @property
    def proved(self) -> bool | None:
        if self.counterexample is not None:
            return False
        return True if self.is_over and self.failure is None and not self.doubt else None


def _at_most(claim: Claim, bound: int) -> Condition:
    """Return the condition that the element has at most this height."""
    roots = enumerate(engine_of(claim.crystal).word.coefficients, 1)
    return f"(<= (+ 0 {' '.join(f'(* {sum(root)} s{k})' for k, root in roots)}) {numeral(bound)})", True


class _Search:
    """The work of the child process. It sends each new ``Outcome`` to the parent."""

    def __init__(self, send: Callable[[Outcome], None]) -> None:
        self._send, self._outcome = send, Outcome()

    def _note(self, **changes: Any) -> None:
        self._outcome = replace(self._outcome, **changes)
        self._send(self._outcome)

    def _stop(self, doubt: str) -> NoReturn:
        self._note(doubt=doubt, is_over=True)
        leave()

    def _give_up(self, cause: str) -> NoReturn:
        frames = traceback.extract_stack()
        start = max((k for k, frame in enumerate(frames) if frame.name == "_verdict"), default=None)
        self._stop(cause if start is None else f"{cause}, at {users_line(frames[start:])}")

    def _verdict(self, claim: Claim, b: Any) -> bool | None | BaseException:
        """Return the truth value that the claim gives, ``None`` if it gives that, or what it raises."""
        try:
            result = claim.function(b)
            kinds = bool, int, Integer, Unknown, UnknownElement, StateHolder
            if result is not None and not issubclass(type(result), kinds):
                self._stop(f"the claim returns an object of type {type(result).__name__}, and no truth value")
            return None if result is None else bool(result)
        except BaseException as error:
            return error

    def _watched(self, claim: Claim, b: Any) -> tuple[Any, Collection[str]]:
        """Return the verdict on an element, and the errors that a user's code has met on the way to it."""
        if not claim.runs_users_code:
            return self._verdict(claim, b), ()
        with errors_met() as errors:
            return self._verdict(claim, b), errors

    def _run_case(self, claim: Claim, symbols: Symbols, datum: Datum) -> tuple[list[Condition], Any]:
        """Return the case of an element and the claim's verdict there, on which both runs agree."""
        case, b = Case(symbols, self._give_up), claim.crystal(datum)
        unknown = UnknownElement(claim.crystal, [Unknown(term=term) for term in entries(datum)])
        # The ordinary run comes first, so that it is the one which imports modules and fills caches.
        runs = [self._watched(claim, x) for x in (b, unknown)][::-1]
        verdicts, errors = zip(*runs)
        texts = [
            f"raises {type(v).__name__}" if isinstance(v, BaseException) else f"gives {v}" for v in verdicts
        ]
        if isinstance(verdicts[1], BaseException) and self._outcome.failure is None:
            self._note(failure=datum, error=f"{type(verdicts[1]).__name__}: {verdicts[1]}")
        if texts[0] != texts[1]:
            if isinstance(error := verdicts[0], BaseException):
                texts[0] += f" ({error}), at {users_line(traceback.extract_tb(error.__traceback__))},"
            self._stop(
                f"the two runs disagree: the claim {texts[0]} on unknowns, and {texts[1]} on {brief(b)}"
            )
        if strange := [text for text in errors[0] if text not in errors[1]]:
            self._stop(f"the two runs disagree: only that on unknowns meets a {strange[0]}")
        return list(case.conditions.items()), verdicts[1]

    def _decide(self, claim: Claim) -> None:
        """Go through the cases of a claim. Once it is false in one, only lower elements are looked for."""
        solver = Solver(len(engine_of(claim.crystal).word.roots))
        regions, lower = deque[list[Condition]]([[]]), list[Condition]()
        while regions:
            region = regions.popleft()
            if (datum := solver.datum(region + lower)) is None:
                continue
            case, verdict = self._run_case(claim, solver.symbols, datum)
            if case[: len(region)] != region:
                self._stop(_UNSTEADY)
            regions += [[*case[:k], (case[k][0], not case[k][1])] for k in range(len(region), len(case))]
            self._note(cases=self._outcome.cases + 1)
            if verdict is False or verdict is None:
                lower = [_at_most(claim, self._least_height(claim, solver, datum, (case, verdict)) - 1)]

    def _least_height(
        self, claim: Claim, solver: Solver, datum: Datum, run: tuple[list[Condition], Any]
    ) -> int:
        """Return the least height in the case of a counterexample, noting each lower one on the way there."""
        (case, verdict), low, is_halving = run, 0, False
        self._note(counterexample=datum, returns_none=verdict is None)
        # Every second question is whether anything is lower at all, since the solver often hits the least.
        while low < (high := int(claim.crystal(datum).height())):
            bound, is_halving = (low + high) // 2 if is_halving else high - 1, not is_halving
            if (found := solver.datum([*case, _at_most(claim, bound)])) is None:
                low = bound + 1
            elif self._run_case(claim, solver.symbols, found) == run:
                self._note(counterexample=(datum := found))
            else:
                self._stop(_UNSTEADY)
        return high

    def run(self, claims: Iterable[Claim]) -> None:
        try:
            for number, claim in enumerate(claims, 1):
                self._note(claim=claim.name, claims=number)
                self._decide(claim)
                if self._outcome.counterexample is not None or self._outcome.failure is not None:
                    break
        except Exception as error:
            self._stop(f"the search failed with {type(error).__name__}: {error}")
        self._note(is_over=True)


def decided(claims: Iterable[Claim], seconds: float, job: str) -> Outcome:
    """Decide the claims in turn, within a time that covers making them too. ``job`` heads the reports."""
    outcome, start, progress = Outcome(), monotonic(), Progress(job)
    z3()  # a missing solver is an error of the call, and importing it once serves every child
    try:
        with closing(messages(lambda send: _Search(send).run(claims), seconds)) as news:
            for message in news:
                outcome = message or outcome
                if outcome.is_over and message is None:  # the child has had time to end by itself
                    break
                progress.report(
                    f"{outcome.cases} cases in {monotonic() - start:.0f} s; now at {outcome.claim}"
                )
        doubt = "the process that ran the claim has died"
    except TimeoutError:
        doubt = f"the time ran out after {outcome.cases} cases, and seconds= allows more"
    return outcome if outcome.is_over else replace(outcome, doubt=doubt)
