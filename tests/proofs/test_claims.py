"""``B.prove`` against brute force, and on claims that try to get a proof which they do not deserve."""

import math
import os
import signal
import sys
import threading
from itertools import product
from random import Random
from time import monotonic
from traceback import extract_tb

import pytest
from doctest_environment import QQ, SR, ZZ, CartanType, Integer, dumps, loads, matrix, oo, vector
from support import random_crystal, stembridge

from sage_pbw_crystals import LusztigDataCrystal
from sage_pbw_crystals._core import progress

A, B2 = LusztigDataCrystal("A2"), LusztigDataCrystal("B2")
RELABELLED = random_crystal(CartanType("C2").relabel({1: "b", 2: "a"}), 1)


class Grammar:
    """The source of random claims about b. In it I is Sage's Integer, and ``other`` another word."""

    def __init__(self, B, seed):
        self.B, self.rng = B, Random(seed)

    def pick(self, *forms):
        return self.rng.choice(forms)()

    def node(self):
        return repr(self.rng.choice(self.B.index_set()))

    def constant(self):
        return self.rng.choice(["{}", "I({})"]).format(self.rng.choice([-3, -2, -1, 1, 2, 3]))

    def element(self, depth):
        if not depth:
            return "b"
        x, star = self.element(depth - 1), self.rng.choice(["", "_star"])
        return self.pick(
            lambda: f"{x}.f{star}({self.node()})",
            lambda: f"({x}.e{star}({self.node()}, {self.rng.randrange(3)}) or b)",
            lambda: f"{x}.f{star}({self.node()}, abs({self.integer(0)}))",
            lambda: f"({x}.e_string([{self.node()}, {self.node()}]) or B[1])",
            lambda: f"{x}.star()",
            lambda: f"B({x}.lusztig_datum()[::-1], other)",
        )

    def integer(self, depth):
        if not depth:
            b, name = self.element(self.rng.randrange(2)), self.rng.choice(["epsilon", "phi"])
            place = self.rng.randrange(len(self.B.long_word()))
            return self.pick(
                lambda: f"{b}.lusztig_datum({self.rng.choice(['', 'other'])})[{place}]",
                lambda: f"{b}.{name}{self.rng.choice(['', '_star'])}({self.node()})",
                lambda: f"{b}.{self.rng.choice(['height()', f'jump({self.node()})'])}",
            )
        x, y = self.integer(depth - 1), self.integer(self.rng.randrange(depth))
        return self.pick(
            lambda: f"({x} {self.rng.choice('+-')} {y})",
            lambda: f"({self.constant()} {self.rng.choice('+-*')} {x})",
            lambda: f"(({x} - 3) {self.rng.choice(['*', '//', '%'])} {self.constant()})",
            lambda: f"{self.rng.choice(['min', 'max'])}({x}, {y})",
            lambda: f"sum([abs({x}), -{y}])",
            lambda: f"({x} if {self.test(0)} else {y})",
        )

    def test(self, depth):
        relation = self.rng.choice(["<", "<=", "==", "!=", "!=", ">", ">="])
        return self.pick(
            lambda: f"{self.integer(depth)} {relation} {self.integer(depth)}",
            lambda: f"{self.constant()} {relation} {self.integer(depth)}",
            lambda: f"{self.element(depth)} {self.rng.choice(['==', '!='])} {self.element(1)}",
        )

    def claim(self):
        return f"{self.test(2)} or not ({self.test(1)} and {self.test(1)})"


@pytest.mark.parametrize(
    "B, side", [(A, 4), (RELABELLED, 3), (random_crystal("A3", 3), 2)], ids=["A2", "C2", "A3"]
)
def test_random_claims_against_brute_force(B, side, long):
    box, verdicts = list(map(B, product(range(side), repeat=len(B.long_word())))), set()
    other = B.convex_order().reversed().word()
    for seed in range(150 if long else 20):
        source = Grammar(B, seed).claim()
        claim = eval(f"lambda b: {source}", {"B": B, "I": Integer, "other": other})
        report = B.prove(lambda b, claim=claim: any(n >= side for n in b.lusztig_datum()) or claim(b))
        heights = [b.height() for b in box if not claim(b)]
        assert report.proved is (not heights), (source, report)
        if heights:
            assert not claim(report.counterexample) and report.counterexample.height() == min(heights), source
        verdicts.add(report.proved)
    assert verdicts == {True, False}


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
    "weight": lambda b, x: b.weight(),
    "element's hash": lambda b, x: b in {A[0]},
    "element's text": lambda b, x: str(b),
    "element's class": lambda b, x: isinstance(b, A.Element),
    "sorting": lambda b, x: b < b.f(1),
    "pickle": lambda b, x: dumps(b),
    "subset": lambda b, x: b in A.highest_weight_crystal((1, 1)),
    "ordinary power": lambda b, x: A[0].f(1, x),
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
    assert f"line {LOOKS[name].__code__.co_firstlineno} of {__file__}" in repr(report)


def test_runs_that_disagree_leave_the_question_open():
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
    assert extract_tb(report.error.__traceback__)[-1].name == "claim"
    assert "AttributeError" in repr(report) and repr(loads(dumps(report))) == repr(report)
    assert A.prove(lambda b: sys.exit()).proved is None and "died" in repr(A.prove(lambda b: os._exit(0)))


def test_a_subclass_is_not_proved_by_our_operators():
    class Lazy(LusztigDataCrystal):
        class Element(LusztigDataCrystal.Element):
            def epsilon(self, i):
                return min(super().epsilon(i), 10**6)

    assert Lazy("A2").prove(lambda b: b.f(1).epsilon(1) == b.epsilon(1) + 1).proved is None
    assert Lazy("A2").prove_characterization().proved is None


def stubborn(b):
    while True:
        try:
            while True:
                pass
        except BaseException:
            pass


def climbs(b):
    while b is not None:
        b = b.e(1)
    return True


@pytest.mark.parametrize("claim", [stubborn, climbs])
def test_the_time_is_kept_with_progress(claim, capsys, monkeypatch):
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0.1)
    report = A.prove(claim, seconds=1)
    assert report.proved is None and "time ran out" in repr(report) and "prove: " in capsys.readouterr().err


def test_ctrl_c_stops_a_proof_and_leaves_no_child(monkeypatch):
    children, fork = [], os.fork
    monkeypatch.setattr(os, "fork", lambda: children.append(fork()) or children[-1])
    threading.Timer(0.5, signal.pthread_kill, (threading.main_thread().ident, signal.SIGINT)).start()
    start = monotonic()
    with pytest.raises(KeyboardInterrupt):
        A.prove(stubborn, seconds=200)
    assert monotonic() - start < 100
    with pytest.raises(ProcessLookupError):
        os.kill(children[0], 0)
    assert A.prove(lambda b: b.f(1).e(1) == b)


def test_bad_arguments_and_a_missing_solver(monkeypatch):
    for arguments, cause in [((True,), "function"), ((bool, 0), "positive"), ((bool, "1"), "number")]:
        with pytest.raises((TypeError, ValueError), match=cause):
            A.prove(*arguments)
    monkeypatch.setitem(sys.modules, "z3", None)
    with pytest.raises(ImportError, match="pip install .*z3-solver"):
        A.prove(bool)


@pytest.mark.parametrize("name", ["weight", "is_highest_weight", "kostant_partition"])
def test_an_unsupported_method_is_named(name):
    report = A.prove(lambda b: getattr(b, name)() is not None)
    assert report.proved is None and f"the unsupported method {name}" in repr(report)
