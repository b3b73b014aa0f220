"""The modules against their defining relations, the algebra, QuaGroup and Steinberg's theorems."""

from collections import Counter
from itertools import product
from random import Random

import pytest
import quagroup
from doctest_environment import (
    GF,
    QQ,
    ZZ,
    CartanType,
    CyclotomicField,
    WeylCharacterRing,
    dumps,
    latex,
    loads,
    matrix,
    prod,
    vector,
)
from doctest_environment import TestSuite as Suite
from plain_model import lengths, quantum_integer
from support import pairings, random_crystal, vectors_computed

from sage_pbw_crystals import LusztigDataCrystal
from sage_pbw_crystals._core import cache
from sage_pbw_crystals._core.modules import matrices, workspace
from sage_pbw_crystals._linear import specialisation

L = LusztigDataCrystal
q = L("A1").quantum_group().q()
RELABELLED = CartanType("B2xA1").relabel({1: "y", 2: "a", 3: "c"})
MODULES = [
    ("A1", [9]),
    ("A2", (3, 2)),
    ("A3", (1, 1, 1)),
    ("B3", (1, 0, 1)),
    ("C3", (1, 1, 0)),
    ("G2", (1, 1)),
]
MODULES += [("D4", (0, 1, 0, 0)), ("F4", (1, 0, 0, 0)), (RELABELLED, (1, 2, 1)), ("B2", (0, 0))]
every_module = pytest.mark.parametrize("cartan_type, la", MODULES, ids=str)


@every_module
def test_defining_relations(cartan_type, la):
    B = random_crystal(cartan_type, 0)
    V, d, diagram = B.highest_weight_crystal(la), lengths(B.cartan_type()), B.cartan_type().dynkin_diagram()
    M = V.module()
    for i, j in product(B.index_set(), repeat=2):
        E, F, K = M.E_matrix(i), M.F_matrix(j), M.K_matrix(i)
        H = {(k, k): quantum_integer(b.phi(i) - b.epsilon(i), q ** d[i]) for k, b in enumerate(V) if i == j}
        assert (E * F - F * E).dict() == {at: p for at, p in H.items() if p}
        assert q ** (-d[i] * diagram[i, j]) * F * K == K * F and (K * M.K_matrix(i, -1)).is_one()
        assert K * M.E_matrix(j) == q ** (d[i] * diagram[i, j]) * M.E_matrix(j) * K
        for X in (M.E_matrix, M.F_matrix):
            if i == j:
                assert (
                    X(i, 2) * X(i) == quantum_integer(3, q ** d[i]) * X(i, 3)
                    and X(i, 0).is_one()
                    and X(i).is_sparse()
                )
                assert X(i) * X(i) == quantum_integer(2, q ** d[i]) * X(i, 2) and X(i, 10**20) == 0
            else:
                n = 1 - diagram[i, j]
                assert sum((-1) ** r * X(i, r) * X(j) * X(i, n - r) for r in range(n + 1)) == 0


@pytest.mark.parametrize(
    "name, la", [("G2", (3, 2)), ("A2", (20, 3)), ("E6", (0, 0, 1, 0, 0, 0)), ("B3", (2, 1, 1))]
)
def test_larger_lie_algebras_over_the_integers(name, la):
    V = random_crystal(name, 1).highest_weight_crystal(la)
    M, nodes = V.module(q=1), V.index_set()
    E, F, H = ({i: X(i) for i in nodes} for X in (M.E_matrix, M.F_matrix, M.H_matrix))
    v = vector(ZZ, Random(0).choices(range(1, 1000), k=M.dimension()), sparse=True)
    for i, j in product(nodes, repeat=2):
        assert E[i] * (F[j] * v) - F[j] * (E[i] * v) == (i == j) * (H[i] * v) and E[i].base_ring() is ZZ
    character = WeylCharacterRing(name, style="coroots")(*la).weight_multiplicities()
    assert Counter(zip(*(H[i].diagonal() for i in nodes))) == {pairings(mu): n for mu, n in character.items()}


@every_module
def test_products_in_the_algebra(cartan_type, la):
    B, rng = random_crystal(cartan_type, 2), Random(0)
    V, U = B.highest_weight_crystal(la), B.quantum_group()
    M, F, G = V.module(), U.PBW(), U.canonical()
    low = [b for b in V if b.height() < 8]
    for b in rng.sample(low, min(len(low), 8)):
        assert F(G[b]) * M.highest_weight_vector() == M[b] == G[b] * M.highest_weight_vector()
        c = B[0].f_string(rng.choices(B.index_set(), k=3))
        for a in (c, *(B[0].f(i, n) for i in B.index_set() for n in (1, 2))):
            assert G[a] * M[b] == M.sum_of_terms((e, p) for e, p in G[a] * G[b] if e in V)
        for i, n in product(B.index_set(), (1, 2)):
            assert M[b].F(i, n) == G[B[0].f(i, n)] * M[b]
            for step, X in ((M[b].E, M.E_matrix), (M[b].F, M.F_matrix), (M[b].K, M.K_matrix)):
                assert step(i, n) == M.from_vector(X(i, n).column(V.rank(b)))


