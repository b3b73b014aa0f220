"""
Recognise the Dynkin diagrams of finite type.

Sage accepts any Cartan matrix and any labels, so the type is read from the diagram itself. A
connected diagram of finite type is a path or has one fork, and its bonds and the lengths of its arms
then give its letter.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

# links[i][j] is the Cartan entry <alpha_i^vee, alpha_j>, for the neighbours j of i only.
Links = Sequence[dict[int, int]]

NOT_FINITE = "the Cartan type must be finite, and this Dynkin diagram is not of finite type"


class Component(NamedTuple):
    """A connected diagram, with its nodes listed in Bourbaki's order."""

    letter: str
    nodes: tuple[int, ...]

    def enumeration(self) -> tuple[int, ...]:
        """Return the nodes in the order in which the default word uses them up."""
        return self.nodes[::-1] if self.letter == "E" else self.nodes


def connected_parts(links: Links, nodes: Iterable[int]) -> list[list[int]]:
    """Return the connected parts of the diagram on ``nodes``, each sorted."""
    unseen = set(nodes)
    parts = []
    while unseen:
        part = [min(unseen)]
        unseen.remove(part[0])
        for i in part:
            fresh = unseen.intersection(links[i])
            unseen -= fresh
            part.extend(fresh)
        parts.append(sorted(part))
    return parts


def classify(links: Links, nodes: list[int]) -> Component:
    """Return the type of a connected diagram. Symmetries are broken so that standard labels stay in order."""
    if sum(len(links[i]) for i in nodes) != 2 * len(nodes) - 2:
        raise ValueError(NOT_FINITE)
    forks = [i for i in nodes if len(links[i]) > 2]
    if not forks:
        return _classify_path(links, _arm(links, None, next(i for i in nodes if len(links[i]) < 2)))
    fork = forks[0]
    if len(forks) > 1 or len(links[fork]) > 3 or any(a != -1 for i in nodes for a in links[i].values()):
        raise ValueError(NOT_FINITE)
    arms = [_arm(links, fork, i) for i in sorted(links[fork])]
    short, middle, long = sorted(arms, key=len)
    if len(middle) == 1:
        tail, left, right = sorted(arms, key=len, reverse=True)
        return Component("D", (*tail[::-1], fork, *left, *right))
    if len(short) == 1 and len(middle) == 2 and len(long) <= 4:
        return Component("E", (middle[1], short[0], middle[0], fork, *long))
    raise ValueError(NOT_FINITE)


def _arm(links: Links, behind: int | None, start: int) -> list[int]:
    """Return the nodes from ``start`` to the end of its arm, going away from the node ``behind``."""
    arm = [start]
    while True:
        ahead = [j for j in links[arm[-1]] if j != behind]
        if not ahead:
            return arm
        behind = arm[-1]
        arm.append(ahead[0])


def _classify_path(links: Links, path: list[int]) -> Component:
    """Return the type of a diagram without a fork, whose nodes are given from one end to the other."""
    bonds = [links[i][j] * links[j][i] for i, j in zip(path, path[1:])]
    if all(bond == 1 for bond in bonds):
        if len(path) == 3 and path[1] == min(path):
            return Component("D", (path[1], path[0], path[2]))
        return Component("A", tuple(path))
    if bonds == [3]:
        return Component("G", tuple(path if links[path[0]][path[1]] == -3 else path[::-1]))
    if bonds == [1, 2, 1]:
        return Component("F", tuple(path if links[path[2]][path[1]] == -2 else path[::-1]))
    if bonds[-1] == 1:
        path = path[::-1]
        bonds = bonds[::-1]
    if bonds == [1] * (len(bonds) - 1) + [2]:
        return Component("B" if links[path[-1]][path[-2]] == -2 else "C", tuple(path))
    raise ValueError(NOT_FINITE)
