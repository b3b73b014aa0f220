"""
"Some word is simply braided for these nodes" as a formula in conjunctive normal form.

There is one total order on the positive roots for each node. A variable for each irreducible rank 2
subsystem, shared by all orders, says which of its two convex orders it takes; every other pair of roots
has a variable of its own in each order. The manual's page on simply braided words proves this faithful.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, count

from ..roots.root_data import RootData, simple_root
from ..roots.subsystems import blocks_before, rank_two_subsystems


class Encoding:
    """The formula for one root system and one set of nodes. A literal is a signed number of a variable."""

    def __init__(self, data: RootData, nodes: Sequence[int], star_nodes: Sequence[int] = ()) -> None:
        self.roots = sorted(data.positive_roots)
        self._required = [(i, False) for i in nodes] + [(i, True) for i in star_nodes]
        self._index = {root: k for k, root in enumerate(self.roots)}
        self.planes = rank_two_subsystems(self.roots)
        variables = count(1)  # those of the planes come first
        shared = [[0] * len(self.roots) for _ in self.roots]
        for plane, variable in zip(self.planes, variables):
            for a, b in combinations(map(self._index.__getitem__, plane), 2):
                shared[a][b] = variable
                shared[b][a] = -variable
        # orders[k][a][b] is the literal "root a precedes root b in order k".
        self._orders = [[row[:] for row in shared] for _ in range(max(1, len(self._required)))]
        for before in self._orders:
            for a, b in combinations(range(len(self.roots)), 2):
                if not before[a][b]:
                    before[a][b] = next(variables)
                    before[b][a] = -before[a][b]

    def clauses(self) -> Iterator[list[int]]:
        """
        Yield the clauses: no order has a 3-cycle, and in the order for i each block before alpha_i
        is contiguous. For a starred node that is asked of the reversed order.
        """
        size = len(self.roots)
        before: Sequence[Sequence[int]]
        for before in self._orders:
            for a, b, c in combinations(range(size), 3):
                yield [before[a][b], before[b][c], before[c][a]]
                yield [before[b][a], before[c][b], before[a][c]]
        for (i, starred), order in zip(self._required, self._orders):
            before = list(zip(*order)) if starred else order
            for block in blocks_before(self.planes, simple_root(i)):
                members = [self._index[root] for root in block]
                for a, b in zip(members, members[1:]):
                    # a precedes b exactly if alpha_i ends the subsystem; then nothing may part them.
                    for z in range(size):
                        if z not in (a, b):
                            yield [before[b][a], before[z][a], before[b][z]]

    def order(self, model: Sequence[int]) -> list[int]:
        """Return the first of the total orders, read off a satisfying assignment."""
        true = set(model)
        # A variable that no clause mentions is missing from the model, and either value will do.
        successors = [
            sum(literal in true or (literal > 0 and -literal not in true) for literal in row)
            for row in self._orders[0]
        ]
        return [root for _, root in sorted(zip(successors, self.roots), reverse=True)]
