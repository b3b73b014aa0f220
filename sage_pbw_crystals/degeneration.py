r"""
The order of degeneration

In a simply laced type, a datum for a word that is adapted to a quiver lists the indecomposable summands of a
representation of that quiver. One representation *degenerates* to another if the orbit of the second lies in
the closure of that of the first. That holds exactly if they have one dimension vector, and no indecomposable
has more maps into the first than into the second [Bon1996]_.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from operator import le

from sage.categories.crystals import Crystals
from sage.structure.element import Element

from ._core.operators.engine import Engine
from ._core.progress import Progress
from ._core.words.quivers import hom_dimensions, is_adapted
from ._core.words.reduced_words import Datum
from ._input.nodes import gathers_numbers
from ._sage.access import CrystalHolder, StateHolder, b_infinity_of, datum_of, engine_of, is_ours
from ._sage.limits import require_room_to_list
from ._sage.types import SageElement, SageParent, WeightLike

_COST_IN_A_POSET = 200  # of an element with its covers, in units of listing_limit
_MANY_ELEMENTS = 20_000  # Sage takes some seconds to build a poset of this size


@lru_cache(8)
def _dimensions(engine: Engine) -> Callable[[Datum], list[int]]:
    """Return ``hom_dimensions`` for the engine's word, or refuse one whose data are no representations."""
    if engine.data.subsystem_sizes - {3}:
        raise ValueError("degeneration needs a simply laced type, where data are representations of a quiver")
    if not is_adapted(engine.word):
        raise ValueError(
            "degeneration needs a word that is adapted to a quiver, and this one is not: "
            "take one from ConvexOrder.from_quiver"
        )
    return hom_dimensions(engine.word)


def _covers(vectors: Sequence[Sequence[int]], progress: Progress) -> Iterator[tuple[int, int]]:
    """
    Yield the pairs (k, m) for which vector m covers vector k, entry by entry.

    The vectors must differ, and come in the order of their sums. Sets of them are bit masks.
    """
    above = [(1 << len(vectors)) - 1] * len(vectors)
    for column in progress.counting(zip(*vectors), "roots"):
        at_least = 0
        for _, group in groupby(
            sorted(range(len(vectors)), key=column.__getitem__)[::-1], column.__getitem__
        ):
            equal = list(group)
            at_least |= sum(1 << k for k in equal)
            for k in equal:
                above[k] &= at_least
    for k, mask in enumerate(progress.counting(above, "elements have their covers", len(above))):
        rest = mask ^ 1 << k
        while rest:
            lowest = (rest & -rest).bit_length() - 1
            yield k, lowest
            rest &= ~above[lowest]


class DegenerationOfElements(StateHolder):
    r"""
    The method of an element that compares it with another in the order of degeneration.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: LusztigDataCrystal('A2')((0, 1, 0)).degenerates_to((1, 0, 1))
        True
    """

    def degenerates_to(self, c: SageElement) -> bool:
        r"""
        Return whether the orbit of ``c`` lies in the closure of that of this element [Bon1996]_.

        The type must be simply laced, and the word adapted to a quiver, as the default word of type `A` is.
        Those ``c`` are the terms of :meth:`canonical_basis_element`. The time does not depend on the height.

        INPUT:

        - ``c`` -- an element for the same word, or a datum or text that makes one

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('A3')
            sage: b, c, d = map(B.from_multisegment, ['[1,2] + [3]', '[1] + [2,3]', '[1] + [2] + [3]'])
            sage: b.degenerates_to(d), d.degenerates_to(b), b.degenerates_to(c), c.degenerates_to(b)
            (True, False, False, False)
        """
        crystal = b_infinity_of(self.parent())
        engine = engine_of(crystal)
        is_element = isinstance(c, Element) and c.parent() in Crystals()
        dimensions = _dimensions(engine)
        if is_element and not (is_ours(c.parent()) and engine_of(c.parent()) is engine):
            raise ValueError("the order depends on the word, so convert the other element to this one first")
        ours = datum_of(self)
        theirs = datum_of(crystal(c))
        has_one_weight = engine.word.content(ours) == engine.word.content(theirs)
        return has_one_weight and all(map(le, dimensions(ours), dimensions(theirs)))


class DegenerationMethods(CrystalHolder):
    r"""
    The method of `B(\infty)` that gives the whole order of degeneration on one weight.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: LusztigDataCrystal('A2').degeneration_poset((3, 3)).is_chain()
        True
    """

    @gathers_numbers
    def degeneration_poset(self, content: WeightLike) -> SageParent:
        r"""
        Return the poset of the elements with this content, with each above those that it degenerates to.

        So the open orbit is on top. The word must be as for :meth:`~.InfinityElement.degenerates_to`. Each
        element counts as 200 towards ``options.listing_limit``.

        INPUT:

        - ``content`` -- the dimension vector, as coefficients of the simple roots

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: P = LusztigDataCrystal('A3').degeneration_poset((1, 1, 1))
            sage: P.cardinality(), P.top().multisegment(), P.bottom().multisegment()
            (4, [(1, 3)], [(1, 1), (2, 2), (3, 3)])
        """
        from sage.combinat.posets.posets import FinitePoset
        from sage.graphs.digraph import DiGraph

        dimensions = _dimensions(self._engine)
        space = self.weight_space(content=content)
        require_room_to_list(self, space.cardinality(), _COST_IN_A_POSET)
        progress = Progress("degeneration")
        vectors = {
            b: dimensions(datum_of(b)) for b in progress.counting(space, "elements", space.cardinality())
        }
        elements = sorted(vectors, key=lambda b: sum(vectors[b]))
        covers = [(elements[m], elements[k]) for k, m in _covers([vectors[b] for b in elements], progress)]
        if len(elements) >= _MANY_ELEMENTS:
            progress.announce(f"Sage now builds the poset of {len(elements)} elements")
        # Sage's function Poset would check the covers again, which takes longer than finding them.
        return FinitePoset(DiGraph([elements, covers], format="vertices_and_edges"), facade=True)
