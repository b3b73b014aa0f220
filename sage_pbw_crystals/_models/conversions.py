"""Carry elements between our crystals and other models: directly where there is a formula, else by a walk."""

from __future__ import annotations

from collections.abc import Iterator

from sage.categories.crystals import Crystals
from sage.combinat.root_system.cartan_type import CartanType
from sage.structure.element import Element

from .._core.operators.exact import State
from .._sage.access import (
    CrystalHolder,
    StateHolder,
    engine_of,
    is_b_infinity,
    is_of_finite_type,
    is_ours,
    state_of,
)
from .._sage.types import SageCrystal, SageElement
from ..errors import TooLarge
from .direct import direct_route
from .finite_tableaux import (
    crystal_of_tableaux,
    is_of_semistandard_tableaux,
    read_shape,
    require_room_to_walk,
    semistandard_tableau,
    state_of_semistandard_tableau,
    tableau_of_rows,
)
from .large_tableaux import read_rows, tableau_route
from .recognition import has_type_of, other_type, require_same_highest_weight
from .walks import path_to, walked_image


def _state_by_walk(ours: CrystalHolder, x: SageElement) -> State:
    engine = engine_of(ours)
    state = engine.walk(engine.top, path_to(ours, x), 1)
    assert state is not None
    return state


def _state_without_route(ours: CrystalHolder, x: SageElement) -> State:
    """
    Return the state of an element of a model for which ``direct_route`` has no conversion.

    A tableau of type A in B(lambda) is read by a formula, and any other element by a walk to the top.
    """
    is_tableau = (
        is_of_finite_type(ours) and not is_b_infinity(ours) and is_of_semistandard_tableaux(x.parent())
    )
    state = state_of_semistandard_tableau(ours, x) if is_tableau else None
    return _state_by_walk(ours, x) if state is None else state


def _read(ours: CrystalHolder, x: SageElement) -> State | None:
    """Return the state of an element, or ``None`` if its crystal has another Cartan type."""
    other = x.parent()
    route = direct_route(engine_of(ours), other)
    if route is None:
        return _state_without_route(ours, x) if has_type_of(ours, other) else None
    if is_ours(other) and not is_b_infinity(ours) and not is_b_infinity(other):
        require_same_highest_weight(ours, other)
    return route.read(x)


def _layers(x: SageElement) -> Iterator[SageElement]:
    """Yield the element, and then what it wraps if it lies in a subcrystal."""
    from sage.combinat.crystals.subcrystal import Subcrystal
    from sage.combinat.crystals.virtual_crystal import VirtualCrystal

    yield x
    while isinstance(x.parent(), Subcrystal) and not isinstance(x.parent(), VirtualCrystal):
        x = x.value
        yield x


def state_of_element(ours: CrystalHolder, x: SageElement) -> State:
    """Return the state in B(infinity) of another crystal's element."""
    refusals = []
    # A subcrystal may be a model where its ambient crystal is none, and the other way round.
    for layer in reversed(list(_layers(x))):
        try:
            state = _read(ours, layer)
            if state is not None:
                return state
        except TooLarge:
            raise
        except ValueError as refusal:
            refusals.append(refusal)
    raise refusals[0] if refusals else other_type(ours, x.parent())


def image_in(other: SageCrystal, b: StateHolder) -> SageElement:
    """Return the image of one of our elements in a crystal that ``require_model`` has passed."""
    engine = engine_of(b.parent())
    if is_of_semistandard_tableaux(other):
        return semistandard_tableau(engine, other, state_of(b))
    route = direct_route(engine, other)
    return walked_image(other, b) if route is None else route.write(state_of(b))


def tableau_of(b: StateHolder, shape: object) -> SageElement:
    """
    Return Sage's marginally large tableau for an element of B(infinity), or its usual one
    for B(lambda).
    """
    ours = b.parent()
    if not is_b_infinity(ours):
        crystal = crystal_of_tableaux(ours, None if shape is None else read_shape(ours, shape))
        if not is_of_semistandard_tableaux(crystal):
            require_room_to_walk(ours, int(b.height()))
        return image_in(crystal, b)
    if shape is not None:
        raise TypeError("a shape goes with an element of B(lambda): in B(infinity) the element decides it")
    return tableau_route(engine_of(ours), ours.cartan_type()).write(state_of(b))


def state_of_tableau(ours: CrystalHolder, given: SageElement) -> State:
    """
    Return the state of a tableau, which is given by its rows or as an element of one of
    Sage's crystals.
    """
    from sage.combinat.crystals.tensor_product_element import CrystalOfTableauxElement

    if isinstance(given, Element) and given.parent() in Crystals():
        # The tableaux of a spin weight are a tensor product, which Sage marks by its shapes alone.
        if not isinstance(given, CrystalOfTableauxElement) and not hasattr(given.parent(), "shapes"):
            raise TypeError(f"an element of {given.parent()} is no tableau: call the crystal to convert it")
        return state_of_element(ours, given)
    if not is_b_infinity(ours):
        return _state_without_route(ours, tableau_of_rows(ours, read_rows(given)))
    return tableau_route(engine_of(ours), ours.cartan_type()).read_rows(read_rows(given))


def is_plain_tableau(x: object) -> bool:
    """Return whether this is one of Sage's ``Tableau`` objects, which belong to no crystal."""
    if not isinstance(x, Element):
        return False
    from sage.combinat.tableau import Tableau

    return isinstance(x, Tableau)


def state_of_plain_tableau(ours: CrystalHolder, tableau: SageElement) -> State:
    """
    Return the state of a ``Tableau`` that is given to the constructor. Only B(lambda) of type A takes one.
    """
    rank = len(ours.index_set())
    if is_b_infinity(ours):
        raise TypeError("a plain tableau belongs to no crystal: from_tableau reads it as marginally large")
    if ours.cartan_type() != CartanType(["A", rank]):
        raise TypeError("the constructor takes a plain tableau in type A only: use from_tableau")
    return state_of_tableau(ours, tableau)
