"""
Count, list and unrank the Kostant partitions of one weight.

Whatever the non-simple roots leave over, the simple roots fill in exactly one way. So a partition is a
choice of multiplicities for the non-simple roots, the *parts*, that stays within the weight, and no choice
is a dead end. Counting takes the parts in turn, and keeps a table of the *remainders* of the weight with
the ways to reach each. For a content with large entries it goes by ``characters/halving.py`` instead.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from math import comb, prod
from operator import le
from typing import NamedTuple

from ..characters.halving import most_terms, partitions_by_halving
from ..lazy import cached_property
from ..limits import past_limit
from ..polynomials import unpacked
from ..progress import Progress
from ..words.reduced_words import Datum, Word

# What an entry of a table counts against character_limit. More units mean less memory at the limit.
_UNITS_PER_REMAINDER = 10
# About the memory of an entry. A polynomial counts as one more entry for each so many bytes.
_BYTES_PER_REMAINDER = 100
# Up to this size of the entries of a content, the tables are the faster way to count.
_SMALL_ENTRY = 16


class _Part(NamedTuple):
    """A non-simple root that fits into the weight, with its place in the word and its packed vector."""

    place: int
    vector: int
    keep: int  # masks the coordinates that no later part uses, so that more remainders coincide


class VectorPartitions:
    """
    The ways to write ``content``, which has no negative entry, as a sum of ``roots``.

    Each simple root is listed once. Another may be listed several times, and each copy then counts as a part
    of its own. The order of the nodes in ``enumeration`` decides that of the partitions.

    A vector is one integer with a field for each node. A remainder has a guard bit above each field,
    which a subtraction clears if it takes too much.
    """

    _has_proportional_roots = True

    def __init__(
        self,
        roots: Sequence[Sequence[int]],
        enumeration: Sequence[int],
        content: Sequence[int],
        limit: Callable[[], int] | None = None,
    ) -> None:
        self._roots = roots
        self._rank = len(content)
        self._limit = limit
        self._simple_places = {root.index(1): place for place, root in enumerate(roots) if sum(root) == 1}
        self._width = max(*content, 6).bit_length() + 1
        self._guards = self._pack([1 << self._width - 1] * len(content))
        self._whole = self._pack(content) | self._guards
        fitting = [
            (place, root) for place, root in enumerate(roots) if sum(root) > 1 and all(map(le, root, content))
        ]
        # Taking the roots node by node retires the coordinates one after another.
        fitting.sort(key=lambda item: [item[1][i] for i in enumeration])
        self._parts: list[_Part] = []
        keep = self._guards
        for place, root in fitting:
            self._parts.append(_Part(place, self._pack(root), keep))
            keep |= self._pack([(1 << self._width) - 1 if entry else 0 for entry in root])
        self._parts.reverse()

    def _pack(self, vector: Sequence[int]) -> int:
        return sum(entry << self._width * i for i, entry in enumerate(vector))

    def _fits(self, remainder: int) -> bool:
        """Return whether no coordinate of a remainder is negative."""
        return remainder & self._guards == self._guards

    def _copies(self, remainder: int, part: _Part) -> int:
        """Return how many times a part fits into a remainder."""
        root = self._roots[part.place]
        return min(self._field(remainder, i) // entry for i, entry in enumerate(root) if entry)

    def _field(self, remainder: int, i: int) -> int:
        return remainder >> self._width * i & (1 << self._width - 1) - 1

    def _datum(self, multiplicities: list[int], remainder: int) -> Datum:
        """
        Return the Lusztig datum with these multiplicities of the parts, and simple roots for the remainder.
        """
        datum = [0] * len(self._roots)
        for part, multiplicity in zip(self._parts, multiplicities):
            datum[part.place] = multiplicity
        for i, place in self._simple_places.items():
            datum[place] = self._field(remainder, i)
        return tuple(datum)

    def __iter__(self) -> Iterator[Datum]:
        multiplicities = [0] * len(self._parts)
        remainder = self._whole
        while True:
            yield self._datum(multiplicities, remainder)
            for k in reversed(range(len(self._parts))):
                vector = self._parts[k].vector
                if self._fits(remainder - vector):
                    multiplicities[k] += 1
                    remainder -= vector
                    break
                remainder += multiplicities[k] * vector
                multiplicities[k] = 0
            else:
                return

    def _room(self) -> float:
        """Return how many remainders the limit allows at once."""
        return float("inf") if self._limit is None else self._limit() // _UNITS_PER_REMAINDER

    def _require_room(self, size: int) -> None:
        room = self._room()
        if size > room:
            raise past_limit(
                f"counting it takes more than {room} partial sums", "character_limit", self.enough()
            )

    def enough(self) -> int:
        """
        Return a limit that allows every job here, as if each table had every remainder, with a
        polynomial for each.
        """
        box = prod(self._field(self._whole, i) + 1 for i in range(self._rank))
        polynomial = 1 + self._whole_height() * (len(self._parts) + 1) * self._width // _BYTES_PER_REMAINDER
        return _UNITS_PER_REMAINDER * box * max(len(self._parts), polynomial)

    def _fewest_sums(self, parts: list[_Part], keep: int) -> int:
        """
        Return a lower bound on the remainders that these parts leave, in the coordinates that ``keep`` has.

        If n of the parts differ there and fit m times each, and k of those are independent, then the sums of
        up to m of them take at least C(m + k, k) + (n - k) C(m + k - 1, k) values.
        """
        copies: dict[int, int] = {}
        for part in parts:
            if part.vector & keep:
                copies[part.vector & keep] = max(self._fitting[part.place], copies.get(part.vector & keep, 0))
        whole_roots = {part.vector for part in parts}
        fewest = 1
        for m in set(copies.values()):
            vectors = [vector for vector, fit in copies.items() if fit >= m]
            independent = 0
            support = 0
            for vector in reversed(vectors):
                # Adding the largest field to each coordinate carries into its guard bit unless it is zero.
                nodes = (vector + self._guards - (self._guards >> self._width - 1)) & self._guards
                independent += bool(nodes & ~support)
                support |= nodes
            if not self._has_proportional_roots and len(whole_roots.intersection(vectors)) > 1:
                independent = max(independent, 2)
            # A multiple of one part may add no sum that the part itself does not give.
            others = 0 if self._has_proportional_roots else len(vectors) - independent
            sums = comb(m + independent, independent) + others * comb(m + independent - 1, independent)
            fewest = max(fewest, sums)
        return fewest

    @cached_property
    def _fitting(self) -> dict[int, int]:
        """How many times each part fits into the weight, by its place in the word."""
        return {part.place: self._copies(self._whole, part) for part in self._parts}

    def _fewest_remainders(self) -> int:
        """
        Return a lower bound on the size of the largest table. It is tried wherever a coordinate is masked.
        """
        if self._limit is None:
            return 1
        fewest = 1
        tabled = self._parts[:-1]
        for k, part in enumerate(tabled):
            keep = tabled[k - 1].keep if k else -1  # the coordinates of the table that this part is added to
            if fewest <= self._room() and (k + 1 == len(tabled) or part.keep != keep):
                fewest = max(fewest, self._fewest_sums(tabled[: k + 1], keep))
        return fewest

    def _whole_height(self) -> int:
        return sum(self._field(self._whole, i) for i in range(self._rank))

    def require_room_by_parts(self) -> None:
        """Refuse at once what is clearly too large for ``by_parts``."""
        height = self._whole_height()
        self._require_room(max(height, self._fewest_remainders() * (1 + 4 * height // _BYTES_PER_REMAINDER)))

    def _height(self, part: _Part) -> int:
        return sum(self._roots[part.place])

    def _layers(self, ways: dict[int, int], bits: int = 0, cost: int = 1) -> Iterator[dict[int, int]]:
        """
        Yield, before each part, the table of the remainders that occur and the number of ways to reach each.

        With ``bits``, a count is a packed polynomial: it moves up by so many bits for each root that is
        saved by using a part in the place of simple roots. An entry then counts as ``cost`` entries
        against the limit.
        """
        room = self._room() / cost
        progress = Progress("Kostant's partition function")
        self._require_room(cost * self._fewest_remainders())
        for done, part in enumerate(self._parts[:-1]):
            yield ways
            self._require_room(cost * self._copies(max(ways), part))
            after: dict[int, int] = {}
            shift = bits * (self._height(part) - 1)
            for remainder in sorted(ways, reverse=True):
                total = 0
                while remainder not in after and self._fits(remainder):
                    total = (total << shift) + ways.get(remainder, 0)
                    after[remainder] = total
                    remainder -= part.vector
                if len(after) > room or progress.is_due():
                    self._require_room(cost * len(after))
                    progress.report(f"root {done + 1} of {len(self._parts)}")
            ways = {}
            for remainder, total in after.items():
                ways[remainder & part.keep] = ways.get(remainder & part.keep, 0) + total
        yield ways

    @cached_property
    def count(self) -> int:
        """The number of partitions."""
        return self._counted()

    def _counted(self) -> int:
        return self._total({self._whole: 1})

    def _total(self, start: dict[int, int], bits: int = 0, cost: int = 1) -> int:
        """
        Return the number of ways to finish from a table of remainders.

        ``bits`` and ``cost`` are as in ``_layers``.
        """
        if not self._parts:
            return sum(start.values())
        (ways,) = deque(self._layers(start, bits, cost), 1)
        last = self._parts[-1]
        if not bits:
            return sum(total * (self._copies(rest, last) + 1) for rest, total in ways.items())
        shift = bits * (self._height(last) - 1)
        ends = sum((total << shift * (self._copies(rest, last) + 1)) - total for rest, total in ways.items())
        return ends // ((1 << shift) - 1)

    def by_parts(self, terms: Sequence[tuple[Sequence[int], int]]) -> list[int]:
        """
        Return the coefficients, from q^0 up, of the sum of sign times P_q(content) over the terms
        (content, sign).

        P_q counts the partitions by their number of roots. Each content must lie within ours. One pass
        serves all terms, with each polynomial packed into an integer, whose k-th digit is for the
        partitions that save k roots.
        """
        self.require_room_by_parts()
        height = self._whole_height()
        remainders = [
            (self._pack(content) | self._guards, height - sum(content), sign) for content, sign in terms
        ]
        width = self._total({rest: 1 for rest, _, _ in remainders}).bit_length() // 8 + 1
        cost = 1 + width * height // _BYTES_PER_REMAINDER
        self._require_room(cost * len(terms))
        start = {rest: sign << 8 * width * lower for rest, lower, sign in remainders}
        return list(unpacked(self._total(start, 8 * width, cost), width, height + 1))[::-1]

    @cached_property
    def _completions(self) -> list[dict[int, int]]:
        """Before each part, the number of ways to finish from each remainder."""
        layers = []
        for last in self._layers({self._whole: 1}):
            layers.append(last)
            self._require_room(sum(map(len, layers)))
        layers.pop()
        tables = [{rest: self._copies(rest, self._parts[-1]) + 1 for rest in last}]
        for part, layer in zip(self._parts[-2::-1], reversed(layers)):
            table: dict[int, int] = {}
            for remainder in sorted(layer):
                total = 0
                rest = remainder
                while rest not in table and self._fits(rest):
                    total += tables[-1][rest & part.keep]
                    rest -= part.vector
                table[remainder] = total + table.get(rest, 0)
            tables.append(table)
        return tables[::-1]

    def unrank(self, rank: int) -> Datum:
        """Return the partition at this position of the iteration."""
        multiplicities = [0] * len(self._parts)
        remainder = self._whole
        for k, part in enumerate(self._parts[:-1]):
            completions = self._completions[k + 1]
            while rank >= completions[remainder & part.keep]:
                rank -= completions[remainder & part.keep]
                multiplicities[k] += 1
                remainder -= part.vector
        if self._parts:
            multiplicities[-1] = rank
            remainder -= rank * self._parts[-1].vector
        return self._datum(multiplicities, remainder)


class KostantPartitions(VectorPartitions):
    """The partitions of a content into the positive roots of a finite type, as data for one word."""

    _has_proportional_roots = False

    def __init__(self, word: Word, content: Sequence[int], limit: Callable[[], int] | None = None) -> None:
        super().__init__(word.coefficients, word.data.enumeration, content, limit)
        self._data = word.data

    def _counted(self) -> int:
        """Count by halving if its numerators are smaller than the tables would be."""
        content = [self._field(self._whole, i) for i in range(self._rank)]
        if len(self._parts) > 1 and max(content) > _SMALL_ENTRY:
            terms = most_terms(self._data, content)
            if terms <= self._room() and terms * max(content).bit_length() < prod(n + 1 for n in content):
                return partitions_by_halving(self._data, content, Progress("Kostant's partition function"))
        return super()._counted()
