"""Sage's Cartan types as plain integers, and back."""

from __future__ import annotations

import numbers
import operator
from functools import lru_cache

from sage.combinat.root_system.cartan_matrix import CartanMatrix
from sage.combinat.root_system.cartan_type import CartanType

from .._core.affine.affine_data import AffineData
from .._core.roots.cartan_data import CartanData
from .._core.roots.root_data import RootData
from .types import SageCartanType, SageElement


def plain_label(node: SageElement) -> SageElement:
    """Return a node label with Sage and NumPy integers replaced by Python's."""
    if isinstance(node, tuple):
        return tuple(map(plain_label, node))
    return operator.index(node) if isinstance(node, numbers.Integral) else node


def read_cartan_data(cartan_type: SageCartanType) -> CartanData:
    """Return the Cartan matrix of a type, a matrix or a diagram, whether it is of finite type or not."""
    labels = [plain_label(node) for node in cartan_type.index_set()]
    if isinstance(cartan_type, CartanMatrix):
        entries = {(labels[i], labels[j]): a for (i, j), a in cartan_type.dict().items()}
        if any(entries.pop((label, label), 0) != 2 for label in labels):
            raise ValueError(
                "the Cartan type must be finite or affine, so its matrix needs 2 on the diagonal"
            )
        labels.sort()
    else:
        entries = {(j, i): -a for i, j, a in cartan_type.dynkin_diagram().edge_iterator()}
    if len(set(labels)) != len(labels):
        raise ValueError(f"the nodes of a Cartan type must differ, and they are {tuple(labels)}")
    number = {label: k for k, label in enumerate(labels)}
    links: list[dict[int, int]] = [{} for _ in labels]
    for (i, j), entry in entries.items():
        if (j, i) not in entries or entry >= 0:
            raise ValueError(f"this is not a Cartan matrix: see its entries for the nodes {i!r} and {j!r}")
        links[number[i]][number[j]] = int(entry)
    return CartanData(labels, links)


def read_diagram(cartan_type: SageCartanType) -> RootData:
    """Return the ``RootData`` of a type, a matrix or a diagram, or refuse one that is not of finite type."""
    data = read_cartan_data(cartan_type)
    return RootData(data.labels, data.links)


def type_of_diagram(data: RootData) -> SageCartanType:
    """Return a named Cartan type, relabelled as needed, that has this diagram."""
    if not data.components:
        return CartanType(["A", 0])
    product = CartanType([[component.letter, len(component.nodes)] for component in data.components])
    labels = data.labelled(i for component in data.components for i in component.nodes)
    return product.relabel(dict(zip(product.index_set(), labels)))


@lru_cache(32)
def root_data(cartan_type: SageCartanType) -> RootData:
    """Return the ``RootData`` of a type that has passed ``finite_cartan_type``."""
    return read_diagram(cartan_type)


@lru_cache(32)
def cartan_data(cartan_type: SageCartanType) -> CartanData:
    """Return the Cartan matrix of one of Sage's named crystallographic types."""
    return read_cartan_data(cartan_type)


@lru_cache(32)
def affine_data(cartan_type: SageCartanType) -> AffineData:
    """Return the ``AffineData`` of a type that has passed ``affine_cartan_type``."""
    data = cartan_data(cartan_type)
    return AffineData(data.labels, data.links, data.number(plain_label(cartan_type.special_node())))
