r"""
Formulas for a general element

These methods give the bracketing rule, the transition maps and the operators with symbols in the place of a
datum. :doc:`The manual's page on formulas </formulas>` introduces them.
"""

from __future__ import annotations

from sage.misc.latex import latex

from ._core.formulas.chains import epsilon_chain, operator_chain, star_chain, transition_chain
from ._core.roots.cartan_data import Node
from ._draw.pieces import type_and_word_text, word_text
from ._input.arguments import read_flag
from ._input.nodes import gathers_numbers, read_word
from ._sage.access import CrystalHolder
from ._sage.types import WordLike
from .bracketing_rules import BracketingRule
from .piecewise_linear import PiecewiseLinearMap


class FormulaMethods(CrystalHolder):
    r"""
    The methods of `B(\infty)` that give a rule or a map for a general element.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: LusztigDataCrystal('A2').star_map()((0, 2, 1))
        (2, 0, 3)
    """

    def bracketing_rule(self, i: Node, star: bool = False) -> BracketingRule:
        r"""
        Return the bracket string of a general element, with what `f_i` and `e_i` do in each case.

        INPUT:

        - ``i`` -- a node for which the crystal's word is simply braided
        - ``star`` -- whether to give the rule of the starred operators, for which the reversed order must be
          simply braided (default: ``False``)

        .. SEEALSO:: :class:`.BracketingRule`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A3').bracketing_rule(3)
            S_3:  )...)  (...(  )...)  (...(  )...)
                  c123    c12    c23    c2     c3
            Cancel all pairs (). Then epsilon_3 counts the ) that remain.
            f_3 acts at the leftmost ( that remains:
              in c12: c12 -= 1, c123 += 1
              in c2: c2 -= 1, c23 += 1
              if there is none: c3 += 1
            e_3 acts at the rightmost ) that remains:
              in c123: c123 -= 1, c12 += 1
              in c23: c23 -= 1, c2 += 1
              in c3: c3 -= 1
              if there is none: e_3 gives None
        """
        return BracketingRule(self, i, star)

    @gathers_numbers
    def transition_map(self, word: WordLike, source: WordLike | None = None) -> PiecewiseLinearMap:
        r"""
        Return the map from the data for ``source`` to the data for ``word``, as a
        :class:`.PiecewiseLinearMap`.

        INPUT:

        - ``word`` -- a reduced word (:doc:`ways to write one </input>`)
        - ``source`` -- a reduced word of the same element of the Weyl group, which need not be `w_0`
          (default: the crystal's word)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A3').transition_map('323', source='232')
            The transition map of type ['A', 3] from the word (2, 3, 2) to (3, 2, 3)
            c3' = c23 + c3 - m1
            c23' = m1
            c2' = c2 + c23 - m1
            m1 = min(c2, c3)
        """
        data = self._engine.data
        goal = read_word(data, word)
        start = self._engine.word.letters if source is None else read_word(data, source)
        chain = transition_chain(data, start, goal)
        words = data.labelled(goal), data.labelled(start)
        title = (
            f"The transition map of type {self.cartan_type()} "
            f"from the word {word_text(words[1])} to {word_text(words[0])}"
        )
        return PiecewiseLinearMap((self, "transition_map", words), chain, title)

    def star_map(self) -> PiecewiseLinearMap:
        r"""
        Return the map from the datum of `b` to that of `b^*`, as a :class:`.PiecewiseLinearMap`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('E8')
            sage: B.star_map()(range(120)) == B(range(120)).star().lusztig_datum()
            True
        """
        title = f"The map of the star involution in {type_and_word_text(self)}"
        return PiecewiseLinearMap((self, "star_map", ()), star_chain(self._engine), title)

    def operator_map(self, i: Node, star: bool = False) -> PiecewiseLinearMap:
        r"""
        Return the map from the datum of `b` and a last variable `n` to the datum of `f_i^n b`.

        It is a :class:`.PiecewiseLinearMap`. A negative `n` gives a power of `e_i`. Where that would kill
        `b`, the result has a negative entry, and is no datum.

        INPUT:

        - ``i`` -- a node
        - ``star`` -- whether to take `f_i^*` (default: ``False``)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: m = LusztigDataCrystal('A2').operator_map(2)
            sage: m((0, 2, 1, -3)), m((0, 2, 1, -4))
            ((2, 0, 0), (3, -1, 0))
        """
        number = self._engine.data.number(i)
        node = self._engine.data.labels[number]
        star = read_flag(star, "star")
        chain = operator_chain(self._engine, number, star)
        title = f"The map of f{'*' if star else ''}_{node}^n in {type_and_word_text(self)}"
        return PiecewiseLinearMap((self, "operator_map", (node, star)), chain, title)

    def epsilon_map(self, i: Node, star: bool = False) -> PiecewiseLinearMap:
        r"""
        Return the map from a datum to the one value `\varepsilon_i`, as a :class:`.PiecewiseLinearMap`.

        INPUT:

        - ``i`` -- a node
        - ``star`` -- whether to take `\varepsilon_i^*` (default: ``False``)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('B2').epsilon_map(1, star=True)
            The map of epsilon*_1 in type ['B', 2] for the word (1, 2, 1, 2)
            epsilon*_1 = max(c1 + c12 - c2, c12 + c122 - c2, c122)
        """
        number = self._engine.data.number(i)
        node = self._engine.data.labels[number]
        star = read_flag(star, "star")
        chain = epsilon_chain(self._engine, number, star)
        name = f"epsilon{'*' if star else ''}_{node}"
        code = rf"\varepsilon{'^*' if star else ''}_{{{latex(node)}}}"
        title = f"The map of {name} in {type_and_word_text(self)}"
        return PiecewiseLinearMap((self, "epsilon_map", (node, star)), chain, title, (name, code))
