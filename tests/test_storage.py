"""
Stored objects open in every later version.

The files in ``stored/`` were written with ``save(samples(), name)``, on the Sage and the path that each name
gives. Those with ``kinds`` in their names hold ``later_samples()``, and those with ``modules`` hold
``module_samples()``, and likewise for ``representations``, ``linear-tensors``, ``reports``, ``spans``,
``other-models``, ``words``, ``proofs``, ``several-arguments``, ``formulas`` and ``affine``. Never rewrite
them: add new files when a format or a kind of object is added.
"""

import pickle
import pickletools
from dataclasses import replace

import pytest
from doctest_environment import (
    GF,
    NN,
    QQ,
    ZZ,
    CartanMatrix,
    CartanType,
    Integer,
    crystals,
    load,
    save,
    tensor,
)
from sage.combinat.root_system import type_dual
from sage.version import version
from support import ROOT, run_python

from sage_pbw_crystals import (
    AffineConvexOrder,
    BigAndSmallBrackets,
    ConvexOrder,
    LusztigDataCrystal,
    LusztigDataKRCrystal,
    check_isomorphism,
)

# One stored weight space is empty on purpose.
pytestmark = pytest.mark.filterwarnings("ignore:no element of B")

STORED = ["v1-passagemath-10.8-kernel", "v1-passagemath-10.8-exact", "v1-sage-9.5-kernel"]


def samples():
    B = LusztigDataCrystal("B2", (2, 1, 2, 1))
    V = B.highest_weight_crystal((1, 2))
    types = [
        CartanType("F4").dual(),
        CartanType("B3").relabel({1: "c", 2: "a", 3: "b"}),
        CartanType("A2xG2").relabel({1: 7, 2: 5, 3: 0, 4: 9}),
        CartanType("A3").marked_nodes([2]),
        CartanMatrix([[2, -1], [-2, 2]]),
        "D2",
    ]
    parents = [LusztigDataCrystal(t) for t in types]
    return {
        "order": ConvexOrder("A3", (2, 1, 3, 2, 1, 3)),
        "crystal": B,
        "elements": [B((3, 5, 2, 1)), B((10**30, 0, 2**63, 1))],
        "types": [C(range(len(C.long_word()))) for C in parents],
        "representation": V,
        "vector": V((1, 0, 1, 0)),
        "weight spaces": [B.weight_space((-2, 0)), V.weight_space((0, 0)), B.weight_space((1, 0))],
        "isomorphism": B.isomorphism(LusztigDataCrystal("B2")),
        "views": [B((3, 5, 2, 1)).brackets(1), B((3, 5, 2, 1)).explain(1), BigAndSmallBrackets((3, 1, 1, 4))],
    }


def later_samples():
    B = LusztigDataCrystal(CartanType("B2").relabel({1: "a", 2: "b"}), "baba")
    U, V = B.quantum_group(), B.highest_weight_crystal((1, 2))
    bases = [*U.realizations(), *U.dual().realizations()]
    return {
        "algebras": [U, U.dual(), *bases],
        "vectors": [(10**30 * U.q() ** -3 - U.q()) * basis[1, 0, 2, 0] + 5 for basis in bases]
        + [U.PBW().zero()],
        "Demazure crystals": [B.demazure_crystal("ab"), V.demazure_crystal("bab")],
        "views": [B((3, 5, 2, 1)).explain("a", "e"), B.weight_space((-3, -1))],
    }


@pytest.mark.parametrize("name", ["v1-kinds-passagemath-10.8", "v1-kinds-sage-9.5"])
def test_committed_samples_of_later_kinds(name):
    found, expected = load(str(ROOT / "tests" / "stored" / f"{name}.sobj")), later_samples()
    assert repr(found.pop("views")) == repr(expected.pop("views"))
    assert found == expected
    assert [x.parent() for x in found["vectors"]] == [x.parent() for x in expected["vectors"]]
    assert found["vectors"][1][found["algebras"][0].crystal()((1, 0, 2, 0))].dict() == {-3: 10**30, 1: -1}


def module_samples():
    B = LusztigDataCrystal(CartanType("G2").relabel({1: "a", 2: "b"}), "bababa")
    V, found = B.highest_weight_crystal((1, 1)), []
    for q in (None, -1, QQ((2, 3)), GF(3)(1), QQ["q"].fraction_field().gen()):
        M, U = V.module(q), B.quantum_group(q)
        scalar = 10**30 * U.q() ** -3 + 1
        found += [M, scalar * M[V[9]].F("a"), U, U.dual().canonical(), scalar * U.PBW()[1, 0, 0, 2, 0, 0] + 1]
    return found


