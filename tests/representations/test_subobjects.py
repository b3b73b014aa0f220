"""Subrepresentations and spans of one module are compared in that module."""

from itertools import product

import pytest
from doctest_environment import GF, QQ, ZZ, dumps, loads, tensor

from sage_pbw_crystals import LusztigDataCrystal as L

pytestmark = pytest.mark.filterwarnings("ignore:this is a linear span")

M = L("A2").highest_weight_crystal((4, 0)).module(GF(2)(1))
top = M.highest_weight_vector()
v = top.F(1)


@pytest.mark.parametrize("q", [QQ(1), ZZ(1), GF(2)(1), None])
def test_what_a_span_holds(q):
    V = L("A2").highest_weight_crystal((1, 1))
    N, other = V.module(q), L("A2").highest_weight_crystal((1, 0)).module(q)
    u, (x, y) = N.highest_weight_vector(), (N[b] for b in V.weight_space(0))
    space = N.weight_space(0)
    assert [w in space for w in (x, x - y, N.zero(), u, x + u)] == [True, True, True, False, False]
    assert u in N.weight_space(u.weight()) and space(x + y).lift() == x + y
    assert not any(w in space for w in (other.highest_weight_vector(), other.zero(), "x", None))
    if q is not None:
        line = N.submodule([x + y])
        assert [w in line for w in (x + y, N.zero(), x, space(x + y))] == [True, True, False, True]
        assert line(x + y) == space(x + y) != space(x) and line.zero() == space.zero()
        assert loads(dumps(line(x + y))) == x + y and x + y in loads(dumps(line))


def test_over_the_integers_a_span_holds_only_whole_multiples():
    N = L("A1").highest_weight_crystal([2]).module(1)
    span = N.submodule([2 * N[1]])
    assert 4 * N[1] in span and N[1] not in span and 3 * N[1] not in span


def test_equality_is_that_of_the_ambient_module():
    R, S = M.radical(), M.subrepresentation([v])
    holders = [M, R, S, R.subrepresentation([R(v)]), M.weight_space(v.weight()), S.weight_space(v.weight())]
    for X, Y in product(holders, repeat=2):
        assert X(v) == Y(v) and X.zero() == Y.zero()
        assert X(v) != Y.zero() and not X(v) != Y(v)  # noqa: SIM202
        assert X(v) in Y
    assert R(v) != S(v.F(2)) and R(top.F(1, 2)) not in S


def test_tensors_of_subobjects_compare_too():
    R, S = M.radical(), M.subrepresentation([v])
    assert tensor([R(v), top]) == tensor([S(v), top]) != tensor([R(v.F(2)), top])
    assert R.tensor(S).zero() == S.tensor(R).zero()


def test_vectors_of_unrelated_modules_still_differ():
    N = L("A2").highest_weight_crystal((2, 0)).module(GF(2)(1))
    assert M.radical().zero() != N.radical().zero() and M.radical()(v) != M.simple_quotient().zero()


def test_a_quotient_by_a_subrepresentation_of_the_ambient_module():
    """The Weyl module has the factors L(4,0), L(2,1) and L(0,2), of dimensions 3, 9 and 3."""
    R, S = M.radical(), M.subrepresentation([v])
    Q = R.quotient_representation(S)
    assert (R.dimension(), S.dimension(), Q.dimension()) == (12, 9, 3)
    assert list(Q.decomposition_numbers().values()) == [1] and Q.decomposition_numbers()[0, 2] == 1
    with pytest.raises(ValueError, match="not in the subrepresentation"):
        S.quotient_representation(R)
