r"""
How elements are shown

``LusztigDataCrystal.options.display`` chooses between the Lusztig datum, the Kostant partition and the PBW
monomial. In one line of text a root is named by its nodes, so ``122`` is `\alpha_1 + 2 \alpha_2`.
``ascii_art``, ``unicode_art`` and ``latex`` draw it as a stack.

EXAMPLES::

    sage: from sage_pbw_crystals import LusztigDataCrystal
    sage: b = LusztigDataCrystal('B2')((2, 0, 1, 3))
    sage: ascii_art(b)
       2  2 2
    1  1   1   2
    -  -  ---  -
    2  0   1   3
    sage: LusztigDataCrystal.options.display = 'kostant_partition'
    sage: b
    2[1] + [122] + 3[2]
    sage: ascii_art(b)
          2 2
    1  1   1   2  2  2
    sage: LusztigDataCrystal.options.display = 'pbw_monomial'
    sage: b
    F[1]^(2) F[122] F[2]^(3)
    sage: latex(b)
    F_{1}^{(2)} F_{\begin{smallmatrix}2\,2\\1\end{smallmatrix}} F_{2}^{(3)}
    sage: LusztigDataCrystal.options._reset()
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.misc.latex import latex
from sage.rings.integer import Integer
from sage.structure.global_options import GlobalOptions

from ._core.exact import Datum
from ._core.root_data import RootData
from ._core.stacks import stack
from ._core.words import Word

_LONGEST_SPELT_RUN = 10_000
_MOST_COPIES = 6
_GAP = "  "


class _Options(GlobalOptions):
    r"""
    Set and show the display options for crystals of Lusztig data.

    @OPTIONS@

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: LusztigDataCrystal.options.display
        lusztig_datum
    """

    NAME = "LusztigDataCrystal"
    module = "sage_pbw_crystals.crystal"
    display = {
        "default": "lusztig_datum",
        "description": "How elements are shown",
        "values": {
            "lusztig_datum": "as the tuple of multiplicities",
            "kostant_partition": "as a sum of positive roots",
            "pbw_monomial": "as a product of divided powers of root vectors",
        },
        "alias": {"datum": "lusztig_datum", "partition": "kostant_partition", "monomial": "pbw_monomial"},
        "case_sensitive": False,
    }


def _style() -> str:
    options: Any = _Options  # an instance, made by the metaclass
    return options["display"]


def _digits(number: int) -> str:
    return str(Integer(number))  # Python refuses to print integers of more than 4,300 digits


def _repeated(symbol: str, length: int, limit: int = _LONGEST_SPELT_RUN) -> str:
    return symbol * length if length <= limit else f"{symbol}^{{{_digits(length)}}}"


def _stack_rows(data: RootData, root: int) -> list[str]:
    return [" ".join(map(str, data.labelled(row))) for row in stack(data, root)]


def _latex_root(data: RootData, root: int) -> str:
    rows = [r"\,".join(str(latex(label)) for label in data.labelled(row)) for row in stack(data, root)]
    return rows[0] if len(rows) == 1 else r"\begin{smallmatrix}" + r"\\".join(rows) + r"\end{smallmatrix}"


def _coloured(colour: str, code: str) -> str:
    latex.add_to_preamble(r"\usepackage{color}")  # for view()
    return rf"{{\color{{{colour}}}{{{code}}}}}"


def _side_by_side(columns: Sequence[Sequence[str]]) -> list[str]:
    """Set columns of text next to each other, each centred, with their last rows level."""
    height = max(map(len, columns))
    padded = [_centred([""] * (height - len(column)) + list(column)) for column in columns]
    return [_GAP.join(row).rstrip() for row in zip(*padded)]


def _centred(column: Sequence[str]) -> list[str]:
    width = max(map(len, column))
    return [f"{row:^{width}}" for row in column]


def _parts(word: Word, datum: Datum) -> list[tuple[int, int]]:
    return [(root, count) for root, count in zip(word.roots, datum) if count]


def _text(word: Word, datum: Datum, style: str) -> str:
    if style == "lusztig_datum":
        return repr(tuple(map(Integer, datum)))
    named = [(word.data.root_name(root), _digits(count)) for root, count in _parts(word, datum)]
    if style == "kostant_partition":
        return " + ".join(f"[{name}]" if count == "1" else f"{count}[{name}]" for name, count in named) or "0"
    return " ".join(f"F[{name}]" if count == "1" else f"F[{name}]^({count})" for name, count in named) or "1"


def _latex(word: Word, datum: Datum, style: str) -> str:
    data = word.data
    if style == "lusztig_datum":
        entries = (
            rf"\underset{{{_latex_root(data, root)}}}{{{_digits(n)}}}" for root, n in zip(word.roots, datum)
        )
        return "(" + r",\, ".join(entries) + ")"
    stacks = [(_latex_root(data, root), count) for root, count in _parts(word, datum)]
    if style == "pbw_monomial":
        return (
            " ".join(f"F_{{{code}}}" + (f"^{{({_digits(n)})}}" if n > 1 else "") for code, n in stacks) or "1"
        )
    pieces = (
        r"\;\, ".join([code] * n) if n <= _MOST_COPIES else rf"{{{code}}}^{{\times {_digits(n)}}}"
        for code, n in stacks
    )
    return r"\;\, ".join(pieces) or r"\emptyset"


def _art(word: Word, datum: Datum, style: str, art_class: Any, rule: str, times: str) -> Any:
    columns: list[list[str]] = []
    for root, count in zip(word.roots, datum):
        if not count and style != "lusztig_datum":
            continue
        rows, digits = _stack_rows(word.data, root), _digits(count)
        if style == "lusztig_datum":
            columns.append([*rows, rule * max(map(len, [*rows, digits])), digits])
        elif style == "pbw_monomial":
            *upper, lowest = _centred(rows)
            tail = "]" if count == 1 else f"]^({digits})"
            columns.append([f"  {row}{' ' * len(tail)}" for row in upper] + [f"F[{lowest}{tail}"])
        elif count <= _MOST_COPIES:
            columns += [rows] * count
        else:
            columns += [[f"{digits} {times}"], rows]
    columns = columns or [[_text(word, datum, style)]]
    edge, breakpoints = 0, []
    for column in columns[:-1]:
        edge += max(map(len, column)) + len(_GAP)
        breakpoints.append(edge)
    return art_class(_side_by_side(columns), breakpoints=breakpoints, baseline=0)
