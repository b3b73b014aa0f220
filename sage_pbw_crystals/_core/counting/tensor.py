"""One summand of a tensor product."""

from __future__ import annotations

from ..operators.engine import Engine
from . import characters
from .estimates import weights_at_most
from .listing import easiest_engine
from .representations import Representation, count_within
from .root_table import Content, Weight
from .weight_search import WeightSearch


def summand_multiplicity(
    engine: Engine,
    left: Weight,
    right: Weight,
    product: Weight,
    contents: tuple[Content, Content],
    limit: int,
) -> int:
    """
    The multiplicity is symmetric in left, right and the dual of product. Freudenthal's formula runs in that
    one of the three where it stays nearest to the top.

    ``contents`` has left + right - product, and product + (dual of right) - left, in simple roots.
    """
    data, (content, across) = engine.data, contents
    dual_right = tuple(right[i] for i in engine.word.opposite)
    ways = []
    for highest, other, target, below in [
        (right, left, product, content),
        (left, right, product, content),
        (product, dual_right, left, across),
    ]:
        conjugate = Representation(engine, highest).dominant_conjugate(below)
        if conjugate is None:
            return 0
        ways.append((conjugate[0], highest, other, target))
    box, highest, other, target = min(ways, key=lambda way: sum(way[0]))
    return count_within(
        data,
        lambda most: characters.tensor_multiplicity(data, highest, box, other, target, most),
        lambda: WeightSearch(easiest_engine(data), content, right, left),
        limit,
        lambda: weights_at_most(data, highest, box),
    )
