"""
The bracketing rule of a general element as LaTeX, in the manner of Section 5 of the paper.

The string is a display, and a sentence says what each operator does. Only the cases in which an operator does
more than move one part are displayed again.
"""

from __future__ import annotations

from fractions import Fraction

from sage.misc.latex import latex

from .._core.formulas.rules import RuleCase
from .formulas import Notation, multiple
from .passages import Display, Passage
from .rules import Rule, RuleView, bands
from .variables import VariableNames

# These widths are in points at a font size of 10.
_NARROWEST_BRACE = 23
_BETWEEN_BRACES = 3.4
_AROUND_CASES = 27  # the brace, and the gap between the two columns
_SCRIPT = 0.87  # of the width of a run's length, when it stands under its brace
_NAMES_OF_SETS = "XYZW"


def primed(variable: str) -> str:
    """Return the LaTeX of the variable for an entry of a result."""
    return f"c'{variable[1:]}"


def _even_bands(widths: list[float], first: float, limit: float) -> list[range]:
    """Return as few lines of runs as fit, and of about the same length."""
    found = bands(widths, first, limit)
    for narrower in range(int(limit), 0, -int(_NARROWEST_BRACE / 2)):
        tighter = bands(widths, first, narrower)
        if len(tighter) > len(found) or len(found) in (1, len(widths)):
            break
        found = tighter
    return found


