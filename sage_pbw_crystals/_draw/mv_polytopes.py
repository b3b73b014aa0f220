"""
Pictures of MV polytopes up to rank 3, at true angles.

The vertices come from ``_core/polyhedra/mv.py``, in simple roots. They are put into orthonormal coordinates
in which rho points up. In rank 3 they are projected too, in a direction that is chosen to show the path of
the crystal's word.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from math import cos, dist, hypot, radians, sin, sqrt
from operator import mul
from typing import NamedTuple

from .._core.polyhedra.mv import Face
from .._core.roots.weights import Content
from .._core.words.reduced_words import Datum, Word
from .._input.arguments import of_length
from .._sage.types import SageGraphics, SageOption
from .colours import Colour, read_colour
from .labels import Point, label_offsets
from .options import positive, switch, warn_idle
from .pieces import digits
from .scenes import Area, Dots, Label, Piece, Stroke, scene_plot

_OTHER_SIDE = (0.0, 0x72 / 255, 0xB2 / 255)
_OWN_SIDE = (0xD5 / 255, 0x5E / 255, 0.0)
_LABEL_DISTANCE = 0.045  # like all lengths here, a share of the polytope's diameter
_FONT, _VIEWERS_FONT = 11, 14  # the default sizes of a label, in points and in the pixels of the viewer
_LETTER_WIDTH, _LETTER_HEIGHT = 0.019, 0.034
_FLAT_LETTERS = 1.6  # times that size, which is the viewer's, have the letters of a TikZ picture
# A label shows a larger number to three digits only.
_LONGEST_NUMBER = 10**6


class Look(NamedTuple):
    """The options of a picture. The first six are those of Sage's ``plot_mv_polytope``."""

    wireframe: Colour
    fill: Colour
    alpha: float
    mark_endpoints: bool
    circle_size: float
    circle_thickness: float
    view: tuple[float, float] | None  # two angles, in degrees
    labels: bool
    caption: bool
    fontsize: float | None


def read_look(options: dict[str, SageOption], rank: int, caption: bool) -> Look:
    """Take the options of a ``Look`` out of these, and warn of those that have no effect with the others."""
    given = {name: value for name in Look._fields if (value := options.pop(name, None)) is not None}
    look = Look(
        read_colour(given.get("wireframe", "#555555"), "wireframe"),
        read_colour(given.get("fill", "#56b4e9"), "fill"),
        float(given.get("alpha", 0.2)),
        bool(given.get("mark_endpoints", True)),
        float(given.get("circle_size", 0.06)),
        float(given.get("circle_thickness", 1.6)),
        None if "view" not in given else tuple(map(float, of_length(given["view"], 2, "the view"))),  # type: ignore[arg-type]
        switch(given.get("labels"), "labels") is not False,
        bool(switch(given.get("caption", caption), "caption")),
        positive(given["fontsize"], "fontsize") if "fontsize" in given else None,
    )
    for names, is_idle, reason in [
        ({"view"}, rank < 3, "below rank 3"),
        ({"fill", "alpha"}, rank < 2, "in rank 1"),
        ({"circle_size", "circle_thickness"}, not look.mark_endpoints, "without mark_endpoints"),
        ({"wireframe"}, rank < 3 and not look.mark_endpoints, "below rank 3 without mark_endpoints"),
        ({"fontsize"}, not (look.labels or look.caption), "without labels or a caption"),
    ]:
        warn_idle(names.intersection(given) if is_idle else (), reason)
    return look


def _dot(x: Sequence[float], y: Sequence[float]) -> float:
    return sum(map(mul, x, y))


def _cross(x: Point, y: Point) -> Point:
    return tuple(x[k - 2] * y[k - 1] - x[k - 1] * y[k - 2] for k in range(3))


