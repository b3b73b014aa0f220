"""
Starred strings: the coordinates that the polyhedral realization, monomials and tableaux all share.

Fix a sequence of nodes i_1, i_2, ... Let a_1 be epsilon*_{i_1}(b), apply e*_{i_1} that often, and go on with
i_2. If the sequence keeps repeating every node, this ends at the highest weight vector. The numbers a_k are
the image of b under Kashiwara's embedding into a product of elementary crystals [Kas1993]_, [NZ1997]_.
Each a_k costs one power of an operator, so the time does not depend on the height of b.

The work is done on b*, with the plain operators: the default words have a bracketing rule for those, and need
braid moves for the starred ones.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..operators.base_engine import BaseEngine
from ..operators.exact import State, shifted


class NoStarredString(ValueError):
    """The numbers are the starred string of no element: the entries after ``position`` are too large."""

    def __init__(self, position: int) -> None:
        super().__init__(position)
        self.position = position


def starred_string(engine: BaseEngine, state: State, nodes: Iterable[int]) -> list[int]:
    """Return the starred string along ``nodes``, which may be endless, without its trailing zeros."""
    operators = engine.operators
    state = engine.star.forward(state)
    string = []
    for i in nodes:
        if state == engine.top:
            break
        string.append(operators[i].epsilon(state))
        state = shifted(operators[i], state, -string[-1])
    return string


def from_starred_string(engine: BaseEngine, string: Sequence[int], period: Sequence[int]) -> State:
    """
    Return the element with this starred string along ``period``, repeated, or raise ``NoStarredString``.

    The element is rebuilt from the last entry to the first. What remains after raising by e*_i as far as
    possible has epsilon*_i = 0, and a list is a starred string exactly if that holds at every step.
    """
    operators = engine.operators
    state = engine.top
    for position in reversed(range(len(string))):
        operator = operators[period[position % len(period)]]
        if operator.epsilon(state):
            raise NoStarredString(position)
        state = shifted(operator, state, string[position])
    return engine.star.forward(state)
