"""Run jobs on a module: in turn, within the limit, with progress, and with a bounded cache."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from threading import RLock
from traceback import clear_frames
from typing import TypeVar

from ..counting.representations import Representation
from ..counting.root_table import Content
from ..operators.engine import Engine
from ..progress import Progress
from .entries import Column
from .matrices import Matrices
from .sizes import require_room

MOST_BYTES_KEPT = 2**30
_MODULES_KEPT = 8
_Result = TypeVar("_Result")
_in_use: dict[tuple[Engine, tuple[int, ...]], Matrices] = {}  # the least recently used comes first
_RUNNING = RLock()


class Job:
    """What one call has of a module."""

    def __init__(self, representation: Representation, matrices: Matrices, limit: int) -> None:
        self.representation, self.matrices, self._limit = representation, matrices, limit
        self._progress, self.stage = Progress("module"), ""

    def tick(self) -> None:
        if self._progress.is_due():
            held = f"{len(self.matrices.states)} basis vectors and {self.matrices.size() >> 20} MB in hand"
            self._progress.report(self.stage + held)

    def reach_all(self) -> None:
        if not self.matrices.has(None):
            require_room(self.representation, None, self._limit)
            self.matrices.reach(None, self.tick)

    def reach(self, content: Content) -> bool:
        """Do the weights down to this one, and return whether it occurs."""
        if not self.matrices.has(content):
            if self.representation.dominant_conjugate(content) is None:
                return False
            require_room(self.representation, content, self._limit)
            self.matrices.reach(content, self.tick)
        return True

    def positions(self) -> list[int]:
        """Where the crystal lists each basis vector. All weights must be done."""
        matrices = self.matrices
        if not matrices.positions:
            listed = {state: k for k, state in enumerate(self.representation)}
            matrices.positions = [listed[state] for state in matrices.states]
        return matrices.positions

    def power(self, sign: int, i: int, n: int, b: int) -> Column:
        self.tick()
        return self.matrices.patiently(partial(self.matrices.power, sign, i, n, b))


def run(representation: Representation, limit: int, work: Callable[[Job], _Result]) -> _Result:
    key = representation.engine, tuple(representation.highest)
    with _RUNNING:
        matrices = _in_use.pop(key, None) or Matrices(*key)
        try:
            return work(Job(representation, matrices, limit))
        except MemoryError as error:
            clear_frames(error.__traceback__)
            _in_use.clear()
            matrices.entries.is_sound = False
            raise
        finally:
            if matrices.entries.is_sound and matrices.size() <= MOST_BYTES_KEPT:
                _in_use[key] = matrices
            del matrices
            while len(_in_use) > _MODULES_KEPT or sum(map(Matrices.size, _in_use.values())) > MOST_BYTES_KEPT:
                del _in_use[next(iter(_in_use))]
