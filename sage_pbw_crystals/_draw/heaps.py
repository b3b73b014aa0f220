"""The heap of a word as one of Sage's posets, with a plot in which each letter has a column."""

from __future__ import annotations

from sage.combinat.posets.posets import FinitePoset
from sage.graphs.digraph import DiGraph

from .._core.words.heaps import covers, least_letters, levels
from .._core.words.reduced_words import Word
from .._input.nodes import read_word
from .._sage.diagrams import root_data
from .._sage.lattices import sage_roots
from .._sage.stored import described, stored
from .._sage.types import Reduction, SageCartanType, SageGraphics, SageOption
from ..storage import restore
from .options import warn_of_sages_style

_INCHES_PER_LETTER, _INCHES_PER_LEVEL = 0.1, 0.42
_PASSED_BY_SHOW = [("label_elements", True), ("element_labels", None), ("cover_labels", None)]
_BOX = {"boxstyle": "round,pad=0.25", "fc": "white", "ec": "#0072b2"}


class Heap(FinitePoset):
    """Sage's poset, which prints and computes as any other. Only its plot and its pickle are ours."""

    def __init__(
        self,
        hasse_diagram: SageOption,
        elements: SageOption,
        category: SageOption,
        facade: bool,
        key: SageOption,
    ) -> None:
        super().__init__(hasse_diagram, elements, category, facade, key)
        self._type_and_word = key
        self.rename(f"Finite poset containing {len(elements)} elements")

    def __reduce__(self) -> Reduction:
        cartan_type, word = self._type_and_word
        return restore, stored("heap", described(cartan_type), word)

    def plot(self, *more: SageOption, **options: SageOption) -> SageGraphics:
        """Plot the roots in layers from the bottom up. With an option of its poset plots, Sage draws it."""
        from sage.plot.graphics import Graphics
        from sage.plot.line import line2d
        from sage.plot.text import text

        cartan_type, labels = self._type_and_word
        data = root_data(cartan_type)
        word = Word(data, read_word(data, labels))
        column = {i: k for k, i in enumerate(_from_left_to_right(word))}
        points = [(column[i], level) for i, level in zip(word.letters, levels(word))]
        names, font = list(map(data.root_name, word.roots)), options.pop("fontsize", 10)
        options = {name: value for name, value in options.items() if (name, value) not in _PASSED_BY_SHOW}
        if more or not set(options) <= set(Graphics.SHOW_OPTIONS):
            warn_of_sages_style(set(options).difference(Graphics.SHOW_OPTIONS) or ["label_elements"])
            defaults = {"element_labels": dict(zip(map(sage_roots(cartan_type), word.roots), names))}
            return super().plot(*more, **({} if more[1:] else defaults) | options)
        picture = Graphics()
        for lower, places in enumerate(covers(word)):
            for place in places:
                picture.add_primitive(line2d([points[lower], points[place]], color="#555555")[0])
        for name, point in zip(names, points):
            picture.add_primitive(
                text(name, point, color="black", fontsize=font, bounding_box=_BOX, zorder=5)[0]
            )
        for i, x in column.items():
            picture.add_primitive(
                text(f"letter {data.labels[i]}", (x, -0.8), color="#555555", fontsize=0.8 * font)[0]
            )
        top, width = max(y for _, y in points), _INCHES_PER_LETTER * max(7, 2 + max(map(len, names)))
        picture.set_axes_range(-0.5, data.rank - 0.5, -1.1, top + 0.5)
        picture.set_aspect_ratio("automatic")
        size = font / 10 * width * data.rank + 0.4, font / 10 * _INCHES_PER_LEVEL * (top + 1.6) + 0.4
        picture._extra_kwds.update({"axes": False, "figsize": tuple(map(float, size))} | options)
        return picture


def _from_left_to_right(word: Word) -> list[int]:
    """Return the nodes in an order in which linked ones stand near each other."""
    nodes: list[int] = []
    for letter, part in word.data.components:
        nodes += (part[0], part[2], part[1], *part[3:]) if letter == "E" else part
    return nodes


def heap_poset(cartan_type: SageCartanType, word: Word) -> Heap:
    """Return the heap of a word. All words of one commutation class give the same object."""
    least = Word(word.data, least_letters(word))
    roots = list(map(sage_roots(cartan_type), least.roots))
    graph = DiGraph({root: [roots[place] for place in places] for root, places in zip(roots, covers(least))})
    return Heap(
        graph,
        elements=roots,
        category=None,
        facade=True,
        key=(cartan_type, word.data.labelled(least.letters)),
    )
