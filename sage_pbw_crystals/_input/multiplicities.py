"""Dictionaries of multiplicities, which read their keys as the methods read weights."""

from __future__ import annotations

from collections.abc import Collection, Mapping

from sage.misc.latex import latex
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from .._core.counting.characters import keyed
from .._core.counting.root_table import Weight
from .._core.progress import Progress
from .._sage.diagrams import root_data
from .._sage.lattices import weight_in
from .._sage.types import SageCartanType, SageElement, SageOption, SageWeight
from .weights import read_weight, warn_of_sizes

_WRITTEN_IN_SILENCE = 100_000


class Multiplicities(dict[SageWeight, Integer]):
    """The keys lie in the weight lattice. It compares, prints and pickles as a plain dictionary."""

    __slots__ = ("_lattice", "_sizes")

    def __init__(
        self, cartan_type: SageCartanType, counts: Mapping[Weight, int], sizes: Collection[int] = ()
    ) -> None:
        """``sizes`` are those of the partitions that the user gave, if any."""
        self._lattice, self._sizes = cartan_type.root_system().weight_lattice(), sizes
        items: SageOption = counts.items()
        if len(counts) > _WRITTEN_IN_SILENCE:
            items = Progress("multiplicities").counting(items, "weights written", len(counts))
        lattice = self._lattice
        super().__init__(keyed(items, root_data(cartan_type).labels, lattice.element_class, lattice, Integer))

    def __reduce__(self) -> tuple[object, ...]:
        return dict, (), None, None, iter(self.items())

    def _repr_pretty_(self, printer: SageOption, is_cycle: bool) -> None:
        """Sage chooses a layout, and a way to typeset, by the exact type."""
        printer.pretty(dict(self))

    def _latex_(self) -> str:
        return latex(dict(self))

    def _key(self, given: SageElement) -> SageElement:
        """What is no weight stays as it is, and is then not found."""
        if type(given) is self._lattice.element_class:
            return given
        cartan_type = self._lattice.cartan_type()
        try:
            weight = read_weight(given, cartan_type)
        except (TypeError, ValueError):
            return given
        warn_of_sizes(cartan_type, self._sizes, given, 4)
        is_integral = all(n in ZZ for n in weight)
        return weight_in(self._lattice, root_data(cartan_type), weight) if is_integral else tuple(weight)

    def __getitem__(self, weight: SageElement) -> Integer:
        return super().__getitem__(self._key(weight))

    def __contains__(self, weight: SageElement) -> bool:
        return super().__contains__(self._key(weight))

    def get(self, weight: SageElement, default: SageElement = None) -> SageElement:
        return super().get(self._key(weight), default)

    def pop(self, weight: SageElement, *default: SageElement) -> SageElement:
        return super().pop(self._key(weight), *default)

    def __setitem__(self, weight: SageElement, count: Integer) -> None:
        super().__setitem__(self._key(weight), count)

    def __delitem__(self, weight: SageElement) -> None:
        super().__delitem__(self._key(weight))

    def setdefault(self, weight: SageElement, default: SageElement = None) -> SageElement:
        return super().setdefault(self._key(weight), default)
