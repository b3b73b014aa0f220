"""
Do a job in a child process, which is killed when its time is up or at Ctrl-C.

Nothing else can stop a claim that loops and catches every exception, and the solver would take Ctrl-C from
Sage. The user's own process gets no handler, timer or thread, and no object there is left half changed.

The child shares a process group with whatever it starts, and with a *guard*. The guard is a second child,
which kills that group if the user's process is killed first. ``offspring`` finds what has left the group.
"""

from __future__ import annotations

import os
import signal
import sys
import warnings
from collections.abc import Callable, Generator, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from multiprocessing import Pipe
from time import monotonic, sleep
from typing import Any, NoReturn

from .offspring import kill_offspring

_SECONDS_BETWEEN_LOOKS = 0.25  # so often the parent may report progress, and the guard looks for the parent


def require_fork() -> None:
    if not hasattr(os, "fork"):
        raise NotImplementedError(
            "a proof runs in a forked process, and this system has no os.fork: use Linux or macOS, "
            "or on Windows run Sage under WSL"
        )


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


def _start(work: Callable[[], None], group: int) -> int:
    """Start a child in this process group, or in a new one if that is 0. Return its process number."""
    with warnings.catch_warnings():
        # Python warns of other threads. A lock that one of them holds can only make the child time out.
        warnings.simplefilter("ignore", DeprecationWarning)
        child = os.fork()
    if child == 0:
        try:
            for number in (signal.SIGINT, signal.SIGTTOU):  # the second would stop a claim that prints
                signal.signal(number, signal.SIG_IGN)
            os.setpgid(0, group)
            work()
        finally:
            leave()
    with suppress(OSError):  # both sides set the group, so that it is set whichever of them runs first
        os.setpgid(child, group)
    return child


def _guard(parent: int) -> None:
    while os.getppid() == parent:
        sleep(_SECONDS_BETWEEN_LOOKS)
    kill_offspring(os.getpid())
    os.killpg(0, signal.SIGKILL)


def _detach_interfaces() -> None:
    """Make the child start its own GAP, Maxima and so on. It would otherwise talk to those of the user."""
    interfaces = sys.modules.get("sage.interfaces.quit")
    if interfaces is not None:
        interfaces.invalidate_all()


def _kill(child: int) -> None:
    with suppress(OSError):  # the program may reap its children itself
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)


@contextmanager
def guarded_group() -> Iterator[int]:
    """
    Start a guard, and yield the number of its process group. At the end, kill all that is in that group.
    """
    _flush()
    guard = _start(partial(_guard, os.getpid()), 0)
    try:
        yield guard
    finally:
        with suppress(OSError):
            os.killpg(guard, signal.SIGKILL)
        _kill(guard)


def messages(
    job: Callable[[Callable[[Any], None]], None], seconds: float, group: int
) -> Generator[Any, None, None]:
    """
    Run ``job(send)`` in a child in this process group, and yield what it sends, and now and then ``None``.

    This ends when the child does, and raises ``TimeoutError`` when the time is up. Closing it kills the
    child.
    """

    def work() -> None:
        _detach_interfaces()
        job(sending.send)

    deadline = monotonic() + seconds
    receiving, sending = Pipe(duplex=False)
    _flush()
    with receiving:
        with sending:
            child = _start(work, group)
        has_ended = False
        try:
            while monotonic() < deadline:
                has_news = receiving.poll(max(0, min(deadline - monotonic(), _SECONDS_BETWEEN_LOOKS)))
                try:
                    message = receiving.recv() if has_news else None
                except EOFError:
                    has_ended = True
                    return
                yield message
            raise TimeoutError
        finally:
            if not has_ended:
                kill_offspring(group)
            _kill(child)
