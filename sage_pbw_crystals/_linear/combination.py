"""The elements of our free modules. Every one is built by a constructor that checks its terms."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from operator import itemgetter

from sage.categories.rings import Rings
from sage.categories.sets_cat import Sets
from sage.modules.with_basis.indexed_element import IndexedFreeModuleElement
from sage.rings.infinity import infinity
from sage.rings.integer import Integer
from sage.structure.element import parent
from sage.structure.parent import Parent

from .._draw.notebook import MOST_TYPESET_TERMS, BriefDisplay
from .._input.arguments import read_flag
from .._sage.refusals import NotANumber
from .._sage.types import SageElement, SageOption, SageParent, SageWeight
from ..errors import TooLarge
from .accessors import WithTypeAndQ
from .matrix_order import is_sages_default_order
from .scalars import as_fraction, quotient, read_scalar
from .specialisation import read_q
from .vectors import Coefficients, plain_polynomial


def is_scalar(ring: SageParent) -> bool:
    """
    Return whether a parent is a commutative ring other than our own algebras, which can be commutative too.
    """
    is_our_algebra = isinstance(ring, WithTypeAndQ)
    return isinstance(ring, Parent) and not is_our_algebra and ring in Rings().Commutative()


def is_foreign(other: SageParent, ring: SageParent) -> bool:
    """
    Return whether ``other`` is a ring of scalars that Sage would not coerce into ``ring``, as its
    fractions are.
    """
    return is_scalar(other) and not ring.has_coerce_map_from(other)


def is_vector(x: object) -> bool:
    """Return whether ``x`` lies in one of Sage's free modules with basis, which ours are too."""
    return isinstance(x, IndexedFreeModuleElement)


def outermost(x: SageElement) -> SageElement:
    """Return a vector of a submodule, or of a tensor product of such, in the module that holds them all."""
    while parent(x) in Sets().Subobjects():
        x = x.lift()
    return x.parent()._outermost(x) if isinstance(x, Combination) else x


def equal_in_one_module(x: SageElement, y: object) -> bool | None:
    """
    Return whether two vectors are equal in the module that holds their submodules, or ``None`` to
    let Sage decide.

    Sage compares them only if one submodule coerces into the other, and otherwise says that they differ.
    """
    if parent(y) is x.parent() or not is_vector(y):
        return None
    outer_x = outermost(x)
    outer_y = outermost(y)
    return None if outer_x is x and outer_y is y else bool(outer_x == outer_y)


