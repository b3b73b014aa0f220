"""The methods that return the type, the crystal and q, which algebras, bases and representations share."""

from __future__ import annotations

from .._sage.access import CrystalHolder
from .._sage.types import SageCartanType, SageElement
from .specialisation import Scalars


class WithTypeAndQ:
    _crystal: CrystalHolder
    _scalars: Scalars

    def cartan_type(self) -> SageCartanType:
        r"""
        Return the Cartan type.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('B2xA1').quantum_group().cartan_type()
            B2xA1
        """
        return self._crystal.cartan_type()

    def q(self) -> SageElement:
        r"""
        Return `q`, in the base ring.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').quantum_group().q().parent()
            Univariate Laurent Polynomial Ring in q over Integer Ring
        """
        return self._scalars.q


class WithCrystal(WithTypeAndQ):
    def crystal(self) -> CrystalHolder:
        r"""
        Return the crystal that indexes the basis.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').quantum_group().crystal()
            Crystal of Lusztig data of type ['A', 2] for the word (1, 2, 1)
        """
        return self._crystal
