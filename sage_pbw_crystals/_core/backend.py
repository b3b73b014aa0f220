"""Choose between the compiled kernel and the exact path, once, at import."""

from __future__ import annotations

import os
from importlib import import_module
from typing import Any

from . import exact


def _choose() -> Any:
    if os.environ.get("SAGE_PBW_CRYSTALS_NO_KERNEL", "") not in ("", "0"):
        return exact
    try:
        return import_module(".kernel", __package__)
    except ImportError:
        return exact


backend = _choose()
COMPILED = backend is not exact
