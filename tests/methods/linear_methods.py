"""Algebras, representations and their elements, against Sage's free modules, vectors and matrices."""

from collections import Counter
from itertools import islice, product
from operator import methodcaller

from doctest_environment import QQ, ZZ, CartanType, matrix, oo, tensor
from plain_model import Plain, quantum_integer
from scene import IS_OLD_SAGE, by_pairings
from support import pairings


def terms(x):
    return dict(x.monomial_coefficients())


def scaled(x, c):
    return {key: c * p for key, p in terms(x).items()}


def sample(s, o):
    """An element that may need a conversion, and the same in the parent itself."""
    if o in (s.U, s.F, s.G):
        y = s.G[s.B[0].f(1).f(2)]
    elif o is s.FF:
        y = tensor([s.G[s.B[0].f(1).f(2)], s.G[1]])
    elif s.rank > 2:  # where a quotient's second index lies too deep
        y = s.top(o) + o.q() * s.two_steps_down(o)
    else:
        first, second = map(o.monomial, islice(o.basis().keys(), 1, 3))
        y = first + o.q() * second
    return y, o(y)


def linear(t, s, o, path):
    y, own = sample(s, o)
    t.equals("base base_ring", o.q().parent())
    t.equals("cartan_type", CartanType(s.name))
    t.equals("q", {s.M_over_Q: 1}.get(o, 2 if o.base_ring() is QQ else s.q.parent().gen()))
    t.equals("crystal", s.V if o in (s.M, s.M_over_Q) else s.B)
    t.equals("is_finite", False)
    t.equals("zero", {}, view=terms)
    t.equals("sum", scaled(own, 2), [own, own], view=terms)
    t.equals("summation summation_from_element_class_add", scaled(own, 2), own, own, view=terms)
    t.equals("linear_combination", scaled(own, 2 + o.q()), [(own, 2), (own, o.q())], view=terms)
    t.equals(
        "module_morphism", scaled(own, 2), function=lambda z: 2 * z, codomain=o, view=lambda f: terms(f(o(y)))
    )
    t.gives("tensor_square", lambda: square(own), view=lambda T: terms(T(tensor([y, y]))))
    t.gives("objgens", lambda: (o, o.gens()))


def square(x):
    def keys(b):
        return b if isinstance(b, tuple) and hasattr(x.parent(), "_sets") else (b,)

    return {keys(b) + keys(c): p * r for (b, p), (c, r) in product(terms(x).items(), repeat=2)}


def free_module(t, s, o, path):
    def lifts(span):
        return [terms(x.lift()) for x in span.basis()]

    (y, own), infinite = sample(s, o), o.dimension() == oo
    index = next(iter(terms(own)))
    plain = o._plain_index(index)
    t.equals("sum", scaled(own, 2), [y, y], view=terms)
    t.equals("linear_combination", scaled(own, 2 + o.q()), [(y, 2), (y, o.q())], view=terms)
    t.equals("basis", {index: 1}, view=lambda family: terms(family[index]))
    t.gives("indices", lambda: list(islice(o.basis().keys(), 1)), view=lambda keys: list(islice(keys, 1)))
    t.gives("dimension rank", lambda: oo if infinite else sum(1 for _ in o.basis()))
    t.equals("cardinality", oo)
    prefix = "B" if hasattr(o, "_sets") else repr(o[index])[0]
    t.equals("prefix", prefix)
    t.equals("print_options", prefix, view=lambda options: options["prefix"])
    t.equals("monomial monomial_or_zero_if_none term", {index: 1}, plain, view=terms)
    t.equals("sum_of_monomials", {index: 2}, [index, plain], view=terms)
    t.equals("sum_of_terms", {index: 2}, [(plain, QQ(2))], view=terms)
    t.equals("from_vector", {index: 2}, [2], order=[index], view=terms)
    t.gives("get_order", lambda: [x.support_of_term() for x in o.basis()], view=list)
    t.gives("get_order_key", lambda: list(o.basis()).index(o[index]), view=lambda key: key(index))
    t.equals("set_order", [index], [index], view=lambda _: (o.get_order(), setattr(o, "_order", None))[0])
    t.refuses("change_ring base_extend", "needs a value of q", ZZ)
    t.equals("echelon_form", [terms(own)], [y], view=lambda rows: list(map(terms, rows)))
    t.equals("submodule", [terms(own)], [y], view=lifts)
    t.gives(
        "quotient_module quotient",
        lambda: (o.dimension() - 1, 0, False),
        [y],
        view=lambda Q: (Q.dimension(), Q.retract(own), Q.retract(o[index]) == 0),
    )
    t.equals("intersection", o, o)
    t.refuses("invariant_module twisted_invariant_module", "no group")
    t.refuses("annihilator_basis", "infinite", [y])
    t.equals("endomorphism_ring", own, view=lambda ring: ring.one()(own))
    t.gives("tensor", lambda: square(own), o, view=lambda T: terms(T(tensor([y, y]))))
    t.refused_if(infinite, "get_order get_order_key quotient_module", "infinite")


