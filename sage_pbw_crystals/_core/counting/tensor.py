"""One summand of a tensor product."""

from __future__ import annotations

from operator import add

from ..operators.engine import Engine
from . import characters
from .estimates import weights_at_most
from .listing import easiest_engine
from .products import shortest
from .representations import Representation, count_within
from .root_table import Weight, content_between
from .weight_search import WeightSearch


def summand_multiplicity(engine: Engine, left: Weight, right: Weight, product: Weight, limit: int) -> int:
    """
    The multiplicity is symmetric in left, right and the dual of product. Freudenthal's formula runs in that
    one of the three where it stays nearest to the top.
    """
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
