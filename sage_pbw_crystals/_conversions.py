"""Carry elements between our crystals and other models, without recursion."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, repeat
from typing import Any

from ._core.arguments import natural_numbers
from ._core.engine import State
from ._core.words import read_letters
from ._sage.models import (
    ends_like,
    has_highest_weight,
    has_type_of,
    is_finite,
    is_ours,
    require_infinite_top,
    require_model,
    top_of,
)


def _is_pbw(crystal: Any) -> bool:
    from sage.combinat.crystals.pbw_crystal import PBWCrystal

    return isinstance(crystal, PBWCrystal)


def state_of_element(ours: Any, x: Any) -> State:
    """Return the state in B(infinity) of another crystal's element."""
    refusals = []
    # A subcrystal may be a model where its ambient crystal is none, and the other way round.
    for layer in reversed(list(_layers(x))):
        if has_type_of(ours, layer.parent()):
            try:
                return _state_in_model(ours, layer)
            except ValueError as refusal:
                refusals.append(refusal)
    if refusals:
        raise refusals[0]
    raise ValueError(f"{x.parent()} has another Cartan type than {ours.cartan_type()}")


def _layers(x: Any) -> Iterator[Any]:
    """The element, and what it wraps if it lies in a subcrystal."""
    from sage.combinat.crystals.subcrystal import Subcrystal
    from sage.combinat.crystals.virtual_crystal import VirtualCrystal

    yield x
    while isinstance(x.parent(), Subcrystal) and not isinstance(x.parent(), VirtualCrystal):
        x = x.value
        yield x


def _state_in_model(ours: Any, x: Any) -> State:
    other, engine = x.parent(), ours._engine
    if is_ours(other):
        if is_finite(ours) and is_finite(other):
            require_model(ours, other)
        if other._engine is engine:
            return x._state
        return engine.state_from(x._datum(), read_letters(engine.data, other.long_word()))
    if _is_pbw(other):
        # The stored pair, since asking for the datum would run Sage's own transition maps.
        stored = x._pbw_datum
        datum = natural_numbers(stored.lusztig_datum, len(engine.word.roots), "the Lusztig datum")
        return engine.state_from(datum, read_letters(engine.data, stored.long_word))
    as_representation = is_finite(ours) and (is_finite(other) or ends_like(ours, top_of(other)))
    if not as_representation:
        require_infinite_top(other)
    top, path = _climb(x, engine.data.labels)
    if as_representation and not has_highest_weight(ours, top):
        raise ValueError(f"{x} lies in a crystal of another highest weight than {ours.highest_weight()}")
    return engine.walk(engine.top, reversed(path), 1)


def _climb(x: Any, nodes: tuple[Any, ...]) -> tuple[Any, list[Any]]:
    path: list[Any] = []
    while True:
        height = len(path)
        for i in nodes:
            while (above := x.e(i)) is not None:
                x = above
                path.append(i)
        if len(path) == height:
            return x, path


def to_pbw(b: Any, crystal: Any) -> Any:
    word = tuple(crystal.default_long_word())
    return crystal.element_class(crystal, b.lusztig_datum(word), word)


def image_in(other: Any, b: Any) -> Any:
    """Map one of our elements into a crystal that ``require_model`` has passed."""
    if is_ours(other):
        return other(b)
    if _is_pbw(other):
        return to_pbw(b, other)
    powers = list(zip(b.parent().long_word(), b.string_parameters()))
    image = top_of(other).f_string(chain.from_iterable(repeat(i, power) for i, power in reversed(powers)))
    if image is None:
        raise ValueError(f"{other} is only part of the crystal: it lacks {b}")
    return image
