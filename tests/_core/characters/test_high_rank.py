"""Small weights in high rank, against lrcalc, LiE, and Klimyk's formula on whole orbits."""

from collections import Counter
from itertools import product
from random import Random

import lie
import pytest
from doctest_environment import CartanType, Partition, Partitions, SemistandardTableaux
from slow import with_slow_ones

from sage_pbw_crystals import LusztigDataCrystal, kernel_in_use
from sage_pbw_crystals._core.characters import exact, formulas, products, row_by_row
from sage_pbw_crystals._core.characters.rows import classical
from sage_pbw_crystals._core.subsets import summand
from sage_pbw_crystals._sage.access import engine_of

L, P, LIMIT = LusztigDataCrystal, Partition, 10**9
STAIRS = P([4, 3, 2, 1])


@pytest.fixture
def lrcalc():
    return pytest.importorskip("lrcalc")


def weight_of(shape, rank):
    rows = [*shape, *[0] * (rank + 1)]
    return tuple(rows[i] - rows[i + 1] for i in range(rank))


def scattered(rng, rank, count):
    """Mostly near the ends of the diagram, where the dual and the spin weights lie."""
    places = [0, 0, 1, 1, 2, rank - 2, rank - 1, rank - 1, rng.randrange(rank)]
    return tuple(map(rng.choices(places, k=count).count, range(rank)))


def reversed_type(name):
    rank = CartanType(name).rank()
    return CartanType(name).relabel(lambda i: rank + 1 - i)


@pytest.mark.parametrize("rank", [4, 5, 7, 11, 30, 60])
def test_products_in_type_a(rank, lrcalc):
    B, rng = L(f"A{rank}"), Random(rank)
    shapes = [shape for n in range(11) for shape in Partitions(n, max_length=rank + 1)]
    for la, mu in [(STAIRS, STAIRS), *(rng.choices(shapes, k=2) for _ in range(8))]:
        expected = {weight_of(nu, rank): n for nu, n in lrcalc.mult(la, mu, rank + 1).items()}
        assert lie.plain(B.tensor_product_multiplicities(la, mu)) == expected
        duals = [weight_of(shape, rank)[::-1] for shape in (la, mu)]
        assert lie.plain(B.tensor_product_multiplicities(*duals)) == {w[::-1]: n for w, n in expected.items()}
        for nu in rng.choices(Partitions(sum(la) + sum(mu), max_length=rank + 1).list(), k=4):
            assert B.tensor_product_multiplicity(la, mu, nu) == expected.get(weight_of(nu, rank), 0)


def test_stretched_coefficients(lrcalc):
    for rank, n in product([5, 30], [1, 2, 5]):
        la, nu = ([n * row for row in shape] for shape in ([3, 2, 1], [4, 3, 2, 2, 1]))
        assert L(f"A{rank}").tensor_product_multiplicity(P(la), P(la), P(nu)) == lrcalc.lrcoef(nu, la, la) > 1


def newell_littlewood(lrcalc, la, mu):
    """The product in the types B, C and D, once the rank is large."""
    found = Counter()
    for inner in (shape for n in range(sum(la) + 1) for shape in Partitions(n, outer=la)):
        for (left, a), (right, b) in product(*(lrcalc.skew(outer, inner).items() for outer in (la, mu))):
            found.update({nu: a * b * n for nu, n in lrcalc.mult(left, right).items()})
    return found


@pytest.mark.parametrize(
    "name, la, mu", [("C20", STAIRS, STAIRS), ("B25", P([3, 2, 1]), P([4, 1, 1])), ("D30", P([2, 2]), STAIRS)]
)
def test_stable_products(name, la, mu, lrcalc):
    B, expected = L(name), newell_littlewood(lrcalc, la, mu)
    assert lie.plain(B.tensor_product_multiplicities(la, mu)) == {
        weight_of(nu, int(name[1:])): n for nu, n in expected.items()
    }
    for nu, n in expected.most_common()[::40]:
        assert B.tensor_product_multiplicity(la, mu, P(nu)) == n


