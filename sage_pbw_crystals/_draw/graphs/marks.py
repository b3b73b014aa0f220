"""Read the options that say how vertices and edges are marked. ``plot`` and ``latex`` take the same ones."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import NamedTuple

from ..._core.roots.root_data import Node
from ..._sage.access import CrystalHolder, StateHolder, engine_of
from ..._sage.types import SageOption
from ..styles import STYLES, Style

Colour = tuple[float, float, float]

MARK_OPTIONS = {"color_by_label", "edge_labels", "vertex_labels"}
BLACK = (0.0, 0.0, 0.0)
# The first six stay apart for readers with any common kind of colour blindness.
_PALETTE = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7f3c8d", "#555555")


class Marks(NamedTuple):
    """
    How a figure is marked.

    ``label`` is ``None`` if vertices are mere dots, and ``has_numbers`` is ``None`` unless the user has
    chosen.
    """

    label: Callable[[StateHolder], object] | None
    has_numbers: bool | None
    colours: dict[Node, Colour]


def _read_labels(given: SageOption) -> Callable[[StateHolder], object] | None:
    if given is None or isinstance(given, bool):
        return None if given is False else lambda b: b
    if isinstance(given, Mapping):
        return lambda b: given.get(b, b)
    if not callable(given):
        raise TypeError(f"vertex_labels must be a function of the element, not {given!r}")
    return given


def read_colour(given: SageOption) -> Colour:
    from matplotlib.colors import to_rgb
    from sage.plot.colors import Color

    try:
        if isinstance(given, (tuple, list)):
            return to_rgb(tuple(map(float, given)))  # Sage would wrap a number above 1 around
        return tuple(map(float, Color(given)))  # type: ignore[return-value]
    except (TypeError, ValueError):
        raise ValueError(f"color_by_label gives {given!r}, which is no colour") from None


def _read_colours(crystal: CrystalHolder, given: SageOption) -> dict[Node, Colour]:
    """Return the colour of each node, as the option ``color_by_label`` asks."""
    from sage.plot.colors import rainbow

    data = engine_of(crystal).data
    if given is False or given is None:
        return dict.fromkeys(data.labels, BLACK)
    if given is True or isinstance(given, str) and given in ("hex", "rgbtuple"):  # as Sage's graphs have it
        colours = _PALETTE if data.rank <= len(_PALETTE) else rainbow(data.rank)
    elif isinstance(given, Mapping):
        if unknown := [node for node in given if node not in data.labels]:
            raise ValueError(
                f"color_by_label has the unknown node {unknown[0]!r}: the nodes are {data.labels}"
            )
        colours = [given.get(node, BLACK) for node in data.labels]
    elif callable(given):
        colours = list(map(given, data.labels))
    else:
        raise TypeError(f"color_by_label must be True, False, a dictionary or a function, not {given!r}")
    return dict(zip(data.labels, map(read_colour, colours)))


def read_marks(crystal: CrystalHolder, options: dict[str, SageOption]) -> Marks:
    """Take ``vertex_labels``, ``edge_labels`` and ``color_by_label`` out of the options, and read them."""
    if (has_numbers := options.pop("edge_labels", None)) not in (None, True, False):
        raise TypeError(f"edge_labels must be True or False, not {has_numbers!r}")
    label = _read_labels(options.pop("vertex_labels", None))
    return Marks(label, has_numbers, _read_colours(crystal, options.pop("color_by_label", True)))


def style_in_graph(b: StateHolder, longest: int) -> Style:
    """
    Return the style that the options ask for, but a Kostant partition for a datum that is longer than this.
    """
    name, is_long = b.parent().options["display"], len(engine_of(b.parent()).word.roots) > longest
    return STYLES["kostant_partition" if name == "lusztig_datum" and is_long else name]
