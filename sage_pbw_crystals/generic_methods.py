r"""
Sage's generic methods, as our sets have them

`B(\lambda)` and its subsets contain the elements of `B(\infty)` that have their data. The methods here are
Sage's, but they treat every element that the set contains as its own, and read words and nodes as the rest
of the package does.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from functools import partial
from itertools import islice

from sage.rings.integer import Integer
from sage.structure.parent import Parent

from ._core.roots.root_data import Node
from ._input.arguments import exact_integer
from ._input.nodes import read_node_set, read_nodes
from ._sage.access import CrystalHolder, is_ours
from ._sage.characters import demazure_weights, symbolic_character, weyl_character
from ._sage.refusals import WithoutGenerators
from ._sage.types import Count, Nodes, SageCrystal, SageElement, SageGraph, SageOption, SageParent, WordLike
from ._tensor import with_any_lattices
from .element import LusztigDataElement


def _lifted(x: SageElement) -> SageElement:
    return x.lift() if x.parent().is_finite() else x


def _has_datum_of(subset: SageParent, x: SageElement) -> bool:
    return _lifted(x) in subset


def _own(crystal: SageCrystal, x: SageElement) -> SageElement:
    """Convert an element that one of our crystals contains or is the ambient of, and refuse our others."""
    if not is_ours(getattr(x, "parent", type(None))()):
        return x
    if _lifted(x) not in crystal:
        raise ValueError(f"{x} is not in {crystal}")
    return crystal(x)


class SetMethods(WithoutGenerators, Parent):
    r"""
    The methods that all our sets of elements have.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: LusztigDataCrystal('A2').unrank(0)
        (0, 0, 0)
    """

    def rank(self, x: SageElement) -> Integer:
        r"""
        Return the position of ``x`` in the iteration.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('A2')
            sage: B.highest_weight_crystal((1, 1)).rank(B((0, 1, 0)))
            5
        """
        if x not in self:
            raise ValueError(f"{x} is not in {self}")
        x = self(x)
        return Integer(next(k for k, b in enumerate(self) if b == x))

    def next(self, obj: SageElement) -> LusztigDataElement | bool:
        r"""
        Return the element after ``obj`` in the iteration, or ``False`` after the last, as Sage does.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('A2')
            sage: B.highest_weight_crystal((1, 0)).next(B((1, 0, 0)))
            (0, 1, 0)
        """
        position = self.rank(obj) + 1
        return position < self.cardinality() and self.unrank(position)

    def unrank(self, r: Count) -> LusztigDataElement:
        r"""
        Return the element at position ``r`` of the iteration. In a finite set, -1 is the last position.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: S = LusztigDataCrystal('A2').weight_space(content=(100, 100))
            sage: S.unrank(70), S.unrank(-1)
            ((30, 70, 30), (0, 100, 0))
        """
        position, size = exact_integer(r, "the position"), self.cardinality()
        if position < 0 and self.is_finite():
            position += int(size)
        if not 0 <= position < size:
            raise ValueError(f"there is no position {r}: it must be less than {size}, the number of elements")
        listed = self.__dict__.get("_list")
        return self._element_at(position) if listed is None else listed[position]

    def _unrank_from_list(self, r: Count) -> LusztigDataElement:
        """Sage's ``list()`` puts this in the place of ``unrank``."""
        return SetMethods.unrank(self, r)

    def _element_at(self, position: int) -> LusztigDataElement:
        return next(islice(self, position, None))

    def __bool__(self) -> bool:
        return next(iter(self), None) is not None


class SubsetMethods(SetMethods):
    r"""
    The methods of a set whose elements are those of a crystal.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: LusztigDataCrystal('A2').weight_space(content=(1, 1))('[12]')
        (0, 1, 0)
    """

    def _element_constructor_(
        self, x: SageElement, *more: SageOption, **options: SageOption
    ) -> LusztigDataElement:
        (crystal,) = self.facade_for()
        element = crystal(x, *more, **options)
        if element not in self:
            raise ValueError(f"{element} is not in {self}")
        return element


