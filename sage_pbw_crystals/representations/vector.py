r"""
Vectors of representations
"""

from __future__ import annotations

from .._core.roots.cartan_data import Node
from .._input.arguments import exact_integer, natural_number
from .._linear.combination import Combination
from .._linear.free_module import restored_combination
from .._sage.stored import register, stored
from .._sage.types import Count, Reduction
from ..storage import restore
from ._bases.weighted import LOWERING, RAISING, applied


class ModuleVector(Combination):
    r"""
    A vector of a :class:`.Representation`.

    In a tensor product, its ``content()`` is counted from the sum of the factors' highest weights. In a
    subrepresentation or a quotient, it is that of its ``lift()``.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: M = LusztigDataCrystal('E8').highest_weight_crystal([1] * 8).module()
        sage: v = M.highest_weight_vector().F(1).F(3).F(3).F(1)
        sage: v.coefficients(), v.content()
        ([q^-1 + q], (2, 0, 2, 0, 0, 0, 0, 0))
    """

    def __reduce__(self) -> Reduction:
        return restore, stored("module vector", self.parent(), self._stored_terms())

    def _stepped(self, sign: int, i: Node, power: Count) -> ModuleVector:
        module = self.parent()
        number = module._node(i)
        n = natural_number(power, "the power")
        if not n:
            return self
        terms = applied(module._basis.operator(sign, number, n), self.monomial_coefficients(copy=False))
        return module._from_valid_terms(terms)

    def E(self, i: Node, power: Count = 1) -> ModuleVector:
        r"""
        Apply the divided power `E_i^{(n)}`, for `n` the given ``power``.

        INPUT:

        - ``i`` -- a node
        - ``power`` -- a non-negative integer (default: 1)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: M = LusztigDataCrystal('A2').highest_weight_crystal((1, 1)).module()
            sage: M[0, 1, 0].E(1), M[0, 1, 0].E(2)
            (M[0, 0, 1], (q^-1+q)*M[1, 0, 0])
        """
        return self._stepped(RAISING, i, power)

    def F(self, i: Node, power: Count = 1) -> ModuleVector:
        r"""
        Apply the divided power `F_i^{(n)}`, for `n` the given ``power``.

        INPUT:

        - ``i`` -- a node
        - ``power`` -- a non-negative integer (default: 1)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: v = LusztigDataCrystal('G2').highest_weight_crystal((0, 2)).module().highest_weight_vector()
            sage: v.F(2, power=2), v.F(2).F(2)
            (M[0, 0, 0, 0, 0, 2], (q^-3+q^3)*M[0, 0, 0, 0, 0, 2])
        """
        return self._stepped(LOWERING, i, power)

    def K(self, i: Node, power: Count = 1) -> ModuleVector:
        r"""
        Apply `K_i`, which is `q_i^{\langle \alpha_i^\vee, \mu \rangle}` on the weight `\mu`.

        INPUT:

        - ``i`` -- a node
        - ``power`` -- any integer (default: 1)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: M = LusztigDataCrystal('G2').highest_weight_crystal((0, 2)).module()
            sage: M.highest_weight_vector().K(2)
            q^6*M[0, 0, 0, 0, 0, 0]
        """
        module = self.parent()
        n = exact_integer(power, "the power")
        number = module._node(i)
        return module.sum_of_terms(
            (b, p * module._power_of_q(number, n * module._basis.pairing(b, number))) for b, p in self
        )


register("module vector", restored_combination)
