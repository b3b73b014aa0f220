"""The methods that all our elements have: equality, the operators, the weight, and paths to the ends."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sage.rings.integer import Integer

from .._core.operators.exact import State
from .._core.roots.cartan_data import CartanData, Node
from .._input.arguments import natural_number
from .._input.nodes import gathers_numbers, read_letters
from .._models.strings import coordinates_of, read_period
from .._sage.access import highest_of, weights_of
from .._sage.integers import sage_integer, sage_integers
from .._sage.limits import path_too_long, require_room_for_path
from .._sage.types import Algorithm, Count, Nodes, SageWeight
from .state_element import StateElement

if TYPE_CHECKING:
    from typing_extensions import Self


class CrystalElement(StateElement):
    """
    An element of B(infinity) or of B(lambda).

    A subclass may put the shortcuts of its kernel in front of the most frequent methods.
    """

    def _cartan_data(self) -> CartanData:
        return self._factory.engine.data

    def _shifted(self, i: Node, power: int, algorithm: Algorithm, starred: bool = False) -> State | None:
        """
        Return the state after f_i to this power, or e_i for a negative one; ``None`` if e_i
        kills the element.
        """
        return self._factory.engine.operator(i, algorithm, starred).shift(self._state, power)

    def e(self, i: Node, power: Count = 1, algorithm: Algorithm = None) -> Self | None:
        r"""
        Apply `e_i` to the given ``power``. The result is ``None`` if that exceeds `\varepsilon_i`.

        INPUT:

        - ``i`` -- a node
        - ``power`` -- a non-negative integer of any size (default: 1)
        - ``algorithm`` -- ``'bracketing'``, ``'braid_moves'`` or ``None``, as for :meth:`~.InfinityElement.f`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: b = LusztigDataCrystal('A2')((0, 2, 1))
            sage: b.e(2), b.e(2, power=3), b.e(1)
            ((0, 2, 0), (2, 0, 0), None)
        """
        return self._factory.wrap(self._shifted(i, -natural_number(power, "the power"), algorithm))

    def epsilon(self, i: Node, algorithm: Algorithm = None) -> Integer:
        r"""
        Return `\varepsilon_i`, the number of times that `e_i` applies.

        INPUT:

        - ``i`` -- a node
        - ``algorithm`` -- ``'bracketing'``, ``'braid_moves'`` or ``None``, as for :meth:`~.InfinityElement.f`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2')((0, 2, 1)).epsilon(2)
            3
        """
        return sage_integer(self._factory.engine.operator(i, algorithm).epsilon(self._state))

    def _pairing(self, i: Node) -> int:
        """Return the pairing of the weight with the coroot of node i."""
        engine = self._factory.engine
        number = engine.data.number(i)
        return highest_of(self.parent())[number] - engine.pairing(number).value(self._state)

    def phi(self, i: Node, algorithm: Algorithm = None) -> Integer:
        r"""
        Return `\varphi_i = \varepsilon_i + \langle \alpha_i^\vee, \mathrm{wt} \rangle`.

        INPUT:

        - ``i`` -- a node
        - ``algorithm`` -- ``'bracketing'``, ``'braid_moves'`` or ``None``, as for :meth:`~.InfinityElement.f`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2')((0, 2, 1)).phi(2)
            -1
        """
        return self.epsilon(i, algorithm) + self._pairing(i)

    def weight(self) -> SageWeight:
        r"""
        Return the weight, in the parent's ``weight_lattice_realization()``.

        In finite type that is Sage's ambient space, with the coordinates of Bourbaki's tables. They are not
        the coefficients of the fundamental weights, which is how a tuple is read. In affine type it is the
        extended weight lattice. :meth:`~.InfinityElement.content` uses the simple roots.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2')((0, 2, 1)).weight()
            (-2, -1, 3)
        """
        return weights_of(self.parent()).of_state(self._state)

    def content(self) -> tuple[Integer, ...]:
        r"""
        Return the highest weight minus this element's, as its coefficients in the simple roots.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: b = LusztigDataCrystal('B2')((2, 1, 0, 3))
            sage: b.content(), b.weight()
            ((3, 4), (-3, -1))
            sage: b in b.parent().weight_space(content=b.content())
            True
        """
        return sage_integers(self._factory.engine.content(self._state))

    def height(self) -> Integer:
        r"""
        Return the number of operators `f_i` that lead here from the highest weight vector.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2')((0, 2, 1)).height()
            5
        """
        return sage_integer(sum(self._factory.engine.content(self._state)))

    def _walked(self, nodes: Nodes, sign: int, algorithm: Algorithm) -> State | None:
        engine = self._factory.engine
        return engine.walk(
            self._state, read_letters(engine.data, nodes, "a string of nodes"), sign, algorithm
        )

    @gathers_numbers
    def e_string(self, list: Nodes, algorithm: Algorithm = None) -> Self | None:
        r"""
        Apply `e_i` for each node `i` in ``list``, the first one first.

        INPUT:

        - ``list`` -- a sequence of nodes, or text such as ``'121'``
        - ``algorithm`` -- ``'bracketing'``, ``'braid_moves'`` or ``None``, as for :meth:`~.InfinityElement.f`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: b = LusztigDataCrystal('A2')((0, 2, 1))
            sage: b.e_string([2, 2, 1]), b.e_string([1, 2])
            ((0, 1, 0), None)
        """
        return self._factory.wrap(self._walked(list, -1, algorithm))

    @gathers_numbers
    def f_string(self, list: Nodes, algorithm: Algorithm = None) -> Self | None:
        r"""
        Apply `f_i` for each node `i` in ``list``, the first one first.

        INPUT:

        - ``list`` -- a sequence of nodes, or text such as ``'121'``
        - ``algorithm`` -- ``'bracketing'``, ``'braid_moves'`` or ``None``, as for :meth:`~.InfinityElement.f`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: u = LusztigDataCrystal('A2').highest_weight_crystal((1, 1)).highest_weight_vector()
            sage: u.f_string([1, 2, 2]), u.f_string([1, 1, 2]), u.lift().f_string([1, 1, 2])
            ((0, 1, 1), None, (1, 1, 0))
        """
        # No f_i lowers any epsilon*, so a path that leaves B(lambda) never comes back.
        state = self._walked(list, 1, algorithm)
        return self._factory.wrap(state) if state is not None and self._crystal_holds(state) else None

    def _crystal_holds(self, state: State) -> bool:
        """Return whether the crystal of this element holds a state of B(infinity)."""
        return True

    def s(self, i: Node) -> Self | None:
        r"""
        Reflect in the `i`-string. In `B(\infty)` this is ``None`` where `\varphi_i < 0`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2')((10^20, 0, 0)).s(2)
            (0, 100000000000000000000, 0)
        """
        return self._factory.wrap(self._shifted(i, self._pairing(i), None))

    def _path_past_the_limit(self, steps: int) -> ValueError:
        crystal = self.parent()
        if crystal.is_finite():
            return path_too_long(crystal.lowest_weight_vectors()[0].height())
        return path_too_long(max(steps, self.height()), is_sure=steps <= self.height())

    def to_highest_weight(self, index_set: Nodes | None = None) -> list[Self | list[Node]]:
        r"""
        Return the highest weight element for ``index_set`` above this one, and the `e_i` that lead to it.

        The nodes are listed in the order in which their `e_i` apply. The answer is that of Sage's generic
        method, but any height is allowed.

        INPUT:

        - ``index_set`` -- a collection of nodes (default: all)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2')((0, 2, 1)).to_highest_weight()
            [(0, 0, 0), [2, 2, 1, 2, 1]]
        """
        if index_set is None:
            require_room_for_path(self.height())
        return self._to_end_of_strings(type(self).e, index_set)

    def to_lowest_weight(self, index_set: Nodes | None = None) -> list[Self | list[Node]]:
        r"""
        Return the lowest weight element for ``index_set`` below this one, and the `f_i` that lead to it.

        `B(\infty)` has none, unless ``index_set`` is empty. In affine type `B(\lambda)` has one only if
        ``index_set`` leaves a node out, or `\lambda` has level 0.

        INPUT:

        - ``index_set`` -- a collection of nodes (default: all)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').highest_weight_crystal((1, 1))((1, 0, 0)).to_lowest_weight()
            [(1, 1, 1), [2, 2, 1]]
        """
        self.parent()._require_lowest_weight(self._nodes(index_set))
        return self._to_end_of_strings(type(self).f, index_set)

    @gathers_numbers
    def polyhedral_coordinates(self, sequence: Nodes | None = None) -> tuple[Integer, ...]:
        r"""
        Return the coordinates in the polyhedral realization [NZ1997]_, without trailing zeros.

        Let `i_1, i_2, \ldots` be the sequence, repeated. The first coordinate is `\varepsilon_{i_1}^*`. Then
        `e_{i_1}^*` is applied that often, the second coordinate is `\varepsilon_{i_2}^*` of the result, and
        so on. The time does not depend on the height.

        INPUT:

        - ``sequence`` -- a sequence that holds every node at least once (default: the index set)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: b = LusztigDataCrystal('B2')((1, 0, 10^20, 2))
            sage: b.polyhedral_coordinates((2, 1))
            (2, 100000000000000000000, 200000000000000000000, 1)
        """
        engine = self._factory.engine
        return coordinates_of(engine, self._state, read_period(engine.data, sequence))
