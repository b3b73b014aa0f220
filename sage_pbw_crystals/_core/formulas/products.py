"""
Subtraction-free rational functions, kept as products of powers of polynomials.

Multiplying and dividing only changes powers. To add two products, their common factor is taken out, and the
rest is expanded and divided by the polynomials that have been met so far. In a chain of braid moves that
finds the factors which cancel, so no greatest common divisor is needed. A factor that is missed only makes a
formula longer.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from math import gcd, lcm
from random import Random
from typing import NamedTuple

from ..limits import past_limit
from ..sparse import summed
from .packed import Exponents, Polynomial, exponents_of, quotient, times, variable

# A product of polynomials has far fewer terms than pairs of terms, though hardly by more than this factor.
_PAIRS_PER_TERM = 40
# In a high rank a monomial takes much memory, so each so many variables make it count as one more term.
_VARIABLES_PER_TERM = 256


class _Factor(NamedTuple):
    """
    A variable or a polynomial. Its variables, as bits, and its value at one point rule out most divisors.
    """

    terms: Polynomial
    variables: int
    value: int


class Factors:
    """
    The variables, and after them the polynomials met so far, which products refer to by number.

    ``limit`` is ``form_limit``, and bounds the terms of all of them together. ``tick`` is called often.
    """

    def __init__(self, size: int, limit: int, tick: Callable[[], None] = lambda: None) -> None:
        self.size = size
        self._limit = limit
        self._tick = tick
        self._terms_held = 0
        rng = Random(0)
        self._factors = [_Factor({variable(k): 1}, 1 << k, rng.getrandbits(32)) for k in range(size)]

    def variables(self) -> list[Product]:
        return [Product(self, Fraction(1), {k: 1}) for k in range(self.size)]

    def terms(self, number: int) -> Iterator[tuple[Exponents, int]]:
        """Yield the exponents and the coefficient of each term of a factor."""
        for monomial, coefficient in self._factors[number].terms.items():
            yield exponents_of(monomial, self.size), coefficient

    def _require_room(self, terms: int) -> None:
        """Refuse the job unless the limit has room for so many more terms."""
        needed = (self._terms_held + terms) * (1 + self.size // _VARIABLES_PER_TERM)
        if needed > self._limit:
            what = "the formulas need more linear forms than form_limit allows"
            raise past_limit(what, "form_limit", needed, is_sure=False)

    def _watch_product(self, terms: int) -> None:
        self._tick()
        self._require_room(terms // 4)  # a sum often loses most of its terms to a division

    def _times(self, left: Polynomial, right: Polynomial) -> Polynomial:
        self._require_room(len(left) * len(right) // _PAIRS_PER_TERM)
        return times(left, right, self._watch_product)

    def _expanded(self, coefficient: int, powers: dict[int, int]) -> _Factor:
        """Return a product of positive powers of factors, multiplied out."""
        terms = {0: coefficient}
        variables = 0
        value = coefficient
        for number in sorted(powers, key=lambda k: len(self._factors[k].terms)):
            factor = self._factors[number]
            variables |= factor.variables
            value *= factor.value ** powers[number]
            for _ in range(powers[number]):
                terms = self._times(terms, factor.terms)
        return _Factor(terms, variables, value)

    def sum_of(self, *summands: tuple[int, dict[int, int]]) -> Product:
        """Return a sum of products with no common factor. Each is an integer, and some positive powers."""
        expanded = [self._expanded(*summand) for summand in summands]
        terms = summed(term for x in expanded for term in x.terms.items())
        content = gcd(*terms.values())
        terms = {monomial: coefficient // content for monomial, coefficient in terms.items()}
        value = sum(x.value for x in expanded) // content
        variables = 0
        for x in expanded:
            variables |= x.variables
        powers: dict[int, int] = {}
        for number in range(self.size, len(self._factors)):
            factor = self._factors[number]
            while factor.variables | variables == variables and value % factor.value == 0:
                divided = quotient(terms, factor.terms, self.size, lambda _: self._tick())
                if divided is None:
                    break
                terms = divided
                value //= factor.value
                powers[number] = powers.get(number, 0) + 1
        if len(terms) > 1:
            self._require_room(len(terms))
            self._terms_held += len(terms)
            powers[len(self._factors)] = 1
            self._factors.append(_Factor(terms, self._variables_in(terms), value))
        return Product(self, Fraction(content), powers)

    def _variables_in(self, terms: Polynomial) -> int:
        """Return the integer with a bit for each variable that occurs in a polynomial."""
        union = 0
        for monomial in terms:
            union |= monomial
        return sum(1 << k for k, exponent in enumerate(exponents_of(union, self.size)) if exponent)


class Product:
    """A positive rational times a product of powers of factors, which ``powers`` has by their numbers."""

    def __init__(self, factors: Factors, coefficient: Fraction, powers: dict[int, int]) -> None:
        self._factors = factors
        self._coefficient = coefficient
        self.powers = powers

    def __mul__(self, other: Product) -> Product:
        powers = summed([*self.powers.items(), *other.powers.items()])
        return Product(self._factors, self._coefficient * other._coefficient, powers)

    def __rmul__(self, number: int) -> Product:
        return Product(self._factors, number * self._coefficient, self.powers)

    def __pow__(self, exponent: int) -> Product:
        powers = {number: exponent * power for number, power in self.powers.items()}
        return Product(self._factors, self._coefficient**exponent, powers)

    def __truediv__(self, other: Product) -> Product:
        return self * other**-1

    def __add__(self, other: Product) -> Product:
        numbers = self.powers.keys() | other.powers.keys()
        shared = summed((k, min(self.powers.get(k, 0), other.powers.get(k, 0))) for k in numbers)
        denominator = lcm(self._coefficient.denominator, other._coefficient.denominator)
        common = Product(self._factors, Fraction(1, denominator), shared)
        rests = [self / common, other / common]
        return common * self._factors.sum_of(*[(int(x._coefficient), x.powers) for x in rests])
