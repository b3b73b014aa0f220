"""
Tensor products and branching, each by the method that suits it.

Klimyk's formula walks whole Weyl orbits, which grow with the rank where the answers do not. So in the types A
to D it runs in the least stable rank, or gives way to a rule that works on rows.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from operator import add, sub

from ..limits import past_limit
from ..progress import Progress
from ..roots.root_data import RootData
from ..sparse import summed
from . import characters
from .characters import Character, dimension, dominant_multiplicities, number_of_weights
from .root_table import Weight, moved, root_table
from .rows import Classical, Rows, Shortening, classical

_BOXES_PER_NODE = 3  # with more, tableaux tend to outnumber the weights
_FEW_TABLEAUX = 50_000  # so many are listed in less time than it takes to count the weights
_MANY_WEIGHTS = 3 * 10**6  # a tenth of a second for the kernel
_LONGEST_THIN_ROW = 6  # doubled
_UNITS_PER_TERM = 30

_Counts = tuple[int, ...]  # how often the factor's weight has had each absolute value so far
# The rows so far of a summand plus rho, ascending and without signs; and in type D, whether the factor's
# weight and the summand have had an odd number of signs.
_Start = tuple[Rows, bool, bool]
_Terms = dict[_Start, dict[_Counts, int]]


def _by_tableaux(
    diagram: Classical, first: Weight, second: Weight, most: int, limit: int
) -> Character | None:
    """The rule of Littlewood and Richardson, on the factor or the dual factor with the fewest boxes."""
    ways = [
        (nodes, large, small)
        for nodes in (diagram.nodes, diagram.nodes[::-1])
        for large, small in ((first, second), (second, first))
    ]
    boxes = [sum([k * small[i] for k, i in enumerate(nodes, 1) if small[i]]) for nodes, _, small in ways]
    if min(boxes) > _BOXES_PER_NODE * len(first) and most <= _FEW_TABLEAUX:
        return None
    return characters.littlewood_richardson(*ways[boxes.index(min(boxes))], most, limit)


def _with_entry(letter: str, start: _Start, row: int, entry: int) -> tuple[_Start, int] | None:
    """One row more, and the sign of putting it in its place. ``None`` if the term vanishes."""
    targets, is_odd, is_flipped = start
    place = bisect_left(targets, target := abs(row + entry))
    if target in targets[place : place + 1] or not (target or letter == "D"):
        return None
    longer, is_negative = (*targets[:place], target, *targets[place:]), row + entry < 0
    if letter == "D":
        return (longer, is_odd ^ (entry < 0), is_flipped ^ is_negative), (-1) ** place
    return (longer, False, False), (-1) ** (place + is_negative)


def _with_row(
    letter: str,
    terms: Iterable[tuple[_Start, dict[_Counts, int]]],
    row: int,
    values: Sequence[int],
    steps: Sequence[dict[_Counts, _Counts]],
) -> _Terms:
    """``steps`` has, for each value, the counts that can take it, and what they become."""
    found: _Terms = {}
    for start, by_counts in terms:
        for value, step in zip(values, steps):
            moves = [(step[counts], n) for counts, n in by_counts.items() if n and counts in step]
            for entry in {value, -value} if moves else ():
                if (placed := _with_entry(letter, start, row, entry)) is not None:
                    sums, sign = found.setdefault(placed[0], {}), placed[1]
                    for counts, n in moves:
                        sums[counts] = sums.get(counts, 0) + sign * n
    return found


def _row_by_row(diagram: Classical, highest: Weight, factor: Character, limit: int) -> Character:
    """Klimyk's formula in the types B, C and D. The terms that agree on the first rows go on as one."""
    shapes = {diagram.rows(weight): n for weight, n in factor.items()}
    values = sorted({abs(n) for rows in shapes for n in rows})
    counted = {
        (tuple(list(map(abs, rows)).count(n) for n in values), rows[-1] < 0): m for rows, m in shapes.items()
    }
    reached, all_steps = {counts for counts, _ in counted}, []
    for _ in highest:
        all_steps.append([{moved(c, k, -1): c for c in reached if c[k]} for k in range(len(values))])
        reached = set().union(*all_steps[-1])
    rho, progress = diagram.rows((1,) * len(highest)), Progress("Klimyk's formula")
    terms: _Terms = {((), False, False): {(0,) * len(values): 1}}
    for row, steps in zip(map(add, diagram.rows(highest), rho), reversed(all_steps)):
        reported = progress.counting(terms.items(), "terms of one row", len(terms))
        terms = _with_row(diagram.letter, reported, row, values, steps)
        if (units := _UNITS_PER_TERM * sum(map(len, terms.values()))) > limit:
            what = f"it holds more than {limit // _UNITS_PER_TERM} terms at once"
            raise past_limit(what, "character_limit", units, is_sure=False)

    def summands() -> Iterator[tuple[Weight, int]]:
        for (targets, is_odd, is_flipped), by_counts in terms.items():
            rows = [*targets[:0:-1], -targets[0] if is_flipped else targets[0]]
            weight = diagram.weight(list(map(sub, rows, rho)))
            for counts, n in by_counts.items():
                has_zero = values[0] == 0 < counts[0]
                yield weight, n * counted.get((counts, is_odd and not has_zero), 0)

    return summed(summands())


