"""
Do a job in a child process, which is killed when its time is up or at Ctrl-C.

Nothing else can stop a claim that loops and catches every exception, and the solver would take Ctrl-C from
Sage. The user's own process gets no handler, timer or thread, and no object there is left half changed.
"""

from __future__ import annotations

import os
import signal
import sys
import warnings
from collections.abc import Callable, Generator
from contextlib import suppress
from math import ceil
from multiprocessing import Pipe
from time import monotonic
from typing import Any, NoReturn

_SECONDS_BETWEEN_LOOKS = 0.5  # so often the parent gets a turn, in which it may report progress
_LONGEST_ALARM = 10**8  # seconds; the system takes no more


def _flush() -> None:
    for stream in (sys.stdout, sys.stderr):
        with suppress(AttributeError, OSError):
            stream.flush()


def leave() -> NoReturn:
    """End the child at once. It must not run the clean-up of the program that it was copied from."""
    try:
        _flush()
    finally:
        os._exit(0)  # noqa: SLF001


def messages(job: Callable[[Callable[[Any], None]], None], seconds: float) -> Generator[Any, None, None]:
    """
    Run ``job(send)`` in a child, and yield what it sends, and now and then ``None``.

    This ends when the child does, and raises ``TimeoutError`` when the time is up. Closing it kills the
    child.
    """
    deadline, (receiving, sending) = monotonic() + seconds, Pipe(duplex=False)
    _flush()
    with (
        warnings.catch_warnings()
    ):  # of other threads: a lock that one holds can only make the child time out
        warnings.simplefilter("ignore", DeprecationWarning)
        child = os.fork()
    if not child:
        try:
            signal.signal(signal.SIGALRM, signal.SIG_DFL)  # in case the parent is killed first
            signal.alarm(ceil(min(max(seconds, 0) + 10, _LONGEST_ALARM)))
            signal.signal(signal.SIGINT, signal.SIG_IGN)
            job(sending.send)
        finally:
            leave()
    try:
        sending.close()
        while (left := deadline - monotonic()) > 0:
            try:
                message = receiving.recv() if receiving.poll(min(left, _SECONDS_BETWEEN_LOOKS)) else None
            except EOFError:
                return
            yield message
        raise TimeoutError
    finally:
        with suppress(ChildProcessError, ProcessLookupError):  # the program may reap its children itself
            os.kill(child, signal.SIGKILL)
            os.waitpid(child, 0)
        receiving.close()
