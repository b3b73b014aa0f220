"""
Carry an exception from a child process to the user, with its traceback.

Running the claim again would give the exception too, but with no limit on the time.
"""

from __future__ import annotations

import pickle
from contextlib import suppress
from traceback import walk_tb
from types import TracebackType
from typing import Any, NamedTuple


class _Line(NamedTuple):
    filename: str
    function: str
    number: int


class Raised(NamedTuple):
    """An exception as plain data. ``pickles`` holds it, and then a builtin one in case that fails to open."""

    text: str
    pickles: tuple[bytes, ...]
    lines: tuple[_Line, ...]


def packed(error: BaseException) -> Raised:
    """Return an exception in a form that can be sent to another process."""
    builtin = next(kind for kind in type(error).__mro__ if kind.__module__ == "builtins")
    text = f"{type(error).__name__}: {error}"
    pickles = []
    for make in (lambda: error, lambda: builtin(text)):
        with suppress(Exception):  # a class that is local to a function has no pickle
            pickles.append(pickle.dumps(make()))
    lines = [
        _Line(frame.f_code.co_filename, frame.f_code.co_name, number)
        for frame, number in walk_tb(error.__traceback__)
    ]
    return Raised(text, tuple(pickles), tuple(lines[1:]))  # the first line is our call of the claim


def _traceback(lines: tuple[_Line, ...]) -> TracebackType | None:
    """Return a traceback through these lines. Each needs a frame, which an empty generator supplies."""
    following = None
    for line in reversed(lines):
        scope: dict[str, Any] = {}
        exec(compile("def empty(): yield", line.filename, "exec"), scope)
        empty = scope["empty"]
        empty.__code__ = empty.__code__.replace(co_name=line.function, co_firstlineno=line.number)
        following = TracebackType(following, empty().gi_frame, -1, line.number)
    return following


def unpacked(raised: Raised) -> BaseException:
    """Return the exception that ``packed`` was given, or the nearest that can be rebuilt."""
    error: BaseException = RuntimeError(raised.text)
    for data in raised.pickles:
        with suppress(Exception):
            error = pickle.loads(data)
            break
    return error.with_traceback(_traceback(raised.lines))
