r"""
The algebra `U_q^-` and the quantum coordinate ring

The conventions are those of GAP's QuaGroup; :doc:`the manual's page on the algebra </algebra>` lists them.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce

from sage.categories.algebras import Algebras
from sage.misc.cachefunc import cached_method
from sage.structure.element import parent
from sage.structure.parent import Parent

from .._core.roots.cartan_data import Node
from .._draw.notebook import BriefDisplay
from .._draw.pieces import type_and_word_text
from .._input.arguments import of_length, ordered
from .._input.nodes import gathers_numbers
from .._input.weights import read_root
from .._linear.form import scalar_product
from .._linear.jobs import Jobs
from .._linear.specialisation import Scalars, default_scalars, read_q, restored_scalar
from .._sage.access import CrystalHolder, engine_of
from .._sage.refusals import AlgebraMisnomers
from .._sage.stored import register, stored
from .._sage.types import Count, Reduction, SageElement, SageParent, WeightLike
from .._sage.unique import Unique
from ..storage import restore
from .bases import CanonicalBasis, PBWBasis
from .element import AlgebraElement
from .generic_methods import RingMethods

# A larger transition matrix is sparse, which takes less memory and makes Sage's arithmetic slower.
_LARGEST_DENSE_MATRIX = 300


class QuantumAlgebra(BriefDisplay, AlgebraMisnomers, RingMethods, Unique, Parent):
    r"""
    The integral form of `U_q^-` over `\mathbf{Z}[q, q^{-1}]`, or its dual, the quantum coordinate ring.

    :meth:`.LusztigDataCrystal.quantum_group` returns the first, and its :meth:`dual` the second. The elements
    live in the two realizations :meth:`PBW` and :meth:`canonical`. For another value of `q`, the algebra is
    this one with that value put into its structure constants.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: U = LusztigDataCrystal('G2').quantum_group(); U
        Quantum group U_q^- of type ['G', 2] for the word (1, 2, 1, 2, 1, 2)
        sage: f = U.algebra_generators()
        sage: f[2] * f[1]
        F[12] + q^3*F[1] F[2]
        sage: TestSuite(U).run()
    """

    @staticmethod
    def __classcall__(
        cls: type, crystal: CrystalHolder, dual: bool, scalars: Scalars | None = None
    ) -> QuantumAlgebra:
        return Unique.__classcall__(cls, crystal, dual, scalars or default_scalars())

    def __init__(self, crystal: CrystalHolder, dual: bool, scalars: Scalars) -> None:
        self._crystal = crystal
        self._dual = dual
        self._scalars = scalars
        self._jobs = Jobs(crystal, dual)
        Parent.__init__(self, base=scalars.ring, category=Algebras(scalars.ring).WithRealizations())

    def _with_scalars(self, scalars: Scalars) -> QuantumAlgebra:
        return QuantumAlgebra(self._crystal, self._dual, scalars)

    def __reduce__(self) -> Reduction:
        return restore, stored(
            "dual algebra" if self._dual else "algebra", self._crystal, *self._scalars.stored()
        )

    def _repr_(self) -> str:
        name = "Quantum coordinate ring" if self._dual else "Quantum group U_q^-"
        return f"{name} of {type_and_word_text(self._crystal)}{self._scalars.text()}"

    def _latex_(self) -> str:
        return r"\mathcal{O}_q(N)" if self._dual else "U_q^-"

    @cached_method
    def PBW(self) -> PBWBasis:
        r"""
        Return the realization in the PBW basis, or in the dual PBW basis.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').quantum_group().PBW()
            Quantum group U_q^- of type ['A', 2] for the word (1, 2, 1) in the PBW basis
        """
        return PBWBasis(self, self._jobs)

    @cached_method
    def canonical(self) -> CanonicalBasis:
        r"""
        Return the realization in the canonical basis, or in the dual canonical basis.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').quantum_group().dual().canonical()
            Quantum coordinate ring of type ['A', 2] for the word (1, 2, 1) in the dual canonical basis
        """
        return CanonicalBasis(self, self._jobs)

    def a_realization(self) -> PBWBasis:
        r"""
        Return the default realization, :meth:`PBW`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: U = LusztigDataCrystal('A2').quantum_group()
            sage: U.a_realization() is U.PBW()
            True
        """
        return self.PBW()

    def realizations(self) -> list[PBWBasis | CanonicalBasis]:
        r"""
        Return both realizations.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: [R.prefix() for R in LusztigDataCrystal('A2').quantum_group().realizations()]
            ['F', 'G']
        """
        return [self.PBW(), self.canonical()]

    def dual(self) -> QuantumAlgebra:
        r"""
        Return the dual algebra. Its bases are dual to ours for :meth:`scalar_product`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: DG = LusztigDataCrystal('A2').quantum_group().dual().canonical()
            sage: DG[1, 0, 0] * DG[0, 0, 1]
            q*DG[0, 1, 0] + DG[1, 0, 1]
        """
        return QuantumAlgebra(self._crystal, not self._dual, self._scalars)

    def from_base_ring(self, r: SageElement) -> AlgebraElement:
        r"""
        Return the scalar ``r`` as an element.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').quantum_group().from_base_ring(QQ(2)) * 3
            6
        """
        return self.PBW().from_base_ring(r)

    def tensor_square(self) -> SageParent:
        r"""
        Return the tensor square of :meth:`PBW`. Its product is Sage's, with no twist by `q`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').quantum_group().tensor_square().one()
            1 # 1
        """
        return self.PBW().tensor_square()

    @gathers_numbers
    def highest_weight_module(self, la: WeightLike) -> SageParent:
        r"""
        Return the :meth:`~.HighestWeightCrystal.module` `V(\lambda)`, for this algebra's word and `q`.

        INPUT:

        - ``la`` -- a dominant :ref:`weight <weights>`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('G2').quantum_group(q=1).highest_weight_module((0, 1)).dimension()
            14
        """
        if self._dual:
            raise TypeError("the dual algebra does not act on V(lambda): use dual().highest_weight_module")
        return self._crystal.highest_weight_crystal(la).module(self.q())

    def is_dual(self) -> bool:
        r"""
        Return whether this is the quantum coordinate ring.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').quantum_group().dual().is_dual()
            True
        """
        return self._dual

    def scalar_product(self, x: AlgebraElement, y: AlgebraElement) -> SageElement:
        r"""
        Return the standard bilinear form, for which the PBW monomials are orthogonal.

        Two elements of `U_q^-` pair into the fraction field, and not at all where `q` is a pole. All other
        values lie in the base ring.

        INPUT:

        - ``x``, ``y`` -- elements of the algebra or of its dual, in any basis. An index stands for a PBW
          monomial: of this algebra as ``x``, and of its dual as ``y``.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: U = LusztigDataCrystal('A2').quantum_group()
            sage: G, DG = U.canonical(), U.dual().canonical()
            sage: U.scalar_product(G[0, 1, 0], DG[0, 1, 0]), U.scalar_product(DG[1, 0, 1], G[0, 1, 0])
            (1, 0)
            sage: U.scalar_product(G[1], G[1]) == 1 / (1 - U.q()^2), U.scalar_product(DG[1], DG[1])
            (True, 1 - q^2)
        """
        duals = [
            parent(z)._dual if isinstance(z, AlgebraElement) else dual
            for z, dual in ((x, self._dual), (y, not self._dual))
        ]
        left, right = (
            QuantumAlgebra(self._crystal, dual, self._scalars).PBW()._in_pbw(z)
            for z, dual in zip((x, y), duals)
        )
        return scalar_product(left, right, sum(duals), self._scalars)

    def _require_divided_powers(self) -> None:
        if self._dual:
            raise TypeError(
                "the dual algebra has no divided powers, and the F_i do not generate it over its ring"
            )

    def divided_power_monomial(self, factors: Iterable[tuple[Node, Count]]) -> AlgebraElement:
        r"""
        Return the product of the `F_i^{(n)}` for the pairs `(i, n)`, from left to right, in the PBW basis.

        INPUT:

        - ``factors`` -- a sequence of pairs of a node and a non-negative integer

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').quantum_group().divided_power_monomial([(2, 1), (1, 2)])
            F[1] F[12] + q^2*F[1]^(2) F[2]
        """
        self._require_divided_powers()
        F = self.PBW()
        top = self._crystal.highest_weight_vector()
        pairs = [of_length(factor, 2, "a factor (i, n)") for factor in ordered(factors, "the factors")]
        return reduce(lambda x, factor: factor * x, [F[top.f(i, n)] for i, n in reversed(pairs)], F.one())

    def algebra_generators(self) -> SageParent:
        r"""
        Return the `F_i` by node, in the PBW basis.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').quantum_group().algebra_generators()
            Finite family {1: F[1], 2: F[2]}
        """
        return self.PBW().algebra_generators()

    def root_vector(self, beta: object) -> AlgebraElement:
        r"""
        Return the root vector `F_\beta`.

        INPUT:

        - ``beta`` -- a positive root: one of Sage's, its name such as ``'122'``, or its coefficients

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: U = LusztigDataCrystal('A2').quantum_group()
            sage: f = U.algebra_generators()
            sage: U.root_vector('12') == f[2] * f[1] - U.q() * f[1] * f[2]
            True
        """
        data = engine_of(self._crystal).data
        return self.PBW()[{tuple(data.coefficients(read_root(beta, data))): 1}]

    @gathers_numbers
    def transition_matrix(
        self, mu: WeightLike | None = None, *, content: WeightLike | None = None
    ) -> SageElement:
        r"""
        Return the matrix whose rows are the canonical basis elements of one weight, in the PBW basis.

        Rows and columns are in the order of :meth:`~.LusztigDataCrystal.weight_space`. A matrix with over 300
        rows is sparse.

        INPUT:

        - ``mu`` -- a :ref:`weight <weights>`
        - ``content`` -- in the place of ``mu``, minus that weight as coefficients of the simple roots

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').quantum_group().transition_matrix(content=(2, 2))
            [      1       0       0]
            [q + q^3       1       0]
            [    q^4       q       1]
        """
        from sage.matrix.matrix_space import MatrixSpace

        space = self._crystal.weight_space(mu, content=content)
        if space:
            self._jobs.require_matrix(tuple(map(int, space.first().content())))
        column = {b: k for k, b in enumerate(space)}
        rows = [
            self._scalars.specialised(row, default_scalars())
            for row in self._jobs.canonical_elements(list(column))
        ]
        entries = {(k, column[b]): p for k, row in enumerate(rows) for b, p in row.items()}
        return MatrixSpace(self.base_ring(), len(rows), sparse=len(rows) > _LARGEST_DENSE_MATRIX)(entries)


register("algebra", lambda crystal, q=None: QuantumAlgebra(crystal, False, read_q(restored_scalar(q))))
register("dual algebra", lambda crystal, q=None: QuantumAlgebra(crystal, True, read_q(restored_scalar(q))))
register("PBW basis", lambda algebra: algebra.PBW())
register("canonical basis", lambda algebra: algebra.canonical())
