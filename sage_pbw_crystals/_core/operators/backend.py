"""The back end that runs the operators' programs: the compiled ``kernel``, or else its twin ``exact``."""

from typing import TYPE_CHECKING

from ..compiled import COMPILED

if COMPILED and not TYPE_CHECKING:  # the twin has the types of both
    from . import kernel as backend
else:
    from . import exact as backend

__all__ = ["backend"]
