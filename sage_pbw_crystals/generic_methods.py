r"""
Sage's generic methods, as our sets have them

`B(\lambda)` and its subsets contain the elements of `B(\infty)` that have their data. The methods here are
Sage's, but they treat every element that the set contains as its own, and read words and nodes as the rest
of the package does.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable

from sage.combinat.root_system.cartan_type import CartanType

from ._base.parent import CrystalParent
from ._base.regular import RegularMethods
from ._core.operators.engine import Engine
from ._core.roots.cartan_data import Node
from ._core.subsets import demazure
from ._core.subsets.depths import greatest_depth, level_sizes, size_to_depth
from ._core.words.reduced_words import Letters
from ._sage.access import CrystalHolder, bounds_of
from ._sage.characters import character_limit, demazure_weights, symbolic_character, weyl_character
from ._sage.limits import require_room_to_list, room_to_list
from ._sage.types import SageElement, SageOption, SageParent, WordLike
from .element import LusztigDataElement
from .listing import SetMethods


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


class CrystalMethods(CrystalParent, CrystalHolder):
    r"""
    The methods that `B(\infty)` and `B(\lambda)` take from Sage's crystals, in finite type.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: LusztigDataCrystal('G2').digraph(depth=2)
        Digraph on 7 vertices
    """

    _engine: Engine

    def _size_to_depth(self, depth: int | None, nodes: Iterable[Node], cost: int = 1) -> int:
        numbers = set(map(self._engine.data.number, nodes))
        return size_to_depth(self._engine.word, bounds_of(self), numbers, depth, room_to_list(self, cost))

    def _level_sizes(self, levels: int) -> list[int]:
        word = self._engine.word
        require_room_to_list(self, levels, 1 + len(word.roots) // 4)
        return level_sizes(word, bounds_of(self), range(word.data.rank), levels)

    def _greatest_depth(self) -> int:
        return greatest_depth(self._engine.word, self._highest, range(self._engine.data.rank))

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


class ClassicalCrystalMethods(CrystalMethods, RegularMethods):
    r"""
    The methods that `B(\lambda)` takes from Sage's classical crystals.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: LusztigDataCrystal('B2').highest_weight_crystal((0, 1)).character()
        B2(1/2,1/2)
    """

    def _demazure_size(self, letters: Letters, most: int) -> int:
        return demazure.size(self._engine, self._highest, letters, character_limit(self), most)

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
