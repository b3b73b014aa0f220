"""One run of a claim on unknowns, and the conditions that its comparisons set."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from threading import get_ident
from typing import NamedTuple, NoReturn

from .._core.frames import Stack, current_stack
from .terms import Symbols, Term

Condition = tuple[str, bool]  # the text of a test, and its outcome


class Obstacle(NamedTuple):
    """
    Why a run on unknowns cannot go on, and where that happened.

    If ``needs_a_value``, then ``cause`` names an operation that needs the value of an unknown. Otherwise it
    is a whole clause.
    """

    cause: str
    stack: Stack
    needs_a_value: bool
    advice: str = ""


class _Branch:
    """One way through a function's comparisons. The first outcomes are given, and the later ones are true."""

    def __init__(self, outcomes: list[bool]) -> None:
        self.outcomes = outcomes
        self.tests: list[Term] = []

    def is_negative(self, term: Term) -> bool:
        if term.is_constant():
            return term.value < 0
        self.tests.append(term)
        return len(self.tests) > len(self.outcomes) or self.outcomes[len(self.tests) - 1]


class Case:
    """
    One run of a claim on unknowns, with the conditions that its comparisons have set.

    ``give_up`` leaves the question open. It must not return, or raise what a claim could catch.
    """

    def __init__(self, symbols: Symbols, give_up: Callable[[Obstacle], NoReturn]) -> None:
        self._symbols = symbols
        self._give_up = give_up
        self._conditions: dict[str, bool] = {}  # each test, in the order of the run, with its outcome
        self._branch: _Branch | None = None
        self._process = os.getpid()
        self._thread = get_ident()
        self._is_running = True

    def finish(self) -> list[Condition]:
        """End the run, and return its conditions in order."""
        self._is_running = False
        return list(self._conditions.items())

    def _stop(self, cause: str) -> NoReturn:
        self._give_up(Obstacle(cause, current_stack(), needs_a_value=False))

    def require_running(self) -> None:
        """End the proof unless this is the run that made the unknowns. Elsewhere a condition is lost."""
        if os.getpid() != self._process:
            self._stop("an unknown is used in another process, as by fork, parallel or a second proof")
        if get_ident() != self._thread:
            self._stop("an unknown is used in another thread")
        if not self._is_running:
            self._stop("an unknown was kept from an earlier run of the claim")

    def require_same(self, other: Case) -> None:
        """End the proof if unknowns of two runs meet, since their symbols would be confused."""
        if other is not self:
            self.require_running()
            other.require_running()

    def look(self, how: str, advice: str = "") -> NoReturn:
        """End the proof, since the claim has used an unknown's value in this way."""
        self._give_up(Obstacle(how, current_stack(), needs_a_value=True, advice=advice))

    @property
    def symbols(self) -> Symbols:
        self.require_running()
        return self._symbols

    def _decided(self, relation: str, joint: str, terms: Sequence[Term], outcome: bool) -> bool:
        """Return the outcome of a test that compares these terms with 0, and make it a condition."""
        symbols = self.symbols
        if not all(term.is_constant() for term in terms):
            tests = " ".join(f"({relation} {symbols.text(term)} 0)" for term in terms if term.form)
            self._conditions[f"({joint} {tests})"] = outcome
        return outcome

    def has_negative_term(self, terms: Sequence[Term]) -> bool:
        if self._branch is not None:
            self.require_running()
            return any(map(self._branch.is_negative, terms))
        return self._decided("<", "or", terms, any(term.value < 0 for term in terms))

    def has_only_zero_terms(self, terms: Sequence[Term]) -> bool:
        if self._branch is not None:
            return not self.has_negative_term([*terms, *(term.times(-1) for term in terms)])
        return self._decided("=", "and", terms, not any(term.value for term in terms))

    def merged_terms(self, function: Callable[[], list[Term]]) -> list[Term]:
        """
        Return the terms that a function gives, each as one term that chooses between all its branches.

        The function is run once for each way through its comparisons, so it must have few and must not loop.
        """
        symbols = self.symbols

        def from_branch(outcomes: list[bool]) -> list[Term]:
            branch = _Branch(outcomes)
            self._branch = branch
            terms = function()
            for k in reversed(range(len(outcomes), len(branch.tests))):
                others = from_branch([*outcomes, *[True] * (k - len(outcomes)), False])
                terms = [symbols.choice(branch.tests[k], *pair) for pair in zip(terms, others, strict=True)]
            return terms

        try:
            return from_branch([])
        finally:
            self._branch = None
