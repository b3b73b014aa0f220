"""The braid move algorithm for f_i, with a record of the monomial after every step."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from .braiding import Flip, Slide
from .exact import Datum, run_moves
from .programs import moves_of, steps_to_the_end
from .root_data import simple_root
from .words import Word


class Snapshot(NamedTuple):
    move: int  # the length of the braid moves just made: 0 at the start, and 1 for f_i itself
    places: tuple[int, ...]
    entries: tuple[int, ...]
    changed: range


def trace(word: Word, datum: Datum, i: int) -> list[Snapshot]:
    places, entries = list(range(len(datum))), list(datum)
    snapshots = []

    def record(move: int, changed: range) -> None:
        snapshots.append(Snapshot(move, tuple(places), tuple(entries[place] for place in places), changed))

    def perform(steps: Iterable[Slide | Flip]) -> None:
        for step in steps:
            if isinstance(step, Flip):
                start, stop = step.start, step.start + len(step.roots)
                places[start:stop] = places[start:stop][::-1]
                run_moves(entries, moves_of(word, [step]))
                record(stop - start, range(start, stop))
            else:
                places.insert(step.stop, places.pop(step.start))
                record(2, range(min(step), max(step) + 1))

    steps = list(steps_to_the_end(word, i, starred=False))
    record(0, range(0))
    perform(steps)
    entries[word.place[simple_root(i)]] += 1
    record(1, range(1))
    perform(step if isinstance(step, Flip) else Slide(step.stop, step.start) for step in reversed(steps))
    return snapshots
