"""
Pictures of MV polytopes up to rank 3, at true angles.

The vertices come from ``_core/polyhedra/mv.py``, in simple roots. They are put into orthonormal coordinates
in which rho points up. In rank 3 they are projected too, in a direction that is chosen to show the path of
the crystal's word.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from math import cos, dist, hypot, radians, sin, sqrt
from operator import mul
from typing import NamedTuple

from .._core.polyhedra.mv import Face
from .._core.roots.weights import Content
from .._core.words.reduced_words import Datum, Word
from .._sage.types import SageGraphics
from .labels import Point, label_offsets
from .pieces import digits

_OTHER_SIDE = "#0072b2"
_OWN_SIDE = "#d55e00"
_LABEL_DISTANCE = 0.045  # like all lengths here, a share of the polytope's diameter
_LETTER_WIDTH, _LETTER_HEIGHT = 0.019, 0.034
# A label shows a larger number to three digits only.
_LONGEST_NUMBER = 10**6


class Look(NamedTuple):
    """The options that Sage's ``plot_mv_polytope`` has too, and the direction of view in degrees."""

    wireframe: str = "#555555"
    fill: str = "#56b4e9"
    alpha: float = 0.2
    mark_endpoints: bool = True
    circle_size: float = 0.06
    circle_thickness: float = 1.6
    view: tuple[float, float] | None = None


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


def _labelled_side(points: list[Point], names: list[str], colour: str, side: int) -> SageGraphics:
    """
    Return the labels of a path, each beside its edge: on the left for ``side`` -1, and on the right for 1.
    """
    from sage.plot.graphics import Graphics
    from sage.plot.text import text

    picture = Graphics()
    for start, stop, name in zip(points, points[1:], names):
        if (length := dist(start, stop)) > 1e-9:
            normal = side * (stop[1] - start[1]) / length, side * (start[0] - stop[0]) / length
            at = [(a + b) / 2 + _LABEL_DISTANCE * n / 2 for a, b, n in zip(start, stop, normal)]
            picture += text(
                name,
                at,
                color=colour,
                fontsize=11,
                zorder=9,
                horizontal_alignment="left" if normal[0] > 0.2 else "right" if normal[0] < -0.2 else "center",
                vertical_alignment="bottom" if normal[1] > 0.6 else "top" if normal[1] < -0.6 else "center",
                bounding_box={"boxstyle": "round,pad=0.1", "fc": "white", "ec": "none", "alpha": 0.7},
            )
    return picture


def _finished(
    picture: SageGraphics, points: list[Point], ends: list[Point], look: Look, margin: float
) -> SageGraphics:
    """Return the picture with its two ends marked, and with the frame and the shape of the figure set."""
    from sage.plot.point import point2d

    if look.mark_endpoints:
        picture += point2d(
            ends, color=look.wireframe, size=700 * look.circle_size + look.circle_thickness, zorder=8
        )
    xs, ys = zip(*points)
    picture.set_axes_range(min(xs) - margin, max(xs) + margin, min(ys) - 0.16, max(ys) + 0.06)
    picture.set_aspect_ratio(1)
    picture._extra_kwds.update(axes=False, figsize=(6.5, 5))
    return picture


def polygon_picture(sides: list[tuple[Word, Datum]], look: Look) -> SageGraphics:
    """Return the picture in rank 1 or 2, with the datum of each word along its side."""
    from sage.plot.line import line2d
    from sage.plot.polygon import polygon2d
    from sage.plot.text import text

    embed = Embedding(sides[0][0], sides[0][0].content(sides[0][1]))
    paths = [list(map(embed, _path(*side))) for side in sides]
    outline = paths[0] + paths[-1][::-1]
    picture = polygon2d(outline, color=look.fill, alpha=look.alpha, thickness=0)
    for (word, datum), path, colour in zip(sides, paths, (_OWN_SIDE, _OTHER_SIDE)):
        side = 1 if word.letters[0] else -1
        picture += line2d(path, color=colour, thickness=2, marker="o", markersize=3)
        picture += _labelled_side(path, _part_names(word, datum), colour, side)
        alignment = "left" if side > 0 else "right"
        picture += text(
            _caption(word, datum),
            (0.06 * side, -0.075),
            color=colour,
            fontsize=10,
            horizontal_alignment=alignment,
            vertical_alignment="top",
        )
    return _finished(picture, outline, [paths[0][0], paths[0][-1]], look, 0.22)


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


def still_picture(word: Word, datum: Datum, faces: list[Face], look: Look) -> SageGraphics:
    """
    Return the picture in rank 3 as seen from one side, with hidden edges dashed and the word's
    path in colour.
    """
    from sage.plot.line import line2d
    from sage.plot.polygon import polygon2d
    from sage.plot.text import text

    embed, path = Embedding(word, word.content(datum)), _path(word, datum)
    camera = _chosen_camera(embed, path, faces, look)
    flat = camera.flat
    corners = [flat(vertex) for face in faces for side in face.sides for vertex in side]
    below = (0, min(y for _, y in corners) - 0.06)
    picture = text(_caption(word, datum), below, color=_OWN_SIDE, fontsize=10, vertical_alignment="top")
    is_visible: dict[tuple[Content, Content], bool] = {}
    for face in faces:
        facing = camera.facing(face)
        for edge in _edges(face):
            is_visible[edge] = is_visible.get(edge, False) or facing > 0
        if facing > 0:
            outline = list(map(flat, face.sides[0] + face.sides[1][::-1]))
            picture += polygon2d(
                outline, color=look.fill, alpha=min(1, look.alpha * (2 - 1.4 * facing)), thickness=0
            )
    marked = set(zip(path, path[1:]))
    for edge, visible in is_visible.items():
        picture += line2d(
            list(map(flat, edge)),
            color=_OWN_SIDE if edge in marked else look.wireframe,
            thickness=2.5 if edge in marked else 1 if visible else 0.5,
            linestyle="-" if visible else "--",
            zorder=3 + visible + 2 * (edge in marked),
        )
    points = list(map(flat, path))
    picture += _labelled_side(
        points, _part_names(word, datum), _OWN_SIDE, 1 if sum(x for x, _ in points) > 0 else -1
    )
    return _finished(picture, corners, [points[0], points[-1]], look, 0.15)


def _solid_labels(
    steps: list[tuple[Point, Point, str]], vertices: set[Point], camera: _Camera
) -> list[tuple[str, Point]]:
    """
    Return each label with its place in space. The viewer sizes its letters by the diagonal of the scene.
    """
    diagonal = hypot(*(max(entries) - min(entries) for entries in zip(*vertices)))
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
    pieces += [text3d(name, at, color=_OWN_SIDE) for name, at in _solid_labels(steps, vertices, camera)]
    still = still_picture(word, datum, faces, look._replace(view=camera.view))
    return SolidWithStill(pieces, still, camera.viewpoint())
