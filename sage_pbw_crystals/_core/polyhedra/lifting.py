"""
The lifts of the rank 2 transition maps, from ``formulas/lifts.py``, acting on Laurent polynomials.

Each new coordinate is a monomial times powers of a few polynomials. Substituting them into the
polynomials that we meet leaves no denominator but a monomial, so exact division is all that is needed.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from functools import cache, lru_cache
from operator import mul

from ..formulas.hulls import without_midpoints
from ..formulas.lifts import LIFTS
from ..formulas.packed import Exponents, Polynomial, exponents_of, monomial_of, quotient, times
from ..formulas.products import Factors

Terms = tuple[tuple[Exponents, int], ...]

_ROOM_FOR_A_LIFT = 1000  # terms; that of G2 has the most, and needs fewer than 300
_OFFSET = 2**12  # is added to every exponent for a while, so that none is negative


@cache
def _factored_lift(length: int) -> tuple[list[Polynomial], list[tuple[Exponents, Exponents]]]:
    """
    Return the lift of the move of this length in factors.

    These are its polynomials, and for each new coordinate the exponents of the old ones and of the
    polynomials.
    """
    factors = Factors(length, _ROOM_FOR_A_LIFT)
    products = LIFTS[length](*factors.variables())
    numbers = sorted({k for product in products for k in product.powers if k >= length})
    coordinates = [
        (tuple(x.powers.get(k, 0) for k in range(length)), tuple(x.powers.get(k, 0) for k in numbers))
        for x in products
    ]
    polynomials = [{monomial_of(exponents): n for exponents, n in factors.terms(k)} for k in numbers]
    return polynomials, coordinates


def _combination(factors: Exponents, vectors: Iterable[Exponents]) -> Exponents:
    """Return the sum of the vectors, each times its factor."""
    return tuple(sum(map(mul, factors, column)) for column in zip(*vectors))


@lru_cache(20_000)
def pulled_back(terms: Terms) -> Terms:
    """Return a Laurent polynomial in the coordinates after a rank 2 move, written in those before it."""
    length = len(terms[0][0])
    polynomials, coordinates = _factored_lift(length)
    monomials, powers = zip(*coordinates)
    images = [(_combination(e, monomials), _combination(e, powers), count) for e, count in terms]
    denominators = [max(0, -min(column)) for column in zip(*(image[1] for image in images))]
    total: Counter[int] = Counter()
    for exponents, image_powers, count in images:
        term = {monomial_of(exponent + _OFFSET for exponent in exponents): count}
        for polynomial, power, extra in zip(polynomials, image_powers, denominators):
            for _ in range(power + extra):
                term = times(term, polynomial)
        total.update(term)
    numerator: Polynomial = total
    for polynomial, power in zip(polynomials, denominators):
        for _ in range(power):
            divided = quotient(numerator, polynomial, length)
            if divided is None:
                raise ArithmeticError("a lifted transition map left a denominator")
            numerator = divided
    result = {
        tuple(exponent - _OFFSET for exponent in exponents_of(monomial, length)): count
        for monomial, count in numerator.items()
    }
    if length == 6:  # no move follows one of G2, so the terms that cannot be the largest form may go
        return tuple((exponents, result[exponents]) for exponents in without_midpoints(list(result)))
    return tuple(result.items())
