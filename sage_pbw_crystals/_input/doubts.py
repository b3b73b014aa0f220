"""
Find text in which the name of a node could also be read as several nodes.

With twelve nodes, ``12`` may be the node 12, or the nodes 1 and 2. The package takes it for the one node, and
its readers use these functions to warn that the user may have meant the other.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Sequence


def cuts(names: Container[str], token: str) -> list[tuple[str, ...]]:
    """Return the ways to cut a token into two names, or into names of one character each."""
    candidates = [(token[:k], token[k:]) for k in range(1, len(token))]
    if len(token) > 2:
        candidates.append(tuple(token))  # type: ignore[arg-type]
    return [pieces for pieces in candidates if all(piece in names for piece in pieces)]


def doubtful_name(
    names: Container[str], tokens: Sequence[str], has_meaning: Callable[[tuple[str, ...]], bool]
) -> str | None:
    """
    Return the first token that is the name of one node, and that would also have a meaning if it were cut.

    Such a token stands for the one node. But if another token can only be read by cutting it, then the text
    shows that its writer leaves commas out, and it is refused.
    """
    different = list(dict.fromkeys(token for token in tokens if len(token) > 1))
    doubtful = next((x for x in different if x in names and any(map(has_meaning, cuts(names, x)))), None)
    if doubtful is None:
        return None
    joined = next((x for x in different if x not in names and cuts(names, x)), None)
    if joined is not None:
        raise ValueError(
            f"this text has two meanings: {joined!r} stands for several nodes, and {doubtful!r} may be one "
            "node or several; put commas between all nodes"
        )
    return doubtful