class Embedding:
    """
    The map from sums of simple roots to orthonormal coordinates, in which the polytope has height about 1.
    """

    def __init__(self, word: Word, top: Content) -> None:
        data = word.data
        units = [[float(i == j) for j in range(data.rank)] for i in range(data.rank)]
        gram = [
            [data.lengths[i] * data.pairing(i, list(map(int, unit))) for unit in units]
            for i in range(data.rank)
        ]
        # Each axis is held as the linear form on simple roots that gives its coordinate.
        self._axes: list[list[float]] = []
        basis: list[list[float]] = []
        for vector in [list(map(float, word.content([1] * len(word.roots)))), *units[:0:-1]]:
            for done, axis in zip(basis, self._axes):
                vector = [x - _dot(axis, vector) * y for x, y in zip(vector, done)]
            form = [_dot(row, vector) for row in gram]
            norm = sqrt(_dot(form, vector))
            basis.append([x / norm for x in vector])
            self._axes.append([x / norm for x in form])
        self._axes = self._axes[1:] + self._axes[:1]
        self._unit = max(*top, 1)
        self._scale = hypot(*self.direction([float(Fraction(n, self._unit)) for n in top])) or 1

    def direction(self, content: Sequence[float]) -> Point:
        """Return the coordinates of a combination of simple roots, not scaled to the polytope."""
        return (0.0,) * (len(self._axes) == 1) + tuple(_dot(axis, content) for axis in self._axes)

    def __call__(self, content: Content) -> Point:
        return self.direction([float(Fraction(n, self._unit)) / self._scale for n in content])


def _number(n: int) -> str:
    text = digits(n)
    return text if n < _LONGEST_NUMBER else f"{text[0]}.{text[1:3]}e{len(text) - 1}"


def _path(word: Word, datum: Datum) -> list[Content]:
    """Return the points at which the path of a datum arrives, from 0 on."""
    return [word.content(datum[:stop]) for stop in range(len(datum) + 1)]


def _part_names(word: Word, datum: Datum) -> list[str]:
    return [
        f"{_number(n) if n > 1 else ''}[{word.data.root_name(root)}]" for root, n in zip(word.roots, datum)
    ]


def _caption(word: Word, datum: Datum) -> str:
    letters = " ".join(map(str, word.data.labelled(word.letters)))
    return f"word {letters}\n({', '.join(map(_number, datum))})"


def _side(share: float, least: float) -> int:
    return (share > least) - (share < -least)


def _labels_beside(
    points: list[Point], names: list[str], colour: Colour, side: int, look: Look
) -> Iterator[Label]:
    """Yield the labels of a path, each beside its edge: on the left if ``side`` is -1, or else the right."""
    for start, stop, name in zip(points, points[1:], names) if look.labels else ():
        if (length := dist(start, stop)) > 1e-9:
            normal = side * (stop[1] - start[1]) / length, side * (start[0] - stop[0]) / length
            at = tuple((a + b) / 2 + _LABEL_DISTANCE * n / 2 for a, b, n in zip(start, stop, normal))
            yield Label(
                name, at, colour, look.fontsize or _FONT, (_side(normal[0], 0.2), _side(normal[1], 0.6))
            )


def _labels_apart(points: list[Point], names: list[str], look: Look) -> list[Label]:
    """Return the labels of a path that may double back, each where neither the path nor another meets it."""
    steps = [
        (edge, name) for edge, name in zip(pairwise(points), names) if dist(*edge) > 1e-9 and look.labels
    ]
    scale = _FLAT_LETTERS * (look.fontsize or _FONT) / _FONT
    widths = [scale * _LETTER_WIDTH * len(name) for _, name in steps]
    offsets = label_offsets([edge for edge, _ in steps], widths, scale * _LETTER_HEIGHT)
    return [
        Label(
            name,
            tuple((a + b) / 2 + c for a, b, c in zip(*edge, offset)),
            _OWN_SIDE,
            look.fontsize or _FONT,
            (0, 0),
        )
        for (edge, name), offset in zip(steps, offsets)
    ]


def _captions(word: Word, datum: Datum, at: Point, colour: Colour, side: int, look: Look) -> list[Label]:
    return [
        Label(_caption(word, datum), at, colour, (look.fontsize or _FONT) * 10 / _FONT, (side, -1))
    ] * look.caption


class Scene(NamedTuple):
    """The pieces of a flat picture, and the least and greatest x and y of its frame."""

    pieces: list[Piece]
    ranges: tuple[float, ...]


