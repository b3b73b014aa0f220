"""Random elements of sets that are too large to list, by Markov chains whose limit is uniform."""

from __future__ import annotations

from collections.abc import Callable
from random import Random
from typing import NamedTuple

from ..operators.backend import backend
from ..operators.engine import Engine
from ..operators.exact import State, shifted
from ..progress import Progress
from ..words.reduced_words import Letters
from .representations import Representation

_FEWEST_SWEEPS = 100
_DEMAZURE_STEPS = 80_000
_ROUNDS = 4
LONGEST_SETTLED_WORD = 36  # beyond this, the chain for a Demazure crystal is too short to be trusted


def _along_strings(
    representation: Representation,
    state: State,
    sweeps: int,
    rng: Random,
    holds: Callable[[State], bool] | None,
) -> State:
    """For each i in turn, replace the element by a uniform one of its i-string, if the set holds that."""
    for _ in Progress("random element").counting(range(sweeps), "sweeps", sweeps):
        for i, operator in enumerate(representation.engine.operators):
            epsilon = operator.epsilon(state)
            length = 2 * epsilon + representation.pairing(state, i)
            if length and (epsilon or holds is None or holds(shifted(operator, state, 1))):
                state = shifted(operator, state, rng.randrange(length + 1) - epsilon)
    return state


def _sweeps(engine: Engine) -> int:
    """The weight diffuses along the diagram, which takes about the square of the Coxeter number."""
    return max(_FEWEST_SWEEPS, 2 * (max(map(sum, engine.word.coefficients)) + 1) ** 2)


def random_element(representation: Representation, rng: Random) -> State:
    return _along_strings(
        representation, representation.engine.top, _sweeps(representation.engine), rng, None
    )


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


def random_demazure_element(representation: Representation, letters: Letters, rng: Random) -> State:
    """
    Two kinds of sweep take turns, from the lowest element on.

    Moves along strings are quick, but seldom change what the last letters did if lambda is large.
    """
    growth, state = _Growth(representation, letters, rng), representation.engine.top
    for i in reversed(letters):
        state = representation.reflect(state, i)
    regrowths = max(1, min(_FEWEST_SWEEPS, _DEMAZURE_STEPS // (len(letters) + 1) ** 2) // _ROUNDS)
    for _ in range(_ROUNDS):
        state = growth.regrown(state, regrowths)
        state = _along_strings(representation, state, _sweeps(representation.engine) // 2, rng, growth.holds)
    return state
