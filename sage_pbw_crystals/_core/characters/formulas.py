"""
Weight multiplicities and tensor products by the classical formulas, within a limit on their work.

The loops are in ``exact`` and its compiled twin. This module picks between the two, reports progress, and
refuses what is too large. A ``limit`` is the option ``character_limit``, which is measured in *units*: one
unit is about the work of one root at one weight in Freudenthal's formula.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from operator import add, mul

from ..compiled import COMPILED, first_that_fits
from ..limits import past_limit
from ..progress import Progress
from ..roots.root_data import RootData
from ..roots.weights import Weight, orbit_size, weyl_group_order
from . import exact
from .components import joined, on_components, product_of_counts
from .estimates import has_too_many_weights, weights_at_most, whole_box
from .root_table import root_table

# The back ends of each formula. The kernel is tried first, and its twin takes over if it overflows.
_FREUDENTHAL = [exact.multiplicities]
_KLIMYK = [exact.tensor_product]
_STEPS_DOWN = [exact.steps_down]
_TABLEAUX = [exact.littlewood_richardson]
keyed = exact.keyed
_SINGLE = [exact.tensor_multiplicity]
if COMPILED:
    from . import kernel

    _FREUDENTHAL.insert(0, kernel.multiplicities)
    _KLIMYK.insert(0, kernel.tensor_product)
    _STEPS_DOWN.insert(0, kernel.steps_down)
    _TABLEAUX.insert(0, kernel.littlewood_richardson)
    keyed = kernel.keyed
    _SINGLE.insert(0, kernel.tensor_multiplicity)

Character = dict[Weight, int]  # by dominant weights and with no zero: multiplicities, or in Weyl's basis

# A weight of an orbit is visited and not stored, so the limit allows several to a unit.
WEIGHTS_PER_UNIT = 10
# What storing a weight of the answer counts against the limit. More units mean less memory at the limit.
_UNITS_PER_WEIGHT = 30


def most_weights(data: RootData, limit: int) -> int:
    """Return how many dominant weights the limit allows. Each costs a sum for each root, and its storage."""
    return max(1, limit // (len(data.positive_roots) + _UNITS_PER_WEIGHT))


def too_many_weights(data: RootData, what: str, bound: int) -> ValueError:
    """Return the error for a job with too many dominant weights, of which it has at most ``bound``."""
    return past_limit(what, "character_limit", bound * (len(data.positive_roots) + _UNITS_PER_WEIGHT))


def most_summands(data: RootData, limit: int) -> int:
    """Return how many summands the limit allows in an answer that no formula has to go through again."""
    return limit // (data.rank + _UNITS_PER_WEIGHT)


def require_few_summands(data: RootData, count: int, limit: int, is_sure: bool = True) -> None:
    """Refuse an answer with too many summands. Unless ``is_sure``, it may have more than ``count``."""
    if count > (most := most_summands(data, limit)):
        enough = count * (data.rank + _UNITS_PER_WEIGHT)
        raise past_limit(f"there are more than {most} summands", "character_limit", enough, is_sure=is_sure)


def _tick(job: str) -> exact.Tick:
    """Return a callback by which a formula reports its progress."""
    progress = Progress(job)

    def tick(done: int, total: int) -> None:
        if progress.is_due():
            progress.report(f"{done} of {total} dominant weights")

    return tick


def dimension(data: RootData, roots: Sequence[Sequence[int]], weight: Sequence[int]) -> int:
    """Return Weyl's dimension polynomial at any weight, for the subsystem with these positive roots."""
    scaled = list(map(mul, data.lengths, weight))
    while scaled and not scaled[-1]:  # in high rank, most weights end in many zeros
        scaled.pop()
    numerator = denominator = 1
    for root in roots:
        if with_weight := sum(map(mul, root, scaled)):
            with_rho = sum(map(mul, root, data.lengths))
            numerator, denominator = numerator * (with_rho + with_weight), denominator * with_rho
    return numerator // denominator


def _bits_if_admitted(data: RootData, highest: Weight, box: Sequence[int], most: int) -> int | None:
    """Return a bound on the binary length of the multiplicities, or ``None`` if the weights are too many."""
    size = dimension(data, root_table(data).coefficients, highest)
    return None if size > most and has_too_many_weights(data, highest, box, most) else size.bit_length()


def _freudenthal(
    data: RootData, highest: Weight, box: Sequence[int], most: int, last_only: bool
) -> dict[Weight, int] | None:
    """Return what ``exact.multiplicities`` does, by the fastest back end, for a connected diagram."""
    if (bits := _bits_if_admitted(data, highest, box, most)) is None:
        return None
    table, tick = root_table(data), _tick("multiplicities")
    return first_that_fits(_FREUDENTHAL, lambda run: run(table, highest, box, bits, most, last_only, tick))


def multiplicities_in_box(
    data: RootData, highest: Weight, box: Sequence[int], most: int
) -> dict[Weight, int] | None:
    """Return the multiplicity of each dominant weight in the box, or ``None`` if they are over ``most``."""
    parts = []
    for part, own_highest, own_box in on_components(data, highest, box):
        if (found := _freudenthal(part, own_highest, own_box, most, False)) is None:
            return None
        parts.append(found)
        most //= len(found)
    return joined(data, parts)


