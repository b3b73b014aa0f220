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

from .options import Options

DisplayOptions = Options  # the name under which the options were first released
