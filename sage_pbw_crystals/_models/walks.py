"""
Conversions by a walk, which serve every model: one operator for each unit of the element's height.

An element is raised to the highest weight vector, and the same operators, reversed, lower the highest weight
vector of the other crystal. Constructors accept objects that are no elements, and such an object still climbs
to something that every e_i kills. So each path is also followed back down in the model that it came from.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain, repeat

from .._core.limits import suppress_unless_too_large
from .._core.progress import Progress
from .._core.roots.cartan_data import Node
from .._sage.access import (
    AnyCrystal,
    StateHolder,
    base_engine_of,
    highest_of,
    is_b_infinity,
    is_of_finite_type,
    state_of,
)
from .._sage.diagrams import root_data
from .._sage.lattices import content_below, coroot_pairings
from .._sage.limits import path_too_long, require_room_for_path, room_for_path
from .._sage.text import brief
from .._sage.types import SageCrystal, SageElement
from .recognition import (
    is_finite,
    is_like_b_lambda,
    require_highest_weight,
    require_infinite_top,
    require_sound_labels,
    top_of,
)

# An element of a crystal of another highest weight is raised this far, so that the refusal can
# name that weight.
_STEPS_TO_ANOTHER_TOP = 10_000


class _NoElement(ValueError):
    """The cause why an object is no element of its own parent."""


def climbed(x: SageElement, nodes: Sequence[Node], most: int | None = None) -> tuple[SageElement, list[Node]]:
    """Return the object above ``x`` that every e_i kills, and the e_i that lead to it."""
    path: list[Node] = []
    room = room_for_path()
    progress = Progress("conversion")
    while True:
        height = len(path)
        for i in nodes:
            while True:
                above = x.e(i)
                if above is None:
                    break
                x = above
                path.append(i)
                if most is not None and len(path) > most:
                    raise _NoElement("the operators e_i apply to it more often than its weight allows")
                if len(path) > room:
                    raise path_too_long(len(path), is_sure=False)
                if progress.is_due():
                    progress.report(f"{len(path)} steps up")
        if len(path) == height:
            return x, path


def lowered(top: SageElement, nodes: Iterable[Node], steps: int) -> SageElement:
    """Return what the f_i for these nodes make of ``top``, or ``None`` if one does not apply."""
    for i in Progress("conversion").counting(nodes, "steps down", steps):
        top = top.f(i)
        if top is None:
            break
    return top


def _is_element(x: SageElement) -> bool:
    """Return whether an object of a finite crystal climbs to a highest weight vector that its parent has."""
    from sage.combinat.crystals.tensor_product import FullTensorProductOfCrystals

    crystal = x.parent()
    if isinstance(crystal, FullTensorProductOfCrystals):
        return len(x) == len(crystal.crystals) and all(map(_is_element, x))
    generators = getattr(crystal, "module_generators", None)
    if not isinstance(generators, (list, tuple)):  # then the parent names no elements to compare with
        return True
    top = climbed(x, crystal.index_set())[0]
    return any(top == climbed(generator, crystal.index_set())[0] for generator in generators)


def _most_steps_up(ours: AnyCrystal, x: SageElement, is_of_infinity: bool) -> int | None:
    """
    Return how many e_i the weight of ``x`` allows, or ``None`` if it does not tell.

    The walk does not need the weight. It serves to refuse a hopeless walk before that starts.
    """
    if not is_of_finite_type(ours):  # the models do not agree on the multiple of delta, and some have none
        return None
    data = root_data(ours.cartan_type())
    weight = None
    with suppress_unless_too_large(Exception):
        weight = coroot_pairings(x.weight(), data.labels)
    if weight is None:
        return None
    content = content_below([0] * data.rank if is_of_infinity else highest_of(ours), weight, data)
    if content is None and is_of_infinity:
        raise _NoElement(f"its weight {x.weight()} is not minus a sum of simple roots")
    height = sum(content or ())
    require_room_for_path(height)
    return height + (0 if is_of_infinity else _STEPS_TO_ANOTHER_TOP)


def _checked_path(ours: AnyCrystal, x: SageElement, is_of_infinity: bool) -> list[Node]:
    """Return the f_i that lead from the top to ``x``, or raise ``_NoElement``."""
    other = x.parent()
    top, path = climbed(x, base_engine_of(ours).data.labels, _most_steps_up(ours, x, is_of_infinity))
    if not (_is_element(top) if is_finite(other) else top == top_of(other)):
        raise _NoElement(
            f"raising it ends at {brief(top)}, which is no highest weight vector of that crystal"
        )
    if not is_of_infinity and not is_b_infinity(ours):
        require_highest_weight(ours, top, f"{brief(x)} lies in a crystal of")
    path.reverse()
    if not lowered(top, path, len(path)) == x:  # noqa: SIM201 (a model may define == alone)
        raise _NoElement("the operators that raise it to the top do not lead back to it")
    return path


def path_to(ours: AnyCrystal, x: SageElement) -> list[Node]:
    """
    Return the nodes whose f_i lead from the highest weight vector to an element of another model.

    That is a model of our crystal, or of B(infinity). An affine B(infinity) also takes a model of any
    B(lambda). An object that is no element of its crystal is refused.
    """
    other = x.parent()
    require_sound_labels(other)
    if not is_of_finite_type(ours):
        top_of(other)  # which refuses a crystal in which the climb would have no end
    takes_only_infinity = is_of_finite_type(ours) and is_b_infinity(ours)
    is_of_infinity = takes_only_infinity or not is_like_b_lambda(other)
    if is_of_infinity:
        require_infinite_top(other)
    try:
        return _checked_path(ours, x, is_of_infinity)
    except _NoElement as cause:
        raise ValueError(f"{brief(x)} is no element of {other}: {cause}") from None
    except (ArithmeticError, AssertionError, AttributeError, LookupError, TypeError) as error:
        failure = f"one of its methods raises {type(error).__name__}: {error}"
        raise ValueError(f"{brief(x)} may be no element of {other}: {failure}") from error


def walked_image(other: SageCrystal, b: StateHolder) -> SageElement:
    """Return the image of one of our elements in another model, by that model's own f_i."""
    height = int(b.height())
    require_room_for_path(height)
    engine = base_engine_of(b.parent())
    letters = engine.letters_to_top(state_of(b))
    powers = list(zip(engine.data.labelled(letters), engine.string_parameters(state_of(b), letters)))
    image = lowered(top_of(other), chain.from_iterable(repeat(i, n) for i, n in reversed(powers)), height)
    if image is None:
        raise ValueError(f"{other} is only part of the crystal: it lacks {b}")
    return image


def carried(ours: AnyCrystal, x: SageElement, other: SageCrystal) -> SageElement:
    """Return the image of ``x`` in ``other`` by the operators of the two alone. Both are models of ours."""
    path = path_to(ours, x)
    return lowered(top_of(other), path, len(path))
