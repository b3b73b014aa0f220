"""The claims by which a map out of one of our crystals commutes with the operators."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from typing import Any

from sage.structure.element import parent

from .._core.roots.root_data import Node
from .._sage.access import CrystalHolder
from .._sage.types import SageParent
from .cases import Claim


def _keeps(function: Callable[[Any], Any], codomain: SageParent, name: str, i: Node, b: Any) -> bool:
    """Return whether the method of this name gives matching results on b and on its image."""
    if parent(image := function(b)) is not codomain:
        return False
    ours, theirs = getattr(b, name)(i), getattr(image, name)(i)
    if ours is None or theirs is None:
        return ours is theirs
    return bool(theirs == (ours if name == "epsilon" else function(ours)))


def map_claims(
    crystal: CrystalHolder, function: Callable[[Any], Any], codomain: SageParent
) -> Iterator[Claim]:
    """Yield that the map has its images in ``codomain``, commutes with e_i and f_i, and keeps epsilon_i."""
    for i, name in product(crystal.index_set(), ("f", "e", "epsilon")):
        yield Claim(
            f"the claim on {name}_{i}",
            crystal,
            partial(_keeps, function, codomain, name, i),
            runs_users_code=True,
        )
