"""
The polyhedral realization [NZ1997]_ and Nakajima monomials [KKS2007]_, which both spell out a starred string.

See ``_core/models/starred_strings.py`` for those strings.
"""

from __future__ import annotations

from collections.abc import Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import cycle

from sage.rings.integer import Integer

from .._core.models.starred_strings import NoStarredString, from_starred_string, starred_string
from .._core.operators.base_engine import BaseEngine
from .._core.operators.exact import State
from .._core.roots.cartan_data import CartanData
from .._input.arguments import bounded, exact_integer, natural_number, of_length, ordered
from .._input.nodes import read_nodes
from .._sage.diagrams import cartan_data
from .._sage.integers import sage_integers
from .._sage.types import Nodes, SageCrystal, SageElement
from .route import Route


def read_period(data: CartanData, sequence: Nodes | None) -> list[int]:
    """Return the numbers of the nodes in a sequence that is to be repeated. It must hold every node."""
    if sequence is None:
        return list(range(data.rank))
    period = list(map(data.number, bounded(read_nodes(data, sequence, "the sequence"), "nodes")))
    missing = set(range(data.rank)).difference(period)
    if missing:
        raise ValueError(f"the sequence must hold every node, and lacks {data.labels[min(missing)]!r}")
    return period


def coordinates_of(engine: BaseEngine, state: State, period: Sequence[int]) -> tuple[Integer, ...]:
    """Return an element's coordinates in the polyhedral realization, without trailing zeros."""
    return sage_integers(starred_string(engine, state, cycle(period)))


def state_of_coordinates(engine: BaseEngine, given: object, period: Sequence[int]) -> State:
    """Return the element with these coordinates in the polyhedral realization, or refuse them."""
    entries = bounded(ordered(given, "the coordinates"), "coordinates")
    try:
        return from_starred_string(engine, [natural_number(a, "each coordinate") for a in entries], period)
    except NoStarredString as error:
        node = engine.data.labels[period[error.position % len(period)]]
        raise ValueError(
            f"no element has these polyhedral coordinates: those after position {error.position} (counting "
            f"from 0) give an element whose epsilon_star({node!r}) is not 0"
        ) from None


class PolyhedralRoute(Route):
    """
    The direct conversion for Sage's polyhedral realization.

    The k-th factor of Sage's element is minus the k-th coordinate, and one whole block of zeros ends it.
    """

    def __init__(self, engine: BaseEngine, model: SageCrystal) -> None:
        super().__init__(engine, model)
        self._period = read_period(engine.data, model._seq)

    def _length(self, coordinates: int) -> int:
        """Return the number of factors in Sage's element, if it has so many coordinates before its zeros."""
        return (-(-coordinates // len(self._period)) + 1) * len(self._period)

    def read(self, x: SageElement) -> State:
        coordinates = []
        for k, (factor, crystal, node) in enumerate(
            zip(x, cycle(self.model.crystals), cycle(self.model._seq))
        ):
            if not isinstance(factor, crystal.element_class) or factor.parent() is not crystal:
                raise ValueError(f"factor {k} (counting from 0) of this element must lie in {crystal}")
            coordinates.append(factor.epsilon(node))
        while coordinates and not coordinates[-1]:
            coordinates.pop()
        state = state_of_coordinates(self.engine, coordinates, self._period)
        if len(x) != self._length(len(coordinates)):
            raise ValueError(
                "an element of the polyhedral realization ends in exactly one whole block of zeros, and this "
                "does not; from_polyhedral_coordinates takes any number of them"
            )
        return state

    def write(self, state: State) -> SageElement:
        string = coordinates_of(self.engine, state, self._period)
        padded = string + (Integer(0),) * (self._length(len(string)) - len(string))
        factors = [
            crystal.element_class(crystal, -a) for crystal, a in zip(cycle(self.model.crystals), padded)
        ]
        return self.model.element_class(self.model, factors)


def _period_of_monomials(data: CartanData, model: SageCrystal) -> list[int]:
    """Return the nodes in an order in which i comes before a neighbour j if the model has c[i, j] = 1."""
    c = model.c()
    row = list(map(model.index_set().index, data.labels))
    earlier = {j: [i for i in data.links[j] if c[row[i], row[j]]] for j in range(data.rank)}
    return list(TopologicalSorter(earlier).static_order())


class MonomialRoute(Route):
    """
    The direct conversion for Sage's Nakajima monomials.

    The exponent of A(i, k) is minus the entry for node i in round k of the starred string. The model's
    matrix c gives the order of the nodes in a round.
    """

    def __init__(self, engine: BaseEngine, model: SageCrystal) -> None:
        super().__init__(engine, model)
        self._period = _period_of_monomials(engine.data, model)
        self._place = {i: k for k, i in enumerate(self._period)}

    @staticmethod
    def serves(model: SageCrystal) -> bool:
        """
        Return whether the nodes are 1 to n, or in affine type 0 to n, as Sage's operators take for granted.

        The matrix c must also order the nodes. In affine type A it can go round in a circle instead.
        """
        nodes = tuple(model.index_set())
        first = 0 if model.cartan_type().is_affine() else 1
        if nodes != tuple(range(first, first + len(nodes))):
            return False
        try:
            _period_of_monomials(cartan_data(model.cartan_type()), model)
        except CycleError:
            return False
        return True

    def _monomial(self, string: Sequence[int]) -> SageElement:
        labels = self.engine.data.labelled(self._period)
        rank = len(self._period)
        return self.model(A={(labels[k % rank], k // rank): -Integer(a) for k, a in enumerate(string) if a})

    def read(self, x: SageElement) -> State:
        data = self.engine.data
        string = list[int]()
        for variable, exponent in x._A.items():
            node, shift = of_length(variable, 2, "the index of a variable A")
            i = data.number(node)
            k = exact_integer(shift, "the second index of a variable A")
            power = exact_integer(exponent, "each exponent of a monomial")
            if power > 0:
                raise ValueError(
                    f"a monomial of B(infinity) has no positive power of A({node},{k}), and this has"
                )
            # A whole round of zeros ends a starred string, so it has no more rounds than variables.
            if power and not 0 <= k < len(x._A):
                raise ValueError(
                    "this is no element: no monomial of B(infinity) with so few variables involves "
                    f"A({node},{shift})"
                )
            if power:
                place = k * data.rank + self._place[i]
                string += [0] * (place + 1 - len(string))
                string[place] = -power
        try:
            state = from_starred_string(self.engine, string, self._period)
        except NoStarredString as error:
            k, place = divmod(error.position, data.rank)
            raise ValueError(
                f"this monomial is no element of B(infinity): the variables that come after "
                f"A({data.labels[self._period[place]]},{k}) have powers that no string of operators gives"
            ) from None
        if self._monomial(string) != x:
            raise ValueError(
                f"the monomial {x} is no element of B(infinity): it is not the product of its A(i,k)"
            )
        return state

    def write(self, state: State) -> SageElement:
        return self._monomial(starred_string(self.engine, state, cycle(self._period)))
