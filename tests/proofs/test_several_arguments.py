"""Claims about several elements, about integers, and about B(lambda) for one lambda or for all."""

import pytest
from doctest_environment import NN, QQ, ZZ, Integer, crystals, dumps, loads
from slow import with_slow_ones
from statements import (
    braid_relation,
    epsilon_is_subadditive,
    f_ends_where_phi_is_zero,
    involution_swaps_epsilon_and_phi,
)
from support import ALL_TYPES, random_crystal

from sage_pbw_crystals import LusztigDataCrystal
from sage_pbw_crystals._proofs.domains import AllWeights, Elements, Integers, Product
from sage_pbw_crystals.highest_weight import HighestWeightCrystal

L = LusztigDataCrystal
A = L("A2")
HUGE = 123456789


@pytest.mark.parametrize("name", with_slow_ones(ALL_TYPES, "B4", "C4", "D5", "E6", "E7", "E8", "F4"))
def test_the_arguments_never_come_out_empty(name, solver_alone):
    B = L(name)
    V = B.highest_weight_crystal([0] * len(B.index_set()))
    assert V.prove(lambda v: False).counterexample == V.highest_weight_vector()
    assert B.prove_for_all_weights(lambda v: False).counterexample == V.highest_weight_vector()


@pytest.mark.parametrize("name", with_slow_ones(ALL_TYPES, *ALL_TYPES[2:-4]))
def test_a_claim_that_is_always_false_is_refuted_at_the_top(name):
    B = L(name)
    top = B.highest_weight_crystal([0] * len(B.index_set())).highest_weight_vector()
    assert B.prove_for_all_weights(lambda v: False).counterexample == top
    assert top.parent().prove(lambda v, w: False).counterexample == (top, top)


def test_a_domain_that_lets_nothing_in_proves_nothing(monkeypatch, solver_alone):
    monkeypatch.setattr(HighestWeightCrystal, "__contains__", lambda self, x: False)
    report = A.prove_for_all_weights(lambda v: False)
    assert report.proved is None and "no arguments were found" in repr(report)


def test_a_claim_that_fails_for_one_huge_weight():
    report = A.prove_for_all_weights(lambda v: v.parent().highest_weight()[1] != HUGE or v.epsilon(2) < 2)
    v = report.counterexample
    assert v.epsilon(2) == 2 and v.height() + sum(v.parent().highest_weight().coefficients()) == HUGE + 4
    assert f"highest weight {HUGE}*Lambda[1]" in repr(report) and "No counterexample is smaller" in repr(
        report
    )
    assert loads(dumps(report)) == report


def test_integers():
    assert A.prove(lambda b, m, n: b.f(1, m).f(1, n) == b.f(1, m + n), over=(A, NN, NN))
    assert A.prove(lambda n: n >= 0, over=[NN]) and A.prove(lambda n: n >= 0, over=ZZ).counterexample == -1
    report = A.prove(lambda n, b: b.phi(1) != n or n > -HUGE, over=(ZZ, A))
    assert report.counterexample == (-HUGE, A((HUGE, 0, 0))) and f"of size {2 * HUGE}" in repr(report)
    assert type(report.counterexample[0]) is type(loads(dumps(report)).counterexample[0]) is Integer


def test_which_parameters_are_unknowns():
    assert A.prove(lambda b, c, i=1, *, j=2: b.epsilon(i) + c.epsilon(j) < 1).counterexample in [
        (A[0], A[0].f(2)),
        (A[0].f(1), A[0]),
    ]
    assert A.prove(lambda *all: len(all) == 1) and A.prove(lambda *all: len(all) == 2, over=(A, ZZ))
    for claim, over, cause in [
        (lambda b, c: True, [A], "that is 2, and it has 1"),
        (lambda b, i=1: True, [A, NN], "that is 1, and it has 2"),
        (lambda *all: True, [], "at least 1"),
        (lambda b: True, [QQ], "not Rational Field"),
        (lambda b: True, [A.demazure_crystal([1])], "not Demazure"),
        (lambda b: True, [crystals.infinity.Tableaux("A2")], "not The infinity"),
        (lambda b: True, {A}, "must be a sequence"),
        (lambda: True, None, "takes no argument"),
        (lambda b, *, i: True, None, "keyword-only"),
    ]:
        with pytest.raises((TypeError, ValueError), match=cause):
            A.prove(claim, over=over)


