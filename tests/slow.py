"""Leave the slow cases of a test to the long run."""

import pytest


def with_slow_ones(cases, *slow):
    """Return the cases of a test, with the mark ``long`` on those in ``slow``."""
    return [pytest.param(case, marks=pytest.mark.long) if case in slow else case for case in cases]
