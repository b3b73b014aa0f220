"""Parse what people type and what we print: nodes, roots, weights and elements. Nothing is evaluated."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache

from sage.rings.integer import Integer

from .._core.roots.root_data import RootData, simple_root
from .._core.words.reduced_words import Word

_SEPARATOR = r"\s,()\[\]"
_NUMBERS = re.compile(r"[(\[]?\s*(-?\d+(?:(?:\s*,\s*|\s+)-?\d+)*)\s*,?\s*[)\]]?")
_PART = re.compile(r"(?:(\d+)\s*\*?\s*)?\[(.+?)\]\s*(?:\+\s*(?=.)|$)")
_FACTOR = re.compile(r"F\[(.+?)\](?:\^\((\d+)\))?\s*(?:\*?\s*(?=F\[)|$)")
_TERM = re.compile(r"([+-]?)\s*(?:(\d+)(?:/([1-9]\d*))?\s*\*?\s*)?(Lambda|alpha)\[(.+?)\]\s*(?=[+-]|$)")


def _integer(digits: str) -> int:
    return int(Integer(digits, 10))  # Python refuses to read integers of more than 4,300 digits


def _all_matches(pattern: re.Pattern[str], text: str) -> list[re.Match[str]]:
    """Return the consecutive matches that make up the whole text, or an empty list if there are none."""
    matches, position = [], 0
    while match := pattern.match(text, position):
        matches.append(match)
        position = match.end()
    return matches if position == len(text) else []


@lru_cache(32)
def _names(data: RootData) -> tuple[dict[str, list[int]], re.Pattern[str]]:
    """
    Return the nodes that print as each name, and a pattern for a name or a run that stands
    between separators.
    """
    names: dict[str, list[int]] = {}
    for i, label in enumerate(data.labels):
        for name in {str(label), repr(label)} - {""}:
            names.setdefault(name, []).append(i)
    known = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
    return names, re.compile(rf"(?:{known})(?![^{_SEPARATOR}])|[^{_SEPARATOR}]+")


def _spell(data: RootData, run: str) -> list[int]:
    """
    Return the nodes whose names spell a run of characters, or refuse unless there is exactly one such list.
    """
    names = _names(data)[0]
    lengths = set(map(len, names))
    ways, last = [1] + [0] * len(run), [(0, 0)] * (len(run) + 1)
    for start in range(len(run)):
        for stop in (start + length for length in lengths if ways[start] and start + length <= len(run)):
            for i in names.get(run[start:stop], ()):
                ways[stop], last[stop] = min(2, ways[stop] + ways[start]), (start, i)
    if not ways[-1]:
        stuck = max(k for k, count in enumerate(ways) if count)
        raise ValueError(f"unknown node {run[stuck:][:20]!r}: the nodes are {data.labels}")
    if ways[-1] > 1:
        raise ValueError(
            f"{run!r} can be cut into nodes in several ways: put commas between them, or list them"
        )
    nodes, stop = [], len(run)
    while stop:
        stop, i = last[stop]
        nodes.append(i)
    return nodes[::-1]


def _tokens(data: RootData, text: str) -> Iterator[int]:
    """Yield the numbers of the nodes in a text that has separators."""
    names, pattern = _names(data)
    for token in pattern.findall(text):
        yield from names[token] if len(names.get(token, ())) == 1 else _spell(data, token)


def parse_nodes(data: RootData, text: str) -> list[int]:
    """Return the numbers of the nodes in ``121``, ``1 2 1``, ``(1, 2, 1)`` or ``s1*s2*s1``."""
    if set(text).issubset(data.labels):
        return [data.number(character) for character in text]
    text = text.strip()
    factors = [factor.strip() for factor in text.split("*")]
    names = _names(data)[0]
    if all(factor[:1] == "s" and factor not in names and factor[1:] in names for factor in factors):
        text = "".join(f"{factor[1:]}," for factor in factors)
    return list(_tokens(data, text)) if re.search(f"[{_SEPARATOR}]", text) else _spell(data, text)


def parse_combination(data: RootData, text: str) -> tuple[str, list[Integer]] | None:
    """Return the name and the coefficients of a sum of ``Lambda[i]`` or of ``alpha[i]``, or else ``None``."""
    terms = _all_matches(_TERM, text.strip())
    if len({term[4] for term in terms}) != 1:
        return None
    coefficients = [Integer(0)] * data.rank
    for sign, numerator, denominator, _, name in (term.groups() for term in terms):
        nodes = list(_tokens(data, name))
        if len(nodes) != 1:
            raise ValueError(f"unknown node {name!r}: the nodes are {data.labels}")
        coefficients[nodes[0]] += Integer(sign + (numerator or "1"), 10) / Integer(denominator or "1", 10)
    return terms[0][4], coefficients


def parse_root(data: RootData, name: str) -> int:
    """
    Return the packed root for ``122`` or ``1,2,2``. The name of a node means that simple root, as in print.
    """
    nodes = list(_tokens(data, name))
    root = sum(map(simple_root, nodes))
    if root not in data.positive_roots or sum(data.coefficients(root)) != len(nodes):
        raise ValueError(f"{name!r} is not a positive root")
    return root


def parse_sum(text: str) -> list[tuple[str, int]]:
    """
    Return the bracketed names in ``2[1] + [12]`` with their multiplicities. Other text gives an empty list.
    """
    return [(part[2], _integer(part[1] or "1")) for part in _all_matches(_PART, text.strip())]


def parse_datum(word: Word, text: str) -> list[int]:
    """Return the datum of an element that is written in any display style."""
    text = text.strip()
    datum = [0] * len(word.roots)
    if text in ("0", "1"):  # the empty partition and the empty monomial
        return datum
    numbers = _NUMBERS.fullmatch(text)
    entries = re.findall(r"-?\d+", numbers[1]) if numbers else []
    # No root has as many nodes as a datum has entries, except in rank 1.
    if entries and (text[0] == "(" or len(entries) > 1 and (text[0] != "[" or len(entries) == len(datum))):
        return list(map(_integer, entries))
    factors = [(factor[1], _integer(factor[2] or "1")) for factor in _all_matches(_FACTOR, text)]
    parts = [(word.place[parse_root(word.data, name)], count) for name, count in factors or parse_sum(text)]
    if not parts:
        raise ValueError(
            f"cannot read {text!r} as an element: write a tuple of integers such as '(2, 1, 0)', "
            "a Kostant partition such as '2[1] + [12]', or a monomial such as 'F[1]^(2) F[12]'"
        )
    if factors and any(left >= right for (left, _), (right, _) in zip(parts, parts[1:])):
        raise ValueError(
            f"{text!r} is not a PBW monomial for this word: its roots are not in the convex order"
        )
    for place, count in parts:
        datum[place] += count
    return datum
