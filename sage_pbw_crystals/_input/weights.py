"""Read weights, contents and roots, in whatever form users give them."""

from __future__ import annotations

import numbers
from operator import sub

from sage.combinat.free_module import CombinatorialFreeModule
from sage.combinat.partition import Partition
from sage.combinat.root_system.cartan_type import CartanType_standard_finite
from sage.combinat.root_system.root_lattice_realizations import RootLatticeRealizations
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.structure.element import Element, parent

from .._core.characters.rows import Classical
from .._core.frames import warn_the_caller
from .._core.roots.cartan_data import CartanData
from .._core.roots.root_data import RootData
from .._core.stand_ins import arithmetic_of, is_stand_in
from .._sage.diagrams import root_data
from .._sage.lattices import combination, coroot_pairings, in_simple_roots
from .._sage.types import SageCartanType, SageElement, SageParent, SageWeight
from .arguments import exact_integer, natural_numbers, of_length
from .cartan_types import same_diagram
from .segments import Segment, read_segment
from .text import parse_combination, parse_root

_HOW_TUPLES_ARE_READ = (
    "a tuple is read as the coefficients of the fundamental weights; "
    "for the coordinates that weight() prints, pass weight_lattice_realization()(tuple)"
)


def realization_of(x: SageElement, data: CartanData) -> SageParent:
    """
    Return the lattice or space of roots or weights in which ``x`` lies, or ``None`` if ``x`` is no weight.

    A weight of another Cartan type, or with inexact coefficients, is refused.
    """
    space = parent(x)
    if not isinstance(x, Element) or space not in RootLatticeRealizations:
        return None
    if not same_diagram(space.cartan_type(), data):
        raise ValueError(f"{x} belongs to another Cartan type, {space.cartan_type()}")
    if not space.base_ring().is_exact() or space.base_ring().characteristic():
        raise TypeError(f"{x} has its coefficients in {space.base_ring()}, and they must be rational")
    return space


def is_dimension_vector(x: object) -> bool:
    """Return whether this is a dimension vector as Sage's Auslander-Reiten quivers give it."""
    space = parent(x)
    # That space has no class of its own. Sage puts one with the category's methods on top of the plain one.
    return (
        type(space).__base__ is CombinatorialFreeModule and space.base_ring() is ZZ and space.prefix() == "v"
    )


def _dimensions(vector: SageElement, data: RootData) -> list[Integer]:
    """Return the entries of a dimension vector, node by node."""
    vertices = tuple(vector.parent().basis().keys())
    if set(vertices) != set(data.labels):
        raise ValueError(
            f"the quiver of {vector} has the vertices {vertices}, and the nodes are {data.labels}"
        )
    return [vector[label] for label in data.labels]


def read_weight(weight: SageWeight, cartan_type: SageCartanType) -> list[Rational]:
    """Return the rational coefficients of the fundamental weights in a weight."""
    data = root_data(cartan_type)
    if isinstance(weight, Partition):
        return list(map(QQ, _weight_of_shape(weight, cartan_type)))
    if realization_of(weight, data) is not None:
        return [QQ(entry) for entry in coroot_pairings(weight, data.labels)]
    if isinstance(weight, numbers.Integral) and weight == 0:
        return [QQ(0)] * data.rank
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


def _weight_of_shape(shape: Partition, cartan_type: SageCartanType) -> tuple[int, ...]:
    """Return the weight of the tableau of this shape whose k-th row is filled with the letter k."""
    if not isinstance(cartan_type, CartanType_standard_finite) or cartan_type.type() not in "ABCDG":
        raise ValueError(f"a partition is no weight of type {cartan_type}, which has no crystals of tableaux")
    most = cartan_type.rank() + (cartan_type.type() == "A")
    if len(shape) > most:
        raise ValueError(f"the partition {shape} is no weight of type {cartan_type}: it has over {most} rows")
    lengths = list(map(int, shape))
    if len(lengths) < most - 2:  # the end of the diagram, where the types differ, has no part in it
        return *map(sub, lengths, [*lengths[1:], 0]), *[0] * (cartan_type.rank() - len(lengths))
    rows = [2 * n for n in lengths] + [0] * (most - len(lengths))
    if cartan_type.type() == "G":
        return (rows[0] - rows[1]) // 2, rows[1] // 2
    return Classical(cartan_type.type(), tuple(range(cartan_type.rank()))).weight(rows)


def total_size(*weights: SageWeight) -> int | None:
    """Return the total size of some partitions, or ``None`` unless all the weights are partitions."""
    return int(sum(map(sum, weights))) if all(isinstance(weight, Partition) for weight in weights) else None


