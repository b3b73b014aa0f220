"""Values from the literature, and the size of jobs."""

import pytest
from doctest_environment import GF, QQ, WeylCharacterRing, crystals, tensor
from support import pairings, random_crystal, vectors_computed

from sage_pbw_crystals import LusztigDataCrystal
from sage_pbw_crystals._core import progress

L = LusztigDataCrystal


def test_divided_powers_count_in_characteristic_p():
    M = random_crystal("A2", 0).highest_weight_crystal((4, 0)).module(GF(2)(1))
    assert M.subrepresentation([M.highest_weight_vector().F(1)]).dimension() == 9
    assert len(M.radical().gens()) == 12 and M.highest_weight() == M.crystal().highest_weight()
    assert len(L("G2").highest_weight_crystal((1, 1)).module(GF(7)(1)).simple_quotient().gens()) == 38


@pytest.mark.parametrize("q", [QQ(1), GF(7)(1)], ids=["Q", "mod 7"])
def test_the_square_of_e8(q):
    M = L("E8").highest_weight_crystal([0] * 7 + [1]).module(q)
    T = M.tensor(M)
    found, ring = T.maximal_vectors(), M.character().parent()
    assert [ring(v.weight()).degree() for v in found] == [27000, 30380, 3875, 248, 1]
    assert not any(v.E(i) for v in found for i in range(1, 9)) and T.character() == M.character() ** 2
    assert len(T.subrepresentation(found[3:]).gens()) == 249


def test_characters_in_type_a_multiply_as_sages():
    M, N = (L("A2").highest_weight_crystal(la).module(QQ(1)) for la in ((1, 0), (0, 1)))
    T, ring = M.tensor(N), WeylCharacterRing("A2")
    assert T.character() == ring(1, 0, 0) * ring(1, 1, 0) == M.crystal().character() * N.character()
    assert T.subrepresentation(T.maximal_vectors(0)).character() == ring(1, 1, 1)
    assert T.maximal_vectors(0)[0].weight() == ring.space()((1, 1, 1))


def test_modulo_q_the_coproduct_gives_sages_rule():
    V = random_crystal("C2", 0).highest_weight_crystal((1, 0))
    M = V.module()
    for x in crystals.TensorProduct(V, V):
        for i in (i for i in (1, 2) if x.epsilon(i) == 0 < x.phi(i)):
            image = tensor([M[b] for b in x]).F(i)
            assert [keys for keys, p in image if p.valuation() <= 0] == [tuple(x.f(i))]


def test_only_the_weights_that_are_needed_are_computed():
    V = L("E8").highest_weight_crystal([1] * 8)
    M = V.module(QQ(1))
    T, mu = M.tensor(M), M.highest_weight_vector().F(1).F(3).weight() + V[0].weight()
    (v,) = T.maximal_vectors(M.highest_weight_vector().F(2).weight() + V[0].weight())
    S, nu = T.subrepresentation([v]), pairings(v.weight())
    assert T.weight_space(mu).dimension() == 6 and len(T.maximal_vectors(mu)) == 2
    assert S.dimension() == L("E8").highest_weight_crystal(nu).cardinality()
    Q = T.quotient_representation(S)
    assert Q.retract(v.F(4).F(5)) == 0 != Q.retract(T.an_element().F(4)) and v.F(1, 10**20) == 0
    assert vectors_computed(V) < 2000
    for call in (
        T.maximal_vectors,
        S.gens,
        lambda: T.weight_space(0),
        lambda: Q.E_matrix(1),
        lambda: S[0].lift(),
    ):
        with pytest.raises(ValueError, match="too large"):
            call()


def test_jobs_are_refused_and_report(options, monkeypatch, capsys):
    M = random_crystal("B2", 5).highest_weight_crystal((1, 1)).module(GF(5)(1))
    T, top = tensor([M, M, M]), M.highest_weight_vector()
    options.module_limit = 1000
    for call in (lambda: T.E_matrix(1), T.maximal_vectors, lambda: T.K_matrix(1)):
        with pytest.raises(ValueError, match="too large.*module_limit"):
            call()
    options._reset()
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0)
    (
        M.tensor(M).maximal_vectors(),
        M.tensor(M).E_matrix(1),
        M.tensor(M).subrepresentation([tensor([top, top])]).dimension(),
    )
    reports = {line.split(":")[0] for line in capsys.readouterr().err.splitlines()}
    assert {"maximal vectors", "matrix", "subrepresentation"} <= reports
