r"""
The PBW and canonical bases
"""

from __future__ import annotations

from numbers import Number

from sage.categories.algebras_with_basis import AlgebrasWithBasis
from sage.categories.homset import Hom
from sage.categories.morphism import SetMorphism
from sage.categories.sets_cat import Sets
from sage.combinat.free_module import CombinatorialFreeModule
from sage.misc.latex import latex
from sage.structure.element import parent

from .._core.roots.root_data import Node
from .._draw.notebook import BriefDisplay
from .._draw.styles import pbw_monomial
from .._linear.jobs import Jobs, Result
from .._sage.access import CrystalHolder, StateHolder, datum_of, engine_of
from .._sage.stored import stored
from .._sage.types import Reduction, SageElement, SageParent
from ..storage import restore
from .element import AlgebraElement


class Basis(BriefDisplay, CombinatorialFreeModule):
    r"""
    What the bases of the algebra and of its dual share. Each is indexed by the elements of the crystal.

    ``F[x]`` takes whatever the crystal does. ``F(x)`` converts from the other basis, and from the algebra
    for another word. Sums and comparisons convert between the two bases by themselves.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: U = LusztigDataCrystal('B2').quantum_group()
        sage: F, G = U.PBW(), U.canonical()
        sage: F(G[0, 0, 1, 0])
        F[122] + q*F[12] F[2] + q^4*F[1] F[2]^(2)
        sage: G(F['[122]'])
        G[0, 0, 1, 0] - q*G[0, 1, 0, 1] + q^2*G[1, 0, 0, 2]
        sage: LusztigDataCrystal('B2', '2121').quantum_group().PBW()(F[0, 1, 0, 0])
        -q^2*F[12] + (1-q^4)*F[2] F[1]
    """

    Element = AlgebraElement
    _NAME: str
    _LETTER: str

    def __init__(self, algebra: SageParent, jobs: Jobs) -> None:
        self._algebra, self._jobs, ring = algebra, jobs, algebra.base_ring()
        category = [AlgebrasWithBasis(ring), algebra.Realizations()]
        prefix = "D" * algebra.is_dual() + self._LETTER
        CombinatorialFreeModule.__init__(
            self, ring, algebra.crystal(), category=category, prefix=prefix, sorting_key=datum_of
        )

    def __reduce__(self) -> Reduction:
        return restore, stored(f"{self._NAME} basis", self._algebra)

    def _repr_(self) -> str:
        return f"{self._algebra} in the {'dual ' * self._algebra.is_dual()}{self._NAME} basis"

    def _repr_term(self, b: StateHolder) -> str:
        text = repr(b)
        return f"{self.prefix()}[{text[1:-1].rstrip(',') if text[0] == '(' else text}]"

    def _latex_term(self, b: StateHolder) -> str:
        code = latex(b)
        argument = code if code.startswith("(") else rf"\left({code}\right)"
        return self._LETTER + r"^\vee" * self._algebra.is_dual() + str(argument)

    def _ascii_art_term(self, b: StateHolder) -> SageElement:
        from sage.typeset.ascii_art import AsciiArt

        return AsciiArt([self._repr_term(b)])

    def _unicode_art_term(self, b: StateHolder) -> SageElement:
        from sage.typeset.unicode_art import UnicodeArt

        return UnicodeArt([self._repr_term(b)])

    def __getitem__(self, index: object) -> AlgebraElement:
        return self._monomial(index)

    def _monomial(self, index: object) -> AlgebraElement:
        return self._of({self.crystal()(index): self.base_ring().one()})

    def _of(self, coefficients: Result) -> AlgebraElement:
        return self.element_class(self, coefficients)

    def _in_pbw(self, x: AlgebraElement) -> Result:
        return self._algebra.PBW()(x).monomial_coefficients(copy=False)

    def _from_pbw(self, coefficients: Result) -> AlgebraElement:
        return self(self._algebra.PBW().element_class(self._algebra.PBW(), coefficients))

    def _coerce_map_from_(self, other: SageParent) -> SageElement:
        if isinstance(other, Basis) and other.realization_of() is self._algebra:
            return SetMorphism(Hom(other, self, Sets()), self._from_other_basis)
        return self.base_ring().has_coerce_map_from(other) or None

    def _element_constructor_(self, x: SageElement) -> AlgebraElement:
        source = parent(x)
        if not isinstance(source, Basis):
            if self.base_ring().has_coerce_map_from(source) or isinstance(x, Number) or x in self.base_ring():
                return self.term(self.one_basis(), self.base_ring()(x))
            return self[x]
        if source.realization_of().is_dual() != self._algebra.is_dual():
            raise TypeError(
                "the algebra and its dual do not convert into each other: see their scalar product"
            )
        if engine_of(source.crystal()).data.signature != engine_of(self.crystal()).data.signature:
            raise ValueError(f"the element belongs to another Cartan type, {source.crystal().cartan_type()}")
        coefficients = x.monomial_coefficients(copy=False)
        if isinstance(source, CanonicalBasis):
            canonical = self._algebra.canonical()
            return self(canonical.sum_of_terms((self.crystal()(b), p) for b, p in coefficients.items()))
        return self._from_pbw(self._jobs.from_word(source.crystal(), coefficients))

    def term(self, index: object, coeff: SageElement = None) -> AlgebraElement:
        r"""
        Return ``coeff`` times a basis element. Unlike Sage's generic method, this checks both.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').quantum_group().PBW().term((0, 2, 0), 3)
            3*F[12]^(2)
        """
        b, p = self.crystal()(index), self.base_ring()(1 if coeff is None else coeff)
        return self._of({b: p} if p else {})

    def some_elements(self) -> list[AlgebraElement]:
        r"""
        Return a few small elements, for ``TestSuite``.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').quantum_group().PBW().some_elements()
            [(q^-1) + 2*F[2] + F[12], F[1], F[2]]
        """
        generators = list(self.algebra_generators())
        return [self.an_element(), *generators[:1], *generators[1:][-1:]]

    def _an_element_(self) -> AlgebraElement:
        top, nodes, q = self.one_basis(), self.crystal().index_set(), self._algebra.q()
        return self.term(top, ~q) + self.term(top.f(nodes[-1]), 2) + self[top.f_string(nodes[:3])]

    def crystal(self) -> CrystalHolder:
        r"""
        Return the crystal that indexes the basis.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').quantum_group().canonical().crystal()
            Crystal of Lusztig data of type ['A', 2] for the word (1, 2, 1)
        """
        return self._algebra.crystal()

    def one_basis(self) -> StateHolder:
        r"""
        Return the index of 1, which is the highest weight vector.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').quantum_group().PBW().one_basis()
            (0, 0, 0)
        """
        return self.crystal().highest_weight_vector()

    def algebra_generators(self) -> SageParent:
        r"""
        Return the `F_i` by node, in this basis. They generate the algebra over `\mathbf{Q}(q)`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').quantum_group().canonical().algebra_generators()
            Finite family {1: G[1, 0, 0], 2: G[0, 0, 1]}
        """
        from sage.sets.family import Family

        return Family(self.crystal().index_set(), lambda i: self[self.one_basis().f(i)])

    def product(self, x: AlgebraElement, y: AlgebraElement) -> AlgebraElement:
        r"""
        Return ``x * y``.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: G = LusztigDataCrystal('A2').quantum_group().canonical()
            sage: G.product(G[1, 0, 0], G[0, 1, 0])
            G[1, 1, 0] + G[2, 0, 1]
        """
        return self._from_pbw(self._jobs.product(self._in_pbw(x), self._in_pbw(y)))

    def product_on_basis(self, b: object, c: object) -> AlgebraElement:
        r"""
        Return the product of two basis elements.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A1').quantum_group().PBW().product_on_basis((1,), (2,))
            (q^-2+1+q^2)*F[1]^(3)
        """
        return self.product(self[b], self[c])

    def bar(self, x: AlgebraElement) -> AlgebraElement:
        r"""
        Return :meth:`x.bar() <.AlgebraElement.bar>`, in this basis.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: U = LusztigDataCrystal('A2').quantum_group()
            sage: U.canonical().bar(U.q() * U.PBW()[1, 0, 1])
            (q^-1)*G[1, 0, 1]
        """
        x = self(x)
        if isinstance(self, CanonicalBasis):
            return self._of({b: p(~self._algebra.q()) for b, p in x})
        return self._of(self._jobs.bar(self._in_pbw(x)))

    def star(self, x: AlgebraElement) -> AlgebraElement:
        r"""
        Return :meth:`x.star() <.AlgebraElement.star>`, in this basis.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: G = LusztigDataCrystal('A2').quantum_group().canonical()
            sage: G.star(G[0, 2, 1])
            G[2, 0, 3]
        """
        x = self(x)
        if isinstance(self, CanonicalBasis):
            return self._of({b.star(): p for b, p in x})
        return self._of(self._jobs.star(self._in_pbw(x)))

    def kashiwara(self, x: AlgebraElement, i: Node, sign: int) -> AlgebraElement:
        r"""
        Return ``x.kashiwara_f(i)`` if ``sign`` is 1, or ``x.kashiwara_e(i)`` if it is -1, in this basis.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: G = LusztigDataCrystal('A2').quantum_group().canonical()
            sage: G.kashiwara(G[1, 0, 0], 2, 1)
            G[0, 1, 0]
        """
        if sign not in (1, -1):
            raise ValueError(f"the sign must be 1 or -1, not {sign!r}")
        number = engine_of(self.crystal()).data.number(i)
        return self._from_pbw(self._jobs.kashiwara(self._in_pbw(x), number, int(sign)))


