r"""
What every representation has over any ring
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache
from numbers import Number
from operator import mul
from typing import NoReturn

from sage.categories.action import Action
from sage.categories.lie_algebras import LieAlgebras
from sage.categories.rings import Rings
from sage.categories.sets_cat import Sets
from sage.combinat.free_module import CombinatorialFreeModule
from sage.modules.free_module_element import FreeModuleElement
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.element import parent
from sage.structure.parent import Parent

from .._core.lazy import cached_property
from .._core.roots.cartan_data import Node
from .._core.roots.weights import Content
from .._input.arguments import exact_integer, natural_number
from .._input.nodes import gathers_numbers
from .._input.weights import read_weight
from .._linear.crystal_module import CrystalModule
from .._linear.span import span_of_keys
from .._linear.tensor_module import TensorFactor
from .._sage.access import datum_of, engine_of
from .._sage.characters import weyl_character
from .._sage.element_weights import Weights
from .._sage.lattices import content_below
from .._sage.limits import require_room_to_list
from .._sage.types import Count, SageElement, SageParent, SageWeight, WeightLike
from ._bases.chevalley import lie_operator
from ._bases.root_vectors import pbw_operator
from ._bases.weighted import LOWERING, RAISING, Entries, Key, Operator, WeightedBasis, applied
from .vector import ModuleVector


def _is_algebra(other: SageParent) -> bool:
    return isinstance(other, CrystalModule) and other in Rings()


def _is_lie_algebra(other: SageParent) -> bool:
    return isinstance(other, Parent) and other in LieAlgebras


class _ByAlgebra(Action):
    def _act_(self, x: SageElement, v: ModuleVector) -> ModuleVector:
        return v.parent()._applied(x, v)


class WeightedModuleMethods(TensorFactor):
    r"""
    The methods of a :class:`.Representation` that need no field.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: M = LusztigDataCrystal('A1').highest_weight_crystal([1]).module()
        sage: M.tensor(M).K_matrix(1).diagonal()
        [q^2, 1, 1, q^-2]
    """

    Element: type = ModuleVector
    _basis: WeightedBasis

    def _basis_keys(self) -> Iterator[Key]:
        """Yield the indices in the order of the basis, as ``basis().keys()`` does."""
        return self._basis.listed()

    def _listed_indices(self) -> list[Key]:
        require_room_to_list(self._crystal, self._basis.dimension)
        return list(self._basis.listed())

    def _plain_index(self, index: Key) -> Key:
        return self._basis.plain(index)

    def _content(self, index: Key) -> tuple[Integer, ...]:
        return tuple(map(Integer, self._basis.content(index)))

    @cached_property
    def _weights(self) -> Weights:
        return Weights(self._crystal, engine_of(self._crystal), self._basis.top)

    def _weight(self, index: Key) -> SageWeight:
        return self._weights.at(self._basis.content(index))

    def _read_weight(self, mu: WeightLike) -> tuple[SageElement, ...]:
        return tuple(read_weight(mu, self.cartan_type()))

    def _converted(self, x: SageElement) -> ModuleVector:
        """
        Return a vector of another module in this one.

        A subclass says which it takes, and all others are refused.
        """
        raise ValueError(f"the vector belongs to another module: {x.parent()}")

    def _are_coordinates(self, x: object) -> bool:
        """
        Return whether ``x`` is one of Sage's vectors, or a list of our scalars, with an entry for each index.

        Integers in a list or a tuple are not coordinates, but an index.
        """
        ring = self.base_ring()
        is_list = isinstance(x, (list, tuple)) and ring is not ZZ and all(parent(c) is ring for c in x)
        return (is_list or isinstance(x, FreeModuleElement)) and len(x) == self.dimension()  # type: ignore[arg-type]

    def _element_constructor_(self, x: SageElement) -> ModuleVector:
        if isinstance(parent(x), CombinatorialFreeModule) and parent(x) not in Rings():
            return self(x.lift()) if self._is_above(x.parent()) else self._converted(x)
        if isinstance(x, str) and x == "0":
            return self.zero()
        if isinstance(x, Number) or parent(x) in Rings():
            return self._zero_for(x)
        return self.from_vector(x) if self._are_coordinates(x) else self[x]

    def _is_above(self, other: SageParent) -> bool:
        """Return whether ``other`` is a submodule of this one, or of one of its submodules."""
        while other in Sets().Subobjects():
            other = other.ambient()
            if other is self:
                return True
        return False

    def _get_action_(self, other: SageParent, op: object, self_on_left: bool) -> SageElement:
        if op is mul and not self_on_left and (_is_algebra(other) or _is_lie_algebra(other)):
            return _ByAlgebra(other, self, True, mul)
        return super()._get_action_(other, op, self_on_left)

    def _node(self, i: Node) -> int:
        return self._basis.data.number(i)

    def _power_of_q(self, i: int, n: int) -> SageElement:
        return self._scalars.power(n * self._basis.data.lengths[i])

    def _matrix(self, entries: Entries, size: int | None = None) -> SageElement:
        from sage.matrix.matrix_space import MatrixSpace

        space = MatrixSpace(self.base_ring(), self.dimension() if size is None else size, sparse=True)
        return space(entries if all(entries.values()) else {at: c for at, c in entries.items() if c})

    def _power_matrix(self, sign: int, i: Node, power: Count) -> SageElement:
        return self._matrix(
            self._basis.power_entries(sign, self._node(i), natural_number(power, "the power"))
        )

    def _diagonal(self, i: int, value: Callable[[int], SageElement]) -> SageElement:
        value = cache(value)
        pairing = self._basis.pairing
        return self._matrix(self._basis.entries(lambda key: [(key, value(pairing(key, i)))]))

    def _operator(self, x: SageElement) -> Operator:
        if _is_lie_algebra(parent(x)):
            return lie_operator(self._basis, x)
        terms = self._in_our_algebra(x, "PBW").monomial_coefficients(copy=False)
        return pbw_operator(self._basis, {datum_of(b): p for b, p in terms.items()})

    def _in_our_algebra(self, x: SageElement, name: str) -> SageElement:
        """
        Return an element in the named basis for our q. Refuse it if its coefficients could mean two things.
        """
        algebra = getattr(self._crystal.quantum_group(self.q()), name)()
        if not _is_algebra(parent(x)):
            raise TypeError(f"{x!r} lies neither in the quantum group nor in a Lie algebra")
        terms = x.monomial_coefficients(copy=False)
        source = x.parent()._scalars
        if self._scalars.reads_otherwise(terms, source):
            raise ValueError(
                f"the coefficients of {x} are ambiguous, since they lie in this ring, where q is {self.q()}: "
                "take the element from quantum_group(q=...), or convert it with subs(q=...)"
            )
        return algebra(x)

    def _applied(self, x: SageElement, v: ModuleVector) -> ModuleVector:
        return self.sum_of_terms(applied(self._operator(x), v.monomial_coefficients(copy=False)).items())

    def dimension(self) -> Integer:
        r"""
        Return the number of basis vectors.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: M = LusztigDataCrystal('E8').highest_weight_crystal([1] * 8).module()
            sage: M.tensor(M).dimension() == 2^240
            True
        """
        return Integer(self._basis.dimension)

    def gens(self) -> tuple[ModuleVector, ...]:
        r"""
        Return the basis vectors, in the order of coordinates and matrices.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').highest_weight_crystal((1, 0)).module().gens()
            (M[0, 0, 0], M[1, 0, 0], M[0, 1, 0])
        """
        return tuple(map(self.monomial, self.get_order()))

    def character(self) -> SageElement:
        r"""
        Return the character, in the same ring as :meth:`.HighestWeightCrystal.character`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: M = LusztigDataCrystal('B2').highest_weight_crystal((1, 0)).module(q=GF(2)(1))
            sage: M.simple_quotient().character()
            -B2(0,0) + B2(1,0)
        """
        return weyl_character(self.cartan_type(), self._basis.top, self._basis.weyl_character)

    @gathers_numbers
    def weight_space(self, mu: WeightLike) -> SageParent:
        r"""
        Return the span of the basis vectors of weight ``mu``, as one of Sage's submodules.

        INPUT:

        - ``mu`` -- a :ref:`weight <weights>`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: M = LusztigDataCrystal('A1').highest_weight_crystal([1]).module()
            sage: [v.lift() for v in M.tensor(M).weight_space(0).basis()]
            [M[0] # M[1], M[1] # M[0]]
        """
        content = content_below(self._basis.top, self._read_weight(mu), self._basis.data)
        return span_of_keys(self, [] if content is None else self._weight_keys(content))

    def _weight_keys(self, content: Content) -> list[Key]:
        return sorted(self._basis.keys(content), key=self._basis.plain)

    def set_order(self, order: object) -> NoReturn:
        r"""
        Refuse, since vectors and matrices keep the order of the crystal, or the one that comes from it.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A1').highest_weight_crystal([1]).module().set_order([(1,), (0,)])
            Traceback (most recent call last):
            ...
            TypeError: vectors and matrices keep the order of the crystal
        """
        raise TypeError("vectors and matrices keep the order of the crystal")

    def E_matrix(self, i: Node, power: Count = 1) -> SageElement:
        r"""
        Return the sparse matrix of the divided power `E_i^{(n)}`. It acts on columns.

        INPUT:

        - ``i`` -- a node
        - ``power`` -- the non-negative integer `n` (default: 1)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A1').highest_weight_crystal([2]).module().E_matrix(1)
            [       0 q^-1 + q        0]
            [       0        0        1]
            [       0        0        0]
        """
        return self._power_matrix(RAISING, i, power)

    def F_matrix(self, i: Node, power: Count = 1) -> SageElement:
        r"""
        Return the sparse matrix of the divided power `F_i^{(n)}`. It acts on columns.

        INPUT:

        - ``i`` -- a node
        - ``power`` -- the non-negative integer `n` (default: 1)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A1').highest_weight_crystal([3]).module(q=1).F_matrix(1, power=2)
            [0 0 0 0]
            [0 0 0 0]
            [1 0 0 0]
            [0 3 0 0]
        """
        return self._power_matrix(LOWERING, i, power)

    def K_matrix(self, i: Node, power: Count = 1) -> SageElement:
        r"""
        Return the sparse matrix of `K_i` to any integer ``power``.

        INPUT:

        - ``i`` -- a node
        - ``power`` -- any integer (default: 1)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('B2').highest_weight_crystal((0, 1)).module().K_matrix(1, -1).diagonal()
            [1, q^-2, q^2, 1]
        """
        number = self._node(i)
        n = exact_integer(power, "the power")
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
        return self._diagonal(self._node(i), lambda pairing: self._scalars.of_core((0, (pairing,))))

    def representation_matrix(self, x: SageElement) -> SageElement:
        r"""
        Return the sparse matrix of ``v -> x * v``. It acts on columns.

        INPUT:

        - ``x`` -- an element of `U_q^-`, or at `q = 1` of Sage's ``LieAlgebra(ring, cartan_type=...)``

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: M = LusztigDataCrystal('A2').highest_weight_crystal((1, 0)).module(q=QQ(1))
            sage: L = LieAlgebra(QQ, cartan_type='A2')
            sage: M.representation_matrix(L.e(1).bracket(L.e(2)) + L.f(1) / 2)
            [  0   0   1]
            [1/2   0   0]
            [  0   0   0]
        """
        return self._matrix(self._basis.entries(self._operator(x)))
