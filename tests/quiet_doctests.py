"""The environment of the doctests. Whether a job lasts long enough to report depends on the machine."""
# ruff: noqa: F403

from doctest_environment import *

from sage_pbw_crystals._core import progress as _progress

_progress._QUIET_SECONDS = float("inf")
