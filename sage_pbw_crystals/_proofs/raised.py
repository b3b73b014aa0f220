"""
Carry an exception from a child process to the user, with the text of its traceback.

Running the claim again would give the exception too, but with no limit on the time.
"""

from __future__ import annotations

import pickle
from contextlib import suppress
from traceback import format_exception
from typing import NamedTuple


class _TracebackOfTheClaim(Exception):
    """The text of a traceback in the child process. Python shows it as the cause of the exception."""


class Raised(NamedTuple):
    """An exception as plain data. ``pickles`` holds it, and then a builtin one in case that fails to open."""

    text: str
    pickles: tuple[bytes, ...]
    traceback: str


def packed(error: BaseException) -> Raised:
    """Return an exception in a form that can be sent to another process."""
    builtin = next(kind for kind in type(error).__mro__ if kind.__module__ == "builtins")
    text = f"{type(error).__name__}: {error}"
    pickles = []
    for make in (lambda: error, lambda: builtin(text)):
        with suppress(Exception):  # a class that is local to a function has no pickle
            pickles.append(pickle.dumps(make()))
    our_call = error.__traceback__
    lines = format_exception(type(error), error, our_call and our_call.tb_next)
    return Raised(text, tuple(pickles), "".join(lines))


def unpacked(raised: Raised) -> BaseException:
    """Return the exception that ``packed`` was given, or the nearest that can be rebuilt."""
    error: BaseException = RuntimeError(raised.text)
    for data in raised.pickles:
        with suppress(Exception):
            error = pickle.loads(data)
            break
    error.__cause__ = _TracebackOfTheClaim(f"\n{raised.traceback}")
    return error
