r"""
The elements of the affine crystals

An element is held as a string of integers that does not depend on the convex order: its
:meth:`~.InfinityElement.polyhedral_coordinates`. The operators, equality and hashing use only that. Its
Lusztig datum is found when it is first asked for, as by printing.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from sage.combinat.partition import Partition
from sage.rings.integer import Integer

from .._base.element import CrystalElement
from .._base.infinity_element import ElementOfBInfinity
from .._core.affine.conversion import Datum, real_parts
from .._core.roots.cartan_data import Node
from .._draw.affine_parts import ASCII, LATEX, UNICODE, Alphabet, datum_text
from .._input.affine_data import read_reduced_affine_word
from .._input.nodes import gathers_numbers
from .._sage.access import is_b_infinity
from .._sage.integers import sage_integers
from .._sage.lattices import sage_vector
from .._sage.shortcuts import shortcut
from .._sage.stored import register, stored
from .._sage.types import Reduction, SageElement, SageParent, SageWeight, WordLike
from ..brackets import BracketString
from ..crystal import LusztigDataCrystal
from ..errors import TooLarge
from ..storage import restore
from .convex_order import AffineConvexOrder

if TYPE_CHECKING:
    from typing_extensions import Self

_LONGEST_TYPESET_TEXT = 200


class AffineLusztigDatum(NamedTuple):
    r"""
    The Lusztig datum of an element of affine type, for one convex order.

    ``real`` is a dictionary from the real roots that occur, in convex order, to their multiplicities.
    ``imaginary`` has a ``Partition`` for each node but the special one.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: u = LusztigDataCrystal(['A', 1, 1]).highest_weight_vector()
        sage: u.f_string('010101').lusztig_datum()
        AffineLusztigDatum(real={alpha[1]: 1, alpha[0]: 1}, imaginary={1: [1, 1]})
    """

    real: dict[SageWeight, Integer]
    imaginary: dict[Node, Partition]


class AffineElement(CrystalElement):
    r"""
    An element of an affine `B(\infty)` or `B(\lambda)`.

    It prints as its datum, in convex order. A real root stands in square brackets, as a classical root plus a
    multiple of `\delta`, and ``δ1(2,1)`` is the partition `(2, 1)` at the node 1. The crystal reads that
    text, also with ``alpha`` and ``delta`` spelt out. If the datum is past a limit, only the height is
    printed.

    Elements of different parents are never equal; convert one of them first. ``<`` compares the polyhedral
    coordinates lexicographically, and is a total order for sorting.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: B = LusztigDataCrystal(['A', 1, 1])
        sage: B.highest_weight_vector().f(1, 10^20).f(0, 10^20 + 1)
        [-α1+100000000000000000001δ]
        sage: B('2[alpha1] + delta1(3,1)').content()
        (4, 6)
    """

    __hash__ = shortcut("hash_method", is_affine=True)(CrystalElement.__hash__)
    __eq__ = shortcut("equality_method", is_affine=True, equal=True)(CrystalElement.__eq__)
    __ne__ = shortcut("equality_method", is_affine=True, equal=False)(CrystalElement.__ne__)
    e = shortcut("step_method", is_affine=True, sign=-1, starred=False)(CrystalElement.e)
    epsilon = shortcut("epsilon_method", is_affine=True, starred=False)(CrystalElement.epsilon)
    phi = shortcut("phi_method", is_affine=True)(CrystalElement.phi)
    weight = shortcut("weight_method", is_affine=True)(CrystalElement.weight)

    def __reduce__(self) -> Reduction:
        nodes = self._factory.engine.data.labels
        return restore, stored("affine element", self.parent(), nodes, self._integers())

    def _own_datum(self) -> Datum:
        """Return the datum for the crystal's order. It is kept for as long as the limits stay as they are."""
        engine = self._factory.engine
        limits = engine.limits()
        kept = vars(self).get("_datum")
        if kept is None or kept[0] != limits:
            kept = limits, engine.datum(self._state, self.parent().convex_order()._plain)
            self._datum = kept
        return kept[1]

    def _text(self, alphabet: Alphabet, sentence: str = "{}") -> str:
        try:
            return datum_text(self.parent().convex_order()._plain, self._own_datum(), alphabet)
        except TooLarge:
            return sentence.format(f"An element of height {self.height()!s}, whose datum is past the limits")

    def _repr_(self) -> str:
        return self._text(UNICODE)

    def _latex_(self) -> str:
        return self._text(LATEX, r"\text{{{}}}")

    def _ascii_art_(self) -> SageElement:
        from sage.typeset.ascii_art import AsciiArt

        return AsciiArt([self._text(ASCII)])

    def _unicode_art_(self) -> SageElement:
        from sage.typeset.unicode_art import UnicodeArt

        return UnicodeArt([self._text(UNICODE)])

    def _is_typeset(self) -> bool:
        return len(self._text(UNICODE)) <= _LONGEST_TYPESET_TEXT

    @gathers_numbers
    def lusztig_datum(
        self, word: AffineConvexOrder | WordLike | None = None
    ) -> AffineLusztigDatum | tuple[Integer, ...]:
        r"""
        Return the Lusztig datum for a convex order, as an :class:`.AffineLusztigDatum`.

        For a finite word, return the tuple of the multiplicities of its roots instead. An element that needs
        other roots than the word's is then refused.

        INPUT:

        - ``word`` -- an :class:`.AffineConvexOrder`, or a finite reduced word; by default the crystal's order

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal(['A', 1, 1])
            sage: b = B.highest_weight_vector().f_string('1100')
            sage: b.lusztig_datum()
            AffineLusztigDatum(real={}, imaginary={1: [2]})
            sage: b.lusztig_datum(B.convex_order().reversed())
            AffineLusztigDatum(real={alpha[0]: 2, alpha[1]: 2}, imaginary={1: []})
            sage: B('2[α1] + [α1+2δ]').lusztig_datum('1010')
            (2, 0, 1, 0)
        """
        engine = self._factory.engine
        data = engine.data
        cartan_type = self.cartan_type()
        if word is None:
            order = self.parent().convex_order()._plain
            datum = self._own_datum()
        elif isinstance(word, AffineConvexOrder):
            order = word._of_type(cartan_type)._plain
            datum = engine.datum(self._state, order)
        else:
            return self._short_datum(word)
        front, back = real_parts(order, datum)
        partitions = {i: sage_integers(datum.partitions.get(i, ())) for i in data.classical_nodes}
        return AffineLusztigDatum(
            {sage_vector(cartan_type, data.labels, root): Integer(n) for root, n in front + back},
            {data.labels[i]: Partition(parts) for i, parts in partitions.items()},
        )

    def _short_datum(self, word: WordLike) -> tuple[Integer, ...]:
        engine = self._factory.engine
        letters = read_reduced_affine_word(engine.data, word)
        entries, is_whole = engine.first_entries(self._state, letters)
        if not is_whole:
            split = "split(word)" if is_b_infinity(self.parent()) else "lift().split(word)"
            raise ValueError(
                f"the word is too short for this element, which has parts that are not among the word's "
                f"{len(letters)} roots; give an AffineConvexOrder, or use {split} to take off the parts at "
                "this word's roots"
            )
        return sage_integers(entries)

    @gathers_numbers
    def string_parameters(self, word: WordLike | None = None) -> list[Integer]:
        r"""
        Return how often each `e_i` applies, raising as far as possible along ``word``.

        INPUT:

        - ``word`` -- a finite reduced word; by default the crystal's front word, as far as it takes to reach
          the top

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: b = LusztigDataCrystal(['A', 2, 1]).highest_weight_vector().f_string('2101201')
            sage: b.string_parameters('102'), b.string_parameters()
            ([1, 1, 1], [1, 1, 0, 2, 2, 1])
        """
        engine = self._factory.engine
        if word is None:
            found = engine.parameters_along(self._state, self.parent().convex_order()._plain.front)
        else:
            found = engine.string_parameters(self._state, read_reduced_affine_word(engine.data, word))
        return list(sage_integers(found))

    def brackets(self, i: Node) -> BracketString:
        r"""
        Return the bracket string `S_i`, for a node that is not the special one.

        The crystal's order must start with a word of the classical `w_0` that is simply braided for ``i``, as
        the default order does for all nodes but one in `F_4` and one in `E_8`. The first entries of the datum
        are then one of the classical type. `f_i` acts on them by the bracketing rule and changes nothing
        else, so the result is the :class:`.BracketString` of that classical element.

        INPUT:

        - ``i`` -- a node of the classical type

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: b = LusztigDataCrystal(['A', 2, 1])('3[α1] + [α2] + δ1(2)')
            sage: print(b.brackets(2))
            ((()
            sage: b.f(2)
            2[α1] + [α1+α2] + [α2] + δ1(2)
        """
        engine = self._factory.engine
        data = engine.data
        if data.number(i) == data.special:
            raise ValueError(f"the special node {i!r} has no bracketing rule: only the classical nodes do")
        letters = tuple(
            self.parent().convex_order()._plain.front.letters(0, len(data.classical.positive_roots))
        )
        if data.special in letters:
            raise ValueError(
                "brackets need an order whose front word starts with a word of the classical w0, as the "
                "default order does"
            )
        entries, _ = engine.first_entries(self._state, letters)
        classical = LusztigDataCrystal(self.cartan_type().classical(), data.labelled(letters))
        return classical(entries).brackets(i)


