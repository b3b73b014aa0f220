"""All matrices of E and F on a module, beside GAP's Lie algebras and QuaGroup."""

from functools import partial

from doctest_environment import GF
from harness import heading, once, race, require_agreement, row
from plain_model import plain_ranks
from quagroup import gap
from scale import peak_megabytes

from sage_pbw_crystals import LusztigDataCrystal
from sage_pbw_crystals._core import cache
from sage_pbw_crystals._sage import polynomials as sage_polynomials

CLASSICAL = [
    ("A1", (600,)),
    ("B2", (0, 13)),
    ("A2", (7, 7)),
    ("B3", (1, 1, 1)),
    ("G2", (2, 2)),
    ("E6", (1, 0, 0, 0, 0, 1)),
]
QUANTUM = [("B3", (1, 1, 1))]
IN_GAP = """function(letter, rank, la)
    local L, V, basis, generators;
    L := SimpleLieAlgebra(letter, rank, Rationals);
    V := HighestWeightModule(L, la);
    basis := Basis(V);
    generators := CanonicalGenerators(RootSystem(L));
    List(Concatenation(generators[1], generators[2]), x -> List(basis, v -> x^v));
    return Length(basis);
end"""
IN_QUAGROUP = """function(letter, rank, la)
    return Length(CrystalBasis(HighestWeightModule(QuantizedUEA(RootSystem(letter, rank)), la)));
end"""


def all_matrices(name, la, q):
    """Nothing of the module is remembered."""
    cache.clear()
    M = LusztigDataCrystal(name).highest_weight_crystal(la).module(q)
    return [X(i) for i in M.crystal().index_set() for X in (M.E_matrix, M.F_matrix)]


def against_gap():
    heading("All matrices of E and F, as Sage matrices")
    if gap() is None:
        return print("QuaGroup is absent")
    for cases, q, peer, program in [
        (CLASSICAL, 1, "GAP", IN_GAP),
        (QUANTUM, None, "QuaGroup", IN_QUAGROUP),
    ]:
        for name, la in cases:
            theirs = partial(gap().eval(program), name[0], int(name[1:]), list(la))
            times, results = race({"ours": partial(all_matrices, name, la, q), peer: theirs})
            require_agreement(results["ours"][0].nrows(), results[peer], name)
            row(f"{name}, dimension {results[peer]}", times)


def large():
    seconds, matrices = once(lambda: all_matrices("E8", (0, 1, 0, 0, 0, 0, 0, 0), None))
    peak = round(peak_megabytes())
    print(f"\nE8, dimension {matrices[0].nrows()}: {seconds:.1f} s, {peak} MB at the peak")


SIMPLE = [
    ("G2", (3, 2), 7),
    ("B3", (2, 1, 2), 3),
    ("D4", (1, 1, 1, 1), 3),
    ("F4", (1, 1, 0, 0), 2),
    ("A2", (14, 9), 5),
]


def from_nothing(work, M):
    cache.clear()
    return work(M)


def simple_characters():
    heading("Simple characters in characteristic p, beside the plain ranks of our own gram_matrix")
    for name, la, p in SIMPLE:
        M = LusztigDataCrystal(name).highest_weight_crystal(la).module(GF(p)(1))
        works = {"ours": type(M).simple_multiplicities, "plain ranks": plain_ranks}
        times, results = race({who: partial(from_nothing, work, M) for who, work in works.items()})
        require_agreement(results["ours"], results["plain ranks"], name)
        row(f"{name} {la}, p = {p}", times)


def polynomials():
    """What it costs to build polynomials through NTL, which Ctrl-C cannot freeze, and not from lists."""
    print("\nPolynomials through NTL, as a multiple of the time with lists")
    carrier = sage_polynomials._carrier
    U = LusztigDataCrystal("D4").quantum_group()

    def afresh(work, make):
        sage_polynomials._carrier = make
        cache.clear()
        return work()

    for label, work in {
        "F_matrix of A1 (30)": lambda: (
            LusztigDataCrystal("A1").highest_weight_crystal([30]).module().F_matrix(1)
        ),
        "F_matrix of G2 (2,2)": lambda: (
            LusztigDataCrystal("G2").highest_weight_crystal([2, 2]).module().F_matrix(1)
        ),
        "transition matrix of D4 (2,4,2,2)": lambda: U.transition_matrix(content=(2, 4, 2, 2)),
    }.items():
        times, results = race(
            {"NTL": partial(afresh, work, carrier), "lists": partial(afresh, work, lambda: list)}
        )
        require_agreement(results["NTL"], results["lists"], label)
        print(f"{label:36}{1e3 * times['NTL']:8.2f} ms{times['NTL'] / times['lists']:6.2f}")
    sage_polynomials._carrier = carrier
