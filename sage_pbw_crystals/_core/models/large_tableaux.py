"""
Marginally large tableaux [HL2008]_, to and from starred strings.

Each row has a word of nodes, which runs through the crystal of letters from the row's own letter j. A letter
x in row j adds 1 to the starred string for each arrow on the path from j to x, at that arrow's place in the
row's word. The words follow one another from the last row to the first. So an entry of the string counts the
letters that have passed one arrow, and the numbers of each letter are differences of entries.

Nodes and letters have Sage's names: the nodes are 1 to n, and a barred letter is negative.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate, chain, islice, pairwise, repeat
from operator import sub
from typing import NamedTuple

from ..operators.engine import Engine
from ..operators.exact import State
from .starred_strings import from_starred_string, starred_string


class Row(NamedTuple):
    """
    The rule that converts between row j of a marginally large tableau and its part of the starred string.

    ``letters`` are those that the row may hold, in increasing order from j; in type D, n is listed before -n.
    ``word`` has the node of each entry in the row's part of the string.
    """

    letters: tuple[int, ...]
    word: tuple[int, ...]
    middle: int | None  # the place in the word of the arrows at the letter 0, or in type D of those to n
    has_fork: bool  # in type D, where n and -n are not comparable

    def string(self, counts: Counter[int]) -> list[int]:
        """Return the entries of the starred string for a row with so many of each letter."""
        passed = list(accumulate([counts[letter] for letter in self.letters[:0:-1]]))[::-1]
        if (k := self.middle) is not None and self.has_fork:
            passed[k : k + 3] = passed[k + 2] + counts[self.letters[k + 1]], passed[k + 1]
        elif k is not None:
            passed[k : k + 2] = [passed[k] + passed[k + 1]]
        return passed

    def counts(self, string: Sequence[int]) -> list[int]:
        """Return how often each letter but the row's own occurs. This undoes ``string``."""
        passed = list(string)
        if (k := self.middle) is not None and self.has_fork:
            passed[k : k + 2] = max(string[k : k + 2]), string[k + 1], min(string[k : k + 2])
        elif k is not None:
            passed[k : k + 1] = (string[k] + 1) // 2, string[k] // 2
        return list(map(sub, passed, [*passed[1:], 0]))


def _row(letter: str, rank: int, j: int) -> Row:
    """Return the description of row j in one type."""
    if letter == "G":
        return (
            Row((1, 2, 3, 0, -3, -2, -1), (1, 2, 1, 2, 1), 2, False)
            if j == 1
            else Row((2, 3), (2,), None, False)
        )
    up = tuple(range(j, rank + 1))
    if letter == "A":
        return Row((*up, rank + 1), up, None, False)
    barred = tuple(-k for k in reversed(up))
    if letter == "D":
        return Row(up + barred, up + up[:-2][::-1], rank - 1 - j, True)
    word = up + up[:-1][::-1]
    return (
        Row((*up, 0, *barred), word, rank - j, False)
        if letter == "B"
        else Row(up + barred, word, None, False)
    )


