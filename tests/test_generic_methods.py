"""The methods that come from Sage's categories work, and treat what a set contains as its own."""

import inspect

import pytest
from doctest_environment import ZZ, CartanType, crystals
from sage.misc.cachefunc import CachedFunction
from sage.structure.element import Element
from sage.structure.parent import Parent

from sage_pbw_crystals import LusztigDataCrystal
from sage_pbw_crystals._sage.refusals import WithoutGenerators

B = LusztigDataCrystal("A2")
V, W = B.highest_weight_crystal((1, 1)), crystals.Tableaux("A2", shape=[2, 1])
u, top = B.highest_weight_vector(), V.highest_weight_vector()


def test_contained_elements_are_treated_as_own():
    lifts = [v.lift() for v in V]
    assert [V.rank(b) for b in lifts] == list(range(8)) and V.rank(B((0, 1, 0))) == 5
    assert [V.next(b) for b in lifts] == [*V.list()[1:], False]
    S = V.weight_space((0, 0))
    assert [S.rank(v.lift()) for v in S] == [0, 1] and S.next(S[0].lift()) == S[1]
    assert V.subcrystal(generators=[u], max_depth=3).cardinality() == 7
    assert {x.value for x in V.subcrystal(contained=[u, u.f(1), u.f(1, 2)])} == {top, top.f(1)}
    assert V.digraph(subset=lifts) == V.digraph() and set(B.digraph(subset=V)) == set(lifts)
    assert V.subcrystal(contained=B.demazure_crystal([1, 2])).cardinality() == 5
    assert B.subcrystal(max_depth=3, contained=V).cardinality() == 7
    assert V.demazure_subcrystal(u, [1, 2]) is V.demazure_subcrystal(top, [1, 2])
    assert V.demazure_operator(B.algebra(ZZ)(u), [1, 2]) == V.demazure_operator(V.algebra(ZZ)(top), [1, 2])
    assert V.dual_equivalence_graph([v.lift() for v in S]) == V.dual_equivalence_graph()
    w = W.highest_weight_vector()
    assert {V.crystal_morphism({u: w})(v) for v in V} == set(W)
    assert V.crystal_morphism([u], codomain=V)(V[7]) == V[7]
    assert V.tensor(W, generators=[[u, w]]).cardinality() == 27
    assert V.isomorphism(W)(u.f(1)) == w.f(1)


@pytest.mark.parametrize(
    "call",
    [V.rank, V.next, V.weight_space((0, 0)).rank, lambda b: V.subcrystal(generators=[b])]
    + [
        lambda b: V.digraph([b]),
        lambda b: V.demazure_subcrystal(b, [1]),
        lambda b: B.rank(b.lusztig_datum()),
    ],
)
def test_other_elements_are_refused(call):
    with pytest.raises(ValueError, match="is not in"):
        call(B((2, 0, 0)))


def test_unrank_does_not_change_with_list():
    C = LusztigDataCrystal("C2", (2, 1, 2, 1))
    for S in (C.highest_weight_crystal((1, 3)), C.weight_space(content=(7, 4))):
        elements = list(iter(S))
        for _ in range(2):
            assert [S.unrank(k) for k in (0, 3, -1, -len(elements))] == [elements[k] for k in (0, 3, -1, 0)]
            for k in (len(elements), -len(elements) - 1):
                with pytest.raises(ValueError, match="no position"):
                    S.unrank(k)
            assert S.list() == elements
    with pytest.raises(ValueError, match="no position"):
        C.unrank(-1)


def calls(x, values):
    """Each method that we define or a category adds, with a value for each argument that it requires."""
    for name in sorted(set(dir(x)) - set(dir(Parent)) - set(dir(Element))):
        method = None if name[0] == "_" else getattr(x, name)
        if callable(method) and name not in ("Element", "element_class", "options", "CartesianProduct"):
            function = method.f if isinstance(method, CachedFunction) else method
            parameters = inspect.signature(function).parameters.values()
            required = [
                p.name for p in parameters if p.default is p.empty and p.kind is p.POSITIONAL_OR_KEYWORD
            ]
            yield name, method, [values[p] for p in required if p != "self"]


# What may be refused, and the cause that the refusal must name.
REFUSED = {
    "finite": "digraph dot_tex last latex latex_file list lowest_weight_vectors plot plot3d random_element "
    "to_lowest_weight tuple unrank_range",
    "type A": "dual_equivalence_graph from_multisegment multisegment",
    "Saito": "saito_reflection",
    "weight 0": "dual_equivalence_class",
    "never changes": "set_default_long_word",
    "nodes 1|up to rank 3": "mv_polytope plot_mv_polytope",
    "either": "q_weight_multiplicity weight_multiplicity weight_space",
    "A2, B2 and C2": "metapost",
    "depends on the word": "q_cardinality",
    "no named variables|no generators": " ".join(dir(WithoutGenerators)),
}


@pytest.mark.parametrize(
    "cartan_type",
    ["A1", "A2", "B3", "C2", "D4", "G2", "F4", "E6", "A1xB2", CartanType("B2").relabel({1: "a", 2: "b"})]
    + [CartanType("F4").dual(), CartanType("A2").marked_nodes([1])],
    ids=str,
)
def test_every_method_works(cartan_type, tmp_path):
    C = LusztigDataCrystal(cartan_type)
    nodes = C.index_set()
    la = min(
        ([i == j for j in nodes] for i in nodes), key=lambda la: C.highest_weight_crystal(la).cardinality()
    )
    D = C.highest_weight_crystal(la)
    tried = set()
    for crystal in (C, D):
        b, i = crystal(D[1]), next(filter(C.convex_order().is_simply_braided, nodes))
        values = {"i": i, "j": nodes[-1], "list": nodes, "w": nodes, "word": nodes, "reduced_word": nodes}
        values |= {"x": b, "obj": b, "element": b, "r": 0, "on_gens": crystal.module_generators, "f": str}
        values |= {
            "la": la,
            "mu": la,
            "nu": la,
            "other": crystal,
            "X": crystal,
            "base_ring": ZZ,
            "nodes": nodes,
        }
        values |= {"a": b.string_parameters(), "pairs": [(i, i)], "filename": str(tmp_path / "file")}
        for x in (crystal, b, crystal.weight_space(b.weight()), D.demazure_crystal(C.long_word())):
            for name, method, arguments in calls(x, values):
                if name == "demazure_operator":
                    arguments[0] = D.algebra(ZZ)(b)
                if name in ("mv_vertices", "polytope") and len(nodes) > 4:
                    continue  # slow, and tested elsewhere
                tried.add(name)
                try:
                    method(*arguments)
                except (ValueError, TypeError, NotImplementedError) as error:
                    causes = [cause for cause, names in REFUSED.items() if name in names.split()]
                    assert causes and any(c in str(error) for c in causes[0].split("|")), (name, error)
                    assert causes != ["finite"] or crystal is C
    assert {"demazure_character", "plot_mv_polytope", "q_dimension", "character", "Phi"} <= tried
