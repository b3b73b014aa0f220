"""
Run the programs of the crystal operators on the unknown integers of a proof.

This is the third back end. ``kernel`` and ``exact`` hand over to it when a state or a power is unknown, so
every method that is written on an engine also runs in a proof.

The moves and the rank 2 formulas are the very functions that ``exact`` runs. Only its scan over the blocks of
a bracket string is restated, since that would split the proof into cases at each block, and the form here
would be too slow to replace it. ``tests/proofs/test_back_end.py`` proves that the two scans agree on short
strings: those of at most two blocks, and of up to five blocks of type A2. For longer strings they are only
tested.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any, Protocol

from ..stand_ins import Arithmetic, StandIn, are_equal, arithmetic_of
from .programs import Block, Move, Program
from .rank_two import block_counts, block_shift, run_moves


class AnyLayout(Protocol):
    """The ``Layout`` of the back end that has handed over."""

    def unpack(self, state: Any) -> tuple[Any, ...]: ...


class UnknownState(tuple[Any, ...], StandIn):
    """The state of a datum with an unknown in it. It can be compared with any state of its layout."""

    def __new__(cls, layout: AnyLayout, datum: Iterable[Any], arithmetic: Arithmetic) -> UnknownState:
        return super().__new__(cls, datum)

    def __init__(self, layout: AnyLayout, datum: Iterable[Any], arithmetic: Arithmetic) -> None:
        self._layout = layout
        self._case = arithmetic

    def __eq__(self, other: object) -> bool:
        return are_equal(self, self._layout.unpack(other))

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return self._case.hash_of_state()

    def __repr__(self) -> str:
        return self._case.text_of_state()


class _Entries:
    """The entries of a datum, which a program changes in place."""

    def __init__(self, layout: AnyLayout, state: Any, power: Any = 0) -> None:
        self._layout = layout
        self.values = list(layout.unpack(state))
        arithmetic = arithmetic_of([state, power])
        assert arithmetic is not None
        self.arithmetic = arithmetic
        self._least = arithmetic.least

    def state(self) -> UnknownState:
        return UnknownState(self._layout, self.values, self.arithmetic)

    def _applied(self, formula: Callable[..., Sequence[Any]], places: Sequence[int]) -> list[Any]:
        """Return what a rank 2 formula makes of the entries at these places."""
        return self.arithmetic.merged(lambda: formula([self.values[k] for k in places], min=self._least))

    def _replace(self, formula: Callable[..., Sequence[Any]], places: Sequence[int]) -> None:
        for place, entry in zip(places, self._applied(formula, places)):
            self.values[place] = entry

    def move(self, moves: Iterable[Move]) -> None:
        for move in moves:
            self._replace(partial(run_moves, moves=[tuple(range(len(move)))]), move)

    def _counts(self, block: Block) -> list[Any]:
        """Return the numbers of ``)`` and of ``(`` that are left after cancelling inside a block."""
        return self._applied(partial(block_counts, block.kind), block.places)

    def _uncancelled(self, runs: Iterable[list[Any]], waiting: Any) -> tuple[list[Any], Any]:
        """
        Cancel along a bracket string, from one end, where so many brackets are ``waiting`` for partners.

        Each block has a number of brackets that can be such partners, and then a number that wait in their
        turn. Return how many of the former stay free in each block, and how many wait at the other end.
        """
        free = []
        for partners, more in runs:
            pairs = self._least(partners, waiting)
            free.append(partners - pairs)
            waiting += more - pairs
        return free, waiting

    def _spend(self, free: Iterable[tuple[Block, Any]], power: Any, sign: int) -> Any:
        """Act on the free brackets of each block in turn. Return how much of ``power`` is left over."""
        for (kind, places), count in free:
            taken = self._least(power, count)
            self._replace(partial(block_shift, kind, power=sign * taken), places)
            power -= taken
        return power

    def scan(self, blocks: list[Block], target: int) -> tuple[list[Any], Any]:
        """Return the number of uncancelled ``(`` in each block, and the number of uncancelled ``)``."""
        return self._uncancelled([self._counts(block)[::-1] for block in blocks], self.values[target])

    def lower(self, blocks: list[Block], target: int, power: Any) -> None:
        """Apply f_i to a power that is not negative."""
        free, _ = self.scan(blocks, target)
        self.values[target] += self._spend(zip(blocks[::-1], free[::-1]), power, 1)

    def lift(self, blocks: list[Block], target: int, power: Any) -> bool:
        """Apply e_i to a power that is not negative, and return whether there were enough brackets."""
        free, waiting = self._uncancelled([self._counts(block) for block in blocks[::-1]], 0)
        simple = self.values[target]
        taken = self._least(power, simple - self._least(simple, waiting))
        self.values[target] -= taken
        return bool(self._spend(zip(blocks, free[::-1]), power - taken, -1) == 0)


def moved(layout: AnyLayout, state: Any, moves: Iterable[Move]) -> UnknownState:
    """Return the state after these braid moves."""
    entries = _Entries(layout, state)
    entries.move(moves)
    return entries.state()


def epsilon(layout: AnyLayout, program: Program, state: Any) -> Any:
    """Return epsilon_i of a state, by the program of node i."""
    entries = _Entries(layout, state)
    entries.move(program.moves)
    _, unmatched = entries.scan(program.blocks, program.target)
    entries.arithmetic.expect_natural(unmatched)
    return unmatched


def shift(layout: AnyLayout, program: Program, state: Any, power: Any) -> UnknownState | None:
    """
    Return f_i to this power of a state, or e_i for a negative power. Return ``None`` if e_i kills it.

    A power whose sign is unknown does not split the case. Then f_i acts by its positive part, and e_i by its
    negative part, one of which is zero.
    """
    moves, blocks, target = program
    entries = _Entries(layout, state, power)
    arithmetic = entries.arithmetic
    entries.move(moves)
    if arithmetic.is_expected_natural(power) and power >= 0:
        entries.lower(blocks, target, power)
        is_alive = True
    elif arithmetic.is_expected_natural(-power) and power <= 0:
        is_alive = entries.lift(blocks, target, -power)
    else:
        negative_part = arithmetic.least(power, 0)
        entries.lower(blocks, target, power - negative_part)
        is_alive = entries.lift(blocks, target, -negative_part)
    if not is_alive:
        return None
    entries.move(reversed(moves))
    return entries.state()
