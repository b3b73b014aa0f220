from collections.abc import Sequence

from .exact import Tick
from .root_table import RootTable, Weight

def multiplicities(
    table: RootTable, highest: Weight, box: Sequence[int], bits: int, most: int, last_only: bool, tick: Tick
) -> dict[Weight, int] | None: ...
def tensor_product(
    table: RootTable, highest: Weight, nodes: Sequence[int], character: dict[Weight, int], tick: Tick
) -> dict[Weight, int]: ...
def tensor_multiplicity(
    table: RootTable,
    highest: Weight,
    box: Sequence[int],
    bits: int,
    most: int,
    moving: Weight,
    fixed: Weight,
    tick: Tick,
) -> int | None: ...
