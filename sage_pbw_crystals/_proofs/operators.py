"""
The operators' programs, run on unknowns without splitting into cases.

The moves and the rank 2 formulas are the very functions of the Python back end, ``_core/operators/exact.py``.
Only its scan over the blocks of a bracket string is restated, since that branches at each block, and the form
here would be too slow to replace it. The tests prove that the two agree, for up to five blocks.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

from .._core.operators.exact import run_moves
from .._core.operators.programs import Block, Move, Program
from .._core.operators.rank_two import block_counts, block_shift
from .unknowns import least, merged

Entries = list[Any]  # unknowns, one for each root of a word


def _replace(entries: Entries, places: Sequence[int], formula: Any) -> None:
    """Replace the entries at these places by what a formula makes of them."""
    for place, entry in zip(places, merged(lambda: formula([entries[place] for place in places]))):
        entries[place] = entry


def moved(datum: Entries, moves: Iterable[Move]) -> Entries:
    """Return the entries after these braid moves."""
    entries = list(datum)
    for move in moves:
        _replace(entries, move, partial(run_moves, moves=[tuple(range(len(move)))], min=least))
    return entries


def _counts(entries: Entries, block: Block) -> Entries:
    """Return the numbers of ``)`` and of ``(`` that are left after cancelling inside a block."""
    return merged(partial(block_counts, block.kind, [entries[place] for place in block.places], least))


def _uncancelled(runs: Iterable[Entries], waiting: Any) -> tuple[Entries, Any]:
    """
    Cancel along a bracket string, from one end, where so many brackets are ``waiting`` for partners.

    Each block has a number of brackets that can be such partners, and then a number that wait in their turn.
    Return how many of the former stay free in each block, and how many wait at the other end.
    """
    free = []
    for partners, more in runs:
        pairs = least(partners, waiting)
        free.append(partners - pairs)
        waiting += more - pairs
    return free, waiting


def _spend(entries: Entries, free: Iterable[tuple[Block, Any]], power: Any, sign: int) -> Any:
    """Act on the free brackets of each block in turn. Return how much of ``power`` is left over."""
    for (kind, places), count in free:
        taken = least(power, count)
        _replace(entries, places, partial(block_shift, kind, power=sign * taken, min=least))
        power -= taken
    return power


def epsilon(program: Program, datum: Entries) -> Any:
    entries = moved(datum, program.moves)
    return _uncancelled((_counts(entries, block)[::-1] for block in program.blocks), entries[program.target])[
        1
    ]


def lowered(program: Program, datum: Entries, power: Any) -> Entries:
    """Return the entries after f_i to a power that is not negative."""
    entries, (moves, blocks, target) = moved(datum, program.moves), program
    free, _ = _uncancelled([_counts(entries, block)[::-1] for block in blocks], entries[target])
    entries[target] += _spend(entries, zip(blocks[::-1], free[::-1]), power, 1)
    return moved(entries, reversed(moves))


def raised(program: Program, datum: Entries, power: Any) -> Entries | None:
    """Return the entries after e_i to a power that is not negative, or ``None``. Those are two cases."""
    entries, (moves, blocks, target) = moved(datum, program.moves), program
    free, waiting = _uncancelled([_counts(entries, block) for block in blocks[::-1]], 0)
    taken = least(power, entries[target] - least(entries[target], waiting))
    entries[target] -= taken
    if _spend(entries, zip(blocks, free[::-1]), power - taken, -1) != 0:
        return None
    return moved(entries, reversed(moves))
