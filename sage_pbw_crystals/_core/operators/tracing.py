"""The braid move algorithm for f_i or e_i, with a record of every step."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..roots.root_data import simple_root
from ..words.braiding import Flip, Slide
from ..words.reduced_words import Datum, Word
from .exact import run_moves
from .programs import moves_of, steps_to_the_end

# The factors of a PBW monomial, each the place of its root in the word and its exponent.
Factors = tuple[tuple[int, int], ...]


class Step(NamedTuple):
    """One step of a trace: the factors from position ``start`` on, before and after it."""

    move: int  # the length of the braid moves made, or 1 for the operator itself
    start: int
    before: Factors
    after: Factors


class Trace:
    """
    The steps by which f_i (``sign`` 1) or e_i (``sign`` -1) acts on a datum.

    If e_i kills the element, ``vanishes`` is true, and the steps end with alpha_i at the front.
    """

    def __init__(self, word: Word, datum: Datum, i: int, sign: int) -> None:
        self.word, self.sign = word, sign
        self.steps: list[Step] = []
        self._places, self._entries = list(range(len(datum))), list(datum)
        self.first = self._factors(0, len(datum))
        way = list(steps_to_the_end(word, i, starred=False))
        self._perform(way)
        target = word.place[simple_root(i)]
        self.vanishes = self._entries[target] + sign < 0
        if not self.vanishes:
            before = self._factors(0, 1)
            self._entries[target] += sign
            self.steps.append(Step(1, 0, before, self._factors(0, 1)))
            self._perform(s if isinstance(s, Flip) else Slide(s.stop, s.start) for s in reversed(way))
        self.last = self._factors(0, len(datum))

    def _factors(self, start: int, stop: int) -> Factors:
        return tuple((place, self._entries[place]) for place in self._places[start:stop])

    def _perform(self, way: Iterable[Slide | Flip]) -> None:
        """Make these braid moves, and record a step for each."""
        for step in way:
            if isinstance(step, Flip):
                start, stop, move = step.start, step.start + len(step.roots), len(step.roots)
                before = self._factors(start, stop)
                self._places[start:stop] = self._places[start:stop][::-1]
                run_moves(self._entries, moves_of(self.word, [step]))
            else:
                start, stop, move = min(step), max(step) + 1, 2
                before = self._factors(start, stop)
                self._places.insert(step.stop, self._places.pop(step.start))
            self.steps.append(Step(move, start, before, self._factors(start, stop)))

    def monomials(self) -> Iterator[Factors]:
        """Yield the whole monomial at the start, and after each step."""
        monomial = self.first
        yield monomial
        for _, start, before, after in self.steps:
            monomial = monomial[:start] + after + monomial[start + len(before) :]
            yield monomial