def _finished(
    pieces: list[Piece], points: list[Point], ends: list[Point], look: Look, margin: float
) -> Scene:
    """Return the scene with its two ends marked, in a frame around these points."""
    dots = [Dots(ends, look.wireframe, 700 * look.circle_size + look.circle_thickness)] * look.mark_endpoints
    (xs, ys), below = zip(*points), 0.16 if look.caption else 0.06
    return Scene([*pieces, *dots], (min(xs) - margin, max(xs) + margin, min(ys) - below, max(ys) + 0.06))


def polygon_scene(sides: list[tuple[Word, Datum]], look: Look) -> Scene:
    """Return the picture in rank 1 or 2, with the datum of each word along its side. The first is marked."""
    embed = Embedding(sides[0][0], sides[0][0].content(sides[0][1]))
    paths = [list(map(embed, _path(*side))) for side in sides]
    outline = paths[0] + paths[-1][::-1]
    pieces: list[Piece] = [Area(outline, look.fill, look.alpha)]
    for (word, datum), path, colour, thickness in zip(sides, paths, (_OWN_SIDE, _OTHER_SIDE), (2.8, 1.2)):
        side = 1 if word.letters[0] else -1
        pieces.append(Stroke(path, colour, thickness, 3, has_dots=True))
        pieces += _labels_beside(path, _part_names(word, datum), colour, side, look)
        pieces += _captions(word, datum, (0.06 * side, -0.075), colour, side, look)
    return _finished(pieces, outline, [paths[0][0], paths[0][-1]], look, 0.22)


class _Camera:
    """A parallel projection, from a direction that is given by two angles in degrees."""

    def __init__(self, embed: Embedding, view: tuple[float, float]) -> None:
        turn, tilt = map(radians, view)
        self.view, self._embed = view, embed
        self._eye = (cos(turn) * cos(tilt), sin(turn) * cos(tilt), sin(tilt))
        self._right = (-sin(turn), cos(turn), 0.0)
        self._up = _cross(self._eye, self._right)

    def flat(self, content: Content) -> Point:
        return self.projected(self._embed(content))

    def projected(self, point: Point) -> Point:
        return _dot(point, self._right), _dot(point, self._up)

    def lifted(self, flat: Point) -> Point:
        """Return the vector in space that is parallel to the screen, and projects to this one."""
        return tuple(_dot(flat, axes) for axes in zip(self._right, self._up))

    def viewpoint(self) -> tuple[Point, float]:
        """
        Return the direction as Sage's viewer takes it: the axis and angle that turn the eye to the zenith.
        """
        return tuple(-x for x in self._right), 90 - float(self.view[1])

    def facing(self, face: Face) -> float:
        """
        Return the cosine between a face's outer normal and the eye: 1 if it is seen head on, and
        negative if hidden.
        """
        along, across, inwards = map(self._embed.direction, face.directions)
        normal = _cross(along, across)
        return _dot(normal, self._eye) / hypot(*normal) * (-1 if _dot(normal, inwards) > 0 else 1)


def _edges(face: Face) -> list[tuple[Content, Content]]:
    return [edge for side in face.sides for edge in zip(side, side[1:]) if edge[0] != edge[1]]


def _chosen_camera(embed: Embedding, path: list[Content], faces: list[Face], look: Look) -> _Camera:
    """
    Return the view that was asked for, or else one that shows most of the path and no edge of it end on.
    """
    if look.view is not None:
        return _Camera(embed, look.view)
    steps = {
        edge: [face for face in faces if edge in _edges(face)]
        for edge in zip(path, path[1:])
        if edge[0] != edge[1]
    }

    def merit(camera: _Camera) -> float:
        seen = sum(max(map(camera.facing, around)) > 0.05 for around in steps.values())
        shares = (dist(*map(camera.flat, edge)) / (dist(*map(embed, edge)) or 1) for edge in steps)
        return seen + 3 * min(shares, default=0)

    return max((_Camera(embed, (turn, tilt)) for tilt in (12, -8) for turn in range(7, 360, 15)), key=merit)


