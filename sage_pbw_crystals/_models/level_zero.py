"""
Recognise and walk in the finite crystals of an affine type, such as those of Kirillov and Reshetikhin.

They have level 0 and no highest weight vector. Their *classical top*, which the e_i at all nodes but the
special one kill, stands in for it.
"""

from __future__ import annotations

from sage.categories.loop_crystals import LoopCrystals

from .._core.roots.cartan_data import Node
from .._input.cartan_types import same_diagram
from .._sage.diagrams import cartan_data
from .._sage.lattices import pairings_of_element
from .._sage.text import brief
from .._sage.types import SageCrystal, SageElement
from .recognition import NotAModel, is_finite, require_crystal
from .walks import climbed, lowered


def has_level_zero(crystal: SageCrystal) -> bool:
    """Return whether a crystal is finite, though all the nodes of an affine type act on it."""
    cartan_type = crystal.cartan_type()
    is_affine = cartan_type.is_affine() and len(crystal.index_set()) == cartan_type.rank()
    return is_affine and is_finite(crystal)


def classical_nodes(crystal: SageCrystal) -> tuple[Node, ...]:
    special = crystal.cartan_type().special_node()
    return tuple(i for i in crystal.index_set() if i != special)


def classical_top_of(crystal: SageCrystal) -> SageElement:
    """Return the one classical top of a crystal of level 0."""
    require_crystal(crystal)
    if crystal in LoopCrystals() and hasattr(crystal, "classically_highest_weight_vectors"):
        tops = list(crystal.classically_highest_weight_vectors())
    else:
        tops = [climbed(x, classical_nodes(crystal))[0] for x in crystal.module_generators]
    if not tops or not all(top == tops[0] for top in tops):
        raise NotAModel(f"{crystal} has level 0, and not a single classically highest weight vector")
    return tops[0]


def require_same_crystal(ours: SageCrystal, other: SageCrystal) -> None:
    """Refuse ``other`` unless it has our type, and one classical component with our highest weight."""
    require_crystal(other)
    data = cartan_data(ours.cartan_type())
    if not same_diagram(other.cartan_type(), data):
        raise ValueError(f"{other} has another Cartan type, {other.cartan_type()}, than {ours}")
    if not has_level_zero(ours) or not has_level_zero(other):
        raise ValueError(f"one of {ours} and {other} is no finite crystal on all the nodes of an affine type")
    weights = [pairings_of_element(classical_top_of(crystal), data.labels) for crystal in (ours, other)]
    if weights[0] != weights[1]:
        raise ValueError(f"{other} has another classically highest weight than {ours}")


def carried_classically(x: SageElement, target: SageCrystal) -> SageElement:
    """Return the element of ``target`` that has the same path of classical f_i as ``x`` has."""
    source = x.parent()
    refusal = f"{brief(x)} is no element of {source}"
    try:
        top, path = climbed(x, classical_nodes(source))
        path.reverse()
        is_element = top == classical_top_of(source) and lowered(top, path, len(path)) == x
    except (ArithmeticError, AssertionError, AttributeError, LookupError, TypeError) as error:
        raise ValueError(f"{refusal}: one of its methods raises {type(error).__name__}: {error}") from error
    if not is_element:
        raise ValueError(f"{refusal}: the classical operators do not join it to the top of that crystal")
    image = lowered(classical_top_of(target), path, len(path))
    if image is None:
        raise ValueError(f"{brief(x)} has no image in {target}")
    return image
