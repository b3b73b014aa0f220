r"""
The isomorphisms and the bracketing rules of the Kirillov–Reshetikhin crystals
"""

from __future__ import annotations

from sage.categories.crystals import Crystals
from sage.categories.homset import Hom

from .._core.roots.cartan_data import Node
from .._models.level_zero import carried_classically, require_same_crystal
from .._models.recognition import require_crystal
from .._sage.stored import register, stored
from .._sage.types import Reduction, SageCrystal, SageElement
from ..bracketing_rules import BracketingRule
from ..isomorphism import CrystalIsomorphism
from ..storage import restore


class KRIsomorphism(CrystalIsomorphism):
    r"""
    The isomorphism between two models of `B^{r,s}`, as returned by :meth:`.LusztigDataKRCrystal.isomorphism`.

    It follows the classical operators from the classically highest weight vector, and trusts the other
    model's 0-arrows. ``is_isomorphism()`` tests them.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataKRCrystal
        sage: K = LusztigDataKRCrystal(['A', 3, 1], 2, 2)
        sage: K.isomorphism(crystals.KirillovReshetikhin(['A', 3, 1], 2, 2)).is_isomorphism()
        True
    """

    @classmethod
    def between(cls, domain: SageCrystal, codomain: SageCrystal) -> KRIsomorphism:
        r"""
        Return the isomorphism between two models of one Kirillov–Reshetikhin crystal.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataKRCrystal
            sage: from sage_pbw_crystals.affine.kr_maps import KRIsomorphism
            sage: C = crystals.KirillovReshetikhin(['A', 2, 1], 1, 2)
            sage: KRIsomorphism.between(C, LusztigDataKRCrystal(['A', 2, 1], 1, 2))(C(rows=[[2, 3]]))
            (1, 1)
        """
        require_crystal(domain)
        require_same_crystal(domain, codomain)
        return cls._unchecked(domain, codomain)

    @staticmethod
    def _unchecked(domain: SageCrystal, codomain: SageCrystal) -> KRIsomorphism:
        homset = Hom(domain, codomain, category=Crystals())
        return homset.__make_element_class__(KRIsomorphism)(homset)

    def __reduce__(self) -> Reduction:
        return restore, stored("KR isomorphism", self.domain(), self.codomain())

    def _call_(self, x: SageElement) -> SageElement:
        return x if self.is_identity() else carried_classically(x, self.codomain())


class KRBracketingRule(BracketingRule):
    r"""
    The rule of a classical node, as returned by :meth:`.LusztigDataKRCrystal.bracketing_rule`.

    It has only the runs of the nilradical's roots, since no other root occurs in the crystal.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataKRCrystal
        sage: [run.root for run in LusztigDataKRCrystal(['A', 3, 1], 2, 2).bracketing_rule(3).runs()]
        [alpha[2] + alpha[3], alpha[2], alpha[1] + alpha[2] + alpha[3], alpha[1] + alpha[2]]
    """

    def __init__(self, crystal: SageCrystal, i: Node) -> None:
        super().__init__(crystal.classical_decomposition().ambient(), i)
        self._whole = crystal
        self._rule = self._rule.on_first_roots(len(crystal.roots()))

    def _key(self) -> tuple[object, ...]:
        return self._whole, self._rule.node

    def __reduce__(self) -> Reduction:
        return restore, stored("KR bracketing rule", *self._key())


register("KR isomorphism", KRIsomorphism.between)
register("KR bracketing rule", KRBracketingRule)
