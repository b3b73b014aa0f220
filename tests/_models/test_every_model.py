"""Each of Sage's models converts rightly or is refused, for each lattice of its weight and for odd labels."""

import pytest
from doctest_environment import CartanType, crystals
from sage_models import MODELS
from support import run_python

from sage_pbw_crystals import LusztigDataCrystal, check_isomorphism

FINITE_MODELS = [
    None,
    "Tableaux",
    "TypeE",
    "NakajimaMonomials",
    "LSPaths",
    "AlcovePaths",
    "RiggedConfigurations",
]
LATTICES = ["weight_lattice", "weight_space", "ambient_space"]


def assert_converts(ours, theirs):
    """The partner of an element is the one that the same operators reach."""
    psi = ours.isomorphism(theirs)
    for b in ours[:12]:
        x = theirs.module_generators[0].f_string(b.to_highest_weight()[1][::-1])
        assert psi(b) == x and ours(x) == b
    if ours.is_finite() or "alcove" not in repr(theirs):  # their phi can fail with their weight
        assert check_isomorphism(ours, theirs, 3, samples=0)


@pytest.mark.parametrize("lattice", LATTICES)
@pytest.mark.parametrize("model", FINITE_MODELS)
def test_every_highest_weight_model(model, lattice):
    for name, la in (
        [("E6", (1, 0, 0, 0, 0, 0))] if model == "TypeE" else [("A2", (1, 1)), ("B2", (1, 1)), ("G2", (1, 0))]
    ):
        space = getattr(CartanType(name).root_system(), lattice)()
        weight = space.sum(n * space.fundamental_weight(i) for i, n in enumerate(la, 1))
        V, X = (
            LusztigDataCrystal(name).highest_weight_crystal(la),
            crystals.HighestWeight(weight, model=model),
        )
        assert_converts(V, X)
        assert V.isomorphism(X).is_isomorphism()


def test_alcove_paths_whose_weight_raises():
    """Whether it raises depends on the coercions that Sage has met, so this needs a fresh process."""
    code = """
from doctest_environment import *
from sage_pbw_crystals import LusztigDataCrystal
X = crystals.HighestWeight(RootSystem('A2').weight_lattice().rho(), model='AlcovePaths')
V = LusztigDataCrystal('A2').highest_weight_crystal((1, 1))
print(V(X.module_generators[0].f(1)), V.isomorphism(X).is_isomorphism())
"""
    assert run_python(code) == "(1, 0, 0) True"


@pytest.mark.parametrize("labels", [(0, 1), (-1, 1), (2, 3), (2, 1), ("a", "b")], ids=str)
@pytest.mark.parametrize("name", ["A2", "B2"])
def test_every_labelling(name, labels):
    cartan_type = CartanType(name).relabel(dict(enumerate(labels, 1)))
    B, rho = LusztigDataCrystal(cartan_type), cartan_type.root_system().weight_space().rho()
    V, is_odd = B.highest_weight_crystal((1, 1)), set(labels) != {1, 2}
    pairs = [(B, model, getattr(crystals.infinity, model)(cartan_type)) for model in MODELS[1:]]
    pairs += [(V, model, crystals.HighestWeight(rho, model=model)) for model in FINITE_MODELS[3:]]
    for ours, model, theirs in pairs:
        is_unsound = is_odd and model in ("NakajimaMonomials", "AlcovePaths", "MVPolytopes", "PBW")
        if is_unsound and ((model, ours) != ("AlcovePaths", V) or 0 in labels):
            with pytest.raises(ValueError, match="Sage's operators"):
                ours.isomorphism(theirs)
            if model not in ("MVPolytopes", "PBW"):  # these are read by their data, without an operator
                with pytest.raises(ValueError, match="Sage's operators"):
                    ours(theirs.module_generators[0])
        else:
            assert_converts(ours, theirs)