def ring(t, s, o, path):
    def in_pbw(z):
        return terms(plain(z))

    def first_powers(monoid):
        return [z.lift() for z in islice(monoid, 3)]

    (y, own), F = sample(s, o), s.F
    a, b = (F[2], s.G[1]) if o is not s.FF else (tensor([F[2], F.one()]), tensor([F[1], F.one()]))
    plain = F if o is not s.FF else o
    one = plain.one_basis()
    t.gives("gens algebra_generators", lambda: [F[1], F[2]], view=list)
    t.equals("one", {one: 1}, view=in_pbw)
    t.equals("from_base_ring", {one: 2}, QQ(2), view=in_pbw)
    t.gives("product product_from_element_class_mul", lambda: a * b, a, b)
    t.gives("prod", lambda: a * b, [a, b])
    t.gives("bracket", lambda: a * b - b * a, a, b)
    t.equals("characteristic epsilon", 0)
    t.equals("zeta", {one: -1}, view=in_pbw)
    t.equals("is_ring", True)
    t.equals("is_commutative is_field is_prime_field is_zero", False)
    t.equals("is_subring", True, o)
    t.refuses("hom", "cannot be checked", [y, y])
    t.equals("ideal principal_ideal", (own,), own, view=methodcaller("gens"))
    t.like("unit_ideal zero_ideal", lambda name: (o(int(name == "unit_ideal")),), view=methodcaller("gens"))
    t.equals("ideal_monoid", (own,), view=lambda monoid: monoid([own]).gens())
    t.refuses("quo quotient quotient_ring", "cannot reduce", y)
    t.gives("submonoid", lambda: [own**0, own, own**2], [own], view=first_powers)
    t.gives("subsemigroup", lambda: [own, own**2, own**3], [own], view=first_powers)
    t.refuses("algebra regular_representation trivial_representation", "both an additive", ZZ)
    t.refuses("representation", "both an additive", F, max)
    t.refuses("addition_table multiplication_table cayley_graph", "infinite|unable to determine elements")
    t.refuses("magma_generators semigroup_generators", "not finitely generated")
    t.refuses("free_module has_standard_involution is_integrally_closed is_noetherian", "no algorithm")
    t.refuses("is_integral_domain localization nilradical zeta_order", "no algorithm")


def algebra(t, s, o, path):
    t.refuses("canonical_basis", r"U.canonical\(\)")
    t.refuses("PBW_basis pbw_basis", r"U.PBW\(\)")
    F, G, q, B = s.F, s.G, s.q, s.B
    roots, content = B.convex_order().roots(), [1, 1] + [0] * (s.rank - 2)
    t.refuses("coerce", "no canonical coercion", F[1])
    t.equals("PBW a_realization", F)
    t.equals("canonical", G)
    t.equals("realizations facade_for", [F, G], view=list)
    t.equals("Realizations", (True, False), view=lambda category: (F in category, s.M in category))
    t.equals("dual", (True, o), view=lambda dual: (dual.is_dual(), dual.dual()))
    t.equals("is_dual", False)
    t.refuses("inject_shorthands", "no shorthands")
    t.equals("root_vector", {B([0, 1, *[0] * len(s.word[2:])]): 1}, roots[1], view=terms)
    t.gives("divided_power_monomial", lambda: F[2] * F[1], [(2, 1), (1, 1)])
    t.gives("scalar_product", lambda: 1 / (1 - q**2), F[1], F[1])
    t.gives(
        "transition_matrix",
        lambda: {F[1] * F[2], F[2] * F[1]},
        content=content,
        view=lambda A: {F.from_vector(row, order=B.weight_space(content=content)) for row in A},
    )
    t.equals("highest_weight_module", s.M, s.la)


