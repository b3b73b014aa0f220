"""A proof runs the real methods: each works on unknowns, and a fault at one huge height in it is found."""

import pytest
from doctest_environment import CartanType, Integer, RootSystem
from slow import with_slow_ones
from support import random_crystal

from sage_pbw_crystals import LusztigDataCrystal
from sage_pbw_crystals.demazure import DemazureCrystal
from sage_pbw_crystals.highest_weight import HighestWeightCrystal
from sage_pbw_crystals.symmetries import Virtualization

HUGE = 123456789
B = LusztigDataCrystal("A2", "212")
V = B.highest_weight_crystal((HUGE, HUGE))
D = B.demazure_crystal([2, 1])
C = LusztigDataCrystal("C2")
SWAP = B.automorphism({1: 2, 2: 1})
FOLD = C.virtualization()
ALPHA = B.weight_lattice_realization().simple_roots()
OMEGA = RootSystem("A2").coweight_lattice().fundamental_weights()
COROOT = B.weight_lattice_realization().simple_coroots()


def one_more(result):
    """Return a wrong value in the place of a result of any of the methods below."""
    if result is None or type(result) is bool:
        return not result
    if type(result) in (list, tuple):
        return type(result)([one_more(result[0]), *result[1:]])
    if type(result) is dict:
        return {key: one_more(value) for key, value in result.items()}
    if hasattr(type(result), "lusztig_datum"):
        return result.f(1) or result.e(1) or result.f(2) or result.e(2)
    return result + (ALPHA[1] if hasattr(type(result), "scalar") else 1)


def saito(b):
    return b.epsilon(2) > 0 or b.saito_reflection(2).lusztig_datum("121") == (*b.lusztig_datum()[1:], 0)


def reflected(v):
    power = v.phi(1) - v.epsilon(1)
    return v.s(1) == (v.f(1, power) if power > 0 else v.e(1, -power))


# For each method: the class that has it, the crystal, and a true claim that calls it.
METHODS = {
    "jump": (B.element_class, B, lambda b: b.jump(1) == b.phi(1) + b.epsilon_star(1)),
    "weight": (B.element_class, B, lambda b: -b.weight() == sum(n * a for n, a in zip(b.content(), ALPHA))),
    "Epsilon": (B.element_class, B, lambda b: b.Epsilon().scalar(COROOT[1]) == b.epsilon(1)),
    "Phi": (V.element_class, V, lambda v: v.Phi().scalar(COROOT[2]) == v.phi(2)),
    "s": (V.element_class, V, reflected),
    "saito_reflection": (B.element_class, B, saito),
    "is_highest_weight": (B.element_class, B, lambda b: b.is_highest_weight() == (b.height() == 0)),
    "is_lowest_weight": (V.element_class, V, lambda v: v.is_lowest_weight() == (v.height() == 4 * HUGE)),
    "string_parameters": (B.element_class, B, lambda b: sum(b.string_parameters("121")) == b.height()),
    "from_string_parameters": (type(B), B, lambda b: B.from_string_parameters(b.string_parameters()) == b),
    "polyhedral_coordinates": (B.element_class, B, lambda b: sum(b.polyhedral_coordinates()) == b.height()),
    "from_polyhedral_coordinates": (
        type(B),
        B,
        lambda b: B.from_polyhedral_coordinates(b.polyhedral_coordinates((2, 1)), (2, 1)) == b,
    ),
    "lift": (V.element_class, V, lambda v: v.lift().lusztig_datum() == v.lusztig_datum()),
    "lusztig_involution": (
        V.element_class,
        V,
        lambda v: v.lusztig_involution().height() == 4 * HUGE - v.height(),
    ),
    "split": (B.element_class, B, lambda b: b.split("21")[0].lusztig_datum("21") == b.lusztig_datum()[:2]),
    "bz_datum": (B.element_class, B, lambda b: b.bz_datum()[-OMEGA[1]] == -b.content()[0]),
    "from_bz_datum": (type(B), B, lambda b: B.from_bz_datum(b.bz_datum()) == b),
    "partial.lusztig_involution": (V.element_class, V, lambda v: v.lusztig_involution([1]) == v.s(1)),
    "V.__contains__": (
        HighestWeightCrystal,
        B,
        lambda b: (b in V) == (max(b.epsilon_star(1), b.epsilon_star(2)) <= HUGE),
    ),
    "D.__contains__": (DemazureCrystal, B, lambda b: (b in D) == (b.string_parameters()[2] == 0)),
    "SWAP._call_": (Virtualization, B, lambda b: SWAP(b).lusztig_datum("121") == b.lusztig_datum()),
    "FOLD._call_": (Virtualization, C, lambda b: FOLD(b).content()[0] == b.content()[0]),
    "preimage": (Virtualization, C, lambda b: FOLD.preimage(FOLD(b)) == b),
}
# Each case takes two proofs, so the short run has only every fourth.
SLOW_METHODS = [name for k, name in enumerate(sorted(METHODS)) if k % 4]


