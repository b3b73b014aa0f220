"""
Skip many periods of steps at once, which is how roots of a huge level are reached.

Far from any root, a period of steps comes to add the same vector d to the string each time. To see for how
long, one period is run on the string x + t d with t unknown. Each comparison is answered as for t = 0, and
lowers a *horizon* to the last t for which that answer holds. If the result is x + (t + 1) d, then it is so
for every t up to the horizon. So a skip is always right. That one always becomes possible has only been
observed.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import zip_longest
from typing import Any

from .exact import Tape
from .words import InfiniteWord


class _Horizon:
    """The greatest t for which all comparisons so far have the answers that they have for t = 0."""

    def __init__(self, last: int) -> None:
        self.last = last

    def line(self, value: int, slope: int) -> Any:
        """Return the number ``value + slope * t``, as a plain integer if it does not depend on t."""
        return _Line(self, value, slope) if slope else value

    def is_negative(self, value: int, slope: int) -> bool:
        if value < 0 < slope:
            self.last = min(self.last, (-value - 1) // slope)
        elif slope < 0 <= value:
            self.last = min(self.last, value // -slope)
        return value < 0


def _parts(number: Any) -> tuple[int, int]:
    """Return the value at t = 0 and the slope of a ``_Line`` or of an integer."""
    return (number.value, number.slope) if type(number) is _Line else (number, 0)


class _Line:
    """The number ``value + slope * t``, whose slope is not 0."""

    __slots__ = ("horizon", "value", "slope")

    def __init__(self, horizon: _Horizon, value: int, slope: int) -> None:
        self.horizon = horizon
        self.value = value
        self.slope = slope

    def __add__(self, other: Any) -> Any:
        value, slope = _parts(other)
        return self.horizon.line(self.value + value, self.slope + slope)

    __radd__ = __add__

    def __sub__(self, other: Any) -> Any:
        value, slope = _parts(other)
        return self.horizon.line(self.value - value, self.slope - slope)

    def __rsub__(self, other: int) -> Any:
        return _Line(self.horizon, other - self.value, -self.slope)

    def __neg__(self) -> Any:
        return 0 - self

    def __rmul__(self, factor: int) -> Any:
        return self.horizon.line(factor * self.value, factor * self.slope)

    def __lt__(self, other: Any) -> bool:
        value, slope = _parts(other)
        return self.horizon.is_negative(self.value - value, self.slope - slope)

    def __gt__(self, other: Any) -> bool:
        value, slope = _parts(other)
        return self.horizon.is_negative(value - self.value, slope - self.slope)

    def __bool__(self) -> bool:
        return self > 0 or self < 0


def skipped(
    word: InfiniteWord, strings: Sequence[Sequence[int]], position: int, sign: int, most: int
) -> tuple[int, list[int]] | None:
    """
    Return how many periods can be skipped, and the string after them; or ``None`` if that cannot be told.

    The three ``strings`` lie one period apart, and the last is at ``position``. They are followed by steps if
    ``sign`` is 1, and by unsteps if it is -1, all with the multiplicity 0. At ``most`` so many periods are
    skipped.
    """
    columns = list(zip_longest(*strings, fillvalue=0))
    if any(last - middle != middle - first for first, middle, last in columns):
        return None
    lines = [(last, last - middle) for _, middle, last in columns]
    horizon = _Horizon(most - 1)
    tape = Tape(word, [horizon.line(*line) for line in lines], position)
    if sign < 0:
        tape.unsteps(len(word.period))
    elif tape.steps(len(word.period)):
        return None
    results = zip_longest(map(_parts, tape.entries()), lines, fillvalue=(0, 0))
    if any(result != (value + slope, slope) for result, (value, slope) in results):
        return None
    periods = horizon.last + 1
    return periods, [value + periods * slope for value, slope in lines]
