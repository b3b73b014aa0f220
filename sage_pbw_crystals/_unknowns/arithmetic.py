"""A run of a claim, with the operations on unknowns that the core's third back end asks for."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NoReturn

from .case import Case, Condition, Obstacle
from .hashing import Hashes
from .numbers import fraction_of, unknown
from .opaque import HASH, TEXT
from .terms import Form, Symbols, Term, variables


class Run(Case):
    """A ``Case`` that is an ``Arithmetic``. See ``_core/stand_ins.py`` for what the methods mean."""

    def __init__(self, symbols: Symbols, give_up: Callable[[Obstacle], NoReturn]) -> None:
        super().__init__(symbols, give_up)
        self._expected_natural: set[Form] = set()
        self._hashes = Hashes()

    def unknowns(self, sample: Sequence[int]) -> list[Any]:
        """Return the variables of the claim, whose comparisons go as they do for these values."""
        return [unknown(self, term) for term in variables(sample)]

    def finish(self) -> list[Condition]:
        stack = self._hashes.first_unexplained()
        if stack is not None:
            self._give_up(Obstacle(HASH, stack, needs_a_value=True))
        return super().finish()

    def _numerator(self, number: Any) -> Term:
        return fraction_of(self, number).term

    def least(self, first: Any, *others: Any) -> Any:
        symbols = self.symbols
        term = self._numerator(first)
        for other in map(self._numerator, others):
            term = other.plus(symbols.negative_part(term.plus(other, -1)))
        return unknown(self, term)

    def merged(self, function: Callable[[], Sequence[Any]]) -> list[Any]:
        terms = self.merged_terms(lambda: list(map(self._numerator, function())))
        return [unknown(self, term) for term in terms]

    def all_zero(self, values: Iterable[Any]) -> bool:
        return self.has_only_zero_terms(list(map(self._numerator, values)))

    def any_negative(self, values: Iterable[Any]) -> bool:
        return self.has_negative_term(list(map(self._numerator, values)))

    def expect_natural(self, value: Any) -> None:
        self._expected_natural.add(self._numerator(value).form)

    def is_expected_natural(self, value: Any) -> bool:
        term = self._numerator(value)
        return term.value >= 0 if term.is_constant() else term.form in self._expected_natural

    def hash_of_state(self) -> NoReturn:
        self.require_running()
        raise self._hashes.refusal()

    def text_of_state(self) -> str:
        self.require_running()
        return self._hashes.text_for_a_cache() or self.look(TEXT)
