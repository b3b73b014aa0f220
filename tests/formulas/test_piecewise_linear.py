"""
``PiecewiseLinearMap`` against the methods of elements, products of matrices, and known counts of regions.
"""

import re
from collections import Counter
from fractions import Fraction
from functools import reduce
from itertools import combinations, product
from operator import add, mul
from random import Random

import pytest
import tex
from doctest_environment import (
    GF,
    NN,
    QQ,
    RR,
    SR,
    ZZ,
    CartanType,
    Integer,
    PolynomialRing,
    Zmod,
    latex,
    matrix,
    prod,
    vector,
)
from sage.numerical.mip import MIPSolverException, MixedIntegerLinearProgram
from support import random_crystal, random_elements

from sage_pbw_crystals import ConvexOrder, LusztigDataCrystal, TooLarge
from sage_pbw_crystals._core.formulas.minima import Formula, Formulas
from sage_pbw_crystals._draw.formulas import TEXT, FormulaWriter

L = LusztigDataCrystal
RELABELLED = random_crystal(CartanType("C3").relabel({1: 10, 2: -1, 3: 1}), 1)
SMALL = [random_crystal("A4", 1), random_crystal("B3", 2), L("G2"), L("G2", "212121"), L("A1xB2"), RELABELLED]


def maps_of(B):
    other = ConvexOrder.random(B.cartan_type(), 5).word()
    for_nodes = [
        make(i, star) for make in (B.operator_map, B.epsilon_map) for i in B.index_set() for star in (0, 1)
    ]
    return [B.star_map(), B.transition_map(other), B.transition_map(B.long_word(), other), *for_nodes]


def random_values(m, rng):
    bound = rng.choice([1, 3, 1000])
    return [rng.randint(-bound, bound) for _ in m.variables()]


@pytest.mark.parametrize("B", [*SMALL, random_crystal("F4", 1), L("E8")], ids=lambda B: str(B.cartan_type()))
def test_calling_gives_what_the_elements_give(B):
    other = ConvexOrder.random(B.cartan_type(), 5)
    for b in random_elements(B, 4):
        datum = b.lusztig_datum()
        assert B.star_map()(datum) == b.star().lusztig_datum()
        assert B.transition_map(other)(datum) == b.lusztig_datum(other)
        assert B.transition_map(B.long_word(), source=other)(b.lusztig_datum(other)) == datum
        for i in B.index_set():
            assert B.epsilon_map(i)(datum) + B.epsilon_map(i, star=True)(datum) == (
                b.epsilon(i),
                b.epsilon_star(i),
            )
            assert B.operator_map(i, star=True)((*datum, 10**30)) == b.f_star(i, 10**30).lusztig_datum()
            assert B.operator_map(i)((*datum, -b.epsilon(i))) == b.e(i, b.epsilon(i)).lusztig_datum()
            assert min(B.operator_map(i)((*datum, -b.epsilon(i) - 1))) < 0


def test_rank_100_needs_no_formula():
    B = L("A100")
    (b,) = random_elements(B, 1)
    m = B.operator_map(100)
    assert m((*b.lusztig_datum(), 7)) == b.f(100, 7).lusztig_datum()
    assert len(set(map(str, m.variables()))) == 5051 and str(m.variables()[11]) == "c1to12"
    with pytest.raises(TooLarge, match="vertex_limit"):
        B.epsilon_map(2).regions()


def test_words_of_other_elements():
    B = L("B4")
    assert B.transition_map("212", source="121")((3, 0, 5)) == (2, 3, 0)
    assert B.transition_map([], source=[])(()) == ()
    m = B.transition_map("143432", source="134342")
    assert m((7, 1, 2, 3, 4, 9)) == (7, *L("B2")((1, 2, 3, 4)).lusztig_datum("2121"), 9)
    for word, source, cause in [
        ("12", None, "different elements"),
        ("12", "21", "different"),
        ("11", "11", "reduced"),
    ]:
        with pytest.raises(ValueError, match=cause):
            B.transition_map(word, source)