@pytest.mark.parametrize("name", ["v1-modules-passagemath-10.8", "v1-modules-sage-9.5"])
def test_committed_samples_of_modules_and_other_rings(name):
    found, expected = load(str(ROOT / "tests" / "stored" / f"{name}.sobj")), module_samples()
    assert found == expected and [x.base_ring() for x in found] == [x.base_ring() for x in expected]


def representation_samples():
    V, found = (
        LusztigDataCrystal(CartanType("B2").relabel({1: "a", 2: "b"}), "baba").highest_weight_crystal((1, 0)),
        [],
    )
    for q in (GF(2)(1), QQ((2, 3))):
        M = V.module(q)
        T = M.tensor(M)
        S = T.subrepresentation([tensor([M[V[2]], M[V[1]]]).E("a").E("b") + T.maximal_vectors()[-1]])
        for R in (T, S, T.quotient_representation(T.maximal_vectors()[1:]), M.simple_quotient().tensor(S)):
            found += [R, R.from_vector([k**2 + 1 for k in range(R.dimension())])]
    return found + linear_tensor_samples()


def linear_tensor_samples():
    B = LusztigDataCrystal("G2", "212121")
    (F, G), M = B.quantum_group().realizations(), B.highest_weight_crystal((1, 0)).module()
    v = M.highest_weight_vector()
    return [
        tensor([F[12] - 3, B.quantum_group().q() * G[112]]),
        tensor([v.F(1), B.quantum_group().q() * v + v.F(1).F(2)]),
    ]


@pytest.mark.parametrize("name", ["v1-representations-passagemath-10.8", "v1-representations-sage-9.5"])
def test_committed_samples_of_representations(name):
    found, expected = load(str(ROOT / "tests" / "stored" / f"{name}.sobj")), representation_samples()
    assert found == expected
    assert [x.lift() for x in found[3:6:2]] == [x.lift() for x in expected[3:6:2]]


def test_tensors_that_version_0_3_stored():
    """They name Sage's own class, so each Sage has its file."""
    name = "sage-9.5" if version == "9.5" else "passagemath-10.8"
    found = load(str(ROOT / "tests" / "stored" / f"v1-linear-tensors-{name}.sobj"))
    for old, new in zip(found, linear_tensor_samples(), strict=True):
        assert dict(old) == dict(new) and old == new == new.parent()(old) and old - new == 0


def tensor_samples():
    B, E = LusztigDataCrystal("A2"), crystals.elementary.B("A2", 1)
    factors = [B((0, 2, 1)), E(4)]
    return [B.tensor(E)(*factors), B.tensor(E, generators=[factors]).module_generators[0]]


def test_stored_tensor_products():
    """These hold Sage's own objects, so each Sage has its file."""
    name = "sage-9.5" if version == "9.5" else "passagemath-10.8"
    found = load(str(ROOT / "tests" / "stored" / f"v1-tensor-{name}.sobj"))
    assert [(list(x), x.phi(1)) for x in found] == [(list(x), 3) for x in tensor_samples()]


def check(found):
    expected = samples()
    assert repr(found.pop("views")) == repr(expected.pop("views"))
    assert found == expected
    assert found["crystal"] is expected["crystal"] and found["crystal"].long_word() == (2, 1, 2, 1)
    assert [b.lusztig_datum() for b in found["elements"]] == [(3, 5, 2, 1), (10**30, 0, 2**63, 1)]
    assert found["isomorphism"](found["elements"][0]).lusztig_datum() == (5, 2, 1, 11)


@pytest.mark.parametrize("name", STORED)
def test_committed_samples(name):
    check(load(str(ROOT / "tests" / "stored" / f"{name}.sobj")))


@pytest.mark.parametrize("no_kernel", ["0", "1"])
def test_across_processes_and_paths(tmp_path, no_kernel):
    there, back = str(tmp_path / "there.sobj"), str(tmp_path / "back.sobj")
    save(samples(), there)
    code = "import sys, test_storage as t; t.check(t.load(sys.argv[1])); t.save(t.samples(), sys.argv[2])"
    run_python(code, there, back, SAGE_PBW_CRYSTALS_NO_KERNEL=no_kernel)
    check(load(back))


def test_a_type_of_an_unknown_class_is_stored_by_its_diagram():
    B = LusztigDataCrystal(type_dual.CartanType(CartanType("B2")))
    assert pickle.loads(pickle.dumps(B((1, 2, 3, 4)))) == LusztigDataCrystal("C2")((1, 2, 3, 4))


def test_a_pickle_names_one_function_and_holds_only_plain_values():
    objects = (
        samples()
        | later_samples()
        | word_samples()
        | {"affine": affine_samples()}
        | {"over the usual rings": module_samples()[:20] + representation_samples()}
    )
    objects["crystal"].weight_space((-2, 0)).list()  # fills caches, which must not be stored
    names = {
        argument
        for code, argument, _ in pickletools.genops(pickle.dumps(objects, 2))
        if code.name == "GLOBAL"
    }
    assert names == {"sage_pbw_crystals.storage restore"}


