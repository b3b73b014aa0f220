"""Figures of the crystal graph. Overlaps are measured on what pdflatex and matplotlib have really drawn."""

import re
import shutil
import subprocess
from itertools import combinations
from math import dist

import pytest
from doctest_environment import QQ, CartanType, LatexExpr, crystals, latex, plot
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from sage.plot.arrow import Arrow
from sage.plot.text import Text
from support import random_crystal
from tex import compiled, needs_tikz

from sage_pbw_crystals import LusztigDataCrystal, LusztigDataKRCrystal

L = LusztigDataCrystal
ODD_NODES = CartanType("B2").relabel({1: "a_1", 2: "%&"})
NODE = re.compile(r"\\node\[.*?\] \((\w+)\) at \((\S+), (\S+)\) \{(.*)\};")
EDGE = re.compile(r"\\draw\[(\w+)\] \((\w+)\.\w+\) --(?: node\[.*?\] \{(.*)\})? \((\w+)\.\w+\);")


def parsed(code):
    """The place of each label, and the edges between labels."""
    nodes = {name: (label, (float(x), float(y))) for name, x, y, label in NODE.findall(code)}
    edges = [(nodes[a][0], nodes[b][0], number) for _, a, number, b in EDGE.findall(code)]
    return dict(nodes.values()), sorted(edges)


def math(x):
    return f"${x}$".replace(" ", "")


def boxes_in_tex(code, folder, packages="tikz"):
    """The box of each label and edge number, as TeX has set it."""
    numbers = iter(range(10**6))
    code = re.sub(r"node\[number", lambda _: f"node[name=n{next(numbers)}, number", str(code))
    names = [name for name, *_ in NODE.findall(code)] + re.findall(r"name=(n\d+)", code)
    corner = r"\path (%s.%s); \pgfgetlastxy{\x}{\y}\typeout{CORNER \x\space\y}"
    probes = "\n".join(corner % (name, anchor) for name in names for anchor in ("south west", "north east"))
    code = code.replace(r"\end{tikzpicture}", probes + r"\end{tikzpicture}")
    path = folder / "measured.tex"
    path.write_text(
        rf"\documentclass{{article}}\usepackage{{{packages}}}\begin{{document}}{code}\end{{document}}"
    )
    corners = [tuple(map(float, xy)) for xy in re.findall(r"CORNER (\S+)pt (\S+)pt", compiled(path))]
    assert len(corners) == 2 * len(names)
    return list(zip(corners[::2], corners[1::2]))


def overlaps(boxes):
    return [
        (a, b)
        for a, b in combinations(boxes, 2)
        if all(a[0][k] < b[1][k] and b[0][k] < a[1][k] for k in (0, 1))
    ]


def as_sages(model, name, la=None, **options):
    C = L(name) if la is None else L(name).highest_weight_crystal(la)
    return C.latex(vertex_labels=C.isomorphism(model), **options)


PICTURES = {
    "A3": lambda: L("A3").latex(depth=3),
    "G2 in black": lambda: L("G2").latex(depth=4, color_by_label=False),
    "F4": lambda: random_crystal("F4", 0).latex(depth=2),
    "odd nodes": lambda: L(ODD_NODES).latex(depth=3),
    "A12": lambda: (
        L("A12").highest_weight_crystal([0, 1] + [0] * 10).latex(vertex_labels=lambda b: b.height())
    ),
    "dots": lambda: L("D4").latex(depth=3, vertex_labels=False),
    "spin tableaux": lambda: as_sages(crystals.Tableaux("B2", shape=[QQ((3, 2)), QQ((1, 2))]), "B2", (1, 1)),
    "large tableaux": lambda: as_sages(crystals.infinity.Tableaux("C3"), "C3", depth=2),
    "monomials": lambda: as_sages(crystals.infinity.NakajimaMonomials(["G", 2]), "G2", depth=3),
    "rigged configurations": lambda: as_sages(
        crystals.infinity.RiggedConfigurations(["A", 2]), "A2", depth=3
    ),
    "text": lambda: L("A2").latex(depth=2, vertex_labels=lambda b: f"W_%&#$^~{{\\<\n[{b}] é"),
}
STYLED = ["A3", "G2 in black", "F4", "odd nodes"]


@needs_tikz
@pytest.mark.parametrize(
    "name, style",
    [(name, "lusztig_datum") for name in PICTURES]
    + [
        pytest.param(name, style, marks=pytest.mark.long)
        for name in STYLED
        for style in ("kostant_partition", "pbw_monomial")
    ],
)
def test_with_tikz_alone_no_label_overlaps_another(name, style, options, tmp_path):
    options.display = style
    boxes = boxes_in_tex(PICTURES[name](), tmp_path)
    assert len(boxes) > 12 and overlaps(boxes) == []


