"""An error speaks of what the user typed, and a job that cannot end is refused before it starts."""

import re
from itertools import count

import pytest

from sage_pbw_crystals import LusztigDataCrystal, TooLarge, check_isomorphism

A = LusztigDataCrystal("A2")
V, HUGE = A.highest_weight_crystal((1, 1)), 10**5000


@pytest.mark.parametrize("name", ["e", "f", "e_star", "f_star", "epsilon", "epsilon_star", "phi", "weight"])
def test_a_wrong_call_names_the_method(name):
    for b in (A[1], V[1])[: 2 - name.endswith("star")]:
        for arguments, options in [((1,) * 4, {}), ((1,), {"nonsense": 1}), *[((), {})] * (name != "weight")]:
            with pytest.raises(TypeError, match=rf"\b{name}\(\)"):
                getattr(b, name)(*arguments, **options)


def test_positions_that_do_not_exist():
    with pytest.raises(ValueError, match="no end to count from"):
        A[-1]
    with pytest.raises(ValueError, match="has 8 elements, numbered from 0"):
        V.unrank(-9)


def test_a_missing_back_end_is_named(monkeypatch):
    monkeypatch.setattr("sage_pbw_crystals._sage.polyhedra.find_spec", lambda name: None)
    for backend in ("polymake", "normaliz"):
        with pytest.raises(ValueError, match=f"'{backend}' needs .* not installed"):
            A[4].polytope(backend=backend)


def test_python_cannot_print_these_numbers_but_we_can():
    b, digits = A((HUGE, 0, 0)), "1" + "0" * 5000
    W = A.highest_weight_crystal((HUGE, 0))
    assert digits in A.latex(subset=[b]) and digits in repr(check_isomorphism(A, A, 1, height=HUGE))
    for job in [
        lambda: b.saito_reflection(1),
        lambda: W(b.f(1)),
        lambda: A((-HUGE, 0, 0)),
        lambda: b.f(1, -HUGE),
        lambda: V.unrank(HUGE),
        lambda: W.unrank(2 * HUGE**2),
        lambda: A.highest_weight_crystal((-HUGE, 0)),
        lambda: check_isomorphism(V, V, 1, height=HUGE),
        lambda: LusztigDataCrystal(["A", HUGE]),
        W.list,
        b.tableau,
        b.rank,
    ]:
        with pytest.raises(ValueError) as refusal:
            job()
        assert "4300" not in str(refusal.value)[:100]


def test_hopeless_jobs_make_no_element(monkeypatch):
    monkeypatch.delattr("sage_pbw_crystals.figures.top_of_crystal")
    for job in (
        lambda: LusztigDataCrystal("A100").latex(depth=3),
        lambda: LusztigDataCrystal("A100").plot(3),
    ):
        with pytest.raises(TooLarge):
            job()
    made, D = count(), LusztigDataCrystal("D4")
    monkeypatch.setattr(type(D), "_forwards", lambda self: (b for b, _ in zip(self, made)))
    with pytest.raises(TooLarge, match="listing_limit"):
        D([1] * 12).rank()
    assert next(made) < 10**4


def test_an_endless_subset(options):
    assert A.latex(2, subset=iter(A)) == A.latex(2, subset=A[:7])
    options.listing_limit = 10**5
    for depth in (2, None):
        with pytest.raises(TooLarge, match="may be endless"):
            A.latex(depth, subset=(b for b in A if not b.epsilon(1)))


def test_the_advice_for_a_figure_works(options):
    W = A.highest_weight_crystal((4, 4))
    D = W.demazure_crystal([1, 2])
    for crystal, depth, subset in [
        (W, None, D),
        (W, 5, D),
        (A, None, W),
        (A, 4, A.demazure_crystal([1, 2])),
        (A, None, D.list()),
        (W, 3, None),
    ]:
        options.listing_limit = 1000
        with pytest.raises(TooLarge) as refusal:
            crystal.latex(depth, subset)
        options.listing_limit = int(re.search(r"to (\d+) to try", str(refusal.value))[1])
        assert crystal.latex(depth, subset).count("\\node[vertex") > 1