class Combination(BriefDisplay, NotANumber, IndexedFreeModuleElement):
    """A linear combination of basis elements. It never changes."""

    def __init__(self, parent: SageParent, coefficients: Mapping[object, object]) -> None:
        super().__init__(parent, parent._checked(coefficients.items()))

    def __copy__(self) -> Combination:
        return self

    def __eq__(self, other: object) -> bool:
        if is_scalar(parent(other)) and self.parent() not in Rings():
            return not self and not other
        if is_foreign(parent(other), self.base_ring()):
            try:
                other = read_scalar(self.base_ring(), other)
            except TooLarge:
                raise
            except (TypeError, ValueError):
                return False
        equal = equal_in_one_module(self, other)
        return super().__eq__(other) if equal is None else equal

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = IndexedFreeModuleElement.__hash__

    def _stored_terms(self) -> tuple[tuple[object, ...], ...]:
        """Return the terms as a pickle holds them: each a plain index, followed by its plain coefficient."""
        scalars = self.parent()._scalars
        index = self.parent()._plain_index
        plain = plain_polynomial if scalars.is_default else lambda c: (scalars.plain(c),)
        return tuple(sorted(((index(b), *plain(p)) for b, p in self), key=itemgetter(0)))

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
        if new_base_ring is not None:
            self.parent().change_ring(new_base_ring)
        return self.parent().sum_of_terms((b, f(p)) for b, p in self)

    def to_vector(
        self, new_base_ring: SageParent = None, order: SageOption = None, sparse: bool = False
    ) -> SageElement:
        r"""
        Return the coefficients of the basis elements in ``order``, which must hold the whole support.

        INPUT:

        - ``new_base_ring`` -- the ring of the vector (default: the base ring)
        - ``order`` -- a sequence of indices; the algebra needs one, and a module has its own by default
        - ``sparse`` -- whether the vector is sparse (default: ``False``)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('A2')
            sage: B((0, 1, 0)).canonical_basis_element().to_vector(order=B.weight_space(content=(1, 1)))
            (q, 1)
        """
        from sage.modules.free_module_element import vector

        module = self.parent()
        indices = module.get_order() if order is None else list(map(module._index, order))
        if not set(indices).issuperset(self.support()):
            raise ValueError("the order must hold the element's whole support")
        ring = self.base_ring() if new_base_ring is None else new_base_ring
        terms = self.monomial_coefficients(copy=False)
        return vector(
            ring,
            len(indices),
            {k: read_scalar(ring, terms[b]) for k, b in enumerate(indices) if b in terms},
            sparse=read_flag(sparse, "sparse"),
        )

    def dense_coefficient_list(self, order: SageOption = None) -> list[SageElement]:
        r"""
        Return the coefficients of the basis elements in ``order``. By default these are :meth:`to_vector`'s.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: M = LusztigDataCrystal('A2').highest_weight_crystal((1, 0)).module()
            sage: M.highest_weight_vector().F(1).dense_coefficient_list()
            [0, 1, 0]
        """
        module = self.parent()
        terms = self.monomial_coefficients(copy=False)
        is_default = order is None or is_sages_default_order(module, order)
        indices = module.get_order() if is_default else map(module._index, order)
        zero = self.base_ring().zero()
        return [terms.get(b, zero) for b in indices]

    def change_ring(self, R: SageParent) -> Combination:
        r"""
        Refuse, unless ``R`` is the base ring: a ring alone does not say what `q` is. Use :meth:`subs`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').quantum_group(q=1).PBW()[12].change_ring(ZZ)
            F[12]
        """
        self.parent().change_ring(R)
        return self

    def additive_order(self) -> SageElement:
        r"""
        Return the least positive multiple of this element that is zero, or infinity. ``order`` is the same.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').quantum_group(q=GF(3)(1)).PBW()[12].additive_order()
            3
        """
        characteristic = Integer(self.base_ring().characteristic())
        multiples = characteristic.divisors() if characteristic else [Integer(1)]
        return next((n for n in multiples if not n * self), infinity)

    order = additive_order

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
            parts.setdefault(self.parent()._content(b), {})[b] = p
        return {content: self.parent()._from_valid_terms(parts[content]) for content in sorted(parts)}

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

    def _typical_index(self) -> SageElement:
        """Return one index of a homogeneous element that is not zero, or refuse any other element."""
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
        return self.parent()._weight(self._typical_index())

    def content(self) -> tuple[Integer, ...]:
        r"""
        Return how often each `F_i` occurs in a homogeneous element.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('B2').quantum_group().PBW()[122].content()
            (1, 2)
        """
        return self.parent()._content(self._typical_index())

    def _scaled(self, numerator: SageElement, denominator: SageElement) -> Combination:
        """Return this element times a fraction, or refuse if a coefficient would leave the base ring."""
        if not denominator:
            raise ZeroDivisionError(f"division by zero in {self.base_ring()}")
        return self.parent().sum_of_terms((b, quotient(numerator * p, denominator)) for b, p in self)

    def __truediv__(self, divisor: object) -> Combination:
        return self._scaled(*as_fraction(self.base_ring(), divisor)[::-1])

    def subs(self, in_dict: Mapping[object, object] | None = None, **values: object) -> Combination:
        r"""
        Return the same combination for another value of ``q``, over the ring that this value lies in.

        INPUT:

        - ``q`` -- a unit of an exact commutative ring, given as ``subs(q=value)`` or ``subs({q: value})``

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
        target = module._with_scalars(read_q(value))
        return target._from_valid_terms(
            target._scalars.specialised(self.monomial_coefficients(copy=False), module._scalars)
        )

    substitute = subs
