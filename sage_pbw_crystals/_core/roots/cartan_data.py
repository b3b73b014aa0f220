"""
A Cartan matrix of any type as plain integers, with the labels of its nodes.

Nodes are numbered from 0 in the order of the index set.
"""

from __future__ import annotations

import re
from collections.abc import Hashable, Iterable, Sequence
from numbers import Rational

from ..lazy import cached_property
from .diagrams import Links

Node = Hashable  # a label of the index set; inside the core a node is its number

_BRAID_LENGTH = {0: 2, 1: 3, 2: 4, 3: 6}


def _stands_for(given: object, label: Node) -> bool:
    """Return whether ``given``, which equals the label, may name it. A float or a residue may not."""
    if isinstance(label, tuple) and isinstance(given, tuple):
        return all(map(_stands_for, given, label))
    return not isinstance(label, int) or isinstance(given, Rational)


class CartanData:
    """A Cartan matrix with the labels of its nodes. ``rank`` is the number of nodes."""

    def __init__(self, labels: Sequence[Node], links: Links) -> None:
        self.labels = tuple(labels)
        self.rank = len(labels)
        self.links = links
        self._numbers = {label: i for i, label in enumerate(labels)}

    def number(self, label: Node) -> int:
        """Return the number of the node with this label, or raise an error that lists the labels."""
        try:
            i = self._numbers[label]
        except (KeyError, TypeError):
            raise ValueError(f"unknown node {label!r}: the nodes are {self.labels}") from None
        if type(label) is not int and not _stands_for(label, self.labels[i]):
            raise TypeError(
                f"the node must be {self.labels[i]!r}, not {label!r} of type {type(label).__name__}"
            )
        return i

    def labelled(self, numbers: Iterable[int]) -> tuple[Node, ...]:
        return tuple(map(self.labels.__getitem__, numbers))

    def braid_length(self, i: int, j: int) -> int:
        """Return the order of s_i s_j, for two different nodes, or -1 if it is infinite, as in Sage."""
        return _BRAID_LENGTH.get(self.links[i].get(j, 0) * self.links[j].get(i, 0), -1)

    def pairing(self, i: int, coefficients: Sequence[int]) -> int:
        """Return the pairing of the coroot of node i with a combination of simple roots."""
        return 2 * coefficients[i] + sum(entry * coefficients[j] for j, entry in self.links[i].items())

    def reflect_form(self, form: list[int], i: int) -> None:
        """Apply s_i, in place, to a linear form that is given by its values at the simple roots."""
        for j, entry in self.links[i].items():
            form[j] -= entry * form[i]
        form[i] = -form[i]

    @cached_property
    def simple_roots(self) -> list[list[tuple[int, int]]]:
        """For each simple root, the nodes with whose coroots it pairs to other than 0, and those pairings."""
        return [[(i, 2), *((j, self.links[j][i]) for j in self.links[i])] for i in range(self.rank)]

    @cached_property
    def signature(self) -> frozenset[tuple[Node, frozenset[tuple[Node, int]]]]:
        """A value that two of these share exactly if they have one Cartan matrix on one set of labels."""
        return frozenset(
            (label, frozenset((self.labels[j], entry) for j, entry in row.items()))
            for label, row in zip(self.labels, self.links)
        )

    @cached_property
    def identifiers(self) -> list[str]:
        """A different string of letters and digits for each node, made from its label if possible."""
        names = [re.sub(r"[^0-9A-Za-z]", "", str(label).replace("-", "m")) for label in self.labels]
        # The name of a variable has "to" for a range of nodes.
        is_usable = all(names) and len(set(names)) == self.rank and not any("to" in name for name in names)
        return names if is_usable else [f"node{k}" for k in range(1, self.rank + 1)]
