"""Weight multiplicities and tensor products by the classical formulas, within a limit on their work."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from math import prod
from operator import mul, sub

from ..compiled import COMPILED, first_that_fits
from ..progress import Progress
from ..roots.root_data import RootData
from . import exact
from .root_table import Weight, root_table

# The first of each is tried, and the second takes over if a weight is too large for that.
_FREUDENTHAL = [exact.multiplicities]
_KLIMYK = [exact.tensor_product]
if COMPILED:
    from . import kernel

    _FREUDENTHAL.insert(0, kernel.multiplicities)
    _KLIMYK.insert(0, kernel.tensor_product)

WEIGHTS_PER_UNIT = 10  # a weight of an orbit takes no memory, so the limit allows more of those


def too_large(what: str) -> ValueError:
    return ValueError(
        f"this job is too large: {what}; raise LusztigDataCrystal.options.character_limit to try it anyway"
    )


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


def _fewest_weights(data: RootData, highest: Weight, box: Sequence[int]) -> int:
    """
    A lower bound on the number of dominant weights in the box.

    From a dominant weight, each simple root can be taken off half as often as its coefficient allows,
    whatever the others do. That counts more after the weight has moved away from the walls.
    """
    weight, sides, fewest = list(highest), list(box), 1
    for _ in range(min(data.rank, 8) + 1):
        fewest = max(fewest, prod(min(n // 2, side) + 1 for n, side in zip(weight, sides)))
        steps = [min(n // 4, side // 4) for n, side in zip(weight, sides)]
        weight = [n - data.pairing(i, steps) for i, n in enumerate(weight)]
        sides = list(map(sub, sides, steps))
    return fewest


def _freudenthal(
    data: RootData, highest: Weight, box: Sequence[int], most: int, last_only: bool
) -> dict[Weight, int] | None:
    if _fewest_weights(data, highest, box) > most:
        return None
    table = root_table(data)
    bits = dimension(data, table.coefficients, highest).bit_length()
    tick = _tick("multiplicities")
    return first_that_fits(_FREUDENTHAL, lambda run: run(table, highest, box, bits, most, last_only, tick))


def multiplicity(data: RootData, highest: Weight, content: Sequence[int], most: int) -> int | None:
    """The multiplicity of a dominant weight, or ``None`` if over ``most`` such weights lie above it."""
    if len(data.positive_roots) == data.rank:
        return 1
    if data.rank == 2 and len(data.positive_roots) == 3:  # in A2 it grows by one with each hexagon
        return min(*content, *highest) + 1
    found = _freudenthal(data, highest, content, most, True)
    return None if found is None else found.popitem()[1]


def dominant_multiplicities(data: RootData, highest: Weight, limit: int) -> dict[Weight, int]:
    most = max(1, limit // len(data.positive_roots))
    # No coefficient of an inverse Cartan matrix exceeds this.
    box = [max(30, data.rank) * sum(highest)] * data.rank
    found = _freudenthal(data, highest, box, most, False)
    if found is None:
        raise too_large(f"the representation has more than {most} dominant weights")
    return dict(sorted(found.items(), reverse=True))


def tensor_product(data: RootData, first: Weight, second: Weight, limit: int) -> dict[Weight, int]:
    table = root_table(data)
    small, large = sorted((first, second), key=lambda weight: dimension(data, table.coefficients, weight))
    most, orbit_size = WEIGHTS_PER_UNIT * limit, cache(table.orbit_size)

    def require_few_weights(dominant: Sequence[Weight]) -> None:
        if sum(orbit_size(tuple(i for i, n in enumerate(weight) if n)) for weight in dominant) > most:
            raise too_large(f"the smaller factor has more than {most} weights")

    require_few_weights([small])
    character = dominant_multiplicities(data, small, limit)
    require_few_weights(list(character))
    tick = _tick("tensor product")
    product = first_that_fits(_KLIMYK, lambda run: run(table, large, character, tick))
    return dict(sorted(product.items(), reverse=True))
