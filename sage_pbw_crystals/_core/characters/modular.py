"""
The characters of the simple modules L(lambda) in characteristic p, in Weyl's basis.

Steinberg's tensor product theorem [Ste1963]_ writes L(lambda) as a product of Frobenius twists of simple
modules with restricted weights, the *pieces*. For each piece, Jantzen's sum formula [Jan2003]_ names the
composition factors of the radical of the Weyl module. A factor that the sum counts once occurs once. For
one that it counts more often, the dimension of one weight space of L(lambda) decides, and that is the rank
of a matrix mod p.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import reduce
from itertools import product
from math import prod
from operator import add

from ..limits import past_limit
from ..progress import Progress
from ..roots.root_data import RootData
from ..roots.weights import Weight
from ..sparse import summed
from . import character_ring, formulas
from .formulas import Character
from .root_table import root_table

# ranks(highest)(weight, above) is the dimension of a weight space of L(highest), for a restricted
# highest weight. ``above`` lists the composition factors of the Weyl module's radical that were found
# before this weight.
Ranks = Callable[[Weight], Callable[[Weight, list[Weight]], int]]
_Piece = tuple[Weight, int]  # a restricted weight, and the power of p that multiplies it

# About the memory of one term of a stored character, for the cache's accounts.
_BYTES_PER_TERM = 200
# What a term counts against character_limit: itself, and its place in the decomposition that uses it.
_UNITS_PER_TERM = 10


def _valuation(n: int, p: int) -> int:
    return 0 if n % p else 1 + _valuation(n // p, p)


def jantzen_sum(data: RootData, highest: Weight, p: int) -> Character:
    """Return the sum of the characters of the proper terms of Jantzen's filtration of V(highest)."""
    heights = root_table(data).coroot_pairings([n + 1 for n in highest])
    terms = [
        (root, height - multiple, _valuation(multiple, p))
        for root, height in enumerate(heights)
        for multiple in range(p, height, p)
    ]
    return formulas.steps_down(data, highest, terms) if terms else {}


