"""Show an element as a PBW monomial, such as ``F[1]^(2) F[12]``."""

from __future__ import annotations

from ..._core.words.reduced_words import Datum, Word
from ..pieces import centred, digits, latex_root, parts, stack_rows


def _power(n: int) -> str:
    return f"^({digits(n)})" if n > 1 else ""


def text(word: Word, datum: Datum) -> str:
    return " ".join(f"F[{word.data.root_name(root)}]{_power(n)}" for root, n in parts(word, datum)) or "1"


def latex(word: Word, datum: Datum) -> str:
    stacks = [(latex_root(word.data, root), n) for root, n in parts(word, datum)]
    return " ".join(f"F_{{{code}}}" + (f"^{{({digits(n)})}}" if n > 1 else "") for code, n in stacks) or "1"


def columns(word: Word, datum: Datum, unicode: bool) -> list[list[str]]:
    found = []
    for root, n in parts(word, datum):
        *upper, lowest = centred(stack_rows(word.data, root))
        tail = "]" + _power(n)
        found.append([f"  {row}{' ' * len(tail)}" for row in upper] + [f"F[{lowest}{tail}"])
    return found or [["1"]]