class LargeTableaux:
    """The marginally large tableaux of one of the types A to D and G2. A tableau is a list of rows."""

    def __init__(self, letter: str, rank: int) -> None:
        self.name = f"{letter}{rank}"
        self.rows = [_row(letter, rank, j) for j in range(1, rank + (letter != "D"))]
        self.word = [i for row in reversed(self.rows) for i in row.word]
        self._position = {x: k for k, x in enumerate(self.rows[0].letters)}
        if letter == "D":
            self._position[-rank] = self._position[rank]

    def _segment_word(self, engine: Engine) -> tuple[int, ...]:
        """
        Return the default word of type A, as the engine numbers its letters.

        Its datum lists, row by row, how often each letter but the row's own occurs [CT2015]_. That spares
        type A the star involution, whose moves are slow to find in high rank.
        """
        return tuple(engine.data.number(i) for row in self.rows for i in range(1, len(row.word) + 1))

    def string_of_state(self, engine: Engine, state: State) -> list[int]:
        """Return the starred string of an element along the words of the rows, from the last row up."""
        if self.name[0] != "A":
            return starred_string(engine, state, map(engine.data.number, self.word))
        datum = iter(engine.datum_for(state, self._segment_word(engine)))
        strings = [row.string(Counter(dict(zip(row.letters[1:], datum)))) for row in self.rows]
        return [entry for string in reversed(strings) for entry in string]

    def state_of_string(self, engine: Engine, string: Sequence[int]) -> State:
        """Return the element for the string of a tableau. This undoes ``string_of_state``."""
        if self.name[0] != "A":
            return from_starred_string(engine, string, list(map(engine.data.number, self.word)))
        datum = tuple(count for row in self.runs(string) for _, count in row[1:])
        return engine.state_from(datum, self._segment_word(engine))

    def runs(self, string: Sequence[int]) -> list[list[tuple[int, int]]]:
        """Return each row as pairs of a letter and its multiplicity. Trailing zeros may be left out."""
        entries, found, below = chain(string, repeat(0)), [], 0
        for row in reversed(self.rows):
            counts = [below + 1, *row.counts(list(islice(entries, len(row.word))))]
            found.append(list(zip(row.letters, counts)))
            below = sum(counts)
        return found[::-1]

    def string(self, tableau: Sequence[Sequence[int]]) -> list[int]:
        """Return the starred string, or say why the rows are no tableau. The j's in row j are not counted."""
        if any(tableau[len(self.rows) :]):
            raise ValueError(
                f"a marginally large tableau of type {self.name} has no row after row {len(self.rows)}"
            )
        strings = [
            row.string(self._checked_counts(row, letters))
            for row, letters in zip(self.rows, chain(tableau, repeat(())))
        ]
        return [entry for string in reversed(strings) for entry in string]

    def _checked_counts(self, row: Row, letters: Sequence[int]) -> Counter[int]:
        """Return how often each letter occurs in a row, having checked that the row may hold them."""
        counts, j = Counter(letters), row.letters[0]
        if strangers := counts.keys() - row.letters:
            raise ValueError(
                f"row {j} of a marginally large tableau of type {self.name} may not hold {min(strangers)}: "
                f"its letters run from {j} to {row.letters[-1]}"
            )
        self.require_increasing_row(j, letters)
        return counts

    def require_increasing_row(self, j: int, letters: Sequence[int]) -> None:
        """Refuse row j of any tableau of this type, unless its letters may stand side by side so."""
        counts, row = Counter(letters), self.rows[0]
        if counts[0] > 1:
            raise ValueError(f"a row of a tableau holds one 0 at most, and row {j} holds {counts[0]}")
        if row.has_fork and counts[n := max(row.letters)] and counts[-n]:
            raise ValueError(
                f"a row of a tableau of type {self.name} may not hold both {n} and {-n}, as row {j} does"
            )
        if sorted(letters, key=self._position.__getitem__) != list(letters):
            raise ValueError(f"the rows of a tableau increase weakly, and row {j} does not")

    def require_increasing_column(self, k: int, letters: Sequence[int]) -> None:
        """Refuse column k unless it increases. But 0 may repeat, and in type D n and -n may alternate."""
        for above, below in pairwise(letters):
            rise = self._position[below] - self._position[above]
            if rise < 0 or above == below != 0:
                raise ValueError(
                    f"the columns of a tableau increase, and column {k} has {above} above {below}"
                )

    def rows_of_reading_word(self, word: Sequence[int]) -> list[list[int]]:
        """
        Return the rows of a tableau that is read by columns, each from the bottom, as Sage stores it.

        A column ends before a letter that cannot stand above the last one, or once it is as long as the
        column before it. Only a word that is no tableau needs the second rule, and ``string`` refuses that.
        """
        position, rows = self._position, list[list[int]]()
        column, longest = list[int](), len(word)
        for letter, following in zip(word, [*word[1:], None]):
            column.append(letter)
            is_last = following is None or len(column) == longest or following == letter != 0
            if is_last or position[letter] < position[following]:  # type: ignore[index]
                rows = rows or [[] for _ in column]
                for row, entry in zip(rows, reversed(column)):
                    row.append(entry)
                column, longest = [], len(column)
        return rows


large_tableaux = lru_cache(8)(LargeTableaux)
