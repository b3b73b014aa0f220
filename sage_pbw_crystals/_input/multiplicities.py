"""Dictionaries of multiplicities, which read their keys as the methods read weights."""

from __future__ import annotations

from collections.abc import Mapping

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from .._core.characters.formulas import keyed
from .._core.progress import Progress
from .._core.roots.weights import Weight
from .._sage.diagrams import root_data
from .._sage.lattices import weight_in
from .._sage.types import SageCartanType, SageElement, SageOption
from .dictionaries import ReadingDictionary
from .weights import read_weight, warn_of_size

# Up to so many weights are written without looking at the clock for a progress report, which would slow them.
_WRITTEN_IN_SILENCE = 1_000_000


class Multiplicities(ReadingDictionary):
    """A multiplicity for each of some weights. The keys lie in the weight lattice."""

    __slots__ = ("_lattice", "_size")

    def __init__(
        self, cartan_type: SageCartanType, counts: Mapping[Weight, int], size: int | None = None
    ) -> None:
        """
        Key the counts by Sage's weights.

        ``size`` is that of the partitions which the call that made these counts was given, for a warning.
        """
        self._lattice = cartan_type.root_system().weight_lattice()
        self._size = size
        items: SageOption = counts.items()
        if len(counts) > _WRITTEN_IN_SILENCE:
            items = Progress("multiplicities").counting(items, "weights written", len(counts))
        lattice = self._lattice
        super().__init__(keyed(items, root_data(cartan_type).labels, lattice.element_class, lattice, Integer))

    def _read_key(self, given: SageElement) -> SageElement:
        if type(given) is self._lattice.element_class:
            return given
        cartan_type = self._lattice.cartan_type()
        weight = read_weight(given, cartan_type)
        warn_of_size(cartan_type, self._size, given)
        is_integral = all(n in ZZ for n in weight)
        return weight_in(self._lattice, root_data(cartan_type), weight) if is_integral else tuple(weight)
