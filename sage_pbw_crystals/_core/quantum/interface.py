"""What a back end of the algebra provides. ``exact`` is in Python, and ``kernel`` is compiled."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, Protocol

from ..polynomials import Laurent
from ..words.reduced_words import Datum

# The factors of a PBW monomial: the places of its roots in increasing order, each with its exponent.
Monomial = tuple[tuple[int, int], ...]
# A monomial stands twice in a list of terms if its coefficient has both even and odd exponents.
Term = tuple[Monomial, Laurent]


class Vector(Protocol):
    """A linear combination of monomials, as a back end holds it. It never changes."""

    def __len__(self) -> int: ...
    def terms(self) -> list[Term]: ...


class Step(NamedTuple):
    """A linear map that changes the exponents at some places only. ``rule`` maps those exponents."""

    places: tuple[int, ...]
    rule: Callable[[Datum], list[tuple[Datum, Laurent]]]
    keeps_zeros: bool = True


class Sum(Protocol):
    def add(self, vector: Vector, factor: Laurent) -> None: ...
    def vector(self) -> Vector: ...

    def visit(self) -> Term | None:
        """The next term in the sum's order. What is added afterwards must not come before it."""


class Ring(Protocol):
    """Products of PBW monomials, from those of two powers of root vectors."""

    def vector(self, terms: Iterable[Term]) -> Vector: ...
    def times(self, place: int, power: int, vector: Vector) -> Vector: ...
    def product(self, left: Vector, right: Vector) -> Vector: ...
    def divided(self, vector: Vector, n: int, d: int) -> Vector: ...
    def rewritten(self, vector: Vector, steps: Sequence[Step]) -> Vector: ...

    def sum(self, order: int = 0, not_positive: bool = False) -> Sum:
        """An empty sum. Visits go up (1) or down (-1) in lexicographic order, and may skip those in qZ[q]."""

    def export(
        self, vector: Vector, key: Callable[[Monomial], object], value: Callable[[Laurent], object]
    ) -> dict[object, object]:
        """Convert for Sage. The results are remembered, so every call must pass the same functions."""

    def size(self) -> int:
        """About how many bytes the ring holds."""


# F_k^(n) F_j^(a) for k >= j, as a function of k, n, j and a.
Swap = Callable[[int, int, int, int], Vector]
# Takes a swap, and a function to call now and then during long work.
RingMaker = Callable[[Swap, Callable[[], None]], Ring]


def monomial_of(datum: Sequence[int]) -> Monomial:
    return tuple([factor for factor in enumerate(datum) if factor[1]])


def exponents(monomial: Monomial, length: int) -> Datum:
    datum = [0] * length
    for place, power in monomial:
        datum[place] = power
    return tuple(datum)
