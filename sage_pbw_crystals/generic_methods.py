r"""
Sage's generic methods, as our sets have them

`B(\lambda)` and its subsets contain the elements of `B(\infty)` that have their data. The methods here are
Sage's, but they treat every element that the set contains as its own, and read words and nodes as the rest
of the package does.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set
from functools import partial
from itertools import product

from sage.combinat.root_system.cartan_type import CartanType
from sage.rings.integer_ring import ZZ
from sage.structure.element import parent

from ._core.progress import Progress
from ._core.roots.cartan_data import Node
from ._core.subsets import demazure
from ._core.subsets.depths import greatest_depth, level_sizes, size_to_depth
from ._input.arguments import natural_number, read_depth, read_flag
from ._input.nodes import read_letters, read_node_set
from ._sage.access import CrystalHolder, is_ours
from ._sage.characters import character_limit, demazure_weights, symbolic_character, weyl_character
from ._sage.limits import require_room_to_list, room_to_list
from ._sage.polynomials import integer_polynomial
from ._sage.types import Count, Nodes, SageCrystal, SageElement, SageGraph, SageOption, SageParent, WordLike
from ._tensor import with_any_lattices
from .element import LusztigDataElement
from .listing import SetMethods

_COST_IN_A_GRAPH = 10  # a vertex and its edges, or a term of a sum, beside the element alone


def _lifted(x: SageElement) -> SageElement:
    """Return the element of B(infinity) with the same datum."""
    return x.lift() if x.parent().is_finite() else x


def _has_datum_of(subset: SageParent, x: SageElement) -> bool:
    return _lifted(x) in subset


def _as_element_of(crystal: SageCrystal, x: SageElement) -> SageElement:
    """
    Return ``x`` in this crystal, or refuse it if it lies in another of ours. Other objects pass unchanged.
    """
    if not is_ours(getattr(x, "parent", type(None))()):
        return x
    if _lifted(x) not in crystal:
        raise ValueError(f"{x} is not in {crystal}")
    return crystal(x)


class SubsetMethods(SetMethods):
    r"""
    The methods of a set whose elements are those of a crystal.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: LusztigDataCrystal('A2').weight_space(content=(1, 1))('[12]')
        (0, 1, 0)
    """

    def _crystal_of_elements(self) -> CrystalHolder:
        return self.facade_for()[0]

    def _element_constructor_(
        self, x: SageElement, *more: SageOption, **options: SageOption
    ) -> LusztigDataElement:
        element = self._crystal_of_elements()(x, *more, **options)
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

    def _size_to_depth(self, depth: int | None, nodes: Iterable[Node], cost: int = 1) -> int:
        """
        Return the number of elements down to ``depth``, or an upper bound if it is past the listing limit.
        """
        numbers = set(map(self._engine.data.number, nodes))
        highest = self._highest if self.is_finite() else None
        return size_to_depth(self._engine.word, highest, numbers, depth, room_to_list(self, cost))

    def _search_size(self, x: LusztigDataElement) -> int:
        return self._size_to_depth(None if self.is_finite() else int(x.height()), self.index_set())

    def metapost(self, filename: str, *more: SageOption, **options: SageOption) -> None:
        r"""
        Write Sage's MetaPost picture of a finite crystal of type `A_2`, `B_2` or `C_2`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').highest_weight_crystal((1, 0)).metapost(tmp_filename(ext='.mp'))
        """
        if not self.is_finite() or self.cartan_type() not in map(CartanType, ("A2", "B2", "C2")):
            raise ValueError("Sage writes MetaPost for the finite crystals of A2, B2 and C2 only")
        require_room_to_list(self, self.cardinality() ** 2)  # it looks each element up by a search
        super().metapost(filename, *more, **options)

    def _own_elements(self, elements: Iterable[SageElement] | None) -> tuple[SageElement, ...] | None:
        return None if elements is None else tuple(_as_element_of(self, x) for x in elements)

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

        INPUT:

        - ``index_set`` -- a collection of nodes (default: all)
        - ``generators`` -- elements of this crystal (default: the highest weight vector)
        - ``max_depth`` -- the most steps from a generator (default: no bound)
        - ``direction`` -- ``'lower'`` for the `f_i`, ``'upper'`` for the `e_i`, or ``'both'`` (default)
        - ``contained`` -- a set or a function that says which elements may be reached (default: all)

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

        INPUT:

        - ``subset`` -- a finite collection of elements (default: all)
        - ``index_set`` -- a collection of nodes (default: all)
        - ``depth`` -- the greatest height, if there is no ``subset``; `B(\infty)` needs one of the two

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').highest_weight_crystal((1, 1)).digraph(depth=2).size()
            4
        """
        nodes = read_node_set(self._engine.data, index_set)
        nodes = self.index_set() if nodes is None else nodes
        if subset is not None:
            if isinstance(subset, SetMethods) and subset.is_finite():
                require_room_to_list(self, subset.cardinality(), _COST_IN_A_GRAPH)
            return super().digraph(dict.fromkeys(_as_element_of(self, x) for x in list(subset)), nodes)
        if depth is None and not self.is_finite():
            raise NotImplementedError("B(infinity) is infinite, so its graph needs a subset or a depth")
        levels = read_depth(depth)
        require_room_to_list(self, self._size_to_depth(levels, nodes, _COST_IN_A_GRAPH), _COST_IN_A_GRAPH)
        graph = super().digraph(self.module_generators, nodes)
        graph.add_edges(Progress("digraph").counting(self._arrows(nodes, levels), "edges"))
        return graph

    def _arrows(self, nodes: Sequence[Node], depth: int | None) -> Iterator[tuple[SageElement, ...]]:
        """Yield the edges (source, target, node) of the crystal graph down to ``depth``, level by level."""
        level = dict(zip(self.module_generators, self.module_generators))
        while level and depth != 0:
            above = level
            level = {}
            if depth is not None:
                depth -= 1
            for b, i in product(above, nodes):
                c = b.f(i)
                if c is not None:
                    yield b, level.setdefault(c, c), i

    def q_dimension(
        self, q: SageElement = None, prec: Count | None = None, use_product: bool = False
    ) -> SageElement:
        r"""
        Return the sum of ``q`` to the height of each element, by a product formula.

        Without ``prec``, `B(\infty)` gives Sage's lazy series, which lists the elements that it needs.

        INPUT:

        - ``q`` -- an element of a ring (default: a variable `q`)
        - ``prec`` -- the height before which the sum stops (default: none)
        - ``use_product`` -- whether `B(\lambda)` ignores ``prec`` and gives the whole product
          (default: ``False``)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('G2')
            sage: B.highest_weight_crystal((0, 1)).q_dimension()
            q^10 + q^9 + q^8 + q^7 + 2*q^6 + 2*q^5 + 2*q^4 + q^3 + q^2 + q + 1
            sage: B.q_dimension(prec=4)
            1 + 2*q + 4*q^2 + 7*q^3 + O(q^4)
        """
        from sage.rings.power_series_ring import PowerSeriesRing, PowerSeriesRing_generic

        word = self._engine.word
        highest = self._highest if self.is_finite() else None
        nodes = range(word.data.rank)
        use_product = read_flag(use_product, "use_product")
        bounds = []
        if highest is not None:
            bounds.append(greatest_depth(word, highest, nodes) + 1)
        if prec is not None and not (use_product and bounds):
            bounds.append(natural_number(prec, "the precision"))
        if not bounds:
            return super().q_dimension(q)
        require_room_to_list(self, min(bounds), 1 + len(word.roots) // 4)
        polynomial = integer_polynomial(level_sizes(word, highest, nodes, min(bounds)))
        if q is None and highest is not None:
            return polynomial
        q = PowerSeriesRing(ZZ, "q", default_prec=prec).gen() if q is None else q
        is_cut = isinstance(parent(q), PowerSeriesRing_generic) and prec == min(bounds)
        return polynomial(q).add_bigoh(prec) if is_cut else polynomial(q)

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
            return _as_element_of(codomain, y) if is_ours(codomain) else y

        if isinstance(on_gens, Mapping):
            on_gens = {_as_element_of(self, x): image(y) for x, y in on_gens.items()}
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
            factors = [self, *crystals]
            if TensorProductOfCrystals.options.convention == "Kashiwara":
                factors.reverse()
            options["generators"] = [
                [
                    _as_element_of(factors[k], x) if k < len(factors) and is_ours(factors[k]) else x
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
        return list(data.labelled(map(data.number, read_letters(data, word, "a word"))))

    def _short_word(self, word: WordLike) -> list[Node]:
        """Return the nodes of a word, or refuse it if its Demazure crystal is too large to list."""
        nodes = self._word(word)
        engine = self._engine
        room = room_to_list(self, _COST_IN_A_GRAPH)
        if self.cardinality() > room:
            letters = demazure.product_word(engine.data, tuple(map(engine.data.number, nodes)))
            size = demazure.size(engine, self._highest, letters, character_limit(self), room)
            require_room_to_list(self, size, _COST_IN_A_GRAPH)
        return nodes

    def character(self, R: SageParent = None) -> SageElement:
        r"""
        Return the character in the ``WeylCharacterRing`` ``R``.

        Sage has no such ring for a relabelled or marked type, so there the default is that of the standard
        type with the same diagram.

        For its form, and how that compares with Sage's tableaux, see :ref:`the manual's section on characters
        <characters>`.

        INPUT:

        - ``R`` -- a ``WeylCharacterRing`` (default: that of the crystal's type)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal(CartanType('B2').relabel({1: 'long', 2: 'short'}))
            sage: B.highest_weight_crystal((0, 1)).character()
            B2(1/2,1/2)
        """
        if R is not None:
            return super().character(R)
        return weyl_character(self.cartan_type(), self._highest, {self._highest: 1})

    def demazure_operator(self, element: SageElement, reduced_word: WordLike) -> SageElement:
        r"""
        Apply Demazure's operators, the last letter first, to a linear combination of elements.

        INPUT:

        - ``element`` -- a linear combination of elements, as in ``V.algebra(ZZ)``
        - ``reduced_word`` -- a word (:doc:`ways to write one </input>`)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: V = LusztigDataCrystal('A2').highest_weight_crystal((1, 0))
            sage: V.demazure_operator(V.algebra(ZZ)(V.highest_weight_vector()), [1])
            B[(0, 0, 0)] + B[(1, 0, 0)]
        """
        module = element.parent()
        if is_ours(module.basis().keys()) and module.basis().keys() is not self:
            module = self.algebra(module.base_ring())
        element = module.sum_of_terms((_as_element_of(self, b), coefficient) for b, coefficient in element)
        return super().demazure_operator(element, self._short_word(reduced_word))

    def demazure_subcrystal(
        self, element: SageElement, reduced_word: WordLike, only_support: bool = True
    ) -> SageParent:
        r"""
        Return Sage's subcrystal on the support of the Demazure operator at ``element``.

        INPUT:

        - ``element`` -- an element of this crystal
        - ``reduced_word`` -- a word (:doc:`ways to write one </input>`)
        - ``only_support`` -- whether to keep only the arrows for the nodes of the word (default: ``True``)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('A2')
            sage: B.highest_weight_crystal((1, 1)).demazure_subcrystal(B((0, 0, 0)), '12').cardinality()
            5
        """
        return super().demazure_subcrystal(
            _as_element_of(self, element),
            self._short_word(reduced_word),
            read_flag(only_support, "only_support"),
        )

    def demazure_character(
        self, w: WordLike, f: Callable[[LusztigDataElement], SageElement] | None = None
    ) -> SageElement:
        r"""
        Return the Demazure character of ``w`` in ambient coordinates, or the sum of ``f`` over its elements.

        For its form, and how that compares with Sage's tableaux, see :ref:`the manual's section on characters
        <characters>`.

        INPUT:

        - ``w`` -- a Weyl group element, or a reduced word (:doc:`ways to write one </input>`)
        - ``f`` -- a function of an element (default: its weight, as a monomial in ``x1``, ``x2``, ...)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').highest_weight_crystal((1, 1)).demazure_character([1])
            x1^2*x2 + x1*x2^2
        """
        if f is not None:
            return super().demazure_character(self._short_word(w), f)
        return symbolic_character(demazure_weights(self, tuple(map(self._engine.data.number, self._word(w)))))

    def dual_equivalence_graph(
        self, X: SageOption = None, index_set: Nodes | None = None, directed: bool = True
    ) -> SageGraph:
        r"""
        Return Sage's dual equivalence graph on the elements ``X`` of weight zero.

        Consecutive nodes of ``index_set`` should be joined by a single edge, as in type `A`.

        INPUT:

        - ``X`` -- elements of weight zero (default: all)
        - ``index_set`` -- a sequence of nodes (default: all)
        - ``directed`` -- whether the graph is directed (default: ``True``)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').highest_weight_crystal((1, 1)).dual_equivalence_graph()
            Digraph on 2 vertices
        """
        if X is None:
            require_room_to_list(self, self.cardinality())
        directed = read_flag(directed, "directed")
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
