r"""
The stored form of every object

Each pickle calls :func:`restore`, so this module and that function keep their names for good.
The formats are listed in :doc:`the manual's page on stored data </storage>`.
"""

from __future__ import annotations

from ._sage.stored import BUILDERS, VERSION


def restore(version: int, kind: str, *fields: object) -> object:
    r"""
    Rebuild a stored object. Sage's ``load`` and :mod:`pickle` call this.

    EXAMPLES::

        sage: from sage_pbw_crystals.storage import restore
        sage: B = restore(1, 'crystal', ('A', 2), (2, 1, 2)); B
        Crystal of Lusztig data of type ['A', 2] for the word (2, 1, 2)
        sage: restore(1, 'element', B, (0, 3, 1))
        (0, 3, 1)
        sage: restore(2, 'element', B, (0, 3, 1))
        Traceback (most recent call last):
        ...
        ValueError: this object is stored in format 2, which needs a newer sage_pbw_crystals
    """
    if version != VERSION:
        raise ValueError(f"this object is stored in format {version}, which needs a newer sage_pbw_crystals")
    if kind not in BUILDERS:
        raise ValueError(f"unknown kind of stored object: {kind!r}")
    return BUILDERS[kind](*fields)
