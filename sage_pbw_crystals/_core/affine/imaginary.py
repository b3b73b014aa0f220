"""
The partitions of an element that has no real roots, in the dominant chamber.

The partition of a classical node i lives in the plane of alpha_i and delta, whose simple roots are alpha_i
and beta'. Raising the element as far as possible at beta' and at alpha_i in turn gives the powers q lambda_1,
p lambda_1, q lambda_2, p lambda_2, and so on, and leaves the element without that partition. An operator at
beta' is one at a simple root, between steps along a word that makes beta' simple and their unsteps.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import zip_longest
from typing import NamedTuple

from .affine_data import AffineData, dot
from .exact import Tape
from .reflections import Job
from .words import InfiniteWord, cyclic_word

Partitions = dict[int, tuple[int, ...]]  # the parts, from the largest down, at each node that has any


class _Approach(NamedTuple):
    """A word whose prefix reflects the root beta' of a plane to the simple root of ``node``."""

    word: InfiniteWord
    node: int


@lru_cache(256)
def _approach(data: AffineData, i: int) -> _Approach:
    # The form is 0 on the plane. Reflecting only where it is positive passes no root of the plane.
    form = [int(j not in (i, data.special)) * data.delta[data.special] for j in range(data.rank)]
    form[data.special] = -dot(form, data.delta) // data.delta[data.special]
    root = list(data.planes[i].other)
    letters = []
    while sum(root) > 1:
        allowed = [j for j in range(data.rank) if form[j] > 0]
        j = max(allowed, key=lambda j: data.pairing(j, root))
        root[j] -= data.pairing(j, root)
        data.reflect_form(form, j)
        letters.append(j)
    return _Approach(cyclic_word(data, tuple(letters)), root.index(1))


def _raised_fully(tape: Tape, i: int) -> int:
    """Apply e_i as often as it applies, and return how often that is."""
    power = tape.epsilon(i)
    tape.shift(i, -power)
    return power


def _take_partition(job: Job, tape: Tape, i: int) -> tuple[int, ...] | None:
    """Take the partition of node i out of a tape. Return ``None`` if that shows that it has real roots."""
    data = tape.word.data
    word, node = _approach(data, i)
    p, q, _, _ = data.planes[i]
    most_parts = len(tape)  # an element with real roots could go on for as many rounds as its height
    parts: list[int] = []
    while len(parts) <= most_parts:
        if job.go(tape, len(word.prefix)):
            return None
        at_other = _raised_fully(tape, node)
        job.go(tape, 0)
        at_own = _raised_fully(tape, i)
        if not at_other and not at_own:
            return tuple(parts)
        part = at_other // q
        if (at_other, at_own) != (q * part, p * part) or parts and part > parts[-1]:
            return None
        parts.append(part)
    return None


def partitions_of(job: Job, starred: Tape) -> Partitions | None:
    """Return the partitions of b from a tape that holds b*, or ``None`` if b has real roots."""
    data = starred.word.data
    cyclic = cyclic_word(data)
    partitions = {}
    for i in data.classical_nodes:
        if starred.epsilon(i):  # which is p times the largest part
            tape = job.starred(starred, _approach(data, i).word)
            parts = _take_partition(job, tape, i)
            if not parts:
                return None
            partitions[i] = parts
            starred = job.starred(tape, cyclic)
    return None if len(starred) else partitions


def _string_of_one(job: Job, data: AffineData, i: int, parts: Sequence[int]) -> tuple[int, ...]:
    """Return the string, along the cyclic word, of the element that has only this partition at node i."""
    word, node = _approach(data, i)
    p, q, _, _ = data.planes[i]
    job.require_room(len(parts))
    tape = job.tape(word)
    for part in reversed(parts):
        tape.shift(i, p * part)
        job.go(tape, len(word.prefix))
        tape.shift(node, q * part)
        job.go(tape, 0)
        job.require_room(len(tape))
    return job.rewritten(tape, cyclic_word(data)).entries()


def tape_of(job: Job, data: AffineData, partitions: Mapping[int, Sequence[int]]) -> Tape:
    """Return the element that has only these partitions. The strings for the single nodes simply add."""
    strings = [_string_of_one(job, data, i, parts) for i, parts in partitions.items()]
    return job.tape(cyclic_word(data), map(sum, zip_longest(*strings, fillvalue=0)))
