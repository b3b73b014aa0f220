"""Draw a crystal graph in layers, with neither graphviz nor TeX."""

from __future__ import annotations

from statistics import fmean
from typing import Any

from .display import _style, _text

MOST_ELEMENTS = 1000
_LONGEST_DATUM = 10
_PALETTE = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7f3c8d", "#555555")
# Lengths are in inches, so that labels keep their size and the figure grows instead.
_CHARACTER_WIDTH = 0.075
_LABEL_GAP = 0.3
_LABEL_CLEARANCE = 0.13

Edge = tuple[Any, Any, Any]


def _layers(crystal: Any, depth: int | None) -> tuple[list[list[Any]], list[Edge]]:
    layers = [list(crystal.module_generators)]
    edges: list[Edge] = []
    while depth is None or len(layers) <= depth:
        arrows = [(b, c, i) for b in layers[-1] for i in crystal.index_set() if (c := b.f(i)) is not None]
        if not arrows:
            break
        edges += arrows
        layers.append(list(dict.fromkeys(c for _, c, _ in arrows)))
        if sum(map(len, layers)) > MOST_ELEMENTS:
            raise ValueError(
                f"too many elements to draw: there are over {MOST_ELEMENTS} to depth {len(layers) - 1}"
            )
    return layers, edges


def _untangle(layers: list[list[Any]], edges: list[Edge]) -> None:
    """Sort each layer by the mean position of its elements' parents, to cut down crossings."""
    parents: dict[Any, list[Any]] = {}
    for source, target, _ in edges:
        parents.setdefault(target, []).append(source)
    for above, layer in zip(layers, layers[1:]):
        position = {b: k for k, b in enumerate(above)}
        centre = {b: fmean(position[parent] for parent in parents[b]) for b in layer}
        layer.sort(key=centre.__getitem__)


def _label(element: Any) -> str:
    style, datum = _style(), element._datum()
    if style == "lusztig_datum" and len(datum) > _LONGEST_DATUM:
        style = "kostant_partition"
    return _text(element.parent()._engine.word, datum, style).replace(", ", ",")


def plot_layers(crystal: Any, depth: int | None, options: dict[str, Any]) -> Any:
    from sage.plot.arrow import arrow2d
    from sage.plot.colors import rainbow
    from sage.plot.graphics import Graphics
    from sage.plot.text import text

    layers, edges = _layers(crystal, depth)
    _untangle(layers, edges)
    labels = {b: _label(b) for layer in layers for b in layer}
    pitches = [_CHARACTER_WIDTH * max(len(labels[b]) for b in layer) + _LABEL_GAP for layer in layers]
    width = max(2.5, *(pitch * len(layer) for pitch, layer in zip(pitches, layers)))
    drop = max(0.8, width / 14)
    position = {
        b: (width * ((k + 0.5) / len(layer) - 0.5), -drop * level)
        for level, layer in enumerate(layers)
        for k, b in enumerate(layer)
    }
    nodes = crystal.index_set()
    colours = dict(zip(nodes, _PALETTE if len(nodes) <= len(_PALETTE) else rainbow(len(nodes))))
    picture = Graphics()
    for source, target, i in edges:
        (x0, y0), (x1, y1) = position[source], position[target]
        picture += arrow2d(
            (x0, y0 - _LABEL_CLEARANCE), (x1, y1 + _LABEL_CLEARANCE), color=colours[i], width=1, arrowsize=2
        )
    for b, label in labels.items():
        picture += text(label, position[b], color="black", fontsize=9)
    for k, i in enumerate(nodes):
        x, y = width / 2 + 0.1, -0.22 * k
        picture += arrow2d((x, y), (x + 0.35, y), color=colours[i], width=1, arrowsize=2)
        picture += text(str(i), (x + 0.42, y), color=colours[i], fontsize=9, horizontal_alignment="left")
    height = max(drop * (len(layers) - 1), 0.22 * len(nodes))
    picture.set_axes_range(-width / 2, width / 2 + 0.8, -height - 0.2, 0.2)
    picture._extra_kwds.update({"axes": False, "figsize": (width + 1.1, height + 0.7), **options})
    picture.set_aspect_ratio("automatic")
    return picture
