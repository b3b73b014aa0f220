"""The affine B(infinity) against Sage's models of it."""

from random import Random

import pytest
from affine_support import ALL, SMALL, affine_crystal, affine_type, varied_elements, varied_orders, walked
from doctest_environment import CartanType, crystals
from sage.misc import sage_unittest
from slow import with_slow_ones
from support import pairings

from sage_pbw_crystals import LusztigDataCrystal, check_isomorphism

NAMED = [name for name in ALL if name != "relabelled"]  # Sage's models need their own labels
MODELS = ["RiggedConfigurations", "NakajimaMonomials", "PolyhedralRealization", "LSPaths", "AlcovePaths"]


@pytest.mark.parametrize("name", NAMED)
def test_operators_and_weights_are_those_of_the_monomials(name):
    B = affine_crystal(name)
    b = B.highest_weight_vector()
    x = crystals.infinity.NakajimaMonomials(B.cartan_type()).highest_weight_vector()
    rng = Random(0)
    for _ in range(40):
        i = rng.choice(B.index_set())
        assert (b.epsilon(i), b.phi(i), b.e(i) is None) == (x.epsilon(i), x.phi(i), x.e(i) is None)
        step = "e" if b.epsilon(i) and rng.random() < 0.3 else "f"
        b = getattr(b, step)(i)
        x = getattr(x, step)(i)
    assert B(x) == b and pairings(b.weight()) == pairings(x.weight())
    alpha = B.cartan_type().root_system().weight_lattice(extended=True).simple_roots()
    assert b.weight() == -sum(n * alpha[i] for i, n in zip(B.index_set(), b.content()))


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("name", with_slow_ones(NAMED[:14], "A1~1", *NAMED[4:7], *NAMED[10:]))
def test_each_model_passes_the_check_and_converts(name, model):
    B = affine_crystal(name, varied_orders(name)[2])
    C = getattr(crystals.infinity, model)(B.cartan_type())
    assert check_isomorphism(B, C, 3, samples=1, walk_length=6)
    path = Random(1).choices(B.index_set(), k=7)
    b = B.highest_weight_vector().f_string(path)
    x = C.module_generators[0].f_string(path)
    assert B.isomorphism(C)(b) == x and B(x) == b


def test_young_walls():
    B = affine_crystal("A2~1")
    walls = crystals.infinity.GeneralizedYoungWalls(2)
    assert check_isomorphism(B, walls, 4, samples=2, walk_length=12)
    b = walked(B, 15, Random(0))
    assert B(B.isomorphism(walls)(b)) == b


def test_multisegments_convert_and_their_wrong_phi_is_reported():
    B = affine_crystal("A2~1")
    M = crystals.infinity.Multisegments(2)
    m = M([(3, 2), (2, 1), (1, 0), (1, 0), (1, 2)])
    assert B.isomorphism(M)(B(m).star()) == M([(3, 0), (2, 0), (1, 0), (1, 0), (1, 1)])
    report = check_isomorphism(B, M, 3)
    assert not report and "phi" in str(report)


@pytest.mark.parametrize("model", MODELS[1:3])
@pytest.mark.parametrize("name", ["A1~1", "A2~2*", "G2~1", "D3~2"])
def test_the_formulas_convert_at_any_height(name, model):
    B = affine_crystal(name)
    C = getattr(crystals.infinity, model)(B.cartan_type())
    psi = B.isomorphism(C)
    b = B.highest_weight_vector()
    for k, i in enumerate(Random(2).choices(B.index_set(), k=12)):
        b = b.f(i, 10**20 + k)
    assert B(psi(b)) == b and all(psi(b).f(i) == psi(b.f(i)) for i in B.index_set())
    assert check_isomorphism(B, C, 1, samples=2, walk_length=3, height=10**20)


def test_a_map_that_is_wrong_only_far_down_is_caught():
    B = affine_crystal("A2~1")
    assert not check_isomorphism(B, B, 2, map=lambda b: b.star() if b.height() > 10**6 else b, height=10**20)


@pytest.mark.parametrize("name", ["A1~1", "A2~2", "G2~1"])
def test_the_starred_operators_are_sages(name):
    B = affine_crystal(name)
    R = crystals.infinity.RiggedConfigurations(B.cartan_type())
    starred = crystals.infinity.Star(R)
    for path in [0, 1, 1], [1, 0, 1], [1, 1, 0]:
        b = B.highest_weight_vector()
        for i in path:
            b = b.f_star(i)
        assert b == B(starred.module_generators[0].f_string(path).value)


@pytest.mark.parametrize("name", ALL)
def test_the_six_conditions_that_characterise_b_infinity(name):
    B = affine_crystal(name)
    for b in varied_elements(B, 4):
        assert b.star().star() == b
        for i in B.index_set():
            jump = b.jump(i)
            assert jump >= 0 and (jump == 0) == (b.f(i) == b.f_star(i))
            assert jump < 1 or (b.f(i).epsilon_star(i), b.f_star(i).epsilon(i)) == (
                b.epsilon_star(i),
                b.epsilon(i),
            )
            for j in B.index_set():
                assert (i == j and jump < 2) or b.f(i).f_star(j) == b.f_star(j).f(i)


@pytest.mark.parametrize("labels", [(2, 0, 1), (5, 7, 3), ("c", "a", "b")])
def test_a_relabelled_type_has_the_same_crystal(labels):
    B = affine_crystal("C2~1")
    C = LusztigDataCrystal(affine_type("C2~1").relabel(dict(enumerate(labels))))
    path = Random(3).choices(range(3), k=30)
    b = B.highest_weight_vector().f_string(path)
    c = C.highest_weight_vector().f_string([labels[i] for i in path])
    assert [(c.phi(i), c.epsilon_star(i)) for i in labels] == [
        (b.phi(i), b.epsilon_star(i)) for i in range(3)
    ]
    assert [c.weight()[i] for i in (*labels, "delta")] == [b.weight()[i] for i in (0, 1, 2, "delta")]
    assert C(repr(c)) == c == C(c.lusztig_datum()) and set(c.lusztig_datum().imaginary) == set(labels[1:])


@pytest.mark.parametrize("name", SMALL[::3])
def test_sages_test_suite(name):
    sage_unittest.TestSuite(affine_crystal(name, varied_orders(name)[3])).run(raise_on_failure=True)


@pytest.mark.parametrize(
    "cause, model",
    [
        ("another Cartan type", lambda: crystals.infinity.RiggedConfigurations(CartanType(["A", 2, 2]))),
        ("another Cartan type", lambda: crystals.infinity.Tableaux("A1")),
        ("level 0", lambda: crystals.KirillovReshetikhin(["A", 1, 1], 1, 1)),
        ("not a model of B.infinity", lambda: crystals.LSPaths(["A", 1, 1], [1, 0])),
    ],
)
def test_other_crystals_are_refused(cause, model):
    with pytest.raises(ValueError, match=cause):
        affine_crystal("A1~1").isomorphism(model())
