"""The algebra against its definitions, in the types where there is no oracle too."""

from functools import cache
from itertools import permutations, product
from random import Random

import pytest
from doctest_environment import CartanType, ascii_art, dumps, latex, loads, prod
from doctest_environment import TestSuite as Suite
from quagroup import as_vector
from support import digits, random_crystal, random_string

from sage_pbw_crystals import LusztigDataCrystal

L = LusztigDataCrystal
RELABELLED = CartanType("B2xA2").relabel({1: "x", 2: "a", 3: "c", 4: "b"})
TYPES = ["A3", "B3", "C3", "D4", "G2", "F4", "E7", "E8", RELABELLED]
q = L("A1").quantum_group().q()
every_type = pytest.mark.parametrize("cartan_type", TYPES, ids=str)


def small_elements(B, count, height, seed=0):
    """Elements along random walks in the diagram, so that their factors interact."""
    rng, diagram = Random(seed), B.cartan_type().dynkin_diagram()
    for _ in range(count):
        nodes = [rng.choice(B.index_set())]
        while len(nodes) < height:
            nodes.append(rng.choice([nodes[-1], *sorted(diagram.neighbors(nodes[-1])) * 3]))
        yield B.highest_weight_vector().f_string(rng.sample(nodes, height))


@cache
def form(B):
    """(alpha_i, alpha_j) by node, with short roots of square 2 in each component."""
    diagram, lengths = B.cartan_type().dynkin_diagram(), {}
    for part in diagram.to_undirected().connected_components(sort=False):
        d = {i: B.cartan_type().root_system().ambient_space().simple_root(i) for i in part}
        lengths |= {i: d[i].scalar(d[i]) / min(a.scalar(a) for a in d.values()) for i in part}
    return {(i, j): int(lengths[i] * diagram[i, j]) for i, j in product(lengths, repeat=2)}


@pytest.mark.parametrize(
    "name, word, datum, expected",
    [
        ("A2", "121", "020", {"020": 1, "111": q, "202": q**4}),
        ("A2", "121", "111", {"111": 1, "202": q + q**3}),
        ("B2", "1212", "0010", {"0010": 1, "0101": q, "1002": q**4}),
        ("G2", "121212", "001000", {"001000": 1, "100010": q**2, "200001": q**6}),
    ],
)
def test_known_values(name, word, datum, expected):
    B = L(name, word)
    found = B(digits(datum)).canonical_basis_element().monomial_coefficients()
    assert found == {B(digits(key)): value for key, value in expected.items()}


