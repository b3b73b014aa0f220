"""Tell the frames of this package from those of its callers, for a proof's child process and for warnings."""

from __future__ import annotations

import warnings
from inspect import currentframe
from itertools import takewhile
from pathlib import Path
from traceback import walk_stack
from types import FrameType

Stack = list[tuple[FrameType, int]]  # each frame with the number of its current line, the outermost first

OUR_FOLDER = f"{Path(__file__).parents[1]}/"


def is_in_the_package(frame: FrameType) -> bool:
    return frame.f_code.co_filename.startswith(OUR_FOLDER)


def current_stack() -> Stack:
    return list(walk_stack(currentframe()))[::-1]


def warn_the_caller(message: str) -> None:
    """Give a warning that points at the innermost line outside this package, however deep its cause lies."""
    own_frames = takewhile(is_in_the_package, (frame for frame, _ in walk_stack(currentframe())))
    warnings.warn(message, stacklevel=len(list(own_frames)) + 1)
