"""Listing one weight: in the released order, and without dead ends."""

from itertools import islice

import pytest
from support import pairings, random_crystal

from sage_pbw_crystals import LusztigDataCrystal, kernel_in_use
from sage_pbw_crystals._core.subsets.weight_search import WeightSearch
from sage_pbw_crystals._sage.access import engine_of


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    "name, la",
    [("A4", (0, 2, 1, 3)), ("B3", (1, 2, 2)), ("C3", (3, 0, 2)), ("G2", (3, 2)), ("F4", (1, 0, 0, 1))],
)
def test_dominant_weights_come_in_lexicographic_order_from_the_back(name, la, seed):
    V = random_crystal(name, seed).highest_weight_crystal(la)
    by_content = {}
    for b in V:
        by_content.setdefault(b.content(), []).append(b)
    for content, elements in by_content.items():
        if min(pairings(elements[0].weight())) >= 0:
            assert V.weight_space(content=content).list() == sorted(
                elements, key=lambda b: b.lusztig_datum()[::-1]
            )


@pytest.mark.parametrize("seed", [None, 0, 1])
@pytest.mark.parametrize("name, node", [("A7", 1), ("A7", 7), ("C4", 1), ("A5", 5)])
def test_steps_do_not_grow_with_the_weight(name, node, seed):
    B = LusztigDataCrystal(name) if seed is None else random_crystal(name, seed)
    for n in (240, 240 * 10**9):
        la = [n * (i == node) for i in B.index_set()]
        V = B.highest_weight_crystal(la)
        b = V.weight_space([0] * len(la)).first()
        steps = list(islice(WeightSearch(engine_of(B), list(map(int, b.content())), la).steps(), 5000))
        found = len(steps) - steps.count(None)
        assert (found == 1 and len(steps) < 2000) if name[0] == "A" else found > 50


def test_tensor_product_elements_cost_what_they_find():
    n, B = 10**12, random_crystal("A4", 0)
    (b,) = B.tensor_product_elements((n, n, n, n), (n, n, n, n), (0, 0, 0, 0))
    assert [b.epsilon(i) for i in B.index_set()] == [n] * 4
    assert len(B.tensor_product_elements((n, n, n, n), (n, n, n, n), (1, 0, 0, 1))) == 4


@pytest.mark.parametrize("seed", [None, 1])
@pytest.mark.skipif(not kernel_in_use(), reason="this is slow without the kernel")
def test_a_search_in_dead_ends_is_helped_out(seed):
    B = LusztigDataCrystal("E8") if seed is None else random_crystal("E8", seed)
    S = B.highest_weight_crystal([0] * 7 + [2]).weight_space([0] * 8)
    elements = [b.lusztig_datum()[::-1] for b in S]
    assert elements == sorted(set(elements)) and len(elements) == S.cardinality() == 120
    assert all(b in S for b in S) and B.highest_weight_crystal([1] * 8).weight_space([0] * 8)
