"""Tableaux, monomials and the polyhedral realization, against the operators of Sage's own models."""

from contextlib import suppress
from functools import reduce
from itertools import accumulate, islice, product
from random import Random

import pytest
from doctest_environment import QQ, ZZ, CartanType, Tableau, crystals, matrix
from sage.combinat.crystals.infinity_crystals import InfinityCrystalOfTableaux
from sage.combinat.crystals.monomial_crystals import InfinityCrystalOfNakajimaMonomials
from sage.combinat.crystals.pbw_crystal import PBWCrystal
from sage.combinat.crystals.polyhedral_realization import InfinityCrystalAsPolyhedralRealization
from sage_models import model
from support import ALL_TYPES, digits, pairings, random_crystal, random_elements, random_string

from sage_pbw_crystals import LusztigDataCrystal

STRING_MODELS = ["PolyhedralRealization", "NakajimaMonomials"]
WITH_TABLEAUX = ["A1", "A2", "A4", "B2", "B3", "B4", "C2", "C3", "C4", "D3", "D4", "D5", "G2"]


def assert_follows_the_operators(B, C, steps):
    """Along a random walk that goes down and up in both crystals."""
    psi, rng = B.isomorphism(C), Random(0)
    b, c = B.highest_weight_vector(), C.highest_weight_vector()
    for i in random_string(B, steps):
        assert psi(b) == c and B(c) == b
        b, c = (b.e(i), c.e(i)) if rng.random() < 0.2 and b.epsilon(i) else (b.f(i), c.f(i))


def random_c(rank, seed):
    rng, c = Random(seed), matrix(rank, rank)
    for i, j in product(range(rank), repeat=2):
        if i < j:
            c[i, j] = rng.randrange(2)
            c[j, i] = 1 - c[i, j]
    return c


def random_sequence(B, seed):
    nodes = [*B.index_set(), *random_string(B, 2, seed)]
    Random(seed).shuffle(nodes)
    return nodes


@pytest.mark.parametrize("cartan_type", WITH_TABLEAUX)
def test_tableaux_follow_sages_operators(cartan_type):
    B, T = random_crystal(cartan_type, 3), model("Tableaux", cartan_type)
    assert_follows_the_operators(B, T, 200)
    for b in random_elements(B, 8):  # these have every letter in every row, as no short walk does
        t = b.tableau()
        assert t.parent() is T and B.from_tableau(t) == B.from_tableau(t.to_tableau()) == b
        assert B.from_tableau([[x for x in row if x != j] for j, row in enumerate(t.to_tableau(), 1)]) == b
        assert all(b.f(i).tableau() == t.f(i) and b.epsilon(i) == t.epsilon(i) for i in B.index_set())


