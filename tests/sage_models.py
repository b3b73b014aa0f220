"""Sage's models of B(infinity): the oracles of the tests, and the peers of the benchmark."""

from doctest_environment import CartanType, crystals

MODELS = [
    "Tableaux",
    "NakajimaMonomials",
    "RiggedConfigurations",
    "LSPaths",
    "PolyhedralRealization",
    "AlcovePaths",
    "MVPolytopes",
    "PBW",
]


def model(name, cartan_type):
    return getattr(crystals.infinity, name)(CartanType(cartan_type))


def models_for(types):
    """Sage has no tableaux in types E and F."""
    return [(name, t) for t in types for name in MODELS if not (name == "Tableaux" and t[0] in "EF")]
