"""Every kind of representation against a plain model made of Sage's matrices."""

from collections import Counter
from itertools import combinations
from random import Random

import pytest
from doctest_environment import (
    GF,
    QQ,
    ZZ,
    CartanType,
    CyclotomicField,
    LieAlgebra,
    dumps,
    loads,
    matrix,
    tensor,
)
from doctest_environment import TestSuite as Suite
from plain_model import Plain
from sage.version import version
from slow import with_slow_ones
from support import pairings, random_crystal, random_string

RELABELLED = CartanType("B2").relabel({1: "y", 2: "a"})
FIELDS = {
    "generic": QQ["q"].fraction_field().gen(),
    "1": QQ(1),
    "2": QQ(2),
    "mod 2": GF(2)(1),
    "mod 3": GF(3)(1),
    "cube root": CyclotomicField(3).gen(),
    "fourth root": CyclotomicField(4).gen(),
    "mixed": GF(4).gen(),
}
PAIRS = [("A1", [4], [3]), ("A2", (1, 1), (1, 0)), (RELABELLED, (1, 0), (1, 0)), ("G2", (1, 0), (1, 0))]
PAIRS += [("A1xA1", (2, 1), (1, 0))]
LARGEST = 50


def modules(cartan_type, weights, q, seed=0):
    """Each for a word of its own."""
    return [
        random_crystal(cartan_type, seed + k).highest_weight_crystal(la).module(q)
        for k, la in enumerate(weights)
    ]


def columns(R, found):
    return matrix(
        R.base_ring(), len(found), R.dimension(), [list(v.to_vector()) for v in found], sparse=True
    ).T


def compare(R, plain, rng):
    """The matrices, the vectors, the weights and the algebra's action."""
    assert [pairings(v.weight()) for v in R.basis()] == plain.weights and R.dimension() == len(plain.weights)
    v = R.from_vector([rng.randrange(-2, 3) for _ in plain.weights])
    for X, i, n in plain.powers():
        assert getattr(R, f"{X}_matrix")(i, n) == plain.power(X, i, n)
        assert getattr(v, X)(i, n) == R(plain.power(X, i, n) * v.to_vector(sparse=True))
    for k, i in enumerate(plain.nodes):
        assert R.K_matrix(i, -2) == plain.K(i, -2) and v.K(i).to_vector() == plain.K(i) * v.to_vector()
        assert R.H_matrix(i).diagonal() == [plain.ring(weight[k]) for weight in plain.weights]
    for mu, count in plain.character().items():
        found = [x.lift() for x in R.weight_space(mu).basis()]
        assert len(found) == count and set(found) == {x for x, w in zip(R.basis(), plain.weights) if w == mu}
    if R.cartan_type() != RELABELLED:  # whose character ring has other labels
        weights = R.character().weight_multiplicities()
        assert Counter({pairings(mu): n for mu, n in weights.items() if n}) == plain.character()
    B = random_crystal(R.cartan_type(), 7)
    x = B.quantum_group(R.q()).PBW()[B[0].f_string(random_string(B, 4, rng.random()))]
    expected = sum(p * plain.monomial(factors) for factors, p in x.in_generators().items())
    assert R.representation_matrix(x) == expected and (x * v).to_vector() == expected * v.to_vector()
    assert loads(dumps(R)) is R and loads(dumps(v)) == v


def some_generator(R, rng):
    """Maximal vectors and their images often generate a proper part."""
    v = rng.choice(R.maximal_vectors())
    return v + rng.choice(R.maximal_vectors()).F(rng.choice(R.cartan_type().index_set())) * rng.randrange(2)


def subquotient(R, plain, rng):
    """One of the two, with its plain model in the basis that it has chosen."""
    generators = [some_generator(R, rng) if rng.random() < 0.7 else rng.choice(R.gens())]
    span = plain.generated([v.to_vector() for v in generators])
    S, Q = R.subrepresentation(generators), R.quotient_representation(generators)
    inclusion, section = (columns(R, [x.lift() for x in part.basis()]) for part in (S, Q))
    projection = columns(Q, [Q.retract(v) for v in R.basis()])
    assert inclusion.dense_matrix().column_space() == span and S.dimension() == span.dimension()
    assert projection * inclusion == 0 and (projection * section).is_one()
    assert Q.dimension() == R.dimension() - span.dimension() and S.ambient() is R is Q.ambient()
    assert all(S.retract(x.lift()) == x for x in S.basis()) and S is R.subrepresentation(S.basis())
    if Q.dimension() and (not S.dimension() or rng.randrange(2)):
        part, into, back = Q, section, projection
    else:
        rows = list(inclusion.T.dense_matrix().pivots())
        part, into = S, inclusion
        back = inclusion[rows].dense_matrix().inverse().sparse_matrix() * plain.K(plain.nodes[0], 0)[rows]
    weights = [plain.weights[column.nonzero_positions()[0]] for column in into.columns()]
    return part, Plain(plain.cartan_type, plain.q, weights, lambda *name: back * plain.power(*name) * into)


