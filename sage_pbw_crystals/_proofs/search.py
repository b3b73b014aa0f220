"""
Decide claims by covering all their arguments with cases.

The solver gives a point. The claim is run on unknowns, with the outcomes that its comparisons have at that
point, and the conditions so made are a *case*. Any other point parts from that case at a first comparison, so
each of those opens a *region* that is searched in the same way. The claim is proved when it is true in every
case, and all other regions are empty.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable

from .._unknowns.case import Condition
from .claims import CannotProve, Claim
from .domains import Point
from .runs import UNSTEADY, Runner, Verdict
from .solver import Solver


class _Search:
    """The search through the cases of one claim."""

    def __init__(self, runner: Runner, claim: Claim) -> None:
        self._runner = runner
        self._claim = claim
        self._solver = Solver(claim.domain)

    def _case(self, point: Point) -> tuple[list[Condition], Verdict]:
        return self._runner.case(self._claim, self._solver.symbols, point)

    def _smaller_than_the_counterexample(self) -> list[Condition]:
        """Return the condition that leaves only smaller points to search, once there is a counterexample."""
        found = self._runner.outcome.counterexample
        return [] if found is None else [self._solver.size_at_most(self._claim.domain.size(found) - 1)]

    def run(self) -> None:
        regions: deque[list[Condition]] = deque([[]])
        has_arguments = self._runner.outcome.counterexample is not None
        while regions:
            region = regions.popleft()
            point = self._solver.point(region + self._smaller_than_the_counterexample())
            if point is None:
                continue
            case, verdict = self._case(point)
            if case[: len(region)] != region:
                self._runner.stop(UNSTEADY)
            for k in range(len(region), len(case)):
                test, outcome = case[k]
                regions.append([*case[:k], (test, not outcome)])
            if verdict is not Verdict.OUTSIDE:
                has_arguments = True
                self._runner.note(cases=self._runner.outcome.cases + 1)
            if verdict.refutes():
                self._shrink(point, case, verdict)
        if not has_arguments:
            self._runner.stop("no arguments were found for the claim, though every crystal has an element")

    def _shrink(self, point: Point, case: list[Condition], verdict: Verdict) -> None:
        """Note a counterexample, and then ever smaller ones in its case, down to the least."""
        self._runner.note_counterexample(point, verdict)
        low = 0
        high = self._claim.domain.size(point)
        is_halving = False
        while low < high:
            # Every second question is whether anything is smaller at all, as the solver often hits the least.
            bound = (low + high) // 2 if is_halving else high - 1
            is_halving = not is_halving
            smaller = self._solver.point([*case, self._solver.size_at_most(bound)])
            if smaller is None:
                low = bound + 1
                continue
            if self._case(smaller) != (case, verdict):
                self._runner.stop(UNSTEADY)
            self._runner.note_counterexample(smaller, verdict)
            high = self._claim.domain.size(smaller)


def search(runner: Runner, claims: Iterable[Claim]) -> None:
    """Decide the claims in turn, until one is not proved."""
    try:
        for number, claim in enumerate(claims, 1):
            runner.note(claim=claim.name, claims=number)
            _Search(runner, claim).run()
            if runner.outcome.counterexample is not None or runner.outcome.failure is not None:
                return
    except CannotProve as error:
        runner.stop(str(error))
