import pytest

from sage_pbw_crystals import LusztigDataCrystal


@pytest.fixture
def options():
    """The package's options, which are reset after the test."""
    yield LusztigDataCrystal.options
    LusztigDataCrystal.options._reset()
