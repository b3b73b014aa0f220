"""The claims by which a map out of one of our crystals commutes with the operators, and keeps the rest."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import product
from typing import Any

from sage.structure.element import parent

from .._core.roots.cartan_data import Node
from .._sage.access import CrystalHolder
from .._sage.types import SageParent
from .claims import Claim
from .domains import Elements


def _keeps(function: Callable[[Any], Any], codomain: SageParent, name: str, i: Node, b: Any) -> bool:
    """Return whether the method of this name gives matching results on b and on its image."""
    image = function(b)
    if parent(image) is not codomain:
        return False
    ours = getattr(b, name)(i)
    theirs = getattr(image, name)(i)
    if ours is None or theirs is None:
        return ours is theirs
    return bool(theirs == (function(ours) if name in ("e", "f") else ours))


def map_claims(
    crystal: CrystalHolder, function: Callable[[Any], Any], codomain: SageParent, names: Sequence[str]
) -> Iterator[Claim]:
    """
    Yield that the map has its images in ``codomain``, and keeps the methods of these names at each node.
    """
    for i, name in product(crystal.index_set(), names):
        keeps = partial(_keeps, function, codomain, name, i)
        yield Claim(f"the claim on {name}_{i}", Elements(crystal), keeps, runs_users_code=True)
