"""
Let Sage's caches pass over an unknown element, and notice every other use of its hash.

Sage's tensor products of crystals keep results in a cache whose keys hold our elements. An unknown element
has no hash, so it raises ``TypeError``. Sage's caches answer that by taking the text of the key in its place.
They get a text that never recurs, so the cache misses, which is harmless.

A hash is thus *explained* if the text is asked for before the caller's current instruction has ended. In a
set or a dictionary it is not, and the proof must end.
"""

from __future__ import annotations

from itertools import count
from types import FrameType

from .frames import Stack, current_stack, is_ours

_SERIAL_NUMBERS = count()


def _instruction(stack: Stack) -> tuple[FrameType, int]:
    """Return the instruction at which the innermost caller of this package is waiting."""
    frame = next(frame for frame, _ in reversed(stack) if not is_ours(frame))
    return frame, frame.f_lasti


class Hashes:
    """The requests for the hash of an unknown element in one run of a claim."""

    def __init__(self) -> None:
        self._unexplained: dict[tuple[FrameType, int], Stack] = {}
        self._latest: tuple[FrameType, int] | None = None

    def note(self) -> None:
        """Note that a hash has just been asked for."""
        stack = current_stack()
        self._latest = _instruction(stack)
        self._unexplained.setdefault(self._latest, stack)

    def text_for_a_cache(self) -> str | None:
        """Return a new text if it is wanted in the place of a hash, and otherwise ``None``."""
        if self._latest is None or self._latest != _instruction(current_stack()):
            return None
        self._unexplained.pop(self._latest, None)
        return f"the unknown element number {next(_SERIAL_NUMBERS)}"

    def first_unexplained(self) -> Stack | None:
        """Return where a hash was first asked for by something other than a cache, if it ever was."""
        return next(iter(self._unexplained.values()), None)
