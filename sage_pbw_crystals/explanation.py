r"""
`f_i` worked out by braid moves
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.misc.latex import latex
from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from ._core.tracing import Snapshot, trace
from .display import _coloured, _digits
from .storage import _stored


class Explanation(SageObject):
    r"""
    The computation of `f_i b` by braid moves, as returned by ``b.explain(i)``.

    Moves bring `\alpha_i` to the front, its exponent grows by one, and the moves are undone. Each row is a
    PBW monomial, with ``12^(3)`` for `F_{\alpha_1 + \alpha_2}^{(3)}`. The factors that a step changed are in
    square brackets, or in colour when typeset. One root passing several others takes a single row.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: LusztigDataCrystal('A2')((3, 0, 1)).explain(2)
            b =  1^(3)   12^(0)   2^(1)
              ~ [2^(0)] [12^(1)] [1^(2)]  3-term move
        f_2 b ~ [2^(1)]  12^(1)   1^(2)   add 1
              ~ [1^(2)] [12^(1)] [2^(1)]  3-term move
    """

    def __init__(self, element: Any, i: Any) -> None:
        self._element = element
        self._order = element.parent().convex_order()
        number = self._order._data.number(i)
        self._node = self._order._data.labels[number]
        self._snapshots = trace(self._order._word, element._datum(), number)
        self._names = [self._order._data.root_name(root) for root in self._order._word.roots]

    def __reduce__(self) -> tuple[Any, ...]:
        return _stored("explanation", self._element, self._node)

    def rows(self) -> tuple[tuple[tuple[Any, Any], ...], ...]:
        r"""
        Return the monomials, each as pairs of a root and its exponent.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2')((3, 0, 1)).explain(2).rows()[1]
            ((alpha[2], 0), (alpha[1] + alpha[2], 1), (alpha[1], 2))
        """
        roots = self._order.roots()
        return tuple(
            tuple((roots[place], Integer(entry)) for place, entry in zip(row.places, row.entries))
            for row in self._snapshots
        )

    def _factors(self, row: Snapshot) -> Iterator[tuple[str, str, bool]]:
        for k, (place, entry) in enumerate(zip(row.places, row.entries)):
            yield self._names[place], _digits(entry), k in row.changed

    def _leaves_crystal(self) -> bool:
        return self._element.f(self._node) is None

    def _repr_(self) -> str:
        cells = [
            [f"[{name}^({n})]" if changed else f" {name}^({n}) " for name, n, changed in self._factors(row)]
            for row in self._snapshots
        ]
        widths = [max(map(len, column)) for column in zip(*cells)]
        headings = {0: "b =", 1: f"f_{self._node} b ~"}
        lines = []
        for row, factors in zip(self._snapshots, cells):
            plural = "s" if len(row.changed) > row.move else ""
            note = {0: "", 1: "add 1"}.get(row.move, f"{row.move}-term move{plural}")
            body = " ".join(factor.ljust(width) for factor, width in zip(factors, widths))
            lines.append(f"{headings.get(row.move, '~'):>{len(headings[1])}} {body}  {note}".rstrip())
        if self._leaves_crystal():
            lines.append(f"This lies outside the highest weight crystal, so f_{self._node} gives None.")
        return "\n".join(lines)

    def _latex_(self) -> str:
        headings = {0: "b & =", 1: rf"f_{{{latex(self._node)}}} b & \simeq"}
        lines = []
        for row in self._snapshots:
            cells = [headings.get(row.move, r"& \simeq")]
            for name, n, changed in self._factors(row):
                factor = f"F_{{{name if name.replace(',', '').isalnum() else latex(name)}}}^{{({n})}}"
                cells.append(_coloured("blue" if row.move == 1 else "red", factor) if changed else factor)
            lines.append(" & ".join(cells))
        if self._leaves_crystal():
            lines.append(r"& \notin & B(\lambda)")
        body = " \\\\[4pt]\n".join(lines)
        return f"\\begin{{array}}{{rc{'c' * len(self._names)}}}\n{body}\n\\end{{array}}"

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self._latex_()}$"
