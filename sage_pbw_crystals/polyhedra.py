r"""
The polyhedra of a reduced word

`\varepsilon_i` and `\varepsilon_i^*` are maxima of linear forms in the Lusztig datum. So the data of
`B(\lambda)` are the lattice points of a polytope, and so are its string parameters.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cache

from sage.rings.integer import Integer

from ._core.characters.formulas import dimension
from ._core.operators.engine import Engine
from ._core.polyhedra import forms, inequalities
from ._core.polyhedra.inequalities import Row
from ._core.roots.cartan_data import Node
from ._core.words.reduced_words import Word, completed
from ._input.arguments import read_flag
from ._input.nodes import gathers_numbers, read_reduced_word
from ._input.weights import read_dominant_weight, read_triple
from ._sage.access import CrystalHolder
from ._sage.limits import require_few_vertices
from ._sage.polyhedra import best_for_lattice_points, polyhedron
from ._sage.types import SageCartanType, SageOption, SageParent, WeightLike, WordLike


def _integers(rows: Iterable[Row]) -> list[tuple[Integer, ...]]:
    integer = cache(Integer)
    return [tuple(map(integer, row)) for row in rows]


class PolyhedraMethods(CrystalHolder):
    r"""
    The methods of :class:`.LusztigDataCrystal` that give polyhedra.

    The inequalities come at once, as rows for ``Polyhedron(ieqs=...)``, and some may be redundant. The
    polyhedra need their vertices, which Sage computes. :doc:`The manual's page on limits </limits>` says when
    either is refused, and :ref:`the manual's section on weights <weights>` has the forms of a weight.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: len(LusztigDataCrystal('G2').string_polytope((1, 1)).integral_points())
        64
    """

    options: SageOption
    _cartan_type: SageCartanType

    def _form_limit(self) -> int:
        return int(self.options["form_limit"])

    def _weight(self, la: WeightLike) -> tuple[int, ...]:
        return read_dominant_weight(la, self._cartan_type)

    def _size(self, weight: Iterable[int]) -> int:
        """
        Return about the most vertices that a polytope for this weight can have.

        That depends on its zeros only.
        """
        return dimension(self._engine.data, self._engine.word.coefficients, [min(1, n) for n in weight])

    def _polyhedron(self, size: int, rows: Callable[[], list[Row]], backend: str | None) -> SageParent:
        """
        Return the polyhedron whose inequalities ``rows()`` gives.

        ``size`` estimates its number of vertices. If that is past ``vertex_limit``, the job is refused before
        ``rows`` is called.
        """
        require_few_vertices(size, self.options, "the methods that end in _inequalities need no vertices")
        return polyhedron(rows() or [(0,)], [], best_for_lattice_points() if backend is None else backend)

    def epsilon_forms(self, i: Node, star: bool = False) -> list[tuple[Integer, ...]]:
        r"""
        Return tuples whose largest dot product with a datum is its `\varepsilon_i`, or its `\varepsilon_i^*`.

        INPUT:

        - ``i`` -- a node
        - ``star`` -- whether to give the forms of `\varepsilon_i^*` (default: ``False``)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('B2')
            sage: B.epsilon_forms(2)
            [(-2, 0, 2, 1), (-2, 1, 2, 0), (-1, 1, 1, 0), (0, 1, 0, 0)]
            sage: b = B((3, 5, 2, 9))
            sage: max(vector(form) * vector(b.lusztig_datum()) for form in B.epsilon_forms(2)), b.epsilon(2)
            (7, 7)
        """
        number = self._engine.data.number(i)
        return _integers(
            forms.epsilon_forms(self._engine, number, read_flag(star, "star"), self._form_limit())
        )

    def string_inequalities(
        self, la: WeightLike | None = None, word: WordLike | None = None
    ) -> list[tuple[Integer, ...]]:
        r"""
        Return the inequalities of :meth:`string_polytope`, or without ``la`` those of :meth:`string_cone`.

        INPUT:

        - ``la`` -- a dominant :ref:`weight <weights>`, or ``None`` (default)
        - ``word`` -- a reduced word (:doc:`ways to write one </input>`); by default the crystal's word

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: sorted(LusztigDataCrystal('A2').string_inequalities())
            [(0, 0, 0, 1), (0, 0, 1, -1), (0, 1, 0, 0)]
        """
        engine = self._engine
        try:
            highest = None if la is None else self._weight(la)
        except (TypeError, ValueError) as error:
            advice = "unlike string_cone, this method takes a weight first, so give a word as word=..."
            raise type(error)(f"{error}; {advice}") from None
        letters = engine.word.letters if word is None else read_reduced_word(engine.data, word)
        if letters != engine.word.letters[: len(letters)]:
            engine = Engine(Word(engine.data, completed(engine.data, letters)))
        return _integers(inequalities.string_rows(engine, len(letters), highest, self._form_limit()))

    def string_cone(self, word: WordLike | None = None, backend: str | None = None) -> SageParent:
        r"""
        Return the cone whose lattice points are the string parameters of `B(\infty)` for ``word``.

        A word that is shorter than those of `w_0` gives the cone of its Demazure crystal. See [Lit1998]_.

        INPUT:

        - ``word`` -- a reduced word (:doc:`ways to write one </input>`); by default the crystal's word
        - ``backend`` -- the name of one of Sage's back ends, as for :meth:`string_polytope`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: sorted(tuple(ray) for ray in LusztigDataCrystal('B2').string_cone('2121').rays())
            [(0, 1, 0, 0), (0, 1, 2, 0), (0, 1, 2, 1), (1, 0, 0, 0)]
        """
        nodes = range(self._engine.data.rank)
        size = sum(self._size(i == j for j in nodes) for i in nodes)
        return self._polyhedron(size, lambda: self.string_inequalities(None, word), backend)

    def string_polytope(
        self, la: WeightLike, word: WordLike | None = None, backend: str | None = None
    ) -> SageParent:
        r"""
        Return the polytope whose lattice points are the string parameters of `B(\lambda)` for ``word``.

        Without Normaliz, ``integral_points()`` is too slow from rank 3 on: take ``b.string_parameters(word)``
        for each ``b`` in ``highest_weight_crystal(la)`` instead.

        INPUT:

        - ``la`` -- a dominant :ref:`weight <weights>`
        - ``word`` -- a reduced word (:doc:`ways to write one </input>`); by default the crystal's word
        - ``backend`` -- the name of one of Sage's back ends (default: ``'normaliz'`` if it is installed,
          else ``'ppl'``)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').string_polytope((1, 1))
            A 3-dimensional polyhedron in QQ^3 defined as the convex hull of 7 vertices
        """
        highest = self._weight(la)
        return self._polyhedron(self._size(highest), lambda: self.string_inequalities(highest, word), backend)

    @gathers_numbers
    def lusztig_inequalities(self, la: WeightLike) -> list[tuple[Integer, ...]]:
        r"""
        Return the inequalities of :meth:`lusztig_polytope`.

        INPUT:

        - ``la`` -- a dominant :ref:`weight <weights>`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: len(LusztigDataCrystal('E7').lusztig_inequalities([1] * 7))
            1084
        """
        return _integers(inequalities.lusztig_rows(self._engine, self._weight(la), True, self._form_limit()))

    @gathers_numbers
    def lusztig_polytope(self, la: WeightLike, backend: str | None = None) -> SageParent:
        r"""
        Return the polytope whose lattice points are the Lusztig data of `B(\lambda)`.

        Without Normaliz, get the points as ``b.lusztig_datum()`` for each ``b`` in
        ``highest_weight_crystal(la)``.

        INPUT:

        - ``la`` -- a dominant :ref:`weight <weights>`
        - ``backend`` -- the name of one of Sage's back ends, as for :meth:`string_polytope`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: sorted(LusztigDataCrystal('A2').lusztig_polytope((1, 0)).integral_points())
            [(0, 0, 0), (0, 1, 0), (1, 0, 0)]
        """
        highest = self._weight(la)
        return self._polyhedron(self._size(highest), lambda: self.lusztig_inequalities(highest), backend)

    def tensor_product_inequalities(
        self, la: WeightLike, mu: WeightLike, nu: WeightLike
    ) -> list[tuple[Integer, ...]]:
        r"""
        Return the inequalities of :meth:`tensor_product_polytope`. Each equation is two of them.

        INPUT:

        - ``la``, ``mu``, ``nu`` -- dominant :ref:`weights <weights>`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A1').tensor_product_inequalities([3], [4], [5])
            [(4, -1), (0, 1), (3, -1), (-2, 2), (2, -2)]
        """
        left, right, product = read_triple(self._cartan_type, la, mu, nu)
        return _integers(inequalities.tensor_rows(self._engine, left, right, product, self._form_limit()))

    def tensor_product_polytope(
        self, la: WeightLike, mu: WeightLike, nu: WeightLike, backend: str | None = None
    ) -> SageParent:
        r"""
        Return the polytope of the data that count `V(\nu)` in `V(\lambda) \otimes V(\mu)`.

        Its lattice points are those of :meth:`~.LusztigDataCrystal.tensor_product_elements`, which is
        the way to get them without Normaliz.

        INPUT:

        - ``la``, ``mu``, ``nu`` -- dominant :ref:`weights <weights>`
        - ``backend`` -- the name of one of Sage's back ends, as for :meth:`string_polytope`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: P = LusztigDataCrystal('A2').tensor_product_polytope((1, 1), (1, 1), (1, 1))
            sage: sorted(P.integral_points())
            [(0, 1, 0), (1, 0, 1)]
        """
        engine = self._engine
        limit = self._form_limit()
        left, right, product = read_triple(self._cartan_type, la, mu, nu)
        small, large = sorted([(right, True), (left, False)], key=lambda side: self._size(side[0]))
        # The smaller factor's polytope comes first, as its few facets and its equations save Sage most work.
        first = self._polyhedron(
            self._size(small[0]), lambda: inequalities.lusztig_rows(engine, *small, limit), backend
        )
        return polyhedron(
            first.inequalities_list() + inequalities.bounds(engine, *large, limit),
            first.equations_list() + inequalities.weight_equations(engine, left, right, product),
            first.backend(),
        )
