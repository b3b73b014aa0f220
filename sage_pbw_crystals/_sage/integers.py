"""
The one place where a number from the core becomes one of Sage's.

In a proof the number may be unknown. It then stays as it is, since an unknown already stands for one of
Sage's integers. A method that returns its results through these functions works in a claim with no further
code.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from sage.rings.integer import Integer

from .._core.stand_ins import arithmetic_of, is_stand_in


def sage_integer(value: Any) -> Integer:
    """Return an integer of the core as one of Sage's."""
    return Integer(value) if type(value) is int or not is_stand_in(value) else value


def sage_integers(values: Iterable[Any]) -> tuple[Integer, ...]:
    """Return some integers of the core as a tuple of Sage's."""
    listed = tuple(values)
    return tuple(map(Integer if arithmetic_of(listed) is None else sage_integer, listed))


def error_about(values: Iterable[Any], message: Callable[[], str]) -> ValueError:
    """
    Return a ``ValueError`` whose message shows these values.

    If one of them is unknown, the error holds that one in the place of a message. A claim may then catch the
    error, and only reading its text ends the proof.
    """
    unknowns = list(filter(is_stand_in, values))
    return ValueError(unknowns[0] if unknowns else message())
