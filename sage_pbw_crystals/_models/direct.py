"""
Direct conversions: those that take a formula, and no walk along the operators of the other model.

A formula is right only for a model whose operators we know. So a route is chosen by the exact class of the
other crystal, and a user's subclass of one of Sage's crystals is converted by a walk.
"""

from __future__ import annotations

from functools import cache, lru_cache
from typing import Any

from sage.rings.integer import Integer

from .._core.operators.base_engine import BaseEngine
from .._core.operators.exact import State
from .._input.arguments import natural_numbers
from .._input.cartan_types import same_diagram
from .._input.nodes import read_word
from .._sage.access import (
    AnyCrystal,
    CrystalHolder,
    b_infinity_of,
    base_engine_of,
    datum_of,
    engine_of,
    factory_of,
    is_of_finite_type,
    is_ours,
    read_state,
    state_of,
)
from .._sage.types import SageCrystal, SageElement
from .large_tableaux import TableauRoute
from .route import Route
from .strings import MonomialRoute, PolyhedralRoute


class _OwnRoute(Route):
    """The conversion to one of our crystals, for any word, by a transition map."""

    model: CrystalHolder

    def read(self, x: SageElement) -> State:
        if engine_of(self.model) is self.engine:
            return state_of(x)
        return self.engine.state_from(datum_of(x), read_word(self.engine.data, self.model.long_word()))

    def write(self, state: State) -> SageElement:
        engine = self.engine
        if engine_of(self.model) is engine:
            datum = engine.layout.unpack(state)
        else:
            datum = engine.datum_for(state, read_word(engine.data, self.model.long_word()))
        return factory_of(self.model).wrap(read_state(self.model, datum))


class _OwnStringRoute(Route):
    """The conversion to one of our affine crystals. A string does not depend on the convex order."""

    model: AnyCrystal

    @staticmethod
    def _carried(source: Any, target: Any, state: State) -> State:
        if source.data.labels == target.data.labels:
            return state
        period = tuple(map(target.data.number, source.data.labels))
        return target.from_powers(source.free_coordinates(state), period)

    def read(self, x: SageElement) -> State:
        return self._carried(base_engine_of(self.model), self.engine, state_of(x))

    def write(self, state: State) -> SageElement:
        carried = self._carried(self.engine, base_engine_of(self.model), state)
        return self.model(factory_of(b_infinity_of(self.model)).wrap(carried))


class _PBWRoute(Route):
    """
    The conversion to Sage's PBW crystal or its MV polytopes, by our own transition map and never by Sage's.
    """

    def read(self, x: SageElement) -> State:
        pair = x._pbw_datum  # asking for the datum would run Sage's own transition maps
        datum = natural_numbers(pair.lusztig_datum, len(self.engine.word.roots), "the Lusztig datum")
        return self.engine.state_from(datum, read_word(self.engine.data, pair.long_word))

    def write(self, state: State) -> SageElement:
        word = tuple(self.model.default_long_word())
        datum = self.engine.datum_for(state, read_word(self.engine.data, word))
        return self.model.element_class(self.model, tuple(map(Integer, datum)), word)


@cache
def _routes_by_class() -> dict[type | None, type[Route]]:
    from sage.combinat.crystals import infinity_crystals, monomial_crystals, polyhedral_realization
    from sage.combinat.crystals.mv_polytopes import MVPolytopes
    from sage.combinat.crystals.pbw_crystal import PBWCrystal

    return {
        PBWCrystal: _PBWRoute,
        MVPolytopes: _PBWRoute,
        infinity_crystals.InfinityCrystalOfTableaux: TableauRoute,
        infinity_crystals.InfinityCrystalOfTableauxTypeD: TableauRoute,
        monomial_crystals.InfinityCrystalOfNakajimaMonomials: MonomialRoute,
        polyhedral_realization.InfinityCrystalAsPolyhedralRealization: PolyhedralRoute,
    }


@lru_cache(32)
def _sages_route(engine: BaseEngine, model: SageCrystal, kind: type[Route]) -> Route | None:
    return (
        kind(engine, model) if same_diagram(model.cartan_type(), engine.data) and kind.serves(model) else None
    )


def direct_route(engine: BaseEngine, model: SageCrystal) -> Route | None:
    """Return the direct conversion to a model of the engine's type, or ``None`` if there is none."""
    if is_ours(model):
        own = _OwnRoute if is_of_finite_type(model) else _OwnStringRoute
        return own(engine, model) if base_engine_of(model).data.signature == engine.data.signature else None
    # Sage puts a class with the category's methods on top of the one that it was given.
    kind = _routes_by_class().get(type(model).__base__)
    return None if kind is None else _sages_route(engine, model, kind)