def report_samples():
    B, C = LusztigDataCrystal("B2"), LusztigDataCrystal("C2")
    return [check_isomorphism(B, B, 3, samples=1), check_isomorphism(B, C, 3)]


def test_reports_that_version_0_4_stored():
    found = load(str(ROOT / "tests" / "stored" / "v1-reports-0.4.sobj"))
    expected = [replace(report, last_step=()) for report in report_samples()]
    assert found == expected and list(map(repr, found)) == list(map(repr, expected))
    assert [(report.fault, report.error) for report in found] == [(None, None), ("models", None)]


def other_model_samples():
    B = LusztigDataCrystal("A2")

    def wrong_far_down(b):
        return b.star() if b.height() > 10**6 else b

    return [B((1, 2, 0)).multisegment(), check_isomorphism(B, B, 2, map=wrong_far_down, height=10**20)]


@pytest.mark.parametrize("name", ["v1-other-models-passagemath-10.8", "v1-other-models-sage-9.5"])
def test_committed_samples_of_segments_and_reports(name):
    segments, report = load(str(ROOT / "tests" / "stored" / f"{name}.sobj"))
    B = LusztigDataCrystal("A2")
    assert segments == [(1, 1), (1, 2), (1, 2)] and B(segments) == B((1, 2, 0))
    assert (report.fault, report.height, report.has_map) == ("map", 10**20, True)
    assert report.deep_element.parent() is B and report.deep_element.height() >= 10**6


def span_samples():
    M = LusztigDataCrystal("B2", "2121").highest_weight_crystal((1, 0)).module(GF(3)(1))
    x, y = M.highest_weight_vector(), M.highest_weight_vector().F(1).F(2)
    span = M.submodule([x + 2 * y, y.F(2)])
    return [span, span(x + 2 * y), x + 2 * y, y]


@pytest.mark.filterwarnings("ignore:this is a linear span")
@pytest.mark.parametrize("name", ["v1-spans-passagemath-10.8", "v1-spans-sage-9.5"])
def test_committed_samples_of_spans(name):
    span, vector, inside, outside = load(str(ROOT / "tests" / "stored" / f"{name}.sobj"))
    assert span is span_samples()[0] is vector.parent() and span.dimension() == 2
    assert vector == inside and inside in span and outside not in span


def word_samples():
    A, D = LusztigDataCrystal("A3"), LusztigDataCrystal(CartanType("D4").relabel(str))
    b = A((2, 3, 1, 3, 3, 10**30))
    return {
        "maps": [
            D.automorphism({"1": "3", "3": "4", "4": "1"}),
            LusztigDataCrystal("G2", "212121").virtualization(),
        ],
        "segments": A((1, 2, 0, 0, 0, 1)).multisegment(start=QQ((-1, 2))),
        "heap": ConvexOrder("A3", "312312").heap(),
        "shown": [b.brackets(1, star=True), b.explain(2, "e_star"), b.explain_transition("213213")],
    }


@pytest.mark.parametrize("name", ["v1-words-passagemath-10.8", "v1-words-sage-9.5"])
def test_committed_samples_of_words_and_symmetries(name):
    found, expected = load(str(ROOT / "tests" / "stored" / f"{name}.sobj")), word_samples()
    assert repr(found.pop("shown")) == repr(expected.pop("shown"))
    assert found == expected and len(found["heap"].cover_relations()) == 6
    assert LusztigDataCrystal("A3")(found["segments"]).lusztig_datum() == (1, 2, 0, 0, 0, 1)


