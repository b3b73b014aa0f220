"""Types and seeded samples, for all tests."""

import os
import subprocess
import sys
from pathlib import Path
from random import Random

from doctest_environment import CartanType, matrix

from sage_pbw_crystals import ConvexOrder, LusztigDataCrystal
from sage_pbw_crystals._core import cache

ROOT = Path(__file__).resolve().parent.parent
SMALL_TYPES = ["A1", "A2", "A4", "B2", "B3", "B4", "C2", "C3", "C4", "D4", "D5", "F4", "G2"]
ALL_TYPES = [*SMALL_TYPES, "E6", "E7", "E8"]


def digits(text):
    return tuple(map(int, text))


def random_crystal(cartan_type, seed):
    return LusztigDataCrystal(cartan_type, ConvexOrder.random(cartan_type, seed))


def random_elements(B, count, seed=0):
    """Data with small entries, where ties are common, and some with larger ones."""
    rng = Random(seed)
    for _ in range(count):
        bound = rng.choice([2, 3, 6, 40])
        yield B([rng.randrange(bound) for _ in B.long_word()])


def random_string(B, length, seed=0):
    return Random(seed).choices(B.index_set(), k=length)


def pairings(weight):
    space = weight.parent()
    return tuple(weight.scalar(space.simple_coroot(i)) for i in space.index_set())


def least_values(polytope, cartan_type):
    """The least value of each chamber weight on a polytope in the ambient space, from Sage's root systems."""
    system = CartanType(cartan_type).root_system()
    space = system.ambient_space()
    roots = matrix([space.simple_root(i).to_vector() for i in space.index_set()])
    contents = [roots.solve_left(vertex.vector()) for vertex in polytope.vertices()]
    return {
        gamma: min(sum(gamma[i] * n for i, n in zip(space.index_set(), content)) for content in contents)
        for omega in system.coweight_lattice().fundamental_weights()
        for gamma in omega.orbit()
    }


def apply_move(word, position, length):
    """Do a braid move on a tuple, checking only that its letters alternate."""
    a, b = word[position : position + 2]
    assert word[position : position + length] == ((a, b) * 3)[:length]
    return word[:position] + ((b, a) * 3)[:length] + word[position + length :]


def run_python(code, *arguments, **environment):
    """Run code in a fresh process and return what it prints."""
    path = os.pathsep.join(
        [
            str(ROOT),
            *{str(test.parent) for test in ROOT.glob("tests/**/test_*.py")},
            os.environ.get("PYTHONPATH", ""),
        ]
    )
    done = subprocess.run(
        [sys.executable, "-c", code, *map(str, arguments)],
        env={**os.environ, "PYTHONPATH": path, **environment},
        capture_output=True,
        text=True,
        timeout=600,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


def vectors_computed(V):
    """How many basis vectors of a crystal's module are in the cache."""
    space, _ = cache._kept[V._engine, V._highest]
    return sum(len(part.matrices.states) for part in space.parts.values())


def chi_square(observed, weights):
    """In standard deviations from its mean."""
    scale = sum(observed.values()) / sum(weights.values())
    assert set(observed) <= set(weights)
    total = sum((observed[key] - scale * n) ** 2 / (scale * n) for key, n in weights.items())
    return (total - len(weights) + 1) / (2 * len(weights) - 2) ** 0.5