def test_the_values_that_a_map_takes():
    m = L("A2").transition_map("212")
    assert (
        m((Fraction(1, 2), QQ((-1, 3)), 2))
        == m(QQ((1, 2)), QQ((-1, 3)), 2)
        == (QQ((7, 6)), QQ((1, 2)), QQ((-1, 3)))
    )
    assert {type(x) for x in m(vector([1, 2, 3]))} == {Integer} and L("A1").star_map()(-5) == (-5,)
    for values in (
        (1.0, 2, 3),
        (RR(1), 2, 3),
        (1, 2),
        (1, 2, 3, 4),
        {1, 2, 3},
        (GF(5)(1), 2, 3),
        "123",
        L("A2")[0],
    ):
        with pytest.raises((TypeError, ValueError), match="each value|the list of values"):
            m(values)
    for values in ((1.0, 2, 3), (1, 2), (Zmod(6)(1), 2, 3), (GF(5)(1), GF(7)(1), 1), ("a", 1, 1)):
        with pytest.raises((TypeError, ValueError), match="each value|the list of values|one field"):
            m.birational(values)


def evaluated(expression, values):
    """Return the value of one of Sage's expressions in sums, integer multiples and minima."""
    operator = expression.operator()
    if operator is None:
        return values[str(expression)] if expression.is_symbol() else ZZ(expression)
    operands = [evaluated(operand, values) for operand in expression.operands()]
    name = getattr(operator, "__name__", None) or operator.name()
    return reduce({"add_vararg": add, "mul_vararg": mul, "min": min}[name], operands)


def from_symbolic(m):
    formulas = m.symbolic()
    names = list(map(str, m.variables()))
    return lambda values: tuple(evaluated(x, dict(zip(names, values))) for x in formulas)


def from_text(m):
    return from_equations(m, [" ".join(x.split()) for x in re.split(r"\n(?! )", repr(m))[1:]])


def from_latex(m, width=None):
    def spelt(found):
        return "{" + "".join(str(i) * int(n) for i, n in enumerate(found[1], 1)) + "}"

    code = re.sub(r"\{\[(\d+)\]\}", spelt, str(m.latex(width)))
    return from_equations(m, tex.equations(re.search(r"(?s)begin\{align\*\}\n(.*)\\end\{align", code)[1]))


def from_equations(m, lines):
    equations = [line.split(" = ") for line in lines]
    minima = [(name, formula) for name, formula in equations if re.fullmatch(r"m\d+", name)]

    def values_at(values):
        scope = dict(zip(map(str, m.variables()), values))
        scope |= {name: eval(formula, scope) for name, formula in minima}
        return tuple(eval(formula, scope) for _, formula in equations[: len(equations) - len(minima)])

    return values_at


@pytest.mark.parametrize("B", SMALL, ids=lambda B: str(B.cartan_type()))
def test_the_formulas_give_the_map_on_all_integers(B, long):
    rng = Random(0)
    for m in maps_of(B):
        readings = [from_symbolic(m), from_text(m)]
        if B.index_set() == tuple(range(1, len(B.index_set()) + 1)):
            readings += [from_latex(m), from_latex(m, 8)]
        for _ in range(40 if long else 4):
            values = random_values(m, rng)
            assert [read(values) for read in readings] == [m(values)] * len(readings)
        assert max(map(len, repr(m).splitlines()[1:])) < 80


def test_the_formulas_are_proved_equal_to_the_methods():
    B = L("B2")
    star, moved, epsilon = map(from_symbolic, (B.star_map(), B.transition_map("2121"), B.epsilon_map(2)))
    lowered = from_symbolic(B.operator_map(2))
    assert B.prove(lambda b: star(b.lusztig_datum()) == b.star().lusztig_datum())
    assert B.prove(lambda b: moved(b.lusztig_datum()) == b.lusztig_datum("2121"))
    assert B.prove(lambda b: epsilon(b.lusztig_datum()) == (b.epsilon(2),))
    assert B.prove(lambda b, n: lowered((*b.lusztig_datum(), n)) == b.f(2, n).lusztig_datum(), over=(B, NN))


def test_a_map_takes_unknowns_of_any_sign():
    m = L("B2").star_map()
    assert L("B2").prove(lambda *values: m(m(values)) == values, over=[ZZ] * 4)


def is_a_mean_of_others(form, forms):
    """By an exact linear program on the weights of a convex combination, which the package does not use."""
    program = MixedIntegerLinearProgram(solver="PPL")
    weight = program.new_variable(nonnegative=True)
    others = [other for other in forms if other != form]
    program.add_constraint(program.sum(weight[other] for other in others) == 1)
    for k, entry in enumerate(form):
        if any(other[k] for other in others):
            program.add_constraint(program.sum(other[k] * weight[other] for other in others) == entry)
        elif entry:
            return False
    try:
        program.solve()
    except MIPSolverException:
        return False
    return True


