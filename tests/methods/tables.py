"""
What each public method must do. ``test_every_method`` fails for a method that has no line here.

A line has some names, the arguments, and after ``=>`` a check on the result ``r`` of the object ``o``.
After ``!`` comes the cause that a refusal must name. The other names are those of ``scene``.
A line that starts with spaces continues the one before.
"""

SAGE_OBJECT = """
category() => o in r or o.parent() in Sets()
dumps() => loads(r) == o
dump save(path) => load(path) == o
rename('x') => (repr(o) == 'x', o.reset_name())[0] ! does not support renaming
reset_name get_custom_name() => r is None and repr(o) != 'x'
"""

PARENT = """
parent() => r is type(o)
an_element() => r in o
some_elements() => all(e in o for e in islice(r, 5))
random_element() => r in o ! infinite
is_parent_of(o.an_element()) => r is True
is_empty() => r is False
is_exact() => r is True
is_finite() => r is (o.cardinality() < oo)
categories() => o.category() in r
construction coerce_embedding() => r is None
Hom(o) => r.domain() is o is r.codomain()
hom(lambda e: e, o) => r(o.an_element()) == o.an_element()
coerce(o.an_element()) => r == o.an_element()
coerce_map_from convert_map_from(o) => r(o.an_element()) == o.an_element()
has_coerce_map_from(Partitions()) => r is False
get_action(Partitions()) => r is None
cartesian_product(o) => len(r.cartesian_factors()) == 2
register_action(None) ! action
register_coercion register_conversion(Hom(ZZ, ZZ).identity()) ! codomain
register_embedding(None) => o.coerce_embedding() is None ! embedding|coercion
gens_dict gens_dict_recursive inject_variables latex_name latex_variable_names objgen() ! no named variables
variable_name variable_names() ! no named variables
"""

SET = """
base base_ring() => r is None
objgens() ! no generators
algebra(ZZ) => r.basis().keys() is o
cardinality() => r == len(members(o)) or r == oo and len(members(o)) == 200
list tuple() => list(r) == members(o) ! infinite
first() => r == members(o)[0]
last() => r == members(o)[-1] ! infinite
unrank(1) => r == members(o)[1]
rank(o.an_element()) => members(o)[r] == o.an_element()
next(o.first()) => r == members(o)[1]
unrank_range iterator_range(1, 3) => list(r) == members(o)[1:3]
map(str) => list(islice(r, 2)) == list(map(str, members(o)[:2]))
facade_for() => o.an_element().parent() in r
coerce(o.an_element()) => r == o.an_element() ! no canonical coercion
"""

WEIGHT_SPACE = """
q_cardinality() => r == sum(t ** sum(e.lusztig_datum()) for e in o) ! depends on the word
"""

DEMAZURE = """
reduced_word() => r == (1, 2)
character() => dict(r) == Counter(e.weight() for e in o) ! infinite
plot(depth=2) => sum(isinstance(p, Text) for p in r) == sum(e.height() < 3 for e in members(o)) + n
"""

