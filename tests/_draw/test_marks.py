"""Labels, highlights, struck brackets and MV polytopes show what they should, and no option is ignored."""

import re
import warnings

import pytest
from sage.plot.arrow import Arrow
from sage.plot.text import Text
from support import random_crystal, random_elements

from sage_pbw_crystals import LusztigDataCrystal, TooLarge

L = LusztigDataCrystal
A = L("A2")
V = A.highest_weight_crystal((1, 1))
D = V.demazure_crystal([1, 2])


def names(elements):
    return {str(b).replace(" ", "") for b in elements}


def test_the_roots_stand_once_in_a_legend(options):
    assert V.latex().count(r"\begin{smallmatrix}") == 1 and r"\underset" not in V.latex()
    assert "smallmatrix" not in V.latex(legend=False) and "legend" not in V.latex(vertex_labels=str)
    assert "legend" in V.latex(vertex_labels=str, legend=True)
    options.display = "kostant_partition"
    assert "legend" not in V.latex()


@pytest.mark.parametrize(
    "subset", [D, D.list(), iter(D.list()), A.demazure_crystal([1, 2]), [b.lift() for b in D]]
)
def test_a_highlight_shows_in_black_and_white(subset):
    code = V.latex(highlight=subset, color_by_label=False)
    assert set(re.findall(r"mark1\] .* \{\$(.*)\$\}", code)) == names(D) and "draw=black" in code
    inside = V.digraph(D).size()
    assert (code.count(", heavy] (b"), code.count(", light] (b")) == (inside, 8 - inside)


def test_highlights_and_colours_in_a_plot():
    picture = V.plot(highlight=D, vertex_colors={"red": V.weight_space(0)})
    boxes = {t.string: t.options()["bounding_box"] for t in picture if "bounding_box" in t.options()}
    assert {name for name, box in boxes.items() if box["lw"] > 1} == names(D)
    assert {name for name, box in boxes.items() if box["fc"][0] > box["fc"][1]} == names(V.weight_space(0))
    assert {name for name, box in boxes.items() if box["ec"] == (0, 0, 0)} == names(D)
    styles = [a.options()["linestyle"] for a in picture if isinstance(a, Arrow)]
    assert styles.count("dashed") == 8 - V.digraph(D).size()
    places = [{(t.string, t.x, t.y) for t in p if isinstance(t, Text)} for p in (picture, V.plot())]
    assert places[0] == places[1]


def test_colours_in_tikz():
    code = V.latex(vertex_colors={"red": list(D)})
    assert "draw={rgb,255:red,255;green,0;blue,0}" in code and code.count("mark1]") == 5
    assert code == V.latex(vertex_colors=dict.fromkeys(D, "red")) and D.latex() == V.latex(subset=D)


@pytest.mark.parametrize(
    "options, cause",
    [
        ({"highlight": 3}, "highlight needs elements"),
        ({"highlight": L("A2", "212").demazure_crystal([1])}, "another"),
        ({"highlight": [(5, 0, 0)]}, "not in this highest weight crystal"),
        ({"vertex_colors": ["red"]}, "dictionary"),
        ({"vertex_colors": {"rouge": D}}, "no colour"),
        ({"vertex_colors": {"red": D, "blue": V[0]}}, "two colours"),
        ({"legend": "yes"}, "legend"),
    ],
)
def test_bad_marks_are_refused(options, cause):
    for draw in (V.plot, V.latex):
        with pytest.raises((TypeError, ValueError), match=cause):
            draw(**options)


def test_the_size_of_a_plot_is_bounded():
    assert max(L("A1").highest_weight_crystal([999]).plot()._extra_kwds["figsize"]) <= 200
    for options in ({"figsize": 1000}, {"fontsize": 10**4}):
        with pytest.raises(TooLarge, match=min(options)):
            V.plot(**options)


def struck(code):
    """The brackets of a picture with one band, and those of them that lie under a stroke."""
    brackets = [(float(x), side) for x, side in re.findall(r"at \((\S+), -2.5\) \{\$([()])\$", code)]
    strokes = [tuple(map(float, ends)) for ends in re.findall(r"strike\] \((\S+), \S+ -- \((\S+),", code)]
    return "".join(side for _, side in brackets), [any(a < x < b for a, b in strokes) for x, _ in brackets]


@pytest.mark.parametrize("name", ["A3", "B3", "C3", "D4"])
def test_just_the_cancelled_brackets_are_struck(name):
    B = L(name)
    for b in (B([n % 3 for n in b.lusztig_datum()]) for b in random_elements(B, 8)):
        for S in map(b.brackets, B.index_set()):
            rest = str(S)
            while pair := re.search(r"\((x*)\)", rest):
                rest = rest[: pair.start()] + "x" * len(pair[0]) + rest[pair.end() :]
            assert struck(S.latex()) == (str(S), [symbol == "x" for symbol in rest])
            exercise = S.latex(solution=False).partition("]\n")[2]
            assert struck(exercise)[0] == str(S) and not re.search(
                "cancelled|acting|draw|gives|adds", exercise
            )


