"""
The rank 2 transition maps with (+, min) replaced by (x, +), acting on Laurent polynomials.

Each new coordinate is a monomial times powers of one or two polynomials. Substituting them into the
polynomials that we meet leaves no denominator but a monomial, so exact division is all that is needed.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from operator import add, le, mul, sub

Exponents = tuple[int, ...]
Polynomial = dict[Exponents, int]
Terms = tuple[tuple[Exponents, int], ...]

# For each length of move: its polynomials, and for each new coordinate the exponents of the old coordinates
# and of those polynomials.
_LIFTS: dict[int, tuple[list[Polynomial], list[tuple[Exponents, Exponents]]]] = {
    3: (
        [{(1, 0, 0): 1, (0, 0, 1): 1}],
        [((1, 1, 0), (-1,)), ((0, 0, 0), (1,)), ((0, 1, 1), (-1,))],
    ),
    4: (
        [
            {(1, 1, 0, 0): 1, (1, 0, 0, 1): 1, (0, 0, 1, 1): 1},
            {(2, 1, 0, 0): 1, (2, 0, 0, 1): 1, (1, 0, 1, 1): 2, (0, 0, 2, 1): 1},
        ],
        [((1, 1, 1, 0), (-1, 0)), ((0, 0, 0, 0), (2, -1)), ((0, 0, 0, 0), (-1, 1)), ((0, 1, 2, 1), (0, -1))],
    ),
}
# G2 is never part of a larger diagram, so only its two simple roots' coordinates are asked for, and only
# once. Each is one linear form minus the least of some others: p and r of ``rank_two.six_term``.
_G2_ENDS = {
    0: ("112110", "112100 112001 110021 100121 001121"),
    5: ("013231", "323100 323001 320031 300231 003231 311121 310131 212121 211131"),
}


def _times(left: Polynomial, right: Polynomial) -> Polynomial:
    product: Counter[Exponents] = Counter()
    for first, a in left.items():
        for second, b in right.items():
            product[tuple(map(add, first, second))] += a * b
    return product


def _divided(dividend: Polynomial, divisor: Polynomial) -> Polynomial:
    """Return the exact quotient by a polynomial whose leading coefficient is 1."""
    rest, quotient, leading = dict(dividend), {}, max(divisor)
    floor = tuple(map(min, zip(*dividend)))
    while rest:
        top = max(rest)
        shift = tuple(map(sub, top, leading))
        if not all(map(le, floor, shift)):
            raise ArithmeticError("a lifted transition map left a denominator")
        quotient[shift] = count = rest[top]
        for exponents, factor in divisor.items():
            key = tuple(map(add, exponents, shift))
            rest[key] = rest.get(key, 0) - count * factor
            if not rest[key]:
                del rest[key]
    return quotient


def _combination(factors: Exponents, vectors: Iterable[Exponents]) -> Exponents:
    """Return the sum of the vectors, each times its factor."""
    return tuple(sum(map(mul, factors, column)) for column in zip(*vectors))


@lru_cache(20_000)
def pulled_back(terms: Terms) -> Terms:
    """Return a Laurent polynomial in the coordinates after a rank 2 move, written in those before it."""
    if len(terms[0][0]) == 6:
        ((exponents, _),) = terms
        numerator, minimum = _G2_ENDS[exponents.index(-1)]
        return tuple((tuple(int(a) - int(b) for a, b in zip(form, numerator)), 1) for form in minimum.split())
    polynomials, coordinates = _LIFTS[len(terms[0][0])]
    monomials, powers = zip(*coordinates)
    images = [(_combination(e, monomials), _combination(e, powers), count) for e, count in terms]
    denominators = [max(0, -min(column)) for column in zip(*(image[1] for image in images))]
    total: Counter[Exponents] = Counter()
    for monomial, image_powers, count in images:
        term = {monomial: count}
        for polynomial, power, extra in zip(polynomials, image_powers, denominators):
            for _ in range(power + extra):
                term = _times(term, polynomial)
        total.update(term)
    result: Polynomial = total
    for polynomial, power in zip(polynomials, denominators):
        for _ in range(power):
            result = _divided(result, polynomial)
    return tuple(result.items())
