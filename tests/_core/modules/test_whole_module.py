"""The kernel that computes a module whole, against its twin and a closed formula."""

from itertools import count, product

import pytest
from doctest_environment import CartanType, binomial
from support import random_crystal

from sage_pbw_crystals import kernel_in_use
from sage_pbw_crystals._core.counting.representations import Representation
from sage_pbw_crystals._core.modules import workspace
from sage_pbw_crystals._sage.access import engine_of

pytestmark = pytest.mark.skipif(not kernel_in_use(), reason="the kernel is not built")


def job_for(cartan_type, la, fits_kernel):
    engine = engine_of(random_crystal(cartan_type, 2))
    space = workspace.Workspace(engine, la)
    space.fits_kernel = fits_kernel
    return space, workspace.Job(Representation(engine, la), space, 10**6)


@pytest.mark.parametrize(
    "cartan_type, la",
    [
        ("A1", [0]),
        ("A1", [20]),
        ("A2", (6, 5)),
        ("A4", (1, 0, 2, 1)),
        ("B2", (3, 5)),
        ("B4", (1, 0, 0, 1)),
        ("C3", (2, 1, 1)),
        ("D5", (0, 1, 0, 0, 1)),
        ("G2", (3, 2)),
        ("F4", (1, 0, 0, 1)),
        ("E6", (1, 1, 0, 0, 0, 0)),
        (CartanType("G2xA2").relabel({1: "z", 2: "b", 3: "a", 4: "c"}), (1, 0, 2, 1)),
    ],
    ids=str,
)
def test_the_twins_agree(cartan_type, la):
    (space, compiled), (_, exact) = (job_for(cartan_type, la, fits) for fits in (True, False))
    for call in product((1, -1), range(len(la)), (1, 3, 10**20)):
        assert compiled.matrix(*call, tuple) == exact.matrix(*call, tuple)
    assert space.whole is not None and len(space.matrices.states) == 1


def test_a_power_with_large_coefficients_goes_to_the_twin():
    space, job = job_for("A1", [76], True)
    for n, twin_is_used in [(5, False), (30, True), (6, True)]:
        at_one = job.matrix(-1, 0, n, lambda p: sum(p[1]))
        assert at_one == {(k + n, k): binomial(k + n, n) for k in range(77 - n)}
        assert space.matrices.has(None) == twin_is_used


def test_a_module_that_overflows_is_not_tried_again(monkeypatch):
    expected, tries = job_for("B2", (2, 1), True)[1].matrix(1, 0, 1, tuple), count()

    def overflowing(*_):
        next(tries)
        raise OverflowError

    monkeypatch.setattr(workspace.kernel, "WholeModule", overflowing)
    job = job_for("B2", (2, 1), True)[1]
    assert job.matrix(1, 0, 1, tuple) == job.matrix(1, 0, 1, tuple) == expected and next(tries) == 1


def test_an_interrupt_at_any_report_does_no_harm(monkeypatch):
    expected = job_for("G2", (2, 1), False)[1].matrix(-1, 0, 3, tuple)
    space, job = job_for("G2", (2, 1), True)
    were_whole = set()
    for allowed in count():
        reports = count()

        def report(self, message, reports=reports, allowed=allowed):
            if next(reports) == allowed:
                raise KeyboardInterrupt

        monkeypatch.setattr(workspace.Progress, "report", report)
        try:
            found = job.matrix(-1, 0, 3, tuple)
            break
        except KeyboardInterrupt:
            were_whole.add(space.whole is not None)
    assert found == expected and were_whole == {False, True}
