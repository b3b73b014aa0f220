"""
Lusztig's q-analogue of the multiplicity of a weight mu in V(lambda).

It is Kostant's multiplicity formula, with each partition counted as q to its number of roots.
"""

from __future__ import annotations

from math import prod

from ..characters.components import on_components
from ..characters.halving import alternating_terms
from ..limits import past_limit
from ..polynomials import times
from ..progress import Progress
from ..roots.weights import Content, Weight
from ..words.reduced_words import Word, default_letters
from .partitions import KostantPartitions

# What a term of the sum over W counts against character_limit. Each is held, and starts a polynomial.
_UNITS_PER_TERM = 100


def q_multiplicity(word: Word, highest: Weight, content: Content, limit: int) -> list[int]:
    """
    Return the coefficients, from q^0 up, of the sum over W of sign(w) P_q(w(lambda + rho) - mu - rho).

    ``content`` is lambda - mu.
    """
    if len(word.data.components) > 1:
        total: tuple[int, ...] = (1,)
        for part, top, own in on_components(word.data, highest, content):
            factor = q_multiplicity(Word(part, default_letters(part)), top, own, limit)
            total = times((0, total), (0, tuple(factor)))[1] if any(factor) else (0,)
        return list(total)
    partitions, progress = KostantPartitions(word, content, lambda: limit), Progress("q-analogue")
    partitions.require_room_by_parts()
    terms: list[tuple[Content, int]] = []
    for term in alternating_terms(word.data, highest, content):
        terms.append(term)
        if len(terms) > limit // _UNITS_PER_TERM:
            enough = max(partitions.enough(), _UNITS_PER_TERM * prod(n + 1 for n in content))
            what = f"the sum over the Weyl group has more than {len(terms) - 1} terms"
            raise past_limit(what, "character_limit", enough)
        progress.report(f"{len(terms)} terms")
    return partitions.by_parts(terms)