def basis(t, s, o, path):
    def boundary(complex):
        d = complex.boundary(1)
        return d(d.domain()(tensor([o(F[2]), o(F[1])])))

    F, q, x = s.F, s.q, s.F[2] * s.F[1]
    t.equals("realization_of", s.U)
    t.equals("one_basis", s.B[0])
    t.equals("one_from_one_basis", {s.B[0]: 1}, view=terms)
    t.equals("from_base_ring_from_one_basis", {s.B[0]: 2}, 2, view=terms)
    t.equals("product_on_basis", x, 2, 1)
    t.equals("bar", ~q * x, q * x)
    t.gives("star", lambda: F[1] * F[2], x)
    t.gives("kashiwara", lambda: F[1] * F[2], F[2], 1, 1)
    t.equals("canonical_element", x, s.B[0].f(1).f(2))
    t.gives("hochschild_complex", lambda: tensor([o(x - F[1] * F[2])]), o, view=boundary)


def tensor_product(t, s, o, path):
    first, second = o._sets
    x, y = first.an_element(), second.an_element()
    expected = {(b, c): p * r for (b, p), (c, r) in product(terms(x).items(), terms(y).items())}
    t.equals("tensor_factors", o._sets)
    t.equals("tensor_constructor", expected, o._sets, view=lambda f: terms(f(x, y)))
    if not IS_OLD_SAGE:  # which has no construction for tensor products
        t.equals("construction", o, view=lambda pair: pair[0](pair[1]))


def tensor_of_algebras(t, s, o, path):
    top, F = s.B[0], s.F
    t.equals("one_basis", (top, top))
    t.equals("one_from_one_basis", {(top, top): 1}, view=terms)
    t.equals("from_base_ring_from_one_basis", {(top, top): 2}, 2, view=terms)
    t.gives("product_on_basis", lambda: tensor([F[2] * F[1], F[1]]), (top.f(2), top), (top.f(1), top.f(1)))
    t.equals("hochschild_complex", o, o, view=methodcaller("algebra"))
    generators = [tensor(pair) for x in F.gens() for pair in ([x, F.one()], [F.one(), x])]
    t.equals("gens algebra_generators", set(generators), view=set)


def combination(t, s, o, path):
    def of_plain(*arguments, view=lambda result: result, **options):
        """The same call on an element of Sage's free module."""
        return lambda name: view(getattr(plain, name)(*arguments, **options))

    def each(elements):
        return [terms(x) for x in elements]

    R, own = o.parent(), terms(o)
    plain, keys = s.free_module(R).sum_of_terms(own.items()), list(own)
    t.like("monomial_coefficients items", of_plain(view=dict), view=dict)
    t.like("coefficients length leading_support trailing_support", of_plain())
    t.like("leading_coefficient trailing_coefficient leading_item trailing_item", of_plain())
    t.like("leading_monomial trailing_monomial leading_term trailing_term", of_plain(view=terms), view=terms)
    t.like("terms monomials", of_plain(view=each), view=each)
    t.like("support", of_plain(view=list), view=list)
    t.like("support_of_term", of_plain())
    t.refused_if(len(own) > 1, "support_of_term", "not a single term")
    t.equals("coefficient", own[keys[0]], R._plain_index(keys[0]))
    t.equals("map_coefficients", scaled(o, 2), lambda p: QQ(2) * p, view=terms)
    t.equals("map_item", scaled(o, 2), lambda b, p: (R._plain_index(b), 2 * p), view=terms)
    t.equals("map_support map_support_skip_none", own, R._plain_index, view=terms)
    t.equals("to_vector dense_coefficient_list", list(own.values())[::-1], order=keys[::-1], view=list)
    t.gives("subs substitute", lambda: {b: p(1) for b, p in own.items()}, q=1, view=terms)
    t.refused_if(R.base_ring() is QQ, "subs substitute", "cannot be sent|its own q")
    t.refuses("base_extend change_ring", "needs a value of q", ZZ)
    t.equals("order additive_order", oo)
    t.equals("tensor", square(o), o, view=terms)
    t.equals("cartesian_product", [own, own], o, view=lambda pair: each(pair.cartesian_factors()))


