"""Shared caches under threads, and Ctrl-C while Sage's polynomials are built."""

import signal
import sys
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from cysignals.signals import AlarmInterrupt
from support import random_crystal, run_python

from sage_pbw_crystals import ConvexOrder, LusztigDataCrystal
from sage_pbw_crystals._sage.interrupts import Shelter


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


def test_a_shelter_passes_ctrl_c_on_and_holds_the_alarm():
    steps, handler = [], signal.getsignal(signal.SIGINT)
    signal.setitimer(signal.ITIMER_REAL, 1000)
    try:
        with pytest.raises(KeyboardInterrupt), Shelter() as shelter:
            shelter.close()
            steps.append(signal.getitimer(signal.ITIMER_REAL)[0])
            signal.raise_signal(signal.SIGINT)
            steps.append("not stopped")
    finally:
        left = signal.setitimer(signal.ITIMER_REAL, 0)[0]
    assert steps == [0] and 900 < left <= 1000 and signal.getsignal(signal.SIGINT) is handler


def test_an_alarm_in_a_shelter_stays_an_alarm():
    with pytest.raises(AlarmInterrupt), Shelter() as shelter:
        shelter.close()
        signal.raise_signal(signal.SIGALRM)


def test_polynomials_are_built_in_a_shelter(monkeypatch):
    from sage_pbw_crystals._linear import vectors

    handlers, build = set(), vectors.sage_polynomial
    monkeypatch.setattr(
        vectors, "sage_polynomial", lambda *p: (handlers.add(signal.getsignal(signal.SIGINT)), build(*p))[1]
    )
    random_crystal("C3", 78).quantum_group().transition_matrix(content=(1, 2, 1))
    assert handlers and signal.getsignal(signal.SIGINT) not in handlers


# The idle thread stands for those of Jupyter, which can take a signal too.
HAMMERED = """
import faulthandler, os, random, signal, threading, time
from sage_pbw_crystals import LusztigDataCrystal
from sage_pbw_crystals._core.quantum import workspace

faulthandler.dump_traceback_later(300, exit=True)
threading.Thread(target=time.sleep, args=(1000,), daemon=True).start()
U = LusztigDataCrystal('B3').quantum_group()
expected, stopped = U.transition_matrix(content=(2, 3, 2)), 0
for k in range(40):
    try:
        threading.Timer(random.Random(k).uniform(0.005, 0.05), os.kill, (os.getpid(), signal.SIGINT)).start()
        for _ in range(200):
            for space in list(workspace._in_use):
                space.clear()
            U.transition_matrix(content=(2, 3, 2))
    except KeyboardInterrupt:
        stopped += 1
print(stopped > 35, U.transition_matrix(content=(2, 3, 2)) == expected)
"""


def test_the_algebra_survives_many_interrupts():
    assert run_python(HAMMERED) == "True True"
