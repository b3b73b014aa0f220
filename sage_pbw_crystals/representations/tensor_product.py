r"""
Tensor products of representations
"""

from __future__ import annotations

from collections.abc import Iterator

from .._linear.tensor_module import TensorModule
from .._sage.types import SageElement
from ._bases.products import ProductBasis
from .representation import Representation


class TensorProduct(Representation, TensorModule):
    r"""
    A tensor product of representations of one type and one `q`, as returned by ``tensor([R, S, ...])``.

    Its indices are tuples, in lexicographic order, so that its matrices are sums of Kronecker products.
    :doc:`The manual's page on modules </modules>` has the coproduct, which modulo `q` gives Sage's tensor
    product of crystals.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: M = LusztigDataCrystal('A1').highest_weight_crystal([1]).module()
        sage: v = M.highest_weight_vector()
        sage: tensor([v, v]).F(1)
        M[0] # M[1] + q*M[1] # M[0]
        sage: tensor([M, M, M]).character()
        2*A1(2,1) + A1(3,0)
    """

    def __init__(self, factors: tuple[Representation, ...]) -> None:
        first = factors[0]._basis.data
        for factor in factors:
            if (factor._basis.data.labels, factor._basis.data.signature) != (first.labels, first.signature):
                types = f"{factors[0].cartan_type()} and {factor.cartan_type()}"
                raise ValueError(
                    f"the factors of a tensor product need the same Cartan type, and have {types}"
                )
        self._basis = ProductBasis([factor._basis for factor in factors])
        TensorModule.__init__(self, factors)

    def _basis_keys(self) -> Iterator[tuple[SageElement, ...]]:
        return TensorModule._basis_keys(self)

    def _converted(self, x: SageElement) -> SageElement:
        return TensorModule._converted(self, x)
