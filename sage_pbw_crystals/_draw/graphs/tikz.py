"""Write a layered graph as a TikZ picture that needs no other package, and that can be edited by hand."""

from __future__ import annotations

from collections.abc import Iterator
from numbers import Integral

from sage.misc.latex import LatexExpr, latex

from ..._core.limits import too_large
from ..._core.roots.cartan_data import Node
from ..._core.words.reduced_words import Datum, Word
from ..._sage.access import StateHolder, datum_of, engine_of, is_of_finite_type, is_ours
from ..notebook import MOST_TYPESET_ROOTS
from ..options import warn_idle
from ..pieces import digits, latex_root
from ..styles import STYLES
from ..tikz import POINTS_PER_CM, TikzCode, colour_code, formula, picture, plain_text
from .geometry import Placement, Size, placed
from .layers import LayeredGraph
from .marks import Frame, Marks, itself, style_in_graph
from .tex_sizes import formula_size, text_size

_FONT = 10.0
_PADDING = 2.0  # around a label, in points
_NUMBER_SCALE = 0.8  # of the font of the edge numbers, with a little to spare
_WIDEST_DOWNWARDS = 25 * POINTS_PER_CM  # a wider figure would be too small on a page, and may run sideways
_PAGE_SHAPE = 1.4  # its height over its width
_LARGEST_LENGTH = 13_800  # PDF viewers stop at 14,400 points, and the page has margins and a legend
# pdflatex holds a whole page in a memory of a fixed size, which is full after a few thousand commands. So a
# long picture is cut into parts, each of which goes into the PDF file at once. LuaTeX needs none of this.
_LINES_PER_PART = 500
_PARTS = r"""\def\beginpart{}\def\endpart{}
  \ifdefined\pdfxform\ifnum\pdfoutput>0
    \def\beginpart{\setbox0=\hbox\bgroup\kern200pt}
    \def\endpart{\egroup\wd0=15000pt\ht0=200pt\dp0=15000pt\immediate\pdfxform0
      \setbox0=\hbox{\kern-200pt\pdfrefxform\pdflastxform}\wd0=0pt\ht0=0pt\dp0=0pt\box0\relax}
  \fi\fi"""


def _data_shown(b: StateHolder) -> tuple[Word, Datum] | None:
    """Return the word and the entries of an element whose label is a tuple, and otherwise ``None``."""
    crystal = b.parent()
    if not is_ours(crystal):  # a Kirillov-Reshetikhin crystal, whose entries are the first of a datum
        return engine_of(crystal.classical_decomposition()).word, b.lusztig_datum()
    if is_of_finite_type(crystal) and style_in_graph(b, MOST_TYPESET_ROOTS) is STYLES["lusztig_datum"]:
        return engine_of(crystal).word, datum_of(b)
    return None


def _typeset(label: object) -> tuple[str, Size]:
    """Return the content of a TikZ node with this label, and its size. Plain text stays text."""
    shown = _data_shown(label) if isinstance(label, StateHolder) else None
    if shown is not None:
        label = LatexExpr(f"({','.join(map(digits, shown[1]))})")  # its roots stand once, in the legend
    elif isinstance(label, StateHolder) and is_of_finite_type(label.parent()):
        style = style_in_graph(label, MOST_TYPESET_ROOTS)
        label = LatexExpr(style.latex(engine_of(label.parent()).word, datum_of(label)))
    if isinstance(label, str) and not isinstance(label, LatexExpr):
        return plain_text(label), text_size(label.splitlines() or [""])
    code = str(latex(label))
    return formula(code), formula_size(code)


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


def _legend(top: StateHolder, marks: Marks) -> str | None:
    """Return the formula that gives the order of the roots, if the labels are data or the user wants it."""
    shown = _data_shown(top)
    if shown is None and not is_of_finite_type(top.parent()):
        warn_idle(["legend"] * bool(marks.has_legend), "in affine type, where each label names its roots")
        return None
    if not (marks.label is itself and shown is not None if marks.has_legend is None else marks.has_legend):
        return None
    word, entries = shown or (engine_of(top.parent()).word, datum_of(top))
    if len(entries) > MOST_TYPESET_ROOTS:
        warn_idle(
            ["legend"] * bool(marks.has_legend), f"for a word of more than {MOST_TYPESET_ROOTS} letters"
        )
        return None
    roots = [latex_root(word.data, root) for root in word.roots[: len(entries)]]
    return "roots " + formula("(" + r",\,".join(roots) + ")")


def _frame_options(frame: Frame) -> str:
    heavy = ", heavy" * frame.is_heavy
    return f"draw={colour_code(frame.line)}, fill={colour_code(frame.fill)}, rounded corners=2pt{heavy}"


