r"""
The elements of the Kirillov–Reshetikhin crystals
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from sage.rings.integer import Integer

from .._base.state_element import StateElement
from .._core.operators.exact import State
from .._core.roots.cartan_data import CartanData, Node
from .._draw.notebook import MOST_TYPESET_ROOTS
from .._draw.styles.lusztig_datum import latex as latex_of_datum
from .._input.arguments import natural_number
from .._input.nodes import gathers_numbers, read_letters
from .._sage.access import factory_of, state_of
from .._sage.integers import sage_integer, sage_integers
from .._sage.lattices import weight_in
from .._sage.limits import require_room_for_path, require_room_to_list
from .._sage.shortcuts import shortcut
from .._sage.stored import register, stored
from .._sage.types import Count, Nodes, Reduction, SageElement, SageParent, SageWeight
from ..highest_weight import HighestWeightElement
from ..storage import restore

if TYPE_CHECKING:
    from typing_extensions import Self


class KRElement(StateElement):
    r"""
    An element of :class:`.LusztigDataKRCrystal`. It prints as its entries at the roots of the nilradical.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataKRCrystal
        sage: x = LusztigDataKRCrystal(['A', 3, 1], 2, 2).maximal_vector().f_string('213')
        sage: x, x.epsilon(0), x.phi(0)
        ((0, 0, 0, 1), 1, 1)
    """

    __hash__ = shortcut("hash_method")(StateElement.__hash__)
    __eq__ = shortcut("equality_method", equal=True)(StateElement.__eq__)
    __ne__ = shortcut("equality_method", equal=False)(StateElement.__ne__)

    def __reduce__(self) -> Reduction:
        return restore, stored("KR element", self.parent(), self._entries())

    def _cartan_data(self) -> CartanData:
        return self.parent()._plain.data

    def _entries(self) -> tuple[int, ...]:
        return self._integers()[: self.parent()._plain.size]

    def _repr_(self) -> str:
        return repr(self.lusztig_datum())

    def _latex_(self) -> str:
        return latex_of_datum(self._factory.engine.word, self._entries())

    def _is_typeset(self) -> bool:
        return self.parent()._plain.size <= MOST_TYPESET_ROOTS

    def lusztig_datum(self) -> tuple[Integer, ...]:
        r"""
        Return the multiplicities of the crystal's :meth:`~.LusztigDataKRCrystal.roots`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: LusztigDataKRCrystal(['C', 2, 1], 2, 3).maximal_vector().f(2).e(0).lusztig_datum()
            (1, 0, 1)
        """
        return sage_integers(self._entries())

    def lift(self) -> HighestWeightElement:
        r"""
        Return this element in the :meth:`~.LusztigDataKRCrystal.classical_decomposition`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: LusztigDataKRCrystal(['C', 2, 1], 2, 3)((1, 0, 1)).lift()
            (1, 0, 1, 0)
        """
        return factory_of(self.parent().classical_decomposition()).wrap(self._state)

    @shortcut("classical_step_method", sign=-1)
    def e(self, i: Node, power: Count = 1) -> Self | None:
        r"""
        Apply `e_i` to the given ``power``. The result is ``None`` if that exceeds `\varepsilon_i`.

        `e_0` adds 1 to the last entry. The time grows neither with the power nor with `s`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: u = LusztigDataKRCrystal(['C', 2, 1], 2, 10^20).maximal_vector()
            sage: u.e(0, 10^20), u.e(0, 10^20 + 1)
            ((0, 0, 100000000000000000000), None)
        """
        plain = self.parent()._plain
        steps = natural_number(power, "the power")
        return self._factory.wrap(plain.shift(self._state, plain.data.number(i), -steps))

    @shortcut("classical_step_method", sign=1)
    def f(self, i: Node, power: Count = 1) -> Self | None:
        r"""
        Apply `f_i` to the given ``power``. The result is ``None`` if that exceeds `\varphi_i`.

        `f_0` subtracts 1 from the last entry. The time grows neither with the power nor with `s`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: x = LusztigDataKRCrystal(['C', 2, 1], 2, 3)((1, 0, 1))
            sage: x.f(0), x.f(2, 2), x.f(0, 2)
            ((1, 0, 0), (3, 0, 1), None)
        """
        plain = self.parent()._plain
        steps = natural_number(power, "the power")
        return self._factory.wrap(plain.shift(self._state, plain.data.number(i), steps))

    def epsilon(self, i: Node) -> Integer:
        r"""
        Return `\varepsilon_i`, the number of times that `e_i` applies.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: LusztigDataKRCrystal(['E', 7, 1], 7, 10^20).maximal_vector().epsilon(0)
            100000000000000000000
        """
        plain = self.parent()._plain
        return sage_integer(plain.epsilon(self._state, plain.data.number(i)))

    def phi(self, i: Node) -> Integer:
        r"""
        Return `\varphi_i`, the number of times that `f_i` applies. `\varphi_0` is the last entry.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: LusztigDataKRCrystal(['C', 2, 1], 2, 3)((1, 0, 2)).phi(0)
            2
        """
        plain = self.parent()._plain
        return sage_integer(plain.phi(self._state, plain.data.number(i)))

    def s(self, i: Node) -> Self:
        r"""
        Reflect in the `i`-string.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: LusztigDataKRCrystal(['C', 2, 1], 2, 10^20).maximal_vector().s(0)
            (0, 0, 100000000000000000000)
        """
        plain = self.parent()._plain
        number = plain.data.number(i)
        return self._factory.wrap(plain.shift(self._state, number, plain.pairing(self._state, number)))

    def _walked(self, nodes: Nodes, sign: int) -> Self | None:
        plain = self.parent()._plain
        state: State | None = self._state
        for i in map(plain.data.number, read_letters(plain.data, nodes, "a string of nodes")):
            state = None if state is None else plain.shift(state, i, sign)
        return self._factory.wrap(state)

    @gathers_numbers
    def e_string(self, list: Nodes) -> Self | None:
        r"""
        Apply `e_i` for each node `i` in ``list``, the first one first. ``list`` may be text, as in ``'021'``.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: LusztigDataKRCrystal(['C', 2, 1], 2, 3).maximal_vector().e_string('01')
            (0, 1, 0)
        """
        return self._walked(list, -1)

    @gathers_numbers
    def f_string(self, list: Nodes) -> Self | None:
        r"""
        Apply `f_i` for each node `i` in ``list``, the first one first. ``list`` may be text, as in ``'021'``.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: LusztigDataKRCrystal(['C', 2, 1], 2, 3).maximal_vector().f_string([2, 1, 1, 0])
            (0, 0, 0)
        """
        return self._walked(list, 1)

    def weight(self) -> SageWeight:
        r"""
        Return the weight, which has level 0, in the affine weight lattice without `\delta`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: LusztigDataKRCrystal(['C', 2, 1], 2, 3).maximal_vector().weight()
            -3*Lambda[0] + 3*Lambda[2]
        """
        plain = self.parent()._plain
        pairings = [plain.pairing(self._state, i) for i in range(plain.data.rank)]
        return weight_in(self.parent().weight_lattice_realization(), plain.data, pairings)

    def classical_weight(self) -> SageWeight:
        r"""
        Return the weight of :meth:`lift`, in the ambient space of the classical type.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: LusztigDataKRCrystal(['A', 3, 1], 2, 2)((0, 0, 0, 1)).classical_weight()
            (1, 2, 0, 1)
        """
        return self.lift().weight()

    def lusztig_involution(self) -> Self:
        r"""
        Return the image under Lusztig's involution of the classical crystal.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: LusztigDataKRCrystal(['C', 2, 1], 2, 3).maximal_vector().lusztig_involution()
            (3, 0, 3)
        """
        return self._factory.wrap(state_of(self.lift().lusztig_involution()))

    def energy_function(self) -> Integer:
        r"""
        Return 0. The energy is constant on each classical component, and this crystal has only one.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: LusztigDataKRCrystal(['C', 2, 1], 2, 3)((1, 0, 1)).energy_function()
            0
        """
        return Integer(0)

    def _finite_nodes(self, index_set: Nodes | None, length: Callable[[Node], Integer]) -> tuple[Node, ...]:
        """Return the nodes of a path, or refuse if it has no end, or if its first string is too long."""
        nodes = self._nodes(index_set)
        if len(set(nodes)) == self._cartan_data().rank:
            raise ValueError(
                "a crystal of level 0 has no highest or lowest weight element: give an index_set that leaves "
                "out a node"
            )
        require_room_for_path(max(map(length, nodes), default=0))
        return nodes

    def to_highest_weight(self, index_set: Nodes | None = None) -> list[Self | list[Node]]:
        r"""
        Return the highest weight element for ``index_set`` above this one, and the `e_i` that lead to it.

        INPUT:

        - ``index_set`` -- a collection of nodes, which must leave one out

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: LusztigDataKRCrystal(['C', 2, 1], 2, 3)((0, 1, 0)).to_highest_weight([1, 2])
            [(0, 0, 0), [1, 2]]
        """
        return self._to_end_of_strings(type(self).e, self._finite_nodes(index_set, self.epsilon))

    def to_lowest_weight(self, index_set: Nodes | None = None) -> list[Self | list[Node]]:
        r"""
        Return the lowest weight element for ``index_set`` below this one, and the `f_i` that lead to it.

        INPUT:

        - ``index_set`` -- a collection of nodes, which must leave one out

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: LusztigDataKRCrystal(['C', 2, 1], 2, 3)((0, 1, 0)).to_lowest_weight([0, 1])
            [(0, 0, 0), [1, 0]]
        """
        return self._to_end_of_strings(type(self).f, self._finite_nodes(index_set, self.phi))

    def all_paths_to_highest_weight(self, index_set: Nodes | None = None) -> Iterator[list[Node]]:
        r"""
        Iterate over all the paths of `e_i` that :meth:`to_highest_weight` could take.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: x = LusztigDataKRCrystal(['A', 3, 1], 2, 2)((0, 0, 0, 1))
            sage: sorted(x.all_paths_to_highest_weight([1, 2, 3]))
            [[1, 3, 2], [3, 1, 2]]
        """
        return super().all_paths_to_highest_weight(self._finite_nodes(index_set, self.epsilon))

    def demazure_operator_simple(self, i: Node, ring: SageParent = None) -> SageElement:
        r"""
        Return Demazure's operator of node ``i`` at this element, as a combination over ``ring``.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: LusztigDataKRCrystal(['A', 1, 1], 1, 2)((2,)).demazure_operator_simple(0)
            B[(0,)] + B[(1,)] + B[(2,)]
        """
        require_room_to_list(self.parent().classical_decomposition(), abs(self.phi(i) - self.epsilon(i)))
        return super().demazure_operator_simple(i, ring)


register("KR element", lambda crystal, entries: crystal(entries))
