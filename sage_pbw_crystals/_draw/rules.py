"""The bracketing rule of a general element as text: its string, and what the operators do in each case."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from .._core.formulas.rules import G2Block, GeneralRun, RuleCase
from .._core.roots.cartan_data import Node
from .._core.words.reduced_words import Word
from .formulas import TEXT, FormulaWriter, Notation, multiple
from .pieces import side_by_side
from .variables import VariableNames


class Rule(NamedTuple):
    """All that a display of a rule shows. ``target`` is the place of the simple root."""

    word: Word
    node: Node
    starred: bool
    target: int
    runs: list[GeneralRun]
    lowering: list[RuleCase]
    raising: list[RuleCase]
    g2_block: G2Block | None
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


def bands(widths: list[float], first: float, limit: float) -> list[range]:
    """Return the positions of the runs on each line, if every line starts with something ``first`` wide."""
    starts = [0]
    used = first
    for k, width in enumerate(widths):
        if used + width > limit and k > starts[-1]:
            starts.append(k)
            used = first
        used += width
    return [range(start, stop) for start, stop in zip(starts, [*starts[1:], len(widths)])]


class RuleView:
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

    def _g2_writer(self, block: G2Block) -> FormulaWriter:
        names = [self.name(k) if k in block.places else "" for k in range(len(self._rule.word.roots))]
        return FormulaWriter(block.formulas, [*names, "n"], self._notation)

    def g2_lengths(self) -> list[str]:
        """Return the equations for the lengths of the runs of a block of type G2, if there is one."""
        block = self._rule.g2_block
        return [] if block is None else self._g2_writer(block).lines("RL")

    def g2_entries(self, primed: Callable[[str], str]) -> list[str]:
        """Return the equations for the entries of such a block after an operator has acted in it."""
        block = self._rule.g2_block
        if block is None:
            return []
        return self._g2_writer(block).lines([primed(self.name(place)) for place in block.places], start=2)

    def condition(self, case: RuleCase) -> str:
        if case.condition is None:
            return ""
        relation = "=" if case.condition.is_exact else ">"
        return f"{self.name(case.place)} {relation} {self.name(case.condition.other)} + 1"


def rule_text(rule: Rule) -> str:
    """Return the rule for a terminal."""
    view = RuleView(rule, VariableNames(rule.word.data).text, TEXT)
    star = "*" if rule.starred else ""
    e, f, epsilon, string = (f"{letter}{star}_{rule.node}" for letter in ("e", "f", "epsilon", "S"))

    def cases(found: list[RuleCase], run_of_g2: str, power: int) -> list[str]:
        lines = []
        if rule.g2_block is not None:
            lines.append(f"  in {run_of_g2}: each c of the block becomes c', for n = {power}")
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
    for band in bands([max(map(len, column)) + 2 for column in columns], len(string) + 1, TEXT.line_width):
        heading = f"{string}:" if band[0] == 0 else " " * (len(string) + 1)
        lines += side_by_side([[heading, ""], *(columns[k] for k in band)])
    return "\n".join(
        [
            *lines,
            *view.g2_lengths(),
            f"Cancel all pairs (). Then {epsilon} counts the ) that remain.",
            f"{f} acts at the leftmost ( that remains:",
            *cases(rule.lowering, "L", 1),
            f"  if there is none: {without_a_bracket}",
            f"{e} acts at the rightmost ) that remains:",
            *cases(rule.raising, "R", -1),
            f"  if there is none: {e} gives None",
            *view.g2_entries("{}'".format),
        ]
    )
