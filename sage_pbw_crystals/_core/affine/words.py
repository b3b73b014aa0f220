"""Infinite words that end in a repeated period, and the translations of the affine Weyl group."""

from __future__ import annotations

from collections.abc import Sequence
from struct import unpack

from ..roots.root_data import Frame
from ..words.reduced_words import Letters
from .affine_data import AffineData, Root

Form = list[int]  # a linear form, by its values at the simple roots

_BITS = 32  # for each coefficient of a packed root; those of a word's roots grow only with its length


def packed(root: Sequence[int]) -> int:
    """Return a combination of the simple roots as one integer. The packing is linear."""
    return sum(entry << _BITS * i for i, entry in enumerate(root))


def coefficient(root: int, i: int) -> int:
    """Return the coefficient of alpha_i in a packed positive root."""
    return root >> _BITS * i & (1 << _BITS) - 1


def unpacked(data: AffineData, root: int) -> Root:
    """Return the coefficients of a packed positive root."""
    return unpack(f"<{data.rank}I", root.to_bytes(_BITS // 8 * data.rank, "little"))


def identity(data: AffineData) -> Frame:
    """Return the identity of the Weyl group, as a frame of packed roots."""
    return Frame(data.links, [1 << _BITS * i for i in range(data.rank)])


def translation_between(data: AffineData, before: Sequence[int], after: Sequence[int]) -> Form | None:
    """Return the multiple of delta by which each packed root has grown, or ``None`` if one has not so."""
    delta = packed(data.delta)
    multiples = [divmod(new - old, delta) for old, new in zip(before, after)]
    return None if any(rest for _, rest in multiples) else [multiple for multiple, _ in multiples]


def reflect_to_dominant(data: AffineData, form: Form, nodes: Sequence[int]) -> Letters:
    """Reflect a form in place at its first negative entry among ``nodes``, while it has one. Return those."""
    letters = []
    while True:
        for i in nodes:
            if form[i] < 0:
                data.reflect_form(form, i)
                letters.append(i)
                break
        else:
            return tuple(letters)


def period_of(data: AffineData, form: Sequence[int], start: Letters = ()) -> Letters:
    """
    Return a word of the translation that adds ``form[i]`` times delta to each alpha_i, if there is one.

    The word begins with ``start``, and then always takes the first node that is possible.
    """
    point = [1 - data.delta_height * entry for entry in form]
    for i in start:
        data.reflect_form(point, i)
    return start + reflect_to_dominant(data, point, range(data.rank))


class InfiniteWord:
    """The word that has a prefix, and then repeats a period for ever. Each node occurs in the period."""

    def __init__(self, data: AffineData, prefix: Letters, period: Letters) -> None:
        self.data = data
        self.prefix = prefix
        self.period = period
        self._spelt = b""

    def phase(self, position: int) -> int:
        """Return the first position from which the word reads as it does from this one."""
        start = len(self.prefix)
        return position if position < start else start + (position - start) % len(self.period)

    def spelt(self, length: int) -> bytes:
        """Return the start of the word, with at least so many letters."""
        letters = self._spelt
        if len(letters) < length:
            letters = bytes(self.prefix) + bytes(self.period) * (2 * length // len(self.period) + 1)
            self._spelt = letters
        return letters

    def letters(self, position: int, count: int) -> bytes:
        """Return so many letters, from this position on."""
        start = self.phase(position)
        return self.spelt(start + count)[start : start + count]


def cyclic_word(data: AffineData, prefix: Letters = ()) -> InfiniteWord:
    """Return the word that has this prefix, and then goes round all the nodes in their order."""
    return InfiniteWord(data, prefix, tuple(range(data.rank)))
