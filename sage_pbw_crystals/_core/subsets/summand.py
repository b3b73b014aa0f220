"""
The multiplicity of one summand V(nu) in V(lambda) tensor V(mu), without the rest of the decomposition.

It is the sum over W of sign(w) times the multiplicity of w(nu + rho) - lambda - rho in V(mu). It is also the
number of elements of B(infinity) of content lambda + mu - nu with epsilon <= lambda and epsilon* <= mu
[BZ2001]_. The sum is used unless it needs very many weights, and the elements are few.
"""

from __future__ import annotations

from operator import add

from ..characters import formulas, row_by_row
from ..characters.components import on_components
from ..characters.estimates import weights_at_most
from ..characters.products import shortest
from ..characters.root_table import content_between
from ..characters.rows import Classical, classical
from ..operators.engine import Engine
from ..roots.root_data import RootData
from ..roots.weights import Weight
from .highest_weight import HighestWeightSet, count_within
from .listing import easiest_engine
from .weight_search import WeightSearch

# From so many nonempty rows on, going row by row is faster than the sum over W, which grows exponentially.
_LONG_COLUMN = 12


def _with_long_columns(data: RootData, highest: Weight) -> Classical | None:
    """
    Return the diagram if it is classical and this weight has many nonempty rows, and otherwise ``None``.
    """
    if data.rank < _LONG_COLUMN or (diagram := classical(data)) is None:
        return None
    rows = diagram.rows(highest)
    return diagram if len(rows) - rows.count(diagram.level(rows)) >= _LONG_COLUMN else None


def summand_multiplicity(engine: Engine, left: Weight, right: Weight, product: Weight, limit: int) -> int:
    """
    Return the multiplicity of V(product) in V(left) tensor V(right).

    It is symmetric in left, right and the dual of product. So Freudenthal's formula may run in any of the
    three representations, and runs in the one where it stays nearest to the top.
    """
    if len(engine.data.components) > 1:
        total, parts = 1, on_components(engine.data, left, right, product)
        # A small component that gives 0 spares the work on the large ones.
        for part, la, mu, nu in sorted(parts, key=lambda part: part[0].rank):
            total = total and total * summand_multiplicity(easiest_engine(part), la, mu, nu, limit)
        return total
    if (short := shortest(engine.data, left, right)) is not None:
        if (summand := short.shortened(product)) is None:
            return 0
        engine, left, right, product = easiest_engine(short.data), short.large, short.small, summand
    data = engine.data
    dual_right = tuple(right[i] for i in engine.word.opposite)
    content = content_between(data, tuple(map(add, left, right)), product)
    across = content_between(data, tuple(map(add, product, dual_right)), left)
    if content is None or across is None:
        return 0
    ways = []
    for highest, other, target, below in [
        (right, left, product, content),
        (left, right, product, content),
        (product, dual_right, left, across),
    ]:
        conjugate = HighestWeightSet(engine, highest).dominant_conjugate(below)
        if conjugate is None:
            return 0
        ways.append((conjugate[0], highest, other, target))
    box, highest, other, target = min(ways, key=lambda way: sum(way[0]))

    def formula(most: int) -> int | None:
        if diagram := _with_long_columns(data, highest):
            if (factor := formulas.multiplicities_in_box(data, highest, box, most)) is None:
                return None
            if (found := row_by_row.product(diagram, other, factor, limit, target)) is not None:
                return found.get(target, 0)
        return formulas.tensor_multiplicity(data, highest, box, other, target, most)

    return count_within(
        data,
        formula,
        lambda: WeightSearch(easiest_engine(data), content, right, left),
        limit,
        lambda: weights_at_most(data, highest, box),
    )