@pytest.mark.parametrize("name", ["A30", "B30", "C30", "D30"])
def test_branching_and_weights_add_up_to_the_dimension(name):
    B, smaller = L(name), L(f"{name[0]}29")
    V = B.highest_weight_crystal(STAIRS)
    found = lie.plain(V.levi_multiplicities(range(2, 31)))
    dimensions = (n * smaller.highest_weight_crystal(w[1:]).cardinality() for w, n in found.items())
    assert sum(dimensions) == V.cardinality()
    assert len(found) == {"A30": 16, "D30": 99}.get(name, len(found))
    # A weight with as many boxes as the shape has a Kostka number in all four types.
    content = [2, 2, 2, 1, 1, 1, 1]
    assert V.weight_multiplicity(P(content)) == SemistandardTableaux(STAIRS, content).cardinality()


@pytest.mark.parametrize("by_rows", [False, True])
@pytest.mark.parametrize("name", ["A4", "A9", "B4", "B7", "C5", "C7", "D4", "D5", "D8"])
def test_against_whole_orbits(name, by_rows, monkeypatch, long):
    if by_rows:
        monkeypatch.setattr(products, "_LONG_ORBIT", 0)
        monkeypatch.setattr(summand, "_LONG_COLUMN", 0)
        monkeypatch.setattr(products, "_by_tableaux", lambda *_: None)
    rng = Random(name)
    for k in range(60 if long else 8):
        B = L(reversed_type(name) if k % 2 else name)
        data, labels = engine_of(B).data, B.index_set()
        la, mu = scattered(rng, data.rank, rng.randrange(6)), scattered(rng, data.rank, rng.randrange(1, 3))
        expected = formulas.by_klimyk(data, la, range(data.rank), mu, LIMIT, "")
        found = lie.plain(B.tensor_product_multiplicities(la, mu))
        assert list(found.items()) == sorted(expected.items(), reverse=True)
        for nu in [*rng.choices(sorted(expected), k=2), scattered(rng, data.rank, 3), la]:
            assert B.tensor_product_multiplicity(mu, la, nu) == expected.get(nu, 0)
        nodes = sorted(rng.sample(range(data.rank), data.rank - rng.randrange(1, 4)))
        found = B.highest_weight_crystal(mu).levi_multiplicities([labels[i] for i in nodes])
        expected = formulas.by_klimyk(data, (0,) * data.rank, nodes, mu, LIMIT, "")
        assert list(lie.plain(found).items()) == sorted(expected.items(), reverse=True)


@pytest.mark.skipif(not lie.INSTALLED, reason="LiE is absent")
@pytest.mark.parametrize("name", ["A14", "B11", "C11", "D11", "D12"])
def test_dual_and_spin_ends_against_lie(name):
    B, rank = L(name), int(name[1:])
    small = weight_of([2, 1], rank)
    for end in [(0, 1), (1, 0), (1, 1), (0, 2)]:
        large = (1, *[0] * (rank - 3), *end)
        assert lie.plain(B.tensor_product_multiplicities(small, large)) == lie.tensor_product(
            name, small, large
        )


def test_the_twins_count_tableaux_alike():
    rng = Random(0)
    for rank in [1, 2, 3, 5, 8] * 4:
        nodes, large = rng.sample(range(rank), rank), scattered(rng, 8, 3)[:rank]
        small = (1, *scattered(rng, 8, 2)[1:rank])
        found = exact.littlewood_richardson(nodes, large, small, LIMIT, LIMIT, bool)
        strips = []
        exact.littlewood_richardson(nodes, large, small, LIMIT, LIMIT, strips.append)
        for run in formulas._TABLEAUX:
            assert list(run(nodes, large, small, len(strips), max(strips), bool).items()) == list(
                found.items()
            )
            assert run(nodes, large, small, len(strips) - 1, LIMIT, bool) is None
            assert run(nodes, large, small, LIMIT, max(strips) - 1, bool) is None


