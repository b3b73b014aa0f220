"""
The bracketing rule of one node, for a general element.

Nothing here restates the rule. The runs are those that ``block_runs`` gives for entries that are all 1, and
each case is what ``block_shift`` does to a block in which that case holds.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ..operators.cancelling import bracket_runs
from ..operators.engine import Engine
from ..operators.programs import Block, Program
from ..operators.rank_two import Kind, block_counts, block_shift
from ..sparse import summed
from .chains import epsilon_chain, operator_chain
from .hulls import Form, HasInterior, differences
from .minima import Formula, Formulas, Minimum, formulas_of

_ROOM_FOR_G2 = 1000  # terms, where the formulas have far fewer; so a rule does not depend on form_limit


class GeneralRun(NamedTuple):
    """
    A run of ``factor`` times as many brackets as the entry at ``place``. In a G2 block both are ``None``.
    """

    place: int | None
    side: str
    factor: int | None


class Condition(NamedTuple):
    """
    The condition of a ``RuleCase``, which compares the entry at the case's place with that at ``other``.

    If ``is_exact``, the first entry is the second plus 1. Otherwise it exceeds the second by more than 1.
    """

    other: int
    is_exact: bool


class RuleCase(NamedTuple):
    """If an operator acts at the run of this place, and any condition holds, it adds these ``changes``."""

    place: int
    condition: Condition | None
    changes: tuple[tuple[int, int], ...]  # pairs of a place and a number, that of the run first


class G2Block(NamedTuple):
    """
    The ``places`` of a block of type G2, and formulas in all entries and in a last variable n.

    The first two values are the numbers R and L of its closing and opening brackets. The others are its
    entries after f_i has acted in it, for n = 1, or after e_i has, for n = -1.
    """

    places: list[int]
    formulas: Formulas


def general_runs(program: Program, size: int) -> list[GeneralRun]:
    """Return the runs of a program of the bracketing rule from left to right, for data of this size."""
    runs = bracket_runs(program, (1,) * size)
    return [GeneralRun(run.place, run.side, None if run.place is None else run.length) for run in runs]


def _changes(block: Block, index: int, length: int, sign: int) -> tuple[tuple[int, int], ...]:
    """Return what f_i (``sign`` 1) or e_i (-1) adds to a block whose only entry has this index and size."""
    before = [length if k == index else 0 for k in range(len(block.places))]
    after = block_shift(block.kind, before, sign)
    changes = [(place, new - old) for place, old, new in zip(block.places, before, after) if new != old]
    return tuple(sorted(changes, key=lambda change: change[1]))


def _cases_at(block: Block, index: int, sign: int) -> Iterator[RuleCase]:
    """Yield the cases for one run. They differ at most by whether it exceeds the opposite run by just 1."""
    place = block.places[index]
    by_one = _changes(block, index, 1, sign)
    by_more = _changes(block, index, 2, sign)
    if by_one == by_more:
        yield RuleCase(place, None, by_one)
    else:
        opposite = block.places[-1 - index]
        yield RuleCase(place, Condition(opposite, is_exact=True), by_one)
        yield RuleCase(place, Condition(opposite, is_exact=False), by_more)


def rule_cases(program: Program, size: int, sign: int) -> list[RuleCase]:
    """
    Return what f_i (``sign`` 1) or e_i (-1) does at each of its runs that has a root, from left to right.
    """
    block_of = {place: block for block in program.blocks for place in block.places}
    cases = []
    for place, side, _ in general_runs(program, size):
        if place is None or side != ("(" if sign > 0 else ")"):
            continue
        if place == program.target:
            cases.append(RuleCase(place, None, ((place, sign),)))
        else:
            cases += _cases_at(block_of[place], block_of[place].places.index(place), sign)
    return cases


def g2_formulas(engine: Engine, i: int, starred: bool, has_interior: HasInterior) -> G2Block | None:
    """
    Return the formulas of the rule of node i, if it has a block of type G2.

    R is epsilon_i of the datum without its parts alpha_i, and L differs from it by a linear form. An operator
    that acts in the block does to it what it does to that datum.
    """
    _, blocks, target = engine.bracketing(i, starred)
    if not blocks or blocks[0].kind < Kind.G2_SHORT:
        return None
    kind, places = blocks[0]  # G2 is never part of a larger diagram, so there is no other block
    chains = epsilon_chain(engine, i, starred), operator_chain(engine, i, starred)
    size = chains[1].size
    entries = [tuple(int(k == place) for k in range(size)) for place in places]
    minima: dict[Minimum, int] = {}

    def in_the_block(form: Form) -> Form:
        """Return a form without the simple root, in the variables of the operator."""
        return (*form[:target], 0, *form[target + 1 :], *[0] * (size - len(form)))

    def number_of(forms: Minimum) -> int:
        candidates = sorted(set(map(in_the_block, forms)), reverse=True)
        # Only the forms that are least at some datum are needed, and a datum has no negative entry.
        needed = tuple(form for form in candidates if has_interior(entries + differences(candidates, form)))
        return minima.setdefault(needed, len(minima))

    def restricted(formula: Formula, own_minima: list[Minimum]) -> Formula:
        multiples = summed((number_of(own_minima[k]), n) for k, n in formula.multiples.items())
        return Formula(in_the_block(formula.linear), multiples)

    epsilon, operator = (formulas_of(chain, _ROOM_FOR_G2 * size, has_interior) for chain in chains)
    right = restricted(epsilon.values[0], epsilon.minima)
    left = list(right.linear)
    for place in places:
        closing, opening = block_counts(kind, [int(other == place) for other in places])
        left[place] += opening - closing
    shifted = [restricted(operator.values[place], operator.minima) for place in sorted(places)]
    values = [right, Formula(tuple(left), right.multiples), *shifted]
    return G2Block(sorted(places), Formulas(values, list(minima)))
