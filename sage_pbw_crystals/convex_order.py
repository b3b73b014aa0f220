r"""
Convex orders

A total order on the positive roots is *convex* if every sum of two roots lies between its summands.
Convex orders correspond to the reduced words `(i_1, \ldots, i_N)` of `w_0`: the `k`-th root is
`s_{i_1} \cdots s_{i_{k-1}} \alpha_{i_k}` (see [Pap1994]_, or Theorem 2.5 of the paper [SST2018]_).
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from random import Random
from typing import NamedTuple

from sage.misc.prandom import getrandbits
from sage.structure.parent import Parent
from sage.structure.sage_object import SageObject

from ._core.operators.engine import Engine
from ._core.operators.programs import steps_to_order
from ._core.roots.cartan_data import Node
from ._core.roots.root_data import RootData
from ._core.words.braiding import Flip
from ._core.words.quivers import adapted_letters, is_adapted
from ._core.words.reduced_words import (
    Letters,
    Word,
    completed,
    default_letters,
    letters_of_order,
    lexicographic_letters,
    random_letters,
)
from ._draw.notebook import MOST_TYPESET_ROOTS, BriefDisplay
from ._draw.pieces import latex_root
from ._input.arguments import exact_integer, members, of_length
from ._input.cartan_types import finite_cartan_type, type_and_word
from ._input.nodes import read_arrows, read_enumeration, read_word
from ._input.weights import read_root
from ._sage.diagrams import root_data
from ._sage.stored import described, rebuilt, register, stored
from ._sage.types import (
    CartanTypeLike,
    Count,
    Nodes,
    Reduction,
    SageCartanType,
    SageGraph,
    SageWeight,
    WordLike,
)
from ._sage.unique import Unique
from .commutation import CommutationClassMethods
from .storage import restore

# An order with more roots than E8 has prints only its two ends.
_MOST_NAMED_ROOTS = 120


class BraidMove(NamedTuple):
    r"""
    A braid move on the ``length`` letters from ``position`` on, counting from 0.

    EXAMPLES::

        sage: from sage_pbw_crystals import ConvexOrder
        sage: move, = ConvexOrder('B2').braid_moves((2, 1, 2, 1))
        sage: move.position, move.length
        (0, 4)
    """

    position: int
    length: int


def _letters(data: RootData, word: WordLike | None) -> Letters:
    return default_letters(data) if word is None else read_word(data, word)


class ConvexOrder(BriefDisplay, CommutationClassMethods, Unique, SageObject):
    r"""
    The convex order of a reduced word of `w_0`.

    INPUT:

    - ``cartan_type`` -- a finite crystallographic Cartan type
    - ``word`` -- a reduced word of `w_0`; the default is that of :class:`.LusztigDataCrystal`

    EXAMPLES::

        sage: from sage_pbw_crystals import ConvexOrder
        sage: ConvexOrder('C3')
        Convex order of type ['C', 3]: 1 < 12 < 11223 < 123 < 1223 < 2 < 223 < 23 < 3
        sage: ConvexOrder('A2', (1, 1, 2))
        Traceback (most recent call last):
        ...
        ValueError: the word is not reduced: the letter 1 at position 1 (counting from 0)
        shortens the product before it
    """

    @staticmethod
    def __classcall__(
        cls: type, cartan_type: CartanTypeLike, word: WordLike | None = None, *more: object
    ) -> ConvexOrder:
        cartan_type, word = type_and_word(cartan_type, word, *more)
        cartan_type = finite_cartan_type(cartan_type)
        data = root_data(cartan_type)
        letters = _letters(data, word)
        return Unique.__classcall__(cls, cartan_type, data.labelled(letters))

    def __init__(self, cartan_type: SageCartanType, word: WordLike | None = None) -> None:
        self._cartan_type = cartan_type
        self._data = root_data(cartan_type)
        self._word = Word(self._data, _letters(self._data, word))
        self._engine = Engine(self._word)

    @classmethod
    def from_enumeration(cls, cartan_type: CartanTypeLike, nodes: Nodes) -> ConvexOrder:
        r"""
        Return the order defined by an enumeration of the nodes, as in Definition 2.7 of the paper.

        Roots are compared by the first node that they involve, and then lexicographically by the ratios of
        the later coefficients to that of this node.

        INPUT:

        - ``cartan_type`` -- a finite Cartan type (:doc:`ways to write one </input>`)
        - ``nodes`` -- a sequence that lists each node once

        EXAMPLES::

            sage: from sage_pbw_crystals import ConvexOrder
            sage: ConvexOrder.from_enumeration('A3', (2, 1, 3))
            Convex order of type ['A', 3]: 2 < 23 < 12 < 123 < 1 < 3
        """
        data = root_data(finite_cartan_type(cartan_type))
        enumeration = read_enumeration(data, nodes)
        return cls(cartan_type, data.labelled(lexicographic_letters(data, enumeration)))

    @classmethod
    def starting_with(cls, cartan_type: CartanTypeLike, word: WordLike) -> ConvexOrder:
        r"""
        Return the order of the lexicographically least word of `w_0` that starts with ``word``.

        INPUT:

        - ``cartan_type`` -- a finite Cartan type (:doc:`ways to write one </input>`)
        - ``word`` -- a reduced word, or an element of the Weyl group

        EXAMPLES::

            sage: from sage_pbw_crystals import ConvexOrder
            sage: ConvexOrder.starting_with('A3', '2132').word()
            (2, 1, 3, 2, 1, 3)
        """
        data = root_data(finite_cartan_type(cartan_type))
        return cls(cartan_type, data.labelled(completed(data, read_word(data, word))))

    @classmethod
    def from_roots(cls, cartan_type: CartanTypeLike, roots: Iterable[object]) -> ConvexOrder:
        r"""
        Return the convex order that lists ``roots``.

        INPUT:

        - ``cartan_type`` -- a finite Cartan type (:doc:`ways to write one </input>`)
        - ``roots`` -- every positive root once, as Sage's roots, names or tuples of coefficients; or the
          text of an order

        EXAMPLES::

            sage: from sage_pbw_crystals import ConvexOrder
            sage: ConvexOrder.from_roots('A2', [(0, 1), (1, 1), (1, 0)]).word()
            (2, 1, 2)
            sage: ConvexOrder.from_roots('A2', '2 < 1 < 12')
            Traceback (most recent call last):
            ...
            ValueError: the order is not convex: the root 12 does not lie between its summands 2 and 1
        """
        data = root_data(finite_cartan_type(cartan_type))
        if isinstance(roots, str):
            roots = roots.rpartition(": ")[2].split("<")
        elif isinstance(roots, Parent):
            roots = members(roots, "the list of positive roots")
        listed = of_length(roots, len(data.positive_roots), "the list of positive roots")
        packed = [read_root(root, data) for root in listed]
        root, times = Counter(packed).most_common(1)[0]
        if times > 1:
            raise ValueError(f"the root {data.root_name(root)} is listed more than once")
        return cls(cartan_type, data.labelled(letters_of_order(data, packed)))

    @classmethod
    def from_quiver(cls, cartan_type: CartanTypeLike, arrows: Iterable[Nodes] | SageGraph) -> ConvexOrder:
        r"""
        Return an order that is adapted to an orientation of the Dynkin diagram.

        Its first letter is a sink, its second is a sink once the arrows at the first are turned, and so on.

        INPUT:

        - ``cartan_type`` -- a finite Cartan type (:doc:`ways to write one </input>`)
        - ``arrows`` -- a pair ``(start, end)`` for each edge of the diagram, or a ``DiGraph``

        EXAMPLES::

            sage: from sage_pbw_crystals import ConvexOrder
            sage: ConvexOrder.from_quiver('A3', [(1, 2), (3, 2)]).word()
            (2, 1, 3, 2, 1, 3)
        """
        data = root_data(finite_cartan_type(cartan_type))
        return cls(cartan_type, data.labelled(adapted_letters(data, read_arrows(data, arrows))))

    @classmethod
    def random(cls, cartan_type: CartanTypeLike, seed: Count | None = None) -> ConvexOrder:
        r"""
        Return a random order, spelt one random letter at a time. Not all are equally likely.

        INPUT:

        - ``cartan_type`` -- a finite Cartan type (:doc:`ways to write one </input>`)
        - ``seed`` -- an integer; by default the choice follows Sage's ``set_random_seed``

        EXAMPLES::

            sage: from sage_pbw_crystals import ConvexOrder
            sage: len(ConvexOrder.random('E8', seed=1).word())
            120
        """
        data = root_data(finite_cartan_type(cartan_type))
        rng = Random(getrandbits(64) if seed is None else exact_integer(seed, "the seed"))
        return cls(cartan_type, data.labelled(random_letters(data, rng)))

    def __reduce__(self) -> Reduction:
        return restore, stored("order", described(self._cartan_type), self.word())

    def _repr_(self) -> str:
        roots = self._word.roots
        name = self._data.root_name
        if len(roots) > _MOST_NAMED_ROOTS:
            names = (
                " < ".join([*map(name, roots[:4]), "...", *map(name, roots[-2:])]) + f" ({len(roots)} roots)"
            )
        else:
            names = " < ".join(map(name, roots))
        return f"Convex order of type {self._cartan_type}: {names}"

    def _is_typeset(self) -> bool:
        return len(self._word.roots) <= MOST_TYPESET_ROOTS

    def _latex_(self) -> str:
        return r" \prec ".join(latex_root(self._data, root) for root in self._word.roots)

    def cartan_type(self) -> SageCartanType:
        r"""
        Return the Cartan type.

        EXAMPLES::

            sage: from sage_pbw_crystals import ConvexOrder
            sage: ConvexOrder('G2').cartan_type()
            ['G', 2]
        """
        return self._cartan_type

    def word(self) -> tuple[Node, ...]:
        r"""
        Return the reduced word of `w_0`.

        EXAMPLES::

            sage: from sage_pbw_crystals import ConvexOrder
            sage: ConvexOrder('B3').word()
            (1, 2, 3, 2, 1, 2, 3, 2, 3)
        """
        return self._data.labelled(self._word.letters)

    def roots(self) -> tuple[SageWeight, ...]:
        r"""
        Return the positive roots in order, in Sage's root lattice.

        EXAMPLES::

            sage: from sage_pbw_crystals import ConvexOrder
            sage: ConvexOrder('B2').roots()
            (alpha[1], alpha[1] + alpha[2], alpha[1] + 2*alpha[2], alpha[2])
        """
        return tuple(map(self._root, range(len(self._word.roots))))

    def _for_letters(self, letters: Letters) -> ConvexOrder:
        return ConvexOrder(self._cartan_type, self._data.labelled(letters))

    def reversed(self) -> ConvexOrder:
        r"""
        Return the order that has the same roots in the opposite direction.

        Its word is this one backwards, with each letter `i` replaced by the node of `-w_0 \alpha_i`.

        EXAMPLES::

            sage: from sage_pbw_crystals import ConvexOrder
            sage: ConvexOrder('A3').reversed()
            Convex order of type ['A', 3]: 3 < 23 < 2 < 123 < 12 < 1
        """
        return self._for_letters(self._word.reversed_letters())

    def is_adapted(self) -> bool:
        r"""
        Return whether the word is adapted to some orientation of the diagram, as in :meth:`from_quiver`.

        EXAMPLES::

            sage: from sage_pbw_crystals import ConvexOrder
            sage: ConvexOrder('A4').is_adapted(), ConvexOrder('D4').is_adapted()
            (True, False)
        """
        return is_adapted(self._word)

    def braid_moves(self, word: WordLike) -> tuple[BraidMove, ...]:
        r"""
        Return braid moves that turn this word into ``word``. There may be a shorter sequence.

        INPUT:

        - ``word`` -- a reduced word of `w_0` (:doc:`ways to write one </input>`)

        EXAMPLES::

            sage: from sage_pbw_crystals import ConvexOrder
            sage: ConvexOrder('A3').braid_moves((2, 1, 2, 3, 2, 1))
            (BraidMove(position=2, length=2), BraidMove(position=0, length=3))
        """
        moves = []
        for step in steps_to_order(self._word, Word(self._data, read_word(self._data, word)).roots):
            if isinstance(step, Flip):
                moves.append(BraidMove(step.start, len(step.roots)))
            else:
                swaps = range(*step) if step.start < step.stop else reversed(range(step.stop, step.start))
                moves += [BraidMove(position, 2) for position in swaps]
        return tuple(moves)


register("order", lambda form, word: ConvexOrder(rebuilt(form), word))
