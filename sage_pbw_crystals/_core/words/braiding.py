"""
Carry a root along a convex order by braid moves, with no search.

The root passes every root whose letter commutes with its own. When it meets one that does not, the two
span a rank 2 subsystem. The rest of that subsystem is fetched, in the same way, and the block is reversed.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, MutableSequence
from typing import NamedTuple

from ..roots.root_data import RootData


class Slide(NamedTuple):
    """One root goes from ``start`` to ``stop`` by 2-term moves."""

    start: int
    stop: int


class Flip(NamedTuple):
    """A 3-, 4- or 6-term move that reverses the roots from ``start`` on."""

    start: int
    roots: tuple[int, ...]  # beginning with a long simple root of the subsystem


class _Fetch(NamedTuple):
    """A request to carry the root at ``start`` to ``goal`` first, so that a block can be reversed."""

    start: int
    goal: int


class Braiding:
    """A word with its convex order. Both change in place as the moves that the methods yield are consumed."""

    def __init__(self, data: RootData, letters: Iterable[int], roots: Iterable[int]) -> None:
        self.data = data
        self.letters = bytearray(letters)  # the rank is at most 256, and bytes are searched fast
        self.roots = list(roots)

    def rearrange(self, order: Iterable[int]) -> Iterator[Slide | Flip]:
        """Yield the moves to another convex order."""
        for goal, root in enumerate(order):
            yield from self.carry(self.roots.index(root, goal), goal)

    def carry(self, start: int, goal: int) -> Iterator[Slide | Flip]:
        """Yield the moves that take the root at ``start`` to ``goal``, which it must be able to reach."""
        stack = [self._carry(start, goal)]  # explicit, as fetches nest deeply in high rank
        while stack:
            step = next(stack[-1], None)
            if step is None:
                stack.pop()
            elif isinstance(step, _Fetch):
                stack.append(self._carry(*step))
            else:
                yield step

    def _carry(self, here: int, goal: int) -> Iterator[Slide | Flip | _Fetch]:
        """Yield the moves of one root, and a request for each other root that must be fetched on the way."""
        letters = self.letters
        roots = self.roots
        links = self.data.links
        way = 1 if goal > here else -1
        while here != goal:
            own = letters[here]
            stop = goal
            for j in links[own]:  # the root slides until it meets the letter of a neighbour
                met = letters.find(j, here, stop + 1) if way > 0 else letters.rfind(j, stop, here)
                stop = stop if met < 0 else met - way
            if stop != here:
                self._slide(here, stop)
                yield Slide(here, stop)
                here = stop
                continue
            other = letters[here + way]
            length = self.data.braid_length(own, other)
            for k in range(2, length):
                seat = found = here + k * way
                entry = links[other][own] if k % 2 == 0 else links[own][other]
                wanted = -entry * roots[seat - way] - roots[seat - 2 * way]
                while roots[found] != wanted:
                    found += way
                if found != seat:
                    yield _Fetch(found, seat)
            far = here + (length - 1) * way
            yield self._flip(min(here, far), length)
            here = far

    def _slide(self, start: int, stop: int) -> None:
        row: MutableSequence[int]
        for row in (self.letters, self.roots):
            moved = row[start]
            if start < stop:
                row[start:stop] = row[start + 1 : stop + 1]
            else:
                row[stop + 1 : start + 1] = row[stop:start]
            row[stop] = moved

    def _flip(self, start: int, length: int) -> Flip:
        """Reverse the block of so many roots from ``start`` on, and return that move."""
        span = slice(start, start + length)
        first, second = self.letters[start : start + 2]
        block = tuple(self.roots[span])
        self.roots[span] = block[::-1]
        self.letters[span] = ([second, first] * 3)[:length]
        return Flip(start, block if self.data.links[first][second] == -1 else block[::-1])
