"""
A bracket string as a TikZ picture, in the manner of the paper's figures.

Each run stands under its root, and each cancelled stretch is struck through. Every bracket is a node of its
own at a known place, so that the strokes need no measuring by TeX.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from .graphs.tex_sizes import formula_size
from .tikz import TikzCode, formula, picture

# All lengths are in points.
_PITCH, _GAP = 5.5, 7.0  # from one bracket to the next, and more between two runs
_WIDEST_BAND = 300.0  # about the text of a slide; a longer string goes on below
_BELOW_A_BAND = 42.0


class Column(NamedTuple):
    """The LaTeX of a run's root, and its symbols. Each has a mark: x if it cancels, or e or f if one acts."""

    root: str
    symbols: list[tuple[str, str]]


def _width(symbol: str) -> float:
    return _PITCH if len(symbol) == 1 else 0.8 * formula_size(symbol)[0] + _PITCH / 2


def _room(column: Column) -> float:
    return max(formula_size(column.root)[0], sum(_width(symbol) for symbol, _ in column.symbols)) + _GAP


def _bands(columns: Sequence[Column]) -> list[list[Column]]:
    bands: list[list[Column]] = [[]]
    for column in columns:
        if bands[-1] and sum(map(_room, [*bands[-1], column])) > _WIDEST_BAND:
            bands.append([])
        bands[-1].append(column)
    return bands


def _band(columns: Sequence[Column], y: float, names: dict[str, str]) -> Iterator[str]:
    """Yield the commands for some runs, whose brackets stand at this height."""
    start, spans = 0.0, []
    for column in columns:
        middle, start = start + _room(column) / 2, start + _room(column)
        yield rf"\node[root] at ({middle:.1f}, {y + 9:.1f}) {{{formula(column.root)}}};"
        x = middle - sum(_width(symbol) for symbol, _ in column.symbols) / 2
        for symbol, mark in column.symbols:
            spans.append((mark == "x", x, x := x + _width(symbol)))
            style, centre = {"x": "cancelled", " ": "free"}.get(mark, "acting"), x - _width(symbol) / 2
            yield rf"\node[{style}] at ({centre:.1f}, {y - 2.5:.1f}) {{{formula(symbol)}}};"
            if mark in names:
                side = "east" if mark == "e" else "west"  # the two may be neighbours
                yield rf"\draw[pointer] ({centre:.1f}, {y - 14:.1f}) -- ({centre:.1f}, {y - 7:.1f});"
                label = (
                    f"({centre + (2 if mark == 'e' else -2):.1f}, {y - 23:.1f}) {{{formula(names[mark])}}}"
                )
                yield rf"\node[acting, anchor=base {side}] at {label};"
    for is_cancelled, group in groupby(spans, lambda span: span[0]):
        if is_cancelled and (stretch := list(group)):
            yield rf"\draw[strike] ({stretch[0][1]:.1f}, {y:.1f}) -- ({stretch[-1][2]:.1f}, {y:.1f});"


def bracket_picture(
    columns: Sequence[Column], heading: str, names: dict[str, str], remarks: list[str]
) -> TikzCode:
    """
    Return the picture of some runs.

    ``heading`` is the LaTeX of the string's name, and ``names`` has that of the operators e and f. The
    ``remarks`` are lines of text that stand below.
    """
    lines, y = [rf"\node[free, anchor=base east] at (0, -2.5) {{{formula(heading + ':')}}};"], 0.0
    bands = _bands(columns)
    for k, band in enumerate(bands):
        y -= (_BELOW_A_BAND + max(formula_size(column.root)[1] for column in band)) if k else 0
        lines += _band(band, y, names)
    has_pointer = any(mark in names for column in bands[-1] for _, mark in column.symbols)
    for k, remark in enumerate(remarks):
        at = f"({_GAP / 2}, {y - 22 - 16 * has_pointer - 11 * k:.1f})"
        lines.append(
            rf"\node[free, anchor=base west, font=\fontsize{{8}}{{10}}\selectfont] at {at} {{{remark}}};"
        )
    options = [
        r"x=1pt, y=1pt, >=stealth, inner sep=1pt, font=\fontsize{10}{12}\selectfont",
        "root/.style={anchor=south}",
        "free/.style={anchor=base}",
        "cancelled/.style={anchor=base, red}",
        "acting/.style={anchor=base, blue}",
        "pointer/.style={->, blue}",
        "strike/.style={red, line width=0.7pt}",
    ]
    return picture(options, lines)
