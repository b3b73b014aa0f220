r"""
Symmetries of the diagram, and folding

Both are changes of word. Replace each letter `i` of the word by some commuting nodes, and its entry by as
many copies of `\gamma_i` times that entry. This gives a datum for a word of another crystal, in which `f_i`
has become the product of the `f_j^{\gamma_i}` over those nodes. So the time does not depend on the height.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import islice, product

from sage.categories.crystals import CrystalMorphism, Crystals
from sage.categories.homset import Hom
from sage.rings.integer import Integer
from sage.structure.element import Element

from ._core.lazy import cached_property
from ._core.roots.cartan_data import Node
from ._core.roots.root_data import RootData
from ._core.stand_ins import are_equal
from ._core.words.reduced_words import Letters
from ._draw.notebook import BriefDisplay
from ._input.cartan_types import read_symmetry
from ._sage.access import (
    AnyCrystal,
    CrystalHolder,
    StateHolder,
    base_engine_of,
    crystal_of_type,
    datum_of,
    engine_of,
    factory_of,
    state_of,
)
from ._sage.integers import error_about
from ._sage.refusals import Inapplicable, NeverImplicit, PlainMap
from ._sage.stored import register, stored
from ._sage.types import Reduction, SageElement, SageParent
from .storage import restore

_Orbits = tuple[tuple[int, ...], ...]  # for each node, the numbers of the codomain's nodes that replace it


class Virtualization(BriefDisplay, NeverImplicit, PlainMap, CrystalMorphism):
    r"""
    An embedding of `B(\infty)` that turns each `f_i` into a product of commuting powers of the `f_j`.

    It is returned by :meth:`~.LusztigDataCrystal.virtualization`. It is one of Sage's crystal morphisms,
    whose ``virtualization()`` and ``scaling_factors()`` give those nodes and powers.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: v = LusztigDataCrystal('G2').virtualization()
        sage: v.virtualization(), v.scaling_factors()
        (Finite family {1: (1, 3, 4), 2: (2,)}, Finite family {1: 1, 2: 3})
    """

    def __init__(self, homset: SageParent, orbits: _Orbits, factors: tuple[int, ...]) -> None:
        labels = base_engine_of(homset.domain()).data.labels
        target = base_engine_of(homset.codomain()).data
        self._orbits = orbits
        self._factors = factors
        nodes = dict(zip(labels, map(target.labelled, orbits)))
        super().__init__(homset, None, nodes, dict(zip(labels, map(Integer, factors))))

    @classmethod
    def _between(
        cls, domain: AnyCrystal, codomain: AnyCrystal, orbits: _Orbits, factors: tuple[int, ...]
    ) -> SageElement:
        homset = Hom(domain, codomain, category=Crystals())
        return homset.__make_element_class__(cls)(homset, orbits, factors)

    @cached_property
    def _letters(self) -> Letters:
        """The word of the domain, with each letter replaced by its nodes."""
        return tuple(j for i in engine_of(self.domain()).word.letters for j in self._orbits[i])

    def __reduce__(self) -> Reduction:
        return restore, stored("virtualization", self.domain())

    def _key(self) -> tuple[object, ...]:
        return self.parent(), self._orbits, self._factors

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Virtualization):
            return self._key() == other._key()
        return False if isinstance(other, Element) else NotImplemented

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self._key())

    def __bool__(self) -> bool:
        return True

    def _spread(self, datum: tuple[int, ...]) -> tuple[int, ...]:
        """Return the datum of the image, for the word in which each letter has been replaced."""
        letters = engine_of(self.domain()).word.letters
        return tuple(self._factors[i] * n for i, n in zip(letters, datum) for _ in self._orbits[i])

    def _call_(self, b: StateHolder) -> StateHolder:
        state = engine_of(self.codomain()).state_from(self._spread(datum_of(b)), self._letters)
        return factory_of(self.codomain()).wrap(state)

    def preimage(self, x: SageElement) -> StateHolder:
        r"""
        Return the element whose image is ``x``, or refuse an ``x`` that lies outside the image.

        INPUT:

        - ``x`` -- an element of the codomain, or anything that converts to one

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: v = LusztigDataCrystal('C2').virtualization()
            sage: u = v.codomain().highest_weight_vector()
            sage: v.preimage(u.f_string([1, 3, 2, 2]))
            (0, 0, 1, 0)
            sage: v.preimage(u.f(1))
            Traceback (most recent call last):
            ...
            ValueError: (1, 0, 0, 0, 0, 0) is not in the image of this map
        """
        x = self.codomain()(x)
        letters = engine_of(self.domain()).word.letters
        spread = engine_of(self.codomain()).datum_for(state_of(x), self._letters)
        entries = iter(spread)
        datum = tuple(list(islice(entries, len(self._orbits[i])))[0] // self._factors[i] for i in letters)
        if not are_equal(self._spread(datum), spread):
            raise error_about(spread, lambda: f"{x} is not in the image of this map")
        return self.domain()(datum)

    def is_embedding(self) -> bool:
        r"""
        Return ``True``: different elements have different images. ``is_injective`` is the same.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('F4').virtualization().is_embedding()
            True
        """
        return True

    def is_surjective(self) -> bool:
        r"""
        Return whether this is onto, which it is if no node is spread or scaled. So is ``is_isomorphism``.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: [LusztigDataCrystal(t).virtualization().is_surjective() for t in ('A3', 'B3')]
            [True, False]
        """
        return {*map(len, self._orbits), *self._factors} == {1}

    def is_strict(self) -> bool:
        r"""
        Return whether this commutes with each `e_i` and `f_i` for the same node `i`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('A2')
            sage: B.automorphism({}).is_strict(), B.automorphism({1: 2, 2: 1}).is_strict()
            (True, False)
        """
        nodes = self.virtualization()
        return self.is_surjective() and all(tuple(nodes[i]) == (i,) for i in self.domain().index_set())

    def is_identity(self) -> bool:
        r"""
        Return whether this sends each element to itself.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').automorphism({1: 2, 2: 1}).is_identity()
            False
        """
        return self.domain() is self.codomain() and self.is_strict()

    def image(self) -> CrystalHolder:
        r"""
        Return the codomain if this is onto. A smaller image is refused, and :meth:`preimage` tests for it.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('A2')
            sage: B.automorphism({1: 2, 2: 1}).image() is B
            True
        """
        if not self.is_surjective():
            raise Inapplicable("the image is no subcrystal: preimage(x) refuses just the x outside it")
        return self.codomain()

    def inverse(self) -> Virtualization:
        r"""
        Refuse, since a folding has no inverse on its whole codomain. :meth:`preimage` undoes it.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('G2').virtualization().inverse()
            Traceback (most recent call last):
            ...
            Inapplicable: this method does not apply: preimage(x) undoes this map
        """
        raise Inapplicable("this method does not apply: preimage(x) undoes this map")

    is_injective = is_embedding
    is_isomorphism = is_surjective
    section = __invert__ = inverse


class DiagramAutomorphism(Virtualization):
    r"""
    The map of `B(\infty)` for a symmetry of the diagram, as returned by
    :meth:`~.LusztigDataCrystal.automorphism`.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: LusztigDataCrystal('A2').automorphism({1: 2, 2: 1}).virtualization()
        Finite family {1: (2,), 2: (1,)}
    """

    @classmethod
    def _permuting(cls, domain: AnyCrystal, codomain: AnyCrystal, images: Sequence[int]) -> SageElement:
        """Return the map that sends the node with the number i to that with the number ``images[i]``."""
        return cls._between(domain, codomain, tuple((j,) for j in images), (1,) * len(images))

    def _images(self) -> tuple[Node, ...]:
        return base_engine_of(self.domain()).data.labelled(j for (j,) in self._orbits)

    def __reduce__(self) -> Reduction:
        return restore, stored("automorphism", self.domain(), self._images())

    def __invert__(self) -> DiagramAutomorphism:
        return self.inverse()

    def inverse(self) -> DiagramAutomorphism:
        r"""
        Return the map of the inverse symmetry.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('D4')
            sage: B.automorphism({1: 3, 3: 4, 4: 1}).inverse() == B.automorphism({3: 1, 4: 3, 1: 4})
            True
        """
        labels = base_engine_of(self.domain()).data.labels
        return self.codomain().automorphism(dict(zip(self._images(), labels)))

    section = inverse


def _folds(data: RootData, target: RootData, orbits: _Orbits, factors: tuple[int, ...]) -> bool:
    """Return whether the scaled sums of the simple roots over these orbits have our Cartan matrix."""

    def entry(diagram: RootData, i: int, j: int) -> int:
        return 2 if i == j else diagram.links[i].get(j, 0)

    return sorted(j for orbit in orbits for j in orbit) == list(range(target.rank)) and all(
        factors[j] * sum(entry(target, k, m) for m in orbits[j]) == factors[i] * entry(data, i, j)
        for i, j in product(range(data.rank), repeat=2)
        for k in orbits[i]
    )


class SymmetryMethods(CrystalHolder):
    r"""
    The methods of `B(\infty)` that come from a symmetry of a Dynkin diagram.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: LusztigDataCrystal('F4').virtualization().codomain().cartan_type()
        ['E', 6]
    """

    def automorphism(self, sigma: Mapping[Node, Node]) -> DiagramAutomorphism:
        r"""
        Return the map that fixes the top, and sends `f_i b` to `f_{\sigma(i)}` of the image of `b`.

        INPUT:

        - ``sigma`` -- a symmetry of the Dynkin diagram, as a dictionary of nodes; those left out stay

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('D4')
            sage: triality, b = B.automorphism({1: 3, 3: 4, 4: 1}), B(range(10^20, 10^20 + 12))
            sage: triality(b.f(1)) == triality(b).f(3), triality(triality(triality(b))) == b
            (True, True)
            sage: B.automorphism({1: 2, 2: 1})
            Traceback (most recent call last):
            ...
            ValueError: {1: 2, 2: 1} is no symmetry of the Dynkin diagram of type ['D', 4]
        """
        return DiagramAutomorphism._permuting(self, self, read_symmetry(self.cartan_type(), sigma))

    def virtualization(self) -> Virtualization:
        r"""
        Return the embedding into the crystal of the type that this one is a folding of.

        The folding is Sage's ``as_folding()``: `B_n` goes into `D_{n+1}`, `C_n` into `A_{2n-1}`, `F_4` into
        `E_6`, and `G_2` into `D_4`. Sage folds a simply laced or reducible type from itself. The codomain has
        its default word.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('G2')
            sage: v, b = B.virtualization(), B((10^20, 1, 2, 3, 4, 5))
            sage: v(b.f(1)) == v(b).f_string([1, 3, 4]), v(b.f(2)) == v(b).f(2, 3), v.preimage(v(b)) == b
            (True, True, True)
        """
        folding = self.cartan_type().as_folding()
        data = self._engine.data
        codomain = crystal_of_type(self, folding.folding_of())
        target = engine_of(codomain).data
        orbits = tuple(tuple(map(target.number, folding.folding_orbit()[i])) for i in data.labels)
        longest = max(map(len, orbits))  # Sage's own factors are these, but wrong for a reducible type
        factors = tuple(longest // len(orbit) for orbit in orbits)
        if not _folds(data, target, orbits, factors):
            raise ValueError(
                f"Sage's folding of the type {self.cartan_type()} does not give its Cartan matrix"
            )
        kind = DiagramAutomorphism if codomain is self else Virtualization
        return kind._between(self, codomain, orbits, factors)


register(
    "automorphism",
    lambda crystal, images: crystal.automorphism(dict(zip(base_engine_of(crystal).data.labels, images))),
)
register("virtualization", lambda crystal: crystal.virtualization())
