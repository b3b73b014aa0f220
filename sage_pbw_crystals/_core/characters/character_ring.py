"""
Sums and products of characters.

A character is a dictionary on dominant weights, in one of two forms. *In Weyl's basis* its values count the
irreducible summands of characteristic 0, and may be negative. *By multiplicities* its values are the
dimensions of the weight spaces. Each function says which form it takes. A ``limit`` is ``character_limit``.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from heapq import heapify, heappop, heappush
from itertools import product
from operator import add

from ..limits import past_limit
from ..progress import Progress
from ..roots.root_data import RootData
from ..roots.weights import Weight, dominant_conjugate, orbit_size
from ..sparse import summed
from . import formulas
from .estimates import weights_at_most
from .exact import orbit
from .formulas import Character, number_of_weights
from .products import tensor_product
from .root_table import content_between, root_table

# What one product of two weights counts against the limit. It is made in Python, and so is slow.
_UNITS_PER_PRODUCT = 10


def total_dimension(data: RootData, character: Character) -> int:
    """Return the dimension of a character in Weyl's basis."""
    roots = root_table(data).coefficients
    return sum(n * formulas.dimension(data, roots, weight) for weight, n in character.items())


def multiplicities_of(data: RootData, character: Character, limit: int) -> Character:
    """Return the multiplicities of the dominant weights of a character in Weyl's basis."""
    terms = Progress("multiplicities").counting(character.items(), "summands", len(character))
    return summed(
        (nu, n * m) for mu, n in terms for nu, m in formulas.dominant_multiplicities(data, mu, limit).items()
    )


def multiplicity_in(data: RootData, character: Character, weight: Weight, limit: int) -> int:
    """Return the multiplicity of one dominant weight in a character in Weyl's basis."""
    total, most = 0, formulas.most_weights(data, limit)
    for highest, n in character.items():
        if (content := content_between(data, highest, weight)) is not None:
            if (count := formulas.multiplicity(data, highest, content, most)) is None:
                what = f"more than {most} dominant weights lie above one that it needs"
                raise formulas.too_many_weights(data, what, weights_at_most(data, highest, content))
            total += n * count
    return total


def decomposed(
    data: RootData, character: Character, basis: Callable[[Weight], Character], limit: int | None = None
) -> Character:
    """
    Return the coefficients of a character in a triangular basis, from the highest weight down.

    ``basis(weight)`` is the member with that highest weight: it has the weight once, and otherwise only lower
    ones. With a ``limit``, the job is refused once it has too many terms.
    """
    rest, level, progress = dict(character), root_table(data).level, Progress("character")
    queue, found = [(-level(weight), weight) for weight in rest], Character()
    heapify(queue)
    while queue:
        progress.report(f"{len(found)} summands so far")
        if count := rest[weight := heappop(queue)[1]]:
            found[weight] = count
            for lower, n in basis(weight).items():
                if lower not in rest:
                    heappush(queue, (-level(lower), lower))
                rest[lower] = rest.get(lower, 0) - count * n
            if limit is not None:
                formulas.require_few_summands(data, len(rest), limit, is_sure=False)
    return found


def _require_few_products(count: int, units: int, limit: int) -> None:
    if count * units > limit:
        raise past_limit(
            f"a product of characters has more than {limit // units} terms", "character_limit", count * units
        )


def times_multiplicities(data: RootData, character: Character, factor: Character, limit: int) -> Character:
    """Return ``character``, in Weyl's basis, times ``factor``, by multiplicities, in Weyl's basis."""
    _require_few_products(len(character) * number_of_weights(data, dict.fromkeys(factor, 1)), 1, limit)
    return summed(
        (nu, n * m)
        for mu, n in Progress("product of characters").counting(character.items(), "summands", len(character))
        for nu, m in formulas.klimyk(data, mu, range(data.rank), factor).items()
    )


def times_summands(data: RootData, first: Character, second: Character, limit: int) -> Character:
    """Return the product of two characters in Weyl's basis, which have no negative term."""
    found = Character()
    pairs = product(first.items(), second.items())
    for (la, m), (mu, n) in Progress("product of characters").counting(pairs, "pairs of summands"):
        for nu, count in tensor_product(data, la, mu, limit).items():
            found[nu] = found.get(nu, 0) + m * n * count
        formulas.require_few_summands(data, len(found), limit, is_sure=False)
    return found


def convolution(data: RootData, first: Character, second: Character, limit: int) -> Character:
    """
    Return the product of two characters, where all three are given by multiplicities.

    The product is invariant under the Weyl group. So only one factor is spelt out weight by weight. Each
    orbit of the other is replaced by its dominant weight times its size, and each total is then divided by
    the size of the orbit in which it fell.
    """
    table, size = root_table(data), cache(lambda weight: orbit_size(data, weight))
    count, fixed, moving = min(
        ((len(a) * sum(map(size, b)), a, b) for a, b in ((first, second), (second, first))),
        key=lambda way: way[0],
    )
    _require_few_products(count, _UNITS_PER_PRODUCT, limit)
    weights = ((weight, n) for mu, n in moving.items() for weight in orbit(table, mu))
    masses = summed(
        (dominant_conjugate(data, map(add, nu, weight)), m * size(nu) * n)
        for weight, n in Progress("product of characters").counting(weights, "weights")
        for nu, m in fixed.items()
    )
    return {weight: mass // size(weight) for weight, mass in masses.items()}
