"""Say at which line of a user's claim something happened, and what the user had called there."""

from __future__ import annotations

import linecache
import re
import sysconfig
from functools import cache
from inspect import CO_NESTED
from types import FrameType

import sage

from .._core.frames import OUR_FOLDER, Stack, is_in_the_package
from .._unknowns.case import Obstacle

# How Sage's preparser writes an integer, in a file and at the prompt.
_PREPARSED_INTEGER = re.compile(r"\b_sage_const_(\d+)\b ?|\bInteger\((\d+)\)")
_WRAPPERS = "gathering", "__call__"  # these stand between a user's line and the method that it calls
_CONSTRUCTORS = "_element_constructor_", "_call_"


@cache
def _is_the_users_file(filename: str) -> bool:
    """Return whether a file is neither ours, nor Sage's, nor Python's. Compiled code has a relative path."""
    if filename.startswith((OUR_FOLDER, *(f"{folder}/" for folder in sage.__path__), "sage/", "<frozen")):
        return False
    if filename.endswith((".pyx", ".pxi")):
        return False
    return not filename.startswith(sysconfig.get_path("stdlib")) or "site-packages" in filename


def is_the_users(frame: FrameType) -> bool:
    return _is_the_users_file(frame.f_code.co_filename)


def _place(frame: FrameType, number: int) -> str:
    """Return the number of a line with its file and its text, as the user typed it."""
    filename = frame.f_code.co_filename
    text = linecache.getline(filename, number, frame.f_globals).strip()
    typed = _PREPARSED_INTEGER.sub(lambda found: found[1] or found[2], text)
    return f"line {number} of {filename}" + (f": {typed}" if typed else "")


def _users_depth(stack: Stack) -> int:
    """Return the position of the user's innermost frame in a stack, or -1 if the user has none."""
    return max((k for k, (frame, _) in enumerate(stack) if is_the_users(frame)), default=-1)


def at_users_line(stack: Stack) -> str:
    """Return a phrase such as ", at line 3 of ..." for the user's innermost line. It is empty without one."""
    depth = _users_depth(stack)
    return "" if depth < 0 else f", at {_place(*stack[depth])}"


def _has_a_public_name(frame: FrameType) -> bool:
    """Return whether a frame is ours, and is not that of an inner function, whose name no user has seen."""
    return is_in_the_package(frame) and not frame.f_code.co_flags & CO_NESTED


def _called(stack: Stack) -> str | None:
    """Return a name for the method of ours or of Sage's that the user's innermost line has called, if any."""
    depth = _users_depth(stack)
    for frame, _ in stack[depth + 1 :]:
        name = frame.f_code.co_name
        if name in _CONSTRUCTORS:
            return "this conversion"
        if name not in _WRAPPERS:
            # Compiled code has no frames, so the user may have called something that lies in between.
            is_named = depth >= 0 and name in stack[depth][0].f_code.co_names
            return f"{name}()" if name[0].isalpha() and (is_named or _has_a_public_name(frame)) else None
    return None


def cause_of(obstacle: Obstacle) -> str:
    """Return the clause that tells a user why a run on unknowns has stopped."""
    cause = obstacle.cause
    if obstacle.needs_a_value:
        called = _called(obstacle.stack)
        cause = f"{called or cause} needs the value of an unknown"
        if obstacle.advice and called is None:
            cause += f" ({obstacle.advice})"
    return cause + at_users_line(obstacle.stack)
