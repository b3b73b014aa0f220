"""How objects appear in a notebook: typeset if that is brief, and as their text if not."""

from __future__ import annotations

from sage.misc.latex import latex

from .._sage.types import SageElement, SageOption, SageParent

# Larger objects are shown as text, since a long formula is slow to typeset and runs off the page.
MOST_TYPESET_ROOTS = 24
MOST_TYPESET_TERMS = 12


class BriefDisplay:
    """Makes a notebook typeset an object only if its ``_is_typeset()`` is true."""

    __slots__ = ()

    def _is_typeset(self) -> bool:
        return False

    def _notebook_latex(self) -> str:
        return latex(self)

    def _repr_latex_(self) -> str | None:
        """Return the formula that IPython shows, or ``None`` for the text."""
        return rf"$\displaystyle {self._notebook_latex()}$" if self._is_typeset() else None

    def _rich_repr_(self, display_manager: SageParent, **options: SageOption) -> SageElement:
        """
        Return the text of a long object, which Sage under ``%display latex`` would typeset; or else ``None``.
        """
        if display_manager.preferences.text == "latex" and not self._is_typeset():
            return display_manager.types.OutputPlainText(repr(self))
        return None