def test_a_huge_factor_in_type_a(lrcalc):
    small = lie.plain(L("A6").tensor_product_multiplicities([5] * 6, P([2, 1])))
    huge = lie.plain(L("A6").tensor_product_multiplicities([10**30 + 5] * 6, P([2, 1])))
    assert huge == {tuple(10**30 + n for n in weight): count for weight, count in small.items()}
    assert small == {weight_of(nu, 6): n for nu, n in lrcalc.mult(range(30, 0, -5), [2, 1], 7).items()}


@pytest.mark.parametrize("letter", with_slow_ones("BCD", "C"))
def test_long_columns(letter):
    """The multiplicities of these factors outgrow machine integers."""
    B, smaller = L(f"{letter}50"), L(f"{letter}49")
    la, mu = weight_of([2, 1, 1], 50), (1, *[0] * 47, 1, 1)

    def total(crystal, found, start=0):
        return sum(
            n * crystal.highest_weight_crystal(w[start:]).cardinality() for w, n in lie.plain(found).items()
        )

    U, V = map(B.highest_weight_crystal, (la, mu))
    assert total(smaller, V.levi_multiplicities(range(2, 51)), 1) == V.cardinality()
    assert total(B, B.tensor_product_multiplicities(la, mu)) == U.cardinality() * V.cardinality()
    # Both factors are their own duals, so the three weights can change places.
    assert B.tensor_product_multiplicity(mu, mu, la) == B.tensor_product_multiplicities(la, mu)[mu] > 1


def test_the_twins_go_row_by_row_alike(monkeypatch):
    for name, la in [
        ("A6", (1, 0, 2, 0, 0, 1)),
        ("B5", (1, 0, 0, 1, 1)),
        ("C4", (0, 1, 0, 2)),
        ("D5", (1, 0, 0, 2, 1)),
    ]:
        data = engine_of(L(name)).data
        factor = {mu: n * 3**50 for mu, n in formulas.dominant_multiplicities(data, la, LIMIT).items()}
        expected = formulas.klimyk(data, la[::-1], range(data.rank), factor)
        for back_end in row_by_row._BACK_ENDS:
            with monkeypatch.context() as patch:
                patch.setattr(row_by_row, "_BACK_ENDS", [back_end])
                assert row_by_row.product(classical(data), la[::-1], factor, LIMIT) == expected
                assert row_by_row.product(classical(data), la[::-1], factor, 1000) is None


@pytest.mark.parametrize("rank, n", [(2, 20_000), (3, 700), (4, 200), (40, 160), (40, 161)])
def test_the_square_of_a_long_row(rank, n):
    """By Pieri's rule, it has each partition with at most two rows once."""
    expected = {weight_of([2 * n - k, k], rank): 1 for k in range(n + 1)}
    assert lie.plain(L(f"A{rank}").tensor_product_multiplicities(P([n]), P([n]))) == expected


def test_the_square_of_a_large_rectangle(lrcalc):
    shape = [9] * 10 if kernel_in_use() else [17] * 5
    expected = {weight_of(nu, 20): n for nu, n in lrcalc.mult(shape, shape, 21).items()}
    assert lie.plain(L("A20").tensor_product_multiplicities(P(shape), P(shape))) == expected


def test_branching_a_long_row():
    found = L("A3").highest_weight_crystal(P([3000])).levi_multiplicities([1, 2])
    assert lie.plain(found) == {(3000 - k, 0, -k): 1 for k in range(3001)}


def test_the_estimate_of_klimyks_work_bounds_it_closely():
    for la in [(7, 0, 0, 0), (3, 3), (2, 2, 2), (0, 4, 0, 0), (1, 1, 1, 1, 1)]:
        weights = len({b.weight() for b in L(f"A{len(la)}").highest_weight_crystal(la)})
        assert weights <= products._weights_in_type_a(la) < 2 * weights
