"""
One weight multiplicity of an affine B(lambda), by Freudenthal's formula on the dominant weights.

The formula gives (|lambda + rho|^2 - |mu + rho|^2) m(mu) as twice the sum of (mu + k alpha, alpha)
m(mu + k alpha), over all k > 0 and the positive roots alpha with their multiplicities. The dominant weights
fall into *chains* mu, mu - delta, mu - 2 delta, ... Neither those products nor the reflections that make a
weight dominant depend on the place in the chain. So the terms are collected once for each chain, and the
formula becomes a convolution. As in [MP1982]_, roots that the stabiliser of mu permutes make one term.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from operator import add, le, mul, sub

from ..limits import past_limit
from ..progress import Progress
from ..roots.weights import Content
from .affine_data import Root, dot
from .weights import WeightSystem, depth_in_delta

# What the search for one term counts against character_limit, where a product of two numbers counts as 1.
_UNITS_PER_TERM = 50

# For each chain, by the content of its top, the factors of its multiplicities: the k-th is that of the weight
# whose place in its chain is k less than the place of the weight that is sought.
_Terms = dict[Content, Counter[int]]


class _Freudenthal:
    """The recursion for the dominant weights whose contents are at most ``whole``."""

    def __init__(self, system: WeightSystem, whole: Content, limit: int) -> None:
        self._system = system
        self._data = system.data
        self._whole = whole
        self._limit = limit
        self._units = 0
        self._progress = Progress("Freudenthal's formula")
        self._roots = [root for root in self._data.basic_roots if all(map(le, root, whole))]
        self._orbits: dict[tuple[int, ...], Counter[Root]] = {}

    def _spend(self, units: int) -> None:
        self._units += units
        if self._units > self._limit:
            what = f"Freudenthal's formula takes more than {self._limit} steps"
            raise past_limit(what, "character_limit", self._units, is_sure=False)

    def _last_place(self, top: Content) -> int:
        """Return the place of the lowest weight of a chain that is needed. The top has the place 0."""
        return depth_in_delta(self._data, list(map(sub, self._whole, top)))

    def _chain_of(self, content: Content) -> tuple[Content, int]:
        """Return the top of the chain of a dominant weight, and the place of that weight."""
        place = depth_in_delta(self._data, content)
        return self._data.plus_delta(content, -place), place

    def _root_orbits(self, fixed: tuple[int, ...]) -> Counter[Root]:
        """Count the basic roots by their conjugates that are dominant at the nodes ``fixed``."""
        if fixed not in self._orbits:
            data = self._data
            dominant: dict[Root, Root] = {}
            for root in reversed(self._roots):
                passed = []
                while root not in dominant:
                    passed.append(root)
                    i = next((i for i in fixed if data.pairing(i, root) < 0), None)
                    if i is None:
                        dominant[root] = root
                    else:
                        root = (*root[:i], root[i] - data.pairing(i, root), *root[i + 1 :])
                dominant.update(dict.fromkeys(passed, dominant[root]))
            self._spend(_UNITS_PER_TERM * len(dominant) // 10)
            self._orbits[fixed] = Counter(map(dominant.__getitem__, self._roots))
        return self._orbits[fixed]

    def _real_terms(self, top: Content) -> Iterator[tuple[Content, int, int]]:
        """Yield a chain, by how much a place there is less, and a factor, for the real roots."""
        data = self._data
        last = self._last_place(top)
        pairings = self._system.pairings(top)
        form = list(map(mul, data.lengths, pairings))
        fixed = tuple(i for i, n in enumerate(pairings) if not n)
        for root, count in self._root_orbits(fixed).items():
            square = sum(n * data.lengths[i] * data.pairing(i, root) for i, n in enumerate(root) if n)
            content = data.plus_delta(top, last)
            k = 0
            while True:
                k += 1
                content = tuple(map(sub, content, root))
                dominant = self._system.reflected_up(content)
                if dominant is None:  # a string of weights has no gaps
                    break
                chain, place = self._chain_of(dominant)
                self._spend(_UNITS_PER_TERM + place)
                # The other roots of the family are this one plus multiples of twist times delta.
                for level in range(0, place // k + 1, data.twist):
                    product = dot(form, root) + level * self._system.with_delta + k * square
                    yield chain, last - place + k * level, count * product

    def _terms(self, top: Content) -> _Terms:
        terms: _Terms = {top: Counter()}
        last = self._last_place(top)
        self._spend(last * last // 2)
        for level in range(1, last + 1):
            factor = self._data.imaginary_multiplicity(level) * level * self._system.with_delta
            for rise in range(level, last + 1, level):
                terms[top][rise] += factor
        for chain, rise, factor in self._real_terms(top):
            terms.setdefault(chain, Counter())[rise] += factor
        self._spend((len(terms) - 1) * last * last // 2)
        return terms

    def _terms_of_all_chains(self, first: Content) -> dict[Content, _Terms]:
        found: dict[Content, _Terms] = {}
        waiting = {first}
        while waiting:
            self._progress.report(f"the terms of {len(found)} chains of weights")
            top = waiting.pop()
            found[top] = self._terms(top)
            waiting.update(chain for chain in found[top] if chain not in found)
        return found

    def multiplicity(self) -> int:
        data = self._data
        # Steps of one basic root lead up through dominant weights, so there are at least this many.
        self._spend(sum(self._whole) // (data.twist * data.delta_height))
        goal, goal_place = self._chain_of(self._whole)
        terms = self._terms_of_all_chains(goal)
        # Each list of factors runs from its greatest rise down to its least, to meet the places in order.
        factors = {
            top: [
                (chain, min(by_rise), [by_rise[k] for k in range(max(by_rise), min(by_rise) - 1, -1)])
                for chain, by_rise in own.items()
                if by_rise
            ]
            for top, own in terms.items()
        }
        weights = sorted(
            (sum(top) + place * data.delta_height, top, place)
            for top in terms
            for place in range(self._last_place(top) + 1)
        )
        known: dict[Content, list[int]] = {top: [] for top in terms}
        for height, top, place in self._progress.counting(weights, "weights", len(weights)):
            total = 0
            for chain, least_rise, row in factors[top]:
                stop = place - least_rise + 1
                count = min(stop, len(row))
                if count > 0:
                    total += sum(map(mul, row[-count:], known[chain][stop - count : stop]))
            content = data.plus_delta(top, place)
            shifted = [n + 2 for n in map(add, self._system.highest, self._system.pairings(top))]
            gap = dot(content, list(map(mul, data.lengths, shifted)))
            known[top].append(2 * total // gap if height else 1)
        return known[goal][goal_place]


def multiplicity(system: WeightSystem, dominant: Content, limit: int) -> int:
    """Return the multiplicity of a dominant weight of B(lambda), within ``limit`` units of work."""
    return _Freudenthal(system, dominant, limit).multiplicity()
