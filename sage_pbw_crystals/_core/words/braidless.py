"""
Braidless nodes and good enumerations, as in [Lit1998]_.

An enumeration of the nodes is *good* if each node is braidless in the diagram that is left when the earlier
ones are removed. The lexicographic word of a good enumeration is simply braided [SST2018]_.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from ..roots.diagrams import connected_parts
from ..roots.root_data import RootData, simple_root
from .heaps import least_letters
from .reduced_words import Word, lexicographic_letters


def braidless(data: RootData, nodes: Iterable[int]) -> list[int]:
    """
    Return the braidless nodes of the diagram on ``nodes``: minuscule, cominuscule, or in a part of rank <= 2.
    """
    found = []
    for part in connected_parts(data.links, nodes):
        root = _highest(data, part, dual=False)
        coroot = _highest(data, part, dual=True)
        found += [i for i in part if len(part) <= 2 or 1 in (root[i], coroot[i])]
    return sorted(found)


def _highest(data: RootData, part: list[int], dual: bool) -> dict[int, int]:
    """
    Return the highest root of a connected part, or its highest coroot, by reflecting a long
    simple one upwards.
    """
    start = (min if dual else max)(part, key=data.norms.__getitem__)
    root = {i: int(i == start) for i in part}
    unchecked = list(part)
    while unchecked:
        i = unchecked.pop()
        near = [j for j in data.links[i] if j in root]
        pairing = 2 * root[i] + sum(root[j] * (data.links[j][i] if dual else data.links[i][j]) for j in near)
        if pairing < 0:
            root[i] -= pairing
            unchecked += near
    return root


def is_good(data: RootData, enumeration: Sequence[int]) -> bool:
    """Return whether each node is braidless in the diagram that it forms with the later ones."""
    return all(i in braidless(data, enumeration[k:]) for k, i in enumerate(enumeration))


def good_enumeration_of(word: Word) -> list[int] | None:
    """
    Return a good enumeration whose word lies in the commutation class of this one, or ``None``.

    The proof of the classification shows that, if there is any, the order of the simple roots in the word is
    one. So only that is tried.
    """
    data = word.data
    enumeration = sorted(range(data.rank), key=lambda i: word.place[simple_root(i)])
    if not is_good(data, enumeration):
        return None
    own_word = Word(data, lexicographic_letters(data, enumeration))
    return enumeration if least_letters(own_word) == least_letters(word) else None


def good_enumerations(data: RootData) -> Iterator[tuple[int, ...]]:
    """Yield each good enumeration, in lexicographic order."""
    everything = frozenset(range(data.rank))
    first = set(braidless(data, everything))
    # Removing a braidless node never leaves a part without one, so this is the only dead end.
    if any(first.isdisjoint(component.nodes) for component in data.components):
        return
    stack: list[tuple[int, ...]] = [()]
    while stack:
        start = stack.pop()
        if len(start) == data.rank:
            yield start
        stack += [(*start, i) for i in reversed(braidless(data, everything.difference(start)))]