CRYSTAL = """
cartan_type() => r == B.convex_order().cartan_type()
index_set() => r == tuple(range(1, n + 1))
long_word default_long_word() => tuple(r) == word
convex_order() => r.word() == word
set_default_long_word(word) ! never changes
weight_lattice_realization() => r is o.cartan_type().root_system().ambient_space()
Lambda() => pairings(r[1]) == (1, 0)
highest_weight_vector() => r.height() == 0
highest_weight_vectors connected_components_generators() => r == (o[0],)
lowest_weight_vectors() => [in_sage(e) for e in r] == list(model(o).lowest_weight_vectors()) ! infinite
connected_components() => len(r) == 1
number_of_connected_components is_connected() => r == 1
from_multisegment([(1, 2)]) => r == o({12: 1}) ! type A only
from_string_parameters([1, 1], [2, 1]) => r == o[0].f(1).f(2)
quantum_group() => r is U
isomorphism(o) => r(o[3]) == o[3]
crystal_morphism(o.module_generators) => r(o[3]) == o[3]
weight_space(content=[1] * n) => set(r) == {e for e in members(o) if e.content() == (1, 1)}
demazure_crystal([1]) => members(r)[:2] == [o[0], o[0].f(1)]
subcrystal(max_depth=2) => len(list(r)) == len(list(model(o).subcrystal(max_depth=2)))
digraph(depth=3) => r.is_isomorphic(model(o).digraph(depth=3), edge_labels=True)
q_dimension(prec=5) => r == model(o).q_dimension(prec=5)
direct_sum(o) => len(r.module_generators) == 2
tensor(o) => r(o[1], o[0]).weight() == o[1].weight() + o[0].weight()
plot(depth=1) => sum(isinstance(p, Text) for p in r) == 1 + 2 * n
plot3d() => isinstance(r, Graphics3d) ! infinite
dot_tex() => r.count('->') == o.digraph().size() ! infinite
latex() => 'tikzpicture' in r ! infinite
latex_file(path) => 'tikzpicture' in Path(path).read_text() ! infinite
metapost(path) => 'beginfig' in Path(path).read_text() ! finite crystals of A2
"""

INFINITY = """
highest_weight_crystal(la) => r is V
epsilon_forms(1) => max(vector(form) * vector(b.lusztig_datum()) for form in r) == b.epsilon(1)
string_inequalities(la) => points(r) == {tuple(e.string_parameters()) for e in V}
lusztig_inequalities(la) => points(r) == {e.lusztig_datum() for e in V}
tensor_product_inequalities(la, la, la) => len(points(r)) == (ring(la) ** 2).multiplicity(ring(la))
string_cone() => all(e.string_parameters() in r for e in members(o)) and [-1] * len(word) not in r
string_polytope lusztig_polytope(la) => len(r.integral_points()) == ring(la).degree()
tensor_product_polytope(la, la, la) => len(r.integral_points()) == (ring(la) ** 2).multiplicity(ring(la))
tensor_product_elements(la, la, la) => len(r) == (ring(la) ** 2).multiplicity(ring(la))
tensor_product_multiplicity(la, la, la) => r == (ring(la) ** 2).multiplicity(ring(la))
tensor_product_multiplicities(la, la) => by_pairings(r) == by_pairings(dict(ring(la) ** 2))
"""

HIGHEST_WEIGHT = """
ambient() => r is B
highest_weight() => pairings(r) == la
character() => r.degree() == len(model(o))
weight_multiplicity(0) => r == weights[0, 0]
q_weight_multiplicity(0) => r(1) == weights[0, 0]
dominant_weight_multiplicities() => by_pairings(r) == {mu: k for mu, k in weights.items() if min(mu) >= 0}
levi_multiplicities([1]) => by_pairings(r) == Counter(pairings(e.weight()) for e in model(o) if not e.e(1))
demazure_character([1, 2]) => r.subs({s: 1 for s in r.variables()}) == len(D)
demazure_operator(o.algebra(ZZ)(o[0]), word) => set(r.support()) == set(o)
demazure_subcrystal(o[0], word) => r.cardinality() == len(o)
dual_equivalence_graph() => r.order() == weights[0, 0] ! type A
module(q=1) => r.dimension() == len(model(o))
"""

ELEMENT = """
parent() => o in r
base_ring() => r is o.parent().base_ring()
n numerical_approx() ! not a number
is_zero() => r is False
subs substitute() => r == o
cartesian_product(o) => list(r.cartesian_factors()) == [o, o]
"""

