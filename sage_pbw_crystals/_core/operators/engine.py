"""
The crystal of one word, on plain data: its operators, the star involution, and the maps to other words.

Each of these is a program (see ``programs``), which is compiled on first use and then kept. Elements are held
as *states*: data in the form that the back end chose. ``layout`` packs a datum into a state, and unpacks it.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from ..lazy import cached_property
from ..roots.cartan_data import Node
from ..roots.root_data import RootData
from ..stand_ins import are_equal
from ..words.braiding import Braiding
from ..words.heaps import why_no_brackets
from ..words.reduced_words import Datum, Letters, Word, inversions
from .backend import backend
from .base_engine import BaseEngine
from .exact import Layout, LinearForm, Operator, State, Transition
from .programs import Algorithms, Move, Program, algorithms, moves_of, steps_to_order

ALGORITHMS = (None, "bracketing", "braid_moves")
# The other words whose transition maps are remembered. Each can have as many moves as the cube of the rank.
TRANSITIONS_KEPT = 16


class Crossing(NamedTuple):
    """Another word, the transition map to it, and where each of its roots stands in ours."""

    word: Word
    moves: list[Move]
    transition: Transition
    places: list[int]


class Engine(BaseEngine):
    """The compiled programs of one word of w0."""

    data: RootData
    layout: Layout

    def __init__(self, word: Word) -> None:
        self.word = word
        self.data = word.data
        self.layout = backend.Layout([sum(coefficients) for coefficients in word.coefficients])
        self.top = self.layout.pack((0,) * len(word.roots))
        self._algorithms: dict[tuple[int, bool], Algorithms] = {}
        self._pairings: dict[int, LinearForm] = {}
        # Operators by node label. An entry is stored only when complete, so an interrupt does no harm.
        self.ready: dict[tuple[str | None, bool], dict[Node, Operator]] = {
            (algorithm, starred): {} for algorithm in ALGORITHMS for starred in (False, True)
        }
        self.crossing = lru_cache(TRANSITIONS_KEPT)(self._cross)
        self.extended = lru_cache(TRANSITIONS_KEPT)(self._extend)

    def algorithms(self, i: int, starred: bool = False) -> Algorithms:
        """Return the programs for the operators of node i, or for their starred versions."""
        if (i, starred) not in self._algorithms:
            self._algorithms[i, starred] = algorithms(self.word, i, starred)
        return self._algorithms[i, starred]

    def bracketing(self, i: int, starred: bool = False) -> Program:
        """
        Return the program of the bracketing rule for node i, or refuse if the word is not simply
        braided for it.
        """
        program = self.algorithms(i, starred).bracketing
        if program is None:
            raise ValueError(why_no_brackets(self.word, i, starred))
        return program

    def operator(self, label: Node, algorithm: str | None = None, starred: bool = False) -> Operator:
        """
        Return e_i and f_i for the node with this label.

        By default they use the bracketing rule where it holds.
        """
        i = self.data.number(label)
        try:
            return self.ready[algorithm, starred][label]
        except (KeyError, TypeError):
            pass
        operator = backend.Operator(self.layout, self.program(i, algorithm, starred))
        return self.ready[algorithm, starred].setdefault(self.data.labels[i], operator)

    def program(self, i: int, algorithm: str | None = None, starred: bool = False) -> Program:
        """Return the program that ``operator`` runs for node i."""
        self._ready_for(algorithm, starred)
        by_moves, by_brackets = self.algorithms(i, starred)
        if algorithm == "bracketing" or (algorithm is None and by_brackets):
            return self.bracketing(i, starred)
        return by_moves

    def _ready_for(self, algorithm: str | None, starred: bool) -> dict[Node, Operator]:
        if algorithm not in ALGORITHMS:
            raise ValueError(f"unknown algorithm {algorithm!r}: use 'bracketing', 'braid_moves' or None")
        return self.ready[algorithm, starred]

    def walk(
        self, state: State, labels: Iterable[Node], sign: int, algorithm: str | None = None
    ) -> State | None:
        ready = self._ready_for(algorithm, False)
        return backend.walk(state, labels, sign, ready, lambda label: self.operator(label, algorithm))

    def pairing(self, i: int) -> LinearForm:
        if i not in self._pairings:
            self._pairings[i] = self.form([self.data.pairing(i, root) for root in self.word.coefficients])
        return self._pairings[i]

    @cached_property
    def pairings(self) -> list[LinearForm]:
        return [self.pairing(i) for i in range(self.data.rank)]

    def letters_to_top(self, state: State) -> Letters:
        return self.word.letters

    @property
    def free_heights(self) -> list[int]:
        return list(map(sum, self.word.coefficients))

    def free_coordinates(self, state: State) -> Datum:
        return self.layout.unpack(state)

    def from_free_coordinates(self, coordinates: Datum) -> State:
        return self.layout.pack(coordinates)

    def largest_form(self, operator: Operator, datum: Sequence[int]) -> list[int]:
        """
        Return the coefficients of one linear form that gives the operator's epsilon at this datum.

        Epsilon is a maximum of linear forms, whose coefficients are less than 128 in size. Multiply the datum
        by 256^size, and add 256^k to its entry number k. That change is so small that a form which is largest
        for the new datum is largest for the old one too. Its value there is a multiple of 256^size plus the
        sum of its k-th coefficient times 256^k. So its coefficients are the low digits of epsilon in base
        256.
        """
        size = len(datum)
        scale = 1 << 8 * size
        nudged = tuple((entry << 8 * size) + (1 << 8 * k) for k, entry in enumerate(datum))
        epsilon = operator.epsilon(self.layout.pack(nudged))
        # A coefficient may be negative, so 128 is added to each digit before the digits are read.
        offset = int.from_bytes(bytes([128]) * size, "little")
        digits = ((epsilon + offset) % scale).to_bytes(size, "little")
        return [digit - 128 for digit in digits]

    def content(self, state: State) -> list[int]:
        return [form.value(state) for form in self._content_forms]

    @cached_property
    def _content_forms(self) -> list[LinearForm]:
        return [self.form(column) for column in zip(*self.word.coefficients)]

    def form(self, factors: Sequence[int]) -> LinearForm:
        """Return the linear form on states that has these coefficients."""
        return backend.LinearForm(self.layout, [term for term in enumerate(factors) if term[1]])

    @cached_property
    def star_moves(self) -> list[Move]:
        """The moves to the reversed order. Root by root, the datum of b for that order is the datum of b*."""
        return self.moves_to(self.word.roots[::-1])

    @cached_property
    def star(self) -> Transition:
        return self.transition(self.star_moves)

    def transition(self, moves: list[Move]) -> Transition:
        """Return the map on states that makes these moves."""
        return backend.Transition(self.layout, moves)

    def moves_to(self, order: list[int]) -> list[Move]:
        """Return the moves that change a datum for our convex order into one for this order."""
        return moves_of(self.word, steps_to_order(self.word, order))

    def _cross(self, letters: Letters) -> Crossing:
        other = Word(self.data, letters)
        moves = self.moves_to(other.roots)
        places = [self.word.place[root] for root in other.roots]
        return Crossing(other, moves, self.transition(moves), places)

    def _extend(self, letters: Letters) -> Letters:
        """
        Return a word of w0 that starts with a given reduced word, and is few braid moves away from ours.
        """
        if len(letters) >= len(self.word.letters):
            return letters
        braiding = Braiding(self.data, self.word.letters, self.word.roots)
        for _ in braiding.rearrange(inversions(self.data, letters)):
            pass
        return tuple(braiding.letters)

    def short_datum_for(self, state: State, letters: Letters) -> Datum | None:
        """
        Return the datum of a state for any reduced word, or ``None`` if the state has parts at other roots.
        """
        datum = self.datum_for(state, self.extended(letters))
        rest = datum[len(letters) :]
        return datum[: len(letters)] if are_equal(rest, [0] * len(rest)) else None

    def split(self, state: State, letters: Letters) -> tuple[State, State]:
        """
        Return the states that have only the entries up to the end of a reduced word, and only the others.
        """
        whole = self.extended(letters)
        datum = self.datum_for(state, whole)
        zeros = (0,) * len(datum)
        length = len(letters)
        first = self.state_from(datum[:length] + zeros[length:], whole)
        return first, self.state_from(zeros[:length] + datum[length:], whole)

    def datum_for(self, state: State, letters: Letters) -> Datum:
        """Return the Lusztig datum that a state has for another word."""
        *_, transition, places = self.crossing(letters)
        return tuple(map(self.layout.unpack(transition.forward(state)).__getitem__, places))

    def state_from(self, datum: Datum, letters: Letters) -> State:
        """Return the state that has this Lusztig datum for another word."""
        *_, transition, places = self.crossing(letters)
        by_root = tuple(entry for _, entry in sorted(zip(places, datum)))
        return transition.backward(self.layout.pack(by_root))
