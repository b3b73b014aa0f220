"""
Choose a word in which some dual canonical basis elements are cheap to multiply.

The elements do not depend on the word, but the lengths of their PBW expansions do. Data that end with zeros
lie in the subalgebra of the other roots, and so do their products. So a word is built greedily, with as many
common zeros at one end as possible.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence

from ..operators.engine import Engine
from ..operators.exact import State, shifted
from ..roots.root_data import Frame
from ..words.reduced_words import Letters, letters_of_order


def _peeled(
    engine: Engine, states: Sequence[State], starred: bool, avoided: Collection[int], zeros_only: bool
) -> list[int]:
    """
    Return roots from the front of a convex order, or from its back if ``starred``, each with the least
    entries possible.

    No root in ``avoided`` is taken. With ``zeros_only``, stop before the first root at which some
    state has an entry.
    """
    frame, roots = Frame(engine.data.links), []
    operators = engine.starred_operators if starred else engine.operators
    while choices := [i for i in frame.ascents() if frame.images[i] not in avoided]:
        entries, i = min((sum(map(operators[i].epsilon, states)), i) for i in choices)
        if entries and zeros_only:
            break
        roots.append(frame.reflect(i))
        raised = (shifted(operators[i], state, -operators[i].epsilon(state)) for state in states)
        states = [engine.saito_reflection(state, i, starred) for state in raised]
    return roots


def cheap_words(engine: Engine, states: Sequence[State]) -> Iterator[Letters]:
    """
    Yield two candidates: a word with many zeros at the back of the data, and one with many at the front.
    """
    for starred in (True, False):
        zeros = _peeled(engine, states, starred, (), True)
        order = _peeled(engine, states, not starred, set(zeros), False) + zeros[::-1]
        yield letters_of_order(engine.data, order if starred else order[::-1])
