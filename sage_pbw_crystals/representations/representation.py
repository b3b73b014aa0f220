r"""
What is built from a representation

Tensor products, subrepresentations and quotients are representations again. So their classes derive from the
one here, and the three methods that build them import them when they are called.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import count, takewhile

from sage.categories.sets_cat import Sets
from sage.rings.integer import Integer
from sage.structure.element import parent
from sage.structure.parent import Parent

from .._core.characters.root_table import root_table
from .._core.frames import warn_the_caller
from .._core.limits import suppress_unless_too_large
from .._core.progress import Progress
from .._core.roots.weights import moved
from .._input.multiplicities import Multiplicities
from .._input.nodes import gathers_numbers
from .._sage.lattices import content_below
from .._sage.types import SageElement, SageOption, SageParent, SageWeight, WeightLike
from ._bases.elimination import maximal_vectors
from ._bases.simple import composition_factors
from ._bases.subquotients import SubBasis
from ._bases.weighted import LOWERING, RAISING
from .vector import ModuleVector
from .weighted_module import WeightedModuleMethods


class Representation(WeightedModuleMethods):
    r"""
    A module with a basis of weight vectors, for the quantum group with all its divided powers.

    In characteristic `p` and at `q = 1`, it is thus a module for the algebraic group.

    ``R[b]`` is a basis vector, and ``x * v`` is the action of `U_q^-`, or at `q = 1` that of one of Sage's
    Lie algebras. ``R(x)`` converts a vector, and reads one of Sage's vectors of the right length as
    coordinates. Those and the matrices have the order of :meth:`get_order`. A call computes only the weights
    that it needs, and is refused past ``options.module_limit``.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: M = LusztigDataCrystal('G2').highest_weight_crystal((1, 0)).module(q=QQ(1))
        sage: T = M.tensor(M)
        sage: [T.subrepresentation([v]).dimension() for v in T.maximal_vectors()]
        [27, 14, 7, 1]
    """

    def _tensor_of(self, factors: tuple[SageParent, ...]) -> SageParent:
        from .tensor_product import TensorProduct

        are_representations = all(isinstance(factor, Representation) for factor in factors)
        return TensorProduct(factors) if are_representations else super()._tensor_of(factors)

    def _require_field(self, what: str) -> None:
        if not self.base_ring().is_field():
            raise ValueError(self._no_field(what))

    @gathers_numbers
    def maximal_vectors(self, mu: WeightLike | None = None) -> list[ModuleVector]:
        r"""
        Return a basis of weight vectors for what every `E_i^{(n)}` kills. This needs a field.

        INPUT:

        - ``mu`` -- a :ref:`weight <weights>` (default: all weights, from the top down)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: V = LusztigDataCrystal('A2').highest_weight_crystal((1, 1))
            sage: V.module(q=QQ(1)).maximal_vectors(0), V.module(q=GF(3)(1)).maximal_vectors(0)
            ([], [M[0, 1, 0] + M[1, 0, 1]])
        """
        self._require_field("finding maximal vectors")
        basis = self._basis
        if mu is not None:
            weights = [self._read_weight(mu)]
        else:
            summands = basis.weyl_character
            candidates = summands if basis.is_semisimple else basis.multiplicities(summands)
            # The lowest weight has the largest space, so it goes first: a refusal then comes at once.
            weights = sorted(candidates, key=lambda weight: (root_table(basis.data).level(weight), weight))
        below = (content_below(basis.top, weight, basis.data) for weight in weights if min(weight) >= 0)
        contents = [content for content in below if content is not None]
        found = [
            maximal_vectors(basis, content)
            for content in Progress("maximal vectors").counting(contents, "weights", len(contents))
        ]
        return [self._from_valid_terms(terms) for block in reversed(found) for terms in block]

    def decomposition_numbers(self) -> dict[SageWeight, Integer]:
        r"""
        Return how often each simple module is a composition factor, by highest weight. This needs a field.

        The keys lie in the weight lattice. The answer comes from the :meth:`character` and those of the
        simple modules, which are found as for :meth:`~.HighestWeightModule.simple_multiplicities`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: M = LusztigDataCrystal('A2').highest_weight_crystal((1, 0)).module(q=GF(3)(1))
            sage: sorted(tensor([M, M, M]).decomposition_numbers().items(), key=str)
            [(0, 3), (3*Lambda[1], 1), (Lambda[1] + Lambda[2], 3)]
        """
        self._require_field("finding composition factors")
        return Multiplicities(self.cartan_type(), composition_factors(self._basis))

    def subrepresentation(self, vectors: Iterable[SageElement]) -> SageParent:
        r"""
        Return the smallest :class:`.Subrepresentation` that holds the ``vectors``. This needs a field.

        INPUT:

        - ``vectors`` -- a list of vectors of this representation, or a subrepresentation or a linear span

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: M = LusztigDataCrystal('A2').highest_weight_crystal((4, 0)).module(q=GF(2)(1))
            sage: M.subrepresentation([M.highest_weight_vector().F(1)]).dimension()
            9
        """
        from .subquotients import Subrepresentation

        self._require_field("a subrepresentation")
        if isinstance(vectors, Representation) and self._is_above(vectors) and vectors.ambient() is self:
            return vectors
        if isinstance(vectors, Parent) and hasattr(vectors, "basis"):
            vectors = vectors.basis()
        if isinstance(vectors, ModuleVector) or not isinstance(vectors, Iterable):
            raise TypeError("give the vectors in a list")
        terms = [self._own_vector(v).monomial_coefficients(copy=False) for v in vectors]
        return Subrepresentation(self, SubBasis(self._basis, terms))

    def _own_vector(self, v: SageElement) -> ModuleVector:
        """
        Return ``v`` in this representation. Unlike a conversion, this changes no q and passes to no quotient.
        """
        source = parent(v)
        if not isinstance(source, Representation) or self.has_coerce_map_from(source):
            return self(v)
        if self not in Sets().Subobjects():
            raise ValueError(f"the vector belongs to another module: {source}")
        if v not in self:
            raise ValueError(f"the vector is not in the subrepresentation, but in another module: {source}")
        return self.retract(v)

    def quotient_representation(self, vectors: Iterable[SageElement]) -> SageParent:
        r"""
        Return the :class:`.QuotientRepresentation` by a subrepresentation, or by the one of the ``vectors``.

        This needs a field.

        INPUT:

        - ``vectors`` -- a subrepresentation, or anything that :meth:`subrepresentation` takes

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: M = LusztigDataCrystal('A2').highest_weight_crystal((1, 1)).module(q=GF(3)(1))
            sage: M.quotient_representation(M.maximal_vectors(0)).dimension()
            7
        """
        from .subquotients import QuotientRepresentation

        self._require_field("a quotient representation")
        return QuotientRepresentation(self.subrepresentation(vectors))

    def submodule(self, gens: SageOption, *more: SageOption, **options: SageOption) -> SageParent:
        r"""
        Return Sage's linear span of ``gens``, with a warning if that is no subrepresentation.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: M = LusztigDataCrystal('A1').highest_weight_crystal([2]).module(q=QQ(1))
            sage: M.submodule([M[0]]).dimension()
            doctest:warning...
            UserWarning: this is a linear span, and no subrepresentation: see subrepresentation() and
            quotient_representation()
            1
        """
        span = self._span(gens, *more, **options)
        if "category" not in options:  # Sage's kernels, images and annihilators give one
            self._warn_unless_closed(span)
        return span

    def _before_dividing_by(self, span: SageParent) -> None:
        self._warn_unless_closed(span)

    def _warn_unless_closed(self, span: SageParent) -> None:
        if not all(self._stays_in(span, v.lift()) for v in span.basis()):
            advice = "see subrepresentation() and quotient_representation()"
            warn_the_caller(f"this is a linear span, and no subrepresentation: {advice}")

    def _stays_in(self, span: SageParent, v: ModuleVector) -> bool:
        """
        Return whether the span holds each homogeneous part of ``v``, and its images under the divided powers.
        """
        basis, parts = self._basis, v.homogeneous_components()
        with suppress_unless_too_large(ArithmeticError, TypeError, ValueError):
            for content, part in parts.items():
                span.retract(part)
                for sign in (RAISING, LOWERING):
                    for i, label in enumerate(basis.data.labels):
                        powers = basis.generating_powers[i] if self.base_ring().is_field() else count(1)
                        for n in takewhile(lambda n: basis.may_have(moved(content, i, -sign * n)), powers):  # noqa: B023
                            span.retract(part._stepped(sign, label, n))
            return True
        return False