@every_type
def test_serre_relations_and_lusztigs_root_vectors(cartan_type):
    B = random_crystal(cartan_type, 0)
    F, top, pairs = B.quantum_group().PBW(), B.highest_weight_vector(), form(B)

    def alternating(i, j, n, unit):
        return sum(unit**r * F[top.f(i, r)] * F[top.f(j)] * F[top.f(i, n - r)] for r in range(n + 1))

    for i, j in permutations(B.index_set(), 2):
        assert alternating(i, j, 1 - 2 * pairs[i, j] // pairs[i, i], -1) == 0
    i, j = B.long_word()[:2]
    second = B.quantum_group().root_vector(B.convex_order().roots()[1])
    assert second == alternating(i, j, -2 * pairs[i, j] // pairs[i, i], -(q ** (pairs[i, i] // 2)))


@pytest.mark.parametrize("dual", [False, True])
@every_type
def test_products_and_involutions(cartan_type, dual):
    B = random_crystal(cartan_type, 1)
    U = B.quantum_group().dual() if dual else B.quantum_group()
    F, elements = U.PBW(), small_elements(B, 16, 4)
    for a, b, c, d in zip(*[elements] * 4):
        x, y, z = F[a] + (q - 2) * F[d], F[b], q**2 * F[c]
        assert (x * y) * z == x * (y * z)
        assert (x * y).star() == y.star() * x.star() and x.star().star() == x == x.bar().bar()
        assert dual or (x * y).bar() == x.bar() * y.bar()
    assert all(f.bar() == f == f.star() for f in U.algebra_generators())


@pytest.mark.parametrize("name", ["E7", "E8"])
def test_associativity_on_high_roots(name):
    B, rng = L(name), Random(0)
    U = B.quantum_group()
    for _ in range(15):
        x, y, z = map(U.root_vector, rng.sample(B.convex_order().roots(), 3))
        assert (x * y) * z == x * (y * z)


@pytest.mark.parametrize("dual", [False, True])
@every_type
def test_the_canonical_basis_is_canonical(cartan_type, dual):
    B, C = L(cartan_type), random_crystal(cartan_type, 2)
    U, V = (X.quantum_group().dual() if dual else X.quantum_group() for X in (B, C))
    F, G, sizes = U.PBW(), U.canonical(), []
    for b in small_elements(B, 6, 9):
        x = F(G[b])
        sizes.append(len(x))
        assert x.bar() == x and x[b] == 1 and G(x).monomial_coefficients() == {b: 1}
        assert all(c == b or (p.valuation() > 0 and (c < b) == dual) for c, p in x)
        assert V.PBW()(x) == V.PBW()(V.canonical()[C(b)]) and V.canonical()(x) == V.canonical()(G[b])
        assert x.star() == F(G[b.star()]) == G[b].star()
    assert max(sizes) > 2


def norm(B, b):
    """The reciprocal of (F^c, F^c)."""
    pairs = form(B)
    squares = {
        beta: sum(m * n * pairs[i, j] for (i, m), (j, n) in product(beta, repeat=2))
        for beta in b.kostant_partition()
    }
    return prod(
        (1 - q ** (squares[beta] * s) for beta, n in b.kostant_partition().items() for s in range(1, n + 1)),
        q**0,
    )


@every_type
def test_the_dual_algebra(cartan_type):
    B = random_crystal(cartan_type, 3)
    U = B.quantum_group()
    F, DF, elements = U.PBW(), U.dual().PBW(), small_elements(B, 8, 4, seed=1)
    for b, c in zip(elements, elements):
        inside = F.sum_of_terms((a, p * norm(B, a)) for a, p in DF[b] * DF[c])
        assert inside == norm(B, b) * norm(B, c) * F[b] * F[c]
    content = max(small_elements(B, 5, 6), key=lambda b: B.weight_space(b.weight()).cardinality()).content()
    P, Q = (A.transition_matrix(content=content) for A in (U, U.dual()))
    assert P.nrows() > 4 and (P * Q.transpose()).is_one()
    space = B.weight_space(content=content).list()
    assert all(
        P[k, j] == b.canonical_basis_element()[c] for k, b in enumerate(space) for j, c in enumerate(space)
    )
    assert U.transition_matrix(space[0].weight()) == P
    with pytest.warns(UserWarning, match="content="):
        assert U.transition_matrix([1] * len(content)).nrows() == 0


@pytest.mark.parametrize("cartan_type", ["A3", "B3", "C3", "D4", "G2", "F4", "E7"])
def test_the_bracketing_rule_against_the_definition_of_the_crystal(cartan_type):
    B = L(cartan_type)
    F, top = B.quantum_group().PBW(), B.highest_weight_vector()

    def by_definition(x, i, content):
        """Split x as the sum of F_i^(n) y_n with e_i'(y_n) = 0, using products and the form only."""
        k, result = B.index_set().index(i), F.zero()

        def derived(y, n):
            """e_i'^n is adjoint to F_i^n. Return it divided by its value on F_i^(n)."""
            space = B.weight_space(content=[entry - n * (j == k) for j, entry in enumerate(content)])
            field = q.parent().fraction_field()
            scale = norm(B, top.f(i, n))
            values = {
                c: sum(field(p * y[a]) / field(norm(B, a)) for a, p in F[top.f(i, n)] * F[c]) for c in space
            }
            return F.sum_of_terms(
                (c, q.parent()(v * field(norm(B, c) * scale))) for c, v in values.items() if v
            )

        for n in reversed(range(content[k] + 1)):
            y = derived(x, n)
            x, result = x - F[top.f(i, n)] * y, result + F[top.f(i, n + 1)] * y
        assert x == 0
        return result

    for b, i in product(small_elements(B, 4, 5), filter(B.convex_order().is_simply_braided, B.index_set())):
        x = F[b].kashiwara_f(i)
        assert x == by_definition(F[b], i, b.content()) and x.kashiwara_e(i) == F[b]
        for image, expected in ((x, b.f(i, algorithm="bracketing")), (F[b].kashiwara_e(i), b.e(i))):
            assert all(p.valuation() >= 0 for _, p in image)
            assert {c: p[0] for c, p in image if p[0]} == ({} if expected is None else {expected: 1})


@pytest.mark.parametrize("cartan_type", ["A4", "D4", "E6", "E8"])
def test_structure_constants_are_positive(cartan_type):
    B = random_crystal(cartan_type, 4)
    for G in (B.quantum_group().canonical(), B.quantum_group().dual().canonical()):
        products = [G[b] * G[c] for b, c in product(small_elements(B, 4, 4), repeat=2)]
        assert all(entry > 0 for x in products for _, p in x for entry in p.coefficients())
        assert max(map(len, products)) > 1


@pytest.mark.parametrize("B", [L("A5"), random_crystal("A5", 0)])
def test_leclercs_imaginary_vector(B):
    A = L("A5")
    m = A.from_multisegment([(1, 2), (2, 4), (3, 3), (4, 5)])
    doubled = A.from_multisegment(2 * m.multisegment())
    other = A.from_multisegment([(1, 2), (2, 3), (3, 4), (4, 5), (1, 4), (2, 5)])
    square = B.quantum_group().dual().canonical()[B(m)] ** 2
    assert {b: p(1) for b, p in square} == {B(doubled): 1, B(other): 1}


def gaussian(n, k):
    """The coefficients of the Gaussian binomial, by Pascal's rule."""
    row = [q**0] + [0 * q] * k
    for _ in range(n):
        row = [row[0], *(row[j - 1] + q**j * row[j] for j in range(1, k + 1))]
    return row[k]


def test_coefficients_beyond_machine_integers():
    B, n = L("A2"), 45
    F = B.quantum_group().PBW()
    x = B((n, n, n)).canonical_basis_element()
    assert as_vector(x) == {
        (n + k, n - k, n + k): {k * k + 2 * e: c for e, c in gaussian(n + k, k).dict().items()}
        for k in range(n + 1)
    }
    assert max(x[B((2 * n, 0, 2 * n))].coefficients()) > 2**64
    assert (10**30 * F[0, 0, 1]) * F[1, 0, 0] == 10**30 * (F[0, 1, 0] + q * F[1, 0, 1])
    huge = B((10**30, 0, 10**30))
    assert huge.canonical_basis_element() == F[huge] == F[10**30, 0, 0] * F[0, 0, 10**30] == F[huge].bar()


def test_one_element_does_not_cost_its_weight_space():
    B = L("E8")
    simple = B({str(i): 40 for i in B.index_set()})
    assert len(simple.canonical_basis_element()) == 1
    b = B({**{str(i): 9 for i in (1, 2, 3, 5, 6)}, "78": 2})
    assert len(b.canonical_basis_element()) == 3


def test_jobs_past_the_limit_are_refused():
    B = L("E8")
    U, b = B.quantum_group(), B([1] * 120)
    F, large = U.PBW(), L("A2").quantum_group().PBW()
    calls = [b.canonical_basis_element, F[b].bar, F[b].star, lambda: U.canonical()(F[b]), lambda: F[b] * F[b]]
    calls += [lambda: U.transition_matrix(b.weight()), lambda: U.dual().PBW().canonical_element(b)]
    calls += [lambda: F[b].kashiwara_f(1), lambda: random_crystal("E8", 0).quantum_group().PBW()(F[b])]
    calls += [lambda: large[0, 0, 10**9] * large[10**9, 0, 0], lambda: large[10**9, 0, 0] ** 2]
    calls += [L("A2")((10**9, 1, 10**9)).canonical_basis_element]
    for call in calls:
        with pytest.raises(ValueError, match="algebra_limit"):
            call()
    b = L("A3")((0, 0, 3, 0, 0, 0))
    try:
        L.options.algebra_limit = 10
        with pytest.raises(ValueError, match="more than 10 "):
            b.canonical_basis_element()
    finally:
        L.options._reset()
    assert len(b.canonical_basis_element()) == B.weight_space(content=[0, 0, 0, 0, 0, 3, 3, 3]).cardinality()


@pytest.mark.parametrize("cartan_type", ["A1", "B2", "E8", RELABELLED], ids=str)
@pytest.mark.filterwarnings("ignore:the console size")
def test_sages_contracts(cartan_type):
    B = random_crystal(cartan_type, 0)
    for U in (B.quantum_group(), B.quantum_group().dual()):
        for parent in (U, *U.realizations()):
            Suite(parent).run(raise_on_failure=True)
            assert loads(dumps(parent)) is parent
        F, G = U.realizations()
        b = B.highest_weight_vector().f_string(random_string(B, 5))
        x = (q + 1) * G[b] - 3
        assert x == F(x) and x - F(x) == 0 and x in U and loads(dumps(x)) == x and F(b) == F[repr(b)]
        datum = b.lusztig_datum()
        assert x[datum] == x.coefficient(datum) == q + 1 and G.basis()[datum] == G.monomial(datum) == G[b]
        assert x._repr_latex_() == rf"$\displaystyle {latex(x)}$" and "G[" in str(ascii_art(x))
    V = B.highest_weight_crystal([1] * len(B.index_set()))
    assert V[1].canonical_basis_element() == V[1].lift().canonical_basis_element()


def test_refusals():
    U = L("A2").quantum_group()
    F = U.PBW()
    for cause, call in [
        ("do not convert", lambda: U.dual().PBW()(F.one())),
        ("another Cartan type", lambda: F(L("B2").quantum_group().PBW().one())),
        ("unsupported operand", lambda: F[1, 0, 0] * U.dual().PBW()[1, 0, 0]),
        ("length", lambda: F[1, 0]),
        ("not a positive root", lambda: U.root_vector((2, 1))),
        ("unknown node", lambda: F.one().kashiwara_f(3)),
    ]:
        with pytest.raises((TypeError, ValueError), match=cause):
            call()
