"""A check blames the side that is wrong, and shows the step at which it saw that."""

import pytest
from doctest_environment import crystals, oo
from test_check import broken

from sage_pbw_crystals import LusztigDataCrystal, TooLarge, check_isomorphism

A, C = LusztigDataCrystal("A2"), LusztigDataCrystal("A2", "212")


@pytest.mark.parametrize("stray", [lambda b: b, lambda b: C(b).lusztig_datum(), lambda b: None])
def test_images_must_lie_in_the_second_model(stray):
    report = check_isomorphism(A, C, 4, map=lambda b: C(b) if b.height() < 1000 else stray(b), height=10**9)
    assert report.fault == "map" and "not in the second model" in repr(report)


def test_a_map_that_is_wrong_only_at_the_top():
    report = check_isomorphism(A, C, 3, map=lambda b: C(b) if b.height() else C((1, 0, 0)), samples=0)
    assert (report.fault, report.counterexample.f_string) == ("map", ())


def test_a_model_whose_e_alone_is_wrong_far_down():
    W = broken(e=lambda b, right, i, **_: b if b.height() > 10**6 else right)
    assert check_isomorphism(A, W, 3, map=lambda b: W(b.lusztig_datum()), height=10**9).fault == "models"


def test_images_must_be_elements():
    M = crystals.infinity.NakajimaMonomials(["A", 2])

    def shifted(b):
        m = A.isomorphism(M)(b)
        return m if b.height() < 1000 else M(A={(i, k + 5): n for (i, k), n in m._A.items()})

    report = check_isomorphism(A, M, 4, map=shifted, height=10**9)
    assert report.fault == "map" and "no monomial of B(infinity)" in repr(report)


def wrong_at_ties(least):
    """At a tie, f_2 turns a 1 into a 12, where it should add a 2."""

    def f(b, right, i, **_):
        x, y, z = b.lusztig_datum()
        return b.parent()((x - 1, y + 1, z)) if i == 2 and x == z > 0 and b.epsilon(2) >= least else right

    return broken(f=f)


@pytest.mark.parametrize("least, options", [(1, {}), (40, {"height": 10**4}), (10**6, {"height": 10**20})])
def test_a_right_map_is_not_blamed_for_a_wrong_model(least, options):
    W = wrong_at_ties(least)
    report = check_isomorphism(A, W, 8, map=lambda b: W(b.lusztig_datum()), walk_length=10, **options)
    assert report.fault == "models"
    assert not options or "e_2 does not undo f_2 in the second model" in repr(report)


def test_the_report_names_the_axiom():
    def heavy(b, weight):
        return 2 * weight if b.height() > 100 and b.lusztig_datum()[0] % 2 else weight

    def at_the_end(sign):
        """These e_2 and f_2 undo each other, but ignore the brackets."""

        def step(b, right, i, **_):
            x, y, z = b.lusztig_datum()
            return right if i == 1 or y < 100 or z + sign < 0 else b.parent()((x, y, z + sign))

        return step

    for W, axiom in [
        (broken(weight=heavy), "move the weight by alpha"),
        (broken(e=at_the_end(-1), f=at_the_end(1)), "move epsilon_2"),
    ]:
        report = check_isomorphism(
            A, W, 2, map=lambda b, W=W: W(b.lusztig_datum()), height=10**4, walk_length=3
        )
        assert report.fault == "models" and axiom in report.counterexample.difference


def test_a_wrong_map_is_still_blamed():
    def claimed(b):
        x, y, z = b.lusztig_datum()
        least = min(x, z, 10**6)
        return C((y + z - least, least, x + y - least))

    report = check_isomorphism(A, C, 4, map=claimed, height=10**20)
    b, (name, node) = report.deep_element, report.last_step[0].split()[0].split("_")
    assert report.fault == "map"
    for line, x in zip(report.last_step, (b, claimed(b)), strict=True):
        assert line.endswith(f"{x} -> {getattr(x, name)(int(node))}") and line in repr(report)


def test_the_last_step_is_shown_on_both_sides():
    assert check_isomorphism(LusztigDataCrystal("B2"), crystals.infinity.Tableaux("C2"), 3).last_step == (
        "  f_1 in the first model: (0, 0, 0, 0) -> (1, 0, 0, 0)",
        "  f_1 in the second model: [[1, 1], [2]] -> [[1, 1, 2], [2]]",
    )


def test_an_infinite_depth():
    V = A.highest_weight_crystal((2, 1))
    report = check_isomorphism(V, crystals.Tableaux("A2", shape=[3, 1]), depth=oo)
    assert report and report.exhausted and report.elements == 15
    with pytest.raises(ValueError, match="give a finite depth"):
        check_isomorphism(A, C, depth=oo)


@pytest.mark.parametrize("depth", [None, oo])
def test_a_huge_crystal_is_advised_to_take_a_depth(depth):
    V = A.highest_weight_crystal((10**20, 10**20))
    with pytest.raises(TooLarge, match="give depth=") as refusal:
        check_isomorphism(V, V, depth)
    assert "raise" not in str(refusal.value) and check_isomorphism(V, V, 3)


def test_a_fault_from_a_walk_is_not_called_a_shortest_one():
    text = repr(check_isomorphism(A, broken(epsilon=lambda b, x, *_, **k: x + (b.height() > 20)), 3))
    assert "a shorter one may exist" in text and "No shorter string" not in text
