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
