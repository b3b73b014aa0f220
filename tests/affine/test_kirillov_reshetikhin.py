"""The Kirillov-Reshetikhin crystals against Sage's, and at a huge s against the axioms."""

from itertools import product
from random import Random

import pytest
from affine_support import affine_type, cartan_matrix
from doctest_environment import CartanType, Integer, crystals, set_random_seed
from sage.categories.loop_crystals import KirillovReshetikhinCrystals
from sage.misc import sage_unittest
from slow import with_slow_ones

from sage_pbw_crystals import LusztigDataCrystal, LusztigDataKRCrystal, TooLarge, check_isomorphism

FAMILIES = [
    ("A1~1", 1, 3),
    ("A3~1", 2, 2),
    ("A4~1", 3, 2),
    ("B3~1", 1, 3),
    ("C2~1", 2, 3),
    ("C3~1", 3, 2),
    ("D4~1", 1, 2),
    ("D4~1", 3, 2),
    ("D4~1", 4, 2),
    ("D5~1", 4, 2),
    ("D5~1", 5, 2),
    ("A5~2", 1, 3),
    ("D3~2", 2, 3),
    ("D4~2", 3, 3),
    ("E6~1", 1, 1),
    ("E6~1", 6, 2),
    ("E7~1", 7, 1),
    ("E7~1", 7, 2),
]
HUGE = Integer(10) ** 20


def both(name, r, s):
    return LusztigDataKRCrystal(affine_type(name), r, s), crystals.KirillovReshetikhin(
        affine_type(name), r, s
    )


def matching(K, C):
    """Pair the elements by their classical paths, without our conversion."""
    (top,) = C.classically_highest_weight_vectors()
    pairs = {K.module_generators[0]: top}
    queue = list(pairs)
    for x in queue:
        for i in K.index_set()[1:]:
            if x.f(i) is not None and x.f(i) not in pairs:
                pairs[x.f(i)] = pairs[x].f(i)
                queue.append(x.f(i))
    return pairs


