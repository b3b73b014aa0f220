"""
How large the part of a module is that a call needs, counted before it starts.

The unit of the limit is a basis vector of a small module, with its columns: about 4 kB.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from operator import mul

from ..counting.characters import multiplicities_in_box
from ..counting.estimates import whole_box
from ..counting.representations import Representation
from ..counting.root_table import Content, moved, root_table
from ..limits import too_large
from ..operators.exact import shifted

# Costs are in tens of bytes, which is what one entry of a datum takes.
_VECTOR = 400  # its places in the tables, and its entries in Sage's matrices
_NEIGHBOUR = 20  # for each other vector of its weight, since columns fill up as weight spaces grow
_DEGREE = 3  # for each degree of the longest quantum integer at a weight
_HIGHEST_COEFFICIENT = 6  # of a root, so no weight pairs to more than this times the sum of lambda


def _cost(representation: Representation, size: int, pairings: Sequence[int]) -> int:
    """Of one weight space."""
    degree = max(map(mul, map(abs, pairings), representation.data.lengths))
    return size * (_VECTOR + len(representation.engine.word.roots) + _NEIGHBOUR * size) + _DEGREE * degree


def _whole_fits(representation: Representation, most: int) -> bool:
    data, highest, size = representation.data, tuple(representation.highest), representation.dimension()
    longest = [_HIGHEST_COEFFICIENT * sum(highest)] * data.rank
    if _VECTOR * size > most or size * _cost(representation, 1, longest) + _NEIGHBOUR * size**2 <= most:
        return _VECTOR * size <= most
    found = multiplicities_in_box(data, highest, whole_box(data, highest), size) or {}
    orbit_size = cache(root_table(data).orbit_size)
    costs = (
        orbit_size(tuple(i for i, n in enumerate(weight) if n)) * _cost(representation, count, weight)
        for weight, count in found.items()
    )
    return sum(costs) <= most


def _part_fits(representation: Representation, box: Content, most: int) -> bool:
    data, highest = representation.data, tuple(representation.highest)
    if _VECTOR * sum(box) > most:
        return False
    if sum(box) > 2 * data.rank:  # the dominant weights alone settle the hopeless cases at once
        found = multiplicities_in_box(data, highest, box, most // _VECTOR)
        if found is None or sum(_cost(representation, n, weight) for weight, n in found.items()) > most:
            return False
    level = {(0,) * data.rank: {representation.engine.top}}
    while level:
        above, level = level, {}
        for content, states in above.items():
            pairings = [n - data.pairing(i, content) for i, n in enumerate(highest)]
            most -= _cost(representation, len(states), pairings)
            if most < 0:
                return False
            for i, operator in enumerate(representation.engine.operators):
                if content[i] < box[i]:
                    lower = {shifted(operator, b, 1) for b in states if operator.epsilon(b) + pairings[i] > 0}
                    if lower:
                        level.setdefault(moved(content, i, 1), set()).update(lower)
    return True


def require_room(representation: Representation, box: Content | None, limit: int) -> bool:
    """For the weights down to this content, or for all. Return whether there is room for all."""
    most = _VECTOR * limit
    if _whole_fits(representation, most):
        return True
    if box is None or not _part_fits(representation, box, most):
        what = (
            f"it needs more than {limit} basis vectors, counting those in large weight spaces several times"
        )
        raise too_large(what, "module_limit")
    return False


def require_matrix(rows: int, columns: int, limit: int) -> None:
    """For a dense matrix on one weight space."""
    if _NEIGHBOUR * rows * columns > _VECTOR * limit:
        raise too_large(f"one weight needs a matrix with {rows} rows and {columns} columns", "module_limit")
