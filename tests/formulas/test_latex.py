"""Rules and formulas compile in an article and in beamer, and keep within the width of both."""

import re

import pytest
from doctest_environment import CartanType, latex
from tex import compiled, needs_all_of_tex

from sage_pbw_crystals import LusztigDataCrystal as L
from sage_pbw_crystals._draw.passages import latex_width

pytestmark = [needs_all_of_tex, pytest.mark.long]


def samples():
    relabelled = L(CartanType("B3").relabel({1: "a_1", 2: "b", 3: "#"}))
    rules = [
        L(name).bracketing_rule(i) for name, i in [("C3", 3), ("G2", 2), ("F4", 4), ("E7", 1), ("E8", 1)]
    ]
    rules += [
        L("B12").bracketing_rule(3),
        L("D4").bracketing_rule(4, star=True),
        relabelled.bracketing_rule("#"),
    ]
    maps = [L("G2").star_map(), L("B3").star_map(), L("B7").epsilon_map(2), L("A12").epsilon_map(4)]
    rules += [L("C9").bracketing_rule(9), L("G2", "212121").bracketing_rule(1), L("E6").bracketing_rule(2)]
    maps.append(L("A12").transition_map("1 2 1 4 5 4 7 8 7 10 11 10", "2 1 2 5 4 5 8 7 8 11 10 11"))
    return [*rules, *maps, relabelled.operator_map("b"), L("E6").star_map()]


def overfull_displays(log):
    """Return the warnings about displays. How the lines of a paragraph break is up to the document."""
    return [
        line for line in log.splitlines() if line.startswith(r"Overfull \hbox") and "paragraph" not in line
    ]


@pytest.mark.parametrize("ems", [None, 34.5])
def test_in_an_article(ems, tmp_path):
    *shown, _ = samples()
    body = "\n".join(rf"\[{latex(x)}\]\newpage" for x in shown)
    body += "\n\n".join(str(x.latex(ems)) for x in [*shown, L("A6").star_map()])
    path = tmp_path / "article.tex"
    path.write_text(
        rf"\documentclass{{article}}\usepackage{{amsmath}}\begin{{document}}{body}\end{{document}}"
    )
    assert overfull_displays(compiled(path)) == []


def test_in_beamer(tmp_path):
    *shown, past_the_limit = samples()
    frames = [rf"\[{latex(x)}\]" for x in [*shown, past_the_limit]] + [str(x.latex()) for x in shown]
    body = "\n".join(f"\\begin{{frame}}\n{frame}\n\\end{{frame}}" for frame in frames)
    path = tmp_path / "talk.tex"
    path.write_text(rf"\documentclass{{beamer}}\begin{{document}}{body}\end{{document}}")
    assert overfull_displays(compiled(path)) == []
    assert not any(frame.startswith("{") for frame in frames)  # which would become the title


def test_a_line_is_estimated_to_within_a_twentieth(tmp_path):
    maps = L("G2").star_map(), L("B3").star_map(), L("E6").epsilon_map(2), L("A12").epsilon_map(4)
    lines = [line for m in maps for line in re.findall(r"(?m)^& (.*?)(?: \\\\)?$", m.latex())]
    body = "\n".join(rf"\setbox0\hbox{{${line}$}}\typeout{{width \the\wd0}}" for line in lines)
    path = tmp_path / "widths.tex"
    path.write_text(rf"\documentclass{{article}}\begin{{document}}{body}\end{{document}}")
    widths = map(float, re.findall(r"width ([\d.]+)pt", compiled(path)))
    for line, width in zip(lines, widths, strict=True):
        assert width < 150 or 0.99 < latex_width(line) / width < 1.05, line
