"""Run jobs in the algebra: compiled while the coefficients fit, with progress, and within their memory."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TypeVar
from weakref import proxy

from .. import cache
from ..compiled import COMPILED, first_that_fits
from ..limits import past_limit
from ..operators.engine import Engine
from ..progress import Progress
from . import exact
from .algebra import Algebra
from .canonical import CanonicalExpansions
from .exact import RingMaker

_Result = TypeVar("_Result")

BACK_ENDS: list[RingMaker] = [exact.Ring]  # in the order in which they are tried
if COMPILED:
    from . import kernel

    BACK_ENDS.insert(0, kernel.Ring)

# The memory that a job may take for each unit of algebra_limit, for its products as well as its answer.
BYTES_PER_MONOMIAL = 20_000
# Adding up the memory at every tick would be slow. With more ticks, a job overshoots its memory further.
_TICKS_BETWEEN_CHECKS = 16


class Workspace:
    """What is known of the algebra of one word, or of its dual, on each back end that has been needed."""

    def __init__(self, engine: Engine, dual: bool) -> None:
        self._engine, self._dual = engine, dual
        self._bases: dict[RingMaker, CanonicalExpansions] = {}
        self._progress = Progress("quantum group")
        self._ticks = self._most_bytes = 0

    def size(self) -> int:
        return sum(basis.algebra.size() for basis in self._bases.values())

    def _tick(self) -> None:
        """Report progress, and stop the job if it holds too much memory."""
        if self._progress.is_due():
            known = sum(len(basis.known) - 1 for basis in self._bases.values())
            self._progress.report(f"{known} canonical basis elements and {self.size() >> 20} MB in hand")
        self._ticks += 1
        if self._ticks % _TICKS_BETWEEN_CHECKS == 0 and self.size() > self._most_bytes:
            what = f"it has taken more than {self._most_bytes >> 20} MB"
            raise past_limit(what, "algebra_limit", self.size() // BYTES_PER_MONOMIAL, is_sure=False)

    def run(self, job: Callable[[CanonicalExpansions], _Result], most_bytes: int) -> _Result:
        """
        Return ``job(basis)``, on the first back end that does not overflow.

        The job may be run twice, so it must return nothing that belongs to a back end. It is stopped if it
        takes more than ``most_bytes``, since the count that admitted it is only an estimate.
        """
        self._progress, self._most_bytes = Progress("quantum group"), most_bytes + cache.MOST_BYTES_KEPT
        return first_that_fits(BACK_ENDS, lambda make_ring: job(self._basis(make_ring)))

    def _basis(self, make_ring: RingMaker) -> CanonicalExpansions:
        if make_ring not in self._bases:
            # The kernel's vectors lead to ``tick``, and the garbage collector cannot see into them. If
            # ``tick`` held this workspace strongly, that cycle would never be freed.
            tick = partial(Workspace._tick, proxy(self))
            self._bases[make_ring] = CanonicalExpansions(Algebra(self._engine, self._dual, make_ring, tick))
        return self._bases[make_ring]
