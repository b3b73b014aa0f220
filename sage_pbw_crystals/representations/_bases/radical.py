"""
The radical of V(lambda) over a field.

Below the top, a vector lies in the radical exactly if all its images under the E_i^(n) do. So the linear
forms that vanish on the radical are those of the weights above, composed with these operators.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, reduce
from operator import le

from ..._core.modules.workspace import Job
from ..._core.roots.weights import Content, moved
from ..._sage.types import SageElement
from .canonical import WeylModuleBasis
from .elimination import dense_matrix, echelon_form, solutions
from .weighted import RAISING, Terms, from_the_top

_Step = tuple[int, int, Content]  # the node and the power of an operator, and the weight that it leads to
_LARGEST_FAST_PRIME = 2**22  # up to here, Sage's matrices hold machine numbers


class Radical:
    """
    The linear forms that cut out the radical of one Weyl module, weight by weight.

    Each call names ``factors``: the contents of the composition factors between its weight and the top. The
    radical is zero at a weight that lies below none of them, and there nothing is computed.
    """

    def __init__(self, basis: WeylModuleBasis) -> None:
        self._basis, p = basis, basis.scalars.ring.characteristic()
        self._is_dense_in_python = not 0 < p <= _LARGEST_FAST_PRIME or basis.scalars.ring.cardinality() != p
        # By Curtis's theorem the E_i alone serve a restricted weight, if no structure constant vanishes.
        self._is_restricted = basis.scalars.q == 1 and p > max(*basis.top, *basis.data.lengths)
        self._forms: dict[Content, SageElement] = {}  # a column for each; None stands for all linear forms
        self._back_end: object = None

    def _steps(self, job: Job, content: Content) -> list[_Step]:
        """
        Return enough raising operators to decide whether a vector of this weight lies in the radical.

        Where a coroot pairs negatively with the weight, the divided powers of that node alone tell
        vectors apart.
        """

        def powers(i: int) -> list[_Step]:
            sizes = self._basis.generating_powers[i]
            return [(i, n, above) for n in sizes if job.matrices.has(above := moved(content, i, -n))]

        weight = self._basis.hull.weight(content)
        fewest = min((powers(i) for i, n in enumerate(weight) if n < 0), key=len, default=None)
        if fewest is not None and (len(fewest) == 1 or not self._is_restricted):
            return fewest
        return [
            step for i in range(len(weight)) for step in powers(i) if step[1] == 1 or not self._is_restricted
        ]

    def _pulled_back(self, job: Job, content: Content, step: _Step) -> SageElement:
        """
        Return the forms of the weight above, composed with one raising operator, as the columns of a matrix.

        The product is made by row operations. Sage's own large products modulo p swallow Ctrl-C, and then
        return a wrong matrix.
        """
        (i, n, above), ring = step, self._basis.scalars.ring
        block, forms = job.block(RAISING, i, n, content, self._basis.value), self._forms[above]
        size = len(job.matrices.numbers(content))
        if forms is None:
            entries = {(b, c): entry for (c, b), entry in block.items()}
            return dense_matrix(ring, size, len(job.matrices.numbers(above)), entries)
        rows, scalar = dense_matrix(ring, size, forms.ncols(), {}).stack(forms), cache(ring)
        for (c, b), entry in block.items():
            rows.add_multiple_of_row(b, size + c, scalar(entry))
        return rows.submatrix(0, 0, size)

    def _composed(self, job: Job, content: Content, steps: list[_Step]) -> SageElement:
        """Return forms that span those pulled back along all the steps, or ``None`` if there is no step."""
        parts = [self._pulled_back(job, content, step) for step in steps]
        if len(parts) < 2:
            return parts[0] if parts else None
        rows = echelon_form(reduce(lambda upper, lower: upper.stack(lower), (part.T for part in parts)))
        rank = len(rows.pivots())
        return rows.submatrix(0, 0, max(1, rank)).transpose()  # empty matrices can crash Sage

    def _forms_at(self, job: Job, content: Content, factors: Sequence[Content]) -> SageElement:
        """
        Return forms that cut out the radical at a dominant weight below the top.

        They need not be independent.
        """
        hull = self._basis.hull
        if self._is_dense_in_python:
            self._basis.require_down_to(content)
        job.reach(content)
        if self._back_end is not job.matrices:  # which numbers the rows
            self._forms, self._back_end = {}, job.matrices

        @cache
        def steps(lower: Content) -> list[_Step]:
            dominant, _ = hull.dominant_conjugate(lower) or (lower, ())
            is_clear = lower != content and not any(all(map(le, top, dominant)) for top in factors)
            return [] if is_clear else self._steps(job, lower)

        return from_the_top(
            content,
            self._forms,
            lambda lower: [above for _, _, above in steps(lower)],
            lambda lower: self._composed(job, lower, steps(lower)),
            "radical",
        )

    def rank(self, content: Content, factors: Sequence[Content]) -> int:
        """Return the dimension of the simple quotient at a dominant weight below the top."""

        def work(job: Job) -> int:
            rows = self._forms_at(job, content, factors).transpose()
            return len(echelon_form(rows).pivots())

        return self._basis.run(work)

    def vectors(self, content: Content, factors: Sequence[Content]) -> list[Terms]:
        """Return a basis of the radical at a dominant weight below the top."""

        def work(job: Job) -> list[Terms]:
            forms = self._forms_at(job, content, factors)
            keys = list(self._basis.elements(job, content).values())
            return solutions(
                self._basis, keys, ({keys[k]: p for k, p in row.dict().items()} for row in forms.columns())
            )

        return self._basis.run(work)
