"""
Run the programs of the crystal operators on Python integers.

The compiled ``kernel`` has the same names with the same meanings, and hands over to these when an element is
too high for machine integers. These in turn hand over to ``branchless`` when a proof passes in unknowns.

The bracketing rule [SST2018]_ never writes brackets out here. After cancelling, a block is some ``)``
followed by some ``(``, so one pass over the blocks with two counts for each finds where a whole power of
f_i or e_i acts.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from ..roots.cartan_data import Node
from ..stand_ins import arithmetic_of, is_stand_in
from ..words.reduced_words import Datum
from . import branchless
from .programs import Block, Move, Program
from .rank_two import block_counts, block_shift, run_moves

State = Sequence[int]  # a datum as a back end holds it, here a tuple; only that back end may look inside
Line = tuple[int, list[tuple[int, int]]]


def _bracket_counts(entries: Sequence[int], blocks: Iterable[Block]) -> list[tuple[int, int]]:
    """Return, for each block, the numbers of ``)`` and ``(`` that are left after cancelling inside it."""
    return [
        (entries[places[1]], entries[places[0]])  # type A2, which nearly all blocks have
        if len(places) == 2
        else block_counts(kind, [entries[place] for place in places])
        for kind, places in blocks
    ]


class Layout:
    """Convert between data and states, for a word whose roots have the given heights."""

    def __init__(self, heights: Sequence[int]) -> None:
        self.heights = heights

    def pack(self, datum: Datum) -> State:
        arithmetic = arithmetic_of(datum)
        return datum if arithmetic is None else branchless.UnknownState(self, datum, arithmetic)

    def unpack(self, state: State) -> Datum:
        return tuple(state)

    def digest(self, state: State) -> int:
        return hash(state)


class LinearForm:
    """A linear function of the datum, given by its terms (place, coefficient)."""

    def __init__(self, layout: Layout, terms: list[tuple[int, int]]) -> None:
        self.terms = terms

    def value(self, state: State) -> int:
        return sum(state[place] * factor for place, factor in self.terms)


class Transition:
    """A transition map between two words, and its inverse. Both keep each entry at the place of its root."""

    def __init__(self, layout: Layout, moves: list[Move]) -> None:
        self.layout = layout
        self.moves = moves

    def _run(self, state: State, moves: Iterable[Move]) -> State:
        if is_stand_in(state):
            return branchless.moved(self.layout, state, moves)
        return tuple(run_moves(list(state), moves))

    def forward(self, state: State) -> State:
        return self._run(state, self.moves)

    def backward(self, state: State) -> State:
        return self._run(state, reversed(self.moves))


class Operator:
    """The operators e_i and f_i of one node, with epsilon_i."""

    def __init__(self, layout: Layout, program: Program) -> None:
        self.layout = layout
        self.program = program
        self.moves, self.blocks, self.target = program

    def epsilon(self, state: State) -> int:
        if type(state) is branchless.UnknownState:
            return branchless.epsilon(self.layout, self.program, state)
        entries = run_moves(list(state), self.moves) if self.moves else state
        unmatched = entries[self.target]
        for right, left in _bracket_counts(entries, self.blocks):
            unmatched = right + unmatched - left if unmatched > left else right
        return unmatched

    def shift(self, state: State, power: int) -> State | None:
        """
        Return f_i to this power of a state, or e_i for a negative power. Return ``None`` if e_i kills it.
        """
        if type(state) is branchless.UnknownState or type(power) is not int and is_stand_in(power):
            return branchless.shift(self.layout, self.program, state, power)
        entries = run_moves(list(state), self.moves)
        if power >= 0:
            self._lower(entries, power)
        elif not self._raise(entries, -power):
            return None
        return tuple(run_moves(entries, reversed(self.moves)))

    def _lower(self, entries: list[int], power: int) -> None:
        """
        Apply f_i to this power, in place.

        It acts on the uncancelled ``(`` from the left, and adds parts alpha_i once none is left.
        """
        unmatched = entries[self.target]
        free = []
        for block, (right, left) in zip(self.blocks, _bracket_counts(entries, self.blocks)):
            if left > unmatched:
                free.append((block, left - unmatched))
                unmatched = right
            else:
                unmatched += right - left
        entries[self.target] += _spend(entries, free, power, 1)

    def _raise(self, entries: list[int], power: int) -> bool:
        """
        Apply e_i so often, in place, on the uncancelled ``)`` from the right.

        Return whether there were enough.
        """
        unmatched = 0
        free = []
        for block, (right, left) in zip(self.blocks[::-1], _bracket_counts(entries, self.blocks[::-1])):
            if right > unmatched:
                free.append((block, right - unmatched))
                unmatched = left
            else:
                unmatched += left - right
        taken = min(power, max(0, entries[self.target] - unmatched))
        entries[self.target] -= taken
        return _spend(entries, free, power - taken, -1) == 0


def _spend(entries: list[int], free: list[tuple[Block, int]], power: int, sign: int) -> int:
    """
    Act on the uncancelled brackets in ``free``, from its end. Return how much of ``power`` is left over.
    """
    while power and free:
        (kind, places), count = free.pop()
        taken = min(power, count)
        moved = block_shift(kind, [entries[place] for place in places], sign * taken)
        for place, entry in zip(places, moved):
            entries[place] = entry
        power -= taken
    return power


def shifted(operator: Operator, state: State, power: int) -> State:
    """Return ``operator.shift(state, power)``, for a power that is known not to kill the state."""
    if type(power) is int and power == 0:  # an unknown power is not asked, since that would split a proof
        return state
    result = operator.shift(state, power)
    assert result is not None
    return result


def walk(
    state: State | None,
    nodes: Iterable[Node],
    sign: int,
    ready: dict[Node, Operator],
    find: Callable[[Node], Operator],
) -> State | None:
    """
    Apply f (``sign`` 1) or e (``sign`` -1) for each node in turn.

    ``find`` gives the operator of a node, and ``ready`` holds those it has given. Every node is looked up,
    even after the result has become ``None``, so that an unknown one never goes unnoticed.
    """
    for node in nodes:
        operator = find(node)
        if state is not None:
            state = operator.shift(state, sign)
    return state


def raised(state: State, operators: list[Operator]) -> State:
    """Return the state after applying each e_i in turn, as often as it applies."""
    for operator in operators:
        state = shifted(operator, state, -operator.epsilon(state))
    return state


def coordinates(
    state: State, forms: list[tuple[object, int, LinearForm]], scalar: Callable[[int], object]
) -> dict[object, object]:
    """
    Return the nonzero coordinates of a weight: ``scalar(offset - form(state))`` for each (key, offset, form).
    """
    entries = ((key, offset - form.value(state)) for key, offset, form in forms)
    return {key: scalar(entry) for key, entry in entries if entry}


def branches(
    state: State, operators: list[Operator], forms: list[LinearForm], bounds: list[int]
) -> list[State]:
    """
    List the children of an element in a spanning tree of B(lambda).

    The parent of b is e_i b for the first i where that exists. ``forms`` give minus the pairings of the
    weight in B(infinity) with the coroots, and ``bounds`` are the pairings of lambda.
    """
    children = []
    raisable: list[Operator] = []  # f_i never increases epsilon_j, so only these need a second look
    for operator, form, bound in zip(operators, forms, bounds):
        epsilon = operator.epsilon(state)
        if epsilon + bound > form.value(state):
            child = shifted(operator, state, 1)
            if not any(earlier.epsilon(child) for earlier in raisable):
                children.append(child)
        if epsilon:
            raisable.append(operator)
    return children


def _below(count: int, random_bits: Callable[[int], int]) -> int:
    """
    Return a uniform integer from 0 to ``count - 1``. The kernel draws the same bits, so that seeds agree.
    """
    while True:
        drawn = random_bits((count - 1).bit_length())
        if drawn < count:
            return drawn


class Lines:
    """
    Random moves that keep the uniform distribution on the data whose epsilons have these bounds.

    A line is a width, and a direction as terms (place, factor). A step along it is drawn from a window of
    that width. The window is placed at random, and shrinks to each step that leaves the set. This is Neal's
    slice sampling.
    """

    def __init__(
        self, layout: Layout, lines: list[Line], operators: list[Operator], bounds: list[int]
    ) -> None:
        self.lines = lines
        self.conditions = list(zip(operators, bounds))

    def sweep(self, state: State, random_bits: Callable[[int], int]) -> State:
        """Return the state after one random move along each line."""
        for width, terms in self.lines:
            low = -_below(width, random_bits)
            high = min([low + width - 1] + [state[place] // -factor for place, factor in terms if factor < 0])
            low = max([low] + [-(state[place] // factor) for place, factor in terms if factor > 0])
            while low < high:
                step = low + _below(high - low + 1, random_bits)
                if not step:
                    break
                moved = list(state)
                for place, factor in terms:
                    moved[place] += step * factor
                if all(operator.epsilon(moved) <= bound for operator, bound in self.conditions):
                    state = tuple(moved)
                    break
                if step < 0:
                    low = step + 1
                else:
                    high = step - 1
        return state
