"""
B(lambda) as a subset of B(infinity): the elements b with epsilon*_i(b) <= lambda_i at every node [Kas1995]_.

The whole set is listed along a spanning tree, in which the parent of b is e_i(b) for the first i that
applies. One weight is counted by Freudenthal's formula and listed by ``weight_search``. Both work at the
dominant conjugate of the weight, and Kashiwara's action of the Weyl group carries the elements back.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from itertools import islice
from math import prod

from ..characters.components import on_components
from ..characters.estimates import weights_at_most
from ..characters.formulas import dimension, most_weights, multiplicity, too_many_weights
from ..characters.halving import multiplicity_by_halving
from ..lazy import cached_property
from ..operators.backend import backend
from ..operators.engine import Engine
from ..operators.exact import State, shifted
from ..progress import Progress
from ..roots.root_data import RootData
from ..roots.weights import Content, Weight, moved, reflect_to_dominant, subtract_root
from ..stand_ins import expect_natural
from ..words.reduced_words import Datum, longest_word_for
from .listing import bounded_elements, easiest_engine
from .weight_search import WeightSearch

# After so many steps by one f_i, the descent to the last element jumps to the end of that string.
_LONG_RUN = 4
# If Freudenthal's formula needs more dominant weights than this, a short search for the elements
# is tried first.
_MANY_WEIGHTS = 100_000
# The length of that search, for up to 30 roots. A longer one finds more small counts, and delays the others.
_FEW_STEPS = 20_000


class HighestWeightSet:
    """
    The states of an engine that lie in B(lambda).

    A weight is given by its pairings with the simple coroots, or by its *content*: lambda - weight
    in simple roots.
    """

    def __init__(self, engine: Engine, highest: Sequence[int]) -> None:
        self.engine = engine
        self.data = engine.data
        self.highest = list(highest)
        self._dimension = 0

    def dimension(self) -> int:
        self._dimension = self._dimension or dimension(self.data, self.engine.word.coefficients, self.highest)
        return self._dimension

    def obstruction(self, state: State) -> int | None:
        """Return a node whose epsilon* is too large, or ``None`` if the element belongs to B(lambda)."""
        return self.engine.obstruction(state, self.highest)

    def pairing(self, state: State, i: int) -> int:
        """Return the pairing of the element's weight in B(lambda) with the coroot of node i."""
        return self.highest[i] - self.engine.pairing(i).value(state)

    def reflect(self, state: State, i: int) -> State:
        """Return s_i of an element, which is its mirror image in its i-string."""
        return shifted(self.engine.operators[i], state, self.pairing(state, i))

    def __iter__(self) -> Iterator[State]:
        return self.walk(None)

    def walk(self, keep: Callable[[State], bool] | None) -> Iterator[State]:
        """
        Yield the elements depth first along the spanning tree, holding only the siblings of the current path.

        An element that fails ``keep`` is left out, with all that lies below it in the tree.
        """
        operators = self.engine.operators
        branches = backend.branches
        highest = self.highest
        forms = self.engine.pairings
        stack = [self.engine.top]
        while stack:
            state = stack.pop()
            yield state
            children = branches(state, operators, forms, highest)
            stack += children if keep is None else filter(keep, children)

    def walk_backwards(self, keep: Callable[[State], bool] | None) -> Iterator[State]:
        """Yield the elements of ``walk`` from the last to the first."""
        engine = self.engine
        operators = engine.operators
        progress = Progress("listing")

        def children(state: State) -> list[State]:
            return list(filter(keep, backend.branches(state, operators, engine.pairings, self.highest)))

        def node(state: State) -> int:
            """Return the node i for which e_i leads to the parent."""
            return next(i for i, operator in enumerate(operators) if operator.epsilon(state))

        def last_below(state: State) -> State:
            """
            Return the last element that ``walk`` yields in the subtree of this one, by taking first children.

            If one f_i leads to the first child a few times in a row, it does so to the end of its string.
            """
            i = -1
            run = 0
            below = children(state)
            while below:
                progress.report("going down to the last element")
                state = below[0]
                run = run + 1 if node(state) == i else 1
                i = node(state)
                if run == _LONG_RUN:
                    state = shifted(operators[i], state, operators[i].epsilon(state) + self.pairing(state, i))
                below = children(state)
            return state

        state = last_below(engine.top)
        yield state
        while state != engine.top:
            parent = shifted(operators[node(state)], state, -1)
            siblings = children(parent)
            later = siblings[siblings.index(state) + 1 :]
            state = last_below(later[0]) if later else parent
            yield state

    def lowest(self) -> State:
        """Return the lowest element. For each letter i, its entry is lambda at the node -w0(i)."""
        word = self.engine.word
        return self.engine.layout.pack(tuple(self.highest[word.opposite[i]] for i in word.letters))

    def lusztig_involution(self, state: State) -> State:
        """
        Return the image of an element under the map that sends the top to the bottom, and f_i to e_(i*).

        The datum of the image is linear in the element's string parameters for the word of the nodes i*
        [MG2008]_. Each entry is what is left of an i-string when the element is lowered along that word.
        """
        word = self.engine.word
        letters = tuple(word.opposite[i] for i in word.letters)
        parameters = self.engine.string_parameters(state, letters)
        weight = list(self.highest)
        backwards = []
        for i, power in zip(reversed(letters), reversed(parameters)):
            backwards.append(weight[i] - power)
            subtract_root(self.data, weight, i, power)
        return self.engine.layout.pack(tuple(reversed(backwards)))

    def partial_involution(self, state: State, nodes: Sequence[int]) -> State:
        """
        Return the image of an element under Lusztig's involution of its component for some nodes.

        The element is raised to the top of that component, which is reflected to its bottom. From there the
        same powers of e_i lead to the image, in the reverse order and at the opposite nodes.
        """
        if len(nodes) == self.data.rank:
            return self.lusztig_involution(state)
        letters, opposite = longest_word_for(self.data, nodes)
        operators = {i: self.engine.operator(self.data.labels[i]) for i in nodes}
        powers = []
        for i in letters:
            powers.append(operators[i].epsilon(state))
            state = shifted(operators[i], state, -powers[-1])
        weight = [self.pairing(state, i) if i in operators else 0 for i in range(self.data.rank)]
        for i in letters:
            expect_natural(weight[i])
            state = shifted(operators[i], state, weight[i])
            subtract_root(self.data, weight, i, weight[i])
        for i, power in zip(reversed(letters), reversed(powers)):
            state = shifted(operators[opposite[i]], state, -power)
        return state

    def dominant_conjugate(self, content: Sequence[int]) -> tuple[list[int], list[int]] | None:
        """
        Return the content of a weight's dominant conjugate, and the nodes of the reflections that lead to it.

        Return ``None`` if B(lambda) does not have the weight.
        """
        if min(content) < 0:
            return None
        dominant = list(content)
        weight = list(self.weight(content))
        reflections = []
        for i in reflect_to_dominant(self.data, weight):
            dominant[i] -= weight[i]
            if dominant[i] < 0:
                return None
            reflections.append(i)
        return dominant, reflections

    def weight(self, content: Sequence[int]) -> Weight:
        """Return the weight that has this content."""
        pairings = list(self.highest)
        for i, n in enumerate(content):
            if n:
                subtract_root(self.data, pairings, i, n)
        return tuple(pairings)

    def contents(self, box: Content | None = None) -> list[Content]:
        """
        Return the content of each weight, or of each in the box. Every i-string is filled in from its top.
        """
        found = [(0,) * self.data.rank]
        known = set(found)
        for content in found:
            for i, n in enumerate(self.weight(content)):
                if n > 0 and moved(content, i, -1) not in known:
                    steps = range(1, 1 + (n if box is None else min(n, box[i] - content[i])))
                    on_the_string = (moved(content, i, k) for k in steps)
                    new = [other for other in on_the_string if other not in known]
                    found += new
                    known.update(new)
        return found


