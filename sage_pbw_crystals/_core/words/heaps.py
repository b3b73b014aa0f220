"""
The heap of a word: the partial order on its places that all words of its commutation class respect.

A place lies below a later one if their letters are equal or linked, and so on by transitivity. A word is
simply braided for i exactly if some order of the class has each block before alpha_i contiguous. That fails
exactly if contracting each block to a point makes a cycle, which this module finds.
"""

from __future__ import annotations

from collections import deque
from heapq import heapify, heappop, heappush
from math import gcd

from ..roots.root_data import simple_root
from .reduced_words import Letters, Word, default_letters, letters_with_blocks

_LONGEST_WORD_NAMED = 120  # in a refusal; a longer default word is not spelt out
Link = tuple[int, int]  # two places, of which the first lies below the second in the heap


def covers(word: Word) -> list[list[int]]:
    """
    Return, for each place in the word, the places that cover it in the heap.

    These are the next occurrences of the letters that are linked to its letter.
    """
    following: dict[int, int] = {}
    above: list[list[int]] = [[] for _ in word.letters]
    for place, i in reversed(list(enumerate(word.letters))):
        # In a reduced word a linked letter parts two equal ones. After the second it covers that one instead.
        stop = following.get(i, len(above))
        above[place] = sorted(following[j] for j in word.data.links[i] if following.get(j, stop) < stop)
        following[i] = place
    return above


def least_letters(word: Word) -> Letters:
    """Return the lexicographically least word of the commutation class, by always taking the least letter."""
    above = covers(word)
    waiting = [0] * len(word.letters)
    for place in (place for places in above for place in places):
        waiting[place] += 1
    ready = [(i, place) for place, i in enumerate(word.letters) if not waiting[place]]
    letters = []
    heapify(ready)
    while ready:
        i, lowest = heappop(ready)
        letters.append(i)
        for place in above[lowest]:
            waiting[place] -= 1
            if not waiting[place]:
                heappush(ready, (word.letters[place], place))
    return tuple(letters)


def levels(word: Word) -> list[int]:
    """Return for each place the length of the longest chain below it."""
    found = [0] * len(word.letters)
    for lower, places in enumerate(covers(word)):
        for place in places:
            found[place] = max(found[place], found[lower] + 1)
    return found


def _blocks(word: Word, i: int) -> list[list[int]]:
    """Return the places of each block before alpha_i: the earlier roots that span one plane with it."""
    by_direction: dict[tuple[int, ...], list[int]] = {}
    for place, root in enumerate(word.coefficients[: word.place[simple_root(i)]]):
        rest = (*root[:i], *root[i + 1 :])
        by_direction.setdefault(tuple(n // gcd(*rest) for n in rest), []).append(place)
    return [places for places in by_direction.values() if len(places) > 1]


def shortest_cycle(word: Word, i: int) -> list[Link] | None:
    """
    Return a shortest cycle that keeps the word from being simply braided for i, or ``None`` if it is.

    The two places of a link lie in no common block. The second, and the first of the next link, are equal or
    lie in one block.
    """
    above = covers(word)
    blocks = _blocks(word, i)
    reach = [0] * len(above)  # as bit masks, the places above each
    for lower in reversed(range(len(above))):
        for place in above[lower]:
            reach[lower] |= reach[place] | 1 << place
    masks = [sum(1 << place for place in block) for block in blocks]
    # A single root is needed only in a cycle of two links, since the heap is transitive.
    for block, mask in zip(blocks, masks):
        for middle in range(block[0] + 1, block[-1]):
            if not mask >> middle & 1 and reach[block[0]] >> middle & 1 and reach[middle] >> block[-1] & 1:
                return [(block[0], middle), (middle, block[-1])]
    # No word is known whose cycles all need several blocks, but we have no proof that there is none.
    # A block is a chain, so its first place lies below all that any of its places lies below.
    onward = [
        [m for m, block in enumerate(blocks) if m != k and reach[own[0]] >> block[-1] & 1]
        for k, own in enumerate(blocks)
    ]
    cycles = filter(None, (_shortest_cycle_through(start, onward) for start in range(len(blocks))))
    cycle = min(cycles, key=len, default=None)
    if cycle is None:
        return None
    return [(blocks[k][0], blocks[m][-1]) for k, m in zip(cycle, [*cycle[1:], cycle[0]])]


def _shortest_cycle_through(start: int, onward: list[list[int]]) -> list[int] | None:
    """Return the vertices of a shortest cycle through one vertex of a directed graph, if it has any."""
    paths = {start: [start]}
    queue = deque([start])
    while queue:
        here = queue.popleft()
        for vertex in onward[here]:
            if vertex == start:
                return paths[here]
            if vertex not in paths:
                paths[vertex] = [*paths[here], vertex]
                queue.append(vertex)
    return None


def why_no_brackets(word: Word, i: int, starred: bool) -> str:
    """Return the refusal of the bracketing rule, with the obstruction and with a word that has the rule."""
    data = word.data
    read = word.reversed() if starred else word
    cycle = [[data.root_name(read.roots[place]) for place in link] for link in shortest_cycle(read, i) or ()]
    blocks = [
        f"{{{start}, {end}}}" for (start, _), (_, end) in zip(cycle, [cycle[-1], *cycle]) if start != end
    ]
    orders = " and ".join(f"{lower} before {upper}" for lower, upper in cycle)
    default = Word(data, default_letters(data))
    better = default if shortest_cycle(default, i) is None else Word(data, letters_with_blocks(data, i))
    letters = data.labelled(better.reversed_letters() if starred else better.letters)
    is_long = len(letters) > _LONGEST_WORD_NAMED and better is default
    if is_long:
        example = "the default word, reversed" if starred else "the default word"
    else:
        example = f"the word {letters}"
    subject = "the reversed word" if starred else "the word"
    each = "each " if len(blocks) > 1 else ""
    kind = "starred brackets" if starred else "brackets"
    return (
        f"{subject} is not simply braided for node {data.labels[i]!r}, so there is no bracketing rule: the "
        f"roots {' and '.join(blocks)} would {each}have to stand together, but every order of its "
        f"commutation class has {orders} (see ConvexOrder.obstruction). There are {kind} "
        f"at this node for {example}"
    )
