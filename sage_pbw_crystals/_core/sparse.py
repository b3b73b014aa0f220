"""Sparse vectors: dictionaries with no zero value."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, TypeVar

_Key = TypeVar("_Key")
Scalar = Any  # an integer, or an element of any other ring


def summed(terms: Iterable[tuple[_Key, Scalar]]) -> dict[_Key, Scalar]:
    """Return the sparse vector that is the sum of these (key, value) terms."""
    total: dict[_Key, Scalar] = {}
    for key, value in terms:
        total[key] = total[key] + value if key in total else value
    return total if all(total.values()) else {key: value for key, value in total.items() if value}
