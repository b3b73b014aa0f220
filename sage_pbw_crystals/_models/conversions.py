"""
Carry elements between our crystals and other models.

With our own crystals and Sage's PBW crystal that is a transition map, and never Sage's own. With any other
model it is a path to or from the highest weight vector, without recursion.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, repeat

from .._core.operators.exact import State
from .._core.roots.root_data import Node
from .._input.arguments import natural_numbers
from .._input.nodes import read_word
from .._sage.access import CrystalHolder, StateHolder, datum_of, engine_of, is_ours, state_of
from .._sage.types import SageCrystal, SageElement
from .recognition import (
    ends_like,
    has_highest_weight,
    has_type_of,
    is_finite,
    require_infinite_top,
    require_model,
    top_of,
)


def _is_sage_pbw(other: SageCrystal) -> bool:
    from sage.combinat.crystals.pbw_crystal import PBWCrystal

    return isinstance(other, PBWCrystal)


def _read(ours: CrystalHolder, x: SageElement) -> State:
    other, engine = x.parent(), engine_of(ours)
    if _is_sage_pbw(other):
        pair = x._pbw_datum  # asking for the datum would run Sage's own transition maps
        datum = natural_numbers(pair.lusztig_datum, len(engine.word.roots), "the Lusztig datum")
        return engine.state_from(datum, read_word(engine.data, pair.long_word))
    if not is_ours(other):
        return _read_by_path(ours, x)
    if is_finite(ours) and is_finite(other):
        require_model(ours, other)
    if engine_of(other) is engine:
        return state_of(x)
    return engine.state_from(datum_of(x), read_word(engine.data, other.long_word()))


def _read_by_path(ours: CrystalHolder, x: SageElement) -> State:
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


def state_of_element(ours: CrystalHolder, x: SageElement) -> State:
    """Return the state in B(infinity) of another crystal's element."""
    refusals = []
    # A subcrystal may be a model where its ambient crystal is none, and the other way round.
    for layer in reversed(list(_layers(x))):
        if has_type_of(ours, layer.parent()):
            try:
                return _read(ours, layer)
            except ValueError as refusal:
                refusals.append(refusal)
    if refusals:
        raise refusals[0]
    raise ValueError(f"{x.parent()} has another Cartan type than {ours.cartan_type()}")


def _layers(x: SageElement) -> Iterator[SageElement]:
    """The element, and what it wraps if it lies in a subcrystal."""
    from sage.combinat.crystals.subcrystal import Subcrystal
    from sage.combinat.crystals.virtual_crystal import VirtualCrystal

    yield x
    while isinstance(x.parent(), Subcrystal) and not isinstance(x.parent(), VirtualCrystal):
        x = x.value
        yield x


def image_in(other: SageCrystal, b: StateHolder) -> SageElement:
    """Map one of our elements into a crystal that ``require_model`` has passed."""
    if is_ours(other):
        return other(b)
    if _is_sage_pbw(other):
        word = tuple(other.default_long_word())
        return other.element_class(other, b.lusztig_datum(word), word)
    powers = list(zip(b.parent().long_word(), b.string_parameters()))
    image = top_of(other).f_string(chain.from_iterable(repeat(i, power) for i, power in reversed(powers)))
    if image is None:
        raise ValueError(f"{other} is only part of the crystal: it lacks {b}")
    return image
