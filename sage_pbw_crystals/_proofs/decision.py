"""Start the child processes that decide a claim, and gather what they find."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from functools import partial
from time import monotonic

from .._core.progress import Progress
from . import trial
from .child import guarded_group, messages, require_fork
from .claims import Claim, Outcome
from .runs import Runner
from .search import search
from .solver import z3

_SECONDS_FOR_DEEP_ARGUMENTS = 1  # a claim may loop over the height, and then the trial must not wait for it


def require_prover() -> None:
    """Refuse at once if this system cannot prove anything. Importing the solver here serves every child."""
    require_fork()
    z3()


def _work(step: Callable[[Runner], None], known: Outcome, send: Callable[[Outcome], None]) -> None:
    runner = Runner(send, replace(known, is_over=False))
    try:
        step(runner)
    except Exception as error:
        runner.stop(f"the search failed with {type(error).__name__}: {error}")
    runner.note(is_over=True)


class _Decision:
    """The steps towards one outcome, which share their time. ``job`` heads the reports of progress."""

    def __init__(self, seconds: float, job: str, group: int) -> None:
        self._group = group
        self._start = monotonic()
        self._deadline = self._start + seconds
        self._progress = Progress(job)

    def after(self, step: Callable[[Runner], None], known: Outcome, seconds: float = float("inf")) -> Outcome:
        """Do a step in a new child, which starts from the user's own state. Return what is known then."""
        outcome = replace(known, is_over=False)
        try:
            time = min(seconds, self._deadline - monotonic())
            with closing(messages(partial(_work, step, known), time, self._group)) as news:
                for message in news:
                    if outcome.is_over:  # only a process that the claim has started can send more
                        break
                    outcome = message or outcome
                    spent = monotonic() - self._start
                    self._progress.report(f"{outcome.cases} cases in {spent:.0f} s; now at {outcome.claim}")
            doubt = "the process that ran the claim has died"
        except TimeoutError:
            doubt = f"the time ran out after {outcome.cases} cases, and seconds= allows more"
        return outcome if outcome.is_over else replace(outcome, doubt=doubt)


@contextmanager
def _decision(seconds: float, job: str) -> Iterator[_Decision]:
    require_prover()
    with guarded_group() as group:
        yield _Decision(seconds, job, group)


def decided(claims: Iterable[Claim], seconds: float, job: str) -> Outcome:
    """Decide the claims in turn by the solver, within a time that covers making them too."""
    with _decision(seconds, job) as decision:
        return decision.after(partial(search, claims=claims), Outcome())


def tried_and_decided(claim: Claim, seconds: float, job: str) -> Outcome:
    """Try a user's claim on ordinary arguments, and then decide it by the solver if that is still needed."""
    with _decision(seconds, job) as decision:
        return _after_a_trial(decision, claim, seconds)


def _after_a_trial(decision: _Decision, claim: Claim, seconds: float) -> Outcome:
    confirm = partial(trial.confirm_counterexample, claim=claim)
    try_small = partial(trial.try_small_arguments, claim=claim, seconds=min(trial.SECONDS, seconds / 5))
    known = decision.after(try_small, Outcome(claim.name))
    if known.counterexample is not None:  # all smaller arguments have been tried
        return decision.after(confirm, known)
    if known.doubt:
        return known
    try_deep = partial(trial.try_deep_arguments, claim=claim)
    deep = decision.after(try_deep, known, min(_SECONDS_FOR_DEEP_ARGUMENTS, seconds / 5))
    if deep.counterexample is not None:
        known = decision.after(confirm, replace(known, counterexample=deep.counterexample))
        if known.doubt:
            return known
    outcome = decision.after(partial(search, claims=[claim]), known)
    # A huge argument can exhaust any claim, so an exception there is reported only against a proof.
    return replace(outcome, failure=deep.failure, error=deep.error) if outcome.proved else outcome
