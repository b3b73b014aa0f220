"""The base of the unknowns, which ends a proof at every use that their classes do not provide for."""

from __future__ import annotations

from typing import Any

from .._core.stand_ins import StandIn

# Sage asks any object for these when it meets one in an operation with its own elements.
ASKED_BY_SAGE = frozenset(["_sage_", "_act_on_", "_acted_upon_"])
HASH = "a hash, as for a set or a dictionary,"
TEXT = "str() or a format, or a function that uses one,"
DIVIDE_WITH_SLASHES = "write // to divide by a constant"


def looking(how: str, advice: str = "") -> Any:
    """Return a method that ends the proof, with a cause that calls it ``how``."""
    return lambda self, *arguments: self._case.look(how, advice)


class Opaque(StandIn):
    """An object none of whose special methods gives anything, unless a subclass says what it gives."""

    __slots__ = ()
    __hash__ = looking(HASH)
    __repr__ = __str__ = __format__ = looking(TEXT)
    __reduce__ = __reduce_ex__ = looking("pickling")
    __dir__ = looking("dir()")
    __int__ = __index__ = __trunc__ = __round__ = __floor__ = __ceil__ = looking("int() or an index")
    __float__ = __complex__ = looking("float()")
    __truediv__ = __rtruediv__ = looking("the operator /", DIVIDE_WITH_SLASHES)
    __floordiv__ = __rfloordiv__ = looking("this use of //")
    __mod__ = __rmod__ = __divmod__ = __rdivmod__ = looking("this use of %")
    __pow__ = __rpow__ = looking("a power")
    __lshift__ = __rlshift__ = __rshift__ = __rrshift__ = looking("a shift of bits")
    __and__ = __rand__ = __or__ = __ror__ = __xor__ = __rxor__ = __invert__ = looking("a bitwise operator")

    def __copy__(self) -> Opaque:
        return self

    def __deepcopy__(self, memo: object) -> Opaque:
        return self
