import gc
from functools import partial
from itertools import count
from pathlib import Path

import pytest

from sage_pbw_crystals import LusztigDataCrystal
from sage_pbw_crystals._proofs import decision, trial

TESTS = Path(__file__).parent
PASSED = count()
# The parts of the suite that CI runs on a platform that does not get the whole. Choose one with -m.
SELECTIONS = {
    "twins": (
        "reaches the Python twins of the kernels",
        "_core _models affine proofs/test_claims.py proofs/test_methods.py quantum representations words "
        "test_crystal.py test_demazure.py "
        "test_infinity_element.py test_large_sets.py test_paper.py test_storage.py test_symmetries.py",
    ),
    "sage_side": (
        "leans on Sage's own classes, which differ between its versions",
        "_draw _input _linear _models affine methods proofs/test_maps.py proofs/test_methods.py "
        "proofs/test_several_arguments.py proofs/test_child.py words/test_explanations.py "
        "proofs/test_needles.py formulas test_bz_data.py test_degeneration.py test_generic_methods.py "
        "test_mv_polytopes.py test_polyhedra.py test_storage.py test_symmetries.py",
    ),
    "python_side": (
        "leans on the interpreter, which differs between its versions",
        "_input proofs/test_claims.py proofs/test_child.py test_crystal.py test_docstrings.py "
        "test_released_names.py test_storage.py test_threads_and_interrupts.py",
    ),
}


def pytest_addoption(parser):
    parser.addoption("--long", action="store_true", help="go deeper, as make test-long does")


def pytest_configure(config):
    config.addinivalue_line("markers", "long: a slow case, which only the long run has")
    config.addinivalue_line("markers", "full_trial: its proofs try ordinary elements for the usual time")
    config.addinivalue_line("markers", "deeper: a test that the long run adds, or takes further")
    for name, (purpose, _) in SELECTIONS.items():
        config.addinivalue_line("markers", f"{name}: {purpose}")


@pytest.hookimpl(tryfirst=True)  # the marks must be there before -m reads them
def pytest_collection_modifyitems(config, items):
    if not config.getoption("--long"):
        items[:] = [item for item in items if item.get_closest_marker("long") is None]
    for item in items:
        if item.get_closest_marker("long") or "long" in item.fixturenames:
            item.add_marker("deeper")
        for name, (_, paths) in SELECTIONS.items():
            if any(item.path.is_relative_to(TESTS / path) for path in paths.split()):
                item.add_marker(name)


def pytest_collection_finish():
    """Keep the garbage collector away from Sage's own objects, which are many and never die."""
    gc.freeze()


def pytest_report_teststatus(report, config):
    """Print a dot for only every tenth test that passes, so that a good run fits on a screen."""
    if report.when == "call" and report.passed and config.option.verbose < 0 and next(PASSED) % 10:
        return "passed", "", "PASSED"
    return None


@pytest.fixture
def quick_collections():
    """Keep the garbage collector away from the objects of earlier tests, which are slow to go through."""
    gc.freeze()


@pytest.fixture(autouse=True)
def short_trial(request, monkeypatch):
    """Spare each of the many proofs its half second on ordinary elements, unless a test is about that."""
    if request.node.get_closest_marker("full_trial") is None:
        monkeypatch.setattr(trial, "SECONDS", 0.01)


@pytest.fixture
def solver_alone(monkeypatch):
    """Leave out the trial on ordinary elements, so that a verdict is the solver's own."""

    def without_a_trial(steps, claim, seconds):
        return steps.after(partial(decision.search, claims=[claim]), decision.Outcome())

    monkeypatch.setattr(decision, "_after_a_trial", without_a_trial)


@pytest.fixture
def long(request):
    """Whether this is the long run."""
    return request.config.getoption("--long")


@pytest.fixture
def options():
    """The package's options, which are reset after the test."""
    yield LusztigDataCrystal.options
    LusztigDataCrystal.options._reset()
