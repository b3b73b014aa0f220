from collections.abc import Callable
from typing import TypeVar

from ..counting.representations import Representation
from ..polynomials import Laurent

_Value = TypeVar("_Value")

class WholeModule:
    def __init__(self, representation: Representation, tick: Callable[[int], None]) -> None: ...
    def size(self) -> int: ...
    def matrix(
        self, raising: bool, i: int, power: int, value: Callable[[Laurent], _Value], tick: Callable[[], None]
    ) -> dict[tuple[int, int], _Value]: ...
