r"""
The modules `V(\lambda)`

The canonical basis elements `G(b)`, applied to the highest weight vector, give a basis of `V(\lambda)` as `b`
runs through `B(\lambda)`. The matrices of `E_i` and `F_i` on it come from the crystal alone. :doc:`The
manual's page on modules </modules>` has the conventions.
"""

from __future__ import annotations

from collections.abc import Iterator

from sage.categories.homset import Hom
from sage.categories.modules_with_basis import ModulesWithBasis
from sage.categories.morphism import SetMorphism
from sage.categories.sets_cat import Sets
from sage.misc.cachefunc import cached_method
from sage.misc.latex import latex
from sage.rings.integer import Integer
from sage.sets.family import LazyFamily
from sage.structure.element import parent

from .._core.lazy import cached_property
from .._core.roots.weights import Content
from .._core.sparse import summed
from .._draw.pieces import type_and_word_text
from .._input.multiplicities import Multiplicities
from .._input.nodes import gathers_numbers
from .._linear.crystal_module import CrystalModule
from .._linear.indices import CrystalIndices
from .._linear.specialisation import Scalars, restored_scalar
from .._sage.access import CrystalHolder, StateHolder, as_listed_key, engine_of, highest_of
from .._sage.stored import register, stored
from .._sage.types import Reduction, SageElement, SageParent, SageWeight, WeightLike
from ..representations._bases.canonical import WeylModuleBasis
from ..representations._bases.radical import Radical
from ..representations._bases.simple import composition_factors, simple_characters
from ..representations.representation import Representation
from ..representations.vector import ModuleVector
from ..storage import restore
from .bases import CanonicalBasis


