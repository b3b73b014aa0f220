"""The wording of every refusal of size."""

from __future__ import annotations

_MOST_BITS_SPELT = 1000


def too_large(what: str, advice: str | None = None) -> ValueError:
    return ValueError("; ".join(filter(None, [f"this job is too large: {what}", advice])))


def past_limit(
    what: str, option: str, enough: int, advice: str | None = None, is_sure: bool = True
) -> ValueError:
    """
    For a limit that users can raise.

    ``enough`` is a value that allows the job: the least, or a bound if counting would take as long as the
    job. Where not even that is known it is one that the job needs, and ``is_sure`` is false.
    """
    bits = int(enough).bit_length()
    value = f"{enough}" if bits <= _MOST_BITS_SPELT else f"2^{bits}"
    value += "" if is_sure else " or more"
    remedy = f"raise LusztigDataCrystal.options.{option} to {value} to try it anyway"
    return too_large(what, "; ".join(filter(None, [remedy, advice])))
