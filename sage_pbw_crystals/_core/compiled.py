"""
Whether the compiled kernels are in use: all of them, or none. This is decided once, at import.

Each kernel works on machine integers, and has a *twin* in Python that is exact at any size. Either is called
a *back end*. A kernel raises ``OverflowError`` where its integers might not suffice, and the twin takes over.
"""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Sequence
from importlib import import_module
from typing import TypeVar

_BackEnd = TypeVar("_BackEnd")
_Result = TypeVar("_Result")

_MODULES = (".operators.kernel", ".characters.kernel", ".quantum.kernel", ".modules.kernel", ".affine.kernel")


def _load() -> bool:
    """Import the kernels and return ``True``, unless they are switched off or one is missing."""
    if os.environ.get("SAGE_PBW_CRYSTALS_NO_KERNEL", "") not in ("", "0"):
        return False
    try:
        for module in _MODULES:
            import_module(module, __package__)
    except ImportError as error:
        warnings.warn(
            f"sage_pbw_crystals runs without its compiled kernel, about 30 times more slowly ({error}). "
            "Reinstall it with a C compiler at hand, or set SAGE_PBW_CRYSTALS_NO_KERNEL=1 to accept this.",
            RuntimeWarning,
            stacklevel=2,
        )
        return False
    return True


COMPILED = _load()


def first_that_fits(back_ends: Sequence[_BackEnd], job: Callable[[_BackEnd], _Result]) -> _Result:
    """Run the job on each back end in turn, and return the result of the first that does not overflow."""
    for back_end in back_ends[:-1]:
        try:
            return job(back_end)
        except OverflowError:
            pass
    return job(back_ends[-1])
