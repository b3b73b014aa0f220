"""The child process of a proof keeps its time, and leaves the user's process alone."""

import os
import signal
import threading
from contextlib import nullcontext
from pathlib import Path
from time import monotonic, sleep

import pytest
from support import run_python

from sage_pbw_crystals import LusztigDataCrystal, check_isomorphism
from sage_pbw_crystals._core import progress

A = LusztigDataCrystal("A2")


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
    for child in children:
        with pytest.raises(ProcessLookupError):
            os.kill(child, 0)
    assert A.prove(lambda b: b.f(1).e(1) == b)


ORPHAN = """
import os, signal, sys
from sage_pbw_crystals import LusztigDataCrystal

parent = os.getpid()

def claim(b):
    with open(sys.argv[1], 'w') as file:
        file.write(str(os.getpid()))
    os.kill(parent, signal.SIGKILL)
    while True:
        pass

LusztigDataCrystal('A1').prove(claim, seconds=float('inf'))
"""


def test_the_child_does_not_outlive_a_parent_that_is_killed(tmp_path):
    """The child holds the script's output open, so ``run_python`` returns only once it has ended."""
    with pytest.raises(AssertionError):
        run_python(ORPHAN, tmp_path / "child")
    assert int((tmp_path / "child").read_text()) > 0


GAP = """
from sage_pbw_crystals import LusztigDataCrystal
from sage.interfaces.gap import gap

gap.eval('mine := 17;')
B = LusztigDataCrystal('A1')
quick = B.prove(lambda b: gap.eval('mine := 3;') == '3', seconds=100)
slow = B.prove(lambda b: gap.eval('Sleep(5); 7;') == '7', seconds=2)
print(quick.proved, slow.proved, gap.eval('5;'), gap.eval('mine;'))
"""


@pytest.mark.long
def test_the_users_gap_session_is_left_alone():
    assert run_python(GAP).splitlines()[-1] == "True None 5 17"


BUSY_GAP = """
import os, signal, sys
from sage_pbw_crystals import LusztigDataCrystal
from sage.interfaces.gap import gap

parent = os.getpid()
path, ending = sys.argv[1:]

def claim(b):
    gap.eval('1;')
    with open(path, 'w') as file:
        file.write(str(gap.pid()))
    gap._expect.sendline('while true do od;')
    if ending != 'time':
        os.kill(parent, getattr(signal, ending))
    gap.eval('2;')

try:
    LusztigDataCrystal('A1').prove(claim, seconds=10 if ending == 'time' else 200)
except KeyboardInterrupt:
    pass
"""


def is_running(number):
    """A process that has been killed may stay in the table as a zombie, until somebody waits for it."""
    try:
        return Path(f"/proc/{number}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


@pytest.mark.long
@pytest.mark.skipif(not Path("/proc/self/stat").exists(), reason="it reads /proc")
@pytest.mark.parametrize("ending", ["time", "SIGINT", "SIGKILL"])
def test_a_busy_gap_ends_with_the_proof(ending, tmp_path):
    with pytest.raises(AssertionError) if ending == "SIGKILL" else nullcontext():
        run_python(BUSY_GAP, tmp_path / "gap", ending)
    number = int((tmp_path / "gap").read_text())
    deadline = monotonic() + 20
    while is_running(number) and monotonic() < deadline:
        sleep(0.1)
    has_survived = is_running(number)
    if has_survived:
        os.kill(number, signal.SIGKILL)
    assert not has_survived


def test_a_claim_that_raises_never_runs_in_the_users_process():
    class Local(KeyError):
        pass

    calls = []

    def claim(b):
        calls.append(b)
        raise Local("no such thing")

    report = A.prove(claim)
    assert not calls and isinstance(report.error, KeyError) and "Local" in repr(report)


def test_a_system_without_fork_is_told_what_it_needs(monkeypatch):
    monkeypatch.delattr(os, "fork")
    for call in (
        lambda: A.prove(bool),
        A.prove_characterization,
        lambda: check_isomorphism(A, A, prove=True),
    ):
        with pytest.raises(NotImplementedError, match="no os.fork: use Linux or macOS"):
            call()
