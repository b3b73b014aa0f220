r"""
Commutation classes

Two words lie in one *commutation class* if swaps of commuting letters turn one into the other. Such a swap
only reorders a datum, so the crystal's formulas, and whether it has brackets, depend on the class alone.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._core.roots.cartan_data import Node
from ._core.words.braidless import good_enumeration_of
from ._core.words.heaps import least_letters, shortest_cycle
from ._core.words.reduced_words import Letters, Word
from ._input.arguments import read_flag
from ._input.nodes import read_word
from ._sage.access import EngineHolder
from ._sage.diagrams import root_data
from ._sage.lattices import sage_roots
from ._sage.stored import rebuilt, register
from ._sage.types import SageCartanType, SageOption, SageParent, SageWeight

if TYPE_CHECKING:
    from typing_extensions import Self


def _heap(cartan_type: SageCartanType, word: Word) -> SageParent:
    from ._draw.heaps import heap_poset  # it loads Sage's posets, which nothing else needs at start-up

    return heap_poset(cartan_type, word)


class CommutationClassMethods(EngineHolder):
    r"""
    The methods of a :class:`.ConvexOrder` that depend only on its commutation class.

    EXAMPLES::

        sage: from sage_pbw_crystals import ConvexOrder
        sage: ConvexOrder('A3', '132132').normal_form() is ConvexOrder('A3', '312312').normal_form()
        True
    """

    _cartan_type: SageCartanType

    def _for_letters(self, letters: Letters) -> Self:
        raise NotImplementedError

    def _root(self, place: int) -> SageWeight:
        return sage_roots(self._cartan_type)(self._engine.word.roots[place])

    def normal_form(self) -> Self:
        r"""
        Return the order of the least word in this commutation class.

        Letters are compared by their place in the index set. So two orders lie in one class exactly if they
        have the same normal form.

        EXAMPLES::

            sage: from sage_pbw_crystals import ConvexOrder
            sage: ConvexOrder('A3').word(), ConvexOrder('A3').normal_form().word()
            ((1, 2, 3, 1, 2, 1), (1, 2, 1, 3, 2, 1))
        """
        return self._for_letters(least_letters(self._engine.word))

    def heap(self) -> SageParent:
        r"""
        Return the poset on the positive roots whose linear extensions are the orders of this class.

        Its ``plot()`` has the first roots at the bottom, and a column for each letter of the word.

        EXAMPLES::

            sage: from sage_pbw_crystals import ConvexOrder
            sage: H = ConvexOrder('A3').heap(); H
            Finite poset containing 6 elements
            sage: H.minimal_elements(), H.linear_extensions().cardinality()
            ([alpha[1]], 2)
        """
        return _heap(self._cartan_type, self._engine.word)

    def is_simply_braided(self, i: Node = None, star: bool = False) -> bool:
        r"""
        Return whether the word is simply braided for the node ``i``, or by default for all nodes.

        That means that `\alpha_i` can be brought to the front by 2-term moves and by moves in which it is
        the rightmost root (Definition 4.1 of the paper). There is then a bracketing rule for `e_i` and `f_i`.

        INPUT:

        - ``i`` -- a node (default: all nodes)
        - ``star`` -- whether to ask this of the reversed order, which gives the starred operators their
          brackets (default: ``False``)

        EXAMPLES::

            sage: from sage_pbw_crystals import ConvexOrder
            sage: o = ConvexOrder('A4', (1, 3, 2, 1, 3, 2, 4, 3, 2, 1))
            sage: [i for i in (1, 2, 3, 4) if o.is_simply_braided(i)]
            [1, 3]
            sage: o.is_simply_braided(), ConvexOrder('E7').is_simply_braided()
            (False, True)
            sage: [i for i in (1, 2, 3, 4) if ConvexOrder('D4').is_simply_braided(i, star=True)]
            [3, 4]
        """
        engine = self._engine
        nodes = range(engine.data.rank) if i is None else [engine.data.number(i)]
        starred = read_flag(star, "star")
        return all(engine.algorithms(node, starred).bracketing for node in nodes)

    def good_enumeration(self) -> tuple[Node, ...] | None:
        r"""
        Return a good enumeration whose order lies in this commutation class.

        There is one exactly if the word is simply braided, and otherwise the result is ``None``. It lists the
        nodes in the order of their simple roots, so there is no search. See :doc:`the manual's page on the
        classification </classification>` for the proof.

        EXAMPLES::

            sage: from sage_pbw_crystals import ConvexOrder
            sage: ConvexOrder('A3', '213231').good_enumeration()
            (2, 1, 3)
            sage: ConvexOrder('A3', '132132').good_enumeration() is None
            True
        """
        enumeration = good_enumeration_of(self._engine.word)
        if enumeration is not None:
            return self._engine.data.labelled(enumeration)
        if self.is_simply_braided():  # so that no answer rests on a proof that has not been refereed
            raise RuntimeError("this word is simply braided, but is of no good enumeration: please report it")
        return None

    def rank_two_subsystems(self, i: Node, star: bool = False) -> tuple[tuple[SageWeight, ...], ...]:
        r"""
        Return the subsystems `\Delta_1, \ldots, \Delta_k` that `\alpha_i` crosses on its way to the front.

        Each is a tuple of roots in convex order, as in Section 4.1 of the paper, and so ends in `\alpha_i`.

        INPUT:

        - ``i`` -- a node for which the word is simply braided
        - ``star`` -- whether to give those of the reversed order instead, which `\alpha_i` crosses on its way
          to the back of this one (default: ``False``)

        EXAMPLES::

            sage: from sage_pbw_crystals import ConvexOrder
            sage: ConvexOrder('A3').rank_two_subsystems(3)
            ((alpha[2], alpha[2] + alpha[3], alpha[3]),
             (alpha[1] + alpha[2], alpha[1] + alpha[2] + alpha[3], alpha[3]))
            sage: ConvexOrder('A3').rank_two_subsystems(2, star=True)
            ((alpha[3], alpha[2] + alpha[3], alpha[2]),)
        """
        program = self._engine.bracketing(self._engine.data.number(i), read_flag(star, "star"))
        return tuple(tuple(map(self._root, (*block.places, program.target))) for block in program.blocks)

    def obstruction(self, i: Node, star: bool = False) -> tuple[tuple[SageWeight, SageWeight], ...] | None:
        r"""
        Return why the word is not simply braided for the node ``i``, or ``None`` if it is.

        Call the roots before `\alpha_i` that span one plane with it a *block*, if there are several. The word
        is simply braided for `i` exactly if swaps of commuting letters can make all blocks contiguous. What
        prevents that is a cycle of pairs `(\beta_k, \gamma_k)`. In each, `\beta_k` lies below `\gamma_k` in
        the :meth:`heap`, and the two share no block. And `\gamma_k` equals the next `\beta`, or lies in one
        block with it. The cycle returned is a shortest one.

        INPUT:

        - ``i`` -- a node
        - ``star`` -- whether to give the obstruction of the reversed order, in its heap, which keeps the
          starred operators from having brackets (default: ``False``)

        EXAMPLES::

            sage: from sage_pbw_crystals import ConvexOrder
            sage: o = ConvexOrder('A3', '132132')
            sage: o.obstruction(1) is None
            True
            sage: o.obstruction(2)
            ((alpha[1], alpha[1] + alpha[2] + alpha[3]),
             (alpha[1] + alpha[2] + alpha[3], alpha[1] + alpha[2]))
        """
        engine = self._engine
        word = engine.word.reversed() if read_flag(star, "star") else engine.word
        cycle = shortest_cycle(word, engine.data.number(i))
        if cycle is None:
            return None
        root = sage_roots(self._cartan_type)
        return tuple((root(word.roots[lower]), root(word.roots[upper])) for lower, upper in cycle)


def _restored_heap(form: SageOption, labels: SageOption) -> SageParent:
    cartan_type = rebuilt(form)
    data = root_data(cartan_type)
    return _heap(cartan_type, Word(data, read_word(data, labels)))


register("heap", _restored_heap)
