"""
Gelfand-Tsetlin patterns, which model B(lambda) in type A.

Row k from the bottom of a pattern is the shape that the letters up to k fill in a tableau. So the entry j of
that row, less the same entry of the row below, counts the letters k in row j of the tableau. That number is
the multiplicity of the segment [j, k - 1] in the datum for the word 1 ... n, 1 ... n - 1, and so on
[CT2015]_. No tableau is made, so the time does not depend on the entries.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import accumulate, islice
from operator import sub

from sage.combinat.partition import Partition
from sage.rings.integer import Integer
from sage.structure.element import Element

from .._core.operators.exact import State
from .._core.words.reduced_words import letters_along_a_path
from .._input.arguments import exact_integer, ordered
from .._input.segments import path_of_nodes
from .._sage.access import CrystalHolder, engine_of, highest_of, is_b_infinity
from .._sage.integers import sage_integers
from .._sage.types import SageElement


def is_pattern(x: object) -> bool:
    """Return whether this is one of Sage's Gelfand-Tsetlin patterns."""
    if not isinstance(x, Element):
        return False
    from sage.combinat.gelfand_tsetlin_patterns import GelfandTsetlinPattern

    return isinstance(x, GelfandTsetlinPattern)


def _path(crystal: CrystalHolder) -> list[int]:
    return path_of_nodes(engine_of(crystal).data, "Gelfand-Tsetlin patterns")


def shape_entries(shape: object) -> Iterator[SageElement]:
    """Iterate over the lengths of the rows in a ``Partition``, or in any sequence."""
    return iter(shape) if isinstance(shape, Partition) else ordered(shape, "the shape")


def top_row(crystal: CrystalHolder, shape: object) -> list[int]:
    """
    Return a shape of a B(lambda) of type A_n with n + 1 entries, or refuse one of another weight.

    Missing entries at the end are zeros. For ``None`` the shape is the one with no full column.
    """
    weight = [highest_of(crystal)[i] for i in _path(crystal)]
    least = [*accumulate(reversed(weight), initial=0)][::-1]
    if shape is None:
        return least
    given = [exact_integer(n, "each entry of a shape") for n in islice(shape_entries(shape), len(least) + 1)]
    row = given + [0] * (len(least) - len(given))
    if list(map(sub, row, row[1:])) != weight:
        raise ValueError(
            f"the shape {list(sage_integers(given))} does not belong to the highest weight "
            f"{crystal.highest_weight()}: that has {list(sage_integers(least))}, with any one number "
            "added to all its entries"
        )
    return row


def pattern_of(crystal: CrystalHolder, state: State, shape: object) -> SageElement:
    """Return the pattern of an element of B(lambda), with this shape as its top row."""
    from sage.combinat.gelfand_tsetlin_patterns import GelfandTsetlinPatterns

    top = top_row(crystal, shape)
    entries = iter(engine_of(crystal).datum_for(state, letters_along_a_path(_path(crystal))))
    # Entry j of the rows, from the top row down, falls by the counts of the letters n + 1, n, ... in row j.
    diagonals = []
    for j, length in enumerate(top):
        counts = list(islice(entries, len(top) - 1 - j))
        diagonals.append(list(accumulate(reversed(counts), sub, initial=length)))
    rows = [[Integer(diagonals[j][k]) for j in range(len(top) - k)] for k in range(len(top))]
    return GelfandTsetlinPatterns()(rows)


def state_of_pattern(crystal: CrystalHolder, pattern: SageElement) -> State:
    """Return the state of a pattern, or refuse it unless it is a valid one of our highest weight."""
    if is_b_infinity(crystal):
        raise TypeError(
            "a Gelfand-Tsetlin pattern belongs to a highest weight crystal, and not to B(infinity)"
        )
    path = _path(crystal)
    rows = [[exact_integer(n, "each entry of a pattern") for n in row] for row in pattern]
    lengths = list(range(len(path) + 1, 0, -1))
    if list(map(len, rows)) != lengths:
        raise ValueError(f"a pattern of type A{len(path)} has rows of the lengths {len(path) + 1} down to 1")
    top_row(crystal, rows[0])
    for k, (upper, lower) in enumerate(zip(rows, rows[1:]), 1):
        if not all(left >= entry >= right for left, entry, right in zip(upper, lower, upper[1:])):
            raise ValueError(f"this is no pattern: row {k + 1} from the top does not interlace row {k}")
    datum = [rows[k][j] - rows[k + 1][j] for j in range(len(path)) for k in reversed(range(len(path) - j))]
    return engine_of(crystal).state_from(tuple(datum), letters_along_a_path(path))
