"""Read the options that say how vertices and edges are marked. ``plot`` and ``latex`` take the same ones."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from itertools import islice
from typing import NamedTuple

from sage.categories.sets_cat import Sets
from sage.structure.parent import Parent

from ..._core.limits import too_large
from ..._core.roots.cartan_data import Node
from ..._sage.access import CrystalHolder, StateHolder, engine_of, is_ours, lifted
from ..._sage.diagrams import cartan_data
from ..._sage.types import SageOption
from ..colours import BLACK, Colour, read_colour, tint
from ..options import switch, warn_idle
from ..styles import STYLES, Style

MARK_OPTIONS = {"color_by_label", "edge_labels", "highlight", "legend", "vertex_colors", "vertex_labels"}
_MOST_MARKED = 200_000  # in one option; the bound stops an endless iterator
# The first six stay apart for readers with any common kind of colour blindness.
_PALETTE = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7f3c8d", "#555555")


class Frame(NamedTuple):
    """The box around a vertex. A heavy one has a thick line, which shows in black and white."""

    line: Colour
    fill: Colour
    is_heavy: bool


class Marks(NamedTuple):
    """
    How a figure is marked.

    ``label`` is ``None`` if vertices are mere dots. ``has_numbers`` and ``has_legend`` are ``None`` unless
    the user has chosen. ``highlighted`` is ``None`` unless something is to stand out.
    """

    label: Callable[[StateHolder], object] | None
    has_numbers: bool | None
    has_legend: bool | None
    colours: dict[Node, Colour]
    highlighted: set[StateHolder] | None
    vertex_colours: dict[StateHolder, Colour]

    def frame(self, b: StateHolder) -> Frame | None:
        """Return how a vertex is boxed, if it is highlighted or has a colour."""
        is_heavy = b in (self.highlighted or ())
        colour = self.vertex_colours.get(b)
        if colour is None:
            return Frame(BLACK, tint(BLACK, 0.12), True) if is_heavy else None
        # A heavy frame in a pale colour would not show in black and white.
        return Frame(BLACK if is_heavy else colour, tint(colour, 0.3), is_heavy)

    def stands_out(self, source: StateHolder, target: StateHolder) -> bool | None:
        """Return whether an edge is highlighted, or ``None`` if the figure has no highlight."""
        return None if self.highlighted is None else self.highlighted.issuperset((source, target))


def itself(b: StateHolder) -> StateHolder:
    """Return the default label of a vertex."""
    return b


def _read_labels(given: SageOption) -> Callable[[StateHolder], object] | None:
    if given is None or isinstance(given, bool):
        return None if given is False else itself
    if isinstance(given, Mapping):
        return lambda b: given.get(b, b)
    if not callable(given):
        raise TypeError(f"vertex_labels must be a function of the element, not {given!r}")
    return given


def _read_colours(crystal: CrystalHolder, given: SageOption) -> dict[Node, Colour]:
    """Return the colour of each node, as the option ``color_by_label`` asks."""
    from sage.plot.colors import rainbow

    data = cartan_data(crystal.cartan_type())
    if given is False or given is None:
        return dict.fromkeys(data.labels, BLACK)
    if given is True or isinstance(given, str) and given in ("hex", "rgbtuple"):  # as Sage's graphs have it
        colours = _PALETTE if data.rank <= len(_PALETTE) else rainbow(data.rank)
    elif isinstance(given, Mapping):
        unknown = [node for node in given if node not in data.labels]
        if unknown:
            raise ValueError(
                f"color_by_label has the unknown node {unknown[0]!r}: the nodes are {data.labels}"
            )
        colours = [given.get(node, BLACK) for node in data.labels]
    elif callable(given):
        colours = list(map(given, data.labels))
    else:
        raise TypeError(f"color_by_label must be True, False, a dictionary or a function, not {given!r}")
    return dict(zip(data.labels, (read_colour(colour, "color_by_label") for colour in colours)))


def _among(elements: list[StateHolder], given: SageOption, option: str) -> set[StateHolder]:
    """Return those of a figure's elements that lie in a subset, are in a collection, or are the one given."""
    crystal = elements[0].parent()
    owner = given.facade_for()[0] if isinstance(given, Parent) and given in Sets().Facade() else given
    if is_ours(owner):  # it may be infinite
        if not is_ours(crystal) or engine_of(owner) is not engine_of(crystal):
            raise ValueError(f"{option} belongs to another Cartan type or word: {given}")
        found = {b for b in elements if lifted(b) in given}
    elif isinstance(given, (StateHolder, str)):
        found = {crystal(given)}.intersection(elements)
    elif not isinstance(given, Iterable):
        raise TypeError(f"{option} needs elements, or a subset such as a Demazure crystal, not {given!r}")
    else:
        listed = list(islice(given, _MOST_MARKED + 1))
        if len(listed) > _MOST_MARKED:
            raise too_large(f"{option} gives more than {_MOST_MARKED} elements, and may be endless")
        found = set(map(crystal, listed)).intersection(elements)
    return found


def _read_vertex_colours(elements: list[StateHolder], given: SageOption) -> dict[StateHolder, Colour]:
    """Return the colour of each vertex that has one. Sage's LaTeX has the dictionary the other way round."""
    if not isinstance(given, Mapping):
        raise TypeError(f"vertex_colors must be a dictionary from colours to elements, not {given!r}")
    found: dict[StateHolder, Colour] = {}
    for pair in given.items():
        name, subset = pair[::-1] if isinstance(pair[0], StateHolder) else pair
        colour = read_colour(name, "vertex_colors")
        for b in _among(elements, subset, "vertex_colors"):
            if found.setdefault(b, colour) != colour:
                raise ValueError(f"vertex_colors gives {b} two colours")
    return found


def read_marks(elements: list[StateHolder], options: dict[str, SageOption]) -> Marks:
    """Take the ``MARK_OPTIONS`` out of the options, and read them for a figure of these elements."""
    highlight = options.pop("highlight", None)
    colours = options.pop("vertex_colors", None)
    marks = Marks(
        _read_labels(options.pop("vertex_labels", None)),
        switch(options.pop("edge_labels", None), "edge_labels"),
        switch(options.pop("legend", None), "legend"),
        _read_colours(elements[0].parent(), options.pop("color_by_label", True)),
        None if highlight is None else _among(elements, highlight, "highlight"),
        {} if colours is None else _read_vertex_colours(elements, colours),
    )
    idle = ["highlight"] * (marks.highlighted == set()) + ["vertex_colors"] * bool(
        colours and not marks.vertex_colours
    )
    warn_idle(idle, "as it names no element that is drawn")
    return marks


def style_in_graph(b: StateHolder, longest: int) -> Style:
    """
    Return the style that the options ask for, but a Kostant partition for a datum that is longer than this.
    """
    name = b.parent().options["display"]
    is_long = len(engine_of(b.parent()).word.roots) > longest
    return STYLES["kostant_partition" if name == "lusztig_datum" and is_long else name]
