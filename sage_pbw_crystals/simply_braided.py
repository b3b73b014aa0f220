r"""
Finding simply braided words

There are two independent routes: an exhaustive search, and a SAT solver. :doc:`The manual's page on simply
braided words </simply_braided>` gives their results, and
:doc:`the next one </classification>` shows why they are right.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ._core.limits import too_large
from ._core.roots.cartan_data import Node
from ._core.roots.root_data import RootData
from ._core.words.encoding import Encoding
from ._core.words.heaps import least_letters
from ._core.words.reduced_words import Word, letters_of_order
from ._core.words.search import simply_braided_classes
from ._core.words.solver import solve
from ._input.arguments import natural_number
from ._input.cartan_types import finite_cartan_type
from ._input.nodes import read_node_set
from ._sage.diagrams import root_data
from ._sage.types import CartanTypeLike, Nodes
from .convex_order import ConvexOrder

# The solver holds every clause, so a larger formula would take gigabytes before the search began.
_MAX_CLAUSES = 30_000_000


def _required(data: RootData, nodes: Nodes | None) -> list[int]:
    if nodes is None:
        return list(range(data.rank))
    if not isinstance(nodes, Iterable):
        raise TypeError(f"the nodes must be a collection, such as [{nodes!r}]")
    return sorted({data.number(node) for node in read_node_set(data, nodes) or ()})


def simply_braided_words(
    cartan_type: CartanTypeLike,
    nodes: Nodes | None = None,
    patience: int | None = 100_000,
    star_nodes: Nodes | None = (),
) -> Iterator[tuple[Node, ...]]:
    r"""
    Iterate over the simply braided commutation classes, giving one word for each.

    INPUT:

    - ``cartan_type`` -- a finite crystallographic Cartan type
    - ``nodes`` -- the nodes for which the words must be simply braided (default: all)
    - ``patience`` -- raise :class:`.TooLarge` after this many prefixes in a row have led to no word;
      ``None`` sets no limit
    - ``star_nodes`` -- the nodes at which the starred operators must have brackets too, or ``None`` for all
      (default: none)

    A component with more than 500 positive roots is refused at once.

    EXAMPLES::

        sage: from sage_pbw_crystals import simply_braided_words
        sage: len(list(simply_braided_words('D4'))), len(list(simply_braided_words('D4', nodes=[2])))
        (15, 121)
        sage: list(simply_braided_words('A3', star_nodes=[1, 2, 3]))
        [(1, 2, 1, 3, 2, 1), (3, 2, 1, 3, 2, 3)]
        sage: list(simply_braided_words('F4'))
        []
        sage: simply_braided_words('D40')
        Traceback (most recent call last):
        ...
        TooLarge: this search cannot finish: it has 1560 positive roots to order. For a single word, ...
    """
    data = root_data(finite_cartan_type(cartan_type))
    limit = None if patience is None else natural_number(patience, "the patience")
    plain = _required(data, nodes)
    starred = _required(data, star_nodes)
    return map(data.labelled, simply_braided_classes(data, plain, limit, starred))


def commutation_classes(cartan_type: CartanTypeLike) -> Iterator[tuple[Node, ...]]:
    r"""
    Iterate over the commutation classes of the reduced words of `w_0`, giving the least word of each.

    That is the word of :meth:`~.ConvexOrder.normal_form`. A component with more than 500 positive roots is
    refused at once.

    INPUT:

    - ``cartan_type`` -- a finite Cartan type (:doc:`ways to write one </input>`)

    EXAMPLES::

        sage: from sage_pbw_crystals import commutation_classes
        sage: list(commutation_classes('B2')), sum(1 for word in commutation_classes('A4'))
        ([(1, 2, 1, 2), (2, 1, 2, 1)], 62)
    """
    data = root_data(finite_cartan_type(cartan_type))
    # The search gives one component after another, which is least only if their nodes do not interleave.
    words = simply_braided_classes(data, (), None)
    return (data.labelled(least_letters(Word(data, letters))) for letters in words)


def find_simply_braided_word(
    cartan_type: CartanTypeLike, nodes: Nodes | None = None, star_nodes: Nodes | None = ()
) -> tuple[Node, ...] | None:
    r"""
    Return a word that is simply braided for ``nodes`` (default: all), or ``None`` if there is none.

    This asks the SAT solver CaDiCaL, from the optional package ``python-sat``. Its answer is checked with
    :meth:`.ConvexOrder.is_simply_braided`.

    INPUT:

    - ``cartan_type`` -- a finite Cartan type (:doc:`ways to write one </input>`)
    - ``nodes`` -- the nodes for which the word must be simply braided (default: all)
    - ``star_nodes`` -- the nodes at which the starred operators must have brackets too, or ``None`` for all
      (default: none)

    EXAMPLES::

        sage: from sage_pbw_crystals import ConvexOrder, find_simply_braided_word
        sage: find_simply_braided_word('F4') is None
        True
        sage: ConvexOrder('D5', find_simply_braided_word('D5')).is_simply_braided()
        True
    """
    data = root_data(finite_cartan_type(cartan_type))
    required = _required(data, nodes)
    starred = _required(data, star_nodes)
    clauses = max(1, len(required) + len(starred)) * len(data.positive_roots) ** 3 // 3
    if clauses > _MAX_CLAUSES:
        raise too_large(
            f"the formula would have about {clauses} clauses, above the limit of {_MAX_CLAUSES}",
            advice="use ConvexOrder.from_enumeration on one of the good_enumerations",
        )
    encoding = Encoding(data, required, starred)
    model = solve(encoding.clauses())
    if model is None:
        return None
    order = ConvexOrder(cartan_type, data.labelled(letters_of_order(data, encoding.order(model))))
    wanted = [(i, False) for i in required] + [(i, True) for i in starred]
    if not all(order.is_simply_braided(data.labels[i], star) for i, star in wanted):
        raise RuntimeError(f"the solver's word {order.word()} is not simply braided")
    return order.word()
