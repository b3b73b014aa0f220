r"""
What the parents `B(\infty)` and `B(\lambda)` share
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from sage.categories.crystals import Crystals
from sage.misc.lazy_attribute import lazy_attribute
from sage.structure.element import Element
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from . import _axioms
from ._conversions import state_of_element
from ._core.arguments import natural_number, natural_numbers
from ._core.engine import State
from ._core.words import Letters, Word
from ._plotting import plot_layers
from ._weights import combination, content_below, read_root, weight_in
from .convex_order import ConvexOrder, _letters
from .display import _Options
from .isomorphism import CrystalIsomorphism, _isomorphism
from .speed import _element_factory
from .weight_space import WeightSpace

_LONGEST_SHOWN_WORD = 40


class LusztigDataParent(UniqueRepresentation, Parent):
    r"""
    A crystal whose elements are Lusztig data for one reduced word of `w_0`.

    Calling it makes an element from any of these:

    - a datum, for the crystal's word or, as a second argument, for another;
    - a Kostant partition ``{root: multiplicity}``, with Sage's roots or tuples of coefficients;
    - an element of another model of the same crystal.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: B = LusztigDataCrystal('B2')
        sage: B((5, 2, 1, 7), (2, 1, 2, 1))
        (3, 5, 2, 1)
        sage: B({(1, 2): 4, (0, 1): 1})
        (0, 0, 4, 1)
        sage: B(crystals.infinity.Tableaux('B2').highest_weight_vector().f_string([1, 2, 2]))
        (0, 0, 1, 0)
    """

    options = _Options

    def __init__(self, order: ConvexOrder, highest: Sequence[int], category: Any) -> None:
        self._order = order
        self._engine = order._engine
        self._cartan_type = order.cartan_type()
        self._highest = highest
        Parent.__init__(self, category=category)
        self._factory = _element_factory(self, self._engine)
        self.module_generators = (self._factory.wrap(self._engine.top),)

    @lazy_attribute
    def _top_weight(self) -> Any:
        space = self.weight_lattice_realization()
        if not any(self._highest):
            return space.zero()
        return weight_in(space, self._engine.data, self._highest)

    def _weight_at(self, content: Sequence[int]) -> Any:
        """The highest weight minus a combination of simple roots."""
        space = self.weight_lattice_realization()
        return self._top_weight - combination(space.simple_roots(), self._engine.data.labels, content, space)

    def _type_and_word(self) -> str:
        word = self.long_word()
        if len(word) > _LONGEST_SHOWN_WORD:
            return f"type {self._cartan_type} for the word {repr(word[:10])[:-1]}, ...) of length {len(word)}"
        return f"type {self._cartan_type} for the word {word}"

    def _element_constructor_(self, x: Any, word: Any = None) -> Any:
        return self._factory.wrap(self._state_of(x, word))

    def _state_of(self, x: Any, word: Any = None) -> State:
        engine = self._engine
        if isinstance(x, Element) and x.parent() in Crystals():
            if word is not None:
                raise TypeError("a word goes with a datum, not with an element of a crystal")
            return self._admitted(state_of_element(self, x))
        letters = None if word is None else _letters(engine.data, word)
        if isinstance(x, Mapping):
            own = engine.word if letters is None else Word(engine.data, letters)
            datum = [0] * len(own.roots)
            for root, multiplicity in x.items():
                datum[own.place[read_root(root, engine.data)]] += natural_number(
                    multiplicity, "a multiplicity"
                )
            x = datum
        entries = natural_numbers(x, len(engine.word.roots), "the Lusztig datum")
        return self._admitted(
            engine.layout.pack(entries) if letters is None else engine.state_from(entries, letters)
        )

    def _admitted(self, state: State) -> State:
        """Return the state of an element of B(infinity), having checked that it lies in this crystal."""
        return state

    def _checked_letters(self, word: Any) -> Letters:
        data = self._engine.data
        return self._engine.word.letters if word is None else Word(data, _letters(data, word)).letters

    def __contains__(self, x: object) -> bool:
        return isinstance(x, Element) and x.parent() is self

    def long_word(self) -> tuple[Any, ...]:
        r"""
        Return the reduced word of `w_0` that the data refer to.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A3').long_word()
            (1, 2, 3, 1, 2, 1)
        """
        return self._order.word()

    def default_long_word(self) -> list[Any]:
        r"""
        Return :meth:`long_word` as a list, as Sage's PBW crystal does.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').default_long_word()
            [1, 2, 1]
        """
        return list(self.long_word())

    def convex_order(self) -> ConvexOrder:
        r"""
        Return the order of the roots in a datum.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A3').convex_order()
            Convex order of type ['A', 3]: 1 < 12 < 123 < 2 < 23 < 3
        """
        return self._order

    def from_string_parameters(self, a: Any, word: Any = None) -> Any:
        r"""
        Return the element whose string parameters for ``word`` are ``a``.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('A2')
            sage: B.from_string_parameters([3, 2, 0], (2, 1, 2))
            (0, 2, 1)
            sage: B.from_string_parameters([0, 0, 1])
            Traceback (most recent call last):
            ...
            ValueError: no element has these string parameters: they leave the string cone at position 0
            (counting from 0)
        """
        letters = self._checked_letters(word)
        parameters = natural_numbers(a, len(letters), "the list of string parameters")
        return self._factory.wrap(self._admitted(self._engine.from_string_parameters(parameters, letters)))

    def isomorphism(self, other: Any) -> CrystalIsomorphism:
        r"""
        Return the isomorphism to another model of the same crystal.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('A2')
            sage: psi = B.isomorphism(crystals.infinity.Tableaux('A2'))
            sage: t = psi(B((0, 2, 1))); t
            [[1, 1, 1, 3, 3], [2, 3]]
            sage: psi.inverse()(t)
            (0, 2, 1)
        """
        return _isomorphism(self, other)

    def weight_space(self, mu: Any) -> WeightSpace:
        r"""
        Return the set of elements of weight ``mu``.

        INPUT:

        - ``mu`` -- an element of any of Sage's root or weight lattices or spaces of this type, or its
          coefficients in the fundamental weights; only its pairings with the coroots count

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('A2')
            sage: alpha = RootSystem('A2').root_lattice().simple_roots()
            sage: B.weight_space(-2*alpha[1] - 2*alpha[2]).list()
            [(2, 0, 2), (1, 1, 1), (0, 2, 0)]
            sage: B.weight_space(alpha[1]).list()
            []
            sage: B.highest_weight_crystal((1, 1)).weight_space((0, 0)).list()
            [(0, 1, 0), (1, 0, 1)]
        """
        return WeightSpace(self, content_below(self._highest, mu, self._engine.data))

    def tensor(self, *crystals: Any, **options: Any) -> Any:
        r"""
        Return the tensor product with ``crystals``, whichever lattices they keep their weights in.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B, E = LusztigDataCrystal('A2'), crystals.elementary.B('A2', 1)
            sage: B.tensor(E)(B((0, 2, 1)), E(4)).phi(1)
            3
        """
        from ._tensor import with_any_lattices

        return with_any_lattices(super().tensor(*crystals, **options))

    def plot(self, depth: Any = None, **options: Any) -> Any:
        r"""
        Plot the crystal graph down to ``depth``, in layers, with a colour for each node.

        Labels follow the display option, except that Kostant partitions stand in for data with more than
        ten entries. At most 1,000 elements are drawn. The ``options`` go to ``show``.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').plot(depth=3)
            Graphics object consisting of 31 graphics primitives
        """
        if depth is None and not self.is_finite():
            raise ValueError("B(infinity) is infinite, so a plot needs a depth")
        return plot_layers(self, None if depth is None else natural_number(depth, "the depth"), options)

    def _test_crystal_axioms(self, **options: Any) -> None:
        _axioms.check_crystal_axioms(self, self._tester(**options))

    def _test_algorithms_agree(self, **options: Any) -> None:
        _axioms.check_algorithms_agree(self, self._tester(**options))
