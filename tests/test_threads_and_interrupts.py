"""Shared caches under threads, and signals, which the package leaves alone."""

import signal
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from threading import Barrier

import pytest
from doctest_environment import GF, tensor
from support import random_crystal, run_python

from sage_pbw_crystals import ConvexOrder, LusztigDataCrystal
from sage_pbw_crystals._core import cache, recursion
from sage_pbw_crystals._core.polynomials import ONE
from sage_pbw_crystals._core.quantum import workspace
from sage_pbw_crystals._core.quantum.monomials import monomial_of
from sage_pbw_crystals._linear import vectors
from sage_pbw_crystals._sage import polynomials, unique


@pytest.fixture
def at_once():
    """Map over threads that start together and take very short turns."""

    def run(work, arguments):
        barrier = Barrier(len(arguments))
        with ThreadPoolExecutor(len(arguments)) as pool:
            return list(pool.map(lambda argument: (barrier.wait(), work(argument))[1], arguments))

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    yield run
    sys.setswitchinterval(interval)


def test_products_on_several_threads(at_once):
    U, depth = LusztigDataCrystal("A2").quantum_group().dual(), sys.getrecursionlimit()
    DF, sizes = U.PBW(), [(n, a) for n in (40, 41) for a in (37, 39)]
    for products in (at_once(lambda s: DF[0, 0, s[0]] * DF[s[1], 0, 0], sizes) for _ in range(2)):
        for (n, a), x in zip(sizes, products):
            assert {b.lusztig_datum() for b, _ in x} == {(a - k, k, n - k) for k in range(a + 1)}
            assert x[a, 0, n] == U.q() ** (n * a)
    assert sys.getrecursionlimit() == depth


def test_threads_get_the_same_parents_and_answers(at_once):
    def work(word):
        B = LusztigDataCrystal("B3", word)
        V = B.highest_weight_crystal((1, 0, 1))
        matrix = B.quantum_group().transition_matrix(content=(1, 2, 2))
        return B, V.list(), [b.weight() for b in V], V.weight_multiplicity((0, 0, 1)), matrix

    work(None)  # Sage's own categories and rings cannot be built on several threads
    first, *others = at_once(work, [ConvexOrder.random("B3", 77).word()] * 4)
    assert all(other == first for other in others) and first[3] == 3


def test_the_package_imports_on_a_worker_thread():
    code = """
from concurrent.futures import ThreadPoolExecutor
import doctest_environment  # Sage itself must start on the main thread

def work():
    from sage_pbw_crystals import LusztigDataCrystal
    return LusztigDataCrystal('A2')((0, 1, 0)).canonical_basis_element()

print(ThreadPoolExecutor().submit(work).result())
"""
    assert run_python(code) == "F[12] + q*F[1] F[2]"


# The signals come while the core works on plain integers.
INTERRUPTED = """
import faulthandler, os, random, signal, threading
from cysignals.alarm import alarm, AlarmInterrupt
from cysignals.pysignals import getossignal
import doctest_environment

def handlers():
    numbers, mask = (signal.SIGINT, signal.SIGALRM), signal.pthread_sigmask(signal.SIG_BLOCK, [])
    return [(signal.getsignal(n), getossignal(n)) for n in numbers], mask

def press(seconds):
    threading.Timer(seconds, os.kill, (os.getpid(), signal.SIGINT)).start()

def results():
    M = B.highest_weight_crystal((1, 0, 1)).module(q=1)
    return B.quantum_group().transition_matrix(content=(2, 3, 2)), M.gram_matrix((0, 0, 1)), M.E_matrix(3)

faulthandler.dump_traceback_later(300, exit=True)
before = handlers()
from sage_pbw_crystals import LusztigDataCrystal
from sage_pbw_crystals._core import cache

B = LusztigDataCrystal('B3')
expected, caught = results(), []
for k in range(40):
    try:
        (alarm, press)[k % 2](random.Random(k).uniform(0.005, 0.05))
        for _ in range(200):
            cache.clear()
            B.quantum_group()._jobs._in_workspace(lambda basis: basis.element(((1, 2), (4, 2), (7, 2))))
            B.highest_weight_crystal((1, 1, 1)).module(q=1).highest_weight_vector().F(1).F(2).F(3, 3).F(2, 2)
    except KeyboardInterrupt as error:
        caught.append(isinstance(error, AlarmInterrupt))
print(caught == [True, False] * 20, results() == expected, handlers() == before)
"""


def test_no_alarm_or_ctrl_c_is_lost_and_the_handlers_stay():
    assert run_python(INTERRUPTED) == "True True True"


def test_an_alarm_keeps_running_while_polynomials_are_built(monkeypatch):
    seen, build = [], vectors.sage_polynomial

    def watched(*polynomial):
        seen.append((signal.getitimer(signal.ITIMER_REAL)[0] > 0, signal.getsignal(signal.SIGINT)))
        return build(*polynomial)

    monkeypatch.setattr(vectors, "sage_polynomial", watched)
    signal.setitimer(signal.ITIMER_REAL, 1000)
    try:
        B = random_crystal("C3", 78)
        B.quantum_group().transition_matrix(content=(1, 2, 1))
        B.highest_weight_crystal((1, 0, 1)).module().gram_matrix(0)
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
    assert set(seen) == {(True, signal.getsignal(signal.SIGINT))}


