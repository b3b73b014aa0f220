"""
The rank 2 transition maps as subtraction-free rational maps [BZ2001]_.

Replacing product, quotient and sum by sum, difference and minimum turns each into its formula in
``operators/rank_two.py``. Entries are indexed by root, as they are there. A lift relates the two
factorisations x_i(t_1) x_j(t_2) ... of one element of the Langlands dual group.

The entries may lie in any field, or be the products of ``products.py``.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

Entries = tuple[Any, ...]


def three_term(a: Any, b: Any, c: Any) -> Entries:
    """Return the coordinates of type A2 for the other convex order."""
    s = a + c
    return a * b / s, s, b * c / s


def four_term(a: Any, b: Any, c: Any, d: Any) -> Entries:
    """Return the coordinates of type B2 for the other convex order."""
    p = a * b + d * (a + c)
    q = a**2 * b + d * (a + c) ** 2
    return a * b * c / p, p**2 / q, q / p, b * c**2 * d / q


def six_term(a: Any, b: Any, c: Any, d: Any, e: Any, f: Any) -> Entries:
    """Return the coordinates of type G2 for the other convex order."""
    u = a * b * (c + e) ** 2 + (a + c) * d * e**2
    t = d * e**2 * f * (3 * c * (a + c + e) + 2 * a * e)
    head = c**3 * d + (c + e) ** 3 * f
    tail = d**2 * e**3 * f
    p = a * b * c**2 * d + u * f
    q = (
        (a * b) ** 2 * head
        + (a + c) ** 2 * tail
        + a * b * d * e**2 * f * (3 * a * c + 2 * (c**2 + c * e + a * e))
    )
    r = a**3 * b**2 * head + (a + c) ** 3 * tail + a**2 * b * t
    s = (a * b) ** 2 * c**3 * d * (a * b * (head + (c + e) ** 3 * f) + t) + f**2 * u**3
    return (
        a * b * c**2 * d * e / p,
        p**3 / s,
        s / (p * q),
        q**3 / (r * s),
        r / q,
        b * c**3 * d**2 * e**3 * f / r,
    )


LIFTS: dict[int, Callable[..., Entries]] = {3: three_term, 4: four_term, 6: six_term}
