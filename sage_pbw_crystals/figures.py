r"""
Figures of the crystal graph

The plot and the TikZ picture have the same layers, one for each height, in an order with few crossings.
"""

from __future__ import annotations

import sys
from collections.abc import Collection, Iterable, Iterator, Sized
from itertools import islice
from os import PathLike
from pathlib import Path

from sage.misc.latex import latex, latex_extra_preamble
from sage.structure.parent import Parent
from sage.version import version

from ._core.limits import too_large
from ._core.progress import Progress
from ._draw.graphs.layers import layered_graph, top_of_crystal
from ._draw.graphs.marks import MARK_OPTIONS, read_marks
from ._draw.graphs.tikz import require_tex_can_hold, tikz_picture
from ._draw.options import check_show_options, warn_idle, warn_of_sages_style
from ._draw.tikz import document
from ._input.arguments import read_depth
from ._sage.access import AnyCrystal, StateHolder, is_ours, lifted
from ._sage.limits import room_to_list, too_long_to_list
from ._sage.types import Count, SageGraphics, SageOption
from .listing import SetMethods

MOST_ELEMENTS = 1000  # in the picture that latex(V) gives unasked
_MOST_PLOTTED = 10_000
_MOST_IN_A_DOCUMENT = 5000  # more take minutes to compile, and come near the end of TeX's table of names
_COST_IN_TIKZ = 1000  # of an element, in units of listing_limit: by default a picture has up to 10,000
_COST_OF_AN_ITERATOR = 100  # of each element that it gives, so that an endless one is refused within seconds
_ONLY_OURS = {"highlight", "legend"}
_COLOURS_OF_SAGES_VERTICES = {"partition", "vertex_color", "vertex_colors", "vertex_shape"}
# The result of a search for the elements of a figure: the list of them, and its length. If they are more than
# the figure has room for, the list is empty, and the number is a bound on how many there are.
_Found = tuple[list[StateHolder], int]


def _closed_under_raising(crystal: AnyCrystal, part: SetMethods, depth: int | None, room: int) -> _Found:
    """
    Return the elements of ``crystal`` that lie in ``part`` and within ``depth``, if ``room`` allows so many.

    ``part`` is a crystal of the same word, or a Demazure crystal of one. Every e_i preserves such a set, so
    its elements are found by going down from the top.
    """

    def holds(b: StateHolder) -> bool:
        return part is crystal or lifted(b) in part

    if depth is None and not (crystal.is_finite() or part.is_finite()):
        raise ValueError("the crystal is infinite, so a figure needs a depth or a finite subset")
    if not holds(crystal.highest_weight_vector()):
        raise ValueError(f"the subset belongs to another Cartan type or word: {part}")
    sizes = (
        [crystal._size_to_depth(depth, crystal.index_set())]
        if depth is not None or crystal.is_finite()
        else []
    )
    if part is crystal and sizes[0] > room:
        return [], sizes[0]
    elements = list(islice(top_of_crystal(crystal, holds, depth), room + 1))
    if len(elements) <= room:
        return elements, len(elements)
    return [], min(sizes + ([part._size_within(room_to_list(crystal))] if part.is_finite() else []))


def _of_a_collection(crystal: AnyCrystal, subset: SageOption, depth: int | None, room: int) -> _Found:
    """Find the different elements of a collection down to a depth. An iterator may be endless."""
    if not isinstance(subset, Iterable) or isinstance(subset, StateHolder):
        raise TypeError(f"the subset must be a collection of elements, not {subset!r}")
    everything = None if depth is None else crystal._size_to_depth(depth, crystal.index_set())
    cost = _COST_OF_AN_ITERATOR if isinstance(subset, Iterator) else 1
    most = room_to_list(crystal, cost)
    seen: dict[StateHolder, None] = {}
    for count, b in enumerate(Progress("figure").counting(map(crystal, subset), "elements read"), 1):
        if depth is None or b.height() <= depth:
            seen[b] = None
        if len(seen) > room and isinstance(subset, Sized):
            return [], len(subset)
        if len(seen) == everything and isinstance(subset, Iterator):
            break
        if count > most:
            raise too_large(f"the subset gives more than {most} elements, and may be endless", "give a list")
    if not seen:
        raise ValueError("the subset has no element to draw")
    return list(seen), len(seen)


def _sages_plot(elements: list[StateHolder], options: dict[str, SageOption]) -> SageGraphics:
    """Return Sage's own plot of the graph, for an option that only that has."""
    from sage.plot.text import Text

    if version.startswith("9.") and not isinstance(options.get("vertex_labels", True), bool):
        raise ValueError(
            "with the options of Sage's graph plots, this Sage takes no function as vertex_labels"
        )
    defaults = {"edge_labels": True} | (
        {} if _COLOURS_OF_SAGES_VERTICES & set(options) else {"vertex_size": 0}
    )
    picture = elements[0].parent().digraph(elements).plot(**defaults | options)
    for piece in picture if "fontsize" in options else ():
        if isinstance(piece, Text):
            piece.set_options(piece.options() | {"fontsize": options["fontsize"]})
    return picture


