"""Kashiwara's involution and the starred operators."""

from itertools import product

import pytest
from doctest_environment import CartanType, crystals
from sage_models import model
from support import ALL_TYPES, pairings, random_crystal, random_elements, random_string

from sage_pbw_crystals import ConvexOrder, LusztigDataCrystal


@pytest.mark.parametrize("cartan_type", ALL_TYPES)
def test_starred_operators_are_twisted_by_star(cartan_type):
    for B in (
        LusztigDataCrystal(cartan_type),
        random_crystal(cartan_type, 0),
        random_crystal(cartan_type, 1),
    ):
        backwards = ConvexOrder.from_roots(cartan_type, B.convex_order().roots()[::-1])
        for b, i in product(random_elements(B, 6), B.index_set()):
            s = b.star()
            assert s.star() == b
            assert s.lusztig_datum(backwards) == b.lusztig_datum()[::-1]
            for algorithm in [None, "braid_moves", "bracketing"][: 2 + backwards.is_simply_braided(i)]:
                assert b.f_star(i, algorithm=algorithm) == s.f(i).star()
                assert b.e_star(i, algorithm=algorithm) == (s.e(i) and s.e(i).star())
                assert (b.epsilon_star(i, algorithm), b.phi_star(i, algorithm)) == (s.epsilon(i), s.phi(i))
            if not backwards.is_simply_braided(i):
                with pytest.raises(ValueError, match="reversed word is not simply braided"):
                    b.f_star(i, algorithm="bracketing")


@pytest.mark.parametrize("cartan_type", ["A3", "B3", "C3", "D4", "F4", "G2", "E6"])
def test_the_six_conditions_of_kashiwara_and_saito(cartan_type):
    B = random_crystal(cartan_type, 4)
    jumps = set()
    for start, i in product(random_elements(B, 10), B.index_set()):
        for b in (start, start.f(i, max(0, start.jump(i) - 1)), start.f(i, start.jump(i))):
            jump = b.epsilon(i) + b.epsilon_star(i) + pairings(b.weight())[i - 1]
            jumps.add(min(jump, 2))
            assert b.f(i) is not None and b.f_star(i) is not None
            assert all(b.f(j).f_star(i) == b.f_star(i).f(j) for j in B.index_set() if j != i)
            assert b.jump(i) == jump >= 0
            if jump == 0:
                assert b.f(i) == b.f_star(i)
            if jump >= 1:
                assert b.f(i).epsilon_star(i) == b.epsilon_star(i)
                assert b.f_star(i).epsilon(i) == b.epsilon(i)
            if jump >= 2:
                assert b.f(i).f_star(i) == b.f_star(i).f(i)
    assert jumps == {0, 1, 2}


@pytest.mark.parametrize("cartan_type", ["A3", "B3", "G2"])
def test_the_triangle(cartan_type):
    """Below a top of width w, row k has min(k, w) + 1 elements, and from row w on f is f*."""
    B = LusztigDataCrystal(cartan_type)
    for b, i in product(random_elements(B, 6), B.index_set()):
        top = b.e(i, b.epsilon(i))
        top = top.e_star(i, top.epsilon_star(i))
        width = pairings(top.weight())[i - 1]
        row = {top}
        for k in range(width + 3):
            assert len(row) == min(k, width) + 1
            assert {x.f(i) == x.f_star(i) for x in row} == {k >= width}
            row = {x.f(i) for x in row} | {x.f_star(i) for x in row}


@pytest.mark.parametrize("cartan_type", ["A2", "B2", "C3", "G2"])
@pytest.mark.parametrize("under", ["ours", "Tableaux"])
def test_agreement_with_sage_star(cartan_type, under):
    B = LusztigDataCrystal(cartan_type)
    S = crystals.infinity.Star(B if under == "ours" else model(under, cartan_type))
    b, s = B.highest_weight_vector(), S.highest_weight_vector()
    for i in random_string(B, 7):
        b, s = b.f_star(i), s.f(i)
        assert B(s.value) == b
        assert (s.epsilon(i), s.phi(i), s.jump(i)) == (b.epsilon_star(i), b.phi_star(i), b.jump(i))
    assert B(s) == b.star()


@pytest.mark.parametrize("cartan_type", ["A3", "B3", "C3", "D5", "G2", "F4", "E6"])
def test_saitos_reflection_rotates_the_datum(cartan_type):
    B, opposite = LusztigDataCrystal(cartan_type), CartanType(cartan_type).opposition_automorphism()
    for seed, x in enumerate(random_elements(B, 8)):
        i, *rest = word = ConvexOrder.random(cartan_type, seed).word()
        datum = x.lusztig_datum()[1:]
        b = B((0, *datum), word)
        assert b.saito_reflection(i) == B((*datum, 0), (*rest, opposite[i]))
        assert b.saito_reflection(i).saito_reflection(i, star=True) == b
        with pytest.raises(ValueError, match=r"epsilon\(.*is 1"):
            b.f(i).saito_reflection(i)
        with pytest.raises(ValueError, match="epsilon_star"):
            b.f_star(i).saito_reflection(i, star=True)


def moeglin_waldspurger(segments):
    """Zelevinsky's involution: strip the ends off a chain of ever earlier segments, each the shortest."""
    segments, image = list(segments), []
    while segments:
        top = end = max(j for _, j in segments)
        start, shortened = end + 1, []
        while chain := [i for i, j in segments if j == end and i < start]:
            start = max(chain)
            segments.remove((start, end))
            shortened += [(start, end - 1)] * (start < end)
            end -= 1
        segments += shortened
        image.append((end + 1, top))
    return sorted(image)


@pytest.mark.parametrize("rank", [1, 2, 3, 6])
def test_star_is_zelevinskys_involution(rank):
    for b in random_elements(LusztigDataCrystal(["A", rank]), 20):
        assert b.star().multisegment() == moeglin_waldspurger(b.multisegment())