def test_the_linear_program_finds_a_redundant_form():
    forms = [(0, 0), (3, 0), (0, 3), (1, 1)]
    assert [is_a_mean_of_others(form, forms) for form in forms] == [False, False, False, True]


@pytest.mark.parametrize(
    "name, count",
    [("A3", 3), ("G2", 4), ("B3", 6), ("D4", 8), pytest.param("A6", 15, marks=pytest.mark.long)],
)
def test_the_minima_of_star_have_no_redundant_form(name, count):
    minima = L(name).star_map()._formulas().minima
    assert len(minima) == count
    for forms in minima:
        assert not any(is_a_mean_of_others(form, forms) for form in forms)


def test_the_limits(options):
    m = L("B3").star_map()
    shown = repr(m)
    options.form_limit = 20
    assert repr(m).endswith("past form_limit.") and len(m(range(9))) == 9
    for job in (m.symbolic, m.regions, m.latex):
        with pytest.raises(TooLarge, match=r"raise .*form_limit to \d+"):
            job()
    options._reset()
    assert repr(m) == shown
    options.vertex_limit = 100
    with pytest.raises(TooLarge, match="more than 10 regions"):
        m.regions()


def generators(name):
    """Return the matrices of the e_i in the adjoint representation, for the Langlands dual of a type."""
    from sage.algebras.lie_algebras.classical_lie_algebra import LieAlgebraChevalleyBasis

    algebra = LieAlgebraChevalleyBasis(QQ, CartanType(name).dual())
    keys = list(algebra.basis().keys())
    return {
        i: matrix(
            QQ, [[algebra.e(i).bracket(algebra.basis()[key])[other] for other in keys] for key in keys]
        ).T
        for i in algebra.cartan_type().index_set()
    }


def group_element(e, word, parameters):
    def exponential(x):
        return sum(x**k / prod(range(1, k + 1)) for k in range(4))

    return prod(exponential(t * e[i]) for i, t in zip(word, parameters))


@pytest.mark.parametrize("name", ["A3", "B2", "C2", "B3", "C3", "G2"])
def test_the_lifts_relate_factorisations_in_the_dual_group(name):
    B = random_crystal(name, 1)
    rng = Random(1)
    t = [QQ((rng.randint(1, 99), rng.randint(1, 99))) for _ in B.long_word()]
    other = B.convex_order().reversed().word()
    moved = B.transition_map(other).birational(t)
    e = generators(name)
    assert group_element(e, B.long_word(), t) == group_element(e, other, moved)
    if name != "A3":
        e = generators(CartanType(name).dual())
        assert group_element(e, B.long_word(), t) != group_element(e, other, moved)
    i = other[0]
    assert B.epsilon_map(i).birational(t) == moved[:1]
    lowered = B.operator_map(i).birational((*t, 5))
    assert B.transition_map(other).birational(lowered) == (5 * moved[0], *moved[1:])


@pytest.mark.parametrize("B", [L("G2"), random_crystal("C3", 1)], ids=["G2", "C3"])
def test_the_map_is_the_tropical_form_of_its_lift(B):
    x = QQ["x"].fraction_field().gen()
    rng = Random(2)
    for m in maps_of(B):
        values = [rng.randint(-3, 3) for _ in m.variables()]
        assert tuple(y.valuation(x) for y in m.birational([x**n for n in values])) == m(values)


def test_other_fields_and_a_zero_denominator():
    m = L("A2").transition_map("212")
    a, b, c = m.variables()
    assert m.birational((a, b, c)) == (b * c / (a + c), a + c, a * b / (a + c)) and a.parent() is SR
    assert m.birational((GF(7)(1), 2, 3)) == (5, 4, 4) and m.birational((1, 1, Fraction(1, 2)))[0] == QQ(
        (1, 3)
    )
    for values in ((GF(7)(3), 2, 4), (a, b, -a)):
        with pytest.raises(ValueError, match="move 1 of 1, which reverses the roots '1', '12', '2'"):
            m.birational(values)


