"""
Test a map between two models at elements that no walk could reach.

The elements are made as Lusztig data, and written in the first model by a direct conversion. A map is the
isomorphism exactly if it keeps the weight and commutes with every e_i and f_i, and that can be tested at one
element at a time. Epsilon and phi are left out, as some models count them by repeating e_i. Where a test
fails, the axioms of both models are tested there before the map is blamed.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from itertools import islice, product
from random import Random

from sage.rings.integer import Integer

from .._core.affine.engine import AffineEngine
from .._core.models.deep_elements import deep_elements, simpler_data
from .._core.operators.base_engine import BaseEngine
from .._core.operators.engine import Engine
from .._core.operators.exact import State
from .._core.progress import Progress
from .._core.roots.cartan_data import Node
from .._core.words.reduced_words import Datum, Word, default_letters
from .._input.cartan_types import finite_or_affine_type
from .._models.direct import direct_route
from .._sage.access import base_engine_of, bounds_of, is_of_finite_type, is_ours
from .._sage.diagrams import affine_data, root_data
from .._sage.limits import string_limits
from .._sage.text import brief
from .._sage.types import SageCrystal, SageElement
from ..errors import TooLarge
from .findings import FIRST, MODELS, SECOND, ClaimedMap, Finding, Step

_Test = Callable[[SageElement, SageElement], None]  # takes an element and its claimed image

_SHRINKING_ATTEMPTS = 400  # more give a smaller counterexample, and each calls the map twice
_LONGEST_COUNTED = 10**4  # another model is not asked for a larger epsilon, in case it repeats e_i
_DIRECT_MODELS = (
    "our crystals and Sage's PBW, MVPolytopes, Tableaux, NakajimaMonomials and PolyhedralRealization in "
    "crystals.infinity"
)


def _engine_for(B: SageCrystal) -> BaseEngine:
    """Return the engine whose elements are drawn: that of the first model if it is ours."""
    if is_ours(B):
        return base_engine_of(B)
    cartan_type = finite_or_affine_type(B.cartan_type())
    if cartan_type.is_affine():
        return AffineEngine(affine_data(cartan_type), string_limits)
    data = root_data(cartan_type)
    return Engine(Word(data, default_letters(data)))


def _bounds(model: SageCrystal) -> tuple[int, ...] | None:
    """Return the highest weight of a model that has a direct conversion, or ``None`` for B(infinity)."""
    return bounds_of(model) if is_ours(model) else None


def _require_height_in(V: SageCrystal, height: int) -> None:
    """Refuse a height at which no elements of one of our B(lambda) can be drawn."""
    if not is_of_finite_type(V):
        raise ValueError("in affine type, height= is for B(infinity): in B(lambda), walk_length= goes deeper")
    depth = V.lowest_weight_vectors()[0].height()
    if height > depth:
        raise ValueError(f"no element has the height {Integer(height)!s}: the lowest one has {depth!s}")


class DeepComparison:
    """The tests that ``height=`` asks for. What cannot be tested is refused here, before any work."""

    def __init__(self, B: SageCrystal, C: SageCrystal, claimed: ClaimedMap | None, height: int) -> None:
        self._engine = _engine_for(B)
        self._height = height
        self._second = C
        source, target = (direct_route(self._engine, model) for model in (B, C))
        if source is None:
            raise ValueError(
                "height= needs elements of the first model without a walk, and there is no direct "
                f"conversion to {B}; put first one of {_DIRECT_MODELS}"
            )
        if claimed is None:
            if target is None or (_bounds(B) is None) != (_bounds(C) is None):
                raise ValueError(
                    f"height= needs map=, since there is no direct conversion from the first model to {C}; "
                    f"within one Cartan type there is one between {_DIRECT_MODELS}"
                )
            claimed = ClaimedMap("the direct conversion", lambda b: target.write(source.read(b)))
        for route in filter(None, (source, target)):
            route.require_room(height + 1)
        self._source = source
        self._target = target
        self._claimed = claimed
        self._highest = _bounds(B)
        if self._highest is not None:
            _require_height_in(B, height)
        self.elements = 0
        self.culprit: SageElement = None  # the element of the first model at which a finding was made

    def _test_weight(self, b: SageElement, image: SageElement) -> None:
        nodes = self._engine.data.labels
        own = FIRST.weight(b, nodes)
        other = SECOND.weight(image, nodes)
        if own != other:
            raise Finding(
                f"{self._claimed.name} sends it to {brief(image)}, whose weight in fundamental weights is "
                f"{other} and not {own}",
                "map",
            )

    def _test_operator(self, name: str, i: Node, b: SageElement, image: SageElement) -> None:
        moved = FIRST.call(b, name, i)
        right = SECOND.call(image, name, i)
        try:
            if (moved is None) != (right is None):
                which = "it, and not on its image" if moved is None else "its image, and not on it"
                raise Finding(
                    f"{self._claimed.name} sends it to {brief(image)}, and {name}_{i} gives None on {which}",
                    "map",
                )
            if moved is not None:
                self._claimed.require_image(moved, right, f"{name}_{i} of the image of that element")
        except Finding as finding:
            finding.step = Step(f"{name}_{i}", (b, image), (moved, right))
            raise

    def _test_number(self, name: str, i: Node, b: SageElement, image: SageElement) -> None:
        own = FIRST.call(b, name, i)
        other = SECOND.call(image, name, i)
        if own != other:
            text = f"whose {name}_{i} is {brief(other)} and not {brief(own)}"
            raise Finding(f"{self._claimed.name} sends it to {brief(image)}, {text}", "map")

    def _image(self, b: SageElement) -> SageElement:
        """Return the claimed image of ``b``, or raise a ``Finding`` if the second model lacks it."""
        image = self._claimed.image_like(b, SECOND.top(self._second))
        try:
            if self._target is not None:
                self._target.read(image)
        except TooLarge:
            raise
        except ValueError as error:
            raise Finding(f"{self._claimed.name} sends it to {brief(image)}: {error}", "map") from None
        return image

    def _finding(self, state: State, tests: list[_Test]) -> tuple[Finding, _Test] | None:
        """Return what the first test to fail at this element finds, with that test."""
        b = self._source.write(state)
        test = tests[0]
        try:
            image = self._image(b)
            for test in tests:
                test(b, image)
        except Finding as finding:
            self.culprit = b
            return finding, test
        return None

    def _with_the_blame_placed(self, finding: Finding) -> Finding:
        """Return a fault of a model at the culprit or next to it, if there is one, and else this finding."""
        b = self.culprit
        nodes = self._engine.data.labels
        if finding.fault != "map":
            return finding
        try:
            pairs = [(b, self._image(b))]
            moved = None if finding.step is None else finding.step.after[0]
            if moved is not None:
                pairs.append((moved, self._image(moved)))
        except Finding:  # the map leaves the second model, whose axioms then say nothing
            return finding
        state = self._source.read(b)
        try:
            for pair, i in product(pairs, nodes):
                is_short = self._engine.operator(i).epsilon(state) <= _LONGEST_COUNTED
                for model, x in zip(MODELS, pair):
                    model.require_axioms(x, i, self._engine.data, is_short or is_ours(x.parent()))
        except Finding as of_a_model:
            if of_a_model.fault == "models":
                of_a_model.step = finding.step
                return of_a_model
        return finding

    def _shrunk(self, state: State, finding: Finding, test: _Test) -> Finding:
        """Return what the test finds at the simplest element that a greedy search gets to from this one."""
        engine = self._engine
        candidates = simpler_data(engine.free_coordinates(state))
        for _ in range(_SHRINKING_ATTEMPTS):
            datum = next(candidates, None)
            if datum is None:
                break
            state = engine.from_free_coordinates(datum)
            is_inside = self._highest is None or engine.obstruction(state, self._highest) is None
            found = self._finding(state, [test]) if is_inside else None
            if found:
                finding = found[0]
                candidates = simpler_data(datum)
        return finding

    def _tests(self) -> list[_Test]:
        operators = product("ef", self._engine.data.labels)
        return [self._test_weight, *(partial(self._test_operator, *operator) for operator in operators)]

    def explained(self, datum: Datum) -> Finding | None:
        """Return what is wrong at an element that a proof has found, which may be epsilon or phi too."""
        tests = self._tests()
        tests += [
            partial(self._test_number, *pair)
            for pair in product(("epsilon", "phi"), self._engine.data.labels)
        ]
        found = self._finding(self._engine.from_free_coordinates(datum), tests)
        return self._with_the_blame_placed(found[0]) if found else None

    def compare(self, samples: int, rng: Random, progress: Progress) -> None:
        """Test so many elements, and raise a ``Finding`` at the first fault."""
        tests = self._tests()
        for state in islice(deep_elements(self._engine, self._highest, self._height, rng), samples):
            progress.report(f"element {self.elements + 1} of {samples} at the given height")
            found = self._finding(state, tests)
            if found:
                raise self._with_the_blame_placed(self._shrunk(state, *found))
            self.elements += 1
