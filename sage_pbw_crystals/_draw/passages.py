"""
Typeset a passage of displays and sentences: for a document, or as one formula for math mode.

Lengths are in points at a font size of 10, so that an em has 10.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from textwrap import fill
from typing import NamedTuple

from .options import positive

_EMS_IN_BEAMER = 28  # a frame is 307 points wide, and its font has 10.95
_USABLE_SHARE = 0.985  # of a line, since widths are only estimated
_SOURCE_COLUMNS = 100

_TOKEN = re.compile(
    r"\\text\{[^{}]*\}|[_^]\{(?:[^{}]|\{[^{}]*\})*\}|[_^](?:\\[a-zA-Z]+|.)|\\[a-zA-Z]+|\\.|\S"
)
# Computer Modern, with the space that TeX puts around each sign.
_WIDTHS = {
    **dict.fromkeys("{}&'$", 0.0),
    **dict.fromkeys("()[].", 3.9),
    **dict.fromkeys("+-", 12.3),
    **dict.fromkeys(["=", ">", r"\in"], 13.4),
    **dict.fromkeys([r"\mathbf", r"\mathtt", r"\texttt", r"\mathit", r"\tfrac"], 0.0),
    **dict.fromkeys("RLSXY", 8.0),
    ",": 4.5,
    "c": 4.5,
    "m": 8.8,
    "n": 6.0,
    r"\min": 16.7,
    r"\max": 18.7,
    r"\quad": 10.0,
    r"\ldots": 13.4,
    r"\longrightarrow": 21.7,
}
_IN_A_SCRIPT = {"{": 0.0, "}": 0.0, "[": 2.3, "]": 2.3, ",": 2.4, "+": 6.2, "-": 6.3, r"\ldots": 7.2}
_LETTER_OF_TEXT = 4.6


def _token_width(token: str) -> float:
    if token.startswith(r"\text{"):
        return _LETTER_OF_TEXT * (len(token) - len(r"\text{}"))
    if token[0] in "_^":
        symbols = re.findall(r"\\[a-zA-Z]+|\S", token[1:])
        return 0.5 + sum(_IN_A_SCRIPT.get(symbol, 4.0 if symbol.isdigit() else 5.0) for symbol in symbols)
    return _WIDTHS.get(token, 6.4 if token[0] == "\\" else 5.0)


def latex_width(code: str) -> float:
    """Return about how wide a line of one of our formulas is."""
    return sum(map(_token_width, _TOKEN.findall(code)))


def read_width(ems: object = None) -> float:
    """Return the room for a line, given the option ``width``."""
    return 10 * _USABLE_SHARE * (_EMS_IN_BEAMER if ems is None else positive(ems, "width"))


class Display(NamedTuple):
    """Lines of formulas that start below each other. With ``is_centred``, a single line is centred."""

    lines: list[str]
    is_centred: bool = False


Passage = list[Display | str]  # a string is a paragraph, with its formulas between dollar signs


def for_a_document(passage: Passage) -> str:
    """Return a passage as text for a document. It needs ``amsmath``, and may run over several pages."""

    def block(part: Display | str) -> str:
        if isinstance(part, str):
            return fill(part, _SOURCE_COLUMNS, break_long_words=False, break_on_hyphens=False)
        if part.is_centred and len(part.lines) == 1:
            return f"\\[\n{part.lines[0]}\n\\]"
        rows = " \\\\\n".join(f"& {line}" for line in part.lines)
        # Not a group in braces, which beamer would take for the title of a frame.
        return "\\begingroup\\allowdisplaybreaks\n\\begin{align*}\n" + rows + "\n\\end{align*}\\endgroup"

    return "\n".join(map(block, passage))


def _lines_of_text(paragraph: str, room: float) -> Iterable[str]:
    """Yield the lines of a paragraph, each as ``\\text`` for math mode."""
    line: list[str] = []
    used = 0.0
    for word in re.findall(r"(?:\$[^$]*\$|[^\s$])+", paragraph):
        pieces = word.split("$")
        width = _LETTER_OF_TEXT * (1 + len("".join(pieces[::2]))) + sum(map(latex_width, pieces[1::2]))
        if line and used + width > room:
            yield rf"\text{{{' '.join(line)}}}"
            line = []
            used = 0.0
        line.append(word.replace("~", " "))  # MathJax would print the tie
        used += width
    yield rf"\text{{{' '.join(line)}}}"


def as_one_formula(passage: Passage) -> str:
    """Return a passage for math mode, in which a notebook can typeset it."""
    lines = [
        line
        for part in passage
        for line in (_lines_of_text(part, read_width()) if isinstance(part, str) else part.lines)
    ]
    return "\\begin{array}{l}\n" + " \\\\\n".join(lines) + "\n\\end{array}"
