"""
Tensor products whose last factor keeps its weights in a smaller lattice.

Sage converts every weight into the lattice of the last factor. That fails for B (x) B_i, since B_i has
the root lattice. Only pairings with coroots are needed, and each factor can give those by itself.
Stored products name this module and its classes, so none may be renamed.
"""

from __future__ import annotations

from sage.categories.regular_crystals import RegularCrystals
from sage.combinat.crystals.tensor_product import (
    FullTensorProductOfCrystals,
    TensorProductOfCrystals,
    TensorProductOfCrystalsWithGenerators,
)
from sage.combinat.crystals.tensor_product_element import TensorProductOfCrystalsElement
from sage.rings.integer import Integer

from ._core.roots.cartan_data import Node
from ._draw.notebook import BriefDisplay
from ._sage.lattices import coroot_pairings
from ._sage.types import SageCrystal, SageElement, SageOption


def _pairing(factors: list[SageElement], i: Node) -> Integer:
    return sum(coroot_pairings(factor.weight(), [i])[0] for factor in factors)


class _MixedElement(TensorProductOfCrystalsElement):
    def _sig(self, i: Node, k: int) -> Integer:
        """
        Return the term of the k-th factor from the right, in the maximum that defines epsilon.

        Sage calls this.
        """
        factors = list(self)[-k:]
        epsilon = factors[0].epsilon(i)
        return epsilon if epsilon == float("-inf") else epsilon - _pairing(factors[1:], i)

    def phi(self, i: Node) -> Integer:
        return self.epsilon(i) + _pairing(list(self), i)


class _Mixed(BriefDisplay):
    def tensor(self, *crystals: SageCrystal, **options: SageOption) -> SageCrystal:
        return with_any_lattices(TensorProductOfCrystals(self, *crystals, **options))


class MixedTensorProduct(_Mixed, FullTensorProductOfCrystals):
    class Element(_MixedElement):
        pass


class MixedTensorProductWithGenerators(_Mixed, TensorProductOfCrystalsWithGenerators):
    class Element(_MixedElement):
        pass


def with_any_lattices(product: SageCrystal) -> SageCrystal:
    """
    Return Sage's tensor product as it is, or a ``MixedTensorProduct`` if its factors' lattices do not mix.
    """
    if product in RegularCrystals():
        return product
    last = product.crystals[-1].weight_lattice_realization()
    lattices = [factor.weight_lattice_realization() for factor in product.crystals]
    is_full = isinstance(product, FullTensorProductOfCrystals)
    if all(
        map(
            last.has_coerce_map_from,
            lattices if is_full else [*lattices, product.weight_lattice_realization()],
        )
    ):
        return product
    if is_full:
        return MixedTensorProduct(product.crystals, cartan_type=product.cartan_type())
    step = -1 if product.options.convention == "Kashiwara" else 1
    generators = tuple(tuple(x)[::step] for x in product.module_generators)
    return MixedTensorProductWithGenerators(product.crystals, generators, product.cartan_type())
