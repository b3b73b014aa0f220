"""
A property that is worked out once, with no lock.

Up to Python 3.11, ``functools.cached_property`` holds one lock for all instances of a class while it
computes. A thread that waits for ``cache.borrowed`` inside such a property then deadlocks with a job that
reads the property.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from functools import cached_property  # noqa: TID251 (it has the same types)
else:

    class cached_property:
        """Two threads may both compute the value. Both then get the one that was stored first."""

        def __init__(self, compute: Callable[[Any], Any]) -> None:
            self._compute, self.__doc__ = compute, compute.__doc__

        def __set_name__(self, owner: type, name: str) -> None:
            self._name = name

        def __get__(self, instance: Any, owner: type | None = None) -> Any:
            if instance is None:
                return self
            return vars(instance).setdefault(self._name, self._compute(instance))


__all__ = ["cached_property"]
