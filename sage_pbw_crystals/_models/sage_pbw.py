"""Sage's PBW crystal and its MV polytopes: a transition map, and never Sage's own."""

from __future__ import annotations

from .._core.operators.exact import State
from .._input.arguments import natural_numbers
from .._input.nodes import read_word
from .._sage.access import CrystalHolder, StateHolder, engine_of
from .._sage.types import SageCrystal, SageElement


def recognises(other: SageCrystal) -> bool:
    from sage.combinat.crystals.pbw_crystal import PBWCrystal

    return isinstance(other, PBWCrystal)


def read(ours: CrystalHolder, x: SageElement) -> State:
    engine = engine_of(ours)
    # The stored pair, since asking for the datum would run Sage's own transition maps.
    pair = x._pbw_datum
    datum = natural_numbers(pair.lusztig_datum, len(engine.word.roots), "the Lusztig datum")
    return engine.state_from(datum, read_word(engine.data, pair.long_word))


def write(other: SageCrystal, b: StateHolder) -> SageElement:
    word = tuple(other.default_long_word())
    return other.element_class(other, b.lusztig_datum(word), word)
