"""Diagram automorphisms and foldings, with Sage's operators as well as ours."""

import pytest
from doctest_environment import CartanType, crystals, dumps, loads
from sage.categories.crystals import CrystalMorphism
from support import random_crystal, random_elements, random_string

from sage_pbw_crystals import LusztigDataCrystal

SYMMETRIES = [
    ("A3", {1: 3, 3: 1}),
    ("D4", {1: 3, 3: 4, 4: 1}),
    ("E6", {1: 6, 6: 1, 3: 5, 5: 3}),
    ("B2xC2", {1: 4, 4: 1, 2: 3, 3: 2}),
    (CartanType("A2").relabel({1: "b", 2: "a"}), {"a": "b", "b": "a"}),
]
FOLDED = ["B1", "B2", "B3", "C3", "F4", "G2", "A2", "A1xB2", CartanType("F4").dual()]
FOLDED += [CartanType("B3").relabel({1: "c", 2: "a", 3: "b"})]


def by_sages_operators(B, string):
    """Sage's rigged configurations make the element, and it is converted by their operators."""
    return B(crystals.infinity.RiggedConfigurations(B.cartan_type()).module_generators[0].f_string(string))


@pytest.mark.parametrize("name, sigma", SYMMETRIES, ids=str)
def test_automorphisms(name, sigma):
    B = random_crystal(name, 1)
    phi, string = B.automorphism(sigma), random_string(B, 14)
    if name != "B2xC2":
        assert phi(by_sages_operators(B, string)) == by_sages_operators(B, [sigma.get(i, i) for i in string])
    for b in [B[0], *random_elements(B, 3), B.random_element(height=10**20)]:
        assert all(phi(b.f(i)) == phi(b).f(sigma.get(i, i)) for i in B.index_set())
        assert (~phi)(phi(b)) == phi.preimage(phi(b)) == (phi * phi.inverse())(b) == b
    assert isinstance(phi, CrystalMorphism) and loads(dumps(phi)) == phi != B.automorphism({})
    assert len({phi, loads(dumps(phi)), B.automorphism({})}) == 2 and phi != B[0]
    assert phi(B[0]) == B[0] and phi.is_isomorphism() and not phi.is_identity() and phi.image() is B


@pytest.mark.parametrize(
    "name, sigma",
    [("B2", {1: 2, 2: 1}), ("A3", {1: 2, 2: 1}), ("A3", {1: 3}), ("A1xA1", {1: 2}), ("A2", {1: 3})],
)
def test_what_is_no_symmetry_is_refused(name, sigma):
    with pytest.raises(ValueError, match="no symmetry|unknown node"):
        LusztigDataCrystal(name).automorphism(sigma)
    with pytest.raises(TypeError, match="dictionary"):
        LusztigDataCrystal(name).automorphism([2, 1])


@pytest.mark.parametrize("name", FOLDED, ids=str)
def test_virtualization(name):
    B, folding = random_crystal(name, 2), CartanType(name).as_folding()
    v, orbits = B.virtualization(), folding.folding_orbit()
    factors = folding.scaling_factors() if name != "A1xB2" else dict.fromkeys(B.index_set(), 1)
    C, string = v.codomain(), random_string(B, 10)

    def spread(nodes):
        return [j for i in nodes for j in orbits[i] * int(factors[i])]

    assert C.cartan_type() == folding.folding_of() and loads(dumps(v)) == v
    assert v(B[0].f_string(string)) == C[0].f_string(spread(string))
    if name in ("B3", "C3", "F4", "G2"):
        assert v(by_sages_operators(B, string)) == by_sages_operators(C, spread(string))
    for b in [*random_elements(B, 3), B.random_element(height=10**20)]:
        assert v.preimage(v(b)) == b
        for i in B.index_set():
            assert v(b.f(i)) == v(b).f_string(spread([i]))
            assert {v(b).epsilon(j) for j in orbits[i]} == {factors[i] * b.epsilon(i)}


@pytest.mark.parametrize("name", ["B2", "C2", "G2"])
def test_exactly_the_image_has_a_preimage(name):
    v = LusztigDataCrystal(name).virtualization()
    image = {v(b): b for b in v.domain()[:200]}
    for x in v.codomain()[:150]:
        if x in image:
            assert v.preimage(x) == image[x]
        else:
            with pytest.raises(ValueError, match="not in the image"):
                v.preimage(x)