@pytest.mark.parametrize(
    "name, source, word, walls",
    [
        ("A2", "121", "212", {1: 2}),
        ("B2", "1212", "2121", {2: 4}),
        ("G2", "121212", "212121", {4: 16}),
        ("A3", "132132", "213213", {3: 8, 4: 2}),
        ("A4", "1324132413", "2413241324", {6: 62, 7: 70, 8: 10, 11: 2}),
        ("A3", "123121", "121321", {0: 1}),
    ],
)
def test_the_known_counts_of_regions(name, source, word, walls):
    regions = L(name).transition_map(word, source).regions()
    assert Counter(cone.n_inequalities() for cone, _ in regions) == walls


@pytest.mark.parametrize(
    "m", [L("A3").operator_map(3), L("B2").operator_map(2), L("C3").epsilon_map(3)], ids=str
)
def test_the_regions_fill_the_space_and_carry_the_map(m):
    regions = m.regions()
    rng = Random(3)
    for _ in range(30):
        values = vector(random_values(m, rng))
        assert {tuple(M * values) for cone, M in regions if values in cone} == {m(values)}
    for (first, M), (second, N) in combinations(regions, 2):
        assert (first & second).dim() < first.dim() == first.ambient_dim() and M != N


def test_a_symbolic_zero_is_no_denominator():
    two, three, six = (SR(n).sqrt() for n in (2, 3, 6))
    x = SR.var("x")
    m = L("A2").transition_map("212")
    for values in [(two * three, 1, -six), ((x + 1) ** 2, 1, -(x**2) - 2 * x - 1)]:
        with pytest.raises(ZeroDivisionError, match="a denominator is zero in move 1"):
            m.birational(values)
    assert m.birational((two, 1, -six))[1] == two - six


def test_birational_values_past_the_limit(options):
    options.form_limit = 1000
    with pytest.raises(TooLarge, match="birational map .*form_limit to"):
        L("F4").star_map().birational(PolynomialRing(QQ, "t", 24).gens())
    assert len(L("F4").star_map().birational(range(1, 25))) == 24
    star = L("E6").star_map()
    with pytest.raises(TooLarge, match="birational map .*form_limit to"):
        star.birational(star.variables())


def test_too_many_regions_are_refused_without_a_linear_program(options, monkeypatch):
    options.vertex_limit = 10_000
    monkeypatch.setattr("sage_pbw_crystals._sage.regions.is_solid_cone", None)
    with pytest.raises(TooLarge, match="more than 833 regions"):
        L("A6").star_map().regions()


def test_a_users_own_symbol_keeps_its_latex():
    own = SR.var("cab", latex_name=r"\gamma")
    B = L(CartanType("A2").relabel({1: "a", 2: "b"}))
    assert B.star_map().variables()[1] == own and latex(own) == r"{\gamma}"


def test_symbolic_formulas_can_be_simplified_and_compared():
    values = L("A2").transition_map("212").symbolic()
    c1, _, c2 = L("A2").star_map().variables()
    assert values[1] in values and values[1].simplify().subs({c1: 3, c2: 5}) == 3


@pytest.mark.parametrize("name", ["A3", "B3", "C3", "D4", "G2"])
def test_epsilon_is_one_maximum_of_linear_forms(name):
    B = LusztigDataCrystal(name, ConvexOrder.random(name, 1))
    for i, star in product(B.index_set(), (False, True)):
        value = " ".join(repr(B.epsilon_map(i, star)).split("\n", 1)[1].split()).split(" = ")[1]
        assert re.fullmatch(r"c\d+|max\([^()]+\)", value)


def test_a_value_is_a_maximum_only_where_that_is_shorter():
    B = LusztigDataCrystal("A2")
    assert "max" not in repr(B.transition_map("212"))
    shorter = Formulas([Formula((1, 1), {0: -1})], [((1, 0), (0, 1))])
    assert FormulaWriter(shorter, "ab", TEXT).lines("x") == ["x = max(a, b)"]


def test_latex_breaks_only_what_does_not_fit_and_names_both_words():
    m = LusztigDataCrystal("A3").epsilon_map(3)
    assert "\\\\" not in m.latex() and m.latex(15).count("\\\\") == 1
    code = LusztigDataCrystal("B2").transition_map("2121").latex()
    assert r"\mathbf{i} = (1, 2, 1, 2) \longrightarrow \mathbf{i}' = (2, 1, 2, 1)" in code
