"""
Check a program of braid moves against its word, with no use of the code that compiled it.

The solver shows that all legal paths of braid moves give one map. That speaks of a program only if its moves
are such a path. A program leaves out the 2-term moves, so the replay makes them wherever they are needed.
"""

from __future__ import annotations

from .._core.operators.engine import Engine
from .._core.operators.programs import Move, Program
from .._core.words.reduced_words import Word
from .claims import CannotProve


class _Replay:
    """A word as the moves change it. Each item has a letter, and the place that its root had at first."""

    def __init__(self, word: Word) -> None:
        self._data = word.data
        self._letters = list(word.letters)
        self._places = list(range(len(word.letters)))

    def _commutes(self, i: int, others: set[int]) -> bool:
        return i not in others and others.isdisjoint(self._data.links[i])

    def _gather(self, move: Move) -> int | None:
        """Bring the roots of a move together by 2-term moves. Return where they start, or ``None`` if not."""
        positions = sorted(map(self._places.index, move))
        before = []
        after = []
        held: set[int] = set()  # the letters of the move's roots so far, and of the roots that must follow
        following: set[int] = set()
        for k in range(positions[0], positions[-1] + 1):
            letter = self._letters[k]
            if k in positions:
                if not self._commutes(letter, following):
                    return None
                held.add(letter)
            elif self._commutes(letter, held):
                before.append(k)
            else:
                after.append(k)
                held.add(letter)
                following.add(letter)
        for row in (self._letters, self._places):
            row[positions[0] : positions[-1] + 1] = [row[k] for k in before + positions + after]
        return positions[0] + len(before)

    def make(self, move: Move) -> bool:
        """Make a move, and return whether it is a braid move whose places begin with a long simple root."""
        is_in_word = len(set(move)) == len(move) > 2 and all(0 <= k < len(self._places) for k in move)
        start = self._gather(move) if is_in_word else None
        if start is None:
            return False
        span = slice(start, start + len(move))
        letters = self._letters[span]
        places = self._places[span]
        i, j = letters[:2]
        links = self._data.links
        if j not in links[i] or letters != [i, j, i, j, i, j][: self._data.braid_length(i, j)]:
            return False
        self._letters[span] = [j, i, j, i, j, i][: len(move)]
        self._places[span] = places[::-1]
        # The first root has the length of the simple root of its letter, and the last that of the other.
        is_forwards = list(move) == places and links[i][j] == -1
        is_backwards = list(move) == places[::-1] and links[j][i] == -1
        return is_forwards or is_backwards

    def letter_at_the_end(self, place: int, at_back: bool) -> int | None:
        """Return the letter of a root if 2-term moves take it to the front, or to the back; else ``None``."""
        k = self._places.index(place)
        passed = self._letters[k + 1 :] if at_back else self._letters[:k]
        return self._letters[k] if self._commutes(self._letters[k], set(passed)) else None


def _fault(word: Word, program: Program, i: int, starred: bool) -> str | None:
    """Return why a program does not carry alpha_i to an end of the word by braid moves, if it does not."""
    replay = _Replay(word)
    for number, move in enumerate(program.moves):
        if not replay.make(move):
            return f"its move number {number} (counting from 0) is no braid move of the word at that point"
    letter = word.opposite[i] if starred else i
    is_at_the_end = program.target in range(len(word.letters)) and (
        replay.letter_at_the_end(program.target, at_back=starred) == letter
    )
    if program.blocks or not is_at_the_end:
        return f"its moves do not bring the simple root to the {'back' if starred else 'front'}"
    return None


def require_legal_program(engine: Engine, i: int, starred: bool) -> None:
    """Raise ``CannotProve`` unless the program by braid moves for node i is what the definition asks for."""
    fault = _fault(engine.word, engine.program(i, "braid_moves", starred), i, starred)
    if fault is not None:
        name = f"f{'_star' if starred else ''}({engine.data.labels[i]!r})"
        word = engine.data.labelled(engine.word.letters)
        raise CannotProve(f"the program of {name} for the word {word} is wrong: {fault}")
