"""Tell the frames of this package from those of its callers. Only a proof's child process looks at frames."""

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
