"""Simple characters against Lübeck's tables and the plain ranks of the form, and composition factors."""

from collections import Counter
from itertools import product
from pathlib import Path
from random import Random

import pytest
from doctest_environment import GF, QQ, CartanType, CyclotomicField, tensor
from plain_model import plain_ranks
from support import pairings, random_crystal, run_python

from sage_pbw_crystals import LusztigDataCrystal, kernel_in_use
from sage_pbw_crystals._core import cache, progress
from sage_pbw_crystals._core.characters import formulas, modular
from sage_pbw_crystals._core.characters.root_table import content_between
from sage_pbw_crystals.representations._bases.radical import Radical

L = LusztigDataCrystal
TABLE = Path(__file__).with_name("luebeck_sample.tsv").read_text(encoding="utf-8")
ROWS = [line.split("\t") for line in TABLE.splitlines() if line[0] != "#"]
RELABELLED = CartanType("G2xA1").relabel({1: "z", 2: "b", 3: "c"})


def module(name, la, p):
    return L(name).highest_weight_crystal(la).module(GF(p)(1))


def plain(counts):
    return {pairings(mu): n for mu, n in counts.items()}


def test_against_luebeck(long):
    for name, p, la, dimension in ROWS if long else Random(0).sample(ROWS, 100):
        assert module(name, list(map(int, la.split(","))), int(p)).simple_dimension() == int(dimension), (
            name,
            p,
            la,
        )


def small_weights(B, bound, largest, count, rng):
    weights = [la for la in product(range(bound), repeat=len(B.index_set())) if any(la)]
    weights = [la for la in weights if B.highest_weight_crystal(la).cardinality() <= largest]
    return rng.sample(weights, min(count, len(weights)))


@pytest.mark.parametrize("p", [2, 3, 5])
@pytest.mark.parametrize(
    "cartan_type", ["A1", "A3", "B2", "B3", "C3", "D4", "F4", "G2", "A1xB2", RELABELLED], ids=str
)
def test_the_theorems_against_plain_ranks(cartan_type, p, long):
    B = random_crystal(cartan_type, p)
    bound = {1: 60, 2: 8, 3: 5, 4: 3}[len(B.index_set())]
    for la in small_weights(B, bound, 4000 if long else 1300, 12 if long else 4, Random(p)):
        M = B.highest_weight_crystal(la).module(GF(p ** (1 + la[0] % 2))(1))
        expected = plain_ranks(M)
        assert M.simple_multiplicities() == expected, la
        assert M.simple_dimension() == sum(n * len(list(mu.orbit())) for mu, n in expected.items())


@pytest.mark.parametrize(
    "q",
    [CyclotomicField(n).gen() for n in (3, 4, 6, 8)] + [GF(4).gen(), GF(3)(-1), GF(7)(2)],
    ids=lambda q: f"{q}",
)
@pytest.mark.parametrize("name", ["A1", "A2", "C2", "G2"])
def test_roots_of_unity_against_plain_ranks(name, q, long):
    B = random_crystal(name, 1)
    for la in small_weights(B, 30 if name == "A1" else 5, 300 if long else 100, 6 if long else 2, Random(0)):
        M = B.highest_weight_crystal(la).module(q)
        assert M.simple_multiplicities() == plain_ranks(M), la


def test_what_a_specialist_does_by_hand():
    for name, la, p, dimension in [
        ("A1", [200], 2, 8),
        ("A2", (30, 30), 31, 31**3),
        ("D4", (2, 2, 2, 2), 3, 3**12),
        ("G2", (8, 8), 2, 64),
        ("E8", [1] * 8, 2, 2**120),
        ("A2", (5**40 + 1, 5**20), 5, 27),
    ]:
        assert module(name, la, p).simple_dimension() == dimension
    p, n = 1000003, 10**6  # past the wall of the lowest alcove, the radical is the reflected Weyl module
    assert module("A2", (n, n), p).simple_dimension() == (n + 1) ** 3 - (p - 1 - n) ** 3
    assert plain(module("A1", [2**70 + 1], 2).simple_multiplicities()) == {(2**70 + 1,): 1, (2**70 - 1,): 1}
    halves = {(0, 0): 1, (1, 0): 26, (0, 1): 246, (1, 1): 4096}
    for a, b in product(halves, repeat=2) if kernel_in_use() else [((1, 0), (0, 1))]:
        assert module("F4", (*a, *b[::-1]), 2).simple_dimension() == halves[a] * halves[b]


