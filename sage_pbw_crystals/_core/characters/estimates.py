"""
Estimate how many dominant weights a formula will meet, so that a hopeless job is refused before it starts.

The dominant weights of V(lambda) are the lattice points of a polytope. A *box* bounds their contents, node by
node. There is a lower bound from a box inside the polytope, an upper bound from a simplex around it, and an
estimate by sampling. Floating point enters only the estimate, which decides on refusals and never on a value.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from math import factorial, prod
from operator import mul, sub
from random import Random

from ..roots.root_data import RootData
from ..roots.weights import Weight
from .root_table import root_table

# More samples refuse more surely near the limit, and delay the jobs that come near it.
_SAMPLES = 200
# With larger coefficients, floating point no longer tells neighbouring weights apart.
_LARGEST_SAMPLED = 10**12
# Higher ranks are not sampled, since the time and the variance both grow with the rank.
_HIGHEST_SAMPLED_RANK = 24


def whole_box(data: RootData, highest: Weight) -> list[int]:
    """
    Return a box that holds every dominant weight. No entry of an inverse Cartan matrix exceeds max(30, rank).
    """
    return [max(30, data.rank) * sum(highest)] * data.rank


def has_too_many_weights(data: RootData, highest: Weight, box: Sequence[int], most: int) -> bool:
    """Return whether clearly more than ``most`` dominant weights have their content in the box."""
    if prod(side + 1 for side in box) <= most:
        return False
    if _fewest_weights(data, highest, box) > most:
        return True
    can_sample = data.rank <= _HIGHEST_SAMPLED_RANK and max(highest) < _LARGEST_SAMPLED
    return can_sample and _sampled_count(data, highest, box, most) > 1.25 * most


def _fewest_weights(data: RootData, highest: Weight, box: Sequence[int]) -> int:
    """
    Return a lower bound on the number of dominant weights in the box.

    From a dominant weight with coefficient n at node i, alpha_i can be subtracted up to n/2 times, whatever
    is done at the other nodes. Each choice gives a dominant weight. A weight on a wall has few such choices,
    so the count is repeated at a few lower weights, which lie further inside the chamber.
    """
    weight, sides, fewest = list(highest), list(box), 1
    for _ in range(min(data.rank, 8) + 1):
        fewest = max(fewest, prod(min(n // 2, side) + 1 for n, side in zip(weight, sides)))
        steps = [min(n // 4, side // 4) for n, side in zip(weight, sides)]
        weight = [n - data.pairing(i, steps) for i, n in enumerate(weight)]
        sides = list(map(sub, sides, steps))
    return fewest


@lru_cache(8)
def _inverse_cartan(data: RootData) -> tuple[list[list[float]], float]:
    """
    Return each fundamental weight in simple roots, and the index of the root lattice in the weight lattice.
    """
    nodes = range(data.rank)
    rows = [
        [float(data.pairing(i, [j == k for k in nodes])) for i in nodes] + [j == k for k in nodes]
        for j in nodes
    ]
    index = 1.0
    for j in nodes:
        index *= (pivot := rows[j][j])
        rows[j] = top = [entry / pivot for entry in rows[j]]
        rows = [row if row is top else [a - row[j] * b for a, b in zip(row, top)] for row in rows]
    return [row[data.rank :] for row in rows], index


def _sampled_count(data: RootData, highest: Weight, box: Sequence[int], most: int) -> float:
    """
    Return an estimate of the number of dominant weights in the box, or 0 if there cannot be over ``most``.

    This is Knuth's way to estimate the size of a tree. Draw a weight's coefficients one by one, each
    within the range that keeps the content positive, and small ones more often, as in a simplex. The mean
    of the reciprocal probabilities counts the weights of all cosets of the root lattice, so it is divided
    by their number.
    """
    contents, index = _inverse_cartan(data)
    top = [sum(map(mul, highest, column)) + 1e-6 for column in zip(*contents)]
    if prod(min(side, int(entry)) + 1 for side, entry in zip(box, top)) <= most:
        return 0
    rng, total, unbounded = Random(0), 0.0, 0.0
    for done in range(1, _SAMPLES + 1):
        rest, odds = top, 1.0
        for left, content in zip(range(data.rank, 0, -1), contents):
            choices = int(min(r / c for r, c in zip(rest, content) if c)) + 1
            n = min(choices - 1, int(choices * (1 - rng.random() ** (1 / left))))
            odds /= (1 - n / choices) ** left - (1 - (n + 1) / choices) ** left
            rest = [r - n * c for r, c in zip(rest, content)]
        total += odds * all(r <= side + 1e-3 for r, side in zip(rest, box))
        unbounded += odds
        if done > 2 and 10 * unbounded < done * index * most:  # far from the limit, which is the usual case
            break
    return total / done / index


def weights_at_most(data: RootData, highest: Weight, box: Sequence[int] | None = None) -> int:
    """
    Return an upper bound on the dominant weights in the box: the volume of a simplex around their cubes.
    """
    table = root_table(data)
    sides = [table.level(tuple(int(i == j) for j in range(data.rank))) for i in range(data.rank)]
    volume = (table.level(highest) + sum(sides)) ** data.rank // (factorial(data.rank) * prod(sides)) + 1
    return min(volume, prod(side + 1 for side in box or whole_box(data, highest)))