def elements_by_height(
    engine: Engine, highest: Sequence[int] | None, keep: Callable[[State], bool] | None = None
) -> Iterator[tuple[int, State]]:
    """
    Yield the elements of B(highest), or of B(infinity) for ``None``, by height and each with its height.

    An element that fails ``keep`` is left out, with all that lies below it in the spanning tree.
    """
    yield 0, engine.top
    level = [engine.top]
    height = 0
    while level:
        height += 1
        # No pairing with a coroot grows faster than twice the height, so those bounds never stop an f_i.
        bounds = [2 * height] * engine.data.rank if highest is None else list(highest)
        above = level
        level = []
        for state in above:
            for child in filter(keep, backend.branches(state, engine.operators, engine.pairings, bounds)):
                level.append(child)
                yield height, child


class WeightData:
    """The Lusztig data of one weight of B(lambda). ``limit`` returns the current ``character_limit``."""

    def __init__(self, subset: HighestWeightSet, content: Sequence[int], limit: Callable[[], int]) -> None:
        self._subset = subset
        self._limit = limit
        self._conjugate = subset.dominant_conjugate(content)

    def __bool__(self) -> bool:
        return self._conjugate is not None

    def __iter__(self) -> Iterator[Datum]:
        return self.search(None)

    def search(self, when_slow: Callable[[], None] | None) -> Iterator[Datum]:
        """Yield the data. They are found at the dominant conjugate, where the search is smallest."""
        if self._conjugate is not None:
            engine = self._subset.engine
            highest = self._subset.highest
            yield from map(
                self._moved, bounded_elements(engine, self._conjugate[0], highest, None, when_slow)
            )

    def _moved(self, state: State) -> Datum:
        """Return the datum of our weight that corresponds to an element of the dominant conjugate."""
        assert self._conjugate is not None
        for i in reversed(self._conjugate[1]):
            state = self._subset.reflect(state, i)
        return self._subset.engine.layout.unpack(state)

    def example(self) -> Datum:
        """
        Return one datum of this weight, with no search.

        The walk goes down from the top to the dominant conjugate. The difference that is left
        pairs positively with the coroot of one of its own simple roots alpha_i, and f_i applies
        at least that often.
        """
        assert self._conjugate is not None
        engine = self._subset.engine
        rest = list(self._conjugate[0])
        state = engine.top
        while any(rest):
            for i, operator in enumerate(engine.operators):
                power = min(rest[i], engine.data.pairing(i, rest))
                if power > 0:
                    state = shifted(operator, state, power)
                    rest[i] -= power
        return self._moved(state)

    @cached_property
    def count(self) -> int:
        if self._conjugate is None:
            return 0
        data = self._subset.data
        highest = tuple(self._subset.highest)
        content, _ = self._conjugate
        return prod(
            _count(part, top, own, self._limit()) for part, top, own in on_components(data, highest, content)
        )


