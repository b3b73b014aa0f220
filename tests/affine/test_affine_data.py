"""Affine Lusztig data, against the rules that determine them, a plain model, a formula, and counts."""

from collections import Counter
from random import Random

import pytest
from affine_support import (
    ALL,
    LARGE,
    MIDDLE,
    SMALL,
    affine_crystal,
    affine_type,
    cartan_matrix,
    coefficients,
    elements_within,
    null_root,
    random_reduced_word,
    real_roots_within,
    varied_elements,
    varied_orders,
    weight_space_sizes,
)
from doctest_environment import Integer, Partition, set_random_seed, vector
from slow import with_slow_ones
from support import chi_square

from sage_pbw_crystals import AffineConvexOrder, ConvexOrder, LusztigDataCrystal


def plain(datum):
    real = [(coefficients(root), n) for root, n in datum.real.items()]
    return real, {i: list(parts) for i, parts in datum.imaginary.items() if parts}


def plane(cartan_type, i):
    """Return p, q, d and the root beta with p alpha_i + q beta = d delta, among Sage's roots."""
    delta = vector(null_root(cartan_type))
    alpha = vector([int(j == i) for j in cartan_type.index_set()])
    roots = real_roots_within(cartan_type, 3 * delta)
    shapes = (1, 2, 1), (2, 1, 1), (1, 1, 1), (1, 1, 2), (1, 1, 3)
    candidates = ((p, q, d, tuple((d * delta - p * alpha) / q)) for p, q, d in shapes)
    return next(candidate for candidate in candidates if candidate[3] in roots)


def period_and_prefix(word_of_length):
    """Return the shortest prefix and period of an infinite word, from a long start of it."""
    word = word_of_length(6000)
    size = next(k for k in range(1, 2600) if word[500 + k :] == word[500:-k])
    return word[:500], word[500 : 500 + size]


def rotated(order):
    """Return the order in which the first root has moved to the back, and the others are reflected."""
    prefix, period = period_and_prefix(order.front_word)
    back_prefix, back_period = period_and_prefix(order.back_word)
    return AffineConvexOrder(order.cartan_type(), period, back_period, prefix[1:], prefix[:1] + back_prefix)


@pytest.mark.parametrize(
    "name, path, real, partitions, starred",
    [
        ("A1~1", "010101", [((0, 1), 1), ((1, 0), 1)], {1: [1, 1]}, [1, 0]),
        ("A1~1", "1110000", [((4, 3), 1)], {}, [0, 3]),
        ("A1~1", "111000", [], {1: [3]}, [0, 3]),
        ("A1~1", "101010", [], {1: [1, 1, 1]}, [0, 1]),
        ("A2~2", "001", [((0, 1), 1), ((1, 0), 2)], {}, [2, 0]),
        ("A2~1", "112221000", [], {1: [2], 2: [1]}, [0, 2, 1]),
        ("A2~1", "2101201", [((0, 1, 0), 1), ((0, 0, 1), 1), ((2, 2, 1), 1)], {}, [0, 1, 1]),
        ("C2~1", "0112012", [((0, 1, 0), 1), ((0, 0, 1), 2), ((1, 2, 0), 1), ((1, 0, 0), 1)], {}, [1, 0, 0]),
        ("D3~2", "122100", [], {1: [1]}, [0, 1, 0]),
        ("D3~2", "210", [], {2: [1]}, [0, 0, 1]),
    ],
)
def test_confirmed_values(name, path, real, partitions, starred):
    b = affine_crystal(name).highest_weight_vector().f_string(path)
    assert plain(b.lusztig_datum()) == (real, partitions)
    assert [b.epsilon_star(i) for i in b.index_set()] == starred
    assert all(isinstance(parts, Partition) for parts in b.lusztig_datum().imaginary.values())


@pytest.mark.parametrize("name", ALL)
def test_the_content_is_that_of_the_datum_which_reads_back(name, long):
    B = affine_crystal(name)
    cartan_type = B.cartan_type()
    delta = vector(null_root(cartan_type))
    degrees = {i: plane(cartan_type, i)[2] for i in cartan_type.classical().index_set()}
    for order in varied_orders(name):
        C = affine_crystal(name, order)
        for b in varied_elements(B, 20 if long else 4):
            datum = b.lusztig_datum(order)
            assert list(datum.imaginary) == [i for i in B.index_set() if i in degrees]
            imaginary = sum(degrees[i] * sum(parts) for i, parts in datum.imaginary.items()) * delta
            assert vector(b.content()) == sum((n * vector(root) for root, n in plain(datum)[0]), imaginary)
            roots = list(datum.real)
            assert all(map(order.precedes, roots, roots[1:]))
            assert B(datum, order) == b and C(datum) == C(b) == C(repr(C(b)))


