"""
Try a claim on ordinary arguments, before the solver starts.

That finds most counterexamples far sooner. It also guards the proof, since it uses neither unknowns nor the
solver.
"""

from __future__ import annotations

from itertools import count, islice
from random import Random
from time import monotonic

from .claims import Claim
from .runs import UNSTEADY, Runner

SECONDS = 0.5  # for the small arguments
# The arguments of the size that has been reached by then are still tried, up to this multiple of the time.
_OVERTIME = 2.4
_DEEP_SIZES = 30, 1000, 10**6, 10**20
_SAMPLES_OF_EACH_SIZE = 5


def try_small_arguments(runner: Runner, claim: Claim, seconds: float) -> None:
    """Run a claim on all arguments by increasing size, for about so long. A counterexample ends that."""
    greatest = claim.domain.greatest_size
    start = monotonic()
    for size in count():
        if size > greatest or monotonic() > start + seconds:
            return
        for arguments in claim.domain.of_size(size):
            verdict = runner.verdict(claim, arguments)
            if verdict.refutes():
                runner.note_counterexample(claim.domain.point(arguments), verdict)
                return
            if monotonic() > start + _OVERTIME * seconds:
                return
        if size == 0:  # the first run imports modules and compiles programs, which is not to count
            start = monotonic()


def try_deep_arguments(runner: Runner, claim: Claim) -> None:
    """Run a claim on a few large arguments, which are the same each time. A counterexample ends that."""
    for size in _DEEP_SIZES:
        for arguments in islice(claim.domain.deep(size, Random(size)), _SAMPLES_OF_EACH_SIZE):
            verdict = runner.verdict(claim, arguments)
            if verdict.refutes():
                runner.note_counterexample(claim.domain.point(arguments), verdict)
                return


def confirm_counterexample(runner: Runner, claim: Claim) -> None:
    """Run a claim on its counterexample again, in a process in which it has not been run before."""
    point = runner.outcome.counterexample
    assert point is not None
    runner.note(counterexample=None)
    verdict = runner.verdict(claim, claim.domain.arguments(point))
    if not verdict.refutes():
        runner.stop(UNSTEADY)
    runner.note_counterexample(point, verdict)
