"""
Convex orders on the positive roots of an affine type.

An order has two *sides*, each an infinite reduced word. The roots of the front word come first, then delta,
and then the roots of the back word, in reverse. A side has exactly the real roots on which its *form* is
positive, so two sides make an order if their forms lie in opposite open chambers of the finite Weyl group.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import NoReturn

from ..lazy import cached_property
from ..roots.root_data import Frame
from ..words.reduced_words import Letters, default_letters, inversions
from .affine_data import AffineData, Root, dot
from .words import (
    Form,
    InfiniteWord,
    coefficient,
    identity,
    packed,
    period_of,
    reflect_to_dominant,
    translation_between,
    unpacked,
)

Words = tuple[Letters, Letters]  # a prefix and a period

_MOST_LETTERS_TRIED = 10**6  # to explain why a period is refused; the order of its finite part can be huge


def shortest_form(prefix: Letters, period: Letters) -> Words:
    """Return the shortest prefix and period that spell the same infinite word."""
    if not period:
        raise ValueError("a period must have at least one letter")
    spelt = bytes(period)
    size = (spelt + spelt).index(spelt, 1)
    moved = 0
    while moved < len(prefix) and prefix[-1 - moved] == period[(-1 - moved) % size]:
        moved += 1
    turn = -moved % size
    return prefix[: len(prefix) - moved], period[turn:size] + period[:turn]


class Side(InfiniteWord):
    """
    An infinite reduced word whose period is a translation, with its roots. ``name`` is for its errors.

    Real roots that differ by a multiple of delta form a *family*. Each place of the prefix and of the first
    period is held as a family and a *level*, the multiple of delta by which it exceeds the family's first
    root. One period later, a root has grown by the value of the form at it, times delta.
    """

    def __init__(self, data: AffineData, words: Words, name: str) -> None:
        super().__init__(data, *words)
        self._name = name
        self._delta = packed(data.delta)
        self._families: list[int] = []
        self._levels: list[int] = []
        self._first_roots: list[int] = []
        self._numbers: dict[int, int] = {}  # of the families, by their ``_key``
        frame = identity(data)
        self._note_roots(frame, self.prefix)
        before = frame.images[:]
        self._note_roots(frame, self.period)
        form = translation_between(data, before, frame.images)
        if form is None:
            self._refuse_the_period(frame, before)
        for i in reversed(self.prefix):
            data.reflect_form(form, i)
        self.form: Form = form
        dominant = form[:]
        # The finite Weyl group element of this word takes the dominant chamber to that of the form.
        self.chamber = reflect_to_dominant(data, dominant, data.classical_nodes)
        if not all(dominant[i] for i in data.classical_nodes):
            raise self._misses_roots()

    def _key(self, root: int, special_coefficient: int) -> int:
        """Return a number that two packed roots share exactly if they differ by a multiple of delta."""
        return self.data.delta[self.data.special] * root - special_coefficient * self._delta

    def _positive_root(self, frame: Frame, i: int, place: int) -> int:
        """Add the letter at this place to a frame, and return its packed root, or refuse a negative one."""
        root = frame.reflect(i)
        if root < 0:
            raise ValueError(
                f"the {self._name} word stops being reduced: the letter {self.data.labels[i]!r} at position "
                f"{place} (counting from 0) shortens the product before it"
            )
        return root

    def _note_roots(self, frame: Frame, letters: Letters) -> None:
        special = self.data.special
        for i in letters:
            root = self._positive_root(frame, i, len(self._families))
            own = coefficient(root, special)
            family = self._numbers.setdefault(self._key(root, own), len(self._first_roots))
            if family == len(self._first_roots):
                self._first_roots.append(root)
            self._families.append(family)
            rise = own - coefficient(self._first_roots[family], special)
            self._levels.append(rise // self.data.delta[special])

    def _misses_roots(self) -> ValueError:
        return ValueError(
            f"the {self._name} word is reduced for ever, but misses roots that no other word can supply, as "
            "a repeated Coxeter element does with three or more nodes: a period must be a translation that "
            "moves every real root, as that of the default order is"
        )

    def _refuse_the_period(self, frame: Frame, before: list[int]) -> NoReturn:
        """Refuse a period that is no translation. Its powers stop being reduced, or one is a translation."""
        for start in range(len(self._families), _MOST_LETTERS_TRIED, len(self.period)):
            for place, i in enumerate(self.period, start):
                self._positive_root(frame, i, place)
            if translation_between(self.data, before, frame.images) is not None:
                raise self._misses_roots()
        raise ValueError(
            f"the period of the {self._name} word is no translation, so that word stops being reduced or "
            "misses roots"
        )

    def root_at(self, place: int) -> Root:
        """Return the root of the letter at this place, counting from 0."""
        phase = self.phase(place)
        first = unpacked(self.data, self._first_roots[self._families[phase]])
        periods = (place - phase) // len(self.period)
        return self.data.plus_delta(first, self._levels[phase] + periods * dot(self.form, first))

    @cached_property
    def _places(self) -> list[list[int]]:
        """The places of each family, in the prefix and the first period."""
        places: list[list[int]] = [[] for _ in self._first_roots]
        for place, family in enumerate(self._families):
            places[family].append(place)
        return places

    def place_of(self, root: Sequence[int]) -> int | None:
        """Return the place of a vector among the roots of this word, or ``None`` if it is none of them."""
        data = self.data
        family = self._numbers.get(self._key(packed(root), root[data.special]))
        if family is None:
            return None
        first = unpacked(data, self._first_roots[family])
        level = (root[data.special] - first[data.special]) // data.delta[data.special]
        if data.plus_delta(first, level) != tuple(root):  # huge coefficients can give the key of another
            return None
        for place in self._places[family]:
            periods, rest = divmod(level - self._levels[place], dot(self.form, first) or 1)
            if rest == 0 and (periods == 0 or periods > 0 and place >= len(self.prefix)):
                return place + periods * len(self.period)
        return None


class Order:
    """The convex order of a front word and a back word. The constructor refuses words that make none."""

    def __init__(self, data: AffineData, front: Words, back: Words) -> None:
        self.data = data
        self.front = Side(data, front, "front")
        self.back = Side(data, back, "back")
        form = self.back.form[:]
        for i in self.front.chamber:
            data.reflect_form(form, i)
        if any(form[i] > 0 for i in data.classical_nodes):
            raise ValueError(
                "the front word and the back word are not complementary: some real roots belong to both, and "
                "others to neither"
            )

    def side_of(self, root: Sequence[int]) -> Side:
        """Return the side that has a vector, if that is a positive real root."""
        return self.front if dot(self.front.form, root) > 0 else self.back

    def is_real_root(self, vector: Sequence[int]) -> bool:
        """Return whether a vector is a positive real root."""
        return self.side_of(vector).place_of(vector) is not None


def _least_regular_form(data: AffineData) -> Form:
    """Return the form rho, or twice that if the translation by rho is not in the Weyl group."""
    form = [0 if i == data.special else data.spacing(i) for i in range(data.rank)]
    form[data.special] = -dot(form, data.delta) // data.delta[data.special]
    frame = identity(data)
    before = frame.images[:]
    for i in period_of(data, form):
        frame.reflect(i)
    return form if translation_between(data, before, frame.images) == form else [2 * n for n in form]


@lru_cache(8)
def default_period(data: AffineData) -> Letters:
    """Return the period of the default front word. Programs rely on it, so it must never change."""
    start = tuple(data.classical_nodes[i] for i in default_letters(data.classical))
    return period_of(data, _least_regular_form(data), start)


def words_starting_with(data: AffineData, letters: Letters) -> tuple[Words, Words]:
    """Return the front and the back of an order that starts with these letters, which must be reduced."""
    inversions(data, letters, identity(data))
    # The height minus its image under w is a form that kills delta, and is positive on the roots of w.
    moved_height = [1] * data.rank
    for i in reversed(letters):
        data.reflect_form(moved_height, i)
    chamber = reflect_to_dominant(data, [1 - n for n in moved_height], data.classical_nodes)
    form = _least_regular_form(data)
    for i in reversed(chamber):
        data.reflect_form(form, i)
    back = period_of(data, [-n for n in form])
    for i in letters:
        data.reflect_form(form, i)
    return (letters, period_of(data, form)), ((), back)
