"""
The irreducible rank 2 subsystems, or *planes*, of a root system.

A convex order lists the positive roots of each plane in one of two ways, and a braid move with more than two
terms reverses one plane. The roots of a plane other than a simple root alpha_i form a *block* for i.
"""

from __future__ import annotations

from collections.abc import Collection
from itertools import combinations

# The roots of a plane as combinations of its simple roots, the long one first, in convex order.
_SHAPES = (
    ((1, 0), (1, 1), (2, 3), (1, 2), (1, 3), (0, 1)),
    ((1, 0), (1, 1), (1, 2), (0, 1)),
    ((1, 0), (1, 1), (0, 1)),
)


def rank_two_subsystems(roots: Collection[int]) -> list[tuple[int, ...]]:
    """Return each plane that holds more than two of the positive ``roots``, in one of its convex orders."""
    known = set(roots)
    pairs = [(a, b) for a in sorted(known) for b in sorted(known) if a + b in known]
    covered: set[frozenset[int]] = set()
    planes = []
    for shape in _SHAPES:  # the largest first, as a larger shape contains the smaller ones
        for a, b in pairs:
            plane = tuple(p * a + q * b for p, q in shape)
            if frozenset((a, b)) not in covered and known.issuperset(plane):
                covered.update(map(frozenset, combinations(plane, 2)))
                planes.append(plane)
    return planes


def blocks_before(planes: list[tuple[int, ...]], simple: int) -> list[tuple[int, ...]]:
    """Return the planes through a simple root, each ordered towards that root and without it."""
    return [plane[:-1] if plane[-1] == simple else plane[:0:-1] for plane in planes if simple in plane]