@pytest.mark.parametrize("name", ALL)
def test_the_operators_at_the_two_ends_add_one_root(name):
    B = affine_crystal(name)
    for order in varied_orders(name):
        (first,) = order.front_roots(1)
        (last,) = order.back_roots(1)
        for b in varied_elements(B, 4, seed=1):
            real, imaginary = b.lusztig_datum(order)
            for root, moved in (first, b.f(*first.support(), 2)), (last, b.f_star(*last.support(), 2)):
                assert moved.lusztig_datum(order) == (real | {root: real.get(root, 0) + 2}, imaginary)


@pytest.mark.parametrize("name", ALL)
def test_saitos_reflection_rotates_the_order_and_keeps_the_partitions(name):
    B = affine_crystal(name)
    for order in varied_orders(name)[1:3] if name in LARGE else varied_orders(name):
        (i,) = order.front_word(1)
        following = rotated(order)
        for b in varied_elements(B, 4, seed=2):
            b = b.e(i, b.epsilon(i))
            real, imaginary = b.lusztig_datum(order)
            reflected = {root.simple_reflection(i): n for root, n in real.items()}
            assert b.saito_reflection(i).lusztig_datum(following) == (reflected, imaginary)


@pytest.mark.parametrize("name", ALL)
def test_the_trapezoid(name):
    B = affine_crystal(name)
    cartan_type = B.cartan_type()
    nodes = cartan_type.classical().index_set()
    alpha = cartan_type.root_system().root_lattice().simple_roots()
    partitions = {i: [3 + k % 2, 2, 2, 1][: 2 + k % 3] for k, i in enumerate(nodes)}
    b = B({}, imaginary=partitions)
    for i in nodes[:: 3 if name in LARGE else 1]:
        p, q, _, other = plane(cartan_type, i)
        largest, *rest = partitions[i]
        simple = tuple(int(j == i) for j in B.index_set())
        longest = ConvexOrder.from_enumeration(cartan_type.classical(), sorted(nodes, key=i.__ne__)).word()
        dominant = AffineConvexOrder.starting_with(cartan_type, longest)
        assert all(dominant.precedes(alpha[j], null_root(cartan_type)) for j in nodes)
        # The rotation has the chamber of s_i, and alpha_i at its back.
        found = plain(b.lusztig_datum(rotated(dominant)))
        assert found == ([(other, q * largest), (simple, p * largest)], partitions | {i: rest})
        assert b.epsilon_star(i) == p * largest


@pytest.mark.parametrize("name", SMALL + MIDDLE + ["E6~1"])
def test_star_reverses_the_order(name):
    B = affine_crystal(name)
    alpha = B.cartan_type().classical().root_system().root_lattice().simple_roots()
    longest = ConvexOrder(B.cartan_type().classical()).word()
    opposite = {i: root.weyl_action(longest).leading_support() for i, root in dict(alpha).items()}
    for order in varied_orders(name):
        for b in varied_elements(B, 4, seed=3):
            real, imaginary = b.lusztig_datum(order)
            moved = {opposite[i]: parts for i, parts in imaginary.items()}
            assert b.star().lusztig_datum(order.reversed()) == (real, moved)


class PlainCrystal:
    """B(infinity) in Kashiwara's embedding, one step at a time. An element is a list of entries."""

    def __init__(self, cartan_type):
        self.matrix = [list(map(int, row)) for row in cartan_matrix(cartan_type)]
        self.rank = len(self.matrix)

    def sigmas(self, x, i):
        pairings = [self.matrix[i][k % self.rank] * n for k, n in enumerate(x)]
        return {k: x[k] + sum(pairings[k + 1 :]) for k in range(i, len(x), self.rank)}

    def padded(self, x):
        return x + [0] * self.rank if any(x[-self.rank :]) or not x else x[:]

    def epsilon(self, x, i):
        return max(self.sigmas(self.padded(x), i).values())

    def step(self, x, i, sign):
        x = self.padded(x)
        sigmas = self.sigmas(x, i)
        places = [k for k in sigmas if sigmas[k] == max(sigmas.values())]
        x[places[0] if sign > 0 else places[-1]] += sign
        return x

    def walk(self, x, nodes, sign=1):
        for i in nodes:
            x = self.step(x, i, sign)
        return x

    def star(self, x):
        return self.walk([], [k % self.rank for k in reversed(range(len(x))) for _ in range(x[k])])

    def saito_reflection(self, x, i):
        starred = self.star(x)
        count = self.epsilon(starred, i)
        pairing = sum(self.matrix[i][k % self.rank] * n for k, n in enumerate(x))
        return self.walk(self.star(self.walk(starred, [i] * count, -1)), [i] * (count - pairing))

    def multiplicities(self, x, word):
        for i in word:
            count = self.epsilon(x, i)
            yield count
            x = self.saito_reflection(self.walk(x, [i] * count, -1), i)


