"""The methods that come from Sage's categories work, and treat what a set contains as its own."""

import pytest
from doctest_environment import ZZ, crystals

from sage_pbw_crystals import LusztigDataCrystal

B = LusztigDataCrystal("A2")
V, W = B.highest_weight_crystal((1, 1)), crystals.Tableaux("A2", shape=[2, 1])
u, top = B.highest_weight_vector(), V.highest_weight_vector()


def test_contained_elements_are_treated_as_own():
    lifts = [v.lift() for v in V]
    assert [V.rank(b) for b in lifts] == list(range(8)) and V.rank(B((0, 1, 0))) == 5
    assert [V.next(b) for b in lifts] == [*V.list()[1:], False]
    S = V.weight_space((0, 0))
    assert [S.rank(v.lift()) for v in S] == [0, 1] and S.next(S[0].lift()) == S[1]
    assert V.subcrystal(generators=[u], max_depth=3).cardinality() == 7
    assert {x.value for x in V.subcrystal(contained=[u, u.f(1), u.f(1, 2)])} == {top, top.f(1)}
    assert V.digraph(subset=lifts) == V.digraph() and set(B.digraph(subset=V)) == set(lifts)
    assert V.subcrystal(contained=B.demazure_crystal([1, 2])).cardinality() == 5
    assert B.subcrystal(max_depth=3, contained=V).cardinality() == 7
    assert V.demazure_subcrystal(u, [1, 2]) is V.demazure_subcrystal(top, [1, 2])
    assert V.demazure_operator(B.algebra(ZZ)(u), [1, 2]) == V.demazure_operator(V.algebra(ZZ)(top), [1, 2])
    assert V.dual_equivalence_graph([v.lift() for v in S]) == V.dual_equivalence_graph()
    w = W.highest_weight_vector()
    assert {V.crystal_morphism({u: w})(v) for v in V} == set(W)
    assert V.crystal_morphism([u], codomain=V)(V[7]) == V[7]
    assert V.tensor(W, generators=[[u, w]]).cardinality() == 27
    assert V.isomorphism(W)(u.f(1)) == w.f(1)


@pytest.mark.parametrize(
    "call",
    [V.rank, V.next, V.weight_space((0, 0)).rank, lambda b: V.subcrystal(generators=[b])]
    + [
        lambda b: V.digraph([b]),
        lambda b: V.demazure_subcrystal(b, [1]),
        lambda b: B.rank(b.lusztig_datum()),
    ],
)
def test_other_elements_are_refused(call):
    with pytest.raises(ValueError, match="is not in"):
        call(B((2, 0, 0)))


def test_unrank_does_not_change_with_list():
    C = LusztigDataCrystal("C2", (2, 1, 2, 1))
    for S in (C.highest_weight_crystal((1, 3)), C.weight_space(content=(7, 4))):
        elements = list(iter(S))
        for _ in range(2):
            assert [S.unrank(k) for k in (0, 3, -1, -len(elements))] == [elements[k] for k in (0, 3, -1, 0)]
            for k in (len(elements), -len(elements) - 1):
                with pytest.raises(ValueError, match="no position"):
                    S.unrank(k)
            assert S.list() == elements
    with pytest.raises(ValueError, match="no position"):
        C.unrank(-1)
