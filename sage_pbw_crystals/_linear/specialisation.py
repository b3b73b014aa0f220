"""
A value of q in a commutative ring.

The core computes over Z[q, 1/q] only. To apply one of its linear maps over another ring, each coefficient
is split into a scalar and a Laurent polynomial. The map is applied once for each scalar, and q is then
given its value.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import cache, lru_cache
from itertools import accumulate, product, repeat
from math import lcm, prod
from operator import mul
from typing import TypeVar

from sage.categories.rings import Rings
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.finite_field_prime_modn import FiniteField_prime_modn
from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element

from .._core.limits import suppress_unless_too_large, too_large
from .._core.polynomials import Laurent
from .._core.sparse import summed
from .._sage.types import SageElement, SageParent
from .scalars import as_fraction, has_one_variable, inverse, quotient, read_scalar
from .vectors import Coefficients, from_core, laurent_ring, require_small_exponent, sage_polynomial

_Key = TypeVar("_Key")
# The same polynomials recur in a matrix. Remembering the values of more of them saves time, and takes memory.
_VALUES_KEPT = 4096
# A higher power of a number, or a dense polynomial of a higher degree, would fill the memory.
_LONGEST_POWER = 10**8
# So many powers of a unit are tried in turn. For a higher order Sage is asked, which not every ring allows.
_ORDERS_TRIED = 1000


class Scalars:
    """
    A unit q of an exact commutative ring. ``at(p)`` is the value at q of one of Sage's Laurent polynomials.
    """

    def __init__(self, q: SageElement) -> None:
        self.q, self.ring = q, q.parent()
        self._inverse: SageElement = inverse(q)
        self.is_default = self.ring is laurent_ring() and q == self.ring.gen()
        self._is_laurent = hasattr(q, "polynomial_construction")
        self.at = lru_cache(_VALUES_KEPT)(self._at)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Scalars) and self.ring == other.ring and self.q == other.q

    def __hash__(self) -> int:
        return hash(self.ring)

    def text(self) -> str:
        """Return the words that name this ring and q at the end of an object's name. The default has none."""
        return "" if self.is_default else f" over {self.ring} at q = {self.q}"

    def stored(self) -> tuple[object, ...]:
        """Return the fields that a pickle needs for q."""
        return () if self.is_default else (self.plain(self.q),)

    def plain(self, c: SageElement) -> object:
        """
        Return a scalar for a pickle.

        The usual rings are spelt in integers, as Sage's pickles need not open on another Sage.
        """
        if self.ring is QQ:
            return "fraction", int(c.numerator()), int(c.denominator())
        if isinstance(self.ring, FiniteField_prime_modn):
            return "residue", int(c), int(self.ring.order())
        return int(c) if self.ring is ZZ else c

    def _at(self, p: SageElement) -> SageElement:
        """Return the value at q of one of Sage's Laurent polynomials."""
        polynomial, low = p.polynomial_construction()
        return self.ring(polynomial(self.q)) * self.power(low)

    def of_core(self, p: Laurent) -> SageElement:
        """Return the value at q of one of the core's polynomials."""
        if self.q == 1:
            return self.ring(sum(p[1]))
        return from_core(p) if self.is_default else self.at(from_core(p))

    def power(self, n: int) -> SageElement:
        """
        Return q^n, or refuse a huge n for which Sage would wrap the exponent around or run out of memory.
        """
        if self.is_default:
            return sage_polynomial(n, [1])
        if abs(n) > _LONGEST_POWER and not (self.ring.characteristic() and self.ring.is_finite()):
            if order := self.order_of(self.q, _ORDERS_TRIED):
                n %= order
            elif self._is_laurent:
                require_small_exponent(n * self.q.degree())
            else:
                raise too_large(f"the answer involves q^{ZZ(n)!s}, which {self.ring} cannot hold")
        return (self.q if n >= 0 else self._inverse) ** ZZ(abs(n))

    def require_small_exponents(self, values: Iterable[SageElement]) -> None:
        """
        Refuse values with huge exponents. If this follows each product, no wrapped exponent goes unseen.
        """
        for p in values if self._is_laurent else ():
            if p:
                require_small_exponent(p.degree())

    def order_of(self, unit: SageElement, most: int) -> int | None:
        """Return the multiplicative order of a unit, or ``None`` if it is above ``most``."""
        if most > _ORDERS_TRIED:
            with suppress(ArithmeticError, NotImplementedError):
                return int(order) if (order := unit.multiplicative_order()) <= most else None
            is_function = self._is_laurent or isinstance(self.ring, FractionField_generic)
            if is_function and unit not in self.ring.base_ring():
                return None
        return next((n for n, p in enumerate(accumulate(repeat(unit, most), mul), 1) if p == 1), None)

    def first_zero_integer(self, d: int, most: int) -> int | None:
        """Return the least n with [n] = 0 in q^d, or ``None`` if it is above ``most``. This needs a field."""
        step = self.q ** (2 * d)
        n = int(self.ring.characteristic()) if step == 1 else self.order_of(step, most)
        return n if n and n <= most else None

    def _split(self, c: SageElement) -> tuple[SageElement, SageElement]:
        """
        Return a scalar and a Laurent polynomial whose product at q is c, with a scalar that many c are
        likely to share.
        """
        # To compare such a polynomial, Sage would write out all its exponents.
        if self._is_laurent and abs(c.degree()) > _LONGEST_POWER:
            return c, laurent_ring().one()
        with suppress(TypeError):
            numerator, denominator = as_fraction(laurent_ring(), c)
            scalar = inverse(self.at(denominator))
            if scalar is not None and scalar * self.at(numerator) == c:
                return scalar, numerator
        return c, laurent_ring().one()

    def _parts(self, x: Coefficients) -> Iterable[tuple[SageElement, Coefficients]]:
        """Return pairs of a scalar and a vector over Z[q, 1/q], whose products add up to ``x``."""
        parts: dict[SageElement, Coefficients] = {}
        for b, c in x.items():
            scalar, p = self._split(c)
            parts.setdefault(scalar, {})[b] = p
        return parts.items()

    def extend(
        self,
        job: Callable[..., dict[_Key, SageElement]],
        *arguments: Coefficients,
        twist: Callable[[SageElement], SageElement] | None = None,
    ) -> dict[_Key, SageElement]:
        """
        Return ``job(*arguments)`` over this ring.

        The job is linear in each over Z[q, 1/q], or semilinear for ``twist``.
        """
        if self.is_default:
            return job(*arguments)

        def terms() -> Iterator[tuple[_Key, SageElement]]:
            for choice in product(*map(self._parts, arguments)):
                scalar = prod((scalar for scalar, _ in choice), start=self.ring.one())
                scalar = scalar if twist is None else twist(scalar)
                yield from ((key, scalar * self.at(p)) for key, p in job(*(x for _, x in choice)).items())

        total = summed(terms())
        self.require_small_exponents(total.values())
        return total

    def extends(self, source: Scalars) -> bool:
        """
        Return whether Sage has a canonical map from the ring of ``source`` to ours that takes its q to ours.
        """
        with suppress(TypeError):
            return self.ring.has_coerce_map_from(source.ring) and read_scalar(self.ring, source.q) == self.q
        return False

    def specialised(self, x: Coefficients, source: Scalars) -> Coefficients:
        """Return coefficients over ``source`` in our ring, under the map that takes its q to ours."""
        if self == source:
            return x
        if self.extends(source):
            image = self.ring
        elif source.is_default:
            image = self.at
        elif source.is_variable():
            image = self._substituted
        else:
            raise ValueError(
                f"q = {source.q} in {source.ring} cannot be sent to {self.q} in {self.ring}: "
                "start from the default ring, or from one where q is the variable"
            )
        return {b: value for b, c in x.items() if (value := image(c))}

    def reads_otherwise(self, x: Coefficients, source: Scalars) -> bool:
        """
        Return whether some coefficient over ``source`` is also a scalar here, other than what it
        specialises to.
        """
        if self == source or self.extends(source):
            return False
        specialised = self.specialised(x, source)
        for b, c in x.items():
            with suppress_unless_too_large(TypeError, ValueError):
                if read_scalar(self.ring, c) != specialised.get(b, 0):
                    return True
        return False

    def is_variable(self) -> bool:
        """Return whether the ring consists of the Laurent polynomials or the rational functions in q."""
        return has_one_variable(self.ring) and self.ring.gen() == self.q

    def _substituted(self, c: SageElement) -> SageElement:
        """Return the value at q of a Laurent polynomial or a rational function over any ring."""
        if isinstance(c.parent(), FractionField_generic):
            top, bottom = c.numerator(), c.denominator()
            if top.base_ring() is QQ:  # its denominator is monic, which can leave fractions in both
                scale = lcm(int(top.denominator()), int(bottom.denominator()))
                top, bottom = scale * top, scale * bottom
            return quotient(self._substituted(top), self._substituted(bottom))
        terms = (read_scalar(self.ring, a) * self.q**n for n, a in c.dict().items())
        return self.ring(sum(terms))


