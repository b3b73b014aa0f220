"""Crystals, their subsets, elements and isomorphisms, against Sage's own crystals."""

import re
from collections import Counter
from itertools import combinations_with_replacement
from operator import attrgetter, methodcaller
from pathlib import Path

from doctest_environment import ZZ, CartanType, EnumeratedSets, Polyhedron, RootSystem, crystals, vector
from sage.plot.text import Text
from scene import along_the_path, by_pairings, members
from support import least_values, pairings


def labels(picture):
    return Counter(piece.string for piece in picture if isinstance(piece, Text))


def expected_labels(elements, nodes):
    """The elements, and the legend."""
    return Counter([repr(b).replace(", ", ",") for b in elements] + list(map(str, nodes)))


def points(polyhedron):
    return set(map(tuple, polyhedron.integral_points()))


def points_of_rows(rows):
    return points(Polyhedron(ieqs=rows))


def weight_space(t, s, o, path):
    def by_number_of_parts():
        """From the multisets of Sage's positive roots that add up to rho."""
        roots = list(RootSystem(s.name).root_lattice().positive_roots())
        total = sum(roots)
        sizes = range(1, total.height() // 2 + 1)
        multisets = (parts for size in sizes for parts in combinations_with_replacement(roots, size))
        return sum(ZZ["q"].gen() ** len(parts) for parts in multisets if 2 * sum(parts) == total)

    t.gives("q_cardinality", by_number_of_parts)
    t.refused_if(o is s.zero_weight, "q_cardinality", "depends on the word")


def demazure(t, s, o, path):
    t.equals("reduced_word", (1, 2))
    t.gives("character", lambda: Counter(pairings(s.in_sage(b).weight()) for b in o), view=by_pairings)
    shown = [b for b in members(o) if b.height() < 3]
    t.equals("latex", len(shown), depth=2, view=methodcaller("count", "\\node["))
    t.equals("latex_file", len(shown), path, depth=2, view=lambda _: Path(path).read_text().count("\\node["))
    t.gives("plot", lambda: expected_labels(shown, s.B.index_set()), depth=2, view=labels)
    t.refused_if(not o.is_finite(), "character", "infinite")


def crystal(t, s, o, path):
    def edges(graph, name=s.in_sage):
        return {(name(b), name(c), i) for b, c, i in graph.edge_iterator()}

    def in_model(elements):
        return Counter(s.in_sage(getattr(b, "value", b)) for b in elements)

    def graph_size():
        return model().cardinality(), model().digraph().size()

    def tikz_size(code):
        return code.count("\\node["), code.count("\\draw[")

    def model():
        return s.model(o)

    top, far, infinite = o.module_generators[0], o.module_generators[0].f(1).f(2), not o.is_finite()
    t.equals("cartan_type", CartanType(s.name))
    t.equals("index_set", tuple(range(1, s.rank + 1)))
    t.gives("long_word default_long_word", lambda: s.word, view=tuple)
    t.equals("convex_order", s.word, view=methodcaller("word"))
    t.refuses("set_default_long_word", "never changes", s.word)
    t.equals("weight_lattice_realization", RootSystem(s.name).ambient_space())
    t.equals("Lambda", RootSystem(s.name).ambient_space().fundamental_weights())
    t.equals("highest_weight_vector", (0,) * len(s.word), view=methodcaller("lusztig_datum"))
    t.equals("highest_weight_vectors connected_components_generators", (top,), view=tuple)
    t.gives("lowest_weight_vectors", lambda: Counter(model().lowest_weight_vectors()), view=in_model)
    t.gives(
        "connected_components",
        lambda: [in_model([top])],
        view=lambda parts: [in_model(C.module_generators) for C in parts],
    )
    t.equals("number_of_connected_components is_connected", 1)
    t.gives("from_multisegment", lambda: o({12: 1}), [(1, 2)])
    t.equals("from_string_parameters", far, [1, 1], [2, 1])
    t.gives("from_polyhedral_coordinates", lambda: top.f(2), [0, 1, 0])
    t.gives("from_tableau", lambda: top.f(1), [[1, 2], [2]])
    t.refused_if(s.name == "E8", "from_tableau", "no tableaux")
    t.equals("quantum_group", (s.B, s.q), view=lambda U: (U.crystal(), U.q()))
    t.equals("isomorphism", far, o, view=lambda f: f(far))
    t.equals("crystal_morphism", far, o.module_generators, view=lambda f: f(far))
    content = [1, 1] + [0] * (s.rank - 2)
    t.equals("weight_space", {far, top.f(2).f(1)}, content=content, view=set)
    t.equals("demazure_crystal", [top, top.f(1)], [1], view=lambda D: members(D)[:2])
    t.gives(
        "subcrystal",
        lambda: Counter(b.value for b in model().subcrystal(max_depth=2)),
        max_depth=2,
        view=in_model,
    )
    t.gives("digraph", lambda: edges(model().digraph(depth=3), lambda x: x), depth=3, view=edges)
    t.gives("q_dimension", lambda: model().q_dimension(prec=5), prec=5)
    t.equals("direct_sum", [top.f(1)] * 2, o, view=lambda C: [b.f(1) for b in C.module_generators])
    t.gives(
        "tensor",
        lambda: [list(model().tensor(model())(s.in_sage(far), s.in_sage(top)).f(i) or ()) for i in (1, 2)],
        o,
        view=lambda T: [list(map(s.in_sage, T(far, top).f(i) or ())) for i in (1, 2)],
    )
    t.gives("plot", lambda: expected_labels([top, top.f(1), top.f(2)], (1, 2)), depth=1, view=labels)
    t.gives(
        "plot3d", lambda: len(model().plot3d().flatten().all), view=lambda picture: len(picture.flatten().all)
    )
    t.gives(
        "dot_tex", graph_size, view=lambda code: (code.count("texlbl") - code.count("->"), code.count("->"))
    )
    t.gives("latex", graph_size, view=tikz_size)
    t.gives("latex_file", graph_size, path, view=lambda _: tikz_size(Path(path).read_text()))
    t.gives(
        "metapost", lambda: model().digraph().size(), path, view=lambda _: arrows_in(Path(path).read_text())
    )
    t.refused_if(infinite, "lowest_weight_vectors plot3d dot_tex latex latex_file", "infinite")
    t.refused_if(infinite or s.name != "A2", "metapost", "finite crystals of A2")
    t.refused_if(not s.is_type_a, "from_multisegment", "type A only")
    is_small = s.rank == 2
    t.equals("from_polytope", far, far.polytope() if is_small else Polyhedron([[0] * 8]))
    t.equals("from_bz_datum", far, far.bz_datum() if is_small else {})
    t.refused_if(not is_small, "from_polytope from_bz_datum", "vertex_limit")
    t.equals("prove", top.f(1), lambda b: b.epsilon(1) == 0, view=attrgetter("counterexample"))


def arrows_in(metapost):
    return len(re.findall(r"^draw z\d+--z\d+", metapost, re.MULTILINE))


def infinity(t, s, o, path):
    def summands():
        return (s.character**2).multiplicity(s.character)

    def strings():
        return {tuple(x.string_parameters(s.word)) for x in s.paths}

    def data():
        return {s.pbw(b).lusztig_datum(s.word) for b in s.V}

    def largest(forms):
        return max(vector(form) * vector(s.b.lusztig_datum()) for form in forms)

    def strings_inside(cone):
        return {tuple(p) for p in s.B.string_polytope(s.la).integral_points() if p in cone}, [-1] * len(
            s.word
        ) in cone

    la = s.la
    t.gives(
        "highest_weight_crystal",
        lambda: s.weights,
        la,
        view=lambda V: Counter(pairings(b.weight()) for b in V),
    )
    datum = s.b.lusztig_datum()
    other = s.B.convex_order().reversed().word()
    t.gives("transition_map", lambda: s.pbw(s.b).lusztig_datum(other), other, view=lambda m: m(datum))
    t.gives("star_map", lambda: s.pbw(s.b).star().lusztig_datum(s.word), view=lambda m: m(datum))
    t.gives("operator_map", lambda: s.pbw(s.b).f(1).lusztig_datum(s.word), 1, view=lambda m: m((*datum, 1)))
    t.gives("epsilon_map", lambda: (s.pbw(s.b).epsilon(1),), 1, view=lambda m: m(datum))
    simple_root = RootSystem(s.name).root_lattice().simple_root(1)
    t.equals("bracketing_rule", (simple_root, ")", 1), 1, view=lambda rule: rule.runs()[-1])
    proved = attrgetter("proved")
    seconds = 600 if s.rank == 2 else 0.1  # of E8 the tests ask only that a call ends
    t.equals("prove_for_all_weights", True, lambda v: v.phi(1) >= 0, seconds=seconds, view=proved)
    t.equals("prove_bracketing_rule", True, 1, seconds=seconds, view=proved)
    t.equals("prove_characterization", True, seconds=seconds, view=proved)
    swap = {1: 2, 2: 1} if s.is_type_a else {}
    t.gives("automorphism", lambda: o[0].f(swap.get(1, 1)), swap, view=lambda phi: phi(o[0].f(1)))
    t.gives(
        "virtualization",
        lambda: CartanType(s.name).as_folding().folding_of(),
        view=lambda v: v.codomain().cartan_type(),
    )
    t.equals(
        "degeneration_poset",
        [[o("[1] + [2]"), o("[12]")]] if s.is_type_a else None,
        [1] * s.rank,
        view=methodcaller("cover_relations"),
    )
    t.refused_if(not s.is_type_a, "degeneration_poset", "simply laced|adapted")
    t.equals("random_element", 7, height=7, view=methodcaller("height"))
    t.gives("epsilon_forms", lambda: s.pbw(s.b).epsilon(1), 1, view=largest)
    t.gives("string_inequalities", strings, la, view=points_of_rows)
    t.gives("string_polytope", strings, la, view=points)
    t.gives("string_cone", lambda: (strings(), False), view=strings_inside)
    t.gives("lusztig_inequalities", data, la, view=points_of_rows)
    t.gives("lusztig_polytope", data, la, view=points)
    t.gives("tensor_product_inequalities", summands, la, la, la, view=lambda rows: len(points_of_rows(rows)))
    t.gives("tensor_product_polytope", summands, la, la, la, view=lambda P: len(points(P)))
    t.gives("tensor_product_elements", summands, la, la, la, view=lambda found: len(set(found)))
    t.gives("tensor_product_multiplicity", summands, la, la, la)
    t.gives("tensor_product_multiplicities", lambda: by_pairings(s.character**2), la, la, view=by_pairings)


def highest_weight(t, s, o, path):
    t.refuses("weight_multiplicities", "dominant_weight_multiplicities")

    def in_model(elements):
        return {s.in_sage(getattr(b, "value", b)) for b in elements}

    def demazure_character():
        ambient = crystals.Tableaux(s.name, shape=[2, 1])
        return ambient.demazure_character([1, 2]) if s.is_type_a else sum_of_monomials(s.D)

    def sum_of_monomials(elements):
        from sage.symbolic.ring import SR

        variables = [SR.var(f"x{k}") for k in (1, 2, 3)]
        return sum(SR.prod(x**n for x, n in zip(variables, b.weight().to_vector())) for b in elements)

    top, q = o.module_generators[0], ZZ["q"].gen()
    t.equals("ambient", s.B)
    t.equals("highest_weight", s.la, view=pairings)
    t.gives("character", lambda: s.weights, view=lambda chi: by_pairings(chi.weight_multiplicities()))
    t.gives("weight_multiplicity", lambda: s.weights[0, 0], 0)
    # The generalised exponents of V(rho), from Lusztig's alternating sum in Sage's own Weyl group.
    t.gives("q_weight_multiplicity", lambda: alternating_sum(s, q), 0)
    t.gives(
        "dominant_weight_multiplicities",
        lambda: {mu: n for mu, n in s.weights.items() if min(mu) >= 0},
        view=by_pairings,
    )
    t.gives(
        "levi_multiplicities",
        lambda: Counter(pairings(x.weight()) for x in s.paths if not x.e(1)),
        [1],
        view=by_pairings,
    )
    t.gives("demazure_character", lambda: str(demazure_character()), [1, 2], view=str)
    t.gives("demazure_operator", lambda: dict.fromkeys(o, 1), o.algebra(ZZ)(top), s.word, view=dict)
    t.gives("demazure_subcrystal", lambda: set(s.paths), top, s.word, view=in_model)
    t.gives(
        "dual_equivalence_graph",
        lambda: set(s.paths.dual_equivalence_graph().edge_iterator()),
        view=lambda graph: {(s.in_sage(b), s.in_sage(c), i) for b, c, i in graph.edge_iterator()},
    )
    t.gives("module", lambda: s.weights, q=1, view=lambda M: Counter(pairings(v.weight()) for v in M.basis()))


def alternating_sum(s, q):
    lattice = RootSystem(s.name).ambient_space()
    roots, rho = list(lattice.positive_roots()), lattice.rho()

    def partitions(weight, roots):
        if not roots:
            return q**0 * (not any(pairings(weight)))
        rest = weight.scalar(rho) >= 0 and q * partitions(weight - roots[0], roots)
        return rest + partitions(weight, roots[1:])

    return sum((-1) ** w.length() * partitions(w.action(2 * rho) - rho, roots) for w in lattice.weyl_group())


def position_by_sages_own_method(b):
    """Only the order of the listing is the package's."""
    return EnumeratedSets().parent_class._rank_from_iterator(b.parent(), b)


def crystal_element(t, s, o, path):
    def of_model(*arguments, view=lambda result: result):
        return lambda name: view(getattr(s.in_sage(o), name)(*arguments))

    def vertices():
        return set(map(tuple, sages_polytope().polytope().vertices()))

    def sages_polytope():
        return along(crystals.infinity.MVPolytopes(s.name))

    def along(model):
        return model.module_generators[0].f_string(s.in_sage(o).to_highest_weight()[1][::-1])

    def with_path(found):
        return [s.in_sage(found[0]), found[1]]

    def leading_coefficients(x):
        return x.bar() == x, {b: p(0) for b, p in x if p(0)}

    is_finite, first = o.parent().is_finite(), s.word[0]
    t.refuses("base_extend", "no base ring", ZZ)
    t.like("cartan_type index_set is_highest_weight is_lowest_weight", of_model())
    t.like("e f", of_model(1), 1, view=s.in_sage)
    t.like("s", of_model(2), 2, view=s.in_sage)
    t.like("e_string f_string", of_model([2, 1]), [2, 1], view=s.in_sage)
    t.like("epsilon phi phi_minus_epsilon", of_model(1), 1)
    t.like("weight Epsilon Phi", of_model(view=pairings), view=pairings)
    t.like("to_highest_weight to_lowest_weight", of_model(), view=with_path)
    t.refused_if(not is_finite, "to_lowest_weight", "infinite")
    t.like("all_paths_to_highest_weight", of_model(view=sorted), view=sorted)
    t.gives("content", lambda: tuple(s.in_sage(o).to_highest_weight()[1].count(i) for i in s.B.index_set()))
    t.gives("height", lambda: len(s.in_sage(o).to_highest_weight()[1]))
    t.gives("rank", lambda: position_by_sages_own_method(o))
    t.gives("lusztig_datum", lambda: s.pbw(o).lusztig_datum(s.word))

    def parts():
        alpha = RootSystem(s.name).root_lattice().simple_roots()
        roots = [alpha[i].weyl_action(s.word[:k]) for k, i in enumerate(s.word)]
        return {root: n for root, n in zip(roots, s.pbw(o).lusztig_datum(s.word)) if n}

    t.gives("kostant_partition", parts)
    t.gives(
        "multisegment",
        lambda: sorted((min(r.support()), max(r.support())) for r in Counter(parts()).elements()),
    )
    t.refused_if(not s.is_type_a, "multisegment", "type A only")
    t.gives(
        "tableau",
        lambda: along(
            crystals.Tableaux(s.name, shape=[2, 1]) if is_finite else crystals.infinity.Tableaux(s.name)
        ),
    )
    t.refused_if(s.name == "E8", "tableau", "no tableaux")
    t.gives(
        "polyhedral_coordinates",
        lambda: {
            k: -x._m for k, x in enumerate(along(crystals.infinity.PolyhedralRealization(s.name))) if x._m
        },
        view=lambda found: {k: a for k, a in enumerate(found) if a},
    )
    t.like("string_parameters", of_model(s.word))
    t.gives(
        "brackets", lambda: s.in_sage(o).epsilon(first), first, view=lambda string: string.uncancelled()[0]
    )
    t.gives(
        "explain",
        lambda: s.pbw(o).f(1).lusztig_datum(s.word),
        1,
        view=lambda steps: tuple(n for _, n in steps.rows()[-1]),
    )
    other = s.B.convex_order().reversed().word()
    t.gives(
        "explain_transition",
        lambda: s.pbw(o).lusztig_datum(other),
        other,
        view=lambda steps: tuple(n for _, n in steps.rows()[-1]),
    )
    t.equals("degenerates_to", True, {"1": o.content()[0], "2": o.content()[1]})
    t.refused_if(not s.is_type_a, "degenerates_to", "simply laced|adapted")
    t.equals("canonical_basis_element", (True, {s.B(o): 1}), view=leading_coefficients)
    t.gives("mv_polytope", sages_polytope)
    t.gives("bz_datum", lambda: least_values(sages_polytope().polytope(), s.name))
    t.gives("polytope", lambda: sages_polytope().polytope())
    t.gives("mv_vertices", vertices, view=lambda found: {tuple(w.to_vector()) for w in found.values()})
    t.gives(
        "plot_mv_polytope",
        lambda: {
            f"word {' '.join(map(str, w))}\n{s.pbw(o).lusztig_datum(w)}"
            for w in (s.word, tuple(3 - i for i in s.word))
        },
        view=lambda picture: {text for text in labels(picture) if text.startswith("word")},
    )
    sides = (s.word, tuple(3 - i for i in s.word))
    t.gives(
        "latex_mv_polytope",
        lambda: sum(n > 0 for w in sides for n in s.pbw(o).lusztig_datum(w)),
        view=methodcaller("count", "\\node["),
    )
    t.refused_if(s.rank > 3, "latex_mv_polytope plot_mv_polytope", "up to rank 3")
    t.gives(
        "subcrystal",
        lambda: {x.value for x in s.in_sage(o).subcrystal(max_depth=1, direction="lower")},
        max_depth=1,
        direction="lower",
        view=lambda C: {s.in_sage(b.value) for b in C},
    )
    t.gives(
        "tensor",
        lambda: list(s.in_sage(o).tensor(s.in_sage(o)).e(1) or ()),
        o,
        view=lambda pair: list(map(s.in_sage, pair.e(1) or ())),
    )


def infinity_element(t, s, o, path):
    t.gives(
        "split",
        lambda: [(o.lusztig_datum()[0], *[0] * (len(s.word) - 1)), (0, *o.lusztig_datum()[1:])],
        s.word[:1],
        view=lambda parts: [b.lusztig_datum() for b in parts],
    )
    t.gives("star", lambda: s.pbw(o).star(), view=s.pbw)
    t.like(
        "e_star f_star",
        lambda name: getattr(s.pbw(o).star(), name[0])(1),
        1,
        view=lambda b: b and s.pbw(b).star(),
    )
    t.like("epsilon_star phi_star", lambda name: getattr(s.pbw(o).star(), name.removesuffix("_star"))(1), 1)
    t.gives("jump", lambda: s.pbw(o).phi(1) + s.pbw(o).star().epsilon(1), 1)
    if free := [i for i in s.B.index_set() if not o.epsilon(i)]:
        word = ((free[0], 3 - free[0]) * 3)[: len(s.word)]
        rotated = tuple(3 - i for i in word)
        t.gives(
            "saito_reflection",
            lambda: (*s.pbw(o).lusztig_datum(word)[1:], 0),
            free[0],
            view=lambda b: b.lusztig_datum(rotated),
        )
    else:
        t.refuses("saito_reflection", "Saito", 1)


def highest_weight_element(t, s, o, path):
    def in_model(x):
        return {s.in_sage(b): n for b, n in x}

    t.equals("lift", (s.B, o.lusztig_datum()), view=lambda b: (b.parent(), b.lusztig_datum()))
    t.gives(
        "gelfand_tsetlin_pattern",
        lambda: along_the_path(crystals.Tableaux(s.name, shape=[2, 1]), o).to_tableau(),
        view=methodcaller("to_tableau"),
    )
    t.refused_if(not s.is_type_a, "gelfand_tsetlin_pattern", "type A only")
    t.gives("lusztig_involution", lambda: s.in_sage(o).lusztig_involution(), view=s.in_sage)
    t.gives(
        "demazure_operator_simple", lambda: dict(s.in_sage(o).demazure_operator_simple(1)), 1, view=in_model
    )
    t.gives(
        "dual_equivalence_class",
        lambda: set(s.in_sage(o).dual_equivalence_class()),
        view=lambda graph: set(map(s.in_sage, graph)),
    )
    names = (
        "stembridgeDel_depth stembridgeDel_rise stembridgeDelta_depth stembridgeDelta_rise stembridgeTriple"
    )
    t.like(names, lambda name: getattr(s.in_sage(o), name)(1, 2), 1, 2)


def isomorphism(t, s, o, path):
    def image(f):
        return f(s.b)

    B = s.B
    t.equals("between", s.b, B, B, view=image)
    t.equals("domain codomain image", B)
    t.equals("domains", [B], view=list)
    t.equals("category_for", "Category of crystals", view=repr)
    t.equals("category", o.parent().category())
    t.equals("cartan_type", CartanType(s.name))
    t.equals("inverse section", s.b, view=image)
    t.equals("is_bijective is_embedding is_endomorphism is_identity is_injective is_isomorphism", True)
    t.equals("is_strict is_surjective", True)
    t.equals("extend_domain extend_codomain", s.b, B, view=image)
    t.equals("pre_compose post_compose", s.b, o, view=image)
    t.equals("scaling_factors", [1] * s.rank, view=list)
    t.equals("virtualization", [(i,) for i in B.index_set()], view=lambda family: list(map(tuple, family)))
    t.refuses("base_extend", "no base ring", ZZ)
    t.refuses("pushforward is_idempotent is_one powers", "not a map of rings")
    B.convert_map_from(B)  # so that Sage has one, whichever test ran before
    t.refuses("register_as_coercion register_as_conversion", "already")


def symmetry(t, s, o, path):
    """An automorphism is onto, and so is the folding of a simply laced type."""

    def image(f):
        return f(s.B[0].f(1))

    def expected():
        return o.codomain()[0].f_string(orbits[1] * int(factors[1]))

    isomorphism(t, s, o, path)
    B, C, folding = s.B, o.codomain(), CartanType(s.name).as_folding()
    orbits, factors = folding.folding_orbit(), folding.scaling_factors()
    if o == s.sigma:
        orbits, factors = {i: (s.swap.get(i, i),) for i in B.index_set()}, dict.fromkeys(B.index_set(), 1)
    is_onto, is_strict = C.cartan_type() == B.cartan_type(), all(orbits[i] == (i,) for i in B.index_set())
    t.equals("codomain image", C)
    t.refused_if(not is_onto, "image", "no subcrystal")
    t.gives("preimage", lambda: B[0].f(1), expected())
    t.gives("inverse section", expected, view=image)  # these symmetries are involutions
    t.refused_if(C is not B, "inverse section", "preimage")
    t.equals("is_bijective is_isomorphism is_surjective", is_onto)
    t.equals("is_strict", is_strict)
    t.equals("is_endomorphism", C is B)
    t.equals("is_identity", is_strict and C is B)
    t.gives("extend_domain", expected, B, view=image)
    t.gives("extend_codomain", expected, C, view=image)
    t.gives("pre_compose", expected, B.isomorphism(B), view=image)
    t.gives("post_compose", expected, C.isomorphism(C), view=image)
    t.equals("scaling_factors", [factors[i] for i in B.index_set()], view=list)
    t.equals(
        "virtualization", [orbits[i] for i in B.index_set()], view=lambda family: list(map(tuple, family))
    )
    t.refuses("register_as_coercion register_as_conversion", "unasked")
