"""Read the words, roots and Lusztig data of an affine type, in whatever form users give them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import chain, islice, pairwise

from sage.combinat.partition import Partition
from sage.combinat.root_system.root_space import RootSpace
from sage.rings.integer import Integer

from .._core.affine.affine_data import AffineData, Root
from .._core.affine.conversion import Datum, placed
from .._core.affine.imaginary import Partitions
from .._core.affine.orders import Order
from .._core.affine.words import identity, unpacked
from .._core.sparse import summed
from .._core.words.reduced_words import Letters, inversions
from .._sage.text import brief
from .._sage.types import SageElement, WordLike
from .affine_text import parse_datum, parse_vector
from .arguments import bounded, exact_integer, natural_number, natural_numbers, of_length, ordered
from .nodes import are_numbers, read_letters
from .text import parse_numbers
from .weights import realization_of

_Counted = Iterable[tuple[object, object]]  # roots in any form, each with its multiplicity


def read_affine_word(data: AffineData, word: WordLike, what: str = "a word") -> Letters:
    """Return the numbers of the letters in a finite word, which need not be reduced."""
    return tuple(map(data.number, bounded(read_letters(data, word, what), "letters")))


def read_reduced_affine_word(data: AffineData, word: WordLike) -> Letters:
    """Return the numbers of the letters in a finite word, or refuse it if it is not reduced."""
    letters = read_affine_word(data, word)
    inversions(data, letters, identity(data))
    return letters


def read_vector(data: AffineData, given: SageElement, what: str) -> Root:
    """Return the coefficients of the simple roots in an element of the root lattice, a sequence or a text."""
    if isinstance(given, str):
        return parse_vector(data, given)
    space = realization_of(given, data)
    if space is None:
        entries = of_length(given, data.rank, what)
    elif isinstance(space, RootSpace):
        entries = [given[label] for label in data.labels]
    else:
        raise TypeError(f"{what} must lie in the root lattice, and not in the {space}")
    return tuple(exact_integer(entry, f"each coefficient of {what}") for entry in entries)


def is_imaginary(data: AffineData, vector: Root) -> bool:
    """Return whether a vector is a positive multiple of delta."""
    return vector[data.special] > 0 and data.is_multiple_of_delta(vector)


def read_real_root(order: Order, given: SageElement) -> Root:
    """Return a positive real root, or refuse any other vector."""
    vector = read_vector(order.data, given, f"the root {brief(given)}")
    if not order.is_real_root(vector):
        cause = "a multiple of delta, and no" if is_imaginary(order.data, vector) else "not a positive"
        raise ValueError(
            f"{brief(given)} is {cause} real root; the multiples of delta are counted by the partitions in "
            "imaginary={node: partition}"
        )
    return vector


def _read_partition(given: object, label: object) -> tuple[int, ...]:
    what = f"the partition at the node {label!r}"
    if isinstance(given, str):
        raise TypeError(f"{what} must be a Partition or a list, not the text {given!r}")
    entries = iter(given) if isinstance(given, Partition) else ordered(given, what)
    parts = [natural_number(part, f"each part of {what}") for part in bounded(entries, "parts")]
    if any(larger < smaller for larger, smaller in pairwise(parts)):
        raise ValueError(f"{brief(given)} is no partition, since its parts increase; it is given as {what}")
    return tuple(part for part in parts if part)


def _read_partitions(data: AffineData, given: object) -> Partitions:
    if not isinstance(given, Mapping):
        raise TypeError(f"imaginary= must be a dictionary from nodes to partitions, not {brief(given)}")
    partitions = {}
    for label, partition in given.items():
        if data.number(label) == data.special:
            classical = data.labelled(data.classical_nodes)
            raise ValueError(f"the special node {label!r} has no partition: the nodes {classical} have one")
        parts = _read_partition(partition, label)
        if parts:
            partitions[data.number(label)] = parts
    return partitions


def _is_pair(given: object) -> bool:
    """Return whether this is a real part with an imaginary one, as ``lusztig_datum`` returns them."""
    return isinstance(given, tuple) and len(given) == 2 and all(isinstance(part, Mapping) for part in given)


def _split(data: AffineData, given: SageElement) -> tuple[_Counted | None, SageElement]:
    """
    Return the roots of a datum with their multiplicities, and its partitions if it has a place for them.

    For a sequence of numbers, return ``None`` and that sequence.
    """
    if isinstance(given, str):
        numbers = parse_numbers(data, given)
        return parse_datum(data, given) if numbers is None else (None, numbers)
    if type(given) in (int, Integer):
        return ((), None) if given == 0 else (None, [given])
    if _is_pair(given):
        return given[0].items(), given[1]
    if isinstance(given, Mapping):
        return given.items(), None
    if realization_of(given, data) is not None:
        raise TypeError(f"{given} is a root or a weight, not an element: a list of roots makes an element")
    entries = ordered(given, "the Lusztig datum")
    first = list(islice(entries, 1))
    entries = chain(first, entries)
    if first and are_numbers(first):
        return None, entries
    return ((root, 1) for root in bounded(entries, "roots", "give a dictionary of multiplicities")), None


def _real_parts(order: Order, counted: _Counted) -> list[tuple[Root, int]]:
    return [(read_real_root(order, root), natural_number(n, "a multiplicity")) for root, n in counted]


def read_affine_datum(order: Order, given: object, imaginary: object = None) -> Datum:
    """Return the datum for a dictionary or a list of roots, for a pair of both parts, or for a text."""
    counted, own = _split(order.data, given)
    if counted is None:
        raise TypeError(
            "in affine type a sequence of integers is a datum only for a finite word, as in B(datum, word): "
            "give that word, or a dictionary {root: multiplicity}"
        )
    if own and imaginary is not None:
        raise TypeError("the partitions are given twice: in the datum, and as imaginary=")
    partitions = _read_partitions(order.data, (own or {}) if imaginary is None else imaginary)
    return placed(order, _real_parts(order, counted), partitions)


def read_short_datum(order: Order, given: object, letters: Letters) -> dict[int, int]:
    """
    Return the multiplicities that are not 0, by place, in a datum for a finite reduced word.

    The ``order`` only serves to tell roots from other vectors.
    """
    data = order.data
    counted, own = _split(data, given)
    if counted is None:
        entries = natural_numbers(own, len(letters), "the Lusztig datum")
        return {place: n for place, n in enumerate(entries) if n}
    if _read_partitions(data, own or {}):
        raise ValueError("a datum for a finite word has no partitions")
    places = {unpacked(data, root): k for k, root in enumerate(inversions(data, letters, identity(data)))}
    parts = [(root, n) for root, n in _real_parts(order, counted) if n]
    for root, _ in parts:
        if root not in places:
            raise ValueError(f"the root {root} is none of those of the word {data.labelled(letters)}")
    return summed((places[root], n) for root, n in parts)
