"""A refusal names a value of its limit, and that value allows the job."""

import re
from random import Random

import pytest
from doctest_environment import QQ, tensor
from slow import with_slow_ones

from sage_pbw_crystals import LusztigDataCrystal, TooLarge, kernel_in_use
from sage_pbw_crystals._core import cache
from sage_pbw_crystals._core.subsets.partitions import KostantPartitions

B, A = LusztigDataCrystal("B3", "321321321"), LusztigDataCrystal("A3", "213213")
V, U = B.highest_weight_crystal((1, 2, 1)), A.quantum_group()
small = A.highest_weight_crystal((1, 0, 1)).module(QQ(1))
JOBS = {
    "listing_limit": [
        lambda: B.highest_weight_crystal((0, 1, 1)).list(),
        lambda: V.digraph(depth=6),
        lambda: B.digraph(depth=4),
        lambda: V.unrank(1000),
        lambda: B.rank(B[0].f_string([1, 2, 3, 3, 2])),
        lambda: B.unrank_range(500, 502),
        lambda: B.highest_weight_crystal((2, 1, 1)).demazure_crystal([1, 2, 3, 2]).list(),
        lambda: B[0].f(1, 5000).to_highest_weight(),
        lambda: A.highest_weight_crystal((3000, 0, 0))[0].to_lowest_weight(),
        lambda: B.tensor_product_elements(*[(2, 2, 2)] * 3),
        lambda: tensor([small, small, small]).get_order(),
    ],
    "character_limit": [
        V.dominant_weight_multiplicities,
        lambda: B.highest_weight_crystal((9, 9, 8)).weight_multiplicity(0),
        lambda: B.tensor_product_multiplicities((3, 2, 1), (2, 2, 2)),
        lambda: B.tensor_product_multiplicity(*[(20, 20, 20)] * 3),
        lambda: V.levi_multiplicities([1, 2]),
        lambda: V.demazure_character([1, 2, 3, 2]),
        lambda: B.weight_space(content=(7, 9, 8)).cardinality(),
        lambda: B.weight_space(content=(7, 9, 9)).q_cardinality(),
        lambda: B.highest_weight_crystal((1, 2, 2)).q_weight_multiplicity(0),
    ],
    "algebra_limit": [
        lambda: U.transition_matrix(content=(3, 3, 3)),
        lambda: A((2, 2, 2, 2, 2, 2)).canonical_basis_element(),
        lambda: U.PBW()[0, 0, 0, 0, 3, 3] * U.PBW()[3, 3, 3, 0, 0, 0],
        lambda: U.PBW()[{1: 30}] * U.PBW()[{1: 30}],
        lambda: U.scalar_product(U.PBW()[{1: 50}], U.PBW()[{1: 50}]),
        lambda: U.dual().PBW()[2, 2, 0, 0, 0, 2].shuffle_character(),
    ],
    "module_limit": [
        lambda: V.module().E_matrix(1),
        lambda: V.module().gram_matrix((0, 0, 1)),
        lambda: V.module()[V.weight_space((0, 0, 1)).an_element()].E(1),
        lambda: B.highest_weight_crystal((90, 90, 90)).module().highest_weight_vector().F(1, 40),
        lambda: small.tensor(small).F_matrix(1),
    ],
    "vertex_limit": [lambda: B[0].polytope(), lambda: B.string_polytope((1, 0, 0))],
}


@pytest.mark.parametrize(
    "option, k", [(option, k) for option, jobs in JOBS.items() for k in range(len(jobs))]
)
def test_the_named_value_allows_the_job(option, k, options):
    cache.clear()
    options[option] = 3
    with pytest.raises(TooLarge, match="too large") as refusal:
        JOBS[option][k]()
    options[option] = int(re.search(rf"options\.{option} to (\d+) to try", str(refusal.value))[1])
    assert JOBS[option][k]() is not None


def test_a_count_that_cannot_be_foreseen_names_a_least_value(options):
    options.form_limit = 2
    with pytest.raises(TooLarge, match=r"size is not known, so .*form_limit to \d+0 to"):
        B.epsilon_forms(1)


def crystal(name, la):
    return LusztigDataCrystal(name).highest_weight_crystal(la)


@pytest.mark.parametrize(
    "option, job, allowed, refused",
    [
        ("listing_limit", lambda n: crystal("A2", (n, n)).list(), 214, 215),
        ("character_limit", lambda n: crystal("E8", [n] * 8).weight_multiplicity(0), 1, 2),
        (
            "algebra_limit",
            lambda n: LusztigDataCrystal("D4").quantum_group().transition_matrix(content=(n, 2 * n, n, n)),
            5,
            6,
        ),
        ("module_limit", lambda n: crystal("G2", (n, n)).module(q=1).E_matrix(1), 7, 8),
        ("form_limit", lambda i: LusztigDataCrystal("E8").epsilon_forms(i, star=True), 7, 8),
        ("vertex_limit", lambda name: LusztigDataCrystal(name).an_element().mv_vertices(), "E6", "E7"),
    ],
)
def test_the_examples_of_the_manual(option, job, allowed, refused, long):
    with pytest.raises(TooLarge, match=option):
        job(refused)
    if long and kernel_in_use():
        assert job(allowed)
        cache.clear()


@pytest.mark.parametrize("name", with_slow_ones(["A3", "A4", "B3", "D4", "G2", "F4"], "F4"))
def test_the_bound_that_refuses_a_table_of_partitions_at_once(name, monkeypatch):
    word = LusztigDataCrystal(name)._engine.word
    rng = Random(0)
    for _ in range(30):
        content = [rng.randrange(9) for _ in range(word.data.rank)]
        partitions = KostantPartitions(word, content, lambda: 10**9)
        tables = zip(partitions._layers({partitions._whole: 1}), partitions._parts[:-1])
        sizes = [
            len({rest - k * part.vector for rest in ways for k in range(partitions._copies(rest, part) + 1)})
            for ways, part in tables
        ]
        assert partitions._fewest_remainders() <= max(sizes, default=1)
    huge = LusztigDataCrystal(name).weight_space(content=[10**6] * word.data.rank)
    monkeypatch.setattr(KostantPartitions, "_fits", lambda *_: pytest.fail("a table was begun"))
    with pytest.raises(TooLarge, match="character_limit"):
        huge.unrank(12345678)
