"""
Choose the involution of the base ring that the bar involution uses.

It must invert q. Most rings have several that do, or none, so only a standard one is taken and all
else is refused.
"""

from __future__ import annotations

from collections.abc import Callable
from operator import methodcaller

from sage.categories.function_fields import FunctionFields
from sage.rings import abc
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic

from .._sage.types import SageElement, SageParent
from .scalars import has_one_variable, inverse

Involution = Callable[[SageElement], SageElement]


def _universal_cyclotomic_class() -> type:
    """Return Sage's abstract class for that field. Sage 9.5 has only the field's own, which loads GAP."""
    if hasattr(abc, "UniversalCyclotomicField"):
        return abc.UniversalCyclotomicField
    from sage.rings.universal_cyclotomic_field import UniversalCyclotomicField

    return UniversalCyclotomicField


def _has_complex_conjugation(ring: SageParent) -> bool:
    field = ring.number_field() if isinstance(ring, abc.Order) else ring
    if isinstance(field, (abc.AlgebraicField, _universal_cyclotomic_class())):
        return True
    return hasattr(field, "is_CM") and field.is_CM()


def _standard(q: SageElement) -> Involution | None:
    """
    Return the standard involution of the ring of q, or ``None`` if it has none. It may fail to invert q.
    """
    ring = q.parent()
    if q * q == 1:
        return lambda c: c
    if isinstance(ring, FiniteField):
        return None if ring.degree() % 2 else lambda c: c ** ring.order().isqrt()
    if has_one_variable(ring):
        return lambda c: ring(c(~ring.gen()))
    if ring in FunctionFields() and ring.base_field() is ring:
        return ring.hom(~ring.gen())
    is_quotient = isinstance(ring, PolynomialQuotientRing_generic)
    if (is_quotient or hasattr(ring, "relative_polynomial")) and ring.gen() == q:
        equation, image = ring.modulus() if is_quotient else ring.relative_polynomial(), inverse(q)
        if not equation(image):
            return lambda c: ring(equation.parent()(c.list())(image))
    return methodcaller("conjugate") if _has_complex_conjugation(ring) else None


def bar_involution(q: SageElement) -> Involution:
    """Return the standard involution of the ring of q, or refuse unless there is one and it inverts q."""
    ring, involution = q.parent(), _standard(q)
    if involution is None or involution(q) * q != 1:
        raise ValueError(
            f"bar needs an involution of {ring} that inverts q = {q}, and it has no standard one that does: "
            "apply bar over the default ring, and then subs(q=...)"
        )
    return lambda c: ring(involution(c))
