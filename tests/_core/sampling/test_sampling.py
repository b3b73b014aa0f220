"""
Random elements against their exact distribution, at any size.

The elements with epsilon_j^* <= k form the set for lambda with its j-th coefficient lowered to k.
"""

from collections import Counter, defaultdict
from functools import cache
from math import prod
from random import Random
from statistics import fmean, stdev

import pytest
from doctest_environment import CartanMatrix, RealField, RootSystem, set_random_seed
from support import chi_square, pairings, random_crystal, run_python

from sage_pbw_crystals import ConvexOrder, LusztigDataCrystal, kernel_in_use, listing
from sage_pbw_crystals._core.sampling import chain

L, M = LusztigDataCrystal, 10**6
pytestmark = pytest.mark.filterwarnings("error::UserWarning")
needs_speed = pytest.mark.skipif(not kernel_in_use(), reason="the twin makes the same draws, but slowly")
KOLMOGOROV = 2.3  # a uniform sample lies beyond this once in 20,000 times


def drawn(S, count):
    set_random_seed(0)
    return [S.random_element() for _ in range(count)]


def distance_from_uniform(elements, la, size):
    """Kolmogorov's statistic, for the node where it is worst. ``size(j, k)`` counts with la[j] set to k."""
    starred, draws, rng, worst = [b.lift().star() for b in elements], len(elements), Random(0), 0
    for j, node in enumerate(starred[0].index_set()):
        share = cache(lambda k, j=j: int(size(j, k)) / int(size(j, la[j])) if k >= 0 else 0)
        values = [int(b.epsilon(node)) for b in starred]
        assert max(values) <= la[j]
        places = sorted(rng.uniform(share(k - 1), share(k)) for k in values)
        worst = max(worst, *(max(x - n / draws, (n + 1) / draws - x) for n, x in enumerate(places)))
    return worst * draws**0.5


def weyl_size(name, la):
    """The numerator of Weyl's formula."""
    coroots = [
        [int(c[i]) for i in c.parent().index_set()]
        for c in RootSystem(name).coroot_lattice().positive_roots()
    ]
    values = [sum(c * (n + 1) for c, n in zip(coroot, la)) for coroot in coroots]
    return cache(lambda j, k: prod(v + (k - la[j]) * c[j] for v, c in zip(values, coroots) if c[j]))


def assert_uniform(name, la, draws):
    elements = drawn(random_crystal(name, 0).highest_weight_crystal(la), draws)
    assert distance_from_uniform(elements, la, weyl_size(name, la)) < KOLMOGOROV
    if "x" not in name:
        assert_casimir(name, la, elements)


def assert_casimir(name, la, elements):
    """On average, the square of the weight is the Casimir element's value times rank / dimension."""
    space = RootSystem(name).ambient_space()
    weights = list(space.fundamental_weights())
    form = [[float(a.scalar(b)) for b in weights] for a in weights]
    if name[0] == "A":
        form = [
            [min(i, j) - i * j / (len(la) + 1) for j in range(1, len(la) + 1)] for i in range(1, len(la) + 1)
        ]

    def square(weight):
        return sum(
            float(a) * float(b) * entry for a, row in zip(weight, form) for b, entry in zip(weight, row)
        )

    casimir = square([n + 1 for n in la]) - square([1] * len(la))
    expected = casimir * len(la) / (len(la) + 2 * len(elements[0].lusztig_datum()))
    squares = [square(pairings(b.weight())) for b in elements]
    assert abs(fmean(squares) - expected) < 4.5 * stdev(squares) / len(squares) ** 0.5


@pytest.mark.parametrize(
    "name, la",
    [
        ("A2", (M, 1)),
        ("A2", (200, 70)),
        ("B2", (2, M)),
        ("G2", (M, 1)),
        ("G2", (1, M)),
        ("G2", (10**30, 10**29)),
        ("A3", (M, 1000, 1)),
        ("A4", (M, 0, 0, M)),
        ("C3", (1, 1000, 10**20)),
        ("D4", (1, M, 2, 1000)),
        ("B4", (1, 1, 1, M)),
        ("A5", (32, 16, 8, 4, 2)),
        ("A1xA2", (1, M, 5)),
        ("G2xB2", (3, M, M, 1)),
        ("B8", (30, 30, 0, 0, 30, 2, 1, 30)),
    ],
)
def test_lopsided_weights(name, la, long):
    assert_uniform(name, la, 1000 if long else 100)


