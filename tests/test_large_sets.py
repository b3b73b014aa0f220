"""Sets that cannot be listed answer, refuse at once, or report."""

import io
import sys
from collections import Counter
from itertools import islice
from random import Random
from statistics import fmean, stdev

import pytest
from doctest_environment import QQ, ZZ, CartanType, PowerSeriesRing, set_random_seed
from support import chi_square, pairings, random_crystal

from sage_pbw_crystals import ConvexOrder, LusztigDataCrystal, listing
from sage_pbw_crystals._core import progress
from sage_pbw_crystals._core.characters import estimates
from sage_pbw_crystals._sage.access import engine_of

L = LusztigDataCrystal
E8 = L("E8")
RHO = E8.highest_weight_crystal([1] * 8)


def sets_of(name, la, word):
    B = random_crystal(name, 3)
    V = B.highest_weight_crystal(la)
    return [
        V,
        V.demazure_crystal(word),
        V.weight_space(V[20].weight()),
        B.weight_space(V[20].lift().weight()),
    ]


@pytest.mark.parametrize("name, la, word", [("G2", (1, 1), "2121"), ("B3", (1, 0, 1), "32123")])
def test_positions_agree_with_iteration(name, la, word, monkeypatch):
    monkeypatch.setattr(listing, "_MOST_KEPT", 0)
    monkeypatch.setattr(listing, "_GLANCE", 2)
    for S in sets_of(name, la, word):
        elements = list(iter(S))
        assert [S[k] for k in range(len(S))] == elements == S.list() and S.last() == elements[-1]
        assert [S.rank(b) for b in elements] == list(range(len(elements)))
        for part in (
            slice(1, 5),
            slice(None, None, 3),
            slice(-3, None),
            slice(None, 2, -2),
            slice(2, -1),
            slice(-2, -9, -3),
            slice(3, None, -1),
        ):
            assert S[part] == elements[part] == list(S.iterator_range(part.start, part.stop, part.step))


def test_both_ends_of_a_huge_crystal():
    assert RHO[:3] == list(islice(RHO, 3)) and RHO[-2:] == [RHO[2**120 - 2], RHO.last()]
    assert RHO.next(RHO[-2]) == RHO[-1] and RHO.next(RHO[-1]) is False and RHO.rank(RHO[7]) == 7
    assert RHO.digraph(depth=2).order() == 1 + 8 + 28 + 7 and RHO.digraph(index_set=[1, 3]).order() == 8


def test_whatever_must_list_is_refused():
    zero, middle = RHO.weight_space(0), RHO.weight_space(0).an_element()
    calls = [RHO.list, RHO.tuple, RHO.digraph, zero.list, zero.first, zero.last, zero.random_element]
    calls += [lambda: RHO.rank(middle), lambda: RHO[10**20], lambda: RHO[: 10**20], lambda: E8[10**20]]
    calls += [lambda: E8.rank(middle.lift()), lambda: E8.digraph(depth=10**9), lambda: RHO.digraph(depth=60)]
    calls += [
        lambda: RHO.demazure_subcrystal(RHO[0], E8.long_word() * 2),
        E8[0].f(1, 10**15).to_highest_weight,
    ]
    calls += [L("A2").highest_weight_crystal((10**9, 1)).q_dimension]
    for call in calls:
        with pytest.raises(ValueError, match="too large.*listing_limit"):
            call()
    with pytest.raises(ValueError, match="cardinality"):
        list(RHO)


def test_a_huge_demazure_crystal_is_not_counted_to_be_refused(options):
    options.listing_limit, options.character_limit = 10**5, 10**7
    word = ConvexOrder.random("E8", 2).word()[:70]
    D = RHO.demazure_crystal(word)
    with pytest.warns(UserWarning, match="far from uniform"):
        middle = D.random_element()
    assert D[3] == list(islice(D, 4))[3] and D.rank(D[3]) == 3 and D.last() in D
    for call in (
        D.list,
        lambda: D[10**5],
        lambda: D.rank(middle),
        lambda: RHO.demazure_subcrystal(RHO[0], word),
    ):
        with pytest.raises(ValueError, match="listing_limit"):
            call()


