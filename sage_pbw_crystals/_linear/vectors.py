"""Convert elements of the algebra between Sage's dictionaries of coefficients and the core's terms."""

from __future__ import annotations

from functools import cache
from struct import calcsize

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from .._core.limits import too_large
from .._core.polynomials import Laurent, trimmed
from .._core.quantum.exact import Ring, Vector
from .._core.quantum.monomials import Monomial, Term, exponents, monomial_of
from .._sage.access import CrystalHolder, StateHolder, datum_of, engine_of, factory_of
from .._sage.polynomials import integer_polynomial
from .._sage.types import SageElement, SageParent

Coefficients = dict[SageElement, SageElement]  # by the indices of a basis
# Sage keeps an exponent in a C long, where a sum of two up to this size wraps, if at all, to a larger one.
_LARGEST_EXPONENT = 2 ** (8 * calcsize("l") - 2)


@cache
def laurent_ring() -> SageParent:
    from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing

    return LaurentPolynomialRing(ZZ, "q")


def plain_polynomial(p: SageElement) -> tuple[int, tuple[int, ...]]:
    """Return the lowest exponent of a Laurent polynomial, and all its coefficients from there on."""
    polynomial, low = p.polynomial_construction()
    return int(low), tuple(map(int, polynomial.list()))


def require_small_exponent(n: int) -> None:
    if abs(n) > _LARGEST_EXPONENT:
        raise too_large(f"the answer involves q^{Integer(n)!s} or more, which Sage's polynomials cannot hold")


def sage_polynomial(low: int, entries: list[int]) -> SageElement:
    """Return the Laurent polynomial with these coefficients, from the exponent ``low`` on."""
    require_small_exponent(low)
    ring = laurent_ring()
    return ring.element_class(ring, integer_polynomial(entries), low)  # calling the ring is far slower


def from_core(p: Laurent) -> SageElement:
    """Return one of the core's polynomials, which skip every other exponent, as Sage's."""
    entries = [0] * (2 * len(p[1]) - 1)
    entries[::2] = p[1]
    return sage_polynomial(p[0], entries)


def read_terms(coefficients: Coefficients) -> list[Term]:
    """Return the core's terms for some coefficients, with the even and the odd part of each apart."""
    terms = []
    for b, p in coefficients.items():
        monomial, (low, entries) = monomial_of(datum_of(b)), plain_polynomial(p)
        parts = (trimmed(low + parity, entries[parity::2]) for parity in (0, 1))
        terms += [(monomial, part) for part in parts if part[1]]
    return terms


class Exporter:
    """
    Turns the core's vectors into Sage's.

    A ring must keep to one exporter, as it remembers what that has built.
    """

    def __init__(self, crystal: CrystalHolder) -> None:
        self._factory, self._engine = factory_of(crystal), engine_of(crystal)

    def _element(self, monomial: Monomial) -> StateHolder:
        return self._factory.wrap(self._engine.layout.pack(exponents(monomial, len(self._engine.word.roots))))

    def coefficients(self, ring: Ring, vector: Vector) -> dict[SageElement, SageElement]:
        return ring.export(vector, self._element, from_core)
