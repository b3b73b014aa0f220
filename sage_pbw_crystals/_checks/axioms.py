"""
The mathematics that ``TestSuite`` checks on our crystals, since Sage's own tests accept a broken model.

Each check runs on a seeded sample of elements, so that it is quick in any rank.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from random import Random
from unittest import TestCase

from .._core.roots.cartan_data import Node
from .._sage.access import CrystalHolder, is_b_infinity
from .._sage.types import SageElement, SageParent

# In a higher rank only so many nodes are tried at each element, to keep the checks quick.
_NODES_PER_ELEMENT = 8


def cases(crystal: CrystalHolder, tester: SageParent) -> Iterator[tuple[SageElement, Node]]:
    """
    Yield pairs of an element and a node, for the tester's elements, the highest ones, and some far down.
    """
    rng = Random(0)
    nodes = crystal.index_set()
    elements = [*tester.some_elements(), *islice(crystal, 20)]
    deep = crystal.highest_weight_vector()
    for _ in range(12):
        for i in rng.choices(nodes, k=25):
            deep = deep.f(i) or deep
        elements.append(deep)
    for b in dict.fromkeys(elements):
        for i in rng.sample(nodes, min(len(nodes), _NODES_PER_ELEMENT)):
            yield b, i


def check_crystal_axioms(crystal: CrystalHolder, tester: TestCase) -> None:
    """Check how e_i, f_i, epsilon_i, phi_i and the weight must fit together in any crystal."""
    space = crystal.weight_lattice_realization()
    for b, i in cases(crystal, tester):
        where = f"at {b} for node {i}"
        weight = b.weight()
        epsilon = b.epsilon(i)
        phi = b.phi(i)
        raised = b.e(i)
        lowered = b.f(i)
        tester.assertEqual(phi - epsilon, weight.scalar(space.simple_coroot(i)), f"phi - epsilon {where}")
        tester.assertEqual(raised is None, epsilon == 0, f"e is None exactly if epsilon is 0, {where}")
        tester.assertEqual(
            lowered is None, not is_b_infinity(crystal) and phi == 0, f"whether f is None {where}"
        )
        if raised is not None:
            tester.assertEqual(raised.f(i), b, f"f undoes e {where}")
        if lowered is not None:
            tester.assertEqual(lowered.e(i), b, f"e undoes f {where}")
            tester.assertEqual(lowered.weight(), weight - space.simple_root(i), f"the weight after f {where}")
            tester.assertEqual(lowered.epsilon(i), epsilon + 1, f"epsilon after f {where}")
            tester.assertEqual(lowered.phi(i), phi - 1, f"phi after f {where}")


def check_algorithms_agree(crystal: CrystalHolder, tester: TestCase) -> None:
    """Check that braid moves and the bracketing rule give the same operators."""
    order = crystal.convex_order()
    for b, i in cases(crystal, tester):
        algorithms = ["braid_moves", "bracketing"] if order.is_simply_braided(i) else ["braid_moves"]
        for algorithm in algorithms:
            for name in ("e", "f", "epsilon"):
                method = getattr(b, name)
                tester.assertEqual(
                    method(i), method(i, algorithm=algorithm), f"{name} by {algorithm} at {b} for node {i}"
                )


def check_star_structure(crystal: CrystalHolder, tester: TestCase) -> None:
    """Check the conditions of Kashiwara and Saito, which single out B(infinity) among crystals."""
    rng = Random(0)
    for b, i in cases(crystal, tester):
        where = f"at {b} for node {i}"
        jump = b.jump(i)
        tester.assertEqual(b.f_star(i), b.star().f(i).star(), f"f_star is f twisted by star {where}")
        tester.assertGreaterEqual(jump, 0, f"the jump {where}")
        tester.assertEqual(b.f(i) == b.f_star(i), jump == 0, f"f is f_star exactly if the jump is 0, {where}")
        if jump >= 1:
            tester.assertEqual(b.f(i).epsilon_star(i), b.epsilon_star(i), f"epsilon_star after f {where}")
            tester.assertEqual(b.f_star(i).epsilon(i), b.epsilon(i), f"epsilon after f_star {where}")
        for j in {i, rng.choice(crystal.index_set())}:
            if j != i or jump >= 2:
                tester.assertEqual(b.f(j).f_star(i), b.f_star(i).f(j), f"f_star commutes with f_{j} {where}")