CRYSTAL_ELEMENT = """
base_extend(ZZ) ! no base ring
cartan_type index_set() => r == getattr(B, name)()
e f(1) => in_sage(r) == getattr(in_sage(o), name)(1)
s(2) => r is None or pairings(r.weight())[1] == -pairings(o.weight())[1]
e_string f_string([2, 1]) => in_sage(r) == getattr(in_sage(o), name)([2, 1])
epsilon phi phi_minus_epsilon(1) => r == getattr(in_sage(o), name)(1)
weight Epsilon Phi() => pairings(r) == pairings(getattr(in_sage(o), name)())
is_highest_weight is_lowest_weight() => r is False
to_highest_weight() => r[0] == o.parent()[0] == o.e_string(r[1])
to_lowest_weight() => r[0] == o.f_string(r[1]) and r[0].is_lowest_weight() ! infinite
all_paths_to_highest_weight() => sorted(r) == sorted(in_sage(o).all_paths_to_highest_weight())
content() => r == tuple(o.to_highest_weight()[1].count(i) for i in B.index_set())
height() => r == len(in_sage(o).to_highest_weight()[1])
rank() => members(o.parent())[r] == o
lusztig_datum() => r == pbw(o).lusztig_datum(word)
kostant_partition() => [r.get(root, 0) for root in B.convex_order().roots()] == list(o.lusztig_datum())
multisegment() => B.from_multisegment(r) == B(o) ! type A only
string_parameters() => r == in_sage(o).string_parameters(word)
brackets(word[0]) => r.uncancelled()[0] == o.epsilon(word[0])
explain(1) => tuple(entry for _, entry in r.rows()[0]) == o.lusztig_datum()
canonical_basis_element() => r.bar() == r and r[o] == 1
mv_polytope() => r.lusztig_datum(word) == o.lusztig_datum()
polytope() => r == o.mv_polytope().polytope()
mv_vertices() => {tuple(w.to_vector()) for w in r.values()} == set(map(tuple, o.polytope().vertices()))
plot_mv_polytope() => any(repr(o) in p.string for p in r if isinstance(p, Text)) ! up to rank 3
subcrystal(max_depth=1, direction='lower') => {e.value for e in r} == {o, o.f(1), o.f(2)} - {None}
tensor(o) => r.weight() == 2 * o.weight()
"""

INFINITY_ELEMENT = """
star() => pbw(r) == pbw(o).star()
e_star f_star(1) => (r and r.star()) == getattr(o.star(), name[0])(1)
epsilon_star phi_star(1) => r == getattr(pbw(o).star(), name[:-5])(1)
jump(1) => r == pbw(o).phi(1) + pbw(o).star().epsilon(1)
saito_reflection(1) => r.weight() == o.weight().simple_reflection(1) ! Saito
"""

HIGHEST_WEIGHT_ELEMENT = """
lift() => r in B and r.lusztig_datum() == o.lusztig_datum()
lusztig_involution() => in_sage(r) == in_sage(o).lusztig_involution()
demazure_operator_simple(1) => len(r) == len(in_sage(o).demazure_operator_simple(1))
dual_equivalence_class() => o in r ! weight 0
stembridgeDel_depth stembridgeDel_rise stembridgeDelta_depth stembridgeDelta_rise stembridgeTriple(1, 2)
    => r == getattr(in_sage(o), name)(1, 2)
"""

ISOMORPHISM = """
between(B, B) => r(b) == b
domain codomain image() => r is B
domains() => list(r) == [B]
category_for() => B in r
cartan_type() => r == B.cartan_type()
inverse section() => r(o(b)) == b
is_bijective is_embedding is_endomorphism is_identity is_injective is_isomorphism is_strict is_surjective()
    => r is True
extend_domain extend_codomain(B) => r(b) == b
pre_compose post_compose(o) => r(b) == b
scaling_factors() => set(r) == {1}
virtualization() => tuple(r[1]) == (1,)
base_extend(ZZ) ! no base ring
pushforward(b) ! not a map of rings
is_idempotent is_one powers() ! not a map of rings
register_as_coercion register_as_conversion() => B(b) == b ! already|coercion
"""

