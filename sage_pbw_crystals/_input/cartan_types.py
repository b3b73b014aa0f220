"""Turn what users give as a Cartan type into a Sage Cartan type."""

from __future__ import annotations

import numbers
import re
from collections.abc import Mapping

from sage.combinat.root_system.cartan_matrix import CartanMatrix
from sage.combinat.root_system.cartan_type import CartanType, CartanType_abstract
from sage.combinat.root_system.dynkin_diagram import DynkinDiagram_class
from sage.rings.integer import Integer
from sage.structure.element import Matrix

from .._core.roots.cartan_data import CartanData
from .._core.roots.diagrams import NOT_FINITE, connected_parts
from .._sage.diagrams import cartan_data, read_cartan_data, read_diagram, type_of_diagram
from .._sage.types import CartanTypeLike, SageCartanType, SageOption, WordLike
from ..errors import TooLarge

# Words hold a node in one byte, and the kernels size their arrays by this.
MAX_RANK = 256
# The default period has about as many letters as the cube of the rank.
MAX_AFFINE_RANK = 64
_NAME = re.compile(r"([A-Z]|BC)(\d{1,30}|\+?OO|∞)([~*]*)")


def finite_or_affine_type(given: SageOption) -> SageCartanType:
    """Return a finite crystallographic Cartan type, or an affine one. Matrices and diagrams become named."""
    given = _tidied(given)
    _check_rank(_apparent_rank(given))
    cartan_type = _parse(given)
    if isinstance(cartan_type, (CartanMatrix, DynkinDiagram_class)):
        _check_rank(cartan_type.rank())
        cartan_type = _named(cartan_type)
    if not isinstance(cartan_type, CartanType_abstract) or not cartan_type.is_crystallographic():
        raise ValueError(f"the Cartan type must be crystallographic, and {cartan_type} is not")
    if cartan_type.is_affine():
        _check_affine_rank(cartan_type.rank())
        return cartan_type
    if not cartan_type.is_finite():
        raise ValueError(
            f"the Cartan type must be finite, or irreducible and affine, and {cartan_type} is not"
        )
    _check_rank(cartan_type.rank())
    if not cartan_type.rank():
        raise ValueError("the Cartan type must have at least one node")
    return cartan_type


def finite_cartan_type(given: SageOption) -> SageCartanType:
    """Return a finite crystallographic Cartan type."""
    cartan_type = finite_or_affine_type(given)
    if cartan_type.is_affine():
        raise ValueError(
            f"the Cartan type must be finite here, and {cartan_type} is affine: see AffineConvexOrder and "
            "AffineLusztigDataCrystal"
        )
    return cartan_type


def affine_cartan_type(given: SageOption) -> SageCartanType:
    """Return an affine Cartan type."""
    cartan_type = finite_or_affine_type(given)
    if not cartan_type.is_affine():
        raise ValueError(f"the Cartan type must be affine, as ['A', 2, 1] is, and {cartan_type} is finite")
    return cartan_type


def type_and_word(
    cartan_type: CartanTypeLike, word: WordLike | None, *more: object
) -> tuple[CartanTypeLike, WordLike | None]:
    """Return the type and the word among a constructor's arguments. ``('A', 3)`` is a type with no word."""
    if isinstance(cartan_type, str) and cartan_type.isalpha() and isinstance(word, numbers.Integral):
        if not more:
            return [cartan_type, word], None
    elif not more:
        return cartan_type, word
    raise TypeError("give the Cartan type as one argument and the word as another, as in ('A2', (1, 2, 1))")


def _tidied(given: SageOption) -> SageCartanType:
    """
    Return the input with every name spelt as Sage does.

    Other text must not reach Sage, which would evaluate it.
    """
    if isinstance(given, (list, tuple)) and not _is_table(given):
        if len(given) > 1 and isinstance(given[0], str) and given[0].isalpha() and len(given[0]) < 3:
            return [given[0].upper(), *given[1:]]
        return [_tidied(part) for part in given]
    if not isinstance(given, str):
        return given
    names = [re.sub(r"[\s_{}()\[\]'\"]", "", name).upper() for name in re.split("[xX×]", given)]
    matches = [_NAME.fullmatch(re.sub(r"(?<=[A-Z]),", "", name)) for name in names]
    if not all(matches) or re.search(r"\d[^\dxX×]+\d", given):
        raise ValueError(f"{given!r} is not a Cartan type: write it like 'A3', 'B2xG2' or ['A', 3]")
    return "x".join(f"{m[1]}{int(m[2]) if m[2].isdigit() else m[2].lower()}{m[3]}" for m in matches if m)


