"""
Count the elements of an affine B(infinity) or B(lambda) at each height, without listing them.

The generating function of B(infinity) is the product of 1 / (1 - q^height) over the positive roots, with
their multiplicities. That of B(lambda) is the principal specialisation of the formula of Weyl and Kac: the
product of (1 - q^<lambda + rho, a>) / (1 - q^<rho, a>) over the positive coroots a. ``highest=None`` stands
for B(infinity).
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from operator import mul, sub

from ..progress import Progress
from ..subsets import depths
from ..words.reduced_words import Word, default_letters
from .affine_data import AffineData, dot, subdiagram

# Up to this depth a refusal names the exact size. At this depth every infinite crystal has over 10^20
# elements.
_DEEPEST_COUNTED = 1000


def _roots_by_value(data: AffineData, form: Sequence[int], levels: int) -> list[int]:
    """
    Return how many positive roots, with their multiplicities, have each value of a form below ``levels``.
    """
    counts = [0] * levels
    of_delta = dot(form, data.delta)
    for root in data.basic_roots:
        for value in range(dot(form, root), levels, data.twist * of_delta):
            counts[value] += 1
    for k, value in enumerate(range(of_delta, levels, of_delta), 1):
        counts[value] += data.imaginary_multiplicity(k)
    return counts


def level_sizes(data: AffineData, highest: Sequence[int] | None, levels: int) -> list[int]:
    """Return the number of elements at each height below ``levels``."""
    heights = [1] * data.rank
    if highest is None:
        exponents = _roots_by_value(data, heights, levels)
    else:
        shifted = _roots_by_value(data.dual, [n + 1 for n in highest], levels)
        exponents = list(map(sub, _roots_by_value(data.dual, heights, levels), shifted))
    # The logarithmic derivative of the product gives each coefficient from the earlier ones.
    derivative = [0] * levels
    for n in range(1, levels):
        for multiple in range(n, levels, n):
            derivative[multiple] += n * exponents[n]
    sizes = [1]
    for n in Progress("q-dimension").counting(range(1, levels), "heights", levels):
        sizes.append(sum(map(mul, derivative[n:0:-1], sizes)) // n)
    return sizes[:levels]


def size_to_depth(
    data: AffineData, highest: Sequence[int] | None, nodes: Collection[int], depth: int, most: int
) -> int:
    """Return how many elements the f_i at ``nodes`` reach within ``depth``, or some number over ``most``."""
    if not nodes or highest is not None and not any(highest):
        return 1
    if len(nodes) < data.rank:
        kept = sorted(nodes)
        finite = subdiagram(data, kept)
        part = None if highest is None else [highest[i] for i in kept]
        return depths.size_to_depth(
            Word(finite, default_letters(finite)), part, range(len(kept)), depth, most
        )
    levels = _DEEPEST_COUNTED
    while True:
        size = sum(level_sizes(data, highest, min(levels, depth + 1)))
        if levels > depth or size > most:
            return size
        levels *= 2
