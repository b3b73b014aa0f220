"""
List the elements of one weight for any word, with help from the word in which the search is easiest.

That word is the default one reversed. Its search settles one Levi subalgebra after another, and meets few
dead ends. But it finds the elements in another order, so it can serve only once it has found them all. So the
search in the user's word leads, and the *helper* runs beside it whenever it is unproductive.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import islice

from ..operators.engine import Engine
from ..operators.exact import State
from ..progress import Progress
from ..roots.root_data import RootData
from ..words.reduced_words import Word, default_letters, letters_of_order
from .weight_search import WeightSearch

# A search that finds an element in so many steps gets no help. With fewer, the first elements come later.
_STEPS_PER_ELEMENT = 40
# The helper takes so many steps for each fruitless one of the search. A higher number saves time for a bad
# word, and wastes time where the search would have ended by itself.
_HELP_PER_STEP = 16
# After so many fruitless steps the caller may count the elements, which is too slow to do for each search.
_PATIENCE = 500
# The helper must hold all elements to sort them. Past this it gives up, and the slow search goes on alone.
_MOST_ENTRIES_HELD = 10**8
# Progress is looked at only this often, since reading the clock at each step would slow the search.
_STEPS_BETWEEN_REPORTS = 256


@lru_cache(8)
def easiest_engine(data: RootData) -> Engine:
    """Return the engine of the word in which ``WeightSearch`` meets the fewest dead ends."""
    return Engine(Word(data, letters_of_order(data, Word(data, default_letters(data)).roots[::-1])))


def _all_at_once(
    engine: Engine, content: Sequence[int], starred: Sequence[int], plain: Sequence[int] | None
) -> Iterator[list[State] | None]:
    """Yield ``None`` for each step, and at last all elements in order, unless they are too many to hold."""
    easiest = easiest_engine(engine.data)
    found = []
    for state in WeightSearch(easiest, content, starred, plain).steps():
        if state is not None:
            found.append(state)
            if len(found) * len(engine.word.roots) > _MOST_ENTRIES_HELD:
                return
        yield None
    states = [engine.state_from(easiest.layout.unpack(state), easiest.word.letters) for state in found]
    yield sorted(states, key=lambda state: engine.layout.unpack(state)[::-1])


def bounded_elements(
    engine: Engine,
    content: Sequence[int],
    starred: Sequence[int],
    plain: Sequence[int] | None = None,
    when_slow: Callable[[], None] | None = None,
) -> Iterator[State]:
    """
    Yield the elements of this content with epsilon* <= ``starred`` and epsilon <= ``plain``, node by node.

    They come in the order of ``WeightSearch``. ``when_slow`` is called once if the search has needed much
    help, so that a hopeless one can be refused.
    """
    helper, progress = _all_at_once(engine, content, starred, plain), Progress("listing")
    found, helped, credit = 0, 0, 10 * len(engine.word.roots)
    for step, state in enumerate(WeightSearch(engine, content, starred, plain).steps()):
        if state is not None:
            found, credit = found + 1, credit + _STEPS_PER_ELEMENT
            yield state
            progress.postpone()
        elif credit:
            credit -= 1
        else:
            helped += 1
            if helped == _PATIENCE and when_slow is not None:
                when_slow()
            for everything in islice(helper, _HELP_PER_STEP):
                if everything is not None:
                    yield from everything[found:]
                    return
        if step % _STEPS_BETWEEN_REPORTS == 0:
            progress.report(f"{found} elements so far")
