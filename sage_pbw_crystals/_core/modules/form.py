"""
The contravariant form on V(lambda) in the canonical basis, on plain integers.

The top has norm 1, and F_i is adjoint to E_i. Each basis vector is F_i^(n) of a higher one, less some others
of its own weight. So the rows of the form's matrix follow from those of higher weights.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import NamedTuple

from ..operators.exact import shifted
from ..polynomials import ONE, Laurent, unpacked
from ..roots.weights import Content, moved
from ..sparse import Scalar, summed
from .workspace import Job, Power

Rows = dict[int, dict[int, Scalar]]


class _Recipe(NamedTuple):
    """
    How to reach a vector: F_i^(n) on the top of its i-string gives it, plus others with a larger epsilon_i.
    """

    i: int
    n: int
    top: int
    vector: int


class _Packed:
    """A Laurent polynomial as its lowest exponent and an integer, whose digits have so many bits."""

    __slots__ = ("low", "value", "bits")

    def __init__(self, low: int, value: int, bits: int) -> None:
        self.low, self.value, self.bits = low, value, bits

    def __bool__(self) -> bool:
        return self.value != 0

    def __mul__(self, other: _Packed) -> _Packed:
        return _Packed(self.low + other.low, self.value * other.value, self.bits)

    def __add__(self, other: _Packed) -> _Packed:
        a, b = (self, other) if self.low <= other.low else (other, self)
        return _Packed(a.low, a.value + (b.value << (b.low - a.low) // 2 * a.bits), a.bits)

    def polynomial(self) -> Laurent:
        zeros = ((self.value & -self.value).bit_length() - 1) // self.bits
        low = self.low + 2 * zeros  # it is bar-invariant, so this gives its length too
        return low, unpacked(self.value >> zeros * self.bits, self.bits // 8, 1 - low)


def _recipes(job: Job, content: Content) -> list[_Recipe]:
    """
    Return a recipe for each vector of a weight below the top, after the recipes of the others that it needs.
    """
    matrices, recipes = job.matrices, []
    operators = job.subset.engine.operators
    for b in matrices.numbers(content):
        state = matrices.states[b]
        i, n = next((i, n) for i, operator in enumerate(operators) if (n := operator.epsilon(state)))
        recipes.append(_Recipe(i, n, matrices.number[shifted(operators[i], state, -n)], b))
    return sorted(recipes, key=lambda recipe: (recipe.i, -recipe.n))


def _plan(job: Job, content: Content) -> list[list[_Recipe]]:
    """Return the recipes of each weight that this one depends on, from the top down."""
    plan, stack = {}, [content]
    while stack:
        if any(lower := stack.pop()) and lower not in plan:
            plan[lower] = _recipes(job, lower)
            stack += {moved(lower, recipe.i, -recipe.n) for recipe in plan[lower]}
    return [plan[lower] for lower in sorted(plan, key=sum)]


def _rows(plan: list[list[_Recipe]], power: Power, one: Scalar, minus_one: Scalar) -> Rows:
    """
    Return the rows of the form at the last weight of a plan, over the scalars that ``power`` gives.

    The row of F_i^(n) x is the row of x times the matrix of E_i^(n).
    """
    rows: Rows = {0: {0: one}}

    def parts(recipe: _Recipe, raising: Rows) -> Iterator[tuple[Scalar, dict[int, Scalar]]]:
        yield from ((value, raising[c]) for c, value in rows[recipe.top].items())
        for c, entry in power(-1, recipe.i, recipe.n, recipe.top):
            if c != recipe.vector:
                yield minus_one * entry, rows[c]

    for recipes in plan:
        vectors = [recipe.vector for recipe in recipes]
        raising = {(i, n): _by_rows(power, i, n, vectors) for i, n in {recipe[:2] for recipe in recipes}}
        for recipe in recipes:
            rows[recipe.vector] = summed(
                (y, factor * value)
                for factor, row in parts(recipe, raising[recipe[:2]])
                for y, value in row.items()
            )
    return {b: rows[b] for b in vectors} if plan else rows


def _by_rows(power: Power, i: int, n: int, vectors: Iterable[int]) -> Rows:
    """Return the matrix of E_i^(n) on these vectors, as a dictionary of rows."""
    rows: Rows = defaultdict(dict)
    for y in vectors:
        for c, entry in power(1, i, n, y):
            rows[c][y] = entry
    return rows


def form_at_one(job: Job, content: Content) -> Rows:
    """
    Return the nonzero entries of the form on one weight, at q = 1. The job must have reached that weight.
    """
    return _rows(_plan(job, content), job.integer_power, 1, -1)


def form(job: Job, content: Content, value: Callable[[Laurent], Scalar]) -> Rows:
    """
    Return ``value`` of each nonzero entry of the form on one weight, which the job must have reached.

    A first pass with absolute values shows how wide the digits of the packed polynomials must be.
    """
    plan = _plan(job, content)
    bounds = _rows(plan, job.powers(lambda p: sum(map(abs, p[1]))), 1, 1)
    width = max(max(row.values()) for row in bounds.values()).bit_length() // 8 + 1

    def pack(p: Laurent) -> _Packed:
        return _Packed(p[0], sum(n << 8 * width * k for k, n in enumerate(p[1])), 8 * width)

    value, rows = cache(value), _rows(plan, job.powers(pack), pack(ONE), pack((0, (-1,))))
    return {b: {c: value(p.polynomial()) for c, p in row.items()} for b, row in rows.items()}
