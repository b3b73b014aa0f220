r"""
What the parents `B(\infty)` and `B(\lambda)` share in finite type
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from sage.categories.crystals import Crystals
from sage.misc.cachefunc import cached_method
from sage.rings.rational_field import QQ
from sage.structure.element import Element
from sage.structure.parent import Parent

from ._checks import axioms
from ._core.frames import warn_the_caller
from ._core.operators.exact import State
from ._core.roots.cartan_data import Node
from ._core.roots.weights import Content
from ._core.subsets.demazure import least_word
from ._core.subsets.highest_weight import HighestWeightSet
from ._input.arguments import natural_numbers
from ._input.data import read_datum, read_multisegment
from ._input.nodes import are_numbers, gathers_numbers, read_reduced_word, read_word
from ._input.weights import read_content, read_weight
from ._linear.specialisation import default_scalars, read_q
from ._models.conversions import is_plain_tableau, state_of_element, state_of_plain_tableau
from ._models.patterns import is_pattern, state_of_pattern
from ._sage.access import CrystalHolder, b_infinity_of, engine_of
from ._sage.lattices import content_below
from ._sage.shortcuts import element_factory
from ._sage.types import (
    Count,
    SageElement,
    SageOption,
    SageParent,
    WeightLike,
    WordLike,
)
from ._sage.unknown_highest import weights_below
from .bz_data import FromBZMethods
from .convex_order import ConvexOrder
from .demazure import DemazureCrystal
from .element import LusztigDataElement
from .generic_methods import CrystalMethods
from .other_models import FromModelMethods
from .proofs import ClaimMethods
from .quantum.algebra import QuantumAlgebra
from .weight_space import WeightSpace


class LusztigDataParent(CrystalMethods, ClaimMethods, FromBZMethods, FromModelMethods):
    r"""
    A crystal whose elements are Lusztig data for one reduced word of `w_0`.

    This is the base class of :class:`.LusztigDataCrystal` and :class:`.HighestWeightCrystal`.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: LusztigDataCrystal('B2').highest_weight_crystal((1, 0)).long_word()
        (1, 2, 1, 2)
    """

    def __init__(self, order: ConvexOrder, highest: tuple[int, ...], category: SageParent) -> None:
        self._order = order
        self._engine = engine_of(order)
        self._cartan_type = order.cartan_type()
        self._highest = highest
        Parent.__init__(self, category=category)
        self._weights = weights_below(self, self._engine, highest)
        self._factory = element_factory(self, self._engine, highest, LusztigDataElement)
        self.module_generators = (self._factory.wrap(self._engine.top),)

    def _element_constructor_(
        self, x: SageElement, *more: SageElement, word: WordLike | None = None
    ) -> SageElement:
        if not more and word is None:
            state = self._factory.read(x)
            if state is not None:
                return self._factory.wrap(self._admitted(state))
        if (more or len(self._engine.word.roots) == 1) and are_numbers((x, *more)):
            x = (x, *more)
            more = ()
        if len(more) + (word is not None) > 1:
            raise TypeError("give the element as one argument, such as a tuple, and a word as a second")
        word = more[0] if more else word
        return self._factory.wrap(self._state_of(x, word))

    def _state_of(self, x: SageElement, word: WordLike | None = None) -> State:
        """
        Return the state of anything that the constructor takes, with a datum read for ``word`` if
        that is given.
        """
        convert: Callable[[CrystalHolder, SageElement], State]
        if isinstance(x, Element) and x.parent() in Crystals():
            convert = state_of_element
        elif is_plain_tableau(x):
            convert = state_of_plain_tableau
        elif is_pattern(x):
            convert = state_of_pattern
        else:
            return self._admitted(self._state_of_datum(x, word))
        if word is not None:
            raise TypeError("a word goes with a datum, not with an element of a crystal")
        return self._admitted(convert(self, x))

    def _as_input(self, state: State) -> object:
        """Return what the constructor of a user's subclass of elements gets for a state."""
        return self._engine.layout.unpack(state)

    def _state_of_datum(self, datum: object, word: WordLike | None) -> State:
        """Return the state of a datum for any reduced word, by default the crystal's own."""
        engine = self._engine
        if word is None:
            return engine.layout.pack(read_datum(engine.word, datum))
        letters = read_word(engine.data, word)
        whole = engine.extended(letters)
        return engine.state_from(read_datum(engine.crossing(whole).word, datum, len(letters)), whole)

    def long_word(self) -> tuple[Node, ...]:
        r"""
        Return the reduced word of `w_0` that the data refer to.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A3').long_word()
            (1, 2, 3, 1, 2, 1)
        """
        return self._order.word()

    def lowest_weight_vectors(self) -> tuple[LusztigDataElement, ...]:
        r"""
        Return the lowest weight vector, in a tuple, without a search. `B(\infty)` has none.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').highest_weight_crystal((1, 1)).lowest_weight_vectors()
            ((1, 1, 1),)
        """
        self._require_lowest_weight(self.index_set())
        return (self._factory.wrap(HighestWeightSet(self._engine, self._highest).lowest()),)

    def default_long_word(self) -> list[Node]:
        r"""
        Return :meth:`long_word` as a list, as Sage's PBW crystal does.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').default_long_word()
            [1, 2, 1]
        """
        return list(self.long_word())

    def convex_order(self) -> ConvexOrder:
        r"""
        Return the order of the roots in a datum.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A3').convex_order()
            Convex order of type ['A', 3]: 1 < 12 < 123 < 2 < 23 < 3
        """
        return self._order

    def set_default_long_word(self, word: object) -> None:
        r"""
        Refuse, since a crystal never changes its word. Sage's PBW crystal has a method of this name.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').set_default_long_word((2, 1, 2))
            Traceback (most recent call last):
            ...
            TypeError: a crystal never changes its word: make C = LusztigDataCrystal(cartan_type, word),
            and convert elements with C(b)
        """
        raise TypeError(
            "a crystal never changes its word: make C = LusztigDataCrystal(cartan_type, word), "
            "and convert elements with C(b)"
        )

    def from_multisegment(self, pairs: Iterable[object], start: SageElement = None) -> LusztigDataElement:
        r"""
        In type `A`, return the element with a part `\alpha_i + \cdots + \alpha_j` for each segment `(i, j)`.

        The two ends may come in either order, so no segment is empty. Since `[a, a - 1]` often means the
        empty segment, it gives a warning. One end alone is a simple root.

        INPUT:

        - ``pairs`` -- a list of segments, a dictionary of their multiplicities, or text such as
          ``'[1,2] + 2[3]'`` or ``'[(1, 2), (3, 3)]'``
        - ``start`` -- an integer or a half-integer: the number that the segments give the first node, from
          which they count along the diagram; by default they use the names of the nodes

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('A3')
            sage: B.from_multisegment([(1, 2), (3, 3), (1, 2)]), B.from_multisegment('2[1,2] + [3]')
            ((0, 2, 0, 0, 0, 1), (0, 2, 0, 0, 0, 1))
            sage: B.from_multisegment('2[-1/2,1/2] + [3/2]', start=-1/2)
            (0, 2, 0, 0, 0, 1)
        """
        return self(read_multisegment(self._engine.word, pairs, start))

    @gathers_numbers
    def from_string_parameters(self, a: Iterable[Count], word: WordLike | None = None) -> LusztigDataElement:
        r"""
        Return the element whose string parameters for ``word`` are ``a``.

        A word shorter than those of `w_0` does not determine the element. The one returned is then
        `f_{i_1}^{a_1} \cdots f_{i_k}^{a_k}` applied to the highest weight vector.

        INPUT:

        - ``a`` -- a non-negative integer for each letter of the word; a point outside the string
          cone is refused
        - ``word`` -- a reduced word (:doc:`ways to write one </input>`); by default the crystal's word

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('A2')
            sage: B.from_string_parameters([3, 2, 0], (2, 1, 2))
            (0, 2, 1)
            sage: B.from_string_parameters([0, 0, 1])
            Traceback (most recent call last):
            ...
            ValueError: no element has these string parameters: they leave the string cone at position 0
            (counting from 0)
        """
        letters = self._engine.word.letters if word is None else read_reduced_word(self._engine.data, word)
        parameters = natural_numbers(a, len(letters), "the list of string parameters")
        return self._factory.wrap(self._admitted(self._engine.from_string_parameters(parameters, letters)))

    def quantum_group(self, q: SageElement = None) -> QuantumAlgebra:
        r"""
        Return the algebra `U_q^-`, with the PBW basis of this word and the canonical basis.

        INPUT:

        - ``q`` -- a unit of an exact commutative ring, which becomes the base ring; by default the generator
          of `\mathbf{Z}[q, q^{-1}]`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('A2')
            sage: B.quantum_group()
            Quantum group U_q^- of type ['A', 2] for the word (1, 2, 1)
            sage: B.quantum_group(q=GF(3)(1)).PBW()[1]^3
            0
            sage: q = QQ['q'].fraction_field().gen()
            sage: B.quantum_group(q).PBW()[1] / (1 + q)
            (1/(q+1))*F[1]
        """
        default = self._default_algebra()
        return default if q is None else QuantumAlgebra(default.crystal(), False, read_q(q))

    @cached_method
    def _default_algebra(self) -> QuantumAlgebra:
        return QuantumAlgebra(b_infinity_of(self), False, default_scalars())

    def _content_and_weight(
        self, mu: WeightLike | None, content: WeightLike | None
    ) -> tuple[Content | None, Sequence[SageElement]]:
        """
        Return the content and the coefficients of a weight.

        The content is ``None`` unless it lies below the top.
        """
        data = self._engine.data
        if (mu is None) == (content is None):
            raise TypeError("give either a weight or a content")
        if mu is None:
            given = read_content(content, data)
            weight = [bound - data.pairing(i, given) for i, bound in enumerate(self._highest)]
        else:
            weight = read_weight(mu, self._cartan_type)
            if self._is_b_infinity and min(weight) >= 0 and any(weight):
                warn_the_caller(
                    f"no element of B(infinity) has the dominant weight {mu}, so the answer is empty; "
                    "to give the coefficients of the simple roots, write content=..."
                )
        return content_below(self._highest, weight, data), weight

    @gathers_numbers
    def weight_space(self, mu: WeightLike | None = None, *, content: WeightLike | None = None) -> WeightSpace:
        r"""
        Return the set of elements of weight ``mu``, or of the given ``content``.

        INPUT:

        - ``mu`` -- a :ref:`weight <weights>`
        - ``content`` -- the highest weight minus the weight, as coefficients of the simple roots

        In `B(\infty)` a dominant ``mu`` other than 0 gives the empty set with a warning, since it is nearly
        always meant as a content.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('A2')
            sage: alpha = RootSystem('A2').root_lattice().simple_roots()
            sage: B.weight_space(-2*alpha[1] - 2*alpha[2]).list()
            [(2, 0, 2), (1, 1, 1), (0, 2, 0)]
            sage: B.weight_space(content=(1, 1)).list()
            [(1, 0, 1), (0, 1, 0)]
            sage: B.highest_weight_crystal((1, 1)).weight_space((0, 0)).list()
            [(0, 1, 0), (1, 0, 1)]
        """
        below, weight = self._content_and_weight(mu, content)
        if below is not None:
            return WeightSpace(self, below)
        return WeightSpace(
            self, None, tuple((int(c.numerator()), int(c.denominator())) for c in map(QQ, weight))
        )

    @gathers_numbers
    def demazure_crystal(self, w: WordLike) -> DemazureCrystal:
        r"""
        Return the Demazure crystal [Kas1993]_ of ``w``.

        INPUT:

        - ``w`` -- a Weyl group element, or a reduced word (:doc:`ways to write one </input>`)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: V = LusztigDataCrystal('A2').highest_weight_crystal((1, 1))
            sage: V.demazure_crystal([1, 2]).list()
            [(0, 0, 0), (0, 0, 1), (1, 0, 1), (2, 0, 1), (1, 0, 0)]
        """
        data = self._engine.data
        return DemazureCrystal(self, least_word(data, read_reduced_word(data, w)))

    def _test_algorithms_agree(self, **options: SageOption) -> None:
        axioms.check_algorithms_agree(self, self._tester(**options))