@needs_tikz
def test_nor_does_one_with_amsmath(tmp_path):
    assert overlaps(boxes_in_tex(PICTURES["A3"](), tmp_path, "amsmath,tikz")) == []


@needs_tikz
def test_that_measure_sees_an_overlap(tmp_path):
    code = str(L("A2").latex(depth=2)).replace(r"\fontsize{10}{12}", r"\fontsize{24.88}{30}")
    assert overlaps(boxes_in_tex(code, tmp_path))


@needs_tikz
def test_documents_compile(tmp_path):
    V, W = (L("A2").highest_weight_crystal(la) for la in ((1, 1), (2, 0)))
    V.latex_file(tmp_path / "own.tex", vertex_labels=lambda b: (b.weight(), QQ))
    L("E8").latex_file(str(tmp_path / "wide.tex"), depth=2)
    latex.extra_preamble("")
    both = rf"${latex(V)}$ \[{latex(W)}\]"  # as view() has them
    (tmp_path / "two.tex").write_text(
        rf"\documentclass{{article}}{latex.extra_preamble()}\begin{{document}}{both}\end{{document}}"
    )
    assert "(1 page" in compiled(tmp_path / "own.tex") and "(1 page" in compiled(tmp_path / "wide.tex")
    assert "Output written" in compiled(tmp_path / "two.tex")


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="pdftotext is not installed")
@needs_tikz
def test_plain_text_stays_text(tmp_path):
    L("A1").latex_file(tmp_path / "text.tex", depth=0, vertex_labels=lambda b: r"5%&#$x^2\y{}")
    compiled(tmp_path / "text.tex")
    found = subprocess.run(
        ["pdftotext", "text.pdf", "-"], cwd=tmp_path, capture_output=True, text=True
    ).stdout
    assert "".join(found.split()) == r"5%&#$x^2\y{}"


def subsets():
    B = random_crystal("B3", 1)
    V = B.highest_weight_crystal((1, 0, 1))
    return [
        (B, {"depth": 3}, B.digraph(depth=3).vertices(sort=False)),
        (V, {}, V.list()),
        (V, {"depth": 2}, [b for b in V if b.height() <= 2]),
        (V, {"subset": V.demazure_crystal("231")}, V.demazure_crystal("231").list()),
        (V, {"subset": B.demazure_crystal("231")}, V.demazure_crystal("231").list()),
        (B, {"subset": V}, [b.lift() for b in V]),
        (
            B,
            {"subset": B.demazure_crystal("12"), "depth": 2},
            [B[0].f_string(s) for s in ("", "1", "2", "11", "22", "21")],
        ),
        (V, {"subset": V[5:30:2] * 2}, V[5:30:2]),
    ]


@pytest.mark.parametrize("k", range(8))
def test_the_picture_is_the_crystal_graph_in_layers(k):
    C, options, elements = subsets()[k]
    places, edges = parsed(C.latex(**options))
    assert set(places) == set(map(math, elements))
    graph = C.digraph(elements)
    assert edges == sorted((math(b), math(c), math(i)) for b, c, i in graph.edge_iterator())
    layerings = [{(b.height(), places[math(b)][axis]) for b in elements} for axis in (0, 1)]
    assert min(map(len, layerings)) == len({b.height() for b in elements})


def crossing_pairs(code):
    places, edges = parsed(code)
    axis = 1 if ".east" in code else 0
    lines = [(places[a][1 - axis], places[a][axis], places[b][axis]) for a, b, _ in edges]
    return sum(u[0] == v[0] and (u[1] - v[1]) * (u[2] - v[2]) < 0 for u, v in combinations(lines, 2))


def test_a_graph_that_needs_no_crossing_has_none():
    for code in (L("G2").latex(depth=4), L("A2").latex(depth=3), PICTURES["spin tableaux"]()):
        assert crossing_pairs(code) == 0
    assert crossing_pairs(L("A1xA1xA1").latex(depth=2)) > 0  # the first two layers form a hexagon


def test_the_plot_has_the_layers_of_the_picture():
    def name(b):
        return "".join(map(str, b.lusztig_datum()))

    B = L("A3")
    places, _ = parsed(B.latex(depth=2, vertex_labels=name))
    texts = {
        t.string: (t.x, t.y) for t in B.plot(2, vertex_labels=name, edge_labels=True) if isinstance(t, Text)
    }
    by_layer = [sorted(places, key=lambda label, at=at: at[label][::-1]) for at in (places, texts)]
    assert by_layer[0] == by_layer[1]