def test_the_limit_can_be_raised_and_lowered(options):
    V = L("A2").highest_weight_crystal((3, 4))
    options.listing_limit = 89
    with pytest.raises(ValueError, match="more than 89 elements"):
        V.list()
    options.listing_limit = 90
    assert len(V.list()) == 90
    assert E8[0].f(1, 1800).to_highest_weight()[1] == [1] * 1800
    for nodes in (None, [1, 2]):
        with pytest.raises(ValueError, match="more than 1800 steps.* to 150 "):
            E8[0].f(1, 3000).to_highest_weight(nodes)


def test_long_listings_report_unless_told_not_to(options, monkeypatch, capsys):
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0)
    crystal = L("A2").highest_weight_crystal
    crystal((5, 1)).list()
    assert "listing: 47 of 48 elements" in capsys.readouterr().err
    options.progress = False
    assert crystal((5, 2)).digraph().order() == 81 and capsys.readouterr().err == ""
    options.progress = True
    closed = io.StringIO()
    closed.close()
    for k, stream in enumerate([closed, None]):
        monkeypatch.setattr(sys, "stderr", stream)
        assert len(crystal((6, k)).list()) == [28, 63][k]
    with pytest.raises(ValueError):
        options.progress = "no"


@pytest.mark.parametrize(
    "name, la", [("A3", (1, 0, 2)), ("B3", (1, 0, 1)), ("G2", (2, 1)), ("C2xA1", (0, 2, 3))]
)
def test_q_dimensions_against_listing(name, la):
    B, q = random_crystal(name, 0), ZZ["q"].gen()
    V = B.highest_weight_crystal(la)
    expected = sum(q ** b.height() for b in V)
    assert V.q_dimension() == V.q_dimension(prec=2, use_product=True) == expected
    assert V.q_dimension(prec=3) == expected.truncate(3) and V.q_dimension(q=QQ(2)) == expected(2)
    series = B.q_dimension(q=PowerSeriesRing(QQ, "t").gen(), prec=6)
    heights = Counter(b.value.height() for b in B.subcrystal(max_depth=5))
    assert series.prec() == 6 and series.list() == [heights[k] for k in range(6)]


@pytest.mark.parametrize("cartan_type", ["G2", "C3", CartanType("B2xA1").relabel(str)], ids=str)
def test_an_element_of_every_weight(cartan_type):
    B = random_crystal(cartan_type, 1)
    V = B.highest_weight_crystal([2, 1, 1][: len(B.index_set())])
    for weight in {b.weight() for b in V}:
        assert V(V.weight_space(weight).an_element().lusztig_datum()).weight() == weight
    assert RHO(RHO.weight_space(0).an_element().lusztig_datum()).weight() == 0


@pytest.mark.parametrize(
    "name, la, word", [("G2", (1, 1), None), ("A3", (1, 1, 1), "213"), ("B2", (2, 2), "121")]
)
def test_random_elements_of_small_sets_are_uniform(name, la, word):
    V = L(name).highest_weight_crystal(la)
    S = V if word is None else V.demazure_crystal(word)
    set_random_seed(0)
    drawn = Counter(S.random_element() for _ in range(400))
    assert chi_square(drawn, dict.fromkeys(S, 1)) < 3


