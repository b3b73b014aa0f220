"""Sage's Kashiwara-Nakashima tableaux, which model B(lambda). They are converted by a walk."""

from __future__ import annotations

from collections.abc import Sequence

from sage.rings.integer import Integer
from sage.rings.rational_field import QQ

from .._core.characters.rows import Classical
from .._core.models.large_tableaux import large_tableaux
from .._sage.access import CrystalHolder, highest_of
from .._sage.types import SageCrystal, SageElement
from .large_tableaux import require_room_for_tableau, require_tableaux


def _shape(ours: CrystalHolder) -> list[SageElement]:
    """Return the shape of the highest weight. In Sage's way it has halves for spin, and a sign in type D."""
    require_tableaux(ours.cartan_type())
    letter, highest = ours.cartan_type().type(), highest_of(ours)
    if letter == "G":
        return [Integer(sum(highest)), Integer(highest[1])]
    doubled = Classical(letter, tuple(range(len(highest)))).rows(highest)
    return [QQ((n, 2)) if n % 2 else Integer(n // 2) for n in doubled]


def crystal_of_tableaux(ours: CrystalHolder, shape: Sequence[SageElement] | None = None) -> SageCrystal:
    """Return Sage's crystal of tableaux of this shape, by default that of the highest weight."""
    from sage.combinat.crystals.tensor_product import CrystalOfTableaux

    shape = _shape(ours) if shape is None else shape
    require_room_for_tableau(int(sum(map(abs, shape))))
    return CrystalOfTableaux(ours.cartan_type(), shape=shape)


def tableau_of_rows(ours: CrystalHolder, rows: list[list[int]]) -> SageElement:
    """
    Return Sage's object for rows that have our shape and the letters of our type.

    Whether the letters may stand where they do shows only when it is converted.
    """
    shape, cartan_type = _shape(ours), ours.cartan_type()
    if shape[0].denominator() != 1:
        raise ValueError(
            f"the tableaux of the spin weight {ours.highest_weight()} have a half column, which rows cannot "
            "show: give an element of crystals.Tableaux"
        )
    while rows and not rows[-1]:
        rows = rows[:-1]
    if cartan_type.type() == "A" and len(rows) == len(shape):  # full columns do not change the weight
        shape = [n + len(rows[-1]) for n in shape]
    lengths, expected = list(map(len, rows)), [abs(n) for n in shape if n]
    if lengths != expected:
        raise ValueError(
            f"the tableau has the shape {lengths}, and the highest weight {ours.highest_weight()} has "
            f"{expected}"
        )
    letters = large_tableaux(cartan_type.type(), int(cartan_type.rank())).rows[0].letters
    if strangers := {x for row in rows for x in row}.difference(letters):
        raise ValueError(f"{min(strangers)} is no letter of a tableau of type {cartan_type}")
    return crystal_of_tableaux(ours, shape)(rows=rows)
