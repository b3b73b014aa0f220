"""
The radical of V(lambda) over a field.

Below the top, a vector lies in the radical exactly if all its images under the E_i^(n) do. So the linear
forms that vanish on the radical are those of the weights above, composed with these operators.
"""

from __future__ import annotations

from ..._core.counting.root_table import Content, moved
from ..._core.sparse import summed
from .canonical import CanonicalBasis
from .elimination import Echelon, echelon, solutions
from .weighted import RAISING, Terms, from_the_top


class Radical:
    def __init__(self, basis: CanonicalBasis) -> None:
        self._basis, top = basis, basis.crystal.highest_weight_vector()
        self._forms: dict[Content, Echelon] = {basis.content(top): {top: {top: basis.scalars.ring.one()}}}

    def _steps(self, content: Content) -> list[tuple[int, int, Content]]:
        powers = enumerate(self._basis.generating_powers)
        steps = [(i, n, moved(content, i, -n)) for i, sizes in powers for n in sizes if n <= content[i]]
        return [step for step in steps if self._basis.may_have(step[2])]

    def _composed(self, content: Content) -> Echelon:
        keys, found = self._basis.keys(content), []
        for i, n, above in self._steps(content):
            operator = self._basis.operator(RAISING, i, n)
            for form in self._forms[above].values():
                found.append(summed((b, form[c] * p) for b in keys for c, p in operator(b) if c in form))
        return echelon(self._basis, found)

    def forms(self, content: Content) -> Echelon:
        self._basis.prepare(content)
        needs = lambda lower: [above for _, _, above in self._steps(lower)]  # noqa: E731
        return from_the_top(content, self._forms, needs, self._composed, "radical")

    def vectors(self, content: Content) -> list[Terms]:
        return solutions(self._basis, self._basis.keys(content), self.forms(content).values())
