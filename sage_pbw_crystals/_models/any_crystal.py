"""Any other model: a path to or from its highest weight vector, without recursion."""

from __future__ import annotations

from itertools import chain, repeat

from .._core.operators.exact import State
from .._core.roots.root_data import Node
from .._sage.access import CrystalHolder, StateHolder, engine_of
from .._sage.types import SageCrystal, SageElement
from .recognition import ends_like, has_highest_weight, is_finite, require_infinite_top, top_of


def recognises(other: SageCrystal) -> bool:
    return True


def read(ours: CrystalHolder, x: SageElement) -> State:
    other, engine = x.parent(), engine_of(ours)
    as_representation = is_finite(ours) and (is_finite(other) or ends_like(ours, top_of(other)))
    if not as_representation:
        require_infinite_top(other)
    top, path = _climb(x, engine.data.labels)
    if as_representation and not has_highest_weight(ours, top):
        raise ValueError(f"{x} lies in a crystal of another highest weight than {ours.highest_weight()}")
    state = engine.walk(engine.top, reversed(path), 1)
    assert state is not None
    return state


def _climb(x: SageElement, nodes: tuple[Node, ...]) -> tuple[SageElement, list[Node]]:
    path: list[Node] = []
    while True:
        height = len(path)
        for i in nodes:
            while (above := x.e(i)) is not None:
                x = above
                path.append(i)
        if len(path) == height:
            return x, path


def write(other: SageCrystal, b: StateHolder) -> SageElement:
    powers = list(zip(b.parent().long_word(), b.string_parameters()))
    image = top_of(other).f_string(chain.from_iterable(repeat(i, power) for i, power in reversed(powers)))
    if image is None:
        raise ValueError(f"{other} is only part of the crystal: it lacks {b}")
    return image
