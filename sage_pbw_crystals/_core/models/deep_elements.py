"""
Random elements of a given height, made without a walk, on which to test a map between two models.

The crystal operators are piecewise linear in the datum. A wrong formula most often differs from the right one
where two of its terms tie, and a uniform datum with huge entries never meets a tie. So the data here mix
entries that are zero, small, huge, equal, nearly equal and in the ratio 2 or 3. In affine type these
entries are string parameters.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain, cycle, repeat
from operator import mul
from random import Random

from ..operators.base_engine import BaseEngine
from ..operators.exact import State, shifted
from ..words.reduced_words import Datum

_SMALL = (0, 1, 2)
_LARGEST_OFFSET = 8  # entries that differ by no more are nearly equal, and stay so as a datum is shrunk
_RATIOS = (0, 0, 1, 1, 1, 2, 3)  # the multiples of one huge number that a mixed datum draws from
_FIRST_STYLES = ("mixed", "equal", "nearly equal", "unrelated", "in ratio")  # the default is five samples
_LATER_STYLES = ("mixed", "in ratio", "mixed", "nearly equal")


def _shares(style: str, length: int, height: int, rng: Random) -> tuple[list[int], list[int]]:
    """Return the ratios of the entries of a datum, and the small number that is added to each."""
    if style == "equal":
        return [1] * length, [0] * length
    if style == "nearly equal":
        return [1] * length, rng.choices(_SMALL, k=length)
    if style == "in ratio":
        return rng.choices((1, 1, 2, 2, 3), k=length), [0] * length
    if style == "unrelated":
        return [rng.randrange(height + 1) for _ in range(length)], [0] * length
    return rng.choices(_RATIOS, k=length), rng.choices((0, 0, *_SMALL), k=length)


def _datum(style: str, heights: Sequence[int], height: int, rng: Random) -> Datum:
    """Return a datum whose height is at most the given one, and at least half of it."""
    ratios, extras = _shares(style, len(heights), height, rng)
    # A height that is small for the rank leaves room for only some of the roots.
    room = height
    least = [(ratio > 0) + extra for ratio, extra in zip(ratios, extras)]
    for place in rng.sample(range(len(heights)), len(heights)):
        if least[place] * heights[place] > room:
            ratios[place] = extras[place] = 0
        else:
            room -= least[place] * heights[place]
    free = height - sum(map(mul, extras, heights))
    whole = sum(map(mul, ratios, heights)) or 1
    if style == "unrelated" or free < whole:
        datum = [ratio * free // whole + extra for ratio, extra in zip(ratios, extras)]
    else:
        datum = [ratio * (free // whole) + extra for ratio, extra in zip(ratios, extras)]
    reached = sum(map(mul, datum, heights))
    if 2 * reached < height:
        datum[rng.choice([place for place, n in enumerate(heights) if n == 1])] += height - reached
    return tuple(datum)


def _moved_into(engine: BaseEngine, highest: Sequence[int], state: State) -> State:
    """
    Return an element of B(lambda) of the same height, or the lowest one if there is none.

    The element's powers of the f_i are cut short where a string of B(lambda) ends. A second pass along the
    word makes up for what was cut.
    """
    letters = engine.letters_to_top(state)[::-1]
    left = sum(engine.content(state))
    powers = engine.string_parameters(state, letters[::-1])[::-1]
    state = engine.top
    for i, wanted in chain(zip(letters, powers), zip(letters, repeat(left))):
        operator = engine.operators[i]
        power = min(wanted, left, operator.epsilon(state) + highest[i] - engine.pairing(i).value(state))
        state = shifted(operator, state, power)
        left = left - power
    return state


def deep_elements(
    engine: BaseEngine, highest: Sequence[int] | None, height: int, rng: Random
) -> Iterator[State]:
    """Yield elements of about this height without end. They lie in B(lambda) if ``highest`` is given."""
    heights = engine.free_heights
    for style in chain(_FIRST_STYLES, cycle(_LATER_STYLES)):
        state = engine.from_free_coordinates(_datum(style, heights, height, rng))
        yield state if highest is None else _moved_into(engine, highest, state)


def simpler_data(datum: Datum) -> Iterator[Datum]:
    """Yield smaller data that are likely to show the same fault: scaled down, or with entries cleared."""
    # Each entry is a multiple of the least large one, and a rest. Scaling the two apart keeps the ties.
    unit = min([entry for entry in datum if entry > _LARGEST_OFFSET], default=1)
    parts = [divmod(entry + unit // 2, unit) for entry in datum]
    parts = [(multiple, rest - unit // 2) for multiple, rest in parts]
    shift = max(datum).bit_length()
    while shift:
        kept = [n * (unit >> shift) + (r if abs(r) <= _LARGEST_OFFSET else r >> shift) for n, r in parts]
        if min(kept) >= 0 and sum(kept) < sum(datum):
            yield tuple(kept)
        shift //= 2
    size = len(datum) // 2
    while size:
        for start in range(0, len(datum), size):
            block = datum[start : start + size]
            if any(block):
                yield datum[:start] + (0,) * len(block) + datum[start + size :]
        size //= 2
