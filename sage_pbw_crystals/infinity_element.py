r"""
Elements of `B(\infty)`, and their star structure

Kashiwara's involution `*` twists the operators into a second crystal structure. The starred operators
carry `\alpha_i` to the back of the convex order where the plain ones carry it to the front, so they have
a bracketing rule wherever the reversed order is simply braided.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._base.infinity_element import ElementOfBInfinity
from ._input.nodes import gathers_numbers, read_word
from ._sage.shortcuts import shortcut
from ._sage.types import WordLike
from .element import LusztigDataElement

if TYPE_CHECKING:
    from typing_extensions import Self


class InfinityElement(LusztigDataElement, ElementOfBInfinity):
    r"""
    An element of :class:`.LusztigDataCrystal`.

    Elements of different crystals are never equal, so convert one of them first. ``<`` and ``<=`` compare
    the data lexicographically. That is a total order for sorting, and not the order of
    :meth:`degenerates_to`.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: b = LusztigDataCrystal('G2')((1, 0, 2, 0, 0, 1))
        sage: b.f_star(1) == b.star().f(1).star()
        True
    """

    f = shortcut("step_method", sign=1, starred=False)(ElementOfBInfinity.f)
    f_star = shortcut("step_method", sign=1, starred=True)(ElementOfBInfinity.f_star)
    e_star = shortcut("step_method", sign=-1, starred=True)(ElementOfBInfinity.e_star)
    epsilon_star = shortcut("epsilon_method", starred=True)(ElementOfBInfinity.epsilon_star)

    @gathers_numbers
    def split(self, word: WordLike) -> tuple[Self, Self]:
        r"""
        Return the element with our entries up to the end of ``word``, and the element with the remaining
        ones.

        The entries are those for a word of `w_0` that starts with ``word``. The two elements depend only on
        the element `w` of the Weyl group that ``word`` spells.

        INPUT:

        - ``word`` -- a reduced word, or an element of the Weyl group (:doc:`ways to write one </input>`)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: first, rest = LusztigDataCrystal('A3')((2, 3, 1, 3, 3, 2)).split('213')
            sage: first, rest, first.lusztig_datum('213')
            ((2, 0, 0, 6, 1, 0), (4, 0, 0, 0, 3, 2), (4, 2, 1))
        """
        engine = self._factory.engine
        first, rest = engine.split(self._state, read_word(engine.data, word))
        return self._factory.wrap(first), self._factory.wrap(rest)
