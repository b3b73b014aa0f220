r"""
Proofs for all elements

Every operator is piecewise linear in the datum. So for one type and one word, a claim about all elements is a
question of linear integer arithmetic, which the solver Z3 decides. :doc:`The manual's page on proofs
</proofs>` says what a claim may do, and what a proof rests on.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from time import monotonic

from sage.rings.integer import Integer

from ._core.roots.cartan_data import Node
from ._draw.pieces import word_text
from ._input.arguments import read_seconds
from ._proofs.claims import Claim, Outcome
from ._proofs.decision import decided, tried_and_decided
from ._proofs.domains import AllWeights, Domain, Elements, Point
from ._proofs.raised import unpacked
from ._proofs.runs import arguments_text
from ._proofs.signatures import number_of_arguments, product_of, read_sets
from ._proofs.theorems import bracketing_claims, characterization_claims, nodes_with_brackets
from ._sage.access import CrystalHolder, StateHolder
from ._sage.stored import register, stored
from ._sage.types import Reduction, SageElement, SageParent
from .storage import restore

_HEADINGS = {True: "PROVED:", False: "FALSE: it is not true that", None: "OPEN: it is not known whether"}
_READINGS = {
    "an element": "The claim returns an element, which was read as true. Is a comparison missing?",
    "an integer": "The claim returns an integer, which was read as true unless 0. Is a comparison missing?",
}


@dataclass(frozen=True, repr=False)
class ProofReport:
    r"""
    The outcome of :meth:`~.LusztigDataCrystal.prove` and its kin. It is true only if there is a proof.

    Its attributes are:

    - ``proved`` -- ``True``; ``False``, with a counterexample; or ``None`` if the question stays open
    - ``statement`` -- what was to be proved, and ``crystal``, the name of the crystal
    - ``details`` -- the sentences that say how it was proved, where it fails, or why it stays open
    - ``counterexample`` -- ``None``, or an ordinary argument on which the claim was run again and is false;
      for a claim with several arguments, the tuple of them
    - ``error`` -- ``None``, or what the claim raises on ordinary arguments; the text of its traceback is
      its ``__cause__``, and a stored report keeps only its message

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
            [f"{_HEADINGS[self.proved]} {self.statement}", f"  in {self.crystal}", *self.details]
        )

    def __reduce__(self) -> Reduction:
        error = None if self.error is None else f"{type(self.error).__name__}: {self.error}"
        counterexample = _with_integers(int, self.counterexample)
        fields = self.proved, self.statement, self.crystal, self.details, counterexample, error
        return restore, stored("proof report", *fields)


def _with_integers(kind: Callable[[int], object], arguments: SageElement) -> SageElement:
    """
    Return a counterexample whose integers have this class. A pickle holds Python's, and a report Sage's.
    """
    if isinstance(arguments, tuple):
        return tuple(_with_integers(kind, x) for x in arguments)
    return kind(arguments) if isinstance(arguments, (int, Integer)) else arguments


def _restored(*fields: SageElement) -> ProofReport:
    *texts, counterexample, error = fields
    return replace(
        ProofReport(*texts),
        counterexample=_with_integers(Integer, counterexample),
        error=None if error is None else RuntimeError(error),
    )


def _place(domain: Domain, point: Point) -> str:
    """Return the words for the arguments at a point, which follow "At" in a report."""
    arguments = domain.arguments(point)
    assert arguments is not None
    text = arguments_text(arguments)
    if isinstance(domain, AllWeights):
        return f"{text} in the crystal of highest weight {arguments[0].parent().highest_weight()}"
    return text


def _refutation(domain: Domain, outcome: Outcome, point: Point) -> tuple[SageElement, list[str]]:
    """Return the counterexample at a point, and the sentences about it."""
    arguments = domain.arguments(point)
    assert arguments is not None
    is_by_height = len(arguments) == 1 and isinstance(arguments[0], StateHolder)
    is_by_height = is_by_height and not isinstance(domain, AllWeights)
    measure, smaller = ("height", "lower") if is_by_height else ("size", "smaller")
    verdict = "returns None" if outcome.returns_none else "is false"
    size = Integer(domain.size(point))
    lines = [f"At {_place(domain, point)}, of {measure} {size!s}, {outcome.claim} {verdict}."]
    if outcome.is_over and not outcome.doubt:
        lines.append(f"No counterexample is {smaller}.")
    else:
        lines.append(f"A {smaller} one may exist: {outcome.doubt}.")
    return arguments[0] if len(arguments) == 1 else arguments, lines


