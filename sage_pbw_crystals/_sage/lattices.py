"""Weights between Sage's lattices and plain integers."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache, partial
from itertools import chain
from operator import getitem

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from .._core.counting import root_table
from .._core.progress import Progress
from .._core.roots.root_data import Node, RootData
from .diagrams import root_data
from .types import SageCartanType, SageParent, SageWeight


def coroot_pairings(weight: SageWeight, labels: Sequence[Node]) -> list[Rational]:
    coroots = weight.parent().simple_coroots()
    return [weight.scalar(coroots[label]) for label in labels]


def content_below(top: Sequence[int], weight: Sequence[Rational], data: RootData) -> tuple[int, ...] | None:
    """Write ``top - weight`` as a sum of simple roots, or return ``None`` if it is not one."""
    content = in_simple_roots(data, [a - b for a, b in zip(top, weight)])
    return tuple(map(int, content)) if all(entry >= 0 and entry in ZZ for entry in content) else None


in_simple_roots = partial(root_table.in_simple_roots, field=QQ)


def combination(
    basis: SageParent, labels: Sequence[Node], coefficients: Sequence[Rational], space: SageParent
) -> SageWeight:
    ring = space.base_ring()
    return space.linear_combination(
        (basis[label], ring(entry)) for label, entry in zip(labels, coefficients) if entry
    )


def weight_in(space: SageParent, data: RootData, coefficients: Sequence[Rational]) -> SageWeight:
    """The weight with these coefficients of the fundamental weights: the inverse of ``read_weight``."""
    return combination(space.fundamental_weights(), data.labels, coefficients, space)


@lru_cache(32)
def sage_roots(cartan_type: SageCartanType) -> Callable[[int], SageWeight]:
    """The map from packed roots to Sage's root lattice."""
    data, lattice = root_data(cartan_type), cartan_type.root_system().root_lattice()

    @lru_cache(4096)
    def sage_root(root: int) -> SageWeight:
        terms = (
            (label, Integer(entry)) for label, entry in zip(data.labels, data.coefficients(root)) if entry
        )
        return lattice.sum_of_terms(terms, distinct=True)

    return sage_root


def lattice_weights(
    cartan_type: SageCartanType, counts: Mapping[tuple[int, ...], int]
) -> dict[SageWeight, Integer]:
    """Turn keys that are coefficients of the fundamental weights into elements of the weight lattice."""
    lattice, labels = cartan_type.root_system().weight_lattice(), root_data(cartan_type).labels
    # This takes longer than the formulas do, so each term is made once, and no Python runs for a coefficient.
    values = {n: Integer(n) for n in set(chain.from_iterable(counts)).union(counts.values())}
    terms = [
        {n: (label, values[n]) if n else None for n in set(column)}
        for label, column in zip(labels, zip(*counts))
    ]
    make = partial(lattice.element_class, lattice)
    items = Progress("multiplicities").counting(counts.items(), "weights written", len(counts))
    return {make(dict(filter(None, map(getitem, terms, weight)))): values[n] for weight, n in items}
