"""Sage's linear algebra on representations, and the gates for what users give them."""

import warnings
from copy import deepcopy

import pytest
from doctest_environment import (
    GF,
    QQ,
    ZZ,
    CombinatorialFreeModule,
    CyclotomicField,
    LaurentPolynomialRing,
    LieAlgebra,
    cartesian_product,
    dumps,
    identity_matrix,
    loads,
    matrix,
    tensor,
    vector,
)
from sage.combinat.free_module import CombinatorialFreeModule_Tensor
from support import random_crystal

from sage_pbw_crystals import LusztigDataCrystal

B = LusztigDataCrystal("A2")
U, V = B.quantum_group(), B.highest_weight_crystal((1, 1))
(F, G), q = U.realizations(), U.q()
M, W, v = V.module(QQ(1)), B.highest_weight_crystal((1, 0)).module(QQ(1)), V.module().highest_weight_vector()
spans = pytest.mark.filterwarnings("ignore:this is a linear span")


def of_every_kind():
    G2 = random_crystal("G2", 0).highest_weight_crystal((0, 1)).module(GF(3)(1))
    T = M.tensor(W)
    part = T.maximal_vectors()[1:2]
    return [
        M,
        G2,
        T,
        T.subrepresentation(part),
        T.quotient_representation(part),
        G2.simple_quotient().tensor(G2),
    ]


every_kind = pytest.mark.parametrize("R", of_every_kind(), ids=lambda R: type(R).__name__)


@every_kind
def test_a_basis_has_one_order(R):
    order, E = R.get_order(), R.E_matrix(1)
    assert order == list(R.basis().keys()) == [x.support_of_term() for x in R.basis()]
    phi = R.module_morphism(lambda b: R[b].E(1), codomain=R)
    assert phi.matrix() == E == R.module_morphism(matrix=E, codomain=R).matrix()
    assert [x.to_vector() for x in phi.kernel_basis()] == E.dense_matrix().right_kernel().basis()
    assert [x.lift().to_vector() for x in phi.image().basis()] == E.dense_matrix().column_space().basis()
    x = R.from_vector(range(len(order)))
    assert x.dense_coefficient_list() == list(vector(x)) == list(x.to_vector())
    assert list(x.to_vector()) == list(map(R.base_ring(), range(len(order))))


@spans
@every_kind
def test_sages_own_modules_see_that_order(R):
    size = R.dimension()
    plain = CombinatorialFreeModule(R.base_ring(), range(size))
    into = plain.module_morphism(lambda k: R.gens()[k], codomain=R)
    assert into.matrix() == identity_matrix(size) and (~into)(R.gens()[2]) == plain.monomial(2)
    quotient = R.quotient_module([R.gens()[0]])
    phi = quotient.module_morphism(lambda b: R[b].E(1), codomain=R)
    assert phi.matrix() == R.E_matrix(1)[:, 1:] and not any(x.lift().E(1) for x in phi.kernel_basis())
    pair = cartesian_product([R, R])
    phi = pair.module_morphism(lambda key: R[key[1]].E(1) * key[0], codomain=R)
    assert not any(map(phi, phi.kernel_basis())) and len(phi.kernel_basis()) > size


@every_kind
def test_keys_sort_as_the_elements_that_they_equal(R):
    keys, equal = list(R.basis().keys()), [R._index(R._plain_index(key)) for key in R.get_order()]
    assert keys == equal
    assert [x < y for x in keys for y in keys] == [x < y for x in equal for y in equal]
    x, backwards = R.from_vector(range(len(keys))), sorted(keys, reverse=True)
    phi = R.module_morphism(lambda b: R[b].E(1), codomain=R)
    if hasattr(phi, "_matrix_side_bases_orders"):  # this Sage takes the orders as arguments
        entries = [[R[column].E(1)[row] for column in sorted(keys)] for row in sorted(keys)]
        found = phi.matrix(row_order=sorted(keys), column_order=sorted(keys))
        assert list(map(list, found.rows())) == entries
    for order in (sorted(equal), sorted(keys)):
        assert x.dense_coefficient_list(order) == [x[key] for key in sorted(keys)]
    assert x.dense_coefficient_list(backwards) == [x[key] for key in backwards]


def test_the_crystal_keeps_its_own_comparison():
    keys = M.basis().keys()
    assert (
        keys == V == keys
        and M.indices() is V
        and keys.cardinality() == 8
        and keys.highest_weight() is not None
    )
    assert sorted(V) == sorted(V, key=lambda b: b.lusztig_datum()) != V.list() == keys.list()
    assert M.sum(M.basis()).leading_support() == max(V) == M.sum_of_monomials(keys).leading_support()


