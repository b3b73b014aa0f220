"""Show sums of minima of linear forms, as text and as LaTeX, in lines that fit a terminal or a page."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from .._core.formulas.hulls import Form
from .._core.formulas.minima import Formula, Formulas

COEFFICIENTS_LEGEND = r"\text{A subscript in brackets lists the coefficients of a root.}"


def _latex_width(code: str) -> float:
    """Return roughly how many points wide a piece of a formula is, in a font of 10 points."""
    plain = re.sub(r"\\(text|mathtt|texttt|mathit)\b|\\[,;]", "", code)
    plain = plain.replace(r"\min", "mini").replace(r"\ldots", "...").replace(r"\quad", "mm")
    small = sum(map(len, re.findall(r"_\{([^{}]*)\}", plain)))
    signs = len(re.findall(r"[-+=>]", plain))
    symbols = len(re.sub(r"[\s_^{}]", "", plain))
    return 5.2 * (symbols - small) + 4 * small + 7.5 * signs + 1.5 * plain.count(",")


class Notation(NamedTuple):
    """How formulas are written in one medium, and how wide its lines may be."""

    times: str
    minimum: str
    name_of_minimum: str  # a template for its number
    indent: str
    width: Callable[[str], float]
    line_width: float


TEXT = Notation("*", "min(", "m{}", "    ", len, 78)
# A frame of beamer is 307 points wide, and its font has 11.
LATEX = Notation("", r"\min(", "m_{{{}}}", r"\quad {}", _latex_width, 270)


def wrapped(pieces: Iterable[str], notation: Notation, gap: str = " ") -> list[str]:
    """Return lines that hold these pieces in order, with ``gap`` between them. Later lines are indented."""
    lines: list[str] = []
    for piece in pieces:
        if not lines:
            lines.append(piece)
        elif notation.width(lines[-1] + gap + piece) <= notation.line_width:
            lines[-1] += gap + piece
        else:
            lines.append(notation.indent + piece)
    return lines


def multiple(factor: int, name: str, notation: Notation) -> str:
    """Return the text of a positive multiple of something."""
    return name if factor == 1 else f"{factor}{notation.times}{name}"


class FormulaWriter:
    """Writes the formulas of one map, whose variables have these names."""

    def __init__(self, formulas: Formulas, variables: Sequence[str], notation: Notation) -> None:
        self._formulas = formulas
        self._variables = variables
        self._notation = notation
        uses = Counter(number for formula in formulas.values for number in formula.multiples)
        recurring = [number for number in sorted(uses) if uses[number] > 1]
        self._names = {number: notation.name_of_minimum.format(k) for k, number in enumerate(recurring, 1)}

    def _sum(self, terms: Iterable[tuple[int, list[str]]]) -> list[str]:
        """Return the pieces of a sum, between which a line may break. Each term is a factor, and pieces."""
        pieces: list[str] = []
        for factor, (first, *rest) in sorted(terms, key=lambda term: term[0] < 0):
            sign = ("- " if factor < 0 else "+ ") if pieces else ("-" if factor < 0 else "")
            pieces += [sign + multiple(abs(factor), first, self._notation), *rest]
        return pieces or ["0"]

    def _terms(self, form: Form) -> list[tuple[int, list[str]]]:
        return [(factor, [name]) for factor, name in zip(form, self._variables) if factor]

    def _minimum(self, number: int) -> list[str]:
        """Return the pieces of a minimum. A form is one piece, unless it is too long for a line."""
        pieces = []
        for form in self._formulas.minima[number]:
            terms = self._sum(self._terms(form))
            whole = " ".join(terms)
            fits = self._notation.width(whole) < 0.8 * self._notation.line_width
            pieces += [whole] if fits else terms
            pieces[-1] += ","
        pieces[0] = self._notation.minimum + pieces[0]
        pieces[-1] = pieces[-1][:-1] + ")"
        return pieces

    def _formula(self, formula: Formula) -> list[str]:
        minima = [
            (factor, [self._names[number]] if number in self._names else self._minimum(number))
            for number, factor in sorted(formula.multiples.items())
        ]
        return self._sum(self._terms(formula.linear) + minima)

    def lines(self, values: Sequence[str]) -> list[str]:
        """Return the equations for the values, which have these names, and then for the recurring minima."""
        equations = [(name, self._formula(formula)) for name, formula in zip(values, self._formulas.values)]
        equations += [(name, self._minimum(number)) for number, name in self._names.items()]
        return [
            line for name, pieces in equations for line in wrapped([f"{name} =", *pieces], self._notation)
        ]


def latex_array(lines: Sequence[str]) -> str:
    """Return the lines as one formula, which a notebook can typeset."""
    return "\\begin{array}{l}\n" + " \\\\\n".join(lines) + "\n\\end{array}"


def latex_display(lines: Sequence[str]) -> str:
    """Return the lines as a display of ``amsmath``, which may run over several pages."""
    rows = " \\\\\n".join(f"& {line}" for line in lines)
    return "{\\allowdisplaybreaks\n\\begin{align*}\n" + rows + "\n\\end{align*}}"
