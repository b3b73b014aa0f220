"""Every kind of LaTeX that the package writes compiles where people paste it."""

import re
import subprocess

import pytest
from doctest_environment import QQ, CartanType, LatexExpr, crystals, dumps, latex, loads, tensor
from sage.repl.rich_output import get_display_manager
from slow import with_slow_ones
from tex import compiled, needs_all_of_tex

from sage_pbw_crystals import BigAndSmallBrackets, LusztigDataCrystal, TooLarge

L = LusztigDataCrystal
A, G, D4 = L("A2"), L("G2"), L("D4")
V = A.highest_weight_crystal((1, 1))
ODD = L(CartanType("B2").relabel({1: "a_1", 2: "%&"}))
ENGINES = pytest.mark.parametrize("engine", with_slow_ones(["pdflatex", "lualatex"], "lualatex"))


def pictures(options):
    D, d = V.demazure_crystal([1, 2]), D4(range(12))
    for style in ("pbw_monomial", "kostant_partition", "lusztig_datum"):
        options.display = style
        yield from (latex(V), ODD.latex(depth=2))
    yield from (D.latex(), A.demazure_crystal([1, 2]).latex(depth=3))
    yield V.latex(highlight=D, vertex_colors={"red": V.weight_space(0)})
    for label in (
        latex,
        lambda b: b.tableau(),
        lambda b: f"#{b}%",
        A.isomorphism(crystals.infinity.RiggedConfigurations(["A", 2])),
    ):
        yield A.latex(depth=2, vertex_labels=label)
    for solution in (True, False):
        for S in (
            d.brackets(4),
            d.brackets(3, star=True),
            G([10**20] * 6).brackets(2),
            ODD[0].brackets("%&"),
            V[-1].brackets(1),
            L("E6")([3] * 36).brackets(1),
        ):
            yield S.latex(solution)
    for b in (L("A1")(3), G(range(6)), ODD(range(4)), L("B3")(range(9)), L("A3")[0]):
        yield b.latex_mv_polytope(caption=True)


def formulas(options):
    U, M, d = G.quantum_group(), V.module(QQ(1)), D4(range(12))
    v = M.highest_weight_vector()
    for style in ("pbw_monomial", "kostant_partition", "lusztig_datum"):
        options.display = style
        yield from (d, ODD(range(4)), G([10] * 6))
    yield from (A, A.convex_order(), ODD.convex_order(), V.weight_space(0), V.demazure_crystal([1]))
    yield from (d.brackets(4), d.brackets(3, star=True), G[9].brackets(2), ODD[5].brackets("%&"))
    yield from (d.explain(2), d.explain(1, "e_star"), V[-1].explain(1), ODD[5].explain("%&", "f_star"))
    yield from (b.explain_transition(b.parent().convex_order().reversed()) for b in (d, L("D5")(range(20))))
    yield from (BigAndSmallBrackets((3, 1, 1, 4)), d.kostant_partition(), A[9].multisegment(start=QQ((1, 2))))
    yield from (
        U,
        U.PBW(),
        U.dual().canonical()[112],
        G[9].canonical_basis_element(),
        M,
        v.F(1),
        tensor([v, v]),
    )
    yield from (
        S := M.tensor(M).subrepresentation([tensor([v, v])]),
        S.an_element(),
        M.simple_quotient().an_element(),
    )
    yield V.dominant_weight_multiplicities()


@needs_all_of_tex
@ENGINES
@pytest.mark.parametrize("kind", ["article", pytest.param("beamer", marks=pytest.mark.long)])
def test_in_an_article_and_in_a_frame(kind, engine, options, tmp_path):
    """A picture gets TikZ alone. In the article it is the argument of a macro too, as it is in SageTeX."""
    page = r"\begin{frame}%s\end{frame}" if kind == "beamer" else r"\def\kept{%s}\kept\clearpage"
    for packages, codes in [
        ("tikz", list(pictures(options))),
        ("amsmath,amssymb,color", [f"${latex(x)}$" for x in formulas(options)]),
    ]:
        body = "\n".join(page % code for code in codes)
        path = tmp_path / "pasted.tex"
        path.write_text(
            rf"\documentclass{{{kind}}}\usepackage{{{packages}}}\begin{{document}}{body}\end{{document}}"
        )
        assert f"({len(codes)}pages" in "".join(compiled(path, engine).split())


def test_no_picture_has_a_parameter(options):
    assert not any(re.search(r"(?<!\\)#", code) for code in pictures(options))
    code = A.latex(depth=0, vertex_labels=lambda b: LatexExpr(r"\def\two#1#2{#2+#1}\two{a}{\two b{c}}"))
    assert "{$c+b+a$}" in code


def words_on_the_page(path):
    """The size of the one page, and the number of data that can be read on it."""
    info, text = (
        subprocess.run(command, capture_output=True, text=True, check=True).stdout
        for command in (["pdfinfo", path], ["pdftotext", "-raw", path, "-"])
    )
    assert re.search(r"Pages: +1\n", info)
    return max(map(float, re.search(r"Page size: +(\S+) x (\S+)", info).groups())), text.count("(")


@needs_all_of_tex
@pytest.mark.parametrize(
    "name, la, engine",
    [("A2", (1, 1), "lualatex")]
    + [
        pytest.param(*case, marks=pytest.mark.long)
        for case in [
            ("B3", (1, 1, 1), "pdflatex"),
            ("A3", (2, 2, 2), "lualatex"),
            ("A1", (1999,), "pdflatex"),
            ("A5", (1, 1, 0, 1, 0), "pdflatex"),
        ]
    ],
)
def test_a_document_of_any_size_is_one_page(name, la, engine, tmp_path):
    W = L(name).highest_weight_crystal(la)
    W.latex_file(tmp_path / "graph.tex", legend=False)
    compiled(tmp_path / "graph.tex", engine)
    side, count = words_on_the_page(tmp_path / "graph.pdf")
    assert side <= 14400 and count == W.cardinality()


def test_what_tex_cannot_hold_is_refused_before_writing(tmp_path):
    for job in (
        lambda path: A.highest_weight_crystal((20, 20)).latex_file(path),
        lambda path: A.latex_file(path, subset=[A((10**5000, 0, 0))]),
    ):
        with pytest.raises(TooLarge, match=r"TeX.*plot\(\)"):
            job(tmp_path / "graph.tex")
    assert not any(tmp_path.iterdir())


def test_no_tikz_goes_to_mathjax(monkeypatch):
    manager = get_display_manager()
    assert "tikzpicture" in latex([V])
    monkeypatch.setattr(manager.preferences, "text", "latex")
    assert "tikzpicture" not in latex([V, {1: V}]) and "B(" in latex([V])
    assert V.latex()._rich_repr_(manager).text.get_str() == V.latex() == loads(dumps(V.latex()))
