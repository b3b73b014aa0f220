"""
The one store for the work that algebras and modules remember between jobs.

A *workspace* holds what has been computed for one algebra or module. A job borrows it by a key, and the store
drops the workspaces that were used longest ago when there are too many, or they hold too much. Dropping one
costs time and never changes an answer.
"""

from __future__ import annotations

import gc
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from threading import RLock
from traceback import clear_frames
from typing import Protocol, TypeVar, cast

# Larger bounds save recomputation in a long session, and hold more memory between jobs.
MOST_BYTES_KEPT = 2**31
MOST_KEPT = 32


class Sized(Protocol):
    """What the store needs of a workspace."""

    def size(self) -> int:
        """Return about how many bytes this workspace holds."""


_Workspace = TypeVar("_Workspace", bound=Sized)
_kept: dict[Hashable, tuple[Sized, int]] = {}  # with their sizes; the least recently used comes first
_RUNNING = RLock()


def bytes_kept() -> int:
    return sum([size for _, size in _kept.values()])


def clear() -> None:
    _kept.clear()


@contextmanager
def borrowed(key: Hashable, make: Callable[[], _Workspace]) -> Iterator[_Workspace]:
    """Lend the workspace with this key to one job. Jobs take turns, and the store is trimmed as each ends."""
    with _RUNNING:
        space = cast(_Workspace, _kept[key][0]) if key in _kept else make()
        try:
            yield space
        except MemoryError as error:
            clear_frames(error.__traceback__)  # they hold all that the job has made
            clear()
            raise
        except BaseException:
            _keep(key, space)
            raise
        _keep(key, space)


def _keep(key: Hashable, space: Sized) -> None:
    """Store a workspace as the latest used, unless it is too large, and drop old ones down to the bounds."""
    _kept.pop(key, None)
    if (size := space.size()) <= MOST_BYTES_KEPT:
        _kept[key] = space, size
    while len(_kept) > MOST_KEPT or bytes_kept() > MOST_BYTES_KEPT:
        if _kept.pop(next(iter(_kept)))[1] > MOST_BYTES_KEPT // 16:
            gc.collect()  # the collector cannot see how much a kernel's few objects hold
