"""Weight multiplicities and tensor products by the classical formulas, within a limit on their work."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from math import prod
from operator import add, mul

from ..compiled import COMPILED, first_that_fits
from ..limits import too_large
from ..progress import Progress
from ..roots.root_data import RootData
from . import exact
from .estimates import has_too_many_weights, whole_box
from .root_table import Weight, root_table

# The first of each is tried, and the second takes over if a weight is too large for that.
_FREUDENTHAL = [exact.multiplicities]
_KLIMYK = [exact.tensor_product]
if COMPILED:
    from . import kernel

    _FREUDENTHAL.insert(0, kernel.multiplicities)
    _KLIMYK.insert(0, kernel.tensor_product)

WEIGHTS_PER_UNIT = 10  # a weight of an orbit takes no memory, so the limit allows more of those
_UNITS_PER_WEIGHT = 30


def most_weights(data: RootData, limit: int) -> int:
    """A dominant weight costs a sum for each root, and its place in the answer."""
    return max(1, limit // (len(data.positive_roots) + _UNITS_PER_WEIGHT))


def _tick(job: str) -> exact.Tick:
    progress = Progress(job)

    def tick(done: int, total: int) -> None:
        if progress.is_due():
            progress.report(f"{done} of {total} dominant weights")

    return tick


def dimension(data: RootData, roots: Sequence[Sequence[int]], weight: Sequence[int]) -> int:
    """Weyl's formula for the subsystem with these positive roots. As a polynomial it takes any weight."""
    shifted = [length * (entry + 1) for length, entry in zip(data.lengths, weight)]
    return prod(sum(map(mul, root, shifted)) for root in roots) // prod(
        sum(map(mul, root, data.lengths)) for root in roots
    )


def _freudenthal(
    data: RootData, highest: Weight, box: Sequence[int], most: int, last_only: bool
) -> dict[Weight, int] | None:
    if has_too_many_weights(data, highest, box, most):
        return None
    table = root_table(data)
    bits = dimension(data, table.coefficients, highest).bit_length()
    tick = _tick("multiplicities")
    return first_that_fits(_FREUDENTHAL, lambda run: run(table, highest, box, bits, most, last_only, tick))


def multiplicities_in_box(
    data: RootData, highest: Weight, box: Sequence[int], most: int
) -> dict[Weight, int] | None:
    """For the dominant weights whose content lies in the box, unless there are more than ``most``."""
    return _freudenthal(data, highest, box, most, False)


def multiplicity(data: RootData, highest: Weight, content: Sequence[int], most: int) -> int | None:
    """The multiplicity of a dominant weight, or ``None`` if over ``most`` such weights lie above it."""
    if len(data.positive_roots) == data.rank:
        return 1
    if data.rank == 2 and len(data.positive_roots) == 3:  # in A2 it grows by one with each hexagon
        return min(*content, *highest) + 1
    found = _freudenthal(data, highest, content, most, True)
    return None if found is None else found.popitem()[1]


def dominant_multiplicities(data: RootData, highest: Weight, limit: int) -> dict[Weight, int]:
    most = most_weights(data, limit)
    found = multiplicities_in_box(data, highest, whole_box(data, highest), most)
    if found is None:
        raise too_large(f"the representation has more than {most} dominant weights", "character_limit")
    return dict(sorted(found.items(), reverse=True))


def tensor_product(data: RootData, first: Weight, second: Weight, limit: int) -> dict[Weight, int]:
    table = root_table(data)
    small, large = sorted((first, second), key=lambda weight: dimension(data, table.coefficients, weight))
    most, orbit_size = WEIGHTS_PER_UNIT * limit, cache(table.orbit_size)

    def require_few_weights(dominant: Sequence[Weight]) -> None:
        count = sum(orbit_size(tuple(i for i, n in enumerate(weight) if n)) for weight in dominant)
        if count > most:
            raise too_large(f"the smaller factor has more than {most} weights", "character_limit")
        top, summands = tuple(map(add, small, large)), most_weights(data, limit)
        if count > summands and has_too_many_weights(data, top, whole_box(data, top), summands):
            raise too_large(f"the product may have more than {summands} summands", "character_limit")

    require_few_weights([small])
    character = dominant_multiplicities(data, small, limit)
    require_few_weights(list(character))
    tick = _tick("tensor product")
    product = first_that_fits(_KLIMYK, lambda run: run(table, large, character, tick))
    return dict(sorted(product.items(), reverse=True))
