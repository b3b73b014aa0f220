"""
Notice an error that an unknown has caused, even if the claim or Sage catches it.

Sage may refuse an unknown for its class alone, without asking it anything. If that error is caught, the run
goes on along a way that no ordinary element takes. This is for a proof's child process only.
"""

from __future__ import annotations

import sys
import threading
import weakref
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from traceback import walk_stack, walk_tb
from types import FrameType, TracebackType
from typing import Any, NamedTuple

from .._core.frames import OUR_FOLDER, is_in_the_package
from .lines import at_users_line, is_the_users

# What Python and Sage raise for an object of a class that they do not know.
_OF_A_WRONG_TYPE = AttributeError, NotImplementedError, TypeError, ValueError


class MetError(NamedTuple):
    """An error that has reached a frame. ``origin`` is the file and the line at which it was raised."""

    kind: str
    users_line: str
    place: tuple[str, int]
    origin: tuple[str, int] | None


def _may_mislead(frame: FrameType, kind: type) -> bool:
    """
    Return whether an error that reaches a frame outside this package may have been caused by an unknown.

    In the frames of Sage and Python, some errors are routine, and would leave true claims open.
    """
    if not issubclass(kind, _OF_A_WRONG_TYPE):
        return False
    if is_the_users(frame):
        return True
    # Sage's search for a coercion tries attributes and weak references. An unknown notices that if it is
    # asked for an attribute itself.
    if issubclass(kind, AttributeError) or frame.f_globals is vars(weakref):
        return False
    # Our methods hand Sage only what it can take. But they build parents, which meets errors now and then.
    callers = (outer for outer, _ in walk_stack(frame))
    caller = next(outer for outer in callers if is_the_users(outer) or is_in_the_package(outer))
    return is_the_users(caller) or caller.f_globals["__package__"] == __package__


def _met_error(frame: FrameType, kind: type, traceback: TracebackType | None) -> MetError:
    lines = [(inner.f_code.co_filename, number) for inner, number in walk_tb(traceback)]
    # Our own code refuses an unknown as it does an ordinary value, though perhaps in another back end.
    is_foreign = lines and not lines[-1][0].startswith((OUR_FOLDER, "sage_pbw_crystals/"))
    users_line = at_users_line(list(walk_stack(frame))[::-1])
    place = frame.f_code.co_filename, frame.f_lineno
    return MetError(kind.__name__, users_line, place, lines[-1] if is_foreign else None)


@contextmanager
def errors_met() -> Iterator[Counter[MetError]]:
    """Count the errors that an unknown could cause, in each Python frame outside this package."""
    found: Counter[MetError] = Counter()

    def trace(frame: FrameType, event: str, argument: Any) -> Any:
        if event == "call":
            if is_in_the_package(frame):
                return None
            frame.f_trace_lines = False
        if event == "exception" and _may_mislead(frame, argument[0]):
            found[_met_error(frame, argument[0], argument[2])] += 1
        return trace

    before = sys.gettrace()
    sys.settrace(trace)
    threading.settrace(trace)
    try:
        yield found
    finally:
        sys.settrace(before)
        threading.settrace(before)