LINEAR = """
base base_ring() => r is q.parent()
cartan_type() => r == B.cartan_type()
crystal() => r in (B, V)
zero() => not r and r in o
sum([y, y]) => r == 2 * y
summation summation_from_element_class_add(y, y) => r == 2 * y
linear_combination([(y, 2), (y, q)]) => r == (2 + q) * y
module_morphism(function=lambda z: 2 * z, codomain=o) => r(o(y)) == 2 * y
tensor_square() => r.base_ring() is q.parent() and r.zero() == 0
objgens() => r == (o, o.gens())
"""

FREE_MODULE = """
basis() => r[index] == o[index]
indices() => r is o.crystal()
dimension rank() => r == o.crystal().cardinality()
cardinality() => r == oo
prefix() => repr(o[index]).startswith(r)
print_options() => r['prefix'] == o.prefix()
monomial monomial_or_zero_if_none term(index.lusztig_datum()) => r.monomial_coefficients() == {index: 1}
sum_of_monomials([index, index.lusztig_datum()]) => r.monomial_coefficients() == {index: 2}
sum_of_terms([(index.lusztig_datum(), QQ(2))]) => r.monomial_coefficients() == {index: 2}
from_vector([2], order=[index]) => r == 2 * o[index]
get_order() => list(r) == members(V) ! infinite
get_order_key() => r(index) == V.rank(index) ! infinite
set_order([index]) => (o.get_order(), setattr(o, '_order', None))[0] == [index] ! order of the crystal
change_ring base_extend(QQ) ! needs a value of q
echelon_form([y]) => r == [y]
submodule([y]) => r.basis()[0].lift() == y
quotient_module([y]) => r.dimension() == o.dimension() - 1 ! finite
intersection(o) => r is o
invariant_module twisted_invariant_module() ! no group
annihilator_basis([y]) ! infinite
endomorphism_ring() => r.domain() is o
tensor(o) => r is o.tensor_square()
"""

RING = """
gens algebra_generators() => list(r) == [F[1], F[2]]
one() => r * y == y
from_base_ring(QQ(2)) => r * y == 2 * y
product product_from_element_class_mul(F[2], G[1]) => r == x
prod([F[2], G[1]]) => r == x
bracket(F[2], G[1]) => r == x - F[1] * F[2]
characteristic epsilon() => r == 0
zeta() => r == -1
is_ring() => r is True
is_commutative is_field is_prime_field is_zero() => r is False
is_subring(o) => r is True
hom([x, x]) ! cannot be checked
is_integral_domain localization() ! no algorithm
ideal principal_ideal(y) => r.gens() == (y,)
unit_ideal zero_ideal() => r.gens()[0] == (name == 'unit_ideal')
ideal_monoid() => r.ring() is o
quo quotient quotient_ring(y) => r.cover_ring() is o
submonoid subsemigroup([y]) => r.ambient() is o
algebra regular_representation trivial_representation(ZZ) ! both an additive
representation(F, max) ! both an additive
addition_table multiplication_table cayley_graph() ! infinite|unable to determine elements
is_finite() => r is False
magma_generators semigroup_generators() ! not finitely generated
free_module has_standard_involution is_integrally_closed is_noetherian nilradical zeta_order() ! no algorithm
"""

ALGEBRA = """
coerce(x) ! no canonical coercion
PBW a_realization() => r is F
canonical() => r is G
realizations facade_for() => list(r) == [F, G]
Realizations() => F in r
q() => r == q.parent().gen()
dual() => r.is_dual() and r.dual() is o
is_dual() => r is False
inject_shorthands() ! no shorthands
root_vector(B.convex_order().roots()[1]) => r.monomial_coefficients() == {B([0, 1, *[0] * len(word[2:])]): 1}
divided_power_monomial([(2, 1), (1, 1)]) => r == x
scalar_product(F[1], F[1]) => r == 1 / (1 - q**2)
transition_matrix(content=[1, 1] + [0] * (n - 2)) => r.det() == 1 and r.nrows() == 2
highest_weight_module(la) => r is M
"""

