"""
Reduced words of w0 and their convex orders.

The k-th root of a word (i_1, i_2, ...) is s_i1 ... s_i(k-1) of alpha_ik. For a word of w0 this lists the
positive roots in a convex order, and each convex order comes from exactly one word [Pap1994]_.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from random import Random

from ..lazy import cached_property
from ..roots.cartan_data import CartanData
from ..roots.diagrams import Component
from ..roots.root_data import Frame, RootData

Letters = tuple[int, ...]
Datum = tuple[int, ...]  # a multiplicity for each root of a word


def inversions(data: CartanData, letters: Letters, frame: Frame | None = None) -> list[int]:
    """
    Return the roots of a word, or refuse the word if it is not reduced.

    If a ``frame`` is given, it is multiplied by the word's letters.
    """
    frame = frame or Frame(data.links)
    roots = [frame.reflect(letter) for letter in letters]
    if min(roots, default=1) < 0:
        stop = next(k for k, root in enumerate(roots) if root < 0)
        raise ValueError(
            f"the word is not reduced: the letter {data.labels[letters[stop]]!r} at position {stop} "
            "(counting from 0) shortens the product before it"
        )
    return roots


def chamber_weight(data: RootData, letters: Letters, i: int) -> tuple[int, ...]:
    """
    Return the coweight w omega_i, for the product w of the letters, as its pairings with the simple roots.

    As a linear form, it reads off the coefficient of alpha_i in w^-1 of a combination of the simple roots.
    """
    coweight = [int(j == i) for j in range(data.rank)]
    for k in reversed(letters):
        data.reflect_form(coweight, k)
    return tuple(coweight)


class Word:
    """A reduced word of w0, with the positive roots in its convex order."""

    def __init__(self, data: RootData, letters: Letters) -> None:
        frame = Frame(data.links)
        self.data = data
        self.letters = letters
        self.roots = inversions(data, letters, frame)
        if frame.ascents():
            raise ValueError(
                f"the word is too short: it has length {len(letters)}, "
                f"and w0 has length {len(data.positive_roots)}; ConvexOrder.starting_with completes a word"
            )
        # w0 sends alpha_i to minus the simple root of opposite[i].
        self.opposite = [(-root).bit_length() // 8 for root in frame.images]

    @cached_property
    def place(self) -> dict[int, int]:
        """The position of each root in the convex order."""
        return {root: k for k, root in enumerate(self.roots)}

    @cached_property
    def coefficients(self) -> list[bytes]:
        return [self.data.coefficients(root) for root in self.roots]

    def reversed_letters(self) -> Letters:
        """Return the word whose convex order has the same roots in the opposite direction."""
        return tuple(self.opposite[i] for i in self.letters[::-1])

    def reversed(self) -> Word:
        return Word(self.data, self.reversed_letters())

    def content(self, datum: Sequence[int]) -> tuple[int, ...]:
        """Return the sum of a datum's roots, in simple roots."""
        parts = [[n * entry for entry in root] for n, root in zip(datum, self.coefficients) if n]
        return tuple(map(sum, zip([0] * self.data.rank, *parts)))


def letters_of_order(data: RootData, roots: Sequence[int]) -> Letters:
    """Return the word whose convex order starts with ``roots`` (Papi's bijection)."""
    frame = Frame(data.links)
    letters = []
    for k, root in enumerate(roots):
        if root not in frame.images:
            left, right = _broken_sum(data, set(roots[:k]), root)
            names = [data.root_name(beta) for beta in (left + right, left, right)]
            raise ValueError(
                "the order is not convex: the root {} does not lie between its summands {} and {}".format(
                    *names
                )
            )
        letters.append(frame.images.index(root))
        frame.reflect(letters[-1])
    return tuple(letters)


def _broken_sum(data: RootData, earlier: set[int], root: int) -> tuple[int, int]:
    """
    Return two roots whose sum does not lie between them, to show why an order is not convex.

    ``root`` is the first root of the order that cannot come where it does, and ``earlier`` has those before
    it.
    """
    later = data.positive_roots - earlier
    too_late = ((other, root) for other in sorted(earlier) if other + root in later)
    too_early = ((other, root - other) for other in sorted(later) if root - other in later)
    return next(too_late, None) or next(too_early)


