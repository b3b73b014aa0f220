"""
Weights as tuples of integers, and the action of the Weyl group on them.

A *weight* lists its coefficients in the fundamental weights, which are its pairings with the simple coroots.
A *content* lists the coefficients of the simple roots in a highest weight minus a weight.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from math import factorial, prod

from .cartan_data import CartanData
from .diagrams import classify, connected_parts
from .root_data import RootData

Weight = tuple[int, ...]
Content = tuple[int, ...]

_EXCEPTIONAL_ORDERS = {"G2": 12, "F4": 1152, "E6": 51_840, "E7": 2_903_040, "E8": 696_729_600}


def moved(content: Content, i: int, n: int) -> Content:
    """Return the content with n added at node i."""
    return (*content[:i], content[i] + n, *content[i + 1 :])


def subtract_root(data: CartanData, weight: list[int], i: int, n: int) -> None:
    """Subtract n times alpha_i from a weight, in place. For n = weight[i] this is the reflection s_i."""
    for j, entry in data.simple_roots[i]:
        weight[j] -= n * entry


def lowered(data: CartanData, weight: Iterable[int], i: int, n: int) -> Weight:
    """Return the weight minus n times alpha_i."""
    entries = list(weight)
    subtract_root(data, entries, i, n)
    return tuple(entries)


def reflect_to_dominant(
    data: CartanData, weight: list[int], nodes: Sequence[int] | None = None
) -> Iterator[int]:
    """
    Reflect a weight in place until it is dominant at these nodes, by default all. Yield the node of each
    reflection.

    That is always the first negative node. So for w(rho), the nodes spell the lexicographically least word of
    w.
    """
    while True:
        for i in range(len(weight)) if nodes is None else nodes:
            if weight[i] < 0:
                subtract_root(data, weight, i, weight[i])
                yield i
                break
        else:
            return


def dominant_conjugate(data: RootData, weight: Iterable[int]) -> Weight:
    """Return the dominant weight in the orbit of this one."""
    entries = list(weight)
    for _ in reflect_to_dominant(data, entries):
        pass
    return tuple(entries)


@lru_cache(4096)
def _order_of_parabolic(data: CartanData, nodes: tuple[int, ...]) -> int:
    """Return the order of the group that the reflections at these nodes generate."""
    kept = set(nodes)
    links = [{j: entry for j, entry in row.items() if j in kept} for row in data.links]
    return prod(_order(classify(links, part).letter, len(part)) for part in connected_parts(links, nodes))


def _order(letter: str, rank: int) -> int:
    """Return the order of the Weyl group of a connected diagram."""
    if letter in "EFG":
        return _EXCEPTIONAL_ORDERS[f"{letter}{rank}"]
    return factorial(rank + 1) if letter == "A" else factorial(rank) << rank - (letter == "D")


def weyl_group_order(data: CartanData, nodes: Iterable[int] | None = None) -> int:
    """Return the order of the Weyl group, or of its subgroup for some nodes."""
    return _order_of_parabolic(data, tuple(range(data.rank) if nodes is None else nodes))


def orbit_size(data: RootData, weight: Weight) -> int:
    """Return the size of the orbit of a dominant weight, whose stabiliser is the group of its zero nodes."""
    return weyl_group_order(data) // weyl_group_order(data, [i for i, n in enumerate(weight) if not n])
