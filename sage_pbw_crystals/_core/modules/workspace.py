"""
Run jobs on a module V(lambda): within the limit, with progress, and compiled while the coefficients fit.

The matrices do not depend on q or the ring, so all modules of one word and one highest weight
share a workspace.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from functools import cache
from itertools import chain, count
from typing import Any, TypeVar, cast

from ..cache import borrowed
from ..compiled import COMPILED, first_that_fits
from ..lazy import cached_property
from ..polynomials import Laurent
from ..progress import Progress
from ..roots.weights import Content, moved
from ..sparse import Scalar, summed
from ..subsets.highest_weight import HighestWeightSet
from .matrices import Matrices
from .sizes import KERNEL_NEIGHBOUR, PYTHON_NEIGHBOUR, require_room

BACK_ENDS = [Matrices]  # in the order in which they are tried
if COMPILED:
    from . import kernel

    BACK_ENDS.insert(0, kernel.Matrices)

# About the memory of a term that the upper layers keep in Sage's objects, for the cache's accounts.
_BYTES_PER_EXPORTED_TERM = 200
_Result = TypeVar("_Result")
Terms = list[tuple[int, Scalar]]
# For a sign, i, n and a vector's number: E_i^(n), or for the sign -1 F_i^(n). Its target must be reached.
Power = Callable[[int, int, int, int], Terms]
Entries = dict[tuple[int, int], Scalar]
_Value = Callable[[Laurent], Scalar] | None  # of a polynomial; None asks for the integers at q = 1


def _at_one(p: Laurent) -> int:
    return sum(p[1])


class Part:
    """The matrices that one back end has computed, with what is derived from them."""

    def __init__(self, matrices: Matrices) -> None:
        self.matrices = matrices
        self.limit_that_admits_all = 0
        self.positions: list[int] = []  # of the vectors in the crystal, once all are done
        self.value_at_one = cache(lambda entry: _at_one(matrices.polynomial(entry)))


class Workspace:
    """All that is remembered of one module between jobs."""

    def __init__(self) -> None:
        self.back_ends = BACK_ENDS
        self.parts: dict[type[Matrices], Part] = {}
        self.exports: dict[Hashable, Any] = {}  # what the upper layers have made of it, in so many terms
        self.exported_terms = 0

    def size(self) -> int:
        held = sum([part.matrices.size() for part in self.parts.values()])
        return held + _BYTES_PER_EXPORTED_TERM * self.exported_terms


class Job:
    """
    One call's access to a module.

    The numbers of the vectors belong to the back end, and must not outlive the job.
    """

    def __init__(
        self, subset: HighestWeightSet, space: Workspace, back_end: type[Matrices], limit: int
    ) -> None:
        if back_end not in space.parts or not space.parts[back_end].matrices.is_sound:
            space.parts[back_end] = Part(back_end(subset.engine, subset.highest))
        self.subset, self.space, self._part = subset, space, space.parts[back_end]
        self.matrices, self._limit, self._progress = self._part.matrices, limit, Progress("module")

    def tick(self) -> None:
        """Report progress, if that is due."""
        if self._progress.is_due():
            self._progress.report(
                f"{len(self.matrices.states)} basis vectors and {self.matrices.size() >> 20} MB in hand"
            )

    def _reach(self, box: Content | None) -> None:
        """
        Compute the weights down to this content, or all, if the limit allows.

        After an overflow, drop the kernel.
        """
        neighbour = PYTHON_NEIGHBOUR if type(self.matrices) is Matrices else KERNEL_NEIGHBOUR
        part, limit = self._part, self._limit
        if part.limit_that_admits_all != limit and require_room(self.subset, box, limit, neighbour):
            part.limit_that_admits_all = self._limit
        try:
            self.matrices.reach(box, self.tick)
        except OverflowError:
            self.space.back_ends, self.space.parts = [Matrices], {}
            raise

    def reach(self, content: Content) -> bool:
        """Compute the weights down to this one, and return whether it occurs."""
        if not self.matrices.has(content):
            if self.subset.dominant_conjugate(content) is None:
                return False
            self._reach(content)
        return True

    def powers(self, value: Callable[[Laurent], Scalar]) -> Power:
        """
        Return a function that gives the columns of the divided powers, with ``value`` applied once to
        each polynomial.
        """
        matrices = self.matrices
        of_entry = cache(lambda entry: value(matrices.polynomial(entry)))

        def power(sign: int, i: int, n: int, b: int) -> Terms:
            self.tick()
            return [(c, of_entry(entry)) for c, entry in matrices.column(sign, i, n, b)]

        return power

    @cached_property
    def integer_power(self) -> Power:
        """
        A function that gives the columns of the divided powers at q = 1, without their long polynomials.
        """
        step, chains = cache(self.powers(_at_one)), cast(dict[object, list[Terms]], {})

        def power(sign: int, i: int, n: int, b: int) -> Terms:
            if n == 1:
                return step(sign, i, 1, b)
            steps = chains.setdefault((sign, i, b), [[(b, 1)]])
            while len(steps) <= n and steps[-1]:
                self.tick()
                total = summed((d, x * y) for c, x in steps[-1] for d, y in step(sign, i, 1, c))
                steps.append([(d, x // len(steps)) for d, x in total.items()])
            return steps[min(n, len(steps) - 1)]

        return power

    def _entries(
        self, sign: int, i: int, n: int, columns: range, places: Sequence[int] | dict[int, int], value: _Value
    ) -> Entries:
        matrices = self.matrices
        if value is not None:
            return matrices.matrix(
                sign, i, n, columns, places, lambda e: value(matrices.polynomial(e)), self.tick
            )
        if n == 1:
            return matrices.matrix(sign, i, n, columns, places, self._part.value_at_one, self.tick)
        return {(places[c], places[b]): x for b in columns for c, x in self.integer_power(sign, i, n, b)}

    def block(self, sign: int, i: int, n: int, content: Content, value: _Value) -> Entries:
        """
        Return the entries of a divided power from one weight to another.

        Both must be reached. Indices start at 0.
        """
        columns, rows = map(self.matrices.numbers, (content, moved(content, i, -sign * n)))
        places = dict(zip(chain(columns, rows), chain(range(len(columns)), range(len(rows)))))
        return self._entries(sign, i, n, columns, places, value)

    def matrix(self, sign: int, i: int, n: int, value: _Value) -> Entries:
        """
        Return the entries of a divided power, for n > 0, on the whole module and in the order of the crystal.
        """
        if not self.matrices.has(None):
            self._reach(None)
        if not self._part.positions:
            listed = dict(zip(self.subset, count()))
            self._part.positions = [listed[state] for state in self.matrices.states]
        return self._entries(sign, i, n, range(len(self.matrices.states)), self._part.positions, value)


def run(subset: HighestWeightSet, limit: int, work: Callable[[Job], _Result]) -> _Result:
    """Return ``work(job)``. It may be run twice, so it must return nothing that belongs to a back end."""
    with borrowed((subset.engine, tuple(subset.highest)), Workspace) as space:
        return first_that_fits(space.back_ends, lambda back_end: work(Job(subset, space, back_end, limit)))
