r"""
The crystals `B(\lambda)`

`B(\lambda)` consists of the `b \in B(\infty)` with
`\varepsilon_i^*(b) \le \langle \alpha_i^\vee, \lambda \rangle` for all `i`. The operators are those of
`B(\infty)`, the weight is shifted by `\lambda`, and `f_i` stops when `\varphi_i` reaches 0.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from sage.categories.classical_crystals import ClassicalCrystals
from sage.rings.integer import Integer

from ._base.highest_weight import BLambda, ElementOfBLambda
from ._core.characters.formulas import dominant_multiplicities
from ._core.characters.products import levi_branching
from ._core.limits import suppress_unless_too_large
from ._core.subsets.highest_weight import HighestWeightSet
from ._core.subsets.q_analogues import q_multiplicity
from ._draw.pieces import type_and_word_text
from ._input.multiplicities import Multiplicities
from ._input.nodes import gathers_numbers, read_node_set
from ._linear.specialisation import read_q
from ._models.patterns import is_pattern, pattern_of
from ._sage.access import engine_of, highest_of
from ._sage.characters import character_limit
from ._sage.lattices import weight_in
from ._sage.polynomials import integer_polynomial
from ._sage.refusals import CrystalMisnomers
from ._sage.shortcuts import shortcut
from ._sage.stored import register, stored
from ._sage.types import Count, Nodes, Reduction, SageElement, SageWeight, WeightLike
from ._sage.unknown_highest import UniqueUnlessUnknown
from .element import LusztigDataElement
from .generic_methods import ClassicalCrystalMethods
from .parent import LusztigDataParent
from .quantum.module import HighestWeightModule
from .storage import restore

if TYPE_CHECKING:
    from typing_extensions import Self


class HighestWeightElement(LusztigDataElement, ElementOfBLambda):
    r"""
    An element of :class:`.HighestWeightCrystal`.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: b = LusztigDataCrystal('A2').highest_weight_crystal((1, 1))((1, 0, 0))
        sage: b.weight(), b.phi(2)
        ((1, 2, 0), 2)
    """

    f = shortcut("string_method")(ElementOfBLambda.f)

    def _subset(self) -> HighestWeightSet:
        return HighestWeightSet(self._factory.engine, highest_of(self.parent()))

    @gathers_numbers
    def lusztig_involution(self, index_set: Nodes | None = None) -> Self:
        r"""
        Return the image under the involution that turns this element's component upside down.

        The component is that for the nodes `J` in ``index_set``. The involution sends its highest element to
        its lowest, and turns `f_i` into `e_j`, where `\alpha_j = -w_0^J \alpha_i`. Together these involutions
        give the action of the cactus group [HKRW2020]_. The time does not depend on the height.

        INPUT:

        - ``index_set`` -- a collection of nodes (default: all)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').highest_weight_crystal((1, 1))((0, 0, 0)).lusztig_involution()
            (1, 1, 1)
            sage: v = LusztigDataCrystal('A3').highest_weight_crystal((1, 1, 1))((0, 1, 0, 0, 1, 1))
            sage: v.lusztig_involution([1, 2]), v.lusztig_involution([2]) == v.s(2)
            ((1, 1, 0, 1, 1, 1), True)
        """
        nodes = sorted(set(map(self._factory.engine.data.number, self._nodes(index_set))))
        return self._factory.wrap(self._subset().partial_involution(self._state, nodes))

    @gathers_numbers
    def gelfand_tsetlin_pattern(self, shape: Iterable[Count] | None = None) -> SageElement:
        r"""
        In type `A`, return this element as one of Sage's Gelfand–Tsetlin patterns.

        It is the pattern of the element's :meth:`~.InfinityElement.tableau`, found in a time that does not
        grow with the entries. Calling the crystal on it gives the element back. For other labels, the nodes
        are taken along the diagram as for :meth:`~.InfinityElement.multisegment`.

        INPUT:

        - ``shape`` -- the top row, which must have the highest weight; by default its last entry is 0

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: V = LusztigDataCrystal('A3').highest_weight_crystal((1, 1, 1))
            sage: V((1, 1, 0, 0, 1, 1)).gelfand_tsetlin_pattern()
            [[3, 2, 1, 0], [3, 1, 0], [2, 1], [1]]
            sage: V(_).gelfand_tsetlin_pattern(shape=[2, 1, 0, -1])
            [[2, 1, 0, -1], [2, 0, -1], [1, 0], [0]]
        """
        return pattern_of(self.parent(), self._state, shape)


class HighestWeightCrystal(
    CrystalMisnomers, UniqueUnlessUnknown, BLambda, LusztigDataParent, ClassicalCrystalMethods
):
    r"""
    The crystal `B(\lambda)`, as returned by :meth:`.LusztigDataCrystal.highest_weight_crystal`.

    It is one of Sage's classical crystals. It contains the elements of `B(\infty)` that have its data,
    and its methods take those as its own. In type `A` it also contains the Gelfand–Tsetlin patterns of its
    highest weight. Iteration keeps no list of the elements.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: B = LusztigDataCrystal('G2')
        sage: V = B.highest_weight_crystal((1, 0)); V
        Crystal of Lusztig data of highest weight Lambda[1] and type ['G', 2] for the word (1, 2, 1, 2, 1, 2)
        sage: V.character()
        G2(1,0,-1)
        sage: B((1, 0, 0, 0, 0, 0)) in V, B((2, 0, 0, 0, 0, 0)) in V
        (True, False)
        sage: V((2, 0, 0, 0, 0, 0))
        Traceback (most recent call last):
        ...
        ValueError: the element is not in this highest weight crystal: its epsilon_star(1) exceeds 1
    """

    Element = HighestWeightElement

    def __init__(self, ambient: LusztigDataParent, highest: tuple[int, ...]) -> None:
        self._defined_by(ambient, highest)
        self._ambient = ambient
        self._subset = HighestWeightSet(engine_of(ambient), highest)
        super().__init__(ambient.convex_order(), highest, ClassicalCrystals())

    def __reduce__(self) -> Reduction:
        return restore, stored("highest weight crystal", self._ambient, self._highest)

    def _repr_(self) -> str:
        weight = self.highest_weight()
        return f"Crystal of Lusztig data of highest weight {weight} and {type_and_word_text(self)}"

    def __iter__(self) -> Iterator[HighestWeightElement]:
        return map(self._factory.wrap, self._subset)

    def _backwards(self) -> Iterator[HighestWeightElement]:
        return map(self._factory.wrap, self._subset.walk_backwards(None))

    def __contains__(self, x: SageElement) -> bool:
        if super().__contains__(x):
            return True
        if is_pattern(x):
            with suppress_unless_too_large(TypeError, ValueError):
                return self._state_of(x) is not None
        return False

    def highest_weight(self) -> SageWeight:
        r"""
        Return `\lambda`, in the weight lattice.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').highest_weight_crystal((2, 1)).highest_weight()
            2*Lambda[1] + Lambda[2]
        """
        lattice = self._cartan_type.root_system().weight_lattice()
        return weight_in(lattice, self._engine.data, self._highest)

    def cardinality(self) -> Integer:
        r"""
        Return the number of elements, by Weyl's dimension formula.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('E8').highest_weight_crystal([1] * 8).cardinality() == 2^120
            True
        """
        return Integer(self._subset.dimension())

    def module(self, q: SageElement = None) -> HighestWeightModule:
        r"""
        Return the module `V(\lambda)`, whose canonical basis this crystal indexes.

        INPUT:

        - ``q`` -- as for :meth:`~.LusztigDataCrystal.quantum_group`; 1 gives the Weyl module of the Lie
          algebra over the integers, and ``GF(p)(1)`` that in characteristic `p`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('F4').highest_weight_crystal((0, 0, 0, 1)).module(q=1).E_matrix(3)
            26 x 26 sparse matrix over Integer Ring (use the '.str()' method to see the entries)
        """
        return HighestWeightModule(self, read_q(q))

    def random_element(self) -> HighestWeightElement:
        r"""
        Return a random element. The choice follows ``set_random_seed``.

        It is uniform in the types `A` to `D`, and among at most 10,000 elements. In the exceptional types it
        is otherwise the end of a Markov chain whose limit is uniform. See :ref:`the manual's section on
        random elements <random-elements>`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: V = LusztigDataCrystal('F4').highest_weight_crystal((1, 0, 10^6, 3))
            sage: V.random_element() in V
            True
        """
        return self._random(self._subset, self._engine.word.letters)

    def dominant_weight_multiplicities(self) -> dict[SageWeight, Integer]:
        r"""
        Return the multiplicity of each dominant weight, by Freudenthal's formula as in [MP1982]_.

        The keys lie in the weight lattice.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: V = LusztigDataCrystal('B3').highest_weight_crystal((1, 0, 1))
            sage: sorted(V.dominant_weight_multiplicities().items(), key=str)
            [(Lambda[1] + Lambda[3], 1), (Lambda[3], 3)]
        """
        found = dominant_multiplicities(self._engine.data, self._highest, character_limit(self))
        return Multiplicities(self._cartan_type, found)

    @gathers_numbers
    def weight_multiplicity(
        self, mu: WeightLike | None = None, *, content: WeightLike | None = None
    ) -> Integer:
        r"""
        Return the dimension of the weight space of ``mu`` in `V(\lambda)`.

        INPUT:

        - ``mu`` -- a :ref:`weight <weights>`
        - ``content`` -- in the place of ``mu``, the highest weight minus that weight, as coefficients of
          the simple roots

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('F4').highest_weight_crystal((1, 0, 0, 1)).weight_multiplicity([0] * 4)
            21
        """
        return self.weight_space(mu, content=content).cardinality()

    @gathers_numbers
    def q_weight_multiplicity(
        self, mu: WeightLike | None = None, *, content: WeightLike | None = None
    ) -> SageElement:
        r"""
        Return Lusztig's `q`-analogue `\sum_w (-1)^w P_q(w(\lambda + \rho) - \mu - \rho)`.

        Here `P_q` is :meth:`~.WeightSpace.q_cardinality`. In type `A` this is the Kostka–Foulkes polynomial.
        Unless `\mu` is dominant, it may have negative coefficients.

        INPUT:

        - ``mu`` -- a :ref:`weight <weights>`
        - ``content`` -- in the place of ``mu``, the highest weight minus that weight, as coefficients of
          the simple roots

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('F4').highest_weight_crystal((1, 0, 0, 0)).q_weight_multiplicity(0)
            q^11 + q^7 + q^5 + q
        """
        below = self.weight_space(mu, content=content)._content
        if below is None:
            return integer_polynomial([])
        return integer_polynomial(
            q_multiplicity(self._engine.word, self._highest, below, character_limit(self))
        )

    @gathers_numbers
    def levi_multiplicities(self, nodes: Nodes) -> dict[SageWeight, Integer]:
        r"""
        Return how many elements of each weight the `e_i` for these ``nodes`` all kill.

        These are the multiplicities of the restriction to a Levi subalgebra. The keys lie in the weight
        lattice of the whole type. No element is listed.

        INPUT:

        - ``nodes`` -- the collection of the nodes of the Levi subalgebra

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: V = LusztigDataCrystal('G2').highest_weight_crystal((1, 0))
            sage: sorted(V.levi_multiplicities([1]).items(), key=str)
            [(2*Lambda[1] - Lambda[2], 1), (Lambda[1] - Lambda[2], 1), (Lambda[1], 1)]
        """
        data = self._engine.data
        labels = read_node_set(data, nodes)
        if labels is None:
            raise TypeError("give the nodes of the Levi subalgebra")
        numbers = sorted(set(map(data.number, labels)))
        return Multiplicities(
            self._cartan_type, levi_branching(data, self._highest, numbers, character_limit(self))
        )


register("highest weight crystal", lambda crystal, weight: crystal.highest_weight_crystal(weight))
