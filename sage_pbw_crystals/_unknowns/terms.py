"""
Piecewise linear terms in the variables of a claim, and their text for the solver.

A term is a linear form in *symbols*. Symbol 0 is the constant 1, and the next ones are the variables.
Each later symbol stands for a minimum, a quotient or a choice that is made from earlier ones. One definition
gets one symbol, so that a braid move and its inverse cancel before the solver sees them.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from sage.rings.integer import Integer

Form = tuple[tuple[int, int], ...]  # the symbols in increasing order, with their coefficients


class Term(NamedTuple):
    """A linear form in symbols, with its value at the sample whose case is being run."""

    form: Form
    value: int

    def plus(self, other: Term, factor: int = 1) -> Term:
        """Return this term plus ``factor`` times the other."""
        form = dict(self.form)
        for symbol, n in other.form:  # this loop takes most of a proof's time outside the solver
            total = form.pop(symbol, 0) + factor * n
            if total:
                form[symbol] = total
        return Term(tuple(sorted(form.items())), self.value + factor * other.value)

    def times(self, factor: int) -> Term:
        if factor == 0:
            return constant(0)
        return Term(tuple([(symbol, factor * n) for symbol, n in self.form]), factor * self.value)

    def is_constant(self) -> bool:
        return not self.form or self.form[-1][0] == 0


def constant(n: int) -> Term:
    return Term(((0, n),) if n else (), n)


def variables(sample: Sequence[int]) -> list[Term]:
    """Return the terms for the variables of a claim, which have these values."""
    return [Term(((symbol, 1),), value) for symbol, value in enumerate(sample, 1)]


def numeral(n: int) -> str:
    return str(Integer(n)) if n >= 0 else f"(- {Integer(-n)!s})"  # Python would not print a huge number


def _text(form: Form) -> str:
    summands = [f"(* {numeral(n)} s{symbol})" if symbol else numeral(n) for symbol, n in form]
    return f"(+ 0 0 {' '.join(summands)})"


class Symbols:
    """The symbols of one claim with so many variables. All text is in the language SMT-LIB."""

    def __init__(self, length: int) -> None:
        self._length = length
        self._numbers: dict[tuple[str, tuple[Form, ...]], int] = {}
        self._undeclared: dict[int, tuple[str, tuple[Form, ...]]] = {}
        self._declarations = [f"(declare-const s{k} Int)" for k in range(1, length + 1)]

    def _defined(self, template: str, value: int, *terms: Term) -> Term:
        """Return the symbol that equals the template with these terms filled in."""
        definition = template, tuple(term.form for term in terms)
        if definition not in self._numbers:
            self._numbers[definition] = self._length + 1 + len(self._numbers)
            self._undeclared[self._numbers[definition]] = definition
        return Term(((self._numbers[definition], 1),), value)

    def negative_part(self, x: Term) -> Term:
        """Return min(x, 0)."""
        if x.is_constant():
            return constant(min(x.value, 0))
        if x.form[-1][1] < 0:  # so that x and -x share a symbol
            return x.plus(self.negative_part(x.times(-1)))
        return self._defined("(ite (< {0} 0) {0} 0)", min(x.value, 0), x)

    def choice(self, test: Term, if_negative: Term, otherwise: Term) -> Term:
        """Return the second term where the first is negative, and the third elsewhere."""
        difference = if_negative.plus(otherwise, -1)
        for factor in (0, 1, -1):
            if difference.form == test.times(factor).form:
                return otherwise.plus(self.negative_part(test), factor)
        value = difference.value if test.value < 0 else 0
        return otherwise.plus(self._defined("(ite (< {0} 0) {1} 0)", value, test, difference))

    def quotient(self, x: Term, divisor: int) -> Term:
        """Return x // divisor. The solver rounds as Python does only if the divisor is positive."""
        if x.is_constant():
            return constant(x.value // divisor)
        if divisor and all(n % divisor == 0 for _, n in x.form):
            return Term(tuple((symbol, n // divisor) for symbol, n in x.form), x.value // divisor)
        if divisor < 0:
            return self.quotient(x.times(-1), -divisor)
        return self._defined(f"(div {{0}} {numeral(divisor)})", x.value // divisor, x)

    def text(self, term: Term) -> str:
        """Return the text of a term, and declare the symbols that it depends on. The others never are."""
        needed = {}
        forms = [term.form]
        while forms:
            for symbol, _ in forms.pop():
                if symbol in self._undeclared:
                    needed[symbol] = self._undeclared.pop(symbol)
                    forms += needed[symbol][1]
        for symbol, (template, parts) in sorted(needed.items()):
            body = template.format(*map(_text, parts))
            self._declarations.append(f"(define-fun s{symbol} () Int {body})")
        return _text(term.form)

    def new_declarations(self) -> str:
        """Return the declarations that have been made since the last call."""
        text = "".join(self._declarations)
        self._declarations = []
        return text
