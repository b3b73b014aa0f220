r"""
The isomorphism between two models
"""

from __future__ import annotations

from itertools import accumulate

from sage.categories.crystals import CrystalMorphism, Crystals
from sage.categories.homset import Hom
from sage.misc.cachefunc import cached_method
from sage.misc.lazy_attribute import lazy_attribute
from sage.structure.element import Element

from ._checks.comparison import FEW_ELEMENTS
from ._core.subsets.depths import level_sizes
from ._draw.notebook import BriefDisplay
from ._models.conversions import image_in
from ._models.recognition import changes_operators, require_model
from ._models.walks import carried
from ._sage.access import engine_of, highest_of, is_ours
from ._sage.limits import room_to_list
from ._sage.refusals import PlainMap
from ._sage.stored import register, stored
from ._sage.types import Reduction, SageCrystal, SageElement
from .check import check_isomorphism
from .storage import restore


class CrystalIsomorphism(BriefDisplay, PlainMap, CrystalMorphism):
    r"""
    The isomorphism between one of our crystals and another model, in either direction.

    It is returned by :meth:`.LusztigDataCrystal.isomorphism`, and trusts the other model's operators. For
    many of Sage's models it is a formula, and for the others it walks from the highest weight vector.
    :doc:`The manual's page on other models </other_models>` says which is used, and what it costs.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: B = LusztigDataCrystal('A2')
        sage: psi = B.isomorphism(crystals.infinity.PBW('A2')); psi
        ['A', 2] Crystal morphism:
          From: Crystal of Lusztig data of type ['A', 2] for the word (1, 2, 1)
          To:   Crystal of PBW data of type ['A', 2]
        sage: psi(B((10^20, 0, 1)))
        PBW monomial with Lusztig datum (100000000000000000000, 0, 1)
    """

    @classmethod
    def between(cls, domain: SageCrystal, codomain: SageCrystal) -> CrystalIsomorphism:
        r"""
        Return the isomorphism between two models, of which at least one is ours.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: from sage_pbw_crystals.isomorphism import CrystalIsomorphism
            sage: T = crystals.infinity.Tableaux('A2')
            sage: CrystalIsomorphism.between(T, LusztigDataCrystal('A2'))(T.highest_weight_vector().f(2))
            (0, 0, 1)
        """
        if not is_ours(domain) and not is_ours(codomain):
            raise TypeError("one of the two crystals must be a crystal of Lusztig data")
        require_model(*((domain, codomain) if is_ours(domain) else (codomain, domain)))
        return cls._unchecked(domain, codomain)

    @staticmethod
    def _unchecked(domain: SageCrystal, codomain: SageCrystal) -> CrystalIsomorphism:
        homset = Hom(domain, codomain, category=Crystals())
        return homset.__make_element_class__(CrystalIsomorphism)(homset)

    def __reduce__(self) -> Reduction:
        return restore, stored("isomorphism", self.domain(), self.codomain())

    def __eq__(self, other: object) -> bool:
        if isinstance(other, CrystalIsomorphism):
            return self.parent() is other.parent()
        return False if isinstance(other, Element) else NotImplemented

    def __ne__(self, other: object) -> bool:
        equal = self.__eq__(other)
        return equal if equal is NotImplemented else not equal

    def __hash__(self) -> int:
        return hash(self.parent())

    def __bool__(self) -> bool:
        return True

    def __invert__(self) -> CrystalIsomorphism:
        return self.inverse()

    def _call_(self, x: SageElement) -> SageElement:
        domain = self.domain()
        codomain = self.codomain()
        if self._must_walk:
            return carried(domain if is_ours(domain) else codomain, x, codomain)
        return image_in(codomain, x) if is_ours(domain) else codomain(x)

    @lazy_attribute
    def _must_walk(self) -> bool:
        """
        Whether elements must be carried over by the operators, and not by their data.

        That is so if one side is a user's subclass of our crystals that has its own ``e`` or ``f``.
        """
        return any(is_ours(side) and changes_operators(side) for side in (self.domain(), self.codomain()))

    def inverse(self) -> CrystalIsomorphism:
        r"""
        Return the inverse isomorphism.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: M = crystals.infinity.NakajimaMonomials(['A', 2])
            sage: LusztigDataCrystal('A2').isomorphism(M).inverse()(M.highest_weight_vector().f(1).f(2))
            (0, 1, 0)
        """
        return self._unchecked(self.codomain(), self.domain())

    section = inverse

    def image(self) -> SageCrystal:
        r"""
        Return the codomain.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: T = crystals.Tableaux('A2', shape=[2, 1])
            sage: LusztigDataCrystal('A2').highest_weight_crystal((1, 1)).isomorphism(T).image() is T
            True
        """
        return self.codomain()

    def is_identity(self) -> bool:
        r"""
        Return whether the domain is the codomain. These crystals have no automorphism but the identity.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('A2')
            sage: B.isomorphism(B).is_identity()
            True
        """
        return self.domain() is self.codomain()

    def _depth_to_check(self) -> int | None:
        """Return a depth for a finite crystal that is too large to compare whole, and otherwise ``None``."""
        ours = next(filter(is_ours, (self.domain(), self.codomain())), None)
        if ours is None or not ours.is_finite() or ours.cardinality() <= room_to_list(ours):
            return None
        word = engine_of(ours).word
        sizes = accumulate(level_sizes(word, highest_of(ours), range(word.data.rank), FEW_ELEMENTS))
        return sum(size <= FEW_ELEMENTS for size in sizes) - 1

    @cached_method
    def is_isomorphism(self) -> bool:
        r"""
        Return whether this is an isomorphism, which it is if the other model is sound.

        This is the default :func:`.check_isomorphism`, whose report says what is wrong if the answer is
        false. A finite crystal with more elements than ``options.listing_limit`` allows is compared as
        `B(\infty)` is. If the other model raises an exception, there is no answer but a ``ValueError``. The
        methods ``is_embedding``, ``is_strict`` and ``is_surjective`` do the same.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('G2').isomorphism(crystals.infinity.Tableaux('G2')).is_isomorphism()
            True
        """
        report = check_isomorphism(self.domain(), self.codomain(), self._depth_to_check())
        if report.error is not None:
            raise ValueError(f"could not tell whether this is an isomorphism. {report}") from report.error
        return bool(report)

    is_embedding = is_strict = is_surjective = is_isomorphism


register("isomorphism", CrystalIsomorphism.between)
