"""
Tensor products and branching, each by the method that suits it.

Klimyk's formula serves every type, but it walks whole Weyl orbits, which grow with the rank where the answers
do not. So each component is first offered to three other methods: the rule of Littlewood and Richardson in
type A, a smaller rank with the same answer (``rows``), and Klimyk's formula a row at a time (``row_by_row``).
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import compress, count
from math import comb, prod
from operator import add, mul, sub

from ..roots.root_data import RootData
from ..roots.weights import Weight, orbit_size, weyl_group_order
from . import formulas, row_by_row
from .components import joined, on_components
from .estimates import whole_box
from .exact import in_order
from .formulas import (
    WEIGHTS_PER_UNIT,
    Character,
    by_klimyk,
    dimension,
    most_summands,
    most_weights,
    multiplicities_in_box,
    require_few_summands,
)
from .root_table import root_table
from .rows import Shortening, classical

# The rule of Littlewood and Richardson is tried for about a tenth of the time that Klimyk's formula would
# take. With a larger share it finishes more often, and wastes more where it does not.
_WEIGHTS_PER_STRIP = 16
_FREE_STRIPS = 5000  # so many take about as long as setting up Klimyk's formula
# Going row by row has a higher cost for each term, which pays only if the mean orbit is longer than this.
_LONG_ORBIT = 8000
# The most dominant weights that are computed just to judge that mean. More would delay a refusal.
_MOST_ORBITS = 50_000


def _weights_in_type_a(columns: Sequence[int]) -> int:
    """
    Return a bound on the number of weights of the representation that has so many columns of each height.

    A weight shares the boxes out among rank + 1 letters, and none gets more than the first row has. Inclusion
    and exclusion counts those ways.
    """
    letters, width, boxes = len(columns) + 1, sum(columns), sum(map(mul, count(1), columns))
    return sum(
        (-1) ** k * comb(letters, k) * comb(boxes - k * (width + 1) + letters - 1, letters - 1)
        for k in range(boxes // (width + 1) + 1)
    )


def _by_tableaux(data: RootData, first: Weight, second: Weight, limit: int) -> Character | None:
    """
    Return a product in type A by the rule of Littlewood and Richardson, or ``None`` if that does not pay.

    The rule adds the boxes of the factor, or of the dual factor, that has the fewest. Its work is hard to
    foresee, and that of Klimyk's formula is not. So the rule is tried, and given up after a share of the
    latter.
    """
    letter, path = data.components[0]
    if letter != "A":
        return None
    ways, weights = [], []
    for large, small in ((first, second), (second, first)):
        columns = list(map(small.__getitem__, path))
        boxes = sum(map(mul, count(1), columns))
        ways += [
            (boxes, path, large, small),
            ((data.rank + 1) * sum(small) - boxes, path[::-1], large, small),
        ]
        weights.append(_weights_in_type_a(columns))
    _, nodes, large, small = min(ways)
    # Two wide factors have very many summands, and trying the rule would only delay the refusal.
    most = most_summands(data, limit)
    if max(min(sum(first), sum(second)), prod(n // 2 + 1 for n in map(min, first, second))) > most:
        return None
    strips = min(_FREE_STRIPS + min(weights) // _WEIGHTS_PER_STRIP, WEIGHTS_PER_UNIT * limit)
    return formulas.littlewood_richardson(nodes, large, small, strips, most)


def _product(
    data: RootData, large: Weight, small: Weight, nodes: Sequence[int] | None, limit: int
) -> Character:
    """
    Return the decomposition of V(large) tensor V(small), by Klimyk's formula on orbits or on rows.

    With ``nodes``, the product stands for a branching to those nodes, as in ``_connected_branching``.
    """
    diagram, factor = classical(data), None
    if diagram and weyl_group_order(data) > _LONG_ORBIT:
        most = min(_MOST_ORBITS, most_weights(data, limit))
        factor = multiplicities_in_box(data, small, whole_box(data, small), most)
        pays = factor and sum(orbit_size(data, mu) for mu in factor) > _LONG_ORBIT * len(factor)
        if factor and pays and (found := row_by_row.product(diagram, large, factor, limit)):
            return in_order(found)
    if nodes is None:
        return by_klimyk(data, large, range(data.rank), small, limit, "the smaller factor", factor)
    found = by_klimyk(data, (0,) * data.rank, nodes, small, limit, "the representation", factor)
    return {tuple(map(add, large, weight)): n for weight, n in found.items()}


def _product_by_the_smaller(data: RootData, first: Weight, second: Weight, limit: int) -> Character:
    """Return the decomposition of a product, by walking the weights of its smaller factor."""
    roots = root_table(data).coefficients
    small, large = sorted((first, second), key=lambda weight: dimension(data, roots, weight))
    return _product(data, large, small, None, limit)


def shortest(data: RootData, first: Weight, second: Weight) -> Shortening | None:
    """
    Return the smallest rank in which this product has the same decomposition, with the weights
    restated there.

    Return ``None`` if no smaller rank does.
    """
    if (diagram := classical(data)) is None:
        return None
    ways = Shortening(diagram, first, second), Shortening(diagram, second, first)
    best = min(ways, key=lambda way: way.data.rank)
    return best if best.data.rank < data.rank else None


def _connected_product(data: RootData, first: Weight, second: Weight, limit: int) -> Character:
    if found := _by_tableaux(data, first, second, limit):
        return found
    if (short := shortest(data, first, second)) is None:
        return _product_by_the_smaller(data, first, second, limit)
    found = _product_by_the_smaller(short.data, short.large, short.small, limit)
    return in_order({short.lengthened(weight): n for weight, n in found.items()})


def tensor_product(data: RootData, first: Weight, second: Weight, limit: int) -> Character:
    """Return the multiplicity of each summand of V(first) tensor V(second)."""
    parts = [_connected_product(part, la, mu, limit) for part, la, mu in on_components(data, first, second)]
    return _joined_summands(data, parts, limit)


def _connected_branching(data: RootData, highest: Weight, is_kept: Sequence[int], limit: int) -> Character:
    """
    Return the branching to the Levi subalgebra on the nodes that are kept.

    It is the product with a weight that is 0 at those nodes, and elsewhere so large that no string reaches a
    wall, shifted back by that weight.
    """
    if all(is_kept):
        return {highest: 1}
    diagram, far = classical(data), 2 * sum(highest) + 1
    large = tuple(0 if kept else far for kept in is_kept)
    if not (found := _by_tableaux(data, large, highest, limit)):
        if diagram is None:
            nodes = list(compress(count(), is_kept))
            return by_klimyk(data, (0,) * data.rank, nodes, highest, limit, "the representation")
        short = Shortening(diagram, large, highest)
        inside = [i for i, n in enumerate(short.large) if not n]
        found = _product(short.data, short.large, short.small, inside, limit)
        found = in_order({short.lengthened(weight): n for weight, n in found.items()})
    return {tuple(map(sub, weight, large)): n for weight, n in found.items()}


def levi_branching(data: RootData, highest: Weight, nodes: Sequence[int], limit: int) -> Character:
    """Return the multiplicity of each summand of V(highest) for the Levi subalgebra on these nodes."""
    is_kept = [i in nodes for i in range(data.rank)]
    components = on_components(data, highest, is_kept)
    parts = [_connected_branching(part, top, kept, limit) for part, top, kept in components]
    return _joined_summands(data, parts, limit)


def _joined_summands(data: RootData, parts: list[Character], limit: int) -> Character:
    """Return the decomposition for the whole diagram, in the users' order, from that for each component."""
    if len(parts) == 1:
        return parts[0]
    require_few_summands(data, prod(map(len, parts)), limit)
    return in_order(joined(data, parts))
