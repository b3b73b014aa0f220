"""Our own crystals, for any word: a transition map."""

from __future__ import annotations

from .._core.operators.exact import State
from .._input.nodes import read_word
from .._sage.access import CrystalHolder, StateHolder, datum_of, engine_of, is_ours, state_of
from .._sage.types import SageCrystal, SageElement
from .recognition import is_finite, require_model


def recognises(other: SageCrystal) -> bool:
    return is_ours(other)


def read(ours: CrystalHolder, x: SageElement) -> State:
    other, engine = x.parent(), engine_of(ours)
    if is_finite(ours) and is_finite(other):
        require_model(ours, other)
    if engine_of(other) is engine:
        return state_of(x)
    return engine.state_from(datum_of(x), read_word(engine.data, other.long_word()))


def write(other: SageCrystal, b: StateHolder) -> SageElement:
    return other(b)
