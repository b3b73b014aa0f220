"""
The states of one weight in an affine B(infinity) or B(lambda). The orders of listing never change.

A content that is 0 at some node belongs to the finite type of the other nodes, whose methods reach further.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from operator import le

from ..lazy import cached_property
from ..limits import past_limit
from ..operators.engine import Engine
from ..operators.exact import shifted
from ..progress import Progress
from ..roots.weights import Content, moved
from ..subsets.highest_weight import HighestWeightSet, WeightData
from ..subsets.listing import easiest_engine
from ..subsets.partitions import KostantPartitions, VectorPartitions
from ..words.reduced_words import Datum
from .affine_data import AffineData, Root, subdiagram
from .conversion import placed
from .engine import AffineEngine
from .exact import State
from .freudenthal import multiplicity
from .imaginary import Partitions
from .orders import Order
from .weights import WeightSystem, depth_in_delta

_UNITS_PER_ROOT = 1000  # what a root that fits into a content counts against character_limit
_COST_OF_A_WEIGHT = 100  # on the way to a weight space of B(lambda), in elements


def _support(content: Sequence[int]) -> list[int]:
    return [i for i, n in enumerate(content) if n]


def _is_of_finite_type(content: Sequence[int]) -> bool:
    return any(content) and not all(content)


def _finite_engine(data: AffineData, content: Sequence[int]) -> Engine:
    return easiest_engine(subdiagram(data, _support(content)))


class DataOfWeight:
    """
    The elements of B(infinity) with one content, as the partitions of it into real roots and imaginary parts.

    ``limit`` returns the current ``character_limit``.
    """

    def __init__(
        self, engine: AffineEngine, order: Order, content: Content, limit: Callable[[], int]
    ) -> None:
        self._engine = engine
        self._order = order
        self._content = content
        self._limit = limit
        self._depth = depth_in_delta(engine.data, content)

    def __bool__(self) -> bool:
        return True

    @cached_property
    def _real_roots(self) -> list[Root]:
        data = self._engine.data
        units = _UNITS_PER_ROOT * self._depth * len(data.basic_roots) // data.twist
        if units > self._limit():
            raise past_limit("too many roots fit into its content", "character_limit", units)
        families = (
            (data.plus_delta(root, level) for level in range(0, self._depth + data.twist + 1, data.twist))
            for root in data.basic_roots
        )
        return [root for family in families for root in family if all(map(le, root, self._content))]

    @cached_property
    def _imaginary_parts(self) -> list[tuple[int, int]]:
        """The node and the size of each part of a partition that fits, the larger ones first."""
        planes = self._engine.data.planes
        return [(i, size) for i, plane in planes.items() for size in range(self._depth // plane.d, 0, -1)]

    @cached_property
    def _partitions(self) -> VectorPartitions:
        data = self._engine.data
        real = self._real_roots
        zero = [0] * data.rank
        imaginary = [data.plus_delta(zero, size * data.planes[i].d) for i, size in self._imaginary_parts]
        return VectorPartitions(real + imaginary, range(data.rank), self._content, self._limit)

    def _require_time_to_count(self) -> None:
        """Refuse at once a content for which the tables must be too large, or too many."""
        steps = self._depth ** (self._engine.data.rank + 1)
        if steps > self._limit():
            what = f"counting it takes more than {self._limit()} steps"
            raise past_limit(what, "character_limit", steps, is_sure=False)

    def _state(self, multiplicities: Datum) -> State:
        real = zip(self._real_roots, multiplicities)
        partitions: Partitions = {}
        for (i, size), n in zip(self._imaginary_parts, multiplicities[len(self._real_roots) :]):
            if n:
                partitions[i] = partitions.get(i, ()) + (size,) * n
        datum = placed(self._order, [part for part in real if part[1]], partitions)
        return self._engine.from_datum(datum, self._order)

    def __iter__(self) -> Iterator[State]:
        return map(self._state, self._partitions)

    def count(self) -> int:
        if _is_of_finite_type(self._content):
            word = _finite_engine(self._engine.data, self._content).word
            return KostantPartitions(word, list(filter(None, self._content)), self._limit).count
        self._require_time_to_count()
        return self._partitions.count

    def unrank(self, position: int) -> State:
        self._require_time_to_count()
        return self._state(self._partitions.unrank(position))

    def example(self) -> State:
        return self._engine.from_powers(self._content)


class StatesOfWeight:
    """
    The elements of B(lambda) with one content.

    Those of a dominant weight are all that the f_i make of the weights just above it, and each of those is a
    reflection of a dominant weight again. ``limit`` returns the current ``character_limit``, and
    ``require_room`` refuses a job that holds too many elements.
    """

    def __init__(
        self,
        engine: AffineEngine,
        system: WeightSystem,
        content: Content,
        limit: Callable[[], int],
        require_room: Callable[[int], None],
    ) -> None:
        self._engine = engine
        self._system = system
        self._content = content
        self._limit = limit
        self._require_room = require_room
        self._dominant = system.dominant(content)

    def __bool__(self) -> bool:
        return self._dominant is not None

    def _in_finite_type(self, content: Content) -> tuple[Engine, WeightData]:
        engine = _finite_engine(self._engine.data, content)
        highest = tuple(self._system.highest[i] for i in _support(content))
        return engine, WeightData(HighestWeightSet(engine, highest), list(filter(None, content)), self._limit)

    def count(self) -> int:
        if self._dominant is None:
            return 0
        if _is_of_finite_type(self._dominant):
            return self._in_finite_type(self._dominant)[1].count
        return multiplicity(self._system, self._dominant, self._limit())

    def _way_up(self, content: Content) -> tuple[Content | None, list[int]]:
        """Return the dominant conjugate of a weight, and the nodes of the reflections that lead there."""
        nodes: list[int] = []
        most = self._engine.limits().string

        def note(i: int) -> None:
            nodes.append(i)
            if len(nodes) > most:  # each reflection gives the strings another entry
                what = f"it needs strings of more than {most} entries"
                raise past_limit(what, "string_limit", most, is_sure=False)

        return self._system.reflected_up(content, note), nodes

    def _reflected(self, states: list[State], nodes: list[int]) -> list[State]:
        """Undo ``_way_up`` on the elements of a dominant weight."""
        for i in reversed(nodes):
            operator = self._engine.operators[i]
            power = self._system.highest[i] - self._engine.pairing(i).value(states[0])
            states = [shifted(operator, state, power) for state in states]
        return states

    def _from_finite_type(self, content: Content, only_one: bool) -> list[State]:
        finite, data = self._in_finite_type(content)
        letters = finite.word.letters
        nodes = _support(content)
        own_letters = tuple(nodes[i] for i in letters)
        return [
            self._engine.from_string_parameters(
                finite.string_parameters(finite.layout.pack(datum), letters), own_letters
            )
            for datum in ([data.example()] if only_one else data)
        ]

    def _sources(
        self, dominant: Content, only_one: bool
    ) -> dict[Content, list[tuple[int, Content, list[int]]]]:
        """
        Return, for each dominant weight that is needed, the nodes i at which it is reached by f_i.

        Each comes with the dominant conjugate of the weight from which that f_i starts, and the way there.
        """
        found: dict[Content, list[tuple[int, Content, list[int]]]] = {}
        waiting = [dominant]
        progress = Progress("weight space")
        while waiting:
            content = waiting.pop()
            if content in found:
                continue
            progress.report(f"{len(found)} weights above it")
            self._require_room(_COST_OF_A_WEIGHT * len(found))
            sources = found[content] = []
            for i in range(len(content)) if all(content) else ():
                above, nodes = self._way_up(moved(content, i, -1))
                if above is not None and not (only_one and sources):
                    sources.append((i, above, nodes))
                    waiting.append(above)
        return found

    def _states(self, only_one: bool) -> list[State]:
        """
        Return all elements, or only one. Above a dominant weight, f_i applies to every element.
        """
        dominant, way_up = self._way_up(self._content)
        assert dominant is not None
        self._require_room(_COST_OF_A_WEIGHT * depth_in_delta(self._engine.data, dominant))
        sources = self._sources(dominant, only_one)
        states: dict[Content, list[State]] = {}
        held = 0
        for content in Progress("weight space").counting(sorted(sources, key=sum), "weights", len(sources)):
            if _is_of_finite_type(content):
                states[content] = self._from_finite_type(content, only_one)
            else:
                lowered = (
                    shifted(self._engine.operators[i], state, 1)
                    for i, above, nodes in sources[content]
                    for state in self._reflected(states[above], nodes)
                )
                states[content] = list(dict.fromkeys(lowered)) or [self._engine.top]
            held += len(states[content])
            self._require_room(held)
        return self._reflected(states[dominant], way_up)

    def __iter__(self) -> Iterator[State]:
        """Iterate in the lexicographic order of the strings. All are found before the first is given."""
        if not self:
            return iter(())
        self._require_room(self.count())
        return iter(sorted(self._states(only_one=False), key=self._engine.layout.unpack))

    def example(self) -> State:
        return self._states(only_one=True)[0]
