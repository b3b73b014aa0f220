"""
Multiply and divide polynomials in several variables, with integer coefficients.

A monomial is one integer, with two bytes for the exponent of each variable. So monomials multiply as those
integers add. Every exponent must stay below 2^15.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from heapq import heapify, heappop, heappush
from struct import unpack

Exponents = tuple[int, ...]
Polynomial = dict[int, int]  # the coefficient of each monomial

_BITS = 16


def variable(k: int) -> int:
    """Return the monomial that is the variable number k."""
    return 1 << _BITS * k


def monomial_of(exponents: Iterable[int]) -> int:
    return sum(exponent << _BITS * k for k, exponent in enumerate(exponents))


def exponents_of(monomial: int, size: int) -> Exponents:
    """Return the exponents of a monomial in so many variables."""
    return unpack(f"<{size}H", monomial.to_bytes(2 * size, "little"))


def _go_on(terms: int) -> None:
    """Let a job go on, whatever its size."""


def times(left: Polynomial, right: Polynomial, watch: Callable[[int], None] = _go_on) -> Polynomial:
    """Return the product of two polynomials. ``watch`` is told now and then how many terms it has so far."""
    product: Polynomial = {}
    for first, a in right.items():
        for second, b in left.items():
            monomial = first + second
            product[monomial] = product.get(monomial, 0) + a * b
        watch(len(product))
    return product


def quotient(
    dividend: Polynomial, divisor: Polynomial, size: int, watch: Callable[[int], None] = _go_on
) -> Polynomial | None:
    """
    Return the quotient of two polynomials in so many variables, or ``None`` if there is a remainder.

    ``watch`` is as for ``times``.
    """
    top_bits = int.from_bytes(b"\x00\x80" * size, "little")
    leading = max(divisor)
    rest = dict(dividend)
    waiting = [-monomial for monomial in rest]
    heapify(waiting)
    found: Polynomial = {}
    while waiting:
        top = -heappop(waiting)
        if not rest[top]:
            continue
        watch(len(found))
        count, remainder = divmod(rest[top], divisor[leading])
        # Subtracting the exponents borrows from a top bit exactly where one of them is too small.
        if remainder or ((top | top_bits) - leading) & top_bits != top_bits:
            return None
        shift = top - leading
        found[shift] = count
        for monomial, coefficient in divisor.items():
            key = monomial + shift
            if key not in rest:
                rest[key] = 0
                heappush(waiting, -key)
            rest[key] -= count * coefficient
    return found
