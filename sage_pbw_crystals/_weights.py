"""Weights between Sage's lattices and plain integers."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.combinat.root_system.root_lattice_realizations import RootLatticeRealizations
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import parent

from ._cartan_types import same_diagram
from ._core.arguments import exact_integer, of_length
from ._core.root_data import RootData


def realization_of(x: Any, data: RootData) -> Any:
    """The root or weight lattice, or space, that ``x`` lies in; ``None`` if it lies in none."""
    space = parent(x)
    if space not in RootLatticeRealizations:
        return None
    if not same_diagram(space.cartan_type(), data):
        raise ValueError(f"{x} belongs to another Cartan type, {space.cartan_type()}")
    return space


def coroot_pairings(weight: Any, labels: Sequence[Any]) -> list[Any]:
    coroots = weight.parent().simple_coroots()
    return [weight.scalar(coroots[label]) for label in labels]


def read_weight(weight: Any, data: RootData) -> list[Any]:
    """Return the rational coefficients of the fundamental weights, given a Sage weight or those."""
    if realization_of(weight, data) is not None:
        return [QQ(entry) for entry in coroot_pairings(weight, data.labels)]
    return [
        entry if parent(entry) is QQ else QQ(exact_integer(entry, "each coefficient of a weight"))
        for entry in of_length(weight, data.rank, "the weight")
    ]


def read_dominant_weight(weight: Any, data: RootData) -> tuple[int, ...]:
    coefficients = read_weight(weight, data)
    for label, entry in zip(data.labels, coefficients):
        if entry < 0 or entry not in ZZ:
            raise ValueError(
                f"the weight must be dominant integral, and its coefficient at node {label!r} is {entry}"
            )
    return tuple(map(int, coefficients))


def content_below(top: Sequence[int], weight: Any, data: RootData) -> tuple[int, ...] | None:
    """Write ``top - weight`` as a sum of simple roots, or return ``None`` if it is not one."""
    content = _solve(data, [a - b for a, b in zip(top, read_weight(weight, data))])
    return tuple(map(int, content)) if all(entry >= 0 and entry in ZZ for entry in content) else None


def _solve(data: RootData, pairings: Sequence[Any]) -> list[Any]:
    """
    Find the combination of simple roots with these pairings.

    The diagram is a forest, so eliminating its leaves takes linear time, where Sage's solver takes seconds
    in high rank.
    """
    pivots, values = [QQ(2)] * data.rank, [QQ(entry) for entry in pairings]
    tree: list[tuple[int, int | None]] = [(component.nodes[0], None) for component in data.components]
    for i, above in tree:
        tree += [(j, i) for j in data.links[i] if j != above]
    for i, above in reversed(tree):
        if above is not None:
            factor = data.links[above][i] / pivots[i]
            pivots[above] -= factor * data.links[i][above]
            values[above] -= factor * values[i]
    for i, above in tree:
        if above is not None:
            values[i] -= data.links[i][above] * values[above]
        values[i] /= pivots[i]
    return values


def read_root(root: Any, data: RootData) -> int:
    """Pack a positive root, given in any of Sage's realizations or by its coefficients."""
    space = realization_of(root, data)
    if space is None:
        entries = of_length(root, data.rank, f"the root {root!r}")
        coefficients = [exact_integer(entry, "each coefficient of a root") for entry in entries]
    elif space is space.root_system.root_lattice():
        coefficients = [root[label] for label in data.labels]
    else:
        coefficients = _solve(data, coroot_pairings(root, data.labels))
        if combination(space.simple_roots(), data.labels, coefficients, space) != root:
            raise ValueError(f"{root} is not a positive root")
    if all(0 <= entry <= 6 and entry == int(entry) for entry in coefficients):
        packed = int.from_bytes(bytes(map(int, coefficients)), "little")
        if packed in data.positive_roots:
            return packed
    raise ValueError(f"{root} is not a positive root")


def combination(basis: Any, labels: Sequence[Any], coefficients: Sequence[Any], space: Any) -> Any:
    ring = space.base_ring()
    return space.linear_combination(
        (basis[label], ring(entry)) for label, entry in zip(labels, coefficients) if entry
    )


def weight_in(space: Any, data: RootData, coefficients: Sequence[Any]) -> Any:
    """The weight with these coefficients of the fundamental weights: the inverse of ``read_weight``."""
    return combination(space.fundamental_weights(), data.labels, coefficients, space)
