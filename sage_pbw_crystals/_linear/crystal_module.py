"""A free module whose basis is indexed by a crystal."""

from __future__ import annotations

from sage.misc.latex import latex
from sage.misc.prandom import choice, randint
from sage.rings.integer import Integer
from sage.structure.element import parent

from .._core.words.reduced_words import Datum
from .._sage.access import StateHolder, datum_of, is_b_infinity, unmarked
from .._sage.types import SageElement, SageWeight
from .accessors import WithCrystal
from .tensor_module import TensorFactor


class CrystalModule(WithCrystal, TensorFactor):
    def _index(self, given: SageElement) -> StateHolder:
        return unmarked(given) if parent(given) is self._crystal else self._read_index(given)

    def _read_index(self, given: object) -> StateHolder:
        return self._crystal(given)

    def _plain_index(self, index: StateHolder) -> Datum:
        return datum_of(index)

    def _content(self, index: StateHolder) -> tuple[Integer, ...]:
        return index.content()

    def _weight(self, index: StateHolder) -> SageWeight:
        return index.weight()

    def _random_index(self) -> StateHolder:
        crystal = self._crystal
        if not is_b_infinity(crystal):
            return crystal.random_element()
        nodes = [choice(crystal.index_set()) for _ in range(randint(0, 5))]
        return crystal.highest_weight_vector().f_string(nodes)

    def _repr_term(self, b: StateHolder) -> str:
        text = repr(b)
        return f"{self.prefix()}[{text[1:-1].rstrip(',') if text[0] == '(' else text}]"

    def _latex_letter(self) -> str:
        return self.prefix()

    def _latex_term(self, b: StateHolder) -> str:
        code = str(latex(b))
        return self._latex_letter() + (code if code.startswith("(") else rf"\left({code}\right)")
