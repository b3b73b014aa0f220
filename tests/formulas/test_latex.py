"""Rules and formulas compile in an article and in beamer, and keep within the width of both."""

import pytest
from doctest_environment import CartanType, latex
from tex import compiled, needs_all_of_tex

from sage_pbw_crystals import LusztigDataCrystal as L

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
    return [*rules, *maps, relabelled.operator_map("b"), L("E6").star_map()]


def test_in_an_article(tmp_path):
    *shown, _ = samples()
    body = "\n".join(rf"\[{latex(x)}\]\newpage" for x in shown)
    body += "\n".join(x.latex() for x in [*shown, L("A6").star_map()])
    path = tmp_path / "article.tex"
    path.write_text(
        rf"\documentclass{{article}}\usepackage{{amsmath}}\begin{{document}}{body}\end{{document}}"
    )
    assert "Overfull" not in compiled(path)


def test_in_beamer(tmp_path):
    body = "\n".join(rf"\begin{{frame}}\[{latex(x)}\]\end{{frame}}" for x in samples())
    path = tmp_path / "talk.tex"
    path.write_text(rf"\documentclass{{beamer}}\begin{{document}}{body}\end{{document}}")
    assert r"Overfull \hbox" not in compiled(path)
