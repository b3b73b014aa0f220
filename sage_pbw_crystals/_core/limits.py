"""The wording of every refusal of size."""

from __future__ import annotations


def too_large(what: str, option: str | None = None, advice: str | None = None) -> ValueError:
    """``option`` names the limit if users can raise it, and ``advice`` says what else they can do."""
    remedy = option and f"raise LusztigDataCrystal.options.{option} to try it anyway"
    return ValueError("; ".join(filter(None, [f"this job is too large: {what}", remedy, advice])))
