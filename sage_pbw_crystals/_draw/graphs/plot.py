"""Draw a layered graph as one of Sage's plots. The figure grows with the graph, unless its size is given."""

from __future__ import annotations

import re
from collections.abc import Iterator
from math import prod, sqrt
from typing import NamedTuple

from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path
from sage.misc.latex import LatexExpr
from sage.plot.arrow import arrow2d
from sage.plot.graphics import Graphics
from sage.plot.line import line2d
from sage.plot.text import Text, text
from sage.typeset.ascii_art import ascii_art

from ..._core.limits import too_large
from ..._core.roots.cartan_data import Node
from ..._sage.access import StateHolder, datum_of, engine_of, is_of_finite_type
from ..._sage.types import SageGraphics, SageOption
from ..colours import BLACK, Colour
from ..options import positive
from .geometry import Placement, Point, Size, placed
from .layers import LayeredGraph
from .marks import Frame, Marks, style_in_graph

_FONT = 9.0  # the default size, and the one at which the graph is laid out before it is scaled
# A figsize that needs smaller labels is refused, since nobody could read them.
_SMALLEST_FONT = 2.0
_NUMBER_SCALE = 0.9  # of the font of the edge numbers
_LINE = 1.35 * _FONT  # the height of a line of text
_SPARE_WIDTH = 1.12  # on a screen, letters are rounded to whole pixels
# The length of an arrow in the legend, in points.
_LEGEND_ARROW = 25.0
_LONGEST_DATUM = 10  # a longer one is shown as a Kostant partition
_POINTS_PER_INCH = 72
_MARGIN = 0.4  # in inches; matplotlib leaves about so much of the width and of the height free
_TITLE = 0.35  # in inches; the height that a title takes
_SCREEN_WIDTH = 11.5 * _POINTS_PER_INCH
# A larger figure would pass the page of a PDF viewer, or take over 100 million pixels. In inches.
_LONGEST_SIDE = 200
_LARGEST_AREA = 10_000
_WHITE_BOX = {"boxstyle": "square,pad=0.05", "fc": "white", "ec": "none"}


class _Label(Text):
    """Text that shrinks with its figure, should that be shown smaller than ``planned``."""

    planned: Size

    def _render_on_subplot(self, subplot: SageOption) -> None:
        super()._render_on_subplot(subplot)
        drawn = subplot.texts[-1]
        given = subplot.figure.get_size_inches()
        shrink = min(1, *((have - _MARGIN) / (need - _MARGIN) for have, need in zip(given, self.planned)))
        drawn.set_fontsize(self.options()["fontsize"] * shrink)
        if "\n" in self.string:
            drawn.set(fontfamily="monospace", multialignment="left")


def _text_of(label: object) -> str:
    """Return the string from which matplotlib draws a label. It reads a formula between dollar signs."""
    if isinstance(label, LatexExpr):
        return f"${label}$"
    if isinstance(label, StateHolder) and not is_of_finite_type(label.parent()):
        label = re.sub(r", (?=\d)", ",", repr(label))
    elif isinstance(label, StateHolder):
        word = engine_of(label.parent()).word
        label = style_in_graph(label, _LONGEST_DATUM).text(word, datum_of(label)).replace(", ", ",")
    return (label if isinstance(label, str) else str(ascii_art(label))).replace("$", r"\$")


def _size_of(string: str) -> Size:
    lines = string.split("\n")
    font = FontProperties(size=_FONT, family="monospace" if len(lines) > 1 else None)
    try:
        sizes = [text_to_path.get_text_width_height_descent(line, font, line[:1] == "$") for line in lines]
    except ValueError as error:
        raise ValueError(f"vertex_labels gives {string}, which a plot cannot typeset; latex() can") from error
    return _SPARE_WIDTH * max(w for w, _, _ in sizes) + 4, sum(max(h, _LINE) for _, h, _ in sizes) + 2


class _Design(NamedTuple):
    """A placement with the angle of its labels, and its size in points with the legend."""

    place: Placement
    rotation: int
    width: float
    height: float


def _designs(graph: LayeredGraph, sizes: list[Size], number: Size | None, legend: Size) -> Iterator[_Design]:
    """Yield the layouts from the most natural to the least: downwards, sideways, and with turned labels."""
    for is_sideways, rotation in ((False, 0), (True, 0), (False, 90)):
        place = placed(
            graph, [size[::-1] for size in sizes] if rotation else sizes, number, _FONT, is_sideways
        )
        yield _Design(place, rotation, place.width + legend[0], max(place.height, legend[1]))


def _share_that_fits(inches: Size) -> float:
    """Return by how much a figure must shrink to keep within the bounds, with a little room for margins."""
    share = min(_LONGEST_SIDE / max(inches), sqrt(_LARGEST_AREA / prod(inches)))
    return 1 if share >= 1 else 0.98 * share


def _bounded(inches: Size, option: str) -> Size:
    if _share_that_fits(inches) < 1:
        bounds = f"{_LONGEST_SIDE} inches a side and {_LARGEST_AREA} square inches"
        raise too_large(f"the figure would pass {bounds}", f"give a smaller {option}")
    return inches


