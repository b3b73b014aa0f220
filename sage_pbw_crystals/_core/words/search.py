"""
Exhaustive search for simply braided commutation classes.

A word is simply braided for i exactly if 2-term moves can make every block before alpha_i contiguous.
The search spells each class once, as its lexicographically least word, and gives up on a prefix as soon as
some block can no longer be gathered.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from ...errors import TooLarge
from ..roots.root_data import Frame, RootData, simple_root
from ..roots.subsystems import blocks_before, rank_two_subsystems
from .braiding import Braiding, Flip
from .reduced_words import Letters

# The most positive roots in a component. With more, even setting the search up is slow, so it is refused.
MAX_ROOTS = 500
CANNOT_FINISH = (
    "this search cannot finish: {}. For a single word, take the SAT route, find_simply_braided_word, "
    "or use ConvexOrder.from_enumeration on one of the good_enumerations"
)


def simply_braided_classes(
    data: RootData, nodes: Collection[int], patience: int | None, star_nodes: Collection[int] = ()
) -> Iterator[Letters]:
    """
    Yield the least word of each commutation class that is simply braided for these nodes, and whose
    reverse is so for ``star_nodes``.

    Raise ``TooLarge`` after ``patience`` prefixes in a row that lead to no word.
    """
    return _product(
        [_Search(data, sorted(part.nodes), nodes, star_nodes, patience) for part in data.components]
    )


def _product(searches: list[_Search]) -> Iterator[Letters]:
    """
    Yield each word that is made of one word from each component, one after another.

    The search in a component is run again whenever it is needed, so that its words are never stored.
    """
    # One word from each component first, so that an empty answer does not wait on a long list.
    running = [iter(search) for search in searches]
    current = [next(words, None) for words in running]
    while None not in current:
        yield tuple(letter for part in current for letter in part or ())
        for k in reversed(range(len(searches))):
            current[k] = next(running[k], None)
            if current[k] is not None:
                break
            if k == 0:
                return
            running[k] = iter(searches[k])
            current[k] = next(running[k])


class _Prefix(NamedTuple):
    """The start of a word, with what the search must know to extend it."""

    letters: Letters
    roots: tuple[int, ...]
    frame: Frame
    placed: int
    below: dict[int, int]  # for each letter, the order ideal of its latest occurrence
    unfinished: tuple[int, ...]  # blocks that have begun
    barred: frozenset[int]  # letters that were passed over, and must wait for a neighbour


class _Search:
    """Search one connected component. Sets of roots are bit masks."""

    def __init__(
        self,
        data: RootData,
        component: Sequence[int],
        nodes: Collection[int],
        star_nodes: Collection[int],
        patience: int | None,
    ) -> None:
        self.data = data
        self.component = component
        self.patience = patience
        support = sum(255 * simple_root(i) for i in component)
        roots = [root for root in data.positive_roots if root & support]
        if len(roots) > MAX_ROOTS:
            raise TooLarge(CANNOT_FINISH.format(f"it has {len(roots)} positive roots to order"))
        self.bit = {root: 1 << k for k, root in enumerate(roots)}
        planes = rank_two_subsystems(roots)
        self.linked = dict.fromkeys(roots, 0)  # the roots whose order with this one no 2-term move changes
        for plane in planes:
            for a, b in combinations(plane, 2):
                self.linked[a] |= self.bit[b]
                self.linked[b] |= self.bit[a]
        # For each root, the blocks it lies in: each with its simple root, and whether it counts after that.
        self.blocks: dict[int, list[tuple[int, int, bool]]] = {root: [] for root in roots}
        self.simples = [simple_root(i) for i in component if i in nodes]
        self.starred = [simple_root(i) for i in component if i in star_nodes]
        for simples, is_after in ((self.simples, False), (self.starred, True)):
            for simple in simples:
                for block in blocks_before(planes, simple):
                    mask = sum(self.bit[root] for root in block)
                    for root in block:
                        self.blocks[root].append((self.bit[simple], mask, is_after))

    def __iter__(self) -> Iterator[Letters]:
        stack = [
            _Prefix((), (), Frame(self.data.links), 0, dict.fromkeys(self.component, 0), (), frozenset())
        ]
        fruitless = 0
        while stack:
            fruitless += 1
            if self.patience is not None and fruitless > self.patience:
                raise TooLarge(CANNOT_FINISH.format(f"its patience of {self.patience} prefixes ran out"))
            prefix = stack.pop()
            ascents = [i for i in self.component if prefix.frame.images[i] > 0]
            if not ascents and all(self._leaves_simply(prefix, simple) for simple in self.starred):
                fruitless = 0
                yield prefix.letters
            for k in reversed(range(len(ascents))):
                if ascents[k] in prefix.barred:
                    continue
                longer = self._extend(prefix, ascents[k], ascents[:k])
                if longer is not None:
                    stack.append(longer)

    def _extend(self, prefix: _Prefix, letter: int, passed: list[int]) -> _Prefix | None:
        """
        Return the prefix with one more letter, or ``None`` if that is a dead end.

        ``passed`` has the smaller ascents.
        """
        root = prefix.frame.images[letter]
        bit = self.bit[root]
        neighbours = self.data.links[letter]
        ideal = bit | prefix.below[letter]
        for j in neighbours:
            ideal |= prefix.below[j]
        placed = prefix.placed | bit
        for block in prefix.unfinished:
            if not block & bit and block & ideal and block & ~placed & self.linked[root]:
                return None  # the root would be trapped inside the block
        frame = prefix.frame.reflected(letter)
        barred = prefix.barred.union(passed).difference(neighbours)
        letters = (*prefix.letters, letter)
        roots = (*prefix.roots, root)
        if not self._can_unbar(frame, barred) or (
            root in self.simples and not self._ends_simply(letters, roots)
        ):
            return None
        started = [
            block
            for simple, block, is_after in self.blocks[root]
            if not prefix.placed & block and bool(prefix.placed & simple) == is_after
        ]
        unfinished = tuple(block for block in (*prefix.unfinished, *started) if block & ~placed)
        return _Prefix(letters, roots, frame, placed, {**prefix.below, letter: ideal}, unfinished, barred)

    def _can_unbar(self, frame: Frame, barred: frozenset[int]) -> bool:
        """
        Return whether a prefix begins the least word of some class, which needs each barred
        letter to be freed.

        A greedy choice of letters decides this, because an ascent stays one until it is used.
        """
        frame = frame.copy()
        while barred:
            free = [i for i in self.component if frame.images[i] > 0 and i not in barred]
            if not free:
                return False
            for i in free:
                frame.reflect(i)
                barred = barred.difference(self.data.links[i])
        return True

    def _ends_simply(self, letters: Letters, roots: tuple[int, ...]) -> bool:
        """Return whether the last root reaches the front by moves whose longer ones all involve that root."""
        steps = Braiding(self.data, letters, roots).carry(len(roots) - 1, 0)
        return all(roots[-1] in step.roots for step in steps if isinstance(step, Flip))

    def _leaves_simply(self, word: _Prefix, simple: int) -> bool:
        """Return whether a simple root reaches the back of a whole word by moves that all involve it."""
        steps = Braiding(self.data, word.letters, word.roots).carry(
            word.roots.index(simple), len(word.roots) - 1
        )
        return all(simple in step.roots for step in steps if isinstance(step, Flip))
