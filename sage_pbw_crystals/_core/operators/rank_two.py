"""
The rank 2 formulas: the transition maps [Lus1993]_, [BZ2001]_, and what one block adds to a bracket
string [SST2018]_.

Data are indexed by root, from a long simple root to the other simple root. Indexed so, each transition
map serves for both directions and is an involution.

Proofs run these same functions on unknown integers. They pass their own ``min``, which builds one term where
Python's would split into cases.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from enum import IntEnum
from typing import Any

Entries = tuple[int, ...]
Minimum = Callable[..., Any]


def three_term(a: int, b: int, c: int) -> Entries:
    """Return the datum of type A2 for the other convex order."""
    least = a if a < c else c
    return a + b - least, least, b + c - least


def four_term(a: int, b: int, c: int, d: int, min: Minimum = min) -> Entries:
    """Return the datum of type B2 for the other convex order."""
    p = min(a + b, a + d, c + d)
    q = min(2 * a + b, 2 * a + d, 2 * c + d)
    return a + b + c - p, 2 * p - q, q - p, b + 2 * c + d - q


def six_term(a: int, b: int, c: int, d: int, e: int, f: int, min: Minimum = min) -> Entries:
    """Return the datum of type G2 for the other convex order, by the tropical form of a rational map."""
    ac = min(a, c)
    ce = min(c, e)
    inner = min(a + b + 2 * ce, ac + d + 2 * e)
    p = min(a + b + 2 * c + d, inner + f)
    head = min(3 * c + d, 3 * ce + f)
    tail = d + 2 * e + f + ac + ce
    q = min(2 * a + 2 * b + head, 2 * ac + 2 * d + 3 * e + f, a + b + tail)
    r = min(3 * a + 2 * b + head, 3 * ac + 2 * d + 3 * e + f, 2 * a + b + tail)
    s = min(2 * a + 2 * b + 3 * c + d + min(a + b + head, tail), 2 * f + 3 * inner)
    return (
        a + b + 2 * c + d + e - p,
        3 * p - s,
        s - p - q,
        3 * q - r - s,
        r - q,
        b + 3 * c + 2 * d + 3 * e + f - r,
    )


TRANSITIONS: dict[int, Callable[..., Entries]] = {4: four_term, 6: six_term}


def run_moves(entries: list[int], moves: Iterable[Sequence[int]], min: Minimum = min) -> list[int]:
    """Apply the moves, each given by its places, to ``entries`` in place. Return that list."""
    for move in moves:
        if len(move) == 3:  # nearly all moves; spelling out the places halves their time
            a, b, c = move
            entries[a], entries[b], entries[c] = three_term(entries[a], entries[b], entries[c])
        else:
            for place, entry in zip(move, TRANSITIONS[len(move)](*[entries[place] for place in move], min)):
                entries[place] = entry
    return entries


class Kind(IntEnum):
    """The type of a block, and whether alpha_i is short or long in it. The kernel uses these numbers."""

    A2 = 0
    B2_SHORT = 1
    B2_LONG = 2
    G2_SHORT = 3
    G2_LONG = 4


# The functions below take a block's entries in convex order, without the last one, that of alpha_i.


def block_runs(kind: Kind, entries: Sequence[int]) -> list[tuple[int | None, str, int]]:
    """Return a block's brackets, as runs (index of the root, side, count). A G2 run has no single root."""
    if kind == Kind.A2:
        return [(1, ")", entries[1]), (0, "(", entries[0])]
    if kind >= Kind.G2_SHORT:
        right, left = block_counts(kind, entries)
        return [(None, ")", right), (None, "(", left)]
    a, b, c = entries
    weight = 2 if kind == Kind.B2_SHORT else 1
    return [(1, ")", b), (0, "(", weight * a), (2, ")", weight * c), (1, "(", b)]


def block_counts(kind: Kind, entries: Sequence[int], min: Minimum = min) -> tuple[int, int]:
    """Return the numbers R of ``)`` and L of ``(`` that are left after cancelling inside the block."""
    if kind == Kind.A2:
        return entries[1], entries[0]
    if kind >= Kind.G2_SHORT:
        a, b, _, d, e = entries
        right = _g2_move(kind, (*entries, 0), min)[-1]
        return right, right + b - d + (3 if kind == Kind.G2_SHORT else 1) * (a - e)
    a, b, c = entries
    excess = (2 if kind == Kind.B2_SHORT else 1) * (a - c)
    short = min(0, excess)
    return b - short, b + excess - short


def block_shift(kind: Kind, entries: Sequence[int], power: int, min: Minimum = min) -> Entries:
    """Return a block's entries after f_i to a power between -R and L. Negative powers mean e_i."""
    if kind == Kind.A2:
        return entries[0] - power, entries[1] + power
    if kind >= Kind.G2_SHORT:
        *moved, last = _g2_move(kind, (*entries, 0), min)
        return _g2_move(kind, (*moved, last + power), min)[:-1]
    if power < 0:  # e_i is the mirror image of f_i
        return _b2_lowered(kind, entries[::-1], -power, min)[::-1]
    return _b2_lowered(kind, entries, power, min)


def _b2_lowered(kind: Kind, entries: Sequence[int], power: int, min: Minimum) -> Entries:
    """Return the entries of a block of type B2 after f_i to a power between 0 and L."""
    a, b, c = entries
    excess = a - min(a, c)
    if kind == Kind.B2_SHORT:
        first = min(power, excess)
        rest = power - first
        return a - first, b + first - rest, c + rest
    pairs = min(power, excess // 2)
    odd = min(power - pairs, excess % 2)
    rest = power - pairs - odd
    return a - 2 * pairs - odd, b + pairs - rest, c + odd + 2 * rest


def _g2_move(kind: Kind, entries: Entries, min: Minimum) -> Entries:
    """Return the transition map of G2, for entries in the order that ends with alpha_i."""
    step = 1 if kind == Kind.G2_SHORT else -1
    return TRANSITIONS[6](*entries[::step], min)[::step]
