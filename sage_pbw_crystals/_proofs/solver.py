"""Ask Z3 for an element that meets some conditions."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.rings.integer import Integer

from .._core.extras import imported
from .._core.words.reduced_words import Datum
from .terms import Symbols

Condition = tuple[str, bool]  # the text of a test, and its outcome

_SIMPLEX = 2  # of Z3's procedures for linear arithmetic, this one is about twice as fast on our questions


def z3() -> Any:
    return imported("z3", "z3-solver", "a proof")


class Solver:
    """The questions about one claim, whose data have this length. No earlier claim affects their answers."""

    def __init__(self, length: int) -> None:
        self.symbols, self._context = Symbols(length), z3().Context()
        self._reader = z3().Solver(ctx=self._context)  # it only parses, and remembers the symbols
        self._entries = [z3().Int(f"s{k}", self._context) for k in range(1, length + 1)]
        self._signs = z3().And([entry >= 0 for entry in self._entries])
        self._formulas: dict[Condition, Any] = {}
        self._contradictions: list[set[Condition]] = []  # the same ones recur in many cases

    def _formula(self, condition: Condition) -> Any:
        if condition not in self._formulas:
            test, outcome = condition
            statement = f"(assert {test})" if outcome else f"(assert (not {test}))"
            self._reader.from_string(self.symbols.new_declarations() + statement)
            self._formulas[condition] = self._reader.assertions()[-1]
        return self._formulas[condition]

    def datum(self, conditions: Sequence[Condition]) -> Datum | None:
        """Return a datum that meets all the conditions, or ``None`` if there is none."""
        if any(map(set(conditions).issuperset, self._contradictions)):
            return None
        solver, formulas = z3().SimpleSolver(ctx=self._context), list(map(self._formula, conditions))
        solver.set("ctrl_c", False, "smt.arith.solver", _SIMPLEX)
        solver.add(self._signs)
        if (answer := solver.check(*formulas)) == z3().unsat:
            by_formula = {formula.get_id(): condition for formula, condition in zip(formulas, conditions)}
            self._contradictions.append({by_formula[formula.get_id()] for formula in solver.unsat_core()})
            return None
        if answer != z3().sat:
            raise RuntimeError(f"the solver gave up: {solver.reason_unknown()}")
        model = solver.model()
        return tuple(int(Integer(model.eval(x, model_completion=True).as_string())) for x in self._entries)
