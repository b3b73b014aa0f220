"""How objects appear in a notebook: typeset if that is brief, and as their text if not."""

from __future__ import annotations

from sage.misc.latex import latex

from .._sage.types import SageElement, SageOption, SageParent

MOST_TYPESET_ROOTS = 24
MOST_TYPESET_TERMS = 12


class BriefDisplay:
    __slots__ = ()

    def _is_typeset(self) -> bool:
        return False

    def _notebook_latex(self) -> str:
        return latex(self)

    def _repr_latex_(self) -> str | None:
        """The hook of IPython."""
        return rf"$\displaystyle {self._notebook_latex()}$" if self._is_typeset() else None

    def _rich_repr_(self, display_manager: SageParent, **options: SageOption) -> SageElement:
        """The hook of Sage, which under ``%display latex`` would typeset anything."""
        if display_manager.preferences.text == "latex" and not self._is_typeset():
            return display_manager.types.OutputPlainText(repr(self))
        return None
