"""Weights between Sage's lattices and plain integers."""

from __future__ import annotations

import numbers
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache

from sage.combinat.partition import Partition
from sage.combinat.root_system.cartan_type import CartanType_standard_finite
from sage.combinat.root_system.root_lattice_realizations import RootLatticeRealizations
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.structure.element import parent

from .._core.roots.root_data import Node, RootData
from .arguments import exact_integer, of_length
from .cartan_types import root_data, same_diagram
from .text import parse_combination, parse_root
from .types import SageCartanType, SageElement, SageParent, SageWeight

_HOW_TUPLES_ARE_READ = (
    "a tuple is read as the coefficients of the fundamental weights; "
    "for the coordinates that weight() prints, pass weight_lattice_realization()(tuple)"
)


def realization_of(x: SageElement, data: RootData) -> SageParent:
    """The root or weight lattice, or space, that ``x`` lies in; ``None`` if it lies in none."""
    space = parent(x)
    if space not in RootLatticeRealizations:
        return None
    if not same_diagram(space.cartan_type(), data):
        raise ValueError(f"{x} belongs to another Cartan type, {space.cartan_type()}")
    return space


def coroot_pairings(weight: SageWeight, labels: Sequence[Node]) -> list[Rational]:
    coroots = weight.parent().simple_coroots()
    return [weight.scalar(coroots[label]) for label in labels]


def read_weight(weight: SageWeight, cartan_type: SageCartanType) -> list[Rational]:
    """Return the rational coefficients of the fundamental weights."""
    data = root_data(cartan_type)
    if isinstance(weight, Partition):
        weight = _weight_of_shape(weight, cartan_type)
    if realization_of(weight, data) is not None:
        return [QQ(entry) for entry in coroot_pairings(weight, data.labels)]
    if isinstance(weight, str):
        return _parse_weight(weight, data)
    try:
        entries = of_length(weight, data.rank, "the weight")
    except ValueError as error:
        raise ValueError(f"{error} ({_HOW_TUPLES_ARE_READ})") from None
    return [
        entry if parent(entry) is QQ else QQ(exact_integer(entry, "each coefficient of a weight"))
        for entry in entries
    ]


def _weight_of_shape(shape: Partition, cartan_type: SageCartanType) -> SageWeight:
    """The weight of the tableau whose k-th row is filled with the letter k."""
    from sage.combinat.crystals.letters import CrystalOfLetters

    if not isinstance(cartan_type, CartanType_standard_finite) or cartan_type.type() not in "ABCDG":
        raise ValueError(f"a partition is no weight of type {cartan_type}, which has no crystals of tableaux")
    most = cartan_type.rank() + (cartan_type.type() == "A")
    if len(shape) > most:
        raise ValueError(f"the partition {shape} is no weight of type {cartan_type}: it has over {most} rows")
    letters = CrystalOfLetters(cartan_type)
    space = letters.weight_lattice_realization()
    return space.sum(length * letters(row).weight() for row, length in enumerate(shape, 1))


def _parse_weight(text: str, data: RootData) -> list[Rational]:
    name, entries = ("Lambda", [0] * data.rank) if text == "0" else parse_combination(data, text) or ("", [])
    if not name:
        raise ValueError(f"cannot read {text!r} as a weight: write it like '2*Lambda[1]' or '-alpha[2]'")
    return [QQ(entries[i] if name == "Lambda" else data.pairing(i, entries)) for i in range(data.rank)]


def read_dominant_weight(weight: SageWeight, cartan_type: SageCartanType) -> tuple[int, ...]:
    data = root_data(cartan_type)
    coefficients = read_weight(weight, cartan_type)
    for label, entry in zip(data.labels, coefficients):
        if entry < 0 or entry not in ZZ:
            is_tuple = realization_of(weight, data) is None and not isinstance(weight, str)
            raise ValueError(
                f"the weight must be dominant integral, and its coefficient at node {label!r} is {entry}"
                + (f" ({_HOW_TUPLES_ARE_READ})" if is_tuple else "")
            )
    return tuple(map(int, coefficients))


def read_content(content: SageWeight, data: RootData) -> tuple[int, ...]:
    """Read coefficients of the simple roots, or an element of the root lattice. They may be negative."""
    if isinstance(content, Partition):
        raise TypeError("a partition is no content: give the coefficients of the simple roots as a tuple")
    if realization_of(content, data) is not None:
        content = _solve(data, coroot_pairings(content, data.labels))
    entries = of_length(content, data.rank, "the content")
    return tuple(exact_integer(entry, "each entry of the content") for entry in entries)


def content_below(top: Sequence[int], weight: Sequence[Rational], data: RootData) -> tuple[int, ...] | None:
    """Write ``top - weight`` as a sum of simple roots, or return ``None`` if it is not one."""
    content = _solve(data, [a - b for a, b in zip(top, weight)])
    return tuple(map(int, content)) if all(entry >= 0 and entry in ZZ for entry in content) else None


def _solve(data: RootData, pairings: Sequence[Rational]) -> list[Rational]:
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


def read_root(root: SageWeight, data: RootData) -> int:
    """Pack a positive root, given in any of Sage's realizations, by its coefficients or by its name."""
    space = realization_of(root, data)
    if isinstance(root, (str, numbers.Integral)):
        name, coefficients = parse_combination(data, str(root)) or ("", [])
        if name != "alpha":
            return parse_root(data, str(root))
    elif space is None:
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


def combination(
    basis: SageParent, labels: Sequence[Node], coefficients: Sequence[Rational], space: SageParent
) -> SageWeight:
    ring = space.base_ring()
    return space.linear_combination(
        (basis[label], ring(entry)) for label, entry in zip(labels, coefficients) if entry
    )


def weight_in(space: SageParent, data: RootData, coefficients: Sequence[Rational]) -> SageWeight:
    """The weight with these coefficients of the fundamental weights: the inverse of ``read_weight``."""
    return combination(space.fundamental_weights(), data.labels, coefficients, space)


@lru_cache(32)
def sage_roots(cartan_type: SageCartanType) -> Callable[[int], SageWeight]:
    """The map from packed roots to Sage's root lattice."""
    data, lattice = root_data(cartan_type), cartan_type.root_system().root_lattice()

    @lru_cache(4096)
    def sage_root(root: int) -> SageWeight:
        terms = (
            (label, Integer(entry)) for label, entry in zip(data.labels, data.coefficients(root)) if entry
        )
        return lattice.sum_of_terms(terms, distinct=True)

    return sage_root


def lattice_weights(
    cartan_type: SageCartanType, counts: Mapping[tuple[int, ...], int]
) -> dict[SageWeight, Integer]:
    """Turn keys that are coefficients of the fundamental weights into elements of the weight lattice."""
    lattice, labels = cartan_type.root_system().weight_lattice(), root_data(cartan_type).labels
    return {
        lattice.element_class(lattice, {label: Integer(n) for label, n in zip(labels, weight) if n}): Integer(
            count
        )
        for weight, count in counts.items()
    }
