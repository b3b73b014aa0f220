"""The methods that every element of ours has: equality, order, and the ends of its strings."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from sage.structure.element import Element
from sage.structure.richcmp import op_EQ, richcmp

from .._core.progress import Progress
from .._core.roots.cartan_data import CartanData, Node
from .._core.stand_ins import is_stand_in
from .._draw.notebook import BriefDisplay
from .._input.nodes import read_node_set
from .._sage.access import AnyCrystal, StateHolder, factory_of, read_state
from .._sage.limits import path_too_long, room_for_path
from .._sage.refusals import WithoutScalars
from .._sage.types import Nodes, SageElement

if TYPE_CHECKING:
    from typing_extensions import Self


class StateElement(BriefDisplay, WithoutScalars, StateHolder):
    """An element that is held as a state of an engine. A subclass has the operators ``e`` and ``f``."""

    def __init__(self, parent: AnyCrystal, datum: object) -> None:
        super().__init__(parent)
        self._state = read_state(parent, datum)
        self._factory = factory_of(parent)
        self._hash = None

    def __copy__(self) -> StateElement:
        return self

    def __hash__(self) -> int:
        if self._hash is None:
            self._hash = self._factory.engine.layout.digest(self._state)
        return self._hash

    def __eq__(self, other: SageElement) -> bool:
        if issubclass(type(other), StateHolder):  # isinstance would end a proof that passed a stand-in
            # Within a proof, two crystals with an unknown highest weight can be equal.
            is_same_crystal = self._factory is other._factory or self.parent() == other.parent()
            return is_same_crystal and bool(self._richcmp_(other, op_EQ))
        if is_stand_in(other):
            return False
        # Given a turn, Sage would try coercions, on which some of its crystals recurse without end,
        # and NumPy would answer with an array.
        return False if isinstance(other, Element) or hasattr(other, "__array_ufunc__") else NotImplemented

    def __ne__(self, other: object) -> bool:
        equal = self.__eq__(other)
        return equal if equal is NotImplemented else not equal

    def _richcmp_(self, other: StateElement, op: int) -> bool:
        if op == op_EQ:
            return self._state == other._state
        return richcmp(self._integers(), other._integers(), op)

    def _cache_key(self) -> tuple[object, ...]:
        """Return what Sage's caches take in the place of an element without a hash, as in a proof."""
        return self.parent(), self._integers()

    def _integers(self) -> tuple[int, ...]:
        """Return the integers that this element is held as: its datum, or in affine type its string."""
        return self._factory.engine.layout.unpack(self._state)

    def _cartan_data(self) -> CartanData:
        """Return the Cartan matrix of the nodes whose operators act on this element."""
        raise NotImplementedError

    def _nodes(self, index_set: Nodes | None) -> tuple[Node, ...]:
        data = self._cartan_data()
        nodes = read_node_set(data, index_set)
        return data.labels if nodes is None else nodes

    def is_highest_weight(self, index_set: Nodes | None = None) -> bool:
        r"""
        Return whether no `e_i` applies, for the nodes in ``index_set``.

        INPUT:

        - ``index_set`` -- a collection of nodes (default: all)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: b = LusztigDataCrystal('A2')((0, 2, 1))
            sage: b.is_highest_weight(), b.is_highest_weight([1])
            (False, True)
        """
        return all(self.e(i) is None for i in self._nodes(index_set))

    def is_lowest_weight(self, index_set: Nodes | None = None) -> bool:
        r"""
        Return whether no `f_i` applies, for the nodes in ``index_set``.

        INPUT:

        - ``index_set`` -- a collection of nodes (default: all)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').highest_weight_crystal((1, 1))((1, 1, 1)).is_lowest_weight()
            True
        """
        return all(self.f(i) is None for i in self._nodes(index_set))

    def _path_past_the_limit(self, steps: int) -> ValueError:
        """Return the error for a path from this element that has come to so many steps."""
        return path_too_long(steps, is_sure=False)

    def _to_end_of_strings(
        self, step: Callable[[Self, Node], Self | None], index_set: Nodes | None
    ) -> list[Self | list[Node]]:
        """Return the element at which ``step`` no longer applies for any of the nodes, and the path to it."""
        nodes = self._nodes(index_set)
        element = self
        path: list[Node] = []
        room = room_for_path()
        progress = Progress("path")
        while True:
            if len(path) % 1024 == 1023:
                progress.report(f"{len(path)} steps")
                if len(path) > room:
                    raise self._path_past_the_limit(len(path))
            for i in nodes:
                following = step(element, i)
                if following is not None:
                    element = following
                    path.append(i)
                    break
            else:
                return [element, path]