def _in_parts(lines: list[str]) -> Iterator[str]:
    yield _PARTS
    for start in range(0, len(lines), _LINES_PER_PART):
        yield from (r"\beginpart", *lines[start : start + _LINES_PER_PART], r"\endpart")


def tikz_picture(graph: LayeredGraph, marks: Marks) -> TikzCode:
    """Return the ``tikzpicture``, with a line for each vertex and for each edge."""
    elements = graph.elements
    bullet = LatexExpr(r"\bullet")
    labels = {v: _typeset(bullet if marks.label is None else marks.label(b)) for v, b in elements.items()}
    numbers = {} if marks.has_numbers is False else {node: _typeset(node) for node in marks.colours}
    widths, heights = zip(*(size for _, size in numbers.values())) if numbers else ((), ())
    number = (_NUMBER_SCALE * max(widths) + 3, _NUMBER_SCALE * max(heights) + 1) if numbers else None
    sizes = [(w + 2 * _PADDING, h + 2 * _PADDING) for _, (w, h) in labels.values()]
    place = _placement(graph, graph.by_vertex(sizes, (0.0, 0.0)), number)
    shrink = min(1.0, _LARGEST_LENGTH / max(place.width, place.height))
    scaled = f", scale={shrink:.3g}" * (shrink < 1)
    styles = _style_names(list(marks.colours))
    extent, tail, head = ("width", "east", "west") if place.is_sideways else ("height", "south", "north")
    frames = {
        frame: f"mark{k}"
        for k, frame in enumerate(dict.fromkeys(filter(None, map(marks.frame, elements.values()))), 1)
    }

    def at(x: float, y: float) -> str:
        return "({:.{n}f}, {:.{n}f})".format(
            *(shrink * c / POINTS_PER_CM for c in (x, y)), n=2 + (shrink < 1)
        )

    lines = []
    for k, layer in enumerate(graph.layers):
        lines.append(f"% height {digits(graph.heights[k])}")
        for v in filter(elements.__contains__, layer):
            frame = marks.frame(elements[v])
            style = f"vertex, layer{k}" + ("" if frame is None else f", {frames[frame]}")
            lines.append(rf"\node[{style}] (b{v}) at {at(*place.centres[v])} {{{labels[v][0]}}};")
    for arrow in graph.arrows:
        source, target, node, edges = arrow
        stands_out = marks.stands_out(elements[source], elements[target])
        style = styles[node] + {None: "", True: ", heavy", False: ", light"}[stands_out]
        if arrow.is_upwards:
            path = " -- ".join(at(*point) for point in place.points(arrow))
            mark = (
                f" node[number] at {at(*place.place_of_number(arrow))} {{{numbers[node][0]}}}"
                if numbers
                else ""
            )
            lines.append(rf"\draw[{style}, rounded corners=3pt] {path}{mark};")
        else:
            mark = (
                f" node[number, pos={place.shares[edges[0]]:.3g}] {{{numbers[node][0]}}}" if numbers else ""
            )
            lines.append(rf"\draw[{style}] (b{source}.{tail}) --{mark} (b{target}.{head});")
    lines = list(_in_parts(lines)) if len(lines) > _LINES_PER_PART else lines
    options = [
        ">=stealth" + f", line width={0.4 * shrink:.3g}pt" * (shrink < 1),
        rf"vertex/.style={{inner sep={_PADDING:g}pt, font=\fontsize{{10}}{{12}}\selectfont{scaled}}}",
        rf"number/.style={{fill=white, inner sep=1pt, font=\fontsize{{7}}{{8}}\selectfont{scaled}}}",
        *(f"layer{k}/.style={{minimum {extent}={size:.0f}pt}}" for k, size in enumerate(place.thicknesses)),
        *(f"{styles[node]}/.style={{->, color={colour_code(c)}}}" for node, c in marks.colours.items()),
        *(f"{name}/.style={{{_frame_options(frame)}}}" for frame, name in frames.items()),
    ]
    if marks.highlighted is not None:
        options += [f"heavy/.style={{line width={1.3 * shrink:.3g}pt}}", "light/.style={densely dashed}"]
    legend = _legend(elements[0], marks)
    if legend is not None:
        options.append(r"legend/.style={anchor=north, font=\fontsize{9}{11}\selectfont}")
        lines.append(rf"\path {at(place.width / 2, -place.height - _FONT / 2)} node[legend] {{{legend}}};")
    return picture(options, lines)


def require_tex_can_hold(code: str) -> None:
    """Refuse a picture of ours with a label too long for TeX's arithmetic, which ends at 16,384 points."""
    labels = (line.partition(" at ")[2] for line in code.splitlines() if line.startswith(r"  \node"))
    if any(len(label) > 1000 and formula_size(label)[0] > _LARGEST_LENGTH for label in labels):
        raise too_large("a label is wider than TeX can hold", "give vertex_labels=, or use plot()")
