r"""
The crystal `B(\infty)`

A reduced word of `w_0` orders the positive roots, and gives a PBW basis whose monomials are the elements of
`B(\infty)`. The exponents of a monomial are its *Lusztig datum*; read as multiplicities of roots they are a
*Kostant partition*.
"""

from __future__ import annotations

from functools import cache
from random import Random

from sage.categories.highest_weight_crystals import HighestWeightCrystals
from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.misc.prandom import getrandbits
from sage.rings.integer import Integer

from ._checks import axioms
from ._core.characters.products import tensor_product
from ._core.progress import Progress
from ._core.sampling.heights import random_datum
from ._core.subsets.highest_weight import HighestWeightSet
from ._core.subsets.listing import bounded_elements
from ._core.subsets.summand import summand_multiplicity
from ._draw.pieces import type_and_word_text
from ._input.arguments import natural_number
from ._input.cartan_types import finite_or_affine_type, type_and_word
from ._input.multiplicities import Multiplicities
from ._input.nodes import gathers_numbers
from ._input.weights import read_dominant_weight, read_triple, total_size
from ._sage.access import engine_of
from ._sage.characters import character_limit
from ._sage.lattices import content_below
from ._sage.limits import require_room_to_list, room_to_list
from ._sage.signatures import ParentCall
from ._sage.stored import described, rebuilt, register, stored
from ._sage.types import (
    CartanTypeLike,
    Count,
    Reduction,
    SageCrystal,
    SageOption,
    SageWeight,
    WeightLike,
    WordLike,
)
from ._sage.unique import Unique
from .convex_order import ConvexOrder
from .degeneration import DegenerationMethods
from .formulas import FormulaMethods
from .highest_weight import HighestWeightCrystal
from .infinity_element import InfinityElement
from .parent import LusztigDataParent
from .polyhedra import PolyhedraMethods
from .proofs import ProofMethods
from .storage import restore
from .symmetries import SymmetryMethods

# So many elements are listed without counting them first, since the count can take longer than a short list.
_FEW_ELEMENTS = 200


