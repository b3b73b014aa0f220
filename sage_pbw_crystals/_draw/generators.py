"""A combination of products of divided powers: a dictionary that prints as the sum that it stands for."""

from __future__ import annotations

from sage.misc.repr import repr_lincomb
from sage.rings.integer import Integer

from .._core.roots.cartan_data import Node
from .._sage.types import SageElement

Factors = tuple[tuple[Node, Integer], ...]


class InGenerators(dict[Factors, SageElement]):
    """The coefficient of each product of divided powers. It compares and pickles as a plain dictionary."""

    __slots__ = ()

    def __reduce__(self) -> tuple[object, ...]:
        return dict, (dict(self),)

    def _sum(self, generator: str, power: str, separator: str, is_latex: bool) -> str:
        def product(factors: Factors) -> str:
            return separator.join(generator % (i,) + (power % n) * (n != 1) for i, n in factors) or "1"

        return repr_lincomb(
            self.items(), is_latex=is_latex, repr_monomial=product, strip_one=True, latex_scalar_mult=" "
        )

    def __repr__(self) -> str:
        return self._sum("F_%s", "^(%s)", " ", False)

    def _latex_(self) -> str:
        return self._sum("F_{%s}", "^{(%s)}", " ", True)
