"""The set of indices of a basis, as ``basis().keys()`` gives it."""

from __future__ import annotations

import builtins
import sys
from collections.abc import Iterator

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.rings.integer import Integer
from sage.structure.parent import Parent

from .._core.limits import suppress_unless_too_large
from .._sage.types import SageElement, SageParent
from ..errors import TooLarge


class _TooLongForLen(TooLarge, TypeError):
    """The error of ``len``. Python asks for a length before it iterates, and goes on after a TypeError."""


class Indices(Parent):
    """The set of indices of one module's basis."""

    def __init__(self, module: SageParent, is_finite: bool = True) -> None:
        self._module = module
        category = FiniteEnumeratedSets() if is_finite else InfiniteEnumeratedSets()
        Parent.__init__(self, facade=True, category=category)

    def __reduce__(self) -> tuple[object, ...]:
        return getattr, (self._module, "_indices")

    def __hash__(self) -> int:
        return hash(self._module)

    def _repr_(self) -> str:
        return f"Indices of the basis of {self._module}"

    def __iter__(self) -> Iterator[SageElement]:
        return self._module._basis_keys()

    def __contains__(self, x: object) -> bool:
        with suppress_unless_too_large(TypeError, ValueError):
            return bool(self._module._index(x) == x)
        return False

    def __call__(self, x: object) -> SageElement:
        return self._module._index(x)

    def __len__(self) -> int:
        if not self.is_finite():
            raise NotImplementedError("cannot list an infinite set")
        if self.cardinality() > sys.maxsize:
            raise _TooLongForLen("this job is too large: no list can hold this set; cardinality() counts it")
        return int(self.cardinality())

    def cardinality(self) -> Integer:
        return self._module.dimension()

    def list(self) -> builtins.list[SageElement]:
        self._module.get_order()  # for its limit
        return [*self]


class CrystalIndices(Indices):
    """The indices of V(lambda), which stand for the crystal."""

    def _repr_(self) -> str:
        return repr(self._module.crystal())

    def __reduce__(self) -> tuple[object, ...]:
        return getattr, (self._module, "_sortable_crystal")

    def __eq__(self, other: object) -> bool:
        return self._module.crystal() is (other._module.crystal() if isinstance(other, type(self)) else other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self._module.crystal())

    def __contains__(self, x: object) -> bool:
        return x in self._module.crystal()

    def __getattr__(self, name: str) -> SageElement:
        return super().__getattr__(name) if name.startswith("_") else getattr(self._module.crystal(), name)

    def __getitem__(self, position: SageElement) -> SageElement:
        return self._module.crystal()[position]

    def random_element(self) -> SageElement:
        return self._module.crystal().random_element()
