"""``check_isomorphism`` and ``TestSuite`` accept sound models and reject broken ones."""

import pytest
from doctest_environment import TestSuite as Suite
from doctest_environment import crystals
from sage_models import model, models_for
from support import random_crystal

from sage_pbw_crystals import LusztigDataCrystal, check_isomorphism


@pytest.mark.parametrize(
    "name, cartan_type", models_for(["A3", "B3", "C3", "D4", "G2", "F4", "E6", "E7", "E8"])
)
def test_isomorphic_to_sage_models(name, cartan_type, long):
    large = cartan_type[0] == "E"
    length = 8 if name == "AlcovePaths" or cartan_type in ("E7", "E8") else 25
    B = random_crystal(cartan_type, 0) if name == "PBW" else LusztigDataCrystal(cartan_type)
    is_slow = not long and (name == "AlcovePaths" or cartan_type == "E8" and name in ("MVPolytopes", "PBW"))
    depth = (2 if large else 4) - is_slow
    report = check_isomorphism(B, model(name, cartan_type), depth, samples=2 - is_slow, walk_length=length)
    assert report, report
    assert report.walk_elements > 0


@pytest.mark.parametrize("cartan_type, depth, count", [("G2", 7, 116), ("G2", 10, 372), ("A2", 10, 161)])
def test_coverage(cartan_type, depth, count):
    report = check_isomorphism(LusztigDataCrystal(cartan_type), model("PBW", cartan_type), depth, seed=7)
    assert report.elements == count
    assert f"all {count} elements to depth {depth}" in repr(report)
    assert "seed 7" in repr(report) and "Not covered" in repr(report)


def broken(**methods):
    """A2 with some element methods replaced. Each replacement also gets the sound method."""
    sound = LusztigDataCrystal.Element

    def replaced(name):
        return lambda self, *args, **kwds: methods[name](
            self, getattr(sound, name)(self, *args, **kwds), *args, **kwds
        )

    class Broken(LusztigDataCrystal):
        Element = type("Element", (sound,), {name: replaced(name) for name in methods})

    return Broken("A2")


def at(b, *datum):
    return b.lusztig_datum() == datum


FAULTS = {
    "epsilon_1": ({"epsilon": lambda b, x, i, *_, **k: x + (i == 1 and at(b, 1, 1, 0))}, 3),
    "phi_2": ({"phi": lambda b, x, i: x + (i == 2 and at(b, 0, 1, 0))}, 2),
    "weight": ({"weight": lambda b, x: 2 * x if at(b, 2, 0, 0) else x}, 2),
    "e_2 gives None": ({"e": lambda b, x, i, **k: None if at(b, 0, 1, 1) else x}, 3),
    "does not undo": (
        {"e": lambda b, x, i, **k: b.parent()((0, 1, 0)) if at(b, 1, 0, 2) and i == 2 else x},
        3,
    ),
    "not well defined": ({"f": lambda b, x, i, **k: b.parent()((0, 1, 0)) if at(x, 1, 0, 1) else x}, 2),
    "f_1 gives None": ({"f": lambda b, x, i, **k: None if at(x, 3, 0, 0) else x}, 3),
    "ZeroDivisionError": ({"phi": lambda b, x, i: x + 0 // (not at(b, 0, 0, 2))}, 2),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_broken_models_are_rejected_with_a_shortest_counterexample(fault):
    methods, length = FAULTS[fault]
    B, C = broken(**methods), model("RiggedConfigurations", "A2")
    report = check_isomorphism(B, C, 6)
    assert not report
    assert fault in report.counterexample.difference and fault in repr(report)
    assert len(report.counterexample.f_string) == length
    assert check_isomorphism(B, C, length - 1, samples=0)
    assert not check_isomorphism(C, B, 6)
    assert not B.isomorphism(C).is_isomorphism()
    with pytest.raises((AssertionError, ZeroDivisionError)):
        B._test_crystal_axioms()


def test_a_map_that_merges_elements_is_not_injective():
    report = check_isomorphism(model("PBW", "A2"), broken(**FAULTS["not well defined"][0]), 4)
    assert "not injective" in report.counterexample.difference


def test_walks_find_a_deep_fault_and_shorten_it():
    B, C = broken(epsilon=lambda b, x, *_, **k: x + (b.height() >= 30)), model("PBW", "A2")
    assert check_isomorphism(B, C, 5, samples=0)
    report = check_isomorphism(B, C, 5)
    assert len(report.counterexample.f_string) == 30
    assert report == check_isomorphism(B, C, 5)
    B = broken(epsilon=lambda b, x, i, *_, **k: min(x, 9))
    string = check_isomorphism(B, C, 5).counterexample.f_string
    assert len(string) <= 12
    assert max(C.highest_weight_vector().f_string(string).epsilon(i) for i in (1, 2)) == 10


def test_suite_rejects_broken_models():
    def fails(B):
        with pytest.raises(Exception, match="None|epsilon|braid_moves|f_star"):
            Suite(B).run(catch=False, skip=["_test_pickling", "_test_elements"])

    fails(broken(**FAULTS["epsilon_1"][0]))
    fails(broken(f=lambda b, x, i, algorithm=None: x.f(i) if algorithm == "braid_moves" else x))
    fails(broken(f_star=lambda b, x, i: b.f(i)))
    Suite(broken()).run(catch=False, skip=["_test_pickling", "_test_elements"])


def test_other_crystals_are_not_b_infinity():
    B = LusztigDataCrystal("B3")
    assert not check_isomorphism(B, model("Tableaux", "C3"), 3)
    assert not check_isomorphism(B, crystals.Tableaux("B3", shape=[2]), 3)
    with pytest.raises(ValueError, match="Cartan types"):
        check_isomorphism(B, model("Tableaux", "B2"), 3)
    with pytest.raises(TypeError, match="not a crystal"):
        check_isomorphism(B, "B3", 3)
    with pytest.raises(ValueError, match="depth"):
        check_isomorphism(B, B, -1)


def test_progress(capsys):
    B = LusztigDataCrystal("A2")
    check_isomorphism(B, B, 3, progress=False)
    assert capsys.readouterr().err == ""
    check_isomorphism(B, B, 3, progress=True)
    assert "depth 1 of 3" in capsys.readouterr().err
