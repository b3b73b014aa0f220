"""Braid moves with a record of every step: for one of the operators, or for a change of word."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple, cast

from ..roots.root_data import simple_root
from ..words.braiding import Flip, Slide
from ..words.reduced_words import Datum, Word
from .programs import moves_of, steps_to_order, steps_to_the_end
from .rank_two import run_moves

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
    The steps from the monomial ``first`` to the monomial ``last``.

    ``sign`` is 1 for f_i, -1 for e_i, and 0 for a change of word. If e_i kills the element, ``vanishes`` is
    true, and the steps end with alpha_i at the end of the order.
    """

    def __init__(self, word: Word, datum: Datum) -> None:
        self.word = word
        self.sign = 0
        self.starred = False
        self.vanishes = False
        self.steps: list[Step] = []
        self._factors = list(enumerate(datum))
        self.first = self.last = tuple(self._factors)

    @classmethod
    def of_operator(cls, word: Word, datum: Datum, i: int, sign: int, starred: bool) -> Trace:
        """Return the steps by which an operator acts: at the order's front, or its back if starred."""
        trace = cls(word, datum)
        trace.sign = sign
        trace.starred = starred
        way = list(steps_to_the_end(word, i, starred))
        trace._perform(way, joins_slides=False)
        end = len(datum) - 1 if starred else 0
        before = trace._factors[end]
        place, entry = before
        assert place == word.place[simple_root(i)]
        trace.vanishes = entry + sign < 0
        if not trace.vanishes:
            after = place, entry + sign
            trace._factors[end] = after
            trace.steps.append(Step(1, end, (before,), (after,)))
            back = (
                step if isinstance(step, Flip) else Slide(step.stop, step.start) for step in reversed(way)
            )
            trace._perform(back, joins_slides=False)
        return trace

    @classmethod
    def of_transition(cls, word: Word, datum: Datum, other: Word) -> Trace:
        """Return the steps to another word. The 2-term moves between two longer ones make one step."""
        trace = cls(word, datum)
        trace._perform(steps_to_order(word, other.roots), joins_slides=True)
        return trace

    def _perform(self, way: Iterable[Slide | Flip], joins_slides: bool) -> None:
        """
        Make these braid moves, and record their steps. If ``joins_slides``, slides in a row make one step.
        """
        for is_slide, group in groupby(way, lambda step: isinstance(step, Slide)):
            if is_slide and joins_slides:
                self._slide(cast(list[Slide], list(group)))
                continue
            for step in group:
                if isinstance(step, Slide):
                    self._slide([step])
                else:
                    self._flip(step)
        self.last = tuple(self._factors)

    def _flip(self, flip: Flip) -> None:
        span = slice(flip.start, flip.start + len(flip.roots))
        before = tuple(self._factors[span])
        (move,) = moves_of(self.word, [flip])
        exponents = dict(before)
        moved = run_moves([exponents[place] for place in move], [range(len(move))])
        exponents = dict(zip(move, moved))
        after = tuple((place, exponents[place]) for place, _ in reversed(before))
        self._factors[span] = after
        self.steps.append(Step(len(move), flip.start, before, after))

    def _slide(self, slides: Sequence[Slide]) -> None:
        span = slice(min(map(min, slides)), max(map(max, slides)) + 1)
        before = tuple(self._factors[span])
        for start, stop in slides:
            self._factors.insert(stop, self._factors.pop(start))
        self.steps.append(Step(2, span.start, before, tuple(self._factors[span])))

    def monomials(self) -> Iterator[Factors]:
        """Yield the whole monomial at the start, and after each step."""
        monomial = self.first
        yield monomial
        for _, start, before, after in self.steps:
            monomial = monomial[:start] + after + monomial[start + len(before) :]
            yield monomial
