"""
Draw an affine Lusztig datum of a given height, each with the same chance.

A datum is a multiset of *kinds* of parts: real roots, and parts of the partitions. If each kind of height h
occurs at least k times with the chance x^(hk), all independently, then the data of one height are equally
likely. So all kinds but one simple root are drawn so, and that root makes up the height. The draw is accepted
with the chance that it occurs at least that often, and otherwise repeated. Only the time depends on x. All
chances are exact.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from functools import cache
from math import ceil, exp, expm1, log
from random import Random
from typing import NamedTuple

from ..progress import Progress
from .affine_data import AffineData, Root
from .imaginary import Partitions

_BITS = 20  # x is an integer over 2 to this power


class _Kind(NamedTuple):
    """A real ``root``, or else a part of this ``size`` in the partition at ``node``."""

    height: int
    root: Root | None
    node: int = 0
    size: int = 0


class _Kinds:
    """All kinds, numbered from 0 by height. They repeat with the period ``twist`` times delta."""

    def __init__(self, data: AffineData) -> None:
        self._data = data
        self.span = data.twist * data.delta_height
        real = [_Kind(sum(root), root) for root in data.basic_roots]
        parts = [
            _Kind(size * plane.d * data.delta_height, None, i, size)
            for i, plane in data.planes.items()
            for size in range(1, data.twist // plane.d + 1)
        ]
        self.first = sorted(real + parts, key=lambda kind: kind.height)

    def height(self, number: int) -> int:
        periods, k = divmod(number, len(self.first))
        return self.first[k].height + periods * self.span

    def count_up_to(self, height: int) -> int:
        periods, rest = divmod(height, self.span)
        return periods * len(self.first) + sum(kind.height <= rest for kind in self.first)

    def kind(self, number: int) -> _Kind:
        data = self._data
        periods, k = divmod(number, len(self.first))
        _, root, node, size = self.first[k]
        if root is not None:
            return _Kind(self.height(number), data.plus_delta(root, periods * data.twist))
        return _Kind(self.height(number), None, node, size + periods * data.twist // data.planes[node].d)


def _tuned(kinds: _Kinds, height: int) -> float:
    """Return the x for which the height of a draw is about this one on average."""
    counts = Counter(kind.height for kind in kinds.first)

    def mean(rate: float) -> float:
        last = min(height, int(30 / rate))
        return sum(
            n * h / expm1(rate * h) for low, n in counts.items() for h in range(low, last + 1, kinds.span)
        )

    low = 1 / (4 * height**0.5)
    high = 8.0
    for _ in range(20):
        middle = (low * high) ** 0.5
        if mean(middle) > height:
            low = middle
        else:
            high = middle
    return exp(-high)


class _Sampler:
    def __init__(self, data: AffineData, height: int, rng: Random) -> None:
        self._kinds = _Kinds(data)
        self._height = height
        self._rng = rng
        self._count = self._kinds.count_up_to(height)
        numerator = min(int(_tuned(self._kinds, height) * 2**_BITS), 2**_BITS - 1)
        self._power = cache(lambda exponent: numerator**exponent)
        # A height at which x to that power is at most 1/2. The 1 that is added covers any rounding.
        self._halving = ceil(log(2) / -log(numerator / 2**_BITS)) + 1

    def _happens(self, exponent: int, doublings: int = 0) -> bool:
        """Return ``True`` with the chance x^exponent times 2^doublings, which must not exceed 1."""
        return self._rng.getrandbits(_BITS * exponent - doublings) < self._power(exponent)

    def _occurring(self) -> Iterator[int]:
        """
        Yield the numbers of the kinds that occur at least once, other than 0.

        Nearly all high kinds do not. So a block of them is first thinned out by fair coins, which take one
        bit each, and only those that stay need the rest of their chance.
        """
        kinds = self._kinds
        size = max(64, self._halving * len(kinds.first) // kinds.span)
        start = 1
        while start < self._count:
            length = min(max(size, start // 4), self._count - start)
            tosses = kinds.height(start) // self._halving
            staying = (1 << length) - 1
            for _ in range(tosses):
                staying &= self._rng.getrandbits(length)
                if not staying:
                    break
            while staying:
                last = staying.bit_length() - 1
                staying ^= 1 << last
                if self._happens(kinds.height(start + last), tosses):
                    yield start + last
            start += length

    def attempt(self) -> dict[_Kind, int] | None:
        """Return how often each kind occurs in one draw, or ``None`` if the draw is not accepted."""
        counts = {}
        left = self._height
        for number in self._occurring():
            height = self._kinds.height(number)
            count = 1
            while count * height <= left and self._happens(height):
                count += 1
            counts[number] = count
            left -= count * height
            if left < 0:
                return None
        if not all(self._happens(1) for _ in range(left)):
            return None
        counts[0] = left
        return {self._kinds.kind(number): count for number, count in counts.items() if count}


def random_parts(data: AffineData, height: int, rng: Random) -> tuple[dict[Root, int], Partitions]:
    """Return the multiplicities of the real roots, and the partitions, of a uniform datum of this height."""
    if height == 0:
        return {}, {}
    sampler = _Sampler(data, height, rng)
    progress = Progress("random element")
    counts = None
    while counts is None:
        progress.report("drawing until the height is right")
        counts = sampler.attempt()
    parts: dict[int, list[int]] = {}
    for kind, count in counts.items():
        if kind.root is None:
            parts.setdefault(kind.node, []).extend([kind.size] * count)
    real = {kind.root: count for kind, count in counts.items() if kind.root is not None}
    return real, {i: tuple(sorted(sizes, reverse=True)) for i, sizes in parts.items()}
