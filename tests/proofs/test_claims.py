"""``B.prove`` on plain claims, and on claims that try to get a proof which they do not deserve."""

import math
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations

import pytest
from doctest_environment import (
    NN,
    QQ,
    SR,
    ZZ,
    FiniteEnumeratedSet,
    Integer,
    Set,
    cached_function,
    dumps,
    fork,
    loads,
    matrix,
    oo,
    parallel,
    parent,
    vector,
)
from statements import stembridge
from support import random_crystal

from sage_pbw_crystals import LusztigDataCrystal

A, B2 = LusztigDataCrystal("A2"), LusztigDataCrystal("B2")
HUGE = 123456789


@pytest.mark.parametrize("divisor", [-3, -1, 2, Integer(-2), Integer(5)])
def test_division_is_pythons(divisor):
    def as_in_python(b):
        x = b.phi(1)
        quotient, rest = divmod(x, divisor)
        is_in_range = 0 <= rest < divisor or divisor < rest <= 0
        return (
            is_in_range and (quotient, rest) == (x // divisor, x % divisor) and quotient * divisor + rest == x
        )

    assert A.prove(as_in_python)


def test_a_counterexample_that_no_test_would_meet():
    report = A.prove(lambda b: not b.epsilon(1) == b.epsilon_star(2) == 123456789)
    assert report.proved is False and report.counterexample == A((123456789, 0, 123456789))
    assert "No counterexample is lower" in repr(report) and report.error is None
    assert A.prove(lambda b: b.epsilon(1) != 10**5000).counterexample == A((10**5000, 0, 0))


def test_other_numbers_in_comparisons():
    assert A.prove(lambda b: -oo < b.phi(1) < oo and float("-inf") < b.phi(1) and b.epsilon(1) > QQ((-1, 2)))
    assert A.prove(lambda b: b.epsilon(1) < QQ((7, 2))).counterexample == A((4, 0, 0))


def test_elements_are_built_and_converted():
    C, top = LusztigDataCrystal("A2", "212"), A.highest_weight_vector()

    def claim(b):
        x, y, z = datum = b.lusztig_datum()
        rebuilt = (
            A(datum) == A(list(datum)) == A(x, y, z) == A(b) == A(C(b)) == A(b.lusztig_datum("212"), "212")
        )
        return (
            rebuilt and b in A and b not in C and C(b) != b and (top == b) == (b.height() == 0) == (b == top)
        )

    assert A.prove(claim) and LusztigDataCrystal("A1").prove(lambda b: b.parent()(b.height()) == b)
    report = A.prove(lambda b: A((b.phi(1), 0, 0)) is not None)
    assert report.proved is None and "non-negative" in str(report.error)


def test_stembridges_relation():
    assert LusztigDataCrystal("D4").prove(stembridge) and random_crystal("A3", 5).prove(stembridge)
    assert not stembridge(B2.prove(stembridge).counterexample)


def text_of_the_error(call):
    try:
        call()
    except ValueError as error:
        return str(error)


LOOKS = {
    "int": lambda b, x: int(x),
    "range": lambda b, x: range(x),
    "index": lambda b, x: [0, 1][x],
    "repeat": lambda b, x: [0] * x,
    "hash": lambda b, x: hash(x),
    "set": lambda b, x: x in {123456789},
    "dict": lambda b, x: {123456789: 0}.get(x),
    "str": lambda b, x: str(x),
    "repr": lambda b, x: repr([x]),
    "format": lambda b, x: f"{x:d}",
    "float": lambda b, x: float(x),
    "isinstance": lambda b, x: isinstance(x, Integer),
    "method": lambda b, x: x.is_prime(),
    "hasattr": lambda b, x: hasattr(x, "is_prime"),
    "product": lambda b, x: x * x,
    "power": lambda b, x: 2**x,
    "quotient": lambda b, x: x / 2,
    "divisor": lambda b, x: 7 // (x + 1),
    "bits": lambda b, x: x & 1,
    "gcd": lambda b, x: math.gcd(x, 6),
    "fraction": lambda b, x: QQ((1, 2)) * x,
    "real": lambda b, x: x < 1.5,
    "Integer": lambda b, x: Integer(x),
    "ring": lambda b, x: x in ZZ,
    "symbol": lambda b, x: SR(x),
    "vector": lambda b, x: vector([x, 1]),
    "matrix": lambda b, x: matrix([[x]]),
    "node": lambda b, x: b.f(x),
    "weight's hash": lambda b, x: b.weight() in {A[0].weight()},
    "weight's vector": lambda b, x: b.weight().to_vector(),
    "weight's terms": lambda b, x: len(b.weight()),
    "two weights": lambda b, x: b.weight().scalar(b.weight()),
    "rational's remainder": lambda b, x: b.weight()[0] % 2,
    "element's hash": lambda b, x: b in {A[0]},
    "element's text": lambda b, x: str(b),
    "Sage's set": lambda b, x: Set([b]),
    "Sage's cache": lambda b, x: cached_function(lambda c: 0)(b),
    "tensor's hash": lambda b, x: A.tensor(A)(b, b) in {0},
    "unique parent": lambda b, x: FiniteEnumeratedSet([A.tensor(A)(b, b)]),
    "tensor's text": lambda b, x: [t.f(1) and str(t) for t in [A.tensor(A)(b, b)]],
    "pickle": lambda b, x: dumps(b),
    "error's text": lambda b, x: text_of_the_error(lambda: b.f(1, -1 - x)),
    "crystal's hash": lambda b, x: hash(A.highest_weight_crystal((x, 0))),
    "crystal's size": lambda b, x: A.highest_weight_crystal((x, 0)).cardinality(),
    "subset's hash": lambda b, x: hash(A.highest_weight_crystal((x, 0)).demazure_crystal([1])),
    "subset's text": lambda b, x: str(A.highest_weight_crystal((x, 0)).demazure_crystal([1])),
    "subset's size": lambda b, x: A.highest_weight_crystal((x, 0)).demazure_crystal([1]).cardinality(),
    "subset's character": lambda b, x: A.highest_weight_crystal((x, 0)).demazure_crystal([1]).character(),
}


@pytest.mark.parametrize("name", LOOKS)
def test_a_look_at_a_value_leaves_the_question_open(name):
    def claim(b):
        try:  # noqa: SIM105
            LOOKS[name](b, b.epsilon(1))
        except BaseException:
            pass
        return True

    report = A.prove(claim)
    assert report.proved is None and not report
    line = "return str(error)" if name == "error's text" else f"line {LOOKS[name].__code__.co_firstlineno} of"
    assert line in repr(report) and __file__ in repr(report)


def test_runs_that_disagree_leave_the_question_open(solver_alone):
    for claim in (lambda b: type(b.epsilon(1)) is Integer, lambda b: type(b.epsilon(1)) is not Integer):
        report = A.prove(claim)
        assert report.proved is None and "the two runs disagree" in repr(report)
    bounds = iter(range(5, 1000))
    report = A.prove(lambda b: b.epsilon(1) < next(bounds) or b.epsilon(1) >= 0)
    assert report.proved is None and "outside state" in repr(report)


def test_what_is_no_truth_value_is_not_true():
    report = A.prove(lambda b: None if b.epsilon(2) == 5 else True)
    assert report.proved is False and report.counterexample == A((0, 0, 5)) and "returns None" in repr(report)
    for claim in (lambda b: [False], lambda b: (False for _ in "b"), lambda b: b.height, lambda b: "no"):
        assert A.prove(claim).proved is None


def test_an_error_is_reported_with_its_traceback():
    def claim(b):
        return b.epsilon(1) < 7 or b.e(2).height() >= 0

    report = A.prove(claim)
    assert report.proved is None and isinstance(report.error, AttributeError)
    traceback = str(report.error.__cause__)
    assert f'"{__file__}", line {claim.__code__.co_firstlineno + 1}, in claim' in traceback
    assert traceback.count("File ") == 1
    assert "AttributeError" in repr(report) and repr(loads(dumps(report))) == repr(report)
    assert A.prove(lambda b: sys.exit()).proved is None and "died" in repr(A.prove(lambda b: os._exit(0)))


def test_a_subclass_is_proved_by_its_own_methods():
    class Lazy(LusztigDataCrystal):
        class Element(LusztigDataCrystal.Element):
            def epsilon(self, i):
                return min(super().epsilon(i), 10**6)

    report = Lazy("A2").prove(lambda b: b.f(1).epsilon(1) == b.epsilon(1) + 1)
    assert report.counterexample.lusztig_datum() == (10**6, 0, 0)
    assert Lazy("A2").prove_characterization().proved is None


def test_bad_arguments_and_a_missing_solver(monkeypatch):
    for arguments, cause in [((True,), "function"), ((bool, 0), "positive"), ((bool, "1"), "number")]:
        with pytest.raises((TypeError, ValueError), match=cause):
            A.prove(*arguments)
    monkeypatch.setitem(sys.modules, "z3", None)
    with pytest.raises(ImportError, match="pip install --prefer-binary .*z3-solver"):
        A.prove(bool)


@pytest.mark.parametrize("name", ["multisegment", "kostant_partition", "tableau", "polytope"])
def test_the_cause_names_the_method_that_was_called(name):
    report = A.prove(lambda b: b.height() > 3 or getattr(b, name)() is not None)
    assert report.proved is None and f"stopped: {name}() needs the value of an unknown, at line" in repr(
        report
    )


@pytest.mark.parametrize(
    "claim, cause",
    [
        (lambda b: b.height() > -0.5, "arithmetic with an object of type float needs"),
        (lambda b: b.height() in ZZ, "isinstance(), or a function that uses it, needs"),
        (lambda b: b.weight() / 2 + b.weight() / 2 == b.weight(), "(multiply the other side instead)"),
    ],
    ids=["comparison", "membership", "half a weight"],
)
def test_the_cause_of_an_operator_names_no_inner_function(claim, cause, solver_alone):
    assert cause in repr(A.prove(claim))


def test_causes_are_in_the_users_terms(tmp_path):
    assert "write // to divide" in repr(A.prove(lambda b: b.height() / 2 >= 0))
    assert "the method is_prime of a number" in repr(
        A.prove(lambda b: b.height() > 9 or b.height().is_prime() < 2)
    )
    assert ".py" not in repr(A.prove(hash, over=[NN]).details[1:]) + repr(A.prove(hash))
    script = tmp_path / "claim.sage.py"
    script.write_text("claim = lambda b: int(b.epsilon(_sage_const_1 )) >= Integer(0)\n")
    scope = {"_sage_const_1": Integer(1), "Integer": Integer}
    exec(compile(script.read_text(), str(script), "exec"), scope)
    assert "claim = lambda b: int(b.epsilon(1)) >= 0." in repr(A.prove(scope["claim"]))


def test_no_heading_reads_as_its_opposite():
    claims = [lambda b: True, lambda b: False, lambda b: str(b) != ""]
    assert [repr(A.prove(claim)).splitlines()[0] for claim in claims] == [
        "PROVED: the claim holds for every element",
        "FALSE: it is not true that the claim holds for every element",
        "OPEN: it is not known whether the claim holds for every element",
    ]


def test_the_report_says_how_another_value_was_read():
    report = A.prove(lambda b: b.f(1).f(2))
    assert report.proved is True and "returns an element, which was read as true" in repr(report)
    report = A.prove(lambda b: b.height() != HUGE or b.height())
    assert report.proved is True and "returns an integer" in repr(report)
    report = A.prove(lambda b: b.epsilon(1) - HUGE)
    assert report.counterexample == A((HUGE, 0, 0)) and "returns an integer" in repr(report)
    assert "read as" not in repr(A.prove(lambda b: b.height() >= 0))


def nested(height):
    return lambda b: A.prove(lambda c: b.height() != height or c.height() != 1).proved


def forked(height):
    return fork(lambda b: b.height() != height)


def in_parallel(height):
    return lambda b: all(x is True for _, x in parallel(2)(lambda i: b.epsilon(i) != height)([1, 2]))


def with_an_iterator(height):
    pairs = combinations((1, 2), 2)
    return lambda b: all(b.epsilon(i) != b.epsilon(j) + height for i, j in pairs)


def with_an_iterator_far_down(height):
    nodes = iter((1, 2))
    return lambda b: (
        b.epsilon(1) not in (height, height + 1) or all(b.epsilon(i) < b.height() + 1 for i in nodes)
    )


def with_threads(height):
    return lambda b: all(ThreadPoolExecutor(2).map(lambda i: b.epsilon(i) != height, (1, 2)))


def with_a_kept_element(height):
    kept = []
    return lambda b: kept.append(b) or kept[0].height() != height


@pytest.mark.parametrize(
    "make, cause",
    [
        (nested, "another process"),
        (forked, "another process"),
        (in_parallel, "another process"),
        (with_an_iterator, "an iterator"),
        (with_an_iterator_far_down, "an iterator"),
        (with_threads, "another thread"),
        (with_a_kept_element, "an earlier run"),
    ],
)
def test_comparisons_that_would_be_lost_leave_the_question_open(make, cause, solver_alone):
    report = A.prove(make(HUGE))
    assert report.proved is None and cause in repr(report)


@pytest.mark.full_trial
@pytest.mark.parametrize("make", [nested, forked, in_parallel, with_an_iterator, with_threads])
def test_such_claims_are_not_proved_if_they_fail_early_either(make):
    report = A.prove(make(1))
    assert report.proved is not True
    assert report.proved is None or not make(1)(report.counterexample)


@pytest.mark.full_trial
def test_the_trial_refutes_without_the_solver_and_without_unknowns():
    report = LusztigDataCrystal("E6").prove(lambda b: b.star().epsilon(1) <= b.epsilon(1) + 2)
    assert report.counterexample.height() == 6 and "No counterexample is lower" in repr(report)
    report = A.prove(lambda b: parent(b.height()) is not ZZ or b.height() < 5)
    assert report.counterexample.height() == 5
    report = A.prove(lambda b: len(str(b)) < 40)
    assert len(str(report.counterexample)) >= 40 and "A lower one may exist: str()" in repr(report)


def test_a_counterexample_of_the_trial_must_stand_alone():
    nodes = iter((1, 2))
    report = A.prove(lambda b: any(b.epsilon(i) >= 0 for i in nodes))
    assert report.proved is None and "an iterator" in repr(report)


def test_the_trial_does_not_wait_for_a_claim_that_is_slow_far_down():
    report = A.prove(lambda b: sum(1 for _ in range(b.height())) >= 0, seconds=200)
    assert report.proved is None and "int() or an index" in repr(report)