def warn_of_size(cartan_type: SageCartanType, size: int | None, weight: SageWeight) -> None:
    """
    Warn if a partition of type A has not the expected size, if one is expected.

    Someone who compares partitions most likely means the general linear group, where sizes must agree.
    """
    if size is not None and total_size(weight) not in (None, size) and cartan_type.type() == "A":
        warn_the_caller(
            f"the partition {weight} has size {sum(weight)} and not {size}, so for "
            f"GL({cartan_type.rank() + 1}) the answer would be zero; this one is for SL, where a column of "
            "full length counts for nothing"
        )


def read_triple(
    cartan_type: SageCartanType, la: SageWeight, mu: SageWeight, nu: SageWeight
) -> list[tuple[int, ...]]:
    """
    Return the dominant weights of two factors and a summand. A warning points at the public method's caller.
    """
    weights = [read_dominant_weight(weight, cartan_type) for weight in (la, mu, nu)]
    warn_of_size(cartan_type, total_size(la, mu), nu)
    return weights


def _parse_weight(text: str, data: RootData) -> list[Rational]:
    name, entries = ("Lambda", [0] * data.rank) if text == "0" else parse_combination(data, text) or ("", [])
    if not name:
        raise ValueError(f"cannot read {text!r} as a weight: write it like '2*Lambda[1]' or '-alpha[2]'")
    return [QQ(entries[i] if name == "Lambda" else data.pairing(i, entries)) for i in range(data.rank)]


def _is_unknown_weight(x: object, data: RootData) -> bool:
    return is_stand_in(x) and realization_of(x, data) is not None


def read_dominant_weight(weight: SageWeight, cartan_type: SageCartanType) -> tuple[int, ...]:
    """Return the coefficients of the fundamental weights, or refuse unless they are natural numbers."""
    data = root_data(cartan_type)
    if isinstance(weight, Partition):
        return _weight_of_shape(weight, cartan_type)
    if (
        type(weight) is tuple
        and len(weight) == data.rank
        and all(type(n) in (int, Integer) and n >= 0 for n in weight)
    ):
        return tuple(map(int, weight))
    given = coroot_pairings(weight, data.labels) if _is_unknown_weight(weight, data) else weight
    if type(given) in (tuple, list) and arithmetic_of(given) is not None:
        return natural_numbers(given, data.rank, "the weight")
    coefficients = read_weight(weight, cartan_type)
    for label, entry in zip(data.labels, coefficients):
        if entry < 0 or entry not in ZZ:
            is_tuple = realization_of(weight, data) is None and not isinstance(weight, str)
            raise ValueError(
                f"the weight must be dominant integral, and its coefficient at node {label!r} is {entry!s}"
                + (f" ({_HOW_TUPLES_ARE_READ})" if is_tuple else "")
            )
    return tuple(map(int, coefficients))


def read_content(content: SageWeight, data: RootData) -> tuple[int, ...]:
    """
    Return the coefficients of the simple roots in a sequence or in one of Sage's weights.

    They may be negative.
    """
    if isinstance(content, Partition):
        raise TypeError("a partition is no content: give the coefficients of the simple roots as a tuple")
    if realization_of(content, data) is not None:
        content = in_simple_roots(data, coroot_pairings(content, data.labels))
    elif is_dimension_vector(content):
        content = _dimensions(content, data)
    entries = of_length(content, data.rank, "the content")
    return tuple(exact_integer(entry, "each entry of the content") for entry in entries)


def read_root(root: SageWeight, data: RootData) -> int:
    """Return a positive root, packed. It is given as one of Sage's, by its coefficients or by its name."""
    if isinstance(root, Segment):
        return read_segment(root, data)
    space = realization_of(root, data)
    if isinstance(root, (str, numbers.Integral)):
        name, coefficients = parse_combination(data, str(root)) or ("", [])
        if name != "alpha":
            return parse_root(data, str(root))
    elif is_dimension_vector(root):
        coefficients = _dimensions(root, data)
    elif space is None:
        entries = of_length(root, data.rank, f"the root {root!r}")
        coefficients = [exact_integer(entry, "each coefficient of a root") for entry in entries]
    elif space is space.root_system.root_lattice():
        coefficients = [root[label] for label in data.labels]
    else:
        coefficients = in_simple_roots(data, coroot_pairings(root, data.labels))
        if combination(space.simple_roots(), data.labels, coefficients, space) != root:
            raise ValueError(f"{root} is not a positive root")
    if all(0 <= entry <= 6 and entry == int(entry) for entry in coefficients):
        packed = int.from_bytes(bytes(map(int, coefficients)), "little")
        if packed in data.positive_roots:
            return packed
    raise ValueError(f"{root} is not a positive root")