@pytest.mark.parametrize("field", with_slow_ones(FIELDS, "generic", "cube root", "fourth root", "2", "mod 3"))
@pytest.mark.parametrize("cartan_type, la, mu", PAIRS, ids=str)
def test_sequences_of_constructions(cartan_type, la, mu, field, long):
    for seed in range(4 if long else 1):
        rng = Random(f"{cartan_type} {field} {seed}")
        R, M = modules(cartan_type, (la, mu), FIELDS[field], seed)
        plain = Plain.of(R)
        for step in rng.choice(["tsts", "sts", "tss"]):
            if step == "s":
                R, plain = subquotient(R, plain, rng)
            elif R.dimension() * M.dimension() <= LARGEST:
                pairs = [(R, plain), (M, Plain.of(M))][:: rng.choice([1, -1])]
                R, plain = pairs[0][0].tensor(pairs[1][0]), pairs[0][1].tensor(pairs[1][1])
            compare(R, plain, rng)
            found = R.maximal_vectors()
            assert columns(R, found).dense_matrix().column_space() == plain.maximal()
            assert len(found) == plain.maximal().dimension() and all(v.is_homogeneous() for v in found)
        Plain.of(R).check_relations()


@pytest.mark.parametrize("q", [None, 1, -1], ids=str)
@pytest.mark.parametrize("cartan_type, la, mu", PAIRS[:3], ids=str)
def test_tensor_products_over_rings(cartan_type, la, mu, q):
    M, N = modules(cartan_type, (la, mu), q)
    T = tensor([N, M, N])
    assert T is N.tensor(M).tensor(N) is N.tensor(M.tensor(N))
    compare(T, Plain.of(N).tensor(Plain.of(M)).tensor(Plain.of(N)), Random(0))
    Plain.of(M.tensor(N)).check_relations()


def vectors(L):
    return {key: L.basis()[key] for key in L.basis().keys()}  # noqa: SIM118


def nested(cartan_type, la, q):
    M, N = modules(cartan_type, (la, la), q)
    T = M.tensor(N)
    top, second, *_ = T.maximal_vectors()
    return [M, T, T.subrepresentation([second]), T.quotient_representation([top])]


@pytest.mark.parametrize(
    "name, la, ring",
    [
        ("A2", (1, 0), QQ),
        ("B2", (0, 1), GF(2)),
        ("C3", (1, 0, 0), QQ),
        ("G2", (1, 0), QQ),
        ("G2", (1, 0), GF(3)),
    ],
)
def test_sages_lie_algebra_acts(name, la, ring):
    if version == "9.5" and ring is GF(3):
        pytest.skip("this Sage cannot build G2 modulo 3")
    L = LieAlgebra(ring, cartan_type=name)
    for R in nested(name, la, ring(1)):
        image = {key: R.representation_matrix(x) for key, x in vectors(L).items()}
        for (a, x), (b, y) in combinations(vectors(L).items(), 2):
            assert image[a].commutator(image[b]) == sum(p * image[c] for c, p in x.bracket(y))
        for i in R.cartan_type().index_set():
            assert R.representation_matrix(L.e(i)) == R.E_matrix(i) != 0
            assert R.representation_matrix(L.f(i)) == R.F_matrix(i)
        x, v = L.an_element(), R.an_element()
        assert (x * v).to_vector() == R.representation_matrix(x) * v.to_vector()


@pytest.mark.parametrize("name, node", [("B3", 3), ("D4", 1), ("F4", 4), ("E6", 1)])
def test_all_brackets_over_the_integers(name, node):
    B, L = random_crystal(name, 0), LieAlgebra(QQ, cartan_type=name)
    M = B.highest_weight_crystal(B.Lambda()[node]).module(q=1)
    image = {key: M.representation_matrix(x) for key, x in vectors(L).items()}
    assert all(A.base_ring() is ZZ and A for A in image.values())
    for (a, x), (b, y) in combinations(vectors(L).items(), 2):
        assert image[a].commutator(image[b]) == sum(p * image[c] for c, p in x.bracket(y))


@pytest.mark.parametrize("field", FIELDS)
@pytest.mark.parametrize(
    "cartan_type, la", [("A1", [8]), ("A2", (2, 2)), (RELABELLED, (1, 1)), ("G2", (2, 0))], ids=str
)
def test_the_radical_is_that_of_the_form(cartan_type, la, field):
    (M,) = modules(cartan_type, [la], FIELDS[field])
    radical, simple = M.radical(), M.simple_quotient()
    for mu in {b.weight() for b in M.crystal()}:
        order, form = M.crystal().weight_space(mu).list(), M.gram_matrix(mu)
        found = [v.lift().lift().to_vector(order=order) for v in radical.weight_space(mu).basis()]
        assert form.right_kernel().subspace(found) == form.right_kernel()
        assert simple.weight_space(mu).dimension() == form.rank()
    assert simple.dimension() == len(simple.gens()) == M.simple_dimension()
    assert len(simple.maximal_vectors()) == 1


def test_sages_test_suite():
    for R in nested("B2", (1, 0), GF(2)(1)) + nested("A1", [2], QQ(2)):
        Suite(R).run(raise_on_failure=True)
        Suite(R.weight_space(0)).run(raise_on_failure=True)
