r"""
Kirillov–Reshetikhin crystals on Lusztig data

If a symmetry of the affine diagram sends the node 0 to `r`, then `B^{r,s}` is the classical `B(s\Lambda_r)`
with one more operator. For a suitable word, `e_0` and `f_0` change a single entry of the Lusztig datum
[Kwo2011]_, [Jan2021]_.
"""

from __future__ import annotations

from collections.abc import Iterator

from sage.categories.crystals import Crystals
from sage.categories.loop_crystals import KirillovReshetikhinCrystals
from sage.rings.infinity import infinity
from sage.rings.integer import Integer
from sage.structure.element import Element
from sage.structure.parent import Parent

from .._base.sages_methods import COST_IN_A_GRAPH
from .._core.affine.nilradical import NilradicalCrystal, nodes_like_the_special_one
from .._core.operators.exact import State
from .._core.roots.cartan_data import Node
from .._draw.notebook import BriefDisplay
from .._input.arguments import natural_number
from .._input.cartan_types import affine_cartan_type
from .._models.level_zero import carried_classically, require_same_crystal
from .._sage.access import engine_of, highest_of, state_of
from .._sage.diagrams import affine_data
from .._sage.limits import require_room_to_list
from .._sage.refusals import WithoutMetaPost
from .._sage.shortcuts import element_factory
from .._sage.stored import described, rebuilt, register, stored
from .._sage.types import (
    CartanTypeLike,
    Count,
    Reduction,
    SageCartanType,
    SageCrystal,
    SageElement,
    SageGraph,
    SageOption,
    SageParent,
    SageWeight,
)
from .._sage.unique import Unique
from ..convex_order import ConvexOrder
from ..crystal import LusztigDataCrystal
from ..figures import FigureMethods
from ..highest_weight import HighestWeightCrystal
from ..listing import SetMethods
from ..storage import restore
from .kr_element import KRElement
from .kr_maps import KRBracketingRule, KRIsomorphism

_FOR_THE_REST = "Sage's crystals.KirillovReshetikhin has the other crystals"


def _read_node(cartan_type: SageCartanType, r: Node) -> Node:
    """Return the label of a node to which a symmetry of the diagram sends 0, or refuse any other."""
    data = affine_data(cartan_type)
    if data.labels != tuple(range(data.rank)) or data.special != 0:
        raise ValueError(
            f"Sage's Kirillov-Reshetikhin crystals need the nodes 0, ..., {data.rank - 1} with 0 as the "
            f"special one, and {cartan_type} has others"
        )
    nodes = data.labelled(nodes_like_the_special_one(data))
    if r not in nodes:
        working = f"those are {', '.join(map(str, nodes))}" if nodes else "it has none"
        raise ValueError(
            f"r must be a node to which a symmetry of the affine diagram sends 0, and not {r!r}: in type "
            f"{cartan_type} {working}; {_FOR_THE_REST}"
        )
    return data.labels[data.number(r)]


