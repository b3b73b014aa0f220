"""Draw a crystal graph in layers, with neither graphviz nor TeX."""

from __future__ import annotations

from itertools import accumulate, chain
from statistics import fmean
from typing import NamedTuple

from .._core.limits import too_large
from .._core.roots.root_data import Node
from .._input.arguments import natural_number
from .._sage.access import CrystalHolder, StateHolder, datum_of, engine_of
from .._sage.types import Count, SageGraphics, SageOption, SageParent
from .styles import STYLES

MOST_ELEMENTS = 1000
_LONGEST_DATUM = 10
_PALETTE = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7f3c8d", "#555555")
# Lengths are in inches, so that labels keep their size and the figure grows instead.
_CHARACTER_WIDTH = 0.075
_LABEL_GAP = 0.3
_LINE_HEIGHT = 0.22
_SCREEN_WIDTH = 11.5

Edge = tuple[StateHolder, StateHolder, Node]


def _layers(
    crystal: CrystalHolder, subset: SageParent, depth: int | None
) -> tuple[list[list[StateHolder]], list[Edge]]:
    layers = [list(crystal.module_generators)]
    edges: list[Edge] = []
    while depth is None or len(layers) <= depth:
        arrows = [(b, c, i) for b in layers[-1] for i in crystal.index_set() if (c := b.f(i)) in subset]
        if not arrows:
            break
        edges += arrows
        layers.append(list(dict.fromkeys(c for _, c, _ in arrows)))
        if sum(map(len, layers)) > MOST_ELEMENTS:
            raise too_large(f"too many elements to draw, over {MOST_ELEMENTS} to depth {len(layers) - 1}")
    return layers, edges


def _untangle(layers: list[list[StateHolder]], edges: list[Edge]) -> None:
    """Sort each layer by the mean position of its elements' parents, to cut down crossings."""
    parents: dict[StateHolder, list[StateHolder]] = {}
    for source, target, _ in edges:
        parents.setdefault(target, []).append(source)
    for above, layer in zip(layers, layers[1:]):
        position = {b: k for k, b in enumerate(above)}
        centre = {b: fmean(position[parent] for parent in parents[b]) for b in layer}
        layer.sort(key=centre.__getitem__)


def _label(element: StateHolder, style: str) -> str:
    datum = datum_of(element)
    if style == "lusztig_datum" and len(datum) > _LONGEST_DATUM:
        style = "kostant_partition"
    return STYLES[style].text(engine_of(element.parent()).word, datum).replace(", ", ",")


def plot_graph(
    crystal: CrystalHolder, subset: SageParent, given: Count | None, options: dict[str, SageOption]
) -> SageGraphics:
    """The subset is the crystal, or a part of it that is closed under raising."""
    from sage.graphs.graph_plot import graphplot_options
    from sage.plot.graphics import Graphics

    for_graphs = set(options).difference(Graphics.SHOW_OPTIONS)
    if unknown := for_graphs.difference(graphplot_options):
        raise ValueError(f"unknown plot option {min(unknown)!r}")
    if given is None and not subset.is_finite():
        raise ValueError("the crystal is infinite, so a plot needs a depth")
    layers, edges = _layers(crystal, subset, None if given is None else natural_number(given, "the depth"))
    if for_graphs:
        return crystal.digraph(chain.from_iterable(layers)).plot(
            **{"edge_labels": True, "vertex_size": 0, **options}
        )
    _untangle(layers, edges)
    labels = {b: _label(b, crystal.options["display"]) for layer in layers for b in layer}
    lengths = [_CHARACTER_WIDTH * max(len(labels[b]) for b in layer) for layer in layers]
    sizes = [len(layer) for layer in layers]
    designs = [design(lengths, sizes) for design in (_downwards, _sideways, _downwards_turned)]
    design = next((d for d in designs if d.width <= _SCREEN_WIDTH), min(designs, key=lambda d: d.width))
    picture = _picture(design, layers, edges, labels, crystal.index_set())
    picture._extra_kwds.update(options)
    return picture


class _Design(NamedTuple):
    """Each layer is a band between two distances from the top one, with its labels spread across it."""

    bands: list[tuple[float, float]]
    across: float
    sideways: bool
    rotation: int

    @property
    def width(self) -> float:
        return self.bands[-1][1] if self.sideways else self.across

    @property
    def height(self) -> float:
        return self.across if self.sideways else self.bands[-1][1]

    def point(self, along: float, share: float) -> tuple[float, float]:
        return (along, -self.across * share) if self.sideways else (self.across * share, -along)


def _bands(thicknesses: list[float], gap: float) -> list[tuple[float, float]]:
    starts = accumulate((thickness + gap for thickness in thicknesses), initial=0.0)
    return [(start, start + thickness) for start, thickness in zip(starts, thicknesses)]


def _downwards(lengths: list[float], sizes: list[int]) -> _Design:
    across = max(2.5, *((length + _LABEL_GAP) * size for length, size in zip(lengths, sizes)))
    return _Design(_bands([_LINE_HEIGHT] * len(sizes), max(0.55, across / 16)), across, False, 0)


def _sideways(lengths: list[float], sizes: list[int]) -> _Design:
    return _Design(_bands([length + 0.1 for length in lengths], 0.9), _LINE_HEIGHT * max(sizes), True, 0)


def _downwards_turned(lengths: list[float], sizes: list[int]) -> _Design:
    return _sideways(lengths, sizes)._replace(sideways=False, rotation=90)


def _picture(
    design: _Design,
    layers: list[list[StateHolder]],
    edges: list[Edge],
    labels: dict[StateHolder, str],
    nodes: tuple[Node, ...],
) -> SageGraphics:
    from sage.plot.arrow import arrow2d
    from sage.plot.colors import rainbow
    from sage.plot.graphics import Graphics
    from sage.plot.text import text

    seat = {
        b: (*band, (k + 0.5) / len(layer))
        for band, layer in zip(design.bands, layers)
        for k, b in enumerate(layer)
    }
    colours = dict(zip(nodes, _PALETTE if len(nodes) <= len(_PALETTE) else rainbow(len(nodes))))
    pieces = []
    for source, target, i in edges:
        tail, head = design.point(*seat[source][1:]), design.point(*seat[target][::2])
        pieces.append(arrow2d(tail, head, color=colours[i], width=1, arrowsize=2))
    for b, (start, stop, share) in seat.items():
        centre = design.point((start + stop) / 2, share)
        pieces.append(text(labels[b], centre, color="black", fontsize=9, rotation=design.rotation))
    for k, i in enumerate(nodes):
        x, y = design.width + 0.1, -_LINE_HEIGHT * (k + 0.5)
        pieces.append(arrow2d((x, y), (x + 0.35, y), color=colours[i], width=1, arrowsize=2))
        pieces.append(text(str(i), (x + 0.42, y), color=colours[i], fontsize=9, horizontal_alignment="left"))
    picture = Graphics()
    for piece in pieces:  # a sum of pictures would copy the growing list each time
        picture.add_primitive(piece[0])
    height = max(design.height, _LINE_HEIGHT * len(nodes))
    picture.set_axes_range(0, design.width + 0.8, -height - 0.1, 0.1)
    picture._extra_kwds.update(axes=False, axes_pad=0, figsize=(design.width + 1.1, height + 0.5))
    picture.set_aspect_ratio("automatic")
    return picture