class HighestWeightModule(CrystalModule, Representation):
    r"""
    The module `V(\lambda)` with its canonical basis, as returned by :meth:`.HighestWeightCrystal.module`.

    It is a :class:`.Representation`, whose basis vector ``M[b]`` takes ``b`` in any form that the crystal
    does. For any `q` this is the Weyl module, which need not be simple.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: B = LusztigDataCrystal('A2')
        sage: M = B.highest_weight_crystal((1, 1)).module(); M
        Module of highest weight Lambda[1] + Lambda[2] and type ['A', 2] for the word (1, 2, 1)
        sage: B.quantum_group().PBW()[12] * M.highest_weight_vector()
        M[0, 1, 0] - q*M[1, 0, 1]
    """

    _basis: WeylModuleBasis

    def __init__(self, crystal: CrystalHolder, scalars: Scalars) -> None:
        self._basis = WeylModuleBasis(crystal, scalars)
        category = ModulesWithBasis(scalars.ring)
        super().__init__(scalars, crystal, crystal, category.FiniteDimensional(), "M")

    @cached_method
    def basis(self) -> SageParent:
        r"""
        Return the basis vectors by their indices, in the order in which the crystal lists them.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: list(LusztigDataCrystal('A2').highest_weight_crystal((1, 0)).module().basis())
            [M[0, 0, 0], M[1, 0, 0], M[0, 1, 0]]
        """
        return LazyFamily(self._sortable_crystal, self.monomial)

    @cached_property
    def _sortable_crystal(self) -> CrystalIndices:
        """The set ``basis().keys()``. Its pickles name this attribute."""
        return CrystalIndices(self)

    def _basis_keys(self) -> Iterator[StateHolder]:
        return map(as_listed_key, self._crystal)

    def _weight_keys(self, content: Content) -> list[StateHolder]:
        return self._crystal.weight_space(content=content).list()

    def __reduce__(self) -> Reduction:
        return restore, stored("module", self._crystal, *self._scalars.stored())

    def _repr_(self) -> str:
        weight = self._crystal.highest_weight()
        rest = type_and_word_text(self._crystal)
        return f"Module of highest weight {weight} and {rest}{self._scalars.text()}"

    def _latex_(self) -> str:
        return f"V({latex(self._crystal.highest_weight())})"

    def _with_scalars(self, scalars: Scalars) -> HighestWeightModule:
        return HighestWeightModule(self._crystal, scalars)

    def _is_like(self, other: HighestWeightModule) -> bool:
        def shape(crystal: CrystalHolder) -> tuple[object, object]:
            data = engine_of(crystal).data
            return data.signature, dict(zip(data.labels, highest_of(crystal)))

        return shape(self._crystal) == shape(other._crystal)

    def _coerce_map_from_(self, other: SageParent) -> SageElement:
        if (
            isinstance(other, HighestWeightModule)
            and self._is_like(other)
            and self._scalars.extends(other._scalars)
        ):
            return SetMorphism(Hom(other, self, Sets()), self._element_constructor_)
        return None

    def _converted(self, x: SageElement) -> ModuleVector:
        source = x.parent()
        if not isinstance(source, HighestWeightModule) or not self._is_like(source):
            return super()._converted(x)
        terms = self._scalars.specialised(x.monomial_coefficients(copy=False), source._scalars)
        return self.sum_of_terms(terms.items())

    def _applied(self, x: SageElement, v: ModuleVector) -> ModuleVector:
        if isinstance(parent(x), CanonicalBasis) and tuple(v.support()) == self._crystal.module_generators:
            terms = ((b, p) for b, p in self._in_our_algebra(x, "canonical") if b in self._crystal)
            return v.leading_coefficient() * self.sum_of_terms(terms)
        return super()._applied(x, v)

    def highest_weight(self) -> SageWeight:
        r"""
        Return `\lambda`, in the weight lattice.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('G2').highest_weight_crystal((2, 1)).module().highest_weight()
            2*Lambda[1] + Lambda[2]
        """
        return self._crystal.highest_weight()

    def highest_weight_vector(self) -> ModuleVector:
        r"""
        Return the basis vector of weight `\lambda`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').highest_weight_crystal((1, 0)).module().highest_weight_vector()
            M[0, 0, 0]
        """
        return self[self._crystal.highest_weight_vector()]

    @gathers_numbers
    def gram_matrix(self, mu: WeightLike | None = None, *, content: WeightLike | None = None) -> SageElement:
        r"""
        Return the matrix of the contravariant form on one weight.

        That form is 1 on the highest weight vector, and makes `F_i` adjoint to `E_i`. Rows and columns are in
        the order of :meth:`~.LusztigDataCrystal.weight_space`.

        INPUT:

        - ``mu`` -- a :ref:`weight <weights>`
        - ``content`` -- in the place of ``mu``, the highest weight minus that weight, as coefficients of
          the simple roots

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').highest_weight_crystal((1, 1)).module().gram_matrix((0, 0))
            [q^-1 + q        1]
            [       1 q^-1 + q]
        """
        space = self._crystal.weight_space(mu, content=content)
        entries = (
            self._basis.form_entries(tuple(map(int, space.an_element().content())), space) if space else {}
        )
        return self._matrix(entries, space.cardinality()).dense_matrix()

    def radical(self) -> SageParent:
        r"""
        Return the largest proper :class:`.Subrepresentation`. This needs a field.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: M = LusztigDataCrystal('A2').highest_weight_crystal((4, 0)).module(q=GF(2)(1))
            sage: M.radical().dimension()
            12
        """
        self._require_field("the radical")
        basis = self._basis
        radical = Radical(self._basis)
        factors = [
            basis.content_below(weight) for weight in composition_factors(basis) if weight != basis.top
        ]
        # The lowest weight needs all others, so it goes first: a refusal then comes at once.
        vectors = [terms for content in reversed(factors) for terms in radical.vectors(content, factors)]
        found = self.subrepresentation(map(self._from_valid_terms, vectors))
        if factors:
            with simple_characters(basis) as simple:
                lost = ((weight, -n) for weight, n in simple.character(basis.top).items())
                found._basis.weyl_character = summed([(basis.top, 1), *lost])
        return found

    def simple_quotient(self) -> SageParent:
        r"""
        Return the quotient by the :meth:`radical`. This needs a field.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: M = LusztigDataCrystal('G2').highest_weight_crystal((1, 1)).module(q=GF(7)(1))
            sage: M.simple_quotient().E_matrix(1)
            38 x 38 sparse matrix over Finite Field of size 7 (use the '.str()' method to see the entries)
        """
        return self.quotient_representation(self.radical())

    def simple_multiplicities(self) -> dict[SageWeight, Integer]:
        r"""
        Return the dimension of each dominant weight space of the simple quotient. This needs a field.

        They are the ranks of :meth:`gram_matrix`. The keys lie in the weight lattice, and zeros are left out.

        At `q = 1` in characteristic `p`, the theorems of Steinberg [Ste1963]_ and Jantzen [Jan2003]_ give
        most or all of the answer, and a rank is taken only where they leave a doubt. At other roots of unity,
        each weight takes a rank.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: V = LusztigDataCrystal('G2').highest_weight_crystal((1, 0))
            sage: [list(V.module(q=GF(p)(1)).simple_multiplicities().items()) for p in (2, 3)]
            [[(Lambda[1], 1)], [(Lambda[1], 1), (0, 1)]]
        """
        self._require_field("the simple quotient")
        if self._basis.is_semisimple:
            return self._crystal.dominant_weight_multiplicities()
        with simple_characters(self._basis) as simple:
            found = simple.multiplicities(self._basis.top)
        return Multiplicities(self.cartan_type(), dict(sorted(found.items(), reverse=True)))

    def simple_dimension(self) -> Integer:
        r"""
        Return the dimension of the simple quotient. This needs a field.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: V = LusztigDataCrystal('G2').highest_weight_crystal((1, 1))
            sage: [V.module(q=GF(p)(1)).simple_dimension() for p in (2, 3, 5, 7)]
            [64, 49, 64, 38]
            sage: V = LusztigDataCrystal('E8').highest_weight_crystal([0] * 7 + [7^30 + 1])
            sage: V.module(q=GF(7)(1)).simple_dimension() == 248^2
            True
        """
        self._require_field("the simple quotient")
        if self._basis.is_semisimple:
            return self.dimension()
        with simple_characters(self._basis) as simple:
            return Integer(simple.dimension(self._basis.top))


register("module", lambda crystal, q=None: crystal.module(restored_scalar(q)))
