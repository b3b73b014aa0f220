"""
The characters of the simple modules over a field, shared by all representations of one type and one q.

At q = 1 in characteristic p they come from ``_core.characters.modular``, which asks for a few ranks. At a
root of unity every dominant weight needs its rank. The ranks come from ``radical``.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache

from sage.rings.finite_rings.finite_field_constructor import GF

from ..._core.cache import borrowed
from ..._core.characters import character_ring, formulas
from ..._core.characters.formulas import Character
from ..._core.characters.modular import ModularJob, SimpleCharacters
from ..._core.progress import Progress
from ..._core.roots.weights import Content, Weight
from ..._linear.specialisation import Scalars
from ..._sage.characters import character_limit
from .canonical import WeylModuleBasis
from .radical import Radical
from .weighted import WeightedBasis


def _weyl_module(like: WeightedBasis, highest: Weight, scalars: Scalars) -> WeylModuleBasis:
    """Return the basis of the Weyl module with this highest weight, for the word of ``like``."""
    return WeylModuleBasis(like.crystal.ambient().highest_weight_crystal(highest), scalars)


class _ByRanks:
    """
    The simple characters at a root of unity. It has the three methods of a ``ModularJob`` that callers use.
    """

    def __init__(self, store: SimpleCharacters, like: WeightedBasis) -> None:
        self._store, self._like = store, like

    def multiplicities(self, highest: Weight) -> Character:
        """Return the multiplicities of the dominant weights of L(highest)."""
        if highest not in self._store.known:
            self._store.keep(highest, self._ranks(_weyl_module(self._like, highest, self._like.scalars)))
        return self._store.known[highest]

    def _ranks(self, module: WeylModuleBasis) -> Character:
        """
        Return the multiplicities of the simple quotient of a Weyl module, with no work if that is
        clearly simple.
        """
        found, radical = module.weyl_multiplicities(module.top), Radical(module)
        if module.is_semisimple:
            return found
        weights = sorted(found, key=lambda weight: sum(module.content_below(weight)))[1:]
        module.require_down_to(module.content_below(weights[-1] if weights else module.top))
        factors: list[Content] = []
        for weight in Progress("simple character").counting(weights, "weights", len(weights)):
            if (rank := radical.rank(content := module.content_below(weight), factors)) < found[weight]:
                found[weight] = rank
                factors.append(content)
        return {weight: rank for weight, rank in found.items() if rank}

    def character(self, highest: Weight) -> Character:
        """Return the character of L(highest) in Weyl's basis."""
        return character_ring.decomposed(
            self._like.data, self.multiplicities(highest), self._like.weyl_multiplicities
        )

    def dimension(self, highest: Weight) -> int:
        return formulas.number_of_weights(self._like.data, self.multiplicities(highest))


@contextmanager
def simple_characters(like: WeightedBasis) -> Iterator[ModularJob | _ByRanks]:
    """Lend the simple characters for the type and q of a representation over a field, for one job."""
    scalars, data = like.scalars, like.data
    p = int(scalars.ring.characteristic()) if scalars.q == 1 else 0

    def ranks(highest: Weight) -> Callable[[Weight, list[Weight]], int]:
        @cache
        def set_up() -> tuple[Radical, Callable[[Weight], Content]]:
            module = _weyl_module(like, highest, Scalars(GF(p).one()))
            return Radical(module), cache(module.content_below)

        def rank(weight: Weight, above: list[Weight]) -> int:
            radical, content = set_up()
            return radical.rank(content(weight), list(map(content, above)))

        return rank

    with borrowed((data.labels, data.signature, p or scalars), SimpleCharacters) as store:
        yield ModularJob(store, data, p, ranks, character_limit(like.crystal)) if p else _ByRanks(store, like)


def composition_factors(basis: WeightedBasis) -> Character:
    """Return the composition factors, by subtracting simple characters from the highest weight down."""
    if basis.is_semisimple:
        return character_ring.decomposed(basis.data, basis.weyl_character, lambda weight: {weight: 1})
    limit = character_limit(basis.crystal)
    with simple_characters(basis) as simple:
        return character_ring.decomposed(basis.data, basis.weyl_character, simple.character, limit)
