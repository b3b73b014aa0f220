"""
Sage's linear algebra on our modules: echelon forms, spans, quotients and annihilators.

Over a ring that is not a field, Sage's methods would divide where they may not. Here that is refused
with the cause.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from operator import mul
from typing import TYPE_CHECKING, Any

from sage.categories.modules_with_basis import ModulesWithBasis
from sage.modules.with_basis.subquotient import SubmoduleWithBasis
from sage.rings.infinity import infinity
from sage.sets.family import Family

from .._input.arguments import MOST_ITEMS, read_flag
from .._sage.refusals import Inapplicable
from .._sage.types import SageElement, SageOption, SageParent
from .matrix_order import LinearQuotient
from .scalars import FIELD_EXAMPLE, inverse
from .span import span_of_rows

_Module: Any = Any if TYPE_CHECKING else object


def _sorted_support(elements: Iterable[SageElement]) -> list[SageElement]:
    """Return the indices that occur in the elements, sorted unless a factor of Sage's has no order."""
    support = list({b: None for x in elements for b in x.support()})
    with suppress(TypeError):
        return sorted(support)
    return support


class Spans(_Module):
    """The methods of a ``FreeModule`` that make or use a linear span."""

    def _no_field(self, job: str) -> str:
        """Return the message for a job that needs a field."""
        return f"{job} needs a field, and {self.base_ring()} is none: {FIELD_EXAMPLE}"

    @contextmanager
    def _sages_linear_algebra(self) -> Iterator[None]:
        """Name the cause if Sage's matrices fail over this ring. The caller has checked its input before."""
        try:
            yield
        except (NotImplementedError, TypeError) as error:
            if self.base_ring().is_field():
                raise
            raise Inapplicable(self._no_field("Sage's linear algebra")) from error

    def _require_short_basis(self) -> None:
        """Refuse unless the basis is finite, and short enough to list."""
        if self.dimension() == infinity:
            raise Inapplicable("this needs a finite basis, and the basis is infinite")
        self.get_order()

    def _dense_free_module(self, base_ring: SageParent = None) -> SageParent:
        self._require_short_basis()
        return super()._dense_free_module(base_ring)

    def _compute_support_order(self, elements: Iterable[SageElement], order: SageOption = None) -> SageOption:
        """
        Return the order of the indices for an echelon form: by default that of the basis, unless it is huge.

        Sage would take a refusal to list the basis as a reason to sort, so that a limit changed the answer.
        """
        if order is None:
            is_short = self.dimension() <= MOST_ITEMS
            order = self.get_order() if is_short else _sorted_support(elements)
        return super()._compute_support_order(elements, order)

    def _monic(self, rows: Iterable[SageElement], order: SageOption) -> list[SageElement]:
        """
        Return the rows of an echelon form, scaled to begin with 1. Refuse if that would change their span.
        """
        rows = list(rows)
        place = {b: k for k, b in enumerate(self._compute_support_order(rows, order))}
        units = [inverse(row.trailing_coefficient(key=place.__getitem__)) for row in rows]
        if any(unit is None for unit in units):
            raise ValueError(self._no_field("with a pivot that is no unit, reducing by a span"))
        return [unit * row for unit, row in zip(units, rows)]

    def annihilator_basis(self, S: SageOption, action: SageOption = mul, side: str = "right") -> SageOption:
        r"""
        Return a basis of what the elements of ``S`` kill. The arguments are those of Sage's method.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: U = LusztigDataCrystal('A1').quantum_group(q=1)
            sage: U.highest_weight_module([2]).annihilator_basis(U.gens(), side='left')
            (M[2],)
        """
        self._require_short_basis()
        if side not in ("left", "right"):
            raise ValueError(f"the side must be 'left' or 'right', not {side!r}")
        elements = list(S)
        v = self.an_element()
        for s in elements:  # an element that cannot act raises its own error here
            action(v, s) if side == "right" else action(s, v)
        with self._sages_linear_algebra():
            return super().annihilator_basis(elements, action, side)

    def echelon_form(
        self, elements: Iterable[SageElement], row_reduced: bool = False, order: SageOption = None
    ) -> list[SageElement]:
        r"""
        Return Sage's echelon form of the elements, each converted to this basis.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: U = LusztigDataCrystal('A2').quantum_group(q=QQ(2))
            sage: U.PBW().echelon_form([U.canonical()[0, 1, 0]])
            [F[12] + 2*F[1] F[2]]
        """
        row_reduced = read_flag(row_reduced, "row_reduced")
        rows = list(map(self, elements))
        self._compute_support_order(rows, order)  # a bad order raises its own error here
        with self._sages_linear_algebra():
            rows = super().echelon_form(rows, False, order)
            if row_reduced and rows and not self.base_ring().is_field():
                return super().echelon_form(self._monic(rows, order), True, order)
        return rows

    def submodule(self, gens: SageOption, *more: SageOption, **options: SageOption) -> SageParent:
        r"""
        Return the span over the base ring of ``gens``, each converted to this basis.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: U = LusztigDataCrystal('A2').quantum_group(q=QQ(2))
            sage: U.PBW().submodule([U.canonical()[0, 1, 0]]).basis()[0].lift()
            F[12] + 2*F[1] F[2]
        """
        return self._span(gens, *more, **options)

    def _span(
        self,
        gens: SageOption,
        check: bool = True,
        already_echelonized: bool = False,
        unitriangular: bool = False,
        support_order: SageOption = None,
        category: SageOption = None,
        **options: SageOption,
    ) -> SageParent:
        """Return the span of some vectors. The arguments are those of Sage's ``submodule``."""
        already_echelonized = read_flag(already_echelonized, "already_echelonized")
        unitriangular = read_flag(unitriangular, "unitriangular")
        keys = list(gens.keys()) if hasattr(gens, "keys") else None
        if hasattr(gens, "basis"):
            gens = gens.basis()
        rows = list(map(self, gens)) if keys is None else [self(gens[key]) for key in keys]
        if "submodule_class" in options:  # then Sage builds the class that is asked for
            family = rows if keys is None else Family(keys, dict(zip(keys, rows)).__getitem__)
            arguments = check, already_echelonized, unitriangular, support_order, category
            return super().submodule(family, *arguments, **options)
        order = self._compute_support_order(rows, support_order)
        if not already_echelonized:
            keys = None
            rows = self.echelon_form(rows, unitriangular, order)
        elif unitriangular:
            rows = self._monic(rows, order)
        return span_of_rows(self, keys, rows, order, unitriangular, category, tuple(sorted(options.items())))

    def quotient_module(
        self,
        submodule: SageOption,
        check: bool = True,
        already_echelonized: bool = False,
        category: SageOption = None,
    ) -> SageParent:
        r"""
        Return the quotient of a finite basis by a span, or by the span of a list.

        Over a ring that is no field, the quotient need not have a basis. It is refused unless the span's
        echelon form has units as its pivots.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: M = LusztigDataCrystal('A1').highest_weight_crystal([0]).module(q=1)
            sage: M.quotient_module([-M[0]]).dimension()
            0
            sage: M.quotient_module([2 * M[0]])
            Traceback (most recent call last):
            ...
            ValueError: with a pivot that is no unit, reducing by a span needs a field, and Integer Ring ...
        """
        self._require_short_basis()
        is_own_span = isinstance(submodule, SubmoduleWithBasis) and submodule.ambient() is self
        if not is_own_span or not self.base_ring().is_field():
            submodule = self._span(submodule, check, already_echelonized, True)
        self._before_dividing_by(submodule)
        quotients = ModulesWithBasis(submodule.category().base_ring()).Quotients()
        return LinearQuotient(submodule, quotients.or_subcategory(category, join=True))

    def _before_dividing_by(self, span: SageParent) -> None:
        """Do nothing. A representation warns here if the span is not a subrepresentation."""
