"""The algebra and its dual for other values of q."""

from itertools import combinations

import pytest
from doctest_environment import (
    GF,
    QQ,
    RR,
    SR,
    ZZ,
    CyclotomicField,
    FunctionField,
    NumberField,
    QQbar,
    Zmod,
    dumps,
    loads,
    matrix,
)
from doctest_environment import TestSuite as Suite
from support import random_crystal, random_string

from sage_pbw_crystals import LusztigDataCrystal

L = LusztigDataCrystal
q, t = L("A1").quantum_group().q(), QQ["q"].fraction_field().gen()
x, rational_x = ZZ["x"].gen(), QQ["x"].gen()
WITH_BAR = [
    1,
    -1,
    QQ(1),
    GF(3)(1),
    t,
    ~q,
    q**2,
    CyclotomicField(5).gen(),
    GF(4).gen(),
    QQbar.zeta(4),
    Zmod(8)(3),
    CyclotomicField(12).gen() ** 4,
    NumberField(rational_x**2 - 3 * rational_x + 1, "a").gen(),
    ZZ["x"].quotient(x**2 + x + 1).gen(),
    ZZ.extension(x**2 + x + 1, "a").gens()[1],
    GF(3)["t"].fraction_field().gen(),
    FunctionField(QQ, "t").gen(),
]
WITHOUT_BAR = [QQ(2), GF(7)(2), GF(8).gen(), t + 1, QQ["s,t"].fraction_field().gen()]
# This field has two involutions that invert 1 + sqrt(2) squared.
WITHOUT_BAR += [NumberField([rational_x**2 - 2, rational_x**2 - 3], "a,b").gen() * 2 + 3]


@pytest.mark.parametrize(
    "value", WITH_BAR + WITHOUT_BAR, ids=lambda value: f"{value} in {type(value).__name__}"
)
def test_specialising_commutes_with_every_operation(value):
    def at(p):
        """Sage 9.5 cannot invert a root of unity in a quotient of Z[x]."""
        is_cube_root = value**3 == 1
        return sum(c * A.q() ** (n % 3 if is_cube_root else n) for n, c in p.dict().items())

    B = random_crystal("G2", 0)
    a, b, c = (B[0].f_string(random_string(B, 4, seed)) for seed in range(3))
    for U, A in (
        (B.quantum_group(), B.quantum_group(value)),
        (B.quantum_group().dual(), B.quantum_group(value).dual()),
    ):
        assert A.q() == value and A.base_ring() is A.q().parent() and loads(dumps(A)) is A
        for R, S in zip(U.realizations(), A.realizations()):
            x, y = (3 - q**3) * R[a] + R[b], ~q * R[c] + 2
            assert S(x).monomial_coefficients() == {e: at(p) for e, p in x if at(p)}
            assert S(x) * S(y) == S(x * y) == (x * y).subs(q=value) == A(x * y) and loads(dumps(S(x))) == S(x)
            assert S(x).star() == S(x.star()) and S(x).kashiwara_f(2) == S(x.kashiwara_f(2))
            assert S(x).derivation(2) == S(x.derivation(2)) and A.PBW()(S(x)) == A.PBW()(U.PBW()(x))
            if any(value is other for other in WITH_BAR):
                assert S(x).bar() == S(x.bar())
            else:
                with pytest.raises(ValueError, match="involution"):
                    S(x).bar()
        generic = U.transition_matrix(content=(2, 1))
        assert A.transition_matrix(content=(2, 1)) == matrix(
            A.base_ring(), [[at(p) for p in r] for r in generic]
        )


def test_each_ring_has_its_own_algebra():
    B = L("A2")
    algebras = [B.quantum_group(value) for value in (None, 1, QQ(1), GF(2)(1), GF(3)(1), t)]
    assert (
        len(set(map(id, algebras))) == 6
        and B.quantum_group(q) is algebras[0]
        and B.quantum_group(ZZ(1)) is algebras[1]
    )
    for U in algebras[1::2]:
        for parent in (U, U.dual(), *U.realizations()):
            Suite(parent).run(raise_on_failure=True)
    x = algebras[0].PBW()[12]
    assert x != algebras[1].PBW()[12] == algebras[3].PBW()[12] and x == algebras[5].PBW()[12]
    with pytest.raises(TypeError, match="unsupported"):
        x + algebras[1].PBW()[12]


def test_rational_functions():
    F = L("A2").quantum_group(t).PBW()
    x = F[2] * F[1] / (1 + 2 * t) + F[1] / 3
    assert (1 + 2 * q) * (x - F[1] / 3) == F[12] + q * F[1, 0, 1] and (x * x).bar() == x.bar() ** 2
    assert repr((3 * x).subs(q=1)) == "F[12] + F[1] + F[1] F[2]" and x.subs(q=QQ(2))[12] == QQ((1, 5))
    for call, error in (
        (lambda: x.subs(q=1), ValueError),
        (lambda: x.subs(q=QQ((-1, 2))), ZeroDivisionError),
    ):
        with pytest.raises(error):
            call()
    with pytest.raises(ValueError, match="cannot be sent"):
        x.subs(q=QQ(2)).subs(q=QQ(3))


@pytest.mark.parametrize(
    "value",
    [0, 2, ZZ["q"].gen(), 1 + q, 1.0, RR(1), SR(1), "q", True, ZZ, Zmod(4)(2), matrix([[1, 1], [0, 1]])],
    ids=repr,
)
def test_other_values_are_refused(value):
    for make in (L("A2").quantum_group, L("A2").highest_weight_crystal((1, 0)).module):
        with pytest.raises((TypeError, ValueError), match="q must"):
            make(q=value)


@pytest.mark.parametrize("name", ["G2", "B3", "C3", "D4", "F4"])
def test_the_classical_limit(name):
    B = random_crystal(name, 1)
    U, roots = B.quantum_group(q=1), B.convex_order().roots()
    F, DG, every_root = U.PBW(), U.dual().canonical(), {*roots, *(-root for root in roots)}
    for beta, gamma in combinations(roots, 2):
        bracket = F[beta] * F[gamma] - F[gamma] * F[beta]
        if beta + gamma in roots:  # Chevalley: the constant is p + 1 up to sign
            p = max(p for p in range(4) if beta - p * gamma in every_root)
            assert bracket in ((p + 1) * F[beta + gamma], -(p + 1) * F[beta + gamma])
        else:
            assert bracket == 0
    x, y = (DG[B[0].f_string(random_string(B, 5, seed))] for seed in range(2))
    assert x * y == y * x and all(U.dual().PBW()[beta] * x == x * U.dual().PBW()[beta] for beta in roots[::3])
