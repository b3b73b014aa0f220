"""Run jobs in the algebra: compiled while the coefficients fit, with progress, and with bounded caches."""

from __future__ import annotations

import gc
import sys
from collections.abc import Callable
from threading import RLock
from traceback import clear_frames
from typing import TypeVar

from ..compiled import COMPILED, first_that_fits
from ..limits import too_large
from ..operators.engine import Engine
from ..progress import Progress
from . import exact
from .algebra import Algebra
from .canonical import CanonicalBasis
from .exact import RingMaker

_Result = TypeVar("_Result")

BACK_ENDS: list[RingMaker] = [exact.Ring]  # in the order in which they are tried
if COMPILED:
    from . import kernel

    BACK_ENDS.insert(0, kernel.Ring)

MOST_BYTES_KEPT = 2**31
_TICKS_BETWEEN_CHECKS = 16
_WORKSPACES_KEPT = 8
_FRAMES_PER_ROOT = 10
_in_use: dict[Workspace, None] = {}  # the least recently used comes first
_RUNNING = RLock()  # jobs take turns, since they share the caches and the recursion limit


class Workspace:
    def __init__(self, engine: Engine, dual: bool) -> None:
        self._engine, self._dual = engine, dual
        self._bases: dict[RingMaker, CanonicalBasis] = {}
        self._progress: Progress | None = None
        self._ticks = self._most_bytes = 0
        self.stage = ""

    def size(self) -> int:
        return sum(basis.algebra.size() for basis in self._bases.values())

    def _tick(self) -> None:
        if self._progress is not None and self._progress.is_due():
            known = sum(len(basis.known) - 1 for basis in self._bases.values())
            self._progress.report(
                f"{self.stage}{known} canonical basis elements and {self.size() >> 20} MB in hand"
            )
        self._ticks += 1
        if self._ticks % _TICKS_BETWEEN_CHECKS == 0 and self.size() > self._most_bytes:
            raise too_large(f"it has taken more than {self._most_bytes >> 20} MB", "algebra_limit")

    def _trim(self) -> None:
        """What has been remembered is dropped as a job ends, the oldest first."""
        _in_use.pop(self, None)
        _in_use[self] = None
        if self.size() > MOST_BYTES_KEPT:
            self.clear()
        while len(_in_use) > _WORKSPACES_KEPT or sum(map(Workspace.size, _in_use)) > MOST_BYTES_KEPT:
            next(iter(_in_use)).clear()

    def clear(self) -> None:
        is_large = self.size() > MOST_BYTES_KEPT // 16
        _in_use.pop(self, None)
        self._bases.clear()
        if is_large:
            gc.collect()  # the collector cannot see how much the kernel's few objects hold

    def run(self, job: Callable[[CanonicalBasis], _Result], most_bytes: int) -> _Result:
        """
        The job may be run twice, so it must return nothing that belongs to a back end.

        It is stopped if it takes more than ``most_bytes``, as the count made beforehand is an estimate.
        """
        with _RUNNING:
            self._progress, self.stage = Progress("quantum group", None), ""
            self._most_bytes = most_bytes + MOST_BYTES_KEPT
            depth = sys.getrecursionlimit()
            try:
                sys.setrecursionlimit(depth + _FRAMES_PER_ROOT * len(self._engine.word.roots))
                return first_that_fits(BACK_ENDS, lambda make_ring: job(self._basis(make_ring)))
            except MemoryError as error:
                clear_frames(error.__traceback__)  # they hold all that the job has made
                for workspace in [self, *_in_use]:
                    workspace.clear()
                raise
            finally:
                sys.setrecursionlimit(depth)
                self._trim()

    def _basis(self, make_ring: RingMaker) -> CanonicalBasis:
        if make_ring not in self._bases:
            self._bases[make_ring] = CanonicalBasis(Algebra(self._engine, self._dual, make_ring, self._tick))
        return self._bases[make_ring]