@pytest.mark.parametrize("case", with_slow_ones(FAMILIES, ("E7~1", 7, 2), ("E6~1", 6, 2)), ids=str)
def test_all_arrows_and_weights_are_sages(case):
    K, C = both(*case)
    image = matching(K, C)
    assert K in KirillovReshetikhinCrystals() and set(K) == set(image)
    assert K.cardinality() == len(set(image.values())) == C.cardinality()
    for x, y in image.items():
        assert x.weight() == y.weight() and x.classical_weight() == y.classical_weight()
        for i in K.index_set():
            assert (image.get(x.f(i)), image.get(x.e(i))) == (y.f(i), y.e(i))
            assert (x.epsilon(i), x.phi(i)) == (y.epsilon(i), y.phi(i))
    psi = K.isomorphism(C)
    for x in K[:: 1 + len(image) // 20]:
        assert psi(x) == image[x] and K(image[x]) == x == psi.inverse()(image[x])
        assert (
            K(x.lusztig_datum())
            == K(repr(x))
            == K(x.lift())
            == K(dict(zip(K.roots(), x.lusztig_datum())))
            == x
        )
        for i in K.index_set():
            assert (x.f(i, 2), x.e(i, 2)) == (x.f_string([i, i]), x.e_string([i, i]))
    assert image[K.b_sharp()] == C.b_sharp() and K.level() == C.level()


def test_the_confirmed_example():
    K = LusztigDataKRCrystal(["A", 3, 1], 2, 2)
    x = K.maximal_vector().f_string([2, 1, 3])
    assert (repr(x), x.epsilon(0), x.phi(0)) == ("(0, 0, 0, 1)", 1, 1)
    assert K.classical_decomposition().long_word() == (2, 3, 1, 2, 3, 1)


@pytest.mark.parametrize("model", ["KN", "KR", "RC", "LSPaths"])
@pytest.mark.parametrize("name, r, s", [("A3~1", 2, 2), ("C2~1", 2, 2), ("D4~1", 3, 2), ("D3~2", 2, 1)])
def test_the_check_and_the_conversions_with_each_of_sages_models(name, r, s, model):
    if model == "LSPaths":  # Sage has those for one column only
        s = 1
    K = LusztigDataKRCrystal(affine_type(name), r, s)
    C = crystals.KirillovReshetikhin(affine_type(name), r, s, model=model)
    report = check_isomorphism(K, C, map=K.isomorphism(C))
    assert report and report.exhausted and report.elements == K.cardinality()
    assert check_isomorphism(C, K, 2, map=K, walk_length=30)


@pytest.mark.parametrize("method", ["e", "f"])
def test_the_check_notices_each_single_wrong_zero_arrow(method):
    sound = LusztigDataKRCrystal(["A", 2, 1], 1, 2)
    C = crystals.KirillovReshetikhin(["A", 2, 1], 1, 2)
    for wrong in (x.lusztig_datum() for x in sound if getattr(x, method)(0) is not None):

        def changed(self, i, power=1, wrong=wrong):
            right = getattr(sound.Element, method)(self, i, power)
            if i != 0 or self.lusztig_datum() != wrong:
                return right
            return None if right.s(1) == right else right.s(1)

        class Faulty(LusztigDataKRCrystal):
            Element = type("Element", (sound.Element,), {method: changed})

        assert check_isomorphism(Faulty(["A", 2, 1], 1, 2), C).fault == "models"
        assert check_isomorphism(sound, Faulty(["A", 2, 1], 1, 2)).fault == "models"


@pytest.mark.parametrize(
    "name, first, second", [("A2~1", (1, 2), (2, 1)), ("C2~1", (2, 1), (2, 2)), ("D3~2", (2, 1), (2, 1))]
)
def test_r_matrices_energy_and_one_dimensional_sums(name, first, second):
    K, C = both(name, *first)
    L, D = both(name, *second)
    image = matching(K, C) | matching(L, D)
    ours = K.tensor(L)
    theirs = C.tensor(D)
    mixed = K.tensor(D)
    for pair in ours:
        same = theirs(*map(image.get, pair))
        assert list(map(image.get, K.R_matrix(L)(pair))) == list(C.R_matrix(D)(same))
        assert K.local_energy_function(L)(pair) == C.local_energy_function(D)(same)
        assert pair.energy_function() == same.energy_function() == mixed(pair[0], same[1]).energy_function()
    assert ours.one_dimensional_configuration_sum() == theirs.one_dimensional_configuration_sum()


@pytest.mark.parametrize("name, r", [("A2~1", 2), ("A5~2", 1), ("D3~2", 2)])
def test_affinization_and_kyoto_paths(name, r):
    K, C = both(name, r, 1)
    x = K.affinization().module_generators[0]
    y = C.affinization().module_generators[0]
    for i in Random(0).choices(K.index_set(), k=40):
        assert x.weight() == y.weight()
        x = x.f(i) or x
        y = y.f(i) or y
    la = K.weight_lattice_realization().fundamental_weight(0)
    V = LusztigDataCrystal(K.cartan_type()).highest_weight_crystal(la)
    assert check_isomorphism(V, crystals.KyotoPathModel(K, la), 5, samples=1, walk_length=20)


def huge_elements(K, rng):
    """Yield elements on a walk by whole strings, by halves and by single steps, which often meets ties."""
    x = K.maximal_vector()
    for _ in range(150):
        i = rng.choice(K.index_set())
        most = x.phi(i)
        x = x.f(i, rng.choice([most, most // 2, most // 2, min(most, 1), max(most - 1, 0)]))
        yield x


@pytest.mark.parametrize("name, r", sorted({case[:2] for case in FAMILIES}))
def test_the_axioms_and_stembridges_relations_at_a_huge_width(name, r):
    K = LusztigDataKRCrystal(affine_type(name), r, HUGE)
    matrix = cartan_matrix(K.cartan_type())
    alpha = K.weight_lattice_realization().simple_roots()
    for x in huge_elements(K, Random(1)):
        assert K(x.lusztig_datum()) == x and x.weight().level() == 0
        for i in 0, r:
            power = x.epsilon(i)
            top = x.e(i, power)
            assert top.e(i) is None and x.e(i, power + 1) is None and top.f(i, power) == x
            assert top.weight() == x.weight() + power * alpha[i] and top.phi(i) == top.weight()[i]
            assert K(top.lusztig_datum()) == top
        for j in K.index_set()[1:]:
            bond = matrix[0, j] * matrix[j, 0]
            if bond < 3:
                left = right = x
                for k in range(2 + bond):
                    left = left.s((0, j)[k % 2])
                    right = right.s((j, 0)[k % 2])
                assert left == right
            if bond < 2 and x.epsilon(0) and x.epsilon(j):
                rises = x.e(0).epsilon(j) - x.epsilon(j), x.e(j).epsilon(0) - x.epsilon(0)
                assert set(rises) <= {0, bond}
                relation = ([0, j, j, 0], [j, 0, 0, j]) if rises == (1, 1) else ([0, j], [j, 0])
                assert x.e_string(relation[0]) == x.e_string(relation[1]) is not None


@pytest.mark.parametrize("bits", range(20, 70, 3))
def test_steps_stay_exact_where_machine_integers_end(bits):
    """In A_2 the entries count the 2s and the 3s of a row of length s, and f_0 turns a 3 into a 1."""
    s = Integer(2) ** bits
    K = LusztigDataKRCrystal(["A", 2, 1], 1, s)
    for twos, threes in (0, 0), (s - 1, 0), (s // 2, s // 4), (1, s - 1):
        x = K((twos, threes))
        for power in 0, 1, s // 4, s // 2 + 1, s, s + 1:
            for i, sign in product(map(Integer, range(3)), (1, -1)):
                row = [s - twos - threes, twos, threes]
                row[i - 1] -= sign * power
                row[i] += sign * power
                expected = K(row[1:]) if min(row) >= 0 else None
                assert (x.f if sign > 0 else x.e)(i, power) == expected


def test_a_huge_crystal_is_counted_and_sampled_but_not_listed():
    K = LusztigDataKRCrystal(["A", 2, 1], 1, HUGE)
    set_random_seed(0)
    assert K.cardinality() == (HUGE + 1) * (HUGE + 2) // 2 and K.random_element() in K
    assert K.level() == HUGE and K.b_sharp() == K((0, HUGE)) and K.rank(K[5]) == 5
    for job in K.list, K.digraph, K.plot, K.latex, K.subcrystal:
        with pytest.raises(TooLarge):
            job()
    for job in iter, K.R_matrix, lambda K: check_isomorphism(K, K):
        with pytest.raises(TooLarge):
            job(K)
    assert check_isomorphism(K, K, 3)


@pytest.mark.parametrize("case", [("C3~1", 3, 2), ("D3~2", 2, 2)], ids=str)
def test_sages_test_suite(case):
    sage_unittest.TestSuite(both(*case)[0]).run(raise_on_failure=True)


@pytest.mark.parametrize(
    "name",
    [
        "A1~1",
        "A4~1",
        "B4~1",
        "C3~1",
        "D5~1",
        "E6~1",
        "E7~1",
        "E8~1",
        "F4~1",
        "G2~1",
        "A2~2",
        "A4~2*",
        "A7~2",
        "D4~2",
        "D4~3",
        "E6~2",
    ],
)
def test_exactly_the_nodes_in_the_orbit_of_zero_are_taken(name):
    cartan_type = affine_type(name)
    orbit = sorted(set(cartan_type.special_nodes()) - {0})
    for r in (*cartan_type.index_set(), 99):
        if r in orbit:
            assert LusztigDataKRCrystal(cartan_type, r, 1).r() == r
        else:
            listed = ", ".join(map(str, orbit)) or "none"
            with pytest.raises(ValueError, match=f"{listed}; Sage's crystals.KirillovReshetikhin"):
                LusztigDataKRCrystal(cartan_type, r, 1)


K = LusztigDataKRCrystal(["A", 3, 1], 2, 2)
BAD_INPUT = [
    ("must be affine", lambda: LusztigDataKRCrystal("A3", 1, 1)),
    ("at least 1", lambda: LusztigDataKRCrystal("A3~", 1, 0)),
    ("integer", lambda: LusztigDataKRCrystal("A3~", 1, 1.0)),
    ("float", lambda: LusztigDataKRCrystal("A3~", 1.0, 1)),
    (
        "0 as the special one",
        lambda: LusztigDataKRCrystal(CartanType("A2~").relabel({0: 1, 1: 0, 2: 2}), 2, 1),
    ),
    ("not in this highest weight crystal", lambda: K((3, 0, 0, 0))),
    ("4 entries", lambda: K((0, 0, 0))),
    ("non-negative", lambda: K((0, 0, 0, -1))),
    ("another classically highest weight", lambda: K(crystals.KirillovReshetikhin("A3~", 2, 1)[0])),
    ("another classically highest weight", lambda: K.isomorphism(LusztigDataKRCrystal("A3~", 1, 2))),
    ("another Cartan type", lambda: K.isomorphism(crystals.KirillovReshetikhin("C3~", 3, 1))),
    ("not a single classically", lambda: K.isomorphism(K.tensor(K))),
    ("no finite crystal", lambda: K(LusztigDataCrystal("A3~")[0])),
    ("level 0", lambda: LusztigDataCrystal("A3~")(K[0])),
    ("node 0 has no bracketing rule", lambda: K.bracketing_rule(0)),
    ("unknown node", lambda: K[0].f(4)),
    ("non-negative", lambda: K[0].e(0, -1)),
    ("leaves out a node", lambda: K[0].to_highest_weight()),
]


@pytest.mark.parametrize("cause, call", BAD_INPUT)
def test_bad_input_is_refused_with_the_cause(cause, call):
    with pytest.raises((TypeError, ValueError), match=cause):
        call()
