"""PBW monomials, as both back ends of the algebra take and give them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..polynomials import Laurent
from ..words.reduced_words import Datum

# The factors of a PBW monomial: the places of its roots in increasing order, each with its exponent.
Monomial = tuple[tuple[int, int], ...]
# A monomial stands twice in a list of terms if its coefficient has both even and odd exponents.
Term = tuple[Monomial, Laurent]


class Step(NamedTuple):
    """
    A linear map that changes the exponents of a monomial at some places only.

    ``rule`` takes those exponents to a combination of others. With ``keeps_zeros``, the map fixes a monomial
    that has none of the places, and may be skipped.
    """

    places: tuple[int, ...]
    rule: Callable[[Datum], list[tuple[Datum, Laurent]]]
    keeps_zeros: bool = True


def monomial_of(datum: Sequence[int]) -> Monomial:
    return tuple([factor for factor in enumerate(datum) if factor[1]])


def exponents(monomial: Monomial, length: int) -> Datum:
    """Return the datum of a monomial, for a word of this length."""
    datum = [0] * length
    for place, power in monomial:
        datum[place] = power
    return tuple(datum)
