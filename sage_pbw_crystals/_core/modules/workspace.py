"""Run jobs on a module: within the limit, and with progress."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from functools import cache, cached_property, partial
from typing import Any, TypeVar, cast

from ..cache import borrowed
from ..compiled import COMPILED
from ..counting.representations import Representation
from ..counting.root_table import Content
from ..operators.engine import Engine
from ..polynomials import ONE, Laurent
from ..progress import Progress
from ..sparse import Scalar, summed
from .matrices import Matrices
from .sizes import require_room

if COMPILED:
    from . import kernel

_BYTES_PER_EXPORTED_TERM = 200
_Result = TypeVar("_Result")
Terms = list[tuple[int, Scalar]]
# For a sign, i, n and a vector's number: E_i^(n), or for the sign -1 F_i^(n). Its target must be reached.
Power = Callable[[int, int, int, int], Terms]


class Workspace:
    """What is kept of a module. The kernel does it whole, for matrices; all else goes weight by weight."""

    def __init__(self, engine: Engine, highest: Sequence[int]) -> None:
        self.matrices = Matrices(engine, highest)
        self.whole: kernel.WholeModule | None = None
        self.fits_kernel = COMPILED
        self.limit_that_admits_all: int | None = None
        self.exports: dict[Hashable, Any] = {}  # what the upper layers have made of it, in so many terms
        self.exported_terms = 0

    def size(self) -> int:
        kernel_size = self.whole.size() if self.whole else 0
        return self.matrices.size() + kernel_size + _BYTES_PER_EXPORTED_TERM * self.exported_terms


class Job:
    """What one call has of a module."""

    def __init__(self, representation: Representation, space: Workspace, limit: int) -> None:
        self.representation, self.matrices = representation, space.matrices
        self.space, self._limit = space, limit
        self._progress, self.stage = Progress("module"), ""

    def tick(self) -> None:
        if self._progress.is_due():
            held = f"{len(self.matrices.states)} basis vectors and {self.matrices.size() >> 20} MB in hand"
            self._progress.report(self.stage + held)

    def _admit(self, box: Content | None) -> None:
        if self.space.limit_that_admits_all != self._limit and require_room(
            self.representation, box, self._limit
        ):
            self.space.limit_that_admits_all = self._limit

    def reach(self, content: Content) -> bool:
        """Do the weights down to this one, and return whether it occurs."""
        if not self.matrices.has(content):
            if self.representation.dominant_conjugate(content) is None:
                return False
            self._admit(content)
            self.matrices.reach(content, self.tick)
        return True

    def powers(self, value: Callable[[Laurent], Scalar]) -> Power:
        """The divided powers, with ``value`` applied once to each polynomial."""
        matrices = self.matrices
        of_entry = cache(lambda entry: value(matrices.polynomial(entry)))

        def power(sign: int, i: int, n: int, b: int) -> Terms:
            self.tick()
            return [(c, of_entry(entry)) for c, entry in matrices.column(sign, i, n, b)]

        return power

    @cached_property
    def integer_power(self) -> Power:
        """The divided powers at q = 1, where their long polynomials are not needed."""
        step, chains = cache(self.powers(lambda p: sum(p[1]))), cast(dict[object, list[Terms]], {})

        def power(sign: int, i: int, n: int, b: int) -> Terms:
            chain = chains.setdefault((sign, i, b), [[(b, 1)]])
            while len(chain) <= n and chain[-1]:
                self.tick()
                total = summed((d, x * y) for c, x in chain[-1] for d, y in step(sign, i, 1, c))
                chain.append([(d, x // len(chain)) for d, x in total.items()])
            return chain[min(n, len(chain) - 1)]

        return power

    def matrix(
        self, sign: int, i: int, n: int, value: Callable[[Laurent], _Result]
    ) -> dict[tuple[int, int], _Result]:
        """The nonzero entries of a divided power, in the order of the crystal."""
        if self.space.whole is None and not self.matrices.has(None):
            self._admit(None)
        size = self.representation.dimension()
        if not n:
            return dict.fromkeys(zip(range(size), range(size)), value(ONE))
        if self.space.fits_kernel:
            with suppress(OverflowError):
                return self._whole(size).matrix(sign > 0, i, n, value, self._tick_matrix)
        return self._exact_matrix(sign, i, n, value)

    def _tick_matrix(self) -> None:
        self._progress.report("writing a matrix")

    def _whole(self, size: int) -> kernel.WholeModule:
        def tick(done: int) -> None:
            self._progress.report(f"{done} of {size} basis vectors")

        try:
            self.space.whole = whole = self.space.whole or kernel.WholeModule(self.representation, tick)
        except OverflowError:
            self.space.fits_kernel = False
            raise
        return whole

    def _exact_matrix(
        self, sign: int, i: int, n: int, value: Callable[[Laurent], _Result]
    ) -> dict[tuple[int, int], _Result]:
        matrices = self.matrices
        matrices.reach(None, self.tick)
        if not matrices.positions:
            listed = {state: k for k, state in enumerate(self.representation)}
            matrices.positions = [listed[state] for state in matrices.states]
        at, power = matrices.positions, self.powers(value)
        return {(at[c], k): entry for b, k in enumerate(at) for c, entry in power(sign, i, n, b)}


def run(representation: Representation, limit: int, work: Callable[[Job], _Result]) -> _Result:
    key = representation.engine, tuple(representation.highest)
    with borrowed(key, partial(Workspace, *key)) as space:
        if not space.matrices.entries.is_sound:
            space.matrices = Matrices(*key)
        return work(Job(representation, space, limit))
