"""
List the data of one weight whose epsilon* and epsilon are bounded, in time that follows their number.

The search fills in a datum from its last entry to its first. Every condition is a linear inequality, since
each epsilon is a maximum of linear forms. When an entry has no possible value, the two inequalities that
pinch it add up to one without that entry, which the search remembers. So it learns, as it goes, just that
part of Fourier and Motzkin's elimination that keeps it out of dead ends.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import gcd
from operator import mul
from typing import NamedTuple

from ..operators.engine import Engine
from ..operators.exact import Operator, State
from ..words.reduced_words import chamber_weight


class Inequality(NamedTuple):
    """The sum of the factors times the entries at the places, which ascend, is at most the bound."""

    places: tuple[int, ...]
    factors: tuple[int, ...]
    bound: int


def _inequality(factors: dict[int, int], bound: int) -> Inequality:
    """
    Return the inequality with these factors by place, divided by their gcd and with its bound rounded down.
    """
    places = tuple(sorted(place for place, factor in factors.items() if factor))
    divisor = gcd(*factors.values()) or 1
    return Inequality(places, tuple(factors[place] // divisor for place in places), bound // divisor)


def _eliminated(lower: Inequality, upper: Inequality) -> Inequality:
    """Return the sum of multiples of a lower and an upper bound in which their common first entry cancels."""
    a = upper.factors[0]
    b = -lower.factors[0]
    factors = {place: a * factor for place, factor in zip(lower.places, lower.factors)}
    for place, factor in zip(upper.places, upper.factors):
        factors[place] = factors.get(place, 0) + b * factor
    return _inequality(factors, a * lower.bound + b * upper.bound)


@dataclass(slots=True)
class _Choice:
    """The values that one entry can take. A reason of ``None`` is worked out when it is needed."""

    rest: list[int]  # the content still to be filled
    twisted: list[int]  # w^-1 of it, for the product w of the letters up to here; it must be negative
    forced: int  # the value that makes the next twisted coefficient zero
    least: int
    most: int
    value: int
    why_least: Inequality | None = None
    why_most: Inequality | None = None


class WeightSearch:
    """
    The search for the data of one content with epsilon* <= ``starred`` and epsilon <=
    ``plain``, node by node.

    The data come in lexicographic order, read from the last entry. Programs rely on that order.
    """

    def __init__(
        self,
        engine: Engine,
        content: Sequence[int],
        starred: Sequence[int],
        plain: Sequence[int] | None = None,
    ) -> None:
        self._engine = engine
        self._word = engine.word
        self._content = list(content)
        self._starred = list(zip(engine.starred_operators, starred))
        self._plain = [] if plain is None else list(zip(engine.operators, plain))
        self._learnt: list[list[Inequality]] = [[] for _ in self._word.roots]
        self._datum = [0] * len(self._word.roots)
        self._stack: list[_Choice] = []
        self.size = len(self._datum)

    def _place(self) -> int:
        """Return the place in the datum of the latest choice."""
        return len(self._datum) - len(self._stack)

    def _open(self, rest: list[int], twisted: list[int]) -> None:
        """
        Start the choice of the next entry, with the range that the content and the learnt inequalities leave.
        """
        place = self._place() - 1
        root = self._word.coefficients[place]
        i = self._word.letters[place]
        forced = twisted[i] - self._word.data.pairing(i, twisted)
        most = min([left // entry for left, entry in zip(rest, root) if entry])
        choice = _Choice(rest, twisted, forced, max(0, forced), most, max(0, forced))
        self._stack.append(choice)
        self._datum[place] = 0
        for inequality in self._learnt[place]:
            self._narrow(choice, inequality)

    def _slack(self, inequality: Inequality) -> int:
        """Return by how much the datum so far meets an inequality. It is negative if the datum breaks it."""
        return inequality.bound - sum(
            map(mul, inequality.factors, map(self._datum.__getitem__, inequality.places))
        )

    def _narrow(self, choice: _Choice, inequality: Inequality) -> None:
        """Apply an inequality whose first entry is this choice's, which must stand at 0 in the datum."""
        factor = inequality.factors[0]
        slack = self._slack(inequality)
        if factor > 0:
            if slack // factor < choice.most:
                choice.most = slack // factor
                choice.why_most = inequality
        elif -(slack // -factor) > choice.least:
            choice.least = -(slack // -factor)
            choice.why_least = inequality
            choice.value = max(choice.value, choice.least)

    def _close(self) -> None:
        self._datum[self._place()] = 0
        self._stack.pop()

    def _learn(self, inequality: Inequality) -> None:
        """
        Go back to the first entry of an inequality that the datum breaks, and remember the inequality there.
        """
        while self._stack and (not inequality.places or self._place() < inequality.places[0]):
            self._close()
        if self._stack:
            self._learnt[self._place()].append(inequality)
            self._datum[self._place()] = 0
            self._narrow(self._stack[-1], inequality)

    def _lower_reason(self, choice: _Choice) -> Inequality:
        """Return the inequality that gives the latest choice its least value."""
        place = self._place()
        word = self._word
        if choice.why_least is not None or choice.least == 0:
            return choice.why_least or Inequality((place,), (-1,), 0)
        form = chamber_weight(word.data, word.letters[:place], word.letters[place])
        factors = {k: -sum(map(mul, form, word.coefficients[k])) for k in range(place, len(self._datum))}
        return _inequality(factors, -sum(map(mul, form, self._content)))

    def _upper_reason(self, choice: _Choice) -> Inequality:
        """Return the inequality that gives the latest choice its greatest value."""
        if choice.why_most is not None:
            return choice.why_most
        place = self._place()
        roots = self._word.coefficients
        i = next(
            i for i, entry in enumerate(roots[place]) if entry and choice.rest[i] // entry == choice.most
        )
        return _inequality({k: roots[k][i] for k in range(place, len(roots))}, self._content[i])

    def _broken(self, bounds: list[tuple[Operator, int]], state: State) -> tuple[Operator, int] | None:
        """
        Return an operator whose epsilon exceeds its bound, with that bound, or ``None`` if there is none.
        """
        for pair in bounds:
            if pair[0].epsilon(state) > pair[1]:
                return pair
        return None

    def _facet(self, operator: Operator, bound: int, start: int) -> Inequality:
        """
        Return the bound on the linear form that gives the operator's epsilon here, in the entries
        from ``start``.
        """
        form = self._engine.largest_form(operator, self._datum)
        return _inequality(dict(enumerate(form[start:], start)), bound)

    def _leave(self, choice: _Choice, upper: Inequality | None) -> None:
        """
        Drop a choice that has run out.

        If it never had a value, ``upper`` is the cause, and the search learns from it.
        """
        self._datum[self._place()] = 0
        if upper is not None:
            conflict = _eliminated(self._lower_reason(choice), upper)
            if self._slack(conflict) < 0:  # or else there were values, though no whole ones
                return self._learn(conflict)
        self._close()
        if self._stack:
            self._stack[-1].value += 1

    def steps(self) -> Iterator[State | None]:
        """Yield each element, and ``None`` for each step between them."""
        word = self._word
        datum = self._datum
        stack = self._stack
        pack = self._engine.layout.pack
        self._open(self._content, [-self._content[i] for i in word.opposite])
        while stack:
            yield None
            choice = stack[-1]
            place = self._place()
            value = choice.value
            is_first = choice.value == choice.least
            if value > choice.most:
                self._leave(choice, self._upper_reason(choice) if is_first else None)
                continue
            datum[place] = value
            rest = choice.rest
            if value:
                # Clearing the first entries of a datum raises no epsilon*, so this part of it decides.
                broken = self._broken(self._starred, pack(tuple(datum)))
                if broken:
                    self._leave(choice, self._facet(*broken, place) if is_first else None)
                    continue
                rest = [left - value * entry for left, entry in zip(rest, word.coefficients[place])]
            if not any(rest):
                state = pack(tuple(datum))
                broken = self._broken(self._plain, state)
                if broken is None:
                    yield state
                    choice.value += 1
                    continue
                if place == 0:
                    self._learn(self._facet(*broken, 0))
                    continue
            twisted = choice.twisted[:]
            twisted[word.letters[place]] = choice.forced - value
            self._open(rest, twisted)