def _parse(given: SageOption) -> SageCartanType:
    """
    Return Sage's Cartan type or Cartan matrix for the input. Whatever Sage raises becomes our own refusal.
    """
    try:
        if isinstance(given, Matrix) or _is_table(given):
            return given if isinstance(given, CartanMatrix) else CartanMatrix(given)
        return CartanType(given)
    except (
        TypeError,
        ValueError,
        LookupError,
        NameError,
        SyntaxError,
        AttributeError,
        AssertionError,
    ) as error:
        raise ValueError(f"{given!r} is not a Cartan type ({error})") from None


def _is_table(given: SageOption) -> bool:
    """Return whether this is a list of rows of integers, which stands for a Cartan matrix."""
    return (
        isinstance(given, (list, tuple))
        and bool(given)
        and all(
            isinstance(row, (list, tuple)) and row and isinstance(row[0], numbers.Integral) for row in given
        )
    )


def _apparent_rank(given: SageOption) -> int:
    """Return the rank as read off the input, so that a huge one is refused before Sage spends time on it."""
    if isinstance(given, str):
        return sum(map(int, re.findall(r"\d+", given)))
    if isinstance(given, Matrix):
        return given.nrows()
    if not isinstance(given, (list, tuple)):
        return 0
    if len(given) > 1 and isinstance(given[0], str) and isinstance(given[1], numbers.Integral):
        return int(given[1])
    return len(given) if _is_table(given) else sum(map(_apparent_rank, given))


def _check_rank(rank: int) -> None:
    if rank > MAX_RANK:
        raise TooLarge(f"the rank {Integer(rank)!s} is above the limit of {MAX_RANK}")


def _check_affine_rank(nodes: int) -> None:
    if nodes > MAX_AFFINE_RANK + 1:
        raise TooLarge(f"the affine type has the rank {nodes - 1}, above the limit of {MAX_AFFINE_RANK}")


def _named_affine(unnamed: SageCartanType) -> SageCartanType:
    """Return the affine type that Sage finds for a matrix or a diagram that is not of finite type."""
    data = read_cartan_data(unnamed)
    is_connected = len(connected_parts(data.links, range(data.rank))) == 1
    if not is_connected or not unnamed.is_affine():
        raise ValueError(
            "the Cartan type must be finite, or irreducible and affine, and this Dynkin diagram is "
            + ("indefinite" if is_connected else "reducible and not finite")
        )
    _check_affine_rank(data.rank)
    guess = unnamed.cartan_type()
    if isinstance(guess, (CartanMatrix, DynkinDiagram_class)) or not same_diagram(guess, data):
        raise ValueError(
            "Sage has no name for this affine diagram, and so no special node: give its Cartan type"
        )
    return guess


def _named(unnamed: SageCartanType) -> SageCartanType:
    """Return a named Cartan type with the same labelled diagram as a Cartan matrix or a Dynkin diagram."""
    try:
        data = read_diagram(unnamed)
    except ValueError as error:
        if str(error) != NOT_FINITE:
            raise
        data = None
    if data is None:
        return _named_affine(unnamed)
    guess = unnamed.cartan_type()
    # Sage 9.5 loses the labels of a reducible matrix, so its guess is checked.
    if isinstance(guess, CartanType_abstract) and guess is not unnamed and same_diagram(guess, data):
        return guess
    return type_of_diagram(data)


def same_diagram(cartan_type: SageCartanType, data: CartanData) -> bool:
    """Return whether one of Sage's Cartan types has these nodes and this Cartan matrix, whatever its name."""
    try:
        if cartan_type.rank() != data.rank:
            return False
        if isinstance(cartan_type, (CartanMatrix, DynkinDiagram_class)):
            return read_cartan_data(cartan_type).signature == data.signature
        return cartan_type.is_crystallographic() and cartan_data(cartan_type).signature == data.signature
    except ValueError:
        return False


def read_symmetry(cartan_type: SageCartanType, sigma: object) -> tuple[int, ...]:
    """Return the number of the image of each node under a symmetry of the diagram, given as a dictionary."""
    if not isinstance(sigma, Mapping):
        raise TypeError(f"the symmetry must be a dictionary from nodes to nodes, not {sigma!r}")
    data = cartan_data(cartan_type)
    moved = {data.number(i): data.number(j) for i, j in sigma.items()}
    images = tuple(moved.get(i, i) for i in range(data.rank))
    carried = {images[i]: {images[j]: entry for j, entry in row.items()} for i, row in enumerate(data.links)}
    if carried != dict(enumerate(data.links)):
        raise ValueError(f"{sigma} is no symmetry of the Dynkin diagram of type {cartan_type}")
    return images