def test_coordinates_are_no_datum():
    w = W.highest_weight_vector()
    coordinates = W.F_matrix(1) * w.to_vector()
    assert W(coordinates) == W(list(coordinates)) == w.F(1) == W((1, 0, 0)) == W[vector([1, 0, 0])]
    Z = W.crystal().module(q=1)
    assert Z(vector([0, 1, 0])) == Z[1, 0, 0] and M(vector([1, 0, 0])) == M[1, 0, 0]
    with pytest.raises(ValueError, match="length"):
        M(vector(QQ, 7))


def test_tensors_of_the_algebra_convert_their_terms():
    T, other = F.tensor_square(), LusztigDataCrystal("A2", "212").quantum_group().PBW()
    expected = {(B((0, 1, 0)), B((1, 0, 0))): 1, (B((1, 0, 1)), B((1, 0, 0))): q}
    sages = CombinatorialFreeModule_Tensor((G, G), category=G.tensor_square().category())
    for x in (
        tensor([G[12], G[1]]),
        tensor([other(G[12]), G[1]]),
        sages.monomial((B((0, 1, 0)), B((1, 0, 0)))),
    ):
        found = [T(x), T.sum([x]), T.linear_combination([(x, 1)]), T.zero() + x]
        found.append(F.module_morphism(lambda _, x=x: x, codomain=T)(F[1]))
        assert all(T(y).monomial_coefficients() == expected for y in found) and loads(dumps(found[0])) == x
    x, y = tensor([F[2], F[1] + 1]), tensor([F[1], F[2]])
    assert x * y == tensor([F[2] * F[1], (F[1] + 1) * F[2]]) and T(2) * y == y + y == (y + 2 - y) * y
    assert (q * x).subs(q=1) == tensor([F[2].subs(q=1), (F[1] + 1).subs(q=1)]) and deepcopy(x) == x
    for call in (lambda: x / 2, lambda: T.term((1, 2), QQ((1, 2))), lambda: T.sum([tensor([F[1]] * 3)])):
        with pytest.raises(ValueError, match="base ring|another module"):
            call()


def test_a_factor_may_be_any_module_with_basis():
    plain = CombinatorialFreeModule(QQ, ["a", "b"])
    x = tensor([W[1, 0, 0], plain.monomial("b") / 2])
    assert x.to_vector() == vector(QQ, [0, 0, 0, (1, 2), 0, 0]) and loads(dumps(x)) == x
    assert tensor([G[12], v]) == tensor([F(G[12]), v]) != tensor([F[12], v])


@spans
@pytest.mark.parametrize("value, scalar", [(None, 1 + q), (None, 2), (1, 2)], ids=str)
def test_a_span_over_a_ring_is_never_saturated(value, scalar):
    N = V.module(value)
    top = N.highest_weight_vector()
    for call in (
        lambda: N.quotient_module([scalar * top]),
        lambda: N.quotient_module(N.submodule([scalar * top])),
        lambda: N.quotient_module([scalar * top], already_echelonized=True),
        lambda: N.submodule([scalar * top], unitriangular=True),
        lambda: N.echelon_form([scalar * top], row_reduced=True),
    ):
        with pytest.raises(ValueError, match="no unit.*needs a field"):
            call()
    span = N.submodule([scalar * top])
    assert span.retract(3 * scalar * top).lift() == 3 * scalar * top
    with pytest.raises((ArithmeticError, TypeError, ValueError)):
        span.retract(top)
    quotient = N.quotient_module([-N.q() * top + scalar * top.F(1)])
    assert quotient.retract(N.q() * top) == scalar * quotient.retract(top.F(1)) != 0


def test_a_span_that_is_no_subrepresentation_warns():
    N = B.highest_weight_crystal((4, 0)).module(GF(2)(1))
    radical = [x.lift() for x in N.radical().basis()]
    # The span of the top is closed under each E and F here, and not under the divided powers.
    for call in (N.submodule, N.quotient_module):
        for vectors in ([N.highest_weight_vector()], radical[1:], [radical[0] + N.gens()[0], *radical[1:]]):
            with pytest.warns(
                UserWarning, match=r"subrepresentation\(\) and quotient_representation"
            ) as caught:
                call(vectors)
            assert [w.filename for w in caught] == [__file__]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert N.submodule(radical).dimension() == 12 and N.quotient_module(N.radical()).dimension() == 3
        assert V.module(1).submodule(V.module(1).basis()).dimension() == 8


@spans
def test_a_weight_space_is_one_of_sages_submodules():
    space, (x, y) = M.weight_space(0), (M[b] for b in V.weight_space(0))
    assert space.retract(x - y).lift() == x - y and space.reduce(x + x.E(1)) == x.E(1)
    assert M.submodule([x + y]).is_submodule(space) and not M.submodule([x + x.E(1)]).is_submodule(space)
    assert M.quotient_module(space).dimension() == 6 and M.weight_space((1, 0)).dimension() == 0
    assert [z.lift() for z in loads(dumps(space)).basis()] == [x, y] and M(space.gens()[0]) == x


