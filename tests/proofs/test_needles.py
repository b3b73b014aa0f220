"""Claims that are false at one far place, behind code of Sage that may swallow the refusal of an unknown."""

import pytest
from doctest_environment import (
    GF,
    QQ,
    ZZ,
    Cone,
    Family,
    FiniteEnumeratedSet,
    Graph,
    IntegerRange,
    IntegerVectors,
    Partitions,
    Polyhedron,
    Sequence,
    Set,
    Word,
    cartesian_product,
    matrix,
    span,
    vector,
)

from sage_pbw_crystals import LusztigDataCrystal

B = LusztigDataCrystal("A2")
N = ZZ(123456789)
POINT = Polyhedron(vertices=[(N, 0)])
HALF_PLANE = Polyhedron(ieqs=[(-N, 1, 0)])


def lies_on_the_line(pair):
    """An ordinary pair off the line raises a TypeError here, and so does a pair with an unknown."""
    try:
        span([[N, 0]], ZZ)(vector(pair))
    except TypeError:
        return False
    return True


# Each is false at 1, and true at N.
NEEDLES = {
    "point": lambda x: (x, 0) in POINT,
    "list": lambda x: [x, 0] in POINT,
    "half plane": lambda x: HALF_PLANE.contains((x, 1)),
    "interior": lambda x: HALF_PLANE.interior_contains((x + 1, 0)),
    "relative interior": lambda x: (x + 1, 0) in HALF_PLANE.relative_interior(),
    "cone": lambda x: (x - N, 0) in Cone([(1, 0)]),
    "the same error in both runs": lambda x: lies_on_the_line((x, 0)),
    "vector": lambda x: vector((x, 0)) == vector((N, 0)),
    "module": lambda x: (ZZ**2)((x, 0)) == vector((N, 0)),
    "matrix": lambda x: matrix([[x, 0]]) == matrix([[N, 0]]),
    "polynomial": lambda x: QQ["t"]([x, 1]) == QQ["t"]([N, 1]),
    "residue": lambda x: GF(101)(x - N) == 0,
    "ideal": lambda x: x in ZZ.ideal(N),
    "range": lambda x: x in IntegerRange(N, N + 2),
    "set": lambda x: (x, 0) in Set([(N, 0)]),
    "enumerated set": lambda x: (x, 0) in FiniteEnumeratedSet([(N, 0)]),
    "family": lambda x: (x, 0) in Family([(N, 0)]),
    "sequence": lambda x: Sequence((x, 0)) == [N, 0],
    "product": lambda x: (x, 0) in cartesian_product([[N], [0]]),
    "partition": lambda x: [x, 0] in Partitions(N),
    "integer vector": lambda x: [x, 0] in IntegerVectors(N, 2),
    "word": lambda x: Word([x, 0]) == Word([N, 0]),
    "graph": lambda x: (x, 0) in Graph([[(N, 0)], []]),
}


@pytest.mark.parametrize("name", NEEDLES)
def test_a_needle_is_never_proved_absent(name, solver_alone):
    is_needle = NEEDLES[name]
    assert is_needle(N) and not is_needle(ZZ(1))
    report = B.prove(lambda b: not is_needle(b.epsilon(1) + 1))
    assert report.proved is None or is_needle(report.counterexample.epsilon(1) + 1)
    assert report.proved is not True


def test_a_polytope_of_the_package():
    P = B.tensor_product_polytope((500, 500), (500, 500), (500, 500))
    assert B((0, 500, 0)).split("12")[0].lusztig_datum() in P
    report = B.prove(lambda b: b.split("12")[0].lusztig_datum() not in P)
    assert report.proved is None and "only that on unknowns meets a TypeError" in repr(report)
    assert f"of {__file__}" in repr(report)


def test_a_counterexample_is_not_called_least_past_a_swallowed_error():
    report = B.prove(lambda b: b.height() < 10**12 and (b.epsilon(1), 0) not in POINT)
    assert report.proved is False and "A lower one may exist" in repr(report)
