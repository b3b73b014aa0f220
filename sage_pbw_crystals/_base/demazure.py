"""What the Demazure crystals of finite and of affine type share: their word, name and figures."""

from __future__ import annotations

from .._core.roots.cartan_data import Node
from .._core.words.reduced_words import Letters
from .._draw.notebook import BriefDisplay
from .._draw.pieces import word_text
from .._sage.access import AnyCrystal, base_engine_of
from .._sage.stored import register, stored
from .._sage.types import Count, Reduction, SageGraphics, SageOption
from ..storage import restore


class DemazureMethods(BriefDisplay):
    """The subset of ``_crystal`` for the least reduced word ``_letters`` of an element of the Weyl group."""

    _crystal: AnyCrystal
    _letters: Letters
    _is_closed_under_raising = True

    def __reduce__(self) -> Reduction:
        return restore, stored("Demazure crystal", self._crystal, self.reduced_word())

    def _repr_(self) -> str:
        return f"Demazure crystal for the word {word_text(self.reduced_word())} in {self._crystal}"

    def plot(self, depth: Count | None = None, **options: SageOption) -> SageGraphics:
        r"""
        Plot this part of the crystal graph. The arguments are those of :meth:`.LusztigDataCrystal.plot`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').highest_weight_crystal((1, 1)).demazure_crystal([1, 2]).plot()
            Graphics object consisting of 13 graphics primitives
        """
        return self._crystal.plot(depth, self, **options)

    def latex(self, depth: Count | None = None, **options: SageOption) -> str:
        r"""
        Return this part of the crystal graph as TikZ. The arguments are those of
        :meth:`.LusztigDataCrystal.latex`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: D = LusztigDataCrystal('A2').highest_weight_crystal((1, 1)).demazure_crystal([1, 2])
            sage: D.latex().count(r'\draw')
            4
        """
        return self._crystal.latex(depth, self, **options)

    def latex_file(self, filename: SageOption, depth: Count | None = None, **options: SageOption) -> None:
        r"""
        Write a document with the picture of :meth:`latex`. The arguments are those of
        :meth:`.LusztigDataCrystal.latex_file`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: D = LusztigDataCrystal('A2').demazure_crystal([1, 2])
            sage: D.latex_file(tmp_filename(ext='.tex'), depth=3)
        """
        self._crystal.latex_file(filename, depth, self, **options)

    def reduced_word(self) -> tuple[Node, ...]:
        r"""
        Return the lexicographically least reduced word of `w`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').demazure_crystal('212').reduced_word()
            (1, 2, 1)
        """
        return base_engine_of(self._crystal).data.labelled(self._letters)


register("Demazure crystal", lambda crystal, word: crystal.demazure_crystal(word))
