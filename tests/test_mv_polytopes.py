"""MV polytopes against Sage's, and their pictures."""

import json
from itertools import combinations
from math import acos, cos, degrees, dist, radians, sin

import numpy
import pytest
from doctest_environment import CartanType, WeylGroup
from sage.plot.line import Line
from sage.plot.text import Text
from sage.repl.rich_output import get_display_manager
from sage.repl.rich_output.backend_doctest import BackendDoctest
from sage.repl.rich_output.backend_ipython import BackendIPythonCommandline
from support import random_crystal, random_elements

from sage_pbw_crystals import ConvexOrder, LusztigDataCrystal

L = LusztigDataCrystal


@pytest.mark.parametrize("name", ["A1", "A2", "A3", "B2", "B3", "C3", "G2", "A1xB2"])
def test_against_sages_polytopes(name):
    B = random_crystal(name, 0)
    for b in [B.highest_weight_vector(), *random_elements(B, 3)]:
        assert b.polytope() == b.mv_polytope().polytope()


@pytest.mark.parametrize("name", ["A5", "D4", "F4", "G2"])
def test_each_word_runs_through_the_vertices(name):
    B, W = random_crystal(name, 1), WeylGroup(name)
    b = B([10**20 * (k % 3) + k for k in range(len(B.long_word()))])
    vertices = b.mv_vertices()
    by_element = {W.from_reduced_word(word): vertex for word, vertex in vertices.items()}
    assert len(vertices) == len(by_element) == W.cardinality() and by_element[W.w0] == -b.weight()
    assert sum(map(len, vertices)) == W.cardinality() * len(B.long_word()) // 2  # so all words are reduced
    for seed in range(3):
        order = ConvexOrder.random(name, seed)
        parts = [n * root for n, root in zip(b.lusztig_datum(order), order.roots())]
        for k in range(1, len(parts) + 1):
            assert by_element[W.from_reduced_word(order.word()[:k])] == b.weight().parent()(sum(parts[:k]))


def test_any_labels_and_large_groups():
    labels = {1: "c", 2: "a", 3: "b"}
    b = L("B3")(range(9))
    relabelled = L(CartanType("B3").relabel(labels), [labels[i] for i in b.parent().long_word()])(range(9))
    assert relabelled.polytope() == b.polytope() and ("c", "a") in relabelled.mv_vertices()
    with pytest.raises(ValueError, match="2903040 vertices.*vertex_limit"):
        L("E7").an_element().mv_vertices()


@pytest.mark.parametrize("name, angles", [("A2", {60}), ("B2", {45}), ("G2", {30})])
def test_polygons_have_true_angles_and_both_data(name, angles):
    B = L(name)
    b = B([2] * len(B.long_word()))
    picture = b.plot_mv_polytope()
    sides = [list(zip(item.xdata, item.ydata)) for item in picture if isinstance(item, Line)]
    assert len(sides) == 2 and not picture._extra_kwds["axes"]
    for p, q, r in zip(sides[0], sides[0][1:], sides[0][2:]):
        turn = (dist(p, r) ** 2 - dist(p, q) ** 2 - dist(q, r) ** 2) / (2 * dist(p, q) * dist(q, r))
        assert round(degrees(acos(turn))) in angles
    written = " ".join(item.string for item in picture if isinstance(item, Text))
    assert (
        repr(b) in written
        and repr(b.lusztig_datum(B.long_word()[::-1] if name != "A2" else "212")) in written
    )


@pytest.mark.filterwarnings("ignore:alpha, fill. this has no effect")  # a segment has no face
@pytest.mark.parametrize(
    "name", ["A1", "A1xA1", "C2", "A3", "B3", "A1xG2", CartanType("C3").relabel(str)], ids=str
)
def test_every_picture_saves_as_an_image(name, tmp_path):
    B = random_crystal(name, 0)
    u = B.highest_weight_vector()
    for k, b in enumerate([u, u.f(B.index_set()[0], 10**400), *random_elements(B, 1)]):
        b.plot_mv_polytope(fill="green", alpha=0.3, title="b").save(str(tmp_path / f"{k}.png"))
        assert (tmp_path / f"{k}.png").read_bytes().startswith(b"\x89PNG")
    with pytest.raises(ValueError, match="unknown plot option"):
        b.plot_mv_polytope(colour="red")


def test_the_path_of_the_word_is_marked():
    picture = L("A3")((2, 1, 0, 3, 1, 2)).plot_mv_polytope(still=True, view=(10, 10))
    assert sum(isinstance(item, Line) and item.options()["thickness"] > 2 for item in picture) == 5
    assert {"2[1]", "[12]", "3[2]", "[23]", "2[3]"} < {
        item.string for item in picture if isinstance(item, Text)
    }


@pytest.mark.parametrize("name, view", [("A3", None), ("B3", None), ("C3", (200, -30)), ("A1xG2", None)])
def test_no_label_is_struck_through_when_the_viewer_opens(name, view):
    """The camera and the size of the letters are worked out as in Sage's page for three.js."""
    for b in random_elements(random_crystal(name, 1), 3):
        page = shown_by(Terminal(), b.plot_mv_polytope(view=view)).html.get().decode()
        options, bounds, texts, lines = (
            json.JSONDecoder().raw_decode(page.partition(f"var {part} = ")[2])[0]
            for part in ("options", "b", "texts", "lines")
        )
        axis, angle = numpy.array(options["viewpoint"][0]), -radians(options["viewpoint"][1])
        zenith = numpy.array([0, 0, 1])
        eye = cos(angle) * zenith + sin(angle) * numpy.cross(axis, zenith)
        right = numpy.cross(zenith, eye) / abs(sin(angle))
        pixel = dist(*(corner.values() for corner in bounds)) / 512
        screen = numpy.array([right, numpy.cross(eye, right)]).T / pixel
        path = [numpy.linspace(*line["points"], 200) @ screen for line in lines if line["linewidth"] > 1]
        boxes = [
            (numpy.array([text[c] for c in "xyz"]) @ screen, numpy.array([4.2 * len(text["text"]), 7]))
            for text in texts
        ]
        assert options["projection"] == "orthographic" and len(boxes) == len(path) > 0
        assert not any((abs(edge - at) < half).all(axis=1).any() for at, half in boxes for edge in path)
        assert not any(
            (abs(at - other) < half + more).all() for (at, half), (other, more) in combinations(boxes, 2)
        )
        if view:
            turn, tilt = map(radians, view)
            assert dist(eye, (cos(turn) * cos(tilt), sin(turn) * cos(tilt), sin(tilt))) < 1e-9


class Terminal(BackendIPythonCommandline):
    def install(self):
        """There is no shell to hook into."""


def shown_by(backend, picture):
    manager = get_display_manager()
    before = manager.switch_backend(backend)
    try:
        return picture._rich_repr_(manager)
    finally:
        manager.switch_backend(before)


@pytest.mark.filterwarnings("error::RuntimeWarning", "error::UserWarning")
def test_a_solid_is_shown_without_java_or_a_ray_tracer(monkeypatch):
    monkeypatch.setenv("PATH", "")
    picture = L("B3")(range(9)).plot_mv_polytope()
    assert picture._repr_png_().startswith(b"\x89PNG") and picture._repr_html_() is None
    assert shown_by(BackendDoctest(), picture).png.get().startswith(b"\x89PNG")
    assert b"three.min.js" in shown_by(Terminal(), picture).html.get()