def test_high_root_vectors_act_without_the_algebra():
    B = L("E8")
    M = B.quantum_group(q=1).highest_weight_module([0] * 7 + [1])
    x = B.quantum_group().root_vector(B.cartan_type().root_system().root_lattice().highest_root())
    top, bottom = M.highest_weight_vector(), M[M.crystal().lowest_weight_vectors()[0]]
    assert (x * top).weight() == 0 and x * (x * top) == 2 * bottom and x * bottom == 0


@pytest.mark.parametrize("name, la", [("A2", (2, 1)), ("B2", (1, 1)), ("G2", (1, 0))])
def test_against_quagroup(name, la):
    if quagroup.gap() is None:
        pytest.skip("QuaGroup is absent")
    B, gap = random_crystal(name, 0), quagroup.gap()
    V, peer = B.highest_weight_crystal(la), quagroup.QuaGroup.cached(name, B.long_word())
    module = gap.HighestWeightModule(peer.algebra, list(la))
    top, generators = gap.Basis(module)[0], list(peer.algebra.GeneratorsOfAlgebra())

    def canonical(b):
        found = peer.canonical_basis(b.content()) if b.height() else [peer.algebra.One()]
        return next(x for x in found if peer.vector(x).get(b.lusztig_datum()) == {0: 1}) ** top

    basis = gap.Basis(module, [canonical(b) for b in V])
    for i in B.index_set():
        place = B[0].f(i).lusztig_datum().index(1)
        for X, x in (
            (V.module().F_matrix, generators[place]),
            (V.module().E_matrix, generators[place - peer.length]),
        ):
            columns = [[quagroup.polynomial(p) for p in gap.Coefficients(basis, x**v)] for v in basis]
            assert columns == [[p.dict() for p in column] for column in X(i).dense_matrix().columns()]


@pytest.mark.parametrize(
    "cartan_type, la", [("G2", (1, 1)), ("C3", (0, 1, 1)), (RELABELLED, (1, 2, 1))], ids=str
)
def test_the_form_is_contravariant(cartan_type, la):
    V = random_crystal(cartan_type, 3).highest_weight_crystal(la)
    M, position, entries = V.module(), {b: k for k, b in enumerate(V)}, {}
    for mu in {b.weight() for b in V}:
        at = [position[b] for b in V.weight_space(mu)]
        entries |= {(at[j], at[k]): p for (j, k), p in M.gram_matrix(mu).dict().items()}
    form = matrix(q.parent(), len(V), len(V), entries, sparse=True)
    assert form[0, 0] == 1 and form.is_symmetric() and M.gram_matrix(content=[99] * len(la)).nrows() == 0
    assert all(M.F_matrix(i).transpose() * form == form * M.E_matrix(i) for i in V.index_set())


def simple_dimension(name, la, p):
    return L(name).highest_weight_crystal(la).module(q=GF(p)(1)).simple_dimension()


@pytest.mark.parametrize(
    "name, la, dimensions",
    [("B3", (1, 1, 1), [512, 384, 344, 472]), ("F4", (0, 0, 1, 0), [246, 196, 273, 273])]
    + [("E8", (1, 0, 0, 0, 0, 0, 0, 0), [3626, 3875])],
)
def test_known_simple_dimensions(name, la, dimensions):
    assert [simple_dimension(name, la, p) for p in (2, 3, 5, 7)[: len(dimensions)]] == dimensions


@pytest.mark.parametrize(
    "name, p, la, mu", [("A2", 3, (1, 1), (1, 0)), ("B2", 2, (1, 0), (1, 1)), ("G2", 2, (1, 0), (1, 0))]
)
def test_steinbergs_theorems(name, p, la, mu):
    assert simple_dimension(name, [p - 1] * 2, p) == p ** len(L(name).long_word())
    twisted = [a + p * b for a, b in zip(la, mu)]
    assert simple_dimension(name, twisted, p) == simple_dimension(name, la, p) * simple_dimension(name, mu, p)


