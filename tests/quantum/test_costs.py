"""Jobs in the algebra cost what their answers need, and are refused by that."""

from random import Random

import pytest
from doctest_environment import Partition, StandardTableaux, Tableau
from support import random_crystal

from sage_pbw_crystals import LusztigDataCrystal
from sage_pbw_crystals._core import cache
from sage_pbw_crystals._core.quantum import workspace
from sage_pbw_crystals._linear import jobs

L = LusztigDataCrystal
U = L("A2").quantum_group()
F, G, DF, q = U.PBW(), U.canonical(), U.dual().PBW(), U.q()


def test_a_high_power_past_a_low_one():
    before, n = cache.bytes_kept(), 32000
    assert F[0, 0, n] * F[1, 0, 0] == F[0, 1, n - 1] + q**n * F[1, 0, n]
    assert F[0, 0, 1] * F[n, 0, 0] == F[n - 1, 1, 0] + q**n * F[n, 0, 1]
    assert cache.bytes_kept() - before < 10**6


@pytest.mark.parametrize("name", ["B2", "G2", "D4", "B3"])
@pytest.mark.parametrize("dual", [False, True])
def test_high_powers_agree_with_their_factors(name, dual):
    B, rng = random_crystal(name, 2), Random(0)
    basis, roots = (B.quantum_group().dual() if dual else B.quantum_group()).PBW(), B.convex_order().roots()
    for low, high in [(0, len(roots) - 1), *(sorted(rng.sample(range(len(roots)), 2)) for _ in range(3))]:
        x, y = (lambda n, root=roots[k], basis=basis: basis[{root: n}] for k in (high, low))
        for a in (1, 2):
            assert (x(4 * a) * x(3)) * y(a) == x(4 * a) * (x(3) * y(a))
            assert x(a) * (y(4 * a) * y(3)) == (x(a) * y(4 * a)) * y(3)


def test_the_size_check_follows_the_answer():
    n = 1600
    assert F(G[n, 1, n]) == F[n, 1, n] + sum(q ** (2 * k + 1) for k in range(n + 1)) * F[n + 1, 0, n + 1]
    line = L("A1").quantum_group().PBW()
    with pytest.raises(ValueError, match="algebra_limit"):
        line[[1000]] * line[[1000]]
    with pytest.raises(ValueError, match="cannot hold"):
        DF[10**10, 0, 0] ** 2


def test_the_cache_is_trimmed_as_a_job_ends(monkeypatch, quick_collections):
    monkeypatch.setattr(cache, "MOST_BYTES_KEPT", 50_000)
    assert (
        L("B3").quantum_group().transition_matrix(content=(2, 3, 3)).nrows() > 30
        and cache.bytes_kept() <= 50_000
    )


def test_a_memory_error_empties_the_cache():
    def job(basis):
        raise MemoryError

    assert len(F(G[0, 3, 0])) == 4 and cache.bytes_kept()
    with pytest.raises(MemoryError):
        U._jobs._in_workspace(job)
    assert cache.bytes_kept() == 0 and len(F(G[0, 3, 0])) == 4


def test_a_job_that_outgrows_its_estimate_is_stopped(monkeypatch):
    monkeypatch.setattr(cache, "MOST_BYTES_KEPT", 0)
    monkeypatch.setattr(workspace, "_TICKS_BETWEEN_CHECKS", 1)
    monkeypatch.setattr(jobs, "BYTES_PER_MONOMIAL", 0)
    with pytest.raises(ValueError, match="has taken more.*algebra_limit"):
        L("A5").quantum_group().transition_matrix(content=(2, 4, 4, 4, 2))


@pytest.mark.parametrize("name", ["A4", "B3", "D4", "G2"])
def test_the_chosen_word_does_not_change_a_product(name, monkeypatch):
    monkeypatch.setattr(jobs, "_CHEAP_ENOUGH", 0)
    B, rng = random_crystal(name, 1), Random(1)
    cache.clear()
    DF, DG = B.quantum_group().dual().realizations()
    for _ in range(4):
        a, b, c = (B[0].f_string(rng.choices(B.index_set(), k=5)) for _ in range(3))
        x = DG[a] - q * DG[c]
        assert (x * DG[b]).monomial_coefficients() == DG(DF(x) * DF(DG[b])).monomial_coefficients()
    assert any(crystal is not B for crystal, _ in cache._kept)


@pytest.mark.long
def test_squares_of_tableaux():
    B = L("A7")
    b = B.highest_weight_crystal(Partition([2] * 4))(Tableau([[1, 2], [3, 4], [5, 6], [7, 8]])).lift()
    assert len(B.quantum_group().dual().canonical()[b] ** 2) == 2
    V = L("A8").highest_weight_crystal(Partition([3] * 3))
    DG = V.quantum_group().dual().canonical()
    assert sum(len(DG[V(t)] ** 2) > 1 for t in StandardTableaux([3] * 3)) == 3
