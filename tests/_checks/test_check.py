"""``check_isomorphism`` and ``TestSuite`` accept sound models and reject broken ones."""

from contextlib import nullcontext
from math import prod
from traceback import extract_tb

import pytest
from doctest_environment import ZZ, HighestWeightCrystals, Parent, crystals, dumps, loads
from doctest_environment import TestSuite as Suite
from sage.structure.element import Element
from sage_models import model, models_for
from support import random_crystal

from sage_pbw_crystals import LusztigDataCrystal, check_isomorphism
from sage_pbw_crystals._models.large_tableaux import TableauRoute
from sage_pbw_crystals._models.strings import MonomialRoute


@pytest.mark.parametrize(
    "name, cartan_type",
    models_for(["A3", "B3", "C3", "G2"])
    + [pytest.param(*case, marks=pytest.mark.long) for case in models_for(["D4", "F4", "E6", "E7", "E8"])],
)
def test_isomorphic_to_sage_models(name, cartan_type, long):
    large = cartan_type[0] == "E"
    length = 8 if name == "AlcovePaths" or cartan_type in ("E7", "E8") else 25
    B = random_crystal(cartan_type, 0) if name == "PBW" else LusztigDataCrystal(cartan_type)
    is_slow = not long and name == "AlcovePaths"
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
    assert ("NOT isomorphic" in repr(report)) == (report.error is None) == (fault != "ZeroDivisionError")
    assert fault in report.counterexample.difference and fault in repr(report)
    assert len(report.counterexample.f_string) == length
    assert check_isomorphism(B, C, length - 1, samples=0)
    assert not check_isomorphism(C, B, 6)
    with pytest.raises(ValueError, match="could not tell") if report.error else nullcontext():
        assert not B.isomorphism(C).is_isomorphism()
    with pytest.raises(ZeroDivisionError if report.error else AssertionError):
        B._test_crystal_axioms()


def test_a_map_that_merges_elements_is_not_injective():
    report = check_isomorphism(model("PBW", "A2"), broken(**FAULTS["not well defined"][0]), 4)
    assert "not injective" in report.counterexample.difference


@pytest.mark.parametrize(
    "datum, result, cause",
    [((0, 0, 0), (0, 0, 0), "f_1 does not undo e_1"), ((1, 0, 0), None, "e_1 does not undo f_1")],
)
def test_a_fault_that_both_models_share_is_found(datum, result, cause):
    B = broken(e=lambda b, x, i, **_: result and b.parent()(result) if i == 1 and at(b, *datum) else x)
    assert cause in repr(check_isomorphism(B, B, 3, samples=0))


def test_the_way_back_from_a_walk_must_reach_both_tops(monkeypatch):
    monkeypatch.setattr("sage_pbw_crystals._checks.comparison._SHORTENING_ATTEMPTS", 0)
    B = broken(e=lambda b, x, i, **_: b if i == 2 and at(b, 0, 0, 1) else x)
    reports = [
        check_isomorphism(model("PBW", "A2"), B, 0, samples=1, walk_length=8, seed=k) for k in range(20)
    ]
    assert any("does not lead back to both" in repr(report) for report in reports)


def test_a_model_does_not_end_just_because_every_phi_is_zero():
    B = LusztigDataCrystal("A2")
    point = B.highest_weight_crystal((0, 0))
    for models in ((point, B), (B, point)):
        assert check_isomorphism(*models, 2, samples=0).counterexample.f_string == (1,)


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
    def fails(B, cause):
        with pytest.raises(AssertionError, match=cause):
            Suite(B).run(catch=False, skip=["_test_pickling", "_test_elements"])

    fails(broken(**FAULTS["epsilon_1"][0]), "epsilon")
    fails(
        broken(f=lambda b, x, i, algorithm=None: x.f(i) if algorithm == "braid_moves" else x),
        "f by braid_moves",
    )
    fails(broken(f_star=lambda b, x, i: b.f(i)), "f_star commutes with f_2")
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
    check_isomorphism(B, B, 0, progress=True)
    assert "samples=0 skips the walks" in capsys.readouterr().err


@pytest.mark.parametrize("cartan_type", ["A1", "A2", "G2", "E8"])
def test_the_default_depth_is_the_greatest_with_2000_elements(cartan_type):
    B = LusztigDataCrystal(cartan_type)
    report, q = check_isomorphism(B, random_crystal(cartan_type, 0), samples=1), ZZ[["q"]].gen()
    # Kostant's function, as a product over the roots.
    series = prod((1 - q ** root.height()).add_bigoh(report.depth + 2) for root in B.convex_order().roots())
    sizes = (~series).padded_list(report.depth + 2)
    assert report and report.elements == sum(sizes[:-1]) <= 2000 < sum(sizes) and report.walk_elements


