"""
The formulas of a chain of moves, as sums of minima of linear forms.

The lifts write each value as a monomial times powers of polynomials. In the piecewise linear map, a monomial
becomes a linear form, and a polynomial the minimum of the forms of its terms.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..progress import Progress
from ..sparse import summed
from .chains import Chain
from .hulls import Form, HasInterior, vertices
from .products import Factors

Minimum = tuple[Form, ...]  # none of its forms is redundant


class Formula(NamedTuple):
    """A linear form plus multiples of some minima, which ``multiples`` has by their numbers."""

    linear: Form
    multiples: dict[int, int]

    def linear_on(self, choice: Sequence[Form] | Mapping[int, Form]) -> Form:
        """
        Return the linear form that this formula equals where each minimum is the chosen one of its forms.
        """
        return tuple(
            entry + sum(n * choice[number][k] for number, n in self.multiples.items())
            for k, entry in enumerate(self.linear)
        )


class Formulas(NamedTuple):
    """A formula for each value of a map, and the minima that they share, in the order of their first use."""

    values: list[Formula]
    minima: list[Minimum]


def formulas_of(chain: Chain, limit: int, has_interior: HasInterior) -> Formulas:
    """Return the formulas of a chain. ``limit`` is ``form_limit``."""
    progress = Progress("formulas")
    factors = Factors(chain.size, limit, lambda: progress.report("multiplying polynomials"))
    products = chain.lifted(factors.variables(), progress)
    numbers: dict[Minimum, int] = {}  # two polynomials can give one minimum
    number_of: dict[int, int] = {}
    values = []
    for product in products:
        polynomials = sorted(k for k in product.powers if k >= chain.size)
        for k in polynomials:
            if k not in number_of:
                minimum = vertices([exponents for exponents, _ in factors.terms(k)], has_interior, progress)
                number_of[k] = numbers.setdefault(minimum, len(numbers))
        linear = tuple(product.powers.get(k, 0) for k in range(chain.size))
        values.append(Formula(linear, summed((number_of[k], product.powers[k]) for k in polynomials)))
    return Formulas(values, list(numbers))
