r"""
Symmetries of an affine diagram
"""

from __future__ import annotations

from .._sage.access import factory_of, state_of
from .._sage.types import SageElement
from ..symmetries import DiagramAutomorphism
from .element import AffineElement


class AffineAutomorphism(DiagramAutomorphism):
    r"""
    The map for a symmetry `\sigma` of an affine diagram, as returned by
    :meth:`~.AffineLusztigDataCrystal.automorphism`.

    It takes `B(\infty)` to itself, and `B(\lambda)` to `B(\sigma \lambda)`. Its time does not depend on the
    height.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: V = LusztigDataCrystal(['A', 2, 1]).highest_weight_crystal((1, 0, 0))
        sage: V.automorphism({0: 1, 1: 2, 2: 0}).codomain().highest_weight()
        Lambda[1]
    """

    def _call_(self, b: AffineElement) -> AffineElement:
        engine = factory_of(self.domain()).engine
        period = tuple(j for (j,) in self._orbits)
        return factory_of(self.codomain()).wrap(
            engine.from_powers(engine.free_coordinates(state_of(b)), period)
        )

    def preimage(self, x: SageElement) -> AffineElement:
        r"""
        Return the element whose image is ``x``.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal(['A', 2, 1]).automorphism({0: 1, 1: 2, 2: 0}).preimage('[α2]')
            [α1]
        """
        return self.inverse()(self.codomain()(x))