@pytest.mark.parametrize("B", [A, random_crystal("B2", 1)], ids=["A2", "B2"])
def test_the_small_arguments_are_all_of_them_by_size(B):
    V = B.highest_weight_crystal((1, 2))
    domain = Product([Integers(is_signed=True), Elements(V), Elements(B)])
    low = list(B.subcrystal(max_depth=3))
    triples = [(n, v, b.value) for n in range(-3, 4) for v in V for b in low]
    for size in range(4):
        expected = [(n, v, b) for n, v, b in triples if abs(n) + v.height() + b.height() == size]
        assert sorted(domain.of_size(size)) == sorted(expected)
        assert all(domain.size(domain.point(arguments)) == size for arguments in expected)
    weights = [(m, n) for m in range(4) for n in range(4)]
    expected = [v for la in weights for v in B.highest_weight_crystal(la) if sum(la) + v.height() == 3]
    found = [v for (v,) in AllWeights(B, 1).of_size(3)]
    assert len(found) == len(expected) and set(found) == set(expected)


def test_crystals_of_unknown_weights():
    C = L("A2", "212")

    def sums_and_stretching(v, w):
        V = v.parent()
        la = V.highest_weight()
        twice = A.highest_weight_crystal(la + la)
        again = A.highest_weight_crystal((la[1], la[2]))
        total = A([x + y for x, y in zip(v.lusztig_datum(), w.lusztig_datum())])
        return (
            total in twice
            and twice(total).weight() == v.weight() + w.weight()
            and twice.highest_weight_vector().phi(1) == 2 * la[1]
            and again == V
            and v in again
            and again(v) == v
            and C.highest_weight_crystal(la)(v).phi(2) == v.phi(2)
        )

    report = A.prove_for_all_weights(sums_and_stretching)
    assert report, report
    report = A.prove(
        lambda m, n, b: b not in A.highest_weight_crystal((m, 2 * n)) or b.height() < 6 * HUGE,
        over=(NN, NN, A),
    )
    # The lowest element has the height 2 m + 4 n, so the least m + n is reached with m at most 1.
    m, n, b = report.counterexample
    assert (m, n, b.height()) == (1, (6 * HUGE - 2) // 4, 6 * HUGE)
    assert "dominant" in str(A.prove(lambda m: A.highest_weight_crystal((m, 0)) != 0, over=ZZ).error)


def test_an_unknown_weight_can_equal_an_ordinary_one():
    V = A.highest_weight_crystal((HUGE, 1))
    top = V.highest_weight_vector()
    for claim in (
        lambda v: v not in V,
        lambda v: v != top,
        lambda v: V != v.parent(),  # noqa: SIM300
        lambda v: top not in v.parent(),
        lambda v: v.parent().demazure_crystal("121") != V.demazure_crystal("212"),
        lambda v: V.demazure_crystal("1") not in [v.parent().demazure_crystal("1")],
    ):
        assert A.prove_for_all_weights(claim).counterexample == top


def test_demazure_crystals_of_an_unknown_weight():
    B = random_crystal("B2", 1)

    def is_closed_under_e(v):  # Kashiwara's theorem
        D = v.parent().demazure_crystal([1, 2, 1])
        return v not in D or all(v.e(i) is None or v.e(i) in D for i in (1, 2))

    assert B.prove_for_all_weights(is_closed_under_e)
    # The Demazure crystal of s_1 is the 1-string through the top, which ends at the height lambda_1.
    report = B.prove_for_all_weights(lambda v: v not in v.parent().demazure_crystal([1]) or v.height() < HUGE)
    assert report.counterexample == B.highest_weight_crystal((HUGE, 0)).highest_weight_vector().f(1, HUGE)


def test_a_power_of_unknown_sign_makes_one_case():
    assert "in one case" in repr(A.prove_for_all_weights(lambda v: v.s(2).s(2) == v))


@pytest.mark.parametrize("make", [lambda: A.tensor(A), lambda: crystals.TensorProduct(A, A)])
def test_sages_tensor_product(make):
    T = make()

    def signature_rule(b, c):
        expected = T(b.f(1), c) if c.phi(1) <= b.epsilon(1) else T(b, c.f(1))
        return T(b, c).f(1) == expected and T(b, c).weight() == b.weight() + c.weight()

    report = A.prove(signature_rule)
    assert report, report
    b, c = A.prove(lambda b, c: T(b, c).epsilon(2) != HUGE).counterexample
    assert T(b, c).epsilon(2) == HUGE and b.height() + c.height() == HUGE // 2 + 1


@pytest.mark.parametrize(
    "B",
    [A, *(pytest.param(random_crystal(name, 1), marks=pytest.mark.long) for name in ("C2", "A3"))],
    ids=["A2", "C2", "A3"],
)
def test_theorems_about_all_weights(B):
    for claim in (f_ends_where_phi_is_zero, braid_relation, involution_swaps_epsilon_and_phi):
        assert B.prove_for_all_weights(claim)
    assert B.prove(epsilon_is_subadditive)
