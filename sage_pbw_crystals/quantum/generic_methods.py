r"""
Sage's generic methods for rings, as the algebra and its bases have them
"""

from __future__ import annotations

from collections.abc import Callable
from itertools import combinations

from sage.rings.integer import Integer
from sage.structure.parent import Parent

from .._linear.accessors import WithCrystal
from .._sage.access import engine_of
from .._sage.refusals import LargeRing
from .._sage.types import SageElement, SageOption, SageParent
from .element import AlgebraElement


class RingMethods(LargeRing, WithCrystal):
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

    def characteristic(self) -> Integer:
        r"""
        Return the characteristic of the base ring.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').quantum_group(q=GF(3)(1)).characteristic()
            3
        """
        return self._scalars.ring.characteristic()

    def is_finite(self) -> bool:
        r"""
        Return ``False``, as the rank is infinite.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A1').quantum_group(q=GF(2)(1)).is_finite()
            False
        """
        return False

    def hom(self, im_gens: SageOption, *more: SageOption, **options: SageOption) -> SageElement:
        r"""
        Return Sage's natural map to another parent. A list of images of the `F_i` is refused.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: F, G = LusztigDataCrystal('A2').quantum_group().realizations()
            sage: G.hom(F)(G[12])
            F[12] + q*F[1] F[2]
        """
        if isinstance(im_gens, (list, tuple)):
            raise TypeError("the images of the F_i cannot be checked; module_morphism gives linear maps")
        return Parent.hom(self, im_gens, *more, **options)

    def is_field(self, proof: bool = True) -> bool:
        r"""
        Return ``False``, as no `F_i` has an inverse.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A1').quantum_group(q=QQ(1)).is_field()
            False
        """
        return False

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
