"""Affine types, orders and seeded elements for the tests, and counts that come from Sage's roots alone."""

from collections import Counter
from functools import cache
from itertools import product
from random import Random

from doctest_environment import CartanType, matrix

from sage_pbw_crystals import AffineConvexOrder, LusztigDataCrystal

SMALL = ["A1~1", "A2~2", "A2~2*", "A2~1", "C2~1", "G2~1", "A4~2", "A4~2*", "D3~2", "D4~3", "relabelled"]
MIDDLE = ["A3~1", "B3~1", "A5~2", "D4~1"]
LARGE = ["F4~1", "E6~2", "E6~1", "E7~1", "E8~1"]
ALL = SMALL + MIDDLE + LARGE


def affine_type(name):
    """Read "A4~2" as A_4^(2). A star takes the dual. The relabelled type has its special node last."""
    if name == "relabelled":
        return CartanType(["C", 2, 1]).relabel({0: 2, 1: 0, 2: 1})
    rank, twist = name[1:].removesuffix("*").split("~")
    cartan_type = CartanType([name[0], int(rank), int(twist)])
    return cartan_type.dual() if name.endswith("*") else cartan_type


def affine_crystal(name, order=None):
    return LusztigDataCrystal(affine_type(name), order)


def random_reduced_word(cartan_type, length, rng):
    alpha = cartan_type.root_system().root_lattice().simple_roots()
    word = []
    while len(word) < length:
        i = rng.choice(cartan_type.index_set())
        if alpha[i].weyl_action(word).is_positive_root():
            word.append(i)
    return word


def varied_orders(name, seed=0):
    """The default order, its reverse, and two with prefixes, which mostly lie in other chambers."""
    cartan_type = affine_type(name)
    rng = Random(seed)
    default = AffineConvexOrder(cartan_type)
    words = [random_reduced_word(cartan_type, length, rng) for length in (2, 7)]
    first, second = (AffineConvexOrder.starting_with(cartan_type, word) for word in words)
    return [default, default.reversed(), first, second.reversed()]


def walked(crystal, length, rng):
    """Return the end of a random walk from the top."""
    b = crystal.module_generators[0]
    while length:
        lowered = b.f(rng.choice(crystal.index_set()))
        if lowered is not None:
            b = lowered
            length -= 1
    return b


def varied_elements(B, count, seed=0):
    """Yield ends of walks, which have low roots, and uniform elements, which often have partitions."""
    rng = Random(seed)
    delta = sum(null_root(B.cartan_type()))
    classical = [i for i in B.index_set() if i != B.cartan_type().special_node()]
    for k in range(count):
        b = walked(B, rng.randrange(2 + 3 * delta), rng)
        if k % 2:
            parts = sorted(rng.choices([1, 1, 2, 3], k=rng.randrange(1, 4)), reverse=True)
            b = B(b.lusztig_datum().real, imaginary=dict.fromkeys(rng.choices(classical, k=2), parts))
        yield b


def coefficients(root):
    return tuple(int(root[i]) for i in root.parent().index_set())


@cache
def null_root(cartan_type):
    kernel = cartan_matrix(cartan_type).right_kernel().basis()[0]
    return tuple(map(abs, map(int, kernel)))


@cache
def cartan_matrix(cartan_type):
    diagram = cartan_type.dynkin_diagram()
    return matrix([[diagram[i, j] for j in cartan_type.index_set()] for i in cartan_type.index_set()])


def real_roots_within(cartan_type, bound):
    """Return the positive real roots that are at most ``bound``, by reflecting the simple ones."""
    rows = [list(map(int, row)) for row in cartan_matrix(cartan_type)]
    roots = [tuple(int(i == j) for j in range(len(rows))) for i in range(len(rows)) if bound[i]]
    for root in roots:
        for i, row in enumerate(rows):
            entry = root[i] - sum(a * n for a, n in zip(row, root))
            higher = (*root[:i], entry, *root[i + 1 :])
            if root[i] < entry <= bound[i] and higher not in roots:
                roots.append(higher)
    return roots


def imaginary_multiplicity(cartan_type, k):
    """Return the multiplicity of k delta, from Kac's Corollary 8.3."""
    rank = cartan_type.rank() - 1
    if cartan_type.is_untwisted_affine() or "BC" in str(cartan_type):
        return rank
    twist = 3 if "G" in str(cartan_type) else 2
    short = {"B": rank - 1, "C": 1, "F": 2, "G": 1}[cartan_type.dual().type()]
    return short if k % twist else rank


def weight_space_sizes(cartan_type, bound):
    """Return the number of elements of B(infinity) for each content up to ``bound``, by a product."""
    delta = null_root(cartan_type)
    roots = real_roots_within(cartan_type, bound)
    for k in range(1, min(n // mark for n, mark in zip(bound, delta)) + 1):
        roots += [tuple(k * mark for mark in delta)] * imaginary_multiplicity(cartan_type, k)
    sizes = Counter({(0,) * len(bound): 1})
    for root in roots:
        for content in product(*(range(low, high + 1) for low, high in zip(root, bound))):
            sizes[content] += sizes[tuple(n - low for n, low in zip(content, root))]
    return sizes


def elements_within(crystal, bound):
    """Return the elements whose content is at most ``bound``, found by the operators."""
    found = dict.fromkeys(crystal.module_generators)
    level = list(found)
    while level:
        steps = (
            (b, i) for b in level for i, n, most in zip(crystal.index_set(), b.content(), bound) if n < most
        )
        level = list(dict.fromkeys(filter(None, (b.f(i) for b, i in steps))))
        found.update(dict.fromkeys(level))
    return list(found)