def _report(statement: str, sets: str, domain: Domain, outcome: Outcome, how: str) -> ProofReport:
    """Return the report on an outcome whose points lie in ``domain``. ``how`` describes the proof, if any."""
    counterexample = None
    details = [how] if outcome.proved else []
    if outcome.counterexample is not None:
        counterexample, details = _refutation(domain, outcome, outcome.counterexample)
    elif outcome.doubt:
        details.append(f"The search stopped: {outcome.doubt}.")
    error = None
    if outcome.failure is not None and outcome.error is not None:
        details.append(f"At {_place(domain, outcome.failure)}, {outcome.claim} raises {outcome.error.text}.")
        error = unpacked(outcome.error)
    details += [_READINGS[kind] for kind in sorted(outcome.other_values)]
    return ProofReport(outcome.proved, statement, sets, tuple(details), counterexample, error)


def _report_on_claim(
    claim: Callable[..., object], domain: Domain, seconds: float, job: str, scope: str, sets: str
) -> ProofReport:
    """Decide a user's claim. ``scope`` says for what it is to hold, and ``sets`` in what that lies."""
    outcome = tried_and_decided(Claim("the claim", domain, claim, True), read_seconds(seconds), job)
    if outcome.cases == 1:
        cases = "one case, and Z3 finds that it covers"
    else:
        cases = f"each of {outcome.cases} cases, and Z3 finds that they cover"
    covered = "elements" if scope == "every element" else "arguments"
    how = f"It is true in {cases} all {covered}."
    return _report(f"the claim holds for {scope}", sets, domain, outcome, how)


class ClaimMethods(CrystalHolder):
    r"""
    The method by which `B(\infty)` and `B(\lambda)` decide a claim about all their elements.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: LusztigDataCrystal('G2').prove(lambda b: b.star().star() == b).proved
        True
    """

    def prove(
        self, claim: Callable[..., object], seconds: float = 60, over: Sequence[SageParent] | None = None
    ) -> ProofReport:
        r"""
        Decide whether ``claim`` is true for all its arguments, and return a :class:`.ProofReport`.

        The claim is tried on small and on a few large arguments. Then it is run on elements whose entries
        are unknowns. Those have the operators, the weight, and most methods whose result is linear in pieces.
        The integers that they give can be added and compared, multiplied by a constant, and divided by one
        with ``//``. Anything that needs the value of an unknown leaves the question open.

        A counterexample is least, if the time allows: the sum of the heights of its elements and the absolute
        values of its integers is as small as it can be. This needs the package ``z3-solver``.

        INPUT:

        - ``claim`` -- a function that returns a truth value; each of its parameters that has no default
          value is an unknown
        - ``seconds`` -- the time after which the question is left open (default: 60)
        - ``over`` -- a set for each unknown: a ``LusztigDataCrystal``, one of its highest weight crystals,
          ``NN`` or ``ZZ`` (default: this crystal for all of them)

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
            sage: B.prove(lambda b: b.epsilon(1) < 1000).counterexample
            (1000, 0, 0)

        An element together with a power, and one large `B(\lambda)`::

            sage: B.prove(lambda b, n: b.f(1, n).epsilon(1) == b.epsilon(1) + n, over=(B, NN)).proved
            True
            sage: V = B.highest_weight_crystal((10^20, 3))
            sage: V.prove(lambda v: v.phi(2) <= 10^20).counterexample
            (99999999999999999998, 0, 0)
        """
        sets = read_sets(claim, over, self)
        is_of_one_element = len(sets) == 1 and isinstance(sets[0], CrystalHolder)
        scope = "every element" if is_of_one_element else "all arguments"
        names = "\n  and ".join(map(repr, sets[:1] if all(x is sets[0] for x in sets) else sets))
        return _report_on_claim(claim, product_of(sets), seconds, "prove", scope, names)


