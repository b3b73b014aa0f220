r"""
Demazure crystals

For a reduced word `(i_1, \ldots, i_k)` of `w`, the Demazure crystal of `w` consists of the elements
`f_{i_1}^{a_1} \cdots f_{i_k}^{a_k} u`, where `u` is the highest weight vector. It depends on `w` alone.
"""

from __future__ import annotations

from collections.abc import Iterator

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.misc.cachefunc import cached_method
from sage.rings.infinity import infinity
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.parent import Parent

from ._base.demazure import DemazureMethods
from ._core.subsets import demazure
from ._core.subsets.highest_weight import HighestWeightSet
from ._core.words.reduced_words import Letters
from ._sage.access import CrystalHolder, engine_of, factory_of, highest_of, is_b_infinity, state_of_member
from ._sage.characters import character_limit, demazure_weights
from ._sage.types import SageElement
from ._sage.unknown_highest import UniqueUnlessUnknown
from .element import LusztigDataElement
from .generic_methods import SubsetMethods


class DemazureCrystal(DemazureMethods, UniqueUnlessUnknown, SubsetMethods):
    r"""
    A subset of `B(\infty)` or `B(\lambda)`, as returned by :meth:`~.LusztigDataCrystal.demazure_crystal`.

    An element belongs to it if raising it as far as possible along the word leads to the top. Iteration is
    lazy: in `B(\lambda)` it has the order of that crystal, and in `B(\infty)` it goes by height.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: B = LusztigDataCrystal('G2')
        sage: D = B.highest_weight_crystal((1, 0)).demazure_crystal([2, 1]); D
        Demazure crystal for the word (2, 1) in Crystal of Lusztig data of highest weight Lambda[1] ...
        sage: D.list()
        [(0, 0, 0, 0, 0, 0), (1, 0, 0, 0, 0, 0), (0, 0, 0, 0, 1, 0)]
        sage: u = B.highest_weight_vector()
        sage: u.f(1, 10^20).f(2) in B.demazure_crystal([2, 1]), u.f(2).f(1) in B.demazure_crystal([2, 1])
        (True, False)
    """

    _crystal: CrystalHolder

    def __init__(self, crystal: CrystalHolder, letters: Letters) -> None:
        self._defined_by(crystal, letters)
        self._crystal = crystal
        self._letters = letters
        self._set = demazure.DemazureSet(engine_of(crystal), letters)
        category = InfiniteEnumeratedSets() if letters and is_b_infinity(crystal) else FiniteEnumeratedSets()
        Parent.__init__(self, facade=crystal, category=category)

    def __contains__(self, x: SageElement) -> bool:
        return x in self._crystal and state_of_member(self._crystal, x) in self._set

    def __iter__(self) -> Iterator[LusztigDataElement]:
        wrap = factory_of(self._crystal).wrap
        if self.is_finite():
            return map(wrap, self._set.below(highest_of(self._crystal)))
        return map(wrap, self._set.by_height())

    def _size_within(self, most: int) -> int:
        crystal = self._crystal
        if not self.cardinality.is_in_cache():
            size = demazure.size(
                engine_of(crystal), highest_of(crystal), self._letters, character_limit(crystal), most
            )
            if size > most:
                return size
            self.cardinality.set_cache(Integer(size))
        return int(self.cardinality())

    def _has_at_most(self, most: int) -> bool:
        return demazure.has_at_most(engine_of(self._crystal), highest_of(self._crystal), self._letters, most)

    def _backwards(self) -> Iterator[LusztigDataElement] | None:
        wrap = factory_of(self._crystal).wrap
        return map(wrap, self._set.below_backwards(highest_of(self._crystal))) if self.is_finite() else None

    def random_element(self) -> LusztigDataElement:
        r"""
        Return a random element of a finite Demazure crystal. The choice follows ``set_random_seed``.

        Among at most 10,000 elements it is exactly uniform. Otherwise it is the end of a Markov chain whose
        limit is uniform, and for a word of more than 36 letters there is a warning. See
        :ref:`the manual's section on random elements <random-elements>`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: D = LusztigDataCrystal('B3').highest_weight_crystal([100] * 3).demazure_crystal('12321')
            sage: D.random_element() in D
            True
        """
        if not self.is_finite():
            raise NotImplementedError("an infinite set has no uniform distribution")
        subset = HighestWeightSet(engine_of(self._crystal), highest_of(self._crystal))
        return self._random(subset, self._letters)

    @cached_method
    def cardinality(self) -> Integer:
        r"""
        Return the number of elements, by Demazure's formula.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('E8')
            sage: B.highest_weight_crystal([1] * 8).demazure_crystal('13425431').cardinality()
            3205
            sage: B.demazure_crystal([1]).cardinality()
            +Infinity
        """
        if not self.is_finite():
            return infinity
        crystal = self._crystal
        return Integer(
            demazure.size(engine_of(crystal), highest_of(crystal), self._letters, character_limit(crystal))
        )

    def character(self) -> SageElement:
        r"""
        Return the sum of the elements' weights in the group algebra of the weights, by Demazure's formula.

        For its form, and how that compares with Sage's tableaux, see :ref:`the manual's section on characters
        <characters>`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: V = LusztigDataCrystal('B2').highest_weight_crystal((0, 1))
            sage: sorted(V.demazure_crystal([1, 2]).character(), key=str)
            [((-1/2, 1/2), 1), ((1/2, -1/2), 1), ((1/2, 1/2), 1)]
        """
        if not self.is_finite():
            raise ValueError(
                "a Demazure crystal of B(infinity) is infinite, so its character is no finite sum"
            )
        algebra = self._crystal.weight_lattice_realization().algebra(ZZ)
        return algebra.sum_of_terms(demazure_weights(self._crystal, self._letters), distinct=True)
