"""The affine crystals, their subsets, elements and maps, against Sage's own crystals."""

from collections import Counter
from operator import methodcaller
from pathlib import Path

from crystal_methods import expected_labels, isomorphism, labels, position_by_sages_own_method
from doctest_environment import ZZ, CartanType, crystals
from scene import along_the_path, members
from support import pairings

from sage_pbw_crystals import LusztigDataCrystal, LusztigDataKRCrystal
from sage_pbw_crystals._core.lazy import cached_property


class AffineScene:
    """One affine object of each kind. ``width`` is that of the Kirillov-Reshetikhin crystal."""

    rank = 2  # of the classical type

    def __init__(self, letter, size, twist, r, width):
        self.name = CartanType([letter, size, twist])
        self.B = LusztigDataCrystal(self.name)
        self.V = self.B.highest_weight_crystal((1, 1, 0))
        self.v = self.V[0].f_string("0121")
        self.b = self.v.lift()
        self.weights_in_V = self.V.weight_space(content=(2, 2, 2))
        self.weights_in_B = self.B.weight_space(content=(1, 2, 1))
        self.D = self.V.demazure_crystal("210")
        self.psi = self.B.isomorphism(self.B)
        self.swap = {0: r, r: 0}
        self.sigma = self.B.automorphism(self.swap)
        self.K = LusztigDataKRCrystal(self.name, r, width)
        self.x = self.K[0].f(r).e(0)
        self.kr_map = self.K.isomorphism(self.K)

    @cached_property
    def sages_kr(self):
        return crystals.KirillovReshetikhin(self.name, self.K.r(), self.K.s())

    def model(self, crystal):
        if crystal is self.K:
            return self.sages_kr
        if crystal is self.B:
            return crystals.infinity.RiggedConfigurations(self.name)
        return crystals.LSPaths(self.name, [1, 1, 0])

    def in_sage(self, b):
        b = getattr(b, "value", b)
        if b is not None and b.parent() is self.K:
            return self.sages_kr.maximal_vector().f_string(b.to_highest_weight([1, 2])[1][::-1])
        return along_the_path(b and self.model(b.parent()), b)


def nodes_in(code):
    return code.count("\\node[")


def figures(t, o, path, shown):
    t.gives("latex", lambda: len(shown()), depth=2, view=nodes_in)
    t.gives(
        "latex_file", lambda: len(shown()), path, depth=2, view=lambda _: nodes_in(Path(path).read_text())
    )
    t.gives("plot", lambda: expected_labels(shown(), range(3)), depth=2, view=labels)


def affine_demazure(t, s, o, path):
    t.equals("reduced_word", (2, 1, 0))
    figures(t, o, path, lambda: [b for b in o if b.height() < 3])


def edges(graph, name=lambda x: x):
    return {(name(b), name(c), i) for b, c, i in graph.edge_iterator()}


def any_crystal(t, s, o, path):
    def in_model(elements):
        return Counter(map(s.in_sage, elements))

    def lowered_pairs(T, pair, name):
        return [list(map(name, T(*pair).f(i) or ())) for i in range(3)]

    top = o.module_generators[0]
    far = top.f(0).f(1) if o is not s.K else s.x
    t.equals("cartan_type", s.name)
    t.equals("index_set", (0, 1, 2))
    space = s.name.root_system().weight_lattice(extended=o is not s.K)
    t.equals("weight_lattice_realization", space)
    t.equals("Lambda", space.fundamental_weights())
    t.equals("number_of_connected_components is_connected", 1)
    t.equals("isomorphism", far, o, view=lambda f: f(far))
    t.equals("crystal_morphism", top, o.module_generators, view=lambda f: f(top))
    t.gives(
        "subcrystal",
        lambda: Counter(b.value for b in s.model(o).subcrystal(max_depth=2)),
        max_depth=2,
        view=in_model,
    )
    t.gives("q_dimension", lambda: s.model(o).q_dimension(prec=4), prec=4)
    t.equals("direct_sum", [top.f(1)] * 2, o, view=lambda C: [b.f(1) for b in C.module_generators])
    t.gives(
        "tensor",
        lambda: lowered_pairs(s.model(o).tensor(s.model(o)), list(map(s.in_sage, (far, top))), lambda x: x),
        o,
        view=lambda T: lowered_pairs(T, (far, top), s.in_sage),
    )
    t.refuses("metapost", "finite crystals of A2", path)


def affine_crystal(t, s, o, path):
    top = o.module_generators[0]
    t.equals("convex_order", s.B.convex_order())
    t.equals("highest_weight_vector", 0, view=methodcaller("height"))
    t.equals("highest_weight_vectors connected_components_generators", (top,), view=tuple)
    t.equals(
        "connected_components",
        [[top]],
        view=lambda parts: [[getattr(b, "value", b) for b in C.module_generators] for C in parts],
    )
    t.equals("from_polyhedral_coordinates", top.f(1), [0, 1])
    t.equals("weight_space", {top.f_string("01"), top.f_string("10")}, content=(1, 1, 0), view=set)
    t.gives(
        "digraph", lambda: edges(s.model(o).digraph(depth=3)), depth=3, view=lambda G: edges(G, s.in_sage)
    )
    t.equals("automorphism", [s.swap[0]], s.swap, view=lambda phi: phi(top.f(0)).to_highest_weight()[1])
    t.equals("random_element", 7, height=7, view=methodcaller("height"))
    t.refuses("lowest_weight_vectors plot3d dot_tex", "infinite")
    figures(t, o, path, lambda: [b for b in members(o) if b.height() < 3])