def _product(
    data: RootData, large: Weight, small: Weight, nodes: Sequence[int] | None, limit: int
) -> Character:
    """With ``nodes``, ``large`` is zero on those, and elsewhere so large that this is their branching."""
    diagram = classical(data)
    is_thin = diagram is not None and (diagram.letter == "A" or diagram.rows(small)[0] <= _LONGEST_THIN_ROW)
    if diagram and is_thin and dimension(data, root_table(data).coefficients, small) > _MANY_WEIGHTS:
        factor = dominant_multiplicities(data, small, limit)
        weights = number_of_weights(data, dict.fromkeys(factor, 1))
        if diagram.letter == "A" and weights > _MANY_WEIGHTS:
            most = min(weights, characters.WEIGHTS_PER_UNIT * limit)
            if (found := _by_tableaux(diagram, large, small, most, limit)) is not None:
                return found
        elif weights > _MANY_WEIGHTS:
            return _row_by_row(diagram, large, factor, limit)
    if nodes is None:
        return characters.by_klimyk(data, large, range(data.rank), small, limit, "the smaller factor")
    found = characters.by_klimyk(data, (0,) * data.rank, nodes, small, limit, "the representation")
    return {tuple(map(add, large, weight)): n for weight, n in found.items()}


def _product_by_the_smaller(data: RootData, first: Weight, second: Weight, limit: int) -> Character:
    roots = root_table(data).coefficients
    small, large = sorted((first, second), key=lambda weight: dimension(data, roots, weight))
    return _product(data, large, small, None, limit)


def _in_order(character: Character) -> Character:
    return {weight: character[weight] for weight in sorted(character, reverse=True)}


def shortest(data: RootData, first: Weight, second: Weight) -> Shortening | None:
    """The better of the two ways to shorten a product, if either does."""
    if (diagram := classical(data)) is None:
        return None
    ways = Shortening(diagram, first, second), Shortening(diagram, second, first)
    best = min(ways, key=lambda way: way.data.rank)
    return best if best.data.rank < data.rank else None


def tensor_product(data: RootData, first: Weight, second: Weight, limit: int) -> Character:
    diagram = classical(data)
    if diagram is not None and diagram.letter == "A":
        found = _by_tableaux(diagram, first, second, min(_FEW_TABLEAUX, limit), limit)
        if found is not None:
            return _in_order(found)
    if (short := shortest(data, first, second)) is None:
        return _in_order(_product_by_the_smaller(data, first, second, limit))
    found = _product_by_the_smaller(short.data, short.large, short.small, limit)
    return _in_order({short.lengthened(weight): n for weight, n in found.items()})


def levi_branching(data: RootData, highest: Weight, nodes: Sequence[int], limit: int) -> Character:
    """This is a product with a weight that no string is long enough to leave at the other nodes."""
    if len(nodes) == data.rank:
        return {highest: 1}
    diagram, far = classical(data), 2 * sum(highest) + 1
    if diagram is None:
        return _in_order(
            characters.by_klimyk(data, (0,) * data.rank, nodes, highest, limit, "the representation")
        )
    large = tuple(0 if i in nodes else far for i in range(data.rank))
    short = Shortening(diagram, large, highest)
    inside = [i for i, n in enumerate(short.large) if not n]
    found = _product(short.data, short.large, short.small, inside, limit)
    return _in_order({tuple(map(sub, short.lengthened(weight), large)): n for weight, n in found.items()})
