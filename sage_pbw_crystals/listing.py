r"""
Listing and positions, within a limit

Iteration is lazy, and is never refused. The methods here must go through many elements before they answer,
so they are refused past ``options.listing_limit``, and report their progress below it.
"""

from __future__ import annotations

import builtins
import sys
from collections.abc import Iterator
from itertools import islice
from random import Random

from sage.categories.sets_cat import EmptySetError
from sage.misc.prandom import getrandbits, randint
from sage.rings.integer import Integer
from sage.structure.parent import Parent

from ._core.frames import warn_the_caller
from ._core.lazy import cached_property
from ._core.limits import too_large
from ._core.progress import Progress
from ._core.sampling.choice import is_tested, random_state
from ._core.subsets.highest_weight import HighestWeightSet
from ._core.words.reduced_words import Letters
from ._input.arguments import exact_integer
from ._sage.access import AnyCrystal, StateHolder, factory_of
from ._sage.limits import require_room_to_list, room_to_list, too_long_to_list
from ._sage.refusals import WithoutGenerators
from ._sage.types import Count, SageElement

# So many elements at each end are searched before a set is found too large. More would delay the refusal.
_GLANCE = 5000
# A set remembers its list only up to this length, which trades the time to list it again for memory.
_MOST_KEPT = 100_000
# A random element of a set up to this size is drawn from its list: exactly uniform, but slow the first time.
MOST_DRAWN_EXACTLY = 10_000