def affine_infinity(t, s, o, path):
    t.equals("highest_weight_crystal", (2, 0, 1), (2, 0, 1), view=lambda V: pairings(V[0].weight()))


def regular(t, s, o, path):
    def sages(name, *arguments):
        return getattr(s.model(o), name)(*arguments)

    top = o.module_generators[0]
    word = [0, 1, 2]
    t.gives(
        "demazure_operator",
        lambda: dict(sages("demazure_operator", s.model(o).algebra(ZZ)(s.in_sage(top)), word)),
        o.algebra(ZZ)(top),
        word,
        view=lambda total: {s.in_sage(b): n for b, n in total},
    )
    t.gives(
        "demazure_subcrystal",
        lambda: {x.value for x in sages("demazure_subcrystal", s.in_sage(top), word)},
        top,
        word,
        view=lambda C: set(map(s.in_sage, C)),
    )


def affine_highest_weight(t, s, o, path):
    def of_content():
        vertices = s.model(o).digraph(depth=3)
        return sum(sorted(x.to_highest_weight()[1]) == [0, 1, 2] for x in vertices)

    t.equals("ambient", s.B)
    t.equals("highest_weight", (1, 1, 0), view=pairings)
    t.gives("weight_multiplicity", of_content, content=(1, 1, 1))
    t.equals("demazure_crystal", [o[0], o[0].f(1)], [1], view=list)
    t.refuses("dual_equivalence_graph", "infinite")


def any_element(t, s, o, path):
    def of_model(*arguments, view=lambda result: result):
        return lambda name: view(getattr(s.in_sage(o), name)(*arguments))

    def with_path(found):
        return [s.in_sage(found[0]), found[1]]

    t.refuses("base_extend", "no base ring", ZZ)
    t.like("cartan_type index_set is_highest_weight is_lowest_weight", of_model())
    t.like("e f s", of_model(0), 0, view=s.in_sage)
    t.like("e_string f_string", of_model([1, 2]), [1, 2], view=s.in_sage)
    t.like("epsilon phi phi_minus_epsilon", of_model(0), 0)
    t.like("weight Epsilon Phi", of_model(view=pairings), view=pairings)
    t.like("to_highest_weight to_lowest_weight", of_model([0, 1]), [0, 1], view=with_path)
    t.like("all_paths_to_highest_weight", of_model([1, 2], view=sorted), [1, 2], view=sorted)
    t.gives("rank", lambda: position_by_sages_own_method(o))
    t.gives("lusztig_datum", lambda: o, view=o.parent())
    t.gives(
        "subcrystal",
        lambda: {x.value for x in s.in_sage(o).subcrystal(max_depth=1, direction="lower")},
        max_depth=1,
        direction="lower",
        view=lambda C: set(map(s.in_sage, C)),
    )
    t.gives(
        "tensor",
        lambda: list(s.in_sage(o).tensor(s.in_sage(o)).e(1) or ()),
        o,
        view=lambda pair: list(map(s.in_sage, pair.e(1) or ())),
    )
    if o is not s.b:
        t.like(
            "demazure_operator_simple",
            of_model(0, view=dict),
            0,
            view=lambda x: {s.in_sage(b): n for b, n in x},
        )
        names = "stembridgeDel_depth stembridgeDel_rise stembridgeDelta_depth stembridgeDelta_rise "
        names += "stembridgeTriple"
        t.like(names, of_model(0, 1), 0, 1)
        t.like(
            "dual_equivalence_class",
            of_model([1, 2], view=set),
            [1, 2],
            view=lambda G: set(map(s.in_sage, G)),
        )
        t.refused_if(o.weight()[1] or o.weight()[2], "dual_equivalence_class", "not weight 0")


def polyhedral(s, b):
    x = along_the_path(crystals.infinity.PolyhedralRealization(s.name), b)
    return {k: -factor._m for k, factor in enumerate(x) if factor._m}


def affine_element(t, s, o, path):
    def parameters():
        x = s.in_sage(o)
        for i in 1, 2, 0:
            yield x.epsilon(i)
            x = x.e_string([i] * x.epsilon(i))

    t.equals("content", (1, 2, 1))
    t.equals("height", 4)
    t.gives("string_parameters", lambda: list(parameters()), "120")
    t.gives(
        "polyhedral_coordinates",
        lambda: polyhedral(s, o),
        view=lambda found: {k: a for k, a in enumerate(found) if a},
    )
    t.gives("brackets", lambda: s.in_sage(o).epsilon(1), 1, view=lambda string: string.uncancelled()[0])
    t.equals("lift", s.b)
    t.refused_if(o is s.b, "to_lowest_weight", "infinite")


