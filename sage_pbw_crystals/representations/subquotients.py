r"""
Subrepresentations and quotients
"""

from __future__ import annotations

from collections.abc import Iterator

from sage.categories.homset import Hom
from sage.categories.modules_with_basis import ModulesWithBasis
from sage.categories.morphism import SetMorphism
from sage.categories.sets_cat import Sets
from sage.misc.latex import latex
from sage.misc.prandom import choice, randrange
from sage.structure.element import parent

from .._core.limits import suppress_unless_too_large
from .._input.arguments import exact_integer
from .._linear.combination import is_vector
from .._linear.indices import Indices
from .._linear.specialisation import Scalars
from .._sage.lattices import weight_in
from .._sage.stored import register, stored
from .._sage.types import Reduction, SageElement, SageOption
from ..storage import restore
from ._bases.subquotients import QuotientBasis, SubBasis
from ._bases.weighted import Key, applied
from .representation import Representation
from .vector import ModuleVector


class SubquotientMethods(Representation):
    r"""
    The methods that subrepresentations and quotients share.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: M = LusztigDataCrystal('A1').highest_weight_crystal([2]).module(q=GF(2)(1))
        sage: M.radical().gens(), M.simple_quotient().gens()
        ((S[0],), (Q[0], Q[2]))
    """

    _basis: SubBasis | QuotientBasis

    def __init__(
        self, ambient: Representation, basis: SubBasis | QuotientBasis, category: SageOption, prefix: str
    ) -> None:
        self._ambient, self._basis = ambient, basis
        super().__init__(ambient._scalars, ambient._crystal, Indices(self), category, prefix)

    def _with_scalars(self, scalars: Scalars) -> Representation:
        if scalars != self._scalars:
            raise ValueError("a subrepresentation or a quotient exists only for its own q: lift() first")
        return self

    def _converted(self, x: SageElement) -> ModuleVector:
        return self.retract(x)

    def ambient(self) -> Representation:
        r"""
        Return the representation that this one is built from.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: M = LusztigDataCrystal('A1').highest_weight_crystal([2]).module(q=GF(2)(1))
            sage: M.radical().ambient() is M is M.simple_quotient().ambient()
            True
        """
        return self._ambient

    def lift(self, x: SageElement) -> ModuleVector:
        r"""
        Return ``x`` in the ambient representation: itself, or for a quotient one that maps to it.

        ``x.lift()`` is the same.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: S = LusztigDataCrystal('A2').highest_weight_crystal((1, 1)).module(q=GF(3)(1)).radical()
            sage: S.lift(S[0])
            M[0, 1, 0] + M[1, 0, 1]
        """
        terms = self._own_vector(x).monomial_coefficients(copy=False)
        return self._ambient._from_valid_terms(applied(self._basis.lift, terms))

    def retract(self, x: SageElement) -> ModuleVector:
        r"""
        Return the image of an ambient vector in a quotient, or the same vector in a subrepresentation.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: M = LusztigDataCrystal('A2').highest_weight_crystal((1, 1)).module(q=GF(3)(1))
            sage: M.simple_quotient().retract(M[0, 1, 0])
            2*Q[1, 0, 1]
            sage: M.radical().retract(M[0, 1, 0])
            Traceback (most recent call last):
            ...
            ValueError: M[0, 1, 0] is not in the subrepresentation
        """
        terms = self._ambient._own_vector(x).monomial_coefficients(copy=False)
        image = applied(self._basis.retract, terms)
        if isinstance(self._basis, SubBasis) and applied(self._basis.lift, image) != terms:
            raise ValueError(f"{x} is not in the subrepresentation")
        return self._from_valid_terms(image)


