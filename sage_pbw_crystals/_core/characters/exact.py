"""The classical formulas and rules, on Python integers. ``kernel`` is their twin."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import accumulate
from operator import add, le, mul, sub
from typing import Any

from ..roots.root_data import Node
from ..roots.weights import Weight, dominant_conjugate, reflect_to_dominant, subtract_root
from .root_table import RootTable

Tick = Callable[[int, int], None]  # is told how many steps are done, and of how many


def in_order(counts: dict[Weight, int]) -> dict[Weight, int]:
    """The order in which users get the weights. Products come in it."""
    return {weight: counts[weight] for weight in sorted(counts, reverse=True)}


def _dominant_weights(
    table: RootTable, highest: Weight, box: Sequence[int], most: int
) -> dict[Weight, Weight] | None:
    """
    Each dominant weight with its content. Steps by positive roots join them all.

    Where a simple root is such a step, the roots that contain it are not needed.
    """
    contents = {highest: (0,) * len(highest)}
    weights = [highest]
    for weight in weights:
        steps = sum(1 << i for i, n in enumerate(weight) if n > 1)
        for root, pairings, support in zip(table.coefficients, table.pairings, table.compound_supports):
            if not support & steps and all(weight[i] >= n for i, n in pairings):
                lower = list(weight)
                for i, n in pairings:
                    lower[i] -= n
                content = tuple(map(add, contents[weight], root))
                if tuple(lower) not in contents and all(map(le, content, box)):
                    weights.append(tuple(lower))
                    contents[weights[-1]] = content
        if len(weights) > most:
            return None
    return contents


def multiplicities(
    table: RootTable, highest: Weight, box: Sequence[int], bits: int, most: int, last_only: bool, tick: Tick
) -> dict[Weight, int] | None:
    """
    The multiplicities of the dominant weights whose content lies in the box, or ``None`` if there are more
    than ``most``. None has more than so many ``bits``.

    Freudenthal's formula sums m(mu + k alpha) (mu + k alpha, alpha) over k >= 1. That tail is the same for
    (w mu, w alpha), so it is one term plus a tail that an earlier dominant weight has recorded.
    """
    contents = _dominant_weights(table, highest, box, most)
    if contents is None:
        return None
    lengths = table.data.lengths
    found: dict[Weight, int] = {}
    tails: dict[Weight, tuple[list[int], list[int]]] = {}
    for weight in sorted(contents, key=lambda weight: sum(contents[weight])):
        tick(len(found), len(contents))
        classes = table.classes(tuple(i for i, n in enumerate(weight) if not n))
        sums = []
        for root in classes.representatives:
            above = list(weight)
            for i, n in table.pairings[root]:
                above[i] += n
            product = sum(map(mul, map(mul, table.coefficients[root], lengths), above))
            for i in reflect_to_dominant(table.data, above):
                root = table.reflections[root].get(i, root)
            if (key := tuple(above)) in found:
                sums.append(found[key] * product + tails[key][1][tails[key][0][root]])
            else:
                sums.append(0)
        tails[weight] = classes.of_root, sums
        gap = sum(c * d * (a + b + 2) for c, d, a, b in zip(contents[weight], lengths, highest, weight))
        found[weight] = 2 * sum(map(mul, classes.sizes, sums)) // gap if gap else 1
    return dict([found.popitem()]) if last_only else found


def children(table: RootTable, weight: list[int]) -> Iterator[tuple[int, list[int]]]:
    """In the tree of an orbit, a weight's parent is its reflection at its first negative coefficient."""
    for i, n in enumerate(weight):
        if n > 0:
            child = weight[:]
            subtract_root(table.data, child, i, n)
            if min(child[:i], default=0) >= 0:
                yield i, child


def orbit(table: RootTable, dominant: Weight) -> Iterator[list[int]]:
    stack = [list(dominant)]
    while stack:
        yield (weight := stack.pop())
        stack += (child for _, child in children(table, weight))


def tensor_product(
    table: RootTable, highest: Weight, nodes: Sequence[int], character: dict[Weight, int], tick: Tick
) -> dict[Weight, int]:
    """Multiply V(highest) by a character, given by its dominant weights, over the Levi of these nodes."""

    def terms() -> Iterator[tuple[list[int], int]]:
        for done, (dominant, multiplicity) in enumerate(character.items()):
            for weight in orbit(table, dominant):
                tick(done, len(character))
                yield weight, multiplicity

    return _straightened(table, highest, nodes, terms())


