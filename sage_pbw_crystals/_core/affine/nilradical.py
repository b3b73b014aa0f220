"""
The Kirillov-Reshetikhin crystal B^{r,s} on the states of the finite B(s Lambda_r) [Kwo2011]_, [Jan2021]_.

A symmetry of the affine diagram must send the special node to r. The word starts with the roots that involve
alpha_r, which are those of a *nilradical*, and only they occur in B(s Lambda_r). The last of them is the
classical part of minus the special simple root, and the special operators change its entry alone.
"""

from __future__ import annotations

from typing import Any

from ..operators.engine import Engine
from ..operators.exact import State
from .affine_data import AffineData


def nodes_like_the_special_one(data: AffineData) -> list[int]:
    """Return the other nodes to which a symmetry sends the special one: those whose two marks are 1."""
    return [i for i in data.classical_nodes if data.delta[i] == data.dual.delta[i] == 1]


class _SpecialOperator:
    """The operators of the special node. Raising adds to one entry, and is bounded by ``epsilon``."""

    def __init__(self, layout: Any, place: int, pairing: Any, level: int) -> None:
        self._layout = layout
        self._place = place
        self._pairing = pairing
        self._level = level

    def epsilon(self, state: State) -> int:
        return self._layout.unpack(state)[self._place] + self._level + self._pairing.value(state)

    def shift(self, state: State, power: int) -> State | None:
        if power < 0 and -power > self.epsilon(state):
            return None
        datum = list(self._layout.unpack(state))
        datum[self._place] -= power
        return self._layout.pack(tuple(datum)) if datum[self._place] >= 0 else None


class NilradicalCrystal:
    """
    The operators of B^{r,s}. Nodes are numbered as in ``data``, and ``engine`` is that of the classical type.

    ``size`` is the number of roots of the nilradical.
    """

    def __init__(self, data: AffineData, engine: Engine, r: int, s: int) -> None:
        self.data = data
        numbers = {i: engine.data.number(data.labels[i]) for i in data.classical_nodes}
        roots = engine.word.coefficients
        self.size = sum(root[numbers[r]] > 0 for root in roots)
        links = data.links[data.special]
        special = engine.form([sum(entry * root[numbers[j]] for j, entry in links.items()) for root in roots])
        self._top = [s * ((i == r) - (i == data.special)) for i in range(data.rank)]  # it has level 0
        self._pairings = [engine.pairing(numbers[i]) if i in numbers else special for i in range(data.rank)]
        at_special = _SpecialOperator(engine.layout, self.size - 1, special, s)
        self._operators: list[Any] = [
            engine.operator(label) if i in numbers else at_special for i, label in enumerate(data.labels)
        ]

    def pairing(self, state: State, i: int) -> int:
        """Return the pairing of the weight with the coroot of node i."""
        return self._top[i] - self._pairings[i].value(state)

    def epsilon(self, state: State, i: int) -> int:
        return self._operators[i].epsilon(state)

    def phi(self, state: State, i: int) -> int:
        return self._operators[i].epsilon(state) + self._top[i] - self._pairings[i].value(state)

    def shift(self, state: State, i: int, power: int) -> State | None:
        """Return f_i to this power of a state, or e_i for a negative power, or ``None`` if that kills it."""
        return None if power > 0 and power > self.phi(state, i) else self._operators[i].shift(state, power)
