"""
Random elements of B(lambda) and its Demazure crystals, where they are too many to list.

The letters of the word fall into connected sets of nodes, and the crystal is the product of one *part*
for each. A part that is a whole B(lambda) of type A to D is drawn directly, by ``patterns``. Any other is
drawn by ``chain``.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from random import Random
from typing import NamedTuple, cast

from ..characters.rows import Classical
from ..operators.exact import State, shifted
from ..roots.diagrams import connected_parts
from ..roots.root_data import Frame, RootData, simple_root
from ..roots.weights import Weight
from ..subsets.highest_weight import HighestWeightSet
from ..words.reduced_words import Letters, inversions
from . import chain, patterns

# For a Demazure crystal with a longer word, the tests cannot find the exact distribution to compare with.
_LONGEST_TESTED_WORD = 36


class _Part(NamedTuple):
    """A Demazure crystal for a connected subdiagram, labelled by the numbers of its nodes in the whole."""

    data: RootData
    highest: Weight
    letters: Letters
    is_whole: bool


def _whole_length(data: RootData, highest: Weight) -> int:
    """
    Return the least length of a word for all of B(lambda): the number of roots not orthogonal to lambda.
    """
    support = sum(255 * simple_root(i) for i, n in enumerate(highest) if n)
    return sum(bool(root & support) for root in data.positive_roots)


def _sorted_letters(data: RootData, letters: Letters, highest: Sequence[int]) -> Letters:
    """
    Return a shortest word with the same Demazure crystal, whose small coefficients stand as late as they can.
    """
    frame = Frame(data.links)
    backwards: list[int] = []
    inversions(data, letters, frame)
    order = sorted((i for component in data.components for i in component.nodes), key=highest.__getitem__)
    for _ in letters:
        frame.reflect(i := next(i for i in order if frame.images[i] < 0))
        if highest[i] or backwards:
            backwards.append(i)
    return tuple(reversed(backwards))


@lru_cache(8)
def _parts(data: RootData, letters: Letters, highest: Weight) -> list[_Part]:
    """Return the parts of the Demazure crystal of a reduced word."""
    letter = data.components[0].letter
    if len(data.components) == 1 and letter in "ABCD" and len(letters) == len(data.positive_roots):
        # A pattern needs no word, and sorting one is slow in high rank.
        return [_Part(RootData(range(data.rank), data.links), highest, (), True)]
    letters, parts = _sorted_letters(data, letters, highest), []
    for nodes in connected_parts(data.links, letters):
        number = {i: k for k, i in enumerate(nodes)}
        links = [{number[j]: entry for j, entry in data.links[i].items() if j in number} for i in nodes]
        own = tuple(number[i] for i in letters if i in number)
        inner, weight = RootData(nodes, links), tuple(highest[i] for i in nodes)
        parts.append(_Part(inner, weight, own, len(own) == _whole_length(inner, weight)))
    return parts


def _powers(part: _Part, rng: Random) -> Iterator[tuple[int, int]]:
    """Yield the nodes and powers of the f_i that lead from the top to a random element of one part."""
    (component,) = part.data.components
    if component.letter in "ABCD" and part.is_whole:
        return patterns.random_powers(Classical(*component), part.highest, rng)
    return chain.random_powers(part.data, part.letters, part.highest, rng)


def is_tested(subset: HighestWeightSet, letters: Letters) -> bool:
    """
    Return whether the tests compare draws from Demazure crystals like this one with the exact distribution.
    """
    parts = _parts(subset.data, letters, tuple(subset.highest))
    return all(len(part.letters) <= _LONGEST_TESTED_WORD or part.is_whole for part in parts)


def random_state(subset: HighestWeightSet, letters: Letters, rng: Random) -> State:
    """
    Return a random element of the Demazure crystal of a reduced word. A word of w0 gives all of B(lambda).
    """
    state, operators = subset.engine.top, subset.engine.operators
    for part in _parts(subset.data, letters, tuple(subset.highest)):
        for i, power in _powers(part, rng):
            if power:
                state = shifted(operators[cast(int, part.data.labels[i])], state, power)
    return state
