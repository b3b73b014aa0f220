"""The pieces that all displays are made of: numbers, runs, roots as stacks, and columns of text."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from sage.misc.latex import latex
from sage.rings.integer import Integer

from .._core.roots.cartan_data import Node
from .._core.roots.root_data import RootData
from .._core.roots.stacks import stack
from .._core.words.reduced_words import Datum, Word
from .._sage.access import CrystalHolder
from .._sage.types import SageElement

# Even in a bare string, a longer run is written as a power, since it could outgrow the memory.
_LONGEST_SPELT_RUN = 10_000
# The name of an object shows only the start of a longer word.
_LONGEST_SHOWN_WORD = 40
_GAP = "  "


def digits(number: int) -> str:
    return str(Integer(number))  # Python refuses to print integers of more than 4,300 digits


def repeated(symbol: str, length: int, limit: int = _LONGEST_SPELT_RUN) -> str:
    """Return a symbol written so many times, or as a power if that is more than ``limit``."""
    return symbol * length if length <= limit else f"{symbol}^{{{digits(length)}}}"


def stack_rows(data: RootData, root: int) -> list[str]:
    return [" ".join(map(str, data.labelled(row))) for row in stack(data, root)]


@lru_cache(4096)
def latex_root(data: RootData, root: int) -> str:
    rows = [r"\,".join(str(latex(label)) for label in data.labelled(row)) for row in stack(data, root)]
    return rows[0] if len(rows) == 1 else r"\begin{smallmatrix}" + r"\\".join(rows) + r"\end{smallmatrix}"


def coloured(colour: str, code: str) -> str:
    latex.add_to_preamble(r"\usepackage{color}")  # for view()
    return rf"{{\color{{{colour}}}{{{code}}}}}"


def side_by_side(columns: Sequence[Sequence[str]]) -> list[str]:
    """
    Return the lines of some columns of text that stand next to each other, centred, with their
    last rows level.
    """
    height = max(map(len, columns))
    padded = [centred([""] * (height - len(column)) + list(column)) for column in columns]
    return [_GAP.join(row).rstrip() for row in zip(*padded)]


def centred(column: Sequence[str]) -> list[str]:
    width = max(map(len, column))
    return [f"{row:^{width}}" for row in column]


def parts(word: Word, datum: Datum) -> list[tuple[int, int]]:
    """Return the packed roots that occur in a datum, with their multiplicities."""
    return [(root, count) for root, count in zip(word.roots, datum) if count]


def art(columns: Sequence[Sequence[str]], art_class: type) -> SageElement:
    """Return the columns as Sage's ASCII or Unicode art, which may break between them."""
    edge = 0
    breakpoints = []
    for column in columns[:-1]:
        edge += max(map(len, column)) + len(_GAP)
        breakpoints.append(edge)
    return art_class(side_by_side(columns), breakpoints=breakpoints, baseline=0)


def word_text(word: tuple[Node, ...]) -> str:
    return (
        f"{repr(word[:10])[:-1]}, ...) of length {len(word)}"
        if len(word) > _LONGEST_SHOWN_WORD
        else repr(word)
    )


def type_and_word_text(crystal: CrystalHolder) -> str:
    return f"type {crystal.cartan_type()} for the word {word_text(crystal.long_word())}"
