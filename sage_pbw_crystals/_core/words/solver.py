"""Hand a formula to the SAT solver, and keep Ctrl-C working meanwhile."""

from __future__ import annotations

import shlex
import site
import sys
import sysconfig
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import takewhile
from pathlib import Path
from threading import Event

# The solver looks for Ctrl-C after so many conflicts. With fewer it stops sooner, and restarts more often.
_CONFLICTS_PER_SLICE = 2000


def _pip_command() -> str:
    """
    Return a shell command that installs the solver for this very Python.

    Sage's own command may have no pip.
    """
    command = [sys.executable, "-m", "pip", "install"]
    if sys.prefix == sys.base_prefix and Path(sysconfig.get_path("stdlib"), "EXTERNALLY-MANAGED").exists():
        # The system owns this Python (PEP 668), and Sage has its own folder for the user's packages.
        user_folder = f"PYTHONUSERBASE={site.getuserbase()}"
        command = ["env", user_folder, *command, "--user", "--break-system-packages"]
    return shlex.join([*command, "python-sat"])


def solve(clauses: Iterator[list[int]]) -> list[int] | None:
    """Return an assignment that satisfies the clauses, as its true literals, or ``None`` if there is none."""
    try:
        from pysat.solvers import Cadical195
    except ImportError as error:
        raise ImportError(f"the SAT route needs python-sat; install it with: {_pip_command()}") from error
    interrupted = Event()

    def work() -> list[int] | None:
        with Cadical195(bootstrap_with=takewhile(lambda _: not interrupted.is_set(), clauses)) as solver:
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
