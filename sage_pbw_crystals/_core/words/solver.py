"""Hand a formula to the SAT solver, and keep Ctrl-C working meanwhile."""

from __future__ import annotations

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import takewhile
from threading import Event

from ..extras import imported

# The solver looks for Ctrl-C after so many conflicts. With fewer it stops sooner, and restarts more often.
_CONFLICTS_PER_SLICE = 2000


def solve(clauses: Iterator[list[int]]) -> list[int] | None:
    """Return an assignment that satisfies the clauses, as its true literals, or ``None`` if there is none."""
    solvers = imported("pysat.solvers", "python-sat", "the SAT route")
    interrupted = Event()

    def work() -> list[int] | None:
        with solvers.Cadical195(
            bootstrap_with=takewhile(lambda _: not interrupted.is_set(), clauses)
        ) as solver:
            while not interrupted.is_set():
                solver.conf_budget(_CONFLICTS_PER_SLICE)
                satisfiable = solver.solve_limited()
                if satisfiable is not None:
                    return (solver.get_model() or []) if satisfiable else None
        return None

    # The solver must never meet Ctrl-C itself: it would take the signal from Sage, and an interrupt
    # while it is being freed makes it crash. So it lives on another thread, and works in short slices.
    with ThreadPoolExecutor(1) as worker:
        try:
            return worker.submit(work).result()
        finally:
            interrupted.set()
