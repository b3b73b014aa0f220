r"""
The bracketing rule for a general element

A rule has a symbol `c_\beta` for the multiplicity of each root `\beta`, where a bracket string has a number.
"""

from __future__ import annotations

from typing import NamedTuple

from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from ._core.formulas.rules import g2_formulas, general_runs, rule_cases
from ._core.roots.cartan_data import Node
from ._draw.formulas import latex_notation
from ._draw.notebook import BriefDisplay
from ._draw.passages import as_one_formula, for_a_document
from ._draw.rules import Rule, rule_text
from ._draw.tikz import TikzCode
from ._draw.typeset_rules import rule_passage
from ._input.arguments import read_flag
from ._sage.access import CrystalHolder, engine_of
from ._sage.lattices import sage_roots
from ._sage.polyhedra import has_interior
from ._sage.stored import register, stored
from ._sage.types import Reduction, SageWeight
from .storage import restore

_MOST_TYPESET_RUNS = 33


class SymbolicRun(NamedTuple):
    r"""
    A run of brackets on one ``side``, whose length is ``factor`` times the multiplicity of ``root``.

    The two runs of a `G_2` block have the lengths `R` and `L`, which depend on all its roots. Their ``root``
    and ``factor`` are ``None``, and the rule prints their formulas.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: LusztigDataCrystal('B2').bracketing_rule(2).runs()[1]
        SymbolicRun(root=alpha[1], side='(', factor=2)
    """

    root: SageWeight
    side: str
    factor: Integer


class BracketingRule(BriefDisplay, SageObject):
    r"""
    The rule of one node, as returned by :meth:`.LusztigDataCrystal.bracketing_rule`.

    It shows the string `S_i(c)` as Section 5 of the paper does, and then the cases of `f_i` and `e_i`, as
    its Lemmas 4.19 to 4.21 do. The variable ``c122`` is the multiplicity of `\alpha_1 + 2\alpha_2`. For the
    starred operators, the roots run from the back of the convex order to `\alpha_i`.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: LusztigDataCrystal('C2').bracketing_rule(2)
        S_2:  )...)  (...(  )...)  (...(  )...)
              c112    c1     c12   c112    c2
        Cancel all pairs (). Then epsilon_2 counts the ) that remain.
        f_2 acts at the leftmost ( that remains:
          in c1, if c1 = c12 + 1: c1 -= 1, c12 += 1
          in c1, if c1 > c12 + 1: c1 -= 2, c112 += 1
          in c112: c112 -= 1, c12 += 2
          if there is none: c2 += 1
        e_2 acts at the rightmost ) that remains:
          in c112: c112 -= 1, c1 += 2
          in c12, if c12 = c1 + 1: c12 -= 1, c1 += 1
          in c12, if c12 > c1 + 1: c12 -= 2, c112 += 1
          in c2: c2 -= 1
          if there is none: e_2 gives None
    """

    def __init__(self, crystal: CrystalHolder, i: Node, star: bool = False) -> None:
        engine = engine_of(crystal)
        number = engine.data.number(i)
        starred = read_flag(star, "star")
        program = engine.bracketing(number, starred)
        size = len(engine.word.roots)
        self._crystal = crystal
        self._rule = Rule(
            word=engine.word,
            node=engine.data.labels[number],
            starred=starred,
            target=program.target,
            runs=general_runs(program, size),
            lowering=rule_cases(program, size, 1),
            raising=rule_cases(program, size, -1),
            g2_block=g2_formulas(engine, number, starred, has_interior),
        )

    def _key(self) -> tuple[object, ...]:
        return self._crystal, self._rule.node, self._rule.starred

    def __reduce__(self) -> Reduction:
        return restore, stored("bracketing rule", *self._key())

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, BracketingRule) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def runs(self) -> tuple[SymbolicRun, ...]:
        r"""
        Return the runs of the string from left to right, each as a :class:`SymbolicRun`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').bracketing_rule(2).runs()
            (SymbolicRun(root=alpha[1] + alpha[2], side=')', factor=1),
             SymbolicRun(root=alpha[1], side='(', factor=1),
             SymbolicRun(root=alpha[2], side=')', factor=1))
        """
        sage_root = sage_roots(self._crystal.cartan_type())
        return tuple(
            SymbolicRun(None, side, None)
            if place is None
            else SymbolicRun(sage_root(self._rule.word.roots[place]), side, Integer(factor))
            for place, side, factor in self._rule.runs
        )

    def latex(self, width: float | None = None, string_only: bool = False) -> str:
        r"""
        Return the rule as a passage for a document: the string as a display, and then a sentence for each
        operator.

        It needs the package ``amsmath``. The function ``latex`` gives the same as one formula for math mode.

        INPUT:

        - ``width`` -- the room for a display, in ems (default: 28, which is that of a frame of beamer)
        - ``string_only`` -- whether to leave out all but the bracket string (default: ``False``)

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: rule = LusztigDataCrystal('A2').bracketing_rule(2)
            sage: rule.latex()
            \[
            S_{2}(c) = \underbrace{)\cdots)}_{c_{12}}\, \underbrace{(\cdots(}_{c_{1}}\,
            \underbrace{)\cdots)}_{c_{2}}
            \]
            Cancel all pairs~$()$. Then $\varepsilon_{2}(c)$ is the number of uncancelled~$)$. The operator
            $f_{2}$ replaces the root $\beta$ of the leftmost uncancelled~$($ by $\beta + \alpha_{2}$, and
            adds a part $\alpha_{2}$ if there is none. The operator $e_{2}$ replaces ...
            sage: 'Cancel' in rule.latex(width=34.5, string_only=True)
            False
        """
        passage = rule_passage(self._rule, latex_notation(width), read_flag(string_only, "string_only"))
        return TikzCode(for_a_document(passage))

    def _repr_(self) -> str:
        return rule_text(self._rule)

    def _latex_(self) -> str:
        return as_one_formula(rule_passage(self._rule, latex_notation()))

    def _is_typeset(self) -> bool:
        return len(self._rule.runs) <= _MOST_TYPESET_RUNS


register("bracketing rule", BracketingRule)