class CrystalMethods(CrystalHolder, SetMethods):
    r"""
    The methods that `B(\infty)` and `B(\lambda)` take from Sage's crystals.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: LusztigDataCrystal('G2').digraph(depth=2)
        Digraph on 7 vertices
    """

    def __bool__(self) -> bool:
        return True

    def _own_elements(self, elements: Iterable[SageElement] | None) -> tuple[SageElement, ...] | None:
        return None if elements is None else tuple(_own(self, x) for x in elements)

    def subcrystal(
        self,
        index_set: Nodes | None = None,
        generators: SageOption = None,
        max_depth: SageOption = float("inf"),
        direction: str = "both",
        contained: SageOption = None,
        *more: SageOption,
        **options: SageOption,
    ) -> SageParent:
        r"""
        Return what the operators in ``index_set`` reach from ``generators`` in at most ``max_depth`` steps.

        The other arguments are those of Sage's ``subcrystal``.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('A2')
            sage: V = B.highest_weight_crystal((1, 1))
            sage: V.subcrystal(generators=[B.highest_weight_vector()], max_depth=3).cardinality()
            7
        """
        if isinstance(contained, SetMethods):
            contained = partial(_has_datum_of, contained)
        elif isinstance(contained, (Sequence, Set)):
            contained = frozenset(self(x) for x in contained if x in self)
        nodes = read_node_set(self._engine.data, index_set)
        return super().subcrystal(
            nodes, self._own_elements(generators), max_depth, direction, contained, *more, **options
        )

    def digraph(
        self, subset: SageOption = None, index_set: Nodes | None = None, depth: Count | None = None
    ) -> SageGraph:
        r"""
        Return the crystal graph on ``subset``, or down to ``depth``, with the edges in ``index_set``.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').highest_weight_crystal((1, 1)).digraph(depth=2).size()
            4
        """
        if subset is not None:
            subset = dict.fromkeys(_own(self, x) for x in list(subset))
        return super().digraph(subset, read_node_set(self._engine.data, index_set), depth)

    def crystal_morphism(
        self,
        on_gens: SageOption,
        codomain: SageOption = None,
        cartan_type: SageOption = None,
        index_set: Nodes | None = None,
        generators: SageOption = None,
        *more: SageOption,
        **options: SageOption,
    ) -> SageParent:
        r"""
        Return the morphism with the images ``on_gens``. The arguments are those of Sage's method.

        Sage checks the generators only. :meth:`~.LusztigDataCrystal.isomorphism` is faster and safer.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B, T = LusztigDataCrystal('A2'), crystals.Tableaux('A2', shape=[2, 1])
            sage: V = B.highest_weight_crystal((1, 1))
            sage: V.crystal_morphism({B.highest_weight_vector(): T.highest_weight_vector()})(V((0, 1, 0)))
            [[1, 3], [2]]
        """

        def image(y: SageElement) -> SageElement:
            return _own(codomain, y) if is_ours(codomain) else y

        if isinstance(on_gens, Mapping):
            on_gens = {_own(self, x): image(y) for x, y in on_gens.items()}
        elif isinstance(on_gens, Sequence):
            on_gens = [image(y) for y in on_gens]
        nodes = read_node_set(self._engine.data, index_set)
        return super().crystal_morphism(
            on_gens, codomain, cartan_type, nodes, self._own_elements(generators), *more, **options
        )

    def tensor(self, *crystals: SageCrystal, **options: SageOption) -> SageParent:
        r"""
        Return the tensor product with ``crystals``, whichever lattices they keep their weights in.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B, E = LusztigDataCrystal('A2'), crystals.elementary.B('A2', 1)
            sage: B.tensor(E)(B((0, 2, 1)), E(4)).phi(1)
            3
        """
        from sage.combinat.crystals.tensor_product import TensorProductOfCrystals

        if "generators" in options:
            factors = (self, *crystals)[
                :: -1 if TensorProductOfCrystals.options.convention == "Kashiwara" else 1
            ]
            options["generators"] = [
                [
                    _own(factors[k], x) if k < len(factors) and is_ours(factors[k]) else x
                    for k, x in enumerate(row)
                ]
                for row in options["generators"]
            ]
        return with_any_lattices(super().tensor(*crystals, **options))


