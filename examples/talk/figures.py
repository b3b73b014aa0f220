"""Write the figures of talk.tex into the folder that is named. Each comes from one call."""

import sys
from pathlib import Path

from sage_pbw_crystals import LusztigDataCrystal as L

# isort: split
from sage.misc.latex import latex

V = L("A2").highest_weight_crystal((1, 1))
D = V.demazure_crystal([1, 2])
d4, b3 = L("D4")((2, 1, 4, 2, 1, 3, 3, 1, 2, 1, 2, 0)), L("B3")((4, 1, 3, 2, 1, 0, 5, 1, 2))
a3 = L("A3")((2, 3, 1, 3, 3, 2))

FIGURES = {
    "infinity": L("A2").latex(depth=3),
    "adjoint": V.latex(),
    "tableaux": V.latex(vertex_labels=lambda b: b.tableau()),
    "highlight": V.latex(highlight=D, color_by_label=False),
    "colours": V.latex(vertex_colors={"orange": V.weight_space(0)}, legend=False),
    "demazure": D.latex(legend=False),
    "exercise": d4.brackets(4).latex(solution=False),
    "solution": d4.brackets(4).latex(),
    "short": b3.brackets(2).latex(),
    "long": b3.brackets(3).latex(),
    "starred": a3.brackets(1, star=True).latex(),
    "rule": latex(L("B3").bracketing_rule(3)),
    "moves": latex(a3.explain_transition("213213")),
    "polygon": L("B2")((2, 1, 1, 3)).latex_mv_polytope(),
    "solid": L("A3")((2, 1, 1, 3, 1, 2)).latex_mv_polytope(),
}

for name, code in FIGURES.items():
    Path(sys.argv[1], f"{name}.tex").write_text(f"{code}%\n")
