r"""
`f_i` and `e_i` worked out by braid moves
"""

from __future__ import annotations

from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from ._core.operators.tracing import Trace
from ._core.roots.root_data import Node
from ._draw.notebook import BriefDisplay
from ._draw.traces import TraceView
from ._sage.access import StateHolder, datum_of, engine_of
from ._sage.stored import register, stored
from ._sage.types import Reduction, SageWeight
from .storage import restore


class Explanation(BriefDisplay, SageObject):
    r"""
    The computation of `f_i b` or `e_i b` by braid moves, as returned by ``b.explain(i)``.

    This is the algorithm of Section 3 of the paper.

    Moves bring `\alpha_i` to the front, its exponent changes by one, and the moves are undone. Each row is a
    PBW monomial, with ``12^(3)`` for `F_{\alpha_1 + \alpha_2}^{(3)}`. The factors that a step changed are in
    square brackets, or in colour when typeset. One root passing several others takes a single row.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: LusztigDataCrystal('A2')((3, 0, 1)).explain(2)
            b =  1^(3)   12^(0)   2^(1)
              ~ [2^(0)] [12^(1)] [1^(2)]  3-term move
        f_2 b ~ [2^(1)]  12^(1)   1^(2)   add 1
              ~ [1^(2)] [12^(1)] [2^(1)]  3-term move

    A table that would be too wide for a screen is folded. It then shows only the moves that change an
    exponent, and of those only the factors that take part::

        sage: LusztigDataCrystal('D4')((2, 1, 4, 2, 1, 3, 3, 1, 2, 1, 2, 0)).explain(2)
            b = 1^(2) 12^(1) 123^(4) 124^(2) 1234^(1) 12234^(3) 2^(3) 24^(1) 23^(2)
                234^(1) 3^(2) 4^(0)
                  1234^(1) 12234^(3) 2^(3) -> [2^(5)] [12234^(1)] [1234^(3)]
                    3-term move
                  1^(2) 12^(1) 2^(5) -> [2^(4)] [12^(2)] [1^(1)]  3-term move
                  2^(4) -> [2^(5)]  add 1
                  2^(5) 12^(2) 1^(1) -> [1^(2)] [12^(1)] [2^(6)]  3-term move
                  2^(6) 12234^(1) 1234^(3) -> [1234^(1)] [12234^(3)] [2^(4)]
                    3-term move
        f_2 b = 1^(2) 12^(1) 123^(4) 124^(2) 1234^(1) 12234^(3) 2^(4) 24^(1) 23^(2)
                234^(1) 3^(2) 4^(0)
        Moves that change no exponent are left out; rows() has every step.
    """

    def __init__(self, element: StateHolder, i: Node, operator: str = "f") -> None:
        if operator not in ("e", "f"):
            raise ValueError(f"the operator must be 'e' or 'f', not {operator!r}")
        self._element = element
        word = engine_of(element.parent()).word
        number = word.data.number(i)
        self._node = word.data.labels[number]
        self._trace = Trace(word, datum_of(element), number, 1 if operator == "f" else -1)
        self._view = TraceView(self._trace, self._node, operator == "f" and element.f(i) is None)

    def __reduce__(self) -> Reduction:
        return restore, stored(
            "explanation", self._element, self._node, *([-1] if self._trace.sign < 0 else [])
        )

    def rows(self) -> tuple[tuple[tuple[SageWeight, Integer], ...], ...]:
        r"""
        Return all the monomials, each as pairs of a root and its exponent.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2')((3, 0, 1)).explain(2).rows()[1]
            ((alpha[2], 0), (alpha[1] + alpha[2], 1), (alpha[1], 2))
        """
        roots = self._element.parent().convex_order().roots()
        return tuple(
            tuple((roots[place], Integer(entry)) for place, entry in row) for row in self._trace.monomials()
        )

    def _repr_(self) -> str:
        return self._view.text()

    def _latex_(self) -> str:
        return self._view.latex(zeros=True)

    def _notebook_latex(self) -> str:
        return self._view.latex(zeros=False)

    def _is_typeset(self) -> bool:
        return self._view.is_brief()


register("explanation", lambda element, node, sign=1: Explanation(element, node, "f" if sign > 0 else "e"))
