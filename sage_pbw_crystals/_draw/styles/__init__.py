"""The display styles of an element, one to a module. ``_input/text.py`` must read back what each prints."""

from __future__ import annotations

from typing import Protocol

from ..._core.words.reduced_words import Datum, Word
from . import kostant_partition, lusztig_datum, pbw_monomial


class Style(Protocol):
    """An element as one line of text, as LaTeX, and as the columns of its ASCII or Unicode art."""

    def text(self, word: Word, datum: Datum) -> str: ...
    def latex(self, word: Word, datum: Datum) -> str: ...
    def columns(self, word: Word, datum: Datum, unicode: bool) -> list[list[str]]: ...


STYLES: dict[str, Style] = {
    "lusztig_datum": lusztig_datum,
    "kostant_partition": kostant_partition,
    "pbw_monomial": pbw_monomial,
}