def test_the_factors_of_a_weyl_module():
    once = [(3, 3), (1, 4), (4, 1), (0, 3), (3, 0), (1, 1)]
    assert plain(module("A2", (3, 3), 3).decomposition_numbers()) == {**dict.fromkeys(once, 1), (0, 0): 2}


@pytest.mark.parametrize("q", [GF(2)(1), GF(3)(1), QQ(1), CyclotomicField(3).gen(), GF(4).gen()], ids=str)
@pytest.mark.parametrize(
    "cartan_type, la", [("A2", (2, 0)), ("B2", (1, 0)), (RELABELLED, (0, 1, 1))], ids=str
)
def test_composition_factors_add_up_to_the_character(cartan_type, la, q):
    B = random_crystal(cartan_type, 0)
    M = B.highest_weight_crystal(la).module(q)
    T = tensor([M, M])
    part = T.maximal_vectors()[1:3]
    for R in (
        M,
        T,
        T.subrepresentation(part),
        T.quotient_representation(part),
        M.simple_quotient().tensor(M),
    ):
        total = Counter()
        for mu, count in R.decomposition_numbers().items():
            assert count > 0
            total.update(
                {
                    nu: count * n
                    for nu, n in plain(plain_ranks(B.highest_weight_crystal(mu).module(q))).items()
                }
            )
        weights = (pairings(v.weight()) for v in R.basis())
        assert total == Counter(weight for weight in weights if min(weight) >= 0)


def test_characters_are_shared_and_ranks_are_rare(monkeypatch):
    taken, rank = [], Radical.rank
    monkeypatch.setattr(Radical, "rank", lambda *arguments: (taken.append(arguments), rank(*arguments))[1])
    cache.clear()
    assert module("B3", (1, 1, 1), 5).simple_dimension() == 344 and not taken
    assert module("E8", [1] + [0] * 7, 2).simple_dimension() == 3626 and (first := len(taken)) < 3
    assert (
        module("A3", (1, 1, 1), 3).simple_dimension() == 44
        and module("D4", (0, 1, 0, 0), 2).simple_dimension() == 26
    )
    before = len(taken)
    assert (
        random_crystal("D4", 1).highest_weight_crystal((0, 1, 0, 0)).module(GF(4)(1)).simple_dimension() == 26
    )
    assert len(taken) == before > first


@pytest.mark.skipif(not kernel_in_use(), reason="the kernel is not built")
def test_jantzens_sum_on_both_back_ends(monkeypatch):
    cases = [
        (random_crystal(name, 0)._engine.data, la, p)
        for name, la, p in [("F4", (2, 0, 1, 2), 3), ("G2", (6, 3), 2)]
    ]
    compiled = [modular.jantzen_sum(*case) for case in cases]
    monkeypatch.setattr(formulas, "_STEPS_DOWN", formulas._STEPS_DOWN[1:])
    assert compiled == [modular.jantzen_sum(*case) for case in cases] and all(compiled)
    assert all(content_between(data, la, mu) for (data, la, _), J in zip(cases, compiled) for mu in J)


def test_a_long_run_shows_progress(monkeypatch, capsys):
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0)
    cache.clear()
    module("D4", (1, 1, 0, 1), 2).simple_dimension()
    assert {"simple characters", "radical"} <= {
        line.split(":")[0] for line in capsys.readouterr().err.splitlines()
    }


INTERRUPTED = """
import faulthandler
from cysignals.alarm import alarm, AlarmInterrupt
from test_simple_modules import cache, module

faulthandler.dump_traceback_later(200, exit=True)  # says where, if Sage freezes
M, caught = module("D4", (2, 1, 1, 1), 3), 0
expected = M.simple_multiplicities()
for k in range(8):
    try:
        alarm(0.02 + k / 50)
        for _ in range(1000):
            cache.clear()
            M.simple_dimension()
    except AlarmInterrupt:
        caught += 1
    # Not in the handler, where Sage 9.5 collects all garbage again and again.
    assert M.simple_multiplicities() == expected
print(caught)
"""


def test_an_interrupt_is_not_lost_and_leaves_no_wrong_character():
    assert run_python(INTERRUPTED) == "8"
