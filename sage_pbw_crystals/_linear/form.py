"""
The standard bilinear form on the algebra, for which the PBW monomials are orthogonal [Lus1993]_.

The norm of F^c is the product over its roots beta of 1 / (1 - q_beta^2s), for s from 1 to c_beta.
"""

from __future__ import annotations

from .._core.limits import past_limit
from .._core.polynomials import ONE, Laurent, times_factor
from .._core.progress import Progress
from .._core.quantum.sizes import long_polynomial_size
from .._sage.access import StateHolder, datum_of, engine_of
from .._sage.types import SageElement
from .specialisation import Scalars
from .vectors import Coefficients


def _inverse_norm(b: StateHolder, limit: int) -> Laurent:
    """Return 1 / (F^c, F^c) for the datum c of an element. This is also the norm of the dual monomial."""
    word, datum = engine_of(b.parent()).word, datum_of(b)
    factors = [(word.data.lengths[i], n) for i, n in zip(word.letters, datum)]
    if (size := long_polynomial_size(sum(d * n * n for d, n in factors) // 2, sum(datum))) > limit:
        what = f"the norm of a monomial is as large as more than {limit} PBW monomials"
        raise past_limit(what, "algebra_limit", size)
    p = ONE
    for k in Progress("scalar product").counting(
        (d * s for d, n in factors for s in range(1, n + 1)), "factors"
    ):
        p = times_factor(p, k)
    return p


def scalar_product(x: Coefficients, y: Coefficients, duals: int, scalars: Scalars) -> SageElement:
    """
    Return the form on two sets of PBW coefficients.

    ``duals`` says how many of the two lie in the dual algebra.
    """
    ring, products = scalars.ring, [(b, p * y[b]) for b, p in x.items() if b in y]
    if duals == 1:
        return ring.sum(p for _, p in products)
    norms = [scalars.of_core(_inverse_norm(b, int(b.parent().options["algebra_limit"]))) for b, _ in products]
    if duals == 2:
        return ring.sum(p * norm for (_, p), norm in zip(products, norms))
    field = ring.fraction_field() if ring.is_integral_domain() else ring
    if not all(field(norm).is_unit() for norm in norms):
        raise ValueError(f"the form has a pole at q = {scalars.q}: pair the algebra with its dual instead")
    return field.sum(field(p) / field(norm) for (_, p), norm in zip(products, norms))
