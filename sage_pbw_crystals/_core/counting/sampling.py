"""Random elements of sets that are too large to list, by Markov chains whose limit is uniform."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import lru_cache
from random import Random
from typing import NamedTuple

from ..operators.backend import backend
from ..operators.engine import Engine
from ..operators.exact import State, shifted
from ..progress import Progress
from ..roots.root_data import RootData
from ..words.reduced_words import Letters, Word, lexicographic_letters
from .representations import Representation

_FEWEST_SWEEPS = 100
_DEMAZURE_STEPS = 80_000
_ROUNDS = 4
_LOPSIDED = 3  # the ratio of two coefficients
# The tests compare with the exact distribution up to these sizes.
_TESTED_RANK = 3  # of a component; beyond it, some large weights show a bias, as in F4, B8 and E7
_TESTED_LOPSIDED_WORD = 6  # of a Demazure crystal
_LONGEST_SETTLED_WORD = 36  # beyond this, the chain for a Demazure crystal is too short to be trusted

_Test = Callable[[State], bool]


def _sweeps(engine: Engine) -> int:
    """The weight diffuses along the diagram, which takes about the square of the Coxeter number."""
    return max(_FEWEST_SWEEPS, 2 * (max(map(sum, engine.word.coefficients)) + 1) ** 2)


def _levis(highest: Sequence[int]) -> list[list[int]]:
    """Ever larger sets of nodes, at which the coefficients are much smaller than somewhere else."""
    levis, bound = [], max(highest)
    while size := max((n for n in highest if _LOPSIDED * n <= bound), default=0):
        levis.append([i for i, n in enumerate(highest) if n <= size])
        bound = size
    return levis[::-1]


@lru_cache(8)
def _engine_ending_with(data: RootData, nodes: tuple[int, ...]) -> Engine:
    """Its word ends with the roots of the first of these nodes, the first two, and so on."""
    return Engine(Word(data, lexicographic_letters(data, nodes[::-1])))


class _Chain:
    """
    Moves along strings, within B(lambda) or the part of it that ``holds`` accepts.

    Where some coefficients are far smaller than others, such a move seldom changes what they bound. That is
    the end of the datum, in a word that ends with their roots. So the chain runs in such a word, and that end
    has moves of its own.
    """

    def __init__(self, given: Representation, rng: Random) -> None:
        highest, self._given, self._rng = given.highest, given.engine, rng
        self.representation, levis = given, _levis(highest)
        if levis:
            nodes = tuple(sorted(range(len(highest)), key=highest.__getitem__))
            self.representation = Representation(_engine_ending_with(given.engine.data, nodes), highest)
        roots = self.representation.engine.word.coefficients
        self._ends = [
            (nodes, sum(sum(root[i] for i in nodes) < sum(root) for root in roots)) for nodes in levis
        ]

    def _along_strings(self, state: State, holds: _Test | None) -> State:
        """For each i in turn, replace the element by a uniform one of its i-string, if the set holds that."""
        for i, operator in enumerate(self.representation.engine.operators):
            epsilon = operator.epsilon(state)
            length = 2 * epsilon + self.representation.pairing(state, i)
            if length and (epsilon or holds is None or holds(shifted(operator, state, 1))):
                state = shifted(operator, state, self._rng.randrange(length + 1) - epsilon)
        return state

    def _within_levi(self, state: State, nodes: list[int], start: int, holds: _Test | None) -> State:
        """
        The entries from ``start`` on are an element of the crystal of these nodes alone. Move it along each
        string in turn, where the whole stays in the set.
        """
        representation, layout = self.representation, self.representation.engine.layout
        datum = layout.unpack(state)
        part = layout.pack((0,) * start + datum[start:])
        for i in nodes:
            operator = representation.engine.operators[i]
            epsilon = operator.epsilon(part)
            if power := self._rng.randrange(2 * epsilon + representation.pairing(part, i) + 1) - epsilon:
                moved = shifted(operator, part, power)
                proposed = layout.pack(datum[:start] + layout.unpack(moved)[start:])
                if representation.obstruction(proposed) is None and (holds is None or holds(proposed)):
                    state, part = proposed, moved
        return state

    def run(self, state: State, sweeps: int, holds: _Test | None = None) -> State:
        for _ in Progress("random element").counting(range(sweeps), "sweeps", sweeps):
            state = self._along_strings(state, holds)
            for nodes, start in self._ends:
                state = self._within_levi(state, nodes, start, holds)
        return state

    def in_the_given_word(self, state: State) -> State:
        engine = self.representation.engine
        return self._given.state_from(engine.layout.unpack(state), engine.word.letters)


def doubt(representation: Representation, letters: Letters | None) -> str | None:
    """Why a random element of B(lambda), or of the Demazure crystal of these letters, may not be uniform."""
    rank = max(len(component.nodes) for component in representation.engine.data.components)
    if letters is not None and len(letters) > _LONGEST_SETTLED_WORD:
        return "for a word this long, the random element may be far from uniform"
    if rank > _TESTED_RANK:
        return f"beyond rank {_TESTED_RANK}, the random element may not be uniform"
    is_tested = len(letters or ()) <= _TESTED_LOPSIDED_WORD
    if not is_tested and _levis(representation.highest):
        return "with coefficients so unequal, the random element may not be uniform"
    return None


class _Stage(NamedTuple):
    state: State
    weight: int


class _Growth:
    """
    An element of a Demazure crystal, grown from the top along an i-string for each letter from the last.

    Each step meets a string that the smaller Demazure crystal holds whole, or of which it holds the top
    alone. With uniform places in the strings, an element is the less likely by the lengths of those of the
    second kind. Their product is its *weight*.
    """

    def __init__(self, representation: Representation, letters: Letters, rng: Random) -> None:
        self._representation, self._letters, self._rng = representation, letters, rng
        self._operators = [representation.engine.operators[i] for i in letters]
        self._whole = 1 << 64 + max(representation.highest).bit_length()

    def holds(self, state: State, start: int = 0) -> bool:
        return backend.raised(state, self._operators[start:]) == self._representation.engine.top

    def _string(self, state: State, k: int) -> tuple[int, int, bool]:
        """The place in the string of the k-th letter, its size, and whether it is of the second kind."""
        operator = self._operators[k]
        epsilon = operator.epsilon(state)
        length = 2 * epsilon + self._representation.pairing(state, self._letters[k])
        return (
            epsilon,
            length + 1,
            length > 0 == epsilon and not self.holds(shifted(operator, state, 1), k + 1),
        )

    def _shares(self, state: State) -> list[int]:
        """One of the ways to grow this element, at random. Each place is kept as a share of its string."""
        shares = []
        for k, operator in enumerate(self._operators):
            place = operator.epsilon(state)
            state = shifted(operator, state, -place)
            _, size, is_new = self._string(state, k)
            shares.append(self._rng.randrange(*(-(-n * self._whole // size) for n in (place, place + 1))))
            state = state if is_new else shifted(operator, state, self._rng.randrange(size))
        return shares

    def _grown(self, stage: _Stage, shares: list[int]) -> list[_Stage]:
        (state, weight), stages = stage, []
        for k in reversed(range(len(shares))):
            place, size, is_new = self._string(state, k)
            if size > 1:
                state = shifted(self._operators[k], state, shares[k] * size // self._whole - place)
                weight *= size if is_new else 1
            stages.append(_Stage(state, weight))
        return stages[::-1]

    def regrown(self, state: State, sweeps: int) -> State:
        """Redraw each place in turn, and correct for the weights by Metropolis's rule."""
        shares, top = self._shares(state), _Stage(self._representation.engine.top, 1)
        stages = [*self._grown(top, shares), top]
        for _ in Progress("random element").counting(range(sweeps), "sweeps", sweeps):
            for k in reversed(range(len(shares))):
                share = self._rng.randrange(self._whole)
                proposed = self._grown(stages[k + 1], [*shares[:k], share])
                if self._rng.randrange(stages[0].weight) < proposed[0].weight:
                    stages[: k + 1], shares[k] = proposed, share
        return stages[0].state


def random_element(representation: Representation, letters: Letters | None, rng: Random) -> State:
    """
    Of B(lambda), or of a Demazure crystal, where two kinds of sweep take turns from the lowest element on.

    There, moves along strings are quick, but seldom change what the last letters did if lambda is large.
    """
    chain, sweeps = _Chain(representation, rng), _sweeps(representation.engine)
    representation = chain.representation
    if letters is None:
        return chain.in_the_given_word(chain.run(representation.engine.top, sweeps))
    growth, state = _Growth(representation, letters, rng), representation.engine.top
    for i in reversed(letters):
        state = representation.reflect(state, i)
    regrowths = max(1, min(_FEWEST_SWEEPS, _DEMAZURE_STEPS // (len(letters) + 1) ** 2) // _ROUNDS)
    for _ in range(_ROUNDS):
        state = growth.regrown(state, regrowths)
        state = chain.run(state, sweeps // 2, growth.holds)
    return chain.in_the_given_word(state)