def algebra_element(t, s, o, path):
    F, q, content = s.F, s.q, (1, 1) + (0,) * (s.rank - 2)
    alpha = s.B.weight_lattice_realization().simple_roots()
    t.equals("homogeneous_components", {content: o})
    t.equals("is_homogeneous", True)
    t.equals("content", content)
    t.equals("weight", -alpha[1] - alpha[2])
    t.equals("bar", o)
    t.gives("star", lambda: F[1] * F[2] + 2 * F[2] * F[1])
    t.gives("derivation", lambda: (2 + q ** -s.B.cartan_type().cartan_matrix()[0, 1]) * F[2], 1)
    t.like("kashiwara_f kashiwara_e", lambda name: kashiwara(s, name), 1)
    t.equals("in_generators", {((1, 1), (2, 1)): 2, ((2, 1), (1, 1)): 1})
    t.refuses("shuffle_character", "dual algebra")
    ring_element(t, s, o, path)


def kashiwara(s, name):
    """The element is y + c F_1 F_2, where e_1' kills y, and then e_1' kills F_2 too."""
    F, c = s.F, 2 + s.q ** -s.B.cartan_type().cartan_matrix()[0, 1]
    y = s.pbw_sum - c * F[1] * F[2]
    return F[1] * y + c * F[{1: 2}] * F[2] if name.endswith("f") else c * F[2]


def ring_element(t, s, o, path):
    t.equals("is_one is_idempotent is_unit", False)
    t.refuses("inverse inverse_of_unit", "cannot invert|not a unit")
    t.gives("powers", lambda: [1, o, o * o], 3)


def tensor_element(t, s, o, path):
    def pairs(x, y):
        return tensor([y, x])

    t.equals("apply_multilinear_morphism", {(c, b): p for (b, c), p in terms(o).items()}, pairs, view=terms)


def tensor_of_algebra_elements(t, s, o, path):
    ring_element(t, s, o, path)
    t.refuses("homogeneous_components is_homogeneous weight content", "a weight in each factor")


def representation(t, s, o, path):
    def plain():
        return Plain.of(o)

    def span(vectors):
        return matrix(
            o.base_ring(), len(vectors), o.dimension(), [list(x.to_vector()) for x in vectors]
        ).row_space()

    def lifted(found):
        return span([x.lift() for x in found.basis()])

    def on_basis(name):
        images = [list(getattr(x, name[0])(1).to_vector()) for x in o.basis()]
        return matrix(o.base_ring(), images).T

    def kernel():
        return o.E_matrix(1).dense_matrix().right_kernel()

    def raising(z, _):
        return z.E(1)

    y, is_field = sample(s, o)[1], o.base_ring().is_field()
    t.gives("gens", lambda: [{b: 1} for b in o.basis().keys()], view=lambda found: list(map(terms, found)))  # noqa: SIM118
    t.refuses("set_order", "order of the crystal", [])
    t.like("E_matrix F_matrix K_matrix", on_basis, 1)
    t.gives("H_matrix", lambda: [weight[0] for weight in plain().weights], 1, view=methodcaller("diagonal"))
    x = s.B.quantum_group(o.q()).PBW()
    t.gives("representation_matrix", lambda: plain().monomial([(2, 1), (1, 1)]), x[2] * x[1])
    t.gives(
        "character", lambda: plain().character(), view=lambda chi: by_pairings(chi.weight_multiplicities())
    )
    mu = o[next(iter(terms(y)))].weight()
    t.gives(
        "weight_space",
        lambda: {x for x in o.basis() if x.weight() == mu},
        mu,
        view=lambda W: {x.lift() for x in W.basis()},
    )
    t.gives("maximal_vectors", lambda: plain().maximal(), view=span)
    t.gives("subrepresentation", lambda: plain().generated([y.to_vector()]), [y], view=lifted)
    t.gives(
        "quotient_representation",
        lambda: o.dimension() - plain().generated([y.to_vector()]).dimension(),
        [y],
        view=lambda Q: len(Q.gens()),
    )
    t.gives(
        "decomposition_numbers",
        lambda: Counter(pairings(v.weight()) for v in o.maximal_vectors()),
        view=by_pairings,
    )
    t.gives("annihilator_basis", kernel, (y,), action=raising, view=span)
    t.gives("annihilator", kernel, (y,), action=raising, view=lifted)
    t.equals("algebra", (o, ZZ), ZZ, view=lambda A: (A.basis().keys(), A.base_ring()))
    t.refuses("addition_table", "infinite")
    needs_a_field = "maximal_vectors subrepresentation quotient_representation decomposition_numbers"
    t.refused_if(not is_field, f"{needs_a_field} annihilator annihilator_basis", "needs a field")


