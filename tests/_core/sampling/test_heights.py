"""Random elements of B(infinity) of one height."""

from collections import Counter
from random import Random

import pytest
from doctest_environment import set_random_seed
from support import chi_square, random_crystal

from sage_pbw_crystals import LusztigDataCrystal
from sage_pbw_crystals._core.sampling import heights


@pytest.mark.parametrize("name, height", [("A2", 9), ("B2", 6), ("G2", 8), ("A3", 4)])
def test_both_exact_methods_are_uniform(name, height):
    B, rng = random_crystal(name, 1), Random(0)
    word, level = B._engine.word, [b for b in B.digraph(depth=height) if b.height() == height]
    sizes, weights = list(map(sum, word.coefficients)), {b.lusztig_datum(): 1 for b in level}
    for draw in (
        lambda: heights._by_cuts(sizes, height, rng),
        lambda: heights._by_counting(word, sizes, height, rng),
    ):
        assert abs(chi_square(Counter(draw() for _ in range(150 * len(level))), weights)) < 4


@pytest.mark.parametrize("name", ["A1", "A1xG2", "F4", "E8", "A30"])
@pytest.mark.parametrize("height", [0, 1, 300, 10**5, 10**20])
def test_the_height_is_exact_and_the_seed_decides(name, height):
    B, draws = LusztigDataCrystal(name), []
    for _ in range(2):
        set_random_seed(5)
        draws.append(B.random_element(height=height))
    assert draws[0] == draws[1] and draws[0].height() == height and min(draws[0].lusztig_datum()) >= 0


def test_bad_heights():
    for height, cause in [(-1, "non-negative"), (2.0, "integer"), (None, "give a height")]:
        with pytest.raises((NotImplementedError, TypeError, ValueError), match=cause):
            LusztigDataCrystal("A2").random_element(height=height)
