"""Random elements of sets that are too large to list, by Markov chains whose limit is uniform."""

from __future__ import annotations

from random import Random
from typing import NamedTuple

from ..operators.backend import backend
from ..operators.interface import State, shifted
from ..progress import Progress
from ..words.reduced_words import Letters
from .representations import Representation

_FEWEST_SWEEPS = 100
_DEMAZURE_STEPS = 60_000
_FEWEST_DEMAZURE_SWEEPS = 8


def random_element(representation: Representation, rng: Random) -> State:
    """
    Replace the element by a uniform one of its i-string, for each i in turn.

    The slowest part to settle is the weight, which diffuses along the diagram. That takes a number of sweeps
    that grows as the square of the Coxeter number.
    """
    engine = representation.engine
    coxeter_number = max(map(sum, engine.word.coefficients)) + 1
    sweeps = max(_FEWEST_SWEEPS, 2 * coxeter_number**2)
    state = engine.top
    for _ in Progress("random element").counting(range(sweeps), "sweeps", sweeps):
        for i, operator in enumerate(engine.operators):
            epsilon = operator.epsilon(state)
            if length := 2 * epsilon + representation.pairing(state, i):
                state = shifted(operator, state, rng.randrange(length + 1) - epsilon)
    return state


class _Stage(NamedTuple):
    state: State
    weight: int


def random_demazure_element(representation: Representation, letters: Letters, rng: Random) -> State:
    """
    Grow an element from the top, moving to a place in its i-string for each letter from the last on.

    Each step meets a string that the smaller Demazure crystal holds whole, or of which it holds the top
    alone. With uniform places, an element is the less likely by the lengths of the strings of the second
    kind. Metropolis's rule corrects that, as each place, kept as a share of its string, is redrawn.
    Moving along strings alone would seldom change the letters that are applied first.
    """
    engine, size = representation.engine, len(letters)
    operators = [engine.operators[i] for i in letters]
    tails = [operators[k + 1 :] for k in range(size)]
    bits = 64 + max(representation.highest).bit_length()
    shares = [rng.getrandbits(bits) for _ in letters]

    def grown(stage: _Stage, start: int) -> list[_Stage]:
        (state, weight), stages = stage, []
        for k in range(start, -1, -1):
            operator = operators[k]
            epsilon = operator.epsilon(state)
            if length := 2 * epsilon + representation.pairing(state, letters[k]):
                if not epsilon and backend.raised(shifted(operator, state, 1), tails[k]) != engine.top:
                    weight *= length + 1
                state = shifted(operator, state, (shares[k] * (length + 1) >> bits) - epsilon)
            stages.append(_Stage(state, weight))
        return stages[::-1]

    stages = [*grown(_Stage(engine.top, 1), size - 1), _Stage(engine.top, 1)]
    sweeps = max(_FEWEST_DEMAZURE_SWEEPS, min(_FEWEST_SWEEPS, 2 * _DEMAZURE_STEPS // (size + 1) ** 2))
    for _ in Progress("random element").counting(range(sweeps), "sweeps", sweeps):
        for k in reversed(range(size)):
            kept, shares[k] = shares[k], rng.getrandbits(bits)
            proposed = grown(stages[k + 1], k)
            if rng.randrange(stages[0].weight) < proposed[0].weight:
                stages[: k + 1] = proposed
            else:
                shares[k] = kept
    return stages[0].state
