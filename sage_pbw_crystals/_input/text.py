"""Parse what people type and what we print: nodes, roots, weights and elements. Nothing is evaluated."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
from typing import NamedTuple

from sage.rings.integer import Integer

from .._core.frames import warn_the_caller
from .._core.roots.cartan_data import CartanData
from .._core.roots.root_data import RootData, simple_root
from .._core.words.reduced_words import Word
from .doubts import doubtful_name

_SEPARATOR = r"\s,()\[\]"  # the characters that may stand between two nodes
# A list of integers, with commas or spaces between them, and perhaps in brackets: "(2, 1, 0)" or "2 1 0".
_NUMBERS = re.compile(r"[(\[]?\s*(-?\d+(?:(?:\s*,\s*|\s+)-?\d+)*)\s*,?\s*[)\]]?")
_NAME = r"\[([^\[\]]+)\]"  # the name of a root in square brackets: "[122]"
# One part of a Kostant partition, "2[12]", with what joins it to the next: a plus, a comma or nothing. Where
# nothing does, a number between two parts must touch the second, so that it is clearly its multiplicity.
_PART = re.compile(rf"(?:(\d+)\s*\*?\s*)?{_NAME}(?:\s*[+,]\s*(?=.)|\s*(?=\[)|\s+(?=\d+[*\[])|$)", re.S)
# One factor of a PBW monomial: "F[12]^(3)".
_FACTOR = re.compile(rf"F{_NAME}(?:\^\((\d+)\))?\s*(?:\*?\s*(?=F\[)|$)")
# One segment of a multisegment, "2[1,3]" or "(1, 3)", which is joined to the next as a part is.
_SEGMENT = re.compile(
    r"(?:(\d+)\s*\*?\s*)?(\[[^\[\]()]+\]|\([^\[\]()]+\))(?:\s*[+,]\s*(?=.)|\s*(?=[\[(])|\s+(?=\d+[*\[(])|$)",
    re.S,
)
_ENCLOSED = re.compile(r"\s*(\[.*\]|\(.*\)|\{.*\})\s*", re.S)  # a text that starts and ends with a bracket
_BALANCED = re.compile(
    r"[^\[\]]*(\[[^\[\]]*\][^\[\]]*)*"
)  # one whose square brackets are closed, and not nested
# One term of a weight: "- 3/2*Lambda[1]".
_TERM = re.compile(r"([+-]?)\s*(?:(\d+)(?:/([1-9]\d*))?\s*\*?\s*)?(Lambda|alpha)\[(.+?)\]\s*(?=[+-]|$)")
# Signs that come with text from a PDF file, and the plain ones that they stand for.
_TYPESET_SIGNS = {"\N{MINUS SIGN}": "-", "\N{CIRCLED PLUS}": "+"}


class Parts(NamedTuple):
    """The packed roots that a text names, each with its multiplicity."""

    counted: list[tuple[int, int]]


def with_plain_signs(data: CartanData, text: str) -> str:
    """
    Return the text with each typeset sign replaced by the plain one, unless a node's name has that sign.
    """
    for sign, plain in _TYPESET_SIGNS.items():
        if sign in text and not any(sign in name for name in _names(data)[0]):
            text = text.replace(sign, plain)
    return text


def parse_integer(digits: str) -> int:
    return int(Integer(digits, 10))  # Python refuses to read integers of more than 4,300 digits


def all_matches(pattern: re.Pattern[str], text: str) -> list[re.Match[str]]:
    """Return the consecutive matches that make up the whole text, or an empty list if there are none."""
    matches = []
    position = 0
    match = pattern.match(text)
    while match is not None:
        matches.append(match)
        position = match.end()
        match = pattern.match(text, position)
    return matches if position == len(text) else []


@lru_cache(32)
def _names(data: CartanData) -> tuple[dict[str, list[int]], re.Pattern[str]]:
    """
    Return a dictionary from each name of a node to the nodes that print so, and the pattern for a token.

    A token is the name of a node, or else any run of characters between two separators.
    """
    names: dict[str, list[int]] = {}
    for i, label in enumerate(data.labels):
        for name in {str(label), repr(label)} - {""}:
            names.setdefault(name, []).append(i)
    known = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
    return names, re.compile(rf"(?:{known})(?![^{_SEPARATOR}])|[^{_SEPARATOR}]+")


@lru_cache(32)
def _odd_names(data: RootData) -> list[str]:
    """Return the names of nodes that are empty or hold a separator, as tuples do. The longest come first."""
    names = [*_names(data)[0], *map(str, data.labels)]
    return sorted({name for name in names if re.search(f"[{_SEPARATOR}]|^$", name)}, key=len, reverse=True)


def _masked(data: RootData, text: str) -> str:
    """
    Return the text with underscores in the place of each node's name that has a bracket in it.

    The brackets that remain are then those that enclose roots or segments.
    """
    for name in _odd_names(data):
        if not _BALANCED.fullmatch(name):
            raise ValueError(f"the brackets in the node {name!r} make text ambiguous: give a datum instead")
        if re.search(r"[()\[\]]", name):
            text = text.replace(name, "_" * len(name))
    return text


def _spell(data: CartanData, run: str) -> list[int]:
    """
    Return the nodes whose names spell a run of characters, or refuse unless there is exactly one such list.
    """
    names = _names(data)[0]
    lengths = set(map(len, names))
    ways = [1] + [0] * len(run)
    last = [(0, 0)] * (len(run) + 1)
    for start in range(len(run)):
        for stop in (start + length for length in lengths if ways[start] and start + length <= len(run)):
            for i in names.get(run[start:stop], ()):
                ways[stop] = min(2, ways[stop] + ways[start])
                last[stop] = (start, i)
    if not ways[-1]:
        stuck = max(k for k, count in enumerate(ways) if count)
        raise ValueError(f"unknown node {run[stuck:][:20]!r}: the nodes are {data.labels}")
    if ways[-1] > 1:
        raise ValueError(
            f"{run!r} can be cut into nodes in several ways: put commas between them, or list them"
        )
    nodes = []
    stop = len(run)
    while stop:
        stop, i = last[stop]
        nodes.append(i)
    return nodes[::-1]


def node_tokens(data: CartanData, text: str) -> Iterator[int]:
    """
    Yield the numbers of the nodes in a text that may have separators.

    A token that equals the name of a node stands for that node, and is not cut into shorter names.
    """
    names, pattern = _names(data)
    for token in pattern.findall(text):
        yield from names[token] if len(names.get(token, ())) == 1 else _spell(data, token)


def doubtful_node(
    data: CartanData, texts: Sequence[str], has_meaning: Callable[[tuple[str, ...]], bool]
) -> str | None:
    """Return a name of one node in these texts that may be meant as several. See ``doubts.doubtful_name``."""
    names, pattern = _names(data)
    return doubtful_name(names, [token for text in texts for token in pattern.findall(text)], has_meaning)


def parse_nodes(data: CartanData, text: str) -> list[int]:
    """Return the numbers of the nodes in ``121``, ``1 2 1``, ``(1, 2, 1)`` or ``s1*s2*s1``."""
    if set(text).issubset(data.labels):
        return [data.number(character) for character in text]
    text = with_plain_signs(data, text).strip()
    factors = [factor.strip() for factor in text.split("*")]
    names = _names(data)[0]
    if all(factor[:1] == "s" and factor not in names and factor[1:] in names for factor in factors):
        text = "".join(f"{factor[1:]}," for factor in factors)
    if not re.search(f"[{_SEPARATOR}]", text):
        return _spell(data, text)
    doubtful_node(data, [text], bool)
    return list(node_tokens(data, text))


def parse_combination(data: CartanData, text: str) -> tuple[str, list[Integer]] | None:
    """Return the name and the coefficients of a sum of ``Lambda[i]`` or of ``alpha[i]``, or else ``None``."""
    terms = all_matches(_TERM, with_plain_signs(data, text).strip())
    if len({term[4] for term in terms}) != 1:
        return None
    coefficients = [Integer(0)] * data.rank
    for sign, numerator, denominator, _, name in (term.groups() for term in terms):
        nodes = list(node_tokens(data, name))
        if len(nodes) != 1:
            raise ValueError(f"unknown node {name!r}: the nodes are {data.labels}")
        coefficients[nodes[0]] += Integer(sign + (numerator or "1"), 10) / Integer(denominator or "1", 10)
    return terms[0][4], coefficients


def parse_root(data: RootData, name: str) -> int:
    """
    Return the packed root for ``122`` or ``1,2,2``. The name of a node means that simple root, as in print.
    """
    name = with_plain_signs(data, name)
    if _odd_names(data):  # then the tokens of a name need not be the nodes that it was made from
        printed = [root for root in data.positive_roots if data.root_name(root) == name]
        if len(printed) > 1:
            raise ValueError(f"{name!r} is the name of several roots: give its coefficients instead")
        if printed:
            return printed[0]
    masked = _masked(data, name).strip()
    is_enclosed = masked[:1] + masked[-1:] in ("()", "[]")
    if re.search(r"[()\[\]]", masked[1:-1] if is_enclosed else masked):
        raise ValueError(f"{name!r} is not one positive root: its brackets make several groups")
    nodes = list(node_tokens(data, name))
    root = sum(map(simple_root, nodes))
    if root not in data.positive_roots or sum(data.coefficients(root)) != len(nodes):
        raise ValueError(f"{name!r} is not a positive root")
    other = _root_of_coefficients(data, name) if is_enclosed and masked[0] == "(" else None
    if other is not None and other != root:
        raise ValueError(
            f"{name!r} may list nodes or coefficients: write '{data.root_name(root)}' or "
            f"'{data.root_name(other)}'"
        )
    return root


def _root_of_coefficients(data: RootData, text: str) -> int | None:
    """Return the positive root whose coefficients the text lists, if there is one."""
    entries = re.findall(r"[^\s,()]+", text)
    if len(entries) != data.rank or not set(entries) <= set("0123456"):
        return None
    root = int.from_bytes(bytes(map(int, entries)), "little")
    return root if root in data.positive_roots else None


def parse_segments(data: RootData, typed: str) -> list[tuple[str, int]]:
    """
    Return the text inside each segment, with its multiplicity, for ``[1,2] + 2[3]`` or ``[(1, 2), (3, 3)]``.
    """
    text = with_plain_signs(data, typed).strip()
    masked = _masked(data, text)
    if not all_matches(_SEGMENT, masked) and _ENCLOSED.fullmatch(masked):
        text = text[1:-1].strip().removesuffix(",")
        masked = _masked(data, text)
        if not text:
            return []
    matches = all_matches(_SEGMENT, masked)
    if not matches and text != "0":
        raise ValueError(f"cannot read {typed!r} as a multisegment: write it like '[1,2] + 2[2,4]'")
    return [(text[slice(*match.span(2))][1:-1], parse_integer(match[1] or "1")) for match in matches]


def _may_be_a_picture(data: RootData, text: str, entries: list[str]) -> bool:
    """Return whether bare numbers are laid out as ``ascii_art`` lays out the nodes of a Kostant partition."""
    return (
        text[0] not in "(["
        and bool(re.search(r"\d\s{2,}\S|\n", text))
        and set(entries) <= set(_names(data)[0])
    )


def _spells_a_root(data: RootData, pieces: tuple[str, ...]) -> bool:
    names = _names(data)[0]
    return sum(simple_root(names[piece][0]) for piece in pieces) in data.positive_roots


def parse_numbers(data: CartanData, typed: str) -> list[int] | None:
    """Return the integers in a text such as ``(2, 1, 0)``, or ``None`` for any other text and for ``0``."""
    text = with_plain_signs(data, typed).strip()
    numbers = _NUMBERS.fullmatch(text)
    return list(map(parse_integer, re.findall(r"-?\d+", numbers[1]))) if numbers and text != "0" else None


def _read_lone_one(word: Word) -> None:
    """Warn of the text ``1`` where a datum has one entry, or refuse it if it has no released reading."""
    doubt = "'1' may be the datum (1,) or the empty monomial"
    if len(word.roots) > 1:
        raise ValueError(f"{doubt}: write '(1,)' or '(0,)'")
    warn_the_caller(f"{doubt}, and is read as the monomial: write '(1,)' or '(0,)'")


def _lists_entries(word: Word, text: str, entries: list[str], length: int) -> bool:
    """Return whether a text that lists these integers is a datum of this length, and no name of a root."""
    if text[0] != "[":
        return text[0] == "(" or len(entries) > 1
    if len(entries) != length or length == 1:
        return False
    try:
        parse_root(word.data, text)
    except ValueError:  # as always for a word of w0, since no root has that many nodes
        return True
    raise ValueError(f"{text!r} may be a datum or a root: put a datum in parentheses, or write 1{text}")


def parse_datum(word: Word, typed: str, length: int) -> list[int] | Parts:
    """
    Return the entries or the parts of an element that is written in any display style.

    A list of integers is returned as it is, and should have this ``length``.
    """
    text = with_plain_signs(word.data, typed).strip()
    if text == "1" and length == 1:
        _read_lone_one(word)
    if text in ("0", "1"):  # the empty partition and the empty monomial
        return Parts([])
    numbers = _NUMBERS.fullmatch(text)
    entries = re.findall(r"-?\d+", numbers[1]) if numbers else []
    if entries and _lists_entries(word, text, entries, length):
        if _may_be_a_picture(word.data, text, entries):
            raise ValueError(f"{typed!r} may be a datum or a picture of roots: put a datum in parentheses")
        return list(map(parse_integer, entries))
    masked = _masked(word.data, text)
    factors = [(match.span(1), match[2]) for match in all_matches(_FACTOR, masked)]
    terms = factors or [(match.span(2), match[1]) for match in all_matches(_PART, masked)]
    doubtful_node(word.data, [text[slice(*span)] for span, _ in terms], partial(_spells_a_root, word.data))
    parts = [(parse_root(word.data, text[slice(*span)]), parse_integer(n or "1")) for span, n in terms]
    places = [word.place[root] for root, _ in parts]
    if not parts:
        raise ValueError(
            f"cannot read {typed!r} as an element: write a tuple of integers such as '(2, 1, 0)', "
            "a Kostant partition such as '2[1] + [12]', or a monomial such as 'F[1]^(2) F[12]'"
        )
    if factors and places != sorted(set(places)):
        raise ValueError(
            f"{typed!r} is not a PBW monomial for this word: its roots are not in the convex order"
        )
    return Parts(parts)
