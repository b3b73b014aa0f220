"""The computations behind the methods of a module. The linear ones work over Z[q, 1/q]."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import product
from typing import TypeVar

from .._core.counting.representations import Representation
from .._core.counting.root_table import Content
from .._core.modules import workspace
from .._core.modules.form import form, form_at_one
from .._core.modules.matrices import moved
from .._core.modules.root_vectors import RootVectors
from .._core.modules.sizes import require_room
from .._core.modules.workspace import Job
from .._core.sparse import summed
from .._sage.access import CrystalHolder, StateHolder, datum_of, engine_of, factory_of, highest_of, state_of
from .._sage.types import SageElement
from .specialisation import Scalars
from .vectors import Coefficients

_Result = TypeVar("_Result")
MatrixEntries = dict[tuple[int, int], SageElement]


class ModuleJobs:
    def __init__(self, crystal: CrystalHolder) -> None:
        self._crystal, self._engine = crystal, engine_of(crystal)
        self._representation = Representation(self._engine, highest_of(crystal))

    def _limit(self) -> int:
        return int(self._crystal.options["module_limit"])

    def _run(self, work: Callable[[Job], _Result]) -> _Result:
        return workspace.run(self._representation, self._limit(), work)

    def _collected(self, job: Job, terms: Iterable[tuple[int, SageElement]]) -> Coefficients:
        wrap = factory_of(self._crystal).wrap
        return {wrap(job.matrices.states[b]): p for b, p in summed(terms).items()}

    def power(self, v: Coefficients, scalars: Scalars, sign: int, i: int, n: int) -> Coefficients:
        """E_i^(n), or for the sign -1, F_i^(n)."""

        def terms(job: Job) -> Iterator[tuple[int, SageElement]]:
            power = job.integer_power if scalars.q == 1 else job.powers(scalars.of_core)
            for b, p in v.items():
                content = tuple(self._engine.content(state_of(b)))
                if job.reach(moved(content, i, -sign * n)) and job.reach(content):
                    column = power(sign, i, n, job.matrices.number[state_of(b)])
                    yield from ((c, p * entry) for c, entry in column)

        return self._run(lambda job: self._collected(job, terms(job))) if n else v

    def action(self, x: Coefficients, v: Coefficients, scalars: Scalars) -> Coefficients:
        """``x`` has coefficients of the PBW monomials for the crystal's word."""

        def terms(job: Job) -> Iterator[tuple[int, SageElement]]:
            apply, value = RootVectors(job).apply, cache(scalars.of_core)
            for (a, p), (b, r) in product(x.items(), v.items()):
                yield from ((c, p * r * value(entry)) for c, entry in apply(datum_of(a), state_of(b)).items())

        return self._run(lambda job: self._collected(job, terms(job)))

    def pairings(self, i: int) -> list[int]:
        """Of each weight with a coroot, in the order of the crystal."""
        require_room(self._representation, None, self._limit())
        return [self._representation.pairing(state, i) for state in self._representation]

    def matrix(self, scalars: Scalars, sign: int, i: int, n: int) -> MatrixEntries:
        return self._run(lambda job: job.matrix(sign, i, n, scalars.of_core))

    def gram_matrix(
        self, scalars: Scalars, content: Content, elements: Iterable[StateHolder]
    ) -> MatrixEntries:
        """The elements of the weight are listed only once the job is admitted."""

        def work(job: Job) -> MatrixEntries:
            job.reach(content)
            rows = form_at_one(job, content) if scalars.q == 1 else form(job, content, scalars.of_core)
            at = {job.matrices.number[state_of(b)]: k for k, b in enumerate(elements)}
            return {(at[b], at[c]): scalars.ring(p) for b, row in rows.items() for c, p in row.items()}

        return self._run(work)
