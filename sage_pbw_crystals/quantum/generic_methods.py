r"""
Sage's generic methods for rings, as the algebra and its bases have them
"""

from __future__ import annotations

from collections.abc import Callable
from itertools import combinations

from .._linear.accessors import WithCrystal
from .._linear.rings import LargeRing
from .._sage.access import engine_of
from .._sage.types import SageParent
from .element import AlgebraElement


class RingMethods(WithCrystal, LargeRing):
    r"""
    The methods that the algebra shares with its two realizations.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: U = LusztigDataCrystal('G2').quantum_group()
        sage: U.gens() == U.canonical().gens()
        True
    """

    _dual: bool
    algebra_generators: Callable[..., SageParent]

    def gens(self) -> tuple[AlgebraElement, ...]:
        r"""
        Return the `F_i`, in the order of the index set.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('G2').quantum_group().gens()
            (F[1], F[2])
        """
        return tuple(map(self.algebra_generators().__getitem__, self._crystal.index_set()))

    def is_commutative(self) -> bool:
        r"""
        Return whether all elements commute.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: U = LusztigDataCrystal('A2').quantum_group(q=1)
            sage: U.is_commutative(), U.dual().is_commutative()
            (False, True)
        """
        if not any(engine_of(self._crystal).data.links):
            return True
        if not self._dual or self._scalars.q == 1:
            return self._dual
        basis = self._crystal.quantum_group(self._scalars.q).dual().PBW()
        generators = [basis[root] for root in self._crystal.convex_order().roots()]
        return all(x * y == y * x for x, y in combinations(generators, 2))
