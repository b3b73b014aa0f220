r"""
Tableaux and polyhedral coordinates

These methods convert to and from two other models without building their crystals first. For all of Sage's
models, and for your own, see :doc:`the manual's page on other models </other_models>`.
"""

from __future__ import annotations

from collections.abc import Iterable

from ._base.element import CrystalElement
from ._base.parent import CrystalParent
from ._input.nodes import gathers_numbers
from ._models.conversions import state_of_tableau, tableau_of
from ._sage.access import CrystalHolder, StateHolder
from ._sage.types import Count, SageElement


class ToModelMethods(CrystalElement):
    r"""
    The methods that write an element in another model.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: LusztigDataCrystal('A2')((1, 2, 3)).polyhedral_coordinates()
        (2, 5, 1)
    """

    @gathers_numbers
    def tableau(self, shape: Iterable[Count] | None = None) -> SageElement:
        r"""
        Return this element as a tableau.

        For `B(\infty)` that is the marginally large tableau [HL2008]_ in ``crystals.infinity.Tableaux``, and
        for `B(\lambda)` the Kashiwara–Nakashima tableau in ``crystals.Tableaux``. Sage has these in the types
        `A` to `D` and `G_2` with the standard labels, and any other type is refused. Sage holds each box, so
        ``options.listing_limit`` bounds the height; for `B(\lambda)` outside type `A`, where the tableau is
        reached by a walk, it bounds the height times the number of boxes.

        INPUT:

        - ``shape`` -- for `B(\lambda)`, a shape of the highest weight; in type `A` it may have full columns,
          which the tableau has none of by default

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('G2')
            sage: B((1, 2, 1, 1, 0, 1)).tableau()
            [[1, 1, 1, 2, 2, 2, 2, 3, 3, -3, -2], [2, 3]]
            sage: B.highest_weight_crystal((1, 1)).highest_weight_vector().f_string([1, 2, 1]).tableau()
            [[1, 0], [2]]
            sage: V = LusztigDataCrystal('A2').highest_weight_crystal((0, 1))
            sage: v = V(Tableau([[1, 1], [2, 3], [3]]))
            sage: v.tableau(), v.tableau(shape=[2, 2, 1])
            ([[1], [3]], [[1, 1], [2, 3], [3]])
        """
        return tableau_of(self, shape)


class FromModelMethods(CrystalParent, CrystalHolder):
    r"""
    The methods that read an element from another model.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: LusztigDataCrystal('A2').from_polyhedral_coordinates((2, 5, 1))
        (1, 2, 3)
    """

    def from_tableau(self, rows: Iterable[Iterable[Count]]) -> StateHolder:
        r"""
        Return the element of a tableau. This undoes :meth:`~.InfinityElement.tableau`.

        For `B(\infty)` the tableau is marginally large, except that the letters `j` in row `j` do not count:
        they may be too many, too few, or left out as in the reduced form. For `B(\lambda)` it is a
        Kashiwara–Nakashima tableau of shape `\lambda`. Anything else is refused with the cause.

        INPUT:

        - ``rows`` -- a list of rows from the top, in which a barred letter is negative; a ``Tableau``; or an
          element of one of Sage's crystals of tableaux, which is the only form for a spin weight

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('C2')
            sage: B.from_tableau([[1, 1, 1, 2, -1], [2, -2]]), B.from_tableau([[2, -1], [-2]])
            ((2, 0, 1, 1), (2, 0, 1, 1))
            sage: B.from_tableau([[1, 1, 1], [2, -1]])
            Traceback (most recent call last):
            ...
            ValueError: row 2 of a marginally large tableau of type C2 may not hold -1: its letters run from
            2 to -2
            sage: B.highest_weight_crystal((0, 1)).from_tableau([[2], [-1]])
            (2, 0, 0, 1)
        """
        return self._factory.wrap(self._admitted(state_of_tableau(self, rows)))
