"""
Read the weights of an affine type.

Such a weight is its pairings with the coroots, and its coefficient at ``'delta'`` in Sage's extended weight
lattice. There the special simple root has the coefficient 1, and the other simple roots have 0.
"""

from __future__ import annotations

import numbers
from typing import NamedTuple

from sage.combinat.partition import Partition
from sage.combinat.root_system.root_lattice_realizations import RootLatticeRealizations
from sage.combinat.root_system.root_space import RootSpace
from sage.combinat.root_system.weight_space import WeightSpace
from sage.rings.integer_ring import ZZ
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.structure.element import parent

from .._core.affine.affine_data import AffineData
from .._core.affine.weights import content_of_difference
from .._core.roots.weights import Content
from .._sage.types import SageWeight
from .affine_data import read_vector
from .arguments import bounded, exact_integer, ordered
from .text import parse_combination
from .weights import realization_of


class AffineWeight(NamedTuple):
    """A weight. ``null`` is its coefficient at ``'delta'``, or ``None`` if that has not been given."""

    pairings: list[Rational]
    null: Rational | None


def _of_roots(data: AffineData, coefficients: list[Rational]) -> AffineWeight:
    return AffineWeight([data.pairing(i, coefficients) for i in range(data.rank)], coefficients[data.special])


def _of_sages(data: AffineData, weight: SageWeight) -> AffineWeight:
    if parent(weight).cartan_type().is_finite():
        raise ValueError(
            f"{weight} is a weight of the finite type {parent(weight).cartan_type()}, and so has no "
            f"coefficient at the special node {data.labels[data.special]!r}"
        )
    space = realization_of(weight, data)
    if not isinstance(space, (RootSpace, WeightSpace)):
        raise TypeError(
            f"an affine weight must lie in a weight lattice or the root lattice, not in the {space}"
        )
    coefficients = [QQ(weight[label]) for label in data.labels]
    if isinstance(space, RootSpace):
        return _of_roots(data, coefficients)
    (null_key,) = set(space.basis().keys()).difference(data.labels) or [None]
    return AffineWeight(coefficients, None if null_key is None else QQ(weight[null_key]))


def _of_text(data: AffineData, text: str) -> AffineWeight:
    name, entries = parse_combination(data, text) or ("", [])
    if not name:
        raise ValueError(f"cannot read {text!r} as a weight: write it like '2*Lambda[0]' or '-alpha[1]'")
    return AffineWeight(entries, None) if name == "Lambda" else _of_roots(data, entries)


def read_affine_weight(data: AffineData, weight: SageWeight) -> AffineWeight:
    """Return a weight that is one of Sage's, a text, 0, or the coefficients of the fundamental weights."""
    if isinstance(weight, Partition):
        raise TypeError("a partition is no affine weight: give the coefficients of the fundamental weights")
    if parent(weight) in RootLatticeRealizations:
        return _of_sages(data, weight)
    if isinstance(weight, str):
        return _of_text(data, weight)
    if isinstance(weight, numbers.Integral) and weight == 0:
        return AffineWeight([0] * data.rank, 0)
    entries = list(bounded(ordered(weight, "the weight"), "coefficients"))
    if len(entries) != data.rank:
        raise ValueError(
            f"the weight must have {data.rank} coefficients and not {len(entries)}: one for each of the "
            f"nodes {data.labels}, with the special node {data.labels[data.special]!r}"
        )
    return AffineWeight([exact_integer(entry, "each coefficient of a weight") for entry in entries], None)


def read_highest_weight(data: AffineData, weight: SageWeight) -> tuple[tuple[int, ...], int]:
    """Return the pairings of a dominant integral weight, and its coefficient at delta, by default 0."""
    pairings, null = read_affine_weight(data, weight)
    for label, entry in zip(data.labels, pairings):
        if entry < 0 or entry not in ZZ:
            raise ValueError(
                f"the weight must be dominant integral, and its coefficient at node {label!r} is {entry!s}"
            )
    if null is not None and null not in ZZ:
        raise ValueError(f"the weight must lie in the extended weight lattice, and has {null} times delta")
    return tuple(map(int, pairings)), int(null or 0)


def read_content_below(
    data: AffineData, top: AffineWeight, mu: SageWeight, content: object
) -> Content | None:
    """
    Return the content that is given, or else ``top`` minus the weight ``mu`` in simple roots.

    That may have negative entries, and is ``None`` if the difference is not in the root lattice.
    """
    if (mu is None) == (content is None):
        raise TypeError("give either a weight or a content")
    if mu is None:
        if isinstance(content, Partition):
            raise TypeError("a partition is no content: give the coefficients of the simple roots as a tuple")
        return read_vector(data, content, "the content")
    pairings, null = read_affine_weight(data, mu)
    if null is None:
        raise ValueError(
            f"the weight {mu} has no multiple of delta, and so does not determine the content: give one in "
            "weight_lattice_realization(), or content=..."
        )
    difference = [bound - entry for bound, entry in zip([*top.pairings, top.null], [*pairings, null])]
    if not all(entry in ZZ for entry in difference):
        return None
    *integers, special = map(int, difference)
    return content_of_difference(data, integers, special)
