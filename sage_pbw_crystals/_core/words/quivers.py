"""
Words that are adapted to an orientation of the diagram: each letter is a sink, whose arrows then turn.

In a simply laced type a datum for such a word is a representation of the quiver, by Gabriel's theorem.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection
from operator import mul

from ..roots.root_data import Frame, RootData
from .reduced_words import Datum, Letters, Word


def adapted_letters(data: RootData, arrows: Collection[tuple[int, int]]) -> Letters:
    """Return a word of w0 that is adapted to these arrows. Each edge of the diagram must have exactly one."""
    for start, end in arrows:
        if end not in data.links[start]:
            raise ValueError(f"the arrow {data.labelled((start, end))} is no edge of the Dynkin diagram")
    counts = Counter(map(frozenset, arrows))
    for edge in ((i, j) for i in range(data.rank) for j in data.links[i] if i < j):
        count = counts[frozenset(edge)]
        if count != 1:
            raise ValueError(f"each edge needs one arrow, and the edge {data.labelled(edge)} has {count}")
    outgoing = Counter(start for start, _ in arrows)
    frame = Frame(data.links)
    letters: list[int] = []
    while len(letters) < len(data.positive_roots):
        sinks = [i for i in frame.ascents() if not outgoing[i]]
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


def hom_dimensions(word: Word) -> Callable[[Datum], list[int]]:
    """
    Return the function that takes a datum to the dimension of Hom into it from each indecomposable.

    The word must be adapted, and its type simply laced. Then no map goes backwards along the convex order and
    no extension forwards, so each dimension is the Euler form with the sum of the parts from that root on.
    """
    data = word.data
    first = {i: word.letters.index(i) for i in range(word.data.rank)}
    sources = [[i for i in data.links[j] if first[i] > first[j]] for j in range(data.rank)]
    forms = [[n - sum(root[i] for i in sources[j]) for j, n in enumerate(root)] for root in word.coefficients]

    def dimensions(datum: Datum) -> list[int]:
        later = [0] * data.rank
        found = []
        for count, root, form in zip(datum[::-1], word.coefficients[::-1], forms[::-1]):
            if count:
                later = [total + count * n for total, n in zip(later, root)]
            found.append(sum(map(mul, form, later)))
        return found

    return dimensions
