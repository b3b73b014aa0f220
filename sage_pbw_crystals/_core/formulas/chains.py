"""
Maps that are chains of braid moves, and their values in three kinds of arithmetic.

One chain is run on integers by the engine's own moves, in a field by their lifts, and on products of
polynomials to find its formulas.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from operator import add, mul
from typing import Any, NamedTuple

from ..operators import exact
from ..operators.engine import Engine
from ..operators.programs import Move, moves_between
from ..progress import Progress
from ..roots.root_data import RootData
from ..words.reduced_words import Letters, inversions
from .lifts import LIFTS


class ZeroDenominator(ValueError, ZeroDivisionError):
    """A lifted move is not defined at the given values."""


class Chain(NamedTuple):
    """
    A map whose variables are an entry for each of the ``roots``, and whose values are those at ``outputs``.

    It makes the ``moves``. If there is a ``target``, it takes one more variable, adds that to the entry at
    this place, and undoes the moves.
    """

    data: RootData
    roots: Sequence[int]
    moves: list[Move]
    outputs: Sequence[int]
    target: int | None = None

    @property
    def size(self) -> int:
        """The number of variables."""
        return len(self.roots) + (self.target is not None)

    def _run(
        self,
        values: Sequence[Any],
        moved: Callable[[list[Any], list[Move]], list[Any]],
        combined: Callable[[Any, Any], Any],
    ) -> list[Any]:
        entries = moved(list(values[: len(self.roots)]), self.moves)
        if self.target is not None:
            entries[self.target] = combined(entries[self.target], values[-1])
            entries = moved(entries, self.moves[::-1])
        return [entries[place] for place in self.outputs]

    def tropical(self, values: Sequence[int]) -> list[int]:
        """Return the values of the map at integers of any sign, which in a proof may be unknown."""
        layout = exact.Layout(())  # not the kernel's, which takes no negative entries

        def moved(entries: list[int], moves: list[Move]) -> list[int]:
            return list(exact.Transition(layout, moves).forward(layout.pack(tuple(entries))))

        return self._run(values, moved, add)

    def lifted(self, values: Sequence[Any], progress: Progress) -> list[Any]:
        """Return the values of the subtraction-free map, at elements of a field or at products."""
        total = len(self.moves) * (1 if self.target is None else 2)
        done = 0

        def moved(entries: list[Any], moves: list[Move]) -> list[Any]:
            nonlocal done
            for move in moves:
                done += 1
                progress.report(f"move {done} of {total}")
                try:
                    results = LIFTS[len(move)](*[entries[place] for place in move])
                except ZeroDivisionError:
                    names = ", ".join(repr(self.data.root_name(self.roots[place])) for place in move)
                    raise ZeroDenominator(
                        f"the birational map is not defined at these values: a denominator is zero in move "
                        f"{done} of {total}, which reverses the roots {names}"
                    ) from None
                for place, entry in zip(move, results):
                    entries[place] = entry
            return entries

        return self._run(values, moved, mul)


def transition_chain(data: RootData, source: Letters, goal: Letters) -> Chain:
    """Return the transition map between two reduced words, or refuse them unless they have one product."""
    roots = inversions(data, source)
    order = inversions(data, goal)
    if set(roots) != set(order):
        raise ValueError(
            f"the words {data.labelled(source)} and {data.labelled(goal)} belong to different elements of "
            "the Weyl group; source= gives the first word, and is by default the crystal's word of w0"
        )
    place = {root: k for k, root in enumerate(roots)}
    return Chain(data, roots, moves_between(data, source, order), [place[root] for root in order])


def star_chain(engine: Engine) -> Chain:
    return Chain(engine.data, engine.word.roots, engine.star_moves, range(len(engine.word.roots)))


def operator_chain(engine: Engine, i: int, starred: bool) -> Chain:
    """
    Return the map from a datum and a power to the datum after that power of f_i, or of its starred twin.
    """
    moves, _, target = engine.program(i, "braid_moves", starred)
    return Chain(engine.data, engine.word.roots, moves, range(len(engine.word.roots)), target)


def _moves_that_reach(place: int, moves: Iterable[Move]) -> list[Move]:
    """Return those of the moves on which the last entry at this place depends."""
    involved = {place}
    needed = []
    for move in reversed(list(moves)):
        if not involved.isdisjoint(move):
            involved.update(move)
            needed.append(move)
    return needed[::-1]


def epsilon_chain(engine: Engine, i: int, starred: bool) -> Chain:
    """Return the map from a datum to the one value epsilon_i, or its starred twin."""
    moves, _, target = engine.program(i, "braid_moves", starred)
    return Chain(engine.data, engine.word.roots, _moves_that_reach(target, moves), [target])
