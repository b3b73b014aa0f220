"""B(lambda) and its elements in any type: the part of B(infinity) where each epsilon*_i <= lambda_i."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sage.rings.integer import Integer

from .._core.operators.exact import State
from .._core.roots.cartan_data import Node
from .._input.arguments import natural_number
from .._sage.access import factory_of, highest_of, state_of
from .._sage.integers import error_about
from .._sage.types import Algorithm, Count, SageElement
from .element import CrystalElement
from .infinity_element import ElementOfBInfinity
from .parent import CrystalParent

if TYPE_CHECKING:
    from typing_extensions import Self


class ElementOfBLambda(CrystalElement):
    """An element whose f_i stops where phi_i is 0."""

    def _crystal_holds(self, state: State) -> bool:
        return self._factory.engine.obstruction(state, highest_of(self.parent())) is None

    def f(self, i: Node, power: Count = 1, algorithm: Algorithm = None) -> Self | None:
        r"""
        Apply `f_i` to the given ``power``. The result is ``None`` if that exceeds `\varphi_i`.

        INPUT:

        - ``i`` -- a node
        - ``power`` -- a non-negative integer of any size (default: 1)
        - ``algorithm`` -- ``'bracketing'``, ``'braid_moves'`` or ``None``, as for :meth:`~.InfinityElement.f`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: b = LusztigDataCrystal('A2').highest_weight_crystal((1, 1))((1, 0, 0))
            sage: b.f(2, power=2), b.f(1)
            ((0, 1, 1), None)
        """
        power = natural_number(power, "the power")
        return (
            self._factory.wrap(self._shifted(i, power, algorithm))
            if power <= self.phi(i, algorithm)
            else None
        )

    def lift(self) -> ElementOfBInfinity:
        r"""
        Return the element of `B(\infty)` with the same datum.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').highest_weight_crystal((1, 1))((1, 0, 0)).lift().f(1)
            (2, 0, 0)
        """
        return factory_of(self.parent().ambient()).wrap(self._state)


class BLambda(CrystalParent):
    """
    A crystal that is cut out of its ``_ambient``, and contains those of that one's elements that it has.
    """

    _is_b_infinity = False
    _ambient: CrystalParent

    def __contains__(self, x: SageElement) -> bool:
        if x in self._ambient:
            return self._engine.obstruction(state_of(x), self._highest) is None
        return isinstance(x, ElementOfBLambda) and (x.parent() is self or x.parent() == self)

    def _admitted(self, state: State) -> State:
        i = self._engine.obstruction(state, self._highest)
        if i is not None:
            bound = self._highest[i]
            raise error_about(
                [bound],
                lambda: (
                    "the element is not in this highest weight crystal: "
                    f"its epsilon_star({self._engine.data.labels[i]!r}) exceeds {Integer(bound)!s}"
                ),
            )
        return state

    def ambient(self) -> CrystalParent:
        r"""
        Return the crystal `B(\infty)` that this one is cut out of.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').highest_weight_crystal((1, 1)).ambient()
            Crystal of Lusztig data of type ['A', 2] for the word (1, 2, 1)
        """
        return self._ambient
