"""
The positive roots as the character formulas need them: numbered, with their pairings and reflections.

Freudenthal's formula has the same term for all roots in one orbit of a weight's stabiliser [MP1982]_, so the
table also sorts the roots into those orbits. And this module writes a weight in simple roots.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from math import prod
from operator import mul, sub
from typing import NamedTuple

from ..lazy import cached_property
from ..roots.root_data import RootData, simple_root
from ..roots.weights import Content, Weight

Sparse = list[tuple[int, int]]  # the nodes at which a vector is not zero, with its entries


def in_simple_roots(data: RootData, pairings: Sequence[int]) -> tuple[list[int], int]:
    """
    Return the combination of simple roots that has these pairings, as numerators and their one denominator.

    The diagram is a forest, so eliminating its leaves takes linear time, where Sage's solver takes seconds in
    high rank. No division leaves the integers: each pivot is a quotient of two subtrees' determinants.
    """
    tree, below, minors, denominator = _elimination(data)
    values = list(map(mul, pairings, minors))
    for i, above in reversed(tree):
        if above is not None:
            values[above] -= data.links[above][i] * values[i] * (minors[above] // below[i])
    for i, above in tree:
        known = 0 if above is None else data.links[i][above] * values[above] * minors[i]
        values[i] = (values[i] * denominator - known) // below[i]
    return values, denominator


@lru_cache(32)
def _elimination(data: RootData) -> tuple[list[tuple[int, int | None]], list[int], list[int], int]:
    """
    Return the part of solving with the Cartan matrix that is the same for every weight.

    That is four things: each node with its parent in a rooted forest; for each node the determinant of its
    subtree; the same without the node itself; and the determinant of the whole.
    """
    tree: list[tuple[int, int | None]] = [(component.nodes[0], None) for component in data.components]
    for i, above in tree:
        tree += [(j, i) for j in data.links[i] if j != above]
    below, minors = [2] * data.rank, [1] * data.rank
    for i, above in reversed(tree):
        if above is not None:
            bond = data.links[above][i] * data.links[i][above]
            below[above] = below[above] * below[i] - bond * minors[i] * minors[above]
            minors[above] *= below[i]
    return tree, below, minors, prod(below[i] for i, above in tree if above is None)


def content_between(data: RootData, top: Sequence[int], weight: Sequence[int]) -> Content | None:
    """Return ``top - weight`` as a sum of simple roots, or ``None`` if it is not one."""
    numerators, denominator = in_simple_roots(data, list(map(sub, top, weight)))
    is_sum = all(n >= 0 == n % denominator for n in numerators)
    return tuple([n // denominator for n in numerators]) if is_sum else None


class Classes(NamedTuple):
    """The positive roots, sorted into orbits of the stabiliser of a dominant weight."""

    representatives: list[int]  # the highest root of each orbit
    sizes: list[int]
    of_root: list[int]


class RootTable:
    """The positive roots of one root system, numbered from the highest down."""

    def __init__(self, data: RootData) -> None:
        self.data = data
        packed = sorted(data.positive_roots, key=lambda root: (-sum(data.coefficients(root)), root))
        number = {root: k for k, root in enumerate(packed)}
        self.coefficients = [data.coefficients(root) for root in packed]
        # A bit for each of the first 64 nodes that a root involves, or none for a simple root.
        self.compound_supports = [
            sum(1 << i for i, n in enumerate(root[:64]) if n) if sum(root) > 1 else 0
            for root in self.coefficients
        ]
        self.simple_roots = data.simple_roots
        # From the lowest root up, each is a reflection of an earlier one, with only a few nonzero pairings.
        pairings = {simple_root(i): dict(row) for i, row in enumerate(self.simple_roots)}
        for root in reversed(packed):
            for i, n in pairings[root].items():
                if n < 0 and root - n * simple_root(i) not in pairings:
                    moved = dict(pairings[root])
                    for j, entry in self.simple_roots[i]:
                        moved[j] = moved.get(j, 0) - n * entry
                    pairings[root - n * simple_root(i)] = {j: entry for j, entry in moved.items() if entry}
        self.pairings: list[Sparse] = [list(pairings[root].items()) for root in packed]
        # A simple root's own reflection is never asked for.
        self.reflections = [
            {i: number.get(root - n * simple_root(i), -1) for i, n in pairings[root].items()}
            for root in packed
        ]
        self.classes = lru_cache(1024)(self._classes)

    def _classes(self, walls: tuple[int, ...]) -> Classes:
        """Return the orbits of the positive roots under the reflections at ``walls``, up to sign."""
        classes, fixed = Classes([], [], []), set(walls)
        for root, pairings in enumerate(self.pairings):
            for i, n in pairings:
                if n < 0 and i in fixed:
                    classes.of_root.append(classes.of_root[self.reflections[root][i]])
                    classes.sizes[classes.of_root[-1]] += 1
                    break
            else:
                classes.of_root.append(len(classes.sizes))
                classes.representatives.append(root)
                classes.sizes.append(1)
        return classes

    def level(self, weight: Weight) -> int:
        """
        Return the scalar product of a weight with 2 rho, which falls when a positive root is subtracted.
        """
        return sum(map(mul, weight, self._two_rho))

    @cached_property
    def _two_rho(self) -> list[int]:
        return [d * sum(column) for d, column in zip(self.data.lengths, zip(*self.coefficients))]

    def coroot_pairings(self, weight: Sequence[int]) -> list[int]:
        """Return the pairing of a weight with the coroot of each positive root."""
        scaled = list(map(mul, weight, self.data.lengths))
        return [sum(map(mul, root, scaled)) // d for root, d in zip(self.coefficients, self.lengths)]

    @cached_property
    def lengths(self) -> list[int]:
        """Half the squared length of each root."""
        lengths = self.data.lengths
        return [
            sum(n * root[i] * lengths[i] for i, n in pairings) // 2
            for root, pairings in zip(self.coefficients, self.pairings)
        ]


@lru_cache(8)
def root_table(data: RootData) -> RootTable:
    return RootTable(data)