class ClassicalCrystalMethods(CrystalMethods):
    r"""
    The methods that `B(\lambda)` takes from Sage's classical crystals.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: LusztigDataCrystal('B2').highest_weight_crystal((0, 1)).character()
        B2(1/2,1/2)
    """

    def _word(self, word: WordLike) -> list[Node]:
        data = self._engine.data
        return list(data.labelled(map(data.number, read_nodes(data, word, "a word"))))

    def character(self, R: SageParent = None) -> SageElement:
        r"""
        Return the character in the ``WeylCharacterRing`` ``R``.

        Sage has no such ring for a relabelled or marked type, so there the default is that of the standard
        type with the same diagram.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal(CartanType('B2').relabel({1: 'long', 2: 'short'}))
            sage: B.highest_weight_crystal((0, 1)).character()
            B2(1/2,1/2)
        """
        if R is not None:
            return super().character(R)
        return weyl_character(self.cartan_type(), self._highest)

    def demazure_operator(self, element: SageElement, reduced_word: WordLike) -> SageElement:
        r"""
        Apply Demazure's operators, the last letter first, to a linear combination of elements.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: V = LusztigDataCrystal('A2').highest_weight_crystal((1, 0))
            sage: V.demazure_operator(V.algebra(ZZ)(V.highest_weight_vector()), [1])
            B[(0, 0, 0)] + B[(1, 0, 0)]
        """
        module = element.parent()
        if is_ours(module.basis().keys()) and module.basis().keys() is not self:
            module = self.algebra(module.base_ring())
        element = module.sum_of_terms((_own(self, b), coefficient) for b, coefficient in element)
        return super().demazure_operator(element, self._word(reduced_word))

    def demazure_subcrystal(
        self, element: SageElement, reduced_word: WordLike, only_support: bool = True
    ) -> SageParent:
        r"""
        Return Sage's subcrystal on the support of the Demazure operator at ``element``.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('A2')
            sage: B.highest_weight_crystal((1, 1)).demazure_subcrystal(B((0, 0, 0)), '12').cardinality()
            5
        """
        return super().demazure_subcrystal(_own(self, element), self._word(reduced_word), only_support)

    def demazure_character(
        self, w: WordLike, f: Callable[[LusztigDataElement], SageElement] | None = None
    ) -> SageElement:
        r"""
        Return the Demazure character of ``w`` in ambient coordinates, or the sum of ``f`` over its elements.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').highest_weight_crystal((1, 1)).demazure_character([1])
            x1^2*x2 + x1*x2^2
        """
        if f is not None:
            return super().demazure_character(self._word(w), f)
        return symbolic_character(demazure_weights(self, tuple(map(self._engine.data.number, self._word(w)))))

    def dual_equivalence_graph(
        self, X: SageOption = None, index_set: Nodes | None = None, directed: bool = True
    ) -> SageGraph:
        r"""
        Return Sage's dual equivalence graph on the elements ``X`` of weight zero.

        Consecutive nodes of ``index_set`` should be joined by a single edge, as in type `A`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').highest_weight_crystal((1, 1)).dual_equivalence_graph()
            Digraph on 2 vertices
        """
        elements = self._own_elements(X)
        nodes = read_node_set(self._engine.data, index_set)
        try:
            return super().dual_equivalence_graph(
                None if elements is None else list(elements), nodes, directed
            )
        except AttributeError as error:  # Sage applies an operator to None
            raise ValueError(
                "dual equivalence needs an index_set that runs along a path of type A"
            ) from error
