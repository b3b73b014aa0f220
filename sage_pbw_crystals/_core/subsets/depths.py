"""
Count the elements of B(infinity) or B(lambda) at each depth, without listing them.

The generating function of B(infinity) is the product of 1 / (1 - q^height) over the positive roots. That of
B(lambda) is the principal specialisation of Weyl's character: the product of (1 - q^<lambda + rho, a>) / (1 -
q^<rho, a>) over the positive coroots a. Throughout, ``highest=None`` stands for B(infinity), and only the
elements that the f_i at ``nodes`` reach from the top are counted.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence
from itertools import accumulate
from math import prod
from operator import mul, sub

from ..progress import Progress
from ..words.reduced_words import Word

# Up to this depth a refusal names the exact size. Beyond it counting would delay the refusal, so it
# names a bound.
_DEEPEST_COUNTED = 1000


def _exponents(
    word: Word, highest: Sequence[int] | None, nodes: Collection[int]
) -> tuple[list[int], list[int]]:
    """Return the exponents n of the factors 1 - q^n in the numerator, and those in the denominator."""
    lengths = word.data.lengths
    roots = [
        (root, lengths[i])
        for root, i in zip(word.coefficients, word.letters)
        if len(nodes) == len(root) or sum(root[j] for j in nodes) == sum(root)
    ]
    if highest is None:
        return [], [sum(root) for root, _ in roots]
    shifted = [d * (n + 1) for d, n in zip(lengths, highest)]
    above, below = ([sum(map(mul, root, form)) // d for root, d in roots] for form in (shifted, lengths))
    return above, below


def greatest_depth(word: Word, highest: Sequence[int], nodes: Collection[int]) -> int:
    """Return the depth of the lowest element, which is the degree of the generating function."""
    above, below = _exponents(word, highest, nodes)
    return sum(above) - sum(below)


def level_sizes(word: Word, highest: Sequence[int] | None, nodes: Collection[int], levels: int) -> list[int]:
    """Return the number of elements at each depth below ``levels``."""
    above, below = map(Counter, _exponents(word, highest, nodes))
    sizes, progress = [1, *[0] * (levels - 1)][:levels], Progress("q-dimension")
    for n in progress.counting((above - below).elements(), "factors"):
        sizes[n:] = map(sub, sizes[n:], sizes[:])
    for n in progress.counting((below - above).elements(), "divisors"):
        for start in range(min(n, levels)):
            sizes[start::n] = accumulate(sizes[start::n])
    return sizes


def size_to_depth(
    word: Word, highest: Sequence[int] | None, nodes: Collection[int], depth: int | None, most: int
) -> int:
    """Return the number of elements down to ``depth``, or an upper bound on it if that is over ``most``."""
    if highest is not None or not nodes:
        bottom = 0 if highest is None else greatest_depth(word, highest, nodes)
        depth = bottom if depth is None else min(depth, bottom)
    assert depth is not None
    levels = 16
    while depth < most and (size := sum(level_sizes(word, highest, nodes, min(levels, depth + 1)))) <= most:
        if levels > depth:
            return size
        levels *= 4
    if depth < _DEEPEST_COUNTED:
        return sum(level_sizes(word, highest, nodes, depth + 1))
    above, below = _exponents(word, highest, nodes)
    return prod(depth // n + 1 for n in below) if highest is None else prod(above) // prod(below)
