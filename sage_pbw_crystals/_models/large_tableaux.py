"""
Sage's marginally large tableaux, which model B(infinity) in the types A to D and G2.

See ``_core/models/large_tableaux.py`` for the formula.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from sage.combinat.root_system.cartan_type import CartanType_standard_finite

from .._core.limits import past_limit
from .._core.models.large_tableaux import large_tableaux
from .._core.operators.engine import Engine
from .._core.operators.exact import State
from .._input.arguments import bounded, exact_integer, ordered
from .._sage.limits import PLACES_PER_UNIT, listing_limit
from .._sage.types import SageCartanType, SageCrystal, SageElement
from .route import Route


def has_tableaux(cartan_type: SageCartanType) -> bool:
    """
    Return whether Sage has crystals of tableaux in this type. It has none for other
    labels of the nodes.
    """
    return isinstance(cartan_type, CartanType_standard_finite) and cartan_type.type() in "ABCDG"


def require_tableaux(cartan_type: SageCartanType) -> None:
    if not has_tableaux(cartan_type):
        raise ValueError(
            f"Sage has no tableaux of type {cartan_type}: it has them in the types A to D and G2, "
            "with the standard labels"
        )


def require_room_for_tableau(height: int, boxes: int = 0) -> None:
    """Refuse a tableau that is too high or too large, as Sage holds each box."""
    if (needed := max(height, boxes // PLACES_PER_UNIT)) > listing_limit():
        raise past_limit("a tableau is built box by box, and this one is too large", "listing_limit", needed)


def read_rows(given: object) -> list[list[int]]:
    """
    Return the rows of a ``Tableau`` or of a list of lists. A row ``['*']`` is empty, as
    in reduced forms.
    """
    from sage.combinat.tableau import Tableau

    rows = []
    for row in bounded(given if isinstance(given, Tableau) else ordered(given, "a tableau"), "rows"):
        boxes = list(bounded(ordered(row, "each row of a tableau"), "boxes in a row"))
        is_empty = len(boxes) == 1 and isinstance(boxes[0], str) and boxes[0] == "*"
        rows.append([] if is_empty else [exact_integer(x, "each letter of a tableau") for x in boxes])
    return rows


class TableauRoute(Route):
    """
    The direct conversion for tableaux. Sage's element lists its letters by columns, each from the bottom.
    """

    def __init__(self, engine: Engine, model: SageCrystal) -> None:
        super().__init__(engine, model)
        self._tableaux = large_tableaux(model.cartan_type().type(), int(model.cartan_type().rank()))
        self._letters = {x: model.letters(x) for x in self._tableaux.rows[0].letters}

    @staticmethod
    def serves(model: SageCrystal) -> bool:
        return has_tableaux(model.cartan_type())

    def require_room(self, height: int) -> None:
        require_room_for_tableau(height)

    def read_rows(self, rows: Sequence[Sequence[int]]) -> State:
        """Return the state for the rows of a tableau, in which the j's of row j do not count."""
        return self._tableaux.state_of_string(self.engine, self._tableaux.string(rows))

    def read(self, x: SageElement) -> State:
        return self.read_rows(self.rows_of(x))

    def rows_of(self, x: SageElement) -> list[list[int]]:
        """Return the rows of one of Sage's tableaux of this type."""
        word = [letter.value for letter in x]
        if strangers := set(word).difference(self._letters):
            raise ValueError(f"{strangers.pop()} is no letter of a tableau of type {self._tableaux.name}")
        return self._tableaux.rows_of_reading_word(word)

    def runs(self, state: State) -> list[list[tuple[int, int]]]:
        """Return each row of an element's tableau as pairs of a letter and its multiplicity."""
        return self._tableaux.runs(self._tableaux.string_of_state(self.engine, state))

    def write(self, state: State) -> SageElement:
        string = self._tableaux.string_of_state(self.engine, state)
        runs = self._tableaux.runs(string)
        require_room_for_tableau(sum(string), sum([count for row in runs for _, count in row]))
        return self.element_of_runs(self.model, runs)

    def element_of_runs(self, crystal: SageCrystal, runs: list[list[tuple[int, int]]]) -> SageElement:
        """Return the tableau with these rows, in one of Sage's crystals of tableaux of this type."""
        rows = [
            [x for letter, count in row if count for x in [self._letters[letter]] * count] for row in runs
        ]
        word, start = [], 0
        while rows:  # the columns that are as long as there are rows left
            word += [x for column in zip(*[row[start:] for row in reversed(rows)]) for x in column]
            start = len(rows.pop())
        return crystal.element_class(crystal, list=word)


@lru_cache(32)
def tableau_route(engine: Engine, cartan_type: SageCartanType) -> TableauRoute:
    """Return the conversion to Sage's marginally large tableaux, or refuse a type that has none."""
    from sage.combinat.crystals.infinity_crystals import InfinityCrystalOfTableaux

    require_tableaux(cartan_type)
    return TableauRoute(engine, InfinityCrystalOfTableaux(cartan_type))
