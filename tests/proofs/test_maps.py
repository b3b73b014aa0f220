"""``check_isomorphism(..., prove=True)``, between our crystals and onto a user's model."""

import pytest
from doctest_environment import crystals, dumps, loads
from embedding import Embedding

from sage_pbw_crystals import LusztigDataCrystal, check_isomorphism

A, C = LusztigDataCrystal("A2"), LusztigDataCrystal("A2", "212")


def checked(first, second, **options):
    return check_isomorphism(first, second, 4, samples=0, prove=True, **options)


@pytest.mark.parametrize(
    "name, word", [("A2", (1, 2, 1)), pytest.param("B2", (2, 1, 2, 1), marks=pytest.mark.long)]
)
def test_kashiwaras_embedding(name, word):
    E = Embedding(name, word)
    report = checked(LusztigDataCrystal(name), E, map=E.of)
    assert report and report.proved is True
    assert "keeps epsilon_i and phi_i" in repr(report) and "Not covered" not in repr(report)


def test_a_model_that_is_wrong_at_one_value():
    E = Embedding("A2", (1, 2, 1), tie=123456789)
    assert check_isomorphism(A, E, 4, map=E.of, height=10**20)
    report = checked(A, E, map=E.of)
    assert not report and report.proved is False and report.fault == "models"
    assert report.deep_element.epsilon_star(1) == 123456789


def braid_move(b):
    x, y, z = b.lusztig_datum()
    least = 0 if x == z == 123456789 else min(x, z)
    return C((y + z - least, least, x + y - least))


def test_a_map_that_is_wrong_at_one_tie():
    assert check_isomorphism(A, C, 4, map=braid_move, height=10**20)
    report = checked(A, C, map=braid_move)
    assert (bool(report), report.proved, report.fault) == (False, False, "map")
    b = report.deep_element
    assert any(braid_move(x) != C(x) for x in (b, b.f(1), b.f(2))) and "solver" in repr(report)
    assert loads(dumps(report)) == report


def test_images_must_lie_in_the_second_model():
    report = checked(A, C, map=lambda b: C(b) if b.height() < 1000 else b)
    assert report.proved is False and "not in the second model" in repr(report)


def test_our_own_conversion():
    assert checked(LusztigDataCrystal("B3"), LusztigDataCrystal("B3", "321321321")).proved


@pytest.mark.parametrize("function", [None, lambda b: b.tableau()])
def test_a_model_that_cannot_run_on_unknowns(function):
    report = checked(A, crystals.infinity.Tableaux("A2"), map=function)
    assert not report and (report.proved, report.counterexample, report.fault) == (None, None, None)
    assert (
        "No difference found" in repr(report) and "NOT proved" in repr(report) and "unknown" in repr(report)
    )


def test_a_map_that_raises_far_down():
    report = checked(A, C, map=lambda b: C(b) if b.height() != 999 else 1 // 0)
    assert (report.proved, report.fault, type(report.error)) == (None, "error", ZeroDivisionError)


def test_a_check_that_fails_needs_no_proof():
    assert checked(LusztigDataCrystal("B2"), LusztigDataCrystal("C2")).proved is False
    assert check_isomorphism(A, C, 3).proved is None
    for first in (A.highest_weight_crystal((1, 1)), crystals.infinity.Tableaux("A2")):
        with pytest.raises(TypeError, match="needs a LusztigDataCrystal"):
            checked(first, A)


def test_a_model_whose_epsilon_alone_is_wrong_at_one_value():
    class Odd(Embedding):
        class Element(Embedding.Element):
            def epsilon(self, i):
                return Embedding.Element.epsilon(self, i) + (self.value[0] == 123456789)

            def f(self, i):
                return self.parent().element_class(self.parent(), (self.value[0] + 1,))

            def e(self, i):
                return (
                    self.parent().element_class(self.parent(), (self.value[0] - 1,))
                    if self.value[0]
                    else None
                )

    E = Odd("A1", (1,))
    report = check_isomorphism(LusztigDataCrystal("A1"), E, 3, map=E.of, prove=True)
    assert report.proved is False and report.deep_element.lusztig_datum() == (123456789,)


def test_a_model_whose_phi_alone_is_wrong_far_down():
    class Odd(Embedding):
        class Element(Embedding.Element):
            def phi(self, i):
                return Embedding.Element.phi(self, i) + (sum(self.value) > 200)

    E = Odd("A2", (1, 2, 1))
    report = checked(A, E, map=E.of)
    assert report.proved is False and report.deep_element.height() == 201 and "phi_" in repr(report)


def test_a_model_whose_phi_cannot_run_on_unknowns():
    class Plain(Embedding):
        class Element(Embedding.Element):
            def phi(self, i):
                return int(Embedding.Element.phi(self, i))

    E = Plain("A1", (1,))
    report = checked(LusztigDataCrystal("A1"), E, map=E.of)
    assert report.proved is True and "Not covered: phi_i" in repr(report) and "int()" in repr(report)


def test_a_map_that_is_false_as_a_truth_value_is_still_the_map():
    class Table(dict):
        def __call__(self, b):
            return braid_move(b)

    assert checked(A, C, map=Table()).proved is False