def test_a_finite_crystal_is_compared_whole(options):
    V, T = LusztigDataCrystal("A2").highest_weight_crystal((1, 1)), crystals.Tableaux("A2", shape=[2, 1])
    for report in (check_isomorphism(V, T), check_isomorphism(T, V, 4)):
        assert (
            report.exhausted and report.depth == 4 and repr(report).endswith("all 8 elements of the crystal.")
        )
    assert not check_isomorphism(V, T, 3).exhausted
    options.listing_limit = 7
    for first, cause in ((V, "listing_limit to 8 to"), (T, "not known, so .*listing_limit to 80 to")):
        with pytest.raises(ValueError, match=cause):
            check_isomorphism(first, T)
    assert V.isomorphism(T).is_isomorphism()


def test_is_isomorphism_is_the_default_check():
    B = broken(
        epsilon=lambda b, x, *_, **k: x + at(b, 7, 0, 9)
    )  # no short check, and hardly a walk, meets it
    assert not B.isomorphism(model("PBW", "A2")).is_isomorphism()


def users_model(**changes):
    """A2 in a class of its own, which wraps Sage's PBW crystal. ``None`` takes a method away."""
    P = model("PBW", "A2")

    def step(name):
        return lambda self, i: (x := getattr(self.x, name)(i)) and type(self)(self.parent(), x)

    def set_up(self, parent, x):
        Element.__init__(self, parent)
        self.x = x

    methods = {"__init__": set_up, "e": step("e"), "f": step("f"), "_repr_": lambda self: str(self.x)}
    methods |= {
        name: lambda self, *i, n=name: getattr(self.x, n)(*i) for name in ("epsilon", "phi", "weight")
    }
    methods |= {"__eq__": lambda self, other: self.x == other.x, **changes}

    class Model(Parent):
        Element = type("Element", (Element,), {name: method for name, method in methods.items() if method})

        def __init__(self):
            self._cartan_type = P.cartan_type()
            Parent.__init__(self, category=HighestWeightCrystals())
            self.module_generators = (self.element_class(self, P.module_generators[0]),)

    return Model()


def test_a_model_needs_no_hash():
    B, C = LusztigDataCrystal("A2"), users_model()
    with pytest.raises(TypeError, match="unhashable"):
        hash(C.module_generators[0])
    assert check_isomorphism(B, C, 10).elements == check_isomorphism(C, B, 10).elements == 161
    assert check_isomorphism(B, C, 10) and B(B.isomorphism(C)(B((1, 2, 3)))) == B((1, 2, 3))
    with pytest.raises(ValueError, match="no element"):
        B(C.element_class(C, model("PBW", "A2")((0, -1, 3))))


@pytest.mark.parametrize(
    "method, call", [("e", "e(1)"), ("f", "f(1)"), ("weight", "weight()"), ("__eq__", "==")]
)
def test_a_missing_method_is_no_verdict(method, call):
    report = check_isomorphism(LusztigDataCrystal("A2"), users_model(**{method: None}), 3)
    assert not report and report.fault == "error" and isinstance(report.error, Exception)
    assert all(
        words in repr(report) for words in ("could not be compared", "second model", call, "f_string(")
    )
    assert "NOT" not in repr(report) and repr(loads(dumps(report))) == repr(report)


def test_the_error_of_a_map_keeps_its_traceback():
    def claimed(b):
        return b if 1 // (b.height() - 2) <= 1 else None

    B = LusztigDataCrystal("A2")
    report = check_isomorphism(B, B, map=claimed)
    assert isinstance(report.error, ZeroDivisionError) and "claimed" in [
        frame.name for frame in extract_tb(report.error.__traceback__)
    ]
    assert "At f_string([1, 1]): the given map raised ZeroDivisionError" in repr(report)
    with pytest.raises(TypeError, match="must be a function"):
        check_isomorphism(B, B, map={})


def test_a_wrong_map_gets_a_smallest_counterexample():
    B, T = LusztigDataCrystal("G2"), model("Tableaux", "G2")
    assert check_isomorphism(B, T, 5, map=lambda b: b.tableau())
    report = check_isomorphism(B, T, map=lambda b: b.star().tableau())
    b, t = (C.highest_weight_vector().f_string([1, 2]) for C in (B, T))
    assert report.counterexample.f_string == (1, 2) and report.fault == "map" and report.error is None
    assert f"sends {b} to {b.star().tableau()}, but the element with the same string is {t}" in repr(report)
    assert "NOT isomorphic" not in repr(report)
    assert "of type list" in repr(check_isomorphism(B, T, map=lambda b: b.tableau().to_tableau().to_list()))


