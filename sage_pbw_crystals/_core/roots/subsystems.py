"""The irreducible rank 2 subsystems: the planes in which the order of the roots matters."""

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
    """List each plane that holds more than two of the positive ``roots``, in one of its two convex orders."""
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
    """The planes through a simple root, each ordered towards that root and without it."""
    return [plane[:-1] if plane[-1] == simple else plane[:0:-1] for plane in planes if simple in plane]
