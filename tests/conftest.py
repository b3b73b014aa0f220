import gc

import pytest

from sage_pbw_crystals import LusztigDataCrystal


def pytest_addoption(parser):
    parser.addoption("--long", action="store_true", help="go deeper, as make test-long does")


def pytest_configure(config):
    config.addinivalue_line("markers", "long: a slow case, which only the long run has")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--long"):
        items[:] = [item for item in items if item.get_closest_marker("long") is None]


@pytest.fixture
def quick_collections():
    """Keep the garbage collector away from the objects of earlier tests, which are slow to go through."""
    gc.freeze()
    yield
    gc.unfreeze()


@pytest.fixture
def long(request):
    """Whether this is the long run."""
    return request.config.getoption("--long")


@pytest.fixture
def options():
    """The package's options, which are reset after the test."""
    yield LusztigDataCrystal.options
    LusztigDataCrystal.options._reset()
