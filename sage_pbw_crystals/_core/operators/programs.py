"""
Compile the crystal operators and the transition maps of a word into programs.

By definition, f_i moves alpha_i to the front of the convex order by braid moves, adds 1 to the first entry,
and moves it back. Which moves are needed depends on the word alone, so they are found once. A datum stays
indexed by the *places* that its roots have in the word, so 2-term moves do nothing and are dropped. If
every other move involves alpha_i, the word is simply braided for i, and the bracketing rule of [SST2018]_
replaces the moves.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..roots.root_data import RootData, simple_root
from ..words.braiding import Braiding, Flip, Slide
from ..words.reduced_words import Letters, Word, inversions
from .rank_two import Kind

# The places of a rank 2 subsystem, in the order that its transition map expects.
Move = tuple[int, ...]


class Block(NamedTuple):
    """A subsystem Delta that alpha_i crosses: the places of its other roots, the farthest first."""

    kind: Kind
    places: tuple[int, ...]


class Program(NamedTuple):
    """
    Do ``moves``, bracket over ``blocks`` and the place ``target`` of alpha_i, and undo ``moves``.

    The bracketing rule needs no moves, and the braid move algorithm no blocks.
    """

    moves: list[Move]
    blocks: list[Block]
    target: int


class Algorithms(NamedTuple):
    """The two ways to compute one operator. ``bracketing`` is ``None`` unless the word is simply braided."""

    braid_moves: Program
    bracketing: Program | None


def steps_to_the_end(word: Word, i: int, starred: bool) -> Iterator[Slide | Flip]:
    """Yield the steps that carry alpha_i to the front of the word, or to its back if ``starred``."""
    goal = len(word.roots) - 1 if starred else 0
    return Braiding(word.data, word.letters, word.roots).carry(word.place[simple_root(i)], goal)


def steps_to_order(word: Word, order: Iterable[int]) -> Iterator[Slide | Flip]:
    """Yield the steps that turn the word's convex order into another."""
    return Braiding(word.data, word.letters, word.roots).rearrange(order)


def _moves(place: dict[int, int], steps: Iterable[Slide | Flip]) -> list[Move]:
    return [tuple(map(place.__getitem__, step.roots)) for step in steps if isinstance(step, Flip)]


def moves_of(word: Word, steps: Iterable[Slide | Flip]) -> list[Move]:
    """Return the steps that change a datum, as moves. These are all but the 2-term ones."""
    return _moves(word.place, steps)


def moves_between(data: RootData, letters: Letters, order: Iterable[int]) -> list[Move]:
    """Return the moves from any reduced word to the word of the same element that has this order of roots."""
    roots = inversions(data, letters)
    place = {root: k for k, root in enumerate(roots)}
    return _moves(place, Braiding(data, letters, roots).rearrange(order))


def algorithms(word: Word, i: int, starred: bool) -> Algorithms:
    """Return the programs for the operators of node i, or for their starred versions."""
    target = word.place[simple_root(i)]
    moves = moves_of(word, steps_to_the_end(word, i, starred))
    by_moves = Program(moves, [], target)
    # A move without alpha_i is made only when a block cannot be gathered by 2-term moves.
    if any(target not in move for move in moves):
        return Algorithms(by_moves, None)
    return Algorithms(by_moves, Program([], [_block(move, target) for move in moves], target))


def _block(move: Move, target: int) -> Block:
    """Return the block for a move that involves alpha_i, whose place is ``target``."""
    short = move[-1] == target
    if len(move) == 3:
        kind = Kind.A2
    elif len(move) == 4:
        kind = Kind.B2_SHORT if short else Kind.B2_LONG
    else:
        kind = Kind.G2_SHORT if short else Kind.G2_LONG
    return Block(kind, move[:-1] if short else move[:0:-1])
