"""
Roots as stacks of nodes, as [SST2018]_ draws them: f_i puts an i on top, and e_i takes one off.

A stack is built from the top down. Each row takes off simple roots of unlinked nodes for as long as a root
remains, and the node that the default word uses up first is kept for the bottom.
"""

from __future__ import annotations

from .root_data import RootData, simple_root


def stack(data: RootData, root: int) -> list[list[int]]:
    """Return the rows of a root's stack, the top one first."""
    coefficients = data.coefficients(root)
    support = [i for i in data.enumeration if coefficients[i]]
    bottom = support[0]
    others = support[1:]
    if coefficients[bottom] == 2 and any(c.letter == "C" and bottom in c.nodes for c in data.components):
        # A long root of type C is two equal strands, joined at the last node.
        return [[i] * coefficients[i] for i in reversed(support)]
    rows = []
    while root:
        row: list[int] = []
        for i in sorted(others):
            if not any(j in data.links[i] for j in row):
                while root - simple_root(i) in data.positive_roots:
                    root -= simple_root(i)
                    row.append(i)
        if not row:
            root -= simple_root(bottom)
            row = [bottom]
        rows.append(row)
    return rows
