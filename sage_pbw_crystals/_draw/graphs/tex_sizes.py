"""
Estimate the size of a formula without running TeX, in points at a font size of 10.

This reads the little LaTeX that labels are made of: groups, scripts, arrays and a few commands. It errs on
the large side, and takes an unknown command for a wide symbol.
"""

from __future__ import annotations

import re
from itertools import zip_longest

from .geometry import Size

# What takes no room: Sage's macro for a box of a tableau, rules, shifts, colours, and commands that only
# wrap.
_INVISIBLE = re.compile(
    r"\\def\\lr#1.*|\\(?:cline|raisebox|color)\{[^}]*\}|\\char`|[$]"
    r"|\\(?:hline|left|right|overline|bar|boldsymbol|phantom|math[a-z]+|texttt|displaystyle)(?![a-zA-Z])"
)
_TOKEN = re.compile(r"\\begin\{array\}(?:\[.\])?|\\(?:begin|end)\{\w+\}|\\[a-zA-Z]+|\\.|\S", re.DOTALL)
_WIDTHS = {
    **dict.fromkeys("0123456789", 5.0),
    **dict.fromkeys("()[]|.", 4.0),
    **dict.fromkeys("+-=<>", 13.5),
    **dict.fromkeys("MWmw%&#@", 11.0),
    **{",": 4.5, r"\,": 1.7, r"\;": 2.8, r"\ ": 3.4, r"\qquad": 20.0, r"\emptyset": 5.0},
    **{r"\alpha": 6.5, r"\delta": 5.0},
    r"\lr": -4.0,  # a box of a tableau has less padding than a cell of an array
}
_LINE = 10.0  # from the top of a parenthesis to its bottom
_SCRIPT = 0.8  # small fonts are wider than their size suggests
_CLOSERS = ("}", "&", "\\\\", r"\end")


def _width(token: str) -> float:
    return _WIDTHS.get(token, 12.5 if token[0] == "\\" else 8.5 if token.isupper() else 6.0)


class _Reader:
    """Each method consumes some tokens, and returns their size in a font that is scaled by ``scale``."""

    def __init__(self, code: str) -> None:
        self.tokens = _TOKEN.findall(_INVISIBLE.sub(" ", code.replace(r"\$", "S")))[::-1]

    def _take(self) -> str:
        return self.tokens.pop() if self.tokens else "}"

    def row(self, scale: float) -> Size:
        """Read up to the end of a group or of a cell."""
        width = 0.0
        height = 0.0
        scripts = {"^": 0.0, "_": 0.0}
        while self.tokens and not self.tokens[-1].startswith(_CLOSERS):
            mark = self.tokens[-1]
            if mark in scripts:
                self._take()
                w, h = self._atom(_SCRIPT)
                scripts[mark] = max(scripts[mark], h - 0.5 * _LINE)
            else:
                w, h = self._atom(scale)
                height = max(height, h)
            width += w
        return width, height + sum(scripts.values())

    def _atom(self, scale: float) -> Size:
        """Read one symbol, one group or one command with its arguments, and return its size."""
        token = self._take()
        if token == "{":
            size = self.row(scale)
            self._take()
            return size
        if token == r"\text":  # without amsmath it does not shrink in a script
            return self._atom(1)
        if token in (r"\underset", r"\overset", r"\frac", r"\binom"):
            w, h = self._atom(_SCRIPT)
            v, k = self._atom(scale)
            return max(w, v), h + k + 1
        if token == r"\begin{smallmatrix}":
            return self._table(_SCRIPT, padding=3.5, least_row=0, squeeze=0.85)
        if token.startswith(r"\begin"):
            if "array" in token:
                self._atom(scale)  # the kinds of its columns
            width, height = self._table(1, padding=10, least_row=12.5, squeeze=1)
            # An array that hangs from the line, or stands on it, leaves the rest of the line sticking out.
            return width, height + {"t": 8, "b": 1}.get(token[-2], 0)
        return scale * _width(token), scale * _LINE

    def _table(self, scale: float, padding: float, least_row: float, squeeze: float) -> Size:
        rows = [[self.row(scale)]]
        separator = self._take()
        while separator in ("&", "\\\\"):
            if separator != "&":
                rows.append([])
            rows[-1].append(self.row(scale))
            separator = self._take()
        rows = rows if rows[-1] != [(0, 0)] else rows[:-1]  # a line break at the end adds no row
        width = sum(max(w for w, _ in column) + padding for column in zip_longest(*rows, fillvalue=(0, 0)))
        return width, sum(max(least_row, *(squeeze * h for _, h in row)) for row in rows)


def formula_size(code: str) -> Size:
    """Return about the width and height of a formula, and seldom less."""
    reader = _Reader(code)
    width = 0.0
    height = _LINE
    while reader.tokens:
        w, h = reader.row(1)
        width = width + w
        height = max(height, h)
        del reader.tokens[-1:]  # a closing token without its opening one
    return width, height


def text_size(lines: list[str]) -> Size:
    """Return about the width and height of some lines of plain text."""
    return max(sum(min(_width(letter), 11) for letter in line) for line in lines), 13.0 * len(lines) - 3
