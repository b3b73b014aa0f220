"""Move through two crystals in step, and stop at the first difference."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from random import Random

from .._core.progress import Progress
from .._core.roots.root_data import Node
from .._sage.lattices import coroot_pairings
from .._sage.types import SageElement

Pair = tuple[SageElement, SageElement]
String = tuple[Node, ...]

_SHORTENING_ATTEMPTS = 400


class Mismatch(Exception):
    def __init__(self, string: String, difference: str) -> None:
        super().__init__(difference)
        self.string, self.difference = string, difference


@contextmanager
def _at(string: String) -> Iterator[None]:
    """Count an exception from a model as a difference."""
    try:
        yield
    except (Mismatch, MemoryError):
        raise
    except Exception as error:
        raise Mismatch(string, f"a model raised {type(error).__name__}: {error}") from error


def _require_equal(string: String, what: str, first: object, second: object) -> None:
    if first != second:
        raise Mismatch(string, f"{what} is {first} in the first model and {second} in the second")


def _step(pair: Pair, name: str, i: Node, string: String, climbed: list[Node] | None = None) -> Pair | None:
    """Apply e or f to both elements, which must then both exist or both be ``None``."""
    with _at(string):
        b, c = (getattr(x, name)(i) for x in pair)
    if (b is None) != (c is None):
        model = "first" if b is None else "second"
        detour = "" if climbed is None else f"after e_string({climbed}), "
        raise Mismatch(string, f"{detour}{name}_{i} gives None in the {model} model only")
    return None if b is None else (b, c)


class Comparison:
    def __init__(self, tops: Pair, nodes: String, progress: Progress) -> None:
        self._tops, self._nodes, self._progress = tops, nodes, progress
        # For each model, the partner of every element met, and the string that first reached it.
        self._met: tuple[dict[SageElement, tuple[SageElement, String]], ...] = ({}, {})
        self.elements = self.walk_elements = 0

    def _is_new(self, pair: Pair, string: String) -> bool:
        """Check that the pair fits the map so far."""
        for side, fault in enumerate(("not well defined", "not injective")):
            with _at(string):
                known = self._met[side].get(pair[side])
                if known is not None and known[0] != pair[1 - side]:
                    model = ("first", "second")[side]
                    raise Mismatch(
                        string,
                        f"the map is {fault}: f_string({list(known[1])}) gives the same element "
                        f"in the {model} model only",
                    )
        return known is None

    def _record(self, pair: Pair, string: String) -> None:
        self._met[0][pair[0]], self._met[1][pair[1]] = (pair[1], string), (pair[0], string)

    def _compare(self, pair: Pair, string: String) -> None:
        """Compare everything but the f_i."""
        b, c = pair
        with _at(string):
            for i in self._nodes:
                _require_equal(string, f"epsilon_{i}", b.epsilon(i), c.epsilon(i))
                _require_equal(string, f"phi_{i}", b.phi(i), c.phi(i))
            weights = (coroot_pairings(x.weight(), self._nodes) for x in pair)
            _require_equal(string, "the weight, in fundamental weights,", *weights)
            # As the map keeps f, it keeps e if f undoes e on both sides.
            for i in self._nodes:
                for x, above, model in zip(pair, _step(pair, "e", i, string) or (), ("first", "second")):
                    if above.f(i) != x:
                        raise Mismatch(string, f"f_{i} does not undo e_{i} in the {model} model")

    def _compare_arrival(self, before: Pair, after: Pair, string: String) -> None:
        i = string[-1]
        with _at(string):
            for x, below, model in zip(before, after, ("first", "second")):
                if below.e(i) != x:
                    raise Mismatch(string, f"e_{i} does not undo f_{i} in the {model} model")

    def compare_to_depth(self, depth: int) -> bool:
        """Go level by level, so that the first mismatch is a shortest one. Return whether nothing is left."""
        level: list[tuple[Pair, String]] = [(self._tops, ())]
        self._visit(self._tops, ())
        self.elements = 1
        for height in range(1, depth + 1):
            above, level = level, []
            for pair, start in above:
                self._progress.report(f"depth {height} of {depth}, {self.elements} elements so far")
                for i in self._nodes:
                    string = (*start, i)
                    if (below := _step(pair, "f", i, string)) is not None:
                        if self._visit(below, string):
                            self.elements += 1
                            level.append((below, string))
                        self._compare_arrival(pair, below, string)
            if not level:
                return True
        return False

    def _visit(self, pair: Pair, string: String) -> bool:
        new = self._is_new(pair, string)
        if new:
            self._compare(pair, string)
            self._record(pair, string)
        return new

    def compare_walks(self, samples: int, length: int, rng: Random) -> None:
        for sample in range(samples):
            # Uneven odds reach the lopsided elements that a fair walk almost never does.
            odds = [rng.random() ** 2 + 0.02 for _ in self._nodes] if sample % 2 else None
            steps, seed = rng.choices(self._nodes, odds, k=length), rng.getrandbits(32)
            try:
                self._walk(steps, seed, f"walk {sample + 1} of {samples}")
            except Mismatch as mismatch:
                covered = self.walk_elements
                shortest = self._shortened(mismatch, seed)
                self.walk_elements = covered
                raise shortest from None

    def _walk(self, steps: Sequence[Node], seed: int, label: str) -> None:
        pair = self._tops
        string: String = ()
        for i in steps:
            self._progress.report(f"{label}, step {len(string) + 1} of {len(steps)}")
            if (below := _step(pair, "f", i, (*string, i))) is not None:
                string = (*string, i)
                self.walk_elements += self._visit(below, string)
                self._compare_arrival(pair, below, string)
                pair = below
        self._climb(pair, string, Random(seed))

    def _climb(self, pair: Pair, string: String, rng: Random) -> None:
        path: list[Node] = []
        for _ in string:
            for i in rng.sample(self._nodes, len(self._nodes)):
                if (above := _step(pair, "e", i, string, path)) is not None:
                    pair = above
                    path.append(i)
                    break
        if pair[0] != self._tops[0] or pair[1] != self._tops[1]:
            raise Mismatch(string, f"e_string({path}) does not lead back to both highest weight vectors")

    def _shortened(self, mismatch: Mismatch, seed: int) -> Mismatch:
        """Drop ever smaller stretches of the string for as long as it still shows a difference."""
        size, attempts = len(mismatch.string) // 2, 0
        while size:
            start, before = 0, mismatch
            while start < len(mismatch.string) and attempts < _SHORTENING_ATTEMPTS:
                attempts += 1
                try:
                    self._walk(mismatch.string[:start] + mismatch.string[start + size :], seed, "shortening")
                    start += size
                except Mismatch as shorter:
                    mismatch = shorter
            if mismatch is before:
                size //= 2
        return mismatch
