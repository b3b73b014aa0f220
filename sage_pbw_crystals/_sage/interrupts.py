"""Keep Ctrl-C away from Sage's integer polynomials, which can deadlock if it arrives while one is built."""

from __future__ import annotations

import signal
from threading import current_thread, main_thread
from time import monotonic

from cysignals.pysignals import changesignal
from cysignals.signals import python_check_interrupt

from .types import SageOption


class Shelter:
    """
    From ``close()`` to the end of the ``with`` block, Ctrl-C acts only between Python's instructions.

    Sage's own handler jumps out of C code. Blocking the signal would not do under Jupyter: another thread
    would take it, and jump from there. A press can be lost as the handlers change, so a job has one shelter.
    """

    def __init__(self) -> None:
        self._undo: list[SageOption] = []
        self._is_closed = self._was_pressed = False
        self._alarm: tuple[float, float] | None = None

    def __enter__(self) -> Shelter:
        self._is_closed = self._was_pressed = False
        return self

    def close(self) -> None:
        """Sage's alarm jumps too, so it waits until ``resume_alarm()``."""
        if not self._is_closed and current_thread() is main_thread():
            self._is_closed = True
            if signal.getsignal(signal.SIGINT) is python_check_interrupt:
                change = changesignal(signal.SIGINT, self._pressed)
                change.__enter__()
                self._undo.append(change)
                if self._was_pressed:
                    self._pressed()
        if self._is_closed and self._alarm is None:
            left, interval = signal.setitimer(signal.ITIMER_REAL, 0)
            self._alarm = (left and monotonic() + left, interval)

    def resume_alarm(self) -> None:
        alarm, self._alarm = self._alarm, None
        if alarm and alarm[0]:
            signal.setitimer(signal.ITIMER_REAL, max(alarm[0] - monotonic(), 1e-3), alarm[1])

    def _pressed(self, *_: object) -> None:
        self._was_pressed = True
        if self._undo:
            self.__exit__()

    def __exit__(self, *_: object) -> None:
        self.resume_alarm()
        undo, self._undo = self._undo, []
        for change in undo:
            change.__exit__(None, None, None)
            if self._was_pressed:
                python_check_interrupt(signal.SIGINT, None)  # Sage's alarm calls the handler of Ctrl-C too
                signal.raise_signal(signal.SIGINT)
