"""
Keep the matrix of a morphism in the order of the basis.

passagemath 10.8 sorts the keys of a basis for ``matrix()``, and then reads that matrix in the order in which
they are listed, as for a kernel or an inverse. A crystal does not list its elements in sorted order, so
those answers would be wrong. The other Sages do not sort, and nothing here applies to them.

A morphism out of one of our modules is given both orders. Sage has no such hook for a morphism into one. It
then asks our vectors for their coefficients along ``sorted(basis().keys())``, and that list is recognised.
"""

from __future__ import annotations

import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from sage.categories.homset import Homset
from sage.categories.modules_with_basis import ModulesWithBasis
from sage.combinat.free_module import CombinatorialFreeModule_CartesianProduct
from sage.misc.lazy_attribute import lazy_attribute
from sage.modules.with_basis.subquotient import QuotientModuleWithBasis
from sage.structure.dynamic_class import dynamic_class

from .._sage.access import is_listed_key
from .._sage.types import SageOption, SageParent

_Base: Any = Any if TYPE_CHECKING else object
_SAGE_SORTS = hasattr(ModulesWithBasis.MorphismMethods, "_matrix_side_bases_orders")


def _as_given_or_listed(module: SageParent, order: SageOption) -> SageOption:
    """Return an order as a tuple, by default that of our module. ``None`` leaves it to Sage."""
    if order is None and isinstance(module, InListedOrder) and module.dimension() < float("inf"):
        order = module.get_order()
    return tuple(order) if isinstance(order, Sequence) else order


class _MatrixInListedOrder(_Base):
    def _matrix_side_bases_orders(
        self,
        base_ring: SageParent = None,
        side: str = "left",
        *,
        row_order: SageOption = None,
        column_order: SageOption = None,
    ) -> SageOption:
        if side == "any" and row_order is None and column_order is None:
            side = "left"  # as Sage decides, which would otherwise want the two orders to be equal
        rows, columns = (self.domain(), self.codomain())[:: -1 if side == "left" else 1]
        return super()._matrix_side_bases_orders(
            base_ring,
            side,
            row_order=_as_given_or_listed(rows, row_order),
            column_order=_as_given_or_listed(columns, column_order),
        )


class _Homset(Homset):
    @lazy_attribute
    def _abstract_element_class(self) -> type:
        return dynamic_class("Morphism", (_MatrixInListedOrder, Homset._abstract_element_class.f(self)))


class InListedOrder(_Base):
    """Gives the matrices of the morphisms out of a module the order of its ``get_order()``."""

    def _Hom_(self, codomain: SageParent, category: SageOption) -> SageParent:
        if _SAGE_SORTS and category.is_subcategory(ModulesWithBasis(self.base_ring()).FiniteDimensional()):
            return _Homset(self, codomain, category=category)
        return super()._Hom_(codomain, category)


class LinearQuotient(InListedOrder, QuotientModuleWithBasis):
    """Sage's quotient of one of our modules by a span. Pickles name this class."""


class DirectSum(InListedOrder, CombinatorialFreeModule_CartesianProduct):
    """Sage's Cartesian product of modules, of which the first is ours. Pickles name this class."""


def is_sages_default_order(module: SageParent, order: SageOption) -> bool:
    """
    Return whether Sage has made this list by sorting the keys of the module's basis, for a matrix.

    It is for ``dense_coefficient_list``. A user can make the very same list, so that method's caller decides.
    """
    if not (_SAGE_SORTS and type(order) is list and len(order) == module.dimension()):
        return False
    caller = sys._getframe(2).f_globals.get("__name__")  # noqa: SLF001
    return caller == ModulesWithBasis.__module__ and all(map(is_listed_key, order)) and order == sorted(order)
