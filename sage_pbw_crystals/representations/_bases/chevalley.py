"""
The action of Sage's Lie algebras, in their Chevalley basis, on a representation at q = 1.

Each root vector is a commutator of a generator with a shorter root vector, divided by a structure constant.
The sign of that constant is a convention, so it is read off Sage's own bracket.
"""

from __future__ import annotations

from itertools import count

from ..._input.cartan_types import same_diagram
from ..._linear.scalars import read_scalar
from ..._sage.types import SageElement, SageParent, SageWeight
from .root_vectors import Commutator, Generator, RootVectors
from .weighted import LOWERING, RAISING, Key, Operator, Terms, WeightedBasis


def _require_fitting(basis: WeightedBasis, algebra: SageParent) -> None:
    """
    Refuse a Lie algebra that cannot act on this representation.

    The error is a ``ValueError``, since Sage would swallow a ``TypeError`` and try the enveloping algebra.
    """
    from sage.algebras.lie_algebras.classical_lie_algebra import LieAlgebraChevalleyBasis

    if not isinstance(algebra, LieAlgebraChevalleyBasis):
        raise ValueError(f"{algebra} is not in the Chevalley basis: use LieAlgebra(ring, cartan_type=...)")
    if not same_diagram(algebra.cartan_type(), basis.data):
        raise ValueError(f"the Lie algebra has another Cartan type, {algebra.cartan_type()}")
    if basis.scalars.q != 1:
        raise ValueError(f"a Lie algebra acts only at q = 1, and here q is {basis.scalars.q}: try q=QQ(1)")


def lie_operator(basis: WeightedBasis, x: SageElement) -> Operator:
    """Return the operator by which an element of a Lie algebra acts."""
    from sage.algebras.lie_algebras.lie_algebra import LieAlgebra
    from sage.rings.rational_field import QQ

    algebra, data = x.parent(), basis.data
    _require_fitting(basis, algebra)
    if max(data.lengths) > 1:  # then a structure constant can vanish in the user's ring, and hide its sign
        algebra = LieAlgebra(QQ, cartan_type=algebra.cartan_type())
    lattice, vectors = algebra.cartan_type().root_system().root_lattice(), algebra.basis()

    def is_root(root: SageWeight) -> bool:
        return abs(sum(int(n) << 8 * data.number(i) for i, n in root)) in data.positive_roots

    def recipe(root: SageWeight) -> Generator | Commutator:
        sign = RAISING if root.is_positive_root() else LOWERING
        if sum(root.coefficients()) == sign:
            return Generator(sign, data.number(root.leading_support()))
        simple = next(a for a in (sign * lattice.simple_root(i) for i in root.support()) if is_root(root - a))
        size = next(n for n in count(1) if not is_root(root - (n + 1) * simple))
        constant = vectors[simple].bracket(vectors[root - simple])[root]
        return Commutator(simple, root - simple, 0, size if constant == size else -size)

    roots = RootVectors(basis, recipe)

    def image(name: SageWeight, key: Key) -> Terms:
        if name.parent() is lattice:
            return dict(roots.operator(name)(key))
        return {key: roots.cover.pairing(key, data.number(name.leading_support()))}

    try:
        terms = {name: read_scalar(basis.scalars.ring, p) for name, p in x.monomial_coefficients().items()}
    except TypeError as error:
        raise ValueError(str(error)) from None
    return roots.combination(terms, image)
