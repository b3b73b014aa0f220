"""Linear algebra in one weight space, over a field, by Sage's matrices."""

from __future__ import annotations

from collections.abc import Iterable

from sage.rings.abc import NumberField_cyclotomic

from ..._core.modules.sizes import require_matrix
from ..._core.roots.weights import Content
from ..._core.sparse import summed
from ..._sage.types import SageElement, SageParent
from .weighted import RAISING, Entries, Key, Terms, WeightedBasis

Echelon = dict[Key, Terms]  # the rows of a reduced echelon form, under their pivots and in their order

# Sage's classes of matrices modulo an odd prime. They are known by name, since a Sage need not have them.
_MODULAR_CLASSES = ("Matrix_modn_dense_float", "Matrix_modn_dense_double")


def dense_matrix(ring: SageParent, rows: int, columns: int, entries: Entries) -> SageElement:
    """
    Return a dense matrix.

    Over a cyclotomic field it is a generic one, as Sage's own class is far slower here.
    """
    from sage.matrix.matrix_space import MatrixSpace

    implementation = "generic" if isinstance(ring, NumberField_cyclotomic) else None
    matrix = MatrixSpace(ring, rows, columns, implementation=implementation)()
    for place, entry in entries.items():  # given them all at once, Sage would convert every zero too
        matrix[place] = entry
    return matrix


def echelon_form(matrix: SageElement) -> SageElement:
    """
    Return the reduced echelon form of a dense matrix, which knows its ``pivots()``.

    Modulo an odd prime, Sage's own ``echelon_form`` and ``rank`` let Ctrl-C jump out of the library LinBox.
    If the library is allocating memory just then, Sage later freezes or crashes. Gaussian elimination is
    slower, but looks for Ctrl-C only between its steps. Sage's algorithm ``"linbox"`` is no way out, as it
    never frees its copy of the matrix.
    """
    if type(matrix).__name__ in _MODULAR_CLASSES:
        return matrix.echelon_form(algorithm="gauss")
    return matrix.echelon_form()


def echelon(basis: WeightedBasis, vectors: Iterable[Terms]) -> Echelon:
    """
    Return the reduced echelon form of some vectors. Its matrix has a column only for each key that occurs.
    """
    rows = [row for row in vectors if row]
    keys, ring = sorted(set().union(*rows), key=basis.plain), basis.scalars.ring
    if not rows:
        return {}
    if len(keys) == 1 or len(rows) == 1:  # most weights are like this, and Sage's matrices are slow to start
        return {keys[0]: {b: p / rows[0][keys[0]] for b, p in rows[0].items()}}
    require_matrix(len(rows), len(keys), basis.limit())
    place = {key: j for j, key in enumerate(keys)}
    entries = {(k, place[key]): p for k, row in enumerate(rows) for key, p in row.items()}
    matrix = echelon_form(dense_matrix(ring, len(rows), len(keys), entries))
    found: dict[int, Terms] = {}
    for (k, j), p in sorted(matrix.dict().items()):
        found.setdefault(k, {})[keys[j]] = p
    return {next(iter(row)): row for row in found.values()}


def reduced(terms: Terms, rows: Echelon) -> Terms:
    """Return a vector less the multiples of the rows that clear their pivots."""
    multiples = ((c, -p * entry) for b, p in terms.items() if b in rows for c, entry in rows[b].items())
    return summed([*terms.items(), *multiples])


def solutions(basis: WeightedBasis, keys: Iterable[Key], equations: Iterable[Terms]) -> list[Terms]:
    """Return a basis of the combinations of these keys on which the linear forms vanish."""
    rows, one = echelon(basis, equations), basis.scalars.ring.one()
    found = {key: {key: one} for key in sorted(keys, key=basis.plain) if key not in rows}
    for pivot, row in rows.items():
        for key, p in row.items():
            if key != pivot:
                found[key][pivot] = -p
    return list(found.values())


def maximal_vectors(basis: WeightedBasis, content: Content) -> list[Terms]:
    """Return a basis of the vectors of one weight that every divided power of every E_i kills."""
    keys, equations = basis.keys(content), dict[tuple[int, int, Key], Terms]()
    require_matrix(len(keys), len(keys), basis.limit())
    for i, powers in enumerate(basis.generating_powers):
        for n in (n for n in powers if n <= content[i]):
            operator = basis.operator(RAISING, i, n)
            for key in keys:
                for row, entry in operator(key):
                    equations.setdefault((i, n, row), {})[key] = entry
    return solutions(basis, keys, equations.values())