def restored_scalar(stored: SageElement) -> SageElement:
    """Return the scalar that ``Scalars.plain`` has spelt."""
    if not isinstance(stored, tuple):
        return stored
    kind, n, m = stored
    return QQ((n, m)) if kind == "fraction" else GF(m)(n)


@cache
def default_scalars() -> Scalars:
    return Scalars(laurent_ring().gen())


def _short_name(ring: SageParent) -> str:
    if isinstance(ring, FiniteField):
        return f"GF({ring.order()})"
    return "QQ" if ring is QQ else "ZZ" if ring is ZZ else "ring"


def read_q(given: object) -> Scalars:
    """Return the scalars for a value of q that a user gives, or the default ones for ``None``."""
    if given is None:
        return default_scalars()
    q = None if isinstance(given, bool) else py_scalar_to_element(given)
    if q in Rings():
        raise TypeError(f"q must be an element of a ring, and not the ring: try q={_short_name(q)}(1)")
    if not isinstance(q, Element) or q.parent() not in Rings().Commutative():
        raise TypeError(f"q must be a unit of a commutative ring, not {given!r}")
    if not q.parent().is_exact():
        raise TypeError(f"q must lie in an exact ring, and {q.parent()} is not one")
    if inverse(q) is None:
        raise ValueError(
            f"q must be a unit of its ring, and {q} is none in {q.parent()}; the fraction field may serve"
        )
    return Scalars(q)
