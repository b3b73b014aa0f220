r"""
Bracket strings

Matching pairs ``()`` cancel. Then `f_i` acts at the leftmost ``(`` that is left, or adds a part `\alpha_i`
if there is none; `e_i` acts at the rightmost ``)`` that is left; and `\varepsilon_i` counts those ``)``.
"""

from __future__ import annotations

from typing import Any, NamedTuple

from sage.misc.latex import latex
from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from ._core.cancelling import bracket_runs
from ._draw.notebook import BriefDisplay
from .display import _coloured, _latex_root, _repeated, _side_by_side, _stack_rows
from .storage import _stored

_LONGEST_SHOWN_RUN = 12
_COLUMNS_PER_BAND = 16


class Run(NamedTuple):
    r"""
    A run of ``length`` brackets on one ``side``, of which ``cancelled`` cancel, that comes from ``root``.

    The two runs of a `G_2` block depend on all of its roots, so their ``root`` is ``None``.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: LusztigDataCrystal('A2')((3, 0, 1)).brackets(2).runs()[1]
        Run(root=alpha[1], side='(', length=3, cancelled=1)
    """

    root: Any
    side: str
    length: Any
    cancelled: Any


class BracketString(BriefDisplay, SageObject):
    r"""
    The string `S_i(c)` of an element, as returned by its method ``brackets``.

    It shows each run under its root. ``str`` gives the bare string, in which only a run of more than
    10,000 brackets is abbreviated.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: S = LusztigDataCrystal('A3')((4, 3, 1, 1, 3, 2)).brackets(2); S
               2
               1    1    2
        S_2:  )))  ((((  )
                e  f  x  x
        x cancelled; e_2 acts at e; f_2 acts at f
        sage: str(S)
        ')))(((()'
        sage: print(LusztigDataCrystal('A2')((10^30, 2, 0)).brackets(2))
        ))(^{1000000000000000000000000000000}
    """

    def __init__(self, element: Any, i: Any) -> None:
        self._element = element
        self._order = element.parent().convex_order()
        number = self._order._data.number(i)
        self._node = self._order._data.labels[number]
        self._runs = bracket_runs(self._order._engine.bracketing(number), element._datum())
        free = [k for k, run in enumerate(self._runs) if run.cancelled < run.length]
        self._f_at = next((k for k in free if self._runs[k].side == "("), None)
        self._e_at = next((k for k in reversed(free) if self._runs[k].side == ")"), None)

    def __reduce__(self) -> tuple[Any, ...]:
        return _stored("brackets", self._element, self._node)

    def __str__(self) -> str:
        return "".join(_repeated(run.side, run.length) for run in self._runs)

    def _run(self, k: int) -> Run:
        place, side, length, cancelled = self._runs[k]
        return Run(
            None if place is None else self._order._root(place), side, Integer(length), Integer(cancelled)
        )

    def runs(self) -> tuple[Run, ...]:
        r"""
        Return the runs from left to right, the empty ones included.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2')((3, 0, 1)).brackets(2).runs()
            (Run(root=alpha[1] + alpha[2], side=')', length=0, cancelled=0),
             Run(root=alpha[1], side='(', length=3, cancelled=1),
             Run(root=alpha[2], side=')', length=1, cancelled=1))
        """
        return tuple(map(self._run, range(len(self._runs))))

    def uncancelled(self) -> tuple[Any, Any]:
        r"""
        Return the numbers of ``)`` and of ``(`` that do not cancel. The first is `\varepsilon_i`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2')((3, 5, 1)).brackets(2).uncancelled()
            (5, 2)
        """
        right, left = (sum(run.length - run.cancelled for run in self._runs if run.side == s) for s in ")(")
        return Integer(right), Integer(left)

    def f_run(self) -> Run | None:
        r"""
        Return the run at which `f_i` acts, or ``None`` if it adds a part `\alpha_i`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2')((3, 5, 1)).brackets(2).f_run().root
            alpha[1]
        """
        return None if self._f_at is None else self._run(self._f_at)

    def e_run(self) -> Run | None:
        r"""
        Return the run at which `e_i` acts, or ``None`` if `\varepsilon_i = 0`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2')((3, 5, 1)).brackets(2).e_run().root
            alpha[1] + alpha[2]
        """
        return None if self._e_at is None else self._run(self._e_at)

    def _marked_runs(self) -> list[tuple[int | None, str, list[tuple[int, str]]]]:
        """For each run that is not empty: its root, its side, and its stretches with their marks."""
        marked = []
        for k, (place, side, length, cancelled) in enumerate(self._runs):
            acting = int(k in (self._f_at, self._e_at))
            stretches = [(acting, "f" if side == "(" else "e"), (length - cancelled - acting, " ")]
            stretches = (
                [*stretches, (cancelled, "x")] if side == "(" else [(cancelled, "x"), *stretches[::-1]]
            )
            if length:
                root = None if place is None else self._order._word.roots[place]
                marked.append((root, side, [stretch for stretch in stretches if stretch[0]]))
        return marked

    def _legend(self) -> str:
        i = self._node
        raising = f"e_{i} gives None" if self._e_at is None else f"e_{i} acts at e"
        lowering = f"f_{i} adds the root {i}" if self._f_at is None else f"f_{i} acts at f"
        if self._element.f(i) is None:
            lowering = f"f_{i} gives None"
        return f"x cancelled; {raising}; {lowering}"

    def _repr_(self) -> str:
        columns = []
        for root, side, stretches in self._marked_runs():
            brackets = marks = ""
            for length, mark in stretches:
                piece = _repeated(side, length, _LONGEST_SHOWN_RUN)
                brackets += piece
                marks += mark * len(piece)
            columns.append(
                [*(["G2"] if root is None else _stack_rows(self._order._data, root)), brackets, marks]
            )
        lines = []
        for start in range(0, max(1, len(columns)), _COLUMNS_PER_BAND):
            heading = ["..." if start else f"S_{self._node}:", ""]
            lines += _side_by_side([heading, *columns[start : start + _COLUMNS_PER_BAND]])
        return "\n".join([*lines, self._legend()])

    def _latex_(self) -> str:
        roots, brackets = [""], [f"S_{{{latex(self._node)}}}:"]
        for root, side, stretches in self._marked_runs():
            roots.append("G_2" if root is None else _latex_root(self._order._data, root))
            cell = ""
            for length, mark in stretches:
                piece = _repeated(side, length, _LONGEST_SHOWN_RUN)
                if mark in "ef":
                    piece = rf"\underset{{{mark}}}{{\boldsymbol{{{piece}}}}}"
                cell += piece if mark == " " else _coloured("red" if mark == "x" else "blue", piece)
            brackets.append(cell)
        rows = " & ".join(roots) + r" \\[4pt] " + " & ".join(brackets)
        return rf"\begin{{array}}{{{'c' * len(roots)}}} {rows} \end{{array}}"

    def _is_typeset(self) -> bool:
        return sum(run.length > 0 for run in self._runs) <= 2 * _COLUMNS_PER_BAND
