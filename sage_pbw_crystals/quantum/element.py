r"""
Elements of the algebra and of its dual
"""

from __future__ import annotations

from functools import partial

from .._core.progress import Progress
from .._core.roots.cartan_data import Node
from .._draw.generators import Factors, InGenerators
from .._input.arguments import read_flag
from .._linear.free_module import restored_combination
from .._linear.rings import RingCombination
from .._sage.access import engine_of
from .._sage.stored import register, stored
from .._sage.types import Reduction, SageElement
from ..storage import restore


class AlgebraElement(RingCombination):
    r"""
    A linear combination of the elements of one basis. Every coefficient lies in the base ring.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: F = LusztigDataCrystal('A2').quantum_group().PBW()
        sage: x = F[0, 0, 1] * F[1, 0, 0]; x
        F[12] + q*F[1] F[2]
        sage: sorted(x.monomial_coefficients().items())
        [((0, 1, 0), 1), ((1, 0, 1), q)]

    A fraction may multiply or divide, if the result stays in the ring::

        sage: q = F.base_ring().gen()
        sage: F[1]^2 / ((q^2 - q^-2)/(q - q^-1))
        F[1]^(2)
        sage: F[1] / 2
        Traceback (most recent call last):
        ...
        ValueError: (1)/(2) is not in the base ring, Univariate Laurent Polynomial Ring in q over Integer
        Ring; quantum_group(q=...) and module(q=...) take other rings
    """

    def __reduce__(self) -> Reduction:
        return restore, stored("algebra element", self.parent(), self._stored_terms())

    def _mul_(self, other: AlgebraElement) -> AlgebraElement:
        return self.parent().product(self, other)

    def bar(self) -> AlgebraElement:
        r"""
        Return the image under the ring automorphism that fixes each `F_i` and inverts `q`.

        On the dual algebra this is the adjoint involution. Either fixes its canonical basis.

        Over another ring it needs an involution that inverts `q`, and is refused unless a standard one does.
        That is the identity if `q^2 = 1`, the one involution of a finite field or of a ring that `q`
        generates, the inversion of a ring's one variable, or complex conjugation.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: F = LusztigDataCrystal('A2').quantum_group().PBW()
            sage: F[0, 1, 0].bar()
            F[12] - (q^-1-q)*F[1] F[2]
        """
        return self.parent().bar(self)

    def star(self) -> AlgebraElement:
        r"""
        Return the image under the anti-automorphism that fixes each `F_i` and `q`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: b = LusztigDataCrystal('G2')((0, 0, 1, 0, 0, 1))
            sage: b.canonical_basis_element().star() == b.star().canonical_basis_element()
            True
        """
        return self.parent().star(self)

    def derivation(self, i: Node, star: bool = False) -> AlgebraElement:
        r"""
        Apply Kashiwara's `e_i'`, or with ``star`` its conjugate by :meth:`star`.

        It kills 1, and `e_i'(F_j y) = \delta_{ij} y + q^{-(\alpha_i, \alpha_j)} F_j e_i'(y)`. On the dual
        algebra the same holds for its own generators. So `(F_i x, y) = (x, e_i' y)` for `y` in the dual.

        INPUT:

        - ``i`` -- a node
        - ``star`` -- whether to differentiate from the right, and not from the left (default: ``False``)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: F = LusztigDataCrystal('A2').quantum_group().PBW()
            sage: (F[2] * F[1]).derivation(1), (F[2] * F[1]).derivation(1, star=True)
            (q*F[2], F[2])
        """
        basis = self.parent()
        number = engine_of(basis.crystal()).data.number(i)
        return basis._by_pbw(partial(basis._jobs.derivation, i=number, starred=read_flag(star, "star")), self)

    def in_generators(self) -> dict[Factors, SageElement]:
        r"""
        Return this element as a combination of :meth:`~.QuantumAlgebra.divided_power_monomial`.

        It is a dictionary, whose keys are the arguments of that method, and it prints as the sum. There are
        many such combinations, and this is one.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: x = LusztigDataCrystal('B2').quantum_group().PBW()[122].in_generators(); x
            q^2*F_1 F_2^(2) - q*F_2 F_1 F_2 + F_2^(2) F_1
            sage: dict(x)
            {((1, 1), (2, 2)): q^2, ((2, 1), (1, 1), (2, 1)): -q, ((2, 2), (1, 1)): 1}
        """
        algebra = self.parent().realization_of()
        algebra._require_divided_powers()
        G = algebra.canonical()
        nodes = algebra.crystal().index_set()
        found: dict[Factors, SageElement] = {}
        stack: list[tuple[Factors, AlgebraElement]] = [((), G(self))]
        progress = Progress("in_generators")
        while stack:
            factors, x = stack.pop()
            progress.report(f"{len(found)} monomials so far")
            constant = x[G.one_basis()]
            if constant:
                found[factors] = constant
                x = x - constant
            for i in nodes:
                # With n = epsilon_i(b), F_i^(n) G(e_i^n b) is G(b) plus terms whose epsilon_i is larger.
                while True:
                    n = min(filter(None, (b.epsilon(i) for b, _ in x)), default=0)
                    if not n:
                        break
                    rest = G._from_valid_terms({b.e(i, n): p for b, p in x if b.epsilon(i) == n})
                    x -= G[G.one_basis().f(i, n)] * rest
                    stack.append(((*factors, (i, n)), rest))
        return InGenerators(reversed(found.items()))

    def shuffle_character(self) -> dict[tuple[Node, ...], SageElement]:
        r"""
        For an element of the dual, return its nonzero scalar products with the `F_{i_1} \cdots F_{i_n}`.

        In types `A`, `D` and `E`, those of the dual canonical basis are the graded characters of the simple
        KLR modules over a field of characteristic 0. More than ten times ``options.algebra_limit`` words are
        refused. See [Lec2004]_ for these characters.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').quantum_group().dual().canonical()[1, 1, 0].shuffle_character()
            {(1, 2, 1): 1, (2, 1, 1): q^-1 + q}
        """
        basis = self.parent()
        if not basis._dual:
            raise TypeError("shuffle characters belong to the dual algebra; here use in_generators()")
        return basis._scalars.extend(basis._jobs.shuffle_character, basis._in_pbw(self))

    def kashiwara_f(self, i: Node) -> AlgebraElement:
        r"""
        Apply Kashiwara's operator, which sends `F_i^{(n)} y` to `F_i^{(n+1)} y` when `e_i'(y) = 0`.

        Here `e_i'` is the adjoint of multiplication by `F_i` on the left. Modulo `q` the operator acts on PBW
        monomials as `f_i` does on their data. On the dual algebra it uses the dual powers of `F_i`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('A2')
            sage: B.quantum_group().PBW()[1, 0, 0].kashiwara_f(2), B((1, 0, 0)).f(2)
            (F[12] + q*F[1] F[2], (0, 1, 0))
        """
        return self.parent().kashiwara(self, i, 1)

    def kashiwara_e(self, i: Node) -> AlgebraElement:
        r"""
        Apply Kashiwara's operator, which sends `F_i^{(n)} y` to `F_i^{(n-1)} y` when `e_i'(y) = 0`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: F = LusztigDataCrystal('A2').quantum_group().PBW()
            sage: F[0, 1, 0].kashiwara_e(1), F[0, 1, 0].kashiwara_e(2)
            (0, (1-q^2)*F[1])
        """
        return self.parent().kashiwara(self, i, -1)


register("algebra element", restored_combination)
