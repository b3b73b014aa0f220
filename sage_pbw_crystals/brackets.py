r"""
Bracket strings

Matching pairs ``()`` cancel. Then `f_i` acts at the leftmost ``(`` that is left, or adds a part `\alpha_i`
if there is none; `e_i` acts at the rightmost ``)`` that is left; and `\varepsilon_i` counts those ``)``.
"""

from __future__ import annotations

from typing import NamedTuple

from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from ._core.operators.cancelling import bracket_runs
from ._core.roots.cartan_data import Node
from ._draw.bracket_strings import BracketView
from ._draw.notebook import BriefDisplay
from ._draw.options import switch
from ._draw.pieces import repeated
from ._input.arguments import read_flag
from ._sage.access import StateHolder, datum_of, engine_of
from ._sage.lattices import sage_roots
from ._sage.stored import register, stored
from ._sage.types import Reduction, SageWeight
from .storage import restore


class Run(NamedTuple):
    r"""
    A run of ``length`` brackets on one ``side``, of which ``cancelled`` cancel, that comes from ``root``.

    The two runs of a `G_2` block depend on all of its roots, so their ``root`` is ``None``.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: LusztigDataCrystal('A2')((3, 0, 1)).brackets(2).runs()[1]
        Run(root=alpha[1], side='(', length=3, cancelled=1)
    """

    root: SageWeight
    side: str
    length: Integer
    cancelled: Integer


class BracketString(BriefDisplay, SageObject):
    r"""
    The string `S_i(c)` of an element, as returned by its method ``brackets``.

    This is the string of Section 4.4 of the paper. Matching pairs ``()`` cancel. Then `f_i` acts at the
    leftmost ``(`` that is left, or adds a part `\alpha_i` if there is none (Theorem 4.5).

    The string of the starred operators is that of the same multiplicities in the reversed order. It is read
    in the same way, and its roots run from the back of the convex order to `\alpha_i`.

    It shows each run under its root. ``str`` gives the bare string, in which only a run of more than
    10,000 brackets is abbreviated.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: S = LusztigDataCrystal('A3')((4, 3, 1, 1, 3, 2)).brackets(2); S
               2
               1    1    2
        S_2:  )))  ((((  )
                e  f  x  x
        x cancelled; e_2 acts at e; f_2 acts at f
        sage: str(S)
        ')))(((()'
        sage: print(LusztigDataCrystal('A2')((10^30, 2, 0)).brackets(2))
        ))(^{1000000000000000000000000000000}
    """

    def __init__(self, element: StateHolder, i: Node, star: bool = False) -> None:
        self._element = element
        self._starred = read_flag(star, "star")
        engine = engine_of(element.parent())
        number = engine.data.number(i)
        self._word = engine.word
        self._node = engine.data.labels[number]
        self._runs = bracket_runs(engine.bracketing(number, self._starred), datum_of(element))
        free = [k for k, run in enumerate(self._runs) if run.cancelled < run.length]
        self._f_at = next((k for k in free if self._runs[k].side == "("), None)
        self._e_at = next((k for k in reversed(free) if self._runs[k].side == ")"), None)

    def __reduce__(self) -> Reduction:
        if self._starred:
            return restore, stored("brackets", self._element, self._node, True)
        return restore, stored("brackets", self._element, self._node)

    def __str__(self) -> str:
        return "".join(repeated(run.side, run.length) for run in self._runs)

    def _run(self, k: int) -> Run:
        place, side, length, cancelled = self._runs[k]
        return Run(
            None if place is None else sage_roots(self._element.cartan_type())(self._word.roots[place]),
            side,
            Integer(length),
            Integer(cancelled),
        )

    def runs(self) -> tuple[Run, ...]:
        r"""
        Return the runs from left to right, the empty ones included.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2')((3, 0, 1)).brackets(2).runs()
            (Run(root=alpha[1] + alpha[2], side=')', length=0, cancelled=0),
             Run(root=alpha[1], side='(', length=3, cancelled=1),
             Run(root=alpha[2], side=')', length=1, cancelled=1))
        """
        return tuple(map(self._run, range(len(self._runs))))

    def uncancelled(self) -> tuple[Integer, Integer]:
        r"""
        Return the numbers of ``)`` and of ``(`` that do not cancel. The first is `\varepsilon_i`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2')((3, 5, 1)).brackets(2).uncancelled()
            (5, 2)
        """
        right, left = (sum(run.length - run.cancelled for run in self._runs if run.side == s) for s in ")(")
        return Integer(right), Integer(left)

    def f_run(self) -> Run | None:
        r"""
        Return the run at which `f_i` acts, or ``None`` if it adds a part `\alpha_i`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2')((3, 5, 1)).brackets(2).f_run().root
            alpha[1]
        """
        return None if self._f_at is None else self._run(self._f_at)

    def e_run(self) -> Run | None:
        r"""
        Return the run at which `e_i` acts, or ``None`` if `\varepsilon_i = 0`.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2')((3, 5, 1)).brackets(2).e_run().root
            alpha[1] + alpha[2]
        """
        return None if self._e_at is None else self._run(self._e_at)

    def latex(self, solution: bool = True) -> str:
        r"""
        Return a ``tikzpicture`` of the brackets, with each cancelled stretch struck through as in the paper.

        Arrows show where `e_i` and `f_i` act. The picture needs only the package ``tikz``. The function
        ``latex`` gives a formula instead, which a notebook can typeset.

        INPUT:

        - ``solution`` -- whether to show what cancels and where the operators act (default: ``True``);
          ``False`` makes an exercise

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: S = LusztigDataCrystal('D4')((2, 1, 4, 2, 1, 3, 3, 1, 2, 1, 2, 0)).brackets(4)
            sage: S.latex().count(r'\draw[strike]'), S.latex(solution=False).count(r'\draw')
            (3, 0)
        """
        return self._view().tikz(switch(solution, "solution") is not False)

    def _view(self) -> BracketView:
        acting = (self._e_at, self._f_at)
        leaves = not self._starred and self._element.f(self._node) is None
        return BracketView(self._word, self._runs, self._node, acting, leaves, self._starred)

    def _repr_(self) -> str:
        return self._view().text()

    def _latex_(self) -> str:
        return self._view().latex()

    def _is_typeset(self) -> bool:
        return self._view().is_brief()


register("brackets", BracketString)