def test_colours_and_numbers():
    V = L("A2").highest_weight_crystal((1, 0))
    assert re.findall(r"color=(.*)\}", V.latex(color_by_label={2: "red"})) == [
        "black",
        "{rgb,255:red,255;green,0;blue,0}",
    ]
    assert "rgb" not in V.latex(color_by_label=False) and "[number" not in V.latex(edge_labels=False)
    for options, colours, texts in [
        ({"color_by_label": False}, [(0, 0, 0)] * 2, ["1", "2"]),
        ({"color_by_label": False, "edge_labels": False}, [(0, 0, 0)] * 2, []),
        (
            {"color_by_label": lambda i: (i - 1, 0, 1), "edge_labels": True},
            [(0, 0, 1), (1, 0, 1)],
            ["1", "2"],
        ),
    ]:
        picture = V.plot(**options)
        assert [tuple(a.options()["rgbcolor"]) for a in picture if isinstance(a, Arrow)] == colours
        assert [t.string for t in picture if isinstance(t, Text) and len(t.string) == 1] == texts


@pytest.mark.parametrize(
    "options, cause",
    [
        ({}, "needs a depth"),
        ({"depth": -1}, "depth"),
        ({"depth": 10**6}, "too large"),
        ({"depth": 1, "colour": "red"}, "colour"),
        ({"depth": 1, "color_by_label": {1: "rouge"}}, "color_by_label.*rouge"),
        ({"depth": 1, "color_by_label": {3: "red"}}, "color_by_label.*node 3"),
        ({"depth": 1, "color_by_label": 3}, "color_by_label"),
        ({"depth": 1, "edge_labels": "yes"}, "edge_labels"),
        ({"depth": 1, "vertex_labels": "name"}, "vertex_labels"),
        ({"subset": []}, "no element"),
        ({"subset": 3}, "subset"),
        ({"subset": L("A2", "212").demazure_crystal("1"), "depth": 1}, "another"),
    ],
)
def test_bad_options_are_refused_by_name_and_touch_no_file(options, cause, tmp_path):
    B, old = L("A2"), tmp_path / "old.tex"
    old.write_text("precious")
    for call in (B.plot, B.latex, lambda **given: B.latex_file(old, **given)):
        with pytest.raises((TypeError, ValueError), match=cause):
            call(**options)
    assert old.read_text() == "precious"


def test_what_only_one_kind_of_figure_refuses():
    B = L("A2")
    for call, options, cause in [
        (B.latex, {"fontsize": 20}, "fontsize"),
        (B.latex, {"vertex_labels": lambda b: "α"}, "LatexExpr"),
        (B.plot, {"fontsize": 20, "figsize": 1}, "figsize"),
        (B.plot, {"fontsize": 0}, "fontsize"),
        (B.plot, {"vertex_labels": lambda b: LatexExpr(r"\nonsense")}, "vertex_labels"),
    ]:
        with pytest.raises(ValueError, match=cause):
            call(depth=2, **options)


@pytest.mark.filterwarnings("ignore:.*Sage's style")
def test_sages_own_options_still_reach_sage():
    V = L("A2").highest_weight_crystal((1, 1))
    assert V.latex(tkz_style="Art").count(r"\Vertex[") == 8
    assert {t.options()["fontsize"] for t in V.plot(layout="spring", fontsize=20) if isinstance(t, Text)} == {
        20
    }


def rendered(picture, folder, monkeypatch, **options):
    """The axes that saving the picture draws, and the box of each text in them."""
    figures, save = [], Figure.savefig
    monkeypatch.setattr(Figure, "savefig", lambda self, *a, **k: (figures.append(self), save(self, *a, **k)))
    picture.save(str(folder / "graph.png"), **options)
    (axes,), renderer = figures[0].axes, FigureCanvasAgg(figures[0]).get_renderer()
    return axes, [label.get_window_extent(renderer).get_points() for label in axes.texts]


