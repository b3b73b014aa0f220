"""Read Lusztig data from tuples, text, Kostant partitions and multisegments."""

from __future__ import annotations

import numbers
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from itertools import chain, islice
from typing import cast

from sage.structure.parent import Parent

from .._core.limits import too_large
from .._core.roots.cartan_data import Node
from .._core.roots.root_data import RootData
from .._core.words.reduced_words import Datum, Word
from .._sage.types import Nodes
from .arguments import (
    MOST_ITEMS,
    bounded,
    is_sequence,
    members,
    natural_number,
    natural_numbers,
    ordered,
)
from .nodes import are_numbers
from .segments import NumberedSegment, Segment, parse_ends, path_of_nodes, read_segment, read_start
from .text import Parts, parse_datum, parse_root, parse_segments
from .weights import is_dimension_vector, read_root, realization_of


def read_datum(word: Word, given: object, length: int | None = None) -> Datum:
    """
    Return the datum for a sequence of integers, a text, a dictionary of multiplicities or a list of roots.

    With ``length``, what is given belongs to so many first letters of the word, and the other entries are 0.
    """
    length = len(word.roots) if length is None else length
    datum = _read_entries(word, given, length)
    for root, entry in zip(word.roots[length:], datum[length:]):
        if entry:
            shown = word.data.labelled(word.letters[:length])
            raise ValueError(f"the root {word.data.root_name(root)} is none of those of the word {shown}")
    return datum + (0,) * (len(word.roots) - len(datum))


def _read_entries(word: Word, given: object, length: int) -> Datum:
    """Return the ``length`` integers of a sequence, or the whole datum of some parts."""
    if isinstance(given, str):
        given = parse_datum(word, given, length)
    if isinstance(given, Parts):
        return _datum_of_parts(word, given.counted)
    if isinstance(given, Mapping):
        return _datum_of_parts(word, ((read_root(root, word.data), n) for root, n in given.items()))
    if realization_of(given, word.data) is not None or is_dimension_vector(given):
        raise TypeError(f"{given} is a root or a weight, not an element: a list of roots makes an element")
    if isinstance(given, Parent) and not is_sequence(given):
        given = (_sage_root(root, word.data) for root in members(given, "the set of roots"))
    entries = ordered(given, "the Lusztig datum")
    first = list(islice(entries, 1))
    entries = chain(first, entries)
    if first and (are_numbers(first) or not isinstance(first[0], Iterable)):
        return natural_numbers(entries, length, "the Lusztig datum")
    return _datum_of_parts(word, ((_listed_root(root, word.data), 1) for root in _bounded(entries)))


def _sage_root(root: object, data: RootData) -> object:
    if realization_of(root, data) is None:
        raise TypeError(f"a set makes an element only if it holds Sage's roots, and this one holds {root!r}")
    return root


def _listed_root(root: object, data: RootData) -> int:
    if isinstance(root, numbers.Number):
        raise TypeError(f"{root} stands in a list of roots: list either roots or the integers of a datum")
    if isinstance(root, (list, tuple)) and not isinstance(root, Segment) and len(root) != data.rank:
        raise ValueError(
            f"the root {root!r} has the wrong length: it needs {data.rank} entries, and has {len(root)}; "
            "for the rows of a pattern write GelfandTsetlinPattern(rows), and for those of a tableau use "
            "from_tableau(rows)"
        )
    return read_root(root, data)


def _bounded(parts: Iterable[object]) -> Iterable[object]:
    return bounded(parts, "parts", "give a dictionary of multiplicities")


def _datum_of_parts(word: Word, parts: Iterable[tuple[int, object]]) -> Datum:
    """Return the datum of some packed roots, each with its multiplicity."""
    datum = [0] * len(word.roots)
    for root, multiplicity in parts:
        datum[word.place[root]] += natural_number(multiplicity, "a multiplicity")
    return tuple(datum)


def read_multisegment(word: Word, given: object, start: object = None) -> Datum:
    """
    Return the datum of a list of segments, of a dictionary of their multiplicities, or of their text.

    With ``start``, the segments number the nodes along the diagram from there.
    """
    data = word.data
    first = read_start(start)
    path_of_nodes(data)  # refuses the other types, even if there is no segment
    counted: Iterable[tuple[object, object]]
    if isinstance(given, str):
        written = parse_segments(data, given)
        counted = zip(parse_ends(data, [text for text, _ in written], first), [n for _, n in written])
    elif isinstance(given, Mapping):
        counted = given.items()
    elif isinstance(given, Iterable):
        counted = ((segment, 1) for segment in _bounded(members(given, "a multisegment")))
    else:
        raise TypeError(f"a multisegment is a list of pairs of nodes, not {given!r}")
    return _datum_of_parts(word, ((read_segment(segment, data, first), n) for segment, n in counted))


def multisegment(word: Word, datum: Datum, start: object = None) -> list[tuple[Node, ...]]:
    """Return the segments of a datum of type A, sorted, each as often as it occurs."""
    path = path_of_nodes(word.data)
    first = read_start(start)
    if sum(datum) > MOST_ITEMS:
        raise too_large(f"there are over {MOST_ITEMS} segments", advice="kostant_partition() counts them")
    counted = []
    for root, count in zip(word.coefficients, datum):
        if count:
            support = [k for k, i in enumerate(path) if root[i]]
            counted.append((support[0], support[-1], count))
    segments: list[tuple[Node, ...]] = []
    for i, j, count in sorted(counted):
        labels = word.data.labelled((path[i], path[j]))
        segments += [Segment(labels) if first is None else NumberedSegment(i, j, int(2 * first))] * count
    return segments


def root_as_index(word: Word, given: object, prints_roots: bool) -> int | None:
    """
    Return the packed root in an index such as ``F[12]``, or ``None`` if the index is something else.

    In rank 1 an integer could be a datum too. There it is the root only if the basis ``prints_roots``,
    and prints it so.
    """
    data = word.data
    size = len(word.roots)
    if isinstance(given, numbers.Integral):
        return read_root(given, data) if size > 1 or prints_roots and given in data.labels else None
    # Long names of nodes are printed with commas. No root has as many nodes as a datum has entries.
    has_commas = isinstance(given, tuple) and len(given) != size and any(len(str(i)) > 1 for i in data.labels)
    if has_commas and all(isinstance(i, numbers.Integral) for i in cast(Nodes, given)):
        given = str(given)[1:-1]
    if isinstance(given, str) and given[:1] not in "([" and len(re.split(r"[,\s]+", given)) != max(2, size):
        with suppress(ValueError):
            return parse_root(data, given)
    return None if realization_of(given, data) is None else read_root(given, data)
