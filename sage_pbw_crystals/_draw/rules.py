"""Show the bracketing rule for a general element: its string, and then what the operators do in each case."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from sage.misc.latex import latex

from .._core.formulas.minima import Formulas
from .._core.formulas.rules import GeneralRun, RuleCase
from .._core.roots.cartan_data import Node
from .._core.words.reduced_words import Word
from .formulas import COEFFICIENTS_LEGEND, LATEX, TEXT, FormulaWriter, Notation, multiple, wrapped
from .pieces import side_by_side
from .variables import VariableNames

_NARROWEST_BRACE = 27  # points
_MOST_CASES_SPELT = 8  # in LaTeX, more cases that all follow one pattern are given by that pattern


class Rule(NamedTuple):
    """All that a display of a rule shows. ``target`` is the place of the simple root."""

    word: Word
    node: Node
    starred: bool
    target: int
    runs: list[GeneralRun]
    lowering: list[RuleCase]
    raising: list[RuleCase]
    g2_lengths: Formulas | None
    size: int | None = None  # in a Kirillov-Reshetikhin crystal, only so many of the first roots occur

    def on_first_roots(self, size: int) -> Rule:
        """Return the rule of a Kirillov-Reshetikhin crystal. No block lies across the end of its roots."""
        return self._replace(
            runs=[run for run in self.runs if run.place is not None and run.place < size],
            lowering=[case for case in self.lowering if case.place < size],
            raising=[case for case in self.raising if case.place < size],
            size=size,
        )

    @property
    def has_the_simple_root(self) -> bool:
        return self.size is None or self.target < self.size


def _bands(widths: list[float], first: float, limit: float) -> list[range]:
    """Return the positions of the runs on each line, if every line starts with something ``first`` wide."""
    starts = [0]
    used = first
    for k, width in enumerate(widths):
        if used + width > limit and k > starts[-1]:
            starts.append(k)
            used = first
        used += width
    return [range(start, stop) for start, stop in zip(starts, [*starts[1:], len(widths)])]


class _View:
    """The parts of a display that are alike in text and in LaTeX."""

    def __init__(self, rule: Rule, name_of_root: Callable[[int], str], notation: Notation) -> None:
        self._rule = rule
        self._name_of_root = name_of_root
        self._notation = notation

    def name(self, place: int) -> str:
        return self._name_of_root(self._rule.word.roots[place])

    def lengths(self) -> list[str]:
        """Return the number of brackets in each run."""
        return [
            {")": "R", "(": "L"}[side]
            if place is None or factor is None
            else multiple(factor, self.name(place), self._notation)
            for place, side, factor in self._rule.runs
        ]

    def g2_lines(self) -> list[str]:
        formulas = self._rule.g2_lengths
        if formulas is None:
            return []
        is_used = [any(column) for column in zip(*(x.linear for x in formulas.values), *formulas.minima[0])]
        names = [self.name(place) if used else "" for place, used in enumerate(is_used)]
        return FormulaWriter(formulas, names, self._notation).lines("RL")

    def condition(self, case: RuleCase) -> str:
        if case.condition is None:
            return ""
        relation = "=" if case.condition.is_exact else ">"
        return f"{self.name(case.place)} {relation} {self.name(case.condition.other)} + 1"


def rule_text(rule: Rule) -> str:
    """Return the rule for a terminal."""
    view = _View(rule, VariableNames(rule.word.data).text, TEXT)
    star = "*" if rule.starred else ""
    e, f, epsilon, string = (f"{letter}{star}_{rule.node}" for letter in ("e", "f", "epsilon", "S"))

    def cases(found: list[RuleCase], run_of_g2: str, power: int) -> list[str]:
        lines = []
        if rule.g2_lengths is not None:
            call = f"operator_map({rule.node!r}{', star=True' if rule.starred else ''})"
            lines.append(f"  in {run_of_g2}: the block changes as {call} says for n = {power}")
        for case in found:
            condition = "" if case.condition is None else f", if {view.condition(case)}"
            changes = [f"{view.name(place)} {'+' if n > 0 else '-'}= {abs(n)}" for place, n in case.changes]
            lines.append(f"  in {view.name(case.place)}{condition}: {', '.join(changes)}")
        return lines

    without_a_bracket = f"{view.name(rule.target)} += 1" if rule.has_the_simple_root else f"{f} gives None"
    if rule.has_the_simple_root and rule.size is not None:
        without_a_bracket += f", or None if phi_{rule.node} = 0"
    columns = [[f"{run.side}...{run.side}", length] for run, length in zip(rule.runs, view.lengths())]
    lines = []
    for band in _bands([max(map(len, column)) + 2 for column in columns], len(string) + 1, TEXT.line_width):
        heading = f"{string}:" if band[0] == 0 else " " * (len(string) + 1)
        lines += side_by_side([[heading, ""], *(columns[k] for k in band)])
    return "\n".join(
        [
            *lines,
            *view.g2_lines(),
            f"Cancel all pairs (). Then {epsilon} counts the ) that remain.",
            f"{f} acts at the leftmost ( that remains:",
            *cases(rule.lowering, "L", 1),
            f"  if there is none: {without_a_bracket}",
            f"{e} acts at the rightmost ) that remains:",
            *cases(rule.raising, "R", -1),
            f"  if there is none: {e} gives None",
        ]
    )


def _only_moves_a_part(rule: Rule, case: RuleCase, sign: int) -> bool:
    """Return whether a case always turns one part beta into beta + alpha_i, or for ``sign`` -1 back."""
    roots = rule.word.roots
    changes = [(roots[place], n) for place, n in case.changes]
    moved = [(roots[case.place], -1), (roots[case.place] + sign * roots[rule.target], 1)]
    return case.condition is None and changes == moved


def rule_latex(rule: Rule) -> list[str]:
    """Return the lines of the rule as LaTeX for math mode, with a brace under each run."""
    names = VariableNames(rule.word.data)
    view = _View(rule, names.latex, LATEX)
    scripts = f"{'^*' if rule.starred else ''}_{{{latex(rule.node)}}}"

    def cases(found: list[RuleCase], sign: int, last: str) -> list[str]:
        pieces = []
        in_blocks = [case for case in found if case.place != rule.target]
        if len(in_blocks) > _MOST_CASES_SPELT and all(_only_moves_a_part(rule, x, sign) for x in in_blocks):
            alpha = rf"\alpha_{{{latex(rule.node)}}}"
            moved = rf"c_{{\beta {'+' if sign > 0 else '-'} {alpha}}}"
            pieces.append(
                rf"\text{{in }} c_\beta \text{{ for }} \beta \ne {alpha}\colon c_\beta - 1, {moved} + 1;"
            )
            found = [case for case in found if case.place == rule.target]
        if rule.g2_lengths is not None:
            run_of_g2 = "L" if sign > 0 else "R"
            pieces.append(rf"\text{{in }} {run_of_g2}\colon \text{{as in the crystal of type }} G_2;")
        for case in found:
            condition = "" if case.condition is None else rf", \text{{ if }} {view.condition(case)}"
            changes = [f"{view.name(place)} {'+' if n > 0 else '-'} {abs(n)}" for place, n in case.changes]
            start = rf"\text{{in }} {view.name(case.place)}{condition}\colon"
            ends = [f"{change}," for change in changes[:-1]] + [f"{changes[-1]};"]
            end = " ".join(ends)
            fits = LATEX.width(LATEX.indent + start + end) <= LATEX.line_width
            pieces += [f"{start} {end}"] if fits else [start, *ends]
        first, *rest = [*pieces, rf"\text{{if there is none: }} {last}."]
        return wrapped([LATEX.indent + first, *rest], LATEX, gap=r" \quad ")

    lengths = view.lengths()
    braces = [rf"\underbrace{{{run.side}\cdots{run.side}}}_{{{n}}}" for run, n in zip(rule.runs, lengths)]
    widths = [max(_NARROWEST_BRACE, 0.8 * LATEX.width(length)) + 5 for length in lengths]
    lines = [
        (f"S{scripts}(c) = " if band[0] == 0 else r"\rule{0pt}{2.8ex}\qquad ")
        + r"\; ".join(braces[k] for k in band)
        for band in _bands(widths, 40, LATEX.line_width)
    ]
    return [
        *lines,
        *view.g2_lines(),
        *([COEFFICIENTS_LEGEND] if names.uses_coefficients else []),
        r"\rule{0pt}{3ex}\text{Cancel all pairs } (). "
        rf"\text{{ Then }} \varepsilon{scripts} \text{{ counts the }} ) \text{{ that remain.}}",
        rf"f{scripts} \text{{ acts at the leftmost }} ( \text{{ that remains, with the new entries}}",
        *cases(rule.lowering, 1, f"{view.name(rule.target)} + 1"),
        rf"e{scripts} \text{{ acts at the rightmost }} ) \text{{ that remains, with the new entries}}",
        *cases(rule.raising, -1, f"e{scripts}(c) = 0"),
    ]