class Subrepresentation(SubquotientMethods):
    r"""
    A subrepresentation, as returned by :meth:`~.Representation.subrepresentation`.

    Its basis vectors ``S[0]``, ``S[1]``, ... go weight by weight from the top, and in each weight they are a
    reduced echelon form. They do not depend on the generators, so equal subrepresentations are one object.
    Its vectors coerce into the ambient representation.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: M = LusztigDataCrystal('A1').highest_weight_crystal([4]).module(q=GF(2)(1))
        sage: S = M.subrepresentation([M[3]]); S
        Subrepresentation with generators of weights 2*Lambda[1] in Module of highest weight 4*Lambda[1] ...
        sage: S[0].lift(), S[0].F(1, power=2) == M[3], S is M.subrepresentation([M[1]])
        (M[1], True, True)
    """

    _basis: SubBasis

    def __init__(self, ambient: Representation, basis: SubBasis) -> None:
        super().__init__(
            ambient, basis, ModulesWithBasis(ambient.base_ring()).FiniteDimensional().Subobjects(), "S"
        )
        SetMorphism(Hom(self, ambient, Sets()), self.lift).register_as_coercion()

    def __reduce__(self) -> Reduction:
        rows = (row for rows in self._basis.generators.values() for row in rows)
        return restore, stored(
            "subrepresentation", self._ambient, *map(self._ambient._from_valid_terms, rows)
        )

    def _generators_text(self) -> str:
        basis, lattice = self._basis, self.cartan_type().root_system().weight_lattice()
        weights = [weight_in(lattice, basis.data, basis.hull.weight(content)) for content in basis.generators]
        return f"generators of weights {', '.join(map(str, weights))}" if weights else "no generators"

    def _repr_(self) -> str:
        return f"Subrepresentation with {self._generators_text()} in {self._ambient}"

    def _latex_(self) -> str:
        return rf"\left(S \subseteq {latex(self._ambient)}\right)"

    def __contains__(self, x: object) -> bool:
        with suppress_unless_too_large(TypeError, ValueError):
            return is_vector(x) and (parent(x) is self or self.retract(x) is not None)
        return False

    def _index(self, given: object) -> int:
        if not 0 <= (k := exact_integer(given, "an index")) < self._basis.dimension:
            raise ValueError(f"there is no basis vector {k}, as the dimension is {self.dimension()}")
        return k

    def _random_index(self) -> int:
        return randrange(self._basis.dimension)


class QuotientRepresentation(SubquotientMethods):
    r"""
    A quotient, as returned by :meth:`~.Representation.quotient_representation`.

    Its basis vector ``Q[b]`` is the image of the ambient one with the same index. The indices are those that
    are no pivot of the subrepresentation, in their ambient order.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: M = LusztigDataCrystal('A1').highest_weight_crystal([4]).module(q=GF(2)(1))
        sage: Q = M.quotient_representation([M[3]])
        sage: Q.gens(), Q[0].F(1), Q[0].F(1, power=4)
        ((Q[0], Q[2], Q[4]), 0, Q[4])
    """

    _basis: QuotientBasis

    def __init__(self, kernel: Subrepresentation) -> None:
        self._kernel, category = kernel, ModulesWithBasis(kernel.base_ring()).FiniteDimensional().Quotients()
        super().__init__(kernel.ambient(), QuotientBasis(kernel._basis), category, "Q")

    def __reduce__(self) -> Reduction:
        return restore, stored("quotient representation", self._kernel)

    def _repr_(self) -> str:
        return f"Quotient by the subrepresentation with {self._kernel._generators_text()} of {self._ambient}"

    def _latex_(self) -> str:
        return rf"\left({latex(self._ambient)}\right) / S"

    def _repr_term(self, index: Key) -> str:
        text = self._ambient._repr_term(index)
        return f"Q{text[1:]}" if text.count("[") == 1 else f"Q[{text}]"

    def _latex_term(self, index: Key) -> str:
        return rf"\overline{{{self._ambient._latex_term(index)}}}"

    def _basis_keys(self) -> Iterator[Key]:
        self._basis.require_listing()
        return filter(self._basis.has, self._ambient._basis_keys())

    def _index(self, given: object) -> Key:
        if not self._basis.has(key := self._ambient._index(given)):
            raise ValueError(f"{key} is no index of the quotient: retract the ambient basis vector instead")
        return key

    def _an_element_(self) -> ModuleVector:
        return self.retract(self._ambient.an_element())

    def _random_index(self) -> Key:
        return choice(self.get_order())


register("subrepresentation", lambda ambient, *generators: ambient.subrepresentation(generators))
register("quotient representation", QuotientRepresentation)
