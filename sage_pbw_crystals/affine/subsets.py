r"""
Weight spaces and Demazure crystals of affine type
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import islice

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.categories.sets_cat import EmptySetError
from sage.misc.cachefunc import cached_method
from sage.misc.prandom import randrange
from sage.rings.integer import Integer
from sage.structure.parent import Parent

from .._base.demazure import DemazureMethods
from .._core.affine.listing import by_height
from .._core.affine.weight_spaces import DataOfWeight, StatesOfWeight
from .._core.affine.weights import WeightSystem
from .._core.operators.exact import State
from .._core.roots.weights import Content
from .._core.subsets.demazure import size_in_any_type
from .._core.words.reduced_words import Letters
from .._draw.notebook import BriefDisplay
from .._sage.access import factory_of, highest_of, is_b_infinity, state_of, weights_of
from .._sage.characters import character_limit
from .._sage.limits import require_room_to_list
from .._sage.stored import register, stored
from .._sage.types import Reduction, SageCrystal, SageElement
from .._sage.unique import Unique
from ..errors import TooLarge
from ..generic_methods import SubsetMethods
from ..storage import restore
from .element import AffineElement

_SOME = 100  # elements


class AffineSubset(Unique, SubsetMethods):
    r"""
    A finite set of elements of an affine crystal.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: LusztigDataCrystal(['A', 1, 1]).weight_space(content=(1, 1))('δ1(1)')
        δ1(1)
    """

    def __init__(self, crystal: SageCrystal) -> None:
        self._crystal = crystal
        self._engine = factory_of(crystal).engine
        Parent.__init__(self, facade=crystal, category=FiniteEnumeratedSets())

    def random_element(self) -> AffineElement:
        r"""
        Return an element, each with the same probability. The choice follows ``set_random_seed``.

        In `B(\lambda)` this lists the set, and is refused past ``options.listing_limit``.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal(['A', 1, 1]).weight_space(content=(20, 20)).random_element().content()
            (20, 20)
        """
        if not self:
            raise EmptySetError("the set has no element")
        if is_b_infinity(self._crystal):
            return self.unrank(randrange(int(self.cardinality())))
        return self.tuple()[randrange(int(self.cardinality()))]


class AffineWeightSpace(BriefDisplay, AffineSubset):
    r"""
    The elements of one weight, as returned by :meth:`.AffineLusztigDataCrystal.weight_space`.

    They are counted without being listed, within ``options.character_limit``. In `B(\infty)` they are listed
    lazily, as data for the crystal's order. In `B(\lambda)` they are all found at once, within
    ``options.listing_limit``, and come in the order of ``<``. ``an_element()`` needs no listing.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: S = LusztigDataCrystal(['A', 1, 1]).weight_space(content=(1, 2)); S
        Elements of weight 2*Lambda[0] - 2*Lambda[1] - delta in Crystal of Lusztig data of type ['A', 1, 1]...
        sage: S.list()
        [2[α1] + [-α1+δ], [α1] + δ1(1), [α1+δ]]
    """

    def __init__(self, crystal: SageCrystal, content: Content | None) -> None:
        """The content is ``None`` if the weight does not differ from the highest one by roots."""
        super().__init__(crystal)
        self._content = content
        self._states: DataOfWeight | StatesOfWeight | None = None
        limit = partial(character_limit, crystal)
        if content is None or min(content) < 0:
            return
        if is_b_infinity(crystal):
            self._states = DataOfWeight(self._engine, crystal.convex_order()._plain, content, limit)
        else:
            system = WeightSystem(self._engine.data, highest_of(crystal))
            require_room = partial(require_room_to_list, crystal)
            self._states = StatesOfWeight(self._engine, system, content, limit, require_room)

    def __reduce__(self) -> Reduction:
        labelled = None if self._content is None else tuple(zip(self._engine.data.labels, self._content))
        return restore, stored("affine weight space", self._crystal, labelled)

    def _repr_(self) -> str:
        if self._content is None:
            return f"Empty set of elements in {self._crystal}"
        return f"Elements of weight {weights_of(self._crystal).at(self._content)} in {self._crystal}"

    def __iter__(self) -> Iterator[AffineElement]:
        return map(factory_of(self._crystal).wrap, self._states or ())

    def __contains__(self, x: SageElement) -> bool:
        return x in self._crystal and tuple(self._engine.content(state_of(x))) == self._content

    def __bool__(self) -> bool:
        return bool(self._states)

    @cached_method
    def cardinality(self) -> Integer:
        r"""
        Return the number of elements: by Kostant's partition function, or in `B(\lambda)` by Freudenthal's
        formula.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal(['D', 3, 2]).weight_space(content=(2, 2, 2)).cardinality()
            24
        """
        return Integer(self._states.count() if self._states else 0)

    def _element_at(self, position: int) -> AffineElement:
        if isinstance(self._states, DataOfWeight):
            return factory_of(self._crystal).wrap(self._states.unrank(position))
        return self.tuple()[position]

    def _an_element_(self) -> AffineElement:
        return factory_of(self._crystal).wrap(self._states.example()) if self._states else self.first()

    def some_elements(self) -> Iterator[AffineElement]:
        r"""
        Iterate over the first hundred elements, or over ``an_element()`` if they are too hard to find.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: list(LusztigDataCrystal(['A', 1, 1]).weight_space(content=(1, 1)).some_elements())
            [[α1] + [-α1+δ], δ1(1)]
        """
        try:
            return iter(list(islice(self, _SOME)))
        except TooLarge:
            return iter([self.an_element()])


class AffineDemazureCrystal(DemazureMethods, AffineSubset):
    r"""
    A finite subset of an affine `B(\lambda)`, as returned by
    :meth:`~.AffineHighestWeightCrystal.demazure_crystal`.

    An element belongs to it if raising it as far as possible along the word leads to the top. Iteration is
    lazy, and goes by height.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: LusztigDataCrystal(['A', 1, 1]).highest_weight_crystal((1, 0)).demazure_crystal('10').list()
        [0, [-α1+δ], [α1] + [-α1+δ], 2[α1] + [-α1+δ]]
    """

    def __init__(self, crystal: SageCrystal, letters: Letters) -> None:
        super().__init__(crystal)
        self._letters = letters

    def _holds(self, state: State) -> bool:
        engine = self._engine
        return sum(engine.string_parameters(state, self._letters)) == sum(engine.content(state))

    def __contains__(self, x: SageElement) -> bool:
        return x in self._crystal and self._holds(state_of(x))

    def __iter__(self) -> Iterator[AffineElement]:
        return map(
            factory_of(self._crystal).wrap, by_height(self._engine, highest_of(self._crystal), self._holds)
        )

    @cached_method
    def cardinality(self) -> Integer:
        r"""
        Return the number of elements, by Demazure's formula, within ``options.character_limit``.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: V = LusztigDataCrystal(['A', 1, 1]).highest_weight_crystal((1, 0))
            sage: V.demazure_crystal('10' * 50).cardinality() == 2^100
            True
        """
        limit = character_limit(self._crystal)
        return Integer(size_in_any_type(self._engine.data, highest_of(self._crystal), self._letters, limit))


def _restored(
    crystal: SageCrystal, labelled: tuple[tuple[SageElement, int], ...] | None
) -> AffineWeightSpace:
    if labelled is None:
        return AffineWeightSpace(crystal, None)
    return crystal.weight_space(content=[dict(labelled)[i] for i in crystal.index_set()])


register("affine weight space", _restored)