def _fitted(designs: Iterator[_Design], options: dict[str, SageOption]) -> tuple[_Design, float, Size]:
    """Return the layout, the size of its font, and that of its figure in inches, as the options ask."""
    wanted = options.get("fontsize")
    figsize = options.get("figsize")
    font = _FONT if wanted is None else positive(wanted, "fontsize")
    free_height = _MARGIN + _TITLE * bool(options.get("title"))

    def needed(design: _Design) -> Size:
        scale = font / _FONT / _POINTS_PER_INCH
        return scale * design.width + _MARGIN, scale * design.height + free_height

    if figsize is None:
        tried = []
        for design in designs:
            tried.append(design)
            if design.width <= _SCREEN_WIDTH:
                break
        design = min(tried, key=lambda design: design.width)
        if wanted is None:
            font *= _share_that_fits(needed(design))
        return design, font, _bounded(needed(design), "fontsize")
    is_pair = isinstance(figsize, (tuple, list)) and len(figsize) == 2
    width, height = (positive(length, "figsize") for length in (figsize if is_pair else [figsize] * 2))
    height *= 1 if is_pair else 0.75  # as Sage reads a single number

    def largest_font(design: _Design) -> float:
        shares = (width - _MARGIN) / design.width, (height - free_height) / design.height
        return min(font, _FONT * _POINTS_PER_INCH * min(shares))

    design = max(designs, key=largest_font)
    if largest_font(design) < (_SMALLEST_FONT if wanted is None else font):
        size = "({:.1f}, {:.1f})".format(*(length + 0.05 for length in needed(design)))
        raise ValueError(f"the labels do not fit into this figsize: at fontsize {font:g} they need {size}")
    return design, largest_font(design), _bounded((width, height), "figsize")


def _box(frame: Frame, scale: float) -> dict[str, SageOption]:
    width = scale * (1.8 if frame.is_heavy else 0.9)
    return {"boxstyle": "round,pad=0.15", "fc": frame.fill, "ec": frame.line, "lw": width}


def plot_picture(graph: LayeredGraph, marks: Marks, options: dict[str, SageOption]) -> SageGraphics:
    """Return the plot. The ``options`` are those of Sage's ``show``."""
    labels = ["•" if marks.label is None else _text_of(marks.label(b)) for b in graph.elements.values()]
    names: dict[Node, str] = {node: _text_of(str(node)) for node in marks.colours}
    is_black = set(marks.colours.values()) == {BLACK}
    has_numbers = is_black if marks.has_numbers is None else marks.has_numbers
    has_legend = not (has_numbers or is_black) if marks.has_legend is None else marks.has_legend
    name_width = max(_size_of(name)[0] for name in names.values())
    number = (name_width, _LINE) if has_numbers else None
    legend = (_LEGEND_ARROW + 2 * _FONT + name_width, _LINE * len(names)) if has_legend else (0, 0)
    sizes = graph.by_vertex(map(_size_of, labels), (0.0, 0.0))
    design, font, inches = _fitted(_designs(graph, sizes, number, legend), options)
    place = design.place
    picture = Graphics()  # filled piece by piece, as a sum would copy all each time

    def arrow(points: list[Point], colour: Colour, stands_out: bool | None = None) -> None:
        *_, tail, head = points
        size = min(1.5, font / _FONT)
        style = "dashed" if stands_out is False else "solid"
        width = size * {None: 1, True: 2.2, False: 0.7}[stands_out]
        line = arrow2d(
            tail,
            head,
            color=colour,
            width=width,
            arrowsize=2 * size * (1 + 0.3 * bool(stands_out)),
            linestyle=style,
        )
        picture.add_primitive(line[0])
        if len(points) > 2:
            picture.add_primitive(line2d(points[:-1], color=colour, thickness=width, linestyle=style)[0])

    def write(string: str, at: Point, colour: Colour, size: float, **style: SageOption) -> None:
        label = _Label(
            string, at, text(string, at, color=colour, fontsize=size, zorder=5, **style)[0].options()
        )
        label.planned = inches
        picture.add_primitive(label)

    for step in graph.arrows:
        colour = marks.colours[step.node]
        arrow(
            place.points(step),
            colour,
            marks.stands_out(graph.elements[step.source], graph.elements[step.target]),
        )
        if has_numbers:
            at = place.place_of_number(step)
            write(names[step.node], at, colour, _NUMBER_SCALE * font, bounding_box=_WHITE_BOX)
    for string, (v, b) in zip(labels, graph.elements.items()):
        frame = marks.frame(b)
        box = {} if frame is None else {"bounding_box": _box(frame, font / _FONT)}
        write(string, place.centres[v], BLACK, font, rotation=design.rotation, **box)
    for k, (node, colour) in enumerate(marks.colours.items() if has_legend else ()):
        x = place.width + _FONT
        y = -_LINE * (k + 0.5)
        arrow([(x, y), (x + _LEGEND_ARROW, y)], colour)
        write(names[node], (x + _LEGEND_ARROW + _FONT / 2, y), colour, font, horizontal_alignment="left")
    picture.set_axes_range(0, design.width, -design.height, 0)
    picture.set_aspect_ratio("automatic")
    framing = {"axes": False, "axes_pad": 0, "figsize": inches}
    # Sage's function plot() replaces the picture's keywords, so the framing is made its default too.
    picture.SHOW_OPTIONS = Graphics.SHOW_OPTIONS | framing
    picture._extra_kwds.update(framing | options)
    return picture
