"""
Read integers and sequences in whatever form users give them.

Each reader takes ``what``, the name by which its errors call the argument, such as "the depth".
"""

from __future__ import annotations

import numbers
from collections.abc import Iterable, Iterator, Mapping, Set
from contextlib import suppress
from itertools import islice
from typing import cast

from sage.rings.integer import Integer
from sage.structure.element import Element
from sage.structure.parent import Parent
from sage.structure.sage_object import SageObject

from .._core.frames import warn_the_caller
from .._core.limits import too_large
from .._core.stand_ins import arithmetic_of, expect_natural, is_stand_in
from .._sage.integers import error_about
from .._sage.text import brief
from .._sage.types import SageElement, SageOption
from .._unknowns.numbers import whole

MOST_ITEMS = 10**7  # in a sequence of no fixed length; the bound stops an endless iterator


def exact_integer(value: SageElement, what: str) -> int:
    """
    Return ``value`` as a Python integer. Whole rationals pass; floats, being inexact, do not.

    An unknown integer of a proof passes too, and stays unknown.
    """
    if type(value) is int:
        return value
    if type(value) is Integer:
        return int(value)
    if is_stand_in(value):
        number = whole(value)
        if number is None:
            raise ValueError(value)  # see error_about
        return cast(int, number)
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Rational):
        if value != int(value):  # type: ignore[call-overload]
            raise ValueError(f"{what} must be an integer, not the fraction {value}")
        return int(value)  # type: ignore[call-overload]
    raise TypeError(f"{what} must be an integer, not {value!r} of type {type(value).__name__}")


def natural_number(value: object, what: str) -> int:
    """Return ``value`` as a Python integer, or refuse it if it is negative."""
    number = exact_integer(value, what)
    if number < 0:
        raise error_about([number], lambda: f"{what} must be non-negative, not {Integer(number)!s}")
    if type(number) is not int:
        expect_natural(number)
    return number


def _is_truth_value(value: object) -> bool:
    """Return whether this is ``True``, ``False``, 1, 0 or ``None``, as Python, Sage or NumPy has them."""
    kind = type(value)
    if value is None or kind.__name__ in ("bool", "bool_"):
        return True
    return issubclass(kind, numbers.Integral) and value in (0, 1)


def read_flag(value: object, name: str) -> bool:
    """Return an argument that is true or false. Another object is read by ``bool``, with a warning."""
    flag = bool(value)
    if not _is_truth_value(value) and not is_stand_in(value):
        warn_the_caller(f"{brief(value)} is read as {name}={flag}; if you mean that, write it so")
    return flag


def read_depth(value: object) -> int | None:
    """Return the depth to which a crystal is taken, or ``None`` for all of it, which infinity means too."""
    return None if value is None or value == float("inf") else natural_number(value, "the depth")


def read_seconds(value: object) -> float:
    """Return a length of time, which may be infinite."""
    if value == float("inf"):
        return float("inf")
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"seconds must be a number, not {value!r}")
    if not float(value) > 0:
        raise ValueError(f"seconds must be positive, not {value}")
    return float(value)


def _is_only_its_entries(value: SageObject) -> bool:
    """
    Return whether one of Sage's objects stands for nothing but the sequence of its entries, as a vector does.

    A root, a polynomial and a tableau can be iterated too, and must not be taken for such a sequence.
    """
    from sage.combinat.composition import Composition
    from sage.combinat.integer_vector import IntegerVector
    from sage.modules.free_module_element import FreeModuleElement
    from sage.sets.cartesian_product import CartesianProduct
    from sage.sets.family import TrivialFamily
    from sage.sets.finite_enumerated_set import FiniteEnumeratedSet
    from sage.sets.integer_range import IntegerRange

    vectors = FreeModuleElement, IntegerVector, Composition, CartesianProduct.Element
    is_point = hasattr(value, "is_vertex") and hasattr(value, "vector")  # polyhedra may not be installed
    return is_point or isinstance(value, (list, *vectors, FiniteEnumeratedSet, IntegerRange, TrivialFamily))


def is_sequence(values: object) -> bool:
    """
    Return whether an object may be read as a sequence, provided that it can be iterated.

    A set or a dictionary may not, since its order means nothing.
    """
    if isinstance(values, SageObject):
        return _is_only_its_entries(values)
    return not isinstance(values, (Mapping, Set))


def ordered(values: object, what: str) -> Iterator[SageElement]:
    """Iterate over ``values``, which must come in a definite order. All sequences pass through here."""
    if is_sequence(values):
        with suppress(TypeError):
            return iter(values)  # type: ignore[call-overload]
    found = f"an element of {values.parent()}" if isinstance(values, Element) else type(values).__name__
    raise TypeError(f"{what} must be a sequence, such as a list, not {found}")


def members(values: SageOption, what: str) -> Iterator[SageElement]:
    """Iterate over a sequence or a set, for an argument whose order does not matter."""
    is_set = isinstance(values, (Set, Mapping, Parent)) and isinstance(values, Iterable)
    return iter(values) if is_set else ordered(values, what)


def bounded(items: Iterable[SageElement], what: str, advice: str | None = None) -> Iterator[SageElement]:
    """Yield the items, and refuse them once there are more than ``MOST_ITEMS``."""
    for count, item in enumerate(items):
        if count == MOST_ITEMS:
            raise too_large(f"there are over {MOST_ITEMS} {what}", advice)
        yield item


def of_length(values: object, length: int, what: str) -> list[SageElement]:
    """Return a list of exactly ``length`` values, or refuse. An endless iterator is not run to its end."""
    entries = list(islice(ordered(values, what), length + 1))
    if len(entries) != length:
        found = "more" if len(entries) > length else len(entries)
        raise ValueError(f"{what} has the wrong length: it needs {length} entries, and has {found}")
    return entries


def natural_numbers(values: object, length: int, what: str) -> tuple[int, ...]:
    """Return a sequence of exactly ``length`` non-negative integers as a tuple, or refuse it."""
    entry = f"each entry of {what}"
    listed = of_length(values, length, what)
    arithmetic = arithmetic_of(listed)
    if arithmetic is not None:  # one test for all entries spares a proof many cases
        integers = tuple(exact_integer(value, entry) for value in listed)
        if not arithmetic.any_negative(integers):
            for number in integers:
                arithmetic.expect_natural(number)
            return integers
    return tuple(natural_number(value, entry) for value in listed)
