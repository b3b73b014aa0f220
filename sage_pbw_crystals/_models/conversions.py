"""Carry elements between our crystals and other models."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Protocol

from .._core.operators.exact import State
from .._sage.access import CrystalHolder, StateHolder
from .._sage.types import SageCrystal, SageElement
from . import any_crystal, lusztig_data, sage_pbw
from .recognition import has_type_of


class Converter(Protocol):
    def recognises(self, other: SageCrystal) -> bool: ...
    def read(self, ours: CrystalHolder, x: SageElement) -> State: ...
    def write(self, other: SageCrystal, b: StateHolder) -> SageElement: ...


CONVERTERS: tuple[Converter, ...] = (lusztig_data, sage_pbw, any_crystal)  # the first that fits is used


def _converter(other: SageCrystal) -> Converter:
    return next(converter for converter in CONVERTERS if converter.recognises(other))


def state_of_element(ours: CrystalHolder, x: SageElement) -> State:
    """Return the state in B(infinity) of another crystal's element."""
    refusals = []
    # A subcrystal may be a model where its ambient crystal is none, and the other way round.
    for layer in reversed(list(_layers(x))):
        if has_type_of(ours, layer.parent()):
            try:
                return _converter(layer.parent()).read(ours, layer)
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
    return _converter(other).write(other, b)
