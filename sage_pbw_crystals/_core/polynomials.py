"""
Laurent polynomials in q whose exponents all have one parity, as every structure constant's do.

``(low, (a, b, c))`` is a q^low + b q^(low + 2) + c q^(low + 4). The first and last entries are not zero.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import accumulate
from operator import add, sub

Laurent = tuple[int, tuple[int, ...]]

ONE: Laurent = (0, (1,))
# Up to so many entries, multiplying term by term beats packing the factors into two integers.
_LONGEST_BY_HAND = 12


def trimmed(low: int, entries: Sequence[int]) -> Laurent:
    """
    Return the polynomial with these entries, less the zeros at both ends. Zero comes out with no entries.
    """
    start, stop = 0, len(entries)
    while stop and not entries[stop - 1]:
        stop -= 1
    while start < stop and not entries[start]:
        start += 1
    return low + 2 * start, tuple(entries[start:stop])


def plus(p: Laurent, r: Laurent) -> Laurent:
    if p[0] > r[0]:
        p, r = r, p
    start = (r[0] - p[0]) // 2
    entries = [*p[1], *[0] * (start + len(r[1]) - len(p[1]))]
    entries[start : start + len(r[1])] = map(add, entries[start:], r[1])
    return trimmed(p[0], entries)


def times(p: Laurent, r: Laurent) -> Laurent:
    short, long = (p[1], r[1]) if len(p[1]) <= len(r[1]) else (r[1], p[1])
    if short == (1,):
        return p[0] + r[0], long
    if len(short) > _LONGEST_BY_HAND:
        return p[0] + r[0], _long_product(short, long)
    entries = [0] * (len(short) + len(long) - 1)
    for start, factor in enumerate(short):
        for k, entry in enumerate(long, start):
            entries[k] += factor * entry
    return p[0] + r[0], tuple(entries)


def _halves(width: int, count: int) -> int:
    """Return the integer with ``count`` digits of ``width`` bytes, each of which is half of the base."""
    return int.from_bytes((1 << 8 * width - 1).to_bytes(width, "little") * count, "little")


def packed(entries: Sequence[int], width: int) -> int:
    """
    Return the integer with these digits of ``width`` bytes. Each may be negative, and must fit with its sign.
    """
    half = 1 << 8 * width - 1
    digits = b"".join([(entry + half).to_bytes(width, "little") for entry in entries])
    return int.from_bytes(digits, "little") - _halves(width, len(entries))


def unpacked(number: int, width: int, count: int) -> tuple[int, ...]:
    """Return the ``count`` signed digits of ``width`` bytes that ``packed`` made this number from."""
    half, digits = 1 << 8 * width - 1, (number + _halves(width, count)).to_bytes(count * width, "little")
    return tuple(
        [int.from_bytes(digits[k : k + width], "little") - half for k in range(0, len(digits), width)]
    )


def _long_product(left: tuple[int, ...], right: tuple[int, ...]) -> tuple[int, ...]:
    """Return the entries of a product, by Kronecker's substitution: pack the factors, and multiply once."""
    width = (sum(map(abs, left)) * max(map(abs, right))).bit_length() // 8 + 1
    return unpacked(packed(left, width) * packed(right, width), width, len(left) + len(right) - 1)


def negated(p: Laurent) -> Laurent:
    return p[0], tuple([-entry for entry in p[1]])


def bar(p: Laurent) -> Laurent:
    """Return ``p`` with 1/q in the place of q."""
    return -p[0] - 2 * len(p[1]) + 2, p[1][::-1]


def stretched(p: Laurent, d: int) -> Laurent:
    """Return ``p`` with q^d in the place of q."""
    entries = [0] * (d * len(p[1]) - d + 1)
    entries[::d] = p[1]
    return d * p[0], tuple(entries)


def positive_part(p: Laurent) -> Laurent:
    """Return the terms of ``p`` with a positive exponent."""
    start = max(0, -p[0] // 2 + 1)
    return trimmed(p[0] + 2 * start, p[1][start:])


def symmetrised(p: Laurent) -> Laurent:
    """
    Return the bar-invariant polynomial that agrees with ``p`` in the exponents <= 0.

    It must have such a term.
    """
    length = -p[0] // 2 + 1
    half = p[1][:length] + (0,) * (length - len(p[1]))
    return p[0], half + (half[::-1] if p[0] % 2 else half[-2::-1])


def times_factor(p: Laurent, k: int) -> Laurent:
    """Return ``p`` times 1 - q^2k."""
    zeros = (0,) * k
    return p[0], tuple(map(sub, p[1] + zeros, zeros + p[1]))


def over_factor(p: Laurent, k: int) -> Laurent:
    """Return ``p`` divided by 1 - q^2k, which must leave no remainder."""
    entries = list(p[1])
    for start in range(k):
        entries[start::k] = accumulate(entries[start::k])
    if any(entries[-k:]):
        raise ArithmeticError("a division in the algebra left a remainder")
    return p[0], tuple(entries[:-k])


def over_integer(p: Laurent, n: int, d: int) -> Laurent:
    """Return ``p`` divided by the quantum integer [n] in q^d."""
    return over_factor(times_factor((p[0] + d * (n - 1), p[1]), d), d * n)


def binomial(a: int, b: int, d: int, tick: Callable[[], None] = lambda: None) -> Laurent:
    """Return the quantum binomial coefficient [a + b choose a] in q^d. ``tick`` is called at each factor."""
    p: Laurent = (-d * a * b, (1,))
    for s in range(1, min(a, b) + 1):
        tick()
        p = over_factor(times_factor(p, d * (max(a, b) + s)), d * s)
    return p
