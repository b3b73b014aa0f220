r"""
The PBW and canonical bases
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from numbers import Number
from operator import eq

from sage.categories.algebras_with_basis import AlgebrasWithBasis
from sage.categories.homset import Hom
from sage.categories.morphism import SetMorphism
from sage.categories.rings import Rings
from sage.categories.sets_cat import Sets
from sage.rings.integer import Integer
from sage.structure.element import parent

from .._core.roots.cartan_data import Node
from .._draw.styles import pbw_monomial
from .._input.arguments import exact_integer
from .._input.data import root_as_index
from .._linear.crystal_module import CrystalModule
from .._linear.involutions import bar_involution
from .._linear.jobs import Jobs
from .._linear.specialisation import Scalars, default_scalars
from .._linear.vectors import Coefficients
from .._sage.access import StateHolder, datum_of, engine_of
from .._sage.stored import stored
from .._sage.types import Reduction, SageElement, SageParent
from ..storage import restore
from .element import AlgebraElement
from .generic_methods import RingMethods


class Basis(RingMethods, CrystalModule):
    r"""
    What the bases of the algebra and of its dual share. Each is indexed by the elements of the crystal.

    ``F[x]`` takes whatever the crystal does, or a root, as in ``F[12]``. ``F(x)`` converts from the other
    basis and from the algebra for another word, and sums, products and comparisons do that by themselves.
    It also specialises the elements of the default algebra.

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
        self._algebra = algebra
        self._jobs = jobs
        self._dual = algebra.is_dual()
        category = [AlgebrasWithBasis(algebra.base_ring()), algebra.Realizations()]
        super().__init__(
            algebra._scalars,
            algebra.crystal(),
            algebra.crystal(),
            category,
            "D" * algebra.is_dual() + self._LETTER,
        )

    def __reduce__(self) -> Reduction:
        return restore, stored(f"{self._NAME} basis", self._algebra)

    def _repr_(self) -> str:
        return f"{self._algebra} in the {'dual ' * self._dual}{self._NAME} basis"

    def _latex_letter(self) -> str:
        return self._LETTER + r"^\vee" * self._dual

    def _with_scalars(self, scalars: Scalars) -> Basis:
        return getattr(self._algebra._with_scalars(scalars), self._NAME)()

    def _read_index(self, given: object) -> StateHolder:
        word = engine_of(self._crystal).word
        prints_roots = isinstance(self, PBWBasis) and not self._dual
        root = root_as_index(word, given, prints_roots)
        return self._crystal(given if root is None else [int(other == root) for other in word.roots])

    def _in_pbw(self, x: AlgebraElement) -> Coefficients:
        """Return the coefficients of an element in the PBW basis of this algebra."""
        return self._algebra.PBW()(x).monomial_coefficients(copy=False)

    def _by_pbw(self, job: Callable[..., Coefficients], *arguments: AlgebraElement) -> AlgebraElement:
        """Return, in this basis, the result of a linear job that works on PBW coefficients over Z[q, 1/q]."""
        return self(
            self._algebra.PBW()._from_valid_terms(self._scalars.extend(job, *map(self._in_pbw, arguments)))
        )

    def _is_like(self, other: Basis) -> bool:
        """
        Return whether another basis belongs to the same algebra, though perhaps for another
        word or another q.
        """
        signatures = (engine_of(basis.crystal()).data.signature for basis in (self, other))
        return self._dual == other._dual and eq(*signatures)

    def _coerce_map_from_(self, other: SageParent) -> SageElement:
        if not isinstance(other, Basis):
            return self.base_ring().has_coerce_map_from(other) or None
        if self._is_like(other) and self._scalars.extends(other._scalars):
            return SetMorphism(Hom(other, self, Sets()), self._converted)
        return None

    def _element_constructor_(self, x: SageElement) -> AlgebraElement:
        source = parent(x)
        if isinstance(source, Basis):
            if source._dual != self._dual:
                raise TypeError("the algebra and its dual do not convert into each other")
            if not self._is_like(source):
                raise ValueError(
                    f"the element belongs to another Cartan type, {source.crystal().cartan_type()}"
                )
            return self._converted(x)
        if isinstance(x, str) and x.strip().isdigit():
            return self.term(self.one_basis(), Integer(x, 10))
        if isinstance(x, str) and x.lstrip().startswith("F["):
            return self(self._crystal.quantum_group().PBW()[x])
        if isinstance(x, Number) or source in Rings():
            return self.term(self.one_basis(), x)
        return self[x]

    def _converted(self, x: AlgebraElement) -> AlgebraElement:
        source = x.parent()
        terms = self._scalars.specialised(x.monomial_coefficients(copy=False), source._scalars)
        is_canonical = isinstance(source, CanonicalBasis)
        if source.crystal() is not self._crystal:
            if is_canonical:
                terms = {self._crystal(b): p for b, p in terms.items()}
            else:
                terms = self._scalars.extend(partial(self._jobs.from_word, source.crystal()), terms)
        if is_canonical != isinstance(self, CanonicalBasis):
            terms = self._scalars.extend(
                self._jobs.from_canonical if is_canonical else self._jobs.to_canonical, terms
            )
        return self._from_valid_terms(terms)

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
        top = self.one_basis()
        nodes = self.crystal().index_set()
        return (
            self.term(top, self._scalars.power(-1))
            + self.term(top.f(nodes[-1]), 2)
            + self[top.f_string(nodes[:3])]
        )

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

        The dual canonical basis computes this for a word of its own choice, where that is cheaper.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: G = LusztigDataCrystal('A2').quantum_group().canonical()
            sage: G.product(G[1, 0, 0], G[0, 1, 0])
            G[1, 1, 0] + G[2, 0, 1]
        """
        job = self._jobs.canonical_product if isinstance(self, CanonicalBasis) else self._jobs.product
        return self._from_valid_terms(
            self._scalars.extend(job, *(self(z).monomial_coefficients(copy=False) for z in (x, y)))
        )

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
        involution = bar_involution(self._scalars.q)
        if isinstance(self, CanonicalBasis):
            return self._from_valid_terms({b: involution(p) for b, p in self(x)})
        return self._from_valid_terms(self._scalars.extend(self._jobs.bar, self._in_pbw(x), twist=involution))

    def star(self, x: AlgebraElement) -> AlgebraElement:
        r"""
        Return :meth:`x.star() <.AlgebraElement.star>`, in this basis.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: G = LusztigDataCrystal('A2').quantum_group().canonical()
            sage: G.star(G[0, 2, 1])
            G[2, 0, 3]
        """
        if isinstance(self, CanonicalBasis):
            return self._from_valid_terms({b.star(): p for b, p in self(x)})
        return self._by_pbw(self._jobs.star, x)

    def kashiwara(self, x: AlgebraElement, i: Node, sign: int) -> AlgebraElement:
        r"""
        Return ``x.kashiwara_f(i)`` if ``sign`` is 1, or ``x.kashiwara_e(i)`` if it is -1, in this basis.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: G = LusztigDataCrystal('A2').quantum_group().canonical()
            sage: G.kashiwara(G[1, 0, 0], 2, 1)
            G[0, 1, 0]
        """
        if exact_integer(sign, "the sign") not in (1, -1):
            raise ValueError(f"the sign must be 1 or -1, not {sign!r}")
        number = engine_of(self.crystal()).data.number(i)
        return self._by_pbw(partial(self._jobs.kashiwara, i=number, sign=int(sign)), x)


class PBWBasis(Basis):
    r"""
    The basis of the monomials `F_{\beta_1}^{(c_1)} \cdots F_{\beta_N}^{(c_N)}`, or the dual basis.

    In print ``F[12]^(3)`` is the divided power `F_{\alpha_1 + \alpha_2}^{(3)}`, and ``DF[0, 3, 0]`` is the
    dual basis element with that datum. Typed, ``F[12]`` is the root vector, but Sage reads ``F[12]^(3)`` as
    an ordinary power: write ``F[{12: 3}]`` or ``F['F[12]^(3)']``.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: U = LusztigDataCrystal('A2').quantum_group()
        sage: U.PBW()[2, 3, 0], U.dual().PBW()[2, 3, 0]
        (F[1]^(2) F[12]^(3), DF[2, 3, 0])
        sage: latex(U.PBW()[2, 3, 0])
        F_{1}^{(2)} F_{\begin{smallmatrix}2\\1\end{smallmatrix}}^{(3)}
    """

    _NAME = "PBW"
    _LETTER = "F"

    def _repr_term(self, b: StateHolder) -> str:
        if self._dual:
            return super()._repr_term(b)
        return pbw_monomial.text(engine_of(self.crystal()).word, datum_of(b))

    def _latex_term(self, b: StateHolder) -> str:
        if self._dual:
            return super()._latex_term(b)
        return pbw_monomial.latex(engine_of(self.crystal()).word, datum_of(b))

    def canonical_element(self, b: object) -> AlgebraElement:
        r"""
        Return the canonical basis element of ``b``, or the dual canonical one, written in this basis.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').quantum_group().dual().PBW().canonical_element((1, 0, 1))
            -q*DF[0, 1, 0] + DF[1, 0, 1]
        """
        return self._from_valid_terms(
            self._scalars.specialised(self._jobs.canonical_element(self._index(b)), default_scalars())
        )


class CanonicalBasis(Basis):
    r"""
    The canonical basis, or the dual canonical basis.

    `G(b)` is the one bar-invariant element that is the PBW monomial of `b` plus a combination of others with
    coefficients in `q \mathbf{Z}[q]`. It does not depend on the word [Lus1993]_.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: U = LusztigDataCrystal('A2').quantum_group()
        sage: U.PBW()(U.canonical()[0, 2, 0])
        F[12]^(2) + q*F[1] F[12] F[2] + q^4*F[1]^(2) F[2]^(2)
    """

    _NAME = "canonical"
    _LETTER = "G"