BASIS = """
realization_of() => r is U
one_basis() => r == B[0]
one_from_one_basis() => r == 1
from_base_ring_from_one_basis(2) => r == 2
product_on_basis(2, 1) => r == x
bar(q * x) => r == ~q * x
star(x) => r == F[1] * F[2]
kashiwara(F[2], 1, 1) => r == F[1] * F[2]
canonical_element(b) => r == G[b]
hochschild_complex(o) => r.algebra() is o
"""

COMBINATION = """
monomial_coefficients() => sum(p * o.parent()[e] for e, p in r.items()) == o
items() => dict(r) == terms
coefficient(min(terms).lusztig_datum()) => r == terms[min(terms)]
coefficients() => Counter(r) == Counter(terms.values())
support() => set(r) == set(terms)
length() => r == len(terms)
terms() => sum(r) == o and len(r) == len(terms)
monomials() => sum(r) == o.parent().sum_of_monomials(terms)
support_of_term() => [r] == list(terms) ! not a single term
leading_support trailing_support() => r == extreme
leading_coefficient trailing_coefficient() => r == terms[extreme]
leading_item trailing_item() => r == (extreme, terms[extreme])
leading_monomial trailing_monomial() => r == o.parent()[extreme]
leading_term trailing_term() => r == terms[extreme] * o.parent()[extreme]
map_coefficients(lambda p: QQ(2) * p) => r == 2 * o
map_item(lambda e, p: (e.lusztig_datum(), 2 * p)) => r == 2 * o
map_support map_support_skip_none(lambda e: e.lusztig_datum()) => r == o
to_vector dense_coefficient_list(order=list(terms)) => list(r) == list(terms.values())
subs substitute(q=1) => r.monomial_coefficients() == {e: p(1) for e, p in terms.items()}
base_extend(QQ) ! needs a value of q
order additive_order() => r == oo
homogeneous_components() => r == {min(terms).content(): o}
is_homogeneous() => r is True
weight content() => r == getattr(min(terms), name)()
tensor(o) => len(r) == len(terms) ** 2
"""

ALGEBRA_ELEMENT = """
bar() => r == o
star() => r == F[1] * F[2] + 2 * F[2] * F[1]
derivation(1) => r == (2 + q ** -B.cartan_type().cartan_matrix()[0, 1]) * F[2]
kashiwara_f kashiwara_e(1) => r.content() == (1 + (1 if name[-1] == 'f' else -1), 1)
in_generators() => r == {((1, 1), (2, 1)): 2, ((2, 1), (1, 1)): 1}
shuffle_character() ! dual algebra
is_one is_idempotent is_unit() => r is False
inverse inverse_of_unit() ! cannot invert|not a unit
powers(3) => r == [1, o, o * o]
"""

MODULE = """
q() => r == q
highest_weight_vector() => r == o[V[0]]
gens() => list(r) == [o[e] for e in V]
E_matrix F_matrix K_matrix(1) => o.from_vector(r * y.to_vector()) == getattr(y, name[0])(1)
H_matrix(1) => r.diagonal() == [pairings(e.weight())[0] for e in V]
gram_matrix(0) => r.is_symmetric() and r.nrows() == weights[0, 0] and r.det() != 0
simple_multiplicities simple_dimension() ! needs a field
annihilator annihilator_basis([y], action=lambda z, _: z.E(1))
    => all(not o(z).E(1) for z in lifted(r)) ! unit denominator|needs a field
quotient([y]) => r.dimension() == o.dimension() - 1
algebra(ZZ) => r.basis().keys() is o
addition_table() ! infinite
"""

MODULE_VECTOR = """
F(1) => r == F[1] * o
E(1) => r.F(1) - o.F(1).E(1) == -(o.K(1) - o.K(1, -1)) / (q - ~q)
K(1) => r == q ** pairings(o.weight())[0] * o
"""
