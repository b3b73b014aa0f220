"""Ask Z3 for a point that meets some conditions."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.rings.integer import Integer

from .._core.extras import imported
from .._unknowns.case import Condition
from .._unknowns.terms import Symbols, numeral
from .domains import Domain, Point

_SIMPLEX = 2  # of Z3's procedures for linear arithmetic, this one is about twice as fast on our questions


def z3() -> Any:
    return imported("z3", "z3-solver", "a proof")


class Solver:
    """
    The questions about one claim, whose points lie in this domain. No earlier claim affects the answers.
    """

    def __init__(self, domain: Domain) -> None:
        self._domain = domain
        self.symbols = Symbols(len(domain.costs))
        self._context = z3().Context()
        self._reader = z3().Solver(ctx=self._context)  # it only parses, and remembers the symbols
        self._variables = [z3().Int(f"s{k}", self._context) for k in range(1, len(domain.costs) + 1)]
        natural = [x for x, is_signed in zip(self._variables, domain.signs) if not is_signed]
        self._signs = z3().And([x >= 0 for x in natural], self._context)
        self._formulas: dict[Condition, Any] = {}
        self._contradictions: list[set[Condition]] = []  # the same ones recur in many cases

    def _formula(self, condition: Condition) -> Any:
        if condition not in self._formulas:
            test, outcome = condition
            statement = f"(assert {test})" if outcome else f"(assert (not {test}))"
            self._reader.from_string(self.symbols.new_declarations() + statement)
            self._formulas[condition] = self._reader.assertions()[-1]
        return self._formulas[condition]

    def size_at_most(self, bound: int) -> Condition:
        """Return the condition that a point has at most this size."""
        summands = [
            f"(* {cost} (abs s{k}))" if is_signed else f"(* {cost} s{k})"
            for k, (cost, is_signed) in enumerate(zip(self._domain.costs, self._domain.signs), 1)
        ]
        return f"(<= (+ 0 {' '.join(summands)}) {numeral(bound)})", True

    def point(self, conditions: Sequence[Condition]) -> Point | None:
        """Return a point that meets all the conditions, or ``None`` if there is none."""
        if any(map(set(conditions).issuperset, self._contradictions)):
            return None
        formulas = list(map(self._formula, conditions))
        solver = z3().SimpleSolver(ctx=self._context)
        solver.set("ctrl_c", False, "smt.arith.solver", _SIMPLEX)
        solver.add(self._signs)
        answer = solver.check(*formulas)
        if answer == z3().unsat:
            by_formula = {formula.get_id(): condition for formula, condition in zip(formulas, conditions)}
            self._contradictions.append({by_formula[formula.get_id()] for formula in solver.unsat_core()})
            return None
        if answer != z3().sat:
            raise RuntimeError(f"the solver gave up: {solver.reason_unknown()}")
        model = solver.model()
        return tuple(int(Integer(model.eval(x, model_completion=True).as_string())) for x in self._variables)
