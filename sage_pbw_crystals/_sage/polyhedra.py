"""Sage's polyhedra, and the choice of their back end."""

from __future__ import annotations

from collections.abc import Sequence
from importlib.util import find_spec

from sage.rings.rational_field import QQ

from .types import SageOption, SageParent


def _has_normaliz() -> bool:
    return find_spec("PyNormaliz") is not None


def best_for_lattice_points() -> str:
    """Return the name of the installed back end that lists lattice points fastest."""
    return "normaliz" if _has_normaliz() else "ppl"


def polyhedron(
    inequalities: Sequence[SageOption], equations: Sequence[SageOption], backend: str
) -> SageParent:
    """Return Sage's rational polyhedron with these rows, or refuse a back end that is unknown or missing."""
    from sage.geometry.polyhedron.constructor import Polyhedron

    if backend not in ("cdd", "field", "normaliz", "number_field", "polymake", "ppl"):
        raise ValueError(f"unknown back end {backend!r}: use 'normaliz', 'ppl' or another of Sage's")
    if backend == "normaliz" and not _has_normaliz():
        raise ValueError("the back end 'normaliz' needs the package pynormaliz, which is not installed")
    if backend == "polymake" and find_spec("JuPyMake") is None:
        raise ValueError(
            "the back end 'polymake' needs polymake and the package JuPyMake, which is not installed"
        )
    return Polyhedron(ieqs=inequalities, eqns=equations, base_ring=QQ, backend=backend)


def has_interior(forms: Sequence[Sequence[int]]) -> bool:
    """Return whether some point makes all these linear forms positive, by an exact linear program."""
    from ppl import Linear_Expression, MIP_Problem

    problem = MIP_Problem(max(map(len, forms), default=0))
    for form in forms:
        problem.add_constraint(Linear_Expression(form, -1) >= 0)
    return bool(problem.is_satisfiable())


def is_solid_cone(forms: Sequence[Sequence[int]]) -> bool:
    """
    Return the same as ``has_interior``, for forms that are not zero, by finding the rays of their cone.

    That is many times faster for a cone with few rays, such as a region of linearity.
    """
    from ppl import C_Polyhedron, Linear_Expression

    size = max(map(len, forms), default=0)
    cone = C_Polyhedron(size, "universe")
    for form in forms:
        cone.add_constraint(Linear_Expression(form, 0) >= 0)
    return bool(cone.affine_dimension() == size)
