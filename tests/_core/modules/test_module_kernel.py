"""The kernel of modules, against its twin and a closed formula."""

from itertools import count, product
from random import Random

import pytest
from doctest_environment import CartanType, binomial
from support import random_crystal

from sage_pbw_crystals import kernel_in_use
from sage_pbw_crystals._core.compiled import first_that_fits
from sage_pbw_crystals._core.modules import workspace
from sage_pbw_crystals._core.modules.matrices import Matrices
from sage_pbw_crystals._core.roots.weights import moved
from sage_pbw_crystals._core.subsets.highest_weight import HighestWeightSet
from sage_pbw_crystals._sage.access import engine_of

pytestmark = pytest.mark.skipif(not kernel_in_use(), reason="the kernel is not built")


def runner(cartan_type, la, is_compiled):
    """Like ``workspace.run``, on a workspace of its own."""
    representation, space = (
        HighestWeightSet(engine_of(random_crystal(cartan_type, 2)), la),
        workspace.Workspace(),
    )
    space.back_ends = workspace.BACK_ENDS[not is_compiled :]

    def run(work):
        return first_that_fits(
            space.back_ends, lambda make: work(workspace.Job(representation, space, make, 10**6))
        )

    return space, run


def matrix(*arguments):
    return lambda job: job.matrix(*arguments)


def columns_at(content):
    """All that leads into or out of one weight, by states."""

    def work(job):
        if not job.reach(content):
            return None
        states, power = job.matrices.states, job.powers(tuple)
        found = {}
        for i, n in product(range(len(content)), (1, 2)):
            if job.matrices.has(above := moved(content, i, -n)):
                for sign, source in ((1, content), (-1, above)):
                    for b in job.matrices.numbers(source):
                        found[sign, i, n, states[b]] = {states[c]: p for c, p in power(sign, i, n, b)}
        return found, len(states)

    return work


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
        pytest.param("G2", (3, 2), marks=pytest.mark.long),
        ("F4", (1, 0, 0, 1)),
        pytest.param("E6", (1, 1, 0, 0, 0, 0), marks=pytest.mark.long),
        (CartanType("G2xA2").relabel({1: "z", 2: "b", 3: "a", 4: "c"}), (1, 0, 2, 1)),
    ],
    ids=str,
)
def test_the_twins_agree(cartan_type, la):
    (space, compiled), (_, exact) = (runner(cartan_type, la, is_compiled) for is_compiled in (True, False))
    contents = exact(lambda job: job.subset.contents())
    near_the_top = sorted(contents, key=sum)[: len(contents) // 2 + 2]
    for content in [*Random(0).choices(near_the_top, k=6), Random(1).choice(contents), (99,) * len(la)]:
        assert compiled(columns_at(content)) == exact(columns_at(content))
    for call in product((1, -1), range(len(la)), (1, 3, 10**20)):
        assert compiled(matrix(*call, tuple)) == exact(matrix(*call, tuple))
        assert compiled(matrix(*call, None)) == exact(matrix(*call, lambda p: sum(p[1])))
    assert list(space.parts) == workspace.BACK_ENDS[:1]


def test_a_power_with_large_coefficients_goes_to_the_twin():
    space, run = runner("A1", [76], True)
    for n, value, parts in [
        (5, sum_of_digits, 1),
        (30, None, 1),
        (30, sum_of_digits, 2),
        (6, sum_of_digits, 2),
    ]:
        assert run(matrix(-1, 0, n, value)) == {(k + n, k): binomial(k + n, n) for k in range(77 - n)}
        assert len(space.parts) == parts


def sum_of_digits(p):
    return sum(p[1])


def test_a_module_that_overflows_is_not_tried_again(monkeypatch):
    class Overflowing(Matrices):
        def reach(self, box, tick):
            next(tries)
            raise OverflowError

    expected, tries = runner("B2", (2, 1), True)[1](matrix(1, 0, 1, tuple)), count()
    monkeypatch.setattr(workspace, "BACK_ENDS", [Overflowing, Matrices])
    run = runner("B2", (2, 1), True)[1]
    assert run(matrix(1, 0, 1, tuple)) == run(matrix(1, 0, 1, tuple)) == expected and next(tries) == 1


def test_an_interrupt_at_any_report_does_no_harm(monkeypatch):
    expected = runner("G2", (2, 1), False)[1](matrix(-1, 0, 3, tuple))
    space, run = runner("G2", (2, 1), True)
    were_sound = set()
    for allowed in count():
        reports = count()

        def tick(self, reports=reports, allowed=allowed):
            if next(reports) == allowed:
                raise KeyboardInterrupt

        monkeypatch.setattr(workspace.Job, "tick", tick)
        try:
            found = run(matrix(-1, 0, 3, tuple))
            break
        except KeyboardInterrupt:
            were_sound.update(part.matrices.is_sound for part in space.parts.values())
    assert found == expected and were_sound == {False, True}