class _Typesetter:
    def __init__(self, rule: Rule, notation: Notation) -> None:
        self._rule = rule
        self._notation = notation
        self._names = VariableNames(rule.word.data)
        self._view = RuleView(rule, self._names.latex, notation)
        self._node = f"_{{{str(latex(rule.node)).strip()}}}"
        self._alpha = rf"\alpha{self._node}"
        self._unused_names = iter(_NAMES_OF_SETS)

    def _of_the_node(self, letter: str) -> str:
        return f"{letter}{'^*' if self._rule.starred else ''}{self._node}"

    def string(self) -> Display:
        notation = self._notation
        lengths = self._view.lengths()
        braces = [
            rf"\underbrace{{{run.side}\cdots{run.side}}}_{{{n}}}" for run, n in zip(self._rule.runs, lengths)
        ]
        widths = [max(_NARROWEST_BRACE, _SCRIPT * notation.width(n)) + _BETWEEN_BRACES for n in lengths]
        start = f"{self._of_the_node('S')}(c) ="
        lines = [
            (f"{start} " if band[0] == 0 else rf"\phantom{{{start} {{}}}}\rule{{0pt}}{{2.8ex}}")
            + r"\, ".join(braces[k] for k in band)
            for band in _even_bands(widths, notation.width(start), notation.line_width)
        ]
        return Display(lines, is_centred=True)

    def _from_beta(self, case: RuleCase, place: int) -> str:
        """Return the root at a place as a combination of alpha_i and the root beta of a case in its block."""
        roots = self._rule.word.coefficients
        i = roots[self._rule.target].index(1)
        beta = roots[case.place]
        j = next(j for j, entry in enumerate(beta) if entry and j != i)
        of_beta = Fraction(roots[place][j], beta[j])
        of_alpha = (roots[place][i] - of_beta * beta[i]) * of_beta.denominator
        total = multiple(of_beta.numerator, r"\beta", self._notation)
        if of_alpha:
            total += (" + " if of_alpha > 0 else " - ") + multiple(
                abs(int(of_alpha)), self._alpha, self._notation
            )
        return total if of_beta.denominator == 1 else rf"\tfrac{{{total}}}{{{of_beta.denominator}}}"

    def _result(self, case: RuleCase) -> str:
        """Return what a case makes of the Kostant partition c, with each part in parentheses."""
        terms = (
            (" + " if n > 0 else " - ")
            + multiple(abs(n), f"({self._from_beta(case, place)})", self._notation)
            for place, n in case.changes
        )
        return "c" + "".join(terms)

    def _condition(self, case: RuleCase) -> str:
        if case.condition is None:
            return ""
        relation = "=" if case.condition.is_exact else ">"
        return rf"c_\beta {relation} c_{{{self._from_beta(case, case.condition.other)}}} + 1"

    def _rows(self, name: str, cases: list[tuple[str, str, str]], usual: str) -> list[str]:
        """Return the rows for some results, each with a set of roots and a condition, and the usual one."""
        width = self._notation.width
        results = max(width(result) for result, _, _ in cases)
        room = self._notation.line_width - width(f"{name} c =") - results - _AROUND_CASES
        rows = []
        for result, roots, condition in cases:
            first = rf"\text{{if }} \beta \in {roots}"
            whole = rf"{first} \text{{ and }} {condition}," if condition else f"{first},"
            if width(whole) <= room or not condition:
                rows.append(f"{result} & {whole}")
            else:
                rows += [rf"{result} & {first} \text{{ and}}", rf"& \quad {condition},"]
        return [*rows, rf"{usual} & \text{{otherwise.}}"]

    def _exceptions(self, letter: str, found: list[RuleCase], sign: str) -> Passage:
        """Return the display of an operator's cases, unless it always moves one part."""
        usual = rf"c - (\beta) + (\beta {sign} {self._alpha})"
        roots: dict[tuple[str, str], list[str]] = {}
        for case in found:
            if case.place != self._rule.target and self._result(case) != usual:
                root = r"\alpha" + self._view.name(case.place)[1:]
                roots.setdefault((self._result(case), self._condition(case)), []).append(root)
        if not roots:
            return []
        sets = {key: next(self._unused_names) for key in roots}
        name = self._of_the_node(letter)
        rows = self._rows(name, [(result, sets[result, test], test) for result, test in roots], usual)
        cases = f"{name} c = \\begin{{cases}}\n" + " \\\\\n".join(rows) + "\n\\end{cases}"
        listed = [rf"${sets[key]} = \{{{'$, $'.join(members)}\}}$" for key, members in roots.items()]
        return [Display([cases], is_centred=True), f"Here {' and '.join(listed)}."]

    def _lowering(self) -> Passage:
        rule = self._rule
        f = self._of_the_node("f")
        if not rule.lowering and rule.g2_block is None:
            unless = "" if rule.size is None else rf", or gives $0$ if $\varphi{self._node}(c) = 0$"
            return [f"The operator ${f}$ adds a part ${self._alpha}${unless}."]
        without = f"adds a part ${self._alpha}$" if rule.has_the_simple_root else "gives $0$"
        if rule.g2_block is not None:
            return [
                f"If a~$($ remains, then ${f}$ replaces the entries by the $c'$ below, with $n = 1$. "
                f"Otherwise it {without}."
            ]
        sentence = (
            rf"The operator ${f}$ replaces the root $\beta$ of the leftmost uncancelled~$($ by "
            rf"$\beta + {self._alpha}$, and {without} if there is none."
        )
        return self._with_exceptions(sentence, self._exceptions("f", rule.lowering, "+"))

    def _raising(self) -> Passage:
        rule = self._rule
        e = self._of_the_node("e")
        if rule.g2_block is not None:
            return [
                f"If the rightmost uncancelled~$)$ lies in the first run, then ${e}$ replaces the entries by "
                f"the $c'$, with $n = -1$. If it lies in the last run, then ${e}$ removes a part "
                f"${self._alpha}$, and if there is none, it gives $0$. Here",
                Display(self._view.g2_entries(primed)),
            ]
        if len(rule.runs) == 1:
            return [f"The operator ${e}$ removes a part ${self._alpha}$, and gives $0$ if there is none."]
        removal = rf", or removes it if $\beta = {self._alpha}$" if rule.has_the_simple_root else ""
        sentence = (
            rf"The operator ${e}$ replaces the root $\beta$ of the rightmost uncancelled~$)$ by "
            rf"$\beta - {self._alpha}${removal}, and gives $0$ if there is none."
        )
        return self._with_exceptions(sentence, self._exceptions("e", rule.raising, "-"))

    def _with_exceptions(self, sentence: str, exceptions: Passage) -> Passage:
        if not exceptions:
            return [sentence]
        proviso = rf"where $(\beta)$ is a part and $\beta \ne {self._alpha}$"
        return [f"{sentence} The exceptions are these, {proviso}:", *exceptions]

    def passage(self) -> Passage:
        rule = self._rule
        lengths = self._view.g2_lengths()
        shown = [rule.word.roots[run.place] for run in rule.runs if run.place is not None]
        epsilon = self._of_the_node(r"\varepsilon")
        definitions: Passage = ["where", Display(lengths)] if lengths else []
        parts: Passage = [
            self.string(),
            *definitions,
            *self._names.legend(shown),
            f"Cancel all pairs~$()$. Then ${epsilon}(c)$ is the number of uncancelled~$)$.",
            *self._lowering(),
            *self._raising(),
        ]
        passage: Passage = []
        for part in parts:
            if isinstance(part, str) and passage and isinstance(passage[-1], str):
                passage[-1] += " " + part
            else:
                passage.append(part)
        return passage


def rule_passage(rule: Rule, notation: Notation, string_only: bool = False) -> Passage:
    """Return the rule as displays and sentences, or only the display of its string."""
    typesetter = _Typesetter(rule, notation)
    return [typesetter.string()] if string_only else typesetter.passage()
