"""
Count how large a part of a module a call needs, before it starts.

A call at one weight needs the weights above it. Their cost is an estimate of their memory, from the
dimension and the degrees at each. The unit of ``module_limit`` is a basis vector of a small module, with
its columns: about 4 kB.
"""

from __future__ import annotations

from collections.abc import Sequence
from operator import mul

from ..characters.estimates import whole_box
from ..characters.formulas import multiplicities_in_box
from ..compiled import COMPILED
from ..limits import past_limit
from ..operators.exact import shifted
from ..roots.weights import Content, Weight, moved, orbit_size
from ..subsets.highest_weight import HighestWeightSet

# Costs are in tens of bytes, which is what one entry of a datum takes.
_VECTOR = 400  # its places in the tables, and its entries in Sage's matrices
_DEGREE = 3  # for each degree of the longest quantum integer at a weight
# For each other vector of its weight, since columns fill up as weight spaces grow. A term is a Python object
# in the twin, in the form and in a matrix over most fields, and 8 bytes in the kernel.
PYTHON_NEIGHBOUR, KERNEL_NEIGHBOUR = 20, 1
NEIGHBOUR = KERNEL_NEIGHBOUR if COMPILED else PYTHON_NEIGHBOUR
_HIGHEST_COEFFICIENT = 6  # of a root, so no weight pairs to more than this times the sum of lambda
# Counting goes on for so many weights or vectors past the limit, to name the value that would allow the job.
# With more, that value is closer and the refusal comes later.
_MOST_COUNTED = 20_000


class _Sizes:
    """The costs of the parts of one module. ``neighbour`` is the cost of one term of a column."""

    def __init__(self, subset: HighestWeightSet, neighbour: int) -> None:
        self._subset, self._neighbour = subset, neighbour
        self._data, self._highest = subset.data, tuple(subset.highest)
        self._vector = _VECTOR + len(subset.engine.word.roots)

    def _of_weight(self, size: int, pairings: Sequence[int]) -> int:
        """Return the cost of one weight space of this dimension."""
        degree = max(map(mul, map(abs, pairings), self._data.lengths))
        return size * (self._vector + self._neighbour * size) + _DEGREE * degree

    def _of_orbits(self, multiplicities: dict[Weight, int]) -> int:
        """Return the cost of the orbits of these dominant weights."""
        return sum(
            orbit_size(self._data, weight) * self._of_weight(count, weight)
            for weight, count in multiplicities.items()
        )

    def rough_bound(self) -> int:
        """Return an upper bound on the cost of the whole module, from its dimension alone."""
        size, longest = self._subset.dimension(), [_HIGHEST_COEFFICIENT * sum(self._highest)]
        return size * self._of_weight(1, longest * self._data.rank) + self._neighbour * size**2

    def whole(self, most_weights: int) -> int:
        """
        Return the cost of the whole module, or the rough bound if it has over ``most_weights``
        dominant weights.
        """
        found = multiplicities_in_box(
            self._data, self._highest, whole_box(self._data, self._highest), most_weights
        )
        return self.rough_bound() if found is None else self._of_orbits(found)

    def whole_fits(self, most: int) -> bool:
        size = self._subset.dimension()
        return _VECTOR * size <= most and (self.rough_bound() <= most or self.whole(size) <= most)

    def part(self, box: Content, most: int) -> int:
        """
        Return the cost of the weights down to this content, or an upper bound if it is far above ``most``.
        """
        subset, total = self._subset, 0
        slack = most + _MOST_COUNTED * _VECTOR
        if _VECTOR * sum(box) > slack:
            return self.rough_bound()
        if sum(box) > 2 * self._data.rank:  # the dominant weights alone settle the hopeless cases at once
            found = multiplicities_in_box(self._data, self._highest, box, slack // _VECTOR)
            if found is None:
                return self.rough_bound()
            if sum(self._of_weight(n, weight) for weight, n in found.items()) > slack:
                return self._of_orbits(found)
        level = {(0,) * self._data.rank: {subset.engine.top}}
        while level:
            above, level = level, {}
            for content, states in above.items():
                pairings = subset.weight(content)
                if (total := total + self._of_weight(len(states), pairings)) > slack:
                    return self.whole(_MOST_COUNTED)
                for i, operator in enumerate(subset.engine.operators):
                    if content[i] < box[i]:
                        lower = {
                            shifted(operator, b, 1) for b in states if operator.epsilon(b) + pairings[i] > 0
                        }
                        if lower:
                            level.setdefault(moved(content, i, 1), set()).update(lower)
        return total


def _refusal(what: str, cost: int) -> ValueError:
    return past_limit(what, "module_limit", -(-cost // _VECTOR))


def require_room(subset: HighestWeightSet, box: Content | None, limit: int, neighbour: int) -> bool:
    """
    Refuse the weights down to this content, or all, if they pass the limit. Return whether all would fit.
    """
    sizes, most = _Sizes(subset, neighbour), _VECTOR * limit
    if sizes.whole_fits(most):
        return True
    cost = sizes.whole(_MOST_COUNTED) if box is None else sizes.part(box, most)
    if cost > most:
        what = (
            f"it needs more than {limit} basis vectors, counting those in large weight spaces several times"
        )
        raise _refusal(what, cost)
    return False


def require_matrix(rows: int, columns: int, limit: int) -> None:
    """Refuse a dense matrix of this shape, on one weight space, if it passes the limit."""
    if (cost := PYTHON_NEIGHBOUR * rows * columns) > _VECTOR * limit:
        raise _refusal(f"one weight needs a matrix with {rows} rows and {columns} columns", cost)
