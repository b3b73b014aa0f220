"""
The options that limit lists, vertices and strings, and the refusals of jobs that pass them.

A *unit* of ``listing_limit`` is about the memory of one element of low rank. The ``cost`` of a job is the
number of units that it needs for each element, as a vertex of a graph needs more than an entry of a list.
"""

from __future__ import annotations

from typing import cast

from .._core.affine.reflections import Limits
from .._core.limits import past_limit
from .._core.operators.engine import Engine
from ..options import Options
from .access import AnyCrystal, base_engine_of
from .types import SageOption

# An element counts as one more unit for each so many entries of its datum.
_ROOTS_PER_UNIT = 32
PLACES_PER_UNIT = 20  # so many places in a list, such as the steps of a path, count as one element


def listing_limit() -> int:
    return int(cast(SageOption, Options)["listing_limit"])


def string_limits() -> Limits:
    """Return the limits on the strings of affine type."""
    options = cast(SageOption, Options)
    return Limits(int(options["string_limit"]), int(options["step_limit"]))


def require_few_vertices(size: int, options: SageOption, advice: str | None = None) -> None:
    if size > options["vertex_limit"]:
        raise past_limit(f"there may be {size} vertices", "vertex_limit", size, advice)


def _units(crystal: AnyCrystal, cost: int) -> int:
    """Return how many units one element counts as in a job of this cost."""
    engine = base_engine_of(crystal)
    # An affine element that can be listed has a short string, of about one entry for each node.
    size = len(engine.word.roots) if isinstance(engine, Engine) else engine.data.rank
    return cost + size // _ROOTS_PER_UNIT


def room_to_list(crystal: AnyCrystal, cost: int = 1) -> int:
    """Return how many elements a job of this cost may go through."""
    return max(1, listing_limit() // _units(crystal, cost))


def too_long_to_list(crystal: AnyCrystal, count: int, cost: int = 1, is_sure: bool = True) -> ValueError:
    """Return the error for a job of ``count`` elements, or of at least so many unless ``is_sure``."""
    what = f"it must go through more than {room_to_list(crystal, cost)} elements"
    return past_limit(what, "listing_limit", count * _units(crystal, cost), is_sure=is_sure)


def require_room_to_list(crystal: AnyCrystal, count: int, cost: int = 1) -> None:
    if count > room_to_list(crystal, cost):
        raise too_long_to_list(crystal, count, cost)


def room_for_path() -> int:
    """Return the most steps that a path of crystal operators may have."""
    return PLACES_PER_UNIT * listing_limit()


def path_too_long(steps: int, is_sure: bool = True) -> ValueError:
    what = f"the path has more than {room_for_path()} steps"
    return past_limit(what, "listing_limit", -(-steps // PLACES_PER_UNIT), is_sure=is_sure)


def require_room_for_path(steps: int) -> None:
    if steps > room_for_path():
        raise path_too_long(steps)
