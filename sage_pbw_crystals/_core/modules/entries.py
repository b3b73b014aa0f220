"""
The entries of the matrices: bar-invariant Laurent polynomials, each kept once and packed into an integer.

The digits are the coefficients of every second power of q, so a product of polynomials is one of integers.
A *sum* is such an integer with its middle at a common place. Digits are wide enough for any sum of products
of the entries so far. A new entry that spoils this widens them, and raises ``Rescaled``.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate

from ..polynomials import ONE, Laurent, packed, stretched, symmetrised, times_factor, trimmed, unpacked

# The same divisions recur very often. Remembering more of them saves time, and takes memory.
_QUOTIENTS_KEPT = 100_000


class Rescaled(Exception):
    """The digits have been widened, so the sums in the making are void and must be made again."""


class Entry:
    """
    A polynomial with the exponents from -degree to degree, whose coefficients are the digits of ``value``.
    """

    __slots__ = ("value", "degree")

    def __init__(self, value: int, degree: int) -> None:
        self.value, self.degree = value, degree


Column = Sequence[tuple[int, Entry]]
Sums = dict[int, int]


class Entries:
    """All entries of one module's matrices, with the width of digit that they share."""

    def __init__(self) -> None:
        self._width, self._middle = 4, 16  # in bytes, and as an exponent
        self._terms = self._norm = self._largest = 1
        self._degree = self.bytes = 0
        self.is_sound = True
        self._known: dict[int, Entry] = {}
        self._quotients: dict[tuple[int, int, int], Entry | None] = {}
        self._integers: dict[tuple[int, int], Entry] = {}
        self.one = self._entry(ONE)

    def _offset(self, degree: int) -> int:
        """Return the shift in bits that turns an entry of this degree into a sum."""
        return 8 * self._width * ((self._middle - degree) >> 1)

    def polynomial(self, entry: Entry) -> Laurent:
        return -entry.degree, unpacked(entry.value, self._width, entry.degree + 1)

    def _read(self, total: int) -> Laurent:
        """Return the polynomial that a nonzero sum stands for."""
        bits = 8 * self._width
        start = ((total & -total).bit_length() - 1) // bits
        digits = trimmed(
            0, unpacked(total >> bits * start, self._width, total.bit_length() // bits + 2 - start)
        )[1]
        if digits != digits[::-1] or start != (self._middle - len(digits) + 1) >> 1:
            raise ArithmeticError("an entry of a module's matrix is not bar-invariant")
        return 1 - len(digits), digits

    def _entry(self, p: Laurent) -> Entry:
        """Return the one ``Entry`` for a polynomial."""
        sizes = list(map(abs, p[1]))
        self._norm, self._largest = max(self._norm, sum(sizes)), max(self._largest, max(sizes))
        self._degree = max(self._degree, -p[0])
        self.make_room(self._terms)
        value = packed(p[1], self._width)
        if (total := value << self._offset(-p[0])) not in self._known:
            self.bytes += 200 + (value.bit_length() + total.bit_length()) // 7
        return self._known.setdefault(total, Entry(value, -p[0]))

    def make_room(self, terms: int) -> None:
        """
        Make the digits wide enough for sums of so many products. Raise ``Rescaled`` if they had to change.
        """
        self._terms = max(self._terms, terms)
        width = (self._terms * self._norm * self._largest).bit_length() // 8 + 1
        if width > self._width or 2 * self._degree > self._middle:
            self.is_sound = False  # so that an interrupt in here is noticed
            entries, old = list(self._known.values()), self._width
            self._width = old if width <= old else width + width // 3
            self._middle = max(self._middle, 3 * self._degree)
            for entry in entries if self._width > old else ():
                entry.value = packed(unpacked(entry.value, old, entry.degree + 1), self._width)
            self._known = {entry.value << self._offset(entry.degree): entry for entry in entries}
            self.bytes = sum(
                200 + (e.value.bit_length() + n.bit_length()) // 7 for n, e in self._known.items()
            )
            self._quotients = {}
            self.is_sound = True
            raise Rescaled

    def integer(self, n: int, d: int) -> Entry:
        """Return the quantum integer [n] in q^d, for n other than 0."""
        if (n, d) not in self._integers:
            p = stretched((1 - abs(n), (1 if n > 0 else -1,) * abs(n)), d)
            self._integers[n, d] = self._entry(p)
        return self._integers[n, d]

    def add(self, sums: Sums, factor: Entry, column: Column, sign: int = 1) -> None:
        """Add ``sign`` times ``factor`` times a column to the sums, which are indexed by row."""
        value, room, bits, get = sign * factor.value, self._middle - factor.degree, 8 * self._width, sums.get
        for row, entry in column:
            sums[row] = get(row, 0) + (value * entry.value << bits * (room - entry.degree >> 1))

    def column(self, sums: Sums) -> Column:
        """Return the nonzero sums as a column of entries."""
        get = self._known.get
        return tuple([(row, get(n) or self._entry(self._read(n))) for row, n in sums.items() if n])

    def quotient(self, total: int, n: int, d: int) -> Entry | None:
        """
        Return a sum divided by [n] in q^d, as polynomials in q + 1/q and with the remainder dropped;
        ``None`` for 0.
        """
        if (total, n, d) not in self._quotients:
            if len(self._quotients) > _QUOTIENTS_KEPT // (1 + self._middle // 16):
                self._quotients = {}
            low, digits = times_factor(self._read(total), d)
            low += d * (n - 1)
            series = list(digits[: max(0, -low // 2 + 1)])
            for start in range(min(d * n, len(series) - d * n)):
                series[start :: d * n] = accumulate(series[start :: d * n])
            self._quotients[total, n, d] = self._entry(symmetrised((low, tuple(series)))) if series else None
        return self._quotients[total, n, d]
