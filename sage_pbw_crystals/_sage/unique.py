"""Parents that stay unique when several threads ask for them at once."""

from __future__ import annotations

from threading import RLock

from sage.structure.unique_representation import UniqueRepresentation

from .types import SageOption, SageParent

# Jobs build parents while they hold the lock of ``_core/cache.py``. So no constructor may run a job.
_BUILDING = RLock()


class Unique(UniqueRepresentation):
    """
    Sage's ``UniqueRepresentation``, but with a lock, so that two threads cannot each build the same parent.
    """

    @staticmethod
    def __classcall__(cls: type, *arguments: SageOption, **options: SageOption) -> SageParent:
        with _BUILDING:
            return UniqueRepresentation.__classcall__(cls, *arguments, **options)