def test_weights_of_random_elements_of_large_sets():
    set_random_seed(1)
    V = L("F4").highest_weight_crystal([1] * 4)
    true, drawn = Counter(), Counter(V.random_element().height() // 10 for _ in range(200))
    for height, count in enumerate(V.q_dimension()):
        true[min(max(height // 10, 3), 7)] += count
    assert chi_square(Counter(min(max(k, 3), 7) for k in drawn.elements()), true) < 3
    D = L("A3").highest_weight_crystal((12, 9, 12)).demazure_crystal("1232")
    true, drawn = Counter(), Counter(pairings(D.random_element().weight())[1] // 12 for _ in range(150))
    for weight, count in D.character():
        true[pairings(weight)[1] // 12] += count
    assert D.cardinality() > listing.MOST_DRAWN_EXACTLY and chi_square(drawn, true) < 3


def test_heights_of_random_elements_of_a_large_demazure_crystal():
    """The height is what settles last."""
    set_random_seed(2)
    V = L("F4").highest_weight_crystal([1] * 4)
    D, rho = V.demazure_crystal(ConvexOrder.random("F4", 1).word()[:15]), V[0].weight()
    true = [(float((rho - weight).scalar(rho)), int(count)) for weight, count in D.character()]
    drawn = [float((rho - D.random_element().weight()).scalar(rho)) for _ in range(40)]
    mean = sum(height * count for height, count in true) / int(D.cardinality())
    assert abs(fmean(drawn) - mean) < 3 * stdev(drawn) / 40**0.5


def test_random_elements_follow_the_seed():
    D = RHO.demazure_crystal(ConvexOrder.random("E8", 0).word()[:20])
    found = []
    for seed in (0, 0, 1):
        set_random_seed(seed)
        found.append([RHO.random_element(), D.random_element()])
    assert found[0] == found[1] != found[2] and found[0][1] in D and RHO(found[0][0].lusztig_datum())


@pytest.mark.parametrize("name", ["A3", "G2", "B4", "E6", "A1xC2"])
def test_the_estimate_of_dominant_weights_is_close(name):
    B, rng = L(name), Random(0)
    data = engine_of(B).data
    la = tuple(rng.randrange(1, 4) * {2: 20, 3: 8, 4: 2, 6: 1}[data.rank] for _ in range(data.rank))
    count, box = (
        len(B.highest_weight_crystal(la).dominant_weight_multiplicities()),
        estimates.whole_box(data, la),
    )
    assert estimates.has_too_many_weights(data, la, box, count // 2)
    assert not estimates.has_too_many_weights(data, la, box, count)


def test_counts_past_the_limit_are_refused_before_they_start(monkeypatch):
    from sage_pbw_crystals._core.characters import formulas

    monkeypatch.setattr(formulas, "_FREUDENTHAL", [])
    calls = [lambda n=n: L("F4").highest_weight_crystal([n] * 4).weight_multiplicity(0) for n in (200, 300)]
    calls += [L("A2").highest_weight_crystal((3000, 3000)).dominant_weight_multiplicities]
    calls += [
        E8.weight_space(content=[100] * 8).cardinality,
        L("E6").weight_space(content=[10**20] * 6).cardinality,
    ]
    for call in calls:
        with pytest.raises(ValueError, match="too large.*character_limit"):
            call()


@pytest.mark.parametrize("name", ["A2", "A5", "B3", "C4", "D4", "G2", "F4", "E6", "E8", "A1xB2"])
def test_the_last_elements_come_at_once(name):
    B, n = random_crystal(name, 0), 10**20
    for la in ([n] * len(B.index_set()), [n] + [1] * (len(B.index_set()) - 1)):
        V = B.highest_weight_crystal(la)
        last = [V[-1], V[-2], V[V.cardinality() - 3]]
        assert len(set(last)) == 3 and all(V(b.lusztig_datum()) == b for b in last) and V.last() == last[0]


@pytest.mark.parametrize("name, la", [("A2", (9, 7)), ("B2", (6, 5)), ("G2", (1, 5)), ("A3", (6, 0, 5))])
def test_positions_from_the_end_follow_the_listing(name, la):
    V = random_crystal(name, 0).highest_weight_crystal(la)
    for S in V, V.demazure_crystal("121"):
        assert list(S._backwards()) == list(S)[::-1]