class ProofMethods(ClaimMethods):
    r"""
    The methods of `B(\infty)` that decide a claim, also about all its `B(\lambda)`, or prove our theorems.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: LusztigDataCrystal('A2').prove_bracketing_rule().proved
        True
    """

    def prove_for_all_weights(self, claim: Callable[..., object], seconds: float = 60) -> ProofReport:
        r"""
        Decide whether ``claim`` is true in `B(\lambda)` for every dominant `\lambda`.

        All its arguments lie in one `B(\lambda)`, which is their ``parent()``. The coefficients of `\lambda`
        are unknowns, and count towards the size of a counterexample. Otherwise this is like :meth:`prove`,
        and the result is a :class:`.ProofReport`.

        INPUT:

        - ``claim`` -- a function that returns a truth value; each of its parameters that has no default
          value is an unknown element
        - ``seconds`` -- the time after which the question is left open (default: 60)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('B2')
            sage: B.prove_for_all_weights(lambda v: (v.f(2) is None) == (v.phi(2) == 0)).proved
            True
            sage: B.prove_for_all_weights(lambda v: v.phi(2) <= v.parent().highest_weight()[2] + 1000)
            FALSE: it is not true that the claim holds for every highest weight and every element
              in Crystal of Lusztig data of type ['B', 2] for the word (1, 2, 1, 2)
            At (501, 0, 0, 0) in the crystal of highest weight 501*Lambda[1], of size 1002, the claim is
            false.
            No counterexample is smaller.
        """
        elements = number_of_arguments(claim)
        scope = f"every highest weight and {'every element' if elements == 1 else 'all arguments'}"
        domain = AllWeights(self, elements)
        return _report_on_claim(claim, domain, seconds, "prove_for_all_weights", scope, repr(self))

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
        data = self._engine.data
        time = read_seconds(seconds)
        labels = data.labels if i is None else data.labelled([data.number(i)])
        plain, starred = (nodes_with_brackets(self, labels, star) for star in (False, True))
        if not plain and not starred:
            self._engine.bracketing(data.number(i))  # which refuses, with the cause
        return _report(
            "brackets and braid moves give the same e_i, f_i and epsilon_i on every element",
            repr(self),
            Elements(self),
            decided(bracketing_claims(self, labels), time, "prove_bracketing_rule"),
            f"This covers the nodes {word_text(plain)}, "
            f"and for the starred operators the nodes {word_text(starred)}.",
        )

    def prove_characterization(self, seconds: float = 600) -> ProofReport:
        r"""
        Prove that this crystal is `B(\infty)`, and so isomorphic to every correct model of that.

        The plain and the starred operators are shown to be highest weight crystals that meet the six
        conditions of Proposition 2.2 of the paper. Those single out `B(\infty)`, by Proposition 1.4 of
        [TW2012]_. The result is a :class:`.ProofReport`.

        INPUT:

        - ``seconds`` -- the time after which the question is left open (default: 600)

        .. SEEALSO:: :doc:`The manual's page on proofs </proofs>`, for the method

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('B2').prove_characterization()
            PROVED: this crystal is B(infinity)
              in Crystal of Lusztig data of type ['B', 2] for the word (1, 2, 1, 2)
            Z3 has proved 23 claims: the conditions of Tingley and Webster with their hypotheses,
            the bracketing rule, and that all paths of braid moves agree.
        """
        job = "prove_characterization"
        time = read_seconds(seconds)
        deadline = monotonic() + time
        outcome = decided(characterization_claims(self, in_suited_words=True), time, job)
        rest = "the bracketing rule, and that all paths of braid moves agree."
        if not outcome.proved and outcome.is_over:
            # What fails in another word, or in a subsystem, is no element of ours. So look for one that is.
            first = outcome
            outcome = decided(
                characterization_claims(self, in_suited_words=False), deadline - monotonic(), job
            )
            rest = "and the bracketing rule."
            cause = f"in a related crystal, {first.claim} is false" if first.proved is False else first.doubt
            if outcome.doubt and cause not in ("", outcome.doubt):
                outcome = replace(outcome, doubt=f"{outcome.doubt}. Before that, {cause}")
        elif not outcome.proved:
            outcome = replace(outcome, counterexample=None, failure=None)
        conditions = "the conditions of Tingley and Webster with their hypotheses"
        how = f"Z3 has proved {outcome.claims} claims: {conditions},\n{rest}"
        return _report("this crystal is B(infinity)", repr(self), Elements(self), outcome, how)


register("proof report", _restored)
