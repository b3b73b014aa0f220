"""Take stars of strings, and move them along their words by Saito's reflections, within the limits."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from types import ModuleType
from typing import NamedTuple, TypeVar

from ..compiled import first_that_fits
from ..limits import past_limit
from ..progress import Progress
from .backend import BACK_ENDS
from .exact import Tape
from .skipping import skipped
from .words import InfiniteWord

_Result = TypeVar("_Result")

_ENTRIES_PER_ROUND = 512  # of a star, between two looks at the limit and at the clock
# So many steps without a root, or three periods if that is more, come before each attempt to skip. An attempt
# runs one period in Python, which costs as much as some hundreds in the kernel.
_PATIENCE = 1024
_FEWEST_PERIODS_SKIPPED = 200


class Limits(NamedTuple):
    """The options ``string_limit`` and ``step_limit``."""

    string: int
    steps: int


class Job:
    """One piece of work on the tapes of one back end. Its refusals do not depend on that back end."""

    def __init__(self, back_end: ModuleType, limits: Limits, progress: Progress) -> None:
        self._back_end = back_end
        self._limits = limits
        self._progress = progress
        self._steps = 0

    def require_room(self, length: int) -> None:
        """Refuse the job if it needs a string of this length, and that is past the limit."""
        if length > self._limits.string:
            what = f"it needs a string of more than {self._limits.string} entries"
            raise past_limit(what, "string_limit", length, is_sure=False)

    def tape(self, word: InfiniteWord, entries: Iterable[int] = (), position: int = 0) -> Tape:
        return self._back_end.Tape(word, entries, position)

    def starred(self, tape: Tape, word: InfiniteWord) -> Tape:
        """Return the string of b* along a word, if the tape holds b."""
        self.require_room(len(tape))
        result = self.tape(word)
        for stop in range(len(tape), 0, -_ENTRIES_PER_ROUND):
            result.lower_by(tape, max(0, stop - _ENTRIES_PER_ROUND), stop)
            self.require_room(len(result))
            if self._progress.is_due():
                self._progress.report(f"a star of {len(tape)} entries, with {stop} to go")
        return result

    def rewritten(self, tape: Tape, word: InfiniteWord) -> Tape:
        """Return the string of a tape's element along another word."""
        return self.starred(self.starred(tape, tape.word), word)

    def _move(self, tape: Tape, count: int) -> int:
        """Make so many steps, or unsteps if the count is negative. Return a multiplicity that ends them."""
        start = tape.position
        multiplicity = 0
        if count > 0:
            multiplicity = tape.steps(count)
        else:
            tape.unsteps(-count)
        self._steps += abs(tape.position - start)
        if self._steps > self._limits.steps:
            what = f"it needs more than {self._limits.steps} of Saito's reflections"
            raise past_limit(what, "step_limit", self._steps, is_sure=False)
        self.require_room(len(tape))
        if self._progress.is_due():
            self._progress.report(f"{self._steps} reflections, on a string of {len(tape)} entries")
        return multiplicity

    def _try_to_skip(self, tape: Tape, goal: int, sign: int) -> int:
        """Go two periods towards ``goal``, and skip more if possible. Return a multiplicity that is met."""
        word = tape.word
        size = len(word.period)
        # Only the part of the way that lies beyond the prefix repeats.
        nearer, further = sorted((tape.position, goal))
        periods = (further - max(nearer, len(word.prefix))) // size
        if periods < _FEWEST_PERIODS_SKIPPED or tape.position < len(word.prefix):
            return 0
        strings = [tape.entries()]
        for _ in range(2):
            multiplicity = self._move(tape, sign * size)
            if multiplicity:
                return multiplicity
            strings.append(tape.entries())
        found = skipped(word, strings, tape.position, sign, periods - 2)
        if found is not None:
            count, string = found
            tape.load(string, tape.position + sign * count * size)
        return 0

    def go(self, tape: Tape, goal: int) -> int:
        """
        Move a tape to the position ``goal``, and return 0.

        Backwards, all unsteps have the multiplicity 0. Forwards, a step with another multiplicity ends the
        move, and that is returned.
        """
        sign = 1 if goal > tape.position else -1
        patience = max(_PATIENCE, 3 * len(tape.word.period))
        while tape.position != goal:
            if not len(tape):  # the top stays the top
                tape.load((), goal)
                break
            multiplicity = self._move(tape, sign * min(patience, abs(goal - tape.position)))
            if not multiplicity and tape.position != goal:
                multiplicity = self._try_to_skip(tape, goal, sign)
            if multiplicity:
                return multiplicity
        return 0

    def parts_up_to(self, tape: Tape, goal: int) -> Iterator[tuple[int, int]]:
        """Step a tape to the position ``goal``, and yield each place on the way with its multiplicity > 0."""
        multiplicity = self.go(tape, goal)
        while multiplicity:
            yield tape.position - 1, multiplicity
            multiplicity = self.go(tape, goal)

    def put_parts(self, tape: Tape, goal: int, parts: Mapping[int, int]) -> None:
        """
        Give a tape at position 0 these multiplicities, by place, instead of those before the position
        ``goal``.
        """
        for _ in self.parts_up_to(tape, goal):
            pass
        for place in sorted(parts, reverse=True):
            self.go(tape, place + 1)
            tape.unsteps(1, parts[place])
        self.go(tape, 0)


def run_job(name: str, limits: Limits, work: Callable[[Job], _Result]) -> _Result:
    """Do some work in the kernel, or with Python's integers if its numbers are too large for that."""
    progress = Progress(name)
    return first_that_fits(BACK_ENDS, lambda back_end: work(Job(back_end, limits, progress)))
