"""
The crystal B(infinity) of one affine type, on strings. Nothing here needs a convex order, but the datum.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypeVar

from ..operators.base_engine import BaseEngine
from ..roots.cartan_data import Node
from ..words.reduced_words import Letters
from . import conversion
from .affine_data import AffineData
from .backend import backend
from .conversion import Datum
from .exact import State, Tape
from .orders import Order
from .reflections import Job, Limits, run_job
from .words import InfiniteWord, cyclic_word

_Result = TypeVar("_Result")

_FREE_ROUNDS = 5  # of the cyclic word, in the elements that a check draws at a given height


class _Star:
    """Kashiwara's involution, under the name that it has among the transition maps of finite type."""

    def __init__(self, engine: AffineEngine) -> None:
        self._engine = engine

    def forward(self, state: State) -> State:
        engine = self._engine
        return engine.from_powers(engine.layout.unpack(state))


class _StarredOperator:
    """The operators e*_i and f*_i, which are the plain ones between two stars."""

    def __init__(self, star: _Star, plain: Any) -> None:
        self._star = star
        self._plain = plain

    def epsilon(self, state: State) -> int:
        return self._plain.epsilon(self._star.forward(state))

    def shift(self, state: State, power: int) -> State | None:
        moved = self._plain.shift(self._star.forward(state), power)
        return None if moved is None else self._star.forward(moved)


def _require_default(algorithm: str | None) -> None:
    if algorithm is not None:
        raise ValueError(f"algorithm={algorithm!r} is for finite types: an affine type has only the default")


class AffineEngine(BaseEngine):
    """The operators on the states of one type. ``limits`` returns the limits that hold at the moment."""

    data: AffineData

    def __init__(self, data: AffineData, limits: Callable[[], Limits]) -> None:
        self.data = data
        self.limits = limits
        self._cyclic = cyclic_word(data)
        self.layout = backend.Layout(self._cyclic)
        self.top = self.layout.pack(())
        self.star = _Star(self)
        self._plain = {label: backend.Operator(self.layout, i) for i, label in enumerate(data.labels)}
        self._pairings = [backend.LinearForm(self.layout, i) for i in range(data.rank)]
        # The operators that the kernel's shortcuts can run, as ``Engine`` has them.
        self.ready = {(None, False): self._plain, (None, True): {}}

    def operator(self, label: Node, algorithm: str | None = None, starred: bool = False) -> Any:
        plain = self._plain[self.data.labels[self.data.number(label)]]
        _require_default(algorithm)
        return _StarredOperator(self.star, plain) if starred else plain

    def walk(
        self, state: State, labels: Iterable[Node], sign: int, algorithm: str | None = None
    ) -> State | None:
        _require_default(algorithm)
        ready: Any = self._plain
        return backend.walk(state, labels, sign, ready, self.operator)

    def pairing(self, i: int) -> Any:
        return self._pairings[i]

    def content(self, state: State) -> list[int]:
        return self.layout.content(state)

    def letters_to_top(self, state: State) -> Letters:
        return tuple(self._cyclic.letters(0, len(self.free_coordinates(state))))

    def obstruction(self, state: State, highest: Sequence[int]) -> int | None:
        starred = self.star.forward(state)
        return next(
            (i for i, plain in enumerate(self.operators) if plain.epsilon(starred) > highest[i]), None
        )

    def _run(self, name: str, work: Callable[[Job], _Result]) -> _Result:
        return run_job(name, self.limits(), work)

    @property
    def free_heights(self) -> list[int]:
        return [1] * (_FREE_ROUNDS * self.data.rank)

    def free_coordinates(self, state: State) -> tuple[int, ...]:
        """Return the string parameters along the cyclic word, which are the string of b*."""
        return self.layout.unpack(self.star.forward(state))

    def from_free_coordinates(self, coordinates: tuple[int, ...]) -> State:
        return self.from_powers(coordinates)

    def from_powers(self, powers: Sequence[int], period: Letters | None = None) -> State:
        """
        Return the top, lowered by any powers of the f_i from the last one to the first.

        Their nodes repeat ``period``, which by default is all nodes in their order.
        """
        word = self._cyclic if period is None else InfiniteWord(self.data, (), period)
        string = self._run("star", lambda job: job.starred(job.tape(word, powers), self._cyclic).entries())
        return self.layout.pack(string)

    def parameters_along(self, state: State, word: InfiniteWord) -> tuple[int, ...]:
        """Return the string parameters of a state along an infinite word, without trailing zeros."""
        string = self.layout.unpack(state)
        return self._run("star", lambda job: job.starred(job.tape(self._cyclic, string), word).entries())

    def datum(self, state: State, order: Order) -> Datum:
        string = self.layout.unpack(state)
        content = self.content(state)
        return self._run("Lusztig datum", lambda job: conversion.datum_of(job, order, string, content))

    def from_datum(self, datum: Datum, order: Order) -> State:
        string = self._run("element of a datum", lambda job: conversion.string_of(job, order, datum))
        return self.layout.pack(string)

    def _along(self, job: Job, state: State, letters: Letters) -> Tape:
        """Return the string of a state along a word that starts with these letters."""
        tape = job.tape(self._cyclic, self.layout.unpack(state))
        return job.rewritten(tape, cyclic_word(self.data, letters))

    def first_entries(self, state: State, letters: Letters) -> tuple[tuple[int, ...], bool]:
        """Return the multiplicities at the roots of a reduced word, and whether the element has no others."""

        def work(job: Job) -> tuple[tuple[int, ...], bool]:
            tape = self._along(job, state, letters)
            parts = dict(job.parts_up_to(tape, len(letters)))
            return tuple(parts.get(place, 0) for place in range(len(letters))), not len(tape)

        return self._run("Lusztig datum", work)

    def with_first_entries(self, state: State, letters: Letters, parts: Mapping[int, int]) -> State:
        """Return a state with these multiplicities, by place, instead of its own at the roots of a word."""

        def work(job: Job) -> tuple[int, ...]:
            tape = self._along(job, state, letters)
            job.put_parts(tape, len(letters), parts)
            return job.rewritten(tape, self._cyclic).entries()

        return self.layout.pack(self._run("element of a datum", work))