def multiplicity(data: RootData, highest: Weight, content: Sequence[int], most: int) -> int | None:
    """
    Return the multiplicity of a dominant weight, or ``None`` if over ``most`` dominant weights lie above it.
    """
    if len(data.components) > 1:
        parts = on_components(data, highest, content)
        return product_of_counts(multiplicity(part, top, own, most) for part, top, own in parts)
    if data.rank == 1:
        return 1
    if data.rank == 2 and len(data.positive_roots) == 3:  # in A2 it grows by one with each hexagon
        return min(*content, *highest) + 1
    found = _freudenthal(data, highest, content, most, True)
    return None if found is None else found.popitem()[1]


def dominant_multiplicities(data: RootData, highest: Weight, limit: int) -> dict[Weight, int]:
    """Return the multiplicity of each dominant weight of V(highest), in the users' order."""
    most = most_weights(data, limit)
    found = multiplicities_in_box(data, highest, whole_box(data, highest), most)
    if found is None:
        what = f"the representation has more than {most} dominant weights"
        raise too_many_weights(data, what, weights_at_most(data, highest))
    return exact.in_order(found)


def number_of_weights(data: RootData, multiplicities: Character) -> int:
    """Return the dimension of a character that is given by the multiplicities of its dominant weights."""
    return sum(n * orbit_size(data, mu) for mu, n in multiplicities.items())


def klimyk(data: RootData, highest: Weight, nodes: Sequence[int], multiplicities: Character) -> Character:
    """Return what ``exact.tensor_product`` does, by the fastest back end and with no limit."""
    table, tick = root_table(data), _tick("Klimyk's formula")
    return first_that_fits(_KLIMYK, lambda run: run(table, highest, nodes, multiplicities, tick))


def steps_down(data: RootData, highest: Weight, terms: Sequence[tuple[int, int, int]]) -> Character:
    """Return what ``exact.steps_down`` does, by the fastest back end."""
    return first_that_fits(_STEPS_DOWN, lambda run: run(root_table(data), highest, terms))


def by_klimyk(
    data: RootData,
    highest: Weight,
    nodes: Sequence[int],
    other: Weight,
    limit: int,
    what: str,
    character: Character | None = None,
) -> dict[Weight, int]:
    """
    Return chi(highest) times V(other), in Weyl's basis for the Levi subalgebra on ``nodes``,
    within the limit.

    ``character`` has the multiplicities of V(other), if they are known. A refusal calls V(other) by the
    name ``what``.
    """
    table, summands = root_table(data), most_weights(data, limit)

    def require_few_weights(dominant: Collection[Weight], is_all: bool) -> None:
        if len(dominant) * weyl_group_order(data) <= summands:
            return
        count = number_of_weights(data, dict.fromkeys(dominant, 1))
        if count > WEIGHTS_PER_UNIT * limit:
            cause = f"{what} has more than {WEIGHTS_PER_UNIT * limit} weights"
        elif count > summands and has_many_summands(count):
            cause = f"there may be more than {summands} summands"
        else:
            return
        raise too_many_weights(data, cause, count if is_all else dimension(data, table.coefficients, other))

    def has_many_summands(weights: int) -> bool:
        if len(nodes) == data.rank:
            top = tuple(map(add, highest, other))
            return has_too_many_weights(data, top, whole_box(data, top), summands)
        return weights > weyl_group_order(data, nodes) * summands

    is_small = dimension(data, table.coefficients, other) <= summands
    if not is_small:
        require_few_weights([other], False)
    character = character or dominant_multiplicities(data, other, limit)
    if not is_small:
        require_few_weights(character, True)
    return klimyk(data, highest, nodes, character)


def littlewood_richardson(
    nodes: Sequence[int], large: Weight, small: Weight, most: int, most_shapes: int
) -> Character | None:
    """Return a product in type A, or ``None`` past ``most`` strips or ``most_shapes`` shapes at once."""
    progress = Progress("Littlewood-Richardson rule")

    def tick(shapes: int) -> None:
        progress.report(f"{shapes} shapes so far")

    return first_that_fits(_TABLEAUX, lambda run: run(nodes, large, small, most, most_shapes, tick))


def tensor_multiplicity(
    data: RootData, highest: Weight, box: Sequence[int], other: Weight, product: Weight, most: int
) -> int | None:
    """
    Return the multiplicity of V(product) in V(other) tensor V(highest).

    The box is the content of the dominant conjugate of product - other, as a weight of V(highest). Return
    ``None`` if it holds more than ``most`` dominant weights.
    """
    if (bits := _bits_if_admitted(data, highest, box, most)) is None:
        return None
    table, tick = root_table(data), _tick("tensor product multiplicity")
    moving, fixed = (tuple(n + 1 for n in weight) for weight in (product, other))
    return first_that_fits(_SINGLE, lambda run: run(table, highest, box, bits, most, moving, fixed, tick))
