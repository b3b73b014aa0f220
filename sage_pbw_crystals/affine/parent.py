r"""
What the parents `B(\infty)` and `B(\lambda)` share in affine type
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from sage.categories.crystals import Crystals
from sage.structure.element import Element
from sage.structure.parent import Parent

from .._base.parent import CrystalParent
from .._core.affine import counting
from .._core.affine.engine import AffineEngine
from .._core.affine.listing import by_height
from .._core.frames import warn_the_caller
from .._core.operators.exact import State
from .._core.roots.cartan_data import Node
from .._input.affine_data import read_affine_datum, read_reduced_affine_word, read_short_datum
from .._input.affine_weights import AffineWeight, read_content_below
from .._input.cartan_types import read_symmetry
from .._input.nodes import gathers_numbers
from .._models.conversions import state_of_element
from .._models.multipartitions import in_its_crystal
from .._sage.access import bounds_of
from .._sage.element_weights import AffineWeights
from .._sage.limits import require_room_to_list, room_to_list
from .._sage.refusals import WithoutMetaPost
from .._sage.shortcuts import element_factory
from .._sage.types import SageElement, SageParent, WeightLike, WordLike
from .convex_order import AffineConvexOrder
from .element import AffineElement
from .subsets import AffineWeightSpace
from .symmetries import AffineAutomorphism

# Counting n levels takes n^2 steps. So many of those count as one element against listing_limit.
_STEPS_PER_UNIT = 10


class _Held(NamedTuple):
    """A state on its way through the constructor of a user's subclass of elements."""

    state: State


