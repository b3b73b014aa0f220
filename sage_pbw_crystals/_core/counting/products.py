"""
Tensor products and branching, each by the method that suits it.

Klimyk's formula walks whole Weyl orbits, which grow with the rank where the answers do not. So in the types A
to D it runs in the least stable rank, or gives way to a rule that works on rows.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import compress, count
from math import perm
from operator import add, sub

from ..roots.root_data import RootData
from . import characters, row_by_row
from .characters import (
    WEIGHTS_PER_UNIT,
    Character,
    by_klimyk,
    dimension,
    most_weights,
    multiplicities_in_box,
)
from .estimates import whole_box
from .exact import in_order
from .root_table import Weight, root_table
from .rows import Shortening, classical

_BOXES_PER_NODE = 4  # with more, tableaux tend to outnumber the weights
_FEW_STRIPS = 50_000
_STRIPS_PER_WEIGHT = 30  # of the highest orbit, which stands for the work of the other methods
_LONG_ORBIT = 2000  # with shorter ones on average, going row by row does not pay
_MOST_ORBITS = 50_000


def _by_tableaux(data: RootData, first: Weight, second: Weight, limit: int) -> Character | None:
    """The rule of Littlewood and Richardson, on the factor or the dual factor with the fewest boxes."""
    if (diagram := classical(data)) is None or diagram.letter != "A":
        return None
    ways = []
    for large, small in ((first, second), (second, first)):
        columns = list(map(small.__getitem__, diagram.nodes))
        heights = list(compress(count(1), columns)) or [0]
        boxes = sum([k * columns[k - 1] for k in heights])
        ways.append((boxes, heights[-1], diagram.nodes, large, small))
        dual_boxes, dual_rows = (data.rank + 1) * sum(small) - boxes, data.rank + 1 - heights[0]
        ways.append((dual_boxes, dual_rows, diagram.nodes[::-1], large, small))
    boxes, rows, nodes, large, small = min(ways)
    if boxes > _BOXES_PER_NODE * data.rank:
        return None
    most = min(_FEW_STRIPS + _STRIPS_PER_WEIGHT * perm(data.rank + 1, rows), WEIGHTS_PER_UNIT * limit)
    return characters.littlewood_richardson(nodes, large, small, most, limit)


def _product(
    data: RootData, large: Weight, small: Weight, nodes: Sequence[int] | None, limit: int
) -> Character:
    """With ``nodes``, ``large`` is zero on those, and elsewhere so large that this is their branching."""
    diagram, factor = classical(data), None
    if diagram and diagram.orbit_size((1,) * data.rank) > _LONG_ORBIT:
        most = min(_MOST_ORBITS, most_weights(data, limit))
        factor = multiplicities_in_box(data, small, whole_box(data, small), most)
        pays = factor and sum(map(diagram.orbit_size, factor)) > _LONG_ORBIT * len(factor)
        if factor and pays and (found := row_by_row.product(diagram, large, factor, limit)):
            return in_order(found)
    if nodes is None:
        return by_klimyk(data, large, range(data.rank), small, limit, "the smaller factor", factor)
    found = by_klimyk(data, (0,) * data.rank, nodes, small, limit, "the representation", factor)
    return {tuple(map(add, large, weight)): n for weight, n in found.items()}


def _product_by_the_smaller(data: RootData, first: Weight, second: Weight, limit: int) -> Character:
    roots = root_table(data).coefficients
    small, large = sorted((first, second), key=lambda weight: dimension(data, roots, weight))
    return _product(data, large, small, None, limit)


def shortest(data: RootData, first: Weight, second: Weight) -> Shortening | None:
    """The better of the two ways to shorten a product, if either does."""
    if (diagram := classical(data)) is None:
        return None
    ways = Shortening(diagram, first, second), Shortening(diagram, second, first)
    best = min(ways, key=lambda way: way.data.rank)
    return best if best.data.rank < data.rank else None


def tensor_product(data: RootData, first: Weight, second: Weight, limit: int) -> Character:
    if found := _by_tableaux(data, first, second, limit):
        return found
    if (short := shortest(data, first, second)) is None:
        return _product_by_the_smaller(data, first, second, limit)
    found = _product_by_the_smaller(short.data, short.large, short.small, limit)
    return in_order({short.lengthened(weight): n for weight, n in found.items()})


def levi_branching(data: RootData, highest: Weight, nodes: Sequence[int], limit: int) -> Character:
    """This is a product with a weight that no string is long enough to leave at the other nodes."""
    if len(nodes) == data.rank:
        return {highest: 1}
    diagram, far = classical(data), 2 * sum(highest) + 1
    if diagram is None:
        return by_klimyk(data, (0,) * data.rank, nodes, highest, limit, "the representation")
    large = tuple(0 if i in nodes else far for i in range(data.rank))
    if not (found := _by_tableaux(data, large, highest, limit)):
        short = Shortening(diagram, large, highest)
        inside = [i for i, n in enumerate(short.large) if not n]
        found = _product(short.data, short.large, short.small, inside, limit)
        found = in_order({short.lengthened(weight): n for weight, n in found.items()})
    return {tuple(map(sub, weight, large)): n for weight, n in found.items()}
