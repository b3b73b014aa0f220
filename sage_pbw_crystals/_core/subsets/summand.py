"""One summand of a tensor product."""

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

_LONG_COLUMN = 12


def _with_long_columns(data: RootData, highest: Weight) -> Classical | None:
    """The terms of the sum over the Weyl group grow exponentially with their length."""
    if data.rank < _LONG_COLUMN or (diagram := classical(data)) is None:
        return None
    rows = diagram.rows(highest)
    return diagram if len(rows) - rows.count(diagram.level(rows)) >= _LONG_COLUMN else None


def summand_multiplicity(engine: Engine, left: Weight, right: Weight, product: Weight, limit: int) -> int:
    """
    The multiplicity is symmetric in left, right and the dual of product. Freudenthal's formula runs in that
    one of the three where it stays nearest to the top.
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
