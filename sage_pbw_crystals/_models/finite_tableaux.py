"""
Sage's Kashiwara-Nakashima tableaux, which model B(lambda).

In type A such a tableau is the marginally large one, with as many letters j in row j as its shape asks for.
The other types are converted by a walk.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice
from numbers import Rational

from sage.rings.integer import Integer
from sage.rings.rational_field import QQ

from .._core.characters.rows import Classical
from .._core.limits import suppress_unless_too_large
from .._core.models.large_tableaux import large_tableaux
from .._core.operators.engine import Engine
from .._core.operators.exact import State
from .._sage.access import CrystalHolder, engine_of, highest_of
from .._sage.types import SageCrystal, SageElement
from .large_tableaux import has_tableaux, require_room_for_tableau, require_tableaux, tableau_route
from .patterns import shape_entries, top_row
from .recognition import require_highest_weight


def _shape(ours: CrystalHolder) -> list[SageElement]:
    """
    Return the shape that ``crystals.Tableaux`` takes for our highest weight.

    Its entries are halves for a spin weight, and in type D the last one may be negative.
    """
    require_tableaux(ours.cartan_type())
    letter, highest = ours.cartan_type().type(), highest_of(ours)
    if letter == "G":
        return [Integer(sum(highest)), Integer(highest[1])]
    doubled = Classical(letter, tuple(range(len(highest)))).rows(highest)
    return [QQ((n, 2)) if n % 2 else Integer(n // 2) for n in doubled]


def read_shape(ours: CrystalHolder, given: object) -> list[SageElement]:
    """Return a shape for the tableaux of our B(lambda), or refuse it. Only type A has more than one."""
    own = _shape(ours)
    if ours.cartan_type().type() == "A":
        row = top_row(ours, given)
        if row[-1] < 0:
            raise ValueError("the shape of a tableau has no negative entry")
        return list(map(Integer, row))
    lengths = list(islice(shape_entries(given), len(own) + 1))
    if not all(isinstance(n, Rational) for n in lengths):
        raise TypeError(f"the entries of a shape are integers or halves, and not those of {lengths}")
    if lengths + [0] * (len(own) - len(lengths)) != own:
        raise ValueError(
            f"the shape {lengths} does not belong to the highest weight {ours.highest_weight()}: "
            f"that has {own}"
        )
    return own


def crystal_of_tableaux(ours: CrystalHolder, shape: Sequence[SageElement] | None = None) -> SageCrystal:
    """Return Sage's crystal of tableaux of this shape, by default that of the highest weight."""
    from sage.combinat.crystals.tensor_product import CrystalOfTableaux

    shape = _shape(ours) if shape is None else shape
    require_room_for_tableau(int(sum(map(abs, shape))))
    return CrystalOfTableaux(ours.cartan_type(), shape=shape)


def is_of_semistandard_tableaux(crystal: SageCrystal) -> bool:
    """Return whether this is Sage's own crystal of the tableaux of one shape, in type A."""
    from sage.combinat.crystals.tensor_product import CrystalOfTableaux

    is_sages = type(crystal).__base__ is CrystalOfTableaux and has_tableaux(crystal.cartan_type())
    return is_sages and crystal.cartan_type().type() == "A" and len(crystal.shapes) == 1


def semistandard_tableau(engine: Engine, crystal: SageCrystal, state: State) -> SageElement:
    """Return the tableau that has this state, in one of Sage's crystals of tableaux of type A."""
    route, rows = tableau_route(engine, crystal.cartan_type()), []
    for j, (length, runs) in enumerate(zip(crystal.shapes[0], [*route.runs(state), []]), 1):
        rows.append([(j, length - sum(count for _, count in runs[1:])), *runs[1:]])
    return route.element_of_runs(crystal, rows)


def state_of_semistandard_tableau(ours: CrystalHolder, x: SageElement) -> State | None:
    """
    Return the state of one of Sage's tableaux of type A, by a formula and without a walk.

    Return ``None`` if the tableau has another highest weight than our B(lambda), or is not semistandard.
    """
    crystal, engine = x.parent(), engine_of(ours)
    route = tableau_route(engine, crystal.cartan_type())
    with suppress_unless_too_large(ValueError):  # a walk then finds the cause
        require_highest_weight(ours, crystal.module_generators[0], "it has")
        state = route.read_rows(route.rows_of(x)[: engine.data.rank])
        return state if semistandard_tableau(engine, crystal, state) == x else None
    return None


def require_room_to_walk(ours: CrystalHolder, height: int) -> None:
    """
    Refuse to convert an element of this height by a walk, if that would be past ``listing_limit``.

    The walk applies one of Sage's operators for each unit of height, and each of them reads every box.
    """
    require_room_for_tableau(0, height * int(sum(map(abs, _shape(ours)))))


def _require_admissible(crystal: SageCrystal, columns: list[list[int]]) -> None:
    """
    Refuse these columns unless they make a Kashiwara-Nakashima tableau, and name the first that is at fault.

    A column is admissible exactly if raising it as far as possible gives the highest weight column of its
    height. Likewise, two columns may stand side by side exactly if raising them together gives two such
    columns.
    """
    first_column = [row[0] for row in crystal.module_generators[0].to_tableau()]  # in type D it may end in -n
    for width in (1, 2):
        for k in range(len(columns) - width + 1):
            part = columns[k : k + width]
            word = [crystal.letters(x) for column in part for x in reversed(column)]
            top = [x.value for x in crystal.element_class(crystal, list=word).to_highest_weight()[0]]
            if top != [j for column in part for j in reversed(first_column[: len(column)])]:
                what = (
                    f"column {k + 1}, {part[0]}, is not admissible"
                    if width == 1
                    else f"columns {k + 1} and {k + 2} may not stand side by side"
                )
                raise ValueError(f"these rows are no Kashiwara-Nakashima tableau: {what}")


def tableau_of_rows(ours: CrystalHolder, rows: list[list[int]]) -> SageElement:
    """
    Return Sage's tableau with these rows and our shape, or refuse the row or the column that is wrong.
    """
    shape, cartan_type = _shape(ours), ours.cartan_type()
    if shape[0].denominator() != 1:
        raise ValueError(
            f"the tableaux of the spin weight {ours.highest_weight()} have a half column, which rows cannot "
            "show: give an element of crystals.Tableaux"
        )
    while rows and not rows[-1]:
        rows = rows[:-1]
    if cartan_type.type() == "A" and len(rows) == len(shape):  # full columns do not change the weight
        shape = [n + len(rows[-1]) for n in shape]
    lengths, expected = list(map(len, rows)), [abs(n) for n in shape if n]
    if lengths != expected:
        raise ValueError(
            f"the tableau has the shape {lengths}, and the highest weight {ours.highest_weight()} has "
            f"{expected}"
        )
    rules = large_tableaux(cartan_type.type(), int(cartan_type.rank()))
    if strangers := {x for row in rows for x in row}.difference(rules.rows[0].letters):
        raise ValueError(f"{min(strangers)} is no letter of a tableau of type {cartan_type}")
    crystal = crystal_of_tableaux(ours, shape)
    columns = [[row[k] for row in rows if k < len(row)] for k in range(max(lengths, default=0))]
    for j, row in enumerate(rows, 1):
        rules.require_increasing_row(j, row)
    for k, column in enumerate(columns, 1):
        rules.require_increasing_column(k, column)
    if cartan_type.type() != "A":
        _require_admissible(crystal, columns)
    return crystal(rows=rows)
