"""
A formula that every simply braided commutation class satisfies, built from Sage's root systems alone.

There is a variable for each subsystem of rank 2, which says in which direction the class runs through it. Two
roots are *linked* if they lie in one. The clauses are these two facts:

- Three roots that are linked in pairs do not precede each other in a circle.
- If alpha_i comes last in a subsystem, no other root that is linked to two of its roots comes between them.
"""

from fractions import Fraction
from itertools import combinations
from math import gcd

import sage_pbw_crystals._sage  # noqa: F401 (it only loads Sage, on any of the three)

# isort: split
from sage.combinat.root_system.root_system import RootSystem


def subsystems(roots):
    """Return the roots of each plane that holds more than two, from one end of the plane to the other."""
    planes = {}
    for a, b in combinations(roots, 2):
        minors = [a[i] * b[j] - a[j] * b[i] for i, j in combinations(range(len(a)), 2)]
        unit = gcd(*minors) * (1 if next(filter(None, minors)) > 0 else -1)
        planes.setdefault(tuple(n // unit for n in minors), set()).update((a, b))
    # Divided by their heights, the roots of a plane lie on a line.
    return [
        sorted(plane, key=lambda root: [Fraction(n, sum(root)) for n in root])
        for plane in planes.values()
        if len(plane) > 2
    ]


def formula(name, nodes):
    """Return the clauses for these nodes of a type, and the literal "a precedes b" of each linked pair."""
    lattice = RootSystem(name).root_lattice()
    roots = sorted(tuple(map(int, root.to_vector())) for root in lattice.positive_roots())
    planes, before, linked, clauses = subsystems(roots), {}, {root: set() for root in roots}, set()
    for variable, plane in enumerate(planes, 1):
        for a, b in combinations(plane, 2):
            before[a, b], before[b, a] = variable, -variable
            linked[a].add(b)
            linked[b].add(a)
    for a, b in before:
        clauses.update(frozenset((before[a, b], before[b, c], before[c, a])) for c in linked[a] & linked[b])
    for i in nodes:
        simple = tuple(map(int, lattice.simple_root(i).to_vector()))
        for plane in (plane for plane in planes if simple in plane):
            for a, b in combinations(plane[:-1] if plane[-1] == simple else plane[:0:-1], 2):
                others = (linked[a] & linked[b]).difference(plane)
                clauses.update(frozenset((before[b, a], before[c, a], before[b, c])) for c in others)
    return sorted(sorted(c) for c in clauses if not any(-literal in c for literal in c)), before
