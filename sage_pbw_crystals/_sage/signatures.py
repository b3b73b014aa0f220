"""Let ``Class?`` show how to call the class."""

from __future__ import annotations

import inspect
from collections.abc import Callable

from sage.structure.parent import Parent

from .types import SageElement, SageParent


class ParentCall:
    """
    Stands in for ``Parent.__call__``, whose signature Sage's help gives for the class too.

    It changes nothing but what that help finds on the class.
    """

    def __set_name__(self, owner: type, name: str) -> None:
        def on_the_class(parent: SageParent, *arguments: object, **options: object) -> SageElement:
            return Parent.__call__(parent, *arguments, **options)

        spec = inspect.getfullargspec(vars(owner)["__init__"])
        vars(on_the_class)["_sage_argspec_"] = lambda: spec._replace(args=spec.args[1:], annotations={})
        self._on_the_class = on_the_class

    def __get__(self, parent: SageParent, owner: type | None = None) -> Callable[..., SageElement]:
        return self._on_the_class if parent is None else Parent.__call__.__get__(parent)