def test_an_exercise_does_not_cut_a_long_run():
    S = A((100, 0, 40)).brackets(2)
    assert "(^{100}" in S.latex(solution=False) and "(^{59}" in S.latex() and "(^{40}" in S.latex()


@pytest.mark.parametrize("name", ["A2", "G2", "A3", "B3"])
def test_the_marked_path_of_a_polytope_is_that_of_the_word(name):
    B, word = L(name), random_crystal(name, 1).long_word()
    b, other = B([2] * len(word)), L(name, word)
    code = b.latex_mv_polytope(word=word)
    parts = {
        f"{n if n > 1 else ''}[{''.join(str(i) * k for i, k in sorted(root))}]"
        for root, n in other(b).kostant_partition().items()
    }
    assert set(re.findall(r"tag, text=\{rgb,255:red,213.* \{(.*)\};", code)) == parts
    if len(B.index_set()) == 3:
        edges = re.findall(r"\\draw\[.*", code)
        assert (
            len(edges) == len(b.polytope().faces(1))
            and 0 < sum("dashed" in edge for edge in edges) < len(edges) / 2
        )


def shown(picture):
    if isinstance(picture, str):
        return picture
    if hasattr(picture, "_still"):
        return shown(picture._still), picture.threejs_repr(picture.default_render_params())
    pieces = [(repr(piece), getattr(piece, "get_minmax_data", dict)(), piece.options()) for piece in picture]
    return repr((pieces, picture._extra_kwds))


GRAPH = {"depth": 2, "subset": D, "highlight": D, "vertex_colors": {"red": D}, "color_by_label": False}
GRAPH |= {"vertex_labels": False, "legend": False}
POLYTOPE = {
    "labels": False,
    "fontsize": 20,
    "view": (30, 40),
    "wireframe": "red",
    "fill": "red",
    "alpha": 0.5,
}
POLYTOPE |= {"mark_endpoints": False, "circle_size": 0.2, "circle_thickness": 30}
SHOW = {"figsize": 9, "title": "a title", "ticks": [1, 1], "show_legend": False}
b2, b3 = L("B2")((2, 1, 1, 3)), L("A3")((2, 1, 1, 3, 1, 2))
CALLS = {
    "plot": (V.plot, GRAPH | SHOW | {"edge_labels": True, "fontsize": 20}),
    "latex": (V.latex, GRAPH | {"edge_labels": False}),
    "polygon": (b2.plot_mv_polytope, POLYTOPE | SHOW | {"caption": False, "word": "2121"}),
    "solid": (b3.plot_mv_polytope, POLYTOPE | {"caption": False, "word": "321323", "still": True}),
    "polygon in TikZ": (b2.latex_mv_polytope, POLYTOPE | {"caption": True, "word": "2121"}),
    "solid in TikZ": (b3.latex_mv_polytope, POLYTOPE | {"caption": True, "word": "321323"}),
}


@pytest.mark.parametrize("name", CALLS)
def test_each_option_takes_effect_or_warns(name):
    draw, options = CALLS[name]
    plain, warned = shown(draw()), set()
    for option, value in options.items():
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            has_effect = shown(draw(**{option: value})) != plain
        own = [w for w in caught if "no effect" in str(w.message)]
        assert all(option in str(w.message) and w.filename == __file__ for w in own)
        assert has_effect or own, option
        warned |= {option} if own else set()
    assert warned == {"ticks", "show_legend", *["view"] * name.startswith("polygon")} & set(options)
    with pytest.raises(ValueError, match="colour"):
        draw(colour="red")


def test_labels_can_be_left_out_of_our_own_picture():
    picture = b2.plot_mv_polytope(labels=False, caption=False)
    assert not any(isinstance(piece, Text) for piece in picture)
    assert len(picture) == sum(not isinstance(piece, Text) for piece in b2.plot_mv_polytope())


@pytest.mark.parametrize(
    "job",
    [
        lambda: V.plot(layout="spring", highlight=D),
        lambda: V.latex(tkz_style="Art", highlight=D, vertex_colors={"red": D}),
        lambda: b2.plot_mv_polytope(bounding_box=9, caption=False),
    ],
)
def test_sages_style_comes_with_a_warning(job):
    with pytest.warns(UserWarning) as caught:
        job()
    texts = [str(w.message) for w in caught if w.filename == __file__]
    assert len(texts) == 2 and "Sage's style" in texts[0] and "no effect" in texts[1]


def test_a_highlight_that_misses_the_figure_warns():
    with pytest.warns(UserWarning, match="highlight.*no effect"):
        V.latex(depth=1, highlight=[V[-1]])
