"""Show a bracket string, with each run under its root and with marks where e_i and f_i act."""

from __future__ import annotations

from sage.misc.latex import latex

from .._core.operators.cancelling import PlacedRun
from .._core.roots.cartan_data import Node
from .._core.words.reduced_words import Word
from .bracket_tikz import Column, bracket_picture
from .pieces import coloured, latex_root, repeated, side_by_side, stack_rows
from .tikz import TikzCode, formula

# A longer run is written as a power, which is narrower and harder to read at a glance.
_LONGEST_SHOWN_RUN = 12
# The text starts a new band of lines after so many runs, to stay about as narrow as a terminal.
_COLUMNS_PER_BAND = 16
_HIGHEST_WEIGHT_CRYSTAL = r"B(\lambda)"


class BracketView:
    """
    The text and the LaTeX of one bracket string.

    ``acting`` has the positions of the runs for e_i and for f_i.
    """

    def __init__(
        self,
        word: Word,
        runs: list[PlacedRun],
        node: Node,
        acting: tuple[int | None, int | None],
        leaves_crystal: bool,
        starred: bool,
    ) -> None:
        self._word = word
        self._runs = runs
        self._node = node
        self._leaves_crystal = leaves_crystal
        self._e_at, self._f_at = acting
        self._star = "*" * starred

    def _marked_runs(self) -> list[tuple[int | None, str, list[tuple[int, str]]]]:
        """
        Return, for each run that is not empty, its root, its side, and the length and mark of each stretch.
        """
        marked = []
        for k, (place, side, length, cancelled) in enumerate(self._runs):
            acting = int(k in (self._f_at, self._e_at))
            stretches = [(acting, "f" if side == "(" else "e"), (length - cancelled - acting, " ")]
            stretches = (
                [*stretches, (cancelled, "x")] if side == "(" else [(cancelled, "x"), *stretches[::-1]]
            )
            if length:
                root = None if place is None else self._word.roots[place]
                marked.append((root, side, [stretch for stretch in stretches if stretch[0]]))
        return marked

    def _legend(self) -> str:
        e, f = (f"{letter}{self._star}_{self._node}" for letter in "ef")
        raising = f"{e} gives None" if self._e_at is None else f"{e} acts at e"
        lowering = f"{f} adds the root {self._node}" if self._f_at is None else f"{f} acts at f"
        if self._leaves_crystal:
            lowering = f"{f} gives None, as its result lies outside the highest weight crystal"
        order = "The roots run from the back of the convex order to its front.\n" * bool(self._star)
        return f"{order}x cancelled; {raising}; {lowering}"

    def _name(self, letter: str) -> str:
        """Return the LaTeX of the string's name, for the letter S, or of one of its operators."""
        return f"{letter}{'^*' * bool(self._star)}_{{{latex(self._node)}}}"

    def text(self) -> str:
        """Return the picture as text: each run under the stack of its root, and the marks below."""
        columns = []
        for root, side, stretches in self._marked_runs():
            brackets = marks = ""
            for length, mark in stretches:
                piece = repeated(side, length, _LONGEST_SHOWN_RUN)
                brackets += piece
                marks += mark * len(piece)
            columns.append(
                [*(["G2"] if root is None else stack_rows(self._word.data, root)), brackets, marks]
            )
        lines = []
        for start in range(0, max(1, len(columns)), _COLUMNS_PER_BAND):
            heading = ["..." if start else f"S{self._star}_{self._node}:", ""]
            lines += side_by_side([heading, *columns[start : start + _COLUMNS_PER_BAND]])
        return "\n".join([*lines, self._legend()])

    def latex(self) -> str:
        roots = [""]
        brackets = [self._name("S") + ":"]
        for root, side, stretches in self._marked_runs():
            roots.append("G_2" if root is None else latex_root(self._word.data, root))
            cell = ""
            for length, mark in stretches:
                piece = repeated(side, length, _LONGEST_SHOWN_RUN)
                if mark in "ef":
                    piece = rf"\underset{{{mark}{'^*' * bool(self._star)}}}{{\boldsymbol{{{piece}}}}}"
                cell += piece if mark == " " else coloured("red" if mark == "x" else "blue", piece)
            brackets.append(cell)
        rows = " & ".join(roots) + r" \\[4pt] " + " & ".join(brackets)
        return rf"\begin{{array}}{{{'c' * len(roots)}}} {rows} \end{{array}}"

    def tikz(self, solution: bool) -> TikzCode:
        """Return the picture. Without the ``solution`` its runs are whole, as a cut would be a hint."""
        columns = []
        for root, side, stretches in self._marked_runs():
            symbols = []
            for length, mark in stretches if solution else [(sum(n for n, _ in stretches), " ")]:
                piece = repeated(side, length, _LONGEST_SHOWN_RUN)
                symbols += [(symbol, mark) for symbol in (piece if length <= _LONGEST_SHOWN_RUN else [piece])]
            columns.append(Column("G_2" if root is None else latex_root(self._word.data, root), symbols))
        e = formula(self._name("e"))
        f = formula(self._name("f"))
        remarks = [f"{e} gives 0"] * (self._e_at is None)
        if self._leaves_crystal:
            remarks.append(f"{f} gives 0, as it leaves {formula(_HIGHEST_WEIGHT_CRYSTAL)}")
        elif self._f_at is None:
            remarks.append(f"{f} adds the root {formula(str(latex(self._node)))}")
        lines = ["; ".join(remarks)] * bool(remarks and solution)
        lines += ["The roots run backwards through the convex order."] * bool(self._star)
        names = {letter: self._name(letter) for letter in ("e" if self._leaves_crystal else "ef")}
        return bracket_picture(columns, self._name("S"), names, lines)

    def is_brief(self) -> bool:
        """Return whether the string is short enough for a notebook to typeset."""
        return sum(run.length > 0 for run in self._runs) <= 2 * _COLUMNS_PER_BAND
