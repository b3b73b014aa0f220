"""
What the shared code of our crystals asks of an engine, in finite and in affine type.

An *engine* is the crystal B(infinity) on plain data. It holds an element as a *state*, which only its back
end may look into. A node is a number ``i``, except where it is called a ``label``.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import Any

from ..lazy import cached_property
from ..roots.cartan_data import CartanData, Node
from ..stand_ins import expect_natural
from ..words.reduced_words import Letters
from .exact import LinearForm, Operator, State, shifted


class BaseEngine(ABC):
    """
    The operators of B(infinity), and what follows from them in any type.

    ``layout`` has ``unpack``, which gives the integers of a state, its inverse ``pack``, and ``digest``,
    which gives a hash. ``star.forward`` is Kashiwara's involution on states. ``top`` is the highest weight
    vector.
    """

    data: CartanData
    layout: Any
    star: Any
    top: State

    @abstractmethod
    def operator(self, label: Node, algorithm: str | None = None, starred: bool = False) -> Operator:
        """Return e_i and f_i for the node with this label, or their starred versions."""

    @abstractmethod
    def walk(
        self, state: State, labels: Iterable[Node], sign: int, algorithm: str | None = None
    ) -> State | None:
        """
        Return the state after f (``sign`` 1) or e (-1) at each label in turn, or ``None`` if e kills it.
        """

    @abstractmethod
    def pairing(self, i: int) -> LinearForm:
        """Return the linear form that takes a state to the pairing of its content with the coroot of i."""

    @abstractmethod
    def content(self, state: State) -> list[int]:
        """Return minus the weight of a state, in simple roots."""

    @abstractmethod
    def letters_to_top(self, state: State) -> Letters:
        """Return nodes such that raising a state as far as possible at each in turn leads to the top."""

    @property
    @abstractmethod
    def free_heights(self) -> list[int]:
        """What each of some free coordinates adds to the height. They are enough for varied elements."""

    @abstractmethod
    def free_coordinates(self, state: State) -> tuple[int, ...]:
        """Return *free coordinates* of a state: any natural numbers in their place give an element too."""

    @abstractmethod
    def from_free_coordinates(self, coordinates: tuple[int, ...]) -> State:
        """Return the state with these free coordinates."""

    def obstruction(self, state: State, highest: Sequence[int]) -> int | None:
        """Return a node whose epsilon* is too large for B(highest), or ``None`` if the state lies there."""
        for i, operator in enumerate(self.starred_operators):
            if operator.epsilon(state) > highest[i]:
                return i
        return None

    @cached_property
    def operators(self) -> list[Operator]:
        return [self.operator(label) for label in self.data.labels]

    @cached_property
    def starred_operators(self) -> list[Operator]:
        return [self.operator(label, starred=True) for label in self.data.labels]

    def saito_reflection(self, state: State, i: int, starred: bool) -> State:
        """
        Return Saito's reflection [Sai1994]_ at node i of an element whose epsilon_i is 0.

        If ``starred``, return the inverse reflection, of an element whose epsilon_i* is 0.
        """
        near = self.operator(self.data.labels[i], None, starred)
        far = self.operator(self.data.labels[i], None, not starred)
        power = far.epsilon(state)
        lowering = power - self.pairing(i).value(state)
        expect_natural(lowering)
        return shifted(near, shifted(far, state, -power), lowering)

    def string_parameters(self, state: State, letters: Letters) -> list[int]:
        """
        Return how often each e_i applies, when each letter in turn raises the element as far as possible.
        """
        parameters = []
        for i in letters:
            parameters.append(self.operators[i].epsilon(state))
            state = shifted(self.operators[i], state, -parameters[-1])
        return parameters

    def from_string_parameters(self, parameters: Sequence[int], letters: Letters) -> State:
        """Return the state with these string parameters, or refuse if they lie outside the string cone."""
        state = self.top
        for k in reversed(range(len(letters))):
            operator = self.operators[letters[k]]
            if operator.epsilon(state):
                raise ValueError(
                    "no element has these string parameters: they leave the string cone "
                    f"at position {k} (counting from 0)"
                )
            state = shifted(operator, state, parameters[k])
        return state
