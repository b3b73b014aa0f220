"""
The matrices of E_i and F_i on the canonical basis, one weight after another from the top.
``kernel`` is the compiled twin.

By Kashiwara (Global crystal bases of quantum groups, section 5), E_i G(b) is [phi_i(e_i b)] G(e_i b) plus
terms p G(c) with epsilon_i(c) >= epsilon_i(b) and deg p < deg [phi_i(c)]. So division with remainder reads a
vector's coefficients off its image under E_i, and the commutation rule gives that image from higher weights.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cache, partial
from operator import le
from typing import NamedTuple, TypeVar, cast

from ..operators.engine import Engine
from ..operators.exact import State
from ..polynomials import Laurent
from ..roots.weights import Content, moved
from ..subsets.highest_weight import HighestWeightSet
from .entries import Column, Entries, Entry, Rescaled, Sums

# About the memory of one term of a column, for the cache's accounts.
_BYTES_PER_TERM = 70
_Result = TypeVar("_Result")


class Layer(NamedTuple):
    """
    One weight: the numbers of its basis vectors, which run on through all layers, and its pairings
    with the coroots.
    """

    numbers: range
    pairings: list[int]


def _until_digits_fit(job: Callable[[], _Result]) -> _Result:
    """
    Return ``job()``, which computes with packed polynomials, repeating it until their digits are wide enough.

    An entry of a matrix is one integer, with a digit for each coefficient. When a coefficient outgrows its
    digit, ``Entries`` repacks all entries with wider ones and raises ``Rescaled``. The integers that the job
    holds at that moment are then stale, so it starts again.
    """
    while True:
        with suppress(Rescaled):
            return job()


class Matrices:
    """
    The matrices of V(highest), as far as they are known.

    Only finished layers count, so an interrupt does no harm.
    """

    def __init__(self, engine: Engine, highest: Sequence[int]) -> None:
        self.engine, self.highest, self.entries = engine, list(highest), Entries()
        nodes = range(engine.data.rank)
        self.states: list[State] = [engine.top]
        self.number = {engine.top: 0}
        # For each node and each basis vector: epsilon, the top of the string, and the two columns.
        self.epsilons, self.tops = [[0] for _ in nodes], [[0] for _ in nodes]
        self.raising: list[list[Column]] = [[()] for _ in nodes]
        self.lowering: list[list[Column]] = [[()] for _ in nodes]
        self.layers = {(0,) * len(nodes): Layer(range(1), self.highest)}
        self._open = set(self._below((0,) * len(nodes), self.layers[(0,) * len(nodes)]))
        self._powers: dict[tuple[int, int, int], list[Column]] = {}
        subset = HighestWeightSet(engine, highest)
        self._bottom, self._involution = (
            engine.content(subset.lowest()),
            subset.lusztig_involution,
        )
        self._images: dict[State, State] = {}
        self._terms = 0

    @property
    def is_sound(self) -> bool:
        """
        False if an interrupt came while the entries were being widened. The matrices must then be dropped.
        """
        return self.entries.is_sound

    def size(self) -> int:
        """Return about how many bytes are held."""
        vector = 150 + 8 * len(self.engine.word.roots) + 100 * len(self.highest)
        return self.entries.bytes + _BYTES_PER_TERM * self._terms + vector * len(self.states)

    def has(self, content: Content | None) -> bool:
        """Return whether this weight is done, or for ``None`` whether all are."""
        return not self._open if content is None else content in self.layers

    def _below(self, content: Content, layer: Layer) -> Iterator[Content]:
        """Yield the content of each weight that one f_i leads to from this layer."""
        start, stop = layer.numbers.start, layer.numbers.stop
        for i, pairing in enumerate(layer.pairings):
            if pairing > 0 or pairing + max(self.epsilons[i][start:stop]) > 0:
                yield moved(content, i, 1)

    def reach(self, box: Content | None, tick: Callable[[], None]) -> None:
        """Compute the weights down to this content, or for ``None`` all of them."""
        while wanted := [c for c in self._open if box is None or all(map(le, c, box))]:
            height = min(map(sum, wanted))
            for content in sorted(c for c in wanted if sum(c) == height):
                layer = self.layers.get(content) or _until_digits_fit(partial(self._build, content, tick))
                self._open.update(self._below(content, layer))
                self.layers[content] = layer
                self._open.remove(content)

    def numbers(self, content: Content) -> range:
        return self.layers[content].numbers

    def column(self, sign: int, i: int, n: int, b: int) -> Column:
        """
        Return E_i^(n), or for the sign -1 F_i^(n), of vector b, for n > 0.

        The weight of the result must be done.
        """
        return _until_digits_fit(partial(self._power, sign, i, n, b))

    def matrix(
        self,
        sign: int,
        i: int,
        n: int,
        columns: Iterable[int],
        places: Sequence[int] | dict[int, int],
        value: Callable[[Entry], _Result],
        tick: Callable[[], None],
    ) -> dict[tuple[int, int], _Result]:
        """
        Return ``value`` of each entry in some columns of a divided power, with vector b at the index
        ``places[b]``.
        """
        found, value = {}, cache(value)
        for b in columns:
            tick()
            found.update({(places[c], places[b]): value(entry) for c, entry in self.column(sign, i, n, b)})
        return found

    def polynomial(self, entry: Entry) -> Laurent:
        return self.entries.polynomial(entry)

    def _build(self, content: Content, tick: Callable[[], None]) -> Layer:
        """
        Return the layer of a new weight, having filled in the E_i that leave it and the F_i that enter it.
        """
        found = ((i, self.layers.get(moved(content, i, -1))) for i, n in enumerate(content) if n)
        above = {i: layer for i, layer in found if layer}
        layer, steps = self._enter(content, above)
        if all(self._opposite(moved(content, i, -1)) in self.layers for i in above):
            self._mirror(layer, above, steps)
            return layer
        self.entries.make_room(2 * len(layer.numbers) + 2)
        self._raise(layer, above, steps, tick)
        for i, step in steps.items():
            self._lower(i, above[i], step, tick)
        return layer

    def _enter(self, content: Content, above: dict[int, Layer]) -> tuple[Layer, dict[int, dict[int, int]]]:
        """
        Number the elements of a weight. Return its layer, and for each i the map f_i from the layer above.
        """
        start = next(reversed(self.layers.values())).numbers.stop
        numbers: dict[State, int] = {}
        steps = {}
        for i, (sources, pairings) in above.items():
            shift, epsilon = self.engine.operators[i].shift, self.epsilons[i]
            steps[i] = {
                a: numbers.setdefault(cast(State, shift(self.states[a], 1)), start + len(numbers))
                for a in sources
                if epsilon[a] + pairings[i] > 0
            }
        own = range(start, start + len(numbers))
        self.states[start:] = numbers
        self.number.update(numbers)
        zeros, empty = [0] * len(own), [()] * len(own)
        for epsilon, top, raising, lowering in zip(self.epsilons, self.tops, self.raising, self.lowering):
            epsilon[start:], top[start:], raising[start:], lowering[start:] = zeros, own, empty, empty
        for i, step in steps.items():
            epsilon, top = self.epsilons[i], self.tops[i]
            for a, b in step.items():
                epsilon[b], top[b] = epsilon[a] + 1, top[a]
        pairing = self.engine.data.pairing
        return Layer(own, [n - pairing(i, content) for i, n in enumerate(self.highest)]), steps

    def _opposite(self, content: Content) -> Content:
        """Return the content of w0 times this weight."""
        return tuple([n - content[i] for n, i in zip(self._bottom, self.engine.word.opposite)])

    def _mirror(self, layer: Layer, above: dict[int, Layer], steps: dict[int, dict[int, int]]) -> None:
        """
        Fill in the columns of a layer by copying those of its image under w0.

        Lusztig's involution permutes the basis and swaps E_i with F_(i*), so the lower half needs
        no arithmetic.
        """
        states, images, twin = self.states, self._images, {}
        for i, step in steps.items():
            shift = self.engine.operators[self.engine.word.opposite[i]].shift
            for a in above[i].numbers:
                image = images.get(states[a]) or self._involution(states[a])
                twin[a] = self.number[image]
                if a in step and step[a] not in twin:
                    twin[step[a]] = self.number[cast(State, shift(image, -1))]
        images.update({states[b]: states[c] for b, c in twin.items()})
        back = {c: b for b, c in twin.items()}
        for i, (sources, _) in above.items():
            j = self.engine.word.opposite[i]
            for numbers, columns, copied in (
                (layer.numbers, self.raising[i], self.lowering[j]),
                (sources, self.lowering[i], self.raising[j]),
            ):
                for b in numbers:
                    columns[b] = column = tuple([(back[c], entry) for c, entry in copied[twin[b]]])
                    self._terms += len(column)

    def _in_order(self, layer: Layer) -> Iterator[tuple[int, int]]:
        """
        Yield each vector b with a node i, such that F_i^(n) G(e_i^n b) is G(b) plus vectors that came before.
        """
        rest = list(layer.numbers)
        for i, epsilon in enumerate(self.epsilons):
            if not rest:
                break
            rest.sort(key=epsilon.__getitem__)
            while rest and epsilon[rest[-1]]:
                yield rest.pop(), i

    def _raise(
        self,
        layer: Layer,
        above: dict[int, Layer],
        steps: dict[int, dict[int, int]],
        tick: Callable[[], None],
    ) -> None:
        """
        Fill in each E_j on the vectors of a layer, by commuting it past the F_i^(n) that leads to the vector.
        """
        entries, lengths = self.entries, self.engine.data.lengths
        deepest = {}  # only up to this epsilon can E_j G(b) have more than its first term
        for j, (sources, pairings) in above.items():
            epsilon, raising = self.epsilons[j], self.raising[j]
            most = max(epsilon[sources.start : sources.stop])
            if most + pairings[j] > 1:
                deepest[j] = most
            for a, b in steps[j].items():
                raising[b] = ((a, entries.integer(epsilon[a] + pairings[j], lengths[j])),)
        for b, i in self._in_order(layer):
            if nodes := [j for j, most in deepest.items() if self.epsilons[j][b] <= most]:
                tick()
                n, top = self.epsilons[i][b], self.tops[i][b]
                images: dict[int, Sums] = {j: {} for j in (i, *nodes)}
                for j, image in images.items():
                    for c, factor in self.raising[j][top]:
                        entries.add(image, factor, self._power(-1, i, n, c))
                commutator = entries.integer(layer.pairings[i] + n + 1, lengths[i])
                entries.add(images[i], commutator, self._power(-1, i, n - 1, top))
                self._divide(images, i, n, above[i], steps[i])
                for j in nodes:
                    self.raising[j][b] = column = entries.column(images[j])
                    self._terms += len(column)

    def _lower(self, i: int, above: Layer, step: dict[int, int], tick: Callable[[], None]) -> None:
        """Fill in F_i on the layer above, reading each column off its image under E_i."""
        entries, d, pairing = self.entries, self.engine.data.lengths[i], above.pairings[i]
        epsilon, lowering = self.epsilons[i], self.lowering[i]
        deepest = max(map(epsilon.__getitem__, step), default=-1)
        for a in above.numbers:
            if epsilon[a] >= deepest:  # further terms would have a larger epsilon
                lowering[a] = ((step[a], entries.integer(epsilon[a] + 1, d)),) if a in step else ()
                continue
            tick()
            image: Sums = {}
            for c, factor in self.raising[i][a]:
                entries.add(image, factor, lowering[c])
            if pairing:
                entries.add(image, entries.integer(pairing, d), ((a, entries.one),))
            lowering[a] = self._divide({i: image}, i, 0, above, step)
            self._terms += len(lowering[a])

    def _divide(
        self, images: dict[int, Sums], i: int, least: int, above: Layer, step: dict[int, int]
    ) -> Column:
        """
        Return the terms G(b) of a vector that have epsilon_i(b) > ``least``, given its images under some E_j.

        The images of those terms are subtracted from ``images``, in place.
        """
        entries, epsilon, image, terms = self.entries, self.epsilons[i], images[i], []
        d, pairing = self.engine.data.lengths[i], above.pairings[i]
        while rows := [c for c, total in image.items() if total and epsilon[c] >= least and c in step]:
            least = min(map(epsilon.__getitem__, rows))
            for c in rows:
                if epsilon[c] == least and (multiple := entries.quotient(image[c], least + pairing, d)):
                    terms.append((step[c], multiple))
                    for j, sums in images.items():
                        entries.add(sums, multiple, self.raising[j][step[c]], -1)
            least += 1
        return tuple(terms)

    def _power(self, sign: int, i: int, n: int, b: int) -> Column:
        """Return a column of a divided power, as ``column`` does, but let ``Rescaled`` pass."""
        columns = (self.raising if sign > 0 else self.lowering)[i]
        if n < 2:
            return columns[b] if n else ((b, self.entries.one),)
        if not columns[b]:
            return ()
        chain, entries = self._powers.setdefault((sign, i, b), [columns[b]]), self.entries
        while len(chain) < n and chain[-1]:
            sums: Sums = {}
            for c, factor in chain[-1]:
                entries.add(sums, factor, columns[c])
            k, d = len(chain) + 1, self.engine.data.lengths[i]
            chain.append(tuple([(c, cast(Entry, entries.quotient(s, k, d))) for c, s in sums.items() if s]))
            self._terms += len(chain[-1]) + 2
        return chain[min(n, len(chain)) - 1]
