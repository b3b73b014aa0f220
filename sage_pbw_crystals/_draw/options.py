"""Check the options of a drawing, so that none is ignored in silence."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from numbers import Real

from .._core.frames import warn_the_caller
from .._sage.types import SageOption

_OF_AXES = {"axes_labels", "axes_labels_size", "ticks", "ticks_integer", "tick_formatter"}


def warn_idle(names: Iterable[str], reason: str) -> None:
    """Warn that these options have no effect, if there are any."""
    if listed := ", ".join(sorted(names)):
        warn_the_caller(f"{listed}: this has no effect {reason}")


def warn_of_sages_style(causes: Collection[str]) -> None:
    """Warn that Sage draws the figure, because only its drawings have these options."""
    warn_the_caller(
        f"{', '.join(sorted(causes))}: only Sage's own drawing has this, so the whole figure has Sage's style"
    )


def check_show_options(options: Mapping[str, SageOption]) -> None:
    """Refuse an option that Sage's ``show`` lacks, and warn of one for a part that our plots do not have."""
    from sage.plot.graphics import Graphics

    if unknown := set(options).difference(Graphics.SHOW_OPTIONS):
        raise ValueError(f"unknown plot option {min(unknown)!r}")
    if not (options.get("axes") or options.get("frame")):
        warn_idle(_OF_AXES.intersection(options), "without axes=True")
    warn_idle([name for name in options if "legend" in name], "here: the plot has no legend of Sage's")


def positive(value: SageOption, option: str) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not 0 < float(value) < float("inf"):
        raise ValueError(f"{option} needs a positive number, not {value!r}")
    return float(value)


def switch(value: SageOption, option: str) -> bool | None:
    """Return an option that is true or false, or ``None`` if it is left to the default."""
    if value not in (None, True, False):
        raise TypeError(f"{option} must be True or False, not {value!r}")
    return None if value is None else bool(value)
