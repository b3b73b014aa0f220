"""
The canonical basis of V(lambda), whose keys are the elements of the crystal.

The core computes the matrices over Z[q, 1/q], with its own numbers for the vectors. This module translates
them to crystal elements and to the user's ring, one weight at a time.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

from ..._core.characters.formulas import Character
from ..._core.modules import workspace
from ..._core.modules.form import form, form_at_one
from ..._core.modules.sizes import NEIGHBOUR, PYTHON_NEIGHBOUR, require_room
from ..._core.modules.workspace import Job
from ..._core.polynomials import Laurent
from ..._core.roots.weights import Content, moved
from ..._core.sparse import Scalar
from ..._core.words.reduced_words import Datum
from ..._linear.specialisation import Scalars
from ..._sage.access import CrystalHolder, StateHolder, datum_of, factory_of, highest_of, state_of
from .weighted import Entries, Operator, WeightedBasis

_Column = Sequence[tuple[StateHolder, Scalar]]


class _Columns(dict[StateHolder, _Column]):
    """The columns of one divided power. When one is missing, all of its weight are fetched."""

    def __init__(self, fetch: Callable[[StateHolder], dict[StateHolder, _Column]]) -> None:
        self._fetch = fetch

    def __missing__(self, key: StateHolder) -> _Column:
        self.update(self._fetch(key))
        return self[key]


class WeylModuleBasis(WeightedBasis):
    """The basis of the Weyl module of a highest weight crystal, at one value of q."""

    def __init__(self, crystal: CrystalHolder, scalars: Scalars) -> None:
        super().__init__(crystal, scalars, highest_of(crystal))

    def run(self, work: Callable[[Job], Scalar]) -> Scalar:
        """Return ``work(job)`` for a job on the core's matrices of this module."""
        return workspace.run(self.hull, self.limit(), work)

    def content(self, key: StateHolder) -> Content:
        return tuple(self.hull.engine.content(state_of(key)))

    def pairing(self, key: StateHolder, i: int) -> int:
        return self.hull.pairing(state_of(key), i)

    def plain(self, key: StateHolder) -> Datum:
        return datum_of(key)

    def listed(self) -> Iterator[StateHolder]:
        return iter(self.crystal)

    def require_vectors(self, count: int) -> None:
        require_room(self.hull, None, self.limit(), NEIGHBOUR)

    def require_down_to(self, content: Content) -> None:
        """
        Refuse a job that holds dense matrices of Python objects down to this weight, if it passes the limit.
        """
        require_room(self.hull, content, self.limit(), PYTHON_NEIGHBOUR)

    @property
    def weyl_character(self) -> Character:
        return {self.top: 1}

    def cover(self, scalars: Scalars) -> WeylModuleBasis:
        return WeylModuleBasis(self.crystal, scalars)

    def to_cover(self, key: StateHolder) -> _Column:
        return [(key, self.scalars.ring.one())]

    from_cover = to_cover

    def prepare(self, content: Content) -> None:
        self.run(lambda job: job.reach(content))

    def elements(self, job: Job, content: Content) -> dict[int, StateHolder]:
        """
        Return the crystal elements of a weight by their numbers.

        Each is made once, so dictionaries find it fast.
        """
        matrices, wrap = job.matrices, factory_of(self.crystal).wrap
        numbers, name = matrices.numbers(content), (self.crystal, content)
        if name not in job.space.exports:
            job.space.exports[name] = {matrices.states[b]: wrap(matrices.states[b]) for b in numbers}
            job.space.exported_terms += len(numbers)
        return {b: job.space.exports[name][matrices.states[b]] for b in numbers}

    def keys(self, content: Content) -> list[StateHolder]:
        return self.run(lambda job: list(self.elements(job, content).values()) if job.reach(content) else [])

    def _fetch(self, sign: int, i: int, n: int, key: StateHolder) -> dict[StateHolder, _Column]:
        """Return the columns of a divided power for all keys that have the weight of this one."""
        content, scalars = self.content(key), self.scalars

        def work(job: Job) -> dict[StateHolder, _Column]:
            job.space.exported_terms += 1
            if not job.matrices.has(target := moved(content, i, -sign * n)) and not self.may_have(target):
                return {key: ()}
            job.reach(max(content, target))
            rows, columns = self.elements(job, target), {}
            power = job.integer_power if scalars.q == 1 else job.powers(scalars.of_core)
            for b, element in self.elements(job, content).items():
                terms = [(rows[c], scalars.ring(entry)) for c, entry in power(sign, i, n, b)]
                columns[element] = tuple([term for term in terms if term[1]])
                job.space.exported_terms += len(terms)
            return dict(columns)

        return self.run(work)

    def operator(self, sign: int, i: int, n: int) -> Operator:
        def work(job: Job) -> _Columns:
            new = _Columns(partial(self._fetch, sign, i, n))
            return job.space.exports.setdefault((self.crystal, self.scalars, sign, i, n), new)

        return self.run(work).__getitem__

    @property
    def value(self) -> Callable[[Laurent], Scalar] | None:
        """
        The function that evaluates the core's polynomials at our q, or ``None`` at q = 1, as a job expects.
        """
        return None if self.scalars.q == 1 else self.scalars.of_core

    def power_entries(self, sign: int, i: int, n: int) -> Entries:
        if not n:
            return super().power_entries(sign, i, n)
        return self.run(lambda job: job.matrix(sign, i, n, self.value))

    def form_entries(self, content: Content, elements: Iterable[StateHolder]) -> Entries:
        """
        Return the matrix of the form on one weight, in the order of ``elements``.

        Those are read after the size check.
        """
        scalars = self.scalars
        self.require_down_to(content)

        def work(job: Job) -> Entries:
            job.reach(content)
            rows = form_at_one(job, content) if scalars.q == 1 else form(job, content, scalars.of_core)
            at = {job.matrices.number[state_of(b)]: k for k, b in enumerate(elements)}
            return {(at[b], at[c]): scalars.ring(p) for b, row in rows.items() for c, p in row.items()}

        return self.run(work)
