"""Results that are read back as input: multisegments, Kostant partitions and the vertices of MV polytopes."""

import pickle
from collections import Counter
from copy import copy, deepcopy
from operator import methodcaller

import pytest
from doctest_environment import CartanType, RootSystem, WeylGroup, latex
from support import random_crystal, random_elements

from sage_pbw_crystals import LusztigDataCrystal


@pytest.mark.parametrize("cartan_type", ["A1", "A2", "A3", "D3", CartanType("A2").relabel({1: 1, 2: 0})])
def test_a_multisegment_gives_its_element_back(cartan_type):
    B = random_crystal(cartan_type, 1)
    for b in [B.highest_weight_vector(), *random_elements(B, 10)]:
        m = b.multisegment()
        plain = list(map(tuple, m))
        assert type(m) is list and (m, repr(m), latex(m)) == (plain, repr(plain), latex(plain))
        for given in (m, m[::-1], Counter(m), deepcopy(m), pickle.loads(pickle.dumps(m))):
            assert B(given) == b


def test_a_typed_pair_is_still_a_root():
    A = LusztigDataCrystal("A2")
    assert A([(1, 1)]) == A((0, 1, 0)) and A(A((1, 0, 0)).multisegment()) == A((1, 0, 0))
    with pytest.raises(ValueError, match="type A only"):
        LusztigDataCrystal("B2")(A((1, 0, 0)).multisegment())


def test_a_kostant_partition_finds_a_root_in_any_form():
    parts = LusztigDataCrystal("G2")({"112": 5, "2": 1}).kostant_partition()
    alpha, ambient = RootSystem("G2").root_lattice().simple_roots(), RootSystem("G2").ambient_space()
    root = 2 * alpha[1] + alpha[2]
    for form in (root, ambient(root), "112", 112, (2, 1), [2, 1], "2*alpha[1] + alpha[2]"):
        assert parts[form] == parts.get(form) == 5 and form in parts
    assert parts["12"] == parts[alpha[1]] == 0 and "12" not in parts and parts.get("12") is None
    assert parts == {root: 5, alpha[2]: 1} and type(pickle.loads(pickle.dumps(parts))) is dict
    for no_root in ("122", -root, (5, 5), None):
        with pytest.raises(KeyError):
            parts[no_root]


def test_a_vertex_is_found_by_any_word_for_its_element():
    b = LusztigDataCrystal("D4")(range(12))
    vertices, W = b.mv_vertices(), WeylGroup("D4")
    assert isinstance(vertices, dict) and len(vertices) == 192
    for w in W:
        words = w.reduced_words() if w.length() < 6 else [w.reduced_word()]
        assert all(vertices[word] == vertices[tuple(word)] == vertices[w] for word in words)
        if w.length() % 5 != 2:
            continue
        # The vertex is where the path of a word that starts with w has arrived.
        word = w.reduced_word() + (~w * W.long_element()).reduced_word()
        parts = list(zip(LusztigDataCrystal("D4", word).convex_order().roots(), b.lusztig_datum(word)))
        assert vertices[w] == vertices[()] + sum(n * root.to_ambient() for root, n in parts[: w.length()])
    assert vertices[3, 1] == vertices["13"] and vertices[2] == vertices[(2,)]
    for no_key in ((1, 1), [1, 1], (7,), WeylGroup("B4").an_element()):
        assert no_key not in vertices
        with pytest.raises(KeyError):
            vertices[no_key]


@pytest.mark.parametrize("copied", [methodcaller("copy"), copy, deepcopy, lambda d: d | {}])
def test_a_copy_keeps_the_lookup(copied):
    A = LusztigDataCrystal("A2")
    b, product = A((1, 1, 2)), A.tensor_product_multiplicities((1, 1), (1, 1))
    for original, key, value in [
        (b.mv_vertices(), (2, 1, 2), -b.weight()),
        (b.kostant_partition(), "2", 2),
        (product, (1, 1), 2),
    ]:
        twin = copied(original)
        assert twin == original and twin.get(key) == twin[key] == value
        twin.update({key: 7})
        assert len(twin) == len(original) and twin[key] == 7 and original[key] == value
