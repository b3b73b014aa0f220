"""Tell the frames of this package from those of its callers, for a proof's child process and for warnings."""

from __future__ import annotations

import sys
from pathlib import Path
from traceback import walk_stack
from types import FrameType

Stack = list[tuple[FrameType, int]]  # each frame with the number of its current line, the outermost first

OUR_FOLDER = f"{Path(__file__).parents[1]}/"


def is_ours(frame: FrameType) -> bool:
    return frame.f_code.co_filename.startswith(OUR_FOLDER)


def current_stack() -> Stack:
    return list(walk_stack(sys._getframe()))[::-1]


def level_of_the_caller() -> int:
    """Return the ``stacklevel`` at which a warning points at the innermost line outside this package."""
    level = 0
    frame: FrameType | None = sys._getframe()
    while frame is not None and is_ours(frame):
        frame = frame.f_back
        level += 1
    return level
