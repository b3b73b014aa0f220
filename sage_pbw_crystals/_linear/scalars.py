"""
Read the scalars that users give, and divide exactly in the base ring.

Sage's conversions would round a number, lift a residue or rename a variable without a word. So a scalar is
accepted only if it lies in the base ring, or is a fraction of two elements that do.
"""

from __future__ import annotations

from contextlib import suppress
from math import lcm

from sage.categories.rings import Rings
from sage.rings.fraction_field import FractionField_generic
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic
from sage.rings.rational_field import QQ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element, parent

from .._sage.types import SageElement, SageParent

FIELD_EXAMPLE = "try q=QQ(1), q=GF(2)(1) or q=QQ['q'].fraction_field().gen()"


def _outside(ring: SageParent, what: object) -> str:
    return f"{what} is not in the base ring, {ring}; quantum_group(q=...) and module(q=...) take other rings"


def as_fraction(ring: SageParent, given: object) -> tuple[SageElement, SageElement]:
    """Return a numerator and a denominator in the ring whose quotient is ``given``, or refuse it."""
    c = py_scalar_to_element(given)
    if hasattr(c, "pyobject") and c.is_numeric():  # a number in the symbolic ring
        c = py_scalar_to_element(c.pyobject())
    source = parent(c)
    if ring.has_coerce_map_from(source):
        with suppress(TypeError):  # Sage claims that Laurent polynomials lie in any field of fractions
            return ring(c), ring.one()
        raise TypeError(_outside(ring, repr(given)))
    if source is QQ or isinstance(c, FractionFieldElement):
        (a, b), (d, e) = as_fraction(ring, c.numerator()), as_fraction(ring, c.denominator())
        return a * e, b * d
    if isinstance(c, Element) and source in Rings().Commutative() and source.is_exact():
        if source.base_ring() is QQ and hasattr(c, "change_ring"):
            denominator = lcm(*(int(entry.denominator()) for entry in c.coefficients()))
            numerator, rest = as_fraction(ring, (c * denominator).change_ring(ZZ))
            return numerator, rest * denominator
        if source.characteristic() == ring.characteristic() and c in ring:
            return ring(c), ring.one()
    raise TypeError(_outside(ring, f"{given!r}, which lies in {source},"))


def has_one_variable(ring: SageParent) -> bool:
    """
    Return whether the ring consists of the Laurent polynomials or the rational functions in one variable.
    """
    if isinstance(ring, FractionField_generic):
        return isinstance(ring.ring().one(), Polynomial)
    return hasattr(ring.one(), "polynomial_construction")


def inverse(c: SageElement) -> SageElement | None:
    """Return the inverse of an element in its own ring, or ``None`` if it is not a unit."""
    ring = c.parent()
    if isinstance(ring, PolynomialQuotientRing_generic) and ring.base_ring() is ZZ:  # Sage cannot decide this
        divisor, factor, _ = c.lift().change_ring(QQ).xgcd(ring.modulus().change_ring(QQ))
        return ring(factor.change_ring(ZZ)) if divisor == 1 and factor.denominator() == 1 else None
    return ring(~c) if c and c.is_unit() else None


def quotient(p: SageElement, divisor: SageElement) -> SageElement:
    """Return ``p / divisor`` in the ring of ``p``, or refuse if it does not lie there."""
    ring = p.parent()
    if not divisor:
        raise ZeroDivisionError(f"division by zero in {ring}")
    if (reciprocal := inverse(divisor)) is not None:
        return p * reciprocal
    if ring.is_integral_domain() and (whole := p // divisor) * divisor == p:
        return ring(whole)
    raise ValueError(_outside(ring, f"({p})/({divisor})"))


def read_scalar(ring: SageParent, given: object) -> SageElement:
    """Return ``given`` as an element of the ring, or refuse it."""
    numerator, denominator = as_fraction(ring, given)
    return numerator if denominator.is_one() else quotient(numerator, denominator)
