"""B(lambda) inside B(infinity): the elements whose epsilon* are bounded by lambda."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import islice
from math import prod
from operator import mul

from ..operators.backend import backend
from ..operators.engine import Engine
from ..operators.interface import State, shifted
from ..words.reduced_words import Datum


class Representation:
    """A weight is given by its pairings with the simple coroots, or by its *content* lambda - weight."""

    def __init__(self, engine: Engine, highest: Sequence[int]) -> None:
        self.engine = engine
        self.data = engine.data
        self.highest = list(highest)

    def dimension(self) -> int:
        """Weyl's formula."""
        norms, roots = self.data.norms, self.engine.word.coefficients
        shifted = [norm * (entry + 1) for norm, entry in zip(norms, self.highest)]
        return prod(sum(map(mul, root, shifted)) for root in roots) // prod(
            sum(map(mul, root, norms)) for root in roots
        )

    def obstruction(self, state: State) -> int | None:
        """A node whose epsilon* is too large, or ``None`` if the element belongs to B(lambda)."""
        for i, operator in enumerate(self.engine.starred_operators):
            if operator.epsilon(state) > self.highest[i]:
                return i
        return None

    def pairing(self, state: State, i: int) -> int:
        return self.highest[i] - self.engine.pairing(i).value(state)

    def reflect(self, state: State, i: int) -> State:
        return shifted(self.engine.operators[i], state, self.pairing(state, i))

    def __iter__(self) -> Iterator[State]:
        """Walk a spanning tree depth first, holding only the siblings of the current path."""
        operators, branches, highest = self.engine.operators, backend.branches, self.highest
        forms = [self.engine.pairing(i) for i in range(self.data.rank)]
        stack = [self.engine.top]
        while stack:
            state = stack.pop()
            yield state
            stack += branches(state, operators, forms, highest)

    def lowest(self) -> State:
        state = self.engine.top
        for i in self.engine.word.letters:
            state = self.reflect(state, i)
        return state

    def lusztig_involution(self, state: State) -> State:
        word = self.engine.word
        image = self.lowest()
        for i, power in reversed(list(zip(word.letters, self.engine.string_parameters(state, word.letters)))):
            image = shifted(self.engine.operators[word.opposite[i]], image, -power)
        return image

    def with_content(self, content: Sequence[int]) -> Iterator[State]:
        """The elements of one weight, found at its dominant conjugate, where the search is smallest."""
        dominant = list(content)
        reflections = []
        while min(dominant) >= 0:
            pairings = [bound - self.data.pairing(i, dominant) for i, bound in enumerate(self.highest)]
            if min(pairings) >= 0:
                break
            reflections.append(pairings.index(min(pairings)))
            dominant[reflections[-1]] += min(pairings)
        else:
            return
        for state in self._search(dominant):
            for i in reversed(reflections):
                state = self.reflect(state, i)
            yield state

    def _search(self, content: list[int]) -> Iterator[State]:
        """
        Fill in the datum from its last entry to its first.

        A datum with its first entries lowered or cleared has no larger epsilon*, so a partial datum
        outside B(lambda) can be dropped, with all larger values of its newest entry.
        """
        word = self.engine.word
        datum = [0] * len(word.roots)
        # With w the product of the letters still to fill, the rest of the content is a sum of their roots
        # only if w^-1 of it is negative. `twisted` is that vector, and gives each entry a lower bound.
        twisted = [-content[i] for i in word.opposite]
        stack = [self._choices(datum, len(datum) - 1, content, twisted)]
        while stack:
            choice = next(stack[-1], None)
            if choice is None:
                stack.pop()
            elif any(choice[0]):
                if len(stack) < len(datum):
                    stack.append(self._choices(datum, len(datum) - 1 - len(stack), *choice))
            else:
                yield self.engine.layout.pack(tuple(datum))

    def _choices(
        self, datum: list[int], place: int, rest: list[int], twisted: list[int]
    ) -> Iterator[tuple[list[int], list[int]]]:
        root, i = self.engine.word.coefficients[place], self.engine.word.letters[place]
        least = twisted[i] - self.data.pairing(i, twisted)
        most = min(left // entry for left, entry in zip(rest, root) if entry)
        for count in range(max(0, least), most + 1):
            datum[place] = count
            if count and self.obstruction(self.engine.layout.pack(tuple(datum))) is not None:
                break
            yield (
                [left - count * entry for left, entry in zip(rest, root)] if count else rest,
                [*twisted[:i], least - count, *twisted[i + 1 :]],
            )
        datum[place] = 0

    def is_highest_beside(self, state: State, other: Sequence[int]) -> bool:
        """Whether the element, tensored with the top of B(other), is a highest weight vector."""
        return all(operator.epsilon(state) <= bound for operator, bound in zip(self.engine.operators, other))


class WeightSearch:
    """The data of one weight of B(lambda), with the interface of ``KostantPartitions``."""

    def __init__(self, representation: Representation, content: Sequence[int]) -> None:
        self._representation, self._content = representation, content

    def __iter__(self) -> Iterator[Datum]:
        return map(
            self._representation.engine.layout.unpack, self._representation.with_content(self._content)
        )

    @cached_property
    def count(self) -> int:
        return sum(1 for _ in self._representation.with_content(self._content))

    def unrank(self, rank: int) -> Datum:
        return next(islice(self, rank, None))
