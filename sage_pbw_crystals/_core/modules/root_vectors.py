"""
The action of PBW monomials, which never enters the algebra: its weight spaces are far larger than a module's.

Let beta = gamma + delta, with gamma and delta as close to beta in the convex order as any such pair. Then
F_delta F_gamma - q^-(gamma, delta) F_gamma F_delta = [p + 1] F_beta, where delta - p gamma starts its string.
"""

from __future__ import annotations

from functools import cache
from itertools import count
from operator import add

from ..operators.exact import State
from ..polynomials import ONE, Laurent, over_integer, plus, times
from ..words.reduced_words import Datum
from .workspace import Job

Image = dict[int, Laurent]


class RootVectors:
    def __init__(self, job: Job) -> None:
        self._job, self._word = job, job.matrices.engine.word
        self._pair, self._polynomial = cache(self._closest_pair), cache(job.matrices.entries.polynomial)
        self._columns: dict[tuple[int, int], Image] = {}

    def _closest_pair(self, place: int) -> tuple[int, int, int, int]:
        word, data = self._word, self._word.data
        pairs = ((j, word.place.get(word.roots[place] - word.roots[j])) for j in range(place))
        _, j, k = min((k - j, j, k) for j, k in pairs if k is not None)
        first, second = word.coefficients[j], word.coefficients[k]
        product = sum(n * data.lengths[i] * data.pairing(i, second) for i, n in enumerate(first))
        length = next(
            n for n in count(1) if abs(word.roots[k] - n * word.roots[j]) not in data.positive_roots
        )
        return j, k, -product, length

    def _add(self, total: Image, place: int, vector: Image, unit: Laurent = ONE) -> Image:
        for b, p in vector.items():
            for c, entry in self._column(place, b).items():
                term = times(times(p, unit), entry)
                total[c] = plus(total[c], term) if c in total else term
                if not total[c][1]:
                    del total[c]
        return total

    def _column(self, place: int, b: int) -> Image:
        if (place, b) not in self._columns:
            self._job.tick()
            root = self._word.coefficients[place]
            if sum(root) == 1:
                column = {
                    c: self._polynomial(e) for c, e in self._job.matrices.column(-1, root.index(1), 1, b)
                }
            else:
                j, k, twist, length = self._pair(place)
                total = self._add(self._add({}, k, self._column(j, b)), j, self._column(k, b), (twist, (-1,)))
                column = {c: over_integer(p, length, 1) for c, p in total.items()}
            self._columns[place, b] = column
        return self._columns[place, b]

    def apply(self, datum: Datum, state: State) -> Image:
        word, matrices = self._word, self._job.matrices
        if not self._job.reach(tuple(map(add, word.content(datum), matrices.engine.content(state)))):
            return {}
        vector = {matrices.number[state]: ONE}
        for place in reversed(range(len(datum))):
            d = word.data.lengths[word.letters[place]]
            for n in range(1, datum[place] + 1):
                vector = {c: over_integer(p, n, d) for c, p in self._add({}, place, vector).items()}
        return vector
