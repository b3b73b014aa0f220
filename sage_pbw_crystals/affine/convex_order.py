r"""
Convex orders of affine type

An affine type has infinitely many positive roots, so a convex order takes two infinite reduced words. The
roots `\beta_k` of the *front* word come first, then `\delta`, and then the roots `\gamma_k` of the *back*
word:

.. MATH::

    \beta_1 < \beta_2 < \cdots < \delta < \cdots < \gamma_2 < \gamma_1.
"""

from __future__ import annotations

from sage.structure.sage_object import SageObject

from .._core.affine.affine_data import AffineData
from .._core.affine.engine import AffineEngine
from .._core.affine.orders import Order, Side, Words, default_period, shortest_form, words_starting_with
from .._core.limits import too_large
from .._core.roots.cartan_data import Node
from .._draw.affine_parts import LATEX, UNICODE, Alphabet, root_text
from .._draw.notebook import BriefDisplay
from .._draw.pieces import word_text
from .._input.affine_data import is_imaginary, read_affine_word, read_vector
from .._input.arguments import MOST_ITEMS, natural_number
from .._input.cartan_types import affine_cartan_type
from .._sage.diagrams import affine_data
from .._sage.lattices import sage_vector
from .._sage.limits import string_limits
from .._sage.stored import described, rebuilt, register, stored
from .._sage.text import brief
from .._sage.types import CartanTypeLike, Count, Reduction, SageCartanType, SageWeight, WordLike
from .._sage.unique import Unique
from ..storage import restore

_ROOTS_SHOWN = 3  # at each end


def _read_words(
    data: AffineData,
    period: WordLike | None,
    back_period: WordLike | None,
    prefix: WordLike,
    back_prefix: WordLike,
) -> tuple[Words, Words]:
    """Return the front word and the back word, with the defaults filled in and in their shortest forms."""
    start = read_affine_word(data, prefix, "the prefix")
    back_start = read_affine_word(data, back_prefix, "the prefix of the back word")
    if period is None and (back_period is not None or start or back_start):
        raise TypeError(
            "the front word needs a period; AffineConvexOrder.starting_with finds one for a prefix"
        )
    if back_period is None and (start or back_start):
        raise TypeError("with a prefix, back_period must be given; AffineConvexOrder.starting_with finds one")
    front = default_period(data) if period is None else read_affine_word(data, period, "the period")
    back = front[::-1] if back_period is None else read_affine_word(data, back_period, "the back period")
    return shortest_form(start, front), shortest_form(back_start, back)


