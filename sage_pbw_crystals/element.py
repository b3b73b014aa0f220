r"""
What the elements of `B(\infty)` and of `B(\lambda)` share in finite type: their Lusztig data
"""

from __future__ import annotations

from sage.rings.integer import Integer

from ._base.element import CrystalElement
from ._core.roots.cartan_data import Node
from ._core.stand_ins import is_stand_in
from ._core.words.reduced_words import Datum, Word
from ._draw.notebook import MOST_TYPESET_ROOTS
from ._draw.pieces import art, parts
from ._draw.styles import STYLES, Style
from ._input.data import multisegment
from ._input.dictionaries import KostantPartition
from ._input.nodes import gathers_numbers, read_reduced_word, read_word
from ._sage.access import (
    datum_of,
    is_b_infinity,
)
from ._sage.integers import sage_integers
from ._sage.shortcuts import shortcut
from ._sage.stored import register, stored
from ._sage.types import Reduction, SageElement, SageWeight, WordLike
from .bz_data import ToBZMethods
from .degeneration import DegenerationOfElements
from .explanation import ExplainingMethods
from .mv_polytopes import MVMethods
from .other_models import ToModelMethods
from .storage import restore


class LusztigDataElement(DegenerationOfElements, ExplainingMethods, MVMethods, ToBZMethods, ToModelMethods):
    r"""
    An element given by its Lusztig datum for the word of its parent.

    Elements of different parents are never equal; convert one of them first. ``<`` compares the data
    lexicographically. It is a total order for sorting, and not the order of
    :meth:`~.InfinityElement.degenerates_to`.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: B = LusztigDataCrystal('A2')
        sage: B((0, 2, 1)) == B.highest_weight_vector().f_string([1, 2, 1, 2, 2])
        True
    """

    __hash__ = shortcut("hash_method")(CrystalElement.__hash__)
    __eq__ = shortcut("equality_method", equal=True)(CrystalElement.__eq__)
    __ne__ = shortcut("equality_method", equal=False)(CrystalElement.__ne__)
    e = shortcut("step_method", sign=-1, starred=False)(CrystalElement.e)
    epsilon = shortcut("epsilon_method", starred=False)(CrystalElement.epsilon)
    phi = shortcut("phi_method")(CrystalElement.phi)
    weight = shortcut("weight_method")(CrystalElement.weight)

    def __reduce__(self) -> Reduction:
        return restore, stored("element", self.parent(), datum_of(self))

    def _style(self) -> Style:
        return STYLES[self.parent().options["display"]]

    def _shown(self) -> tuple[Word, Datum]:
        return self._factory.engine.word, datum_of(self)

    def _repr_(self) -> str:
        if is_stand_in(self._state):
            return repr(self._state)
        return self._style().text(*self._shown())

    def _is_typeset(self) -> bool:
        return len(self._factory.engine.word.roots) <= MOST_TYPESET_ROOTS

    def _latex_(self) -> str:
        return self._style().latex(*self._shown())

    def _ascii_art_(self) -> SageElement:
        from sage.typeset.ascii_art import AsciiArt

        return art(self._style().columns(*self._shown(), unicode=False), AsciiArt)

    def _unicode_art_(self) -> SageElement:
        from sage.typeset.unicode_art import UnicodeArt

        return art(self._style().columns(*self._shown(), unicode=True), UnicodeArt)

    @gathers_numbers
    def lusztig_datum(self, word: WordLike | None = None) -> tuple[Integer, ...]:
        r"""
        Return the Lusztig datum for ``word``.

        Other words are reached by the transition maps of Lemmas 2.16 and 2.17 of the paper.

        INPUT:

        - ``word`` -- a reduced word (:doc:`ways to write one </input>`); by default the crystal's word. For
          a word shorter than those of `w_0`, an element that needs other roots than the word's is refused.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: b = LusztigDataCrystal('B2')((3, 5, 2, 1))
            sage: b.lusztig_datum(), b.lusztig_datum((2, 1, 2, 1))
            ((3, 5, 2, 1), (5, 2, 1, 7))
            sage: LusztigDataCrystal('A3')((3, 0, 5), '121').lusztig_datum('212')
            (2, 3, 0)
        """
        if word is None:
            return sage_integers(datum_of(self))
        engine = self._factory.engine
        letters = read_word(engine.data, word)
        datum = engine.short_datum_for(self._state, letters)
        if datum is None:
            split = "split(word)" if is_b_infinity(self.parent()) else "lift().split(word)"
            raise ValueError(
                f"the word is too short for this element, which has parts that are not among the word's "
                f"{len(letters)} roots; give a word of w0, which has length {len(engine.word.roots)}, or use "
                f"{split} to take off the parts at this word's roots"
            )
        return sage_integers(datum)

    def kostant_partition(self) -> dict[SageWeight, Integer]:
        r"""
        Return the roots that occur, with their multiplicities.

        The keys lie in the root lattice. The dictionary finds a root in any of the forms in :doc:`the
        manual's page on input </input>`, and indexing it gives 0 for a positive root that does not occur.
        So does a copy of it, but a stored one opens as a plain dictionary.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: parts = LusztigDataCrystal('A2')((0, 2, 0)).kostant_partition(); parts
            {alpha[1] + alpha[2]: 2}
            sage: parts['12'], parts[1, 1], parts['2']
            (2, 2, 0)
        """
        return KostantPartition(self.cartan_type(), parts(*self._shown()))

    def multisegment(self, start: SageElement = None) -> list[tuple[Node, ...]]:
        r"""
        In type `A`, return the parts as a sorted list, with `(i, j)` for `\alpha_i + \cdots + \alpha_j`.

        Calling the crystal on this list gives the element back. For pairs that you type, use
        :meth:`~.LusztigDataCrystal.from_multisegment`, since the crystal reads a plain tuple as a root.

        INPUT:

        - ``start`` -- an integer or a half-integer: the number of the first node, from which the segments
          then count along the diagram; by default they use the names of the nodes

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('A2', (2, 1, 2))
            sage: m = B((1, 2, 0)).multisegment(); m
            [(1, 2), (1, 2), (2, 2)]
            sage: B(m)
            (1, 2, 0)
            sage: B(m).multisegment(start=-1/2)
            [(-1/2, 1/2), (-1/2, 1/2), (1/2, 1/2)]
        """
        return multisegment(self._factory.engine.word, datum_of(self), start)

    @gathers_numbers
    def string_parameters(self, word: WordLike | None = None) -> list[Integer]:
        r"""
        Return how often each `e_i` applies, raising as far as possible along ``word``.

        INPUT:

        - ``word`` -- any reduced word (:doc:`ways to write one </input>`); by default the crystal's word

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: b = LusztigDataCrystal('A2')((0, 2, 1))
            sage: b.string_parameters(), b.string_parameters((2, 1, 2))
            ([0, 3, 2], [3, 2, 0])
            sage: b.string_parameters('12')
            [0, 3]
        """
        engine = self._factory.engine
        letters = engine.word.letters if word is None else read_reduced_word(engine.data, word)
        return list(sage_integers(engine.string_parameters(self._state, letters)))

    def canonical_basis_element(self) -> SageElement:
        r"""
        Return the canonical basis element `G(b)`, written in the PBW basis.

        .. SEEALSO:: :doc:`The manual's page on the algebra </algebra>`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('G2')((0, 0, 1, 0, 0, 0)).canonical_basis_element()
            F[112] + q^2*F[1] F[12] + q^6*F[1]^(2) F[2]
        """
        return self.parent().quantum_group().PBW().canonical_element(self)


register("element", lambda crystal, datum: crystal(datum))
