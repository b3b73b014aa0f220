"""The operators against each other and against Sage's PBW crystal."""

from itertools import product

import pytest
from doctest_environment import Integer, WeylGroup
from doctest_environment import TestSuite as Suite
from sage_models import model
from slow import with_slow_ones
from support import (
    ALL_TYPES,
    SMALL_TYPES,
    random_crystal,
    random_elements,
    random_string,
    run_python,
)

from sage_pbw_crystals import ConvexOrder, LusztigDataCrystal


@pytest.mark.parametrize("cartan_type", with_slow_ones(ALL_TYPES, "B4", "C4", "D5", "E6", "E7", "E8"))
def test_agreement_with_sage_pbw(cartan_type, long):
    P = model("PBW", cartan_type)
    words = {"E6": 4 if long else 1, "E7": 1, "E8": 1}.get(cartan_type, 4 if long else 3)
    for B in [LusztigDataCrystal(cartan_type)] + [random_crystal(cartan_type, seed) for seed in range(words)]:
        word, other = B.long_word(), ConvexOrder.random(cartan_type, 99).word()
        for b in random_elements(B, 2 * words):
            p = P(b.lusztig_datum(), word)
            assert b.weight() == p.weight()
            assert b.lusztig_datum(other) == p.lusztig_datum(other)
            assert B(p.lusztig_datum(other), other) == b
            assert b.star().lusztig_datum() == p.star().lusztig_datum(word)
            for i in B.index_set():
                assert (b.epsilon(i), b.phi(i)) == (p.epsilon(i), p.phi(i))
                assert b.f(i).lusztig_datum() == p.f(i).lusztig_datum(word)
                assert (b.e(i) and b.e(i).lusztig_datum()) == (p.e(i) and p.e(i).lusztig_datum(word))


@pytest.mark.parametrize("word, other", [((1, 2) * 3, (2, 1) * 3), ((2, 1) * 3, (1, 2) * 3)])
def test_six_term_move_on_all_small_data(word, other):
    B, P = LusztigDataCrystal("G2", word), model("PBW", "G2")
    for datum in product(range(3), repeat=6):
        assert B(datum).lusztig_datum(other) == P(datum, word).lusztig_datum(other)


@pytest.mark.parametrize("cartan_type", ALL_TYPES)
def test_bracketing_equals_braid_moves(cartan_type):
    compared = 0
    for B in [LusztigDataCrystal(cartan_type)] + [random_crystal(cartan_type, seed) for seed in range(12)]:
        for i in filter(B.convex_order().is_simply_braided, B.index_set()):
            for b in random_elements(B, 12):
                epsilon = b.epsilon(i, algorithm="braid_moves")
                assert b.epsilon(i, algorithm="bracketing") == epsilon == b.brackets(i).uncancelled()[0]
                for power in (1, 2, 7, epsilon, epsilon + 1, 500):
                    assert b.f(i, power, "bracketing") == b.f(i, power, "braid_moves")
                    assert b.e(i, power, "bracketing") == b.e(i, power, "braid_moves")
                compared += 1
    assert compared >= 13 * 12


@pytest.mark.parametrize("cartan_type", SMALL_TYPES)
@pytest.mark.parametrize("name", ["f", "e", "f_star", "e_star"])
def test_powers_are_repeated_steps(cartan_type, name):
    for B in (LusztigDataCrystal(cartan_type), random_crystal(cartan_type, 1)):
        for b, i in product(random_elements(B, 5), B.index_set()):
            stepped = b
            for power in range(9):
                assert getattr(b, name)(i, power=power) == stepped
                stepped = stepped and getattr(stepped, name)(i)


@pytest.mark.parametrize("cartan_type", ["A3", "B3", "G2", "E8"])
def test_huge_powers(cartan_type):
    B = random_crystal(cartan_type, 2)
    (b,) = random_elements(B, 1)
    for i in B.index_set():
        assert b.f(i, power=10**40).epsilon(i) == b.epsilon(i) + 10**40
        assert b.f(i, power=10**40).e(i, power=10**40) == b
        assert b.f_star(i, power=10**40).e_star(i, power=10**40) == b
        assert b.e(i, power=10**40) is None


@pytest.mark.parametrize("cartan_type", ["A4", "C3", "F4", "G2"])
def test_strings_are_repeated_steps(cartan_type):
    B = LusztigDataCrystal(cartan_type)
    u = b = B.highest_weight_vector()
    string = random_string(B, 200)
    for i in string:
        b = b.f(i)
    assert u.f_string(string) == u.f_string(iter(string), algorithm="braid_moves") == b
    assert b.e_string(reversed(string)) == u == b.e_string(string[::-1]).f_string([])
    assert b.e_string([*string[::-1], 1, 2]) is None
    assert u.lusztig_datum() == (0,) * len(B.long_word())


def test_values_reported_against_sage():
    u = LusztigDataCrystal("A2").highest_weight_vector()
    assert u.f_string([1, 2, 1, 2, 2]).lusztig_datum() == (0, 2, 1)
    assert u.f_string([1, 2, 1, 2, 2]).star().lusztig_datum() == (2, 0, 3)
    assert LusztigDataCrystal("B2")((3, 5, 2, 1)).lusztig_datum((2, 1, 2, 1)) == (5, 2, 1, 7)
    assert LusztigDataCrystal("C2")((3, 5, 2, 1)).lusztig_datum((2, 1, 2, 1)) == (5, 2, 1, 11)


def test_statistics_are_sage_integers():
    for b in (LusztigDataCrystal("B2")((n, 0, 1, 2)) for n in (1, 5000, 10**30)):
        for name in ("epsilon", "phi", "epsilon_star", "phi_star", "jump"):
            assert {type(getattr(b, name)(1)) for _ in range(2)} == {Integer}


def test_word_from_a_weyl_group():
    word = WeylGroup("F4").long_element().reduced_word()
    assert LusztigDataCrystal("F4", word).long_word() == tuple(word)


@pytest.mark.parametrize("cartan_type", ALL_TYPES)
def test_suite(cartan_type):
    Suite(LusztigDataCrystal(cartan_type)).run(raise_on_failure=True, max_runs=50)


def test_computing_needs_neither_gap_nor_sage_pbw():
    code = """
import sys
import sage_pbw_crystals as s
loaded = set(sys.modules)
B = s.LusztigDataCrystal('E8')
b = B.highest_weight_vector().f_string(B.long_word()).star()
b.weight(), b.phi(7), b.lusztig_datum(s.ConvexOrder.random('E8', 1)), b.kostant_partition()
print([m for m in set(sys.modules) - loaded if 'gap' in m or 'crystals.pbw' in m or 'braid_move' in m])
"""
    assert run_python(code) == "[]"