class AffineInfinityElement(AffineElement, ElementOfBInfinity):
    r"""
    An element of :class:`.AffineLusztigDataCrystal`.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: b = LusztigDataCrystal(['G', 2, 1]).highest_weight_vector().f_string('021121')
        sage: b.f_star(0) == b.star().f(0).star()
        True
    """

    f = shortcut("step_method", is_affine=True, sign=1, starred=False)(ElementOfBInfinity.f)

    @gathers_numbers
    def split(self, word: WordLike) -> tuple[Self, Self]:
        r"""
        Return the element with our entries at the roots of ``word``, and the element with all the others.

        The entries are those for any order that starts with ``word``. The two elements depend only on the
        element of the Weyl group that ``word`` spells.

        INPUT:

        - ``word`` -- a finite reduced word, or an element of the affine Weyl group

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal(['A', 1, 1])('2[α1] + [α1+δ] + [α1+2δ] + δ1(3)').split('10')
            (2[α1] + [α1+δ], [α1+2δ] + δ1(3))
        """
        engine = self._factory.engine
        letters = read_reduced_affine_word(engine.data, word)
        entries, _ = engine.first_entries(self._state, letters)
        first = engine.with_first_entries(engine.top, letters, dict(enumerate(entries)))
        rest = engine.with_first_entries(self._state, letters, {})
        return self._factory.wrap(first), self._factory.wrap(rest)


def _restored(crystal: SageParent, nodes: tuple[Node, ...], string: tuple[int, ...]) -> AffineElement:
    engine = crystal._engine
    if nodes != engine.data.labels:  # another Sage may list the nodes of a relabelled type differently
        return crystal.from_polyhedral_coordinates(string, nodes)
    return crystal._factory.wrap(engine.layout.pack(string))


register("affine element", _restored)
