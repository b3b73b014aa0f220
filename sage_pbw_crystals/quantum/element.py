r"""
Elements of the algebra and of its dual
"""

from __future__ import annotations

from sage.modules.with_basis.indexed_element import IndexedFreeModuleElement

from .._core.roots.root_data import Node
from .._draw.notebook import MOST_TYPESET_TERMS, BriefDisplay
from .._linear.vectors import plain_polynomial, sage_polynomial
from .._sage.access import datum_of
from .._sage.stored import register, stored
from .._sage.types import Reduction, SageElement
from ..storage import restore


class AlgebraElement(BriefDisplay, IndexedFreeModuleElement):
    r"""
    A linear combination of the elements of one basis, with Laurent polynomials as coefficients.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: F = LusztigDataCrystal('A2').quantum_group().PBW()
        sage: x = F[0, 0, 1] * F[1, 0, 0]; x
        F[12] + q*F[1] F[2]
        sage: sorted(x.monomial_coefficients().items())
        [((0, 1, 0), 1), ((1, 0, 1), q)]
    """

    def __reduce__(self) -> Reduction:
        terms = sorted((datum_of(b), *plain_polynomial(p)) for b, p in self)
        return restore, stored("algebra element", self.parent(), tuple(terms))

    def _is_typeset(self) -> bool:
        return len(self) <= MOST_TYPESET_TERMS

    def _mul_(self, other: AlgebraElement) -> AlgebraElement:
        return self.parent().product(self, other)

    def __getitem__(self, index: object) -> SageElement:
        return super().__getitem__(self.parent().crystal()(index))

    def coefficient(self, m: object) -> SageElement:
        r"""
        Return the coefficient of the basis element ``m``, given in any form that the crystal takes.

        ``x[m]`` is the same.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2')((0, 2, 0)).canonical_basis_element().coefficient((2, 0, 2))
            q^4
        """
        return self[m]

    def bar(self) -> AlgebraElement:
        r"""
        Return the image under the ring automorphism that fixes each `F_i` and inverts `q`.

        On the dual algebra this is the adjoint involution. Either fixes its canonical basis.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: F = LusztigDataCrystal('A2').quantum_group().PBW()
            sage: F[0, 1, 0].bar()
            F[12] - (q^-1-q)*F[1] F[2]
        """
        return self.parent().bar(self)

    def star(self) -> AlgebraElement:
        r"""
        Return the image under the anti-automorphism that fixes each `F_i` and `q`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: b = LusztigDataCrystal('G2')((0, 0, 1, 0, 0, 1))
            sage: b.canonical_basis_element().star() == b.star().canonical_basis_element()
            True
        """
        return self.parent().star(self)

    def kashiwara_f(self, i: Node) -> AlgebraElement:
        r"""
        Apply Kashiwara's operator, which sends `F_i^{(n)} y` to `F_i^{(n+1)} y` when `e_i'(y) = 0`.

        Here `e_i'` is the adjoint of multiplication by `F_i` on the left. Modulo `q` the operator acts on PBW
        monomials as `f_i` does on their data. On the dual algebra it uses the dual powers of `F_i`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('A2')
            sage: B.quantum_group().PBW()[1, 0, 0].kashiwara_f(2), B((1, 0, 0)).f(2)
            (F[12] + q*F[1] F[2], (0, 1, 0))
        """
        return self.parent().kashiwara(self, i, 1)

    def kashiwara_e(self, i: Node) -> AlgebraElement:
        r"""
        Apply Kashiwara's operator, which sends `F_i^{(n)} y` to `F_i^{(n-1)} y` when `e_i'(y) = 0`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: F = LusztigDataCrystal('A2').quantum_group().PBW()
            sage: F[0, 1, 0].kashiwara_e(1), F[0, 1, 0].kashiwara_e(2)
            (0, (1-q^2)*F[1])
        """
        return self.parent().kashiwara(self, i, -1)


register(
    "algebra element",
    lambda basis, terms: basis.sum_of_terms(
        (basis.crystal()(datum), sage_polynomial(low, list(entries))) for datum, low, entries in terms
    ),
)