class PBWBasis(Basis):
    r"""
    The basis of the monomials `F_{\beta_1}^{(c_1)} \cdots F_{\beta_N}^{(c_N)}`, or the dual basis.

    In print ``F[12]^(3)`` is the divided power `F_{\alpha_1 + \alpha_2}^{(3)}`, and ``DF[0, 3, 0]`` is the
    dual basis element with that datum.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: U = LusztigDataCrystal('A2').quantum_group()
        sage: U.PBW()[2, 3, 0], U.dual().PBW()[2, 3, 0]
        (F[1]^(2) F[12]^(3), DF[2, 3, 0])
        sage: latex(U.PBW()[2, 3, 0])
        F_{1}^{(2)} F_{\begin{smallmatrix}2\\1\end{smallmatrix}}^{(3)}
    """

    _NAME, _LETTER = "PBW", "F"

    def _repr_term(self, b: StateHolder) -> str:
        if self._algebra.is_dual():
            return super()._repr_term(b)
        return pbw_monomial.text(engine_of(self.crystal()).word, datum_of(b))

    def _latex_term(self, b: StateHolder) -> str:
        if self._algebra.is_dual():
            return super()._latex_term(b)
        return pbw_monomial.latex(engine_of(self.crystal()).word, datum_of(b))

    def _from_other_basis(self, x: AlgebraElement) -> AlgebraElement:
        return self._of(self._jobs.from_canonical(x.monomial_coefficients(copy=False)))

    def canonical_element(self, b: object) -> AlgebraElement:
        r"""
        Return the canonical basis element of ``b``, or the dual canonical one, written in this basis.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').quantum_group().dual().PBW().canonical_element((1, 0, 1))
            -q*DF[0, 1, 0] + DF[1, 0, 1]
        """
        return self._of(self._jobs.canonical_element(self.crystal()(b)))


class CanonicalBasis(Basis):
    r"""
    The canonical basis, or the dual canonical basis.

    `G(b)` is the one bar-invariant element that is the PBW monomial of `b` plus a combination of others with
    coefficients in `q \mathbf{Z}[q]`. It does not depend on the word.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: U = LusztigDataCrystal('A2').quantum_group()
        sage: U.PBW()(U.canonical()[0, 2, 0])
        F[12]^(2) + q*F[1] F[12] F[2] + q^4*F[1]^(2) F[2]^(2)
    """

    _NAME, _LETTER = "canonical", "G"

    def _from_other_basis(self, x: AlgebraElement) -> AlgebraElement:
        return self._of(self._jobs.to_canonical(x.monomial_coefficients(copy=False)))
