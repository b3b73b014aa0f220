"""
The methods that our crystals take from Sage's category, in any type.

B(lambda) and its subsets contain the elements of B(infinity) that have their data. The methods here treat
every element that the crystal contains as its own, and read nodes as the rest of the package does.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from functools import partial
from itertools import product

from sage.rings.integer_ring import ZZ
from sage.structure.element import parent

from .._core.progress import Progress
from .._core.roots.cartan_data import Node
from .._input.arguments import natural_number, read_depth, read_flag
from .._input.nodes import read_node_set
from .._sage.access import AnyCrystal, StateHolder, is_ours, lifted
from .._sage.limits import require_room_to_list
from .._sage.polynomials import integer_polynomial
from .._sage.types import Count, Nodes, SageCrystal, SageElement, SageGraph, SageOption, SageParent
from .._tensor import with_any_lattices
from ..listing import SetMethods

COST_IN_A_GRAPH = 10  # a vertex and its edges, or a term of a sum, beside the element alone


def _has_datum_of(subset: SageParent, x: SageElement) -> bool:
    return lifted(x) in subset


def as_element_of(crystal: SageCrystal, x: SageElement) -> SageElement:
    """
    Return ``x`` in this crystal, or refuse it if it lies in another of ours. Other objects pass unchanged.
    """
    if not is_ours(getattr(x, "parent", type(None))()):
        return x
    if lifted(x) not in crystal:
        raise ValueError(f"{x} is not in {crystal}")
    return crystal(x)


class SagesMethods(AnyCrystal, SetMethods):
    """Graphs, subcrystals, morphisms and products. A subclass counts its elements by height for them."""

    def _size_to_depth(self, depth: int | None, nodes: Iterable[Node], cost: int = 1) -> int:
        """
        Return the number of elements that the f_i at ``nodes`` reach within ``depth``.

        If that is past the listing limit for a job of this ``cost``, any larger number will do.
        """
        raise NotImplementedError

    def _level_sizes(self, levels: int) -> list[int]:
        """
        Return the number of elements of each height below ``levels``, or refuse if that is too much work.
        """
        raise NotImplementedError

    def _greatest_depth(self) -> int:
        """Return the height of the lowest element of a finite crystal."""
        raise NotImplementedError

    def __bool__(self) -> bool:
        return True

    def _search_size(self, x: StateHolder) -> int:
        return self._size_to_depth(None if self.is_finite() else int(x.height()), self.index_set())

    def _own_elements(self, elements: Iterable[SageElement] | None) -> tuple[SageElement, ...] | None:
        return None if elements is None else tuple(as_element_of(self, x) for x in elements)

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
        - ``depth`` -- the greatest height, if there is no ``subset``; an infinite crystal needs one of the
          two

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').highest_weight_crystal((1, 1)).digraph(depth=2).size()
            4
        """
        nodes = read_node_set(self._engine.data, index_set)
        nodes = self.index_set() if nodes is None else nodes
        if subset is not None:
            if isinstance(subset, SetMethods) and subset.is_finite():
                require_room_to_list(self, subset.cardinality(), COST_IN_A_GRAPH)
            return super().digraph(dict.fromkeys(as_element_of(self, x) for x in list(subset)), nodes)
        if depth is None and not self.is_finite():
            raise NotImplementedError("the crystal is infinite, so its graph needs a subset or a depth")
        levels = read_depth(depth)
        require_room_to_list(self, self._size_to_depth(levels, nodes, COST_IN_A_GRAPH), COST_IN_A_GRAPH)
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

        Without ``prec``, an infinite crystal gives Sage's lazy series, which lists the elements that it
        needs.

        INPUT:

        - ``q`` -- an element of a ring (default: a variable `q`)
        - ``prec`` -- the height before which the sum stops (default: none)
        - ``use_product`` -- whether a finite crystal ignores ``prec`` and gives the whole product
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

        use_product = read_flag(use_product, "use_product")
        bounds = []
        if self.is_finite():
            bounds.append(self._greatest_depth() + 1)
        if prec is not None and not (use_product and bounds):
            bounds.append(natural_number(prec, "the precision"))
        if not bounds:
            return super().q_dimension(q)
        polynomial = integer_polynomial(self._level_sizes(min(bounds)))
        if q is None and self.is_finite():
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
            return as_element_of(codomain, y) if is_ours(codomain) else y

        if isinstance(on_gens, Mapping):
            on_gens = {as_element_of(self, x): image(y) for x, y in on_gens.items()}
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
                    as_element_of(factors[k], x) if k < len(factors) and is_ours(factors[k]) else x
                    for k, x in enumerate(row)
                ]
                for row in options["generators"]
            ]
        return with_any_lattices(super().tensor(*crystals, **options))
