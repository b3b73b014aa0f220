"""Keep Ctrl-C away from Sage's integer polynomials, which can deadlock if it arrives while one is built."""

from __future__ import annotations

import signal
from contextlib import ExitStack
from threading import current_thread, main_thread
from time import monotonic

from cysignals.pysignals import changesignal


class Shelter:
    """
    From ``close()`` to the end of the ``with`` block, Ctrl-C and Sage's alarm wait.

    Blocking the signals would not do under Jupyter: another thread would take them, and jump from there.
    """

    def __init__(self) -> None:
        self._undo: ExitStack | None = None
        self._interrupted = False

    def __enter__(self) -> Shelter:
        return self

    def close(self) -> None:
        if self._undo is None and current_thread() is main_thread():
            self._undo = ExitStack()
            self._undo.enter_context(changesignal(signal.SIGINT, self._note))
            left, interval = signal.setitimer(signal.ITIMER_REAL, 0)
            if left:
                self._undo.callback(_resume_alarm, monotonic() + left, interval)

    def _note(self, *_: object) -> None:
        self._interrupted = True

    def __exit__(self, *_: object) -> None:
        if self._undo is not None:
            undo, self._undo = self._undo, None
            undo.close()
            if self._interrupted:
                signal.raise_signal(signal.SIGINT)


def _resume_alarm(due: float, interval: float) -> None:
    # Not at once, so that Ctrl-C has its own handler back by then.
    signal.setitimer(signal.ITIMER_REAL, max(due - monotonic(), 1e-3), interval)
