r"""
Comparing two models element by element

An isomorphism of highest weight crystals must send `f_{i_k} \cdots f_{i_1} u` to the element with the same
string. :func:`check_isomorphism` tests whether that rule is one, using only the two models' own operators.
"""

from __future__ import annotations

from dataclasses import dataclass
from random import Random
from typing import NamedTuple

from ._checks.comparison import Comparison, Mismatch
from ._core.progress import Progress
from ._core.roots.root_data import Node
from ._input.arguments import exact_integer, natural_number
from ._models.recognition import top_of
from ._sage.diagrams import plain_label
from ._sage.types import Count, SageCrystal


class Counterexample(NamedTuple):
    r"""
    Where two models part: apply ``f_string`` to both highest weight vectors to see the ``difference``.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal, check_isomorphism
        sage: check_isomorphism(LusztigDataCrystal('B2'), LusztigDataCrystal('C2'), 3).counterexample
        Counterexample(f_string=(1,), difference='phi_2 is 2 in the first model and 1 in the second')
    """

    f_string: tuple[Node, ...]
    difference: str


@dataclass(frozen=True, repr=False)
class IsomorphismReport:
    r"""
    The outcome of :func:`check_isomorphism`: true if no difference was found.

    Its attributes are the names ``first`` and ``second`` of the models, the arguments ``depth``,
    ``samples``, ``walk_length`` and ``seed``, the number of ``elements`` compared down to that depth, the
    number of further ``walk_elements``, whether these were all there are (``exhausted``), and the
    ``counterexample`` or ``None``.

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

    def __bool__(self) -> bool:
        return self.counterexample is None

    def __repr__(self) -> str:
        lines = [
            "No difference found between" if self else "NOT isomorphic:",
            f"  {self.first}",
            f"  {self.second}",
        ]
        if self.counterexample is not None:
            string, difference = self.counterexample
            lines.append(f"At f_string({list(string)}): {difference}.")
            if len(string) > self.depth:
                lines.append(
                    f"All {self.elements} elements to depth {self.depth} agree. This string comes from"
                )
                lines.append(f"a random walk (seed {self.seed}) and was shortened; a shorter one may exist.")
            else:
                lines.append("No shorter string shows a difference. The comparison stopped there.")
            return "\n".join(lines)
        lines.append(
            "Checked: the map is well defined and injective, and keeps e, f, epsilon, phi and weight."
        )
        if self.exhausted:
            return "\n".join([*lines, f"Covered: all {self.elements} elements of the crystal."])
        lines.append(f"Covered: all {self.elements} elements to depth {self.depth}.")
        if self.walk_elements:
            lines[-1] = lines[-1][:-1] + (
                f", and {self.walk_elements} more on {self.samples} random walk{'s' * (self.samples != 1)}"
                f" of {self.walk_length} steps (seed {self.seed})."
            )
        return "\n".join([*lines, f"Not covered: all other elements below depth {self.depth}."])


def check_isomorphism(
    B: SageCrystal,
    C: SageCrystal,
    depth: Count,
    samples: Count = 5,
    seed: Count = 0,
    walk_length: Count | None = None,
    progress: bool | None = None,
) -> IsomorphismReport:
    r"""
    Compare two models of `B(\infty)`, or of one `B(\lambda)`, and return an :class:`IsomorphismReport`.

    INPUT:

    - ``B``, ``C`` -- crystals on the same nodes, each with one highest weight vector
    - ``depth`` -- every element down to this depth is compared
    - ``samples`` -- the number of random walks that go deeper
    - ``seed`` -- the seed of those walks
    - ``walk_length`` -- their number of steps (default: 60, or five times the depth if that is more)
    - ``progress`` -- whether to show progress on standard error (default: after five seconds)

    Each walk comes back up by another path, which tests that the map is well defined at its deep end.
    Weights are compared by their pairings with the simple coroots. A model that raises an exception fails.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal, check_isomorphism
        sage: B = LusztigDataCrystal('A2')
        sage: check_isomorphism(B, crystals.infinity.RiggedConfigurations(['A', 2]), 10, samples=0)
        No difference found between
          Crystal of Lusztig data of type ['A', 2] for the word (1, 2, 1)
          The infinity crystal of rigged configurations of type ['A', 2]
        Checked: the map is well defined and injective, and keeps e, f, epsilon, phi and weight.
        Covered: all 161 elements to depth 10.
        Not covered: all other elements below depth 10.
    """
    depth, samples = natural_number(depth, "the depth"), natural_number(samples, "the number of samples")
    seed = exact_integer(seed, "the seed")
    length = max(60, 5 * depth) if walk_length is None else natural_number(walk_length, "the walk length")
    tops = top_of(B), top_of(C)
    nodes = plain_label(tuple(B.index_set()))
    if set(nodes) != set(C.index_set()):
        raise ValueError(
            f"the Cartan types {B.cartan_type()} and {C.cartan_type()} differ: the nodes are not the same"
        )
    comparison = Comparison(tops, nodes, Progress("check_isomorphism", progress))
    counterexample, exhausted = None, False
    try:
        exhausted = comparison.compare_to_depth(depth)
        if not exhausted:
            comparison.compare_walks(samples, length, Random(seed))
    except Mismatch as mismatch:
        counterexample = Counterexample(mismatch.string, mismatch.difference)
    return IsomorphismReport(
        repr(B), repr(C), depth, samples, length, seed,
        comparison.elements, comparison.walk_elements, exhausted, counterexample,
    )  # fmt: skip
