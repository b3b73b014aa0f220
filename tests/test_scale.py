"""High rank, bounded caches and interrupts. Speed is left to the benchmark."""

import gc
import sys
import weakref

import pytest
from doctest_environment import GF
from support import run_python

from sage_pbw_crystals import ConvexOrder, LusztigDataCrystal
from sage_pbw_crystals._core import cache


@pytest.mark.parametrize("cartan_type", ["A200", "D60", "C50"])
def test_high_rank(cartan_type):
    B = LusztigDataCrystal(cartan_type)
    nodes = B.index_set()
    b = B.highest_weight_vector().f_string(nodes)
    assert b.height() == len(nodes) and b.epsilon(nodes[-1]) == 1 == b.epsilon_star(1)
    assert b.f(7, algorithm="braid_moves") == b.f(7)
    assert b.e_string(reversed(nodes)) == B.highest_weight_vector()


def test_star_in_high_rank():
    B = LusztigDataCrystal("A70")
    u = B.highest_weight_vector()
    assert u.f_string(B.index_set()).star() == u.f_string(reversed(B.index_set()))


@pytest.mark.long
@pytest.mark.parametrize("through_parents", [False, True])
def test_memory_does_not_grow_with_the_number_of_words(through_parents):
    B = LusztigDataCrystal("D5")
    b = B(range(20))

    def blocks_after(seeds):
        for seed in seeds:
            word = ConvexOrder.random("D5", seed).word()
            assert (
                B(LusztigDataCrystal("D5", word)(b)) if through_parents else B(b.lusztig_datum(word), word)
            ) == b
        for _ in range(3):
            gc.collect()
        return sys.getallocatedblocks()

    settled = blocks_after(range(400))
    assert blocks_after(range(400, 2400)) - settled < 2000  # under one block for each word


JOBS_WITH_A_WORKSPACE = {
    "algebra": lambda B: B([1, 0, 2, 0, 1, 1]).canonical_basis_element(),
    "dual algebra": lambda B: B.quantum_group().dual().PBW()[0, 0, 0, 0, 1, 2] ** 2,
    "module": lambda B: B.highest_weight_crystal((1, 1)).module().F_matrix(1),
    "simple module": lambda B: B.highest_weight_crystal((2, 1)).module(GF(5)(1)).simple_dimension(),
}


@pytest.mark.parametrize("job", JOBS_WITH_A_WORKSPACE)
@pytest.mark.usefixtures("quick_collections")
def test_a_workspace_that_the_cache_drops_is_freed(job):
    cache.clear()
    JOBS_WITH_A_WORKSPACE[job](LusztigDataCrystal("G2"))
    workspaces = [weakref.ref(workspace) for workspace, _ in cache._kept.values()]
    assert workspaces
    cache.clear()
    gc.collect()
    assert [workspace() for workspace in workspaces] == [None] * len(workspaces)


INTERRUPTED = """
import itertools, os, signal, subprocess
from sage_pbw_crystals import *

signal.signal(signal.SIGALRM, signal.SIG_DFL)
signal.alarm(120)  # ends the process if an interrupt is ignored
B = LusztigDataCrystal('E8')
u = B.highest_weight_vector()
large = LusztigDataCrystal('A150')
calls = [
    lambda: u.f_string(itertools.cycle(range(1, 9))),
    lambda: u.f(1, 2 * 10**6).to_highest_weight(),
    lambda: max(B.highest_weight_crystal([1] * 8), key=id),
    lambda: B.weight_space(content=[12] * 8).cardinality(),
    lambda: check_isomorphism(B, B, 50),
    lambda: large.highest_weight_vector().star(),
    lambda: find_simply_braided_word('E8'),
    lambda: LusztigDataCrystal("A5").quantum_group().transition_matrix(content=(3, 5, 6, 5, 3)),
]
stopped = 0
for call in calls:
    try:
        subprocess.Popen(['sh', '-c', f'sleep 0.3; kill -INT {os.getpid()}'])
        call()
    except KeyboardInterrupt:
        stopped += 1
print(stopped, u.f_string([1, 3]).star() == u.f_string([3, 1]), large.an_element().f_star(9).epsilon(9))
"""


def test_ctrl_c_stops_long_calls_and_leaves_parents_usable():
    assert run_python(INTERRUPTED) == "8 True 1"


SOLVER_INTERRUPTED = """
import gc, os, signal
from pysat.solvers import Cadical195
from sage_pbw_crystals import find_simply_braided_word

for name in ('add_clause', 'solve_limited', 'delete'):
    method = getattr(Cadical195, name)

    def interrupting(*args, **kwds):
        setattr(Cadical195, name, method)
        os.kill(os.getpid(), signal.SIGINT)
        return method(*args, **kwds)

    setattr(Cadical195, name, interrupting)
    try:
        find_simply_braided_word('E7')
    except KeyboardInterrupt:
        print(name)
    gc.collect()
print(find_simply_braided_word('F4'))
"""


def test_ctrl_c_at_each_stage_of_the_solver():
    assert run_python(SOLVER_INTERRUPTED).split() == ["add_clause", "solve_limited", "delete", "None"]
