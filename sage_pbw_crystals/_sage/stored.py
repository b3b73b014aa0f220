"""The fields of a pickle, and the register of the functions that rebuild an object from them."""

from __future__ import annotations

from collections.abc import Callable

from sage.combinat.root_system import type_marked, type_reducible, type_relabel
from sage.combinat.root_system.cartan_type import (
    CartanType,
    CartanType_standard_affine,
    CartanType_standard_finite,
)

from .diagrams import plain_label, root_data, type_of_diagram
from .types import SageCartanType, SageOption

VERSION = 1
BUILDERS: dict[str, Callable[..., object]] = {}


def register(kind: str, builder: Callable[..., object]) -> None:
    """Say how to rebuild one kind of object. The name of a kind, once stored, is kept for good."""
    BUILDERS[kind] = builder


def stored(kind: str, *fields: object) -> tuple[object, ...]:
    """Return the arguments with which a pickle calls ``storage.restore``."""
    return VERSION, kind, *fields


def described(cartan_type: SageCartanType) -> tuple[object, ...]:
    """Return a Cartan type spelt in tuples, since Sage's own pickles of it depend on Sage's version."""
    if isinstance(cartan_type, type_relabel.CartanType):
        inner = cartan_type._type
        labels = tuple(cartan_type._relabelling[i] for i in inner.index_set())
        return "relabel", described(inner), plain_label(labels)
    if isinstance(cartan_type, type_marked.CartanType):
        return "mark", described(cartan_type._type), plain_label(tuple(cartan_type._marked_nodes))
    if isinstance(cartan_type, type_reducible.CartanType):
        return "product", *map(described, cartan_type.component_types())
    if isinstance(cartan_type, CartanType_standard_affine):
        return "affine", str(cartan_type.letter), int(cartan_type.n)
    if cartan_type.is_affine():
        return "dual", described(cartan_type.dual())
    if isinstance(cartan_type, CartanType_standard_finite):
        return cartan_type.type(), int(cartan_type.rank())
    return described(type_of_diagram(root_data(cartan_type)))


def rebuilt(form: tuple[SageOption, ...]) -> SageCartanType:
    """Return the Cartan type that ``described`` has spelt."""
    tag, *fields = form
    if tag == "relabel":
        inner = rebuilt(fields[0])
        return inner.relabel(dict(zip(inner.index_set(), fields[1])))
    if tag == "mark":
        return rebuilt(fields[0]).marked_nodes(fields[1])
    if tag == "affine":
        letter, rank = fields
        return CartanType([letter, rank, 2 if letter == "BC" else 1])
    if tag == "dual":
        return rebuilt(fields[0]).dual()
    if tag == "product":
        return CartanType([rebuilt(field) for field in fields])
    return CartanType([tag, *fields])
