"""The text of an object that may come from anywhere, for use in a message."""

from __future__ import annotations

_LONGEST = 600  # characters: room for a datum of E8 with small entries, but not for a huge tableau


def brief(x: object) -> str:
    """Return the text of ``x``, cut short if it is long. An invalid object may have none."""
    try:
        text = repr(x)
    except Exception:
        return "an object that cannot be printed"
    return text if len(text) <= _LONGEST else f"{text[:_LONGEST]} ..."
