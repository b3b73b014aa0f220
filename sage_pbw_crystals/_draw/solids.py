"""
A picture in three dimensions that has a still image of its own.

Sage makes its still images with Jmol or a ray tracer, which the wheels lack. So wherever the picture cannot
be turned in a viewer, a projection that was drawn in the plane takes its place.
"""

from __future__ import annotations

from pathlib import Path

from sage.misc.temporary_file import tmp_filename
from sage.plot.plot3d.base import SHOW_DEFAULTS, Graphics3dGroup

from .._sage.types import SageElement, SageGraphics, SageOption, SageParent

_IMAGE_FORMATS = (".png", ".pdf", ".svg", ".eps")
_FRAMING = {"frame": False, "aspect_ratio": [1, 1, 1], "projection": "orthographic"}


def _is_still(filename: str, options: dict[str, SageOption]) -> bool:
    return Path(filename).suffix.lower() in _IMAGE_FORMATS and "viewer" not in options


class SolidWithStill(Graphics3dGroup):
    def __init__(self, pieces: list[SageGraphics], still: SageGraphics, viewpoint: SageOption) -> None:
        super().__init__(pieces)
        self._still = still
        self._extra_kwds = _FRAMING | {"viewpoint": viewpoint}

    def _for_still(self, options: dict[str, SageOption]) -> dict[str, SageOption]:
        """Return those of the options that apply to the still image."""
        solid = {name: value for name, value in self._extra_kwds.items() if name not in _FRAMING}
        return {name: value for name, value in (solid | options).items() if name in self._still.SHOW_OPTIONS}

    def _can_turn(self, display_manager: SageParent, options: dict[str, SageOption]) -> bool:
        """Return whether the user has chosen a viewer, or Sage's default viewer three.js is at hand."""
        return (
            "viewer" in self._extra_kwds | options
            or SHOW_DEFAULTS["viewer"] != "threejs"
            or display_manager.types.OutputSceneThreejs in display_manager.supported_output()
        )

    def _rich_repr_(self, display_manager: SageParent, **options: SageOption) -> SageElement:
        if self._can_turn(display_manager, options):
            return super()._rich_repr_(display_manager, **options)
        return self._still._rich_repr_(display_manager, **self._for_still(options))  # noqa: SLF001

    def show(self, **options: SageOption) -> None:
        from sage.repl.rich_output import get_display_manager

        if self._can_turn(get_display_manager(), options):
            return super().show(**options)
        self._still.show(**self._for_still(options))

    def _repr_png_(self) -> bytes:
        """Return the still image, for a notebook whose kernel is not Sage's."""
        self.save_image(name := tmp_filename(ext=".png"))
        return Path(name).read_bytes()

    def _repr_html_(self, **options: SageOption) -> None:
        """Return ``None``. Sage's page would hide the still image, and is blank without a network."""

    def save_image(self, filename: str, **options: SageOption) -> None:
        if not _is_still(filename, options):
            return super().save_image(filename, **options)
        self._still.save(str(filename), **self._for_still(options))

    def save(self, filename: str, **options: SageOption) -> None:
        (self.save_image if _is_still(filename, options) else super().save)(filename, **options)
