"""The element of B(infinity) whose datum consists of unknowns. Its methods are those of an ordinary one."""

from __future__ import annotations

from operator import mul
from typing import Any

from sage.structure.element import Element

from .._core.operators.programs import Program
from .._core.roots.root_data import Node
from .._input.arguments import natural_number, of_length
from .._input.nodes import gathers_numbers, read_nodes, read_word
from .._sage.access import CrystalHolder, StateHolder, datum_of, engine_of
from .._sage.types import Algorithm, Nodes, SageCartanType, WordLike
from . import operators
from .terms import constant
from .unknowns import Case, Opaque, Unknown, look, term_of


def _natural(value: Any, what: str) -> Any:
    """Return an unknown or an integer, or refuse it in the case that it is negative."""
    if type(value) is not Unknown:
        return Unknown(term=constant(natural_number(value, what)))
    if value < 0:
        raise ValueError(f"{what} must be non-negative")
    return value


def _has_only_our_methods(crystal: CrystalHolder) -> bool:
    """Return whether the elements are those of B(infinity), and not of a class that a user has derived."""
    return bool(crystal.Element.__module__ == "sage_pbw_crystals.infinity_element")


class UnknownElement(Opaque, Element):
    """An element of a ``LusztigDataCrystal``, as a claim sees it. Sage lets a parent return no other kind."""

    __hash__ = Opaque.__hash__
    # Sage would search its categories for an unsupported method, and the report would blame that search.
    __getattribute__ = object.__getattribute__

    def __init__(self, crystal: CrystalHolder, entries: operators.Entries) -> None:
        if not _has_only_our_methods(crystal):
            Case.running.give_up("only the elements of a plain LusztigDataCrystal can be run on unknowns")
        Element.__init__(self, crystal)
        self._crystal, self._engine, self._entries = crystal, engine_of(crystal), entries

    def _with(self, entries: operators.Entries | None) -> Any:
        return None if entries is None else UnknownElement(self._crystal, entries)

    def _program(self, i: Node, algorithm: Algorithm, starred: bool = False) -> Program:
        return self._engine.program(self._engine.data.number(i), algorithm, starred)

    def _pairing(self, i: Node) -> Any:
        """Return the pairing of the weight with the coroot of node i."""
        return -self._engine.data.pairing(self._engine.data.number(i), self.content())

    def __eq__(self, other: Any) -> bool:
        if type(other) is not UnknownElement and not issubclass(type(other), StateHolder):
            return False if other is None else look(f"== with an object of type {type(other).__name__}")
        if other.parent() is not self._crystal:
            return False
        theirs = other._entries if type(other) is UnknownElement else datum_of(other)
        return Case.running.all_zero([term_of(x - y) for x, y in zip(self._entries, theirs)])

    def __ne__(self, other: Any) -> bool:
        return not self == other

    def __lt__(self, other: Any) -> bool:
        look("sorting")

    __le__ = __gt__ = __ge__ = __lt__

    def __bool__(self) -> bool:
        return True

    def cartan_type(self) -> SageCartanType:
        return self._crystal.cartan_type()

    def index_set(self) -> tuple[Node, ...]:
        return self._crystal.index_set()

    @gathers_numbers
    def lusztig_datum(self, word: WordLike | None = None) -> tuple[Any, ...]:
        if word is None:
            return tuple(self._entries)
        crossing = self._engine.crossing(read_word(self._engine.data, word))
        return tuple(map(operators.moved(self._entries, crossing.moves).__getitem__, crossing.places))

    def content(self) -> tuple[Any, ...]:
        return tuple(sum(map(mul, self._entries, column)) for column in zip(*self._engine.word.coefficients))

    def height(self) -> Any:
        return sum(self.content())

    def star(self) -> UnknownElement:
        return self._with(operators.moved(self._entries, self._engine.star_moves))

    def f(self, i: Node, power: Any = 1, algorithm: Algorithm = None) -> UnknownElement:
        return self._with(operators.lowered(self._program(i, algorithm), self._entries, _power(power)))

    def f_star(self, i: Node, power: Any = 1, algorithm: Algorithm = None) -> UnknownElement:
        return self._with(operators.lowered(self._program(i, algorithm, True), self._entries, _power(power)))

    def e(self, i: Node, power: Any = 1, algorithm: Algorithm = None) -> UnknownElement | None:
        return self._with(operators.raised(self._program(i, algorithm), self._entries, _power(power)))

    def e_star(self, i: Node, power: Any = 1, algorithm: Algorithm = None) -> UnknownElement | None:
        return self._with(operators.raised(self._program(i, algorithm, True), self._entries, _power(power)))

    def _walked(self, name: str, nodes: Nodes, algorithm: Algorithm) -> UnknownElement | None:
        b: Any = self
        for i in read_nodes(self._engine.data, nodes, "a string of nodes"):
            self._program(i, algorithm)  # an unknown node is refused, even after the result has become None
            b = b and getattr(b, name)(i, 1, algorithm)
        return b

    @gathers_numbers
    def e_string(self, list: Nodes, algorithm: Algorithm = None) -> UnknownElement | None:
        return self._walked("e", list, algorithm)

    @gathers_numbers
    def f_string(self, list: Nodes, algorithm: Algorithm = None) -> UnknownElement | None:
        return self._walked("f", list, algorithm)

    def epsilon(self, i: Node, algorithm: Algorithm = None) -> Any:
        return operators.epsilon(self._program(i, algorithm), self._entries)

    def epsilon_star(self, i: Node, algorithm: Algorithm = None) -> Any:
        return operators.epsilon(self._program(i, algorithm, True), self._entries)

    def phi(self, i: Node, algorithm: Algorithm = None) -> Any:
        return self.epsilon(i, algorithm) + self._pairing(i)

    def phi_star(self, i: Node, algorithm: Algorithm = None) -> Any:
        return self.epsilon_star(i, algorithm) + self._pairing(i)

    def jump(self, i: Node) -> Any:
        return self.phi(i) + self.epsilon_star(i)


def _power(value: Any) -> Any:
    return _natural(value, "the power")


def built(crystal: CrystalHolder, given: Any, word: WordLike | None) -> UnknownElement:
    """Return ``crystal(given, word)``, for an unknown element or for a datum with an unknown in it."""
    engine = engine_of(crystal)
    if type(given) is UnknownElement:
        if word is not None or engine_of(given.parent()).data.signature != engine.data.signature:
            look("this conversion")
        entries, word = list(given.lusztig_datum()), given.parent().long_word()
    else:
        listed = of_length(given, len(engine.word.roots), "the Lusztig datum")
        entries = [
            x if type(x) is Unknown else _natural(x, "each entry of the Lusztig datum") for x in listed
        ]
        if Case.running.any_negative(list(map(term_of, entries))):
            raise ValueError("each entry of the Lusztig datum must be non-negative")
    if word is None:
        return UnknownElement(crystal, entries)
    crossing = engine.crossing(read_word(engine.data, word))
    by_root = [entries[k] for k in sorted(range(len(entries)), key=crossing.places.__getitem__)]
    return UnknownElement(crystal, operators.moved(by_root, reversed(crossing.moves)))