BOTH_AT_ONCE = """
import faulthandler, sys
from concurrent.futures import ThreadPoolExecutor
from doctest_environment import GF
from sage_pbw_crystals import LusztigDataCrystal

def sub(n):
    M = LusztigDataCrystal('B2').highest_weight_crystal((n, 2)).module(GF(3)(1))
    return M.subrepresentation([M.highest_weight_vector().F(1)])

sub(3).decomposition_numbers()  # Sage's own categories and rings cannot be built on several threads
faulthandler.dump_traceback_later(200, exit=True)
sys.setswitchinterval(1e-5)
jobs = [sub(26).dimension, sub(6).decomposition_numbers]
with ThreadPoolExecutor(2) as pool:
    print([repr(job.result()) for job in list(map(pool.submit, jobs))] == [repr(job()) for job in jobs])
"""


def test_two_threads_do_not_deadlock():
    assert run_python(BOTH_AT_ONCE) == "True"


def test_no_job_runs_while_a_parent_is_built(monkeypatch):
    """Jobs build parents, so the other order of these two locks could deadlock."""
    taken, lock = [], cache._RUNNING

    class Watched:
        def __enter__(self):
            taken.append(unique._BUILDING._is_owned())
            return lock.__enter__()

        def __exit__(self, *error):
            return lock.__exit__(*error)

    monkeypatch.setattr(cache, "_RUNNING", Watched())
    B = random_crystal("B2", 79)
    M = B.highest_weight_crystal((2, 1)).module(GF(3)(1))
    for R in (M.radical(), M.simple_quotient(), M.radical().tensor(M)):
        R.weight_space((0, 1)), R.subrepresentation(R.maximal_vectors()[:1]), R.tensor(R)
    tensor([B.quantum_group().PBW()[12]] * 2)
    assert set(taken) == {False}


@pytest.mark.parametrize("back_end", workspace.BACK_ENDS)
def test_a_long_monomial_needs_no_deep_stack(back_end, monkeypatch):
    """F_n passes all root vectors that end before n - 1, and commutes with each."""
    monkeypatch.setattr(workspace, "BACK_ENDS", [back_end])
    monkeypatch.setattr(sys, "setrecursionlimit", lambda _: pytest.fail("the recursion limit is changed"))
    B = LusztigDataCrystal("A32")
    F, roots = (
        B.quantum_group().PBW(),
        [root for root in B.convex_order().roots() if max(root.support()) < 31],
    )
    last, parts = B.convex_order().roots()[-1], dict.fromkeys(roots, 1)
    cache.clear()
    with_last = F[B(parts | {last: 1})]
    assert len(roots) > 400 and F._jobs._run(partial(last_times, B(parts))) == dict(with_last)


def last_times(b, basis):
    """The product itself would be refused, as its estimate counts monomials that do not occur."""
    ring, datum = basis.algebra.ring, b.lusztig_datum()
    return ring.times(len(datum) - 1, 1, ring.vector([(monomial_of(map(int, datum)), ONE)]))


def test_calls_that_are_put_off_give_the_same_products(monkeypatch):
    def square():
        cache.clear()
        return dict(F[1, 0, 2, 0, 1, 1, 0, 2, 1, 0, 1, 1] * F[2, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0])

    F = LusztigDataCrystal("D4").quantum_group().PBW()
    expected = square()
    monkeypatch.setattr(recursion, "_DEEPEST", 1)
    for back_end in list(workspace.BACK_ENDS):
        monkeypatch.setattr(workspace, "BACK_ENDS", [back_end])
        assert square() == expected and len(expected) > 20


# Built from lists, these polynomials freeze Sage within a few hundred interrupts.
INTERRUPTED_POLYNOMIALS = """
import sys
from interrupts import interrupt_repeatedly
import doctest_environment
from sage_pbw_crystals import LusztigDataCrystal

M = LusztigDataCrystal('A1').highest_weight_crystal([30]).module()
expected = M.F_matrix(1)
interrupt_repeatedly(lambda: M.F_matrix(1), int(sys.argv[1]), 0.002)
print(M.F_matrix(1) == expected)
"""


@pytest.mark.skipif(polynomials._carrier() is list, reason="NTL is missing")
def test_interrupts_while_polynomials_are_built_do_not_freeze(long):
    assert run_python(INTERRUPTED_POLYNOMIALS, 10_000 if long else 1500) == "True"


# With the elimination that Sage chooses, a few hundred interrupts of these jobs freeze or crash it.
INTERRUPTED_ELIMINATION = """
import random, sys, time
from interrupts import SHORTEST_DELAY, interrupt_repeatedly
from doctest_environment import GF
from sage_pbw_crystals import LusztigDataCrystal
from sage_pbw_crystals._core import cache
from sage_pbw_crystals.representations._bases.elimination import dense_matrix, echelon_form

def simple_dimension():
    cache.clear()
    return M.simple_dimension()

def elimination(p):
    matrix = dense_matrix(GF(p), 60, 50, entries)
    return lambda: echelon_form(matrix.transpose()).pivots()

rng = random.Random(0)
M = LusztigDataCrystal('D4').highest_weight_crystal((2, 1, 1, 1)).module(GF(3)(1))
entries = {(row, column): rng.randrange(3) for row in range(60) for column in range(50)}
for job in (elimination(3), elimination(1009), simple_dimension):
    expected = job()
    start = time.monotonic()
    job()
    seconds = time.monotonic() - start
    interrupt_repeatedly(job, int(sys.argv[1]), SHORTEST_DELAY + seconds)
    print(job() == expected)
"""


def test_interrupts_in_elimination_modulo_an_odd_prime_do_not_freeze(long):
    assert run_python(INTERRUPTED_ELIMINATION, 2000 if long else 150).split() == ["True"] * 3


def test_polynomials_are_the_same_without_ntl(monkeypatch):
    entries = [3, 0, -(10**30), 2**63, 1, 0]
    found = polynomials.integer_polynomial(entries)
    monkeypatch.setattr(polynomials, "_carrier", lambda: list)
    assert polynomials.integer_polynomial(entries) == found and found.list() == entries[:-1]