class AffineParent(WithoutMetaPost, CrystalParent):
    r"""
    A crystal of affine type whose elements are shown as Lusztig data for one convex order.

    This is the base class of :class:`.AffineLusztigDataCrystal` and :class:`.AffineHighestWeightCrystal`.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: LusztigDataCrystal(['A', 1, 1])[:7]
        [0, [-α1+δ], [α1], 2[-α1+δ], [α1] + [-α1+δ], δ1(1), 2[α1]]
    """

    _engine: AffineEngine

    def __init__(
        self, order: AffineConvexOrder, highest: tuple[int, ...], null: int, category: SageParent
    ) -> None:
        """Make the crystal whose highest weight has these pairings, and ``null`` at Sage's ``'delta'``."""
        self._order = order
        self._engine = order._engine
        self._cartan_type = order.cartan_type()
        self._highest = highest
        self._null = null
        Parent.__init__(self, category=category)
        self._weights = AffineWeights(self, self._engine, highest, null)
        self._factory = element_factory(self, self._engine, highest, AffineElement)
        self.module_generators = (self._factory.wrap(self._engine.top),)

    def _type_and_order_text(self) -> str:
        return f"type {self._cartan_type} for {self._order._words_text()}"

    def _element_constructor_(
        self,
        x: SageElement,
        *more: AffineConvexOrder | WordLike,
        word: AffineConvexOrder | WordLike | None = None,
        imaginary: object = None,
    ) -> AffineElement:
        if len(more) + (word is not None) > 1:
            raise TypeError("give the element as one argument, and an order or a word as a second")
        return self._factory.wrap(self._state_of(x, more[0] if more else word, imaginary))

    def _state_of(
        self, x: SageElement, word: AffineConvexOrder | WordLike | None = None, imaginary: object = None
    ) -> State:
        """Return the state of anything that the constructor takes."""
        if isinstance(x, _Held):
            return x.state
        x = in_its_crystal(x)
        if not isinstance(x, Element) or x.parent() not in Crystals():
            return self._admitted(self._state_of_datum(x, word, imaginary))
        if word is not None or imaginary is not None:
            raise TypeError(
                "an order, a word and imaginary= go with a datum, not with an element of a crystal"
            )
        return self._admitted(state_of_element(self, x))

    def _as_input(self, state: State) -> _Held:
        return _Held(state)

    def _state_of_datum(
        self, datum: object, word: AffineConvexOrder | WordLike | None, imaginary: object
    ) -> State:
        engine = self._engine
        if word is None or isinstance(word, AffineConvexOrder):
            order = (self._order if word is None else word._of_type(self._cartan_type))._plain
            return engine.from_datum(read_affine_datum(order, datum, imaginary), order)
        if isinstance(word, Mapping):
            raise TypeError("the partitions of a datum are given by a keyword, as in B(real, imaginary=...)")
        if imaginary is not None:
            raise TypeError("a datum for a finite word has no partitions: give an AffineConvexOrder")
        letters = read_reduced_affine_word(engine.data, word)
        parts = read_short_datum(self._order._plain, datum, letters)
        return engine.with_first_entries(engine.top, letters, parts)

    def __iter__(self) -> Iterator[AffineElement]:
        return map(self._factory.wrap, by_height(self._engine, bounds_of(self)))

    def _size_to_depth(self, depth: int | None, nodes: Iterable[Node], cost: int = 1) -> int:
        data = self._engine.data
        numbers = set(map(data.number, nodes))
        # Without a depth the crystal is finite, and then it has only its top.
        return counting.size_to_depth(data, bounds_of(self), numbers, depth or 0, room_to_list(self, cost))

    def _level_sizes(self, levels: int) -> list[int]:
        require_room_to_list(self, levels**2 // _STEPS_PER_UNIT)
        return counting.level_sizes(self._engine.data, bounds_of(self), levels)

    def _greatest_depth(self) -> int:
        return 0

    def convex_order(self) -> AffineConvexOrder:
        r"""
        Return the order for which the elements are shown, and for which data are read.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal(['A', 1, 1], '01').convex_order()
            Convex order of type ['A', 1, 1]: -α1+δ < -α1+2δ < -α1+3δ < ... < δ < ... < α1+2δ < α1+δ < α1
        """
        return self._order

    def _for_permuted_nodes(self, images: Sequence[int]) -> AffineParent:
        """Return the crystal to which a symmetry of the diagram takes this one."""
        return self

    def automorphism(self, sigma: Mapping[Node, Node]) -> AffineAutomorphism:
        r"""
        Return the map that sends the top to the top, and `f_i b` to `f_{\sigma(i)}` of the image of `b`.

        From `B(\lambda)` it goes to `B(\sigma \lambda)`, whose highest weight has the coefficient `\lambda_i`
        at the node `\sigma(i)`, and the multiple of `\delta` that `\lambda` has.

        INPUT:

        - ``sigma`` -- a symmetry of the affine diagram, as a dictionary of nodes; those left out stay

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal(['A', 2, 1])
            sage: rotation, b = B.automorphism({0: 1, 1: 2, 2: 0}), B('[α1+δ] + δ2(3)')
            sage: rotation(b.f(2, 10^20)) == rotation(b).f(0, 10^20), rotation(rotation(rotation(b))) == b
            (True, True)
        """
        images = read_symmetry(self._cartan_type, sigma)
        return AffineAutomorphism._permuting(self, self._for_permuted_nodes(images), images)

    @gathers_numbers
    def weight_space(
        self, mu: WeightLike | None = None, *, content: WeightLike | None = None
    ) -> AffineWeightSpace:
        r"""
        Return the set of elements of weight ``mu``, or of the given ``content``.

        INPUT:

        - ``mu`` -- a weight in ``weight_lattice_realization()``, or in the root lattice. A tuple, or a weight
          of the lattice without `\delta`, is refused, since it does not determine the content.
        - ``content`` -- the highest weight minus the weight, as coefficients of the simple roots

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal(['A', 1, 1])
            sage: delta = B.weight_lattice_realization().null_root()
            sage: B.weight_space(-4*delta).cardinality(), B.weight_space(content=(4, 4)).cardinality()
            (32, 32)
        """
        top = AffineWeight(list(self._highest), self._null)
        below = read_content_below(self._engine.data, top, mu, content)
        if self._is_b_infinity and mu is not None and below is not None and max(below) <= 0 and any(below):
            warn_the_caller(
                f"no element of B(infinity) has the weight {mu}, so the answer is empty; "
                "to give a sum of simple roots, write content=..."
            )
        return AffineWeightSpace(self, below)

    def lowest_weight_vectors(self) -> tuple[AffineElement, ...]:
        r"""
        Refuse, since an infinite crystal has no lowest weight vector. For `B(0)`, return its one element.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal(['A', 1, 1]).lowest_weight_vectors()
            Traceback (most recent call last):
            ...
            ValueError: B(infinity) is infinite and has no lowest weight element
        """
        self._require_lowest_weight(self.index_set())
        return self.module_generators
