"""Tell the user that a long job is alive."""

from __future__ import annotations

import sys
from time import monotonic

_QUIET_SECONDS = 5


class Progress:
    """Reports go to standard error: at once if ``wanted``, never if not, and by default after a while."""

    def __init__(self, job: str, wanted: bool | None = None) -> None:
        self._job = job
        self._due = monotonic() + {None: _QUIET_SECONDS, True: 0, False: float("inf")}[wanted and True]

    def is_due(self) -> bool:
        return monotonic() >= self._due

    def postpone(self) -> None:
        self._due = max(self._due, monotonic() + _QUIET_SECONDS)

    def report(self, message: str) -> None:
        if monotonic() >= self._due:
            print(f"{self._job}: {message}", file=sys.stderr, flush=True)
            self._due = monotonic() + _QUIET_SECONDS