def test_scalars_of_the_algebra_have_one_meaning():
    for value in (~q, q**2, QQ["q"].fraction_field().gen() + 1):
        n = V.module(value).highest_weight_vector()
        assert F[1] * n == n.F(1) and (3 * G[12]) * n == 3 * n.F(1).F(2)
        for x in (q * F[1], q * G[1], F[2] * F[1]):
            with pytest.raises(ValueError, match="ambiguous"):
                x * n
        A = B.quantum_group(value).PBW()
        assert (q * A[1]) * n == q * (A[1] * n) and (A[2] * A[1]) * n == n.F(1).F(2)


@pytest.mark.parametrize("value", [q, ~q, LaurentPolynomialRing(QQ, "t").gen()], ids=str)
def test_no_exponent_wraps_around(value):
    top = V.module(value).highest_weight_vector()
    far, power = top.K(1, 2**62), value ** (2**62)
    assert [p.dict() for _, p in far] == [power.dict()]
    A = B.quantum_group(value).PBW()
    for call in (
        lambda: far.K(1, 2**62),
        lambda: top.K(1, 2**64),
        lambda: top.parent().linear_combination([(far, power)]),
        lambda: far / ~power,
        lambda: A.term(1, power) * far,
        lambda: A.term(1, power) * A.term(2, power),
        lambda: tensor([far] * 4),
        lambda: top.parent().K_matrix(1, 2**63),
    ):
        with pytest.raises(ValueError, match="cannot hold"):
            call()


def test_huge_powers_of_other_values():
    for value in (GF(7)(3), CyclotomicField(6).gen(), QQ(-1)):
        assert V.module(value).gens()[0].K(1, 6 * 10**30 + 1).coefficients() == [value]
    with pytest.raises(ValueError, match="cannot hold"):
        V.module(QQ(2)).gens()[0].K(1, 2**62)


@every_kind
def test_zero_equals_the_zero_of_the_ring(R):
    zero = R.base_ring().zero()
    assert R.zero() == zero == R(zero).is_zero() - 1 and R.gens()[0] != zero and R.zero() != zero + 1
    assert V.module().zero() == q - q and v != q


def test_what_sage_can_do_with_our_results():
    assert V.module(q=CyclotomicField(3).gen()).gram_matrix(0).rank() == 1
    polytope = B.string_polytope((1, 1))
    assert loads(dumps(polytope)) == polytope == deepcopy(polytope)
    assert matrix(F, [[F[1]]]) * matrix(F, [[F[2]]]) == matrix(F, [[F[1] * F[2]]])


def test_errors_name_their_cause():
    L, S = LieAlgebra(QQ, cartan_type="A2"), V.module(GF(3)(1)).radical()
    other_type = LusztigDataCrystal("B2").highest_weight_crystal((1, 0)).module(QQ(1))
    needs_a_field = [lambda N: N.maximal_vectors(), lambda N: N.subrepresentation([])]
    needs_a_field += [
        lambda N: N.quotient_representation([]),
        lambda N: N.radical(),
        lambda N: N.simple_quotient(),
    ]
    for cause, call in [
        *((r"needs a field.*q=QQ\(1\)", lambda f=f: f(V.module(1))) for f in needs_a_field),
        ("needs a field", lambda: V.module().tensor_square().maximal_vectors(0)),
        (r"q=GF\(3\)\(1\)", lambda: V.module(GF(3))),
        ("same q", lambda: M.tensor(V.module(QQ(2)))),
        ("same q", lambda: tensor([M.gens()[0], v])),
        ("same Cartan type", lambda: tensor([M, other_type])),
        ("another module", lambda: M.subrepresentation([W.gens()[0]])),
        ("another module", lambda: M.subrepresentation([v])),
        ("another module", lambda: M.tensor(W).quotient_representation(W.tensor(M).gens())),
        ("another module", lambda: M.quotient_representation(S)),
        ("another module", lambda: S.lift(S.ambient().gens()[0])),
        ("another module", lambda: S.retract(M.gens()[0])),
        ("in a list", lambda: M.subrepresentation(M.gens()[0])),
        ("not in the subrepresentation", lambda: S(S.ambient().gens()[0])),
        ("no basis vector", lambda: S[1]),
        ("no index of the quotient", lambda: S.ambient().simple_quotient()[0, 1, 0]),
        ("its own q", lambda: S[0].subs(q=1)),
        ("only at q = 1", lambda: L.e(1) * v),
        ("another Cartan type", lambda: L.e(1) * other_type.gens()[0]),
        ("base ring", lambda: (L.e(1) / QQ(2)) * V.module(1).gens()[0]),
        ("Chevalley basis", lambda: M.representation_matrix(LieAlgebra(ZZ, "x,y", abelian=True).gen(0))),
        ("neither", lambda: M.representation_matrix(2)),
    ]:
        with pytest.raises((TypeError, ValueError), match=cause):
            pytest.fail(f"it gives {call()}, and no error on {cause}")
