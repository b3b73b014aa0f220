"""Name the entries of a general datum by their roots, as in c12 or c_{12}."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import groupby

from sage.misc.latex import latex

from .._core.roots.root_data import RootData

_SHORTEST_RANGE = 5  # where labels need a separator, so many consecutive nodes are written as a range
_ALWAYS_SPELT = (
    5  # up to this height, as in G2, a subscript lists nodes even if coefficients would be shorter
)


class VariableNames:
    """The names of the variables of one root system."""

    def __init__(self, data: RootData) -> None:
        self._data = data
        self._identifiers = data.identifiers
        self._latex_labels = [str(latex(label)).strip() for label in data.labels]
        self.has_short_labels = all(len(name) == 1 for name in self._identifiers)

    def _spelt(self, root: int, names: list[str], separator: str, dots: str) -> str:
        """Return the nodes of a root, each as often as it occurs, with long ranges cut short by ``dots``."""
        nodes = [i for i, count in enumerate(self._data.coefficients(root)) for _ in range(count)]
        if self.has_short_labels:
            return "".join(names[i] for i in nodes)
        labels = self._data.labels
        pieces = []
        # Along a range, an integer label minus its position stays the same.
        steps = [labels[i] - k if isinstance(labels[i], int) else (k,) for k, i in enumerate(nodes)]  # type: ignore[operator]
        for _, group in groupby(zip(steps, nodes), key=lambda pair: pair[0]):
            stretch = [names[i] for _, i in group]
            pieces += [stretch[0] + dots + stretch[-1]] if len(stretch) >= _SHORTEST_RANGE else stretch
        return separator.join(pieces)

    def text(self, root: int) -> str:
        """Return a name that Python and Sage's symbolic ring accept, such as c122, c9_10 or c1to12."""
        return "c" + self._spelt(root, self._identifiers, "_", "to")

    def latex_by_nodes(self, root: int) -> str:
        subscript = self._spelt(root, self._latex_labels, ",", r",\ldots,")
        return f"c_{{{subscript}}}"

    def uses_coefficients(self, root: int) -> bool:
        """Return whether a root's coefficients in brackets are a shorter subscript than its nodes."""
        height = sum(self._data.coefficients(root))
        return self.has_short_labels and height > max(self._data.rank + len("[]"), _ALWAYS_SPELT)

    def latex(self, root: int) -> str:
        """Return the LaTeX of a variable for our own displays, which must then have the ``legend``."""
        if self.uses_coefficients(root):
            return f"c_{{[{''.join(map(str, self._data.coefficients(root)))}]}}"
        return self.latex_by_nodes(root)

    def legend(self, roots: Iterable[int]) -> list[str]:
        """Return the sentence that explains the names of these roots, if they need one."""
        sentence = "A subscript in brackets lists the coefficients of a root in the simple roots."
        return [sentence] if any(map(self.uses_coefficients, roots)) else []
