"""
Refusals in the place of methods that Sage gives to every parent, element or ring, and that mean
nothing for ours.

Left alone, such a method would fail obscurely or give a wrong answer. The classes here are mixed into ours.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NoReturn


class Inapplicable(TypeError, ValueError, AttributeError, NotImplementedError):
    """
    The error of a refusal. Sage's own code expects one or another of these classes when it tries a method.
    """


def _refusing(message: str, docstring: str) -> Callable[..., NoReturn]:
    def refuse(self: object, *arguments: object, **options: object) -> NoReturn:
        raise Inapplicable(message)

    refuse.__doc__ = docstring
    return refuse


def refusal(cause: str) -> Callable[..., NoReturn]:
    """Return a method that refuses every call, with this cause."""
    return _refusing(f"this method does not apply: {cause}", f"Refuse, since {cause}.")


def misnomer(advice: str) -> Callable[..., NoReturn]:
    """Return a method for a name that users guess, which tells them the right one."""
    return _refusing(f"there is no such method: {advice}", f"There is no such method: {advice}.")


class AlgebraMisnomers:
    canonical_basis = misnomer("canonical() gives the canonical basis, as in U.canonical()[b]")
    PBW_basis = pbw_basis = misnomer("PBW() gives the PBW basis, as in U.PBW()[b]")


class CrystalMisnomers:
    weight_multiplicities = misnomer(
        "dominant_weight_multiplicities() has those of the dominant weights, weight_multiplicity(mu) any "
        "one, and character().weight_multiplicities() all"
    )


class WithoutVariables:
    gens_dict = gens_dict_recursive = inject_variables = latex_name = latex_variable_names = refusal(
        "there are no named variables"
    )
    objgen = variable_name = variable_names = gens_dict


class WithoutGenerators(WithoutVariables):
    objgens = refusal("this is a set, with no generators")


class WithoutMetaPost:
    metapost = refusal("Sage writes MetaPost for the finite crystals of A2, B2 and C2 only")


class NotANumber:
    __slots__ = ()
    n = numerical_approx = refusal("this is not a number")


class WithoutScalars(NotANumber):
    __slots__ = ()
    base_extend = refusal("there is no base ring")


class PlainMap(WithoutScalars):
    is_idempotent = is_one = powers = pushforward = refusal("this is not a map of rings")


class NeverImplicit:
    register_as_coercion = register_as_conversion = refusal(
        "Sage would then apply this map unasked, and take an element for its image"
    )
