"""
Direct conversions: those that take a formula, and no walk along the operators of the other model.

A formula is right only for a model whose operators we know. So a route is chosen by the exact class of the
other crystal, and a user's subclass of one of Sage's crystals is converted by a walk.
"""

from __future__ import annotations

from functools import cache, lru_cache

from sage.rings.integer import Integer

from .._core.operators.engine import Engine
from .._core.operators.exact import State
from .._input.arguments import natural_numbers
from .._input.cartan_types import same_diagram
from .._input.nodes import read_word
from .._sage.access import CrystalHolder, datum_of, engine_of, factory_of, is_ours, read_state, state_of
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
def _sages_route(engine: Engine, model: SageCrystal, kind: type[Route]) -> Route | None:
    return (
        kind(engine, model) if same_diagram(model.cartan_type(), engine.data) and kind.serves(model) else None
    )


def direct_route(engine: Engine, model: SageCrystal) -> Route | None:
    """Return the direct conversion to a model of the engine's type, or ``None`` if there is none."""
    if is_ours(model):
        return _OwnRoute(engine, model) if engine_of(model).data.signature == engine.data.signature else None
    # Sage puts a class with the category's methods on top of the one that it was given.
    kind = _routes_by_class().get(type(model).__base__)
    return None if kind is None else _sages_route(engine, model, kind)
