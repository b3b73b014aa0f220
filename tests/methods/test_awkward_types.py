"""The crystals' methods on types for which Sage has no model to compare with, and on their neighbours."""

import inspect

import pytest
from doctest_environment import ZZ, CartanType
from sage.misc.cachefunc import CachedFunction
from sage.structure.element import Element
from sage.structure.parent import Parent
from test_every_method import scene, table_for

from sage_pbw_crystals import LusztigDataCrystal
from sage_pbw_crystals._sage.refusals import WithoutGenerators


def calls(x, values, known):
    """Each method that we define or a category adds, with a value for each argument that it requires."""
    for name in sorted(known.intersection(dir(x)) - set(dir(Parent)) - set(dir(Element))):
        method = None if name[0] == "_" else getattr(x, name)
        if callable(method) and name not in ("Element", "element_class", "options", "CartesianProduct"):
            function = method.f if isinstance(method, CachedFunction) else method
            parameters = inspect.signature(function).parameters.values()
            required = [
                p.name for p in parameters if p.default is p.empty and p.kind is p.POSITIONAL_OR_KEYWORD
            ]
            yield name, method, [values[p] for p in required if p != "self"]


ON_THE_WEYL_GROUP = "mv_vertices", "polytope", "bz_datum", "from_bz_datum", "from_polytope"
# What may be refused, and the cause that the refusal must name.
REFUSED = {
    "finite": "digraph dot_tex last latex latex_file list lowest_weight_vectors plot plot3d random_element "
    "to_lowest_weight tuple unrank_range",
    "type A": "dual_equivalence_graph from_multisegment gelfand_tsetlin_pattern multisegment",
    "simply laced|adapted": "degenerates_to degeneration_poset",
    "Saito": "saito_reflection",
    "no tableaux": "from_tableau tableau",
    "weight 0": "dual_equivalence_class",
    "never changes": "set_default_long_word",
    "nodes 1|up to rank 3": "latex_mv_polytope mv_polytope plot_mv_polytope",
    "either": "q_weight_multiplicity weight_multiplicity weight_space",
    "no such method": "weight_multiplicities",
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
def test_no_method_stumbles_over_a_type(cartan_type, tmp_path):
    C = LusztigDataCrystal(cartan_type)
    nodes = C.index_set()
    la = min(
        ([i == j for j in nodes] for i in nodes), key=lambda la: C.highest_weight_crystal(la).cardinality()
    )
    D = C.highest_weight_crystal(la)
    has_tableaux = cartan_type in ("A1", "A2", "B3", "C2", "D4", "G2")
    kinds = ("B", "V", "b", "v", "partitions", "D")
    tried, known = set(), {name for kind in kinds for name in table_for(kind, scene("A2", "212"), tmp_path)}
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
        values |= {"claim": bool, "sigma": {}, "c": b, "content": b.content()}
        values["values"] = b.bz_datum() if len(nodes) <= 4 else None
        values["P"] = b.polytope() if len(nodes) <= 4 else None
        values["rows"] = b.tableau() if has_tableaux else [[1]]
        for x in (crystal, b, crystal.weight_space(b.weight()), D.demazure_crystal(C.long_word())):
            for name, method, arguments in calls(x, values, known):
                if name == "demazure_operator":
                    arguments[0] = D.algebra(ZZ)(b)
                if name in ("explain_transition", "transition_map"):
                    arguments[0] = C.convex_order().reversed()
                if name == "from_polyhedral_coordinates":
                    arguments[0] = b.polyhedral_coordinates()
                if name in ON_THE_WEYL_GROUP and len(nodes) > 4 or name.startswith("prove"):
                    continue  # slow, and tested elsewhere
                tried.add(name)
                try:
                    method(*arguments)
                except (ValueError, TypeError, NotImplementedError) as error:
                    causes = [cause for cause, names in REFUSED.items() if name in names.split()]
                    assert causes and any(c in str(error) for c in causes[0].split("|")), (name, error)
                    assert causes != ["finite"] or crystal is C
                    assert causes != ["no tableaux"] or not has_tableaux
    assert {"demazure_character", "plot_mv_polytope", "q_dimension", "character", "Phi"} <= tried
