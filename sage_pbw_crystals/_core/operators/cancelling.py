"""
Bracket strings in the form in which they are shown: which root each run of brackets has, and how much
of it cancels.

A *run* is a stretch of equal brackets from one root, so the work does not grow with the entries of the datum.
The operators themselves do not come here: they need only the totals of each block.
"""

from __future__ import annotations

from typing import NamedTuple

from ..words.reduced_words import Datum
from .programs import Program
from .rank_two import block_runs


class PlacedRun(NamedTuple):
    """A run of brackets, with the place of its root in the word and the number of them that cancel."""

    place: int | None  # None in a G2 block
    side: str
    length: int
    cancelled: int


def bracket_runs(program: Program, datum: Datum) -> list[PlacedRun]:
    """
    Return the runs of a datum's bracket string from left to right, for a program of the bracketing rule.
    """
    runs: list[tuple[int | None, str, int]] = []
    for kind, places in reversed(program.blocks):
        for index, side, length in block_runs(kind, [datum[place] for place in places]):
            runs.append((None if index is None else places[index], side, length))
    runs.append((program.target, ")", datum[program.target]))
    cancelled = [0] * len(runs)
    waiting: list[int] = []
    for k, (_, side, length) in enumerate(runs):
        if side == "(":
            waiting.append(k)
            continue
        while waiting and cancelled[k] < length:
            left = waiting[-1]
            pairs = min(length - cancelled[k], runs[left][2] - cancelled[left])
            cancelled[k] += pairs
            cancelled[left] += pairs
            if cancelled[left] == runs[left][2]:
                waiting.pop()
    return [PlacedRun(*run, gone) for run, gone in zip(runs, cancelled)]
