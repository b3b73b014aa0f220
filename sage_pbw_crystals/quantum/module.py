r"""
The modules `V(\lambda)`

The canonical basis elements `G(b)`, applied to the highest weight vector, give a basis of `V(\lambda)` as `b`
runs through `B(\lambda)`. The matrices of `E_i` and `F_i` on it come from the crystal alone. :doc:`/modules`
has the conventions.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from itertools import accumulate, repeat
from numbers import Number
from operator import mul
from typing import NoReturn

from sage.categories.action import Action
from sage.categories.homset import Hom
from sage.categories.modules_with_basis import ModulesWithBasis
from sage.categories.morphism import SetMorphism
from sage.categories.rings import Rings
from sage.categories.sets_cat import Sets
from sage.misc.latex import latex
from sage.rings.integer import Integer
from sage.structure.element import parent

from .._core.counting.root_table import root_table
from .._core.roots.root_data import Node
from .._draw.pieces import type_and_word_text
from .._input.arguments import exact_integer, natural_number
from .._input.nodes import gathers_numbers
from .._linear.free_module import FreeModule
from .._linear.module_jobs import MatrixEntries, ModuleJobs
from .._linear.specialisation import Scalars, restored_scalar
from .._sage.access import CrystalHolder, engine_of, highest_of
from .._sage.stored import register, stored
from .._sage.types import Count, Reduction, SageElement, SageParent, SageWeight, WeightLike
from ..storage import restore
from .bases import Basis, CanonicalBasis
from .element import AlgebraElement
from .module_vector import ModuleVector


class _ByAlgebra(Action):
    def _act_(self, x: AlgebraElement, v: ModuleVector) -> ModuleVector:
        return v.parent()._applied(x, v)


class HighestWeightModule(FreeModule):
    r"""
    The module `V(\lambda)` with its canonical basis, as returned by :meth:`.HighestWeightCrystal.module`.

    ``M[b]`` is a basis vector, for ``b`` in any form that the crystal takes, and ``x * v`` is the action of
    `U_q^-`. For any `q` this is the Weyl module, which need not be simple. A call computes only the weights
    above those that it needs, and is refused past ``options.module_limit``.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: B = LusztigDataCrystal('A2')
        sage: M = B.highest_weight_crystal((1, 1)).module(); M
        Module of highest weight Lambda[1] + Lambda[2] and type ['A', 2] for the word (1, 2, 1)
        sage: B.quantum_group().PBW()[12] * M.highest_weight_vector()
        M[0, 1, 0] - q*M[1, 0, 1]
    """

    Element = ModuleVector

    def __init__(self, crystal: CrystalHolder, scalars: Scalars) -> None:
        self._jobs = ModuleJobs(crystal)
        super().__init__(scalars, crystal, ModulesWithBasis(scalars.ring).FiniteDimensional(), "M")

    def __reduce__(self) -> Reduction:
        return restore, stored("module", self._crystal, *self._scalars.stored())

    def _repr_(self) -> str:
        weight, rest = self._crystal.highest_weight(), type_and_word_text(self._crystal)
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

    def _element_constructor_(self, x: SageElement) -> ModuleVector:
        source = parent(x)
        if isinstance(source, HighestWeightModule):
            if not self._is_like(source):
                raise ValueError(f"the vector belongs to another module: {source}")
            terms = self._scalars.specialised(x.monomial_coefficients(copy=False), source._scalars)
            return self.sum_of_terms(terms.items())
        if isinstance(x, (Number, str)) and str(x) == "0":
            return self.zero()
        if isinstance(x, Number) or source in Rings():
            raise TypeError(f"{x} is no vector: multiply highest_weight_vector() by it")
        return self[x]

    def _get_action_(self, other: SageParent, op: object, self_on_left: bool) -> SageElement:
        if isinstance(other, Basis) and op is mul and not self_on_left:
            return _ByAlgebra(other, self, True, mul)
        return super()._get_action_(other, op, self_on_left)

    def _applied(self, x: AlgebraElement, v: ModuleVector) -> ModuleVector:
        algebra = self._crystal.quantum_group(self._scalars.q)
        if isinstance(x.parent(), CanonicalBasis) and list(v.support()) == list(
            self._crystal.module_generators
        ):
            terms = ((b, p) for b, p in algebra.canonical()(x) if b in self._crystal)
            return v.leading_coefficient() * self.sum_of_terms(terms)
        left, right = (z.monomial_coefficients(copy=False) for z in (algebra.PBW()(x), v))
        return self._from_valid_terms(self._jobs.action(left, right, self._scalars))

    def _node(self, i: Node) -> int:
        return engine_of(self._crystal).data.number(i)

    def _power_of_q(self, i: int, n: int) -> SageElement:
        return self._scalars.power(n * engine_of(self._crystal).data.lengths[i])

    def _matrix(self, entries: MatrixEntries, size: int | None = None) -> SageElement:
        from sage.matrix.matrix_space import MatrixSpace

        space = MatrixSpace(self.base_ring(), self.dimension() if size is None else size, sparse=True)
        return space(entries if all(entries.values()) else {at: c for at, c in entries.items() if c})

    def _diagonal(self, i: int, value: Callable[[int], SageElement]) -> SageElement:
        value = cache(value)
        return self._matrix({(k, k): value(n) for k, n in enumerate(self._jobs.pairings(i))})

    def set_order(self, order: object) -> NoReturn:
        r"""
        Refuse, since vectors and matrices keep the order of the crystal.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A1').highest_weight_crystal([1]).module().set_order([(1,), (0,)])
            Traceback (most recent call last):
            ...
            TypeError: vectors and matrices keep the order of the crystal
        """
        raise TypeError("vectors and matrices keep the order of the crystal")

    def highest_weight_vector(self) -> ModuleVector:
        r"""
        Return the basis vector of weight `\lambda`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').highest_weight_crystal((1, 0)).module().highest_weight_vector()
            M[0, 0, 0]
        """
        return self[self._crystal.highest_weight_vector()]

    def E_matrix(self, i: Node, power: Count = 1) -> SageElement:
        r"""
        Return the sparse matrix of the divided power `E_i^{(n)}`. It acts on columns, in the crystal's order.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A1').highest_weight_crystal([2]).module().E_matrix(1)
            [       0 q^-1 + q        0]
            [       0        0        1]
            [       0        0        0]
        """
        return self._matrix(
            self._jobs.matrix(self._scalars, 1, self._node(i), natural_number(power, "the power"))
        )

    def F_matrix(self, i: Node, power: Count = 1) -> SageElement:
        r"""
        Return the sparse matrix of the divided power `F_i^{(n)}`. It acts on columns, in the crystal's order.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A1').highest_weight_crystal([3]).module(q=1).F_matrix(1, power=2)
            [0 0 0 0]
            [0 0 0 0]
            [1 0 0 0]
            [0 3 0 0]
        """
        return self._matrix(
            self._jobs.matrix(self._scalars, -1, self._node(i), natural_number(power, "the power"))
        )

    def K_matrix(self, i: Node, power: Count = 1) -> SageElement:
        r"""
        Return the sparse matrix of `K_i` to any integer ``power``.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('B2').highest_weight_crystal((0, 1)).module().K_matrix(1, -1).diagonal()
            [1, q^-2, q^2, 1]
        """
        number, n = self._node(i), exact_integer(power, "the power")
        return self._diagonal(number, lambda pairing: self._power_of_q(number, n * pairing))

    def H_matrix(self, i: Node) -> SageElement:
        r"""
        Return the sparse diagonal matrix of the `\langle \alpha_i^\vee, \mu \rangle`, over the base ring.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: M = LusztigDataCrystal('G2').highest_weight_crystal((1, 0)).module(q=1)
            sage: M.E_matrix(1).commutator(M.F_matrix(1)) == M.H_matrix(1)
            True
        """
        return self._diagonal(self._node(i), self.base_ring())

    @gathers_numbers
    def gram_matrix(self, mu: WeightLike | None = None, *, content: WeightLike | None = None) -> SageElement:
        r"""
        Return the matrix of the contravariant form on one weight.

        That form is 1 on the highest weight vector, and makes `F_i` adjoint to `E_i`. The arguments are those
        of :meth:`~.LusztigDataCrystal.weight_space`, and rows and columns are in the order of that set.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').highest_weight_crystal((1, 1)).module().gram_matrix((0, 0))
            [q^-1 + q        1]
            [       1 q^-1 + q]
        """
        space = self._crystal.weight_space(mu, content=content)
        entries = (
            self._jobs.gram_matrix(self._scalars, tuple(map(int, space.an_element().content())), space)
            if space
            else {}
        )
        return self._matrix(entries, space.cardinality()).dense_matrix()

    def _is_clearly_simple(self) -> bool:
        """The form's determinants are products of [n] in q_alpha, for n below <lambda + rho, alpha^vee>."""
        word, q = engine_of(self._crystal).word, self._scalars.q
        shifted = [d * (n + 1) for d, n in zip(word.data.lengths, highest_of(self._crystal))]
        longest: dict[int, int] = {}
        for root, i in zip(word.coefficients, word.letters):
            d = word.data.lengths[i]
            longest[d] = max(longest.get(d, 0), sum(map(mul, root, shifted)) // d - 1)
        for d, n in longest.items():
            step = q ** (2 * d)
            if step == 1 and 0 < self.base_ring().characteristic() <= n:
                return False
            if step != 1 and not self._scalars.is_variable() and 1 in accumulate(repeat(step, n), mul):
                return False
        return True

    def simple_multiplicities(self) -> dict[SageWeight, Integer]:
        r"""
        Return the dimension of each dominant weight space of the simple quotient. This needs a field.

        They are the ranks of :meth:`gram_matrix`. The keys lie in the weight lattice, and zeros are left out.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: V = LusztigDataCrystal('G2').highest_weight_crystal((1, 0))
            sage: [V.module(q=GF(p)(1)).simple_multiplicities() for p in (2, 3)]
            [{Lambda[1]: 1}, {0: 1, Lambda[1]: 1}]
        """
        if not self.base_ring().is_field():
            raise ValueError(
                f"the simple quotient needs a field, and {self.base_ring()} is none: try q=GF(2)(1)"
            )
        found = self._crystal.dominant_weight_multiplicities()
        if self._is_clearly_simple():
            return found
        ranks = {mu: Integer(self.gram_matrix(mu).rank()) for mu in reversed(found)}
        return {mu: ranks[mu] for mu in found if ranks[mu]}

    def simple_dimension(self) -> Integer:
        r"""
        Return the dimension of the simple quotient. This needs a field.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: V = LusztigDataCrystal('G2').highest_weight_crystal((1, 1))
            sage: [V.module(q=GF(p)(1)).simple_dimension() for p in (2, 3, 5, 7)]
            [64, 49, 64, 38]
        """
        data = engine_of(self._crystal).data
        return Integer(
            sum(
                count * root_table(data).orbit_size(tuple(map(data.number, mu.support())))
                for mu, count in self.simple_multiplicities().items()
            )
        )


register("module", lambda crystal, q=None: crystal.module(restored_scalar(q)))
