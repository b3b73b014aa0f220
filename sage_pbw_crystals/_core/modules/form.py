"""The contravariant form, for which F_i is adjoint to E_i, over any ring."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from functools import cache
from typing import Any, cast

from ..counting.root_table import Content
from .entries import Entry
from .matrices import Layer, moved
from .workspace import Job

Scalar = Any  # an element of the ring
Rows = dict[int, dict[int, Scalar]]


class Form:
    """``scalar`` gives the value of an entry in the ring."""

    def __init__(self, job: Job, scalar: Callable[[Entry], Scalar]) -> None:
        self._job, self._scalar = job, scalar
        self._rows: Rows = {0: {0: scalar(job.matrices.entries.one)}}

    def rows(self, content: Content) -> Rows:
        """The nonzero entries on one weight, which must be done."""
        matrices = self._job.matrices
        needed, stack = set(), [content]
        while stack:
            if (lower := stack.pop()) not in needed and matrices.layers[lower].numbers[-1] not in self._rows:
                needed.add(lower)
                order = matrices.in_order(matrices.layers[lower])
                stack += {moved(lower, i, -matrices.epsilons[i][b]) for b, i in order}
        for lower in sorted(needed, key=sum):
            self._rows.update(self._layer(matrices.layers[lower]))
        return {b: self._rows[b] for b in matrices.layers[content].numbers}

    def _layer(self, layer: Layer) -> Rows:
        """F_i^(n) G(e_i^n b) is G(b) plus vectors whose rows are known, and has its row from above."""
        job, scalar, rows = self._job, self._scalar, cast(Rows, {})

        @cache
        def raised(i: int, n: int) -> dict[int, list[tuple[int, Scalar]]]:
            by_row = defaultdict(list)
            for y in layer.numbers:
                for c, entry in job.power(1, i, n, y):
                    by_row[c].append((y, scalar(entry)))
            return by_row

        for b, i in job.matrices.in_order(layer):
            n, top = job.matrices.epsilons[i][b], job.matrices.tops[i][b]
            parts = [(value, raised(i, n)[c]) for c, value in self._rows[top].items()]
            parts += [
                (-scalar(entry), list(rows[c].items())) for c, entry in job.power(-1, i, n, top) if c != b
            ]
            row: dict[int, Scalar] = {}
            for factor, terms in parts:
                for y, value in terms if factor else ():
                    row[y] = row[y] + factor * value if y in row else factor * value
            rows[b] = {y: value for y, value in row.items() if value}
        return rows


def rank(rows: Rows, tick: Callable[[], None]) -> int:
    """Over a field. Sage's own fails over some, such as the cyclotomic fields on the wheels."""
    reduced: Rows = {}  # by the first place of each, where it has 1
    for row in map(dict, rows.values()):
        while row and (first := min(row)) in reduced:
            factor = row[first]
            for place, value in reduced[first].items():
                row[place] = row[place] - factor * value if place in row else -factor * value
                if not row[place]:
                    del row[place]
            tick()
        if row:
            reduced[first] = {place: value / row[first] for place, value in row.items()}
    return len(reduced)