class LusztigDataCrystal(
    LusztigDataParent, DegenerationMethods, FormulaMethods, PolyhedraMethods, ProofMethods, SymmetryMethods
):
    r"""
    The crystal `B(\infty)` on Lusztig data.

    INPUT:

    - ``cartan_type`` -- a finite crystallographic Cartan type, Cartan matrix or Dynkin diagram. For an
      affine one, the result is an :class:`.AffineLusztigDataCrystal`.
    - ``word`` -- a reduced word of `w_0`, or a ``ConvexOrder``. The default word has the bracketing
      rule at every node, except for one node of `F_4` and one of `E_8`. In type `A_3` it is 123121, and
      ``long_word()`` shows it for any type.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: B = LusztigDataCrystal('D4'); B
        Crystal of Lusztig data of type ['D', 4] for the word (1, 2, 3, 4, 2, 1, 2, 3, 4, 2, 3, 4)
        sage: B((2, 1, 4, 2, 1, 3, 3, 1, 2, 1, 2, 0)).f(4)
        (2, 1, 3, 2, 2, 3, 3, 1, 2, 1, 2, 0)

    Calling the crystal makes an element from any of these:

    - a datum, for the crystal's word or, as a second argument, for any reduced word, whose length it must
      have; if that word is shorter than those of `w_0`, the other entries are 0;
    - a Kostant partition, as ``{root: multiplicity}`` or as a list of roots, where a root is one of Sage's,
      a name such as ``'122'``, or a tuple of coefficients;
    - the text that an element prints as, in any display style;
    - an element of another model of the same crystal.

    A single root or a polynomial is refused: its coefficients are not read as a datum.

    ::

        sage: B = LusztigDataCrystal('B2')
        sage: B((5, 2, 1, 7), (2, 1, 2, 1))
        (3, 5, 2, 1)
        sage: B({'122': 4, '2': 1}), B([(1, 2), (0, 1), (0, 1)]), B('F[1]^(2) F[12]')
        ((0, 0, 4, 1), (0, 0, 1, 2), (2, 1, 0, 0))
        sage: B(crystals.infinity.Tableaux('B2').highest_weight_vector().f_string([1, 2, 2]))
        (0, 0, 1, 0)

    ``TestSuite`` checks the crystal axioms, the star structure, and that the two algorithms agree::

        sage: TestSuite(B).run()
    """

    Element = InfinityElement
    __call__ = ParentCall()

    @staticmethod
    def __classcall__(
        cls: type, cartan_type: CartanTypeLike, word: WordLike | None = None, *more: object
    ) -> SageCrystal:
        cartan_type, word = type_and_word(cartan_type, word, *more)
        checked = finite_or_affine_type(cartan_type)
        if cls is LusztigDataCrystal and checked.is_affine():
            from .affine.crystal import AffineLusztigDataCrystal  # it builds on the crystals of finite type

            return AffineLusztigDataCrystal(checked, word)
        order = ConvexOrder(checked, word)
        return Unique.__classcall__(cls, order.cartan_type(), order)

    def __init__(self, cartan_type: CartanTypeLike, word: WordLike | None = None) -> None:
        order = word if isinstance(word, ConvexOrder) else ConvexOrder(cartan_type, word)
        super().__init__(
            order, (0,) * engine_of(order).data.rank, HighestWeightCrystals() & InfiniteEnumeratedSets()
        )

    def __reduce__(self) -> Reduction:
        subclass = type(self).__base__  # Sage puts a class with the category's methods on top
        if subclass is not LusztigDataCrystal:
            return subclass, (self._cartan_type, self.long_word())
        return restore, stored("crystal", described(self._cartan_type), self.long_word())

    def _repr_(self) -> str:
        return f"Crystal of Lusztig data of {type_and_word_text(self)}"

    def _for_word(self, word: WordLike) -> LusztigDataCrystal:
        return LusztigDataCrystal(self._cartan_type, word)

    def _of_type(self, cartan_type: CartanTypeLike) -> LusztigDataCrystal:
        return LusztigDataCrystal(cartan_type)

    def _test_star_structure(self, **options: SageOption) -> None:
        axioms.check_star_structure(self, self._tester(**options))

    def random_element(self, height: Count | None = None) -> InfinityElement:
        r"""
        Return a random element of exactly this height. The choice follows ``set_random_seed``.

        Every element of that height is equally likely. There is one exception, from rank 18 on and for a
        range of large heights; see :ref:`the manual's section on random elements <random-elements>`.

        INPUT:

        - ``height`` -- a non-negative integer of any size

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('E8').random_element(height=10^20).height()
            100000000000000000000
        """
        if height is None:
            raise NotImplementedError("an infinite set has no uniform distribution: give a height")
        datum = random_datum(self._engine.word, natural_number(height, "the height"), Random(getrandbits(64)))
        return self._factory.wrap(self._engine.layout.pack(datum))

    @gathers_numbers
    def highest_weight_crystal(self, la: WeightLike) -> HighestWeightCrystal:
        r"""
        Return `B(\lambda)` on Lusztig data for the same word.

        INPUT:

        - ``la`` -- a dominant :ref:`weight <weights>`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').highest_weight_crystal((1, 0)).list()
            [(0, 0, 0), (1, 0, 0), (0, 1, 0)]
            sage: LusztigDataCrystal('A2').highest_weight_crystal(Partition([2, 1])).highest_weight()
            Lambda[1] + Lambda[2]
            sage: Lambda = RootSystem('E8').weight_lattice().fundamental_weights()
            sage: LusztigDataCrystal('E8').highest_weight_crystal(Lambda[1]).cardinality()
            3875
        """
        return HighestWeightCrystal(self, read_dominant_weight(la, self._cartan_type))

    def tensor_product_multiplicities(self, la: WeightLike, mu: WeightLike) -> dict[SageWeight, Integer]:
        r"""
        Return the multiplicity of each `V(\nu)` in `V(\lambda) \otimes V(\mu)`.

        Each `\nu` lies in the weight lattice. This is the formula of Brauer and Klimyk, or in type `A` the
        rule of Littlewood and Richardson. In the types `A` to `D`, a high rank alone does not make it slow.

        INPUT:

        - ``la``, ``mu`` -- dominant :ref:`weights <weights>`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: product = LusztigDataCrystal('A2').tensor_product_multiplicities((1, 1), (1, 1))
            sage: sorted(product.items(), key=str)
            [(0, 1), (2*Lambda[1] + 2*Lambda[2], 1), (3*Lambda[1], 1), (3*Lambda[2], 1),
             (Lambda[1] + Lambda[2], 2)]
        """
        first, second = (read_dominant_weight(weight, self._cartan_type) for weight in (la, mu))
        product = tensor_product(self._engine.data, first, second, character_limit(self))
        return Multiplicities(self._cartan_type, product, total_size(la, mu))

    def tensor_product_multiplicity(self, la: WeightLike, mu: WeightLike, nu: WeightLike) -> Integer:
        r"""
        Return the multiplicity of `V(\nu)` in `V(\lambda) \otimes V(\mu)`, without finding the others.

        INPUT:

        - ``la``, ``mu``, ``nu`` -- dominant :ref:`weights <weights>`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('G2').tensor_product_multiplicity((3, 2), (2, 3), (4, 1))
            15
        """
        left, right, product = read_triple(self._cartan_type, la, mu, nu)
        return Integer(summand_multiplicity(self._engine, left, right, product, character_limit(self)))

    def tensor_product_elements(
        self, la: WeightLike, mu: WeightLike, nu: WeightLike
    ) -> list[InfinityElement]:
        r"""
        Return the elements that count the multiplicity of `V(\nu)` in `V(\lambda) \otimes V(\mu)`.

        They are the `b` of weight `\nu - \lambda - \mu` with `\varepsilon_i(b) \le \lambda_i` and
        `\varepsilon_i^*(b) \le \mu_i` for all `i` [BZ2001]_.

        INPUT:

        - ``la``, ``mu``, ``nu`` -- dominant :ref:`weights <weights>`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').tensor_product_elements((1, 1), (1, 1), (1, 1))
            [(0, 1, 0), (1, 0, 1)]
        """
        data = self._engine.data
        left, right, product = read_triple(self._cartan_type, la, mu, nu)
        content = content_below([a + b for a, b in zip(left, right)], product, data)
        if content is None:
            return []
        # Star swaps the two bounds, so the search can run in the smaller crystal.
        small, large = sorted(
            (right, left), key=lambda weight: HighestWeightSet(self._engine, weight).dimension()
        )
        room = room_to_list(self)

        @cache
        def require_few() -> None:
            require_room_to_list(self, self.tensor_product_multiplicity(left, right, product))

        found = []
        states = bounded_elements(self._engine, content, small, large, require_few)
        for b in Progress("tensor product").counting(map(self._factory.wrap, states), "elements"):
            found.append(b if small is right else b.star())
            if len(found) > min(room, _FEW_ELEMENTS):
                require_few()
        return sorted(found)


register("crystal", lambda form, word: LusztigDataCrystal(rebuilt(form), word))
