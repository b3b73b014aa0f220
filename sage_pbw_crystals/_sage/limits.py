"""The limits that users can raise, as far as the upper layers apply them."""

from __future__ import annotations

from .._core.limits import too_large
from .access import CrystalHolder, engine_of
from .types import SageOption

_ROOTS_PER_UNIT = 32
_STEPS_PER_UNIT = 20  # a step of a path is one place in a list


def require_few_vertices(size: int, options: SageOption, advice: str | None = None) -> None:
    if size > options["vertex_limit"]:
        raise too_large(f"there may be {size} vertices", "vertex_limit", advice)


def room_to_list(crystal: CrystalHolder, cost: int = 1) -> int:
    """How many elements may be listed, where each costs so many times its own memory."""
    units = cost + len(engine_of(crystal).word.roots) // _ROOTS_PER_UNIT
    return max(1, int(crystal.options["listing_limit"]) // units)


def room_for_path(crystal: CrystalHolder) -> int:
    return _STEPS_PER_UNIT * int(crystal.options["listing_limit"])


def too_long_to_list(room: int) -> ValueError:
    return too_large(f"it must go through more than {room} elements", "listing_limit")


def require_room_to_list(crystal: CrystalHolder, count: int, cost: int = 1) -> None:
    if count > (room := room_to_list(crystal, cost)):
        raise too_long_to_list(room)
