"""Find the line of a user's claim at which something happened."""

from __future__ import annotations

import sys
import sysconfig
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from traceback import FrameSummary
from types import FrameType
from typing import Any

import sage

_OURS = f"{Path(__file__).parents[1]}/"
# What Python and Sage raise for an object of a class that they do not know.
_OF_A_WRONG_TYPE = AttributeError, NotImplementedError, TypeError, ValueError


@cache
def _is_of_a_library(filename: str) -> bool:
    """Return whether a file is Sage's or Python's. Compiled modules give their path from ``sage/`` on."""
    if filename.startswith((*(f"{folder}/" for folder in sage.__path__), "sage/", "<frozen")):
        return True
    return filename.startswith(sysconfig.get_path("stdlib")) and "site-packages" not in filename


def _text(frame: FrameSummary) -> str:
    return f"line {frame.lineno} of {frame.filename}" + (f": {frame.line}" if frame.line else "")


def users_line(frames: Sequence[FrameSummary]) -> str:
    """Return the innermost of these lines that is the user's, or failing that a library's, or ours."""
    foreign = [frame for frame in frames if not frame.filename.startswith(_OURS)]
    return _text(
        ([frame for frame in foreign if not _is_of_a_library(frame.filename)] or foreign or frames)[-1]
    )


@contextmanager
def errors_met() -> Iterator[dict[str, None]]:
    """
    Collect where an error that an unknown could cause reaches code other than ours, even if it is caught.

    Sage may refuse an unknown for its class alone, without asking it anything. A claim that catches that
    error goes on along a way that no ordinary element takes. This is for the child process only.
    """
    found: dict[str, None] = {}

    def trace(frame: FrameType, event: str, argument: Any) -> Any:
        filename = frame.f_code.co_filename
        if event == "call":
            frame.f_trace_lines = False
            return None if filename.startswith(_OURS) or _is_of_a_library(filename) else trace
        if event == "exception" and issubclass(argument[0], _OF_A_WRONG_TYPE):
            found[f"{argument[0].__name__}, at {_text(FrameSummary(filename, frame.f_lineno, ''))}"] = None
        return trace

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        yield found
    finally:
        sys.settrace(before)
