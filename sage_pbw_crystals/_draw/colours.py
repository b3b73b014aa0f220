"""Read a colour in any of Sage's forms, as three numbers from 0 to 1."""

from __future__ import annotations

from .._sage.types import SageOption

Colour = tuple[float, ...]
BLACK = (0.0, 0.0, 0.0)


def read_colour(given: SageOption, option: str) -> Colour:
    """Return the colour that an option gives, or refuse it by the name of that option."""
    from matplotlib.colors import to_rgb
    from sage.plot.colors import Color

    try:
        if isinstance(given, (tuple, list)):
            return to_rgb(tuple(map(float, given)))  # Sage would wrap a number above 1 around
        return tuple(map(float, Color(given)))
    except (TypeError, ValueError):
        raise ValueError(f"{option} gives {given!r}, which is no colour") from None


def tint(colour: Colour, share: float) -> Colour:
    """Return so much of a colour, mixed with white."""
    return tuple(1 - share * (1 - value) for value in colour)