def _for_sage(options: dict[str, SageOption], causes: Collection[str]) -> dict[str, SageOption]:
    """Warn that Sage will draw the figure, and return the options without those that only our drawing has."""
    warn_of_sages_style(causes)
    warn_idle(_ONLY_OURS & set(options), "in Sage's drawing")
    return {name: value for name, value in options.items() if name not in _ONLY_OURS}


def _is_for_mathjax() -> bool:
    """Return whether ``%display latex`` is on, under which Sage typesets every list with MathJax."""
    manager = sys.modules.get("sage.repl.rich_output.display_manager")
    return manager is not None and manager.get_display_manager().preferences.text == "latex"


class FigureMethods(Parent):
    r"""
    The methods that draw the graph of one of our crystals.

    EXAMPLES::

        sage: from sage_pbw_crystals import LusztigDataCrystal
        sage: latex(LusztigDataCrystal('A2').highest_weight_crystal((1, 1))).count(r'\draw')
        8
    """

    def _figure_elements(self, depth: Count | None, subset: SageOption, room: int) -> _Found:
        """Find the elements that a figure shows, each once, unless they are more than ``room``."""
        part = self if subset is None else subset
        is_closed = is_ours(part) or isinstance(part, SetMethods) and part._is_closed_under_raising
        find = _closed_under_raising if is_closed else _of_a_collection
        return find(self, part, read_depth(depth), room)

    def _latex_(self, **options: SageOption) -> str:
        most = (
            0
            if _is_for_mathjax()
            else min(MOST_ELEMENTS, room_to_list(self._crystal_of_elements(), _COST_IN_TIKZ))
        )
        if self.is_finite() and self.cardinality() <= most:
            return self.latex(**options)
        return self._latex_name()

    def _latex_name(self) -> str:
        return r"B(\infty)" if self._is_b_infinity else f"B({latex(self.highest_weight())})"

    def plot(
        self, depth: Count | None = None, subset: SageOption = None, **options: SageOption
    ) -> SageGraphics:
        r"""
        Plot the crystal graph, with a layer for each height and a colour for each node.

        Layers run from top to bottom, or from left to right where that is too wide for a screen. Labels
        follow the display option, on one line; Kostant partitions stand in for data with more than ten
        entries. In a Kirillov–Reshetikhin crystal the layers are the classical ones, and the 0-arrows run
        back up. At most 10,000 elements are drawn, and the labels shrink if a side would pass 200 inches.

        INPUT:

        - ``depth``, ``subset``, ``highlight``, ``vertex_colors``, ``color_by_label``, ``vertex_labels`` -- as
          for :meth:`latex`
        - ``edge_labels`` -- whether each edge shows its node; by default black edges do, and coloured ones
          have a legend
        - ``legend`` -- whether to show the colour of each node
        - ``fontsize`` -- the size of the labels in points (default: 9); the figure grows with it
        - ``figsize`` -- the size of the figure; the labels shrink to fit, unless ``fontsize`` is given too

        Any other option of ``show``, such as ``title``, goes there. With an option that only Sage's graph
        plots have, such as ``layout``, Sage draws the graph, and there is a warning. An unknown option is
        refused.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: LusztigDataCrystal('A2').plot(depth=3)
            Graphics object consisting of 31 graphics primitives
            sage: LusztigDataCrystal('G2').plot(depth=2, color_by_label=False, figsize=4)
            Graphics object consisting of 19 graphics primitives
        """
        from sage.graphs.graph_plot import graphplot_options
        from sage.plot.graphics import Graphics

        from ._draw.graphs.plot import plot_picture

        for_sage = set(options).difference(Graphics.SHOW_OPTIONS, MARK_OPTIONS)
        unknown = for_sage.difference(graphplot_options)
        if unknown:
            raise ValueError(f"unknown plot option {min(unknown)!r}")
        elements, size = self._figure_elements(depth, subset, _MOST_PLOTTED)
        if size > _MOST_PLOTTED:
            raise too_large(f"too many elements to draw, over {_MOST_PLOTTED}", "give a depth or a subset")
        if for_sage:
            return _sages_plot(elements, _for_sage(options, for_sage))
        marks = read_marks(elements, options)
        check_show_options(options)
        return plot_picture(layered_graph(elements), marks, options)

    def latex(self, depth: Count | None = None, subset: SageOption = None, **options: SageOption) -> str:
        r"""
        Return the crystal graph as a ``tikzpicture``, in the layers of :meth:`plot`.

        The picture needs only the package ``tikz``, and can be pasted into a beamer frame. It has a line for
        each vertex and for each edge, and a style for each node, so that it can be edited by hand. Layers run
        from top to bottom, or from left to right where that fits a page better.

        ``latex(V)`` is the same for a crystal of at most 1,000 elements. But under ``%display latex`` that
        gives the crystal's name, since MathJax has no TikZ.

        INPUT:

        - ``depth`` -- the greatest height that is drawn; an infinite crystal needs this or a finite
          ``subset``
        - ``subset`` -- a Demazure crystal, or any collection of elements (default: all)
        - ``highlight`` -- elements, or a subset such as a Demazure crystal; they get a heavy frame, the edges
          between them are heavy, and all other edges are dashed
        - ``vertex_colors`` -- a dictionary that gives, for each colour, its elements or its subset
        - ``legend`` -- whether the order of the roots stands below the graph; by default it does if the
          labels are data
        - ``edge_labels`` -- whether each edge shows its node (default: ``True``)
        - ``color_by_label`` -- ``True`` (default) for a colour for each node, ``False`` for black, or a
          dictionary or function that gives each node's colour
        - ``vertex_labels`` -- a function of the element, or ``False`` for dots; by default the element is
          shown as ``options.display`` says, but as a Kostant partition in the place of a datum with over 24
          entries. A string stays plain text, and any other value goes through ``latex``.

        With an option that only Sage's ``set_latex_options`` has, such as ``format``, Sage writes the
        picture, and there is a warning. An unknown option is refused.

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: B = LusztigDataCrystal('A1')
            sage: B.latex(depth=1, vertex_labels=lambda b: b.height(), color_by_label=False)
            \begin{tikzpicture}[
                ...
                f1/.style={->, color=black}]
              % height 0
              \node[vertex, layer0] (b0) at (0.39, -0.25) {$0$};
              % height 1
              \node[vertex, layer1] (b1) at (0.39, -2.18) {$1$};
              \draw[f1] (b0.south) -- node[number, pos=0.5] {$1$} (b1.north);
            \end{tikzpicture}
        """
        room = room_to_list(self._crystal_of_elements(), _COST_IN_TIKZ)
        elements, size = self._figure_elements(depth, subset, room)
        if size > room:
            raise too_long_to_list(self._crystal_of_elements(), size, _COST_IN_TIKZ)
        for_sage = set(options).difference(MARK_OPTIONS)
        if not for_sage:
            return tikz_picture(layered_graph(elements), read_marks(elements, options))
        graph = self.digraph(elements)
        graph.set_latex_options(**{name: options[name] for name in for_sage})  # it refuses an unknown one
        options = _for_sage(options, for_sage)
        if "vertex_colors" in options:  # which Sage's LaTeX takes element by element
            options["vertex_colors"] = read_marks(
                elements, {"vertex_colors": options["vertex_colors"]}
            ).vertex_colours
        graph.set_latex_options(**options)
        return latex(graph)

    def latex_file(
        self,
        filename: str | PathLike[str],
        depth: Count | None = None,
        subset: SageOption = None,
        **options: SageOption,
    ) -> None:
        r"""
        Write a document, for pdflatex or lualatex, whose one page is cut to the picture of :meth:`latex`.

        It may have up to 5,000 vertices, and shrinks if a side would pass the 200 inches at which PDF viewers
        stop. If the picture is refused, the file is left as it was.

        INPUT:

        - ``filename`` -- the path of the file
        - ``depth``, ``subset``, ``options`` -- as for :meth:`latex`

        EXAMPLES::

            sage: from sage_pbw_crystals import LusztigDataCrystal
            sage: name = tmp_filename(ext='.tex')
            sage: LusztigDataCrystal('G2').latex_file(name, depth=2)
            sage: with open(name) as file:
            ....:     print(file.read())
            \documentclass{article}
            \usepackage{tikz}
            ...
            \end{document}
        """
        path = Path(filename)
        elements, size = self._figure_elements(depth, subset, _MOST_IN_A_DOCUMENT)
        if size > _MOST_IN_A_DOCUMENT:
            advice = f"give a depth or a subset, or use plot(), which draws up to {_MOST_PLOTTED}"
            raise too_large(f"TeX cannot hold a picture of over {_MOST_IN_A_DOCUMENT} elements", advice)
        picture = self.latex(None, elements, **options)
        require_tex_can_hold(picture)
        # Other objects as labels, and Sage's own pictures, may need the packages and macros of view().
        needs_more = not set(options) <= MARK_OPTIONS - {"vertex_labels"}
        preamble = f"\\usepackage{{amsmath,amssymb}}\n{latex_extra_preamble()}\n" if needs_more else ""
        path.write_bytes(document(str(picture), preamble).encode())
