"""Read the values at which a piecewise linear map, or its birational lift, is taken."""

from __future__ import annotations

import numbers
from math import lcm

from sage.categories.integral_domains import IntegralDomains
from sage.rings.integer_ring import ZZ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Expression, get_coercion_model, parent

from .._core.stand_ins import is_stand_in
from .._sage.types import SageElement
from .arguments import exact_integer, of_length

_WHAT = "the list of values"


def _listed(values: object, length: int) -> list[SageElement]:
    is_one_number = length == 1 and issubclass(type(values), numbers.Number)
    return [values] if is_one_number else of_length(values, length, _WHAT)


def read_rationals(values: object, length: int) -> tuple[list[int], int]:
    """
    Return so many rationals as integers, and a common denominator. Unknowns of a proof must be integers.
    """
    listed = _listed(values, length)
    fractions = []
    for value in listed:
        if is_stand_in(value) or isinstance(value, numbers.Integral):
            fractions.append((exact_integer(value, "each value"), 1))
        elif isinstance(value, numbers.Rational):
            fractions.append(tuple(map(int, value.as_integer_ratio())))  # type: ignore[attr-defined, arg-type]
        else:
            raise TypeError(
                f"each value must be an integer or a rational, not {value!r} of type {type(value).__name__}"
            )
    common = lcm(*(denominator for _, denominator in fractions))
    return [numerator * (common // denominator) for numerator, denominator in fractions], common


def read_field_elements(values: object, length: int) -> list[SageElement]:
    """Return so many values as elements of one field, which is exact or Sage's symbolic ring."""
    listed = list(map(py_scalar_to_element, _listed(values, length)))
    try:
        ring = get_coercion_model().common_parent(ZZ, *listed)
    except TypeError:
        rings = ", ".join(sorted({str(parent(value)) for value in listed}))
        raise TypeError(f"the values must lie in one field, and they lie in {rings}") from None
    for value in listed:
        if not isinstance(value, Expression):
            if parent(value) not in IntegralDomains():
                raise TypeError(f"each value must lie in a field, and {value!r} lies in {parent(value)}")
            if not parent(value).is_exact():
                raise TypeError(f"each value must be exact, and {value!r} lies in {parent(value)}")
    return list(map(ring.fraction_field(), listed))
