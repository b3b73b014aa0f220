"""
The base class of our modules with basis.

Sage's ``CombinatorialFreeModule`` checks neither the parent of a term nor the ring of a coefficient, and
then gives wrong answers silently. Here each term that a user gives passes ``_checked``, and sums convert
their summands.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import chain
from operator import add, mul, sub

from sage.categories.action import Action
from sage.categories.rings import Rings
from sage.categories.sets_cat import Sets
from sage.combinat.free_module import CombinatorialFreeModule
from sage.misc.prandom import randint
from sage.modules.with_basis.indexed_element import IndexedFreeModuleElement
from sage.rings.integer import Integer
from sage.structure.element import parent

from .._core.sparse import summed
from .._draw.notebook import BriefDisplay
from .._input.arguments import natural_number, of_length
from .._sage.access import CrystalHolder
from .._sage.refusals import WithoutVariables, refusal
from .._sage.types import Count, SageElement, SageOption, SageParent, SageWeight
from .._sage.unique import Unique
from .accessors import WithTypeAndQ
from .combination import Combination, is_foreign
from .matrix_order import DirectSum, InListedOrder
from .scalars import as_fraction, read_scalar
from .spans import Spans
from .specialisation import Scalars, restored_scalar
from .vectors import Coefficients, sage_polynomial


class _ByFractions(Action):
    """
    Lets a scalar from outside the base ring act, such as 1/2 over the integers, where the result lies inside.
    """

    def _act_(self, scalar: SageElement, x: Combination) -> Combination:
        operation = self.operation()
        if operation is mul:
            return x._scaled(*as_fraction(x.base_ring(), scalar))
        constant = x.parent()(read_scalar(x.base_ring(), scalar))
        return operation(constant, x) if self.is_left() else operation(x, constant)


class FreeModule(
    WithTypeAndQ, BriefDisplay, WithoutVariables, Spans, InListedOrder, Unique, CombinatorialFreeModule
):
    """
    A free module over the ring in which a value of q lies. The crystal gives the Cartan type and the options.
    """

    CartesianProduct = DirectSum
    invariant_module = twisted_invariant_module = refusal("no group acts here")

    def __init__(
        self, scalars: Scalars, crystal: CrystalHolder, indices: SageParent, category: SageOption, prefix: str
    ) -> None:
        self._scalars, self._crystal = scalars, crystal
        CombinatorialFreeModule.__init__(
            self, scalars.ring, indices, category=category, prefix=prefix, sorting_key=self._plain_index
        )

    def _index(self, given: object) -> SageElement:
        """
        Return the index of the basis that ``given`` stands for, or refuse it.

        Every index from a user comes here.
        """
        raise NotImplementedError

    def _plain_index(self, index: SageElement) -> SageElement:
        """
        Return an index as integers and tuples, which ``_index`` reads.

        Terms print and are stored in that order.
        """
        raise NotImplementedError

    def _content(self, index: SageElement) -> tuple[Integer, ...]:
        raise TypeError("this tensor has a weight in each factor, and none of its own")

    def _weight(self, index: SageElement) -> SageWeight:
        return self._content(index)

    def _random_index(self) -> SageElement:
        raise NotImplementedError

    def _with_scalars(self, scalars: Scalars) -> FreeModule:
        """Return the same module for another value of q."""
        raise NotImplementedError

    def _outermost(self, x: SageElement) -> SageElement:
        """
        Return ``x`` with each factor that lies in a submodule lifted out of it.

        Only tensors have factors.
        """
        return x

    def _checked(self, terms: Iterable[tuple[object, object]]) -> Coefficients:
        """Return the sum of some terms as a dictionary, having read each index and each coefficient."""
        index, ring = self._index, self._scalars.ring
        found = summed((index(b), p if parent(p) is ring else read_scalar(ring, p)) for b, p in terms)
        self._scalars.require_small_exponents(found.values())
        return found

    def _from_valid_terms(self, coefficients: Coefficients) -> SageElement:
        """Return the element with these terms, unchecked. This is for the package's own results."""
        x = IndexedFreeModuleElement.__new__(self.element_class)
        IndexedFreeModuleElement.__init__(x, self, coefficients)
        return x

    def _from_dict(
        self, d: Mapping[object, object], coerce: bool = False, remove_zeros: bool = True
    ) -> SageElement:
        return self.sum_of_terms(d.items())

    def _zero_for(self, scalar: SageElement) -> SageElement:
        """Return the zero vector for the scalar 0, and refuse any other scalar."""
        if scalar != 0:
            raise TypeError(f"{scalar} is no vector: multiply one by it")
        return self.zero()

    def _listed_indices(self) -> list[SageElement]:
        return self._indices.list()

    def _monomial(self, index: object) -> SageElement:
        return self._from_valid_terms({self._index(index): self._scalars.ring.one()})

    def __contains__(self, x: SageElement) -> bool:
        """Return whether ``x`` lies in this module, as a vector of a submodule does."""
        return super().__contains__(x) or parent(x) in Sets().Subobjects() and x.lift() in self

    def __getitem__(self, index: object) -> SageElement:
        return self._monomial(index)

    def _get_action_(self, other: SageParent, op: object, self_on_left: bool) -> SageElement:
        if is_foreign(other, self.base_ring()) and (op is mul or op in (add, sub) and self in Rings()):
            return _ByFractions(other, self, not self_on_left, op)
        return None

    def _ascii_art_term(self, b: SageElement) -> SageElement:
        from sage.typeset.ascii_art import AsciiArt

        return AsciiArt([self._repr_term(b)])

    def _unicode_art_term(self, b: SageElement) -> SageElement:
        from sage.typeset.unicode_art import UnicodeArt

        return UnicodeArt([self._repr_term(b)])

    def random_element(self, n: Count = 2) -> SageElement:
        r"""
        Return a sum of ``n`` random terms. In the algebra their heights are at most 5.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: F = LusztigDataCrystal('G2').quantum_group().PBW()
            sage: len(F.random_element(3)) <= 3
            True
        """
        count, power = natural_number(n, "the number of terms"), self._scalars.power
        terms = ((self._random_index(), randint(-5, 5) * power(randint(-2, 2))) for _ in range(count))
        return self.sum_of_terms(terms if self.dimension() else ())

    def get_order(self) -> list[SageElement]:
        r"""
        Return the indices of a finite basis, in the order that vectors and matrices have.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A1').highest_weight_crystal([1]).module().get_order()
            [(0,), (1,)]
        """
        if self._order is None:
            CombinatorialFreeModule.set_order(self, self._listed_indices())
        return list(self._order)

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
        return self._from_valid_terms(self._checked(terms))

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
    """Return the element of a module whose terms a pickle holds."""
    return module.sum_of_terms(
        (index, sage_polynomial(c[0], list(c[1])) if len(c) == 2 else restored_scalar(c[0]))
        for index, *c in terms
    )
