"""Dictionaries that find a key in any form in which the package reads such an object."""

from __future__ import annotations

from collections.abc import Iterable
from copy import deepcopy
from itertools import chain
from numbers import Integral

from sage.misc.latex import latex
from sage.rings.integer import Integer

from .._core.limits import suppress_unless_too_large
from .._core.roots.root_data import RootData
from .._core.subsets.demazure import least_word
from .._sage.diagrams import root_data
from .._sage.lattices import sage_roots
from .._sage.types import SageCartanType, SageElement, SageOption
from .nodes import read_reduced_word
from .weights import read_root

_Items = Iterable[tuple[SageElement, SageElement]]


class ReadingDictionary(dict[SageElement, SageElement]):
    """
    A dictionary that reads each key before it looks it up.

    It compares and prints as a plain one. A copy reads keys too, and a pickle holds a plain dictionary.
    """

    __slots__ = ()

    def _read_key(self, given: SageElement) -> SageElement:
        """Return the key in the form in which it is stored, or raise a ``TypeError`` or a ``ValueError``."""
        raise NotImplementedError

    def _key(self, given: SageElement) -> SageElement:
        """Return the stored form of a key. What cannot be read stays as it is, and is then not found."""
        with suppress_unless_too_large(TypeError, ValueError):
            return self._read_key(given)
        return tuple(given) if isinstance(given, list) else given

    def __reduce__(self) -> tuple[object, ...]:
        return dict, (), None, None, iter(self.items())

    def copy(self) -> ReadingDictionary:
        twin = dict.__new__(type(self))
        for name in self.__slots__:  # type: ignore[var-annotated]
            setattr(twin, name, getattr(self, name))
        dict.update(twin, self.items())
        return twin

    __copy__ = copy

    def __deepcopy__(self, memo: dict[int, object]) -> ReadingDictionary:
        twin = memo[id(self)] = self.copy()
        dict.update(twin, {key: deepcopy(value, memo) for key, value in self.items()})
        return twin

    def update(self, other: SageOption = (), /, **more: SageElement) -> None:
        pairs = [(key, other[key]) for key in other.keys()] if hasattr(other, "keys") else other  # noqa: SIM118
        super().update((self._key(key), value) for key, value in chain(pairs, more.items()))

    def __ior__(self, other: SageOption) -> ReadingDictionary:
        self.update(other)
        return self

    def __or__(self, other: SageOption) -> ReadingDictionary:
        return self.copy().__ior__(other) if isinstance(other, dict) else NotImplemented

    def _repr_pretty_(self, printer: SageOption, is_cycle: bool) -> None:
        """
        Print as a plain dictionary. Sage chooses a layout by the exact type, and would not know this one.
        """
        printer.pretty(dict(self))

    def _latex_(self) -> str:
        return latex(dict(self))

    def __getitem__(self, key: SageElement) -> SageElement:
        return super().__getitem__(self._key(key))

    def __contains__(self, key: SageElement) -> bool:
        return super().__contains__(self._key(key))

    def get(self, key: SageElement, default: SageElement = None) -> SageElement:
        return super().get(self._key(key), default)

    def pop(self, key: SageElement, *default: SageElement) -> SageElement:
        return super().pop(self._key(key), *default)

    def __setitem__(self, key: SageElement, value: SageElement) -> None:
        super().__setitem__(self._key(key), value)

    def __delitem__(self, key: SageElement) -> None:
        super().__delitem__(self._key(key))

    def setdefault(self, key: SageElement, default: SageElement = None) -> SageElement:
        return super().setdefault(self._key(key), default)


class KostantPartition(ReadingDictionary):
    """
    The multiplicities of the roots that occur in an element.

    Indexing gives 0 for any other positive root.
    """

    __slots__ = ("_cartan_type",)

    def __init__(self, cartan_type: SageCartanType, parts: Iterable[tuple[int, int]]) -> None:
        self._cartan_type = cartan_type
        sage_root = sage_roots(cartan_type)
        super().__init__({sage_root(root): Integer(count) for root, count in parts})

    def _read_key(self, given: SageElement) -> SageElement:
        return sage_roots(self._cartan_type)(read_root(given, root_data(self._cartan_type)))

    def __missing__(self, key: SageElement) -> Integer:
        try:
            self._read_key(key)
        except (TypeError, ValueError) as error:
            raise KeyError(key) from error
        return Integer(0)


class ByWeylGroup(ReadingDictionary):
    """A dictionary on the Weyl group, whose keys are the lexicographically least reduced words."""

    __slots__ = ("_data",)

    def __init__(self, data: RootData, items: _Items) -> None:
        self._data = data
        super().__init__(items)

    def _read_key(self, given: SageElement) -> SageElement:
        data = self._data
        if type(given) is tuple and dict.__contains__(self, given):
            return given
        # Python passes d[1, 3] as a tuple, and d[1] as the node itself.
        word: SageOption = (given,) if isinstance(given, Integral) else given
        return data.labelled(least_word(data, read_reduced_word(data, word)))
