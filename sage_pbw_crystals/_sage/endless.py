"""Stop ``set(B)`` and its kin, which never ask an iterable for its length."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from itertools import islice
from typing import TypeVar

_Item = TypeVar("_Item")
_PATIENCE = 2000


def _instruction(depth: int) -> tuple[int, int] | None:
    """Where the Python code that many frames above the caller stands."""
    try:
        frame = sys._getframe(depth + 1)
    except ValueError:
        return None
    return id(frame), frame.f_lasti


def refusing_to_be_exhausted(items: Iterator[_Item]) -> Iterator[_Item]:
    """
    Wrap the endless iterator of an ``__iter__`` method.

    A loop, ``islice`` or ``zip`` takes its items at another instruction than the one that asked for the
    iterator. If that very instruction is still running after many items, it means to take them all.
    """
    opened_at = _instruction(2)

    def guarded() -> Iterator[_Item]:
        yield from islice(items, _PATIENCE)
        if opened_at is not None and _instruction(1) == opened_at:
            raise NotImplementedError("cannot list an infinite crystal: take islice(B, n), or a subcrystal")
        yield from items

    return guarded()