class LusztigDataKRCrystal(BriefDisplay, WithoutMetaPost, Unique, FigureMethods, SetMethods):
    r"""
    The Kirillov–Reshetikhin crystal `B^{r,s}`, on the Lusztig data of the nilradical of the node `r`.

    It is a member of Sage's category ``KirillovReshetikhinCrystals``. Whatever must list the crystal,
    iteration too, is refused past ``options.listing_limit``.

    INPUT:

    - ``cartan_type`` -- an affine Cartan type
    - ``r`` -- a node to which a symmetry of the affine diagram sends 0: any in `A_n^{(1)}`; 1 in `B_n^{(1)}`
      and `A_{2n-1}^{(2)}`; `n` in `C_n^{(1)}` and `D_{n+1}^{(2)}`; 1, `n - 1` or `n` in `D_n^{(1)}`; 1 or 6
      in `E_6^{(1)}`; and 7 in `E_7^{(1)}`
    - ``s`` -- a positive integer of any size

    Calling the crystal takes the entries at its :meth:`roots`, an element of another model of `B^{r,s}`, or
    anything else that the :meth:`classical_decomposition` takes.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataKRCrystal
        sage: K = LusztigDataKRCrystal(['A', 3, 1], 2, 2); K
        Kirillov-Reshetikhin crystal of Lusztig data of type ['A', 3, 1] with (r,s)=(2,2)
        sage: K((1, 0, 0, 1)).f(0)
        (1, 0, 0, 0)
        sage: K(crystals.KirillovReshetikhin(['A', 3, 1], 2, 2)(rows=[[1, 2], [2, 4]]))
        (0, 0, 0, 1)
        sage: TestSuite(K).run()
    """

    Element = KRElement

    @staticmethod
    def __classcall__(cls: type, cartan_type: CartanTypeLike, r: Node, s: Count) -> LusztigDataKRCrystal:
        checked = affine_cartan_type(cartan_type)
        width = natural_number(s, "s")
        if not width:
            raise ValueError("s must be at least 1")
        return Unique.__classcall__(cls, checked, _read_node(checked, r), width)

    def __init__(self, cartan_type: SageCartanType, r: Node, s: Count) -> None:
        self._cartan_type = cartan_type
        self._r = r
        self._s = int(s)
        classical = cartan_type.classical()
        nodes = classical.index_set()
        order = ConvexOrder.from_enumeration(classical, [r, *(i for i in nodes if i != r)])
        ambient = LusztigDataCrystal(classical, order)
        self._classical = ambient.highest_weight_crystal([self._s * (i == r) for i in nodes])
        engine = engine_of(self._classical)
        data = affine_data(cartan_type)
        self._plain = NilradicalCrystal(data, engine, data.number(r), self._s)
        Parent.__init__(self, category=KirillovReshetikhinCrystals())
        self._factory = element_factory(self, engine, highest_of(self._classical), KRElement)
        self.module_generators = (self._factory.wrap(engine.top),)

    def __reduce__(self) -> Reduction:
        return restore, stored("KR crystal", described(self._cartan_type), self._r, self._s)

    def _repr_(self) -> str:
        parameters = f"(r,s)=({self._r},{self.s()!s})"
        return f"Kirillov-Reshetikhin crystal of Lusztig data of type {self._cartan_type} with {parameters}"

    def _latex_name(self) -> str:
        return f"B^{{{self._r},{self.s()!s}}}"

    def _crystal_of_elements(self) -> HighestWeightCrystal:
        return self._classical

    def _retracted(self, v: SageElement) -> KRElement:
        return self._factory.wrap(state_of(v))

    def _state_of(self, x: SageElement) -> State:
        """Return the state of anything that the constructor takes."""
        if not isinstance(x, Element) or x.parent() not in Crystals():
            return state_of(self._classical(x, self._classical.long_word()[: self._plain.size]))
        if x.parent().cartan_type().is_finite():
            return state_of(self._classical(x))
        require_same_crystal(self, x.parent())
        return state_of(x if x.parent() is self else carried_classically(x, self))

    def _as_input(self, state: State) -> tuple[int, ...]:
        return self._factory.engine.layout.unpack(state)[: self._plain.size]

    def _element_constructor_(self, x: SageElement) -> KRElement:
        return self._factory.wrap(self._state_of(x))

    def __contains__(self, x: object) -> bool:
        return isinstance(x, Element) and x.parent() is self

    def __bool__(self) -> bool:
        return True

    def _an_element_(self) -> KRElement:
        return self.module_generators[0]

    def __iter__(self) -> Iterator[KRElement]:
        # Most methods of Sage's category go through all elements, so this one refusal serves them all.
        require_room_to_list(self._classical, self.cardinality())
        return self._forwards()

    def _forwards(self) -> Iterator[KRElement]:
        return map(self._factory.wrap, self._classical._subset)

    def _figure_elements(
        self, depth: Count | None, subset: SageOption, room: int
    ) -> tuple[list[KRElement], int]:
        lifts = None if subset is None or subset is self else (self(x).lift() for x in subset)
        elements, size = self._classical._figure_elements(depth, lifts, room)
        return list(map(self._retracted, elements)), size

    def r(self) -> Integer:
        r"""
        Return the node `r`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: LusztigDataKRCrystal(['D', 4, 1], 3, 2).r()
            3
        """
        return Integer(self._r)

    def s(self) -> Integer:
        r"""
        Return the width `s`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: LusztigDataKRCrystal(['D', 4, 1], 3, 2).s()
            2
        """
        return Integer(self._s)

    def roots(self) -> tuple[SageWeight, ...]:
        r"""
        Return the roots that involve `\alpha_r`, in the order of an element's entries.

        They lie in the classical root lattice. The last is the highest root, or in a twisted type the highest
        short root.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: LusztigDataKRCrystal(['D', 3, 2], 2, 1).roots()
            (alpha[2], alpha[1] + 2*alpha[2], alpha[1] + alpha[2])
        """
        return tuple(self._classical.convex_order().roots())[: self._plain.size]

    def classical_decomposition(self) -> HighestWeightCrystal:
        r"""
        Return the classical crystal `B(s\Lambda_r)`, for the word whose first roots are :meth:`roots`.

        That is the word of the enumeration which starts with `r`, and goes on with the other nodes in order.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: LusztigDataKRCrystal(['A', 3, 1], 2, 2).classical_decomposition().long_word()
            (2, 3, 1, 2, 3, 1)
        """
        return self._classical

    def cardinality(self) -> Integer:
        r"""
        Return the number of elements, by Weyl's dimension formula.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: LusztigDataKRCrystal(['E', 7, 1], 7, 3).cardinality()
            24320
        """
        return self._classical.cardinality()

    def random_element(self) -> KRElement:
        r"""
        Return a :meth:`~.HighestWeightCrystal.random_element` of the classical crystal, at any `s`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: K = LusztigDataKRCrystal(['D', 5, 1], 4, 10^20)
            sage: K.random_element() in K
            True
        """
        return self._retracted(self._classical.random_element())

    def classically_highest_weight_vectors(self) -> tuple[KRElement, ...]:
        r"""
        Return the one element that `e_1, \ldots, e_n` kill, in a tuple. It is the ``maximal_vector()``.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: LusztigDataKRCrystal(['C', 2, 1], 2, 10^20).classically_highest_weight_vectors()
            ((0, 0, 0),)
        """
        return self.module_generators

    def connected_components_generators(self) -> tuple[KRElement, ...]:
        r"""
        Return the ``maximal_vector()`` in a tuple, since the crystal is connected.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: LusztigDataKRCrystal(['C', 2, 1], 2, 10^20).is_connected()
            True
        """
        return self.module_generators

    def b_sharp(self) -> KRElement:
        r"""
        Return the element whose `\varphi` is a multiple of `\Lambda_0`, which is the classically lowest one.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: LusztigDataKRCrystal(['C', 2, 1], 2, 3).b_sharp().Phi()
            3*Lambda[0]
        """
        return self._retracted(self._classical.lowest_weight_vectors()[0])

    def R_matrix(self, K: SageCrystal) -> SageElement:
        r"""
        Return Sage's combinatorial `R`-matrix, from this crystal tensor ``K`` to the opposite product.

        Sage finds its values by a search in the tensor product, which must be within
        ``options.listing_limit``. The same holds for ``local_energy_function``.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: K, L = LusztigDataKRCrystal(['A', 2, 1], 1, 1), LusztigDataKRCrystal(['A', 2, 1], 1, 2)
            sage: R = K.R_matrix(L)
            sage: R(R.domain()(K((1, 0)), L((0, 1))))
            [(1, 1), (0, 0)]
        """
        require_room_to_list(self._classical, self.cardinality() * K.cardinality())
        return super().R_matrix(K)

    def digraph(self, subset: SageOption = None, index_set: SageOption = None) -> SageGraph:
        r"""
        Return the crystal graph on ``subset``, with the edges in ``index_set``. By default it has all.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: LusztigDataKRCrystal(['A', 2, 1], 1, 1).digraph().size()
            3
        """
        if subset is None:
            require_room_to_list(self._classical, self.cardinality(), COST_IN_A_GRAPH)
        return super().digraph(subset, index_set)

    def subcrystal(
        self,
        index_set: SageOption = None,
        generators: SageOption = None,
        max_depth: SageOption = float("inf"),
        *more: SageOption,
        **options: SageOption,
    ) -> SageParent:
        r"""
        Return Sage's ``subcrystal``. Without a ``max_depth``, this crystal must be small enough to list.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: LusztigDataKRCrystal(['A', 2, 1], 1, 10^20).subcrystal(max_depth=1).cardinality()
            3
        """
        if max_depth in (infinity, float("inf")):
            require_room_to_list(self._classical, self.cardinality())
        return super().subcrystal(index_set, generators, max_depth, *more, **options)

    def isomorphism(self, other: SageCrystal) -> KRIsomorphism:
        r"""
        Return the isomorphism to another model of `B^{r,s}`, such as Sage's crystal or its tableaux.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: K = LusztigDataKRCrystal(['A', 3, 1], 2, 2)
            sage: K.isomorphism(crystals.KirillovReshetikhin(['A', 3, 1], 2, 2))(K((0, 0, 0, 1)))
            [[1, 2], [2, 4]]
        """
        return KRIsomorphism.between(self, other)

    def bracketing_rule(self, i: Node) -> KRBracketingRule:
        r"""
        Return the rule of a node other than 0, with the runs of :meth:`roots` only.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: LusztigDataKRCrystal(['A', 3, 1], 2, 2).bracketing_rule(1)
            S_1:  )...)  (...(  )...)  (...(
                   c12    c2    c123    c23
            Cancel all pairs (). Then epsilon_1 counts the ) that remain.
            f_1 acts at the leftmost ( that remains:
              in c2: c2 -= 1, c12 += 1
              in c23: c23 -= 1, c123 += 1
              if there is none: f_1 gives None
            e_1 acts at the rightmost ) that remains:
              in c12: c12 -= 1, c2 += 1
              in c123: c123 -= 1, c23 += 1
              if there is none: e_1 gives None
        """
        if self._plain.data.number(i) == self._plain.data.special:
            raise ValueError(
                "the node 0 has no bracketing rule: e_0 adds 1 to the last entry, and f_0 subtracts 1"
            )
        return KRBracketingRule(self, i)


register("KR crystal", lambda form, r, s: LusztigDataKRCrystal(rebuilt(form), r, s))