def still_scene(word: Word, datum: Datum, faces: list[Face], look: Look) -> Scene:
    """Return the picture in rank 3 as seen from one side, with hidden edges dashed and the path marked."""
    embed, path = Embedding(word, word.content(datum)), _path(word, datum)
    camera = _chosen_camera(embed, path, faces, look)
    flat = camera.flat
    corners = [flat(vertex) for face in faces for side in face.sides for vertex in side]
    pieces: list[Piece] = [
        *_captions(word, datum, (0, min(y for _, y in corners) - 0.06), _OWN_SIDE, 0, look)
    ]
    is_visible: dict[tuple[Content, Content], bool] = {}
    for face in faces:
        facing = camera.facing(face)
        for edge in _edges(face):
            is_visible[edge] = is_visible.get(edge, False) or facing > 0
        if facing > 0:
            outline = list(map(flat, face.sides[0] + face.sides[1][::-1]))
            pieces.append(Area(outline, look.fill, min(1, look.alpha * (2 - 1.4 * facing))))
    marked = set(zip(path, path[1:]))
    for edge, visible in is_visible.items():
        colour, thickness = (_OWN_SIDE, 2.5) if edge in marked else (look.wireframe, 1 if visible else 0.5)
        pieces.append(
            Stroke(list(map(flat, edge)), colour, thickness, 3 + visible + 2 * (edge in marked), not visible)
        )
    points = list(map(flat, path))
    pieces += _labels_apart(points, _part_names(word, datum), look)
    return _finished(pieces, corners, [points[0], points[-1]], look, 0.15)


def _solid_labels(
    steps: list[tuple[Point, Point, str]], vertices: set[Point], camera: _Camera, scale: float
) -> list[tuple[str, Point]]:
    """
    Return each label with its place in space. The viewer sizes its letters by the diagonal of the scene.
    """
    diagonal = scale * hypot(*(max(entries) - min(entries) for entries in zip(*vertices)))
    offsets = label_offsets(
        [(camera.projected(start), camera.projected(stop)) for start, stop, _ in steps],
        [_LETTER_WIDTH * diagonal * len(name) for _, _, name in steps],
        _LETTER_HEIGHT * diagonal,
    )
    return [
        (name, tuple((a + b) / 2 + c for a, b, c in zip(start, stop, camera.lifted(offset))))
        for (start, stop, name), offset in zip(steps, offsets)
    ]


def solid_picture(word: Word, datum: Datum, faces: list[Face], look: Look) -> SageGraphics:
    """
    Return the picture in rank 3 for a viewer that can turn it.

    It opens on a view in which no label is hidden.
    """
    from sage.plot.plot3d.shapes2 import line3d, point3d, polygon3d, text3d

    from .solids import SolidWithStill

    embed, path = Embedding(word, word.content(datum)), _path(word, datum)
    vertices = {embed(vertex) for face in faces for side in face.sides for vertex in side}
    camera = _chosen_camera(embed, path, faces, look)
    pieces = [
        point3d([embed(path[0]), embed(path[-1])], color=look.wireframe, size=170 * look.circle_size)
    ] * look.mark_endpoints
    for (first, second), _ in faces:
        corners = list(map(embed, dict.fromkeys(first + second[::-1])))
        if len(corners) > 2:
            pieces.append(polygon3d(corners, color=look.fill, opacity=look.alpha))
        if len(corners) > 1:
            pieces.append(line3d([*corners, corners[0]], color=look.wireframe))
    steps = [
        (embed(start), embed(stop), name)
        for start, stop, name in zip(path, path[1:], _part_names(word, datum))
        if start != stop
    ]
    pieces += [line3d([start, stop], color=_OWN_SIDE, thickness=6) for start, stop, _ in steps]
    font = {} if look.fontsize is None else {"fontsize": look.fontsize * _VIEWERS_FONT / _FONT}
    for name, at in (
        _solid_labels(steps, vertices, camera, (look.fontsize or _FONT) / _FONT) if look.labels else ()
    ):
        pieces.append(text3d(name, at, color=_OWN_SIDE, **font))
    still = scene_plot(*still_scene(word, datum, faces, look._replace(view=camera.view)))
    return SolidWithStill(pieces, still, camera.viewpoint())
