"""The limits that users can raise, as far as the upper layers apply them."""

from __future__ import annotations

from .types import SageOption


def require_few_vertices(size: int, options: SageOption, advice: str = "") -> None:
    if size > options["vertex_limit"]:
        raise ValueError(
            f"this job is too large: there may be {size} vertices; raise "
            f"LusztigDataCrystal.options.vertex_limit above that to try it anyway{advice}"
        )