def proof_samples():
    B = LusztigDataCrystal("B2", "2121")
    claims = [lambda b: b.star().star() == b, lambda b: b.epsilon(2) < 10**30, lambda b: 1 // 0]
    return [*map(B.prove, claims), check_isomorphism(B, B, 2, map=lambda b: b, prove=True)]


@pytest.mark.parametrize("name", ["v1-proofs-passagemath-10.8", "v1-proofs-sage-9.5"])
def test_committed_samples_of_proofs(name):
    true, false, broken, check = load(str(ROOT / "tests" / "stored" / f"{name}.sobj"))
    assert [report.proved for report in (true, false, broken, check)] == [True, False, None, True]
    assert false.counterexample == LusztigDataCrystal("B2", "2121")((10**30, 0, 0, 0))
    assert "ZeroDivisionError" in str(broken.error)


def samples_of_several_arguments():
    B = LusztigDataCrystal("B2", "2121")
    return [
        B.prove(lambda n: n > -(10**30), over=[ZZ]),
        B.prove(lambda b, n: b.epsilon(2) < 10**30 or n < 3, over=(B, NN)),
        B.prove_for_all_weights(lambda v, w: v == w or v.phi(2) > 0 or v.epsilon(2) == 0 or w.epsilon(2) > 0),
        B.prove_for_all_weights(lambda v: v.phi(1) >= 0),
    ]


@pytest.mark.parametrize("name", ["v1-several-arguments-passagemath-10.8", "v1-several-arguments-sage-9.5"])
def test_committed_samples_of_proofs_with_several_arguments(name):
    integer, mixed, pair, true = load(str(ROOT / "tests" / "stored" / f"{name}.sobj"))
    B = LusztigDataCrystal("B2", "2121")
    top = B.highest_weight_crystal((0, 1)).highest_weight_vector()
    assert integer.counterexample == -(10**30) and type(integer.counterexample) is Integer
    assert mixed.counterexample == (B((10**30, 0, 0, 0)), 3) and pair.counterexample == (top.f(2), top)
    assert true.proved is True and "for every highest weight" in repr(true)


def formula_samples():
    B = LusztigDataCrystal(CartanType("B3").relabel({1: "c", 2: "a", 3: "b"}))
    return [
        B.bracketing_rule("b"),
        B.bracketing_rule("b", star=True),
        B.transition_map("aca", source="cac"),
        B.star_map(),
        B.operator_map("a", star=True),
        LusztigDataCrystal("G2").epsilon_map(Integer(2)),
    ]


@pytest.mark.parametrize("name", ["v1-formulas-passagemath-10.8", "v1-formulas-sage-9.5"])
def test_committed_samples_of_formulas(name):
    found = load(str(ROOT / "tests" / "stored" / f"{name}.sobj"))
    expected = formula_samples()
    assert found == expected and list(map(repr, found)) == list(map(repr, expected))
    assert len(set(found)) == len(found) and found[2]((3, 0, 5)) == (2, 3, 0)
    assert b"sage.rings" not in pickle.dumps(expected)


@pytest.mark.filterwarnings("ignore:this is a linear span")
def test_committed_samples_of_quotients_and_direct_sums():
    """These belong to subclasses of Sage's own classes, so each Sage has its file."""
    name = "sage-9.5" if version == "9.5" else "passagemath-10.8"
    found = load(str(ROOT / "tests" / "stored" / f"v1-quotients-{name}.sobj"))
    assert [list(x.to_vector()) for x in found] == [list(x.to_vector()) for x in quotient_samples()]
    assert [x.parent().dimension() for x in found] == [3, 10]


def quotient_samples():
    span, _, _, y = span_samples()
    M = y.parent()
    return [M.quotient_module(span).retract(y), M.cartesian_product(M).summand_embedding(1)(y)]


def affine_samples():
    types = [
        CartanType(["A", 4, 2]),
        CartanType(["A", 4, 2]).dual(),
        CartanType(["E", 6, 2]),
        CartanType(["D", 4, 3]),
        CartanType(["A", 5, 2]),
        CartanType(["C", 2, 1]).relabel({0: "c", 1: "a", 2: "b"}),
    ]
    tops = [LusztigDataCrystal(cartan_type).highest_weight_vector() for cartan_type in types]
    order = AffineConvexOrder.starting_with(["A", 2, 1], "0120")
    B = LusztigDataCrystal(["A", 2, 1], order)
    space = B.weight_lattice_realization()
    V = B.highest_weight_crystal(10**30 * space.fundamental_weight(0) - 2 * space.null_root())
    K = LusztigDataKRCrystal(["D", 4, 2], 3, 10**30)
    return {
        "types": [top.f_string(2 * sorted(top.index_set())) for top in tops],
        "crystals": [order, B, V, K],
        "elements": [B[0].f(1, 10**30).f(0, 2**63).f(2), V[0].f_string("00121"), K((10**29, 0, 0, 5, 0, 1))],
        "subsets": [
            B.weight_space(content=(1, 2, 1)),
            V.weight_space(content=(2, 1, 0)),
            V.weight_space(space.fundamental_weight(1)),
            V.demazure_crystal("210"),
        ],
        "maps": [
            B.isomorphism(LusztigDataCrystal("A2~")),
            V.automorphism({0: 1, 1: 2, 2: 0}),
            K.isomorphism(K),
        ],
        "rule": K.bracketing_rule(2),
    }


@pytest.mark.parametrize("name", ["v1-affine-passagemath-10.8", "v1-affine-sage-9.5"])
def test_committed_samples_of_affine_types(name):
    found = load(str(ROOT / "tests" / "stored" / f"{name}.sobj"))
    assert found == affine_samples()
    b, v, x = found["elements"]
    assert b.content() == (2**63, 10**30, 1) and v.weight()["delta"] == -4
    assert x.lusztig_datum() == (10**29, 0, 0, 5, 0, 1)
