"""The regions of linearity of some formulas, as Sage's polyhedra."""

from __future__ import annotations

from sage.rings.integer_ring import ZZ

from .._core.formulas.hulls import Form, common_cones, differences
from .._core.formulas.minima import Formulas
from .._core.progress import Progress
from .polyhedra import is_solid_cone, polyhedron
from .types import SageElement, SageParent


def _cone(walls: set[Form], size: int) -> SageParent:
    return polyhedron([(0, *wall) for wall in sorted(walls)] or [(0,) * (size + 1)], [], "ppl")


def _joined(own: list[set[Form]], others: list[set[Form]], size: int) -> list[SageParent]:
    """
    Return the cones with the walls ``own`` as one if their union is convex. The ``others`` fill the rest.
    """
    cones = [_cone(walls, size) for walls in own]
    if len(cones) == 1:
        return cones
    hull = cones[0]
    for cone in cones[1:]:
        hull = hull.convex_hull(cone)
    facets = [tuple(int(n) for n in row.A() * row.A().denominator()) for row in hull.inequalities()]
    is_convex = not any(is_solid_cone([*facets, *walls]) for walls in others)
    return [hull] if is_convex else cones


def regions_of(formulas: Formulas, size: int, limit: int) -> list[tuple[SageParent, SageElement]]:
    """Return each region of formulas in so many variables, with its matrix. ``limit`` is ``vertex_limit``."""
    from sage.matrix.constructor import matrix

    by_matrix: dict[tuple[Form, ...], list[set[Form]]] = {}
    for choice in common_cones(formulas.minima, is_solid_cone, size, limit):
        rows = tuple(formula.linear_on(choice) for formula in formulas.values)
        walls = {wall for pair in zip(formulas.minima, choice) for wall in differences(*pair)}
        by_matrix.setdefault(rows, []).append(walls)
    regions = []
    for rows, own in Progress("regions").counting(by_matrix.items(), "polyhedra", len(by_matrix)):
        others = [walls for key in by_matrix if len(own) > 1 and key != rows for walls in by_matrix[key]]
        regions += [(cone, matrix(ZZ, len(rows), size, list(rows))) for cone in _joined(own, others, size)]
    return regions
