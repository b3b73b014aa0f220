"""Sage's generic methods for rings, as an algebra of infinite rank and its elements have them."""

from __future__ import annotations

from sage.rings.ideal import Ideal_generic
from sage.rings.integer import Integer
from sage.structure.parent import Parent

from .._sage.refusals import Inapplicable, WithoutVariables, refusal
from .._sage.types import SageElement, SageOption, SageParent
from .accessors import WithTypeAndQ
from .combination import Combination


class LargeRing(WithTypeAndQ, WithoutVariables):
    """The ring methods of an algebra of infinite rank, where Sage's own would hang or guess."""

    magma_generators = semigroup_generators = refusal("the algebra is not finitely generated as a monoid")
    free_module = has_standard_involution = is_integrally_closed = is_noetherian = nilradical = refusal(
        "Sage has no algorithm for an algebra of infinite rank"
    )
    is_integral_domain = localization = zeta_order = free_module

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

    def quotient(self, I: SageOption, *more: SageOption, **options: SageOption) -> SageParent:  # noqa: E741
        r"""
        Return the quotient by an ideal whose class can ``reduce``. Sage's own would take nothing to zero.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: F = LusztigDataCrystal('A2').quantum_group().PBW()
            sage: F.quotient(F[1])
            Traceback (most recent call last):
            ...
            Inapplicable: Sage cannot reduce modulo ideals here, unless their class has its own reduce()
        """
        if getattr(type(I), "reduce", Ideal_generic.reduce) is Ideal_generic.reduce:
            raise Inapplicable(
                "Sage cannot reduce modulo ideals here, unless their class has its own reduce()"
            )
        return super().quotient(I, *more, **options)  # type: ignore[misc]

    quo = quotient_ring = quotient


class RingCombination(Combination):
    """An element of such an algebra."""

    def is_unit(self) -> bool:
        r"""
        Return whether this element has an inverse. Unless `q` is the ring's variable, that may be refused.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: U = LusztigDataCrystal('A2').quantum_group()
            sage: (U.q() * U.one()).is_unit(), (1 + U.PBW()[1]).is_unit()
            (True, False)
        """
        constant = self[self.parent().one_basis()]
        if not constant.is_unit() or len(self) == 1:
            return constant.is_unit()
        if self.parent()._scalars.is_variable() and self.base_ring().is_integral_domain():
            return False
        raise NotImplementedError("over this ring the other terms may be nilpotent, which is not decided")