@pytest.mark.parametrize("cartan_type", [*ALL_TYPES, "A2xG2"])
def test_monomials_and_the_polyhedral_realization_follow_sages_operators(cartan_type):
    B, infinity = random_crystal(cartan_type, 4), crystals.infinity
    sequence, c = random_sequence(B, 1), random_c(len(B.index_set()), 1)
    for C in (
        infinity.NakajimaMonomials(B.cartan_type(), c),
        infinity.PolyhedralRealization(cartan_type, sequence),
    ):
        assert_follows_the_operators(B, C, 40)
        psi, rng = B.isomorphism(C), Random(2)
        b = B([rng.choice([0, 1, 10**20, 10**20 + 1, rng.randrange(10**20)]) for _ in B.long_word()]).f(1)
        for i in B.index_set()[:: 1 + len(B.index_set()) // 4]:
            assert psi(b.f(i)) == psi(b).f(i) and psi(b.e(i)) == psi(b).e(i) and B(psi(b).f(i)) == b.f(i)
    coordinates = b.polyhedral_coordinates(sequence)
    assert coordinates[-1] and coordinates == tuple(-factor._m for factor in psi(b))[: len(coordinates)]
    assert B.from_polyhedral_coordinates([*coordinates, 0, 0], sequence) == b


def test_other_labels():
    relabelled = CartanType("B3").relabel({1: "c", 2: "a", 3: "b"})
    B = random_crystal(relabelled, 0)
    assert_follows_the_operators(B, crystals.infinity.PolyhedralRealization(relabelled, "bca"), 40)
    permuted = CartanType("B3").relabel({1: 3, 2: 1, 3: 2})
    assert_follows_the_operators(LusztigDataCrystal(permuted), model("NakajimaMonomials", permuted), 40)
    assert B.highest_weight_vector().f("b").polyhedral_coordinates() == (0, 1)


@pytest.mark.parametrize(
    "cartan_type, datum, rows",
    [
        (
            "B3",
            "413210512",
            [[1] * 10 + [2] * 4 + [3, 0, -3, -3, -2, -1], [2, 2, 2, 3, 3, 0, -3, -3, -3], [3, -3]],
        ),
        ("G2", "121101", [[1, 1, 1, 2, 2, 2, 2, 3, 3, -3, -2], [2, 3]]),
        (
            "D4",
            "214213312120",
            [[1] * 11 + [2, 3, 3, 4, 4, -3, -3, -2, -2, -1, -1], [2, 2, 2, 2, 3, 3, 3, 4, -3, -2], [3, 4, 4]],
        ),
    ],
)
def test_the_tableaux_of_the_papers_examples(cartan_type, datum, rows):
    b = LusztigDataCrystal(cartan_type)(digits(datum))
    assert b.tableau().to_tableau() == Tableau(rows) and b.parent().from_tableau(rows) == b


def test_the_letters_j_of_row_j_do_not_count():
    A, T = LusztigDataCrystal("A2"), model("Tableaux", "A2")
    assert A(T(rows=[[1, 2, 2], [2, 3]])) == A(T(rows=[[1] * 9 + [2, 2], [2, 2, 3]])) == A((2, 0, 1))
    assert A.from_tableau([["*"], [3]]) == A.from_tableau([[], [3], []]) == A((0, 0, 1))
    assert A.from_tableau([[2]]) == A((1, 0, 0)) and A.from_tableau([]) == A((0, 0, 0))


@pytest.mark.parametrize(
    "cartan_type, rows, cause",
    [
        ("C2", [[1, 1, 1], [2, -1]], "row 2 .* may not hold -1"),
        ("B2", [[1, 1, 0, 0], [2]], "one 0 at most"),
        ("G2", [[1, 1, 1], [2, 0]], "may not hold 0"),
        ("D4", [[1, 1, 1, 4, -4], [2, 2], [3]], "both 4 and -4"),
        ("D4", [[1, 1, 1, 1], [2, 2, 2], [3, 3], [4]], "no row after row 3"),
        ("A2", [[1, 1, 3, 2], [2]], "increase"),
    ],
)
def test_what_is_no_tableau_is_refused(cartan_type, rows, cause):
    B = LusztigDataCrystal(cartan_type)
    for convert, given in ((B.from_tableau, rows), (B, model("Tableaux", cartan_type)(rows=rows))):
        with pytest.raises(ValueError, match=cause):
            convert(given)


def test_other_refusals_of_tableaux(options):
    A = LusztigDataCrystal("A2")
    for given in ([1, 2], [[1.0]], "12", model("NakajimaMonomials", "A2").highest_weight_vector()):
        with pytest.raises(TypeError):
            A.from_tableau(given)
    with pytest.raises(TypeError, match="from_tableau"):
        A(Tableau([[1, 1, 2], [2]]))
    with pytest.raises(ValueError, match="another Cartan type"):
        A.from_tableau(model("Tableaux", "B2").highest_weight_vector())
    for cartan_type in ("F4", "E6", "A1xA1", CartanType("A2").relabel({1: 2, 2: 1})):
        B = LusztigDataCrystal(cartan_type)
        for crystal in (B, B.highest_weight_crystal(0)):
            for call in (crystal.highest_weight_vector().tableau, lambda C=crystal: C.from_tableau([])):
                with pytest.raises(ValueError, match="Sage has no tableaux"):
                    call()
    options.listing_limit = 1000
    assert len(A((1000, 0, 0)).tableau()) == 1003
    with pytest.raises(ValueError, match="listing_limit to 1001 "):
        A((1001, 0, 0)).tableau()
    with pytest.raises(ValueError, match="listing_limit"):
        A.highest_weight_crystal((10**20, 0)).highest_weight_vector().tableau()


@pytest.mark.parametrize(
    "cartan_type, shape",
    [("A3", [2, 1, 1]), ("B3", [1, 1, 1]), ("C2", [2, 1]), ("D4", [1, 1, 1, -1]), ("G2", [2, 1]), ("A2", [])]
    + [("B2", ["3/2", "1/2"]), ("D4", ["1/2", "1/2", "1/2", "-1/2"])],
)
def test_tableaux_of_highest_weight_crystals(cartan_type, shape):
    is_spin = any(isinstance(n, str) for n in shape)
    T = crystals.Tableaux(cartan_type, shape=list(map(QQ if is_spin else ZZ, shape)))
    V = random_crystal(cartan_type, 0).highest_weight_crystal(T.module_generators[0].weight())
    for b in V:
        t = T.module_generators[0].f_string(b.to_highest_weight()[1][::-1])
        assert b.tableau() == t and V.from_tableau(t) == b
        assert is_spin or V.from_tableau(t.to_tableau().to_list()) == b
    with pytest.raises(ValueError, match="half column" if is_spin else "has the shape"):
        V.from_tableau([[1] * 7])


@pytest.mark.parametrize(
    "cartan_type, shape", [("A2", [2, 1]), ("B2", [2, 1]), ("C3", [1, 1, 1]), ("G2", [1, 1])]
)
def test_exactly_the_fillings_that_sage_lists_are_accepted(cartan_type, shape):
    T = crystals.Tableaux(cartan_type, shape=shape)
    V, accepted = (
        LusztigDataCrystal(cartan_type).highest_weight_crystal(T.module_generators[0].weight()),
        set(),
    )
    for filling in product(range(-3, 5), repeat=sum(shape)):
        letters = iter(filling)
        rows = [list(islice(letters, length)) for length in shape]
        with suppress(ValueError):
            V.from_tableau(rows)
            accepted.add(Tableau(rows))
    assert accepted == {t.to_tableau() for t in T}


@pytest.mark.parametrize("cartan_type, length", [("A2", 4), ("B2", 5), ("G2", 6)])
def test_exactly_the_points_in_the_image_are_accepted(cartan_type, length):
    B, P, M = LusztigDataCrystal(cartan_type), *(model(name, cartan_type) for name in STRING_MODELS)
    image = {}
    for level in accumulate(
        range(4), lambda above, _: {p.f(i) for p in above for i in (1, 2)}, initial={P[0]}
    ):
        image |= {tuple(-factor._m for factor in [*p, *[P[0][0]] * length][:length]): p for p in level}
    for a in (a for a in product(range(5), repeat=length) if sum(a) <= 4):
        monomial = M(A={(k % 2 + 1, k // 2): -n for k, n in enumerate(a) if n})
        if a in image:
            assert B.from_polyhedral_coordinates(a) == B(image[a]) == B(monomial)
        else:
            for convert, given in ((B.from_polyhedral_coordinates, a), (B, monomial)):
                with pytest.raises(ValueError, match="no element"):
                    convert(given)


def test_other_refusals_of_monomials_and_coordinates():
    A, P, M = LusztigDataCrystal("A2"), *(model(name, "A2") for name in STRING_MODELS)

    def in_p(*coordinates, crystals=P.crystals):
        return P.element_class(P, [crystals[k % 2](-a) for k, a in enumerate(coordinates)])

    for x, cause in [
        (in_p(0, 0, 1, 0, 0, 0), "no element has these polyhedral coordinates"),
        (in_p(1, 0), "one whole block"),
        (in_p(-1, 0, 0, 0), "non-negative"),
        (in_p(1, 0, 0, 0, crystals=P.crystals[::-1]), "must lie in"),
        (M(A={(1, 0): 1}), "positive power"),
        (M(A={(1, -1): -1}), r"involves A\(1,-1\)"),
        (M(A={(1, 10**20): -1}), "involves"),
        (M({(1, 0): 1}), "not the product"),
    ]:
        with pytest.raises(ValueError, match=cause):
            A(x)
    with pytest.raises(ValueError, match="lacks 2"):
        A((1, 2, 3)).polyhedral_coordinates([1, 1])
    with pytest.raises(ValueError, match="epsilon_star"):
        A.highest_weight_crystal((1, 0)).from_polyhedral_coordinates([2])
    with pytest.raises(TypeError, match="integer"):
        A.from_polyhedral_coordinates([1.0])


def with_swapped_nodes(base, *arguments):
    """A subclass that is a sound model of type A2 too, in which every element has another meaning."""

    def swapped(name):
        return lambda self, i: getattr(base.Element, name)(self, 3 - i)

    class Swapped(base):
        class Element(base.Element):
            e, f = swapped("e"), swapped("f")

            def weight(self):
                mirrored, space = super().weight(), self.parent().weight_lattice_realization()
                return sum(n * space.fundamental_weight(3 - i) for i, n in zip((1, 2), pairings(mirrored)))

    return Swapped(CartanType("A2"), *arguments)


@pytest.mark.parametrize("base", [InfinityCrystalOfTableaux, PBWCrystal, LusztigDataCrystal])
def test_a_subclass_that_changes_the_operators_is_converted_by_them(base):
    B, C = LusztigDataCrystal("A2"), with_swapped_nodes(base)
    b, c = (reduce(lambda x, i: x.f(i), [1, 2, 2, 1, 1, 1], X.module_generators[0]) for X in (B, C))
    assert B.isomorphism(C)(b) == c and B.isomorphism(C).inverse()(c) == b


def test_subclasses_of_the_string_models_take_the_walk():
    B, cartan_type = LusztigDataCrystal("A2"), CartanType("A2")

    class Monomials(InfinityCrystalOfNakajimaMonomials):
        pass

    class Polyhedral(InfinityCrystalAsPolyhedralRealization):
        pass

    for C in (Monomials(cartan_type, model("NakajimaMonomials", "A2").c()), Polyhedral(cartan_type, (1, 2))):
        assert_follows_the_operators(B, C, 10)
        with pytest.raises(ValueError, match="the path has more than"):
            B.isomorphism(C)(B((10**20, 0, 0)))
