"""
The linear span of some vectors of one of our modules.

It is Sage's submodule with basis. That class holds no vector of the ambient module, and its own vectors
differ from those of every other span. Here both questions are answered in the ambient module.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from sage.categories.modules_with_basis import ModulesWithBasis
from sage.misc.lazy_attribute import lazy_attribute
from sage.modules.with_basis.indexed_element import IndexedFreeModuleElement
from sage.modules.with_basis.subquotient import SubmoduleWithBasis
from sage.sets.family import Family
from sage.structure.element import parent

from .._core.limits import suppress_unless_too_large
from .._sage.stored import register, stored
from .._sage.types import Reduction, SageElement, SageOption, SageParent
from ..storage import restore
from .combination import equal_in_one_module, is_vector


class SpanVector(IndexedFreeModuleElement):
    def __eq__(self, other: object) -> bool:
        equal = equal_in_one_module(self, other)
        return super().__eq__(other) if equal is None else equal

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = IndexedFreeModuleElement.__hash__

    def __reduce__(self) -> Reduction:
        return restore, stored("vector of a span", self.parent(), self.lift())


class Span(SubmoduleWithBasis):
    """The arguments are those of Sage's class, whose ``basis`` is a family of vectors in echelon form."""

    Element = SpanVector

    def __init__(
        self,
        basis: SageParent,
        order: Sequence[SageElement],
        ambient: SageParent,
        is_unitriangular: bool,
        category: SageOption,
        options: tuple[tuple[str, SageOption], ...] = (),
    ) -> None:
        self._fields = tuple(basis.keys()), tuple(basis), order, is_unitriangular, category, options
        subobjects = ModulesWithBasis(ambient.base_ring()).Subobjects()
        category = subobjects.or_subcategory(category, join=True)
        super().__init__(basis, order, ambient, is_unitriangular, category, **dict(options))

    def __reduce__(self) -> Reduction:
        keys, rows, order, *rest = self._fields
        plain = tuple(map(self.ambient()._plain_index, order))
        return restore, stored("span", self.ambient(), keys, rows, plain, *rest)

    def _element_constructor_(self, x: SageElement) -> SageElement:
        return self.retract(self.ambient()(x)) if is_vector(x) else super()._element_constructor_(x)

    def __contains__(self, x: SageElement) -> bool:
        with suppress_unless_too_large(ArithmeticError, TypeError, ValueError):
            return parent(x) is self or is_vector(x) and bool(self(x) == x)
        return False


def span_of_rows(
    module: SageParent,
    keys: Sequence[SageOption] | None,
    rows: Sequence[SageElement],
    order: Iterable[SageElement],
    *more: SageOption,
) -> Span:
    """
    Return the span of an echelon form for this order of indices.

    By default its rows are numbered from 0.
    """
    is_numbered = keys is None or list(keys) == list(range(len(rows)))
    basis = Family(tuple(rows)) if is_numbered else Family(keys, dict(zip(keys or (), rows)).__getitem__)
    return Span(basis, tuple(map(module._index, order)), module, *more)


@dataclass(frozen=True)
class _AllIndices(Sequence[SageElement]):
    """
    The sequence of all indices of a module's basis, which lists them only when it is first read.

    Sage's submodule wants that sequence as the order of its support, and seldom reads it. So a span of a few
    vectors can be made in a module that is too large to list.
    """

    module: SageParent

    def __len__(self) -> int:
        return len(self.module.get_order())

    def __iter__(self) -> Iterator[SageElement]:
        return iter(self.module.get_order())

    def __getitem__(self, position: SageOption) -> SageElement:
        return self.module.get_order()[position]


class _SpanOfKeys(Span):
    """The span of some basis vectors, in a module that may be too large to list."""

    @lazy_attribute
    def lift(self) -> SageElement:
        ambient = self.ambient()
        return self.module_morphism(
            self.lift_on_basis,
            codomain=ambient,
            triangular="lower",
            unitriangular=True,
            key=ambient._plain_index,
            inverse_on_support="compute",
        )

    def __reduce__(self) -> Reduction:
        plain = (self.ambient()._plain_index(v.lift().leading_support()) for v in self.basis())
        return restore, stored("span of basis vectors", self.ambient(), tuple(plain))


def span_of_keys(module: SageParent, keys: Iterable[object]) -> Span:
    """Return the span of the basis vectors with these indices."""
    return _SpanOfKeys(Family([module[key] for key in keys]), _AllIndices(module), module, True, None)


register("span", span_of_rows)
register("span of basis vectors", span_of_keys)
register("vector of a span", lambda span, vector: span(vector))
