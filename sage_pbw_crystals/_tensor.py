"""
Tensor products whose last factor keeps its weights in a smaller lattice.

Sage converts every weight into the lattice of the last factor. That fails for B (x) B_i, since B_i has
the root lattice. Only pairings with coroots are needed, and each factor can give those by itself.
Stored products name this module and its class, so neither may be renamed.
"""

from __future__ import annotations

from typing import Any

from sage.categories.regular_crystals import RegularCrystals
from sage.combinat.crystals.tensor_product import FullTensorProductOfCrystals
from sage.combinat.crystals.tensor_product_element import TensorProductOfCrystalsElement

from ._weights import coroot_pairings


def _pairing(factors: list[Any], i: Any) -> Any:
    return sum(coroot_pairings(factor.weight(), [i])[0] for factor in factors)


class MixedTensorProduct(FullTensorProductOfCrystals):
    class Element(TensorProductOfCrystalsElement):
        def _sig(self, i: Any, k: int) -> Any:
            """The term of the k-th factor from the right, in the maximum that defines epsilon."""
            factors = list(self)[-k:]
            epsilon = factors[0].epsilon(i)
            return epsilon if epsilon == float("-inf") else epsilon - _pairing(factors[1:], i)

        def phi(self, i: Any) -> Any:
            return self.epsilon(i) + _pairing(list(self), i)


def with_any_lattices(product: Any) -> Any:
    """Return Sage's tensor product, or a stand-in where its methods would fail."""
    if not isinstance(product, FullTensorProductOfCrystals) or product in RegularCrystals():
        return product
    last = product.crystals[-1].weight_lattice_realization()
    if all(last.has_coerce_map_from(factor.weight_lattice_realization()) for factor in product.crystals):
        return product
    return MixedTensorProduct(product.crystals, cartan_type=product.cartan_type())