def test_roots_of_unity_and_generic_q():
    line, zeta = L("A1").highest_weight_crystal, CyclotomicField(5).gen()
    for n in range(13):  # Lusztig's tensor product theorem
        assert line([n]).module(q=zeta).simple_dimension() == (n % 5 + 1) * (n // 5 + 1)
        assert line([n]).module(q=GF(5)(-1)).simple_dimension() == (n % 5 + 1) * (n // 5 + 1)
    V = L("B2").highest_weight_crystal((2, 1))
    for value in (QQ(1), QQ(2), QQ["q"].fraction_field().gen(), GF(101)(2), GF(7)(2), GF(7)(1), GF(5)(2)):
        M = V.module(q=value)
        ranks = {mu: M.gram_matrix(mu).rank() for mu in V.dominant_weight_multiplicities()}
        assert M.simple_multiplicities() == {mu: n for mu, n in ranks.items() if n}
    for value in (None, 1):
        with pytest.raises(ValueError, match="needs a field"):
            V.module(q=value).simple_dimension()


def test_a_huge_module_is_computed_only_where_it_is_needed(options):
    V = L("E8").highest_weight_crystal([1] * 8)
    M = V.module()
    v = M.highest_weight_vector().F(4).F(3).F(5, 2).F(4).F(2)
    assert v.F(3).E(3) - v.E(3).F(3) == quantum_integer(pairings(v.weight())[2], q) * v != 0
    assert v.F(1, 10**20) == 0 == v.E(8) and vectors_computed(V) < 500
    middle = M[V.weight_space(0).an_element()]
    calls = [lambda X=X: X(1) for X in (M.E_matrix, M.F_matrix, M.K_matrix, M.H_matrix, middle.E, middle.F)]
    for call in [*calls, lambda: M.gram_matrix(0), V.module(q=GF(4).gen()).radical]:
        with pytest.raises(ValueError, match="too large.*module_limit"):
            call()
    options.module_limit = 100
    with pytest.raises(ValueError, match="more than 100 basis vectors"):
        L("C2").highest_weight_crystal((3, 3)).module().E_matrix(1)


def test_an_interrupt_anywhere_does_no_harm(monkeypatch):
    M = L("G2").highest_weight_crystal((2, 1)).module()
    expected, calls, add = [M.F_matrix(1), M.E_matrix(2, 2)], iter(range(10**9)), matrices.Entries.add
    cache.clear()

    def failing(*arguments):
        if next(calls) % 151 == 150:
            raise KeyboardInterrupt
        return add(*arguments)

    monkeypatch.setattr(matrices.Entries, "add", failing)
    monkeypatch.setattr(workspace, "BACK_ENDS", [matrices.Matrices])
    stops = 0
    while stops < 1000:
        try:
            M[M.crystal()[stops % 180]].F(1 + stops % 2)
            assert [M.F_matrix(1), M.E_matrix(2, 2)] == expected
            break
        except KeyboardInterrupt:
            stops += 1
    assert 3 < stops < 1000


def test_sages_contracts_and_the_gates():
    B = random_crystal(RELABELLED, 0)
    V = B.highest_weight_crystal((1, 1, 1))
    M, other = V.module(), L(RELABELLED).highest_weight_crystal((1, 1, 1)).module()
    v = (q + 2) * M[V[3]] - M[V[7].lift()]
    for module in (M, V.module(q=1), V.module(q=GF(4).gen())):
        Suite(module).run(raise_on_failure=True)
        w = module(v)
        assert loads(dumps(module)) is module and loads(dumps(w)) == w == v.subs(q=module.q())
        assert w.F("a") == module(v.F("a")) == B.quantum_group().PBW()["a"] * w
    assert other(v) == v and other(v).F("y") - v.F("y") == 0 and M.sum([other(v)]) == v and M(0) == 0
    assert latex(M).startswith("V(") and v._repr_latex_().count("M(") == 2 and eval(repr(M[V[3]])) == M[V[3]]
    assert (q**2 - 1) * v / (q - 1) == (q + 1) * v and B.quantum_group().highest_weight_module((1, 1, 1)) is M
    for cause, call in [
        ("base ring", lambda: v / 2),
        ("base ring", lambda: M.sum_of_terms([(V[0], QQ((1, 2)))])),
        ("not in this highest", lambda: M[B[0].f("a", 2)]),
        ("no vector", lambda: M(2)),
        ("another module", lambda: M(B.highest_weight_crystal((1, 0, 1)).module().zero())),
        ("do not convert", lambda: B.quantum_group().dual().one() * v),
        ("unsupported", lambda: v * B.quantum_group().one()),
        ("non-negative", lambda: v.F("a", -1)),
        ("node", lambda: M.E_matrix(1)),
        ("cannot hold", lambda: v.K("a", 10**30)),
    ]:
        with pytest.raises((TypeError, ValueError), match=cause):
            call()
    assert prod(M.K_matrix("a").diagonal()) == 1


def test_the_form_builds_each_polynomial_once(monkeypatch):
    built, build = [], specialisation.from_core
    monkeypatch.setattr(specialisation, "from_core", lambda p: (built.append(p), build(p))[1])
    V = random_crystal("G2", 1).highest_weight_crystal((2, 1))
    form = V.module().gram_matrix(0)
    assert len(built) == len(set(form.list()) - {0})
    for value in (1, GF(5)(1), QQ(2)):
        assert V.module(value).gram_matrix(0).list() == [p(value) for p in form.list()]
