"""The back end in use. The two assignments make mypy hold both to the interface."""

from __future__ import annotations

from ..compiled import COMPILED
from . import exact
from .interface import Backend

backend: Backend = exact
if COMPILED:
    from . import kernel

    backend = kernel
