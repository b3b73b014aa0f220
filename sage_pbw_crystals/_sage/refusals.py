"""Methods that Sage gives to every parent, element or ring, and that mean nothing for ours."""

from __future__ import annotations

from collections.abc import Callable
from typing import NoReturn


class Inapplicable(TypeError, ValueError, AttributeError, NotImplementedError):
    """Sage's own code catches one or another of these when it tries such a method."""


def refusal(cause: str) -> Callable[..., NoReturn]:
    def refuse(self: object, *arguments: object, **options: object) -> NoReturn:
        raise Inapplicable(f"this method does not apply: {cause}")

    refuse.__doc__ = f"Refuse, since {cause}."
    return refuse


class WithoutVariables:
    gens_dict = gens_dict_recursive = inject_variables = latex_name = latex_variable_names = refusal(
        "there are no named variables"
    )
    objgen = variable_name = variable_names = gens_dict


class WithoutGenerators(WithoutVariables):
    objgens = refusal("this is a set, with no generators")


class NotANumber:
    __slots__ = ()
    n = numerical_approx = refusal("this is not a number")


class WithoutScalars(NotANumber):
    __slots__ = ()
    base_extend = refusal("there is no base ring")


class PlainMap(WithoutScalars):
    is_idempotent = is_one = powers = pushforward = refusal("this is not a map of rings")
