"""What is shown, in text, LaTeX and plots."""

import re
import shutil
import subprocess
from itertools import product

import pytest
from doctest_environment import CartanType, ascii_art, dumps, latex, loads, unicode_art
from sage.repl.rich_output import get_display_manager
from support import digits, random_crystal, random_elements

from sage_pbw_crystals import BigAndSmallBrackets, LusztigDataCrystal

STYLES = ["lusztig_datum", "kostant_partition", "pbw_monomial"]
D4_EXAMPLE = LusztigDataCrystal("D4")(digits("214213312120"))


@pytest.fixture(autouse=True)
def default_options():
    yield
    LusztigDataCrystal.options._reset()


@pytest.mark.parametrize(
    "style, text, top",
    list(zip(STYLES, ["(2, 1, 0)", "2[1] + [12]", "F[1]^(2) F[12]"], ["(0, 0, 0)", "0", "1"])),
)
@pytest.mark.filterwarnings("ignore:the console size")
def test_styles(style, text, top):
    B = LusztigDataCrystal("A2")
    B.options.display = style
    assert (repr(B((2, 1, 0))), repr(B.highest_weight_vector())) == (text, top)
    huge = B((10**5000, 1, 0))
    for show in (repr, ascii_art, unicode_art, latex):
        assert 5000 <= str(show(huge)).count("0") < 5010


def test_an_unknown_style_is_refused():
    with pytest.raises(ValueError, match="tableau"):
        LusztigDataCrystal.options.display = "tableau"


def test_marks_of_the_d4_example():
    *_, brackets, marks, _ = repr(D4_EXAMPLE.brackets(4)).splitlines()
    marked = [
        (bracket, mark) for bracket, mark in zip(brackets, marks.ljust(len(brackets))) if bracket in "()"
    ]
    assert "".join(bracket for bracket, _ in marked) == "))()(((()((()(("
    assert "".join(mark for _, mark in marked) == " exxf  xx  xx  "


@pytest.mark.parametrize("cartan_type", ["A4", "B3", "C3", "D4", "F4"])
def test_runs_cancel_as_the_bare_string_does(cartan_type):
    B = LusztigDataCrystal(cartan_type)
    for b, i in product(random_elements(B, 15), filter(B.convex_order().is_simply_braided, B.index_set())):
        S = b.brackets(i)
        bare = str(S)
        while "()" in bare:
            bare = bare.replace("()", "")
        assert "".join(run.side * (run.length - run.cancelled) for run in S.runs()) == bare
        before = b.kostant_partition()
        for run, image in ((S.f_run(), b.f(i)), (S.e_run(), b.e(i))):
            if run is not None:
                assert image.kostant_partition().get(run.root, 0) < before[run.root]
        assert (S.f_run() is None, S.e_run() is None) == ("(" not in bare, ")" not in bare)


def test_huge_runs_are_abbreviated():
    S = LusztigDataCrystal("B2")((10**30, 10**20, 3, 10**25)).brackets(2)
    for text in (repr(S), str(S), latex(S)):
        assert len(text) < 900 and str(10**20 - (text != str(S))) in text


