"""Write a layered graph as a TikZ picture that needs no other package, and that can be edited by hand."""

from __future__ import annotations

import re
from numbers import Integral

from sage.misc.latex import LatexExpr, latex

from ..._core.roots.root_data import Node
from ..._sage.access import StateHolder, datum_of, engine_of
from ..notebook import MOST_TYPESET_ROOTS
from .geometry import Placement, Size, placed
from .layers import LayeredGraph
from .marks import BLACK, Colour, Marks, style_in_graph
from .tex_sizes import formula_size, text_size

_FONT = 10.0
_POINTS_PER_CM = 28.45
_PADDING = 2.0  # around a label, in points
_NUMBER_SCALE = 0.8  # of the font of the edge numbers, with a little to spare
_WIDEST_DOWNWARDS = 25 * _POINTS_PER_CM  # a wider figure would be too small on a page, and may run sideways
_PAGE_SHAPE = 1.4  # its height over its width
_LARGEST_LENGTH = 15_000  # TeX's arithmetic ends at 16,384 points

_TEXT_SYMBOLS = {
    **{symbol: f"\\{symbol}" for symbol in "#%&_"},
    # In the default font these are missing, or mean something else.
    **{symbol: rf"\texttt{{\char{ord(symbol)}}}" for symbol in '"$<>\\^`{|}~'},
}
# Labels use these commands of amsmath. The definitions hold inside the picture only.
_WITHOUT_AMSMATH = {
    r"\underset": r"\providecommand{\underset}[2]{\mathop{{}#2}\limits_{#1}}",
    r"\boldsymbol": r"\providecommand{\boldsymbol}{\mathbf}",
    r"\text{": r"\providecommand{\text}{\mbox}",
    "{smallmatrix}": (
        r"\ifdefined\smallmatrix\else\newenvironment{smallmatrix}"
        "\n    "
        r"{\,\vcenter\bgroup\hbox\bgroup\fontsize{7}{6.4}\selectfont$\array{@{}c@{}}}"
        r"{\endarray$\egroup\egroup\,}\fi"
    ),
}
_DOCUMENT = r"""\documentclass{article}
\usepackage{tikz}
%s\newsavebox{\graph}
\begin{document}
\begin{lrbox}{\graph}
%s
\end{lrbox}
%% The page is cut to the picture.
\pdfpagewidth=\dimexpr\wd\graph+10mm\relax
\pdfpageheight=\dimexpr\ht\graph+\dp\graph+10mm\relax
\hoffset=\dimexpr5mm-1in\relax
\voffset=\hoffset
\shipout\copy\graph
\end{document}
"""


def _typeset(label: object) -> tuple[str, Size]:
    """Return the content of a TikZ node with this label, and its size. Plain text stays text."""
    if isinstance(label, StateHolder):
        word = engine_of(label.parent()).word
        label = LatexExpr(style_in_graph(label, MOST_TYPESET_ROOTS).latex(word, datum_of(label)))
    if not isinstance(label, str) or isinstance(label, LatexExpr):
        code = re.sub(r"(?<!\\)((?:\\\\)*)%.*", r"\1", str(latex(label)))  # it is to stand on one line
        return f"${' '.join(code.split()) or '{}'}$", formula_size(code)
    if foreign := re.search(r"[^\s -~À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿ]", label):
        raise ValueError(
            f"pdflatex cannot set {foreign[0]!r} in the label {label!r}: give a LatexExpr instead"
        )
    lines = label.splitlines() or [""]
    escaped = ["".join(_TEXT_SYMBOLS.get(letter, letter) for letter in line) for line in lines]
    stacked = r"\shortstack[l]{" + r"\\".join(rf"\strut {line}" for line in escaped) + "}"
    return escaped[0] if len(lines) == 1 else stacked, text_size(lines)


def _placement(graph: LayeredGraph, sizes: list[Size], number: Size | None) -> Placement:
    """Run downwards, as figures of crystals do, unless that is far too wide for a page."""
    down = placed(graph, sizes, number, _FONT, is_sideways=False)
    if down.width <= _WIDEST_DOWNWARDS:
        return down
    sideways = placed(graph, sizes, number, _FONT, is_sideways=True)
    return min(down, sideways, key=lambda place: max(place.width, place.height / _PAGE_SHAPE))


def _style_names(nodes: list[Node]) -> dict[Node, str]:
    """Name the style of each node's edges after the node, or after its position if TeX could trip on that."""
    are_plain = all(isinstance(node, Integral) and int(node) >= 0 for node in nodes)
    return {node: f"f{node if are_plain else k}" for k, node in enumerate(nodes, 1)}


def _colour(colour: Colour) -> str:
    red, green, blue = (round(255 * share) for share in colour)
    return "black" if colour == BLACK else f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"


def tikz_picture(graph: LayeredGraph, marks: Marks) -> str:
    """Return the ``tikzpicture``, with a line for each vertex and for each edge."""
    bullet = LatexExpr(r"\bullet")
    labels = [_typeset(bullet if marks.label is None else marks.label(b)) for b in graph.elements]
    numbers = {} if marks.has_numbers is False else {node: _typeset(node) for node in marks.colours}
    widths, heights = zip(*(size for _, size in numbers.values())) if numbers else ((), ())
    number = (_NUMBER_SCALE * max(widths) + 3, _NUMBER_SCALE * max(heights) + 1) if numbers else None
    place = _placement(graph, [(w + 2 * _PADDING, h + 2 * _PADDING) for _, (w, h) in labels], number)
    shrink = min(1.0, _LARGEST_LENGTH / max(place.width, place.height))
    scaled, styles = f", scale={shrink:.3g}" * (shrink < 1), _style_names(list(marks.colours))
    extent, tail, head = ("width", "east", "west") if place.is_sideways else ("height", "south", "north")

    lines = []
    for k, layer in enumerate(graph.layers):
        lines.append(f"% height {graph.elements[layer[0]].height()!s}")
        for v in layer:
            x, y = (shrink * length / _POINTS_PER_CM for length in place.centres[v])
            lines.append(rf"\node[vertex, layer{k}] (b{v}) at ({x:.2f}, {y:.2f}) {{{labels[v][0]}}};")
    for (source, target, node), share in zip(graph.edges, place.shares):
        mark = f" node[number, pos={share:.3g}] {{{numbers[node][0]}}}" if numbers else ""
        lines.append(rf"\draw[{styles[node]}] (b{source}.{tail}) --{mark} (b{target}.{head});")
    options = [
        ">=stealth",
        rf"vertex/.style={{inner sep={_PADDING:g}pt, font=\fontsize{{10}}{{12}}\selectfont{scaled}}}",
        rf"number/.style={{fill=white, inner sep=1pt, font=\fontsize{{7}}{{8}}\selectfont{scaled}}}",
        *(f"layer{k}/.style={{minimum {extent}={size:.0f}pt}}" for k, size in enumerate(place.thicknesses)),
        *(f"{styles[node]}/.style={{->, color={_colour(colour)}}}" for node, colour in marks.colours.items()),
    ]
    body = "\n  ".join(lines)
    definitions = "".join(f"\n  {code}" for name, code in _WITHOUT_AMSMATH.items() if name in body)
    latex.add_to_preamble(r"\usepackage{tikz}")  # for view()
    opening = "\\begin{tikzpicture}[\n    " + ",\n    ".join(options) + "]"
    return f"{opening}{definitions}\n  {body}\n\\end{{tikzpicture}}"


def document(picture: str, preamble: str) -> str:
    """Return a document for pdflatex that consists of the picture."""
    return _DOCUMENT % (preamble, picture)
