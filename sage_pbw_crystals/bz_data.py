r"""
Berenstein–Zelevinsky data

A *chamber weight* is a coweight `w \omega_i^\vee`, for `w` in the Weyl group. An MV polytope is cut out by
the least values that these take on it, which make up its *BZ datum* [Kam2010]_.
"""

from __future__ import annotations

from collections.abc import Mapping

from sage.rings.integer import Integer

from ._core.polyhedra import bz
from ._models.bz_data import require_room_for_polytopes, sage_coweight, state_of_bz_datum, state_of_polytope
from ._sage.access import CrystalHolder, StateHolder
from ._sage.integers import sage_integer
from ._sage.types import Count, SageParent, SageWeight


class ToBZMethods(StateHolder):
    r"""
    The method that gives the BZ datum of an element.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: len(LusztigDataCrystal('G2')(range(6)).bz_datum())
        12
    """

    def bz_datum(self) -> dict[SageWeight, Integer]:
        r"""
        Return the least value of each chamber weight `w \omega_i^\vee` on the :meth:`polytope`.

        The keys lie in Sage's coweight lattice. The value at `w \omega_i^\vee` is its pairing with the vertex
        of `w` in :meth:`mv_vertices`, so it is 0 at the fundamental coweights. ``options.vertex_limit``
        bounds the order of the Weyl group.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: values = LusztigDataCrystal('A2')((1, 1, 2)).bz_datum()
            sage: omega = RootSystem('A2').coweight_lattice().fundamental_weights()
            sage: values[omega[1]], values[omega[2] - omega[1]], values[-omega[1]]
            (0, -1, -2)
        """
        crystal = self.parent()
        require_room_for_polytopes(crystal)
        values = bz.bz_datum(self._factory.engine, self._state)
        return {sage_coweight(crystal, coweight): sage_integer(n) for coweight, n in values.items()}


class FromBZMethods(CrystalHolder):
    r"""
    The methods that find the element of a BZ datum or of a polytope.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: B = LusztigDataCrystal('B2')
        sage: B.from_polytope(B((2, 1, 1, 3)).polytope())
        (2, 1, 1, 3)
    """

    def from_bz_datum(self, values: Mapping[SageWeight, Count]) -> StateHolder:
        r"""
        Return the element with this :meth:`~.InfinityElement.bz_datum`.

        Any other values are refused, and the message says what an MV polytope would have instead.

        INPUT:

        - ``values`` -- a dictionary with an integer for each chamber weight; a key lies in Sage's coweight
          lattice, or is the tuple of its coefficients there

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('A2')
            sage: values = {(1, 0): 0, (0, 1): 0, (-1, 1): -1, (1, -1): -2, (-1, 0): -2, (0, -1): -3}
            sage: B.from_bz_datum(values)
            (1, 1, 2)
            sage: B.from_bz_datum(values | {(1, -1): -1})
            Traceback (most recent call last):
            ...
            ValueError: this is no BZ datum: at Lambdacheck[1] - Lambdacheck[2] it has -1, where an MV
            polytope with the same values along the crystal's word has -2
        """
        return self._factory.wrap(self._admitted(state_of_bz_datum(self, values)))

    def from_polytope(self, P: SageParent) -> StateHolder:
        r"""
        Return the element whose :meth:`~.InfinityElement.polytope` is ``P``, or a translate of ``P``.

        A polytope that is not MV is refused, and the message says what an MV polytope would have instead.

        INPUT:

        - ``P`` -- one of Sage's polyhedra, in the coordinates of ``weight()``

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('A2')
            sage: B.from_polytope(polytopes.simplex(2))
            (0, 1, 0)
            sage: B.from_polytope(B((1, 0, 0)).polytope() + B((0, 0, 1)).polytope())
            Traceback (most recent call last):
            ...
            ValueError: this is no MV polytope: the one with the same facets along the crystal's word has
            no vertex (0, 1, -1)
        """
        return self._factory.wrap(self._admitted(state_of_polytope(self, P)))