@pytest.mark.parametrize("cartan_type", ["A4", "B3", "F4", "G2"])
def test_each_row_of_an_explanation_is_the_element_in_another_word(cartan_type):
    B = random_crystal(cartan_type, 0)
    for b, i in product(random_elements(B, 2), B.index_set()):
        rows = b.explain(i).rows()
        for k, row in enumerate(rows):
            order = B.convex_order().from_roots(cartan_type, [root for root, _ in row])
            assert B([count for _, count in row], order) == (b if k < len(rows) // 2 else b.f(i))
        assert rows[-1] == tuple(zip(B.convex_order().roots(), b.f(i).lusztig_datum()))


def test_jupyter_typesets_the_work():
    for shown in (D4_EXAMPLE.brackets(4), D4_EXAMPLE.explain(4)):
        assert re.fullmatch(r"\$.*\\begin\{array\}.*\\color.*\$", shown._repr_latex_(), re.S)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_latex_compiles(tmp_path):
    relabelled = LusztigDataCrystal(CartanType("B2").relabel({1: "a_1", 2: "b"}))((1, 10**30, 0, 2))
    latex.extra_preamble("")
    formulas = [
        latex(BigAndSmallBrackets((3, 1, 1, 4))),
        latex(LusztigDataCrystal("E6")(range(36)).explain(1)),
    ]
    for b in (D4_EXAMPLE, LusztigDataCrystal("G2")((1, 0, 2, 0, 1, 3)), relabelled):
        i = b.index_set()[-1]
        formulas += [latex(b.brackets(i)), latex(b.explain(i)), latex(b.parent().convex_order())]
        formulas += [latex(b.parent()), latex(b.parent().highest_weight_vector().explain(i, "e"))]
        for style in STYLES:
            b.parent().options.display = style
            formulas += [latex(b), latex(b.parent().highest_weight_vector())]
    body = "\n".join(rf"\[{formula}\]" for formula in formulas)
    (tmp_path / "all.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{amsmath}}{latex.extra_preamble()}"  # as view() has it
        rf"\begin{{document}}{body}\end{{document}}"
    )
    done = subprocess.run(
        ["pdflatex", "-halt-on-error", "all.tex"], cwd=tmp_path, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout


@pytest.mark.parametrize("cartan_type", ["B2", "A3", "G2", "D4", "F4", "E6", "E8", "A12"])
def test_explanations_fit_a_screen(cartan_type):
    for B in (LusztigDataCrystal(cartan_type), random_crystal(cartan_type, 0)):
        for b, i, operator in product(random_elements(B, 2), B.index_set(), "ef"):
            lines = repr(b.explain(i, operator)).splitlines()
            assert max(map(len, lines)) < 80 and len(lines) < 200
            assert ("gives None" in lines[-1]) == (getattr(b, operator)(i) is None)


def test_the_moves_of_a_folded_explanation_lead_to_its_result():
    B = LusztigDataCrystal("D4")
    for b, i in product(random_elements(B, 5), B.index_set()):
        exponents = {root: b.kostant_partition().get(root, 0) for root in B.convex_order().roots()}
        for before, after in re.findall(
            r"^ +(.*) -> ((?s:.*?))(?:term move|add 1)", repr(b.explain(i)), re.M
        ):
            for side in (before, after):
                for name, n in re.findall(r"(\d+)\^\((\d+)\)", side):
                    (root,) = B([name]).kostant_partition()
                    assert side is after or exponents[root] == int(n)
                    exponents[root] = int(n)
        assert B(exponents) == b.f(i)


@pytest.mark.parametrize("cartan_type", ["A3", "C3", "G2"])
def test_explaining_e(cartan_type):
    B = random_crystal(cartan_type, 1)
    for b, i in product(random_elements(B, 6), B.index_set()):
        shown = b.explain(i, "e")
        assert repr(loads(dumps(shown))) == repr(shown)
        if b.e(i) is None:
            assert shown.rows()[-1][0] == (B.cartan_type().root_system().root_lattice().simple_root(i), 0)
        else:
            assert B(dict(shown.rows()[-1])) == b.e(i)
    with pytest.raises(ValueError, match="'e_star' or 'f_star'"):
        b.explain(1, "g")


@pytest.mark.parametrize("cartan_type", ["A2", "E8", "A60"])
def test_every_object_displays_briefly(cartan_type):
    B = LusztigDataCrystal(cartan_type)
    nodes = B.index_set()
    V, b = B.highest_weight_crystal([1] * len(nodes)), B.highest_weight_vector().f_string(nodes)
    objects = [B, V, B.convex_order(), B.isomorphism(B), b.explain(nodes[-1]), b.brackets(1), b, V(b)]
    objects += [V.weight_space(content=[9] * len(nodes)), BigAndSmallBrackets((9999,) * 4)]
    manager = get_display_manager()
    manager.preferences.text = "latex"
    try:
        for x in objects:
            code, plain = x._repr_latex_(), x._rich_repr_(manager)
            assert (code is None) != (plain is None)
            assert len(code or plain.text.get_str()) < 20_000 and "tikz" not in (code or "")
    finally:
        manager.preferences.text = None
    assert B._repr_latex_() is None is V._repr_latex_() and latex(B) == r"B(\infty)"
