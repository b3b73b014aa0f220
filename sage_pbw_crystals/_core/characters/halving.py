"""
Kostant's partition function and single weight multiplicities, in time that grows with the digits of a weight.

The number of partitions of c is the coefficient of x^c in P / prod(1 - x^beta), for P = 1. Multiplying above
and below by prod(1 + x^beta) makes the denominator a function of x^2. So only the terms of the numerator with
the parities of c count, and their exponents and c can be halved [BM2021]_. The numerator never leaves the box
of the sum of the roots, which is small in low rank whatever c is.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import prod
from operator import le

from ..progress import Progress
from ..roots.root_data import RootData
from ..roots.weights import Content, Weight, moved
from .exact import children
from .root_table import root_table


def _roots_within(data: RootData, content: Sequence[int]) -> list[bytes]:
    return [root for root in root_table(data).coefficients if all(map(le, root, content))]


def most_terms(data: RootData, content: Sequence[int]) -> int:
    """Return the size of the box in which the numerator stays, for this content or for any below it."""
    sums = map(sum, zip([0] * data.rank, *_roots_within(data, content)))
    return prod(min(pair) + 1 for pair in zip(content, sums))


def partitions_by_halving(data: RootData, content: Sequence[int], progress: Progress, stage: str = "") -> int:
    """Return the number of ways to write a content as a sum of positive roots. ``stage`` starts a report."""
    roots, nodes = _roots_within(data, content), range(data.rank)
    # An exponent is one integer, with a field for each node. The top bit of a field is a guard.
    width = max(sum(map(sum, roots)), 1).bit_length() + 2
    largest = (1 << width - 1) - 1

    def packed(vector: Sequence[int]) -> int:
        return sum(entry << width * i for i, entry in enumerate(vector))

    # Each root goes with the first node that it involves. After those of a node, its parity is settled.
    stages: dict[int, list[int]] = {i: [] for i in data.enumeration}
    for root in roots:
        stages[next(i for i in stages if root[i])].append(packed(root))
    guards, halves = packed([largest + 1] * data.rank), packed([largest] * data.rank)
    terms, digits = {0: 1}, max(content).bit_length()
    for digit in range(digits):
        rest = [content[i] >> digit for i in nodes]
        bounds, parities = packed([min(n, largest) for n in rest]) | guards, packed([n & 1 for n in rest])
        for i, steps in stages.items():
            for step in steps:
                if progress.is_due():
                    progress.report(f"{stage}binary digit {digit + 1} of {digits}")
                before = terms.get
                terms.update([(e + step, n + before(e + step, 0)) for e, n in terms.items()])
            bit = 1 << width * i
            parity = parities & bit
            terms = {e: n for e, n in terms.items() if e & bit == parity and (bounds - e) & guards == guards}
        terms = {e >> 1 & halves: n for e, n in terms.items()}
    return terms.get(0, 0)


def alternating_terms(data: RootData, highest: Weight, content: Content) -> Iterator[tuple[Content, int]]:
    """
    Yield w(lambda + rho) - (mu + rho) and the sign of w, for each w that makes it a sum of positive roots.

    ``content`` is lambda - mu. These are the terms of Kostant's formula for the multiplicity of mu. The
    difference falls as w grows longer, so the walk through the Weyl group ends where it turns negative.
    """
    table, stack = root_table(data), [([n + 1 for n in highest], content, 1)]
    while stack:
        weight, rest, sign = stack.pop()
        yield rest, sign
        for i, child in children(table, weight):
            if weight[i] <= rest[i]:
                stack.append((child, moved(rest, i, -weight[i]), -sign))


def multiplicity_by_halving(data: RootData, highest: Weight, content: Content, most_work: int) -> int | None:
    """
    Return the multiplicity of a weight by Kostant's formula, or ``None`` if that is over ``most_work``.

    The work is the number of terms of the numerators, for all digits and all terms of the formula.
    """
    work, terms = most_terms(data, content) * max(content).bit_length(), []
    for term in alternating_terms(data, highest, content):
        terms.append(term)
        if work * len(terms) > most_work:
            return None
    progress = Progress("Kostant's formula")
    return sum(
        sign * partitions_by_halving(data, rest, progress, f"term {k} of {len(terms)}, ")
        for k, (rest, sign) in enumerate(terms, 1)
    )
