r"""
The stored form of every object

Each pickle calls :func:`restore`, so this module and that function keep their names for good.
The formats are listed in :doc:`/limits`.
"""

from __future__ import annotations

from typing import Any

from sage.combinat.root_system import type_marked, type_reducible, type_relabel
from sage.combinat.root_system.cartan_type import CartanType, CartanType_standard_finite

from ._cartan_types import root_data, type_of_diagram
from ._core.arguments import plain_label

_VERSION = 1


def _stored(kind: str, *fields: Any) -> tuple[Any, ...]:
    """The value for a ``__reduce__`` method."""
    return restore, (_VERSION, kind, *fields)


def restore(version: int, kind: str, *fields: Any) -> Any:
    r"""
    Rebuild a stored object. Sage's ``load`` and :mod:`pickle` call this.

    EXAMPLES::

        sage: from sage_pbw_crystals.storage import restore
        sage: B = restore(1, 'crystal', ('A', 2), (2, 1, 2)); B
        Crystal of Lusztig data of type ['A', 2] for the word (2, 1, 2)
        sage: restore(1, 'element', B, (0, 3, 1))
        (0, 3, 1)
        sage: restore(2, 'element', B, (0, 3, 1))
        Traceback (most recent call last):
        ...
        ValueError: this object is stored in format 2, which needs a newer sage_pbw_crystals
    """
    from .big_brackets import BigAndSmallBrackets
    from .convex_order import ConvexOrder
    from .crystal import LusztigDataCrystal
    from .isomorphism import _isomorphism
    from .weight_space import WeightSpace

    if version != _VERSION:
        raise ValueError(f"this object is stored in format {version}, which needs a newer sage_pbw_crystals")
    builders: dict[str, Any] = {
        "order": lambda form, word: ConvexOrder(_rebuilt(form), word),
        "crystal": lambda form, word: LusztigDataCrystal(_rebuilt(form), word),
        "highest weight crystal": lambda crystal, weight: crystal.highest_weight_crystal(weight),
        "element": lambda crystal, datum: crystal(datum),
        "weight space": WeightSpace,
        "isomorphism": _isomorphism,
        "brackets": lambda element, node: element.brackets(node),
        "explanation": lambda element, node, sign=1: element.explain(node, "f" if sign > 0 else "e"),
        "big and small brackets": BigAndSmallBrackets,
    }
    if kind not in builders:
        raise ValueError(f"unknown kind of stored object: {kind!r}")
    return builders[kind](*fields)


def _described(cartan_type: Any) -> tuple[Any, ...]:
    """Spell a Cartan type in tuples, as Sage's own pickles of it depend on Sage's version."""
    if isinstance(cartan_type, type_relabel.CartanType):
        inner = cartan_type._type
        labels = tuple(cartan_type._relabelling[i] for i in inner.index_set())
        return "relabel", _described(inner), plain_label(labels)
    if isinstance(cartan_type, type_marked.CartanType):
        return "mark", _described(cartan_type._type), plain_label(tuple(cartan_type._marked_nodes))
    if isinstance(cartan_type, type_reducible.CartanType):
        return "product", *map(_described, cartan_type.component_types())
    if isinstance(cartan_type, CartanType_standard_finite):
        return cartan_type.type(), int(cartan_type.rank())
    return _described(type_of_diagram(root_data(cartan_type)))


def _rebuilt(form: tuple[Any, ...]) -> Any:
    tag, *fields = form
    if tag == "relabel":
        inner = _rebuilt(fields[0])
        return inner.relabel(dict(zip(inner.index_set(), fields[1])))
    if tag == "mark":
        return _rebuilt(fields[0]).marked_nodes(fields[1])
    if tag == "product":
        return CartanType([_rebuilt(field) for field in fields])
    return CartanType([tag, *fields])
