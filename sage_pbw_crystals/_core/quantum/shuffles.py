"""
The shuffle character of an element of the dual algebra: its scalar products with the words in the
F_i [Lec2004]_.

The product with a word is what Kashiwara's derivations for its letters leave of the element. The words are
grown a letter at a time, and those that leave the same vector up to a power of q go on together.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..limits import past_limit
from ..polynomials import Laurent
from ..progress import Progress
from ..words.reduced_words import Letters
from .algebra import Algebra
from .exact import Vector
from .monomials import Term


class _Branch(NamedTuple):
    """
    A vector, with each beginning of a word whose derivations leave it, and the exponent of q that they add.
    """

    vector: Vector
    beginnings: list[tuple[Letters, int]]


def shuffle_character(
    algebra: Algebra, vector: Vector, most_words: int, most_terms: int, enough: Callable[[], int]
) -> Iterator[tuple[Letters, Laurent]]:
    """
    Yield each word with its nonzero coefficient. A word comes twice if that has both even and odd exponents.

    The job is refused past ``most_words`` words, or ``most_terms`` monomials at once. ``enough()`` returns a
    value of ``algebra_limit`` that allows it.
    """
    level, progress = [_Branch(vector, [((), 0)])], Progress("shuffle character")
    supports = [{i for i, n in enumerate(root) if n} for root in algebra.word.coefficients]
    while level:
        longer: dict[tuple[Term, ...], _Branch] = {}
        words = size = 0
        for vector, beginnings in progress.counting(
            level, f"branches at length {len(level[0].beginnings[0][0])}"
        ):
            terms = vector.terms()
            for low, entries in (p for monomial, p in terms if not monomial):
                yield from ((word, (low + shift, entries)) for word, shift in beginnings)
            for i in sorted({i for monomial, _ in terms for place, _ in monomial for i in supports[place]}):
                if image := sorted(algebra.derivation(vector, i, False).terms()):
                    low = image[0][1][0]
                    key = tuple([(monomial, (p[0] - low, p[1])) for monomial, p in image])
                    if key not in longer:
                        longer[key], size = _Branch(algebra.ring.vector(key), []), size + len(key)
                    longer[key].beginnings.extend([((*word, i), shift + low) for word, shift in beginnings])
                    words += len(beginnings)  # each is the beginning of a word in the answer
            if words > most_words or size > most_terms:
                what = f"{most_words} words" if words > most_words else f"{most_terms} PBW monomials at once"
                raise past_limit(f"the character involves more than {what}", "algebra_limit", enough())
        level = list(longer.values())
