r"""
Piecewise linear maps

Every transition map, and so every operator, is a chain of braid moves of rank 2. Such a chain is defined on
all real numbers, is linear on each of finitely many cones, and is the tropical form of a birational map.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from sage.misc.latex import latex
from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from ._core.formulas.chains import Chain
from ._core.formulas.hulls import Form
from ._core.formulas.minima import Formulas, formulas_of
from ._core.progress import Progress
from ._draw.formulas import TEXT, FormulaWriter, Notation, latex_notation, wrapped
from ._draw.notebook import BriefDisplay
from ._draw.passages import Display, Passage, as_one_formula, for_a_document
from ._draw.tikz import TikzCode
from ._draw.typeset_rules import primed
from ._draw.variables import VariableNames
from ._input.nodes import gathers_numbers
from ._input.values import read_field_elements, read_rationals
from ._sage.access import CrystalHolder
from ._sage.fields import watched
from ._sage.integers import sage_integers
from ._sage.polyhedra import has_interior
from ._sage.regions import regions_of
from ._sage.stored import register, stored
from ._sage.types import Reduction, SageElement, SageParent
from .errors import TooLarge
from .storage import restore

_MOST_TYPESET_FORMS = 60
_METHODS = "transition_map", "star_map", "operator_map", "epsilon_map"


class _Origin(NamedTuple):
    """The call that has made a map: a method of the crystal, and plain arguments for it."""

    crystal: CrystalHolder
    method: str
    arguments: tuple[object, ...]


class PiecewiseLinearMap(BriefDisplay, SageObject):
    r"""
    A map that is made of braid moves, such as :meth:`.LusztigDataCrystal.transition_map` returns.

    Calling it runs those moves, so it needs no formula, and works in any rank. It prints its formulas, which
    are sums of minima of linear forms, or one maximum for `\varepsilon_i` and wherever that is shorter. The
    variable ``c122`` is the entry of the root `\alpha_1 + 2\alpha_2`,
    ``c122'`` is that entry in the result, and ``m1``, ``m2``, ... are the minima that recur. If the formulas
    are past ``options.form_limit``, it prints only what it is.

    Two maps are equal if they come from the same method of one crystal, with the same arguments.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: m = LusztigDataCrystal('A2').operator_map(2); m
        The map of f_2^n in type ['A', 2] for the word (1, 2, 1)
        c1' = c1 + m1 - m2
        c12' = c12 + m2 - m1
        c2' = c2 + n + m1 - m2
        m1 = min(c1, c2)
        m2 = min(c1, c2 + n)
        sage: m((3, 0, 1, 5)), m((-1, 1/2, 0, 1))
        ((1, 2, 4), (-1, 1/2, 1))
    """

    def __init__(
        self, origin: tuple[object, ...], chain: Chain, title: str, value: tuple[str, str] | None = None
    ) -> None:
        """Make the map of a chain. ``value`` is the text and the LaTeX of a value that is no entry."""
        self._origin = _Origin._make(origin)
        self._chain = chain
        self._title = title
        self._value = value
        self._latest: tuple[int, Formulas | str] | None = None  # a limit, and the formulas or their refusal

    def __reduce__(self) -> Reduction:
        return restore, stored("piecewise linear map", *self._origin)

    def __eq__(self, other: object) -> bool:
        return self._origin == other._origin if isinstance(other, PiecewiseLinearMap) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._origin)

    @gathers_numbers
    def __call__(self, values: Iterable[SageElement]) -> tuple[SageElement, ...]:
        r"""
        Return the values of the map, as a tuple.

        INPUT:

        - ``values`` -- an integer of any sign, or a rational, for each of the :meth:`variables`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('B2').transition_map('2121')((3, 5, 2, -10^20))
            (5, 2, -100000000000000000000, 100000000000000000008)
        """
        numerators, denominator = read_rationals(values, self._chain.size)
        results = sage_integers(self._chain.tropical(numerators))
        # The map commutes with multiplication by a positive number.
        return results if denominator == 1 else tuple(n / denominator for n in results)

    @gathers_numbers
    def birational(self, values: Iterable[SageElement]) -> tuple[SageElement, ...]:
        r"""
        Return the values of the subtraction-free rational map whose tropical form is this one.

        It makes the same moves, with product, quotient and sum in the place of sum, difference and minimum.
        A transition map then relates the factorisations `x_{i_1}(t_1) \cdots x_{i_N}(t_N)` of one element of
        the **Langlands dual** group [BZ2001]_. So the maps of type `B_n` belong to a group of type `C_n`. The
        variable `n` of an operator multiplies the first coordinate of a word that starts with its node.

        Values at which a move divides by zero are refused, even if the whole map extends to them.
        ``options.form_limit`` bounds the number of terms in a value that is a quotient of polynomials.

        INPUT:

        - ``values`` -- an element for each of the :meth:`variables`, all in one exact field or integral
          domain, or in the symbolic ring

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: m = LusztigDataCrystal('A2').transition_map('212')
            sage: m.birational(QQ['a, b, c'].gens())
            (b*c/(a + c), a + c, a*b/(a + c))
            sage: m.birational((1, 5, -1))
            Traceback (most recent call last):
            ...
            ZeroDenominator: the birational map is not defined at these values: a denominator is zero in
            move 1 of 1, which reverses the roots '1', '12', '2'
        """
        limit = int(self._origin.crystal.options["form_limit"])
        elements = [watched(x, limit) for x in read_field_elements(values, self._chain.size)]
        return tuple(x.value for x in self._chain.lifted(elements, Progress("birational map")))

    def _formulas(self) -> Formulas:
        """Return the formulas, or raise ``TooLarge``. Either is kept for as long as the limit stays."""
        limit = int(self._origin.crystal.options["form_limit"])
        if self._latest is None or self._latest[0] != limit:
            try:
                self._latest = limit, formulas_of(self._chain, limit, has_interior)
            except TooLarge as error:
                self._latest = limit, str(error)
        found = self._latest[1]
        if isinstance(found, str):
            raise TooLarge(found)
        return found

    def _formulas_within_the_limit(self) -> Formulas | None:
        try:
            return self._formulas()
        except TooLarge:
            return None

    def variables(self) -> tuple[SageElement, ...]:
        r"""
        Return the variables, in the symbolic ring. Each is named by its root, and the last may be ``n``.

        Labels of more than one character are joined by ``_``, and a range of five or more is cut short, as in
        ``c9_10`` and ``c1to12``.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('B2').operator_map(1).variables()
            (c1, c12, c122, c2, n)
        """
        from sage.symbolic.ring import SR

        names = VariableNames(self._chain.data)
        entries = []
        for root in self._chain.roots:
            name = names.text(root)
            # Sage has one symbol for each name, so a user's own keeps the LaTeX that it has.
            code = None if name in SR.symbols else names.latex_by_nodes(root)
            entries.append(SR.symbol(name, latex_name=code))
        return tuple(entries if self._chain.target is None else [*entries, SR.symbol("n")])

    def symbolic(self) -> tuple[SageElement, ...]:
        r"""
        Return a formula for each value, in the :meth:`variables` and written with ``min_symbolic``.

        No minimum has a redundant form. ``options.form_limit`` bounds the number of forms.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').epsilon_map(2).symbolic()
            (c12 + c2 - min(c1, c2),)
        """
        from sage.functions.min_max import min_symbolic
        from sage.symbolic.ring import SR

        formulas = self._formulas()
        variables = self.variables()

        def linear(form: Form, terms: Sequence[SageElement] = variables) -> SageElement:
            return sum((Integer(n) * x for n, x in zip(form, terms) if n), SR.zero())

        minima = [min_symbolic(*map(linear, forms)) for forms in formulas.minima]
        return tuple(
            linear(form) + linear(tuple(multiples.values()), [minima[k] for k in multiples])
            for form, multiples in formulas.values
        )

    def regions(self) -> list[tuple[SageParent, SageElement]]:
        r"""
        Return the regions of linearity, as pairs of a cone and the matrix that the map applies to a column
        there.

        The cones are Sage's polyhedra. They fill the whole real space of the :meth:`variables`, and meet only
        in their walls. Each is all that has its matrix, unless that set is not convex, and then it comes as
        several cones. This needs the formulas, and ``options.vertex_limit`` bounds the number of cones.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: (cone, M), _ = LusztigDataCrystal('A2').transition_map('212').regions()
            sage: cone.inequalities()
            (An inequality (-1, 0, 1) x + 0 >= 0,)
            sage: M
            [-1  1  1]
            [ 1  0  0]
            [ 0  1  0]
        """
        limit = int(self._origin.crystal.options["vertex_limit"])
        return regions_of(self._formulas(), self._chain.size, limit)

    def _repr_(self) -> str:
        formulas = self._formulas_within_the_limit()
        if formulas is None:
            return f"{self._title}\nIts formulas are past form_limit."
        names = list(map(VariableNames(self._chain.data).text, self._chain.roots))
        values = [f"{names[k]}'" for k in self._chain.outputs] if self._value is None else self._value[:1]
        return "\n".join([self._title, *self._writer(formulas, names, TEXT).lines(values)])

    def _writer(self, formulas: Formulas, names: list[str], notation: Notation) -> FormulaWriter:
        return FormulaWriter(formulas, [*names, "n"], notation, self._origin.method == "epsilon_map")

    def _latex_words(self, notation: Notation) -> list[str]:
        """Return the lines that name the two words of a transition map. Other maps have only one."""
        if self._origin.method != "transition_map":
            return []

        def pieces(name: str, word: SageElement) -> list[str]:
            letters = [f"{str(latex(node)).strip()}," for node in word]
            whole = f"{name} = ({' '.join(letters)[:-1]})"
            return (
                [whole] if notation.width(notation.indent + whole) < notation.line_width else whole.split(" ")
            )

        goal, source = self._origin.arguments
        return wrapped(
            [*pieces(r"\mathbf{i}", source), *pieces(r"\longrightarrow \mathbf{i}'", goal)], notation
        )

    def _passage(self, formulas: Formulas, notation: Notation) -> Passage:
        variable_names = VariableNames(self._chain.data)
        names = list(map(variable_names.latex, self._chain.roots))
        values = [primed(names[k]) for k in self._chain.outputs] if self._value is None else self._value[1:]
        lines = self._latex_words(notation) + self._writer(formulas, names, notation).lines(values)
        shown = [root for root, name in zip(self._chain.roots, names) if any(name in line for line in lines)]
        return [Display(lines), *variable_names.legend(shown)]

    def latex(self, width: float | None = None) -> str:
        r"""
        Return the formulas as a display for a document, which may run over several pages.

        It needs the package ``amsmath``. The function ``latex`` gives the same lines as one formula for math
        mode instead. For a transition map, the first line names the word `\mathbf{i}` of the entries `c`, and
        the word `\mathbf{i}'` of the entries `c'`.

        INPUT:

        - ``width`` -- the room for a line, in ems (default: 28, which is that of a frame of beamer)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').epsilon_map(2).latex()
            \begingroup\allowdisplaybreaks
            \begin{align*}
            & \varepsilon_{2} = \max(c_{12}, c_{12} + c_{2} - c_{1})
            \end{align*}\endgroup
        """
        return TikzCode(for_a_document(self._passage(self._formulas(), latex_notation(width))))

    def _latex_(self) -> str:
        formulas = self._formulas_within_the_limit()
        if formulas is None:
            return r"\text{A piecewise linear map whose formulas are past the limit}"
        return as_one_formula(self._passage(formulas, latex_notation()))

    def _is_typeset(self) -> bool:
        formulas = self._formulas_within_the_limit()
        return (
            formulas is not None
            and len(formulas.values) + sum(map(len, formulas.minima)) <= _MOST_TYPESET_FORMS
        )


def _restored(crystal: CrystalHolder, method: str, arguments: tuple[object, ...]) -> PiecewiseLinearMap:
    if method not in _METHODS:
        raise ValueError(f"this stored map comes from the unknown method {method!r}")
    return getattr(crystal, method)(*arguments)


register("piecewise linear map", _restored)
