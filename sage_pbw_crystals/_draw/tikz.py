"""
What all our TikZ pictures share: labels, colours, and code that compiles wherever it is pasted.

A picture needs only the package ``tikz``. It holds no ``#``, since a beamer frame and SageTeX put it into the
argument of a macro. So the macros with arguments that a label uses are written out.
"""

from __future__ import annotations

import re
from collections.abc import Iterable

from sage.misc.latex import LatexExpr, latex
from sage.structure.sage_object import SageObject

from .._sage.types import SageElement, SageOption, SageParent
from .colours import BLACK, Colour

POINTS_PER_CM = 28.45

_TEXT_SYMBOLS = {
    **{symbol: f"\\{symbol}" for symbol in "#%&_"},
    # In the default font these are missing, or mean something else.
    **{symbol: rf"\texttt{{\char{ord(symbol)}}}" for symbol in '"$<>\\^`{|}~'},
}
# Labels use these commands of amsmath. The definitions hold inside the picture only.
_WITHOUT_AMSMATH = {
    r"\boldsymbol": r"\providecommand{\boldsymbol}{\mathbf}",
    r"\text{": r"\providecommand{\text}{\mbox}",
    "{smallmatrix}": (
        r"\ifdefined\smallmatrix\else\newenvironment{smallmatrix}"
        "\n    "
        r"{\,\vcenter\bgroup\hbox\bgroup\fontsize{7}{6.4}\selectfont$\array{@{}c@{}}}"
        r"{\endarray$\egroup\egroup\,}\fi"
    ),
}
_DEFINITION = re.compile(r"\\def(\\[a-zA-Z]+)((?:#\d)+)|\\(?:new|provide)command\{?(\\[a-zA-Z]+)\}?\[(\d)\]")
_DOCUMENT = r"""\documentclass{article}
\usepackage{tikz}
%s\newsavebox{\graph}
\begin{document}
\begin{lrbox}{\graph}
%s
\end{lrbox}
%% The page is cut to the picture. LuaTeX has other names for its size.
\ifdefined\pdfpagewidth\else\let\pdfpagewidth\pagewidth\let\pdfpageheight\pageheight\fi
\pdfpagewidth=\dimexpr\wd\graph+10mm\relax
\pdfpageheight=\dimexpr\ht\graph+\dp\graph+10mm\relax
\hoffset=\dimexpr5mm-1in\relax
\voffset=\hoffset
\shipout\box\graph
\end{document}
"""


class TikzCode(LatexExpr, SageObject):
    """The code of a picture. It is shown as text even under ``%display latex``, as MathJax has no TikZ."""

    def __reduce__(self) -> tuple[object, ...]:
        return LatexExpr, (str(self),)

    def _rich_repr_(self, display_manager: SageParent, **options: SageOption) -> SageElement:
        return display_manager.types.OutputPlainText(str(self))


def _argument(code: str, start: int) -> tuple[str, int]:
    """Return the argument of a macro that comes next in the code, and the position after it."""
    depth = 0
    for token in re.compile(r"\\[a-zA-Z]+|\\.|\S", re.DOTALL).finditer(code, start):
        start = start if depth else token.start()
        if not (depth := depth + {"{": 1, "}": -1}.get(token[0], 0)):
            return (code[start + 1 : token.start()] if token[0] == "}" else token[0]), token.end()
    raise ValueError(f"a brace or an argument is missing in the label {code}")


def _expanded(code: str, name: str, count: int, body: str) -> str:
    """Return the code with each use of a macro written out. The last is first, as it may be an argument."""
    for use in reversed(list(re.finditer(re.escape(name) + "(?![a-zA-Z])", code))):
        stop, pieces = use.end(), re.split(r"#(\d)", body)
        arguments = []
        for _ in range(count):
            argument, stop = _argument(code, stop)
            arguments.append(argument)
        pieces[1::2] = [arguments[int(number) - 1] for number in pieces[1::2]]
        code = code[: use.start()] + "".join(pieces) + code[stop:]
    return code


def formula(code: str) -> str:
    """Return a formula on one line, between dollar signs, with no comment and no macro that has arguments."""
    code = re.sub(r"(?<!\\)((?:\\\\)*)%.*", r"\1", code)
    while definition := _DEFINITION.search(code):
        body, stop = _argument(code, definition.end())
        count = int(definition[4]) if definition[4] else definition[2].count("#")
        code = code[: definition.start()] + code[stop:].replace(definition[0] + "{" + body + "}", "")
        code = _expanded(code, definition[1] or definition[3], count, body)
    code = _expanded(code, r"\underset", 2, r"\mathop{{}#2}\limits_{#1}")
    return f"${' '.join(code.split()) or '{}'}$"


def plain_text(text: str) -> str:
    """Return the LaTeX that shows a text as it is, or refuse a letter that pdflatex lacks."""
    if foreign := re.search(r"[^\s -~À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿ]", text):
        raise ValueError(
            f"pdflatex cannot set {foreign[0]!r} in the label {text!r}: give a LatexExpr instead"
        )
    lines = [
        "".join(_TEXT_SYMBOLS.get(letter, letter) for letter in line) for line in text.splitlines() or [""]
    ]
    stacked = r"\shortstack[l]{" + r"\\".join(rf"\strut {line}" for line in lines) + "}"
    return lines[0] if len(lines) == 1 else stacked


def colour_code(colour: Colour) -> str:
    red, green, blue = (round(255 * share) for share in colour)
    return "black" if colour == BLACK else f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"


def picture(options: Iterable[str], lines: Iterable[str]) -> TikzCode:
    """Return the ``tikzpicture`` with these options and these commands, each on a line."""
    body = "\n  ".join(lines)
    definitions = "".join(f"\n  {code}" for name, code in _WITHOUT_AMSMATH.items() if name in body)
    latex.add_to_preamble(r"\usepackage{tikz}")  # for view()
    opening = "\\begin{tikzpicture}[\n    " + ",\n    ".join(options) + "]"
    return TikzCode(f"{opening}{definitions}\n  {body}\n\\end{{tikzpicture}}")


def document(code: str, preamble: str) -> str:
    """Return a document for pdflatex or lualatex that consists of one picture."""
    return _DOCUMENT % (preamble, code)