class SetMethods(WithoutGenerators, Parent):
    r"""
    The methods that all our sets of elements have.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: V = LusztigDataCrystal('E8').highest_weight_crystal([1] * 8)
        sage: V[-1] == V.last() and V.rank(V[-2]) == 2^120 - 2
        True
        sage: V.list()
        Traceback (most recent call last):
        ...
        TooLarge: this job is too large: it must go through more than 2500000 elements; raise
        LusztigDataCrystal.options.listing_limit to 5316911983139663491615228241121378304 to try it anyway
    """

    _is_closed_under_raising = False  # true of a subset that every e_i preserves

    def _crystal_of_elements(self) -> AnyCrystal:
        return self

    def _forwards(self) -> Iterator[StateHolder]:
        return iter(self)

    def _backwards(self) -> Iterator[StateHolder] | None:
        """
        Return an iterator from the last element to the first, or ``None`` if the set cannot be listed so.
        """
        return None

    def _size_within(self, most: int) -> int:
        """Return the size of a finite set, or an upper bound on it if it is larger than ``most``."""
        return int(self.cardinality())

    def _search_size(self, x: StateHolder) -> int:
        """Return how many elements a search for ``x`` must be ready to go through."""
        return (
            self._size_within(room_to_list(self._crystal_of_elements()))
            if self.is_finite()
            else int(x.height())
        )

    def _first_elements(self, count: int, backwards: bool = False) -> Iterator[StateHolder]:
        """Return an iterator over so many elements from one end, or refuse if they pass the limit."""
        require_room_to_list(self._crystal_of_elements(), count)
        elements = (self._backwards() or iter(())) if backwards else self._forwards()
        return Progress("listing").counting(islice(elements, count), "elements", count)

    def _element_at(self, position: int) -> StateHolder:
        """Return the element at a position that exists, counting from the nearer end."""
        backwards = self._backwards() is not None and 2 * position > self._size_within(2 * position)
        steps = int(self.cardinality()) - 1 - position if backwards else position
        return next(islice(self._first_elements(steps + 1, backwards), steps, None))

    def __bool__(self) -> bool:
        return next(iter(self), None) is not None

    def __len__(self) -> int:
        if not self.is_finite():
            raise NotImplementedError("cannot list an infinite crystal")
        if self.cardinality() > sys.maxsize:
            raise too_large("no list can hold this set", advice="cardinality() counts it")
        return int(self.cardinality())

    def __getitem__(self, position: Count | slice) -> SageElement:
        if isinstance(position, slice):
            return self.unrank_range(position.start, position.stop, position.step)
        n = exact_integer(position, "the position")
        if n < 0 and self.is_finite() and n < -self.cardinality():
            raise IndexError("index out of range")
        return self.unrank(position)

    def is_empty(self) -> bool:
        r"""
        Return whether the set has no element, without a search.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('E8').highest_weight_crystal([1] * 8).weight_space(0).is_empty()
            False
        """
        return not self

    def list(self) -> builtins.list[StateHolder]:
        r"""
        Return the elements of a finite set, in the order of iteration.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A1').highest_weight_crystal([2]).list()
            [(0,), (1,), (2,)]
        """
        return builtins.list(self.tuple())

    def tuple(self) -> builtins.tuple[StateHolder, ...]:
        r"""
        Return :meth:`list` as a tuple.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A1').highest_weight_crystal([2]).tuple()
            ((0,), (1,), (2,))
        """
        if not self.is_finite():
            raise NotImplementedError("cannot list an infinite set")
        elements = vars(self).get("_listed") or tuple(
            self._first_elements(self._size_within(room_to_list(self._crystal_of_elements())))
        )
        if len(elements) <= _MOST_KEPT:
            self._listed = elements
        return elements

    def rank(self, x: SageElement) -> Integer:
        r"""
        Return the position of ``x`` in the iteration.

        In a set that is too large to list, only the elements near its ends are found.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('A2')
            sage: B.highest_weight_crystal((1, 1)).rank(B((0, 1, 0)))
            5
        """
        if x not in self:
            raise ValueError(f"{x} is not in {self}")
        holder = self._crystal_of_elements()
        x = self(x)
        room = room_to_list(holder)
        for count, backwards in ((min(room, _GLANCE), False), (min(room, _GLANCE), True), (None, False)):
            if count is None and self._search_size(x) > room:
                break
            for k, b in enumerate(self._first_elements(count or min(room, self.cardinality()), backwards)):
                if b == x:
                    return self.cardinality() - 1 - k if backwards else Integer(k)
        if self.is_finite():
            raise too_long_to_list(holder, self._size_within(room))
        raise too_long_to_list(holder, holder._size_to_depth(int(x.height()), holder.index_set()))

    def next(self, obj: SageElement) -> StateHolder | bool:
        r"""
        Return the element after ``obj`` in the iteration, or ``False`` after the last, as Sage does.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('A2')
            sage: B.highest_weight_crystal((1, 0)).next(B((1, 0, 0)))
            (0, 1, 0)
        """
        position = self.rank(obj) + 1
        return position < self.cardinality() and self.unrank(position)

    def first(self) -> StateHolder:
        r"""
        Return the element that iteration gives first.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').weight_space(content=(1, 1)).first()
            (1, 0, 1)
        """
        if not self:
            raise EmptySetError("the set has no element")
        return next(self._forwards())

    def last(self) -> StateHolder:
        r"""
        Return the element that iteration gives last.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').weight_space(content=(1, 1)).last()
            (0, 1, 0)
        """
        if not self.is_finite():
            raise ValueError("an infinite set has no last element")
        return next(self._backwards() or iter(()), None) or (self.unrank(-1) if self else self.first())

    def unrank(self, r: Count) -> StateHolder:
        r"""
        Return the element at position ``r`` of the iteration. In a finite set, -1 is the last position.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: S = LusztigDataCrystal('A2').weight_space(content=(100, 100))
            sage: S.unrank(70), S.unrank(-1)
            ((30, 70, 30), (0, 100, 0))
        """
        position = exact_integer(r, "the position")
        size = self._size_within(position) if self.is_finite() and position >= 0 else self.cardinality()
        if position < 0 and self.is_finite():
            position += int(size)
        if position < 0 and not self.is_finite():
            raise ValueError(f"there is no position {Integer(r)!s}: an infinite set has no end to count from")
        if not 0 <= position < size:
            raise ValueError(
                f"there is no position {Integer(r)!s}: the set has {Integer(size)!s} elements, "
                "numbered from 0"
            )
        listed = vars(self).get("_listed")
        return self._element_at(position) if listed is None else listed[position]

    def iterator_range(
        self, start: Count | None = None, stop: Count | None = None, step: Count | None = None
    ) -> Iterator[StateHolder]:
        r"""
        Iterate over the elements at the positions of a slice.

        INPUT:

        - ``start``, ``stop``, ``step`` -- integers or ``None``, as in a slice; in a finite set they
          may be negative

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: next(LusztigDataCrystal('A2').iterator_range(4))
            (0, 1, 0)
        """
        part = slice(*(None if n is None else exact_integer(n, "a position") for n in (start, stop, step)))
        given = [n for n in (part.start, part.stop, part.step) if n is not None]
        room = room_to_list(self._crystal_of_elements())
        if all(0 <= n <= sys.maxsize for n in given) and (part.start or 0) < room:
            return islice(self._forwards(), part.start, part.stop, part.step)
        if not self.is_finite():
            if min(given) < 0:
                raise NotImplementedError("an infinite set has no end")
            raise too_long_to_list(self._crystal_of_elements(), max(given) + 1)
        last = int(self.cardinality()) - 1
        positions = range(last + 1)[part]
        if not positions:
            return iter(())
        near, far = sorted((positions[0], positions[-1]))
        backwards = last - near < far and self._backwards() is not None
        if backwards:
            near, far = last - far, last - near
        if far >= room:  # each is refused, unless it needs no listing
            return map(self.unrank, positions)
        elements = islice(self._first_elements(far + 1, backwards), near, None, abs(positions.step))
        return elements if (positions.step < 0) == backwards else reversed(builtins.list(elements))

    def unrank_range(
        self, start: Count | None = None, stop: Count | None = None, step: Count | None = None
    ) -> builtins.list[StateHolder]:
        r"""
        Return the elements at the positions of a slice. ``V[start:stop:step]`` is the same.

        INPUT:

        - ``start``, ``stop``, ``step`` -- integers or ``None``, as in a slice; in a finite set they
          may be negative

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').unrank_range(1, 3)
            [(1, 0, 0), (0, 0, 1)]
        """
        if stop is None and not self.is_finite():
            raise NotImplementedError("cannot list an infinite set")
        elements = self.iterator_range(start, stop, step)
        size = self.cardinality() if self.is_finite() else Integer(stop)
        positions = range(int(size))[start:stop:step]
        require_room_to_list(
            self._crystal_of_elements(), positions.index(positions[-1]) + 1 if positions else 0
        )
        return builtins.list(Progress("listing").counting(elements, "elements"))

    def _has_at_most(self, most: int) -> bool:
        """Return whether this finite set has at most so many elements."""
        return bool(self.cardinality() <= most)

    @cached_property
    def _short_list(self) -> builtins.list[StateHolder]:
        """All elements if they are few enough to draw from, and otherwise an empty list."""
        return builtins.list(self) if self._has_at_most(MOST_DRAWN_EXACTLY) else []

    def _random(self, subset: HighestWeightSet, letters: Letters) -> StateHolder:
        """Return a random element of the Demazure crystal of a word, which must be this set."""
        if self._short_list:
            return self._short_list[randint(0, len(self._short_list) - 1)]
        if not is_tested(subset, letters):
            warn_the_caller("for a word this long, the random element may be far from uniform")
        state = random_state(subset, letters, Random(getrandbits(64)))
        return factory_of(self._crystal_of_elements()).wrap(state)
