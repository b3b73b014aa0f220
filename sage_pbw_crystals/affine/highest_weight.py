r"""
The crystals `B(\lambda)` of an affine type

As in finite type, `B(\lambda)` consists of the `b \in B(\infty)` with
`\varepsilon_i^*(b) \le \langle \alpha_i^\vee, \lambda \rangle` for all `i`. A step needs no star, since
`f_i` applies exactly where `\varphi_i > 0`.
"""

from __future__ import annotations

from collections.abc import Sequence

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.categories.highest_weight_crystals import HighestWeightCrystals
from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.categories.regular_crystals import RegularCrystals
from sage.misc.prandom import randrange
from sage.rings.infinity import infinity
from sage.rings.integer import Integer

from .._base.highest_weight import BLambda, ElementOfBLambda
from .._base.regular import RegularMethods
from .._core.roots.cartan_data import Node
from .._core.subsets.demazure import least_word, size_in_any_type
from .._core.words.reduced_words import Letters
from .._input.affine_data import read_reduced_affine_word
from .._input.arguments import natural_number
from .._input.nodes import gathers_numbers
from .._sage.characters import character_limit
from .._sage.limits import require_room_to_list
from .._sage.shortcuts import shortcut
from .._sage.stored import register, stored
from .._sage.types import Count, Reduction, SageElement, SageWeight, WeightLike, WordLike
from ..storage import restore
from .element import AffineElement
from .parent import AffineParent
from .subsets import AffineDemazureCrystal


class AffineHighestWeightElement(AffineElement, ElementOfBLambda):
    r"""
    An element of :class:`.AffineHighestWeightCrystal`.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: v = LusztigDataCrystal(['A', 1, 1]).highest_weight_crystal((1, 0))[0].f(0).f(1)
        sage: v.weight(), v.f(1), v.f(1, 2)
        (Lambda[0] - delta, 2[α1] + [-α1+δ], None)
    """

    f = shortcut("string_method", is_affine=True)(ElementOfBLambda.f)


class AffineHighestWeightCrystal(BLambda, AffineParent, RegularMethods):
    r"""
    The crystal `B(\lambda)`, as returned by :meth:`.AffineLusztigDataCrystal.highest_weight_crystal`.

    It is infinite, unless `\lambda` has level 0. It contains the elements of `B(\infty)` that have its data.
    Calling it takes all that `B(\infty)` takes, but no element of a model of another highest weight. Models
    are compared without the multiple of `\delta` in `\lambda`, which some of them do not have.

    Iteration goes by height. The elements of one height are lowered in turn, at each node in turn, and each
    result is listed when it is first met.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: V = LusztigDataCrystal(['A', 1, 1]).highest_weight_crystal((1, 1)); V
        Crystal of Lusztig data of highest weight Lambda[0] + Lambda[1] and type ['A', 1, 1] for the period
        (1, 0)
        sage: V[:5]
        [0, [-α1+δ], [α1], [α1] + [-α1+δ], δ1(1)]
        sage: V.q_dimension(prec=7)
        1 + 2*q + 2*q^2 + 4*q^3 + 6*q^4 + 8*q^5 + 12*q^6 + O(q^7)
    """

    Element = AffineHighestWeightElement
    _ambient: AffineParent

    def __init__(self, ambient: AffineParent, highest: tuple[int, ...], null: int) -> None:
        self._ambient = ambient
        size = InfiniteEnumeratedSets() if any(highest) else FiniteEnumeratedSets()
        super().__init__(
            ambient.convex_order(), highest, null, HighestWeightCrystals() & RegularCrystals() & size
        )

    def __reduce__(self) -> Reduction:
        labelled = tuple(zip(self._engine.data.labels, self._highest))
        return restore, stored("affine B(lambda)", self._ambient, labelled, self._null)

    def _repr_(self) -> str:
        weight = self.highest_weight()
        return f"Crystal of Lusztig data of highest weight {weight} and {self._type_and_order_text()}"

    def _require_lowest_weight(self, nodes: Sequence[Node]) -> None:
        if not self.is_finite() and len(set(nodes)) == self._engine.data.rank:
            raise ValueError("in affine type B(lambda) is infinite, and has no lowest weight element")

    def _for_permuted_nodes(self, images: Sequence[int]) -> AffineHighestWeightCrystal:
        highest = tuple(self._highest[images.index(j)] for j in range(len(images)))
        return AffineHighestWeightCrystal(self._ambient, highest, self._null)

    def _demazure_size(self, letters: Letters, most: int) -> int:
        return size_in_any_type(self._engine.data, self._highest, letters, character_limit(self))

    def highest_weight(self) -> SageWeight:
        r"""
        Return `\lambda`, in the extended weight lattice.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal(['A', 1, 1])
            sage: P = B.weight_lattice_realization()
            sage: B.highest_weight_crystal(P.fundamental_weight(1) + 3*P.null_root()).highest_weight()
            Lambda[1] + 3*delta
        """
        return self.module_generators[0].weight()

    def cardinality(self) -> SageElement:
        r"""
        Return infinity, or 1 if the level is 0.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal(['A', 1, 1]).highest_weight_crystal(0).cardinality()
            1
        """
        return Integer(1) if self.is_finite() else infinity

    def random_element(self, height: Count | None = None) -> AffineHighestWeightElement:
        r"""
        Return a random element of exactly this height, each with the same chance.

        The choice follows ``set_random_seed``. The crystal is listed down to that height, which is refused
        past ``options.listing_limit``.

        INPUT:

        - ``height`` -- a non-negative integer; it may be left out if the level is 0

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal(['A', 2, 2]).highest_weight_crystal((1, 1)).random_element(12).height()
            12
        """
        if height is None and not self.is_finite():
            raise NotImplementedError("an infinite set has no uniform distribution: give a height")
        depth = 0 if height is None else natural_number(height, "the height")
        if depth and self.is_finite():
            raise ValueError("a crystal of level 0 has only one element, whose height is 0")
        require_room_to_list(self, self._size_to_depth(depth, self.index_set()))
        *above, size = self._level_sizes(depth + 1)
        return self.unrank(sum(above) + randrange(size))

    @gathers_numbers
    def weight_multiplicity(
        self, mu: WeightLike | None = None, *, content: WeightLike | None = None
    ) -> Integer:
        r"""
        Return the dimension of a weight space of `V(\lambda)`, by Freudenthal's formula.

        The arguments are those of :meth:`~.AffineLusztigDataCrystal.weight_space`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: V = LusztigDataCrystal(['A', 1, 1]).highest_weight_crystal((1, 0))
            sage: V.weight_multiplicity(content=(100, 100)) == Partitions(100).cardinality()
            True
        """
        return self.weight_space(mu, content=content).cardinality()

    @gathers_numbers
    def demazure_crystal(self, w: WordLike) -> AffineDemazureCrystal:
        r"""
        Return the Demazure crystal [Kas1993]_ of ``w``, which is a finite set.

        INPUT:

        - ``w`` -- an element of Sage's affine Weyl group, or a reduced word

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: V = LusztigDataCrystal(['A', 2, 1]).highest_weight_crystal((1, 0, 0))
            sage: V.demazure_crystal([0, 2, 1, 0]).cardinality()
            9
        """
        data = self._engine.data
        return AffineDemazureCrystal(self, least_word(data, read_reduced_affine_word(data, w)))


def _restored(ambient: AffineParent, labelled: tuple[tuple[Node, int], ...], null: int) -> AffineParent:
    return AffineHighestWeightCrystal(ambient, tuple(dict(labelled)[i] for i in ambient.index_set()), null)


register("affine B(lambda)", _restored)
