r"""
How elements are shown

``LusztigDataCrystal.options.display`` chooses between the Lusztig datum, the Kostant partition and the PBW
monomial. In one line of text a root is named by its nodes, so ``122`` is `\alpha_1 + 2 \alpha_2`.
``ascii_art``, ``unicode_art`` and ``latex`` draw it as a stack.

EXAMPLES::

    sage: from sage_pbw_crystals import LusztigDataCrystal
    sage: b = LusztigDataCrystal('B2')((2, 0, 1, 3))
    sage: ascii_art(b)
       2  2 2
    1  1   1   2
    -  -  ---  -
    2  0   1   3
    sage: LusztigDataCrystal.options.display = 'kostant_partition'
    sage: b
    2[1] + [122] + 3[2]
    sage: ascii_art(b)
          2 2
    1  1   1   2  2  2
    sage: LusztigDataCrystal.options.display = 'pbw_monomial'
    sage: b
    F[1]^(2) F[122] F[2]^(3)
    sage: latex(b)
    F_{1}^{(2)} F_{\begin{smallmatrix}2\,2\\1\end{smallmatrix}} F_{2}^{(3)}
    sage: LusztigDataCrystal.options._reset()
"""

from __future__ import annotations

import numbers
from typing import cast

from sage.structure.global_options import GlobalOptions

from ._core.progress import Progress
from ._draw.styles import STYLES
from ._sage.types import SageOption


def _is_positive(limit: object) -> bool:
    return isinstance(limit, numbers.Integral) and int(limit) > 0


class DisplayOptions(GlobalOptions):
    r"""
    Set and show the options, which ``LusztigDataCrystal.options`` holds for all crystals of Lusztig data.

    @OPTIONS@

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: LusztigDataCrystal.options.display
        lusztig_datum
    """

    NAME = "LusztigDataCrystal"
    module = "sage_pbw_crystals.crystal"
    display = {
        "default": "lusztig_datum",
        "description": "How elements are shown",
        "values": {name: style.DESCRIPTION for name, style in STYLES.items()},
        "alias": {"datum": "lusztig_datum", "partition": "kostant_partition", "monomial": "pbw_monomial"},
        "case_sensitive": False,
    }
    progress = {
        "default": True,
        "description": "Whether long jobs report to standard error",
        "checker": lambda value: isinstance(value, bool),
    }
    listing_limit = {
        "default": 10**7,
        "description": "The most elements that a method may go through",
        "checker": _is_positive,
    }
    character_limit = {
        "default": 10**8,
        "description": "The most work that a counting formula may do, in units of about 30 bytes",
        "checker": _is_positive,
    }
    form_limit = {
        "default": 25_000,
        "description": "The most linear forms that one epsilon may have",
        "checker": _is_positive,
    }
    vertex_limit = {
        "default": 100_000,
        "description": "The most vertices that a polyhedron may be expected to have",
        "checker": _is_positive,
    }
    module_limit = {
        "default": 10**6,
        "description": "The most basis vectors of a module that one call may need",
        "checker": _is_positive,
    }
    algebra_limit = {
        "default": 50_000,
        "description": "The most PBW monomials that one job in the algebra may involve",
        "checker": _is_positive,
    }


Progress.is_on = staticmethod(lambda: cast(SageOption, DisplayOptions)["progress"])