class AffineConvexOrder(BriefDisplay, Unique, SageObject):
    r"""
    The convex order of two infinite reduced words, each a prefix followed by a repeated period.

    A period must be a translation that moves every real root, and the two words must have each positive real
    root once between them. Two ways of writing the same infinite words give the same order.

    INPUT:

    - ``cartan_type`` -- an affine Cartan type
    - ``period`` -- the period of the front word. The default starts with the default word of the classical
      type; :doc:`the manual's page on affine types </affine>` defines it.
    - ``back_period`` -- the period of the back word; by default the reversed ``period``, unless there is a
      prefix
    - ``prefix``, ``back_prefix`` -- the words that come before the periods (default: empty)

    EXAMPLES::

        sage: from sage_pbw_crystals import AffineConvexOrder
        sage: AffineConvexOrder(['A', 2, 1])
        Convex order of type ['A', 2, 1]: α1 < α1+α2 < α2 < ... < δ < ... < -α1-α2+2δ < -α2+δ < -α1-α2+δ
        sage: AffineConvexOrder(['A', 2, 2], '01')
        Convex order of type ['BC', 1, 2]: (-α1+δ)/2 < -α1+2δ < (-α1+3δ)/2 < ... < δ < ... < α1+2δ <
        (α1+δ)/2 < α1
        sage: AffineConvexOrder(['A', 2, 1], '012')
        Traceback (most recent call last):
        ...
        ValueError: the front word is reduced for ever, but misses roots ...
    """

    @staticmethod
    def __classcall__(
        cls: type,
        cartan_type: CartanTypeLike,
        period: WordLike | None = None,
        back_period: WordLike | None = None,
        prefix: WordLike = (),
        back_prefix: WordLike = (),
    ) -> AffineConvexOrder:
        checked = affine_cartan_type(cartan_type)
        data = affine_data(checked)
        (start, front), (back_start, back) = _read_words(data, period, back_period, prefix, back_prefix)
        return Unique.__classcall__(cls, checked, *map(data.labelled, (front, back, start, back_start)))

    def __init__(
        self,
        cartan_type: SageCartanType,
        period: WordLike | None = None,
        back_period: WordLike | None = None,
        prefix: WordLike = (),
        back_prefix: WordLike = (),
    ) -> None:
        self._cartan_type = cartan_type
        self._data = affine_data(cartan_type)
        self._plain = Order(self._data, *_read_words(self._data, period, back_period, prefix, back_prefix))
        self._engine = AffineEngine(self._data, string_limits)

    @classmethod
    def starting_with(cls, cartan_type: CartanTypeLike, word: WordLike) -> AffineConvexOrder:
        r"""
        Return an order whose front word begins with ``word``.

        INPUT:

        - ``cartan_type`` -- an affine Cartan type
        - ``word`` -- a reduced word, or an element of the affine Weyl group

        EXAMPLES::

            sage: from sage_pbw_crystals import AffineConvexOrder
            sage: AffineConvexOrder.starting_with(['A', 2, 1], '012012').front_word(10)
            (0, 1, 2, 0, 1, 2, 0, 1, 0, 2)
        """
        checked = affine_cartan_type(cartan_type)
        data = affine_data(checked)
        (start, front), (back_start, back) = words_starting_with(data, read_affine_word(data, word))
        return cls(checked, *map(data.labelled, (front, back, start, back_start)))

    def _words(self) -> tuple[tuple[Node, ...], ...]:
        """Return the two periods and the two prefixes, as the constructor takes them."""
        front = self._plain.front
        back = self._plain.back
        return tuple(map(self._data.labelled, (front.period, back.period, front.prefix, back.prefix)))

    def __reduce__(self) -> Reduction:
        return restore, stored("affine order", described(self._cartan_type), *self._words())

    def _of_type(self, cartan_type: SageCartanType) -> AffineConvexOrder:
        """Return this order as one of a Cartan type, or refuse if the diagram or the special node differs."""
        if cartan_type == self._cartan_type:
            return self
        ours = self._data
        theirs = affine_data(cartan_type)
        if ours.signature != theirs.signature or ours.labels[ours.special] != theirs.labels[theirs.special]:
            raise ValueError(f"the convex order belongs to another Cartan type, {self._cartan_type}")
        return AffineConvexOrder(cartan_type, *self._words())

    def _words_text(self) -> str:
        """Return the words for the name of a crystal. Those that are the default are left out."""
        period, back_period, prefix, back_prefix = self._words()
        if not prefix and not back_prefix and back_period == period[::-1]:
            return f"the period {word_text(period)}"
        front, back = (
            (f"{word_text(start)}, then " if start else "") + f"the period {word_text(repeated)}"
            for start, repeated in ((prefix, period), (back_prefix, back_period))
        )
        return f"{front} in front, and {back} at the back"

    def _ends(self, alphabet: Alphabet, dots: str) -> str:
        front, back = (
            [root_text(self._data, side.root_at(place), alphabet) for place in range(_ROOTS_SHOWN)]
            for side in (self._plain.front, self._plain.back)
        )
        return " < ".join([*front, dots, alphabet.delta, dots, *back[::-1]])

    def _repr_(self) -> str:
        return f"Convex order of type {self._cartan_type}: {self._ends(UNICODE, '...')}"

    def _latex_(self) -> str:
        return self._ends(LATEX, r"\cdots")

    def _is_typeset(self) -> bool:
        return True

    def cartan_type(self) -> SageCartanType:
        r"""
        Return the Cartan type.

        EXAMPLES::

            sage: from sage_pbw_crystals import AffineConvexOrder
            sage: AffineConvexOrder(['A', 4, 2]).cartan_type()
            ['BC', 2, 2]
        """
        return self._cartan_type

    def _count(self, n: Count, cost: int = 1) -> int:
        """Return the length of a list that a user asks for, whose entries have this cost."""
        count = natural_number(n, "the number of letters or roots")
        if cost * count > MOST_ITEMS:
            raise too_large(f"the list would have over {MOST_ITEMS // cost} entries")
        return count

    def _first_letters(self, side: Side, n: Count) -> tuple[Node, ...]:
        return self._data.labelled(side.letters(0, self._count(n)))

    def _first_roots(self, side: Side, n: Count) -> tuple[SageWeight, ...]:
        places = range(self._count(n, self._data.rank))
        return tuple(sage_vector(self._cartan_type, self._data.labels, side.root_at(k)) for k in places)

    def front_word(self, n: Count) -> tuple[Node, ...]:
        r"""
        Return the first ``n`` letters of the front word.

        EXAMPLES::

            sage: from sage_pbw_crystals import AffineConvexOrder
            sage: AffineConvexOrder(['A', 2, 1]).front_word(6)
            (1, 2, 1, 0, 1, 2)
        """
        return self._first_letters(self._plain.front, n)

    def back_word(self, n: Count) -> tuple[Node, ...]:
        r"""
        Return the first ``n`` letters of the back word.

        EXAMPLES::

            sage: from sage_pbw_crystals import AffineConvexOrder
            sage: AffineConvexOrder(['A', 2, 1]).back_word(6)
            (0, 1, 2, 1, 0, 1)
        """
        return self._first_letters(self._plain.back, n)

    def front_roots(self, n: Count) -> tuple[SageWeight, ...]:
        r"""
        Return the first ``n`` roots of the order, in Sage's root lattice.

        EXAMPLES::

            sage: from sage_pbw_crystals import AffineConvexOrder
            sage: AffineConvexOrder(['A', 2, 2]).front_roots(3)
            (alpha[1], alpha[0] + alpha[1], 4*alpha[0] + 3*alpha[1])
        """
        return self._first_roots(self._plain.front, n)

    def back_roots(self, n: Count) -> tuple[SageWeight, ...]:
        r"""
        Return the last ``n`` roots of the order, from the last one on, in Sage's root lattice.

        EXAMPLES::

            sage: from sage_pbw_crystals import AffineConvexOrder
            sage: AffineConvexOrder(['A', 1, 1]).back_roots(2)
            (alpha[0], 2*alpha[0] + alpha[1])
        """
        return self._first_roots(self._plain.back, n)

    def _position(self, root: SageWeight) -> tuple[int, int]:
        """Return a pair that sorts the positive roots as the order does."""
        vector = read_vector(self._data, root, f"the root {brief(root)}")
        if is_imaginary(self._data, vector):
            return 0, 0
        side = self._plain.side_of(vector)
        place = side.place_of(vector)
        if place is None:
            raise ValueError(f"{brief(root)} is not a positive root")
        return (-1, place) if side is self._plain.front else (1, -place)

    def precedes(self, beta: SageWeight, gamma: SageWeight) -> bool:
        r"""
        Return whether one positive root comes before another, at any level.

        No multiple of `\delta` comes before another.

        INPUT:

        - ``beta``, ``gamma`` -- positive roots: Sage's, or their coefficients from the first node on

        EXAMPLES::

            sage: from sage_pbw_crystals import AffineConvexOrder
            sage: O = AffineConvexOrder(['A', 1, 1])
            sage: O.precedes((10^20, 10^20 + 1), (1, 1)), O.precedes((1, 0), (2, 1))
            (True, False)
        """
        return self._position(beta) < self._position(gamma)

    def reversed(self) -> AffineConvexOrder:
        r"""
        Return the opposite order, in which the two words have changed places.

        EXAMPLES::

            sage: from sage_pbw_crystals import AffineConvexOrder
            sage: AffineConvexOrder(['A', 1, 1]).reversed() is AffineConvexOrder(['A', 1, 1], '01')
            True
        """
        period, back_period, prefix, back_prefix = self._words()
        return AffineConvexOrder(self._cartan_type, back_period, period, back_prefix, prefix)


register("affine order", lambda form, *words: AffineConvexOrder(rebuilt(form), *words))
