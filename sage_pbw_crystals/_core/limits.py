"""The errors that refuse a job for its size, so that they all read alike and none is taken for "no"."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from ..errors import TooLarge

# A longer number is shown as a power of 2, as its digits would fill the screen.
_MOST_BITS_SPELT = 1000


def too_large(what: str, advice: str | None = None) -> TooLarge:
    """Return the error for a job that no option allows. ``what`` says which part of it is too large."""
    return TooLarge("; ".join(filter(None, [f"this job is too large: {what}", advice])))


def _rounded_down(number: int) -> int:
    """Return a positive number with all but its first two digits replaced by zeros."""
    unit = 1
    while number >= 100 * unit:
        unit *= 10
    return number // unit * unit


def past_limit(
    what: str, option: str, enough: int, advice: str | None = None, is_sure: bool = True
) -> TooLarge:
    """
    Return the error for a job that is past the limit in ``option``, which users can raise.

    ``enough`` is a value of the option that allows the job: the least one, or a bound if counting would take
    as long as the job. If ``is_sure`` is false, the job needs at least that value and may need far more, so
    the error suggests about ten times as much.
    """
    suggested = int(enough) if is_sure else _rounded_down(10 * int(enough))
    bits = suggested.bit_length()
    value = f"{suggested}" if bits <= _MOST_BITS_SPELT else f"2^{bits}"
    remedy = f"raise LusztigDataCrystal.options.{option} to {value} to try it anyway"
    if not is_sure:
        remedy = f"its whole size is not known, so {remedy}"
    return too_large(what, "; ".join(filter(None, [remedy, advice])))


@contextmanager
def suppress_unless_too_large(*kinds: type[Exception]) -> Iterator[None]:
    """
    Suppress errors of these kinds, as ``contextlib.suppress`` does, but let ``TooLarge`` through.

    Use this wherever a ``ValueError`` is taken for an answer, such as "not a member".
    """
    try:
        yield
    except TooLarge:
        raise
    except kinds:
        pass