def lexicographic_blocks(data: RootData, enumeration: Sequence[int]) -> list[list[int]]:
    """
    Return the roots in the lexicographic order of an enumeration, in one list for each of its nodes.

    A root is listed under the first node of the enumeration that it involves.
    """
    blocks: list[list[tuple[list[int], int]]] = [[] for _ in enumeration]
    for root in data.positive_roots:
        coefficients = data.coefficients(root)
        entries = [coefficients[i] for i in enumeration]
        first = next((k for k, entry in enumerate(entries) if entry), None)
        if first is not None:
            scale = 60 // entries[first]  # no coefficient exceeds 6, so the ratios become integers
            blocks[first].append(([scale * entry for entry in entries[first:]], root))
    return [[root for _, root in sorted(block)] for block in blocks]


def lexicographic_letters(data: RootData, enumeration: Sequence[int]) -> Letters:
    return letters_of_order(
        data, [root for block in lexicographic_blocks(data, enumeration) for root in block]
    )


def _letters_by_ratios(data: RootData, ratios: Callable[[bytes], list[Fraction]]) -> Letters:
    """Return the word that sorts the roots by quotients of linear forms, which gives a convex order."""
    return letters_of_order(
        data, sorted(data.positive_roots, key=lambda root: ratios(data.coefficients(root)))
    )


def letters_between(data: RootData, first: int, last: int) -> Letters:
    """Return a word whose convex order runs from the simple root of one node to that of another."""
    return _letters_by_ratios(
        data, lambda root: [Fraction(n, sum(root)) for n in (root[last] - root[first], *root)]
    )


def letters_with_blocks(data: RootData, i: int) -> Letters:
    """
    Return a word that is simply braided for i, and whose convex order ends with alpha_i.

    The roots are sorted by their directions modulo alpha_i, so that those of one block stand together.
    """

    def ratios(root: bytes) -> list[Fraction]:
        rest = sum(root) - root[i]
        return [Fraction(n, rest) for n in (0, *root[:i], *root[i + 1 :], root[i])] if rest else [Fraction(1)]

    return _letters_by_ratios(data, ratios)


def default_letters(data: RootData) -> Letters:
    """Return the default word. Programs rely on it, so it must never change."""
    return tuple(letter for component in data.components for letter in _default_for(data, component))


def letters_along_a_path(path: Sequence[int]) -> Letters:
    """Return the word 1 ... n, 1 ... n - 1, and so on, for the nodes of type A from one end to the other."""
    return tuple(i for length in range(len(path), 0, -1) for i in path[:length])


def _default_for(data: RootData, component: Component) -> Iterable[int]:
    nodes = component.nodes
    n = len(nodes)
    if component.letter == "A":
        return letters_along_a_path(nodes)
    if component.letter in "BC":
        return (i for k in range(n) for i in nodes[k:] + nodes[k:-1][::-1])
    if component.letter == "D":
        return (i for k in range(n - 1) for i in nodes[k:] + nodes[k:-2][::-1])
    return lexicographic_letters(data, component.enumeration())


def random_letters(data: RootData, rng: Random) -> Letters:
    """Return a word of w0 in which each letter is a random ascent. The words are not equally likely."""
    frame = Frame(data.links)
    letters = []
    for _ in data.positive_roots:
        letters.append(rng.choice(frame.ascents()))
        frame.reflect(letters[-1])
    return tuple(letters)


def _ascend(frame: Frame, nodes: Sequence[int]) -> Letters:
    """Reflect a frame at the first ascent among these nodes until there is none. Return the nodes taken."""
    letters: list[int] = []
    while True:
        ascent = next((i for i in nodes if frame.images[i] > 0), None)
        if ascent is None:
            return tuple(letters)
        letters.append(ascent)
        frame.reflect(ascent)


def completed(data: RootData, letters: Letters) -> Letters:
    """Return the lexicographically least word of w0 that starts with these letters, which must be reduced."""
    frame = Frame(data.links)
    inversions(data, letters, frame)
    return letters + _ascend(frame, range(data.rank))


def longest_word_for(data: RootData, nodes: Sequence[int]) -> tuple[Letters, dict[int, int]]:
    """
    Return a word of the longest element for some nodes, and the node to which minus that element sends each.
    """
    frame = Frame(data.links)
    letters = _ascend(frame, nodes)
    return letters, {i: (-frame.images[i]).bit_length() // 8 for i in nodes}
