r"""
The operators, and changes of word, worked out by braid moves
"""

from __future__ import annotations

from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from ._core.operators.tracing import Trace
from ._core.roots.cartan_data import Node
from ._draw.notebook import BriefDisplay
from ._draw.traces import TraceView
from ._input.nodes import gathers_numbers, read_word
from ._sage.access import StateHolder, datum_of, engine_of
from ._sage.limits import PLACES_PER_UNIT, require_room_to_list
from ._sage.stored import register, stored
from ._sage.types import Reduction, SageWeight, WordLike
from .brackets import BracketString
from .storage import restore


class Explanation(BriefDisplay, SageObject):
    r"""
    The computation of `f_i b` or `e_i b` by braid moves, as returned by ``b.explain(i)``.

    This is the algorithm of Section 3 of the paper. A starred operator works at the back of the order
    instead, and ``b.explain_transition(word)`` gives the moves to another word in the same form.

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
        if operator not in ("e", "f", "e_star", "f_star"):
            raise ValueError(f"the operator must be 'e', 'f', 'e_star' or 'f_star', not {operator!r}")
        self._element = element
        word = engine_of(element.parent()).word
        number = word.data.number(i)
        sign = 1 if operator[0] == "f" else -1
        self._node = word.data.labels[number]
        self._trace = Trace.of_operator(word, datum_of(element), number, sign, operator.endswith("star"))
        self._view = TraceView(self._trace, self._node, operator == "f" and element.f(i) is None)

    def __reduce__(self) -> Reduction:
        sign = self._trace.sign
        starred = self._trace.starred
        more = (sign, True) if starred else (sign,) * (sign < 0)
        return restore, stored("explanation", self._element, self._node, *more)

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


class _Transition(Explanation):
    """The braid moves that carry an element's datum to another word."""

    def __init__(self, element: StateHolder, word: WordLike) -> None:
        self._element = element
        engine = engine_of(element.parent())
        crossing = engine.crossing(read_word(engine.data, word))
        require_room_to_list(
            element.parent(), len(crossing.moves), len(crossing.places) // PLACES_PER_UNIT + 1
        )
        self._word = engine.data.labelled(crossing.word.letters)
        self._trace = Trace.of_transition(engine.word, datum_of(element), crossing.word)
        self._view = TraceView(self._trace, None, False)

    def __reduce__(self) -> Reduction:
        return restore, stored("transition", self._element, self._word)


class ExplainingMethods(StateHolder):
    r"""
    The methods of an element that show why an operator, or a change of word, acts as it does.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: print(LusztigDataCrystal('A2')((3, 0, 1)).brackets(2))
        ((()
    """

    def brackets(self, i: Node, star: bool = False) -> BracketString:
        r"""
        Return the bracket string `S_i` of this element.

        A root that does not occur adds no bracket, so the string of the highest weight vector is empty. For
        the string of a general element, with symbols, use :meth:`.LusztigDataCrystal.bracketing_rule`.

        INPUT:

        - ``i`` -- a node for which the crystal's word is simply braided
        - ``star`` -- whether to give the string of the starred operators, for which the reversed order must
          be simply braided (default: ``False``)

        .. SEEALSO:: :class:`.BracketString`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: print(LusztigDataCrystal('B3')((4, 1, 3, 2, 1, 0, 5, 1, 2)).brackets(2))
            )(((()((
            sage: LusztigDataCrystal('A2')((1, 2, 3)).brackets(1, star=True)
                    2
                    1    2    1
            S*_1:  ))   (((   )
                    e   f x   x
            The roots run from the back of the convex order to its front.
            x cancelled; e*_1 acts at e; f*_1 acts at f
        """
        return BracketString(self, i, star)

    def explain(self, i: Node, operator: str = "f") -> Explanation:
        r"""
        Return the computation of `f_i`, of `e_i` or of a starred one by braid moves, row by row.

        INPUT:

        - ``i`` -- a node
        - ``operator`` -- ``'f'`` (default), ``'e'``, ``'f_star'`` or ``'e_star'``

        .. SEEALSO:: :class:`.Explanation`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2')((3, 0, 1)).explain(1)
                b =  1^(3)   12^(0)   2^(1)
            f_1 b ~ [1^(4)]  12^(0)   2^(1)   add 1
            sage: LusztigDataCrystal('A2')((3, 0, 1)).explain(1, 'e')
                b =  1^(3)   12^(0)   2^(1)
            e_1 b ~ [1^(2)]  12^(0)   2^(1)   take 1
        """
        return Explanation(self, i, operator)

    @gathers_numbers
    def explain_transition(self, word: WordLike) -> Explanation:
        r"""
        Return the braid moves that give :meth:`lusztig_datum` for ``word``, row by row.

        The 2-term moves between two longer ones take one row. A long computation is folded.

        INPUT:

        - ``word`` -- a reduced word of `w_0` (:doc:`ways to write one </input>`)

        .. SEEALSO:: :class:`.Explanation`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A3')((2, 3, 1, 3, 3, 2)).explain_transition('212321')
            b =  1^(2)   12^(3)   123^(1)   2^(3)     23^(3)   3^(2)
              ~  1^(2)   12^(3)  [2^(3)]   [123^(1)]  23^(3)   3^(2)   2-term move
              ~ [2^(4)] [12^(2)] [1^(3)]    123^(1)   23^(3)   3^(2)   3-term move
        """
        return _Transition(self, word)


def _restored(element: StateHolder, i: Node, sign: int = 1, starred: bool = False) -> Explanation:
    operator = "f" if sign > 0 else "e"
    return Explanation(element, i, f"{operator}_star" if starred else operator)


register("explanation", _restored)
register("transition", _Transition)
