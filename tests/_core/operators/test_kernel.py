"""The compiled kernel against the exact path, and exactness at any size."""

import ast
import os
from importlib import import_module
from itertools import product
from random import Random

import pytest
from doctest_environment import CartanType, Integer
from sage_models import model
from support import ROOT, random_crystal, random_elements, run_python

from sage_pbw_crystals import ConvexOrder, LusztigDataCrystal, kernel_in_use
from sage_pbw_crystals._core.operators import exact
from sage_pbw_crystals._core.operators.backend import backend

# isort: split
from sage.structure.richcmp import richcmp

TYPES = ["A3", "B3", "C3", "D4", "F4", "G2"]
SIZES = [2**31, 2**32, 2**53, 2**56, 2**60, 2**62, 2**63, 2**64, 10**30]
compiled = pytest.mark.skipif(not kernel_in_use(), reason="the kernel is not built")


def test_the_expected_path_is_in_use():
    """CI names the path it means to test, so that a failed build cannot pass for the kernel."""
    expected = os.environ.get("EXPECT_KERNEL")
    if expected is None:
        pytest.skip("no path was asked for")
    assert kernel_in_use() == (expected == "1")


def data_of_height(B, height, rng):
    """Data of exactly this height, both spread out and heaped on one root."""
    heights = [int(sum(root.coefficients())) for root in B.convex_order().roots()]
    for shares in [[rng.random() for _ in heights] for _ in range(3)] + [
        [k == heap for k in range(len(heights))] for heap in range(len(heights))
    ]:
        datum = [int(0.999 * height * share / sum(shares)) // h for share, h in zip(shares, heights)]
        simple = rng.choice([k for k, h in enumerate(heights) if h == 1])
        datum[simple] += height - sum(c * h for c, h in zip(datum, heights))
        yield tuple(datum)


@compiled
@pytest.mark.parametrize("cartan_type", TYPES)
def test_kernel_equals_exact_path_around_the_boundary(cartan_type):
    rng = Random(0)
    for B in (LusztigDataCrystal(cartan_type), random_crystal(cartan_type, 3)):
        engine = B._engine
        star = exact.Transition(None, engine.moves_to(engine.word.roots[::-1]))
        for height in [5, 300] + [
            size + step for size in (2**31, backend.HEIGHT_LIMIT, 2**63) for step in (-2, -1, 0)
        ]:
            for datum in data_of_height(B, height, rng):
                b = B(datum)
                assert b.star() == B(star.forward(datum))
                for i in B.index_set():
                    twin = exact.Operator(None, engine.algorithms(i - 1).braid_moves)
                    assert b.epsilon(i) == twin.epsilon(datum)
                    assert b.f(i) == B(twin.shift(datum, 1))
                    assert b.f_string([i] * 3) == B(twin.shift(datum, 3))
                    assert b.f_string([i] * 3).e_string([i] * 3) == b
                    for power in (1, 2, height // 3, height, 2**63):
                        raised = twin.shift(datum, -power)
                        assert b.e(i, power) == (raised and B(raised))
                        assert b.f(i, power) == B(twin.shift(datum, power))
                        assert hash(b.f(i, power).e(i, power)) == hash(b)


@pytest.mark.parametrize("cartan_type", TYPES)
def test_huge_entries_agree_with_sage_pbw(cartan_type):
    B, P, rng = LusztigDataCrystal(cartan_type), model("PBW", cartan_type), Random(1)
    word = B.long_word()
    for size in SIZES:
        datum = tuple(rng.choice([0, 1, size - 1, size, size + 1]) for _ in word)
        b, p = B(datum), P(datum, word)
        assert b.weight() == p.weight()
        for i in B.index_set():
            assert (b.epsilon(i), b.phi(i)) == (p.epsilon(i), p.phi(i))
            assert b.f(i).lusztig_datum() == p.f(i).lusztig_datum(word)


@pytest.mark.parametrize("size", [1, 1000, 2**45, 2**54, 2**55, 10**30])
def test_moves_along_lines_keep_the_bounds_on_both_paths(size):
    B = random_crystal("G2", 1)
    engine, V, bounds = B._engine, B.highest_weight_crystal((size, 2 * size)), [size, 2 * size]
    lines = [(size + 1, [(k, 1)]) for k in range(6)] + [(size + 1, [(0, 1), (1, -3), (2, 1)])]
    twins = [exact.Operator(None, engine.algorithms(i, True).braid_moves) for i in range(2)]
    ours, plain = (
        backend.Lines(engine.layout, lines, engine.starred_operators, bounds),
        exact.Lines(None, lines, twins, bounds),
    )
    state, seen = engine.top, set()
    for seed in range(50):
        datum = plain.sweep(engine.layout.unpack(state), Random(seed).getrandbits)
        state = ours.sweep(state, Random(seed).getrandbits)
        assert state == engine.layout.pack(datum) and B(datum) in V
        seen.add(datum)
    assert len(seen) > 15


def transcript():
    lines = []
    for cartan_type in [*TYPES, "E8"]:
        for B in (LusztigDataCrystal(cartan_type), random_crystal(cartan_type, 5)):
            for b in random_elements(B, 3):
                lines.append((b.star(), b.weight(), b.lusztig_datum(ConvexOrder.random(cartan_type, 6))))
                lines += [(b.f(i, 3), b.e(i), b.f_star(i), b.e_star(i, 2), b.jump(i)) for i in B.index_set()]
            lines.append(B.highest_weight_crystal([i == 1 for i in B.index_set()]).list()[:200])
    return repr(lines)


def test_results_are_the_same_without_the_kernel():
    code = "import test_kernel as t; assert not t.kernel_in_use(); print(t.transcript())"
    assert run_python(code, SAGE_PBW_CRYSTALS_NO_KERNEL="1") == transcript()


LOST_KERNEL = """
import sys, warnings
import doctest_environment
sys.modules["sage_pbw_crystals._core.operators.kernel"] = None
with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    from sage_pbw_crystals import LusztigDataCrystal
    [LusztigDataCrystal(name).an_element().f(1) for name in ("A2", "B2")]
print(sum("compiled kernel" in str(warning.message) for warning in caught))
"""


@pytest.mark.parametrize("turned_off, warnings", [("0", "1"), ("1", "0")])
def test_a_lost_kernel_warns_once(turned_off, warnings):
    assert run_python(LOST_KERNEL, SAGE_PBW_CRYSTALS_NO_KERNEL=turned_off) == warnings


@compiled
def test_the_stubs_name_what_is_compiled():
    stubs = list(ROOT.glob("sage_pbw_crystals/**/*.pyi"))
    assert {stub.with_suffix(".pyx") for stub in stubs} == set(ROOT.glob("sage_pbw_crystals/**/*.pyx"))
    for stub in stubs:
        module = import_module(".".join(stub.relative_to(ROOT).with_suffix("").parts))
        for node in ast.parse(stub.read_text()).body:
            if isinstance(node, (ast.ClassDef, ast.FunctionDef)):
                members = [member.name for member in node.body if isinstance(member, ast.FunctionDef)]
                assert set(members) <= set(dir(getattr(module, node.name)))


@pytest.mark.parametrize("cartan_type", ["A2", "B3", "G2", "E6"])
def test_everyday_calls_around_the_boundary(cartan_type):
    B, P = random_crystal(cartan_type, 1), model("PBW", cartan_type)
    nodes = B.index_set()
    for size in (1, 1023, 1024, 2**30 - 1, 2**30, 2**56 - 1, 2**56, 2**63):
        V = B.highest_weight_crystal([size] * len(nodes))
        for i in nodes:
            near, end = (V.highest_weight_vector().f(i, size - k) for k in (1, 0))
            assert near.f(i) == end and end.f(i) is None and (near.phi(i), end.phi(i)) == (1, 0)
            assert (
                near.weight() - V.highest_weight_vector().weight()
                == P(near.lusztig_datum(), B.long_word()).weight()
            )
            twins = [B(end.lusztig_datum()), B(list(map(int, end.lusztig_datum()))), end.lift()]
            assert {hash(b) for b in twins} == {end.lift().__hash__()} and len(set(twins)) == 1
            assert twins[0] == twins[1] != end and twins[0] != near.lift() and not twins[0] != twins[2]  # noqa: SIM202


def test_a_subclass_keeps_its_own_equality():
    class Coarse(LusztigDataCrystal):
        class Element(LusztigDataCrystal.Element):
            def __eq__(self, other):
                return self.weight() == other.weight()

            def __hash__(self):
                return hash(self.weight())

    assert len({Coarse("A2")((0, 1, 0)), Coarse("A2")((1, 0, 1))}) == 1


def test_a_subclass_keeps_its_own_constructor_and_comparison():
    class Graded(LusztigDataCrystal):
        class Element(LusztigDataCrystal.Element):
            def __init__(self, parent, datum):
                super().__init__(parent, datum)
                self.degree = self.height()

            def _richcmp_(self, other, op):
                return richcmp(self.degree, other.degree, op)

    C = Graded("A2")
    b = C((0, 1, 0))
    made = [C.highest_weight_vector(), b.e(2), b, b.f(1), b.f_string([1, 2]), C.element_class(C, "5[1]")]
    assert [x.degree for x in made] == list(range(6))
    assert b == C((2, 0, 0)) and not b != C((0, 0, 2)) and b != b.f(1) and C((1, 0, 0)) < b  # noqa: SIM202


@pytest.mark.parametrize("labels", [(1, 2, 3), (0, 7, -1)])
def test_sages_integers_as_nodes_and_powers(labels):
    """The calls by braid moves never take a shortcut."""
    B = LusztigDataCrystal(CartanType("B3").relabel(dict(zip((1, 2, 3), labels))))
    V = B.highest_weight_crystal((5, 2**56, 9))
    b = B((4, 1, 3, 2, 1, 0, 5, 1, 2))
    v = V.highest_weight_vector().f_string(labels)
    calls = [b.f, b.e, b.f_star, b.e_star, v.f, v.e]
    for call, i, power in product(calls, labels * 2, (0, 1, 3, 6, 2**56 - 40, 2**56, 2**63, 2**64 + 1)):
        assert call(Integer(i), Integer(power)) == call(i, power) == call(i, power, "braid_moves")
    for call in calls:
        with pytest.raises(ValueError, match="non-negative"):
            call(Integer(labels[0]), Integer(-1))
        with pytest.raises(ValueError, match="unknown node"):
            call(Integer(2**64 + labels[0]))
