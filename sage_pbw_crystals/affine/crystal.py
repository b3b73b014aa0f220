r"""
The crystal `B(\infty)` of an affine type
"""

from __future__ import annotations

from random import Random

from sage.categories.highest_weight_crystals import HighestWeightCrystals
from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.misc.prandom import getrandbits

from .._checks import axioms
from .._core.affine.conversion import placed
from .._core.affine.sampling import random_parts
from .._core.limits import past_limit
from .._input.affine_weights import read_highest_weight
from .._input.arguments import natural_number
from .._input.cartan_types import affine_cartan_type
from .._input.nodes import gathers_numbers
from .._sage.limits import listing_limit
from .._sage.signatures import ParentCall
from .._sage.stored import register, stored
from .._sage.types import CartanTypeLike, Count, Reduction, SageOption, WeightLike, WordLike
from .._sage.unique import Unique
from ..storage import restore
from .convex_order import AffineConvexOrder
from .element import AffineInfinityElement
from .highest_weight import AffineHighestWeightCrystal
from .parent import AffineParent

_COST_OF_A_UNIT_OF_HEIGHT = 10  # in a random element, against listing_limit


def _order_of(cartan_type: CartanTypeLike, word: AffineConvexOrder | WordLike | None) -> AffineConvexOrder:
    if isinstance(word, AffineConvexOrder):
        return word._of_type(affine_cartan_type(cartan_type))
    return AffineConvexOrder(cartan_type, word)


class AffineLusztigDataCrystal(AffineParent):
    r"""
    The crystal `B(\infty)` on Lusztig data, for an affine type. ``LusztigDataCrystal`` returns it for those.

    INPUT:

    - ``cartan_type`` -- an affine Cartan type, which may be twisted, dual or relabelled
    - ``word`` -- an :class:`.AffineConvexOrder`, or the period of one (default: the default order)

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: B = LusztigDataCrystal(['A', 2, 1]); B
        Crystal of Lusztig data of type ['A', 2, 1] for the period (1, 2, 1, 0)
        sage: B.highest_weight_vector().f_string('112221000')
        δ1(2) + δ2(1)

    Calling the crystal makes an element from any of these:

    - a dictionary ``{root: multiplicity}`` or a list of real roots, where a root is one of Sage's or the
      tuple of its coefficients; the keyword ``imaginary`` may give a partition for each node but the special
      one;
    - the pair that :meth:`~.AffineElement.lusztig_datum` returns;
    - the text that an element prints as;
    - an element of another model of `B(\infty)`, or of a model of any `B(\lambda)` of this type.

    A datum is read for the crystal's order, unless another follows it. If a finite reduced word follows it,
    the datum may be the tuple of the multiplicities of that word's roots. ::

        sage: B({(0, 1, 0): 2, (3, 2, 3): 1}, imaginary={2: [3, 1]})
        2[α1] + δ2(3,1) + [-α1+3δ]
        sage: B('[α1] + [α2]', B.convex_order().reversed())
        [α1+α2]
        sage: B((2, 0, 5), '121')
        2[α1] + 5[α2]

    ``TestSuite`` checks the crystal axioms, the star structure, and that data read back::

        sage: TestSuite(B).run()
    """

    Element = AffineInfinityElement
    __call__ = ParentCall()

    @staticmethod
    def __classcall__(
        cls: type, cartan_type: CartanTypeLike, word: AffineConvexOrder | WordLike | None = None
    ) -> AffineLusztigDataCrystal:
        order = _order_of(cartan_type, word)
        return Unique.__classcall__(cls, order.cartan_type(), order)

    def __init__(self, cartan_type: CartanTypeLike, word: AffineConvexOrder | WordLike | None = None) -> None:
        order = _order_of(cartan_type, word)
        category = HighestWeightCrystals() & InfiniteEnumeratedSets()
        super().__init__(order, (0,) * order._data.rank, 0, category)

    def __reduce__(self) -> Reduction:
        subclass = type(self).__base__  # Sage puts a class with the category's methods on top
        if subclass is not AffineLusztigDataCrystal:
            return subclass, (self._cartan_type, self._order)
        return restore, stored("affine crystal", self._order)

    def _repr_(self) -> str:
        return f"Crystal of Lusztig data of {self._type_and_order_text()}"

    def _test_star_structure(self, **options: SageOption) -> None:
        axioms.check_star_structure(self, self._tester(**options))

    def _test_data(self, **options: SageOption) -> None:
        tester = self._tester(**options)
        for b in dict.fromkeys(b for b, _ in axioms.cases(self, tester)):
            tester.assertEqual(self(b.lusztig_datum()), b, f"the datum of {b} reads back")

    @gathers_numbers
    def highest_weight_crystal(self, la: WeightLike) -> AffineHighestWeightCrystal:
        r"""
        Return the crystal `B(\lambda)`, whose elements are shown as data for the order of this one.

        INPUT:

        - ``la`` -- a dominant integral weight: the coefficients of the fundamental weights at all nodes, from
          the node 0 on, or one of Sage's affine weights, whose multiple of `\delta` is kept

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal(['A', 2, 1]).highest_weight_crystal((1, 2, 1)).weight_multiplicity(
            ....:     content=(1, 1, 1))
            6
        """
        return AffineHighestWeightCrystal(self, *read_highest_weight(self._engine.data, la))

    def random_element(self, height: Count | None = None) -> AffineInfinityElement:
        r"""
        Return a random element of exactly this height, each with the same chance.

        The choice follows ``set_random_seed``.

        INPUT:

        - ``height`` -- a non-negative integer, up to a tenth of ``options.listing_limit``

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal(['E', 6, 2]).random_element(height=1000).height()
            1000
        """
        if height is None:
            raise NotImplementedError("an infinite set has no uniform distribution: give a height")
        total = natural_number(height, "the height")
        if _COST_OF_A_UNIT_OF_HEIGHT * total > listing_limit():
            what = f"the height is over {listing_limit() // _COST_OF_A_UNIT_OF_HEIGHT}"
            raise past_limit(what, "listing_limit", _COST_OF_A_UNIT_OF_HEIGHT * total)
        order = self._order._plain
        real, partitions = random_parts(order.data, total, Random(getrandbits(64)))
        return self._factory.wrap(self._engine.from_datum(placed(order, real.items(), partitions), order))


register("affine crystal", lambda order: AffineLusztigDataCrystal(order.cartan_type(), order))
