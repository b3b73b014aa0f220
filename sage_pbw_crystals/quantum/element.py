r"""
Elements of the algebra and of its dual
"""

from __future__ import annotations

from .._core.roots.root_data import Node
from .._linear.free_module import Combination, restored_combination
from .._linear.scalars import read_scalar
from .._sage.stored import register, stored
from .._sage.types import Reduction, SageElement, SageOption, SageParent
from ..storage import restore


class AlgebraElement(Combination):
    r"""
    A linear combination of the elements of one basis. Every coefficient lies in the base ring.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: F = LusztigDataCrystal('A2').quantum_group().PBW()
        sage: x = F[0, 0, 1] * F[1, 0, 0]; x
        F[12] + q*F[1] F[2]
        sage: sorted(x.monomial_coefficients().items())
        [((0, 1, 0), 1), ((1, 0, 1), q)]

    A fraction may multiply or divide, if the result stays in the ring::

        sage: q = F.base_ring().gen()
        sage: F[1]^2 / ((q^2 - q^-2)/(q - q^-1))
        F[1]^(2)
        sage: F[1] / 2
        Traceback (most recent call last):
        ...
        ValueError: (1)/(2) is not in the base ring, Univariate Laurent Polynomial Ring in q over Integer
        Ring; quantum_group(q=...) and module(q=...) take other rings
    """

    def __reduce__(self) -> Reduction:
        return restore, stored("algebra element", self.parent(), self._stored_terms())

    def _mul_(self, other: AlgebraElement) -> AlgebraElement:
        return self.parent().product(self, other)

    def to_vector(
        self, new_base_ring: SageParent = None, order: SageOption = None, sparse: bool = False
    ) -> SageElement:
        r"""
        Return the coefficients of the basis elements in ``order``, which must hold the whole support.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('A2')
            sage: B((0, 1, 0)).canonical_basis_element().to_vector(order=B.weight_space(content=(1, 1)))
            (q, 1)
        """
        from sage.modules.free_module_element import vector

        indices = [] if order is None else list(map(self.parent()._index, order))
        if order is None or not set(indices).issuperset(self.support()):
            raise ValueError("the algebra has infinite rank: give an order that holds the element's support")
        ring = new_base_ring or self.base_ring()
        return vector(ring, [read_scalar(ring, self[b]) for b in indices], sparse=sparse)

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

    def bar(self) -> AlgebraElement:
        r"""
        Return the image under the ring automorphism that fixes each `F_i` and inverts `q`.

        On the dual algebra this is the adjoint involution. Either fixes its canonical basis.
        Over another ring it needs an involution of that ring which inverts `q`, and is refused without one.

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


register("algebra element", restored_combination)
