"""Tell the user that a long job is alive."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from time import monotonic
from typing import Any, TypeVar, cast

from ..options import Options

# The time before the first report, and between two. With less, ordinary jobs would print too.
_QUIET_SECONDS = 5
_Item = TypeVar("_Item")


class Progress:
    """
    The reports of one job, which go to standard error.

    They start at once if ``wanted`` is true, and never come if it is false. By default they start after a few
    seconds, unless the option ``progress`` is off.
    """

    def __init__(self, job: str, wanted: bool | None = None) -> None:
        self._job, self._wanted = job, wanted
        self._due = monotonic() + {None: _QUIET_SECONDS, True: 0, False: float("inf")}[wanted and True]

    def is_due(self) -> bool:
        """Return whether a report would be shown now. A hot loop asks this before it builds its message."""
        return monotonic() >= self._due

    def postpone(self) -> None:
        """Put the next report off, as the user has just seen a sign of life."""
        self._due = max(self._due, monotonic() + _QUIET_SECONDS)

    def report(self, message: str) -> None:
        if monotonic() >= self._due:
            self._due = monotonic() + _QUIET_SECONDS
            if sys.stderr is not None and (self._wanted or cast(Any, Options)["progress"]):
                with suppress(OSError, ValueError):  # a closed stream must not end the job
                    print(f"{self._job}: {message}", file=sys.stderr, flush=True)

    def announce(self, message: str) -> None:
        """Report at once, before a long step that can make no reports of its own."""
        if self._wanted is not False:
            self._due = monotonic()
        self.report(message)

    def counting(self, items: Iterable[_Item], what: str, total: int | None = None) -> Iterator[_Item]:
        """Yield the items, and report now and then how many there have been."""
        for done, item in enumerate(items):
            if monotonic() >= self._due:
                self.report(f"{done}{'' if total is None else f' of {total}'} {what}")
            yield item
