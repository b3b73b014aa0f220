"""A picture in three dimensions that can be saved as an image where Sage has no ray tracer."""

from __future__ import annotations

from pathlib import Path

from sage.plot.plot3d.base import Graphics3dGroup

from .._sage.types import SageGraphics, SageOption

_IMAGE_FORMATS = (".png", ".pdf", ".svg", ".eps")


def _is_still(filename: str, options: dict[str, SageOption]) -> bool:
    return Path(filename).suffix.lower() in _IMAGE_FORMATS and "viewer" not in options


class SolidWithStill(Graphics3dGroup):
    def __init__(self, pieces: list[SageGraphics], still: SageGraphics) -> None:
        super().__init__(pieces)
        self._still = still
        self._extra_kwds = {"frame": False, "aspect_ratio": [1, 1, 1]}

    def save_image(self, filename: str, **options: SageOption) -> None:
        if not _is_still(filename, options):
            return super().save_image(filename, **options)
        known = self._still.SHOW_OPTIONS
        self._still.save(str(filename), **{name: value for name, value in options.items() if name in known})

    def save(self, filename: str, **options: SageOption) -> None:
        (self.save_image if _is_still(filename, options) else super().save)(filename, **options)
