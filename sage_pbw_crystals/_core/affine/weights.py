"""
The weights of an affine B(lambda), and the action of the Weyl group on them.

A weight is given by its *content*, the coefficients of the simple roots in lambda minus that weight. Its
pairings with the coroots would not tell it from the weights that differ by a multiple of delta.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

from ..characters.root_table import in_simple_roots
from ..roots.weights import Content, subtract_root
from .affine_data import AffineData, dot


def content_of_difference(data: AffineData, pairings: Sequence[int], special: int) -> Content | None:
    """
    Return the combination of simple roots with these pairings and this coefficient at the special node.

    Return ``None`` if there is no integral one.
    """
    classical = [pairings[i] - special * data.links[i].get(data.special, 0) for i in data.classical_nodes]
    numerators, denominator = in_simple_roots(data.classical, classical)
    if dot(data.dual.delta, pairings) or any(n % denominator for n in numerators):
        return None
    content = [n // denominator for n in numerators]
    content.insert(data.special, special)
    return tuple(content)


def depth_in_delta(data: AffineData, content: Sequence[int]) -> int:
    """Return how many times delta fits into a content."""
    return min([n // mark for n, mark in zip(content, data.delta)])


class WeightSystem:
    """The weights of B(highest)."""

    def __init__(self, data: AffineData, highest: Sequence[int]) -> None:
        self.data = data
        self.highest = highest
        # The product of delta with each weight, in the form for which (alpha_i, alpha_i) is twice its length.
        self.with_delta = dot(data.delta, [length * n for length, n in zip(data.lengths, highest)])

    def pairings(self, content: Sequence[int]) -> list[int]:
        return [bound - self.data.pairing(i, content) for i, bound in enumerate(self.highest)]

    def reflected_up(
        self, content: Sequence[int], note: Callable[[int], None] | None = None
    ) -> Content | None:
        """
        Return the dominant conjugate of a weight, or ``None`` if B(lambda) has no such weight.

        ``note`` is called with the node of each reflection. In positive level, every dominant weight below
        lambda is a weight of B(lambda).
        """
        if min(content) < 0 or not self.with_delta and any(content):
            return None
        rest = list(content)
        pairings = self.pairings(content)
        while True:
            least = min(pairings)
            if least >= 0:
                return tuple(rest)
            i = pairings.index(least)
            rest[i] += least
            if rest[i] < 0:
                return None
            subtract_root(self.data, pairings, i, least)
            if note is not None:
                note(i)

    def dominant(self, content: Sequence[int]) -> Content | None:
        """
        Do the same as ``reflected_up``, in a time that grows only with the digits of the content.

        A weight far from the dominant chamber is first brought near it by reflections in roots alpha_i + k
        delta, with the k that takes the most off the content.
        """
        data = self.data
        rest = list(content)
        has_moved = self.with_delta > 0
        while has_moved and min(rest) >= 0:
            has_moved = False
            for i in data.classical_nodes:
                pairing = self.highest[i] - data.pairing(i, rest)
                rise = (
                    data.spacing(i) * self.with_delta // data.lengths[i]
                )  # of it, from one root to the next
                steps = abs(pairing) // (2 * rise) * (-1 if pairing > 0 else 1)
                if steps:
                    has_moved = True
                    pairing += steps * rise
                    rest = list(data.plus_delta(rest, pairing * steps * data.spacing(i)))
                    rest[i] += pairing
        return self.reflected_up(rest)
