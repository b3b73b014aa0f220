"""
Move through two crystals in step, and stop at the first difference.

The two elements that one string of f_i reaches are partners. The crystals are isomorphic if that pairing is a
bijection that keeps e_i, epsilon_i, phi_i and the weight. Only the models' own methods are used.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager
from itertools import product
from random import Random
from typing import Generic, TypeVar

from .._core.progress import Progress
from .._core.roots.cartan_data import Node
from .._models.level_zero import classical_nodes, has_level_zero
from .._sage.types import SageCrystal, SageElement
from .findings import FIRST, MODELS, SECOND, ClaimedMap, Finding, FString, Model, Pair, Step

_Level = list[tuple[Pair, FString]]
_Value = TypeVar("_Value")

FEW_ELEMENTS = 2000  # an infinite crystal is compared, by default, to the greatest depth with so many
MATCHING = "the map that matches equal strings of f_i"
_SHORTENING_ATTEMPTS = 400  # more give a shorter counterexample, and each repeats a walk


@contextmanager
def _at(string: FString) -> Iterator[None]:
    """Record where a finding was made, unless a deeper call has."""
    try:
        yield
    except Finding as finding:
        finding.string = string if finding.string is None else finding.string
        raise


def _require_equal(what: str, first: object, second: object) -> None:
    if first != second:
        raise Finding(f"{what} is {first} in the first model and {second} in the second")


def _step(pair: Pair, name: str, i: Node, climbed: list[Node] | None = None) -> Pair | None:
    """Apply e_i or f_i to both elements, which must then both exist or both be ``None``."""
    b = FIRST.call(pair[0], name, i)
    c = SECOND.call(pair[1], name, i)
    if (b is None) != (c is None):
        detour = "" if climbed is None else f"after e_string({climbed}), "
        raise Finding(f"{detour}{name}_{i} gives None in {(FIRST if b is None else SECOND).name} only")
    return None if b is None else (b, c)


def _require_undone(before: Pair, after: Pair, name: str, i: Node) -> None:
    """Check in both models that the operator ``name`` leads from ``after`` back to ``before``."""
    for model, x, y in zip(MODELS, before, after):
        if not model.are_equal(model.call(y, name, i), x):
            raise Finding(f"{name}_{i} does not undo {'e' if name == 'f' else 'f'}_{i} in {model.name}")


class _Register(Generic[_Value]):
    """
    A dictionary on the elements of one model.

    An element with no hash is compared with all others of its weight.
    """

    def __init__(self, model: Model) -> None:
        self._model = model
        self._shelves: dict[Hashable, list[tuple[SageElement, _Value]]] = {}

    @staticmethod
    def _key(x: SageElement, string: FString) -> Hashable:
        try:
            return hash(x)
        except TypeError:
            return frozenset(Counter(string).items())

    def get(self, x: SageElement, string: FString) -> _Value | None:
        """Return the value of an element, which this string reaches, or ``None`` if it has none."""
        for known, value in self._shelves.get(self._key(x, string), ()):
            if self._model.are_equal(known, x):
                return value
        return None

    def add(self, x: SageElement, string: FString, value: _Value) -> None:
        self._shelves.setdefault(self._key(x, string), []).append((x, value))


def _require_equality_by_value(model: Model, top: SageElement, i: Node) -> None:
    """Stop at a model without ``==``, in which every element would look new."""
    if not model.are_equal(model.call(top, "f", i), model.call(top, "f", i)):
        error = TypeError(f"two results of f({i!r}) on one element are unequal, so the elements need __eq__")
        raise Finding(f"{model.name} cannot be compared by ==: {error}", "error", error)


class Comparison:
    """One run of ``check_isomorphism``. Its methods raise a ``Finding`` at the first difference."""

    def __init__(self, nodes: FString, claimed: ClaimedMap | None, progress: Progress) -> None:
        self._nodes = nodes
        self._nodes_upwards = nodes  # those whose e_i lead to the tops
        self._claimed = claimed
        self._progress = progress
        # For each model, the pair in which each element was first met, and the string that reached it.
        self._met = [_Register[tuple[Pair, FString]](model) for model in MODELS]
        self._level: _Level = []
        self.depth = self.elements = self.walk_elements = 0

    def _visit(self, pair: Pair, string: FString) -> bool:
        """Return whether the pair is new. A new one is compared, and an old one must be as it was."""
        is_new = True
        for side, fault in enumerate(("not well defined", "not injective")):
            known = self._met[side].get(pair[side], string)
            is_new = is_new and known is None
            if known is not None and not MODELS[1 - side].are_equal(known[0][1 - side], pair[1 - side]):
                raise Finding(
                    f"{MATCHING} is {fault}: f_string({list(known[1])}) gives the same element "
                    f"in {MODELS[side].name} only"
                )
        if is_new:
            self._compare(pair)
            for register, x in zip(self._met, pair):
                register.add(x, string, (pair, string))
        return is_new

    def _compare(self, pair: Pair) -> None:
        """Compare everything but the f_i."""
        b, c = pair
        for i in self._nodes:
            for name in ("epsilon", "phi"):
                _require_equal(f"{name}_{i}", FIRST.call(b, name, i), SECOND.call(c, name, i))
        weights = FIRST.weight(b, self._nodes), SECOND.weight(c, self._nodes)
        _require_equal("the weight, in fundamental weights,", *weights)
        # As the matching keeps f, it keeps e if f undoes e on both sides.
        for i in self._nodes:
            above = _step(pair, "e", i)
            if above is not None:
                _require_undone(pair, above, "f", i)

    def _test_map(self, pair: Pair) -> None:
        """Test the claimed map. This comes last, so that it is not blamed for a fault of a model."""
        if self._claimed is not None:
            self._claimed.require_image(*pair, "the element with the same string")

    def _descend(self, pair: Pair, string: FString) -> tuple[Pair | None, bool]:
        """Apply the last f_i of the string. Return the pair that it gives, and whether that is new."""
        with _at(string):
            below = _step(pair, "f", string[-1])
            if below is None:
                return None, False
            is_new = self._visit(below, string)
            _require_undone(pair, below, "e", string[-1])
            if is_new:
                self._test_map(below)
            return below, is_new

    def compare_tops(self, B: SageCrystal, C: SageCrystal) -> None:
        """Compare the highest weight vectors, which make up the first level."""
        if has_level_zero(B):
            self._nodes_upwards = classical_nodes(B)
        with _at(()):
            self._tops = FIRST.top(B), SECOND.top(C)
            self._visit(self._tops, ())
            self._test_map(self._tops)
        self._level = [(self._tops, ())]
        self.elements = 1

    def last_step(self, string: FString) -> Step:
        """Return the last f_i of a string that is not empty. Where it fails, its result is the exception."""

        def lowered(x: SageElement, i: Node) -> SageElement:
            try:
                return x.f(i)
            except Exception as error:
                return error

        before = self._tops
        after = self._tops
        for i in string:
            before = after
            after = (lowered(after[0], i), lowered(after[1], i))
        return Step(f"f_{string[-1]}", before, after)

    def compare_levels(self, depth: int | None, most: int | None) -> bool:
        """
        Compare down to ``depth``, or for as long as there are at most ``most`` elements. Return
        whether none is left.

        Going level by level makes the first difference a shortest one.
        """
        while not self._is_exhausted():
            if self.depth == depth or most is not None and not self._next_level_fits(most):
                return False
            self._compare_next_level(depth)
        return True

    def _compare_next_level(self, depth: int | None) -> None:
        above = self._level
        self._level = []
        self.depth += 1
        for (model, top), i in product(zip(MODELS, self._tops), self._nodes) if self.depth == 1 else ():
            with _at((i,)):
                _require_equality_by_value(model, top, i)
        stage = f"depth {self.depth}" + ("" if depth is None else f" of {depth}")
        for pair, start in above:
            self._progress.report(f"{stage}, {self.elements} elements so far")
            for i in self._nodes:
                string = (*start, i)
                below, is_new = self._descend(pair, string)
                if below is not None and is_new:
                    self.elements += 1
                    self._level.append((below, string))

    def _is_exhausted(self) -> bool:
        """
        Return whether no element lies below the last level.

        The f_i are tried only where all phi_i are 0.
        """
        if any(pair[0].phi(i) for (pair, _), i in product(self._level, self._nodes)):
            return False
        for (pair, start), i in product(self._level, self._nodes):
            with _at((*start, i)):
                if any(model.call(x, "f", i) is not None for model, x in zip(MODELS, pair)):
                    return False
        return True

    def _next_level_fits(self, most: int) -> bool:
        """Return whether the first model has at most so many elements down to the next level."""
        met = _Register[bool](FIRST)
        count = self.elements
        if count + len(self._level) * len(self._nodes) <= most:
            return True
        for (pair, start), i in product(self._level, self._nodes):
            string = (*start, i)
            with _at(string):
                b = FIRST.call(pair[0], "f", i)
                if b is not None and not met.get(b, string):
                    met.add(b, string, True)
                    count = count + 1
                    if count > most:
                        return False
        return True

    def compare_walks(self, samples: int, length: int, rng: Random) -> None:
        """Compare along random strings of f_i, and back up by other paths."""
        for sample in range(samples):
            # Uneven odds reach the lopsided elements that a fair walk almost never does.
            odds = [rng.random() ** 2 + 0.02 for _ in self._nodes] if sample % 2 else None
            steps = rng.choices(self._nodes, odds, k=length)
            seed = rng.getrandbits(32)
            try:
                self._walk(steps, seed, f"walk {sample + 1} of {samples}")
            except Finding as finding:
                covered = self.walk_elements
                shortest = self._shortened(finding, seed)
                self.walk_elements = covered
                raise shortest from None

    def _walk(self, steps: Sequence[Node], seed: int, label: str) -> None:
        """
        Compare along one string of f_i, leaving out those that do not apply, and then climb back by another.
        """
        pair = self._tops
        string: FString = ()
        for i in steps:
            self._progress.report(
                f"{label}, step {len(string) + 1} of {len(steps)} (samples=0 skips the walks)"
            )
            below, is_new = self._descend(pair, (*string, i))
            if below is not None:
                pair = below
                string = (*string, i)
                self.walk_elements += is_new
        with _at(string):
            self._climb(pair, len(string), Random(seed))

    def _climb(self, pair: Pair, height: int, rng: Random) -> None:
        """Check that a random string of e_i leads from the pair to both highest weight vectors."""
        path: list[Node] = []
        for _ in range(height):
            for i in rng.sample(self._nodes_upwards, len(self._nodes_upwards)):
                above = _step(pair, "e", i, path)
                if above is not None:
                    pair = above
                    path.append(i)
                    break
        if not all(model.are_equal(x, top) for model, x, top in zip(MODELS, pair, self._tops)):
            raise Finding(f"e_string({path}) does not lead back to both highest weight vectors")

    def _shortened(self, finding: Finding, seed: int) -> Finding:
        """Return a finding on a shorter string, by dropping ever smaller stretches while one still shows."""
        string = finding.string or ()
        size = len(string) // 2
        attempts = 0
        while size:
            start = 0
            before = finding
            while start < len(string) and attempts < _SHORTENING_ATTEMPTS:
                attempts += 1
                try:
                    self._walk(string[:start] + string[start + size :], seed, "shortening")
                    start += size
                except Finding as shorter:
                    finding = shorter
                    string = shorter.string or ()
            if finding is before:
                size //= 2
        return finding
