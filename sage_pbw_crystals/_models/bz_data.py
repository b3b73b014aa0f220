"""Read an element from its BZ datum or from its polytope, or say what an MV polytope would have instead."""

from __future__ import annotations

from collections.abc import Mapping

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import parent

from .._core.operators.exact import State
from .._core.polyhedra import bz, mv
from .._core.polyhedra.bz import Coweight
from .._core.roots.weights import Content, weyl_group_order
from .._core.stand_ins import are_equal
from .._core.words.reduced_words import chamber_weight
from .._input.arguments import exact_integer, of_length
from .._sage.access import CrystalHolder, engine_of
from .._sage.integers import error_about
from .._sage.lattices import combination
from .._sage.limits import require_few_vertices
from .._sage.text import brief
from .._sage.types import SageElement, SageParent, SageWeight


def require_room_for_polytopes(crystal: CrystalHolder) -> None:
    """Refuse a crystal whose MV polytopes may have more vertices than ``vertex_limit`` allows."""
    require_few_vertices(weyl_group_order(engine_of(crystal).data), crystal.options)


def sage_coweight(crystal: CrystalHolder, coweight: Coweight) -> SageWeight:
    lattice = crystal.cartan_type().root_system().coweight_lattice()
    return combination(lattice.fundamental_weights(), engine_of(crystal).data.labels, coweight, lattice)


def _read_coweight(crystal: CrystalHolder, given: SageElement) -> Coweight:
    """Return a key of a BZ datum, which is one of Sage's coweights or the tuple of its coefficients."""
    system = crystal.cartan_type().root_system()
    labels = engine_of(crystal).data.labels
    if parent(given) in (system.coweight_lattice(), system.coweight_space()):
        given = tuple(given[label] for label in labels)
    if not isinstance(given, tuple):
        raise TypeError(
            f"a chamber weight lies in the {system.coweight_lattice()}, and {brief(given)} does not"
        )
    entries = of_length(given, len(labels), "a chamber weight")
    return tuple(exact_integer(n, "each coefficient of a chamber weight") for n in entries)


def state_of_bz_datum(crystal: CrystalHolder, given: object) -> State:
    """Return the state of the element with this BZ datum."""
    if not isinstance(given, Mapping):
        raise TypeError(f"a BZ datum is a dictionary from chamber weights to integers, not {brief(given)}")
    require_room_for_polytopes(crystal)
    engine = engine_of(crystal)
    values = {_read_coweight(crystal, key): exact_integer(n, "each value") for key, n in given.items()}
    if len(values) < len(given):
        raise ValueError("the BZ datum has one chamber weight twice, in two forms")

    def value_at(coweight: Coweight) -> int:
        if coweight not in values:
            raise ValueError(f"the BZ datum lacks the chamber weight {sage_coweight(crystal, coweight)}")
        return values[coweight]

    def refusal(coweight: Coweight, right: int, relation: str) -> ValueError:
        return error_about(
            [right, values[coweight]],
            lambda: (
                f"this is no BZ datum: at {sage_coweight(crystal, coweight)} it has "
                f"{Integer(values[coweight])!s}, where an MV polytope {relation} {Integer(right)!s}"
            ),
        )

    for i in range(engine.data.rank):
        fundamental = chamber_weight(engine.data, (), i)
        if value_at(fundamental) != 0:
            raise refusal(fundamental, 0, "starts at the origin, and so has")
    try:
        state = engine.layout.pack(bz.datum_along(engine.word, value_at))
    except bz.NegativeEdge as error:
        relation = "with the values that come earlier along the crystal's word has at most"
        raise refusal(error.coweight, error.most, relation) from None
    expected = bz.bz_datum(engine, state)
    if not are_equal(list(map(value_at, expected)), list(expected.values())):
        wrong = next(coweight for coweight in expected if values[coweight] != expected[coweight])
        raise refusal(wrong, expected[wrong], "with the same values along the crystal's word has")
    for coweight in values:
        if coweight not in expected:
            raise ValueError(f"{sage_coweight(crystal, coweight)} is no chamber weight")
    return state


def _vertices(crystal: CrystalHolder, polytope: SageParent) -> list[SageElement]:
    """Return the vertices of a rational polytope in the space of the crystal's weights, or refuse it."""
    from sage.geometry.polyhedron.base import Polyhedron_base

    if not isinstance(polytope, Polyhedron_base):
        raise TypeError(f"the polytope must be one of Sage's polyhedra, not {brief(polytope)}")
    if not polytope.base_ring().is_exact():
        raise TypeError(f"the polytope must have exact coordinates, and not those of {polytope.base_ring()}")
    dimension = crystal.weight_lattice_realization().dimension()
    if polytope.ambient_dim() != dimension:
        raise ValueError(
            f"an MV polytope of type {crystal.cartan_type()} has the {dimension} coordinates of weight(), "
            f"and this polytope has {polytope.ambient_dim()}"
        )
    if polytope.is_empty() or not polytope.is_compact():
        raise ValueError("an MV polytope is bounded and not empty, unlike this polyhedron")
    return [vertex.vector() for vertex in polytope.vertices()]


def state_of_polytope(crystal: CrystalHolder, polytope: SageParent) -> State:
    """Return the state of the element whose MV polytope is a translate of this one."""
    from sage.matrix.constructor import matrix

    vertices = _vertices(crystal, polytope)
    require_room_for_polytopes(crystal)
    engine = engine_of(crystal)
    space = crystal.weight_lattice_realization()
    roots = matrix(QQ, [space.simple_root(label).to_vector() for label in engine.data.labels])
    to_roots = roots.T * (roots * roots.T).inverse()
    start = min(vertices, key=lambda vertex: sum(vertex * to_roots))

    def content_of(vertex: SageElement) -> Content:
        content = (vertex - start) * to_roots
        if start + content * roots != vertex or not all(n in ZZ and n >= 0 for n in content):
            raise ValueError(
                f"this is no MV polytope: there each vertex would be the lowest one, {start}, plus a sum of "
                f"positive roots, and {vertex} is not"
            )
        return tuple(int(ZZ(n)) for n in content)

    contents = set(map(content_of, vertices))
    try:
        datum = bz.datum_along(engine.word, lambda coweight: min(bz.pairing(coweight, c) for c in contents))
    except bz.NegativeEdge as error:
        root = engine.data.root_name(engine.word.roots[error.place])
        raise ValueError(
            f"this is no MV polytope: along the crystal's word, its faces give the edge of the root {root} "
            "a negative length"
        ) from None
    state = engine.layout.pack(datum)
    expected = {corner.vertex for corner in mv.corners(engine, state)}
    if expected != contents:
        content = min(expected - contents or contents - expected)
        vertex = start + sum(n * root for n, root in zip(content, roots))
        raise ValueError(
            "this is no MV polytope: the one with the same facets along the crystal's word has "
            f"{'the' if content in expected else 'no'} vertex {vertex}"
        )
    return state
