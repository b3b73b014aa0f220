import pytest

from sage_pbw_crystals import LusztigDataCrystal


def pytest_addoption(parser):
    parser.addoption("--long", action="store_true", help="go deeper, as make test-long does")


@pytest.fixture
def long(request):
    """Whether this is the long run."""
    return request.config.getoption("--long")


@pytest.fixture
def options():
    """The package's options, which are reset after the test."""
    yield LusztigDataCrystal.options
    LusztigDataCrystal.options._reset()