def _count(data: RootData, highest: Weight, content: Content, limit: int) -> int:
    """Return the multiplicity of a dominant weight, for a connected diagram."""
    bound = cache(partial(weights_at_most, data, highest, content))

    def formula(most: int) -> int | None:
        """Count by Freudenthal's formula within ``most`` weights, or by Kostant's if that is less work."""
        found = multiplicity(data, highest, content, most)
        if found is None:
            work = min(limit, bound()) if most < most_weights(data, limit) else limit
            return multiplicity_by_halving(data, highest, content, work)
        return found

    return count_within(
        data, formula, lambda: WeightSearch(easiest_engine(data), content, highest), limit, bound
    )


def count_within(
    data: RootData,
    formula: Callable[[int], int | None],
    search: Callable[[], WeightSearch],
    limit: int,
    bound: Callable[[], int],
) -> int:
    """
    Return the number of elements, by a formula, or by a short search if the formula is long and they are few.

    ``formula(most)`` returns the number, or ``None`` if it needs over ``most`` dominant weights. ``bound()``
    is an upper bound on how many it needs, for the message of a refusal.
    """
    most = most_weights(data, limit)
    count = formula(min(most, _MANY_WEIGHTS))
    if count is None:
        trial = search()
        few = _FEW_STEPS * 30 // max(30, trial.size)
        steps = list(islice(trial.steps(), few))
        count = len(steps) - steps.count(None) if len(steps) < few else formula(most)
    if count is None:
        raise too_many_weights(data, f"more than {most} dominant weights lie above this one", bound())
    return count
