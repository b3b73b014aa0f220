"""
Demazure crystals, and Demazure's character formula.

For a reduced word (i_1, ..., i_k) of w, the Demazure crystal consists of the elements f_i1^a1 ... f_ik^ak
of the top. It depends on w alone. Its character in B(lambda) comes from e^lambda by Demazure's operators
D_i, from the last letter to the first [Kas1993]_. Characters here list all weights, as they are not
invariant under W.
"""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from math import prod

from ...errors import TooLarge
from ..characters.components import on_components
from ..characters.estimates import weights_at_most
from ..characters.formulas import dimension
from ..characters.root_table import root_table
from ..limits import past_limit
from ..operators.backend import backend
from ..operators.engine import Engine
from ..operators.exact import State
from ..progress import Progress
from ..roots.cartan_data import CartanData
from ..roots.root_data import RootData
from ..roots.weights import Weight, lowered, reflect_to_dominant, subtract_root, weyl_group_order
from ..words.reduced_words import Letters
from .highest_weight import HighestWeightSet, elements_by_height
from .listing import easiest_engine

# What a weight counts against character_limit. Each is a Python object, and takes much memory.
UNITS_PER_WEIGHT = 40


def _image_of_rho(data: CartanData, letters: Letters) -> list[int]:
    """Return w(rho), for the product w of the letters."""
    weight = [1] * data.rank
    for i in reversed(letters):
        subtract_root(data, weight, i, weight[i])
    return weight


def least_word(data: CartanData, letters: Letters) -> Letters:
    """Return the lexicographically least reduced word with the same product as the letters."""
    return tuple(reflect_to_dominant(data, _image_of_rho(data, letters)))


def product_word(data: CartanData, letters: Letters) -> Letters:
    """Return a reduced word with the same Demazure operator, by dropping each letter that adds no length."""
    heights = [1] * data.rank  # of the images of the simple roots under the product so far
    kept = []
    for i in letters:
        if heights[i] > 0:
            data.reflect_form(heights, i)
            kept.append(i)
    return tuple(kept)


def character(data: RootData, highest: Weight, letters: Letters, limit: int) -> dict[Weight, int]:
    """Return the multiplicity of each weight in the Demazure crystal of a reduced word."""
    return deque(_characters(data, highest, letters, limit), 1)[0]


def _weights_at_most(data: RootData, highest: Weight) -> int:
    """Return an upper bound on the number of different weights of V(highest)."""
    table = root_table(data)
    orbits = weights_at_most(data, highest) * weyl_group_order(data)
    return min(orbits, dimension(data, table.coefficients, highest))


def _too_many_weights(data: CartanData, highest: Weight, weights: int, most: int) -> TooLarge:
    """Return the refusal of a character that has come to so many weights. In finite type there is a bound."""
    what = f"the Demazure character has more than {most} weights"
    if isinstance(data, RootData):
        return past_limit(what, "character_limit", UNITS_PER_WEIGHT * _weights_at_most(data, highest))
    return past_limit(what, "character_limit", UNITS_PER_WEIGHT * weights, is_sure=False)


