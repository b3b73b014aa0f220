"""The back ends that scan strings: the compiled ``kernel`` if there is one, and its twin ``exact``."""

from typing import TYPE_CHECKING

from ..compiled import COMPILED
from . import exact

if COMPILED and not TYPE_CHECKING:  # the twin has the types of both
    from . import kernel as backend
else:
    from . import exact as backend

BACK_ENDS = (backend, exact) if COMPILED else (exact,)  # a job takes the first that does not overflow
