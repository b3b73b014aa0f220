"""The methods that B(lambda) takes from Sage's regular crystals, in any type."""

from __future__ import annotations

from .._core.roots.cartan_data import Node
from .._core.subsets.demazure import product_word
from .._core.words.reduced_words import Letters
from .._input.arguments import read_flag
from .._input.nodes import read_letters, read_node_set
from .._sage.access import is_ours
from .._sage.limits import require_room_to_list, room_to_list
from .._sage.types import Nodes, SageElement, SageGraph, SageOption, SageParent, WordLike
from .sages_methods import COST_IN_A_GRAPH, SagesMethods, as_element_of


class RegularMethods(SagesMethods):
    """Demazure's operators and dual equivalence, with our reading of words and our limits."""

    def _demazure_size(self, letters: Letters, most: int) -> int:
        """Return the size of the Demazure crystal of a reduced word, or any bound on it past ``most``."""
        raise NotImplementedError

    def _word(self, word: WordLike) -> list[Node]:
        data = self._engine.data
        return list(data.labelled(map(data.number, read_letters(data, word, "a word"))))

    def _short_word(self, word: WordLike) -> list[Node]:
        """Return the nodes of a word, or refuse it if its Demazure crystal is too large to list."""
        nodes = self._word(word)
        data = self._engine.data
        room = room_to_list(self, COST_IN_A_GRAPH)
        if self.cardinality() > room:
            letters = product_word(data, tuple(map(data.number, nodes)))
            require_room_to_list(self, self._demazure_size(letters, room), COST_IN_A_GRAPH)
        return nodes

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
        element = module.sum_of_terms((as_element_of(self, b), coefficient) for b, coefficient in element)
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
            as_element_of(self, element),
            self._short_word(reduced_word),
            read_flag(only_support, "only_support"),
        )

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
        if X is None and not self.is_finite():
            raise ValueError("the crystal is infinite, so its dual equivalence graph needs the elements X")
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