@pytest.mark.parametrize("name", with_slow_ones(METHODS, *SLOW_METHODS))
def test_a_fault_at_one_huge_height_is_found(name, monkeypatch):
    owner, crystal, claim = METHODS[name]
    report = crystal.prove(claim)
    assert report, report
    method = name.split(".")[-1]
    right = getattr(owner, method)

    def wrong(*arguments):
        result = right(*arguments)
        elements = [x for x in (*arguments, result) if hasattr(type(x), "lusztig_datum")]
        b = next(x for x in elements if x.cartan_type() == crystal.cartan_type())
        return one_more(result) if b.height() == HUGE else result

    monkeypatch.setattr(owner, method, wrong)
    report = crystal.prove(claim)
    assert report.proved is False, report
    assert report.counterexample.height() == HUGE and not claim(report.counterexample)


@pytest.mark.parametrize(
    "B",
    [B, LusztigDataCrystal("G2"), random_crystal(CartanType("B2").relabel({1: "b", 2: "a"}), 1)],
    ids=repr,
)
def test_weights_mix_with_those_of_sage(B):
    i, j = B.index_set()
    system = RootSystem(B.cartan_type())
    ambient = B.weight_lattice_realization()
    alpha = ambient.simple_root(i)
    coroot = ambient.simple_coroot(i)
    fundamental = system.weight_lattice().fundamental_weight(j)

    def claim(b):
        weight = b.weight()
        pairing = weight.scalar(coroot)
        return (
            b.f(i).weight() == weight - alpha == -alpha + weight != weight
            and alpha == weight - b.f(i).weight()
            and weight - system.root_lattice().simple_root(i) == b.f(i).weight()
            and fundamental + weight == weight + ambient(fundamental)
            and pairing == b.phi(i) - b.epsilon(i) == coroot.scalar(weight)
            and weight.simple_reflection(i) == weight - pairing * alpha == weight - alpha * pairing
            and Integer(2) * weight == weight * 2 == weight + weight
            and (weight == 0) == (weight == ambient.zero()) == (ambient.zero() == weight) == (b.height() == 0)
        )

    report = B.prove(claim)
    assert report, report
    assert B.prove(lambda b: -HUGE * alpha != b.weight()).counterexample == B[0].f(i, HUGE)


def test_half_integers_in_a_spin_weight():
    V = LusztigDataCrystal("B2").highest_weight_crystal((HUGE, 1))
    assert V.prove(lambda v: v.weight()[0] != 0 and 2 * v.weight()[1] != 0)
    assert V.prove(lambda v: 2 * v.weight()[0] != 1).counterexample.weight()[0] == Integer(1) / 2
    assert isinstance(V.prove(lambda v: v.f(1, abs(v.weight()[0])) is None).error, ValueError)


def test_an_ordinary_element_takes_an_unknown_power():
    assert B.prove(lambda b: B[0].f(2, b.height()) == B((b.height(), 0, 0)))


def test_a_refusal_can_be_caught():
    def claim(b):
        try:
            return V(b).lift() == b
        except ValueError:
            return b not in V

    assert B.prove(claim)


def test_the_formula_of_anderson_and_mirkovic_for_f_on_bz_data():
    """Kamnitzer proved it in type A. His polytopes end at the origin, where ours start there."""
    A3 = LusztigDataCrystal("A3")
    omega = RootSystem("A3").coweight_lattice().fundamental_weight(2)

    def ending_at_the_origin(b):
        content = dict(zip(A3.index_set(), b.content()))
        return {gamma: n - sum(content[i] * k for i, k in gamma) for gamma, n in b.bz_datum().items()}

    def formula(b):
        old = ending_at_the_origin(b)
        shift = old[omega] - old[omega.simple_reflection(2)] - 1
        expected = dict(old)
        for gamma in old:
            if gamma[2] > 0:
                expected[gamma] = min(old[gamma], old[gamma.simple_reflection(2)] + shift * gamma[2])
        return ending_at_the_origin(b.f(2)) == expected

    report = A3.prove(formula)
    assert report, report
