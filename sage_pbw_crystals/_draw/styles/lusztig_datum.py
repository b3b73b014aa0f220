"""Show an element as its Lusztig datum, such as ``(2, 0, 1)``."""

from __future__ import annotations

from sage.rings.integer import Integer

from ..._core.words.reduced_words import Datum, Word
from ..pieces import digits, latex_root, stack_rows


def text(word: Word, datum: Datum) -> str:
    return repr(tuple(map(Integer, datum)))


def latex(word: Word, datum: Datum) -> str:
    entries = (
        rf"\underset{{{latex_root(word.data, root)}}}{{{digits(n)}}}" for root, n in zip(word.roots, datum)
    )
    return "(" + r",\, ".join(entries) + ")"


def columns(word: Word, datum: Datum, unicode: bool) -> list[list[str]]:
    stacks = [(stack_rows(word.data, root), digits(n)) for root, n in zip(word.roots, datum)]
    return [[*rows, ("─" if unicode else "-") * max(map(len, [*rows, n])), n] for rows, n in stacks]
