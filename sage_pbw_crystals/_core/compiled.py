"""Whether the compiled modules are in use: all of them, or none. This is decided once, at import."""

from __future__ import annotations

import os
import warnings
from importlib import import_module

_MODULES = (".operators.kernel", ".counting.kernel", ".quantum.kernel")


def _load() -> bool:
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
