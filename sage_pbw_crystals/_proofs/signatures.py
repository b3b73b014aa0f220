"""Read over which sets the arguments of a user's claim range."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from math import inf

from sage.misc.lazy_import import LazyImport
from sage.rings.integer_ring import ZZ
from sage.sets.non_negative_integers import NonNegativeIntegers
from sage.structure.parent import Parent

from .._input.arguments import bounded, ordered
from .._sage.access import CrystalHolder, is_of_finite_type
from .._sage.text import brief
from .._sage.types import SageParent
from .domains import Domain, Elements, Integers, Product


def _numbers_of_arguments(claim: Callable[..., object]) -> tuple[int, float]:
    """Return the least and the greatest number of unknowns that a claim takes."""
    if not callable(claim):
        raise TypeError(f"the claim must be a function of an element, not {claim!r}")
    try:
        parameters = list(inspect.signature(claim).parameters.values())
    except ValueError:  # some builtins have no signature
        return 1, inf
    for parameter in parameters:
        if parameter.kind is parameter.KEYWORD_ONLY and parameter.default is parameter.empty:
            raise TypeError(
                f"the claim's parameter {parameter.name} is keyword-only, and needs a default value"
            )
    positional = [p for p in parameters if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)]
    takes_any_number = any(p.kind is p.VAR_POSITIONAL for p in parameters)
    if not positional and not takes_any_number:
        raise TypeError("the claim must be a function of an element, and this one takes no argument")
    # The first parameter is an unknown even if it has a default value, since a claim must have one.
    needed = max(1, sum(p.default is p.empty for p in positional))
    return needed, inf if takes_any_number else needed


def number_of_arguments(claim: Callable[..., object]) -> int:
    """Return how many unknowns a claim gets if no sets are given for them."""
    return _numbers_of_arguments(claim)[0]


def _domain_of(given: SageParent) -> Domain:
    if is_of_finite_type(given):
        return Elements(given)
    if given is ZZ or isinstance(given, NonNegativeIntegers):
        return Integers(is_signed=given is ZZ)
    raise TypeError(
        "each set in over= must be a LusztigDataCrystal of finite type, one of its highest weight crystals, "
        f"NN or ZZ, not {brief(given)}"
    )


def read_sets(claim: Callable[..., object], over: object, default: CrystalHolder) -> list[SageParent]:
    """Return a set for each argument of a claim: those in ``over``, or else the default for all of them."""
    least, most = _numbers_of_arguments(claim)
    if over is None:
        return [default] * least
    is_one_set = isinstance(over, (Parent, LazyImport))
    sets = [over] if is_one_set else list(bounded(ordered(over, "over="), "sets"))
    if not least <= len(sets) <= most:
        wanted = f"{least}" if least == most else f"at least {least}"
        raise ValueError(
            f"over= needs a set for each argument of the claim that has no default value: that is {wanted}, "
            f"and it has {len(sets)}"
        )
    return [x._get_object() if isinstance(x, LazyImport) else x for x in sets]  # Sage may import NN lazily


def product_of(sets: list[SageParent]) -> Product:
    """Return the domain that has one argument from each set, or refuse a set of another kind."""
    return Product(list(map(_domain_of, sets)))