@pytest.mark.parametrize("name", ALL)
def test_the_multiplicities_are_those_of_reflections_by_their_definition(name, long):
    B = affine_crystal(name)
    model = PlainCrystal(B.cartan_type())
    number = B.index_set().index
    rng = Random(4)
    length = 16 if long else 10
    for order in varied_orders(name):
        path = rng.choices(B.index_set(), k=9)
        real = B.highest_weight_vector().f_string(path).lusztig_datum(order).real
        x = model.walk([], map(number, path))
        sides = (x, order.front_word, order.front_roots), (model.star(x), order.back_word, order.back_roots)
        for start, word, roots in sides:
            expected = list(model.multiplicities(start, map(number, word(length))))
            assert [real.get(root, 0) for root in roots(length)] == expected


def across_the_braid_move(a, b, largest):
    """Return the front entries for the reversed order of A_1^(1), by the piecewise linear formula."""
    size = len(a) + len(b) + largest + 4 * sum(a + b) + 3
    a, b = ([0, *entries] + [0] * (size + 3 - len(entries)) for entries in (a, b))

    def t(x, j, shift):
        return (j - shift) * x[j] + (j - shift + 1) * x[j + 1] - 2 * sum(x[:j])

    def q(k):
        return sum((k - m) * a[m] for m in range(k))

    def n(k):
        if k < 2:
            return 0
        u = max(v, *(t(a, j, 1) for j in range(k, size + 2)))
        return max(q(k - 1) + (k - 1) * u, q(k + 1) + k * max(t(a, j, 2) for j in range(k)))

    v = max(largest, 2 * sum(b) + max(t(b, j, 2) for j in range(size))) - 2 * sum(a)
    return [n(k + 1) - 2 * n(k) + n(k - 1) for k in range(1, size)]


def element_of_rank_one(B, front, partition, back):
    order = B.convex_order()
    real = dict(zip(order.front_roots(len(front)), front)) | dict(zip(order.back_roots(len(back)), back))
    return B(real, imaginary={1: partition})


def test_the_confirmed_example_of_the_infinite_braid_move():
    B = affine_crystal("A1~1")
    C = affine_crystal("A1~1", "01")
    b = element_of_rank_one(B, [2, 1, 1], [9, 2, 1, 1], [1, 0, 1])
    assert C(b) == element_of_rank_one(C, [1, 2, 1, 1], [2, 1, 1], [5, 1, 0, 1])


def test_the_formula_of_the_infinite_braid_move(long):
    B = affine_crystal("A1~1")
    C = affine_crystal("A1~1", "01")
    rng = Random(5)

    def entries(bound):
        return [rng.randrange(bound) for _ in range(rng.randrange(5))]

    def degree(*sides):
        return sum((2 * k + 1) * n for side in sides for k, n in enumerate(side)) // 2

    for _ in range(300 if long else 30):
        front = entries(4)
        back = entries(4)
        partition = sorted(filter(None, entries(12)), reverse=True)
        largest = max(partition, default=0)
        new_front = across_the_braid_move(front, back, largest)
        new_back = across_the_braid_move(back, front, largest)
        lost = degree(front, back) - degree(new_front, new_back)
        new_partition = partition[1:] if lost < 0 else sorted([lost, *partition], reverse=True)
        expected = element_of_rank_one(C, new_front, new_partition, new_back)
        assert C(element_of_rank_one(B, front, partition, back)) == expected


@pytest.mark.parametrize("name", with_slow_ones(ALL, "F4~1", "E6~2", "E6~1"))
def test_each_content_has_the_right_number_of_different_data(name, long):
    B = affine_crystal(name, varied_orders(name)[2])
    delta = null_root(B.cartan_type())
    levels = 3 if len(delta) == 2 else 2 if sum(delta) < (7 if long else 5) and name in SMALL else 1
    bound = [levels * mark + (k == 1) for k, mark in enumerate(delta)]
    if name in ("E7~1", "E8~1"):  # these have millions of elements above delta
        bound = [1 + (mark == max(delta)) for mark in delta]
    data = {repr(b): b.content() for b in elements_within(B, bound)}
    assert Counter(data.values()) == weight_space_sizes(B.cartan_type(), bound)


