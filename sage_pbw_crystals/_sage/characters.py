"""Characters as Sage's objects."""

from __future__ import annotations

from collections.abc import Sequence

from sage.combinat.root_system import type_reducible
from sage.combinat.root_system.cartan_type import CartanType, CartanType_standard_finite

from .cartan_types import root_data
from .types import SageCartanType, SageElement, SageWeight
from .weights import weight_in


def _is_standard(cartan_type: SageCartanType) -> bool:
    if isinstance(cartan_type, type_reducible.CartanType):
        return all(map(_is_standard, cartan_type.component_types()))
    return isinstance(cartan_type, CartanType_standard_finite)


def weyl_character(cartan_type: SageCartanType, highest: Sequence[int]) -> SageElement:
    from sage.combinat.root_system.weyl_characters import WeylCharacterRing

    if not _is_standard(cartan_type):
        components = root_data(cartan_type).components
        highest = [highest[i] for component in components for i in component.nodes]
        cartan_type = CartanType([[component.letter, len(component.nodes)] for component in components])
    ring = WeylCharacterRing(cartan_type)
    return ring.monomial(weight_in(ring.space(), root_data(cartan_type), highest))


def symbolic_monomial(weight: SageWeight) -> SageElement:
    """The product of x1, x2, ... to the coordinates of a weight."""
    from sage.symbolic.ring import SR

    return SR.prod(SR.var(f"x{k}") ** entry for k, entry in enumerate(weight.to_vector(), 1))
