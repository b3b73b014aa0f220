"""
Sage's free modules, made safe.

Those check neither the parent of a term nor the ring of a coefficient. Here every element is built by one
constructor, which checks each index and each coefficient, and sums convert their terms.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from itertools import chain
from operator import add, mul, sub

from sage.categories.action import Action
from sage.categories.rings import Rings
from sage.combinat.free_module import CombinatorialFreeModule
from sage.misc.latex import latex
from sage.modules.with_basis.indexed_element import IndexedFreeModuleElement
from sage.rings.integer import Integer
from sage.structure.element import parent
from sage.structure.parent import Parent

from .._draw.notebook import MOST_TYPESET_TERMS, BriefDisplay
from .._input.arguments import of_length
from .._sage.access import CrystalHolder, StateHolder, datum_of
from .._sage.refusals import NotANumber, WithoutVariables
from .._sage.types import SageElement, SageOption, SageParent, SageWeight
from .._sage.unique import Unique
from .scalars import as_fraction, quotient, read_scalar
from .specialisation import Scalars, read_q
from .vectors import Coefficients, plain_polynomial, sage_polynomial


def _is_foreign(other: SageParent, ring: SageParent) -> bool:
    """Whether this is a ring of scalars that Sage would not coerce, such as the fraction field."""
    is_ring = (
        isinstance(other, Parent) and not isinstance(other, FreeModule) and other in Rings().Commutative()
    )
    return is_ring and not ring.has_coerce_map_from(other)


class Combination(BriefDisplay, NotANumber, IndexedFreeModuleElement):
    def __init__(self, parent: FreeModule, coefficients: Mapping[object, object]) -> None:
        super().__init__(parent, parent._checked(coefficients.items()))

    def __copy__(self) -> Combination:
        return self

    def __eq__(self, other: object) -> bool:
        if _is_foreign(parent(other), self.base_ring()):
            try:
                other = read_scalar(self.base_ring(), other)
            except (TypeError, ValueError):
                return False
        return super().__eq__(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = IndexedFreeModuleElement.__hash__

    def _stored_terms(self) -> tuple[tuple[object, ...], ...]:
        scalars = self.parent()._scalars
        plain = plain_polynomial if scalars.is_default else lambda c: (scalars.plain(c),)
        return tuple((datum_of(b), *plain(self[b])) for b in sorted(self.support(), key=datum_of))

    def _is_typeset(self) -> bool:
        return len(self) <= MOST_TYPESET_TERMS

    def __getitem__(self, index: object) -> SageElement:
        return super().__getitem__(self.parent()._index(index))

    def coefficient(self, m: object) -> SageElement:
        r"""
        Return the coefficient of the basis element ``m``, given in any form that the basis takes.

        ``x[m]`` is the same.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2')((0, 2, 0)).canonical_basis_element().coefficient((2, 0, 2))
            q^4
        """
        return self[m]

    def map_coefficients(
        self, f: Callable[[SageElement], object], new_base_ring: SageParent = None
    ) -> Combination:
        r"""
        Apply ``f`` to each coefficient. The values must lie in the base ring; :meth:`subs` changes that.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: x = LusztigDataCrystal('A2')((1, 1, 1)).canonical_basis_element()
            sage: x.map_coefficients(lambda p: p(1))
            F[1] F[12] F[2] + 2*F[1]^(2) F[2]^(2)
        """
        if new_base_ring not in (None, self.base_ring()):
            self.parent().change_ring(new_base_ring)
        return self.parent().sum_of_terms((b, f(p)) for b, p in self)

    def homogeneous_components(self) -> dict[tuple[Integer, ...], Combination]:
        r"""
        Return the part of each weight, under its content.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: F = LusztigDataCrystal('A2').quantum_group().PBW()
            sage: ((F[1] + F[2]) * F[1]).homogeneous_components()
            {(1, 1): F[12] + q*F[1] F[2], (2, 0): (q^-1+q)*F[1]^(2)}
        """
        parts: dict[tuple[Integer, ...], Coefficients] = {}
        for b, p in self:
            parts.setdefault(b.content(), {})[b] = p
        return {content: self.parent()._of(parts[content]) for content in sorted(parts)}

    def is_homogeneous(self) -> bool:
        r"""
        Return whether all terms have one weight.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: F = LusztigDataCrystal('A2').quantum_group().PBW()
            sage: (F[2] * F[1]).is_homogeneous(), (F[2] + F[1]).is_homogeneous()
            (True, False)
        """
        return len(self.homogeneous_components()) < 2

    def _typical_index(self) -> StateHolder:
        if not self or not self.is_homogeneous():
            cause = "it has terms of several: see homogeneous_components()" if self else "it is zero"
            raise ValueError(f"the element has no one weight, since {cause}")
        return next(iter(self.support()))

    def weight(self) -> SageWeight:
        r"""
        Return the weight of a homogeneous element, as its indices in the crystal have it.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('B2').quantum_group().PBW()[122].weight()
            (-1, -1)
        """
        return self._typical_index().weight()

    def content(self) -> tuple[Integer, ...]:
        r"""
        Return how often each `F_i` occurs in a homogeneous element.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('B2').quantum_group().PBW()[122].content()
            (1, 2)
        """
        return self._typical_index().content()

    def _scaled(self, numerator: SageElement, denominator: SageElement) -> Combination:
        if not denominator:
            raise ZeroDivisionError(f"division by zero in {self.base_ring()}")
        return self.parent().sum_of_terms((b, quotient(numerator * p, denominator)) for b, p in self)

    def __truediv__(self, divisor: object) -> Combination:
        return self._scaled(*as_fraction(self.base_ring(), divisor)[::-1])

    def subs(self, in_dict: Mapping[object, object] | None = None, **values: object) -> Combination:
        r"""
        Return the same combination for another value of ``q``, over the ring that this value lies in.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: x = LusztigDataCrystal('A2')((1, 1, 1)).canonical_basis_element(); x
            F[1] F[12] F[2] + (q+q^3)*F[1]^(2) F[2]^(2)
            sage: x.subs(q=1), x.subs(q=GF(2)(1))
            (F[1] F[12] F[2] + 2*F[1]^(2) F[2]^(2), F[1] F[12] F[2])
        """
        module = self.parent()
        if not isinstance(in_dict, (Mapping, type(None))):
            raise TypeError("name what is substituted, as in subs(q=1)")
        given = [*(in_dict or {}).items(), *values.items()]
        if not given:
            return self
        (name, value), *others = given
        if others or str(name) != "q" and name != module._scalars.q:
            raise ValueError("only q can be substituted, as in subs(q=1); map_coefficients changes the rest")
        target = module._over(read_q(value))
        return target._of(target._scalars.carried(self.monomial_coefficients(copy=False), module._scalars))

    substitute = subs


class _ByFractions(Action):
    def _act_(self, scalar: SageElement, x: Combination) -> Combination:
        operation = self.operation()
        if operation is mul:
            return x._scaled(*as_fraction(x.base_ring(), scalar))
        constant = x.parent()(read_scalar(x.base_ring(), scalar))
        return operation(constant, x) if self.is_left() else operation(x, constant)


class FreeModule(BriefDisplay, WithoutVariables, Unique, CombinatorialFreeModule):
    """A basis is indexed by a crystal, and the base ring is that of a value of q."""

    def __init__(self, scalars: Scalars, crystal: CrystalHolder, category: SageOption, prefix: str) -> None:
        self._scalars, self._crystal = scalars, crystal
        CombinatorialFreeModule.__init__(
            self, scalars.ring, crystal, category=category, prefix=prefix, sorting_key=datum_of
        )

    def _over(self, scalars: Scalars) -> FreeModule:
        """The same module for another q."""
        raise NotImplementedError

    def _index(self, given: object) -> StateHolder:
        return self._crystal(given)

    def _checked(self, terms: Iterable[tuple[object, object]]) -> Coefficients:
        crystal, ring = self._crystal, self._scalars.ring
        found: Coefficients = {}
        for index, coefficient in terms:
            b: SageElement = index if parent(index) is crystal else self._index(index)
            p = coefficient if parent(coefficient) is ring else read_scalar(ring, coefficient)
            found[b] = found[b] + p if b in found else p
        return found if all(found.values()) else {b: p for b, p in found.items() if p}

    def _of(self, coefficients: Coefficients) -> SageElement:
        """For our own results, which need no check."""
        x = IndexedFreeModuleElement.__new__(self.element_class)
        IndexedFreeModuleElement.__init__(x, self, coefficients)
        return x

    def _from_dict(
        self, d: Mapping[object, object], coerce: bool = False, remove_zeros: bool = True
    ) -> SageElement:
        return self.sum_of_terms(d.items())

    def _monomial(self, index: object) -> SageElement:
        return self._of({self._index(index): self._scalars.ring.one()})

    def __getitem__(self, index: object) -> SageElement:
        return self._monomial(index)

    def _get_action_(self, other: SageParent, op: object, self_on_left: bool) -> SageElement:
        if _is_foreign(other, self.base_ring()) and (op is mul or op in (add, sub) and self in Rings()):
            return _ByFractions(other, self, not self_on_left, op)
        return None

    def _repr_term(self, b: StateHolder) -> str:
        text = repr(b)
        return f"{self.prefix()}[{text[1:-1].rstrip(',') if text[0] == '(' else text}]"

    def _latex_letter(self) -> str:
        return self.prefix()

    def _latex_term(self, b: StateHolder) -> str:
        code = str(latex(b))
        return self._latex_letter() + (code if code.startswith("(") else rf"\left({code}\right)")

    def _ascii_art_term(self, b: StateHolder) -> SageElement:
        from sage.typeset.ascii_art import AsciiArt

        return AsciiArt([self._repr_term(b)])

    def _unicode_art_term(self, b: StateHolder) -> SageElement:
        from sage.typeset.unicode_art import UnicodeArt

        return UnicodeArt([self._repr_term(b)])

    def crystal(self) -> CrystalHolder:
        r"""
        Return the crystal that indexes the basis.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').quantum_group().canonical().crystal()
            Crystal of Lusztig data of type ['A', 2] for the word (1, 2, 1)
        """
        return self._crystal

    def change_ring(self, R: SageParent) -> FreeModule:
        r"""
        Refuse, unless ``R`` is the base ring: a ring alone does not say what `q` is.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').quantum_group().PBW().change_ring(QQ)
            Traceback (most recent call last):
            ...
            TypeError: another ring needs a value of q: use quantum_group(q=...), module(q=...) or subs(q=...)
        """
        if self.base_ring() != R:
            raise TypeError(
                "another ring needs a value of q: use quantum_group(q=...), module(q=...) or subs(q=...)"
            )
        return self

    base_extend = change_ring

    def echelon_form(
        self, elements: Iterable[SageElement], *more: SageOption, **options: SageOption
    ) -> list[SageElement]:
        r"""
        Return Sage's echelon form of the elements, each converted to this basis.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: U = LusztigDataCrystal('A2').quantum_group(q=QQ(2))
            sage: U.PBW().echelon_form([U.canonical()[0, 1, 0]])
            [F[12] + 2*F[1] F[2]]
        """
        return super().echelon_form(list(map(self, elements)), *more, **options)

    def submodule(self, gens: SageOption, *more: SageOption, **options: SageOption) -> SageParent:
        r"""
        Return the span over the base ring of ``gens``, each converted to this basis.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: U = LusztigDataCrystal('A2').quantum_group(q=QQ(2))
            sage: U.PBW().submodule([U.canonical()[0, 1, 0]]).basis()[0].lift()
            F[12] + 2*F[1] F[2]
        """
        from sage.sets.family import Family

        keys = list(gens.keys()) if hasattr(gens, "keys") else None
        converted = list(map(self, gens)) if keys is None else Family(keys, lambda key: self(gens[key]))
        return super().submodule(converted, *more, **options)

    def from_vector(self, vector: SageElement, order: SageOption = None, coerce: bool = True) -> SageElement:
        r"""
        Return the element with these coordinates, for the indices in ``order`` or for all.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').quantum_group().PBW().from_vector(vector([2, 3]), order=[1, 12])
            3*F[12] + 2*F[1]
        """
        indices = self.get_order() if order is None else list(order)
        return self.sum_of_terms(zip(indices, of_length(vector, len(indices), "the vector")))

    def term(self, index: object, coeff: SageElement = None) -> SageElement:
        r"""
        Return ``coeff`` times a basis element.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').quantum_group().PBW().term((0, 2, 0), 3)
            3*F[12]^(2)
        """
        return self.sum_of_terms([(index, 1 if coeff is None else coeff)])

    def sum_of_terms(self, terms: Iterable[tuple[object, object]], distinct: bool = False) -> SageElement:
        r"""
        Return the sum for these pairs of an index and a coefficient.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').quantum_group().PBW().sum_of_terms([((0, 1, 0), 2), (12, 1)])
            3*F[12]
        """
        return self._of(self._checked(terms))

    def sum(self, iter_of_elements: Iterable[SageElement]) -> SageElement:
        r"""
        Return the sum of the elements, each converted to this basis.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: U = LusztigDataCrystal('A2').quantum_group()
            sage: U.PBW().sum([U.canonical()[0, 1, 0], 1])
            1 + F[12] + q*F[1] F[2]
        """
        return self.sum_of_terms(chain.from_iterable(map(self, iter_of_elements)))

    def linear_combination(
        self, iter_of_elements_coeff: Iterable[tuple[SageElement, object]], factor_on_left: bool = True
    ) -> SageElement:
        r"""
        Return the sum for these pairs of an element, which is converted to this basis, and a scalar.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: U = LusztigDataCrystal('A2').quantum_group()
            sage: U.PBW().linear_combination([(U.canonical()[0, 1, 0], 2)])
            2*F[12] + 2*q*F[1] F[2]
        """
        ring = self.base_ring()
        return self.sum(self(x)._scaled(*as_fraction(ring, c)) for x, c in iter_of_elements_coeff)


def restored_combination(module: FreeModule, terms: Iterable[tuple[SageElement, ...]]) -> Combination:
    return module.sum_of_terms(
        (module.crystal()(datum), sage_polynomial(c[0], list(c[1])) if len(c) == 2 else c[0])
        for datum, *c in terms
    )
