"""
Weights whose coordinates are unknown.

Sage's weights leave out each coordinate that is zero, so holding unknowns in one would split a proof at every
coordinate. An ``UnknownWeight`` keeps them all. Whatever is linear in it is computed by Sage itself, on the
basis vectors.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Any

from sage.combinat.root_system.root_lattice_realizations import RootLatticeRealizations
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.structure.element import Element, get_coercion_model, parent

from .._core.stand_ins import is_stand_in
from .case import Case
from .opaque import ASKED_BY_SAGE, Opaque, looking

_FIELDS = frozenset(["_case", "_space", "_coordinates", "__class__"])


def is_weight(x: object) -> bool:
    """Return whether this is a weight or a root, Sage's or unknown, with integer or rational coordinates."""
    return (
        issubclass(type(x), Element)
        and parent(x) in RootLatticeRealizations
        and parent(x).base_ring() in (ZZ, QQ)
    )


def _scalar_of(ring: Any, x: Any) -> Any:
    """Return a number, which may be unknown, as an element of the integers or of the rationals."""
    return x._as_element_of(ring) if is_stand_in(x) else ring(x)


def _coordinates_of(weight: Any) -> dict[Any, Any]:
    return weight._coordinates if is_stand_in(weight) else weight.monomial_coefficients()


@lru_cache(16)
def _class_for(element_class: type) -> type:
    """Return the class of the unknown weights of a space. Sage lets a space return only its own elements."""
    return type(element_class)("UnknownWeight", (UnknownWeight, element_class), {})


def combination(case: Case, space: Any, terms: Iterable[tuple[Any, Any]]) -> UnknownWeight:
    """Return the sum of some weights of ``space``, each with its coefficient. Either may be unknown."""
    ring = space.base_ring()
    coordinates: dict[Any, Any] = {}
    for coefficient, weight in terms:
        scalar = _scalar_of(ring, coefficient)
        for key, entry in _coordinates_of(weight).items():
            summand = scalar * entry
            coordinates[key] = summand + coordinates[key] if key in coordinates else summand
    return _class_for(space.element_class)(case=case, space=space, coordinates=coordinates)


class UnknownWeight(Opaque):
    """A weight that can be added, multiplied by a number, reflected, paired and tested for equality."""

    __len__ = __iter__ = __contains__ = looking("listing the terms of a weight")
    __lt__ = __le__ = __gt__ = __ge__ = looking("sorting weights")
    __truediv__ = looking("dividing a weight", "multiply the other side instead")

    def __init__(self, *, case: Case, space: Any, coordinates: dict[Any, Any]) -> None:
        self._case = case
        self._space = space
        self._coordinates = coordinates
        # Sage's compiled code can read the terms without asking. It finds only this object, and not a number.
        space.element_class.__init__(self, space, {_Trap(case): _Trap(case)})

    def __getattribute__(self, name: str) -> Any:
        if name in _FIELDS or name in vars(UnknownWeight) or name in vars(Opaque):
            return object.__getattribute__(self, name)
        if name in ASKED_BY_SAGE:
            raise AttributeError(name)
        self._case.look(f"the method {name} of a weight")

    def parent(self) -> Any:
        return self._space

    def monomial_coefficients(self, copy: bool = True) -> dict[Any, Any]:
        """Return the coordinates that are not zero, for Sage's own code. Each of them splits the case."""
        return {key: entry for key, entry in self._coordinates.items() if entry}

    _monomial_coefficients = property(monomial_coefficients)

    def _images(self, linear: Callable[[Any], Any]) -> list[tuple[Any, Any]]:
        """Return each coordinate with the value of a linear function at its basis vector."""
        return [(entry, linear(self._space.monomial(key))) for key, entry in self._coordinates.items()]

    def _mapped(self, linear: Callable[[Any], Any]) -> UnknownWeight:
        return combination(self._case, parent(linear(self._space.zero())), self._images(linear))

    def _value(self, linear: Callable[[Any], Any]) -> Any:
        images = self._images(linear)
        zero = linear(self._space.zero())
        ring = get_coercion_model().common_parent(zero, *(image for _, image in images))
        return sum((_scalar_of(ring, entry) * image for entry, image in images), ring(0))

    def _plus(self, other: Any, sign: int) -> UnknownWeight:
        """Return this weight plus or minus another, in the space where Sage would add them."""
        if type(other) in (int, Integer) and other == 0:
            return self
        if not is_weight(other):
            self._case.look(f"arithmetic between a weight and an object of type {type(other).__name__}")
        space = parent(self._space.zero() + parent(other).zero())
        theirs = combination(self._case, parent(other), [(sign, other)])
        summands = [x._mapped(space.coerce) for x in (self, theirs)]
        return combination(self._case, space, [(1, x) for x in summands])

    def __add__(self, other: Any) -> UnknownWeight:
        return self._plus(other, 1)

    __radd__ = __add__

    def __sub__(self, other: Any) -> UnknownWeight:
        return self._plus(other, -1)

    def __rsub__(self, other: Any) -> UnknownWeight:
        return -self + other

    def __mul__(self, other: Any) -> Any:
        if is_stand_in(other) and not is_weight(other):
            return NotImplemented  # an unknown number multiplies a weight itself
        if type(other) not in (int, Integer) and (type(other), self._space.base_ring()) != (Rational, QQ):
            self._case.look(f"multiplying a weight by an object of type {type(other).__name__}")
        return combination(self._case, self._space, [(other, self)])

    __rmul__ = _lmul_ = _rmul_ = __mul__

    def _acted_upon_(self, scalar: Any, self_on_left: bool = False) -> UnknownWeight:
        return self * scalar

    def __neg__(self) -> UnknownWeight:
        return self * -1

    def __pos__(self) -> UnknownWeight:
        return self

    def __bool__(self) -> bool:
        return not self._case.all_zero(self._coordinates.values())

    def __eq__(self, other: object) -> bool:
        return other is not None and not self - other

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = Opaque.__hash__

    def is_zero(self) -> bool:
        return not self

    def __getitem__(self, key: Any) -> Any:
        return self._value(lambda weight: weight[key])

    def coefficient(self, key: Any) -> Any:
        return self._value(lambda weight: weight.coefficient(key))

    def scalar(self, other: Any) -> Any:
        if not is_weight(other) or any(map(is_stand_in, _coordinates_of(other).values())):
            self._case.look("a pairing with anything but one of Sage's ordinary weights or coroots")
        return self._value(lambda weight: weight.scalar(other))

    def simple_reflection(self, i: Any) -> UnknownWeight:
        return self._mapped(lambda weight: weight.simple_reflection(i))


class _Trap(Opaque):
    """A key or a coefficient that ends the proof at any use."""

    __eq__ = __ne__ = __bool__ = __neg__ = looking("this operation on a weight")
    __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = looking("this operation on a weight")
    __hash__ = object.__hash__

    def __init__(self, case: Case) -> None:
        self._case = case
