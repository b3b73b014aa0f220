"""
From a string to its Lusztig datum for a convex order, and back.

The steps of b along the front word give the multiplicities in front, and those of b* along the back word give
the others. Neither word ends, so the *rest* of the content, which the roots found so far do not account for,
decides where to look. No search is begun unless a root is known to be there.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from . import imaginary
from .affine_data import Root, dot
from .exact import Tape
from .imaginary import Partitions
from .orders import Order, Side
from .reflections import Job
from .words import cyclic_word


class Datum(NamedTuple):
    """The multiplicities that are not 0, by their places in the front word and in the back word."""

    front: dict[int, int]
    back: dict[int, int]
    partitions: Partitions


def placed(order: Order, real: Iterable[tuple[Root, int]], partitions: Partitions) -> Datum:
    """Return the datum with these positive real roots, each with a multiplicity, and these partitions."""
    datum = Datum({}, {}, partitions)
    for root, multiplicity in real:
        side = order.side_of(root)
        place = side.place_of(root)
        assert place is not None
        parts = datum.front if side is order.front else datum.back
        if multiplicity:
            parts[place] = parts.get(place, 0) + multiplicity
    return datum


def real_parts(order: Order, datum: Datum) -> tuple[list[tuple[Root, int]], list[tuple[Root, int]]]:
    """Return the roots before delta and those after it, in the convex order and with their multiplicities."""
    front = [(order.front.root_at(place), n) for place, n in sorted(datum.front.items())]
    back = [(order.back.root_at(place), n) for place, n in sorted(datum.back.items(), reverse=True)]
    return front, back


def _end(parts: dict[int, int]) -> int:
    """Return the position just after the last of some places."""
    return max(parts, default=-1) + 1


class _Search:
    """The search for the datum of one element."""

    def __init__(self, job: Job, order: Order, string: Sequence[int], content: Sequence[int]) -> None:
        self._job = job
        self._order = order
        self._data = order.data
        self._rest = list(content)
        starred = job.starred(job.tape(cyclic_word(order.data), string), order.back)
        self._tapes = {order.front: job.starred(starred, order.front), order.back: starred}
        self._found: dict[Side, dict[int, int]] = {order.front: {}, order.back: {}}

    def _note(self, side: Side, place: int, multiplicity: int) -> None:
        self._found[side][place] = multiplicity
        self._rest = [old - multiplicity * entry for old, entry in zip(self._rest, side.root_at(place))]

    def _find_a_root(self, side: Side) -> None:
        """Find the next root of a side that is known to have one."""
        # Each period adds at least delta to a root, and no root is higher than the rest.
        periods = sum(self._rest) // self._data.delta_height + 1
        tape = self._tapes[side]
        multiplicity = self._job.go(tape, max(tape.position, len(side.prefix) + periods * len(side.period)))
        assert multiplicity, "a root that was certain has not been found"
        self._note(side, tape.position - 1, multiplicity)

    def _without_the_roots_found(self) -> Tape:
        """Return the string of b* for the element b that has our datum without the roots found so far."""
        job = self._job
        front = self._tapes[self._order.front]
        cleared = job.tape(front.word, front.entries(), front.position)
        job.go(cleared, 0)
        starred = job.starred(cleared, self._order.back)
        job.put_parts(starred, _end(self._found[self._order.back]), {})
        return starred

    def _partitions(self) -> Partitions | None:
        """Return the partitions if all real roots have been found, and otherwise ``None``."""
        starred = self._without_the_roots_found()
        chamber = self._order.front.chamber
        if chamber:
            starred = self._job.rewritten(starred, cyclic_word(self._data, chamber))
            if self._job.go(starred, len(chamber)):
                return None
        return imaginary.partitions_of(self._job, starred)

    def datum(self) -> Datum:
        front = self._order.front
        back = self._order.back
        while any(self._rest):
            if not self._data.is_multiple_of_delta(self._rest):
                # The form is positive on the front roots and negative on the others. If it is 0, both remain.
                self._find_a_root(back if dot(front.form, self._rest) < 0 else front)
                continue
            partitions = self._partitions()
            if partitions is not None:
                return Datum(self._found[front], self._found[back], partitions)
            # Both sides have roots. Going twice as far as the next one keeps that costly test rare.
            self._find_a_root(front)
            tape = self._tapes[front]
            for place, multiplicity in self._job.parts_up_to(tape, 2 * tape.position):
                self._note(front, place, multiplicity)
        return Datum(self._found[front], self._found[back], {})


def datum_of(job: Job, order: Order, string: Sequence[int], content: Sequence[int]) -> Datum:
    """Return the datum of the element with this string along the cyclic word, and this content."""
    return _Search(job, order, string, content).datum()


def string_of(job: Job, order: Order, datum: Datum) -> tuple[int, ...]:
    """Return the string along the cyclic word of the element with this datum."""
    data = order.data
    tape = imaginary.tape_of(job, data, datum.partitions)
    chamber = order.front.chamber
    if chamber:
        reflected = job.starred(tape, tape.word).entries()
        starred = job.tape(cyclic_word(data, chamber), reflected, len(chamber))
        job.go(starred, 0)
        tape = job.starred(starred, tape.word)
    starred = job.starred(tape, order.back)
    job.put_parts(starred, _end(datum.back), datum.back)
    tape = job.starred(starred, order.front)
    job.put_parts(tape, _end(datum.front), datum.front)
    return job.rewritten(tape, cyclic_word(data)).entries()
