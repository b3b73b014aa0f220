"""
List the states of an affine B(infinity) or B(lambda). Programs rely on these orders, which never change.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from .engine import AffineEngine
from .exact import State


def by_height(
    engine: AffineEngine, highest: Sequence[int] | None, holds: Callable[[State], bool] | None = None
) -> Iterator[State]:
    """
    Yield the elements of B(highest), or of B(infinity) for ``None``, one height after another.

    Each element of one height in turn is lowered at each node in turn, and a result is listed when it is
    first met. With ``holds``, only the elements of a subset are listed, which every e_i must preserve.
    """
    nodes: list[tuple[Any, Any, int]] = [
        (operator, engine.pairing(i), i) for i, operator in enumerate(engine.operators)
    ]
    level: dict[State, None] = {engine.top: None}
    yield engine.top
    while level:
        above = level
        level = {}
        for state in above:
            for operator, pairing, i in nodes:
                if highest is None or operator.epsilon(state) + highest[i] > pairing.value(state):
                    lowered = operator.shift(state, 1)
                    if lowered not in level and (holds is None or holds(lowered)):
                        level[lowered] = None
                        yield lowered
