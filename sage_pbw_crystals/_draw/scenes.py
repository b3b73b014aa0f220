"""A flat picture as a list of plain pieces, which can be drawn as one of Sage's plots or written as TikZ."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from .._sage.types import SageGraphics
from .colours import Colour, tint
from .labels import Point
from .tikz import TikzCode, colour_code, picture, plain_text

_CM_PER_UNIT = 6  # in TikZ


class Area(NamedTuple):
    corners: list[Point]
    colour: Colour
    alpha: float


class Stroke(NamedTuple):
    """A line through some points. One of a higher ``level`` is drawn over one of a lower."""

    points: list[Point]
    colour: Colour
    thickness: float
    level: int
    is_dashed: bool = False
    has_dots: bool = False


class Dots(NamedTuple):
    """Round marks, whose ``size`` is the square of their diameter in points."""

    points: list[Point]
    colour: Colour
    size: float


class Label(NamedTuple):
    """A text that lies to one side of a point. ``side`` has -1, 0 or 1 for each axis."""

    text: str
    at: Point
    colour: Colour
    fontsize: float
    side: tuple[int, int]


Piece = Area | Stroke | Dots | Label


def scene_plot(pieces: Sequence[Piece], ranges: Sequence[float]) -> SageGraphics:
    """Return the plot of the pieces, in a frame with these least and greatest x and y."""
    from sage.plot.graphics import Graphics
    from sage.plot.line import line2d
    from sage.plot.point import point2d
    from sage.plot.polygon import polygon2d
    from sage.plot.text import text

    plot = Graphics()
    for piece in pieces:
        if isinstance(piece, Area):
            plot += polygon2d(piece.corners, color=piece.colour, alpha=piece.alpha, thickness=0)
        elif isinstance(piece, Stroke):
            style = {"linestyle": "--" if piece.is_dashed else "-", "zorder": piece.level}
            dots = {"marker": "o", "markersize": 3} if piece.has_dots else {}
            plot += line2d(piece.points, color=piece.colour, thickness=piece.thickness, **style, **dots)
        elif isinstance(piece, Dots):
            plot += point2d(piece.points, color=piece.colour, size=piece.size, zorder=8)
        else:
            plot += text(
                piece.text,
                piece.at,
                color=piece.colour,
                fontsize=piece.fontsize,
                zorder=9,
                horizontal_alignment=("center", "left", "right")[piece.side[0]],
                vertical_alignment=("center", "bottom", "top")[piece.side[1]],
                bounding_box={"boxstyle": "round,pad=0.1", "fc": "white", "ec": "none", "alpha": 0.7},
            )
    plot.set_axes_range(*ranges)
    plot.set_aspect_ratio(1)
    plot._extra_kwds.update(axes=False, figsize=(6.5, 5))
    return plot


def _path(points: Sequence[Point], joint: str = " -- ") -> str:
    return joint.join(f"({_CM_PER_UNIT * x:.3f}, {_CM_PER_UNIT * y:.3f})" for x, y in points)


def _discs(points: Sequence[Point], colour: Colour, radius: float) -> str:
    circle = f" circle[radius={radius:.2f}pt] "
    return rf"\fill[color={colour_code(colour)}] {_path(points, circle)}{circle.rstrip()};"


def _commands(piece: Piece) -> list[str]:
    if isinstance(piece, Area):
        return [
            rf"\fill[color={colour_code(tint(piece.colour, piece.alpha))}] {_path(piece.corners)} -- cycle;"
        ]
    if isinstance(piece, Dots):
        return [_discs(piece.points, piece.colour, piece.size**0.5 / 3)]
    if isinstance(piece, Stroke):
        style = f"color={colour_code(piece.colour)}, line width={0.6 * piece.thickness:.2f}pt"
        line = rf"\draw[{style}{', dashed' * piece.is_dashed}] {_path(piece.points)};"
        return [line, *[_discs(piece.points, piece.colour, 1.2)] * piece.has_dots]
    anchor = (
        f"{('', 'south', 'north')[piece.side[1]]} {('', 'west', 'east')[piece.side[0]]}".strip() or "center"
    )
    style = rf"text={colour_code(piece.colour)}, anchor={anchor}, scale={piece.fontsize / 12:.3g}"
    return [rf"\node[tag, {style}] at {_path([piece.at])} {{{plain_text(piece.text)}}};"]


def scene_tikz(pieces: Sequence[Piece]) -> TikzCode:
    """Return the ``tikzpicture`` of the pieces."""

    def level(piece: Piece) -> int:
        return piece.level if isinstance(piece, Stroke) else 0 if isinstance(piece, Area) else 9

    options = [
        "line join=round, line cap=round",
        r"tag/.style={inner sep=1pt, font=\fontsize{10}{12}\selectfont,"
        "\n      fill=white, fill opacity=0.7, text opacity=1}",
    ]
    return picture(options, [line for piece in sorted(pieces, key=level) for line in _commands(piece)])
