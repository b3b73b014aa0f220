r"""
What the elements of `B(\infty)` and of `B(\lambda)` share
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from sage.rings.integer import Integer
from sage.structure.element import Element
from sage.structure.richcmp import op_EQ, richcmp

from ._core.operators.exact import State
from ._core.progress import Progress
from ._core.roots.cartan_data import Node
from ._core.stand_ins import is_stand_in
from ._core.words.reduced_words import Datum, Word
from ._draw.notebook import MOST_TYPESET_ROOTS, BriefDisplay
from ._draw.pieces import art, parts
from ._draw.styles import STYLES, Style
from ._input.arguments import natural_number
from ._input.data import multisegment
from ._input.dictionaries import KostantPartition
from ._input.nodes import gathers_numbers, read_letters, read_node_set, read_reduced_word, read_word
from ._sage.access import (
    CrystalHolder,
    StateHolder,
    datum_of,
    factory_of,
    highest_of,
    read_state,
    weights_of,
)
from ._sage.integers import sage_integer, sage_integers
from ._sage.limits import path_too_long, require_room_for_path, room_for_path
from ._sage.refusals import WithoutScalars
from ._sage.shortcuts import shortcut
from ._sage.stored import register, stored
from ._sage.types import Algorithm, Count, Nodes, Reduction, SageElement, SageWeight, WordLike
from .bz_data import ToBZMethods
from .degeneration import DegenerationOfElements
from .explanation import ExplainingMethods
from .mv_polytopes import MVMethods
from .other_models import ToModelMethods
from .storage import restore

if TYPE_CHECKING:
    from typing_extensions import Self


class LusztigDataElement(
    BriefDisplay,
    WithoutScalars,
    DegenerationOfElements,
    ExplainingMethods,
    MVMethods,
    ToBZMethods,
    ToModelMethods,
):
    r"""
    An element given by its Lusztig datum for the word of its parent.

    Elements of different parents are never equal; convert one of them first. ``<`` compares the data
    lexicographically. It is a total order for sorting, and not the order of
    :meth:`~.InfinityElement.degenerates_to`.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: B = LusztigDataCrystal('A2')
        sage: B((0, 2, 1)) == B.highest_weight_vector().f_string([1, 2, 1, 2, 2])
        True
    """

    def __init__(self, parent: CrystalHolder, datum: object) -> None:
        super().__init__(parent)
        self._state = read_state(parent, datum)
        self._factory = factory_of(parent)
        self._hash = None

    def __reduce__(self) -> Reduction:
        return restore, stored("element", self.parent(), datum_of(self))

    def __copy__(self) -> LusztigDataElement:
        return self

    @shortcut("hash_method")
    def __hash__(self) -> int:
        if self._hash is None:
            self._hash = self._factory.engine.layout.digest(self._state)
        return self._hash

    @shortcut("equality_method", equal=True)
    def __eq__(self, other: SageElement) -> bool:
        if issubclass(type(other), StateHolder):  # isinstance would end a proof that passed a stand-in
            # Within a proof, two crystals with an unknown highest weight can be equal.
            is_same_crystal = self._factory is other._factory or self.parent() == other.parent()
            return is_same_crystal and bool(self._richcmp_(other, op_EQ))
        if is_stand_in(other):
            return False
        # Given a turn, Sage would try coercions, on which some of its crystals recurse without end,
        # and NumPy would answer with an array.
        return False if isinstance(other, Element) or hasattr(other, "__array_ufunc__") else NotImplemented

    @shortcut("equality_method", equal=False)
    def __ne__(self, other: object) -> bool:
        equal = self.__eq__(other)
        return equal if equal is NotImplemented else not equal

    def _richcmp_(self, other: LusztigDataElement, op: int) -> bool:
        if op == op_EQ:
            return self._state == other._state
        return richcmp(datum_of(self), datum_of(other), op)

    def _cache_key(self) -> tuple[object, ...]:
        """Return what Sage's caches take in the place of an element without a hash, as in a proof."""
        return self.parent(), datum_of(self)

    def _style(self) -> Style:
        return STYLES[self.parent().options["display"]]

    def _shown(self) -> tuple[Word, Datum]:
        return self._factory.engine.word, datum_of(self)

    def _repr_(self) -> str:
        if is_stand_in(self._state):
            return repr(self._state)
        return self._style().text(*self._shown())

    def _is_typeset(self) -> bool:
        return len(self._factory.engine.word.roots) <= MOST_TYPESET_ROOTS

    def _latex_(self) -> str:
        return self._style().latex(*self._shown())

    def _ascii_art_(self) -> SageElement:
        from sage.typeset.ascii_art import AsciiArt

        return art(self._style().columns(*self._shown(), unicode=False), AsciiArt)

    def _unicode_art_(self) -> SageElement:
        from sage.typeset.unicode_art import UnicodeArt

        return art(self._style().columns(*self._shown(), unicode=True), UnicodeArt)

    @gathers_numbers
    def lusztig_datum(self, word: WordLike | None = None) -> tuple[Integer, ...]:
        r"""
        Return the Lusztig datum for ``word``.

        Other words are reached by the transition maps of Lemmas 2.16 and 2.17 of the paper.

        INPUT:

        - ``word`` -- a reduced word (:doc:`ways to write one </input>`); by default the crystal's word. For
          a word shorter than those of `w_0`, an element that needs other roots than the word's is refused.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: b = LusztigDataCrystal('B2')((3, 5, 2, 1))
            sage: b.lusztig_datum(), b.lusztig_datum((2, 1, 2, 1))
            ((3, 5, 2, 1), (5, 2, 1, 7))
            sage: LusztigDataCrystal('A3')((3, 0, 5), '121').lusztig_datum('212')
            (2, 3, 0)
        """
        if word is None:
            return sage_integers(datum_of(self))
        engine = self._factory.engine
        letters = read_word(engine.data, word)
        datum = engine.short_datum_for(self._state, letters)
        if datum is None:
            split = "lift().split(word)" if self.parent().is_finite() else "split(word)"
            raise ValueError(
                f"the word is too short for this element, which needs other roots than its {len(letters)}: "
                f"w0 has length {len(engine.word.roots)}, and {split} parts the element at the end of a word"
            )
        return sage_integers(datum)

    def kostant_partition(self) -> dict[SageWeight, Integer]:
        r"""
        Return the roots that occur, with their multiplicities.

        The keys lie in the root lattice. The dictionary finds a root in any of the forms in :doc:`the
        manual's page on input </input>`, and indexing it gives 0 for a positive root that does not occur.
        So does a copy of it, but a stored one opens as a plain dictionary.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: parts = LusztigDataCrystal('A2')((0, 2, 0)).kostant_partition(); parts
            {alpha[1] + alpha[2]: 2}
            sage: parts['12'], parts[1, 1], parts['2']
            (2, 2, 0)
        """
        return KostantPartition(self.cartan_type(), parts(*self._shown()))

    def multisegment(self, start: SageElement = None) -> list[tuple[Node, ...]]:
        r"""
        In type `A`, return the parts as a sorted list, with `(i, j)` for `\alpha_i + \cdots + \alpha_j`.

        Calling the crystal on this list gives the element back. For pairs that you type, use
        :meth:`~.LusztigDataCrystal.from_multisegment`, since the crystal reads a plain tuple as a root.

        INPUT:

        - ``start`` -- an integer or a half-integer: the number of the first node, from which the segments
          then count along the diagram; by default they use the names of the nodes

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('A2', (2, 1, 2))
            sage: m = B((1, 2, 0)).multisegment(); m
            [(1, 2), (1, 2), (2, 2)]
            sage: B(m)
            (1, 2, 0)
            sage: B(m).multisegment(start=-1/2)
            [(-1/2, 1/2), (-1/2, 1/2), (1/2, 1/2)]
        """
        return multisegment(self._factory.engine.word, datum_of(self), start)

    def _shifted(self, i: Node, power: int, algorithm: Algorithm, starred: bool = False) -> State | None:
        """
        Return the state after f_i to this power, or e_i for a negative one; ``None`` if e_i
        kills the element.
        """
        return self._factory.engine.operator(i, algorithm, starred).shift(self._state, power)

    @shortcut("step_method", sign=-1, starred=False)
    def e(self, i: Node, power: Count = 1, algorithm: Algorithm = None) -> Self | None:
        r"""
        Apply `e_i` to the given ``power``. The result is ``None`` if that exceeds `\varepsilon_i`.

        INPUT:

        - ``i`` -- a node
        - ``power`` -- a non-negative integer of any size (default: 1)
        - ``algorithm`` -- ``'bracketing'``, ``'braid_moves'`` or ``None``, as for :meth:`~.InfinityElement.f`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: b = LusztigDataCrystal('A2')((0, 2, 1))
            sage: b.e(2), b.e(2, power=3), b.e(1)
            ((0, 2, 0), (2, 0, 0), None)
        """
        return self._factory.wrap(self._shifted(i, -natural_number(power, "the power"), algorithm))

    @shortcut("epsilon_method", starred=False)
    def epsilon(self, i: Node, algorithm: Algorithm = None) -> Integer:
        r"""
        Return `\varepsilon_i`, the number of times that `e_i` applies.

        INPUT:

        - ``i`` -- a node
        - ``algorithm`` -- ``'bracketing'``, ``'braid_moves'`` or ``None``, as for :meth:`~.InfinityElement.f`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2')((0, 2, 1)).epsilon(2)
            3
        """
        return sage_integer(self._factory.engine.operator(i, algorithm).epsilon(self._state))

    def _pairing(self, i: Node) -> int:
        """Return the pairing of the weight with the coroot of node i."""
        engine = self._factory.engine
        number = engine.data.number(i)
        return highest_of(self.parent())[number] - engine.pairing(number).value(self._state)

    @shortcut("phi_method")
    def phi(self, i: Node, algorithm: Algorithm = None) -> Integer:
        r"""
        Return `\varphi_i = \varepsilon_i + \langle \alpha_i^\vee, \mathrm{wt} \rangle`.

        INPUT:

        - ``i`` -- a node
        - ``algorithm`` -- ``'bracketing'``, ``'braid_moves'`` or ``None``, as for :meth:`~.InfinityElement.f`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2')((0, 2, 1)).phi(2)
            -1
        """
        return self.epsilon(i, algorithm) + self._pairing(i)

    @shortcut("weight_method")
    def weight(self) -> SageWeight:
        r"""
        Return the weight, in the parent's ``weight_lattice_realization()``.

        That is Sage's ambient space, with the coordinates of Bourbaki's tables. They are not the coefficients
        of the fundamental weights, which is how a tuple is read. :meth:`content` uses the simple roots.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2')((0, 2, 1)).weight()
            (-2, -1, 3)
        """
        return weights_of(self.parent()).of_state(self._state)

    def content(self) -> tuple[Integer, ...]:
        r"""
        Return the highest weight minus this element's, as its coefficients in the simple roots.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: b = LusztigDataCrystal('B2')((2, 1, 0, 3))
            sage: b.content(), b.weight()
            ((3, 4), (-3, -1))
            sage: b in b.parent().weight_space(content=b.content())
            True
        """
        return sage_integers(self._factory.engine.content(self._state))

    def height(self) -> Integer:
        r"""
        Return the number of operators `f_i` that lead here from the highest weight vector.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2')((0, 2, 1)).height()
            5
        """
        return sage_integer(sum(self._factory.engine.content(self._state)))

    def _walked(self, nodes: Nodes, sign: int, algorithm: Algorithm) -> State | None:
        engine = self._factory.engine
        return engine.walk(
            self._state, read_letters(engine.data, nodes, "a string of nodes"), sign, algorithm
        )

    @gathers_numbers
    def e_string(self, list: Nodes, algorithm: Algorithm = None) -> Self | None:
        r"""
        Apply `e_i` for each node `i` in ``list``, the first one first.

        INPUT:

        - ``list`` -- a sequence of nodes, or text such as ``'121'``
        - ``algorithm`` -- ``'bracketing'``, ``'braid_moves'`` or ``None``, as for :meth:`~.InfinityElement.f`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: b = LusztigDataCrystal('A2')((0, 2, 1))
            sage: b.e_string([2, 2, 1]), b.e_string([1, 2])
            ((0, 1, 0), None)
        """
        return self._factory.wrap(self._walked(list, -1, algorithm))

    @gathers_numbers
    def f_string(self, list: Nodes, algorithm: Algorithm = None) -> Self | None:
        r"""
        Apply `f_i` for each node `i` in ``list``, the first one first.

        INPUT:

        - ``list`` -- a sequence of nodes, or text such as ``'121'``
        - ``algorithm`` -- ``'bracketing'``, ``'braid_moves'`` or ``None``, as for :meth:`~.InfinityElement.f`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: u = LusztigDataCrystal('A2').highest_weight_crystal((1, 1)).highest_weight_vector()
            sage: u.f_string([1, 2, 2]), u.f_string([1, 1, 2]), u.lift().f_string([1, 1, 2])
            ((0, 1, 1), None, (1, 1, 0))
        """
        # No f_i lowers any epsilon*, so a path that leaves B(lambda) never comes back.
        state = self._walked(list, 1, algorithm)
        return self._factory.wrap(state) if state is not None and self._crystal_holds(state) else None

    def _crystal_holds(self, state: State) -> bool:
        """Return whether the crystal of this element holds a state of B(infinity)."""
        return True

    def s(self, i: Node) -> Self | None:
        r"""
        Reflect in the `i`-string. In `B(\infty)` this is ``None`` where `\varphi_i < 0`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2')((10^20, 0, 0)).s(2)
            (0, 100000000000000000000, 0)
        """
        return self._factory.wrap(self._shifted(i, self._pairing(i), None))

    def _nodes(self, index_set: Nodes | None) -> tuple[Node, ...]:
        data = self._factory.engine.data
        nodes = read_node_set(data, index_set)
        return data.labels if nodes is None else nodes

    def is_highest_weight(self, index_set: Nodes | None = None) -> bool:
        r"""
        Return whether no `e_i` applies, for the nodes in ``index_set``.

        INPUT:

        - ``index_set`` -- a collection of nodes (default: all)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: b = LusztigDataCrystal('A2')((0, 2, 1))
            sage: b.is_highest_weight(), b.is_highest_weight([1])
            (False, True)
        """
        return all(self.e(i) is None for i in self._nodes(index_set))

    def is_lowest_weight(self, index_set: Nodes | None = None) -> bool:
        r"""
        Return whether no `f_i` applies, for the nodes in ``index_set``.

        INPUT:

        - ``index_set`` -- a collection of nodes (default: all)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').highest_weight_crystal((1, 1))((1, 1, 1)).is_lowest_weight()
            True
        """
        return all(self.f(i) is None for i in self._nodes(index_set))

    def _to_end_of_strings(
        self, step: Callable[[Self, Node], Self | None], index_set: Nodes | None
    ) -> list[Self | list[Node]]:
        """Return the element at which ``step`` no longer applies for any of the nodes, and the path to it."""
        nodes = self._nodes(index_set)
        element = self
        path: list[Node] = []
        room = room_for_path()
        progress = Progress("path")
        while True:
            if len(path) % 1024 == 1023:
                progress.report(f"{len(path)} steps")
                if len(path) > room:
                    crystal = self.parent()
                    lowest = crystal.lowest_weight_vectors()[0] if crystal.is_finite() else self
                    raise path_too_long(lowest.height())
            for i in nodes:
                following = step(element, i)
                if following is not None:
                    element = following
                    path.append(i)
                    break
            else:
                return [element, path]

    def to_highest_weight(self, index_set: Nodes | None = None) -> list[Self | list[Node]]:
        r"""
        Return the highest weight element for ``index_set`` above this one, and the `e_i` that lead to it.

        The nodes are listed in the order in which their `e_i` apply. The answer is that of Sage's generic
        method, but any height is allowed.

        INPUT:

        - ``index_set`` -- a collection of nodes (default: all)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2')((0, 2, 1)).to_highest_weight()
            [(0, 0, 0), [2, 2, 1, 2, 1]]
        """
        if index_set is None:
            require_room_for_path(self.height())
        return self._to_end_of_strings(type(self).e, index_set)

    def to_lowest_weight(self, index_set: Nodes | None = None) -> list[Self | list[Node]]:
        r"""
        Return the lowest weight element for ``index_set`` below this one, and the `f_i` that lead to it.

        `B(\infty)` has none, unless ``index_set`` is empty.

        INPUT:

        - ``index_set`` -- a collection of nodes (default: all)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').highest_weight_crystal((1, 1))((1, 0, 0)).to_lowest_weight()
            [(1, 1, 1), [2, 2, 1]]
        """
        if not self.parent().is_finite() and self._nodes(index_set):
            raise ValueError("B(infinity) is infinite and has no lowest weight element")
        return self._to_end_of_strings(type(self).f, index_set)

    @gathers_numbers
    def string_parameters(self, word: WordLike | None = None) -> list[Integer]:
        r"""
        Return how often each `e_i` applies, raising as far as possible along ``word``.

        INPUT:

        - ``word`` -- any reduced word (:doc:`ways to write one </input>`); by default the crystal's word

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: b = LusztigDataCrystal('A2')((0, 2, 1))
            sage: b.string_parameters(), b.string_parameters((2, 1, 2))
            ([0, 3, 2], [3, 2, 0])
            sage: b.string_parameters('12')
            [0, 3]
        """
        engine = self._factory.engine
        letters = engine.word.letters if word is None else read_reduced_word(engine.data, word)
        return list(sage_integers(engine.string_parameters(self._state, letters)))

    def canonical_basis_element(self) -> SageElement:
        r"""
        Return the canonical basis element `G(b)`, written in the PBW basis.

        .. SEEALSO:: :doc:`The manual's page on the algebra </algebra>`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('G2')((0, 0, 1, 0, 0, 0)).canonical_basis_element()
            F[112] + q^2*F[1] F[12] + q^6*F[1]^(2) F[2]
        """
        return self.parent().quantum_group().PBW().canonical_element(self)


register("element", lambda crystal, datum: crystal(datum))
