"""
The inner loops of the character formulas, on Python integers. ``kernel`` has a compiled twin of each.

Weight multiplicities come from Freudenthal's recursion, which runs over dominant weights and over orbits of
roots as in [MP1982]_. Tensor products come from Klimyk's formula: the product of chi(lambda) with a character
is the sum of chi(lambda + nu) over its weights nu. Here chi is Weyl's character, extended to all weights by
chi(w(mu + rho) - rho) = sign(w) chi(mu). Type A also has the rule of Littlewood and Richardson.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import accumulate
from operator import add, le, mul, sub
from typing import Any

from ..roots.cartan_data import Node
from ..roots.weights import Weight, dominant_conjugate, reflect_to_dominant, subtract_root
from .root_table import RootTable

Tick = Callable[[int, int], None]  # is told how many steps are done, and of how many


def in_order(counts: dict[Weight, int]) -> dict[Weight, int]:
    """Return the same counts in the order in which users get weights: lexicographically, from the largest."""
    return {weight: counts[weight] for weight in sorted(counts, reverse=True)}


def _dominant_weights(
    table: RootTable, highest: Weight, box: Sequence[int], most: int
) -> dict[Weight, Weight] | None:
    """
    Return each dominant weight in the box with its content, or ``None`` if there are more than ``most``.

    Each is reached from the highest weight by subtracting positive roots, through dominant weights
    alone. Where subtracting a simple root leaves a weight dominant, the other roots that contain it
    need not be tried.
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
    Return the multiplicity of each dominant weight in the box, or ``None`` if there are more than ``most``.

    With ``last_only``, return only the lowest of them. ``bits`` bounds their binary length, for the
    compiled twin.

    Freudenthal's formula sums m(mu + k alpha) (mu + k alpha, alpha) over k >= 1. That *tail* is the same for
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
            key = tuple(above)
            if key in found:
                sums.append(found[key] * product + tails[key][1][tails[key][0][root]])
            else:
                sums.append(0)
        tails[weight] = classes.of_root, sums
        gap = sum(c * d * (a + b + 2) for c, d, a, b in zip(contents[weight], lengths, highest, weight))
        found[weight] = 2 * sum(map(mul, classes.sizes, sums)) // gap if gap else 1
    return dict([found.popitem()]) if last_only else found


def children(table: RootTable, weight: list[int]) -> Iterator[tuple[int, list[int]]]:
    """
    Yield the children of a weight in a spanning tree of its orbit, each with the node of its reflection.

    The root of the tree is dominant. The parent of any other weight is its reflection at its first
    negative node.
    """
    for i, n in enumerate(weight):
        if n > 0:
            child = weight[:]
            subtract_root(table.data, child, i, n)
            if min(child[:i], default=0) >= 0:
                yield i, child


def orbit(table: RootTable, dominant: Weight) -> Iterator[list[int]]:
    """Yield each weight in the orbit of a dominant one."""
    stack = [list(dominant)]
    while stack:
        weight = stack.pop()
        yield weight
        stack += (child for _, child in children(table, weight))


def tensor_product(
    table: RootTable, highest: Weight, nodes: Sequence[int], character: dict[Weight, int], tick: Tick
) -> dict[Weight, int]:
    """
    Return chi(highest) times a character that is given by multiplicities, in Weyl's basis.

    Both chi and the basis are those of the Levi subalgebra on ``nodes``.
    """

    def terms() -> Iterator[tuple[list[int], int]]:
        for done, (dominant, multiplicity) in enumerate(character.items()):
            for weight in orbit(table, dominant):
                tick(done, len(character))
                yield weight, multiplicity

    return _straightened(table, highest, nodes, terms())


def steps_down(table: RootTable, highest: Weight, terms: Sequence[tuple[int, int, int]]) -> dict[Weight, int]:
    """
    Return the sum of c chi(highest - n alpha) in Weyl's basis. Each term is (number of alpha, n, small c).
    """

    def step(root: int, n: int) -> list[int]:
        weight = [0] * len(highest)
        for i, entry in table.pairings[root]:
            weight[i] = -n * entry
        return weight

    return _straightened(table, highest, range(len(highest)), ((step(root, n), c) for root, n, c in terms))


def _straightened(
    table: RootTable, highest: Weight, nodes: Sequence[int], terms: Iterable[tuple[list[int], int]]
) -> dict[Weight, int]:
    """
    Return the sum of c chi(highest + weight) over the terms (weight, c), in Weyl's basis for these nodes.
    """
    shifted = [n + 1 for n in highest]
    product: Counter[Weight] = Counter()
    for weight, signed in terms:
        total = list(map(add, shifted, weight))
        while True:
            own = [total[i] for i in nodes]
            least = min(own, default=1)
            if 0 in own or least >= 0:
                break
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
    Return the sum over W of sign(w) times the multiplicity of w(moving) - fixed in V(highest).

    Both ``moving`` and ``fixed`` are dominant. As w grows longer, w(moving) - fixed moves outwards. So the
    walk through W ends where it leaves the representation, and the box need reach no lower than the term of
    the identity. Return ``None`` if the box has more than ``most`` dominant weights.
    """
    found = multiplicities(table, highest, box, bits, most, False, tick)
    if found is None:
        return None
    total = 0
    stack = [(list(moving), 1)]
    while stack:
        tick(len(found), len(found))
        weight, sign = stack.pop()
        count = found.get(dominant_conjugate(table.data, map(sub, weight, fixed)))
        if count:
            total += sign * count
            stack += ((child, -sign) for _, child in children(table, weight))
    return total


def _strips(shape: Weight, before: Weight | None, length: int) -> Iterator[Weight]:
    """
    Yield the horizontal strips of ``length`` boxes that can be added to a shape, as their boxes in each row.

    The lattice condition ties a strip to the one ``before``: down to any row, it has no more boxes than that
    one has above the row.
    """
    # The stack holds iterators, since a row can have more choices than would fit into memory.
    stack: list[Iterator[Weight]] = [iter([()])]
    while stack:
        strip = next(stack[-1], None)
        if strip is None:
            stack.pop()
            continue
        row = len(strip)
        boxes = length - sum(strip)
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
    Return the decomposition of V(large) tensor V(small) in type A, whose diagram is the path ``nodes``.

    Each row of ``small`` is added to ``large`` as a strip. A strip restricts the next one only by as many
    of its first boxes as the next one has, so tableaux that agree in those boxes and in their shape go on
    as one. Return ``None`` if the job adds more than ``most`` strips, or holds more than ``most_shapes``
    shapes at once.
    """
    start, lengths = (
        tuple(accumulate((w[i] for i in reversed(nodes)), initial=0))[::-1] for w in (large, small)
    )
    counts: dict[tuple[Weight, Weight | None], int] = {(start, None): 1}
    for length, next_length in zip(lengths[: lengths.index(0)], lengths[1:]):
        earlier = counts
        counts = Counter()
        for (shape, before), count in earlier.items():
            for strip in _strips(shape, before, length):
                sums = [min(n, next_length) for n in accumulate(strip, initial=0)]
                counts[tuple(map(add, shape, strip)), tuple(map(sub, sums[1:], sums))] += count
                tick(len(counts))
                most = most - 1
                if most < 0 or len(counts) > most_shapes:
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
    """
    Return the counts as the dictionary that users get, with a Sage weight for each key.

    ``make_key(parent, coefficients)`` builds a weight from its nonzero coefficients, and ``integer``
    converts a number.
    """
    integer = cache(integer)
    return {
        make_key(parent, {label: integer(n) for label, n in zip(labels, weight) if n}): integer(count)
        for weight, count in counts
    }
