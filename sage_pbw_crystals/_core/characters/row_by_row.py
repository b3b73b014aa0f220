"""
Klimyk's formula in the types A to D, with the weights of the factor spelt out one row at a time.

The formula adds each weight of one factor to lambda + rho, and sorts the rows of the sum with a sign. In high
rank there are too many weights to list. So here a *term* is a weight that is partly chosen: it is known by
the sorted rows of the sum so far, and by the orbit of the entries that are left. Terms that agree in both go
on as one, and most of them cancel, so the work follows the answer and not the orbits. They cancel far sooner
if the last row comes first.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Sequence
from operator import add, sub

from ..compiled import COMPILED, first_that_fits
from ..progress import Progress
from ..roots.weights import Weight, moved
from .formulas import Character
from .rows import Classical, Rows

# What a term counts against character_limit, beside its rows. More units mean less memory at the limit.
_UNITS_PER_TERM = 30

# How often each value occurs in an orbit, and last the product of the signs, or 0 where that is free.
_Orbit = tuple[int, ...]
_Steps = list[list[tuple[int, int]]]  # for each orbit its first entries, with the number of the rest's orbit


def _steps(letter: str, values: Sequence[int], orbits: dict[_Orbit, int]) -> tuple[_Steps, dict[_Orbit, int]]:
    """
    Return the ways to take one entry off each orbit, and the orbits of what is left, numbered in order.

    ``values`` are the absolute values that an entry can have.
    """
    steps: _Steps = []
    rests: dict[_Orbit, int] = {}
    for orbit in orbits:
        steps.append([])
        for k, value in enumerate(values):
            if orbit[k]:
                *counts, product = moved(orbit, k, -1)
                for sign in (1, -1) if value and letter != "A" else (1,):
                    if any(counts) or product * sign >= 0:
                        rest = (*counts, product * sign * any(counts))
                        steps[-1].append((sign * value, rests.setdefault(rest, len(rests))))
    return steps, rests


def straightened(
    letter: str,
    rows: Rows,
    counts: list[int],
    steps: list[_Steps],
    wanted: Rows,
    settled: list[int],
    most: int,
    tick: Callable[[int], None],
) -> list[tuple[Rows, int]] | None:
    """
    Add each weight of the factor to ``rows``, reflect the sum into the dominant chamber, and return the
    signed counts.

    The rows start from the last. ``counts`` has the multiplicity of each orbit, and ``steps`` the result of
    ``_steps`` for each row. If only the summand with the ascending rows ``wanted`` is asked for, a term may
    have no other rows, and after step k it must have the lowest ``settled[k]`` of them. Return ``None`` if
    there are more than ``most`` terms at once.
    """
    # The rows ascend. In type D they have no signs, but are followed by the product of those.
    terms: dict[tuple[Rows, int], dict[int, int]] = {((), 1): dict(enumerate(counts))}
    for done, (row, choices) in enumerate(zip(rows, steps)):
        before, terms, size = terms, defaultdict(dict), 0
        for (placed, product), by_orbit in before.items():
            tick(done)
            by_entry = defaultdict(list)
            for orbit, count in by_orbit.items():
                for entry, rest in choices[orbit] if count else ():
                    by_entry[row + entry].append((rest, count))
            for target, moves in by_entry.items():
                flip, target = (-1, -target) if target < 0 and letter != "A" else (1, target)
                if wanted and target not in wanted:
                    continue
                place = bisect_left(placed, target)
                if target not in placed[place : place + 1] and (target or letter in "AD"):
                    longer, sign = (*placed[:place], target, *placed[place:]), (-1) ** (done - place)
                    if longer[: settled[done]] != wanted[: settled[done]]:
                        continue
                    sums = terms[longer, product * flip if letter == "D" and longer[0] else 1]
                    sign, size = sign if letter == "D" else sign * flip, size - len(sums)
                    for rest, count in moves:
                        sums[rest] = sums.get(rest, 0) + sign * count
                    size += len(sums)
            if size > most:
                return None
    return [
        ((*placed[:0:-1], product * placed[0]), count)
        for (placed, product), by_orbit in terms.items()
        for count in by_orbit.values()
        if count
    ]


_BACK_ENDS = [straightened]
if COMPILED:
    from . import kernel

    _BACK_ENDS.insert(0, kernel.straightened)


def product(
    diagram: Classical, highest: Weight, factor: Character, limit: int, only: Weight | None = None
) -> Character | None:
    """
    Return chi(highest) times a factor that is given by multiplicities, in Weyl's basis.

    Return ``None`` if that needs more terms at once than the limit allows. With ``only``, the answer is right
    for that summand alone, and the factor needs only the weights that bear on it.
    """
    letter, rho = diagram.letter, diagram.rows((1,) * len(highest))

    def with_sum(size: int, rows: Rows) -> Rows:
        """
        Return the rows with full columns added or removed to reach this sum. Only type A has that freedom.
        """
        columns = (size - sum(rows)) // len(rows) if letter == "A" else 0
        return tuple([n + columns for n in rows])

    def orbit(shape: Rows) -> _Orbit:
        sign = (shape[-1] > 0) - (shape[-1] < 0) if letter == "D" else 0
        return *map(list(map(abs, shape)).count, values), sign

    def tick(done: int) -> None:
        if progress.is_due():
            progress.report(f"{done} of {len(rho)} rows")

    shapes, progress = list(map(diagram.rows, factor)), Progress("Klimyk's formula")
    size = max(map(sum, shapes))
    shapes = [with_sum(size, shape) for shape in shapes]
    values = sorted({abs(n) for shape in shapes for n in shape})
    orbits, steps = {orbit(shape): k for k, shape in enumerate(shapes)}, []
    for _ in rho:
        choices, orbits = _steps(letter, values, orbits)
        steps.append(choices)
    rows = tuple(map(add, diagram.rows(highest), rho))[::-1]
    summand = with_sum(sum(rows) + size, tuple(map(add, diagram.rows(only), rho))) if only else ()
    wanted = tuple(sorted(map(abs, summand)))
    settled = [bisect_left(wanted, row - values[-1]) for row in rows[1:]] + [0]  # no later row can go so low
    counts, most = list(factor.values()), limit // (_UNITS_PER_TERM + 2 * len(rho))
    found = first_that_fits(
        _BACK_ENDS, lambda run: run(letter, rows, counts, steps, wanted, settled, most, tick)
    )
    return None if found is None else {diagram.weight(list(map(sub, shape, rho))): n for shape, n in found}
