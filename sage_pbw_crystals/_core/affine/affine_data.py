"""
An affine root system as plain integers.

A root is the tuple of its coefficients in the simple roots, and delta is the null root. Nothing here uses a
table of types: all follows from the Cartan matrix and its special node.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import gcd, lcm
from operator import mul
from typing import NamedTuple

from ..characters.root_table import in_simple_roots
from ..lazy import cached_property
from ..roots.cartan_data import CartanData, Node
from ..roots.diagrams import Links
from ..roots.root_data import RootData

Root = tuple[int, ...]

# The values of (p, q, d) that a ``Plane`` can have. The first that gives a real root is the right one.
_PLANE_SHAPES = (1, 2, 1), (2, 1, 1), (1, 1, 1), (1, 1, 2), (1, 1, 3)


class Plane(NamedTuple):
    """
    The roots in the plane of delta and alpha_i, for a node i that is not special.

    Their simple roots are alpha_i and ``other``, and p alpha_i + q other = d delta.
    """

    p: int
    q: int
    d: int
    other: Root


def dot(form: Sequence[int], vector: Sequence[int]) -> int:
    return sum(map(mul, form, vector))


def subdiagram(data: CartanData, nodes: Sequence[int]) -> RootData:
    """Return the finite root system of some nodes, which it numbers in this order. One must be left out."""
    number = {i: k for k, i in enumerate(nodes)}
    links = [{number[j]: entry for j, entry in data.links[i].items() if j in number} for i in nodes]
    return RootData(data.labelled(nodes), links)


class AffineData(CartanData):
    """An affine Cartan matrix, with the number of its special node. The others are the *classical* nodes."""

    def __init__(self, labels: Sequence[Node], links: Links, special: int) -> None:
        super().__init__(labels, links)
        self.special = special
        self.classical_nodes = [i for i in range(self.rank) if i != special]
        self.classical = subdiagram(self, self.classical_nodes)
        self.delta = self._null_root()
        self.delta_height = sum(self.delta)

    def _null_root(self) -> Root:
        pairings = [-self.links[i].get(self.special, 0) for i in self.classical_nodes]
        coefficients, denominator = in_simple_roots(self.classical, pairings)
        coefficients.insert(self.special, denominator)
        divisor = gcd(*coefficients)
        return tuple(n // divisor for n in coefficients)

    @cached_property
    def rows(self) -> list[list[int]]:
        """The whole Cartan matrix."""
        return [
            [2 if i == j else self.links[i].get(j, 0) for j in range(self.rank)] for i in range(self.rank)
        ]

    @cached_property
    def matrix(self) -> bytes:
        """The rows one after another, as signed bytes for the kernel."""
        return bytes(entry % 256 for row in self.rows for entry in row)

    @cached_property
    def dual(self) -> AffineData:
        """The system of the coroots. The coefficients of its delta give the level of a weight."""
        links = [{j: self.links[j][i] for j in row} for i, row in enumerate(self.links)]
        return AffineData(self.labels, links, self.special)

    @cached_property
    def lengths(self) -> list[int]:
        """The squared lengths of the simple roots, up to a common factor."""
        scale = lcm(*self.delta)
        return [scale * comark // mark for comark, mark in zip(self.dual.delta, self.delta)]

    def simple_root(self, i: int) -> Root:
        return tuple(int(j == i) for j in range(self.rank))

    def plus_delta(self, root: Sequence[int], multiple: int) -> Root:
        """Return a root plus this multiple of delta."""
        return tuple([entry + multiple * mark for entry, mark in zip(root, self.delta)])

    def is_multiple_of_delta(self, vector: Sequence[int]) -> bool:
        return not any(self.plus_delta(vector, -(vector[self.special] // self.delta[self.special])))

    def _is_real_root(self, vector: Sequence[int]) -> bool:
        """Return whether reflections that lower its height take a vector to a simple root."""
        root = list(vector)
        while min(root) >= 0 and sum(root) > 1:
            i = next((i for i in range(self.rank) if self.pairing(i, root) > 0), None)
            if i is None:
                return False
            root[i] -= self.pairing(i, root)
        return min(root) >= 0 and sum(root) == 1

    def _plane(self, i: int) -> Plane:
        for p, q, d in _PLANE_SHAPES:
            multiple = [d * mark - p * (j == i) for j, mark in enumerate(self.delta)]
            other = tuple(entry // q for entry in multiple)
            if all(entry % q == 0 for entry in multiple) and self._is_real_root(other):
                return Plane(p, q, d, other)
        raise AssertionError("the Cartan matrix is not affine")

    @cached_property
    def planes(self) -> dict[int, Plane]:
        """The plane of each classical node."""
        return {i: self._plane(i) for i in self.classical_nodes}

    def spacing(self, i: int) -> int:
        """Return the least k > 0 for which alpha_i + k delta is a root, for a classical node."""
        plane = self.planes[i]
        return plane.d * plane.q

    @cached_property
    def twist(self) -> int:
        """The least k > 0 for which adding k delta to any real root gives a real root."""
        return lcm(*(plane.p * plane.q * plane.d for plane in self.planes.values()))

    @cached_property
    def basic_roots(self) -> list[Root]:
        """
        The positive real roots below ``twist`` times delta, by height. Adding that gives all the others.
        """
        bound = self.twist * self.delta_height
        roots = [self.simple_root(i) for i in range(self.rank)]
        seen = set(roots)
        for root in roots:
            room = bound - sum(root)
            for i in range(self.rank):
                rise = -self.pairing(i, root)
                if 0 < rise < room:
                    higher = (*root[:i], root[i] + rise, *root[i + 1 :])
                    if higher not in seen:
                        seen.add(higher)
                        roots.append(higher)
        return sorted(roots, key=sum)

    def imaginary_multiplicity(self, k: int) -> int:
        """Return the multiplicity of the root k delta."""
        return sum(k % plane.d == 0 for plane in self.planes.values())
