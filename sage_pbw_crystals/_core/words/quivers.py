"""Words that are adapted to an orientation of the diagram: each letter is a sink, whose arrows then turn."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection

from ..roots.root_data import Frame, RootData
from .reduced_words import Letters, Word


def adapted_letters(data: RootData, arrows: Collection[tuple[int, int]]) -> Letters:
    """Return a word of w0 that is adapted to these arrows. Each edge of the diagram must have exactly one."""
    for start, end in arrows:
        if end not in data.links[start]:
            raise ValueError(f"the arrow {data.labelled((start, end))} is no edge of the Dynkin diagram")
    counts = Counter(map(frozenset, arrows))
    for edge in ((i, j) for i in range(data.rank) for j in data.links[i] if i < j):
        if (count := counts[frozenset(edge)]) != 1:
            raise ValueError(f"each edge needs one arrow, and the edge {data.labelled(edge)} has {count}")
    outgoing = Counter(start for start, _ in arrows)
    frame, letters = Frame(data.links), []
    while sinks := [i for i in frame.ascents() if not outgoing[i]]:
        for i in sinks:
            letters.append(i)
            frame.reflect(i)
            outgoing[i] = len(data.links[i])
            outgoing.subtract(data.links[i].keys())
    return tuple(letters)


def is_adapted(word: Word) -> bool:
    """
    Return whether a word is adapted to some orientation, which means that the ends of each edge take turns.
    """
    last: dict[int, int] = {}
    for place, i in enumerate(word.letters):
        if i in last and any(last.get(j, -1) < last[i] for j in word.data.links[i]):
            return False
        last[i] = place
    return True
