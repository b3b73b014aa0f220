r"""
The elements of one weight
"""

from __future__ import annotations

from collections.abc import Iterator

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.categories.sets_cat import EmptySetError
from sage.misc.prandom import randrange
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ
from sage.structure.parent import Parent
from sage.structure.unique_representation import CachedRepresentation

from ._core.subsets.highest_weight import HighestWeightSet, WeightData
from ._core.subsets.partitions import KostantPartitions
from ._core.words.reduced_words import Datum
from ._draw.notebook import BriefDisplay
from ._sage.access import (
    CrystalHolder,
    engine_of,
    factory_of,
    highest_of,
    is_b_infinity,
    state_of_member,
    weights_of,
)
from ._sage.characters import character_limit
from ._sage.lattices import weight_in
from ._sage.limits import require_room_to_list
from ._sage.polynomials import integer_polynomial
from ._sage.stored import register, stored
from ._sage.types import Reduction, SageElement
from .element import LusztigDataElement
from .errors import TooLarge
from .generic_methods import SubsetMethods
from .storage import restore


def _data_of(crystal: CrystalHolder, content: tuple[int, ...]) -> KostantPartitions | WeightData:
    if not is_b_infinity(crystal):
        return WeightData(
            HighestWeightSet(engine_of(crystal), highest_of(crystal)),
            content,
            lambda: character_limit(crystal),
        )
    return KostantPartitions(engine_of(crystal).word, content, lambda: character_limit(crystal))


class WeightSpace(BriefDisplay, CachedRepresentation, SubsetMethods):
    r"""
    The elements of one weight, as returned by :meth:`.LusztigDataCrystal.weight_space`.

    They are listed lazily. In `B(\infty)` they are Kostant partitions, which are counted and drawn at random
    without being listed. In `B(\lambda)` they are counted by Freudenthal's formula, or by Kostant's.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: B = LusztigDataCrystal('B2')
        sage: S = B.weight_space(B((0, 0, 1, 0)).weight()); S
        Elements of weight -2*Lambda[2] = (-1, -1)
         in Crystal of Lusztig data of type ['B', 2] for the word (1, 2, 1, 2)
        sage: sorted(S)
        [(0, 0, 1, 0), (0, 1, 0, 1), (1, 0, 0, 2)]

    The set names its weight twice: in the fundamental weights, in which tuples are read, and as ``weight()``
    prints it::

        sage: B.weight_space((-3, -1))
        Empty set: no element has weight -3*Lambda[1] - Lambda[2] = (-7/2, -1/2) in Crystal of ...
    """

    def __init__(
        self,
        crystal: CrystalHolder,
        content: tuple[int, ...] | None,
        asked: tuple[tuple[int, int], ...] | None = None,
    ) -> None:
        # The content is the highest weight minus this one, in simple roots; None if it is no sum of those.
        # Then `asked` has the weight's coefficients as fractions. They serve the display only.
        self._crystal = crystal
        self._content = content
        self._asked = asked
        self._data = None if content is None else _data_of(crystal, content)
        Parent.__init__(self, facade=crystal, category=FiniteEnumeratedSets())

    def __reduce__(self) -> Reduction:
        return restore, stored(
            "weight space", self._crystal, self._content, *([self._asked] if self._asked else [])
        )

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, WeightSpace):
            return NotImplemented
        return self._crystal is other._crystal and self._content == other._content

    def __hash__(self) -> int:
        return hash((self._crystal, self._content))

    def _repr_(self) -> str:
        crystal = self._crystal
        data = engine_of(self._crystal).data
        if self._content is not None:
            opening = "Elements of"
            weight = [bound - data.pairing(i, self._content) for i, bound in enumerate(highest_of(crystal))]
            printed = weights_of(crystal).at(self._content)
        elif self._asked:
            opening = "Empty set: no element has"
            weight = [QQ(fraction) for fraction in self._asked]
            printed = weight_in(crystal.weight_lattice_realization(), data, weight)
        else:
            return f"Empty set of elements in {crystal}"
        fundamental = weight_in(crystal.cartan_type().root_system().weight_space(), data, weight)
        return f"{opening} weight {fundamental} = {printed} in {crystal}"

    def _element(self, datum: Datum) -> LusztigDataElement:
        return factory_of(self._crystal).wrap(engine_of(self._crystal).layout.pack(datum))

    def __iter__(self) -> Iterator[LusztigDataElement]:
        return map(self._element, () if self._data is None else self._data)

    def __contains__(self, x: SageElement) -> bool:
        if x not in self._crystal:
            return False
        return tuple(engine_of(self._crystal).content(state_of_member(self._crystal, x))) == self._content

    def __bool__(self) -> bool:
        return bool(self._data)

    def cardinality(self) -> Integer:
        r"""
        Return the number of elements: in `B(\infty)`, the value of Kostant's partition function.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: theta = RootSystem('E6').root_lattice().highest_root()
            sage: LusztigDataCrystal('E6').weight_space(-theta).cardinality()
            622
        """
        return Integer(0 if self._data is None else self._data.count)

    def q_cardinality(self) -> SageElement:
        r"""
        In `B(\infty)`, return the sum of `q` to the number of parts: the `q`-analogue of Kostant's function.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('G2').weight_space(content=(3, 2)).q_cardinality()
            q^5 + q^4 + 2*q^3 + 2*q^2 + q
        """
        if not is_b_infinity(self._crystal):
            raise ValueError(
                "the number of parts depends on the word in B(lambda): see q_weight_multiplicity"
            )
        if not isinstance(self._data, KostantPartitions) or self._content is None:
            return integer_polynomial([])
        return integer_polynomial(self._data.by_parts([(self._content, 1)]))

    def _element_at(self, position: int) -> LusztigDataElement:
        if isinstance(self._data, KostantPartitions):
            return self._element(self._data.unrank(position))
        return super()._element_at(position)

    def _forwards(self) -> Iterator[LusztigDataElement]:
        if isinstance(self._data, WeightData):
            return map(self._element, self._data.search(self._require_short))
        return iter(self)

    def _require_short(self) -> None:
        require_room_to_list(self._crystal, self.cardinality())

    def _an_element_(self) -> LusztigDataElement:
        return (
            self._element(self._data.example())
            if self and isinstance(self._data, WeightData)
            else self.first()
        )

    def some_elements(self) -> Iterator[LusztigDataElement]:
        r"""
        Iterate over the first hundred elements, or over ``an_element()`` if they are too hard to find.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: list(LusztigDataCrystal('A2').weight_space(content=(1, 1)).some_elements())
            [(1, 0, 1), (0, 1, 0)]
        """
        try:
            return iter(list(self.iterator_range(0, 100)))
        except TooLarge:
            return iter([self.an_element()])

    def random_element(self) -> LusztigDataElement:
        r"""
        Return an element, each with the same probability. The choice follows ``set_random_seed``.

        In `B(\lambda)` this lists the set up to that element, and is refused past ``options.listing_limit``.
        ``an_element()`` answers at once at any size.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').weight_space((-100, -100)).random_element().weight()
            (-100, 0, 100)
        """
        if not self.cardinality():
            raise EmptySetError("there is no element of this weight")
        if isinstance(self._data, WeightData):
            self._require_short()
        return self.unrank(randrange(int(self.cardinality())))


register("weight space", WeightSpace)
