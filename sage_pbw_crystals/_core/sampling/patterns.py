"""
Uniform elements of B(lambda) in the types A to D, from Gelfand-Tsetlin patterns that are drawn row by row.

Given a row, the next one interlaces it, and is as likely as the dimension that it leaves. After the shift by
rho that is a Vandermonde determinant, which averaging over unit cells does not change. So the row is a real
one with that density, rounded. By Dixon and Anderson, the zeros of the sum of w_k / (x - a_k) have that
density between the a_k, if the w_k are the lengths of a randomly broken stick.

Rows are doubled, as in ``rows``. A pattern gives powers of the f_i, its string parameters [Lit1998].
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import accumulate
from operator import add, sub
from random import Random

from ..characters.rows import Classical, Rows

# Rounding the stick moves a zero to another cell about once in 2 ** this. More bits make the
# arithmetic slower.
_SPARE_BITS = 128


def _broken_stick(pieces: int, length: int, rng: Random) -> list[int]:
    """Return the lengths of the pieces of a stick that is cut at uniform points."""
    cuts = sorted(rng.randrange(length) for _ in range(pieces - 1))
    return list(map(sub, [*cuts, length], [0, *cuts]))


def _zeros(poles: Sequence[int], weights: Sequence[int], power: int) -> Iterator[int]:
    """
    Yield the zeros of the sum of weight / (x ** power - pole ** power), by bisection.

    The poles descend, and one zero lies between each two. It is rounded up to an even distance from the
    pole above it.
    """
    scale = power * poles[0].bit_length()
    terms = [(pole**power, weight << scale) for pole, weight in zip(poles, weights)]
    for above, below in zip(poles, poles[1:]):
        while above - below > 2:
            middle = above - 2 * ((above - below + 1) // 4)
            x = middle**power
            if sum([weight // (x - pole) for pole, weight in terms]) > 0:
                below = middle
            else:
                above = middle
        yield above


def _between(row: Rows, rng: Random, last: int | None = None, reaches_zero: bool = False) -> Rows:
    """
    Return a random row that interlaces this one. ``last`` is the last entry of the given row's rho,
    except in type A.

    The new row is one shorter, unless it ``reaches_zero``: then its last entry lies between 0 and that of
    the given row.
    """
    shifts = [2 * k + (last or 0) for k in reversed(range(len(row)))]
    poles = list(map(abs, map(add, row, shifts)))
    length = 1 << _SPARE_BITS + poles[0].bit_length()
    weights = _broken_stick(len(row), length, rng)
    if reaches_zero:
        # Half a piece more. Its share of the stick is the square of a median of uniform numbers in (-1, 1).
        median = sorted(rng.randrange(1 - length, length) for _ in range(2 * len(row) - 1))[len(row) - 1]
        poles.append(0)
        weights.append(length * median**2 // (length**2 - median**2))
    return tuple(map(sub, _zeros(poles, weights, 1 if last is None else 2), shifts))


def _signed(row: Rows, rng: Random) -> Rows:
    """Return the row with a random sign on its last entry."""
    return (*row[:-1], rng.choice((-1, 1)) * row[-1])


def _next_rows(letter: str, row: Rows, rng: Random) -> tuple[Rows, Rows]:
    """
    Return the next two rows of a pattern of type B, C or D.

    The second is for the diagram less its first node.
    """
    if letter == "C":
        middle = _between(row, rng, 2, reaches_zero=True)
        return middle, _between(middle, rng, 1)
    if letter == "D":
        middle = _between(row, rng, 0)
        return middle, _signed(_between(middle, rng, 1, reaches_zero=True), rng)
    *middle_start, last = signed = _signed(_between(row, rng, 1, reaches_zero=True), rng)
    # The string of the short root has half steps, where the pattern has a sign.
    return (*middle_start, last if last >= 0 else -last - 1), _between(signed, rng, 0)


def _there_and_back(
    letter: str, nodes: Sequence[int], row: Rows, middle: Rows, below: Rows
) -> Iterator[tuple[int, int]]:
    """
    Yield the nodes and powers of the f_i for one round trip along the diagram, in the types B to D.

    The powers on the way out lead from ``row`` to ``middle``, and those on the way back from
    ``middle`` to ``below``.
    """
    *outward, doubled = accumulate(map(sub, row, middle))
    yield from zip(nodes, [n // 2 for n in outward])
    if letter == "D":
        change = below[-1] - row[-1]
        yield from zip(nodes[-2:], [(doubled + max(0, n)) // 2 for n in (change, -change)])
        doubled += abs(change)
    else:
        yield nodes[-1], doubled if letter == "B" else doubled // 2
    for k in reversed(range(len(outward))):
        doubled += below[k] - middle[k + 1]
        yield nodes[k], doubled // 2


def random_powers(diagram: Classical, highest: Sequence[int], rng: Random) -> Iterator[tuple[int, int]]:
    """Yield the nodes and powers of the f_i that lead from the top to a uniform element."""
    letter, row = diagram.letter, diagram.rows(highest)
    for first in range(len(diagram.nodes) - (letter == "D")):
        if letter == "A":  # here the diagram loses its last node
            below = _between(row, rng)
            yield from zip(diagram.nodes, [n // 2 for n in accumulate(map(sub, row, below))])
        else:
            middle, below = _next_rows(letter, row, rng)
            yield from _there_and_back(letter, diagram.nodes[first:], row, middle, below)
        row = below
