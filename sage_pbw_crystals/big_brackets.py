r"""
The 4-term move by big and small brackets
"""

from __future__ import annotations

from collections.abc import Iterable

from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from ._draw.notebook import BriefDisplay
from ._draw.pieces import repeated
from ._input.arguments import natural_numbers
from ._sage.stored import register, stored
from ._sage.types import Count, Reduction
from .storage import restore

# The display writes a longer run as a power, and a notebook does not typeset a longer string.
_MOST_SHOWN = 50


class BigAndSmallBrackets(BriefDisplay, SageObject):
    r"""
    The transition map of type `B_2`, by cancelling brackets of two sizes (Lemma 2.18 of the paper).

    INPUT:

    - ``datum`` -- the entries `(a, b, c, d)` of `\alpha_1`, `\alpha_1 + \alpha_2`, `\alpha_1 + 2 \alpha_2`
      and `\alpha_2`, where `\alpha_1` is long; for `C_2`, reverse the datum and the result

    With square brackets for the big ones, the string is `)^b\, [^a\, ]^c\, (^b\, )^d\, [^c`. Brackets of
    equal size cancel first. Then as many ``[`` as possible take one ``)``, and only after that a second.

    EXAMPLES::

        sage: from sage_pbw_crystals import BigAndSmallBrackets
        sage: T = BigAndSmallBrackets((3, 1, 1, 4)); T
        )[[[]())))[
        sage: T.result()
        (1, 2, 2, 1)
    """

    def __init__(self, datum: Iterable[Count]) -> None:
        self._datum = natural_numbers(datum, 4, "the datum")

    def __reduce__(self) -> Reduction:
        return restore, stored("big and small brackets", self._datum)

    def _runs(self, symbols: tuple[str, ...]) -> zip[tuple[str, int]]:
        a, b, c, d = self._datum
        return zip(symbols, (b, a, c, b, d, c))

    def __str__(self) -> str:
        return "".join(repeated(*run) for run in self._runs(tuple(")[]()[")))

    def _repr_(self) -> str:
        return "".join(repeated(*run, _MOST_SHOWN) for run in self._runs(tuple(")[]()[")))

    def _is_typeset(self) -> bool:
        return sum(self._datum) <= _MOST_SHOWN

    def _latex_(self) -> str:
        runs = self._runs((")", r"\Big(", r"\Big)", "(", ")", r"\Big("))
        return r"\,".join(repeated(symbol, length) for symbol, length in runs)

    def tally(self) -> dict[str, Integer]:
        r"""
        Return how often each cancelled group and each uncancelled bracket occurs.

        EXAMPLES::

            sage: from sage_pbw_crystals import BigAndSmallBrackets
            sage: BigAndSmallBrackets((3, 1, 1, 4)).tally()
            {'(': 0, '()': 1, ')': 1, '[': 1, '[)': 1, '[))': 1, '[]': 1, ']': 0}
        """
        a, b, c, d = map(Integer, self._datum)
        big = min(a, c)
        small = min(b, d)
        mixed = min(a - big, d - small)
        double = min(mixed, d - small - mixed)
        return {
            "[]": big,
            "()": small,
            "[)": mixed - double,
            "[))": double,
            "[": a - big - mixed + c,
            "]": c - big,
            "(": b - small,
            ")": b + d - small - mixed - double,
        }

    def result(self) -> tuple[Integer, ...]:
        r"""
        Return the entries of the same four roots for the other reduced word.

        EXAMPLES::

            sage: from sage_pbw_crystals import BigAndSmallBrackets
            sage: BigAndSmallBrackets((2, 0, 0, 2)).result()
            (0, 2, 0, 0)
        """
        n = self.tally()
        return n["("] + n["["], n["()"] + n["[)"], n["[]"] + n["[))"], n[")"] + 2 * n["]"]


register("big and small brackets", BigAndSmallBrackets)