def _characters(
    data: CartanData, highest: Weight, letters: Letters, limit: int
) -> Iterator[dict[Weight, int]]:
    """Yield the Demazure character of each suffix of the word, from the empty one to the whole."""
    found = {highest: 1}
    progress = Progress("Demazure's formula")
    most = limit // UNITS_PER_WEIGHT
    for done, i in enumerate(reversed(letters)):
        yield found
        # On each alpha_i-string, a weight with pairing n adds the symmetric stretch from n to -n. For n < -1
        # it takes away the stretch from -n - 2, instead.
        strings: dict[Weight, dict[int, int]] = defaultdict(lambda: defaultdict(int))
        for weight, count in found.items():
            n = weight[i]
            if n != -1:
                strings[lowered(data, weight, i, n // 2)][max(n, -n - 2)] += count if n >= 0 else -count
        weights = sum(max(ends) + 1 for ends in strings.values())
        if weights > most:
            raise _too_many_weights(data, highest, weights, most)
        found = {}
        for middle, ends in strings.items():
            progress.report(f"letter {done + 1} of {len(letters)}")
            count = 0
            for n in range(max(ends), -1, -2):
                count = count + ends.get(n, 0)
                if count:
                    found[lowered(data, middle, i, (middle[i] - n) // 2)] = count
                    found[lowered(data, middle, i, (middle[i] + n) // 2)] = count
    yield found


def size(engine: Engine, highest: Weight, letters: Letters, limit: int, most: int | None = None) -> int:
    """
    Return the size of a Demazure crystal, or an upper bound on it once it is seen to exceed ``most``.

    Write w = u v, where u is the longest element for the left descents of w. The Demazure operator of u takes
    a weight to its Weyl character for those nodes. So only the character of v is computed, and Weyl's
    dimension formula does the rest.
    """
    data = engine.data
    if len(data.components) > 1:
        sizes = (
            size(easiest_engine(part), top, tuple(nodes.index(i) for i in letters if i in nodes), limit, most)
            for part, top, nodes in on_components(data, highest, range(data.rank))
        )
        return prod(sizes)
    image = _image_of_rho(data, letters)
    descents = [i for i, n in enumerate(image) if n < 0]
    deque(reflect_to_dominant(data, image, descents), 0)  # this takes their longest element off the left
    rest = tuple(reflect_to_dominant(data, image))
    roots = [root for root in engine.word.coefficients if sum(root[i] for i in descents) == sum(root)]
    for found in _characters(data, highest, rest, limit):
        if most is not None and sum(found.values()) > most:
            return dimension(data, engine.word.coefficients, highest)
    return sum(n * dimension(data, roots, weight) for weight, n in found.items())


def size_in_any_type(data: CartanData, highest: Weight, letters: Letters, limit: int) -> int:
    """
    Return the size of a Demazure crystal. The first letter needs no character: it only lengthens strings.

    In affine type a weight is taken without its multiple of delta, which does not change the sum.
    """
    if not letters:
        return 1
    (found,) = deque(_characters(data, highest, letters[1:], limit), 1)
    return sum(n * (weight[letters[0]] + 1) for weight, n in found.items())


def has_at_most(engine: Engine, highest: Weight, letters: Letters, most: int) -> bool:
    """
    Return whether a Demazure crystal has at most so many elements, in time that grows with ``most`` alone.
    """
    try:
        return size(engine, highest, letters, UNITS_PER_WEIGHT * most, most) <= most
    except TooLarge:  # it has more weights than that
        return False


class DemazureSet:
    """
    The Demazure crystal of a reduced word, as a subset of B(infinity).

    An element belongs to it if raising as far as possible at each letter in turn reaches the top. The set is
    closed under each e_i, so it is a subtree of the crystal's spanning tree.
    """

    def __init__(self, engine: Engine, letters: Letters) -> None:
        self._engine = engine
        self._string = [engine.operator(engine.data.labels[i]) for i in letters]

    def __contains__(self, state: State) -> bool:
        return backend.raised(state, self._string) == self._engine.top

    def below(self, highest: Sequence[int]) -> Iterator[State]:
        """Yield the elements that lie in B(highest), in the order in which that crystal lists them."""
        return HighestWeightSet(self._engine, highest).walk(self.__contains__)

    def below_backwards(self, highest: Sequence[int]) -> Iterator[State]:
        """Yield the elements of ``below`` from the last to the first."""
        return HighestWeightSet(self._engine, highest).walk_backwards(self.__contains__)

    def by_height(self) -> Iterator[State]:
        """
        Yield all elements in B(infinity), one height after another. There is no end unless the word is empty.
        """
        return (state for _, state in elements_by_height(self._engine, None, self.__contains__))