# Where a map is wrong, by two entries of a datum and its height. No walk of a few hundred steps gets there.
DEEP_FAULTS = {
    "high": lambda x, z, height: height > 10**6,
    "equal": lambda x, z, height: x == z > 1000,
    "nearly equal": lambda x, z, height: x == z + 1 > 1000,
    "zero beside huge": lambda x, z, height: x * z == 0 and x + z > 1000,
    "small beside huge": lambda x, z, height: 0 < min(x, z) < 3 and x + z > 1000,
    "double": lambda x, z, height: x + z > 1000 and (x == 2 * z or z == 2 * x),
    "unrelated": lambda x, z, height: (
        min(x, z) > 1000 and min(abs(j * x - k * z) for j in (1, 2, 3) for k in (1, 2, 3)) > 99
    ),
}


@pytest.mark.parametrize("fault", DEEP_FAULTS)
@pytest.mark.parametrize("cartan_type", ["A2", "G2"])
def test_deep_elements_meet_the_ties(cartan_type, fault):
    B, M = LusztigDataCrystal(cartan_type), model("NakajimaMonomials", cartan_type)
    psi = B.isomorphism(M)

    def is_wrong(b):
        return DEEP_FAULTS[fault](*b.lusztig_datum()[:3:2], b.height())

    def claimed(b):
        # Star keeps the weight, which makes the fault harder to see. It fixes (n, n, n) in A2.
        return psi((b.f(1) if b.star() == b else b.star()) if is_wrong(b) else b)

    samples = 5 if fault in ("high", "equal", "unrelated") else 30  # those three have a sample of their own
    assert check_isomorphism(B, M, 3, map=claimed)
    report = check_isomorphism(B, M, 3, samples, walk_length=0, map=claimed, height=10**20)
    b = report.deep_element
    assert report.fault == "map" and report.counterexample.f_string is None
    assert f"At the element {b}" in repr(report)
    assert any(map(is_wrong, filter(None, [b, b.e(1), b.e(2), b.f(1), b.f(2)])))
    assert b.height() < 10**7


def test_height_finds_a_fault_in_a_model():
    B = broken(f=lambda b, x, i, **k: x.star() if b.height() > 10**6 else x)
    M = model("NakajimaMonomials", "A2")
    assert check_isomorphism(B, M, 3) and "does not undo" in repr(check_isomorphism(B, M, 3, height=10**9))


@pytest.mark.parametrize(
    "name, cartan_type, height",
    [("PolyhedralRealization", "B3", 10**20), ("NakajimaMonomials", "F4", 10**20), ("PBW", "G2", 10**20)]
    + [("Tableaux", "D4", 500), ("NakajimaMonomials", "E6", 30)],
)
def test_sound_models_pass_at_a_height(name, cartan_type, height):
    B, C, heights = random_crystal(cartan_type, 0), model(name, cartan_type), set()
    for first, second in ((B, C), (C, B)):
        report = check_isomorphism(first, second, 1, walk_length=0, height=height)
        assert (
            report and report.height_elements == 5 and f"5 elements of height about {height}" in repr(report)
        )
    assert check_isomorphism(
        B, B, 0, 20, walk_length=0, height=height, map=lambda b: heights.add(b.height()) or b
    )
    assert height / 2 - 1 <= min(heights - {0}) and max(heights) <= height + 1


def test_height_in_a_highest_weight_crystal():
    V, W = (random_crystal("B3", seed).highest_weight_crystal((10**9, 0, 3)) for seed in (0, 1))
    heights = set()
    assert check_isomorphism(
        V, W, 2, walk_length=0, height=10**9, map=lambda b: heights.add(b.height()) or W(b)
    )
    assert max(heights) > 10**9 / 2 and check_isomorphism(V, W, 2, height=10**9)
    report = check_isomorphism(V, W, 2, height=10**9, map=lambda b: W(b if b.height() < 999 else b.e(1) or b))
    assert report.fault == "map" and report.deep_element in V
    with pytest.raises(ValueError, match="the lowest one has"):
        check_isomorphism(V, W, 2, height=10**20)


def test_a_height_that_cannot_be_tested_is_refused():
    B, R = LusztigDataCrystal("A2"), model("RiggedConfigurations", "A2")
    for first, second, cause in [
        (B, R, "needs map="),
        (R, B, "needs elements of the first model"),
        (B, model("Tableaux", "A2"), "listing_limit"),
    ]:
        with pytest.raises(ValueError, match=cause):
            check_isomorphism(first, second, 2, height=10**20)


def test_the_plain_check_uses_no_conversion(monkeypatch):
    for route in (TableauRoute, MonomialRoute):
        monkeypatch.delattr(route, "read")
        monkeypatch.delattr(route, "write")
    B = LusztigDataCrystal("B2")
    assert all(check_isomorphism(B, model(name, "B2"), 4) for name in ("Tableaux", "NakajimaMonomials"))