def highest_weight_module(t, s, o, path):
    def form(mu):
        """By applying E's to the images of monomials in the F's."""
        order, top = s.V.weight_space(mu).list(), o.highest_weight_vector()
        G = s.B.quantum_group(o.q()).canonical()

        def pairing(b, c):
            total = 0
            for factors, p in G[b].in_generators().items():
                v = o[c]
                for i, n in factors:
                    v = v.E(i, n)
                total += p * v[top.support_of_term()]
            return total

        return matrix(o.base_ring(), [[pairing(b, c) for c in order] for b in order])

    t.equals("highest_weight", s.la, view=pairings)
    t.equals("highest_weight_vector", {s.V[0]: 1}, view=terms)
    t.gives("gram_matrix", lambda: form(0), 0)
    t.gives(
        "simple_multiplicities",
        lambda: {mu: n for mu, n in s.weights.items() if min(mu) >= 0},
        view=by_pairings,
    )
    t.gives("simple_dimension", lambda: len(s.paths))
    t.equals("radical", (), view=methodcaller("gens"))
    t.gives("simple_quotient", lambda: o.E_matrix(1), view=methodcaller("E_matrix", 1))
    names = "simple_multiplicities simple_dimension radical simple_quotient"
    t.refused_if(not o.base_ring().is_field(), names, "needs a field")


def subquotient(t, s, o, path):
    def kernel():
        return Plain.of(s.T).generated([v.to_vector() for v in s.generators])

    x, is_sub = s.two_steps_down(o), o is s.S
    t.equals("ambient", s.T)
    t.equals("lift", (x, is_sub), x, view=lambda v: (o.retract(v), v.to_vector() in kernel()))
    t.equals("retract", x, x.lift() + (0 if is_sub else s.generators[0]))


def vector_of_a_representation(t, s, o, path):
    def bracket(raised):
        """[E, F] is [H] in q, as node 1 is short."""
        return raised.F(1) - o.F(1).E(1)

    R, q = o.parent(), o.parent().q()
    steps = [(1, 2), (2, 1), (1,), (2,)]
    top = s.top(R)
    alpha = s.B.weight_lattice_realization().simple_roots()
    path_down = next(p for p in steps if (top.F(p[0]).F(p[1]) if p[1:] else top.F(p[0])))
    weight = top.weight() - sum(alpha[i] for i in path_down)
    content = tuple(n + path_down.count(i) for i, n in enumerate(top.content(), 1))
    t.equals("weight", weight)
    t.equals("content", content)
    t.equals("homogeneous_components", {content: o})
    t.equals("is_homogeneous", True)
    t.gives("F", lambda: R.F_matrix(1) * o.to_vector(), 1, view=methodcaller("to_vector"))
    t.gives("E", lambda: -quantum_integer(pairings(weight)[0], q) * o, 1, view=bracket)
    t.gives("K", lambda: scaled(o, q ** pairings(weight)[0]), 1, view=terms)
    t.equals("lift", o, view=lambda v: R.retract(v))
