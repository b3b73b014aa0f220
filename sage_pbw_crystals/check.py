r"""
Comparing two models element by element

An isomorphism of highest weight crystals must send `f_{i_k} \cdots f_{i_1} u` to the element with the same
string. :func:`check_isomorphism` tests whether that rule is one, using only the two models' own operators.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from random import Random
from time import monotonic
from typing import NamedTuple

from sage.categories.loop_crystals import KirillovReshetikhinCrystals
from sage.rings.integer import Integer
from sage.structure.element import parent

from ._checks.comparison import FEW_ELEMENTS, MATCHING, Comparison
from ._checks.deep import DeepComparison
from ._checks.findings import MODELS, ClaimedMap, Finding, Step
from ._core.limits import past_limit, too_large
from ._core.progress import Progress
from ._core.roots.cartan_data import Node
from ._input.arguments import exact_integer, natural_number, read_depth, read_flag, read_seconds
from ._models.recognition import is_finite, require_crystal, top_of
from ._proofs.decision import decided, require_prover
from ._proofs.maps import map_claims
from ._sage.access import is_b_infinity, is_of_finite_type, is_ours
from ._sage.diagrams import plain_label
from ._sage.limits import listing_limit, room_to_list
from ._sage.text import brief
from ._sage.types import Count, SageCrystal, SageElement

_Map = Callable[[SageElement], SageElement]

# The steps of a default walk. Longer walks reach deeper faults, and some of Sage's models get
# very slow there.
_WALK_LENGTH = 60
_MOST_IN_MEMORY = 10**9  # elements; advice to compare more would help nobody
_BY_THE_SOLVER = "That element was found by the solver Z3."
_VERDICTS = {
    None: "No difference found between",
    "models": "NOT isomorphic:",
    "map": "The map tested is NOT an isomorphism between",
    "error": "These models could not be compared:",
}


class Counterexample(NamedTuple):
    r"""
    Where a check failed: apply ``f_string`` to both highest weight vectors to see the ``difference``.

    An element that was tested for ``height=`` was not reached by a string. Then ``f_string`` is ``None``, and
    the report's ``deep_element`` is that element.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal, check_isomorphism
        sage: check_isomorphism(LusztigDataCrystal('B2'), LusztigDataCrystal('C2'), 3).counterexample
        Counterexample(f_string=(1,), difference='phi_2 is 2 in the first model and 1 in the second')
    """

    f_string: tuple[Node, ...] | None
    difference: str


@dataclass(frozen=True, repr=False)
class IsomorphismReport:
    r"""
    The outcome of :func:`check_isomorphism`: true if no difference was found, and any proof has succeeded.

    Its attributes are:

    - ``first``, ``second`` -- the names of the models
    - ``depth``, ``samples``, ``walk_length``, ``seed``, ``height`` -- the arguments, with defaults filled in
    - ``elements`` -- how many were compared down to that depth, and ``exhausted``, whether these are all
    - ``walk_elements``, ``height_elements`` -- how many more were tested on walks, and at the ``height``
    - ``has_map`` -- whether a ``map`` was given
    - ``counterexample`` -- ``None``, or the :class:`Counterexample` at which the check stopped
    - ``fault`` -- ``None``; or ``'models'`` if they differ, ``'map'`` if the map that was tested is no
      isomorphism, and ``'error'`` if there was an exception, which leaves the question open
    - ``error`` -- ``None``, or that exception with its traceback; a stored report keeps only its text
    - ``deep_element`` -- ``None``, or the element of the first model at which the test for ``height``, or
      the proof, failed
    - ``last_step`` -- the lines of text that show both models before and after the operator that failed
    - ``proved`` -- with ``prove=True``: ``True``, ``False`` with a counterexample, or ``None`` if the
      question stays open; without it, ``None``
    - ``proof`` -- the lines of text that say what was proved, or why not, if a proof was asked for

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal, check_isomorphism
        sage: T = crystals.infinity.Tableaux('G2')
        sage: report = check_isomorphism(LusztigDataCrystal('G2'), T, 7, samples=0)
        sage: bool(report), report.elements, report.counterexample
        (True, 116, None)
    """

    first: str
    second: str
    depth: int
    samples: int
    walk_length: int
    seed: int
    elements: int
    walk_elements: int
    exhausted: bool
    counterexample: Counterexample | None
    # A report from before version 0.5.0 is stored without these, and opens with their defaults.
    has_map: bool = False
    height: int | None = None
    height_elements: int = 0
    fault: str | None = None
    deep_element: SageElement = None
    error: Exception | None = field(default=None, compare=False)
    last_step: tuple[str, ...] = field(default=(), compare=False)
    proved: bool | None = None
    proof: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return self.counterexample is None and (self.proved is True or not self.proof)

    def __getstate__(self) -> dict[str, object]:
        """
        Return the fields to store, with the exception as text, since its class may be unknown elsewhere.
        """
        error = self.error
        return vars(self) | {
            "error": None if error is None else RuntimeError(f"{type(error).__name__}: {error}")
        }

    def __setstate__(self, state: dict[str, object]) -> None:
        vars(self).update({"fault": "models" if state["counterexample"] else None} | state)

    def __repr__(self) -> str:
        details = self._coverage() if self.counterexample is None else self._failure(*self.counterexample)
        verdict = (
            "PROVED to commute with the operators: the map between" if self.proved else _VERDICTS[self.fault]
        )
        return "\n".join([verdict, f"  {self.first}", f"  {self.second}", *details, *self.proof])

    def _failure(self, string: tuple[Node, ...] | None, difference: str) -> list[str]:
        """Return the lines that say where the check stopped, and how far it had come."""
        agreed = f"All {self.elements} elements to depth {self.depth} agree."
        place = f"the element {self.deep_element}" if string is None else f"f_string({list(string)})"
        lines = [f"At {place}: {difference}.", *self.last_step]
        if self.fault == "error":
            return [
                *lines,
                "The comparison stopped there. The attribute error has the exception and its traceback.",
            ]
        if string is None and self.proof[:1] == (_BY_THE_SOLVER,):
            return [*lines, agreed]
        if string is None:
            return [
                *lines,
                f"{agreed} That element comes from one of",
                f"height about {Integer(self.height)!s} (seed {self.seed}) and was made smaller; a smaller "
                "one may exist.",
            ]
        if len(string) <= self.depth:
            return [*lines, "No shorter string shows a difference. The comparison stopped there."]
        return [
            *lines,
            f"{agreed} This string comes from",
            f"a random walk (seed {self.seed}) and was shortened; a shorter one may exist.",
        ]

    def _coverage(self) -> list[str]:
        """Return the lines that say what a check without a difference has tested."""
        lines = [
            f"Checked: {MATCHING} is well defined and injective,",
            "  and keeps e, f, epsilon, phi and weight.",
        ]
        if self.has_map:
            lines[-1] += " The given map agrees with it."
        if self.exhausted:
            return [*lines, f"Covered: all {self.elements} elements of the crystal."]
        lines.append(f"Covered: all {self.elements} elements to depth {self.depth}.")
        if self.walk_elements:
            lines[-1] = lines[-1][:-1] + (
                f", and {self.walk_elements} more on {self.samples} random walk{'s' * (self.samples != 1)}"
                f" of {self.walk_length} steps (seed {self.seed})."
            )
        if self.height_elements:
            lines += [
                f"At {self.height_elements} element{'s' * (self.height_elements != 1)} of height about "
                f"{Integer(self.height)!s} (seed {self.seed}),",
                f"  the {'given map' if self.has_map else 'direct conversion'} commutes with e and f, and "
                "keeps the weight.",
            ]
        return (
            lines if self.proved else [*lines, f"Not covered: all other elements below depth {self.depth}."]
        )


def _common_nodes(B: SageCrystal, C: SageCrystal) -> tuple[Node, ...]:
    """Return the index set of two crystals, which must be the same for both."""
    require_crystal(B)
    require_crystal(C)
    if set(B.index_set()) != set(C.index_set()):
        raise ValueError(
            f"the Cartan types {B.cartan_type()} and {C.cartan_type()} differ: the nodes are "
            f"{tuple(B.index_set())} and {tuple(C.index_set())}"
        )
    return plain_label(tuple(B.index_set()))


def _too_large_to_compare_whole(size: int, room: int, is_sure: bool) -> ValueError:
    """
    Return the error for a finite crystal that has more than ``room`` elements, and so cannot be compared
    whole.

    The error names a larger ``listing_limit`` only if memory could hold ``size`` elements.
    """
    what = f"the crystal has more than {room} elements, which is all that listing_limit lets a check compare"
    advice = "give depth= to compare its top, and random walks below that"
    if size > _MOST_IN_MEMORY:
        return too_large(what, advice)
    return past_limit(what, "listing_limit", -(-size * listing_limit() // room), f"or {advice}", is_sure)


def _compare_to_default_depth(comparison: Comparison, finite: list[SageCrystal]) -> bool:
    """
    Compare all elements if one of the models is ``finite``, and else a few.

    Return whether none is left.
    """
    for ours in filter(is_ours, finite):
        if ours.cardinality() > room_to_list(ours):
            raise _too_large_to_compare_whole(ours.cardinality(), room_to_list(ours), is_sure=True)
    for size in (crystal.cardinality() for crystal in finite if crystal in KirillovReshetikhinCrystals()):
        if size > listing_limit():
            raise _too_large_to_compare_whole(size, listing_limit(), is_sure=True)
    exhausted = comparison.compare_levels(None, listing_limit() if finite else FEW_ELEMENTS)
    if finite and not exhausted:
        raise _too_large_to_compare_whole(listing_limit() + 1, listing_limit(), is_sure=False)
    return exhausted


def _step_lines(step: Step | None) -> tuple[str, ...]:
    """Return the lines of a report that show an operator at work in both models."""
    if step is None:
        return ()
    return tuple(
        f"  {step.operator} in {model.name}: {brief(x)} -> {brief(y)}"
        for model, x, y in zip(MODELS, step.before, step.after)
    )


def _with_proof(
    report: IsomorphismReport, B: SageCrystal, C: SageCrystal, function: _Map | None, seconds: float
) -> IsomorphismReport:
    """Return the report of a check with the outcome of the proof that its map keeps the operators."""

    def left_open(cause: str) -> IsomorphismReport:
        return replace(report, proof=(f"NOT proved, and not refuted: {cause}.",))

    if report.counterexample is not None:
        return replace(report, proved=False if report.error is None else None, proof=("No proof was tried.",))
    if function is None and not is_ours(C):
        return left_open(
            "there is no map=, and the package's conversion to this model cannot run on unknowns"
        )
    if function is None:
        function = C
    deadline = monotonic() + seconds
    claims = partial(map_claims, B, function, parent(top_of(C)))
    outcome = decided(claims(["f", "e", "epsilon"]), seconds, "check_isomorphism")
    if outcome.proved:
        outcome = decided(claims(["phi"]), deadline - monotonic(), "check_isomorphism")
        proved = "Proved for every element: the map commutes with each e_i and f_i, and keeps epsilon_i"
        if outcome.proved:
            lines = f"{proved} and phi_i.", "Weights are covered by the check alone."
            return replace(report, proved=True, proof=lines)
        if outcome.counterexample is None and outcome.failure is None:
            rest = f"Not covered: phi_i and the weight of all other elements, as {outcome.doubt}."
            return replace(report, proved=True, proof=(f"{proved}.", rest))
    datum = outcome.failure if outcome.counterexample is None else outcome.counterexample
    deep = DeepComparison(B, C, ClaimedMap("the map", function), 0)
    found = None if datum is None else deep.explained(datum)
    if found is None:
        return left_open(outcome.doubt or "the map gives other results when it is run again")
    proved_false = False if found.error is None else None
    return replace(report, **_fields_of(found, deep), proved=proved_false, proof=(_BY_THE_SOLVER,))


def _fields_of(found: Finding, deep: DeepComparison | None) -> dict[str, SageElement]:
    """Return the fields of a report that describe a finding."""
    return {
        "counterexample": Counterexample(found.string, found.text),
        "fault": found.fault,
        "deep_element": None if deep is None else deep.culprit,
        "error": found.error,
        "last_step": _step_lines(found.step),
    }


def check_isomorphism(
    B: SageCrystal,
    C: SageCrystal,
    depth: Count | None = None,
    samples: Count = 5,
    seed: Count = 0,
    walk_length: Count | None = None,
    progress: bool | None = None,
    map: _Map | None = None,
    height: Count | None = None,
    prove: bool = False,
    seconds: float = 60,
) -> IsomorphismReport:
    r"""
    Compare two models of `B(\infty)`, or of one `B(\lambda)`, and return an :class:`IsomorphismReport`.

    It also compares Kirillov–Reshetikhin crystals that have one classically highest weight vector. That
    vector then stands for the highest one, and the arrows of all nodes are followed from it.

    INPUT:

    - ``B``, ``C`` -- crystals on the same nodes, each with one highest weight vector
    - ``depth`` -- every element down to this depth is compared; by default, or for ``infinity``, a
      finite crystal is compared whole, within ``options.listing_limit``; `B(\infty)` is by default compared
      to the greatest depth with at most 2,000 elements
    - ``samples`` -- the number of random walks that go deeper, and of elements at the ``height``
    - ``seed`` -- the seed of those random choices
    - ``walk_length`` -- the number of steps of a walk; by default 60 or five times the given depth, whichever
      is more, or 60 more than the default depth
    - ``progress`` -- whether to show progress on standard error (default: after five seconds)
    - ``map`` -- a function from ``B`` to ``C`` that you claim is the isomorphism; it is tested at every
      element that is compared
    - ``height`` -- if given, the map must also commute with every `e_i` and `f_i`, and keep the weight, at
      elements of about this height, which are made without a walk; if there is no ``map``, the package's
      direct conversion is tested
    - ``prove`` -- whether to go on and :doc:`prove </proofs>`, for every element, that the map commutes with
      each `e_i` and `f_i` and keeps `\varepsilon_i`, and `\varphi_i` too if ``C`` can run that on unknowns;
      ``B`` must be a ``LusztigDataCrystal``, and the map and the operators of ``C`` must be plain arithmetic
      on integers
    - ``seconds`` -- the time after which that proof is left open (default: 60)

    Each walk comes back up by another path, which tests at its deep end that equal elements have equal
    partners. Weights are compared by their pairings with the simple coroots. If a model or the map raises an
    exception, the report is false, and says that the models could not be compared. Before the map is blamed,
    the axioms of both models are tested at that place; at the ``height``, those on `\varepsilon_i` are left
    out for another model if it exceeds 10,000.

    .. SEEALSO:: :doc:`The manual's page on other models </other_models>`

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal, check_isomorphism
        sage: B = LusztigDataCrystal('A2')
        sage: check_isomorphism(B, crystals.infinity.RiggedConfigurations(['A', 2]), 10, samples=0)
        No difference found between
          Crystal of Lusztig data of type ['A', 2] for the word (1, 2, 1)
          The infinity crystal of rigged configurations of type ['A', 2]
        Checked: the map that matches equal strings of f_i is well defined and injective,
          and keeps e, f, epsilon, phi and weight.
        Covered: all 161 elements to depth 10.
        Not covered: all other elements below depth 10.

    A map that is wrong only far down::

        sage: C = LusztigDataCrystal('A2', '212')
        sage: def claimed(b):
        ....:     x, y, z = b.lusztig_datum()
        ....:     least = min(x, z, 10^6)
        ....:     return C((y + z - least, least, x + y - least))
        sage: bool(check_isomorphism(B, C, map=claimed))
        True
        sage: check_isomorphism(B, C, map=claimed, height=10^20).fault
        'map'
    """
    levels = read_depth(depth)
    samples = natural_number(samples, "the number of samples")
    seed = exact_integer(seed, "the seed")
    length = None if walk_length is None else natural_number(walk_length, "the walk length")
    deepest = None if height is None else natural_number(height, "the height")
    if map is not None and not callable(map):
        raise TypeError(f"the map must be a function from the first model to the second, not {map!r}")
    nodes = _common_nodes(B, C)
    claimed = None if map is None else ClaimedMap("the given map", map)
    finite = list(filter(is_finite, (B, C)))
    time = read_seconds(seconds)
    prove = read_flag(prove, "prove")
    progress = None if progress is None else read_flag(progress, "progress")
    if prove and not (is_of_finite_type(B) and is_b_infinity(B)):
        raise TypeError("prove=True needs a LusztigDataCrystal of finite type as the first model")
    if prove:
        require_prover()  # if the solver is missing, say so before the check
    if depth is not None and levels is None and not finite:
        raise ValueError("infinite crystals cannot be compared whole: give a finite depth")
    deep = None if deepest is None else DeepComparison(B, C, claimed, deepest)

    reports = Progress("check_isomorphism", progress)
    rng = Random(seed)
    comparison = Comparison(nodes, claimed, reports)
    exhausted = False
    found = None

    def steps() -> int:
        default = comparison.depth + _WALK_LENGTH if levels is None else max(_WALK_LENGTH, 5 * levels)
        return default if length is None else length

    try:
        comparison.compare_tops(B, C)
        if levels is None:
            exhausted = _compare_to_default_depth(comparison, finite)
        else:
            exhausted = comparison.compare_levels(levels, None)
        if not exhausted:
            comparison.compare_walks(samples, steps(), rng)
            if deep is not None:
                deep.compare(samples, rng, reports)
    except Finding as finding:
        found = finding
        found.step = comparison.last_step(found.string) if found.string else found.step
    report = IsomorphismReport(
        repr(B), repr(C), comparison.depth if levels is None else levels, samples, steps(), seed,
        comparison.elements, comparison.walk_elements, exhausted, None,
        has_map=map is not None,
        height=deepest,
        height_elements=0 if deep is None else deep.elements,
    )  # fmt: skip
    report = report if found is None else replace(report, **_fields_of(found, deep))
    return _with_proof(report, B, C, map, time) if prove else report
