r"""
Braidless nodes and good enumerations

An enumeration of the nodes is *good* if each is braidless in the diagram formed by it and the later ones
(see [Lit1998]_, or Definition 4.14 of the paper [SST2018]_). The convex order of a good enumeration is simply
braided (Lemma 4.17).
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from ._core.roots.cartan_data import Node
from ._core.words import braidless
from ._core.words.reduced_words import letters_of_order, lexicographic_blocks
from ._input.cartan_types import finite_cartan_type
from ._input.nodes import read_enumeration
from ._sage.diagrams import root_data
from ._sage.types import CartanTypeLike, Nodes


def braidless_nodes(cartan_type: CartanTypeLike) -> tuple[Node, ...]:
    r"""
    Return the nodes that are minuscule or cominuscule, or lie in a component of rank at most 2.

    This is the criterion for *braidless* nodes that follows Definition 4.14 of the paper.

    INPUT:

    - ``cartan_type`` -- a finite Cartan type (:doc:`ways to write one </input>`)

    EXAMPLES::

        sage: from sage_pbw_crystals import braidless_nodes
        sage: [braidless_nodes(t) for t in ('B4', 'D5', 'E7', 'E8', 'G2')]
        [(1, 4), (1, 4, 5), (7,), (), (1, 2)]
    """
    data = root_data(finite_cartan_type(cartan_type))
    return data.labelled(braidless.braidless(data, range(data.rank)))


def good_enumerations(cartan_type: CartanTypeLike) -> Iterator[tuple[Node, ...]]:
    r"""
    Iterate over the good enumerations, in lexicographic order.

    INPUT:

    - ``cartan_type`` -- a finite Cartan type (:doc:`ways to write one </input>`)

    EXAMPLES::

        sage: from sage_pbw_crystals import good_enumerations
        sage: list(good_enumerations('B3'))
        [(1, 2, 3), (1, 3, 2), (3, 1, 2), (3, 2, 1)]
        sage: list(good_enumerations('F4'))
        []
    """
    data = root_data(finite_cartan_type(cartan_type))
    return map(data.labelled, braidless.good_enumerations(data))


def is_good_enumeration(cartan_type: CartanTypeLike, nodes: Nodes) -> bool:
    r"""
    Return whether ``nodes`` is a good enumeration.

    INPUT:

    - ``cartan_type`` -- a finite Cartan type (:doc:`ways to write one </input>`)
    - ``nodes`` -- a sequence that lists each node once

    EXAMPLES::

        sage: from sage_pbw_crystals import is_good_enumeration
        sage: is_good_enumeration('D4', (1, 3, 2, 4)), is_good_enumeration('D4', (2, 1, 3, 4))
        (True, False)
    """
    data = root_data(finite_cartan_type(cartan_type))
    return braidless.is_good(data, read_enumeration(data, nodes))


def enumeration_factors(cartan_type: CartanTypeLike, nodes: Nodes) -> tuple[tuple[Node, ...], ...]:
    r"""
    Return the words of the factors `\tau^{(1)}, \ldots, \tau^{(n)}` of `w_0` for any enumeration.

    Together they spell the word of :meth:`.ConvexOrder.from_enumeration` (Lemma 4.10 of the paper).

    INPUT:

    - ``cartan_type`` -- a finite Cartan type (:doc:`ways to write one </input>`)
    - ``nodes`` -- a sequence that lists each node once

    EXAMPLES::

        sage: from sage_pbw_crystals import enumeration_factors
        sage: enumeration_factors('D5', (4, 2, 3, 1, 5))
        ((4, 3, 5, 2, 3, 1, 2, 4, 3, 5), (3, 4, 2, 1, 3, 2), (4, 3), (1,), (4,))
    """
    data = root_data(finite_cartan_type(cartan_type))
    blocks = lexicographic_blocks(data, read_enumeration(data, nodes))
    letters = iter(letters_of_order(data, [root for block in blocks for root in block]))
    return tuple(data.labelled(islice(letters, len(block))) for block in blocks)
