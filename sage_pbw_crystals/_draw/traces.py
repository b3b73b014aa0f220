"""
Show a computation by braid moves, as text or as LaTeX.

A short word gives a *table*, with the whole monomial in each row. Otherwise the computation is *folded*:
only the factors that each move changes are shown. The bounds here trade completeness for a display that
fits a screen.
"""

from __future__ import annotations

from collections.abc import Iterator
from textwrap import wrap

from sage.misc.latex import latex

from .._core.operators.tracing import Factors, Step, Trace
from .._core.roots.cartan_data import Node
from .pieces import coloured, digits

# A table that is wider than a terminal is folded.
_COLUMNS = 79
_GLUE = "\N{NO-BREAK SPACE}"
# A word with more roots is always folded.
_MOST_ROOTS_IN_TABLE = 12
# Up to so many roots, ``latex`` keeps the factors with the exponent 0, as the paper does.
_MOST_ROOTS_WITH_ZEROS = 40
# The text cuts a longer monomial short, and a notebook does not typeset it.
_MOST_FACTORS = 120
_MOVES_KEPT = 6  # on either side of the operator, and at either end
# The factors in each line of a folded formula. More would run off a page.
_FACTORS_PER_LINE = 8


class TraceView:
    """
    The displays of one trace.

    ``node`` is that of its operator, if it has one, and ``leaves_crystal`` says that the result lies outside
    B(lambda).
    """

    def __init__(self, trace: Trace, node: Node, leaves_crystal: bool) -> None:
        self._trace = trace
        self._node = node
        self._leaves_crystal = leaves_crystal
        self._letter = "f" if trace.sign > 0 else "e"
        self._end = "back" if trace.starred else "front"

    def _name(self, place: int) -> str:
        return self._trace.word.data.root_name(self._trace.word.roots[place])

    def _note(self, step: Step) -> str:
        if step.move == 1:
            return "add 1" if self._trace.sign > 0 else "take 1"
        return f"{step.move}-term move{'s' if len(step.after) > step.move else ''}"

    def _table(self) -> Iterator[tuple[Step | None, list[tuple[int, int, bool]]]]:
        """
        Yield each row as the step that led to it, and its factors (place, exponent, whether that
        step changed it).
        """
        for step, monomial in zip([None, *self._trace.steps], self._trace.monomials()):
            changed = range(step.start, step.start + len(step.after)) if step else ()
            yield step, [(*factor, k in changed) for k, factor in enumerate(monomial)]

    def _folded_steps(self) -> list[Step | int]:
        """Return the steps that change an exponent, with their number in the place of each long stretch."""
        steps = [step for step in self._trace.steps if step.move != 2 and set(step.before) != set(step.after)]
        turn = next((k for k, step in enumerate(steps) if step.move == 1), len(steps))
        shown: list[Step | int] = []
        for part in (steps[:turn], steps[turn : turn + 1], steps[turn + 1 :]):
            hidden = len(part) - 2 * _MOVES_KEPT
            shown += [*part[:_MOVES_KEPT], hidden, *part[-_MOVES_KEPT:]] if hidden > 1 else part
        return shown

    def _shown(self, monomial: Factors, zeros: bool = False) -> Factors:
        """
        Return the factors of a monomial that are shown. A long one leaves out those with the exponent 0.
        """
        most = _MOST_ROOTS_WITH_ZEROS if zeros else _MOST_ROOTS_IN_TABLE
        return monomial if len(monomial) <= most else tuple(factor for factor in monomial if factor[1])

    def is_brief(self) -> bool:
        return len(self._shown(self._trace.first)) <= _MOST_FACTORS

    def text(self) -> str:
        operator = f"{self._letter}{'*' * self._trace.starred}_{self._node}"
        result = f"{operator} b" if self._trace.sign else "b"
        lines = self._text_table(f"{result} ~") if len(self._trace.first) <= _MOST_ROOTS_IN_TABLE else []
        if not lines or max(map(len, lines)) > _COLUMNS:
            lines = self._text_folded(f"{result} {'=' if self._trace.sign else '~'} ")
        if self._trace.vanishes:
            lines.append(
                f"At the {self._end} the root {self._node} has exponent 0, so {operator} gives None."
            )
        if self._leaves_crystal:
            lines.append(f"This lies outside the highest weight crystal, so {operator} gives None.")
        return "\n".join(lines)

    def _text_factors(self, factors: Factors) -> str:
        words = [f"{self._name(place)}^({digits(n)})" for place, n in factors[:_MOST_FACTORS]]
        rest = len(factors) - len(words)
        return (" ".join(words) or "1") + (f" ... and {rest} more factors" if rest else "")

    def _text_table(self, heading: str) -> list[str]:
        """Return the lines of the table, with the factors that a step changed in square brackets."""
        rows = [
            (
                step,
                [
                    ("[{}]" if changed else " {} ").format(self._text_factors(((p, n),)))
                    for p, n, changed in row
                ],
            )
            for step, row in self._table()
        ]
        widths = [max(map(len, column)) for column in zip(*(cells for _, cells in rows))]
        lines = []
        for step, cells in rows:
            left = "b =" if step is None else heading if step.move == 1 else "~"
            body = " ".join(cell.ljust(width) for cell, width in zip(cells, widths))
            lines.append(f"{left:>{len(heading)}} {body}  {self._note(step) if step else ''}".rstrip())
        return lines

    def _text_folded(self, heading: str) -> list[str]:
        """Return the lines of the folded text: the first monomial, the moves that change it, and the last."""

        def wrapped(left: str, body: str, indent: int) -> list[str]:
            margin = " " * (len(heading) + indent)
            start = left.rjust(len(heading)) if left else margin[2:]
            return wrap(
                body, _COLUMNS, initial_indent=start, subsequent_indent=margin, break_on_hyphens=False
            )

        lines = wrapped("b = ", self._text_factors(self._shown(self._trace.first)), 0)
        for step in self._folded_steps():
            if isinstance(step, int):
                lines += wrapped("", f"... {step} more moves", 4)
            else:
                after = " ".join(f"[{self._text_factors((factor,))}]" for factor in step.after)
                change = f"{self._text_factors(step.before)} -> {after}"
                lines += wrapped("", f"{change}  {self._note(step).replace(' ', _GLUE)}", 4)
        if not self._trace.vanishes:
            lines += wrapped(heading, self._text_factors(self._shown(self._trace.last)), 0)
        lines.append("Moves that change no exponent are left out; rows() has every step.")
        return [line.replace(_GLUE, " ") for line in lines]

    def _latex_factors(self, factors: Factors) -> str:
        names = ((self._name(place), digits(n)) for place, n in factors)
        return " ".join(
            f"F_{{{name if name.replace(',', '').isalnum() else latex(name)}}}^{{({n})}}" for name, n in names
        )

    def latex(self, zeros: bool) -> str:
        operator = f"{self._letter}{'^*' * self._trace.starred}_{{{latex(self._node)}}} "
        result = f"{operator}b" if self._trace.sign else "b"
        if len(self._trace.first) <= _MOST_ROOTS_IN_TABLE:
            columns = "c" * len(self._trace.first)
            lines = self._latex_table(result)
        else:
            columns = "l"
            lines = self._latex_folded(result, zeros)
        if self._trace.vanishes:
            lines.append(f"{result} & = & 0")
        if self._leaves_crystal:
            lines.append(r"& \notin & B(\lambda)")
        body = " \\\\[4pt]\n".join(lines)
        return f"\\begin{{array}}{{rc{columns}}}\n{body}\n\\end{{array}}"

    def _marked(self, step: Step, factors: Factors) -> str:
        return coloured("blue" if step.move == 1 else "red", self._latex_factors(factors))

    def _latex_table(self, result: str) -> list[str]:
        lines = []
        for step, row in self._table():
            cells = ["b & =" if step is None else rf"{result} & \simeq" if step.move == 1 else r"& \simeq"]
            for place, n, changed in row:
                factor = ((place, n),)
                cells.append(self._marked(step, factor) if step and changed else self._latex_factors(factor))
            lines.append(" & ".join(cells))
        return lines

    def _latex_folded(self, result: str, zeros: bool) -> list[str]:
        """Return the rows of the folded formula. With ``zeros``, a short monomial keeps all its factors."""

        def monomial(left: str, factors: Factors, relation: str = "=") -> list[str]:
            starts = range(0, len(factors), _FACTORS_PER_LINE)
            head, *rest = [self._latex_factors(factors[k : k + _FACTORS_PER_LINE]) for k in starts] or ["1"]
            return [f"{left} & {relation} & {head}", *(f"& & {line}" for line in rest)]

        lines = monomial("b", self._shown(self._trace.first, zeros))
        for step in self._folded_steps():
            if isinstance(step, int):
                lines.append(rf"& & \quad \ldots \text{{ {step} more moves}}")
            else:
                lines.append(
                    rf"& & \quad {self._latex_factors(step.before)} \to {self._marked(step, step.after)}"
                )
        last = monomial(result, self._shown(self._trace.last, zeros), "=" if self._trace.sign else r"\simeq")
        return lines if self._trace.vanishes else lines + last
