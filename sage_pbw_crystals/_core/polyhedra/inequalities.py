"""
The inequalities of the string cone, and of the polytopes that count weights and tensor products [BZ2001]_.

All come from the linear forms of epsilon and epsilon*. A row (b, a_1, ..., a_N) means b + a . x >=
0, as in Sage.
"""

from __future__ import annotations

from collections.abc import Sequence

from ..operators.engine import Engine
from .forms import epsilon_forms

Row = tuple[int, ...]


def _orthant(size: int) -> list[Row]:
    """Return the rows that say that no entry is negative."""
    return [(0,) * (place + 1) + (1,) + (0,) * (size - place - 1) for place in range(size)]


def bounds(engine: Engine, weight: Sequence[int], starred: bool, limit: int) -> list[Row]:
    """Return the rows that bound each epsilon_i, or each epsilon_i*, by the coefficient of a weight at i."""
    forms = [epsilon_forms(engine, i, starred, limit) for i in range(engine.data.rank)]
    return [(bound, *[-entry for entry in form]) for bound, row in zip(weight, forms) for form in row]


def lusztig_rows(engine: Engine, highest: Sequence[int], starred: bool, limit: int) -> list[Row]:
    """
    Return the rows for the data with epsilon* <= highest, which form B(highest), or with epsilon <= highest.
    """
    return [*bounds(engine, highest, starred, limit), *_orthant(len(engine.word.roots))]


def weight_equations(
    engine: Engine, left: Sequence[int], right: Sequence[int], product: Sequence[int]
) -> list[Row]:
    """Return the equations, as rows equal to 0, that give a datum the weight product - left - right."""
    return [
        (c - a - b, *(engine.data.pairing(i, root) for root in engine.word.coefficients))
        for i, (a, b, c) in enumerate(zip(left, right, product))
    ]


def tensor_rows(
    engine: Engine, left: Sequence[int], right: Sequence[int], product: Sequence[int], limit: int
) -> list[Row]:
    """Return the rows whose lattice points count the copies of V(product) in V(left) tensor V(right)."""
    rows = lusztig_rows(engine, right, True, limit) + bounds(engine, left, False, limit)
    for equation in weight_equations(engine, left, right, product):
        rows += [equation, tuple(-entry for entry in equation)]
    return rows


def string_rows(engine: Engine, length: int, highest: Sequence[int] | None, limit: int) -> list[Row]:
    """
    Return the rows for the string parameters t along the first ``length`` letters, in B(infinity)
    or B(highest).

    The numbers c_k = lambda_(i_k) - t_k - sum over m > k of a(i_k, i_m) t_m are the Lusztig datum of the same
    element in the crystal turned upside down [MG2008]_. So they are not negative, and each form of epsilon*
    is bounded on them. In the second kind of inequality lambda cancels, which leaves the cone.
    """
    data, letters = engine.data, engine.word.letters[:length]
    rows = []
    for form in [form for i in range(data.rank) for form in epsilon_forms(engine, i, True, limit)]:
        row, earlier = [0], [0] * data.rank  # what the places so far add for each letter
        for i, entry in zip(letters, form):
            row.append(entry + earlier[i])
            if entry:
                earlier[i] += 2 * entry
                for j, cartan in data.links[i].items():
                    earlier[j] += cartan * entry
        if any(row):
            rows.append(tuple(row))
    if highest is not None:
        for k, i in enumerate(letters):
            later = (-2 if j == i else -data.links[i].get(j, 0) for j in letters[k + 1 :])
            rows.append((highest[i], *[0] * k, -1, *later))
    return list(dict.fromkeys(rows))