def steps_down(table: RootTable, highest: Weight, terms: Sequence[tuple[int, int, int]]) -> dict[Weight, int]:
    """The sum of c chi(highest - n alpha), for the number of each root alpha with its n and a small c."""

    def step(root: int, n: int) -> list[int]:
        weight = [0] * len(highest)
        for i, entry in table.pairings[root]:
            weight[i] = -n * entry
        return weight

    return _straightened(table, highest, range(len(highest)), ((step(root, n), c) for root, n, c in terms))


def _straightened(
    table: RootTable, highest: Weight, nodes: Sequence[int], terms: Iterable[tuple[list[int], int]]
) -> dict[Weight, int]:
    """The sum of c chi(highest + weight), in Weyl's basis for these nodes."""
    shifted = [n + 1 for n in highest]
    product: Counter[Weight] = Counter()
    for weight, signed in terms:
        total = list(map(add, shifted, weight))
        while 0 not in (own := [total[i] for i in nodes]) and (least := min(own, default=1)) < 0:
            subtract_root(table.data, total, nodes[own.index(least)], least)
            signed = -signed
        if 0 not in own:
            product[tuple(n - 1 for n in total)] += signed
    return in_order({weight: count for weight, count in product.items() if count})


def tensor_multiplicity(
    table: RootTable,
    highest: Weight,
    box: Sequence[int],
    bits: int,
    most: int,
    moving: Weight,
    fixed: Weight,
    tick: Tick,
) -> int | None:
    """
    The sum over W of sign(w) times the multiplicity of w(moving) - fixed, where both are dominant.

    As w grows longer that weight moves outwards. So the walk ends where it leaves the representation, and
    the box needs to reach no further down than the term of the identity.
    """
    found = multiplicities(table, highest, box, bits, most, False, tick)
    if found is None:
        return None
    total, stack = 0, [(list(moving), 1)]
    while stack:
        tick(len(found), len(found))
        weight, sign = stack.pop()
        if count := found.get(dominant_conjugate(table.data, map(sub, weight, fixed))):
            total += sign * count
            stack += ((child, -sign) for _, child in children(table, weight))
    return total


def _strips(shape: Weight, before: Weight | None, length: int) -> Iterator[Weight]:
    """The horizontal strips that have, down to any row, no more boxes than the one before has above it."""
    # The stack holds iterators, since a row can have more choices than would fit into memory.
    stack: list[Iterator[Weight]] = [iter([()])]
    while stack:
        if (strip := next(stack[-1], None)) is None:
            stack.pop()
            continue
        row, boxes = len(strip), length - sum(strip)
        if boxes:
            room = min(boxes, shape[row - 1] - shape[row]) if row else boxes
            allowed = boxes if before is None else sum(before[:row]) - sum(strip)
            choices = range(max(0, boxes - shape[row] + shape[-1]), min(room, allowed) + 1)
            stack.append(map(strip.__add__, zip(choices)))
        else:
            yield strip + (0,) * (len(shape) - row)


def littlewood_richardson(
    nodes: Sequence[int],
    large: Weight,
    small: Weight,
    most: int,
    most_shapes: int,
    tick: Callable[[int], None],
) -> dict[Weight, int] | None:
    """
    A product in type A, whose nodes are in this order, unless it adds over ``most`` strips or has too many
    shapes.

    Each row of ``small`` is added to ``large`` as a strip. That restricts the next strip only by as many of
    its first boxes as the next one has, so tableaux that agree in those and in their shape go on as one.
    """
    start, lengths = (
        tuple(accumulate((w[i] for i in reversed(nodes)), initial=0))[::-1] for w in (large, small)
    )
    counts: dict[tuple[Weight, Weight | None], int] = {(start, None): 1}
    for length, next_length in zip(lengths[: lengths.index(0)], lengths[1:]):
        earlier, counts = counts, Counter()
        for (shape, before), count in earlier.items():
            for strip in _strips(shape, before, length):
                sums = [min(n, next_length) for n in accumulate(strip, initial=0)]
                counts[tuple(map(add, shape, strip)), tuple(map(sub, sums[1:], sums))] += count
                tick(len(counts))
                if (most := most - 1) < 0 or len(counts) > most_shapes:
                    return None
    places = sorted(range(len(nodes)), key=nodes.__getitem__)
    return in_order({tuple([shape[k] - shape[k + 1] for k in places]): n for (shape, _), n in counts.items()})


def keyed(
    counts: Iterable[tuple[Weight, int]],
    labels: tuple[Node, ...],
    make_key: Callable[[Any, dict[Node, Any]], Any],
    parent: Any,
    integer: Callable[[int], Any],
) -> dict[Any, Any]:
    """The counts, each under the key that is made of its weight's nonzero coefficients."""
    integer = cache(integer)
    return {
        make_key(parent, {label: integer(n) for label, n in zip(labels, weight) if n}): integer(count)
        for weight, count in counts
    }
