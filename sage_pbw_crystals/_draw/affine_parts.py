"""
Show an affine Lusztig datum as a sum in the convex order, such as ``2[α1] + δ1(2,1) + [-α1+3δ]``.

A real root stands in square brackets, as its classical part and its multiple of delta. The partition of a
node follows a delta with the name of that node. ``_input/affine_text.py`` must read back the text.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import groupby
from typing import NamedTuple

from sage.misc.latex import latex

from .._core.affine.affine_data import AffineData, Root
from .._core.affine.conversion import Datum, real_parts
from .._core.affine.orders import Order
from .pieces import digits

_MOST_EQUAL_PARTS_SPELT = 4  # more are written as a power


class Alphabet(NamedTuple):
    """The letters of one medium. ``subscript`` gives the index of a node, and ``power`` is a template."""

    alpha: str
    delta: str
    subscript: Callable[[AffineData, int], str]
    power: str


def _plain_subscript(data: AffineData, i: int) -> str:
    name = data.identifiers[i]
    return name if name.isdigit() else f"_{name}"


UNICODE = Alphabet("α", "δ", _plain_subscript, "{}^{}")
ASCII = Alphabet("alpha", "delta", _plain_subscript, "{}^{}")
LATEX = Alphabet(r"\alpha", r"\delta", lambda data, i: f"_{{{latex(data.labels[i])}}}", "{}^{{{}}}")


def root_text(data: AffineData, root: Root, alphabet: Alphabet) -> str:
    """Return a root as a sum of the classical simple roots and delta. In type BC it may be half of one."""
    level = root[data.special]
    denominator = data.delta[data.special]
    if level % denominator == 0:
        level //= denominator
        denominator = 1
    classical = data.plus_delta([denominator * entry for entry in root], -level)
    terms = [(n, alphabet.alpha + alphabet.subscript(data, i)) for i, n in enumerate(classical) if n]
    terms += [(level, alphabet.delta)] if level else []
    signed = [f"{'-' if n < 0 else '+'}{digits(abs(n)) if abs(n) > 1 else ''}{name}" for n, name in terms]
    total = "".join(signed).removeprefix("+")
    return total if denominator == 1 else f"({total})/{denominator}"


def _partition_text(parts: Sequence[int], alphabet: Alphabet) -> str:
    pieces = []
    for part, copies in groupby(parts):
        count = len(list(copies))
        is_power = count > _MOST_EQUAL_PARTS_SPELT
        pieces += [alphabet.power.format(digits(part), count)] if is_power else [digits(part)] * count
    return f"({','.join(pieces)})"


def datum_text(order: Order, datum: Datum, alphabet: Alphabet) -> str:
    data = order.data

    def real(parts: list[tuple[Root, int]]) -> list[str]:
        return [f"{digits(n) if n > 1 else ''}[{root_text(data, root, alphabet)}]" for root, n in parts]

    front, back = real_parts(order, datum)
    imaginary = [
        alphabet.delta + alphabet.subscript(data, i) + _partition_text(parts, alphabet)
        for i, parts in sorted(datum.partitions.items())
    ]
    return " + ".join(real(front) + imaginary + real(back)) or "0"
