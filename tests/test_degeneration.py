"""The order of degeneration, against ranks of maps in type A and against the canonical basis."""

from itertools import combinations_with_replacement, product
from random import Random

import pytest
from doctest_environment import CartanType

from sage_pbw_crystals import ConvexOrder, LusztigDataCrystal, TooLarge, degeneration


def for_a_random_quiver(name, seed):
    rng, edges = Random(seed), CartanType(name).coxeter_diagram().edges(sort=True, labels=False)
    return LusztigDataCrystal(
        name, ConvexOrder.from_quiver(name, [edge[:: rng.choice([1, -1])] for edge in edges])
    )


def ranks(b):
    """The rank of the map from i to j is the number of segments that hold both."""
    pairs = combinations_with_replacement(b.index_set(), 2)
    return [sum(k <= i and j <= m for k, m in b.multisegment()) for i, j in pairs]


@pytest.mark.parametrize(
    "order", [ConvexOrder("A4"), ConvexOrder("A4").reversed()], ids=["default", "reversed"]
)
def test_the_rank_conditions(order):
    B = LusztigDataCrystal("A4", order)
    P = B.degeneration_poset((2, 3, 2, 2))
    assert set(P) == set(B.weight_space(content=(2, 3, 2, 2)))
    for b, c in product(P, repeat=2):
        assert b.degenerates_to(c) == P.le(c, b) == all(r >= s for r, s in zip(ranks(b), ranks(c)))
    assert all(len(P.interval(*pair)) == 2 for pair in P.cover_relations())
    assert P.top().multisegment() == [(1, 4), (1, 4), (2, 2)]


@pytest.mark.parametrize(
    "name, content",
    [
        ("D4", (2, 3, 1, 2)),
        ("D5", (1, 2, 2, 1, 1)),
        ("E6", (1, 1, 1, 2, 1, 1)),
        ("A4", (2, 2, 2, 1)),
        ("A1xA2", (1, 2, 2)),
    ],
)
def test_the_terms_of_the_canonical_basis(name, content):
    for seed in range(2):
        B = for_a_random_quiver(name, seed)
        P = B.degeneration_poset(content)
        for b in P:
            terms = set(b.canonical_basis_element().support())
            assert terms == set(filter(b.degenerates_to, P)) == set(P.order_ideal([b]))


def test_the_examples_and_any_height():
    B = LusztigDataCrystal("A4")
    b = B.from_multisegment("[1,3] + [2,3] + [4]")
    assert sum(map(b.degenerates_to, B.weight_space(content=b.content()))) == 7
    n = 10**30
    whole, split = (
        B.from_multisegment({(1, 4): n}),
        B.from_multisegment({(1, 4): n - 1, (1, 2): 1, (3, 4): 1}),
    )
    assert (
        whole.degenerates_to(split)
        and not split.degenerates_to(whole)
        and not whole.degenerates_to(whole.f(1))
    )
    assert B.highest_weight_crystal((1, 1, 1, 1))(b).degenerates_to(b)
    assert B.degeneration_poset((1, -1, 0, 0)).cardinality() == 0


def test_what_is_refused(options):
    A, D = LusztigDataCrystal("A3"), LusztigDataCrystal("D4")
    for cause, job in [
        ("ConvexOrder.from_quiver", lambda: D[0].degenerates_to(D[0])),
        ("ConvexOrder.from_quiver", lambda: D.degeneration_poset((1, 1, 1, 1))),
        ("simply laced", lambda: LusztigDataCrystal("B2").degeneration_poset((1, 1))),
        ("depends on the word", lambda: A[3].degenerates_to(LusztigDataCrystal("A3", "321323")[3])),
    ]:
        with pytest.raises(ValueError, match=cause):
            job()
    with pytest.raises(TooLarge, match="listing_limit"):
        A.degeneration_poset((1000, 1000, 1000))


def test_a_large_poset_is_announced(capsys, monkeypatch):
    monkeypatch.setattr(degeneration, "_MANY_ELEMENTS", 30)
    LusztigDataCrystal("A2").degeneration_poset((28, 28))
    assert not capsys.readouterr().err
    LusztigDataCrystal("A2").degeneration_poset((29, 29))
    assert "Sage now builds the poset of 30 elements" in capsys.readouterr().err
