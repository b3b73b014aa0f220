"""
Write epsilon_i and epsilon_i* as maxima of linear forms in the datum.

For a word with alpha_i at its front, epsilon_i is the first entry, and likewise epsilon_i* at the back.
Replace (min, +) by (+, x) in the transition maps. Then the reciprocal of that coordinate is a Laurent
polynomial in the coordinates of any other word, and the forms are minus its exponents. These are the
trails of [BZ2001]_.
"""

from __future__ import annotations

from collections import defaultdict
from functools import cache

from ..formulas.chains import epsilon_chain
from ..formulas.packed import Exponents
from ..limits import past_limit
from ..operators.engine import Engine
from ..operators.programs import Move
from ..progress import Progress
from .lifting import pulled_back

Form = tuple[int, ...]
_ZERO = 0x80  # a monomial is an integer with a byte for each place, and this byte is the exponent 0


def _pull_back(polynomial: dict[int, int], move: Move) -> dict[int, int]:
    """Return a polynomial in the coordinates after a move, written in those before it."""
    shifts = [8 * place for place in move]
    mask = sum(0xFF << shift for shift in shifts)
    groups = defaultdict(list)  # the terms that differ in the move's coordinates only
    for monomial, count in polynomial.items():
        block = monomial & mask
        groups[monomial - block].append((block, count))

    def packed(exponents: Exponents) -> int:
        return sum((exponent + _ZERO) << shift for exponent, shift in zip(exponents, shifts))

    @cache
    def image(group: tuple[tuple[int, int], ...]) -> list[tuple[int, int]]:
        terms = tuple((tuple((block >> shift & 0xFF) - _ZERO for shift in shifts), n) for block, n in group)
        return [(packed(exponents), count) for exponents, count in pulled_back(tuple(sorted(terms)))]

    return {others + block: count for others, group in groups.items() for block, count in image(tuple(group))}


def epsilon_forms(engine: Engine, i: int, starred: bool, limit: int) -> list[Form]:
    """
    Return the forms whose maximum is epsilon_i, or epsilon_i*, in sorted order. ``limit`` is ``form_limit``.
    """
    chain = epsilon_chain(engine, i, starred)
    moves = chain.moves
    (target,) = chain.outputs
    size = len(engine.word.roots)
    progress = Progress("linear forms")
    polynomial = {int.from_bytes(bytes([_ZERO]) * size, "little") - (1 << 8 * target): 1}
    for done, move in enumerate(reversed(moves)):
        polynomial = _pull_back(polynomial, move)
        progress.report(f"move {done + 1} of {len(moves)}, {len(polynomial)} forms")
        if len(polynomial) > limit:
            what = f"node {engine.data.labels[i]!r} has more than {limit} linear forms"
            raise past_limit(what, "form_limit", len(polynomial), is_sure=False)
    return sorted(
        tuple([_ZERO - byte for byte in monomial.to_bytes(size, "little")]) for monomial in polynomial
    )
