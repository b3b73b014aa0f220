"""
Tensor products of our free modules, which check their indices and scalars as the factors do.

``TensorModule`` borrows methods from Sage's class of tensor products, and is not a subclass of it. Pickles
from version 0.3.0 hold instances of Sage's class, which would claim a coercion from a subclass, and that
coercion would fail.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, product
from math import prod
from numbers import Number

from sage.categories.homset import Hom
from sage.categories.morphism import SetMorphism
from sage.categories.rings import Rings
from sage.categories.sets_cat import Sets
from sage.categories.tensor import tensor
from sage.combinat.free_module import CombinatorialFreeModule
from sage.combinat.free_module import CombinatorialFreeModule_Tensor as SagesTensor
from sage.rings.infinity import infinity
from sage.rings.integer import Integer
from sage.sets.family import Family
from sage.structure.element import parent

from .._input.arguments import of_length
from .._sage.limits import require_room_to_list
from .._sage.stored import register, stored
from .._sage.types import Reduction, SageElement, SageOption, SageParent
from ..storage import restore
from .combination import Combination, outermost
from .free_module import FreeModule, restored_combination
from .indices import Indices
from .rings import LargeRing, RingCombination
from .scalars import read_scalar
from .specialisation import Scalars


def _is_tensor_product(module: SageParent) -> bool:
    return isinstance(module, (TensorModule, SagesTensor))


def factors_of(module: SageParent) -> tuple[SageParent, ...]:
    return module._sets if _is_tensor_product(module) else (module,)


def checked_factors(modules: Iterable[SageParent]) -> tuple[SageParent, ...]:
    """Return the factors, with tensor products taken apart, or refuse them. The first module must be ours."""
    factors = tuple(chain.from_iterable(map(factors_of, modules)))
    scalars = factors[0]._scalars
    for factor in factors:
        if not isinstance(factor, CombinatorialFreeModule):
            raise TypeError(f"a factor of a tensor product must be a module with basis, and {factor} is none")
        if isinstance(factor, FreeModule) and factor._scalars != scalars:
            first, other = (f"{s.q} in {s.ring}" for s in (scalars, factor._scalars))
            raise ValueError(f"the factors of a tensor product need the same q, and have {first} and {other}")
        if not scalars.ring.has_coerce_map_from(factor.base_ring()):
            raise ValueError(f"the factor {factor} has another base ring than {scalars.ring}")
    return factors


def _lazy_product(sets: Sequence[Iterable[SageElement]]) -> Iterator[tuple[SageElement, ...]]:
    """Yield the tuples in lexicographic order. ``itertools.product`` would first list each set."""
    iterators, chosen = [iter(sets[0])], list[SageElement]()
    while iterators:
        for key in iterators[-1]:
            if len(iterators) == len(sets):
                yield *chosen, key
            else:
                chosen.append(key)
                iterators.append(iter(sets[len(chosen)]))
                break
        else:
            iterators.pop()
            del chosen[-1:]


class TensorFactor(FreeModule):
    """A free module whose tensor products are those of this file."""

    def _tensor_of(self, factors: tuple[SageParent, ...]) -> SageParent:
        """Return the tensor product of checked factors, of which the first comes from this module."""
        return (TensorAlgebra if all(isinstance(f, LargeRing) for f in factors) else TensorModule)(factors)

    def tensor(self, *others: SageParent, **options: SageOption) -> SageParent:
        r"""
        Return the tensor product with ``others``, which must have the same `q`. So does ``tensor([...])``.

        That of representations is a :class:`.TensorProduct`. That of algebras has Sage's product, with no
        twist by `q`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: F, G = LusztigDataCrystal('A2').quantum_group().realizations()
            sage: F.tensor(F)(tensor([G[12], G[1]]))
            F[12] # F[1] + q*F[1] F[2] # F[1]
        """
        return (
            super().tensor(*others, **options)
            if options
            else self._tensor_of(checked_factors((self, *others)))
        )


class Tensor(Combination):
    def __reduce__(self) -> Reduction:
        return restore, stored("tensor", self.parent(), self._stored_terms())


class TensorModule(TensorFactor):
    """A tensor product of modules with basis, of which at least the first is ours. An index is a tuple."""

    Element: type = Tensor
    _repr_, _repr_term = SagesTensor._repr_, SagesTensor._repr_term
    _latex_, _latex_term = SagesTensor._latex_, SagesTensor._latex_term

    def __init__(self, factors: tuple[SageParent, ...]) -> None:
        self._sets = factors
        category = tensor.category_from_parents(factors)
        if all("FiniteDimensional" in factor.category().axioms() for factor in factors):
            category = category.FiniteDimensional()
        indices = Indices(self, all(factor.basis().keys() in Sets().Finite() for factor in factors))
        FreeModule.__init__(self, factors[0]._scalars, factors[0]._crystal, indices, category, "B")

    def _basis_keys(self) -> Iterator[tuple[SageElement, ...]]:
        return _lazy_product([factor.basis().keys() for factor in self._sets])

    def dimension(self) -> Integer:
        sizes = [factor.dimension() for factor in self._sets]
        return Integer(0) if 0 in sizes else infinity if infinity in sizes else Integer(prod(sizes))

    def __reduce__(self) -> Reduction:
        return restore, stored("tensor product", *self._sets)

    def tensor_factors(self) -> tuple[SageParent, ...]:
        return self._sets

    def tensor_constructor(self, modules: Sequence[SageParent]) -> Callable[..., Combination]:
        return lambda *elements: self._tensor_of_elements(
            [M(x) for M, x in zip(modules, elements, strict=True)]
        )

    def _with_scalars(self, scalars: Scalars) -> FreeModule:
        return tensor([f._with_scalars(scalars) if isinstance(f, FreeModule) else f for f in self._sets])

    def _index(self, given: object) -> tuple[SageElement, ...]:
        count = len(self._sets)
        keys = given if type(given) is tuple and len(given) == count else of_length(given, count, "an index")
        return tuple([_index_in(factor, key) for factor, key in zip(self._sets, keys)])

    def _plain_index(self, index: tuple[SageElement, ...]) -> tuple[SageElement, ...]:
        return tuple(
            [f._plain_index(b) if isinstance(f, FreeModule) else b for f, b in zip(self._sets, index)]
        )

    def _random_index(self) -> tuple[SageElement, ...]:
        return tuple(
            f._random_index() if isinstance(f, FreeModule) else f.basis().keys().random_element()
            for f in self._sets
        )

    def _listed_indices(self) -> list[SageElement]:
        require_room_to_list(self._crystal, prod(len(factor.get_order()) for factor in self._sets))
        return list(product(*(factor.get_order() for factor in self._sets)))

    def _outermost(self, x: Combination) -> SageElement:
        if not any(factor in Sets().Subobjects() for factor in self._sets):
            return x
        module = tensor([outermost(factor.zero()).parent() for factor in self._sets])
        return module.linear_combination(
            (tensor([outermost(factor.monomial(b)) for factor, b in zip(self._sets, keys)]), p)
            for keys, p in x
        )

    def _an_element_(self) -> Combination:
        return self._tensor_of_elements([factor.an_element() for factor in self._sets])

    def _products(self, elements: Sequence[SageElement]) -> Iterator[tuple[tuple[object, ...], SageElement]]:
        """Yield the terms of the tensor product of some elements, which may be tensors themselves."""
        is_nested = [_is_tensor_product(x.parent()) for x in elements]
        for terms in product(*(x.monomial_coefficients(copy=False).items() for x in elements)):
            keys = (key if nested else (key,) for (key, _), nested in zip(terms, is_nested))
            coefficient = self.base_ring().one()
            for _, p in terms:
                coefficient *= p
                self._scalars.require_small_exponents([coefficient])
            yield tuple(chain.from_iterable(keys)), coefficient

    def _tensor_of_elements(self, elements: Sequence[SageElement]) -> Combination:
        return self.sum_of_terms(self._products(elements))

    def _coerce_map_from_(self, other: SageParent) -> SageElement:
        if not _is_tensor_product(other):
            return self in Rings() and self.base_ring().has_coerce_map_from(other) or None
        sources = factors_of(other)
        if len(sources) == len(self._sets) and all(
            f.has_coerce_map_from(s) for f, s in zip(self._sets, sources)
        ):
            return SetMorphism(Hom(other, self, Sets()), self._converted)
        return None

    def _converted(self, x: SageElement) -> Combination:
        """
        Return a tensor in this module, converting factor by factor.

        It may be one of Sage's, from an old pickle.
        """
        sources, terms = factors_of(x.parent()), x.monomial_coefficients(copy=False)
        if len(sources) != len(self._sets):
            raise ValueError(f"the vector belongs to another module: {x.parent()}")
        if isinstance(sources[0], FreeModule):
            terms = self._scalars.specialised(terms, sources[0]._scalars)
        return self.sum_of_terms(
            (index, read_scalar(self.base_ring(), p) * r)
            for keys, p in terms.items()
            for index, r in self._products([f(s.monomial(b)) for f, s, b in zip(self._sets, sources, keys)])
        )

    def _element_constructor_(self, x: SageElement) -> Combination:
        if isinstance(parent(x), CombinatorialFreeModule):
            return self._converted(x)
        if not isinstance(x, Number) and parent(x) not in Rings():
            return self[x]
        return self.term(self.one_basis(), x) if self in Rings() else self._zero_for(x)


class AlgebraTensor(Tensor, RingCombination):
    pass


class TensorAlgebra(LargeRing, TensorModule):
    """A tensor product of algebras, multiplied factor by factor."""

    Element = AlgebraTensor

    def gens(self) -> tuple[Combination, ...]:
        ones = [factor.one() for factor in self._sets]
        return tuple(
            tensor([*ones[:k], x, *ones[k + 1 :]]) for k, f in enumerate(self._sets) for x in f.gens()
        )

    def algebra_generators(self) -> SageParent:
        return Family(self.gens())

    def is_commutative(self) -> bool:
        return all(factor.is_commutative() for factor in self._sets)


def _index_in(factor: SageParent, key: object) -> SageElement:
    if isinstance(factor, FreeModule):
        return factor._index(key)
    if key not in factor.basis().keys():  # noqa: SIM118
        raise ValueError(f"{key} is no index of {factor}")
    return key


register("tensor product", lambda first, *others: first.tensor(*others))
register("tensor", restored_combination)
