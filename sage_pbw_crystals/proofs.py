r"""
Proofs for all elements

Every operator is piecewise linear in the datum. So for one type and one word, a claim about all elements is a
question of linear integer arithmetic, which the solver Z3 decides. :doc:`The manual's page on proofs
</proofs>` says what a claim may do, and what a proof rests on.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from time import monotonic

from ._core.roots.root_data import Node
from ._draw.pieces import word_text
from ._input.arguments import read_seconds
from ._proofs.cases import Claim, Outcome, decided
from ._proofs.theorems import bracketing_claims, characterization_claims, nodes_with_brackets
from ._sage.access import CrystalHolder
from ._sage.stored import register, stored
from ._sage.text import brief
from ._sage.types import Reduction, SageElement
from .storage import restore

_VERDICTS = {True: "PROVED", False: "FALSE", None: "OPEN"}


@dataclass(frozen=True, repr=False)
class ProofReport:
    r"""
    The outcome of :meth:`~.LusztigDataCrystal.prove` and its kin. It is true only if there is a proof.

    Its attributes are:

    - ``proved`` -- ``True``; ``False``, with a counterexample; or ``None`` if the question stays open
    - ``statement`` -- what was to be proved, and ``crystal``, the name of the crystal
    - ``details`` -- the sentences that say how it was proved, where it fails, or why it stays open
    - ``counterexample`` -- ``None``, or an ordinary element on which the claim was run again and is false
    - ``error`` -- ``None``, or what the claim raises on an ordinary element; a stored report keeps its text

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: report = LusztigDataCrystal('A2').prove(lambda b: b.f(1).f(2) == b.f(2).f(1))
        sage: bool(report), report.proved, report.counterexample
        (False, False, (0, 0, 0))
    """

    proved: bool | None
    statement: str
    crystal: str
    details: tuple[str, ...]
    counterexample: SageElement = None
    error: BaseException | None = field(default=None, compare=False)

    def __bool__(self) -> bool:
        return self.proved is True

    def __repr__(self) -> str:
        return "\n".join(
            [f"{_VERDICTS[self.proved]}: {self.statement}", f"  in {self.crystal}", *self.details]
        )

    def __reduce__(self) -> Reduction:
        error = None if self.error is None else f"{type(self.error).__name__}: {self.error}"
        fields = self.proved, self.statement, self.crystal, self.details, self.counterexample, error
        return restore, stored("proof report", *fields)


def _restored(*fields: SageElement) -> ProofReport:
    *others, error = fields
    return replace(ProofReport(*others), error=None if error is None else RuntimeError(error))


def _raised_by(claim: Callable[[SageElement], object], b: SageElement) -> BaseException:
    """Return what the claim raises on an element, with its traceback, which the child process cannot send."""
    try:
        bool(claim(b))
    except KeyboardInterrupt:
        raise
    except BaseException as error:
        return error
    return RuntimeError("the claim raised an exception, and did not when it was run again")


class ProofMethods(CrystalHolder):
    r"""
    The methods of `B(\infty)` that prove a statement about all its elements.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: LusztigDataCrystal('G2').prove(lambda b: b.star().star() == b).proved
        True
    """

    def _report(
        self, statement: str, outcome: Outcome, how: str, error: BaseException | None = None
    ) -> ProofReport:
        """Return the report on an outcome whose data are ours. ``how`` describes the proof, if any."""
        details, b = [], None if outcome.counterexample is None else self(outcome.counterexample)
        if b is not None:
            verdict = "returns None" if outcome.returns_none else "is false"
            is_least = outcome.is_over and not outcome.doubt
            rest = "No counterexample is lower." if is_least else f"A lower one may exist: {outcome.doubt}."
            details += [f"At {brief(b)}, of height {b.height()!s}, {outcome.claim} {verdict}.", rest]
        elif outcome.doubt:
            details.append(f"The search stopped: {outcome.doubt}.")
        if outcome.failure is not None:
            details.append(f"At {brief(self(outcome.failure))}, {outcome.claim} raises {outcome.error}.")
        return ProofReport(outcome.proved, statement, repr(self), (*(details or [how]),), b, error)

    def prove(self, claim: Callable[[SageElement], object], seconds: float = 60) -> ProofReport:
        r"""
        Decide whether ``claim(b)`` is true for every element ``b``, and return a :class:`.ProofReport`.

        The claim is run on an element whose entries are unknowns. That element has the operators with their
        powers, strings and starred versions, ``epsilon``, ``phi``, ``jump``, ``star``, ``height``,
        ``content``, ``lusztig_datum``, ``parent`` and ``==``. The integers that these give can be added and
        compared, and multiplied or divided by a constant. Any other use of them leaves the question open.

        A counterexample has the least height, if the time allows. This needs the package ``z3-solver``.

        INPUT:

        - ``claim`` -- a function that takes an element and returns a truth value
        - ``seconds`` -- the time after which the question is left open (default: 60)

        .. SEEALSO:: :doc:`The manual's page on proofs </proofs>`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('A2')
            sage: def formula(b):
            ....:     x, y, z = b.lusztig_datum()
            ....:     return b.epsilon(2) == y + max(z - x, 0)
            sage: B.prove(formula)
            PROVED: the claim holds for every element
              in Crystal of Lusztig data of type ['A', 2] for the word (1, 2, 1)
            It is true in each of 2 cases, and Z3 finds that they cover all elements.
            sage: B.prove(lambda b: b.epsilon(1) + b.epsilon(2) < 1000).counterexample
            (0, 0, 1000)
        """
        if not callable(claim):
            raise TypeError(f"the claim must be a function of an element, not {claim!r}")
        outcome = decided(
            [Claim("the claim", self, claim, runs_users_code=True)], read_seconds(seconds), "prove"
        )
        cases = (
            "one case, and Z3 finds that it covers"
            if outcome.cases == 1
            else f"each of {outcome.cases} cases, and Z3 finds that they cover"
        )
        error = None if outcome.failure is None else _raised_by(claim, self(outcome.failure))
        return self._report(
            "the claim holds for every element", outcome, f"It is true in {cases} all elements.", error
        )

    def prove_bracketing_rule(self, i: Node = None, seconds: float = 600) -> ProofReport:
        r"""
        Prove that brackets and braid moves give the same `e_i`, `f_i` and `\varepsilon_i` on every element.

        For `f_i` outside `G_2` this is Theorem 4.5 of the paper, for this word. The starred operators are
        included wherever they have brackets. The result is a :class:`.ProofReport`.

        INPUT:

        - ``i`` -- a node with plain or starred brackets (default: all such nodes)
        - ``seconds`` -- the time after which the question is left open (default: 600)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('D4').prove_bracketing_rule()
            PROVED: brackets and braid moves give the same e_i, f_i and epsilon_i on every element
              in Crystal of Lusztig data of type ['D', 4] for the word (1, 2, 3, 4, 2, 1, 2, 3, 4, 2, 3, 4)
            This covers the nodes (1, 2, 3, 4), and for the starred operators the nodes (3, 4).
        """
        data, time = self._engine.data, read_seconds(seconds)
        labels = data.labels if i is None else data.labelled([data.number(i)])
        plain, starred = (nodes_with_brackets(self, labels, star) for star in (False, True))
        if not plain and not starred:
            self._engine.bracketing(data.number(i))  # which refuses, with the cause
        return self._report(
            "brackets and braid moves give the same e_i, f_i and epsilon_i on every element",
            decided(bracketing_claims(self, labels), time, "prove_bracketing_rule"),
            f"This covers the nodes {word_text(plain)}, "
            f"and for the starred operators the nodes {word_text(starred)}.",
        )

    def prove_characterization(self, seconds: float = 600) -> ProofReport:
        r"""
        Prove that this crystal is `B(\infty)`, and so isomorphic to every correct model of that.

        The plain and the starred operators are shown to be highest weight crystals that meet the six
        conditions of Proposition 2.2 of the paper. Those single out `B(\infty)` [KS1997]_. The result is a
        :class:`.ProofReport`.

        INPUT:

        - ``seconds`` -- the time after which the question is left open (default: 600)

        .. SEEALSO:: :doc:`The manual's page on proofs </proofs>`, for the method

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('B2').prove_characterization()
            PROVED: this crystal is B(infinity)
              in Crystal of Lusztig data of type ['B', 2] for the word (1, 2, 1, 2)
            Z3 has proved 23 claims: the conditions of Kashiwara and Saito with their hypotheses,
            the bracketing rule, and that all paths of braid moves agree.
        """
        statement, job, time = "this crystal is B(infinity)", "prove_characterization", read_seconds(seconds)
        end = monotonic() + time
        outcome = decided(characterization_claims(self, in_suited_words=True), time, job)
        how = "hypotheses,\nthe bracketing rule, and that all paths of braid moves agree."
        if not outcome.proved and outcome.is_over:
            # What fails in another word, or in a subsystem, is no element of ours. So look for one that is.
            first, how = outcome, "hypotheses,\nand the bracketing rule."
            outcome = decided(characterization_claims(self, in_suited_words=False), end - monotonic(), job)
            if outcome.doubt and first.proved is False:
                outcome = replace(
                    outcome, doubt=f"{outcome.doubt}. In a related crystal, {first.claim} is false"
                )
        elif not outcome.proved:
            outcome = replace(outcome, counterexample=None, failure=None)
        opening = f"Z3 has proved {outcome.claims} claims: the conditions of Kashiwara and Saito with their "
        return self._report(statement, outcome, opening + how)


register("proof report", _restored)
