"""The keys of our dictionaries of multiplicities, and partitions whose sizes disagree."""

import copy
import pickle
import warnings

import pytest
from doctest_environment import QQ, CartanType, Partition, Partitions, RootSystem, crystals, latex
from IPython.lib.pretty import pretty
from support import pairings

from sage_pbw_crystals import LusztigDataCrystal

B, P = LusztigDataCrystal("A2"), Partition
V = B.highest_weight_crystal((1, 1))
ADJOINT = P([2, 1])


def dictionaries():
    M = V.module(q=QQ(1))
    yield V.dominant_weight_multiplicities(), 2
    yield V.levi_multiplicities([1]), 1
    yield B.tensor_product_multiplicities((1, 1), (1, 1)), 1
    yield M.simple_multiplicities(), 2


def test_every_form_of_a_weight_finds_its_entry():
    system = RootSystem("A2")
    zeros = [0, (0, 0), [0, 0], P([]), system.root_lattice().zero(), system.ambient_space()((1, 1, 1))]
    for found, count in dictionaries():
        assert isinstance(found, dict)
        for zero in zeros:
            assert zero in found and found[zero] == found.get(zero) == count
        for absent in [(7, 7), (1, 2, 3), None, "x", 1, (0.5, 0)]:
            assert absent not in found and found.get(absent, "none") == "none"
            with pytest.raises(KeyError):
                found[absent]
    assert V.levi_multiplicities([1])[2, -1] == 1


def test_it_is_a_plain_dictionary_otherwise():
    for found, count in dictionaries():
        plain = dict(found.items())
        assert found == plain == found and repr(found) == repr(plain)
        assert latex(found) == latex(plain) and pretty(found, max_width=20) == pretty(plain, max_width=20)
        assert b"sage_pbw_crystals" not in pickle.dumps(found)
        assert type(pickle.loads(pickle.dumps(found))) is dict and copy.deepcopy(found) == plain
        found[0] += 1
        assert len(found) == len(plain) and found.pop((0, 0)) == count + 1 and 0 not in found


@pytest.mark.parametrize("name", ["A1", "A3", "B2", "B3", "C3", "D3", "D4", "G2"])
def test_a_partition_is_the_weight_of_its_tableaux(name):
    for shape in Partitions(5, max_length=CartanType(name).rank() + (name[0] == "A")):
        top = crystals.Tableaux(name, shape=shape).module_generators[0]
        assert pairings(LusztigDataCrystal(name).highest_weight_crystal(shape)[0].weight()) == pairings(
            top.weight()
        )


@pytest.mark.parametrize(
    "call, value",
    [
        (lambda mu: B.tensor_product_multiplicity(ADJOINT, ADJOINT, mu), 2),
        (lambda mu: len(B.tensor_product_elements(ADJOINT, ADJOINT, mu)), 2),
        (lambda mu: len(B.tensor_product_polytope(ADJOINT, ADJOINT, mu).integral_points()), 2),
        (lambda mu: B.tensor_product_multiplicities(ADJOINT, ADJOINT)[mu], 2),
    ],
)
def test_sizes_that_disagree_get_a_warning_and_the_released_value(call, value):
    with pytest.warns(UserWarning, match=r"size 3 and not 6, so for GL\(3\)") as caught:
        assert call(ADJOINT) == value
    assert [warning.filename for warning in caught] == [__file__]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert call(P([3, 2, 1])) == call((1, 1)) == value


@pytest.mark.filterwarnings("error")
def test_a_warning_does_not_depend_on_how_the_crystal_was_asked_for_before():
    W = B.highest_weight_crystal((2, 1))
    for _ in range(2):
        assert W.weight_multiplicity(P([3, 2, 2])) == W.module().weight_space(P([3, 2, 2])).dimension() == 2
        assert W.dominant_weight_multiplicities()[P([3, 2, 2])] == 2
        assert B.highest_weight_crystal(P([3, 1])) is W


def test_sizes_mean_nothing_in_the_other_types():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert LusztigDataCrystal("C2").tensor_product_multiplicity(P([1]), P([1]), P([])) == 1
