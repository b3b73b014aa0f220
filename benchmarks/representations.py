"""Tensor products of modules, beside GAP's modules of Lie algebras. Each side starts from nothing."""

from functools import partial

from doctest_environment import QQ
from harness import heading, race, require_agreement, row
from quagroup import gap

from sage_pbw_crystals import LusztigDataCrystal
from sage_pbw_crystals._core import cache

SET_UP = """function(letter, rank, la)
    local L, V, W, generators, basis, weights, found, pairs, mu, vectors, rows, support;
    L := SimpleLieAlgebra(letter, rank, Rationals);
    V := HighestWeightModule(L, la);
    W := TensorProductOfAlgebraModules(V, V);
    generators := CanonicalGenerators(RootSystem(L));
    %s
end"""
MATRICES = """
    basis := Basis(W);
    List(Concatenation(generators[1], generators[2]), x -> List(basis, v -> x^v));
    return Length(basis);"""
SUBREPRESENTATION = "return Dimension(SubAlgebraModule(W, [Basis(W)[1]]));"
# GAP has no function for these, so this does as we do: one dominant weight at a time.
MAXIMAL_VECTORS = """
    basis := Basis(V);
    weights := List([1..Length(basis)], k -> List(generators[3], h -> Coefficients(basis, h^basis[k])[k]));
    pairs := List(Cartesian(weights, weights), Sum);
    found := 0;
    for mu in Set(Filtered(pairs, weight -> Minimum(weight) >= 0)) do
        vectors := Basis(W){Positions(pairs, mu)};
        rows := List(vectors, v -> ExtRepOfObj(ExtRepOfObj(Sum(generators[1], x -> x^v))));
        support := Set(Concatenation(List(rows, r -> r{[1, 3..Length(r) - 1]})));
        rows := List(rows, function(r)
            local dense, k;
            dense := List(support, s -> 0);
            for k in [1, 3..Length(r) - 1] do dense[PositionSorted(support, r[k])] := r[k + 1]; od;
            return dense;
        end);
        found := found + Length(NullspaceMat(rows));
    od;
    return found;"""


def matrices(T):
    return [X(i) for i in T.cartan_type().index_set() for X in (T.E_matrix, T.F_matrix)][0].nrows()


def subrepresentation(T):
    """With every vector of its basis."""
    return len([v.lift() for v in T.subrepresentation([T[next(iter(T.indices()))]]).basis()])


def maximal_vectors(T):
    return len(T.maximal_vectors())


JOBS = [
    (matrices, MATRICES, [("B3", (1, 0, 1)), ("G2", (1, 1)), ("E6", (0, 1, 0, 0, 0, 0))]),
    (subrepresentation, SUBREPRESENTATION, [("A2", (2, 1)), ("G2", (0, 1)), ("B3", (0, 1, 0))]),
    (maximal_vectors, MAXIMAL_VECTORS, [("G2", (1, 1)), ("B3", (1, 0, 1)), ("E8", (0,) * 7 + (1,))]),
]


def in_a_new_square(job, name, la):
    cache.clear()
    M = LusztigDataCrystal(name).highest_weight_crystal(la).module(QQ(1))
    type(M.tensor(M)).__base__._clear_cache_()
    return job(M.tensor(M))


def against_gap():
    heading("In the tensor square of a module, over Q")
    if gap() is None:
        return print("QuaGroup is absent")
    for job, program, cases in JOBS:
        for name, la in cases:
            theirs = partial(gap().eval(SET_UP % program), name[0], int(name[1:]), list(la))
            times, results = race({"ours": partial(in_a_new_square, job, name, la), "GAP": theirs})
            require_agreement(results["ours"], results["GAP"], name)
            row(f"{name} {job.__name__}", times)