@pytest.mark.parametrize(
    "name, content, size",
    [("A1~1", (4, 4), 32), ("A2~1", (2, 2, 2), 33), ("D3~2", (2, 2, 2), 24), ("A2~2", (4, 2), 11)],
)
def test_the_oracle_for_counts_has_the_confirmed_values(name, content, size):
    assert weight_space_sizes(affine_type(name), content)[content] == size


@pytest.mark.parametrize("name", ALL)
def test_the_classical_nodes_act_on_the_first_entries_as_in_finite_type(name):
    B = affine_crystal(name)
    finite = LusztigDataCrystal(B.cartan_type().classical())
    roots = B.convex_order().front_roots(len(finite.long_word()))

    def parted(b):
        real, imaginary = b.lusztig_datum()
        return finite([real.pop(root, 0) for root in roots]), real, imaginary

    for b in varied_elements(B, 4, seed=6):
        x, *rest = parted(b)
        assert b.split(finite.long_word())[0].lusztig_datum(finite.long_word()) == x.lusztig_datum()
        for i in finite.index_set():
            assert parted(b.f(i, 2)) == (x.f(i, 2), *rest) and b.epsilon(i) == x.epsilon(i)
            if finite.convex_order().is_simply_braided(i):
                assert repr(b.brackets(i)) == repr(x.brackets(i))


@pytest.mark.parametrize("name", SMALL + ["D4~1"])
def test_the_datum_for_a_finite_word_is_the_start_of_that_for_an_order(name):
    B = affine_crystal(name)
    rng = Random(7)
    word = random_reduced_word(B.cartan_type(), 8, rng)
    order = AffineConvexOrder.starting_with(B.cartan_type(), word)
    roots = order.front_roots(8)
    entries = tuple(rng.choice([0, 1, 2, 10**20]) for _ in word)
    b = B(entries, word)
    assert b == B(dict(zip(roots, entries)), order) == B(dict(zip(roots, entries)), word)
    assert b.lusztig_datum(word) == entries
    for b in varied_elements(B, 4):
        real, imaginary = b.lusztig_datum(order)
        first = {root: real.pop(root) for root in roots if root in real}
        assert b.split(word) == (B(first, order), B((real, imaginary), order))


def test_one_root_of_a_huge_level():
    n = Integer(10) ** 20
    b = affine_crystal("A1~1").highest_weight_vector().f(1, n).f(0, n + 1)
    assert plain(b.lusztig_datum()) == ([((n + 1, n), 1)], {})
    assert repr(b) == f"[-α1+{n + 1}δ]"


@pytest.mark.parametrize("name", with_slow_ones(SMALL + MIDDLE + ["E7~1"], "E7~1", "D4~1", "A5~2"))
def test_levels_multiplicities_and_parts_of_any_size(name):
    order = varied_orders(name)[2]
    B = affine_crystal(name, order)
    delta = vector(null_root(B.cartan_type()))
    huge = 6 * 10**20
    near, far = map(coefficients, order.front_roots(9)[::8])
    last = coefficients(*order.back_roots(1))
    real = [(near, huge), (tuple(vector(far) + huge * delta), 2), (last, huge + 1)]
    node = B.cartan_type().classical().index_set()[-1]
    found = plain(B(dict(real), imaginary={node: [huge, 1]}).lusztig_datum())
    assert (sorted(found[0]), found[1]) == (sorted(real), {node: [huge, 1]})


@pytest.mark.parametrize("name, height", [("A1~1", 6), ("A2~2", 7), ("A2~2*", 7), ("D3~2", 4), ("D4~3", 4)])
def test_random_elements_are_uniform(name, height, long):
    B = affine_crystal(name)
    level = {b: 1 for b in B.digraph(depth=height) if b.height() == height}
    set_random_seed(0)
    drawn = Counter(B.random_element(height) for _ in range((60 if long else 12) * len(level)))
    assert abs(chi_square(drawn, level)) < 3.5


@pytest.mark.parametrize("name", SMALL + MIDDLE)
def test_the_sizes_of_the_levels(name):
    B = affine_crystal(name)
    levels = 14 if len(B.index_set()) == 2 else 11 if name in SMALL else 6
    sizes = Counter()
    for content, size in weight_space_sizes(B.cartan_type(), [levels - 1] * len(B.index_set())).items():
        sizes[sum(content)] += size
    assert B.q_dimension(prec=levels).list() == [sizes[k] for k in range(levels)]


@pytest.mark.parametrize("name", ALL)
def test_a_random_element_has_its_height(name):
    set_random_seed(1)
    assert [affine_crystal(name).random_element(n).height() for n in (0, 1, 300)] == [0, 1, 300]
