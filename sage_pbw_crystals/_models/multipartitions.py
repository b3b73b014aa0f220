"""Find the crystal of one of Sage's multipartitions."""

from __future__ import annotations

from sage.categories.crystals import Crystals
from sage.combinat.partition import Partition
from sage.combinat.partition_tuple import PartitionTuple

from .._sage.types import SageElement


def in_its_crystal(x: SageElement) -> SageElement:
    """
    Return a Kleshchev multipartition as an element of a crystal, and any other object as it is.

    Sage's sets of the Kleshchev multipartitions of one size are no crystals. A plain multipartition is
    refused, since its element depends on a multicharge and a convention.
    """
    if not isinstance(x, (Partition, PartitionTuple)) or x.parent() in Crystals():
        return x
    from sage.combinat.partition_kleshchev import KleshchevPartitions

    given = x.parent()
    if not isinstance(given, KleshchevPartitions):
        raise TypeError(
            f"the plain partition {x} belongs to no crystal: make it an element of "
            "KleshchevPartitions(e, multicharge, convention=...)"
        )
    side, kind = given._convention
    convention = f"{'left' if side == 'L' else 'right'} {'regular' if kind == 'G' else 'restricted'}"
    return KleshchevPartitions(given._e, given._multicharge, convention=convention)(x.to_list())
