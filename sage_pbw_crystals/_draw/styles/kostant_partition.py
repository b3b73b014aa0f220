"""Show an element as a Kostant partition, such as ``2[1] + [12]``."""

from __future__ import annotations

from ..._core.words.reduced_words import Datum, Word
from ..pieces import digits, latex_root, parts, stack_rows

# The stack of a root that occurs more often is drawn once, with its multiplicity.
_MOST_COPIES = 6


def text(word: Word, datum: Datum) -> str:
    terms = (f"{digits(n) if n > 1 else ''}[{word.data.root_name(root)}]" for root, n in parts(word, datum))
    return " + ".join(terms) or "0"


def latex(word: Word, datum: Datum) -> str:
    stacks = [(latex_root(word.data, root), n) for root, n in parts(word, datum)]
    pieces = (
        r"\;\, ".join([code] * n) if n <= _MOST_COPIES else rf"{{{code}}}^{{\times {digits(n)}}}"
        for code, n in stacks
    )
    return r"\;\, ".join(pieces) or r"\emptyset"


def columns(word: Word, datum: Datum, unicode: bool) -> list[list[str]]:
    found: list[list[str]] = []
    for root, n in parts(word, datum):
        rows = stack_rows(word.data, root)
        found += [rows] * n if n <= _MOST_COPIES else [[f"{digits(n)} {'×' if unicode else 'x'}"], rows]
    if len(found) == 1 and len(found[0]) == 1:  # a bare 0 or 1 would read as the highest weight vector
        return [[text(word, datum)]]
    return found or [["0"]]
