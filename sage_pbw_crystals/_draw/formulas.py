"""Show piecewise linear formulas, as text and as LaTeX, in lines that fit a terminal or a page."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from .._core.formulas.hulls import Form
from .._core.formulas.minima import Formula, Formulas
from .passages import latex_width, read_width


class Notation(NamedTuple):
    """How formulas are written in one medium, and how wide its lines may be."""

    times: str
    function: str  # a template for the start of a minimum or a maximum
    name_of_minimum: str  # a template for its number
    indent: str
    width: Callable[[str], float]
    line_width: float


TEXT = Notation("*", "{}(", "m{}", "    ", len, 78)


def latex_notation(ems: object = None) -> Notation:
    """Return the notation for LaTeX, in lines of so many ems: by default those of a frame of beamer."""
    return Notation("", r"\{}(", "m_{{{}}}", r"\quad {}", latex_width, read_width(ems))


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
    """
    Writes the formulas of one map, whose variables have these names.

    A linear form minus a minimum is written as one maximum if that is shorter, or with ``prefers_maxima``
    always. Otherwise a minimum that recurs gets a name.
    """

    def __init__(
        self, formulas: Formulas, variables: Sequence[str], notation: Notation, prefers_maxima: bool = False
    ) -> None:
        self._formulas = formulas
        self._variables = variables
        self._notation = notation
        uses = Counter(number for formula in formulas.values for number in formula.multiples)
        self._maxima = [self._as_a_maximum(formula, uses, prefers_maxima) for formula in formulas.values]
        uses = Counter(
            number
            for formula, maximum in zip(formulas.values, self._maxima)
            if maximum is None
            for number in formula.multiples
        )
        recurring = [number for number in sorted(uses) if uses[number] > 1]
        self._names = {number: notation.name_of_minimum.format(k) for k, number in enumerate(recurring, 1)}

    def _as_a_maximum(self, formula: Formula, uses: Counter[int], is_preferred: bool) -> list[Form] | None:
        """Return the forms of the maximum that a formula is to be written as, or ``None`` if it is not."""
        if len(formula.multiples) != 1 or min(formula.multiples.values()) > 0:
            return None
        (number,) = formula.multiples
        minimum = self._formulas.minima[number]
        forms = [formula.linear_on({number: form}) for form in minimum]
        as_it_is = _size([formula.linear]) + (1 if uses[number] > 1 else _size(minimum))
        return sorted(forms, reverse=True) if is_preferred or _size(forms) < as_it_is else None

    def _joined(self, pieces: list[str]) -> list[str]:
        """Return some pieces as one if they fit on a line, so that it does not break between them."""
        whole = " ".join(pieces)
        notation = self._notation
        return [whole] if notation.width(f"{notation.indent}+ 2{whole}") <= notation.line_width else pieces

    def _sum(self, terms: Iterable[tuple[int, list[str]]]) -> list[str]:
        """Return the pieces of a sum, between which a line may break. Each term is a factor, and pieces."""
        pieces: list[str] = []
        for factor, (first, *rest) in sorted(terms, key=lambda term: term[0] < 0):
            sign = ("- " if factor < 0 else "+ ") if pieces else ("-" if factor < 0 else "")
            pieces += [sign + multiple(abs(factor), first, self._notation), *rest]
        return pieces or ["0"]

    def _terms(self, form: Form) -> list[tuple[int, list[str]]]:
        return [(factor, [name]) for factor, name in zip(form, self._variables) if factor]

    def _extremum(self, function: str, forms: Sequence[Form]) -> list[str]:
        """Return the pieces of a "min" or a "max". A form is one piece, unless it is too long for a line."""
        pieces = []
        for k, form in enumerate(forms):
            terms = self._sum(self._terms(form))
            if k == 0:
                terms[0] = self._notation.function.format(function) + terms[0]
            terms[-1] += "," if k + 1 < len(forms) else ")"
            pieces += self._joined(terms)
        return pieces

    def _formula(self, formula: Formula) -> list[str]:
        def minimum(number: int) -> list[str]:
            if number in self._names:
                return [self._names[number]]
            return self._joined(self._extremum("min", self._formulas.minima[number]))

        minima = [(factor, minimum(number)) for number, factor in sorted(formula.multiples.items())]
        return self._sum(self._terms(formula.linear) + minima)

    def _equation(self, name: str, pieces: list[str]) -> list[str]:
        return wrapped([f"{name} =", *pieces], self._notation)

    def lines(self, values: Sequence[str], start: int = 0) -> list[str]:
        """
        Return the equations for the values with these names, which are those from the number ``start`` on.

        They are followed by the equations for the named minima that no earlier value has used.
        """
        formulas = self._formulas.values
        lines = []
        for k, name in enumerate(values, start):
            maximum = self._maxima[k]
            lines += self._equation(
                name, self._formula(formulas[k]) if maximum is None else self._extremum("max", maximum)
            )
        earlier = {number for formula in formulas[:start] for number in formula.multiples}
        needed = {number for formula in formulas[start : start + len(values)] for number in formula.multiples}
        for number, name in self._names.items():
            if number in needed - earlier:
                lines += self._equation(name, self._extremum("min", self._formulas.minima[number]))
        return lines


def _size(forms: Iterable[Form]) -> int:
    """Return the number of terms that some linear forms are written with."""
    return sum(max(1, len(form) - form.count(0)) for form in forms)
