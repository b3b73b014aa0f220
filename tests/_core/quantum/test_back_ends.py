"""The two back ends of the algebra, its polynomials, its counts and its caches."""

from random import Random

import pytest
from support import random_crystal

from sage_pbw_crystals import LusztigDataCrystal, kernel_in_use
from sage_pbw_crystals._core import cache, polynomials
from sage_pbw_crystals._core.quantum import workspace
from sage_pbw_crystals._core.quantum.algebra import Algebra
from sage_pbw_crystals._core.quantum.canonical import CanonicalExpansions
from sage_pbw_crystals._core.quantum.monomials import monomial_of
from sage_pbw_crystals._core.quantum.sizes import cone_size
from sage_pbw_crystals._sage.access import datum_of, engine_of

WEIGHTS = [("A3", (2, 3, 2)), ("B3", (2, 3, 3)), ("C3", (2, 3, 1)), ("G2", (5, 3)), ("D4", (1, 3, 1, 2))]


@pytest.mark.skipif(not kernel_in_use(), reason="the kernel is not built")
@pytest.mark.parametrize("dual", [False, True])
@pytest.mark.parametrize("name, content", WEIGHTS)
def test_the_back_ends_agree(name, content, dual):
    B = random_crystal(name, 5)
    monomials = [monomial_of(datum_of(b)) for b in B.weight_space(content=content)]

    def transcript(make_ring):
        basis = CanonicalExpansions(Algebra(engine_of(B), dual, make_ring, lambda: None))
        algebra = basis.algebra
        x = algebra.ring.vector((m, (k % 5 - 2, (k + 1, 0, -1))) for k, m in enumerate(monomials * 2))
        vectors = [*map(basis.element, monomials), basis.from_pbw(x), algebra.bar(x), algebra.star(x)]
        vectors += [
            algebra.kashiwara(x, 1, 1),
            algebra.ring.product(algebra.ring.times(2, 2, algebra.one), x),
        ]
        return [sorted(vector.terms()) for vector in vectors]

    compiled, exact = map(transcript, workspace.BACK_ENDS)
    assert compiled == exact


@pytest.mark.parametrize("bits", [29, 31, 59, 60, 61, 62, 63, 64, 200])
def test_products_near_the_overflow(bits):
    U = LusztigDataCrystal("B2").quantum_group()
    F, q = U.PBW(), U.q()
    x, y, scalar = F[0, 0, 1, 2] + F[0, 1, 0, 3], F[2, 1, 0, 0] - F[3, 0, 0, 1], (2**bits - 1) * (1 + q**2)
    assert (scalar * x) * y == scalar * (x * y) and (scalar * x) * (scalar * y) == scalar**2 * (x * y)


def test_long_products_of_polynomials():
    q, rng = LusztigDataCrystal("A1").quantum_group().q(), Random(0)

    def in_sage(p):
        return sum(entry * q ** (p[0] + 2 * k) for k, entry in enumerate(p[1]))

    for size in (1, 127, 128, 2**64):
        p, r = ((-7, (size, *(rng.choice([-size, 0, size]) for _ in range(30)), -size)) for _ in range(2))
        assert in_sage(polynomials.times(p, r)) == in_sage(p) * in_sage(r)
    with pytest.raises(ArithmeticError):
        polynomials.over_integer((0, (1, 2)), 2, 1)


@pytest.mark.parametrize("name, content", WEIGHTS)
def test_the_count_made_beforehand_bounds_the_answer(name, content):
    B = random_crystal(name, 6)
    word, space, U = engine_of(B).word, B.weight_space(content=content), B.quantum_group()
    sizes = {up: [cone_size(word, datum_of(b), up, 10**4) for b in space] for up in (True, False)}
    for A, up in ((U, True), (U.dual(), False)):
        assert all(len(A.PBW().canonical_element(b)) <= size for b, size in zip(space, sizes[up]))
    assert sum(sizes[True]) == sum(sizes[False]) and min(sizes[True]) == 1


def test_caches_are_bounded(monkeypatch, quick_collections):
    monkeypatch.setattr(cache, "MOST_BYTES_KEPT", 100_000)
    monkeypatch.setattr(cache, "MOST_KEPT", 8)
    spaces = [random_crystal("A3", seed).weight_space(content=(3, 3, 3)) for seed in range(30)]
    first = [b.canonical_basis_element() for b in spaces[0]]
    for space in spaces:
        space[-1].canonical_basis_element()
        assert sum(w.size() for w, _ in cache._kept.values()) <= 100_000 and len(cache._kept) <= 8
    assert [b.canonical_basis_element() for b in spaces[0]] == first


def test_monomials_with_very_many_factors():
    B = LusztigDataCrystal("A70")
    F, ones = B.quantum_group().PBW(), [1] * (len(B.long_word()) - 1)
    assert F[[*ones, 0]] * F[B.highest_weight_vector().f(70)] == F[[*ones, 1]]
