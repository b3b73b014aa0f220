"""Convert weights between Sage's lattices and plain numbers."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import lru_cache
from math import lcm

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from .._core.characters import root_table
from .._core.limits import suppress_unless_too_large
from .._core.roots.cartan_data import CartanData, Node
from .._core.roots.root_data import RootData
from .._core.stand_ins import arithmetic_of
from .diagrams import root_data
from .types import SageCartanType, SageElement, SageParent, SageWeight


def coroot_pairings(weight: SageWeight, labels: Sequence[Node]) -> list[Rational]:
    """Return the coefficients of the fundamental weights in one of Sage's weights."""
    coroots = weight.parent().simple_coroots()
    return [weight.scalar(coroots[label]) for label in labels]


def pairings_of_element(x: SageElement, labels: Sequence[Node]) -> list[Rational]:
    """
    Return the coefficients of the fundamental weights in the weight of an element of any crystal.

    They are also phi_i - epsilon_i, which serves where ``weight()`` fails, as it can for Sage's alcove paths.
    """
    with suppress_unless_too_large(
        ArithmeticError, AttributeError, NotImplementedError, TypeError, ValueError
    ):
        return coroot_pairings(x.weight(), labels)
    return [x.phi(i) - x.epsilon(i) for i in labels]


def content_below(top: Sequence[int], weight: Sequence[Rational], data: RootData) -> tuple[int, ...] | None:
    """Return ``top - weight`` as a sum of simple roots, or ``None`` if it is not one."""
    is_integral = all(n in ZZ for n in weight)
    return root_table.content_between(data, top, list(map(int, weight))) if is_integral else None


def in_simple_roots(data: RootData, pairings: Sequence[Rational]) -> list[Rational]:
    """Return the rational combination of the simple roots that has these pairings with the coroots."""
    scale = lcm(*(int(QQ(n).denominator()) for n in pairings))
    numerators, denominator = root_table.in_simple_roots(data, [int(scale * n) for n in pairings])
    return [QQ((n, scale * denominator)) for n in numerators]


def combination(
    basis: SageParent, labels: Sequence[Node], coefficients: Sequence[Rational], space: SageParent
) -> SageWeight:
    """Return the sum in ``space`` of each coefficient times ``basis[label]``."""
    if arithmetic_of(coefficients) is not None:
        return sum(entry * basis[label] for label, entry in zip(labels, coefficients))
    ring = space.base_ring()
    return space.linear_combination(
        (basis[label], ring(entry)) for label, entry in zip(labels, coefficients) if entry
    )


def weight_in(space: SageParent, data: CartanData, coefficients: Sequence[Rational]) -> SageWeight:
    """
    Return the weight in ``space`` with these coefficients of the fundamental weights.

    This undoes ``read_weight``.
    """
    return combination(space.fundamental_weights(), data.labels, coefficients, space)


@lru_cache(32)
def sage_roots(cartan_type: SageCartanType) -> Callable[[int], SageWeight]:
    """Return the function that takes a packed root to Sage's root lattice."""
    data = root_data(cartan_type)
    return lru_cache(4096)(lambda root: sage_vector(cartan_type, data.labels, data.coefficients(root)))


def sage_vector(
    cartan_type: SageCartanType, labels: Sequence[Node], coefficients: Sequence[int]
) -> SageWeight:
    """Return the element of Sage's root lattice with these coefficients."""
    lattice = cartan_type.root_system().root_lattice()
    terms = ((label, Integer(entry)) for label, entry in zip(labels, coefficients) if entry)
    return lattice.sum_of_terms(terms, distinct=True)
