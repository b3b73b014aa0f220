"""
Lusztig's involution for some nodes, against Bender-Knuth moves and Sage's involution on Levi components.
"""

from itertools import combinations, permutations, product

import pytest
from doctest_environment import CartanType, Integer, crystals, set_random_seed
from support import random_crystal

from sage_pbw_crystals import LusztigDataCrystal


def test_bender_knuth_moves():
    V = random_crystal("A3", 1).highest_weight_crystal((1, 2, 1))
    for v in V:
        tableau = v.tableau().to_tableau()
        for k in (1, 2, 3):  # the involution for 1, ..., k is that for 1, ..., k - 1 and then t_k ... t_1
            expected = tableau
            for j in [j for m in range(k, 0, -1) for j in range(1, m + 1)]:
                expected = expected.bender_knuth_involution(j)
            assert v.lusztig_involution(range(1, k + 1)).tableau().to_tableau() == expected


def on_the_component(x, nodes):
    """
    Return Sage's involution of an element, computed for each connected part of the nodes in its own type.
    """
    for part in x.cartan_type().coxeter_diagram().subgraph(nodes).connected_components(sort=True):
        top, path = x.to_highest_weight(part)
        if any(top.phi(i) for i in part):
            standard, labels = standard_form(x.cartan_type(), part)
            space = standard.root_system().weight_space()
            model = crystals.LSPaths(
                space.sum(top.phi(i) * space.basis()[k] for k, i in enumerate(labels, 1))
            )
            y = model.module_generators[0].f_string(labels.index(i) + 1 for i in reversed(path))
            x = top.f_string(labels[k - 1] for k in reversed(y.lusztig_involution().to_highest_weight()[1]))
    return x


def standard_form(cartan_type, part):
    """Return the type of some connected nodes, at most three, and those nodes in the order of its own."""
    entries = cartan_type.cartan_matrix()
    for letter, labels in product("ABC", permutations(part)):
        standard = CartanType([letter, len(part)])
        if standard.cartan_matrix().list() == [entries[i - 1, j - 1] for i in labels for j in labels]:
            return standard, labels
    raise AssertionError(part)


@pytest.mark.parametrize(
    "name, la",
    [("B3", (1, 0, 1)), ("C3", (1, 1, 0)), ("D4", (1, 0, 1, 1)), ("G2", (1, 1)), ("F4", (0, 0, 1, 0))],
)
def test_sages_involution_on_the_levi_branching(name, la, long):
    set_random_seed(0)
    V = random_crystal(name, 2).highest_weight_crystal(la)
    paths = crystals.LSPaths(CartanType(name).root_system().weight_space()(V.highest_weight()))
    in_sage = V.isomorphism(paths)
    for nodes in (part for size in range(1, len(la)) for part in combinations(V.index_set(), size)):
        for v in (V.random_element() for _ in range(20 if long else 3)):
            assert in_sage(v.lusztig_involution(nodes)) == on_the_component(in_sage(v), nodes)


def test_the_cactus_relations_at_a_huge_height():
    set_random_seed(1)
    V = LusztigDataCrystal("D5").highest_weight_crystal([10**30] * 5)
    v = V.random_element()
    a4 = [1, 2, 3, 5]
    assert v.lusztig_involution(a4).lusztig_involution(a4) == v != v.lusztig_involution(a4)
    assert v.lusztig_involution([1, 2]).lusztig_involution(a4) == v.lusztig_involution(a4).lusztig_involution(
        [3, 5]
    )
    assert v.lusztig_involution([1, 4, 5]) == v.s(1).s(4).s(5)


def test_the_forms_of_the_nodes():
    v = LusztigDataCrystal("A3").highest_weight_crystal((1, 1, 1))((0, 1, 0, 0, 1, 1))
    forms = [("12",), ({1, 2},), ([2, 1, 1],), (Integer(1), Integer(2))]
    assert {v.lusztig_involution(*form).lusztig_datum() for form in forms} == {(1, 1, 0, 1, 1, 1)}
    assert v.lusztig_involution([]) == v and v.lusztig_involution([3, 2, 1]) == v.lusztig_involution()
    with pytest.raises(ValueError, match="unknown node 4"):
        v.lusztig_involution([4])
