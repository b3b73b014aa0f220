"""
The crystal operators and Saito's reflections on strings, with Python's integers.

Take a word w_0 w_1 ... in which every node recurs. The *string* of an element b along it has x_0 =
epsilon*_{w_0}(b), and goes on with the string of what that power of e*_{w_0} leaves. It is the image of b
under Kashiwara's embedding [Kas1993]_, [NZ1997]_, and nearly all its entries are 0. An element's *state* is
its string along the cyclic word of all nodes, without trailing zeros.

The compiled ``kernel`` has the same names with the same meanings. ``Tape`` uses only sums, integer multiples
and comparisons, so that ``skipping`` can run it on numbers that depend on a parameter.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..operators.exact import walk as walk
from .words import InfiniteWord

State = Sequence[int]  # a string as a back end holds it, here a tuple; only that back end may look inside


class _Scan(NamedTuple):
    """
    What the operators of a node i need to know of a string x.

    Let sigma_k be x_k plus the sum of a(i, w_l) x_l over all l > k. Then ``epsilon`` is the greatest sigma_k
    at a place k of the letter i, or 0. ``leads`` has each such place of the string, from the first on, with
    the amount by which its sigma exceeds 0 and all later ones. ``total`` is the sum of all a(i, w_l) x_l.
    """

    epsilon: int
    total: int
    leads: list[tuple[int, int]]


class Tape:
    """
    A string that changes in place, along a word from its ``position`` on.

    A *step* drops the first letter i of that word. It finds the multiplicity c = epsilon_i(b), and leaves the
    string of Saito's reflection [Sai1994]_ of e_i^c b. So the steps along a reduced word give the Lusztig
    datum for it, and *unsteps* undo them.
    """

    def __init__(self, word: InfiniteWord, entries: Iterable[int] = (), position: int = 0) -> None:
        self.word = word
        self.load(entries, position)

    def load(self, entries: Iterable[int], position: int) -> None:
        self._entries = list(entries)
        self.position = position
        self._trim()

    def entries(self) -> tuple[int, ...]:
        return tuple(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def _trim(self) -> None:
        while self._entries and not self._entries[-1]:
            self._entries.pop()

    def _scan(self, i: int) -> _Scan:
        entries = self._entries
        letters = self.word.letters(self.position, len(entries))
        row = self.word.data.rows[i]
        greatest = 0
        total = 0
        leads = []
        for k in reversed(range(len(entries))):
            letter = letters[k]
            if letter == i:
                lead = entries[k] + total - greatest
                leads.append((k, lead))
                if lead > 0:
                    greatest += lead
            if row[letter]:
                total += row[letter] * entries[k]
        return _Scan(greatest, total, leads[::-1])

    def _lower(self, i: int, scan: _Scan, power: int) -> None:
        """Apply f_i to this power. Each place passes on as much as its sigma lies below the later ones."""
        entries = self._entries
        for k, lead in scan.leads:
            passed = min(power, max(0, -lead))
            entries[k] += power - passed
            power = passed
        if power:
            end = self.word.phase(self.position) + len(entries)
            letters = self.word.spelt(max(end, len(self.word.prefix)) + len(self.word.period))
            entries += [0] * (letters.index(i, end) - end)
            entries.append(power)

    def _raise(self, scan: _Scan, power: int) -> None:
        """Apply e_i to a power that is at most epsilon_i."""
        for k, lead in scan.leads:
            taken = min(power, max(0, lead))
            self._entries[k] -= taken
            power -= taken
        self._trim()

    def epsilon(self, i: int) -> int:
        return self._scan(i).epsilon

    def shift(self, i: int, power: int) -> bool:
        """
        Apply f_i to this power, or e_i for a negative one. Return ``False``, unchanged, if e_i kills it.
        """
        scan = self._scan(i)
        if power >= 0:
            self._lower(i, scan, power)
        elif -power <= scan.epsilon:
            self._raise(scan, -power)
        else:
            return False
        return True

    def lower_by(self, other: Tape, start: int, stop: int) -> None:
        """
        Take each entry of another tape, from ``stop - 1`` down to ``start``, as a power of f at its letter.

        If the other tape holds b, then all its entries take the top to b*.
        """
        letters = other.word.letters(other.position + start, stop - start)
        for i, power in zip(letters[::-1], other._entries[start:stop][::-1]):
            if power:
                self.shift(i, power)

    def steps(self, count: int) -> int:
        """Make so many steps, but stop after one whose multiplicity is not 0. Return that, or else 0."""
        goal = self.position + count
        while self.position < goal and self._entries:
            (i,) = self.word.letters(self.position, 1)
            first = self._entries.pop(0)
            self.position += 1
            scan = self._scan(i)
            sigma = first + scan.total
            if sigma < scan.epsilon:
                self._lower(i, scan, scan.epsilon - sigma)
            multiplicity = max(sigma, scan.epsilon)
            if multiplicity:
                return multiplicity
        self.position = goal
        return 0

    def unsteps(self, count: int, multiplicity: int = 0) -> None:
        """Undo so many steps. The first that is undone has this multiplicity, and the others have 0."""
        goal = self.position - count
        while self.position > goal and (self._entries or multiplicity):
            (i,) = self.word.letters(self.position - 1, 1)
            scan = self._scan(i)
            if multiplicity < scan.epsilon:
                self._raise(scan, scan.epsilon - multiplicity)
            self._entries.insert(0, max(scan.epsilon, multiplicity) - scan.total)
            self._trim()
            self.position -= 1
            multiplicity = 0
        self.position = goal


class Layout:
    """Convert between strings along the cyclic ``word`` and states."""

    def __init__(self, word: InfiniteWord) -> None:
        self.word = word

    def pack(self, string: tuple[int, ...]) -> State:
        """Return the state of a string that has no trailing zero."""
        return string

    def unpack(self, state: State) -> tuple[int, ...]:
        return tuple(state)

    def digest(self, state: State) -> int:
        return hash(state)

    def content(self, state: State) -> list[int]:
        rank = self.word.data.rank
        return [sum(state[i::rank]) for i in range(rank)]


class LinearForm:
    """The pairing of the content of a state with the coroot of node i."""

    def __init__(self, layout: Layout, i: int) -> None:
        self._layout = layout
        self._i = i

    def value(self, state: State) -> int:
        return self._layout.word.data.pairing(self._i, self._layout.content(state))


class Operator:
    """The operators e_i and f_i of one node, with epsilon_i."""

    def __init__(self, layout: Layout, i: int) -> None:
        self._word = layout.word
        self._i = i

    def epsilon(self, state: State) -> int:
        return Tape(self._word, state).epsilon(self._i)

    def shift(self, state: State, power: int) -> State | None:
        """Return f_i to this power of a state, or e_i for a negative power, or ``None`` if e_i kills it."""
        tape = Tape(self._word, state)
        return tape.entries() if tape.shift(self._i, power) else None
