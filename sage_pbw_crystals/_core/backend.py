"""Choose between the compiled kernel and the exact path, once, at import."""

from __future__ import annotations

import os
import warnings
from importlib import import_module
from typing import Any

from . import exact


def _choose() -> Any:
    if os.environ.get("SAGE_PBW_CRYSTALS_NO_KERNEL", "") not in ("", "0"):
        return exact
    try:
        return import_module(".kernel", __package__)
    except ImportError as error:
        warnings.warn(
            f"sage_pbw_crystals runs without its compiled kernel, about 30 times more slowly ({error}). "
            "Reinstall it with a C compiler at hand, or set SAGE_PBW_CRYSTALS_NO_KERNEL=1 to accept this.",
            RuntimeWarning,
            stacklevel=2,
        )
        return exact


backend = _choose()
COMPILED = backend is not exact