@pytest.mark.parametrize(
    "name, options, later",
    [
        ("G2", {"depth": 4, "figsize": 5}, {}),
        ("G2", {"depth": 4}, {"figsize": 5}),
        ("G2", {"depth": 4, "figsize": (3, 9), "color_by_label": False, "title": "G2"}, {}),
        ("A3", {"depth": 3, "edge_labels": True}, {}),
        ("A2", {"depth": 3, "edge_labels": True, "fontsize": 20}, {}),
        (ODD_NODES, {"depth": 2, "edge_labels": True, "vertex_labels": lambda b: f"$5 {b}\n_%$"}, {}),
    ],
)
@pytest.mark.parametrize("draw", [lambda B, **options: B.plot(**options), plot])
def test_no_text_of_a_plot_overlaps_another(name, options, later, draw, tmp_path, monkeypatch):
    axes, boxes = rendered(draw(L(name), **options), tmp_path, monkeypatch, **later)
    assert len(boxes) > 12 and not overlaps(boxes) and not axes.spines["left"].get_visible()
    if "fontsize" in options:
        assert max(label.get_fontsize() for label in axes.texts) == pytest.approx(options["fontsize"])
    if size := (options | later).get("figsize"):
        assert axes.figure.get_figwidth() == (size[0] if isinstance(size, tuple) else size)


def test_plot_has_layers_and_a_colour_for_each_node(tmp_path):
    B = LusztigDataCrystal("B2")
    picture, graph = B.plot(depth=3), B.digraph(depth=3)
    texts = {item.string: (item.x, item.y) for item in picture if isinstance(item, Text)}
    at = {b: texts[repr(b).replace(" ", "")] for b in graph}
    assert len(set(at.values())) == graph.order()
    assert len({(b.height(), y) for b, (_, y) in at.items()}) == 4
    arrows = {(a.xtail, a.xhead, round(a.ytail, 6)): a for a in picture if isinstance(a, Arrow)}
    colours = set()
    for source, target, i in graph.edge_iterator():
        (arrow,) = (
            a
            for (x0, x1, y), a in arrows.items()
            if (x0, x1) == (at[source][0], at[target][0]) and at[target][1] < y < at[source][1]
        )
        colours.add((i, str(arrow.options()["rgbcolor"])))
    assert len(colours) == len({colour for _, colour in colours}) == 2
    picture.save(str(tmp_path / "graph.png"))
    assert (tmp_path / "graph.png").read_bytes().startswith(b"\x89PNG")
    with pytest.raises(ValueError, match="too many"):
        B.plot(depth=100)


@pytest.mark.parametrize("cartan_type, depth", [("A3", 4), ("D4", 3), ("G2", 7), ("E8", 2)])
def test_plots_fit_a_screen_without_overlap(cartan_type, depth):
    picture = LusztigDataCrystal(cartan_type).plot(depth=depth)
    figure = picture.matplotlib(**picture._extra_kwds)
    renderer = FigureCanvasAgg(figure).get_renderer()
    figure.tight_layout()
    boxes = [label.get_window_extent(renderer) for label in figure.axes[0].texts if len(label.get_text()) > 1]
    assert figure.get_figwidth() <= 13 and len(boxes) > 30
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))


@pytest.mark.filterwarnings("ignore:.*Sage's style")
def test_plot_options_work_or_are_refused_at_once(tmp_path):
    V = LusztigDataCrystal("A2").highest_weight_crystal((1, 1))
    for k, options in enumerate([{"layout": "spring"}, {"vertex_size": 50, "figsize": 3}, {"title": "V"}]):
        V.plot(**options).save(str(tmp_path / f"{k}.png"))
    assert len(list(tmp_path.iterdir())) == 3
    with pytest.raises(ValueError, match="unknown plot option 'lay_out'"):
        V.plot(lay_out="spring")


@pytest.mark.parametrize("name, r, s", [("A1~", 1, 2), ("A3~", 2, 2), ("C2~", 2, 2)])
def test_each_zero_arrow_runs_up_between_its_own_two_vertices(name, r, s):
    K = LusztigDataKRCrystal(name, r, s)
    code = K.latex()
    point = r"\((-?[\d.]+), (-?[\d.]+)\)"
    centres = {
        K(label): (float(x), float(y))
        for x, y, label in re.findall(rf"\\node\[.* at {point} \{{\$(.*)\$\}}", code)
    }

    def nearest(corner):
        return min(centres, key=lambda x: dist(centres[x], tuple(map(float, corner))))

    paths = [re.findall(point, line.split(" node[")[0]) for line in re.findall(r"\\draw\[f0.*", code)]
    drawn = [(nearest(path[0]), nearest(path[-1])) for path in paths]
    assert sorted(drawn) == sorted((x, x.f(0)) for x in K if x.phi(0))
    assert code.count("\\draw[") == K.digraph().size()
