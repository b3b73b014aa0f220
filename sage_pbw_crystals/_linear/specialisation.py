"""
A value of q in a commutative ring.

Everything is computed over Z[q, 1/q]. A map that is linear over that ring extends to any other one.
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

from .._core.polynomials import Laurent
from .._core.sparse import summed
from .._sage.types import SageElement, SageParent
from .scalars import as_fraction, has_one_variable, inverse, quotient, read_scalar
from .vectors import Coefficients, from_core, laurent_ring, require_small_exponent, sage_polynomial

_Key = TypeVar("_Key")
_VALUES_KEPT = 4096
_LONGEST_POWER = 10**8  # of a number or a dense polynomial
_ORDERS_TRIED = 1000  # one by one, before Sage is asked


class Scalars:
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
        return "" if self.is_default else f" over {self.ring} at q = {self.q}"

    def stored(self) -> tuple[object, ...]:
        """The fields that a pickle needs for q."""
        return () if self.is_default else (self.plain(self.q),)

    def plain(self, c: SageElement) -> object:
        """Sage's own pickles of a ring need not open on another Sage, so the usual rings are spelt out."""
        if self.ring is QQ:
            return "fraction", int(c.numerator()), int(c.denominator())
        if isinstance(self.ring, FiniteField_prime_modn):
            return "residue", int(c), int(self.ring.order())
        return int(c) if self.ring is ZZ else c

    def _at(self, p: SageElement) -> SageElement:
        """The value of a Laurent polynomial."""
        polynomial, low = p.polynomial_construction()
        return self.ring(polynomial(self.q)) * self.power(low)

    def of_core(self, p: Laurent) -> SageElement:
        if self.q == 1:
            return self.ring(sum(p[1]))
        return from_core(p) if self.is_default else self.at(from_core(p))

    def power(self, n: int) -> SageElement:
        """q^n. For a huge n, Sage would wrap the exponent around, or run out of memory."""
        if self.is_default:
            return sage_polynomial(n, [1])
        if abs(n) > _LONGEST_POWER and not (self.ring.characteristic() and self.ring.is_finite()):
            if order := self.order_of(self.q, _ORDERS_TRIED):
                n %= order
            elif self._is_laurent:
                require_small_exponent(n * self.q.degree())
            else:
                raise ValueError(f"the answer involves q^{ZZ(n)}, which {self.ring} cannot hold")
        return (self.q if n >= 0 else self._inverse) ** ZZ(abs(n))

    def require_small_exponents(self, values: Iterable[SageElement]) -> None:
        """Checked after each product, this shows every wrap of an exponent."""
        for p in values if self._is_laurent else ():
            if p:
                require_small_exponent(p.degree())

    def order_of(self, unit: SageElement, most: int) -> int | None:
        """The multiplicative order, if it is at most ``most``."""
        if most > _ORDERS_TRIED:
            with suppress(ArithmeticError, NotImplementedError):
                return int(order) if (order := unit.multiplicative_order()) <= most else None
            is_function = self._is_laurent or isinstance(self.ring, FractionField_generic)
            if is_function and unit not in self.ring.base_ring():
                return None
        return next((n for n, p in enumerate(accumulate(repeat(unit, most), mul), 1) if p == 1), None)

    def first_zero_integer(self, d: int, most: int) -> int | None:
        """The least n with [n] = 0 in q^d, if it is at most ``most``. This needs a field."""
        step = self.q ** (2 * d)
        n = int(self.ring.characteristic()) if step == 1 else self.order_of(step, most)
        return n if n and n <= most else None

    def _split(self, c: SageElement) -> tuple[SageElement, SageElement]:
        """Write c as a scalar times a Laurent polynomial, with as few different scalars as is easy."""
        if (
            self._is_laurent and abs(c.degree()) > _LONGEST_POWER
        ):  # Sage would write out all the exponents to compare it
            return c, laurent_ring().one()
        with suppress(TypeError):
            numerator, denominator = as_fraction(laurent_ring(), c)
            scalar = inverse(self.at(denominator))
            if scalar is not None and scalar * self.at(numerator) == c:
                return scalar, numerator
        return c, laurent_ring().one()

    def _parts(self, x: Coefficients) -> Iterable[tuple[SageElement, Coefficients]]:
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
        """Apply a job that is linear in each argument over Z[q, 1/q], or semilinear for the ``twist``."""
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
        """Whether Sage has a canonical map from that ring, and it takes q to q."""
        with suppress(TypeError):
            return self.ring.has_coerce_map_from(source.ring) and read_scalar(self.ring, source.q) == self.q
        return False

    def specialised(self, x: Coefficients, source: Scalars) -> Coefficients:
        """Send coefficients over ``source`` here, and its q to ours."""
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
        """Whether some coefficient is a scalar here too, and not the one that it specialises to."""
        if self == source or self.extends(source):
            return False
        specialised = self.specialised(x, source)
        for b, c in x.items():
            with suppress(TypeError, ValueError):
                if read_scalar(self.ring, c) != specialised.get(b, 0):
                    return True
        return False

    def is_variable(self) -> bool:
        """Whether the ring consists of the Laurent polynomials or the rational functions in q."""
        return has_one_variable(self.ring) and self.ring.gen() == self.q

    def _substituted(self, c: SageElement) -> SageElement:
        if isinstance(c.parent(), FractionField_generic):
            top, bottom = c.numerator(), c.denominator()
            if top.base_ring() is QQ:  # its denominator is monic, which can leave fractions in both
                scale = lcm(int(top.denominator()), int(bottom.denominator()))
                top, bottom = scale * top, scale * bottom
            return quotient(self._substituted(top), self._substituted(bottom))
        terms = (read_scalar(self.ring, a) * self.q**n for n, a in c.dict().items())
        return self.ring(sum(terms))


def restored_scalar(stored: SageElement) -> SageElement:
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
