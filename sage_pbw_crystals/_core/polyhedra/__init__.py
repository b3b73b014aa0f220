"""Polyhedra: the linear forms of epsilon, inequalities, and the vertices of MV polytopes."""