def affine_infinity_element(t, s, o, path):
    def starred(b=o):
        """The polyhedral coordinates are the string parameters of the image under star."""
        path = [k % 3 for k, n in sorted(polyhedral(s, b).items(), reverse=True) for _ in range(n)]
        return s.model(s.B).module_generators[0].f_string(path)

    def saito():
        image = starred().e_string([0] * starred().epsilon(0))
        return starred(s.B(image)).f_string([0] * starred().phi(0))

    t.gives("star", starred, view=s.in_sage)
    t.like("e_star f_star", lambda name: getattr(starred(), name[0])(0), 0, view=starred)
    t.like("epsilon_star phi_star", lambda name: getattr(starred(), name.removesuffix("_star"))(0), 0)
    t.gives("jump", lambda: s.in_sage(o).phi(0) + starred().epsilon(0), 0)
    t.gives("saito_reflection", saito, 0, view=s.in_sage)
    count = o.epsilon(1)
    t.equals("split", (s.B[0].f(1, count), o.e(1, count)), [1])


def affine_isomorphism(t, s, o, path):
    isomorphism(t, s, o, path)
    t.equals("scaling_factors", [1] * 3, view=list)


def affine_symmetry(t, s, o, path):
    def image(f):
        return f(s.B[0].f(0))

    affine_isomorphism(t, s, o, path)
    moved = s.B[0].f(s.swap[0])
    t.equals("preimage", s.B[0].f(0), moved)
    t.equals("inverse section", moved, view=image)
    t.equals("is_strict is_identity", False)
    t.equals("extend_domain extend_codomain", moved, s.B, view=image)
    t.equals("pre_compose post_compose", moved, s.psi, view=image)
    t.equals(
        "virtualization",
        [(s.swap.get(i, i),) for i in range(3)],
        view=lambda family: list(map(tuple, family)),
    )
    t.refuses("register_as_coercion register_as_conversion", "unasked")


def kr_isomorphism(t, s, o, path):
    class WithTheKRCrystal:
        name = s.name
        rank = 3
        B = s.K
        b = s.x

    isomorphism(t, WithTheKRCrystal, o, path)


def kirillov_reshetikhin(t, s, o, path):
    def sages(name):
        return getattr(s.sages_kr, name)()

    def in_model(elements):
        return Counter(map(s.in_sage, elements))

    def pairs(T):
        return (
            [T(x, o[0]) for x in o] if T.crystals[0] is o else [T(s.in_sage(x), s.in_sage(o[0])) for x in o]
        )

    t.like("r s level is_perfect cardinality", sages)
    t.like("b_sharp maximal_vector module_generator", sages, view=s.in_sage)
    t.like("classically_highest_weight_vectors", lambda name: Counter(sages(name)), view=in_model)
    t.equals("connected_components_generators", 1, view=len)
    t.gives(
        "connected_components", lambda: [Counter(s.sages_kr)], view=lambda parts: list(map(in_model, parts))
    )
    t.gives(
        "classical_decomposition",
        lambda: s.sages_kr.classical_decomposition().character(),
        view=methodcaller("character"),
    )
    t.equals(
        "roots",
        {1, 2} if s.name.classical().type() == "B" else {1},
        view=lambda roots: {root[o.r()] for root in roots},
    )
    t.equals("bracketing_rule", {")"}, o.r(), view=lambda rule: {run.side for run in rule.runs()})
    t.gives("digraph", lambda: edges(s.sages_kr.digraph()), view=lambda G: edges(G, s.in_sage))
    t.gives("dot_tex", lambda: s.sages_kr.digraph().size(), view=methodcaller("count", "->"))
    t.gives(
        "plot3d",
        lambda: len(s.sages_kr.plot3d().flatten().all),
        view=lambda picture: len(picture.flatten().all),
    )
    t.gives(
        "dual_equivalence_graph",
        lambda: edges(s.sages_kr.dual_equivalence_graph(index_set=[1, 2])),
        index_set=[1, 2],
        view=lambda G: edges(G, s.in_sage),
    )
    t.gives(
        "affinization",
        lambda: sages("affinization").module_generators[0].e(0).weight(),
        view=lambda A: A.module_generators[0].e(0).weight(),
    )
    t.gives(
        "R_matrix",
        lambda: [list(x) for x in pairs(s.sages_kr.tensor(s.sages_kr))],  # of a crystal with itself
        o,
        view=lambda R: [list(map(s.in_sage, R(x))) for x in pairs(R.domain())],
    )
    t.gives(
        "local_energy_function",
        lambda: list(map(s.sages_kr.local_energy_function(s.sages_kr), pairs(s.sages_kr.tensor(s.sages_kr)))),
        o,
        view=lambda H: list(map(H, pairs(o.tensor(o)))),
    )
    figures(t, o, path, lambda: [x for x in o if x.lift().height() < 3])


def kr_element(t, s, o, path):
    t.like("classical_weight energy_function", lambda name: getattr(s.in_sage(o), name)())
    t.gives("lusztig_involution", lambda: s.in_sage(o).lusztig_involution(), view=s.in_sage)
    t.gives("lift", lambda: s.in_sage(o).lift().weight(), view=methodcaller("weight"))
