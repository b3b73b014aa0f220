"""
A finite root system as plain integers.

A root is one integer whose byte ``i`` is its coefficient of alpha_i. That packing is linear, so roots add and
negate as integers do.
"""

from __future__ import annotations

from collections.abc import Sequence

from ..lazy import cached_property
from .cartan_data import CartanData, Node
from .diagrams import Links, classify, connected_parts


def simple_root(i: int) -> int:
    return 1 << 8 * i


class Frame:
    """A Weyl group element w, held as the roots w(alpha_i). It starts as the identity."""

    def __init__(self, links: Links, images: list[int] | None = None) -> None:
        self.links = links
        self.images = images or [simple_root(i) for i in range(len(links))]

    def copy(self) -> Frame:
        return Frame(self.links, self.images[:])

    def reflect(self, i: int) -> int:
        """Replace w by w s_i, and return the old w(alpha_i): positive exactly if w grew longer."""
        images = self.images
        root = images[i]
        for j, entry in self.links[i].items():
            images[j] -= entry * root
        images[i] = -root
        return root

    def reflected(self, i: int) -> Frame:
        """Return w s_i, and leave w as it is."""
        frame = self.copy()
        frame.reflect(i)
        return frame

    def ascents(self) -> list[int]:
        """Return the nodes i for which w s_i is longer than w."""
        return [i for i, root in enumerate(self.images) if root > 0]


class RootData(CartanData):
    """A Cartan matrix of finite type with the labels of its nodes, and the root system that it gives."""

    def __init__(self, labels: Sequence[Node], links: Links) -> None:
        super().__init__(labels, links)
        self.components = [classify(links, part) for part in connected_parts(links, range(self.rank))]

    def coefficients(self, root: int) -> bytes:
        return root.to_bytes(self.rank, "little")

    def root_name(self, root: int) -> str:
        """
        Return a name such as 122 for alpha_1 + 2 alpha_2, with commas if some label has several characters.
        """
        names = [str(label) for label in self.labels]
        comma = "," if any(len(name) != 1 for name in names) else ""
        return comma.join(name for name, count in zip(names, self.coefficients(root)) for _ in range(count))

    @cached_property
    def positive_roots(self) -> frozenset[int]:
        frame = Frame(self.links)
        roots = []
        ascents = frame.ascents()
        while ascents:
            # Reflecting in one ascent leaves the others ascents.
            roots += [frame.reflect(i) for i in ascents]
            ascents = frame.ascents()
        return frozenset(roots)

    @cached_property
    def norms(self) -> list[int]:
        """Squared lengths of the simple roots, up to a factor on each component."""
        norms = [0] * self.rank
        for component in self.components:
            reached = [component.nodes[0]]
            norms[reached[0]] = 6
            for i in reached:
                for j, entry in self.links[i].items():
                    if not norms[j]:
                        norms[j] = norms[i] * entry // self.links[j][i]
                        reached.append(j)
        return norms

    @cached_property
    def lengths(self) -> list[int]:
        """Half the squared lengths of the simple roots, where the short ones of each component have 1."""
        shortest = {i: min(self.norms[j] for j in part.nodes) for part in self.components for i in part.nodes}
        return [norm // shortest[i] for i, norm in enumerate(self.norms)]

    @cached_property
    def subsystem_sizes(self) -> set[int]:
        """The lengths of the braid moves that this type has, other than 2."""
        return {self.braid_length(i, j) for i, row in enumerate(self.links) for j in row}

    @cached_property
    def enumeration(self) -> list[int]:
        """The nodes in the order in which the default word uses them up."""
        return [i for component in self.components for i in component.enumeration()]