@needs_speed
@pytest.mark.parametrize("name", ["A8", "A12", "B8", "B12", "C12", "D12"])
@pytest.mark.parametrize("coefficients", [(0, 1, 2, 30, M), (0, M, M, 2 * M)])
@pytest.mark.long
def test_classical_types_of_high_rank(name, coefficients):
    assert_uniform(name, Random(name).choices(coefficients, k=int(name[1:])), 300)


@needs_speed
@pytest.mark.parametrize(
    "name, la, draws",
    [
        ("F4", (1, 0, M, 3), 1000),
        ("F4", (M, M, 2 * M, M), 1000),
        ("F4", (10**20, 2, 10**40, 1), 300),
        ("E6", (M, 1, 0, 2, 1000, 1), 600),
        ("E6", (0, 0, 0, 10**20, 0, 0), 300),
        ("E7", (M, 0, 0, 2, 30, M, M), 200),
        ("E7", (M, 2 * M, M, 0, M, M, M), 200),
        pytest.param("E8", (M,) * 8, 100, marks=pytest.mark.long),
        ("E8", (1,) * 8, 100),
        pytest.param("E8", (1, M, 0, 1000, 30, 3, M, 0), 100, marks=pytest.mark.long),
    ],
)
def test_exceptional_types(name, la, draws, long):
    assert_uniform(name, la, draws if long else draws // 10)


def deviation_of_the_mean_height(draws):
    """
    Return how many standard errors the mean height of so many draws from E8's B(rho) lies off the exact one.

    The q-dimension is the product of 1 + q^h over the heights h of the roots. So the height of a uniform
    element is a sum of independent terms, each 0 or h. Of the statistics that we know, it is the slowest to
    settle.
    """
    heights = [int(root.height()) for root in RootSystem("E8").root_lattice().positive_roots()]
    mean, variance = sum(heights) / 2, sum(h * h for h in heights) / 4
    elements = drawn(L("E8").highest_weight_crystal([1] * 8), draws)
    return abs(fmean(int(b.height()) for b in elements) - mean) / (variance / draws) ** 0.5


@needs_speed
@pytest.mark.long
def test_the_chain_has_mixed(monkeypatch):
    assert deviation_of_the_mean_height(80) < 4
    monkeypatch.setattr(chain, "_SWEEPS_PER_LETTER", 0)
    for sweeps in (20, 8):
        monkeypatch.setattr(chain, "_FEWEST_SWEEPS", sweeps)
        assert deviation_of_the_mean_height(80) > 8


def test_a_large_crystal_is_not_listed_to_learn_its_size(monkeypatch):
    V = L("A30").highest_weight_crystal([30, 20] + [0] * 28)
    D = V.demazure_crystal([4, 3, 2, 5, 4, 3, 2, 1])
    for S in (V, D):
        monkeypatch.setattr(type(S), "__iter__", lambda _: pytest.fail("it lists the set"))
        assert S.random_element() in S and S.cardinality() > listing.MOST_DRAWN_EXACTLY


def demazure_size(name, word, la):
    """
    Demazure's operators, on the values of a function at the points w(x), for an x so near to the identity of
    the torus that the character is the size. A point is x less a sum of simple coroots, and x is z ** rho.
    """
    cartan = [list(map(int, row)) for row in CartanMatrix(name)]
    bits = 60 + max(la).bit_length()
    z = 1 + RealField(bits * (len(word) + 2))(2) ** -bits
    power, terms = cache(z.__pow__), {(0,) * len(la): 1}
    for i in (letter - 1 for letter in word):
        terms, before = defaultdict(int), terms
        for point, value in before.items():
            height = 1 - sum(n * row[i] for n, row in zip(point, cartan))
            terms[point] += (share := value / (1 - power(-height)))
            terms[(*point[:i], point[i] + height, *point[i + 1 :])] += value - share
    by_entry = [defaultdict(int) for _ in la]
    for point, value in terms.items():
        value *= prod(power(-n * c) for n, c in zip(point, la))
        for sums, n in zip(by_entry, point):
            sums[n] += value
    return lambda j, k: sum(value * z ** (n * (la[j] - k)) for n, value in by_entry[j].items()).round()


@pytest.mark.parametrize("name, la", [("G2", (2, 3)), ("B3", (1, 0, 2)), ("A4", (1, 2, 0, 1))])
def test_that_count_against_listing(name, la):
    word = ConvexOrder.random(name, 0).word()[:5]
    size, D = demazure_size(name, word, la), L(name).highest_weight_crystal(la).demazure_crystal(word)
    for j, k in enumerate(la):
        assert size(j, k // 2) == sum(b.lift().epsilon_star(j + 1) <= k // 2 for b in D)


def assert_uniform_in_demazure(name, word, la, draws):
    D = random_crystal(name, 1).highest_weight_crystal(la).demazure_crystal(word)
    elements = drawn(D, draws)
    assert all(b in D for b in elements)
    assert distance_from_uniform(elements, la, demazure_size(name, word, la)) < KOLMOGOROV


@pytest.mark.parametrize(
    "name, word, la",
    [
        ("A2", "12", (M, 1)),
        ("G2", "21212", (1, M)),
        ("A3", "12321", (1, M, 1)),
        ("A3", "12321", (1000, M, 1)),
        ("B3", "123212", (M, 1, M)),
        ("B3", "1231231", (10**20, 1, 1)),
        ("C3", "321323", (0, M, 2)),
        ("D4", "213423", (M, 1, M, 1)),
        ("F4", "232143", (2, M, 1, 1000)),
        ("E7", "131567", (M, 3, 1, 5, 0, M, 2)),
    ],
)
def test_lopsided_demazure_crystals(name, word, la, long):
    assert_uniform_in_demazure(name, tuple(map(int, word)), la, 600 if long else 40)


@needs_speed
@pytest.mark.parametrize(
    "name, length", [("A5", 13), ("B4", 14), ("F4", 20), ("D5", 16), ("C5", 22), ("A14", 12), ("E8", 16)]
)
@pytest.mark.parametrize("coefficients", [(0, 1, 2, 30, M), (0, M, M, 2 * M)])
@pytest.mark.long
def test_random_demazure_crystals(name, length, coefficients):
    la = Random(name).choices(coefficients, k=int(name[1:]))
    assert_uniform_in_demazure(name, ConvexOrder.random(name, 2).word()[:length], la, 300)


@needs_speed
@pytest.mark.parametrize("name, la", [("E6", (M, 1, 1000, M, 2, 1)), ("A8", (M, M, 1, 2 * M, 3, M, M, 30))])
def test_long_demazure_crystals(name, la, long):
    length = {"E6": 35, "A8": 24}[name] if long else 12
    assert_uniform_in_demazure(name, ConvexOrder.random(name, 3).word()[:length], la, 500 if long else 30)


@pytest.fixture
def without_lists(monkeypatch):
    monkeypatch.setattr(listing.SetMethods, "_short_list", property(lambda self: []))


@pytest.mark.parametrize(
    "name, la, word",
    [
        ("A3", (1, 1, 1), None),
        ("B2", (2, 1), None),
        ("B3", (1, 0, 2), None),
        ("C3", (1, 0, 1), None),
        ("D3", (1, 2, 1), None),
        ("D4", (0, 1, 1, 0), None),
        ("G2", (1, 1), None),
        ("F4", (1, 0, 0, 0), None),
        ("A3", (1, 1, 1), "213"),
        ("B2", (2, 2), "121"),
        ("C3", (0, 1, 1), "2132"),
        ("A4", (2, 1, 0, 3), "1214"),
    ],
)
def test_each_element_of_a_small_set_is_as_likely(name, la, word, without_lists, long):
    V = random_crystal(name, 2).highest_weight_crystal(la)
    S = V if word is None else V.demazure_crystal(word)
    counts = Counter(drawn(S, S.cardinality() * (20 if long else 4)))
    assert chi_square(counts, dict.fromkeys(S, 1)) < 4


def transcript():
    F4 = L("F4").highest_weight_crystal
    sets = [F4((1, 0, M, 3)), F4((10**20, 10**19, 1, 0)), F4((9,) * 4).demazure_crystal("23214323")]
    return repr([drawn(S, 2) for S in [*sets, L("G2").highest_weight_crystal((2**55, 2**40))]])


def test_the_draws_are_the_same_without_the_kernel():
    code = "import test_sampling as t; assert not t.kernel_in_use(); print(t.transcript())"
    assert run_python(code, SAGE_PBW_CRYSTALS_NO_KERNEL="1") == transcript()


@needs_speed
def test_what_is_not_shown_to_be_uniform_gets_a_warning():
    word = ConvexOrder.random("A9", 0).word()
    V = L("A9").highest_weight_crystal([M] * 9)
    with pytest.warns(UserWarning, match="uniform") as caught:
        assert V.demazure_crystal(word[:37]).random_element() in V.demazure_crystal(word[:37])
    assert [warning.filename for warning in caught] == [__file__]
    for S in (
        V.demazure_crystal(word[:36]),
        V.demazure_crystal(word),
        L("C30").highest_weight_crystal([1] * 30),
    ):
        assert S.random_element() in S
