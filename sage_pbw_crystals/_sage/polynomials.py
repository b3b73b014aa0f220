"""
Build Sage's polynomials over the integers in a way that Ctrl-C cannot freeze.

Given a list, Sage's constructor allocates memory at a moment when it lets Ctrl-C jump out. If that happens,
the allocator stays locked, and the process hangs for good. Given a polynomial of the library NTL, it does
not.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

from sage.rings.integer_ring import ZZ

from .types import SageElement, SageParent


@cache
def polynomial_ring() -> SageParent:
    """Return the ring of polynomials in q over the integers."""
    return ZZ["q"]


@cache
def _carrier() -> Callable[[list[int]], object]:
    """Return the class in which coefficients go to Sage: NTL's polynomial, or a list where NTL is missing."""
    try:
        from sage.libs.ntl.ntl_ZZX import ntl_ZZX
        from sage.rings.polynomial.polynomial_integer_dense_flint import Polynomial_integer_dense_flint
    except ImportError:
        return list
    return ntl_ZZX if polynomial_ring().element_class is Polynomial_integer_dense_flint else list


def integer_polynomial(entries: list[int]) -> SageElement:
    """Return the polynomial in q with these coefficients, from the constant term up."""
    ring = polynomial_ring()
    return ring.element_class(ring, _carrier()(entries))  # calling the ring would take several times as long