def steinberg_pieces(data: RootData, highest: Weight, p: int) -> Iterator[list[_Piece]]:
    """
    Yield the pieces of a highest weight, in one list for each component on which it is not zero.

    Where p is the ratio of the squared lengths of the roots, Steinberg's theorem also splits a restricted
    weight into its parts on the short and on the long nodes.
    """
    for component in data.components:
        pieces, lengths = [], {data.lengths[i] for i in component.nodes}
        groups = [{i for i in component.nodes if data.lengths[i] == d} for d in lengths]
        scale, top = 1, max(highest[i] for i in component.nodes)
        while scale <= top:
            for nodes in groups if p in lengths else [set(component.nodes)]:
                digits = tuple([n // scale % p if i in nodes else 0 for i, n in enumerate(highest)])
                pieces += [(digits, scale)] * any(digits)
            scale *= p
        if pieces:
            yield pieces


def _fewest_terms(data: RootData, highest: Weight, p: int) -> int:
    """
    Return a lower bound on the number of terms that a simple character has in Weyl's basis.

    Write the weight as low + p^r high, where low + rho lies inside the fundamental alcove for p^r. Then the
    product of L(low) with the twist of L(high) has a term for each weight of L(high), since no two points of
    that alcove are conjugate under the affine Weyl group. Those weights include all sums over k of p^k times
    a point on one alpha_i-string through the k-th digit.
    """
    table, scale, fewest, is_past_gap = root_table(data), 1, 1, False
    while scale <= max(highest):
        is_past_gap = is_past_gap or max(table.coroot_pairings([n % scale + 1 for n in highest])) < scale
        if is_past_gap:
            fewest *= 1 + max(n // scale % p for n in highest)
        scale *= p
    return fewest


class SimpleCharacters:
    """The workspace of one type and one p: the simple characters that are finished."""

    def __init__(self) -> None:
        self.known: dict[Weight, Character] = {}
        self.terms = 0

    def size(self) -> int:
        return _BYTES_PER_TERM * self.terms

    def keep(self, highest: Weight, character: Character) -> None:
        self.known[highest] = character
        self.terms += len(character) * (1 + len(highest) // 16)


class ModularJob:
    """One request for simple characters. It adds them to the store, and counts its own against the limit."""

    def __init__(self, store: SimpleCharacters, data: RootData, p: int, ranks: Ranks, limit: int) -> None:
        self._store, self._data, self._p, self._ranks, self._limit = store, data, p, ranks, limit
        self._progress, self._terms_before = Progress("simple characters"), store.terms

    def character(self, highest: Weight) -> Character:
        """Return the character of L(highest) in Weyl's basis."""
        if highest not in self._store.known:
            self._progress.report(f"{len(self._store.known)} so far")
            if max(highest) >= self._p:
                self._require_few(_fewest_terms(self._data, highest, self._p))
            components = list(steinberg_pieces(self._data, highest, self._p))
            is_piece = components == [[(highest, 1)]]
            parts = [self._of_piece(highest)] if is_piece else map(self._of_component, components)
            self._store.keep(highest, reduce(_side_by_side, parts, {(0,) * len(highest): 1}))
        return self._store.known[highest]

    def _require_few(self, terms: int) -> None:
        """Refuse the job if a character has too many terms, together with those that it has stored."""
        if (units := _UNITS_PER_TERM * (terms + self._store.terms - self._terms_before)) > self._limit:
            what = (
                f"the simple characters have more than {self._limit // _UNITS_PER_TERM} terms in Weyl's basis"
            )
            raise past_limit(what, "character_limit", units, is_sure=False)

    def _of_component(self, pieces: list[_Piece]) -> Character:
        """
        Return the product of the twisted pieces of one component, in Weyl's basis.

        Klimyk's formula walks through the weights of every factor but the first, so the largest
        untwisted one is first.
        """
        untwisted = [piece for piece in pieces if piece[1] == 1]
        first = max(untwisted, key=lambda piece: self._dimension(piece[0]), default=None)
        found = {(0,) * self._data.rank: 1} if first is None else self.character(first[0])
        for factor in (self._multiplicities(piece) for piece in pieces if piece != first):
            found = character_ring.times_multiplicities(self._data, found, factor, self._limit)
            self._require_few(len(found))
        return found

    def _of_piece(self, highest: Weight) -> Character:
        """
        Return the character of L(highest) for one piece: the Weyl character, less each other
        composition factor.
        """
        layers = character_ring.decomposed(
            self._data, jantzen_sum(self._data, highest, self._p), self.character
        )
        found, above, rank = {highest: 1}, list[Weight](), self._ranks(highest)
        for weight, count in layers.items():  # from the top down
            if count > 1:
                present = character_ring.multiplicity_in(self._data, found, weight, self._limit)
                count = 1 if present == 1 else present - rank(weight, above)
            found = summed([*found.items(), *((mu, -count * n) for mu, n in self.character(weight).items())])
            above.append(weight)
        return found

    def _dimension(self, piece: Weight) -> int:
        return character_ring.total_dimension(self._data, self.character(piece))

    def _multiplicities(self, piece: _Piece) -> Character:
        """Return the multiplicities of the dominant weights of one twisted piece."""
        found = character_ring.multiplicities_of(self._data, self.character(piece[0]), self._limit)
        return {tuple([piece[1] * n for n in weight]): count for weight, count in found.items()}

    def _pieces(self, highest: Weight) -> list[_Piece]:
        return [piece for pieces in steinberg_pieces(self._data, highest, self._p) for piece in pieces]

    def dimension(self, highest: Weight) -> int:
        """Return the dimension of L(highest), which is the product of those of its pieces."""
        return prod(self._dimension(weight) for weight, _ in self._pieces(highest))

    def multiplicities(self, highest: Weight) -> Character:
        """
        Return the multiplicities of the dominant weights of L(highest).

        This avoids Weyl's basis: a high twist has few dominant weights, but its summands in that
        basis have many.
        """
        factors = list(map(self._multiplicities, self._pieces(highest))) or [{highest: 1}]
        return reduce(lambda a, b: character_ring.convolution(self._data, a, b, self._limit), factors)


def _side_by_side(first: Character, second: Character) -> Character:
    """Return the product of two characters that live on different components."""
    return {tuple(map(add, la, mu)): m * n for (la, m), (mu, n) in product(first.items(), second.items())}
