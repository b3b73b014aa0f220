"""
Parse the text that an affine element prints as. The Greek letters may be spelt out. Nothing is evaluated.
"""

from __future__ import annotations

import re

from .._core.affine.affine_data import AffineData, Root
from .._core.limits import too_large
from .arguments import MOST_ITEMS
from .text import all_matches, parse_integer, with_plain_signs

_NODE = r"_?([0-9A-Za-z]+)"
# One term of a datum, with the plus that joins it to the next: "2[α1+δ]" or "δ1(2,1^5)".
_TERM = re.compile(rf"(?:(?:(\d+)\*?)?\[([^\[\]]+)\]|(?:δ|delta){_NODE}\(([^()]*)\))(?:\+(?=.)|$)")
_SUMMAND = re.compile(rf"([+-]?)(?:(\d+)\*?)?(?:(?:α|alpha){_NODE}|δ|delta)(?=[+-]|$)")  # such as "-2α1"
_HALF = re.compile(r"\((.*)\)/2")
_PARTS = re.compile(r"(\d+)(?:\^(\d+))?(?:,|$)")  # one part, or some equal ones: "1^5"


def _squeezed(data: AffineData, text: str) -> str:
    """Return a text without its white space. Two numbers stay apart, and then cannot be read."""
    return re.sub(r"(?<!\d)\s+|\s+(?![\s\d])", "", with_plain_signs(data, text))


def _node(data: AffineData, name: str) -> int:
    if name not in data.identifiers:
        raise ValueError(f"unknown node {name!r}: the nodes are {data.labels}")
    return data.identifiers.index(name)


def parse_vector(data: AffineData, typed: str) -> Root:
    """Return the coefficients of the simple roots in a text such as ``-α1+2δ`` or ``(α1+δ)/2``."""
    text = _squeezed(data, typed)
    half = _HALF.fullmatch(text)
    summands = all_matches(_SUMMAND, half[1] if half else text)
    if not summands:
        raise ValueError(f"cannot read {typed!r} as a root: write it like '-α1+2δ' or 'alpha1+delta'")
    vector = [0] * data.rank
    for sign, factor, name in (summand.groups() for summand in summands):
        coefficient = parse_integer(factor or "1") * (-1 if sign == "-" else 1)
        if name is None:
            vector = list(data.plus_delta(vector, coefficient))
        else:
            vector[_node(data, name)] += coefficient
    if half and any(entry % 2 for entry in vector):
        raise ValueError(f"{typed} is not a positive real root")
    return tuple(entry // 2 for entry in vector) if half else tuple(vector)


def _parts(text: str) -> list[int]:
    matches = all_matches(_PARTS, text)
    if text and not matches:
        raise ValueError(f"cannot read ({text}) as a partition: write it like (3,1,1) or (3,1^2)")
    counted = [(parse_integer(match[1]), parse_integer(match[2] or "1")) for match in matches]
    if sum(count for _, count in counted) > MOST_ITEMS:
        raise too_large(f"the partition has over {MOST_ITEMS} parts")
    return [part for part, count in counted for _ in range(count)]


def parse_datum(data: AffineData, typed: str) -> tuple[list[tuple[str, int]], dict[object, list[int]]]:
    """Return the text of each real root with its multiplicity, and the parts at the label of each node."""
    text = _squeezed(data, typed)
    terms = all_matches(_TERM, text)
    if not terms and text != "0":
        raise ValueError(f"cannot read {typed!r} as an element: write it like '2[α1] + δ1(2,1) + [-α1+3δ]'")
    real = []
    imaginary: dict[object, list[int]] = {}
    for multiplicity, root, name, parts in (term.groups() for term in terms):
        if root is not None:
            real.append((root, parse_integer(multiplicity or "1")))
            continue
        label = data.labels[_node(data, name)]
        if label in imaginary:
            raise ValueError(f"{typed!r} has two partitions at the node {label!r}")
        imaginary[label] = _parts(parts)
    return real, imaginary
