"""
Let Sage's cached methods pass over an unknown element, and notice every other use of its hash.

Sage's tensor products of crystals keep the results of a method in a cache whose keys hold our elements. An
unknown element has no hash, so it raises ``TypeError``. A cached method answers that by taking the text of
the key in its place. It gets a text that never recurs, so the cache misses, which is harmless.

A hash is thus *explained* if a cached method has caught the error, and the text is asked for before the
caller's current instruction has ended. Otherwise the proof must end: a set or a dictionary would miss an
equal element, and so would the cache that makes Sage's parents unique.
"""

from __future__ import annotations

from itertools import count
from types import FrameType

from .._core.frames import Stack, current_stack, is_in_the_package

_SERIAL_NUMBERS = count()
_Instruction = tuple[FrameType, int]


class _NoHashError(TypeError):
    """
    The error for the hash of an unknown element.

    Its traceback must show who has caught it. From Python 3.14 on, a dictionary puts a new error in the place
    of a plain ``TypeError``, but lets one of a subclass pass.
    """


def _instruction(stack: Stack) -> _Instruction:
    """Return the instruction at which the innermost caller of this package is waiting."""
    frame = next(frame for frame, _ in reversed(stack) if not is_in_the_package(frame))
    return frame, frame.f_lasti


def _was_caught_by_a_cached_method(error: TypeError) -> bool:
    """
    Return whether one of Sage's cached methods has caught this error. A traceback starts at the catcher.
    """
    return (
        error.__traceback__ is not None
        and "CachedMethodCaller" in error.__traceback__.tb_frame.f_code.co_name
    )


class Hashes:
    """The requests for the hash of an unknown element in one run of a claim."""

    def __init__(self) -> None:
        self._unexplained: dict[_Instruction, tuple[Stack, TypeError]] = {}
        self._explained: _Instruction | None = None  # the latest one; a key may need several texts

    def refusal(self) -> TypeError:
        """Note that a hash has just been asked for, and return the error to raise."""
        error = _NoHashError("an unknown element has no hash")
        stack = current_stack()
        self._unexplained.setdefault(_instruction(stack), (stack, error))
        self._explained = None
        return error

    def text_for_a_cache(self) -> str | None:
        """Return a new text if a cached method wants it in the place of a hash, and otherwise ``None``."""
        instruction = _instruction(current_stack())
        if instruction in self._unexplained:
            _, error = self._unexplained[instruction]
            if _was_caught_by_a_cached_method(error):
                del self._unexplained[instruction]
                self._explained = instruction
        return (
            f"the unknown element number {next(_SERIAL_NUMBERS)}" if instruction == self._explained else None
        )

    def first_unexplained(self) -> Stack | None:
        """Return where a hash was first asked for by anything but a cached method, if it ever was."""
        return next((stack for stack, _ in self._unexplained.values()), None)
