r"""
The elements of one weight
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.categories.sets_cat import EmptySetError
from sage.misc.prandom import randrange
from sage.rings.integer import Integer
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from ._core.arguments import natural_number
from ._core.exact import Datum
from .storage import _stored


class WeightSpace(UniqueRepresentation, Parent):
    r"""
    The elements of one weight, as returned by :meth:`.LusztigDataParent.weight_space`.

    They are listed lazily. In `B(\infty)` they are Kostant partitions, which are counted and drawn at random
    without being listed; in `B(\lambda)` that takes a pass through this one weight.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: B = LusztigDataCrystal('B2')
        sage: S = B.weight_space(B((0, 0, 1, 0)).weight()); S
        Elements of weight (-1, -1) in Crystal of Lusztig data of type ['B', 2] for the word (1, 2, 1, 2)
        sage: sorted(S)
        [(0, 0, 1, 0), (0, 1, 0, 1), (1, 0, 0, 2)]
    """

    def __init__(self, crystal: Any, content: tuple[int, ...] | None) -> None:
        # The content is the highest weight minus this one, in simple roots; None if it is no sum of those.
        self._crystal, self._content = crystal, content
        self._data = None if content is None else crystal._of_content(content)
        Parent.__init__(self, facade=crystal, category=FiniteEnumeratedSets())

    def __reduce__(self) -> tuple[Any, ...]:
        return _stored("weight space", self._crystal, self._content)

    def _repr_(self) -> str:
        crystal = self._crystal
        if self._content is None:
            return f"Empty set of elements in {crystal}"
        return f"Elements of weight {crystal._weight_at(self._content)} in {crystal}"

    def _element(self, datum: Datum) -> Any:
        return self._crystal._factory.wrap(self._crystal._engine.layout.pack(datum))

    def __iter__(self) -> Iterator[Any]:
        return map(self._element, () if self._data is None else self._data)

    def __contains__(self, x: Any) -> bool:
        return x in self._crystal and tuple(self._crystal._engine.content(x._state)) == self._content

    def _element_constructor_(self, x: Any, word: Any = None) -> Any:
        element = self._crystal(x, word)
        if element not in self:
            raise ValueError(f"{element} has another weight")
        return element

    def cardinality(self) -> Any:
        r"""
        Return the number of elements: in `B(\infty)`, the value of Kostant's partition function.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: theta = RootSystem('E6').root_lattice().highest_root()
            sage: LusztigDataCrystal('E6').weight_space(-theta).cardinality()
            622
        """
        return Integer(0 if self._data is None else self._data.count)

    def unrank(self, r: Any) -> Any:
        r"""
        Return the element at position ``r`` of the iteration.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').weight_space((-100, -100)).unrank(70)
            (30, 70, 30)
        """
        rank = natural_number(r, "the position")
        if self._data is None or rank >= self._data.count:
            raise ValueError(f"the position must be less than {self.cardinality()}, the number of elements")
        return self._element(self._data.unrank(rank))

    def random_element(self) -> Any:
        r"""
        Return an element, each with the same probability. The choice follows ``set_random_seed``.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').weight_space((-100, -100)).random_element().weight()
            (-100, 0, 100)
        """
        if not self.cardinality():
            raise EmptySetError("there is no element of this weight")
        return self.unrank(randrange(int(self.cardinality())))
