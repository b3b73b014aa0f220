"""Read integers and sequences in whatever form users give them."""

from __future__ import annotations

import numbers
from collections.abc import Iterator, Mapping, Set
from itertools import islice

from .._sage.types import SageElement


def exact_integer(value: object, what: str) -> int:
    """Return ``value`` as a Python integer. Whole rationals pass; floats, being inexact, do not."""
    if type(value) is int:
        return value
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Rational):
        if value != int(value):  # type: ignore[call-overload]
            raise ValueError(f"{what} must be an integer, not the fraction {value}")
        return int(value)  # type: ignore[call-overload]
    raise TypeError(f"{what} must be an integer, not {value!r} of type {type(value).__name__}")


def natural_number(value: object, what: str) -> int:
    number = exact_integer(value, what)
    if number < 0:
        raise ValueError(f"{what} must be non-negative, not {value}")
    return number


def ordered(values: object, what: str) -> Iterator[SageElement]:
    """Iterate over ``values``, which must come in a definite order."""
    if not isinstance(values, (Mapping, Set)):
        try:
            return iter(values)  # type: ignore[call-overload]
        except TypeError:
            pass
    raise TypeError(f"{what} must be a sequence, such as a list, not {type(values).__name__}")


def of_length(values: object, length: int, what: str) -> list[SageElement]:
    """List exactly ``length`` values, without running an endless iterator to its end."""
    entries = list(islice(ordered(values, what), length + 1))
    if len(entries) != length:
        found = "more" if len(entries) > length else len(entries)
        raise ValueError(f"{what} has the wrong length: it needs {length} entries, and has {found}")
    return entries


def natural_numbers(values: object, length: int, what: str) -> tuple[int, ...]:
    entry = f"each entry of {what}"
    return tuple(natural_number(value, entry) for value in of_length(values, length, what))
