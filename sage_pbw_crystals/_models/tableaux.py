"""Sage's plain tableaux, which belong to no crystal."""

from __future__ import annotations

from sage.combinat.root_system.cartan_type import CartanType
from sage.structure.element import Element

from .._sage.access import CrystalHolder
from .._sage.types import SageElement


def with_crystal(ours: CrystalHolder, x: SageElement) -> SageElement:
    """Move a tableau into Sage's crystal of its shape. Anything else stays as it is."""
    if not isinstance(x, Element):
        return x
    from sage.combinat.crystals.tensor_product import CrystalOfTableaux
    from sage.combinat.tableau import Tableau

    if not isinstance(x, Tableau):
        return x
    rank = len(ours.index_set())
    if not ours.is_finite() or ours.cartan_type() != CartanType(["A", rank]):
        raise TypeError(
            "a plain tableau is an element of B(lambda) in type A only: "
            "give an element of crystals.Tableaux or of crystals.infinity.Tableaux"
        )
    if not x.is_semistandard() or any(entry > rank + 1 for entry in x.entries()):
        raise ValueError(f"{x} is not a semistandard tableau with entries up to {rank + 1}")
    return CrystalOfTableaux(ours.cartan_type(), shape=x.shape())(rows=x.to_list())
