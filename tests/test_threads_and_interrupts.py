"""Shared caches under threads, and signals, which the package leaves alone."""

import signal
import sys
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from support import random_crystal, run_python

from sage_pbw_crystals import ConvexOrder, LusztigDataCrystal
from sage_pbw_crystals._linear import vectors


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


# The signals come while the core works on plain integers, out of the way of Sage's own rare freeze.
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
