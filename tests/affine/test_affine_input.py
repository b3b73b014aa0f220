"""What users may type for an affine crystal, how it prints, and what is refused."""

import pytest
from affine_support import affine_crystal, affine_type, varied_elements
from doctest_environment import CartanMatrix, CartanType, Integer, Partition, RootSystem, ascii_art, latex

from sage_pbw_crystals import AffineConvexOrder, AffineLusztigDataCrystal, LusztigDataCrystal, TooLarge

B = affine_crystal("A2~1")
top = B.highest_weight_vector()
alpha = RootSystem(["A", 2, 1]).root_lattice().simple_roots()
delta = sum(alpha)


def test_the_ways_to_name_the_crystal():
    names = "A2~", CartanType(["A", 2, 1]), CartanMatrix(["A", 2, 1]), CartanType("A2~").dynkin_diagram()
    assert all(LusztigDataCrystal(name) is B for name in names)
    assert LusztigDataCrystal("A2~", "1210") is B is AffineLusztigDataCrystal("A2~", B.convex_order())


def test_the_ways_to_give_an_element():
    b = B({alpha[1]: 2, 3 * delta - alpha[1]: 1}, imaginary={2: Partition([3, 1])})
    assert repr(b) == "2[α1] + δ2(3,1) + [-α1+3δ]"
    assert b == B({(0, 1, 0): Integer(2), (3, 2, 3): 1, (1, 0, 0): 0}, imaginary={2: [3, 1, 0], 1: []})
    assert b == B([alpha[1], (3, 2, 3), alpha[1]], imaginary={2: (3, 1)})
    assert b == B(" delta2(3, 1) + [3 delta - alpha1] + 2*[alpha1]") == B(str(ascii_art(b)))
    assert top == B({}) == B([]) == B(0) == B(repr(top))


@pytest.mark.parametrize("name", ["A2~2", "A2~2*", "A4~2", "D4~3", "E8~1"])
def test_the_text_reads_back(name):
    C = affine_crystal(name)
    assert all(C(repr(b)) == b == C(str(ascii_art(b))) for b in varied_elements(C, 8))


def test_half_roots_powers_and_latex():
    b = affine_crystal("A2~2")({(1, 0): 2, (4, 3): 1}, imaginary={1: [2] + [1] * 7})
    assert repr(b) == "[α1+2δ] + δ1(2,1^7) + 2[(-α1+δ)/2]"
    assert latex(b) == r"[\alpha_{1}+2\delta] + \delta_{1}(2,1^{7}) + 2[(-\alpha_{1}+\delta)/2]"


BAD_INPUT = [
    ("multiple of delta.*imaginary=", lambda: B({delta: 1})),
    ("multiple of delta.*imaginary=", lambda: B("[2δ]")),
    ("not a positive real root.*imaginary=", lambda: B({(0, 2, 0): 1})),
    ("not a positive real root.*imaginary=", lambda: B({-alpha[1]: 1})),
    ("not a positive real root", lambda: affine_crystal("D3~2")({(1, 2, 1): 1})),
    ("not a positive real root", lambda: B({(2**32, 0, 0): 1})),
    ("no partition, since its parts increase", lambda: B({}, imaginary={1: [1, 2]})),
    ("non-negative", lambda: B({}, imaginary={1: [1, -1]})),
    ("integer", lambda: B({}, imaginary={1: [1.0]})),
    ("special node 0 has no partition", lambda: B({}, imaginary={0: [1]})),
    ("dictionary from nodes", lambda: B({}, imaginary=[[1], [2]])),
    ("given twice", lambda: B("δ1(1)", imaginary={2: [1]})),
    ("keyword", lambda: B({}, {1: [1]})),
    ("only for a finite word", lambda: B((1, 0, 2))),
    ("only for a finite word", lambda: B("(1, 0, 2)")),
    ("non-negative", lambda: B({alpha[1]: -1})),
    ("not reduced", lambda: B((1, 1), "11")),
    ("none of those of the word", lambda: B({alpha[2]: 1}, "1")),
    ("too short", lambda: top.f(0).lusztig_datum("121")),
    ("another Cartan type", lambda: B(affine_crystal("C2~1").highest_weight_vector())),
    ("another Cartan type", lambda: B(LusztigDataCrystal("A3").highest_weight_vector())),
    ("another Cartan type", lambda: LusztigDataCrystal("A2")(top)),
    ("another Cartan type", lambda: top.lusztig_datum(AffineConvexOrder(affine_type("C2~1")))),
    ("cannot read", lambda: B("[α1] +")),
    ("indefinite", lambda: LusztigDataCrystal(CartanMatrix([[2, -3], [-3, 2]]))),
    ("irreducible and affine", lambda: LusztigDataCrystal(CartanType(["A", 1, 1], ["A", 2]))),
    ("node", lambda: top.f(3)),
    ("for finite types", lambda: top.f(1, algorithm="bracketing")),
    ("special node 0 has no bracketing rule", lambda: top.brackets(0)),
    ("starts with a word of the classical w0", lambda: affine_crystal("A2~1", "0121")(top).brackets(1)),
    ("give a height", lambda: B.random_element()),
]


@pytest.mark.parametrize("cause, call", BAD_INPUT)
def test_bad_input_is_refused_with_the_cause(cause, call):
    with pytest.raises((TypeError, ValueError, NotImplementedError), match=cause):
        call()


@pytest.mark.parametrize("limit", ["string_limit", "step_limit"])
def test_past_a_limit_the_datum_is_refused_and_the_element_still_prints(limit, options):
    b = B({(50, 51, 50): 1}, imaginary={1: [1] * 9})
    text = repr(b)
    options[limit] = 5
    with pytest.raises(TooLarge, match=limit):
        b.lusztig_datum()
    assert repr(b) == "An element of height 178, whose datum is past the limits"
    assert b.f(0).e(0) == b and len({b, b.f(1).e(1)}) == 1
    options._reset()
    assert repr(b) == text


def test_a_random_element_past_the_limit_is_refused():
    with pytest.raises(TooLarge, match="listing_limit"):
        B.random_element(10**20)


@pytest.mark.parametrize("name", ["quantum_group", "prove", "star_map", "string_polytope", "bracketing_rule"])
def test_the_methods_of_finite_type_are_absent(name):
    assert hasattr(LusztigDataCrystal("A2"), name) and not hasattr(B, name)
