"""
Deep recursion on a shallow stack.

Python limits the depth of calls, and that limit belongs to the whole process. So a call that would nest too
deeply is put off: the stack unwinds, that call is made from the bottom, and the outer ones start again. This
is cheap for a function that remembers its finished results.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

_Result = TypeVar("_Result")
_Arguments = tuple[Hashable, ...]

_DEEPEST = 30  # nested calls, of up to ten frames each; with fewer, more work is started twice


class _PutOff(Exception):
    """
    Unwinds the stack. Its arguments are the ``Shallow`` that is too deep, and the arguments of the call.
    """


class Shallow(Generic[_Result]):
    """Stands in for a function that calls itself through this object. One thread may use it at a time."""

    def __init__(self, function: Callable[..., _Result]) -> None:
        self._function, self._depth = function, 0
        self._caught_up: dict[_Arguments, _Result] = {}  # the results of the calls that were put off

    def __call__(self, *arguments: Hashable) -> _Result:
        if not (depth := self._depth):
            return self._outermost(arguments)
        if self._caught_up and arguments in self._caught_up:
            return self._caught_up[arguments]
        if depth >= _DEEPEST:
            raise _PutOff(self, arguments)
        self._depth = depth + 1
        result = self._function(*arguments)
        self._depth = depth  # after an exception, the outermost call resets the depth
        return result

    def _outermost(self, arguments: _Arguments) -> _Result:
        """Return the result of a call from outside, after making each call that it puts off."""
        pending = [arguments]
        try:
            while True:
                self._depth = 1
                try:
                    result = self._function(*pending[-1])
                except _PutOff as put_off:
                    if put_off.args[0] is not self:
                        raise
                    pending.append(put_off.args[1])
                    continue
                if len(pending) == 1:
                    return result
                self._caught_up[pending.pop()] = result
        finally:
            self._depth, self._caught_up = 0, {}
