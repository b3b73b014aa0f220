"""The methods that all our crystals B(infinity) and B(lambda) have."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from sage.structure.element import Element

from .._checks import axioms
from .._core.operators.exact import State
from .._core.roots.cartan_data import Node
from .._draw.notebook import BriefDisplay
from .._input.nodes import gathers_numbers
from .._models.strings import read_period, state_of_coordinates
from .._sage.access import StateHolder
from .._sage.types import Count, Nodes, SageCrystal, SageOption
from .._sage.unique import Unique
from ..figures import FigureMethods
from ..isomorphism import CrystalIsomorphism
from ..options import Options
from .sages_methods import SagesMethods


class CrystalParent(BriefDisplay, Unique, FigureMethods, SagesMethods):
    """
    B(infinity) or B(lambda), in any type. A subclass sets the fields of ``AnyCrystal``, and reads input.
    """

    options: SageOption = Options  # an instance, made by the metaclass

    def _require_lowest_weight(self, nodes: Sequence[Node]) -> None:
        """Refuse unless the f_i at these nodes come to an end."""
        if self._is_b_infinity and nodes:
            raise ValueError("B(infinity) is infinite and has no lowest weight element")

    def _admitted(self, state: State) -> State:
        """Return the state of an element of B(infinity), having checked that it lies in this crystal."""
        return state

    def __contains__(self, x: object) -> bool:
        return isinstance(x, Element) and x.parent() is self

    def isomorphism(self, other: SageCrystal) -> CrystalIsomorphism:
        r"""
        Return the isomorphism to another model of the same crystal.

        The map trusts the operators of ``other``; :func:`.check_isomorphism` tests them. A model that is only
        part of the crystal is refused, and so is one that cannot be shown to be whole.

        INPUT:

        - ``other`` -- a crystal with one highest weight vector, of the same Cartan type and highest weight

        .. SEEALSO:: :doc:`The manual's page on other models </other_models>`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('A2')
            sage: psi = B.isomorphism(crystals.infinity.Tableaux('A2'))
            sage: t = psi(B((0, 2, 1))); t
            [[1, 1, 1, 3, 3], [2, 3]]
            sage: psi.inverse()(t)
            (0, 2, 1)
        """
        return CrystalIsomorphism.between(self, other)

    def _test_crystal_axioms(self, **options: SageOption) -> None:
        axioms.check_crystal_axioms(self, self._tester(**options))

    @gathers_numbers
    def from_polyhedral_coordinates(self, a: Iterable[Count], sequence: Nodes | None = None) -> StateHolder:
        r"""
        Return the element with these :meth:`~.InfinityElement.polyhedral_coordinates`.

        INPUT:

        - ``a`` -- the coordinates, with any number of trailing zeros; a point outside the image is refused
        - ``sequence`` -- a sequence that holds every node at least once (default: the index set)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('A2')
            sage: B.from_polyhedral_coordinates([0, 1, 1, 0])
            (1, 0, 1)
            sage: B.from_polyhedral_coordinates([0, 0, 1])
            Traceback (most recent call last):
            ...
            ValueError: no element has these polyhedral coordinates: those after position 0 (counting from 0)
            give an element whose epsilon_star(1) is not 0
        """
        state = state_of_coordinates(self._engine, a, read_period(self._engine.data, sequence))
        return self._factory.wrap(self._admitted(state))
