"""
Turn the core's characters into Sage's objects: a character ring's elements, symbolic sums, and weights.

The core knows a weight only by its pairings with the coroots. In type A that leaves its ambient coordinates
open, so each weight is written as the highest one minus simple roots.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from operator import sub

from sage.combinat.root_system import type_reducible
from sage.combinat.root_system.cartan_type import CartanType, CartanType_standard_finite
from sage.rings.integer import Integer

from .._core.progress import Progress
from .._core.roots.weights import Weight
from .._core.subsets import demazure
from .._core.words.reduced_words import Letters
from .access import AnyCrystal, CrystalHolder, engine_of, highest_of, weights_of
from .diagrams import root_data
from .lattices import combination, content_below, in_simple_roots, weight_in
from .types import SageCartanType, SageElement, SageWeight


def _is_standard(cartan_type: SageCartanType) -> bool:
    """
    Return whether the type is a product of types with their usual labels, which Sage's character rings need.
    """
    if isinstance(cartan_type, type_reducible.CartanType):
        return all(map(_is_standard, cartan_type.component_types()))
    return isinstance(cartan_type, CartanType_standard_finite)


def weyl_character(cartan_type: SageCartanType, top: Weight, terms: Mapping[Weight, int]) -> SageElement:
    """Return a character in Weyl's basis as an element of Sage's ring. Its weights must lie below ``top``."""
    from sage.combinat.root_system.weyl_characters import WeylCharacterRing

    data = root_data(cartan_type)
    order = list(range(data.rank))
    if not _is_standard(cartan_type):
        order = [i for component in data.components for i in component.nodes]
        cartan_type = CartanType([[component.letter, len(component.nodes)] for component in data.components])
    ring = WeylCharacterRing(cartan_type)
    labels = root_data(cartan_type).labels
    space = ring.space()
    highest = weight_in(space, root_data(cartan_type), [top[i] for i in order])

    def key(weight: Weight) -> SageWeight:
        content = in_simple_roots(data, list(map(sub, top, weight)))
        return highest - combination(space.simple_roots(), labels, [content[i] for i in order], space)

    return ring.sum_of_terms((key(weight), Integer(n)) for weight, n in terms.items())


def symbolic_character(terms: Iterable[tuple[SageWeight, Integer]]) -> SageElement:
    """Return the sum of these terms (weight, count), with each weight as a monomial in x1, x2, ..."""
    from sage.symbolic.ring import SR

    return SR.sum(
        count * SR.prod(SR.var(f"x{k}") ** entry for k, entry in enumerate(weight.to_vector(), 1))
        for weight, count in terms
    )


def character_limit(crystal: AnyCrystal) -> int:
    return int(crystal.options["character_limit"])


def demazure_weights(crystal: CrystalHolder, letters: Letters) -> Iterator[tuple[SageWeight, Integer]]:
    """Yield the terms (weight, count) of a Demazure character, with the weights that the elements have."""
    data = engine_of(crystal).data
    highest = highest_of(crystal)
    found = demazure.character(data, highest, letters, character_limit(crystal))
    for weight, count in Progress("Demazure character").counting(found.items(), "weights", len(found)):
        content = content_below(highest, weight, data)
        assert content is not None
        yield weights_of(crystal).at(content), Integer(count)
