"""What reaches the algebra from Sage: scalars, terms of other bases and words, and indices."""

from copy import copy, deepcopy

import pytest
from doctest_environment import (
    GF,
    QQ,
    RR,
    SR,
    ZZ,
    CartanType,
    LaurentPolynomialRing,
    QQbar,
    RootSystem,
    dumps,
    loads,
)
from support import random_crystal, random_elements

from sage_pbw_crystals import LusztigDataCrystal

L = LusztigDataCrystal
B = L("A2")
U = B.quantum_group()
F, G, q, f = U.PBW(), U.canonical(), U.q(), U.algebra_generators()
b, x = B((0, 1, 0)), f[2] * f[1]
t = QQ["q"].gen()

WAYS_IN = {
    "left": lambda c: c * x,
    "right": lambda c: x * c,
    "sum": lambda c: (x + c - x) * x,
    "difference": lambda c: (c - x + x) * x,
    "constant": lambda c: F(c) * x,
    "term": lambda c: F.term(F.one_basis(), c) * x,
    "terms": lambda c: F.sum_of_terms([((0, 0, 0), c)]) * x,
    "combination": lambda c: F.linear_combination([(x, c)]),
    "coefficients": lambda c: F.one().map_coefficients(lambda _: c) * x,
    "items": lambda c: F.one().map_item(lambda index, _: (index, c)) * x,
    "dictionary": lambda c: F._from_dict({F.one_basis(): c}, coerce=True) * x,
    "class": lambda c: F.element_class(F, {F.one_basis(): c}) * x,
    "morphism": lambda c: F.module_morphism(diagonal=lambda _: c, codomain=F)(x),
}
INSIDE = [
    (2, 2),
    (QQ(2), 2),
    (QQbar(2), 2),
    (SR(2), 2),
    (t**2 + 1, q**2 + 1),
    (1 / t, ~q),
]
INSIDE += [((q**2 - q**-2) / (q - ~q), q + ~q), (LaurentPolynomialRing(QQ, "q").gen() ** -2, q**-2)]
OUTSIDE = [QQ((1, 2)), 1 / (1 + q), t / 2, RR(2), SR(2.0), GF(3)(2), GF(3)["q"].gen()]
OUTSIDE += [QQbar(2).sqrt()]


@pytest.mark.parametrize("way", WAYS_IN)
def test_scalars_are_read_by_their_value(way):
    for given, value in INSIDE:
        y = WAYS_IN[way](given)
        assert y == value * x == loads(dumps(y)) and {p.parent() for _, p in y} == {q.parent()}, given
    # On the left, Sage may take t for the variable of polynomials over the algebra, which is right too.
    for given in OUTSIDE + [ZZ["t"].gen()] * (way not in ("left", "difference")):
        with pytest.raises((TypeError, ValueError), match=r"quantum_group\(q="):
            pytest.fail(f"{given!r} gave {WAYS_IN[way](given)}")


def test_division_is_exact_or_refused():
    two = (q**2 - q**-2) / (q - ~q)
    assert f[1] ** 2 / two * f[2] == F[2, 0, 1] == (1 / two) * f[1] ** 2 * f[2]
    assert (
        2 * x / QQ((2, 3)) == 3 * x
        and x / -q == -~q * x
        and (1 - q**4) * x / (1 + t) == (1 - q) * (1 + q**2) * x
    )
    for divisor in (2, QQ(2), QQ((2, 3)), 1 + q, two, 1.0, GF(3)(1), x):
        with pytest.raises((TypeError, ValueError), match=r"quantum_group\(q="):
            f[1] / divisor
    with pytest.raises(ZeroDivisionError):
        F.zero() / 0


def test_terms_of_other_bases_are_converted():
    expected = F[0, 1, 0] + q * F[1, 0, 1]
    other = L("A2", "212").quantum_group().PBW()
    for y in (G[b], other(expected)):
        found = [
            F.sum([y]),
            F.linear_combination([(y, 1)]),
            F.module_morphism(lambda _, y=y: y, codomain=F)(f[1]),
        ]
        assert [z.monomial_coefficients() for z in found] == [expected.monomial_coefficients()] * 3
    assert G("F[12]") == F[b] != G[b] == G["F[12]"] and G("0") == 0 and G("1") == 1
    for call in (lambda: F.sum([U.dual().PBW()[b]]), lambda: U.dual().PBW()("F[12]")):
        with pytest.raises(TypeError, match="do not convert"):
            call()


@pytest.mark.parametrize("name", ["A2", "G2", "B3"])
def test_the_algebras_of_two_words_coerce(name):
    first, second = L(name).quantum_group(), random_crystal(name, 0).quantum_group()
    assert first is not second
    for A, C in ((first, second), (first.dual(), second.dual())):
        g = A.algebra_generators()
        y = g[2] * g[1] * g[2]
        for basis in C.realizations():
            z = basis(y)
            assert y == z and z == y and y + z == 2 * y and y * z == y * y and z - y == 0 and y != z + g[1]


@pytest.mark.parametrize(
    "cartan_type",
    ["A1", "G2", "A11", CartanType("A1").relabel({1: 3}), CartanType("B2").relabel({1: 10, 2: 7})],
    ids=str,
)
def test_a_root_vector_can_be_typed_as_it_prints(cartan_type):
    C = random_crystal(cartan_type, 1)
    A = C.quantum_group()
    for root in C.convex_order().roots():
        y = A.root_vector(root)
        assert eval(repr(y), {"F": A.PBW()}) == y == A.PBW()[root] == A.PBW()[repr(y)[2:-1]]
        assert list(y.support()) == [C([root])]
    for c in random_elements(C, 3):
        assert all(
            eval(repr(R[c]), {R.prefix(): R}) == R[c] for R in (A.canonical(), *A.dual().realizations())
        )


def test_indices():
    assert x[12] == 1 and G[12] == G[b] and L("A1").quantum_group().PBW()[3].support()[0].height() == 3
    for index in (q**2 + 1, 3, 0, (1, 2), 1.0, -RootSystem("A2").root_lattice().simple_root(1)):
        for call in (F.__getitem__, F.monomial, F.term, x.coefficient, lambda i: F.sum_of_monomials([i])):
            with pytest.raises((TypeError, ValueError)):
                call(index)


def test_copies_and_substitution():
    assert copy(x) * f[1] == deepcopy(x) * f[1] == x * f[1] and x.subs() == x
    assert repr(x.subs(q=1)) == repr(x.substitute({q: 1})) == "F[12] + F[1] F[2]"
    with pytest.raises(ValueError, match="only q"):
        x.subs(t=1)
